//! Marks which code a source location in an expression means. The evaluator gives its value. [support.srcloc]

use crate::builtin::{BuiltinFunction, Operation};
use crate::prelude::*;

fn mentions_position(expr: &Expr) -> bool {
    let mut found = matches!(expr.kind, ExprKind::Located(..));
    expr.kind.for_each_operand(|operand| found = found || mentions_position(operand));
    found
}

impl Checker<'_> {
    /// `expr`, in which a source location means this code at `span`.
    fn located_at(&self, expr: Expr, span: Span) -> Expr {
        let Some(site) = self.site(span) else { return expr };
        let (ty, category, span) = (expr.ty, expr.category, expr.span);
        Expr::new(ExprKind::Located(CodePlace { site, env: self.env }, expr), ty, category, span)
    }

    /// A call of a builtin function, with its place if it is about that.
    pub(crate) fn with_own_place(&self, function: BuiltinFunction, call: Expr) -> Expr {
        if !matches!(function.operation, Operation::Location(_)) {
            return call;
        }
        let span = call.span;
        self.located_at(call, span).modified(|it| it.value_dependent |= self.env.dependent)
    }

    /// A default argument or member initializer, whose source locations are those of its use at `span`.
    pub(crate) fn used_at(&self, default: &Expr, span: Span) -> Expr {
        default.clone().modified(|it| {
            it.span = span;
            if let ExprKind::Elsewhere { expr, .. } = &mut it.kind
                && mentions_position(expr)
            {
                *expr = self.located_at(expr.clone(), span);
            }
        })
    }
}
