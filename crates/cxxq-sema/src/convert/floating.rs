//! The ranks of floating-point types, and what they say of the extended ones. [conv.rank], [conv.double]
//!
//! The order of `Fundamental` is that of rank and then of subrank.

use std::cmp::Ordering;

use cxxq_base::FloatFormat;

use super::{Side, StandardSequence, Step};
use crate::prelude::*;

/// `None` if neither has all the values of the other, or one is no floating-point type.
pub(crate) fn compare_ranks(db: &Db, a: Type, b: Type) -> Option<Ordering> {
    let rank = |ty: Type| {
        Some(match ty.float_format(&db.target)? {
            FloatFormat::Half | FloatFormat::BFloat => 0,
            FloatFormat::Single => 1,
            // An extended type with the values of both standard ones has the rank of `double`.
            FloatFormat::Double => 2 + u8::from(ty.unqualified() == Type::LONG_DOUBLE),
            FloatFormat::X87 => 4,
            FloatFormat::Quad => 5,
        })
    };
    let order = rank(a)?.cmp(&rank(b)?);
    (order.is_ne() || a.float_format(&db.target) == b.float_format(&db.target)).then_some(order)
}

pub(crate) fn have_equal_rank(db: &Db, a: Type, b: Type) -> bool {
    compare_ranks(db, a, b) == Some(Ordering::Equal)
}

/// Whether only a cast converts the one floating-point type to the other. GNU's `__float128` counts as a standard type,
/// and so do all of them for a compiler that predates the extended ones.
pub(crate) fn needs_cast(db: &Db, from: Type, to: Type) -> bool {
    let is_standard =
        |ty: Type| [Type::FLOAT, Type::DOUBLE, Type::LONG_DOUBLE, Type::FLOAT128].contains(&ty.unqualified());
    db.dialect.has_extended_floats()
        && from.is_floating()
        && to.is_floating()
        && !(is_standard(from) && is_standard(to))
        && compare_ranks(db, from, to).is_none_or(Ordering::is_gt)
}

/// Of two conversions with an end in common, the one between floating-point types of equal rank, and then the one whose
/// other end has the greater subrank. [over.ics.rank]
pub(super) fn keeping_rank(db: &Db, a: &StandardSequence, b: &StandardSequence) -> Option<Side> {
    let keeps = |it: &StandardSequence| it.step == Some(Step::Floating) && have_equal_rank(db, it.from, it.to);
    let (first, second) = match (a.from == b.from, a.to.unqualified() == b.to.unqualified()) {
        _ if !db.dialect.has_extended_floats() || !keeps(a) && !keeps(b) => return None,
        (true, _) => (a.to, b.to),
        (_, true) => (a.from, b.from),
        _ => return None,
    };
    if !first.is_arithmetic() || !second.is_arithmetic() {
        return None;
    }
    Side::having(keeps(a), keeps(b)).or_else(|| Side::lesser(second.fundamental(), first.fundamental()))
}
