//! Finds the standard conversion sequence between two types. [conv]

use super::arithmetic::is_integral_promotion;
use super::qualification::without_noexcept;
use super::{Adjustment, Operand, StandardSequence, Step, is_qualification_convertible};
use crate::class;
use crate::prelude::*;

/// The value type of an `_Atomic` type, or else the type itself.
pub(crate) fn without_atomic(ty: Type) -> Type {
    if let TypeKind::Atomic(value) = ty.kind() { value } else { ty }
}

/// `to` is no reference. A class converts to itself and its bases, as [over.best.ics] has it.
pub(crate) fn standard_conversion(db: &Db, from: Operand<'_>, to: Type) -> Outcome<Option<StandardSequence>> {
    let (source, target) = (without_atomic(from.ty.decayed()), without_atomic(to.unqualified()));
    let found = |step, adjustment| StandardSequence { from: source, to: target, step, adjustment, binding: None };
    if source == target {
        return Ok((!source.is_void() && !source.is_pseudo()).then(|| found(None, None)));
    }
    let step = match (source.kind(), target.kind()) {
        (TypeKind::Class(derived), TypeKind::Class(base)) => {
            class::is_derived_from(db, derived, base)?.then_some(Step::DerivedToBase)
        }
        (TypeKind::Pointer(pointee), TypeKind::Pointer(wanted)) => {
            return Ok(pointer_conversion(db, from, pointee, wanted)?.map(|(step, last)| found(step, last)));
        }
        (TypeKind::MemberPointer { class: base, member }, TypeKind::MemberPointer { class: derived, .. }) => {
            let Some(last) = adjustment(db, member.member_pointer(derived), target) else { return Ok(None) };
            match (derived.class(), base.class()) {
                _ if base == derived => return Ok(Some(found(None, last))),
                (Some(derived), Some(base)) if class::is_derived_from(db, derived, base)? => {
                    return Ok(Some(found(Some(Step::MemberToDerived), last)));
                }
                _ => None,
            }
        }
        (_, TypeKind::Pointer(_) | TypeKind::MemberPointer { .. } | TypeKind::Fundamental(Fundamental::Nullptr)) => {
            from.is_null_pointer_constant(db).then_some(Step::NullPointer)
        }
        (TypeKind::Pointer(_) | TypeKind::MemberPointer { .. } | TypeKind::Complex(_), TypeKind::Fundamental(_)) => {
            target.is_bool().then_some(Step::Boolean)
        }
        (TypeKind::Complex(_), TypeKind::Complex(_)) => Some(Step::Complex),
        (TypeKind::Vector(..), TypeKind::Vector(..)) => {
            (class::extent_of(db, source)?.size == class::extent_of(db, target)?.size).then_some(Step::Vector)
        }
        _ if !source.is_arithmetic() && !source.is_unscoped_enum() => None,
        (_, TypeKind::Complex(_)) => Some(Step::Complex),
        _ if super::needs_cast(db, source, target) => None,
        _ if target.is_arithmetic() => Some(arithmetic_step(db, from, source, target)?),
        _ => None,
    };
    Ok(step.map(|step| found(Some(step), None)))
}

/// Between two different types, each arithmetic or an enumeration.
/// [conv.fpprom], [conv.integral], [conv.double], [conv.fpint], [conv.bool]
pub(super) fn arithmetic_step(db: &Db, from: Operand<'_>, source: Type, target: Type) -> Outcome<Step> {
    Ok(match (source.is_floating(), target.is_floating()) {
        (true, true) if (source, target) == (Type::FLOAT, Type::DOUBLE) => Step::FloatingPromotion,
        (true, true) => Step::Floating,
        (false, false) if !source.is_scoped_enum() && is_integral_promotion(db, from, source, target)? => {
            Step::IntegralPromotion
        }
        _ if target.is_bool() => Step::Boolean,
        (false, false) => Step::Integral,
        _ => Step::FloatingIntegral,
    })
}

/// `Some(None)` if the two pointers, or pointers to members, have the same type.
fn adjustment(db: &Db, from: Type, to: Type) -> Option<Option<Adjustment>> {
    if from == to {
        Some(None)
    } else if is_qualification_convertible(db, from, to) {
        Some(Some(Adjustment::Qualification))
    } else {
        (without_noexcept(from) == Some(to)).then_some(Some(Adjustment::FunctionPointer))
    }
}

/// From a pointer to `pointee` to a pointer to `wanted`, which differ. [conv.ptr]
fn pointer_conversion(
    db: &Db,
    from: Operand<'_>,
    pointee: Type,
    wanted: Type,
) -> Outcome<Option<(Option<Step>, Option<Adjustment>)>> {
    if let Some(last) = adjustment(db, pointee.pointer(), wanted.pointer()) {
        return Ok(Some((None, last)));
    }
    if !wanted.cv().contains(pointee.cv()) {
        let had_the_conversion = wanted == Type::CHAR || wanted == Type::WCHAR;
        let is_writable_string = had_the_conversion && pointee.unqualified() == wanted && from.is_string_literal();
        return Ok(is_writable_string.then_some((None, Some(Adjustment::WritableString))));
    }
    let step = match (pointee.class(), wanted.class()) {
        _ if wanted.is_void() && !pointee.is_function() => Step::VoidPointer,
        (Some(derived), Some(base)) if class::is_derived_from(db, derived, base)? => Step::DerivedToBase,
        _ => return Ok(None),
    };
    Ok(Some((Some(step), (wanted.cv() != pointee.cv()).then_some(Adjustment::Qualification))))
}
