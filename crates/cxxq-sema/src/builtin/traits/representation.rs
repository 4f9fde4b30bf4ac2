//! The traits that ask how values are represented. [meta.unary.prop], [basic.types.general], [class.mem.general]

use hir::{BinaryOperator, ComparisonOperator};

use crate::class::{self, DataMember, stand_in};
use crate::decl;
use crate::prelude::*;

/// Whether two objects with one value always have the same bytes.
pub(super) fn has_unique_representations(db: &Db, ty: Type) -> Outcome<bool> {
    let ty = ty.innermost_element();
    Ok(match ty.kind() {
        TypeKind::Class(class) => {
            class::is_trivially_copyable(db, ty)? && value_bits(db, class)? == Some(class::extent_of(db, ty)?.size * 8)
        }
        _ => ty.is_integral_or_enum() || ty.is_pointer() || ty.is_member_pointer(),
    })
}

/// How many bits of the class hold its value; `None` if a member has several representations of one value.
fn value_bits(db: &Db, class: Class) -> Outcome<Option<u64>> {
    let mut parts = Vec::new();
    for base in class::bases(db, class)? {
        parts.push(value_bits(db, base.class)?);
    }
    for member in class::data_members(db, class)?.iter().filter(|member| !member.is_padding()) {
        let ty = member.info.ty;
        let bits = class::extent_of(db, ty)?.size * 8;
        parts.push(match ty.class() {
            Some(inner) if member.info.attributes.no_unique_address => value_bits(db, inner)?,
            _ if ty.is_reference() || has_unique_representations(db, ty)? => {
                Some(bits.min(member.info.bit_width.unwrap_or(bits)))
            }
            _ => None,
        });
    }
    if class::is_union(db, class)? {
        return Ok(parts.into_iter().min().flatten());
    }
    Ok(parts.into_iter().sum())
}

/// Whether `==` gives what comparing the bytes would.
pub(super) fn is_trivially_equality_comparable(db: &Db, ty: Type) -> Outcome<bool> {
    Ok(!ty.is_array() && compares_memberwise(db, ty)? && has_unique_representations(db, ty)?)
}

/// Whether `==` comes down to the built-in comparison of each scalar in the object.
fn compares_memberwise(db: &Db, ty: Type) -> Outcome<bool> {
    let Some(class) = ty.class() else { return Ok(!ty.is_enum() && !ty.is_reference()) };
    let operand = stand_in(ty.qualified(Cv::CONST).lvalue_reference());
    let equal = BinaryOperator::Comparison(ComparisonOperator::Equal);
    let comparison = Checker::probe(db).binary(equal, operand.clone(), operand, Span::default()).sfinae()?;
    let Some(&ExprKind::Call { function, .. }) = comparison.as_ref().map(|it| &it.kind) else { return Ok(false) };
    Ok(function.scope() == Scope::Class(class)
        && decl::signature(db, function)?.is(FunctionFlags::DEFAULTED)
        && try_all(class::bases(db, class)?, |base| compares_memberwise(db, base.class.ty()))?
        && try_all(class::data_members(db, class)?, |member| {
            compares_memberwise(db, member.info.ty.innermost_element())
        })?)
}

pub(super) fn are_layout_compatible(db: &Db, a: Type, b: Type) -> Outcome<bool> {
    let (first, second) = match (a.kind(), b.kind()) {
        _ if a.unqualified() == b.unqualified() => return Ok(true),
        (TypeKind::Enum(a), TypeKind::Enum(b)) => {
            return Ok(decl::enum_info(db, a)?.underlying == decl::enum_info(db, b)?.underlying);
        }
        (TypeKind::Class(first), TypeKind::Class(second)) => (first, second),
        _ => return Ok(false),
    };
    let is_union = class::is_union(db, first)?;
    if is_union != class::is_union(db, second)?
        || !class::is_standard_layout(db, a)?
        || !class::is_standard_layout(db, b)?
    {
        return Ok(false);
    }
    let (ours, mut theirs) =
        (class::standard_layout_members(db, first)?, class::standard_layout_members(db, second)?.to_vec());
    for member in ours {
        // The members of unions correspond in any order.
        let candidates = if is_union { theirs.len() } else { theirs.len().min(1) };
        let mut matches =
            (0..candidates).map(|index| correspond(db, member, &theirs[index], is_union).map(|it| it.then_some(index)));
        match matches.find_map(Result::transpose).transpose()? {
            Some(index) => theirs.remove(index),
            None => return Ok(false),
        };
    }
    Ok(theirs.is_empty())
}

/// Whether the two are at one place in the common initial sequence of two standard-layout structs. [class.mem.general]
pub(crate) fn are_corresponding_members(db: &Db, a: (Class, Field), b: (Class, Field)) -> Outcome<bool> {
    for (class, _) in [a, b] {
        if class::is_union(db, class)? || !class::is_standard_layout(db, class.ty())? {
            return Ok(false);
        }
    }
    for (ours, theirs) in class::standard_layout_members(db, a.0)?.iter().zip(class::standard_layout_members(db, b.0)?)
    {
        if !correspond(db, ours, theirs, false)? {
            break;
        } else if (ours.field, theirs.field) == (a.1, b.1) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether two members can be at one place in a common initial sequence.
fn correspond(db: &Db, a: &DataMember, b: &DataMember, in_union: bool) -> Outcome<bool> {
    let align = |it: &DataMember| {
        Ok::<_, Failure>(class::extent_of(db, it.info.ty)?.align.max(it.info.attributes.align.unwrap_or(1)))
    };
    Ok(a.info.bit_width == b.info.bit_width
        && !a.info.attributes.no_unique_address
        && !b.info.attributes.no_unique_address
        && are_layout_compatible(db, a.info.ty, b.info.ty)?
        && (in_union || align(a)? == align(b)?))
}
