//! The operands and the result of the built-in `<=>`. [expr.spaceship]

use super::comparison::Operands;
use super::is_object_pointer;
use crate::consteval::try_evaluate;
use crate::convert::{bit_field_width, values_of};
use crate::expr::OperatorProblem as Problem;
use crate::prelude::*;
use crate::{decl, lookup};

impl Checker<'_> {
    pub(super) fn three_way_operands(&mut self, left: Expr, right: Expr, span: Span) -> Outcome<Operands> {
        if left.ty.is_array() && right.ty.is_array() {
            return Ok(None);
        }
        let widths = [bit_field_width(self.db, &left)?, bit_field_width(self.db, &right)?];
        let (left, right) = (self.operand_value(left)?, self.operand_value(right)?);
        let (a, b) = (left.ty, right.ty);

        if is_object_pointer(a) && is_object_pointer(b) {
            return self.composite_pointers(left, right);
        }
        if let Some(enumeration) = a.enumeration().filter(|_| a == b) {
            let underlying = decl::enum_info(self.db, enumeration)?.underlying;
            let (left, right) = (self.arithmetic_cast(left, underlying)?, self.arithmetic_cast(right, underlying)?);
            return self.usual_arithmetic_conversions(left, right, span).map(Some);
        }
        let is_numeric = (a.is_arithmetic() && b.is_arithmetic())
            || (a.is_integral() && b.is_unscoped_enum())
            || (a.is_unscoped_enum() && b.is_integral());
        if !is_numeric || a.is_bool() != b.is_bool() {
            return Ok(None);
        }
        let converted = self.usual_arithmetic_conversions(left.clone(), right.clone(), span)?;
        self.refuse_narrowing(&left, widths[0], converted.0.ty)?;
        self.refuse_narrowing(&right, widths[1], converted.0.ty)?;
        Ok(Some(converted))
    }

    /// The usual arithmetic conversions narrow an integer only where they make a negative value unsigned.
    fn refuse_narrowing(&mut self, operand: &Expr, bit_width: Option<u64>, common: Type) -> Outcome<()> {
        let (Some(from), Some(to)) = (values_of(self.db, operand.ty)?, common.integer_format(&self.db.target)) else {
            return Ok(());
        };
        let from = bit_width.map_or(from, |width| from.in_bit_field(width));
        let fits =
            || try_evaluate(self.db, operand).and_then(Constant::as_integer).is_some_and(|value| to.holds(value, from));
        if to.holds_all(from) || operand.value_dependent || fits() {
            return Ok(());
        }
        Err(Problem::NarrowingThreeWay { from: operand.ty, to: common }.into())
    }

    /// The result of `<=>` on converted operands of type `operand`.
    pub(super) fn comparison_category(&mut self, operand: Type, span: Span) -> Outcome<Type> {
        let name = Symbol::new(if operand.is_floating() { "partial_ordering" } else { "strong_ordering" });
        self.library_type(name, "<compare>", span)
    }

    /// The class `std::name`, which `header` must have defined by now.
    pub(in crate::expr) fn library_type(&mut self, name: Symbol, header: &'static str, span: Span) -> Outcome<Type> {
        match lookup::std_type(self.db, name)? {
            Some(ty) if ty.is_class() && (name == sym::TYPE_INFO || self.is_complete(ty, span)?) => Ok(ty),
            _ => Err(Problem::MissingLibraryType { name, header }.into()),
        }
    }
}
