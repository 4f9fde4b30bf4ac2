//! Promotions and the usual arithmetic conversions. [conv.prom], [conv.rank], [expr.arith.conv]

use super::{ConversionProblem, Operand};
use crate::decl;
use crate::prelude::*;

/// What the integral promotions can give, in the order in which they are tried.
pub(crate) const PROMOTED_INTEGRAL: [Type; 6] =
    [Type::INT, Type::UNSIGNED_INT, Type::LONG, Type::UNSIGNED_LONG, Type::LONG_LONG, Type::UNSIGNED_LONG_LONG];

fn first_that_holds(db: &Db, types: &[Type], values: IntegerFormat) -> Option<Type> {
    types.iter().copied().find(|ty| ty.integer_format(&db.target).is_some_and(|format| format.holds_all(values)))
}

/// The values of an integral type or an enumeration.
pub(crate) fn values_of(db: &Db, ty: Type) -> Outcome<Option<IntegerFormat>> {
    Ok(match ty.enumeration() {
        Some(enumeration) => Some(decl::enum_info(db, enumeration)?.values),
        None => ty.integer_format(&db.target),
    })
}

impl IntegerFormat {
    /// The values of a bit-field of this type. Bits beyond the type's own are padding. [class.bit]
    pub(crate) fn in_bit_field(self, width: u64) -> Self {
        Self { width: width.min(self.width.into()) as u32, ..self }
    }
}

/// The type after the integral promotions, or the same one without qualifiers. [conv.prom]
pub(crate) fn promoted_type(db: &Db, ty: Type) -> Outcome<Type> {
    let ty = ty.unqualified();
    Ok(match ty.kind() {
        TypeKind::Fundamental(fundamental) if fundamental < Fundamental::Int => ty
            .integer_format(&db.target)
            .and_then(|values| first_that_holds(db, &PROMOTED_INTEGRAL, values))
            .unwrap_or(ty),
        TypeKind::Enum(enumeration) if !enumeration.scoped && !ty.is_dependent() => {
            decl::enum_info(db, enumeration)?.promoted
        }
        _ => ty,
    })
}

/// What `operand` promotes to as a bit-field, if it is one that `int` or `unsigned` can hold. [conv.prom]
pub(super) fn promoted_bit_field(db: &Db, operand: Operand<'_>) -> Outcome<Option<Type>> {
    let Some(format) = operand.ty.integer_format(&db.target) else { return Ok(None) };
    let Some(width) = operand.bit_field_width(db)? else { return Ok(None) };
    Ok(first_that_holds(db, &PROMOTED_INTEGRAL[..2], format.in_bit_field(width)))
}

/// Whether `from`, of the integral or unscoped enumeration type `ty`, becomes the integral type `to` by promotion.
pub(super) fn is_integral_promotion(db: &Db, from: Operand<'_>, ty: Type, to: Type) -> Outcome<bool> {
    if let Some(enumeration) = ty.enumeration() {
        let info = decl::enum_info(db, enumeration)?;
        return Ok(to == info.promoted || (info.is_fixed && to == info.underlying.unqualified()));
    }
    Ok(promoted_type(db, ty)? == to
        || (PROMOTED_INTEGRAL[..2].contains(&to) && promoted_bit_field(db, from)? == Some(to)))
}

/// The type that the usual arithmetic conversions give two promoted arithmetic types. [expr.arith.conv]
pub(crate) fn common_arithmetic_type(db: &Db, a: Type, b: Type) -> Outcome<Type> {
    let (a, b) = (a.unqualified(), b.unqualified());
    let no_common_type = || Err(ConversionProblem::NoCommonType { a, b }.into());
    let (first, second) = match (a.kind(), b.kind()) {
        _ if a == b => return Ok(a),
        (TypeKind::Complex(_), _) | (_, TypeKind::Complex(_)) => {
            let real = |ty: Type| if let TypeKind::Complex(part) = ty.kind() { part } else { ty };
            return Ok(Type::new(TypeKind::Complex(common_arithmetic_type(db, real(a), real(b))?)));
        }
        (TypeKind::Fundamental(first), TypeKind::Fundamental(second)) if a.is_arithmetic() && b.is_arithmetic() => {
            (first, second)
        }
        _ => return no_common_type(),
    };
    // The order of `Fundamental` is that of rank, with each signed type just before its unsigned one.
    // A `_BitInt` ranks by its width, and below any other type of that width.
    let is_bit_int = |it| matches!(it, Fundamental::BitInt { .. });
    let is_first_lower = match (a.integer_format(&db.target), b.integer_format(&db.target)) {
        (Some(x), Some(y)) if is_bit_int(first) || is_bit_int(second) => {
            (x.width, !is_bit_int(first), !x.signed) < (y.width, !is_bit_int(second), !y.signed)
        }
        _ => first < second,
    };
    let (lower, higher) = if is_first_lower { (a, b) } else { (b, a) };
    if (lower, higher) == (Type::BFLOAT16, Type::FLOAT16) {
        return no_common_type();
    }
    Ok(match (lower.integer_format(&db.target), higher.integer_format(&db.target)) {
        (Some(low), Some(high)) if high.signed && !high.holds_all(low) => corresponding_unsigned(higher),
        _ => higher,
    })
}

fn corresponding_unsigned(ty: Type) -> Type {
    match ty.fundamental() {
        Some(Fundamental::Short) => Type::UNSIGNED_SHORT,
        Some(Fundamental::Int) => Type::UNSIGNED_INT,
        Some(Fundamental::Long) => Type::UNSIGNED_LONG,
        Some(Fundamental::LongLong) => Type::UNSIGNED_LONG_LONG,
        Some(Fundamental::Int128) => Type::UNSIGNED_INT128,
        _ => ty,
    }
}
