//! Lookup in a class and its bases. [class.member.lookup]

use cxxq_outline::Entry;

use super::found::{Merger, are_same, meaning};
use super::{Filter, Found, LookupProblem, Point, using};
use crate::class::{self, Base};
use crate::decl;
use crate::prelude::*;

/// What a class's scope has under a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Member {
    pub found: Found,
    /// The class in which it was found. For a member of an anonymous union, the class around that.
    pub holder: Class,
    pub access: Access,
}

/// `None` if nothing is found. An ambiguity is an error.
pub(crate) fn member(db: &Db, class: Class, name: Name) -> Outcome<Option<Member>> {
    filtered_member(db, class, name, Filter::Ordinary).clone()
}

/// The functions that `member` finds, implicit ones included.
pub(crate) fn member_functions(db: &Db, class: Class, name: Name) -> Outcome<List<Overload>> {
    Ok(member(db, class, name)?.map_or(List::EMPTY, |member| member.found.functions()))
}

/// The static data member of that name.
pub(crate) fn static_member(db: &Db, class: Class, name: Symbol) -> Outcome<Option<Variable>> {
    let found = member(db, class, Name::Identifier(name))?.map(|member| member.found);
    Ok(if let Some(Found::Variable(variable)) = found { Some(variable) } else { None })
}

query!(
    pub(super) fn filtered_member(class: Class, name: Name, filter: Filter) -> Outcome<Option<Member>> = compute_member
);

fn compute_member(db: &Db, class: Class, name: Name, filter: Filter) -> Outcome<Option<Member>> {
    match own_member(db, class, name, filter, Point::END)? {
        None if !matches!(name, Name::Constructor | Name::Destructor) => {
            inherited(db, class::bases(db, class)?, name, filter)
        }
        own => Ok(own),
    }
}

query!(
    /// `own_member`, so that adding one member to a user's class does not disturb the users of the others.
    pub(super) fn tracked_own_member(class: Class, name: Name, filter: Filter, point: Point)
        -> Outcome<Option<Member>> = own_member
);

/// What the class itself declares before `point`, which counts its members.
pub(super) fn own_member(db: &Db, class: Class, name: Name, filter: Filter, point: Point) -> Outcome<Option<Member>> {
    let members = class::members(db, class)?;
    let scope = Scope::Class(class);
    let mut merger = Merger::new(db, name);
    let (mut access, mut used) = (Access::Public, Vec::new());
    let mut declared = SmallVec::<[Function; 4]>::new();
    let entries = members.map_or(&[][..], |members| members.named(name));
    let is_visible = |entry| members.is_some_and(|members| point.sees_member(members, entry));
    for entry in entries.iter().filter(|entry| is_visible(entry) && filter.admits_entry(entry.kind)) {
        access = entry.access;
        if let EntryKind::Using { .. } = entry.kind {
            for found in using::introduced(db, Decl::new(scope, entry), filter) {
                match found {
                    Found::Functions(all) => {
                        used.extend(all.iter().map(|it| Overload { holder: Some(class), access, ..*it }))
                    }
                    _ => merger.add_redeclaration(found),
                }
            }
            continue;
        }
        let found = meaning(db, scope, entry);
        declared.extend(found.functions().iter().map(|it| it.function));
        merger.add_redeclaration(found);
    }
    if filter == Filter::Ordinary && !matches!(name, Name::Identifier(_)) && !class.is_dependent() {
        for function in class::implicit_members(db, class, name)? {
            declared.push(function);
            merger.add_function(Overload::of(function));
        }
    }
    for overload in used {
        if class.is_dependent() || !is_hidden(db, overload.function, &declared)? {
            merger.add_function(overload);
        }
    }
    match merger.finish() {
        Found::Nothing if class.name().map(Name::Identifier) == Some(name) => {
            Ok(Some(Member { found: Found::Injected(class), holder: class, access: Access::Public }))
        }
        Found::Nothing if filter == Filter::Ordinary => {
            injected(db, class, members.map_or(&[], |it| it.transparent()), name, point)
        }
        Found::Nothing => Ok(None),
        found => Ok(Some(Member { found, holder: class, access })),
    }
}

/// Whether a function that a using-declaration names corresponds to one of the class's own. [namespace.udecl]
fn is_hidden(db: &Db, used: Function, declared: &[Function]) -> Outcome<bool> {
    try_any(declared, |&own| match decl::correspond(db, used, own) {
        Err(failure) if failure.is_cycle() => Ok(false),
        answer => answer,
    })
}

/// A member of an anonymous union, or an enumerator that `using enum` brings.
fn injected(db: &Db, class: Class, transparent: &[Entry], name: Name, point: Point) -> Outcome<Option<Member>> {
    let Name::Identifier(_) = name else { return Ok(None) };
    for entry in transparent.iter().filter(|entry| point.item.is_none_or(|item| decl::precedes(db, entry.item, item))) {
        let scope = Scope::Class(class);
        let found = if entry.kind == EntryKind::UsingEnum {
            let owner = using::used_enum(db, Decl::new(scope, entry)).result.as_ref().ok();
            owner.and_then(|&owner| decl::enumerator_named(db, owner, name)).map(Found::Enumerator)
        } else {
            let inner = Class::unnamed(scope, entry.item);
            own_member(db, inner, name, Filter::Ordinary, Point::END)?.map(|member| member.found)
        };
        if let Some(found) = found {
            return Ok(Some(Member { found, holder: class, access: entry.access }));
        }
    }
    Ok(None)
}

/// Merges what the bases have under a name.
pub(super) fn inherited(db: &Db, bases: &[Base], name: Name, filter: Filter) -> Outcome<Option<Member>> {
    let mut found = SmallVec::<[Member; 2]>::new();
    for base in bases {
        found.extend(filtered_member(db, base.class, name, filter).clone()?);
    }
    let mut best: Option<Member> = None;
    for &candidate in &found {
        let mut dominated = false;
        for other in found.iter().filter(|other| other.holder != candidate.holder) {
            dominated |= class::base_path(db, other.holder, candidate.holder)?.is_some_and(|path| path.is_virtual);
        }
        match best {
            _ if dominated => {}
            None => best = Some(candidate),
            Some(known) if known.holder == candidate.holder || are_same(db, known.found, candidate.found)? => {}
            Some(known) => match (template_of(known.found), template_of(candidate.found)) {
                (Some(a), Some(b)) if a == b => {
                    best = Some(Member { found: Found::Template(TemplateName::Class(a)), ..known })
                }
                _ => {
                    return Err(
                        LookupProblem::AmbiguousMember { name, first: known.holder, second: candidate.holder }.into()
                    );
                }
            },
        }
    }
    Ok(best)
}

/// The injected names of several specializations of a template still name the template. [temp.local]
fn template_of(found: Found) -> Option<ClassTemplate> {
    match found {
        Found::Injected(class) => class.template(),
        Found::Template(TemplateName::Class(template)) => Some(template),
        _ => None,
    }
}

/// The fields from the enclosing named class down to `field`: more than one inside anonymous unions.
pub(crate) fn field_path(db: &Db, field: Field) -> Outcome<SmallVec<[Field; 2]>> {
    if let (Tag::Item(item, None), Scope::Class(outer)) = (field.class.tag, field.class.scope)
        && let Some(entry) = decl::item(db, item)?.entries.iter().find(|entry| entry.kind == EntryKind::AnonymousMember)
    {
        let mut path = field_path(db, Field::declared(outer, Decl::new(field.class.scope, entry)))?;
        path.push(field);
        return Ok(path);
    }
    Ok(smallvec![field])
}
