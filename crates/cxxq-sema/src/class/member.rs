//! The member declarations, data members and subobjects of a class. [class.mem.general]

use std::sync::Arc;

use cxxq_outline::{Entry, Item};

use super::{ClassProblem, bases, definition, is_abstract, is_complete, members, virtual_bases};
use crate::decl::{self, FieldInfo};
use crate::prelude::*;
use crate::template;

/// Its member declarations, friends included; none if it is incomplete.
pub(crate) fn member_items(db: &Db, class: Class) -> Outcome<&[Arc<Item>]> {
    Ok(members(db, class)?.map_or(&[], |members| members.items()))
}

pub(crate) fn has_friends(db: &Db, class: Class) -> Outcome<bool> {
    Ok(member_items(db, class)?.iter().any(|item| item.flags.contains(ItemFlags::FRIEND)))
}

/// Every entry of the class's member declarations, friends included, in order.
pub(super) fn entries(db: &Db, class: Class) -> Outcome<impl Iterator<Item = &Entry>> {
    Ok(member_items(db, class)?.iter().flat_map(|item| &item.entries))
}

/// The entries of the members of that name, using-declarations included.
pub(super) fn entries_named(db: &Db, class: Class, name: Name) -> Outcome<&[Entry]> {
    Ok(members(db, class)?.map_or(&[], |members| members.named(name)))
}

/// Where the class is defined.
pub(super) fn class_site(db: &Db, class: Class) -> Option<Site> {
    match class.tag {
        Tag::Closure(_) => Function::new(FunctionOrigin::Lambda(class)).site(),
        _ => Some(definition(db, class).ok()??.decl.site()),
    }
}

/// The non-static data members in order, with anonymous unions and unnamed bit-fields. A closure's are its captures.
pub(crate) fn fields(db: &Db, class: Class) -> Outcome<&[Field]> {
    if class.is_closure() {
        return Ok(decl::closure_fields(db, class)?.as_slice());
    }
    Ok(declared_fields(db, class).as_ref()?)
}

query!(fn declared_fields(class: Class) -> Outcome<Vec<Field>> = compute_fields);

fn compute_fields(db: &Db, class: Class) -> Outcome<Vec<Field>> {
    let is_other = ItemFlags::FUNCTION | ItemFlags::STATIC | ItemFlags::FRIEND | ItemFlags::HAS_TEMPLATE_HEAD;
    let may_be_field = |entry: &&Entry| {
        entry.kind == EntryKind::AnonymousMember
            || entry.kind == EntryKind::Declarator && !entry.flags.intersects(is_other)
    };
    let declarations = entries(db, class)?.filter(may_be_field).map(|entry| Decl::new(Scope::Class(class), entry));
    let field = |decl| Field::declared(class, decl);
    Ok(declarations.filter(|&decl| decl::is_field(db, decl)).map(field).collect())
}

/// One of `fields`, with what its declaration says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DataMember {
    pub field: Field,
    pub info: FieldInfo,
}

impl DataMember {
    /// Its class, or that of its elements.
    pub(crate) fn class(&self) -> Option<Class> {
        self.info.ty.innermost_element().class()
    }

    pub(crate) fn access(&self) -> Access {
        self.field.decl().map_or(Access::Private, |decl| decl.access)
    }

    pub(crate) fn site(&self) -> Option<Site> {
        self.field.decl().map(Decl::site)
    }

    /// An unnamed bit-field, which is no member and is never initialized. [class.bit]
    pub(crate) fn is_padding(&self) -> bool {
        self.info.bit_width.is_some() && self.field.name().is_none()
    }

    pub(crate) fn is_flexible_array(&self) -> bool {
        matches!(self.info.ty.kind(), TypeKind::Array(_, Bound::Unknown))
    }

    /// The class of an anonymous union or struct.
    pub(crate) fn anonymous_class(&self) -> Option<Class> {
        self.class().filter(|_| self.field.is_anonymous_member())
    }

    /// Whether it has a default member initializer or, being anonymous, has a member with one.
    pub(crate) fn has_initializer(&self, db: &Db) -> Outcome<bool> {
        match self.anonymous_class() {
            Some(class) => try_any(data_members(db, class)?, |member| member.has_initializer(db)),
            None => Ok(self.info.has_initializer),
        }
    }
}

/// It fails unless every subobject at any depth is complete and none contains itself, so a rule that starts here may
/// recurse over subobjects freely.
pub(crate) fn data_members(db: &Db, class: Class) -> Outcome<&[DataMember]> {
    Ok(complete_data_members(db, class).as_ref()?)
}

query!(fn complete_data_members(class: Class) -> Outcome<Vec<DataMember>> = compute_data_members);

fn compute_data_members(db: &Db, class: Class) -> Outcome<Vec<DataMember>> {
    let _depth = template::Depth::enter(db, super::class_env(db, class)?)?;
    for base in bases(db, class)? {
        data_members(db, base.class)?;
    }
    let member = |&field: &Field| {
        let member = DataMember { field, info: decl::field_info(db, field)? };
        let element = member.info.ty.innermost_element();
        let is_whole = is_complete(db, element)?
            && match element.class().filter(|_| !element.is_dependent()).map(|inner| data_members(db, inner)) {
                Some(Err(failure)) if failure.is_cycle() => false,
                Some(Err(failure)) => return Err(failure.located_if_known(member.site())),
                _ => true,
            };
        if is_whole {
            return Ok(member);
        }
        let failure = Failure::from(ClassProblem::IncompleteMember { field, ty: member.info.ty }).hardened();
        Err(failure.located_if_known(member.site()).within(Need::Class(class)))
    };
    fields(db, class)?.iter().map(member).collect()
}

/// The bases that a constructor initializes, in order. An abstract class never has its virtual ones to do. [special]
pub(super) fn constructed_bases(db: &Db, class: Class) -> Outcome<SmallVec<[Class; 4]>> {
    let mut constructed = SmallVec::from_slice(virtual_bases(db, class)?);
    if !constructed.is_empty() && is_abstract(db, class)? {
        constructed.clear();
    }
    constructed.extend(bases(db, class)?.iter().filter(|base| !base.is_virtual).map(|base| base.class));
    Ok(constructed)
}
