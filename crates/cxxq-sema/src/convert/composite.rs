//! The composite pointer type. [expr.type]

use super::is_null_pointer_constant;
use super::qualification::{qualification_combined, without_noexcept};
use crate::class;
use crate::prelude::*;

/// The type that both operands of a pointer comparison or `?:` convert to. They are prvalues. [expr.type]
pub(crate) fn composite_pointer_type(db: &Db, a: &Expr, b: &Expr) -> Outcome<Option<Type>> {
    let is_pointer_like = |expr: &Expr| expr.ty.is_pointer() || expr.ty.is_member_pointer();
    let (first, second) = (a.ty.unqualified(), b.ty.unqualified());
    Ok(match (is_pointer_like(a), is_pointer_like(b)) {
        (true, true) if first == second => Some(first),
        (true, true) => return memoized::composite_pointer_type(db, first, second).clone(),
        (true, false) => is_null_pointer_constant(db, b).then_some(first),
        (false, true) => is_null_pointer_constant(db, a).then_some(second),
        (false, false) => (is_null_pointer_constant(db, a) && is_null_pointer_constant(db, b)).then_some(Type::NULLPTR),
    })
}

mod memoized {
    use crate::prelude::*;

    query!(pub(super) fn composite_pointer_type(a: Type, b: Type) -> Outcome<Option<Type>> = super::of_pointers);
}

fn of_pointers(db: &Db, a: Type, b: Type) -> Outcome<Option<Type>> {
    let (a, b) = match (without_noexcept(a), without_noexcept(b)) {
        (Some(a), None) => (a, b),
        (None, Some(b)) => (a, b),
        _ => (a, b),
    };
    match with_void_pointer(a, b).or_else(|| qualification_combined(db, a, b)) {
        Some(composite) => Ok(Some(composite)),
        None => through_base_class(db, a, b),
    }
}

fn with_void_pointer(a: Type, b: Type) -> Option<Type> {
    let (a, b) = (a.pointee()?, b.pointee()?);
    let applies = (a.is_void() && !b.is_function()) || (b.is_void() && !a.is_function());
    applies.then(|| Type::VOID.qualified(a.cv() | b.cv()).pointer())
}

/// Pointers meet at the base class, and pointers to members at the derived one.
fn through_base_class(db: &Db, a: Type, b: Type) -> Outcome<Option<Type>> {
    Ok(match (a.kind(), b.kind()) {
        (TypeKind::Pointer(a), TypeKind::Pointer(b)) => {
            base_and_derived(db, a, b)?.map(|(base, _)| base.with_cv(a.cv() | b.cv()).pointer())
        }
        (TypeKind::MemberPointer { class: first, member: a }, TypeKind::MemberPointer { class: second, member: b }) => {
            base_and_derived(db, first, second)?.and_then(|(_, derived)| {
                qualification_combined(db, a.member_pointer(derived), b.member_pointer(derived))
            })
        }
        _ => None,
    })
}

fn base_and_derived(db: &Db, a: Type, b: Type) -> Outcome<Option<(Type, Type)>> {
    let (Some(first), Some(second)) = (a.class(), b.class()) else { return Ok(None) };
    if class::is_derived_from(db, second, first)? {
        return Ok(Some((a, b)));
    }
    Ok(class::is_derived_from(db, first, second)?.then_some((b, a)))
}
