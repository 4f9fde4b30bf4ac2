//! The built-in prefix and postfix `++` and `--`. [expr.pre.incr], [expr.post.incr]

use hir::UnaryOperator;

use super::value_type;
use crate::expr::OperatorProblem as Problem;
use crate::prelude::*;

impl Checker<'_> {
    pub(super) fn increment(
        &mut self,
        operator: UnaryOperator,
        name: Operator,
        operand: Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let operand = self.resolved(operand)?;
        let (ty, value) = (operand.ty, value_type(operand.ty));
        match value.kind() {
            _ if value.is_bool() && (name == Operator::MinusMinus || self.since(Edition::Cxx17)) => {
                return Err(Problem::BoolIncrement { operator: name }.into());
            }
            _ if value.is_bool() => self.warn(Problem::DeprecatedBoolIncrement {}, span),
            TypeKind::Pointer(_) => self.require_steppable_pointer(value, span)?,
            TypeKind::Complex(_) | TypeKind::Vector(..) => {}
            _ if value.is_arithmetic() => {}
            _ => return Err(Problem::InvalidOperand { operator: name, ty }.into()),
        }
        let operand = self.modifiable_lvalue(name, operand)?;
        if ty.is_volatile() && self.since(Edition::Cxx20) {
            self.warn(Problem::DeprecatedVolatile { what: "incrementing or decrementing", ty }, span);
        }
        let kind = ExprKind::Unary(operator, operand);
        Ok(match operator {
            UnaryOperator::PreIncrement | UnaryOperator::PreDecrement => Expr::lvalue(kind, ty, span),
            _ => Expr::prvalue(kind, value, span),
        })
    }
}
