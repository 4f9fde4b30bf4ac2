//! The built-in multiplicative, additive, shift and bitwise operators. [expr.mul], [expr.add], [expr.shift],
//! [expr.bit.and], [expr.xor], [expr.or]

use hir::ArithmeticOperator;

use super::{arithmetic_names, invalid_operands, is_integer_like, is_number_like, is_vector};
use crate::convert::common_arithmetic_type;
use crate::expr::OperatorProblem as Problem;
use crate::prelude::*;

fn needs_integers(operator: ArithmeticOperator) -> bool {
    use ArithmeticOperator::*;
    !matches!(operator, Add | Subtract | Multiply | Divide)
}

/// The element of a `_Complex` or vector type, or else the type itself.
pub(super) fn component_type(ty: Type) -> Type {
    match ty.kind() {
        TypeKind::Complex(component) | TypeKind::Vector(component, _) => component,
        _ => ty,
    }
}

impl Checker<'_> {
    pub(super) fn arithmetic(
        &mut self,
        operator: ArithmeticOperator,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let types = (left.ty, right.ty);
        match self.try_arithmetic(operator, left, right, span)? {
            Some(result) => Ok(result),
            None => invalid_operands(arithmetic_names(operator).0, types.0, types.1),
        }
    }

    /// `None` if the operator does not take such operands.
    pub(super) fn try_arithmetic(
        &mut self,
        operator: ArithmeticOperator,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Outcome<Option<Expr>> {
        use ArithmeticOperator::*;
        let (left, right) = (self.operand_value(left)?, self.operand_value(right)?);
        let accepts = if needs_integers(operator) { is_integer_like } else { is_number_like };
        let (left, right) = match operator {
            ShiftLeft | ShiftRight if accepts(left.ty) && accepts(right.ty) => {
                (self.promoted(left)?, self.promoted(right)?)
            }
            _ if accepts(left.ty) && accepts(right.ty) => self.usual_arithmetic_conversions(left, right, span)?,
            Add | Subtract if left.ty.is_pointer() && is_integer_like(right.ty) => {
                return self.pointer_offset(left, right, operator == Subtract, span).map(Some);
            }
            Add if is_integer_like(left.ty) && right.ty.is_pointer() => {
                return self.pointer_offset(right, left, false, span).map(Some);
            }
            Subtract if left.ty.is_pointer() && right.ty.is_pointer() => {
                return self.pointer_difference(left, right, span);
            }
            _ if is_vector(left.ty) || is_vector(right.ty) => match self.vector_operands(left, right)? {
                Some((left, right)) if accepts(component_type(left.ty)) => (left, right),
                _ => return Ok(None),
            },
            _ => return Ok(None),
        };
        let ty = left.ty;
        Ok(Some(Expr::prvalue(ExprKind::Arithmetic(operator, left, right), ty, span)))
    }

    /// Brings two prvalues of arithmetic, unscoped enumeration or `_Complex` type to their common type.
    /// [expr.arith.conv]
    pub(in crate::expr) fn usual_arithmetic_conversions(
        &mut self,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Outcome<(Expr, Expr)> {
        let (a, b) = (left.ty, right.ty);
        let mixes = |a: Type, b: Type| a.is_enum() && (b.is_floating() || (b.is_enum() && a != b));
        if (mixes(a, b) || mixes(b, a)) && self.since(Edition::Cxx20) {
            self.warn(Problem::DeprecatedEnumArithmetic { left: a, right: b }, span);
        }
        let (left, right) = (self.promoted(left)?, self.promoted(right)?);
        self.record_common_type([a, b], [left.ty, right.ty]);
        if left.ty == right.ty {
            return Ok((left, right));
        }
        let common = common_arithmetic_type(self.db, left.ty, right.ty)?;
        Ok((self.arithmetic_cast(left, common)?, self.arithmetic_cast(right, common)?))
    }

    fn pointer_offset(&mut self, pointer: Expr, offset: Expr, subtract: bool, span: Span) -> Outcome<Expr> {
        let ty = pointer.ty;
        self.require_steppable_pointer(ty, span)?;
        Ok(Expr::prvalue(ExprKind::PointerOffset { pointer, offset: self.promoted(offset)?, subtract }, ty, span))
    }

    fn pointer_difference(&mut self, left: Expr, right: Expr, span: Span) -> Outcome<Option<Expr>> {
        if left.ty.pointee().map(Type::unqualified) != right.ty.pointee().map(Type::unqualified) {
            return Ok(None);
        }
        self.require_steppable_pointer(left.ty, span)?;
        Ok(Some(Expr::prvalue(ExprKind::PointerDifference(left, right), self.db.ptrdiff_type(), span)))
    }

    /// Arithmetic needs a pointer to a complete object type. GCC also steps over `void` and functions by bytes.
    pub(super) fn require_steppable_pointer(&mut self, pointer: Type, span: Span) -> Outcome<()> {
        match pointer.pointee() {
            Some(pointee) if !pointee.is_object() => {
                self.extension_unless_substituting(Problem::NonObjectArithmetic { pointer }, span)
            }
            Some(pointee) if !self.is_complete(pointee, span)? => Err(Problem::IncompleteArithmetic { pointee }.into()),
            _ => Ok(()),
        }
    }
}
