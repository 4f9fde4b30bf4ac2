//! Template arguments: reading them, matching them to parameters, and applying a template to them. [temp.arg]

use cxxq_syntax::hir::{SegmentName, TemplateArgumentValue, TemplateParameterKind};

use super::{
    Sort, TemplateParameters, TemplateProblem, Templated, check_constraints, class_owner, parameters, substitution,
};
use crate::init::{Init, Subject};
use crate::lookup::{Filter, Found, LookupProblem, segment_name};
use crate::prelude::*;
use crate::{class, consteval, decl};

/// The most that one list may give. It holds two of the longest integer sequences.
const ARGUMENT_LIMIT: usize = 1 << 21;

pub(crate) type ArgVec = SmallVec<[TemplateArg; 6]>;
pub(crate) type Written = SmallVec<[WrittenArg; 4]>;

/// The most integers that one builtin makes a pack of.
const SEQUENCE_LIMIT: i128 = 1 << 20;

/// The expression that a non-type template parameter with this argument is. [temp.param]
pub(crate) fn value_expr(ty: Type, value: Constant, span: Span) -> Expr {
    match ty.kind() {
        TypeKind::LvalueReference(referent) => Expr::lvalue(ExprKind::Constant(value), referent, span),
        TypeKind::Class(_) => Expr::lvalue(ExprKind::Constant(value), ty.qualified(Cv::CONST), span),
        _ => Expr::prvalue(ExprKind::Constant(value), ty, span),
    }
}

impl WrittenArg {
    pub(crate) fn is_dependent(&self) -> bool {
        match self {
            Self::Known(arg) => arg.is_dependent(),
            Self::Injected(class) => class.is_dependent(),
            Self::Expr(expr) => expr.value_dependent,
        }
    }
}

