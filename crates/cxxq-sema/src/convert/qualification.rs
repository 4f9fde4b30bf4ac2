//! Similar types, qualification conversions and the function pointer conversion. [conv.qual], [conv.fctptr]
//!
//! An array has the qualifiers of its element, so here it is part of the level that points to it.

use crate::prelude::*;

/// What a pointer or pointer to member points to.
pub(crate) fn next_level(ty: Type) -> Option<Type> {
    match ty.kind() {
        TypeKind::Pointer(inner) | TypeKind::MemberPointer { member: inner, .. } => Some(inner),
        _ => None,
    }
}

/// What two pointers, or two pointers to members of one class, point to.
fn pointees(a: Type, b: Type) -> Option<(Type, Type)> {
    match (a.kind(), b.kind()) {
        (TypeKind::Pointer(a), TypeKind::Pointer(b)) => Some((a, b)),
        (TypeKind::MemberPointer { class, member: a }, TypeKind::MemberPointer { class: other, member: b }) => {
            (class == other).then_some((a, b))
        }
        _ => None,
    }
}

/// The elements of two arrays whose bounds agree, with the bound that both convert to.
fn elements(db: &Db, a: Type, b: Type) -> Option<(Type, Type, Bound)> {
    let (TypeKind::Array(a, first), TypeKind::Array(b, second)) = (a.kind(), b.kind()) else { return None };
    if first == second {
        return Some((a, b, first));
    }
    let one_is_unknown = first == Bound::Unknown || second == Bound::Unknown;
    (one_is_unknown && db.since(Edition::Cxx20)).then_some((a, b, Bound::Unknown))
}

/// [conv.qual]
pub(crate) fn are_similar(db: &Db, mut a: Type, mut b: Type) -> bool {
    while a.unqualified() != b.unqualified() {
        match pointees(a, b).or_else(|| elements(db, a, b).map(|(a, b, _)| (a, b))) {
            Some(inner) => (a, b) = inner,
            None => return false,
        }
    }
    true
}

/// Whether a prvalue `from` becomes `to` by a qualification conversion, or is already that type. [conv.qual]
pub(crate) fn is_qualification_convertible(db: &Db, mut from: Type, mut to: Type) -> bool {
    let mut const_so_far = true;
    while from.unqualified() != to.unqualified() {
        let Some(inner) = pointees(from, to) else { return false };
        (from, to) = inner;
        let mut changes = from.cv() != to.cv();
        while let Some((from_element, to_element, bound)) = elements(db, from, to) {
            if !matches!(to.kind(), TypeKind::Array(_, wanted) if wanted == bound) {
                return false;
            }
            changes |= !matches!(from.kind(), TypeKind::Array(_, had) if had == bound);
            (from, to) = (from_element, to_element);
        }
        if !to.cv().contains(from.cv()) || (changes && !const_so_far) {
            return false;
        }
        const_so_far &= to.is_const();
    }
    true
}

/// The qualification-combined type of two similar pointers or pointers to members. [conv.qual]
pub(super) fn qualification_combined(db: &Db, a: Type, b: Type) -> Option<Type> {
    combine_beneath(db, a, b).map(|(combined, _)| combined)
}

/// The unqualified combination of `a` and `b`, and whether some level beneath their top differs from either.
fn combine_beneath(db: &Db, a: Type, b: Type) -> Option<(Type, bool)> {
    if a.unqualified() == b.unqualified() {
        return Some((a.unqualified(), false));
    }
    let (inner_a, inner_b) = pointees(a, b)?;
    let level = combine_level(db, inner_a, inner_b)?;
    let combined = match a.kind() {
        TypeKind::MemberPointer { class, .. } => level.member_pointer(class),
        _ => level.pointer(),
    };
    Some((combined, true))
}

fn combine_level(db: &Db, a: Type, b: Type) -> Option<Type> {
    if let Some((a, b, bound)) = elements(db, a, b) {
        return Some(combine_level(db, a, b)?.array(bound));
    }
    let (combined, differs) = combine_beneath(db, a, b)?;
    Some(combined.qualified(a.cv() | b.cv() | if differs { Cv::CONST } else { Cv::empty() }))
}

/// A function type, or a pointer or pointer to member of one, without its `noexcept`; `None` if it has none.
pub(crate) fn without_noexcept(ty: Type) -> Option<Type> {
    let strip = |ty: Type| {
        let function = ty.function().filter(|function| function.noexcept == Noexcept::Yes)?;
        Some(FunctionTypeData { noexcept: Noexcept::No, ..*function }.into_type())
    };
    match ty.kind() {
        TypeKind::Pointer(pointee) => strip(pointee).map(Type::pointer),
        TypeKind::MemberPointer { class, member } => strip(member).map(|member| member.member_pointer(class)),
        _ => strip(ty),
    }
}
