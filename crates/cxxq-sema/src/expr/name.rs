//! A name as an expression. [expr.prim.id.general], [expr.prim.id.unqual], [expr.prim.id.qual]

use cxxq_syntax::oracle::NameClass;

use super::ExpressionProblem;
use super::dependent::{dependent_entity, dependent_of};
use crate::builtin::BuiltinFunction;
use crate::class::MemberUse;
use crate::decl::{self, DeclarationProblem};
use crate::lookup::{self, Filter, Found, LookupProblem, Membership, Resolution, segment_name};
use crate::prelude::*;
use crate::template::{self, Templated};

impl Checker<'_> {
    pub(super) fn name(&mut self, path: &hir::Path) -> Outcome<Expr> {
        let (context, name) = (self.qualifier(&path.qualifier, None)?, segment_name(&path.last));
        let resolution = self.lookup_in(context, name, Filter::Ordinary)?;
        self.note_found(path.last.at, resolution.found);
        match (resolution.found, name) {
            (Found::Nothing, Name::Identifier(text))
                if context.is_none()
                    && let Some(expr) = self.function_name(text, path.span) =>
            {
                Ok(expr)
            }
            (Found::Nothing, Name::Identifier(text)) if context.is_none() && BuiltinFunction::named(text).is_some() => {
                Err(ExpressionProblem::UncalledBuiltin { name: text }.into())
            }
            (Found::Nothing, _) => Err(self.undeclared(context, name, Filter::Ordinary)),
            _ => self.resolved_name(&resolution, path),
        }
    }

    /// What a name that lookup has resolved means where it is not called.
    pub(crate) fn resolved_name(&mut self, resolution: &Resolution, path: &hir::Path) -> Outcome<Expr> {
        let (name, span) = (segment_name(&path.last), path.span);
        match resolution.found {
            Found::Functions(_) => match self.overloads(resolution, path, None)? {
                Some(set) => self.overloads_expr(set, span),
                None => Ok(Expr::dependent(span)),
            },
            Found::Field(field) if path.last.arguments.is_none() => {
                self.field_without_object(field, resolution, name, span)
            }
            _ => self.static_entity(resolution, path),
        }
    }

    /// A name of anything but a function or a non-static data member.
    pub(super) fn static_entity(&mut self, resolution: &Resolution, path: &hir::Path) -> Outcome<Expr> {
        let (name, span) = (segment_name(&path.last), path.span);
        self.check_member_access(resolution, name)?;
        let found = if let Found::Element { current, .. } = resolution.found {
            Found::Argument(*current)
        } else {
            resolution.found
        };
        let written = path.last.arguments.as_deref().map(|it| self.written_arguments(it));
        match (found, written) {
            (Found::Failed, _) => Err(Failure::silent()),
            (Found::Dependent { qualifier, is_type: false }, None) => Ok(dependent_entity((qualifier, name), span)),
            (Found::Dependent { is_type: false, .. }, Some(written)) => written.map(|_| Expr::dependent(span)),
            (Found::VariableTemplate(decl), Some(written)) => self.variable_specialization(decl, &written?, span),
            (Found::Concept(concept), Some(written)) => self.concept_id(concept, &written?, span),
            (Found::VariableTemplate(_) | Found::Concept(_), None) => {
                self.correct_guess(path.last.at, NameClass::ValueTemplate);
                Err(LookupProblem::NeedsArguments { name }.into())
            }
            (Found::Argument(TemplateArg::Pack(_)) | Found::LocalPack { current: None, .. }, _) => {
                Err(Failure::from(LookupProblem::UnexpandedPack { name }).hardened())
            }
            _ if found.is_type_like() || matches!(found, Found::Namespace(_)) => {
                self.correct_guess(
                    path.last.at,
                    if matches!(found, Found::Template(_)) { NameClass::TypeTemplate } else { NameClass::Type },
                );
                Err(LookupProblem::NotAValue { name }.into())
            }
            (_, Some(_)) => {
                self.correct_guess(path.last.at, NameClass::Value);
                Err(LookupProblem::NotATemplate { name }.into())
            }
            _ => self.named_value(found, name, span),
        }
    }

    /// The variable, enumerator, structured binding or template argument that a name without arguments has `found`.
    fn named_value(&mut self, found: Found, name: Name, span: Span) -> Outcome<Expr> {
        match found {
            Found::Local(local, constant) => self.local(local, constant, span),
            Found::LocalPack { elements, open: false, current: Some(index) } => {
                self.local(elements[index as usize], None, span)
            }
            Found::LocalPack { elements, .. } => elements
                .into_iter()
                .try_for_each(|it| self.local(it, None, span).map(drop))
                .map(|()| Expr::dependent(span)),
            Found::Variable(variable) => self.variable(variable, span),
            Found::Enumerator(enumerator) => self.enumerator(enumerator, span),
            Found::Binding(binding) if let Name::Identifier(name) = name => self.binding(binding, name, span),
            Found::GlobalBinding(decl) if let Name::Identifier(name) = name => {
                self.binding(decl::global_binding(self.db, decl)?, name, span)
            }
            Found::Argument(TemplateArg::Value(ty, value)) => Ok(template::value_expr(ty, value, span)),
            Found::Argument(arg @ TemplateArg::Parameter(_, ty)) if !ty.is_dependent() && ty.is_scalar() => {
                Ok(Expr::prvalue(ExprKind::TemplateParameter(arg), ty, span))
            }
            Found::Argument(arg) => Ok(Expr::prvalue(ExprKind::TemplateParameter(arg), Type::DEPENDENT, span)),
            Found::Undeduced => Err(DeclarationProblem::Undeduced { name }.into()),
            _ => Err(LookupProblem::NotAValue { name }.into()),
        }
    }

    fn variable_specialization(&mut self, decl: Decl, written: &[WrittenArg], span: Span) -> Outcome<Expr> {
        match self.complete_arguments(Templated::Decl(decl), written)? {
            Some(args) if args.iter().any(|arg| arg.is_dependent()) => Ok(dependent_entity((decl, args), span)),
            Some(args) => self.variable(Variable::intern(VariableData { decl, args: Some(args) }), span),
            None => Ok(Expr::dependent(span)),
        }
    }

    /// [temp.names]
    fn concept_id(&mut self, concept: Decl, written: &[WrittenArg], span: Span) -> Outcome<Expr> {
        let args = self.complete_arguments(Templated::Decl(concept), written)?;
        Ok(match args.map_or(Ok(None), |args| template::concept_holds(self.db, concept, args))? {
            Some(holds) => Expr::integer(holds.into(), Type::BOOL, span),
            None => dependent_of(Type::BOOL, span),
        })
    }

    /// Names a variable of a namespace or a static data member.
    pub(crate) fn variable(&mut self, variable: Variable, span: Span) -> Outcome<Expr> {
        if variable.decl.scope.is_dependent() {
            return Ok(dependent_entity(variable, span));
        }
        let ty = decl::variable_info(self.db, variable)?.ty;
        if Need::Variable(variable).is_instantiation() {
            self.need(Need::Variable(variable), span);
        }
        Ok(Expr::lvalue(ExprKind::Variable(variable), ty.without_reference(), span))
    }

    fn enumerator(&mut self, enumerator: Enumerator, span: Span) -> Outcome<Expr> {
        if enumerator.owner.scope.is_dependent() {
            return Ok(dependent_entity(enumerator, span));
        }
        let (ty, value) = decl::enumerator_value(self.db, enumerator)?;
        Ok(Expr::prvalue(ExprKind::Enumerator { enumerator, value }, ty, span))
    }

    pub(crate) fn local(&mut self, local: Local, constant: Option<Constant>, span: Span) -> Outcome<Expr> {
        // In a template, a constant's initializer may be dependent.
        let may_be_dependent = self.env.dependent
            && constant.is_none()
            && local.storage != Storage::Parameter
            && (local.ty.is_const() || local.ty.is_reference());
        let is_pattern = |owner: Function| owner.scope().is_dependent() || decl::is_function_template(self.db, owner);
        let may_be_constant = constant.is_some() || may_be_dependent && local.owner.is_some_and(is_pattern);
        let ty = local.ty.without_reference().qualified(self.reach_local(local, may_be_constant, span)?);
        let expr = Expr::lvalue(ExprKind::Local { local, constant }, ty, span);
        Ok(if may_be_dependent { expr.modified(|it| it.value_dependent = true) } else { expr })
    }

    /// `&C::m` is a pointer to member if `m` is a non-static member. [expr.unary.op]
    pub(super) fn address_of_qualified_name(&mut self, path: &hir::Path, span: Span) -> Outcome<Expr> {
        let name = segment_name(&path.last);
        let resolution = self.at(path.last.at, |this| this.resolve_declared(path, Filter::Ordinary))?;
        if let (Found::Field(field), Some(Membership { naming_class, holder, access })) =
            (resolution.found, resolution.member)
        {
            if naming_class.is_dependent() {
                return Ok(Expr::dependent(span));
            }
            self.check_access(MemberUse { name, naming_class, holder, access, object: Some(naming_class) })?;
            let info = decl::field_info(self.db, field)?;
            if info.ty.is_reference() || info.bit_width.is_some() {
                return Err(ExpressionProblem::PointerToField {
                    name,
                    why: if info.ty.is_reference() { "a reference" } else { "a bit-field" },
                }
                .into());
            }
            let class = lookup::field_path(self.db, field)?[0].class;
            return Ok(Expr::prvalue(
                ExprKind::MemberPointer(MemberTarget::Field(field)),
                info.ty.member_pointer(class.ty()),
                span,
            ));
        }
        let outer = self.this.take();
        let operand = self.at(path.last.at, |this| this.resolved_name(&resolution, path));
        self.this = outer;
        match self.written(operand?, path.span) {
            operand if operand.is_type_dependent() => Ok(Expr::dependent(span)),
            operand => self.unary(hir::UnaryOperator::AddressOf, operand, span),
        }
    }
}