impl Checker<'_> {
    pub(crate) fn written_arguments(&mut self, arguments: &[hir::TemplateArgument]) -> Outcome<Written> {
        let mut all = Written::new();
        for argument in arguments {
            self.at(argument.span, |this| match (&argument.value, &argument.expansion) {
                (TemplateArgumentValue::Name(path), Some(_)) if let Some(pack) = this.named_pack(path) => {
                    this.note_found(path.last.at, Found::Argument(TemplateArg::Pack(pack)));
                    all.extend(pack.into_iter().map(WrittenArg::Known));
                    Ok(())
                }
                (TemplateArgumentValue::Expr(expr), Some(_)) if let Some(length) = integer_pack_operand(expr) => {
                    this.integer_pack(length, &mut all)
                }
                (value, packs) => this.expand(packs.as_ref(), argument.span, |this, stays| {
                    let written = this.written_argument(value, argument.span)?;
                    all.push(if stays { WrittenArg::Known(this.unconverted(&written)?.expansion()) } else { written });
                    Ok(())
                }),
            })?;
            if all.len() > ARGUMENT_LIMIT {
                let problem = TemplateProblem::TooLong { limit: ARGUMENT_LIMIT, what: "template arguments" };
                return self.fail(problem, argument.span).map_err(Failure::hardened);
            }
        }
        Ok(all)
    }

    fn named_pack(&self, path: &hir::Path) -> Option<Args> {
        match path.last.name {
            SegmentName::Identifier(name) if path.qualifier.is_empty() && path.last.arguments.is_none() => {
                match self.lookup_local(name) {
                    Found::Argument(TemplateArg::Pack(pack)) | Found::Element { pack, .. } => Some(pack),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// GCC's `__integer_pack(n)...`.
    fn integer_pack(&mut self, length: &hir::Expr, all: &mut Written) -> Outcome<()> {
        match self.constant_integer(length)? {
            None => all.push(WrittenArg::Known(TemplateArg::Opaque(self.fingerprint(length.span)?).expansion())),
            Some(length) => all.extend(sequence(self.db.size_type(), length)?),
        }
        Ok(())
    }

    fn written_argument(&mut self, value: &TemplateArgumentValue, span: Span) -> Outcome<WrittenArg> {
        let expr = match value {
            TemplateArgumentValue::Type(ty) => {
                return Ok(WrittenArg::Known(TemplateArg::Type(self.plain_type_id(ty, "a template argument")?)));
            }
            TemplateArgumentValue::Expr(expr) => {
                let expr = self.evaluating(true, |this| this.expr(expr))?;
                if !self.since(Edition::Cxx20) && self.in_user_code() && crate::expr::contains_lambda(&expr) {
                    return Err(crate::expr::ExpressionProblem::LambdaPlace { place: "a template argument" }.into());
                }
                expr
            }
            TemplateArgumentValue::Name(path) if matches!(path.last.name, SegmentName::Decltype(_)) => {
                return Ok(WrittenArg::Known(TemplateArg::Type(self.path_type(path)?)));
            }
            TemplateArgumentValue::Name(path) => {
                let resolution = self.at(path.last.at, |this| this.resolve_declared(path, Filter::Ordinary))?;
                let (name, is_bare) = (segment_name(&path.last), path.last.arguments.is_none());
                match resolution.found {
                    Found::Argument(arg) if is_bare && !matches!(arg, TemplateArg::Pack(_)) => {
                        return Ok(WrittenArg::Known(arg));
                    }
                    Found::Element { current, .. } if is_bare => return Ok(WrittenArg::Known(*current)),
                    Found::Injected(class) if is_bare && class.args.is_some() => {
                        return Ok(WrittenArg::Injected(class));
                    }
                    found @ (Found::Template(_) | Found::Dependent { .. })
                        if is_bare
                            && (path.last.template_keyword || matches!(found, Found::Template(_)))
                            && let Some(template) = self.found_template(found, name) =>
                    {
                        self.check_member_access(&resolution, name)?;
                        return Ok(WrittenArg::Known(TemplateArg::Template(template)));
                    }
                    found if found.is_type_like() => {
                        return Ok(WrittenArg::Known(TemplateArg::Type(self.found_type(&resolution, &path.last)?)));
                    }
                    _ => {
                        let expr = self.evaluating(true, |this| this.resolved_name(&resolution, path))?;
                        self.written(expr, span)
                    }
                }
            }
        };
        Ok(if expr.value_dependent {
            WrittenArg::Known(self.dependent_value(&expr, span)?)
        } else {
            WrittenArg::Expr(expr)
        })
    }

    /// An argument whose parameter is not known yet.
    fn unconverted(&mut self, written: &WrittenArg) -> Outcome<TemplateArg> {
        Ok(match written {
            WrittenArg::Known(arg) => *arg,
            WrittenArg::Injected(class) => TemplateArg::Type(class.ty()),
            WrittenArg::Expr(expr) => {
                let value = self
                    .decayed(expr.clone())
                    .ok()
                    .and_then(|it| Some(TemplateArg::Value(it.ty, consteval::try_evaluate(self.db, &it)?)));
                value.unwrap_or(TemplateArg::Opaque(Fingerprint(0)))
            }
        })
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

    /// All the arguments of a class, alias or variable template or a concept, with its constraints satisfied.
    pub(crate) fn complete_arguments(&mut self, owner: Templated, written: &[WrittenArg]) -> Outcome<Option<Args>> {
        let all = parameters(self.db, owner)?;
        let Some(args) = self.convert_arguments_for(owner, all, written)? else { return Ok(None) };
        let args = List::new(&args);
        if args.len() == all.infos.len() && !all.is_constrained {
            Ok(Some(args))
        } else {
            with_defaults(self.db, owner, args).clone().map(Some)
        }
    }

    /// The specialization of a class or alias template.
    pub(crate) fn apply(&mut self, template: TemplateName, written: &[WrittenArg], span: Span) -> Outcome<Type> {
        let args = match template {
            TemplateName::Class(template) => self.complete_arguments(class_owner(self.db, template)?, written)?,
            TemplateName::Alias(alias) => self.complete_arguments(Templated::Decl(alias), written)?,
            TemplateName::Builtin(builtin) if !written.iter().any(WrittenArg::is_dependent) => {
                return self.apply_builtin(builtin, written, span);
            }
            _ => None,
        };
        match (template, args) {
            (TemplateName::Class(template), Some(args)) => {
                let class = template.specialization(args);
                let is_same = |it: &Class| {
                    it.partial.is_some() && (it.scope, it.tag, it.args) == (class.scope, class.tag, class.args)
                };
                Ok(if self.env.dependent { self.env.classes().find(is_same).unwrap_or(class) } else { class }.ty())
            }
            (TemplateName::Alias(alias), Some(args)) => {
                self.lost_dependence |= args.iter().any(|arg| arg.is_dependent());
                self.use_alias(alias, Some(args), span)
            }
            _ => {
                let args = written.iter().map(|it| self.unconverted(it)).collect::<Outcome<Args>>()?;
                Ok(Type::new(match template {
                    TemplateName::Dependent(member)
                        if let TypeKind::DependentMember { qualifier, name, .. } = member.kind() =>
                    {
                        TypeKind::DependentMember { qualifier, name, args: Some(args) }
                    }
                    _ => TypeKind::Applied(template, args),
                }))
            }
        }
    }

    fn apply_builtin(&mut self, builtin: BuiltinTemplate, written: &[WrittenArg], span: Span) -> Outcome<Type> {
        let args = written.iter().map(|it| self.unconverted(it)).collect::<Outcome<Vec<_>>>()?;
        let integer = |value: Constant| {
            value.as_integer().ok_or(TemplateProblem::WrongKind { position: 1, wanted: "an integer" })
        };
        match (builtin, &args[..]) {
            (BuiltinTemplate::MakeIntegerSeq, &[first, TemplateArg::Type(ty), TemplateArg::Value(_, length)])
                if ty.is_integral() =>
            {
                let template = match first {
                    TemplateArg::Template(template) => Some(template),
                    _ => first.as_type().and_then(Type::class).and_then(Class::template).map(TemplateName::Class),
                };
                let written: Vec<_> = std::iter::once(WrittenArg::Known(TemplateArg::Type(ty)))
                    .chain(sequence(ty, integer(length)?)?)
                    .collect();
                self.apply(
                    template.ok_or(TemplateProblem::WrongKind { position: 1, wanted: "a template" })?,
                    &written,
                    span,
                )
            }
            (BuiltinTemplate::TypePackElement, &[TemplateArg::Value(_, index), ref types @ ..]) => {
                let index = integer(index)?;
                let chosen = usize::try_from(index).ok().and_then(|index| types.get(index)?.as_type());
                Ok(chosen.ok_or(TemplateProblem::PackIndex { index, length: types.len() })?)
            }
            _ => Err(TemplateProblem::TooFewArguments {}.into()),
        }
    }
}

fn integer_pack_operand(expr: &hir::Expr) -> Option<&hir::Expr> {
    let hir::ExprKind::Call { callee, arguments, .. } = &expr.kind else { return None };
    let hir::ExprKind::Name(path) = &callee.kind else { return None };
    arguments
        .first()
        .filter(|_| matches!(path.last.name, SegmentName::Identifier(name) if name.as_str() == "__integer_pack"))
}

fn sequence(ty: Type, length: i128) -> Outcome<impl Iterator<Item = WrittenArg>> {
    if !(0..=SEQUENCE_LIMIT).contains(&length) {
        return Err(TemplateProblem::SequenceLength { length }.into());
    }
    Ok((0..length).map(move |value| WrittenArg::Known(TemplateArg::Value(ty, Constant::integer(value)))))
}

/// Whether the template takes the kinds of argument that the template template parameter does. [temp.arg.template]
fn fits_template_parameter(db: &Db, owner: Templated, index: usize, template: TemplateName) -> Outcome<bool> {
    let argument = match template {
        _ if template.is_dependent() => return Ok(true),
        TemplateName::Class(template) => class_owner(db, template)?,
        TemplateName::Alias(alias) => Templated::Decl(alias),
        _ => return Ok(true),
    };
    let actual = parameters(db, argument)?;
    let Some(TemplateParameterKind::Template { head, .. }) =
        super::head_checker(db, owner)?.1.written().get(index).map(|it| &it.kind)
    else {
        return Ok(true);
    };
    let fits = |(position, wanted): (usize, &hir::TemplateParameter)| match actual
        .infos
        .get(position)
        .or(actual.infos.last().filter(|it| it.is_pack))
    {
        None => wanted.is_pack,
        Some(info) => matches!(
            (&wanted.kind, info.sort),
            (TemplateParameterKind::Type { .. }, Sort::Type)
                | (TemplateParameterKind::Value(_), Sort::Value(_))
                | (TemplateParameterKind::Template { .. }, Sort::Template)
        ),
    };
    if head.parameters.iter().all(|it| !it.is_pack) && needs_argument(db, argument, head.parameters.len())? {
        return Ok(false);
    }
    Ok(head.parameters.iter().enumerate().all(fits) && super::admits_constraints(db, owner, head, argument)?)
}

/// Whether the template has a parameter at `index` that is no pack, and that no declaration gives a default.
fn needs_argument(db: &Db, template: Templated, index: usize) -> Outcome<bool> {
    let (Templated::Decl(first), Some(false)) =
        (template, parameters(db, template)?.infos.get(index).map(|it| it.is_pack))
    else {
        return Ok(false);
    };
    let all = match first.identifier().filter(|_| first.kind == EntryKind::Class) {
        Some(name) => &class::class_declarations(db, first.scope, name).as_ref()?[..],
        None => std::slice::from_ref(&first),
    };
    let gives_default = |&decl: &Decl| {
        Ok(super::head_checker(db, Templated::Decl(decl))?.1.written().get(index).is_some_and(has_default))
    };
    Ok(!class::any(all, gives_default)?)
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

/// The default for the parameter after `earlier`, from any declaration of the template. [temp.param]
pub(crate) fn default_for(db: &Db, owner: Templated, earlier: &[TemplateArg]) -> Outcome<Option<TemplateArg>> {
    if let Some(own) = declared_default(db, owner, earlier)? {
        return Ok(Some(own));
    }
    let Templated::Decl(decl) = owner else { return Ok(None) };
    let others: SmallVec<[Decl; 2]> = match (decl.kind, decl.identifier()) {
        (EntryKind::Class, Some(name)) if !super::has_argument_list(db, decl) => {
            class::class_declarations(db, decl.scope, name).as_ref()?[..].into()
        }
        // A declaration that adds no default need not be merged: the earlier one is a candidate too.
        (EntryKind::Declarator, _)
            if decl.scope.class().is_none() && has_any_default(db, owner)? && decl::is_function(db, decl) =>
        {
            decl::earlier_declarations(db, Function::declared(decl))?.iter().filter_map(|it| it.decl()).collect()
        }
        _ => SmallVec::new(),
    };
    others
        .into_iter()
        .filter(|&other| other != decl)
        .find_map(|other| declared_default(db, Templated::Decl(other), earlier).transpose())
        .transpose()
}

pub(crate) fn has_default(parameter: &hir::TemplateParameter) -> bool {
    match &parameter.kind {
        TemplateParameterKind::Type { default, .. } => default.is_some(),
        TemplateParameterKind::Value(value) => value.default.is_some(),
        TemplateParameterKind::Template { default, .. } => default.is_some(),
    }
}

fn has_any_default(db: &Db, owner: Templated) -> Outcome<bool> {
    Ok(super::head_checker(db, owner)?.1.written().iter().any(has_default))
}

fn declared_default(db: &Db, owner: Templated, earlier: &[TemplateArg]) -> Outcome<Option<TemplateArg>> {
    let (mut checker, syntax) = substitution(db, owner, earlier)?;
    let Some(parameter) = syntax.written().get(earlier.len()) else { return Ok(None) };
    let _depth = super::Depth::enter(db, checker.env)?;
    checker.at(parameter.span, |this| {
        let Some(written) = this.written_default(parameter)? else { return Ok(None) };
        this.convert_argument(owner, parameters(db, owner)?, earlier, 0, &written).map(Some)
    })
}

impl Checker<'_> {
    pub(crate) fn written_default(&mut self, parameter: &hir::TemplateParameter) -> Outcome<Option<WrittenArg>> {
        Ok(Some(match &parameter.kind {
            TemplateParameterKind::Type { default: Some(ty), .. } => {
                WrittenArg::Known(TemplateArg::Type(self.plain_type_id(ty, "a template argument")?))
            }
            TemplateParameterKind::Value(hir::Parameter { default: Some(value), .. }) => match self.expr(value)? {
                expr if expr.value_dependent => WrittenArg::Known(self.dependent_value(&expr, value.span)?),
                expr => WrittenArg::Expr(expr),
            },
            TemplateParameterKind::Template { default: Some(path), .. } => {
                let (found, name) = (self.resolve_declared(path, Filter::Ordinary)?.found, segment_name(&path.last));
                WrittenArg::Known(TemplateArg::Template(
                    self.found_template(found, name).ok_or(LookupProblem::NotATemplate { name })?,
                ))
            }
            _ => return Ok(None),
        }))
    }
}

query!(fn with_defaults(owner: Templated, first: Args) -> Outcome<Args> = compute_with_defaults);

fn compute_with_defaults(db: &Db, owner: Templated, first: Args) -> Outcome<Args> {
    let all = parameters(db, owner)?;
    let mut args = ArgVec::from_slice(&first);
    for info in &all.infos[first.len()..] {
        let arg = if info.is_pack { Some(TemplateArg::Pack(List::EMPTY)) } else { default_for(db, owner, &args)? };
        args.push(arg.ok_or(TemplateProblem::TooFewArguments {})?);
    }
    let args = List::new(&args);
    check_constraints(db, owner, args)?;
    Ok(args)
}

/// The specialization of a class or alias template, with default arguments added.
pub(crate) fn apply(db: &Db, template: TemplateName, arguments: &[WrittenArg]) -> Outcome<Type> {
    Checker::probe(db).apply(template, arguments, Span::default())
}
