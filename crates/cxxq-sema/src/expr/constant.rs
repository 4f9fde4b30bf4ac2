//! Checks, converts and evaluates an expression that must be an integer or a Boolean constant. [expr.const]

use crate::consteval;
use crate::prelude::*;

impl Checker<'_> {
    /// The value of an integral constant expression; `None` if it is dependent.
    pub(crate) fn constant_integer(&mut self, syntax: &hir::Expr) -> Outcome<Option<i128>> {
        self.at(syntax.span, |this| {
            let expr = this.evaluating(true, |this| this.expr(syntax))?;
            if expr.value_dependent {
                return Ok(None);
            }
            let expr =
                this.contextually_converted(expr, "an integer", |ty| ty.is_integral() || ty.is_unscoped_enum())?;
            this.check_integral_constant_form(&expr)?;
            this.record(&expr);
            Ok(consteval::evaluate(this.db, &expr, this.source)?.as_integer())
        })
    }

    /// The value of a constant condition, or else the expression, which is dependent.
    pub(crate) fn constant_bool(&mut self, syntax: &hir::Expr) -> Outcome<Result<bool, Expr>> {
        self.constant_condition(syntax, Self::contextually_bool)
    }

    /// `constant_bool` for the operand of `noexcept` or `explicit`, which must not narrow. [expr.const]
    pub(crate) fn constant_flag(&mut self, syntax: &hir::Expr) -> Outcome<Result<bool, Expr>> {
        self.constant_condition(syntax, |this, expr| {
            if expr.ty.is_integral() { this.converted_constant(expr, Type::BOOL) } else { this.contextually_bool(expr) }
        })
    }

    fn constant_condition(
        &mut self,
        syntax: &hir::Expr,
        convert: fn(&mut Self, Expr) -> Outcome<Expr>,
    ) -> Outcome<Result<bool, Expr>> {
        self.at(syntax.span, |this| {
            let expr = this.evaluating(true, |this| this.expr(syntax))?;
            if expr.value_dependent {
                return Ok(Err(expr));
            }
            let expr = convert(this, expr)?;
            this.record(&expr);
            Ok(Ok(consteval::evaluate(this.db, &expr, this.source)?.as_integer() != Some(0)))
        })
    }
}
