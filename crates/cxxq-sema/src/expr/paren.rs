//! Parenthesized expressions. [expr.prim.paren]

use crate::prelude::*;

impl Expr {
    /// This under an `ExprKind::Paren`, which keeps its type and category.
    pub(crate) fn in_parens(self, span: Span) -> Self {
        let (ty, category) = (self.ty, self.category);
        Self::new(ExprKind::Paren(self), ty, category, span)
    }
}

/// `(inner)` as it is written. An overload set remembers that, as `&(C::f)` forms no pointer to member.
pub(super) fn parenthesized(inner: Expr, span: Span) -> Expr {
    let ExprKind::Overloads(set) = &inner.kind else { return inner.in_parens(span) };
    let set = Overloads { parenthesized: set.parenthesized || !set.address_taken, ..(**set).clone() };
    inner.modified(|it| it.kind = ExprKind::Overloads(Box::new(set))).in_parens(span)
}
