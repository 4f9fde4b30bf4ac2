//! Throw-expressions. [expr.throw], [except.throw]

use super::OperatorProblem as Problem;
use crate::prelude::*;

impl Checker<'_> {
    pub(crate) fn throw(&mut self, operand: Option<Expr>, span: Span) -> Outcome<Expr> {
        if !self.db.dialect.exceptions && self.in_user_code() && !self.env.dependent {
            return Err(Problem::ExceptionsDisabled {}.into());
        }
        let exception = operand.map(|operand| self.exception_object(operand, span)).transpose()?;
        Ok(Expr::prvalue(ExprKind::Throw(exception), Type::VOID, span))
    }

    /// The initializer of the exception object.
    fn exception_object(&mut self, operand: Expr, span: Span) -> Outcome<Expr> {
        let operand = self.resolved(operand)?;
        let ty = operand.ty.decayed();
        let is_complete = match ty.pointee() {
            Some(pointee) => !pointee.is_object() || self.is_complete(pointee, span)?,
            None => !ty.is_void() && self.is_complete(ty, span)?,
        };
        if !is_complete {
            return Err(Problem::IncompleteException { ty }.into());
        }
        if self.is_moved_by_throw(&operand) { self.convert_moving(operand, ty) } else { self.convert(operand, ty) }
    }
}
