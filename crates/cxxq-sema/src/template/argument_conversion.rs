//! Matches written template arguments to their parameters, and converts each to what its parameter takes.
//! [temp.arg.general], [temp.arg.type], [temp.arg.nontype]

use cxxq_syntax::hir::TemplateParameterKind;

use super::template_template::fits_template_parameter;
use super::{ArgVec, Sort, TemplateParameters, TemplateProblem, Templated, substitution};
use crate::consteval;
use crate::init::{Init, Subject};
use crate::prelude::*;

impl Checker<'_> {
    /// One argument for each of the first parameters, as far as `written` goes; a pack takes all that are left.
    /// `None` if an expansion of unknown length meets a parameter that is no pack.
    pub(super) fn convert_arguments_for(
        &mut self,
        owner: Templated,
        all: &TemplateParameters,
        mut written: &[WrittenArg],
    ) -> Outcome<Option<ArgVec>> {
        let mut args = ArgVec::new();
        while let [first, rest @ ..] = written {
            let info = all.infos.get(args.len()).ok_or(TemplateProblem::TooManyArguments {});
            let is_expansion = matches!(first, WrittenArg::Known(arg) if arg.is_expansion());
            if is_expansion && !info.as_ref().is_ok_and(|info| info.is_pack) {
                return Ok(None);
            }
            if info?.is_pack {
                let elements = written
                    .iter()
                    .enumerate()
                    .map(|(element, it)| self.convert_argument(owner, all, &args, element, it));
                let pack = elements.collect::<Outcome<ArgVec>>()?;
                args.push(TemplateArg::Pack(List::new(&pack)));
                break;
            }
            let arg = self.convert_argument(owner, all, &args, 0, first)?;
            args.push(arg);
            written = rest;
        }
        Ok(Some(args))
    }

    /// Converts one argument, or one element of a pack, for the parameter after `earlier`.
    pub(super) fn convert_argument(
        &mut self,
        owner: Templated,
        all: &TemplateParameters,
        earlier: &[TemplateArg],
        element: usize,
        written: &WrittenArg,
    ) -> Outcome<TemplateArg> {
        let sort = all.infos[earlier.len()].sort;
        let wrong = |wanted| Err(TemplateProblem::WrongKind { position: earlier.len() + element + 1, wanted }.into());
        let expr = match (sort, written) {
            (Sort::Type, WrittenArg::Injected(class)) => return Ok(TemplateArg::Type(class.ty())),
            (Sort::Template, WrittenArg::Injected(class)) if let Some(template) = class.template() => {
                return Ok(TemplateArg::Template(TemplateName::Class(template)));
            }
            (Sort::Value(_), WrittenArg::Expr(expr)) => expr.clone(),
            (Sort::Value(wanted), &WrittenArg::Known(arg @ TemplateArg::Value(ty, value))) => {
                if ty == wanted {
                    return Ok(arg);
                }
                value_expr(ty, value, Span::default())
            }
            (Sort::Template, &WrittenArg::Known(TemplateArg::Template(template)))
                if !fits_template_parameter(self.db, owner, earlier.len(), template)? =>
            {
                return Err(TemplateProblem::TemplateMismatch { template }.into());
            }
            (_, &WrittenArg::Known(arg)) if is_of_sort(arg.pattern(), sort) => return Ok(arg),
            (Sort::Type, _) => return wrong("a type"),
            (Sort::Template, _) => return wrong("a template"),
            (Sort::Value(_), _) => return wrong("a value"),
        };
        let ty = value_type(self.db, owner, all, earlier, element)?;
        if ty.is_dependent() {
            return self.unconverted(written);
        }
        if matches!(written, WrittenArg::Known(_)) {
            Checker::probe(self.db).convert_value(expr, ty)
        } else {
            self.convert_value(expr, ty)
        }
    }

    /// [temp.arg.nontype]
    fn convert_value(&mut self, expr: Expr, mut ty: Type) -> Outcome<TemplateArg> {
        let span = expr.span;
        if ty.has_placeholder() {
            ty = self.deduce_placeholder(ty, &Init::Copy(expr.clone()), span)?.decayed();
        }
        match expr.kind {
            ExprKind::Literal(value) if expr.ty == ty => return Ok(TemplateArg::Value(ty, Constant::integer(value))),
            ExprKind::Constant(value) if expr.ty == ty && expr.is_prvalue() => {
                return Ok(TemplateArg::Value(ty, value));
            }
            _ => {}
        }
        let converted = if ty.is_class() {
            self.initialize(ty, Init::Copy(expr), Subject::Variable, span)?
        } else {
            self.converted_constant(expr, ty)?
        };
        self.record(&converted);
        let value = self.at(span, |this| consteval::evaluate(this.db, &converted, this.source))?;
        let subobject = (!self.since(Edition::Cxx20) && value.is_subobject_address()).then_some("a subobject");
        match value.forbidden_referent().or(subobject) {
            Some(what) => Err(TemplateProblem::Referent { what }.into()),
            None => Ok(TemplateArg::Value(ty, value)),
        }
    }
}

fn is_of_sort(arg: TemplateArg, sort: Sort) -> bool {
    match arg {
        TemplateArg::Type(_) => sort == Sort::Type,
        TemplateArg::Template(_) => sort == Sort::Template,
        _ => matches!(sort, Sort::Value(_)),
    }
}

/// The type of the non-type parameter after `earlier`, or of one element of it.
pub(super) fn value_type(
    db: &Db,
    owner: Templated,
    all: &TemplateParameters,
    earlier: &[TemplateArg],
    element: usize,
) -> Outcome<Type> {
    match all.infos[earlier.len()].sort {
        Sort::Value(ty) if !ty.is_dependent() => Ok(ty),
        Sort::Value(ty)
            if let TypeKind::Parameter(parameter) = ty.kind()
                && parameter.level == all.outer.level
                && let Some(TemplateArg::Type(ty)) = earlier.get(usize::from(parameter.index))
                && ty.is_integral_or_enum() =>
        {
            Ok(ty.unqualified())
        }
        _ => {
            let (mut checker, syntax) = substitution(db, owner, earlier)?;
            let TemplateParameterKind::Value(parameter) = &syntax.written()[earlier.len()].kind else {
                return Err(Failure::silent());
            };
            let packs = parameter.declarator.pack.as_ref().filter(|packs| checker.mentions_pack(packs));
            let mut types = SmallVec::<[Type; 2]>::new();
            checker.expand(packs, parameter.span, |this, _| {
                this.value_parameter_type(parameter).map(|ty| types.push(ty))
            })?;
            let ty = if packs.is_some() {
                types.get(element).or(types.last().filter(|it| it.is_dependent()))
            } else {
                types.first()
            };
            Ok(*ty.ok_or(TemplateProblem::TooManyArguments {})?)
        }
    }
}

/// The expression that a non-type template parameter with this argument is. [temp.param]
pub(crate) fn value_expr(ty: Type, value: Constant, span: Span) -> Expr {
    match ty.kind() {
        TypeKind::LvalueReference(referent) => Expr::lvalue(ExprKind::Constant(value), referent, span),
        TypeKind::Class(_) => Expr::lvalue(ExprKind::Constant(value), ty.qualified(Cv::CONST), span),
        _ => Expr::prvalue(ExprKind::Constant(value), ty, span),
    }
}
