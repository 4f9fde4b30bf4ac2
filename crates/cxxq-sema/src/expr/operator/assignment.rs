//! Simple and compound assignment. [expr.ass]

use hir::ArithmeticOperator;

use super::{arithmetic_names, invalid_operands, is_vector, value_type};
use crate::expr::OperatorProblem as Problem;
use crate::prelude::*;

impl Checker<'_> {
    /// [over.ass]
    pub(super) fn class_assignment(&mut self, [left, right]: [Expr; 2], span: Span) -> Outcome<Expr> {
        self.call_member_operator(Operator::Eq, left, vec![right], span)
    }

    pub(super) fn assignment(&mut self, left: Expr, right: Expr, span: Span) -> Outcome<Expr> {
        let left = self.modifiable_lvalue(Operator::Eq, left)?;
        self.warn_of_used_volatile_assignment(&right);
        let ty = left.ty;
        let mut right = self.convert(right, value_type(ty))?;
        if matches!(ty.kind(), TypeKind::Atomic(_)) {
            right = right.converted(Conversion::Atomic, ty, Category::Prvalue);
        }
        Ok(Expr::lvalue(ExprKind::Assign(left, right), ty, span))
    }

    pub(super) fn compound_assignment(
        &mut self,
        operator: ArithmeticOperator,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let (name, ty, right_type) = (arithmetic_names(operator).1, left.ty, right.ty);
        if ty.is_class() || ty.is_enum() || right_type.is_class() {
            return invalid_operands(name, ty, right_type);
        }
        let left = self.modifiable_lvalue(name, left)?;
        let Some(operation) = self.try_arithmetic(operator, left.clone(), right, span)? else {
            return invalid_operands(name, ty, right_type);
        };
        let target = value_type(left.ty);
        let right = match &operation.kind {
            ExprKind::Arithmetic(_, _, right) if is_vector(target) == is_vector(operation.ty) => right.clone(),
            ExprKind::PointerOffset { offset, .. } if target.is_pointer() => offset.clone(),
            ExprKind::PointerOffset { pointer, .. } if target.is_bool() => pointer.clone(),
            _ => return invalid_operands(name, ty, right_type),
        };
        let ty = left.ty;
        Ok(Expr::lvalue(ExprKind::CompoundAssign { operator, left, right, computation: operation.ty }, ty, span))
    }

    /// The operand that `operator` modifies. [basic.lval]
    pub(super) fn modifiable_lvalue(&mut self, operator: Operator, operand: Expr) -> Outcome<Expr> {
        let operand = self.resolved(operand)?;
        let ty = operand.ty;
        let why = match ty.kind() {
            _ if !operand.is_lvalue() => "it is not an lvalue",
            TypeKind::Array(..) => "it is an array",
            TypeKind::Function(_) => "it is a function",
            _ if ty.is_const() => "it is const",
            _ => return Ok(operand),
        };
        Err(Problem::NotModifiable { operator, ty, why }.into())
    }

    /// For an operand whose value is read. [depr.volatile.type]
    pub(crate) fn warn_of_used_volatile_assignment(&mut self, operand: &Expr) {
        let is_assignment = || matches!(operand.without_parens().kind, ExprKind::Assign(..));
        if operand.ty.is_volatile() && is_assignment() && self.since(Edition::Cxx20) && !self.unevaluated {
            self.warn(
                Problem::DeprecatedVolatile { what: "using the result of an assignment to", ty: operand.ty },
                operand.span,
            );
        }
    }
}
