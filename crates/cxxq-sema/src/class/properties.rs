//! The properties of classes, and of the types made from them. [class.prop], [dcl.init.aggr], [basic.types.general]

use SpecialMember::*;

use super::virtual_bases;
use super::{DataMember, all_bases, base_path, bases, constructors, data_members, declared_functions};
use super::{declares_constructor, destructor, eligible_members, fields, inherited_constructor_bases, is_constexpr};
use super::{is_deleted, is_polymorphic, is_trivial, is_union, is_user_provided, select, special_member_kind};
use crate::decl;
use crate::overload::Choice;
use crate::prelude::*;

/// Declares a memoized property of a complete class.
macro_rules! property {
    ($(#[$meta:meta])* $name:ident = $compute:ident) => {
        $(#[$meta])*
        pub(crate) fn $name(db: &Db, class: Class) -> Outcome<bool> {
            query!(fn $name(class: Class) -> Outcome<bool> = $compute);
            $name(db, class).clone()
        }
    };
}

/// For a property that every scalar has, and that an array has if its elements do.
fn holds_of_elements(db: &Db, ty: Type, of_class: fn(&Db, Class) -> Outcome<bool>) -> Outcome<bool> {
    let element = ty.innermost_element();
    match element.kind() {
        TypeKind::Class(class) => of_class(db, class),
        _ => Ok(element.is_scalar() || matches!(element.kind(), TypeKind::Vector(..))),
    }
}

fn real_members(db: &Db, class: Class) -> Outcome<impl Iterator<Item = &DataMember> + Clone> {
    Ok(data_members(db, class)?.iter().filter(|member| !member.is_padding()))
}

/// Whether its objects point to a virtual table.
pub(crate) fn is_dynamic(db: &Db, class: Class) -> Outcome<bool> {
    Ok(is_polymorphic(db, class)? || !virtual_bases(db, class)?.is_empty())
}

property! {
    /// [dcl.init.aggr]
    is_aggregate = compute_aggregate
}

fn compute_aggregate(db: &Db, class: Class) -> Outcome<bool> {
    let forbids = |constructor| {
        Ok(is_user_provided(db, constructor)? || decl::signature(db, constructor)?.is(FunctionFlags::EXPLICIT))
    };
    if class.is_closure()
        || declares_constructor(db, class)?
            && (db.since(Edition::Cxx20) || try_any(declared_functions(db, class, Name::Constructor)?, forbids)?)
    {
        return Ok(false);
    }
    let allows = |base: &super::Base| db.since(Edition::Cxx17) && base.access == Access::Public;
    if !bases(db, class)?.iter().all(allows)
        || is_dynamic(db, class)?
        || !inherited_constructor_bases(db, class)?.is_empty()
    {
        return Ok(false);
    }
    let is_hidden =
        |decl: Decl| decl.access != Access::Public && (decl.name.is_some() || decl.kind == EntryKind::AnonymousMember);
    if fields(db, class)?.iter().any(|field| field.decl().is_some_and(is_hidden)) {
        return Ok(false);
    }
    Ok(db.since(Edition::Cxx14) || !try_any(data_members(db, class)?, |member| member.has_initializer(db))?)
}

property! {
    /// [dcl.init.general]
    is_const_default_constructible = compute_const_default_constructible
}

fn compute_const_default_constructible(db: &Db, class: Class) -> Outcome<bool> {
    if let Choice::Best(chosen) = select(db, class.ty(), DefaultConstructor, Cv::empty())?
        && is_user_provided(db, chosen.function)?
    {
        return Ok(true);
    }
    let members = real_members(db, class)?;
    if is_union(db, class)? {
        return Ok(members.clone().next().is_none() || try_any(members, |member| member.has_initializer(db))?);
    }
    let is_initialized = |member: &DataMember| {
        Ok(member.info.has_initializer
            || member.info.is_mutable
            || try_any(member.class(), |it| is_const_default_constructible(db, it))?)
    };
    Ok(try_all(members, is_initialized)?
        && try_all(bases(db, class)?, |base| is_const_default_constructible(db, base.class))?)
}

/// Whether every eligible special member of that kind is trivial.
pub(crate) fn are_all_trivial(db: &Db, class: Class, kind: SpecialMember) -> Outcome<bool> {
    try_all(eligible_members(db, class, kind)?, |function| is_trivial(db, function))
}

/// Whether there is an eligible special member of that kind, and every one is trivial.
pub(crate) fn has_trivial(db: &Db, class: Class, kind: SpecialMember) -> Outcome<bool> {
    let eligible = eligible_members(db, class, kind)?;
    Ok(!eligible.is_empty() && try_all(eligible, |function| is_trivial(db, function))?)
}

pub(crate) fn is_trivially_copyable(db: &Db, ty: Type) -> Outcome<bool> {
    holds_of_elements(db, ty, is_trivially_copyable_class)
}

property!(is_trivially_copyable_class = compute_trivially_copyable);

fn compute_trivially_copyable(db: &Db, class: Class) -> Outcome<bool> {
    let kinds = [Destructor, CopyConstructor, MoveConstructor, CopyAssignment, MoveAssignment];
    try_all(kinds, |kind| are_all_trivial(db, class, kind))
}

pub(crate) fn is_trivial_type(db: &Db, ty: Type) -> Outcome<bool> {
    holds_of_elements(db, ty, |db, class| {
        Ok(has_trivial(db, class, DefaultConstructor)? && is_trivially_copyable_class(db, class)?)
    })
}

property! {
    /// Whether a subobject of the class can have no size. [meta.unary.prop]
    is_empty = compute_empty
}

fn compute_empty(db: &Db, class: Class) -> Outcome<bool> {
    Ok(class.tag != Tag::VaList
        && !is_dynamic(db, class)?
        && try_all(data_members(db, class)?, |member| has_no_size(db, member))?
        && try_all(bases(db, class)?, |base| is_empty(db, base.class))?)
}

/// [intro.object]
pub(super) fn has_no_size(db: &Db, member: &DataMember) -> Outcome<bool> {
    let overlapping = member.info.ty.class().filter(|_| member.info.attributes.no_unique_address);
    Ok(member.info.bit_width == Some(0) || try_any(overlapping, |class| is_empty(db, class))?)
}

pub(crate) fn is_standard_layout(db: &Db, ty: Type) -> Outcome<bool> {
    holds_of_elements(db, ty, is_standard_layout_class)
}

property!(is_standard_layout_class = compute_standard_layout);

fn compute_standard_layout(db: &Db, class: Class) -> Outcome<bool> {
    let members = real_members(db, class)?;
    let access = members.clone().next().map(DataMember::access);
    let is_plain = |member: &DataMember| {
        Ok(Some(member.access()) == access
            && !member.info.ty.is_reference()
            && try_all(member.class(), |it| is_standard_layout_class(db, it))?)
    };
    let is_plain_base = |&base: &Class| {
        Ok(is_standard_layout_class(db, base)? && !base_path(db, class, base)?.is_some_and(|path| path.is_ambiguous))
    };
    let ancestors = all_bases(db, class)?;
    if is_dynamic(db, class)? || !try_all(members, is_plain)? || !try_all(ancestors, is_plain_base)? {
        return Ok(false);
    }
    let mut holders = 0;
    for &holder in std::iter::once(&class).chain(ancestors) {
        holders += usize::from(!data_members(db, holder)?.is_empty());
    }
    Ok(holders <= 1 && (ancestors.is_empty() || !starts_with_any(db, class, ancestors)?))
}

/// The data members of a standard-layout class, which one class of its hierarchy declares.
pub(crate) fn standard_layout_members(db: &Db, class: Class) -> Outcome<&[DataMember]> {
    for &holder in std::iter::once(&class).chain(all_bases(db, class)?) {
        let members = data_members(db, holder)?;
        if !members.is_empty() {
            return Ok(members);
        }
    }
    Ok(&[])
}

/// Whether a member that may lie at offset zero, at any depth, has one of those classes or is derived from one.
fn starts_with_any(db: &Db, class: Class, classes: &[Class]) -> Outcome<bool> {
    let is_union = is_union(db, class)?;
    let mut is_first = true;
    for member in standard_layout_members(db, class)?.iter().filter(|member| !member.is_padding()) {
        let has_no_size = has_no_size(db, member)?;
        if let Some(inner) = member.class().filter(|_| is_first || is_union || has_no_size)
            && (classes.contains(&inner)
                || all_bases(db, inner)?.iter().any(|it| classes.contains(it))
                || starts_with_any(db, inner, classes)?)
        {
            return Ok(true);
        }
        is_first &= has_no_size;
    }
    Ok(false)
}

/// As the edition defines it. [depr.meta.types]
pub(crate) fn is_pod(db: &Db, ty: Type) -> Outcome<bool> {
    if !db.since(Edition::Cxx11) {
        return holds_of_elements(db, ty, is_pod_for_layout);
    }
    Ok(is_trivial_type(db, ty)? && is_standard_layout(db, ty)?)
}

property! {
    /// Whether it is a POD as C++03 defines one. The Itanium ABI never reuses the tail padding of such a class.
    is_pod_for_layout = compute_pod_for_layout
}

fn compute_pod_for_layout(db: &Db, class: Class) -> Outcome<bool> {
    if class.is_closure() || !bases(db, class)?.is_empty() || is_polymorphic(db, class)? {
        return Ok(false);
    }
    let mut declared = declared_functions(db, class, Name::Constructor)?.to_vec();
    for kind in [CopyAssignment, MoveAssignment, Destructor] {
        declared.extend(super::declared_special(db, class, kind)?);
    }
    let is_plain = |member: &DataMember| {
        Ok(member.access() == Access::Public
            && !member.info.has_initializer
            && holds_of_elements(db, member.info.ty, is_pod_for_layout)?)
    };
    Ok(!try_any(declared, |function| is_user_provided(db, function))? && try_all(real_members(db, class)?, is_plain)?)
}

/// [basic.types.general]
pub(crate) fn is_literal_type(db: &Db, ty: Type) -> Outcome<bool> {
    match ty.kind() {
        _ if ty.is_dependent() || ty.is_reference() => Ok(true),
        _ if ty.is_void() => Ok(db.since(Edition::Cxx14)),
        TypeKind::Atomic(value) => is_literal_type(db, value),
        TypeKind::Array(_, Bound::Variable) => Ok(false),
        _ => holds_of_elements(db, ty, is_literal_class),
    }
}

property!(is_literal_class = compute_literal);

fn compute_literal(db: &Db, class: Class) -> Outcome<bool> {
    let destructor = destructor(db, class)?;
    if !is_trivial(db, destructor)? && !is_constexpr(db, destructor)?
        || db.since(Edition::Cxx20) && decl::signature(db, destructor)?.is(FunctionFlags::DELETED)
        || !virtual_bases(db, class)?.is_empty()
    {
        return Ok(false);
    }
    let is_literal = |member: &DataMember| Ok(!member.info.ty.is_volatile() && is_literal_type(db, member.info.ty)?);
    let members = real_members(db, class)?;
    let has_literal_parts = match is_union(db, class)? {
        true => members.clone().next().is_none() || try_any(members, is_literal)?,
        false => try_all(members, is_literal)? && try_all(bases(db, class)?, |base| is_literal_class(db, base.class))?,
    };
    if class.is_closure() {
        return Ok(has_literal_parts && db.since(Edition::Cxx17));
    }
    let makes_constants = |Overload { function, .. }| match special_member_kind(db, function)? {
        Some(CopyConstructor | MoveConstructor) => Ok(false),
        _ => Ok(is_constexpr(db, function)? || is_trivial(db, function)?),
    };
    Ok(has_literal_parts && (is_aggregate(db, class)? || try_any(constructors(db, class)?, makes_constants)?))
}

/// [basic.types.general], [class.prop]
pub(crate) fn is_implicit_lifetime(db: &Db, ty: Type) -> Outcome<bool> {
    if ty.is_array() {
        return Ok(true);
    }
    holds_of_elements(db, ty, |db, class| {
        let destructor = destructor(db, class)?;
        if is_aggregate(db, class)? && !is_user_provided(db, destructor)? {
            return Ok(true);
        }
        let is_usable = |function| Ok(is_trivial(db, function)? && !is_deleted(db, function)?);
        let kinds = [DefaultConstructor, CopyConstructor, MoveConstructor];
        Ok(is_usable(destructor)? && try_any(kinds, |kind| try_any(eligible_members(db, class, kind)?, is_usable))?)
    })
}
