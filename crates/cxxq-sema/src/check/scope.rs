//! The names that an item brings into its scope without an entry of their own there must not clash either: members
//! of anonymous unions, and friends. [class.union.anon], [class.friend], [basic.scope.scope]

use super::function_redeclaration::compare_functions;
use super::redeclaration::conflict;
use crate::class;
use crate::decl::{self, DeclarationProblem};
use crate::prelude::*;

/// The named members of an anonymous union or struct, at any depth.
fn injected_members(db: &Db, anonymous: Decl, found: &mut Vec<Decl>) -> Outcome<()> {
    for field in class::fields(db, Class::unnamed(anonymous.scope, anonymous.item))? {
        match field.decl() {
            Some(inner) if field.is_anonymous_member() => injected_members(db, inner, found)?,
            member => found.extend(member.filter(|it| it.name.is_some())),
        }
    }
    Ok(())
}

/// Blames whichever of two declarations comes later. `own` stands in the item of `position`.
fn blame_later(db: &Db, own: Decl, position: Decl, other: Decl, name: Name) -> Outcome<()> {
    let is_later = decl::order(db, position.item) > decl::order(db, other.item);
    let (later, earlier) = if is_later { (own, other) } else { (other, own) };
    conflict(DeclarationProblem::Redeclaration { name }, earlier).map_err(|failure| failure.located(later.site()))
}

pub(super) fn check_anonymous_member(db: &Db, anonymous: Decl) -> Outcome<()> {
    let (scope, mut own, mut earlier) = (anonymous.scope, Vec::new(), Vec::new());
    injected_members(db, anonymous, &mut own)?;
    if let Scope::Class(class) = scope {
        let siblings = class::fields(db, class)?.iter().filter_map(|field| field.decl());
        for sibling in siblings.take_while(|&it| it != anonymous).filter(|it| it.kind == EntryKind::AnonymousMember) {
            injected_members(db, sibling, &mut earlier)?;
        }
    }
    for (member, name) in own.into_iter().filter_map(|member| Some((member, member.name?))) {
        let is_value = |kind| matches!(kind, EntryKind::Declarator | EntryKind::Enumerator | EntryKind::Alias);
        if let Some(entry) = decl::entries_inside(db, scope, name)?.iter().find(|entry| is_value(entry.kind)) {
            return blame_later(db, member, anonymous, Decl::new(scope, entry), name);
        }
        if let Some(&other) = earlier.iter().find(|it| it.name == member.name) {
            return conflict(DeclarationProblem::Redeclaration { name }, other).map_err(|it| it.located(member.site()));
        }
        if scope.class().and_then(Class::name).map(Name::Identifier) == Some(name) {
            return Err(Failure::from(class::ClassProblem::NamedAsClass { name }).located(member.site()));
        }
    }
    Ok(())
}

/// Compares an unqualified friend of a class that is no template with the other declarations of its function.
pub(super) fn compare_friend(db: &Db, friend: Function) -> Outcome<()> {
    let (Some(decl), name) = (friend.decl(), friend.name()) else { return Ok(()) };
    let Some(class) = decl.scope.class().filter(|_| !decl.scope.is_templated() && !decl::is_local(decl.item)) else {
        return Ok(());
    };
    let friends = decl::friend_functions(db, class, name)?;
    if !friends.contains(&friend) {
        return Ok(());
    }
    friends.into_iter().take_while(|&it| it != friend).try_for_each(|it| compare_functions(db, friend, it))?;
    for other in decl::declarations_inside(db, decl.home(), name, EntryKind::Declarator)? {
        let (function, is_earlier) = (Function::declared(other), decl::precedes(db, other.item, decl.item));
        let (later, earlier) = if is_earlier { (decl, other) } else { (other, decl) };
        let result = match is_earlier {
            _ if other.item.provenance != decl.item.provenance => Ok(()),
            _ if !decl::is_function(db, other) => conflict(DeclarationProblem::Redeclaration { name }, earlier),
            true => compare_functions(db, friend, function),
            false => compare_functions(db, function, friend),
        };
        result.map_err(|it| it.located(later.site()))?;
    }
    Ok(())
}
