//! Lists the declarations of a name in one scope: those inside it, and those outside it that name it by a qualifier.

use cxxq_outline::{Entry, IndexKey};

use super::{in_inline_set, item, qualified_scope};
use crate::prelude::*;
use crate::{class, lookup};

/// The entries that `scope` itself has under `name`, in order.
pub(crate) fn entries_inside(db: &Db, scope: Scope, name: Name) -> Outcome<&[Entry]> {
    Ok(match scope {
        Scope::Namespace(namespace) => lookup::entries(db, IndexKey::Named(namespace, name)),
        Scope::Class(class) => class::members(db, class)?.map_or(&[], |members| members.named(name)),
        Scope::Block(_) => &[],
    })
}

/// Those of one kind among them.
pub(crate) fn declarations_inside(
    db: &Db,
    scope: Scope,
    name: Name,
    kind: EntryKind,
) -> Outcome<impl Iterator<Item = Decl>> {
    Ok(entries_inside(db, scope, name)?
        .iter()
        .filter(move |entry| entry.kind == kind)
        .map(move |entry| Decl::new(scope, entry)))
}

/// The declarations outside `scope` that declare `name` in it. Explicit specializations of members come first.
pub(crate) fn declarations_outside(db: &Db, scope: Scope, name: Name) -> Outcome<SmallVec<[Decl; 2]>> {
    let owner = match scope {
        Scope::Namespace(namespace) => Owner::Namespace(namespace),
        Scope::Class(class) => match (class::definition(db, class)?, class.name()) {
            (Some(definition), Some(name)) if !super::is_local(definition.decl.item) => {
                Owner::Class(definition.decl.item, name)
            }
            _ => return Ok(SmallVec::new()),
        },
        Scope::Block(_) => return Ok(SmallVec::new()),
    };
    let mut all = SmallVec::new();
    for (entry, named) in qualified_entries(db, owner, name) {
        if *named == scope && scope.is_specialized() {
            all.insert(0, Decl::new(scope, entry));
        } else if *named == scope || named.is_dependent() || matches!(scope, Scope::Namespace(_)) {
            all.push(Decl::new(scope, entry));
        }
    }
    Ok(all)
}

/// What identifies a scope across all instantiations of its template.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Owner {
    Namespace(Namespace),
    /// By its definition.
    Class(ItemId, Symbol),
}

query!(
    /// The declarations with a qualifier that declare `name` in the scope, each with the scope that it names.
    fn qualified_entries(owner: Owner, name: Name) -> Vec<(Entry, Scope)> = compute_qualified_entries
);

fn compute_qualified_entries(db: &Db, owner: Owner, name: Name) -> Vec<(Entry, Scope)> {
    let word = match owner {
        Owner::Namespace(namespace) => namespace.name.filter(|_| !namespace.is_inline),
        Owner::Class(_, name) => Some(name),
    };
    let select = |entry: &Entry| {
        let item = item(db, entry.item).ok().filter(|item| !item.flags.contains(ItemFlags::EXPLICIT_INSTANTIATION))?;
        let qualifier = &item.head[item.qualifier?.range()];
        if word.is_some_and(|word| qualifier.iter().all(|token| token.text != word)) {
            return None;
        }
        let scope = *qualified_scope(db, entry.item).result.as_ref().ok()?;
        let belongs = match (scope, owner) {
            (Scope::Namespace(named), Owner::Namespace(inner)) => in_inline_set(inner, named),
            (Scope::Class(class), Owner::Class(definition, _)) => {
                class::definition(db, class).ok()??.decl.item == definition
            }
            _ => false,
        };
        belongs.then_some((*entry, scope))
    };
    lookup::entries(db, IndexKey::Qualified(name)).iter().filter_map(select).collect()
}
