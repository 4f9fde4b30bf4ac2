//! What stands for an expression that cannot be checked without template arguments. [temp.dep.expr]

use crate::prelude::*;

/// An expression of type `ty` whose meaning must wait for template arguments.
pub(super) fn dependent_of(ty: Type, span: Span) -> Expr {
    if ty.is_dependent() || ty.has_placeholder() {
        Expr::dependent(span)
    } else {
        Expr::returning(ExprKind::Dependent, ty, span)
    }
}

pub(super) fn any_dependent<'a>(operands: impl IntoIterator<Item = &'a Expr>) -> bool {
    operands.into_iter().any(Expr::is_type_dependent)
}

/// A dependent name, equivalent to any other with the same `identity` however the two are spelled. [temp.over.link]
pub(super) fn dependent_entity(identity: impl std::hash::Hash, span: Span) -> Expr {
    let print = Fingerprint(std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, identity));
    Expr::lvalue(ExprKind::TemplateParameter(TemplateArg::Opaque(print)), Type::DEPENDENT, span)
}
