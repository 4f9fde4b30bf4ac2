//! The operands and results of operators on GNU's vectors, which work element by element.

use super::arithmetic::component_type;
use super::{is_number_like, is_vector};
use crate::class::extent_of;
use crate::prelude::*;

impl Checker<'_> {
    /// Brings two operands, of which at least one is a vector, to one vector type. `None` if they have none.
    pub(in crate::expr) fn vector_operands(&mut self, left: Expr, right: Expr) -> Outcome<Option<(Expr, Expr)>> {
        let (left, right) = (self.operand_value(left)?, self.operand_value(right)?);
        let vector = if is_vector(left.ty) { left.ty } else { right.ty };
        Ok(self.as_vector(left, vector)?.zip(self.as_vector(right, vector)?))
    }

    /// A scalar is repeated in each element, and a vector whose elements differ only in sign is reinterpreted.
    pub(in crate::expr) fn as_vector(&mut self, value: Expr, vector: Type) -> Outcome<Option<Expr>> {
        let element = component_type(vector);
        if value.ty == vector {
            Ok(Some(value))
        } else if is_vector(value.ty) {
            let is_alike = component_type(value.ty).is_integral() == element.is_integral()
                && self.truth_type(value.ty)? == self.truth_type(vector)?;
            Ok(is_alike.then(|| value.converted(Conversion::BitCast, vector, Category::Prvalue)))
        } else if is_number_like(value.ty) && (element.is_floating() || !value.ty.is_floating()) {
            Ok(Some(self.arithmetic_cast(value, element)?.converted(Conversion::Splat, vector, Category::Prvalue)))
        } else {
            Ok(None)
        }
    }

    /// The result of comparing two `operand`s: `bool` or, for vectors, one of signed integers of their elements' size.
    pub(super) fn truth_type(&mut self, operand: Type) -> Outcome<Type> {
        let TypeKind::Vector(element, length) = operand.kind() else { return Ok(Type::BOOL) };
        let integer = match extent_of(self.db, element)?.size {
            1 => Type::SIGNED_CHAR,
            2 => Type::SHORT,
            4 => Type::INT,
            8 if self.db.target.long_size == 8 => Type::LONG,
            8 => Type::LONG_LONG,
            _ => Type::INT128,
        };
        Ok(Type::new(TypeKind::Vector(integer, length)))
    }
}
