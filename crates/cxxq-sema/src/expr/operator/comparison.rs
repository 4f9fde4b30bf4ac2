//! The built-in three-way, relational and equality operators. [expr.spaceship], [expr.rel], [expr.eq]

use hir::ComparisonOperator;

use super::{comparison_name, invalid_operands, is_number_like, is_object_pointer, is_vector};
use crate::consteval::try_evaluate;
use crate::convert::{bit_field_width, composite_pointer_type, values_of};
use crate::expr::OperatorProblem as Problem;
use crate::prelude::*;
use crate::{decl, lookup};

type Operands = Option<(Expr, Expr)>;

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

    fn three_way_operands(&mut self, left: Expr, right: Expr, span: Span) -> Outcome<Operands> {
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
    fn comparison_category(&mut self, operand: Type, span: Span) -> Outcome<Type> {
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
