//! Parenthesized expressions. [expr.prim.paren]

use crate::prelude::*;

/// [expr.prim.paren]
pub(super) fn parenthesized(inner: Expr, span: Span) -> Expr {
    if let ExprKind::Overloads(set) = &inner.kind {
        let set = Overloads { parenthesized: set.parenthesized || !set.address_taken, ..(**set).clone() };
        let inner = inner.clone().modified(|it| it.kind = ExprKind::Overloads(Box::new(set)));
        return Expr::new(ExprKind::Paren(inner.clone()), inner.ty, inner.category, span);
    }
    let (ty, category) = (inner.ty, inner.category);
    Expr::new(ExprKind::Paren(inner), ty, category, span)
}
