//! Deduces what `auto`, `decltype(auto)` or a template's name stands for. [dcl.type.auto.deduct]

use cxxq_syntax::hir::TypeSpecifier;

use super::{DeclarationProblem, declared_type_of};
use crate::init::Init;
use crate::prelude::*;
use crate::{lookup, template};

/// The placeholder that a type is built on.
fn placeholder_in(ty: Type) -> Option<Placeholder> {
    match ty.kind() {
        TypeKind::Placeholder(placeholder) => Some(placeholder),
        TypeKind::Pointer(inner)
        | TypeKind::LvalueReference(inner)
        | TypeKind::RvalueReference(inner)
        | TypeKind::MemberPointer { member: inner, .. }
        | TypeKind::Array(inner, _) => placeholder_in(inner),
        TypeKind::Function(function) => placeholder_in(function.result),
        _ => None,
    }
}

/// `ty` with `actual` in place of its placeholder.
fn with_placeholder_as(ty: Type, actual: Type) -> Type {
    let rebuilt = match ty.kind() {
        TypeKind::Placeholder(_) => actual,
        TypeKind::Pointer(inner) => with_placeholder_as(inner, actual).pointer(),
        TypeKind::LvalueReference(inner) => with_placeholder_as(inner, actual).lvalue_reference(),
        TypeKind::RvalueReference(inner) => with_placeholder_as(inner, actual).rvalue_reference(),
        TypeKind::MemberPointer { class, member } => with_placeholder_as(member, actual).member_pointer(class),
        TypeKind::Array(element, bound) => with_placeholder_as(element, actual).array(bound),
        TypeKind::Function(function) => {
            FunctionTypeData { result: with_placeholder_as(function.result, actual), ..*function }.into_type()
        }
        _ => ty,
    };
    rebuilt.qualified(ty.cv())
}

impl Checker<'_> {
    /// `ty` with its `auto` or template name deduced from the initializer; `Type::DEPENDENT` if that is dependent.
    pub(crate) fn deduce_placeholder(&mut self, ty: Type, init: &Init, span: Span) -> Outcome<Type> {
        Ok(self.deduce_with_constraint(ty, init, None, span)?.0)
    }

    /// The whole type, and what the placeholder stands for. `specifiers` may constrain it.
    pub(crate) fn deduce_with_constraint(
        &mut self,
        ty: Type,
        init: &Init,
        specifiers: Option<&hir::Specifiers>,
        span: Span,
    ) -> Outcome<(Type, Type)> {
        let Some(placeholder) = placeholder_in(ty) else { return Ok((ty, ty)) };
        if self.db.cursor.is_some() {
            self.note_initialization(ty, init)?;
        }
        if ty.is_dependent() || init.operands().iter().any(Expr::is_type_dependent) {
            return Ok((Type::DEPENDENT, Type::DEPENDENT));
        }
        let is_bare = matches!(ty.kind(), TypeKind::Placeholder(_));
        let deduced = match placeholder {
            Placeholder::Template(template) if is_bare => self.deduce_class_arguments(template, init, span)?,
            Placeholder::DecltypeAuto if is_bare => match init.single() {
                Some(only) if only.ty != Type::BRACED_LIST => declared_type_of(self.db, &self.resolved(only.clone())?)?,
                _ => return Err(DeclarationProblem::NoInitializer { ty }.into()),
            },
            Placeholder::Auto => self.deduce_auto(ty, init)?,
            _ => return Err(DeclarationProblem::MisplacedPlaceholder { place: "a compound type" }.into()),
        };
        if let Some(TypeSpecifier::Placeholder { constraint: Some(concept), .. }) = specifiers.map(|it| &it.ty) {
            self.require_type_constraint(concept, deduced)?;
        }
        Ok((with_placeholder_as(ty, deduced), deduced))
    }

    fn deduce_auto(&mut self, ty: Type, init: &Init) -> Outcome<Type> {
        let from = init.single().ok_or(DeclarationProblem::NoInitializer { ty })?;
        if from.ty == Type::BRACED_LIST {
            let name = sym::INITIALIZER_LIST;
            let list = lookup::std_template(self.db, name)?.ok_or(DeclarationProblem::NeedsHeader { name })?;
            let of = |element| list.specialization(List::new(&[TemplateArg::Type(element)])).ty();
            let element = match init {
                Init::Copy(_) => {
                    template::deduce_invented(self.db, |invented| with_placeholder_as(ty, of(invented)), from)?
                }
                _ => None,
            };
            return Ok(of(element.ok_or(DeclarationProblem::CannotDeduceFromList { ty })?));
        }
        let is_pattern =
            from.ty == Type::OVERLOAD_SET && !matches!(ty.without_reference().kind(), TypeKind::Placeholder(_));
        let from = if is_pattern { from.clone() } else { self.resolved(from.clone())? };
        if matches!(ty.kind(), TypeKind::Placeholder(_)) {
            return Ok(from.ty.decayed());
        }
        let deduced = template::deduce_invented(self.db, |invented| with_placeholder_as(ty, invented), &from)?;
        Ok(deduced.filter(|_| !from.ty.is_void()).ok_or(DeclarationProblem::CannotDeduce { ty, from: from.ty })?)
    }
}
