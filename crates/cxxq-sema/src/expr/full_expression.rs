//! The checks that wait for the end of a full-expression. [intro.execution]

use super::lambda::Use;
use crate::prelude::*;

impl Checker<'_> {
    /// Finishes an expression that is part of no other. [intro.execution]
    pub(crate) fn full_expression(&mut self, expr: Expr) -> Outcome<Expr> {
        self.finish_full_expression(expr, Use::Object)
    }

    pub(crate) fn discarded_full_expression(&mut self, expr: Expr) -> Outcome<Expr> {
        let expr = self.discarded(expr)?;
        self.finish_full_expression(expr, Use::Value)
    }

    fn finish_full_expression(&mut self, expr: Expr, usage: Use) -> Outcome<Expr> {
        self.record(&expr);
        if self.in_user_code() && !self.unevaluated {
            self.reach_odr_used_constants(&expr, usage)?;
        }
        if self.since(Edition::Cxx20)
            && self.in_user_code()
            && !self.env.dependent
            && !self.unevaluated
            && !self.in_immediate_context()
        {
            self.check_immediate_invocations(&expr)?;
        }
        Ok(expr)
    }
}
