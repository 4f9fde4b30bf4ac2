//! The built-in comparisons, and the operands of the relational and equality operators. [expr.rel], [expr.eq]

use hir::ComparisonOperator;

use super::{comparison_name, invalid_operands, is_number_like, is_vector};
use crate::convert::composite_pointer_type;
use crate::expr::OperatorProblem as Problem;
use crate::prelude::*;

pub(super) type Operands = Option<(Expr, Expr)>;

/// A type that may have a composite pointer type with another.
pub(in crate::expr) fn is_pointer_like(ty: Type) -> bool {
    ty.is_pointer() || ty.is_member_pointer() || ty.is_nullptr()
}

impl Checker<'_> {
    pub(super) fn comparison(
        &mut self,
        operator: ComparisonOperator,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let (name, types) = (comparison_name(operator), (left.ty, right.ty));
        let operands = match operator {
            ComparisonOperator::ThreeWay => self.three_way_operands(left, right, span)?,
            ComparisonOperator::Equal | ComparisonOperator::NotEqual => self.equality_operands(left, right, span)?,
            _ => self.relational_operands(left, right, span)?,
        };
        let Some((left, right)) = operands else { return invalid_operands(name, types.0, types.1) };
        if types.0.is_array() && types.1.is_array() && self.since(Edition::Cxx20) {
            self.warn(Problem::DeprecatedArrayComparison {}, span);
        }
        let ty = match operator {
            ComparisonOperator::ThreeWay => self.comparison_category(left.ty, span)?,
            _ => self.truth_type(left.ty)?,
        };
        Ok(Expr::prvalue(ExprKind::Compare(operator, left, right), ty, span))
    }

    fn relational_operands(&mut self, left: Expr, right: Expr, span: Span) -> Outcome<Operands> {
        let (left, right) = (self.operand_value(left)?, self.operand_value(right)?);
        if left.ty.is_pointer() && right.ty.is_pointer() {
            self.composite_pointers(left, right)
        } else if [&left, &right].iter().any(|operand| matches!(operand.ty.kind(), TypeKind::Complex(_))) {
            Ok(None)
        } else {
            self.numeric_operands(left, right, span)
        }
    }

    fn equality_operands(&mut self, left: Expr, right: Expr, span: Span) -> Outcome<Operands> {
        let (left, right) = (self.operand_value(left)?, self.operand_value(right)?);
        if !is_pointer_like(left.ty) && !is_pointer_like(right.ty) {
            return self.numeric_operands(left, right, span);
        }
        match (left.ty.pointee(), right.ty.pointee()) {
            (Some(a), Some(b)) if (a.is_void() && b.is_function()) || (a.is_function() && b.is_void()) => {
                self.extension_unless_substituting(Problem::FunctionAndVoidPointer {}, span)?;
                let ty = left.ty;
                Ok(Some((left, right.converted(Conversion::Reinterpret, ty, Category::Prvalue))))
            }
            _ => self.composite_pointers(left, right),
        }
    }

    fn numeric_operands(&mut self, left: Expr, right: Expr, span: Span) -> Outcome<Operands> {
        if is_number_like(left.ty) && is_number_like(right.ty) {
            self.usual_arithmetic_conversions(left, right, span).map(Some)
        } else if is_vector(left.ty) || is_vector(right.ty) {
            self.vector_operands(left, right)
        } else {
            Ok((left.ty.is_scoped_enum() && left.ty == right.ty).then_some((left, right)))
        }
    }

    /// Converts two prvalues to their composite pointer type, if they have one.
    pub(in crate::expr) fn composite_pointers(&mut self, left: Expr, right: Expr) -> Outcome<Operands> {
        if left.ty == right.ty {
            return Ok(Some((left, right)));
        }
        let Some(composite) = composite_pointer_type(self.db, &left, &right)? else { return Ok(None) };
        self.record_composite_type([left.ty, right.ty], composite);
        Ok(Some((self.convert(left, composite)?, self.convert(right, composite)?)))
    }
}
