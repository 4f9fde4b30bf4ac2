//! Declarations of one name with C linkage declare one entity, whatever their namespaces. [dcl.link]

use cxxq_outline::{Entry, IndexKey, ItemParent};
use rustc_hash::FxHashMap;

use super::FormProblem;
use super::redeclaration::declared_type;
use crate::prelude::*;
use crate::{decl, lookup};

query!(
    /// The user's functions and variables with C linkage, in order. Most units have few.
    fn c_entries(_unit: Namespace) -> Option<FxHashMap<Name, Vec<Entry>>> = |db: &Db, _| {
        let mut index = FxHashMap::<_, Vec<_>>::default();
        let items = db.user_layer().items().iter().filter(|it| has_c_linkage(it.flags) && it.qualifier.is_none());
        for entry in items.flat_map(|it| &it.entries).filter(|it| it.kind == EntryKind::Declarator) {
            entry.name.into_iter().for_each(|name| index.entry(name).or_default().push(*entry));
        }
        Some(index)
    }
);

query!(fn c_entries_named(name: Name) -> Vec<Entry> = |db, name| {
    c_entries(db, Namespace::global()).as_ref().and_then(|all| all.get(&name).cloned()).unwrap_or_default()
});

fn has_c_linkage(flags: ItemFlags) -> bool {
    flags.contains(ItemFlags::C_LINKAGE) && !flags.intersects(ItemFlags::STATIC | ItemFlags::HAS_TEMPLATE_HEAD)
}

pub(super) fn compare_across_namespaces(db: &Db, decl: Decl) -> Outcome<()> {
    let (EntryKind::Declarator, Scope::Namespace(here), Some(name @ Name::Identifier(_))) =
        (decl.kind, decl.scope, decl.name)
    else {
        return Ok(());
    };
    let (global, is_c) = (Namespace::global(), has_c_linkage(decl.flags));
    let is_global_variable = |it: Decl| {
        it.scope == Scope::Namespace(global) && !it.flags.contains(ItemFlags::STATIC) && !decl::is_function(db, it)
    };
    if !is_c && !is_global_variable(decl) || is_internal_namespace(here) {
        return Ok(());
    }
    let globals = if here == global { &[][..] } else { lookup::entries(db, IndexKey::Named(global, name)) };
    let globals =
        globals.iter().filter(|it| it.kind == EntryKind::Declarator && !it.flags.contains(ItemFlags::C_LINKAGE));
    for entry in c_entries_named(db, name).iter().chain(globals).filter(|it| decl::precedes(db, it.item, decl.item)) {
        let ItemParent::Namespace(there) = entry.item.parent else { continue };
        let earlier = Decl::new(Scope::Namespace(there), entry);
        let is_rival = there != here
            && !is_internal_namespace(there)
            && (has_c_linkage(earlier.flags) || is_global_variable(earlier));
        if is_rival && are_one_entity(db, decl, earlier) == Ok(false) {
            let failure = Failure::from(FormProblem::CLinkage { name }).with_previous(Some(earlier.site()));
            // GCC only warns.
            return Err(failure.tolerated_unless_pedantic(db));
        }
    }
    Ok(())
}

/// Whether the two agree, and at most one is a definition.
fn are_one_entity(db: &Db, a: Decl, b: Decl) -> Outcome<bool> {
    match (decl::is_function(db, a), decl::is_function(db, b)) {
        (true, true) => {
            let ty = |decl| decl::signature(db, Function::declared(decl)).map(|it| it.ty);
            Ok(ty(a)? == ty(b)? && !(decl::is_definition(db, a) && decl::is_definition(db, b)))
        }
        (false, false) => {
            let (first, second) = (declared_type(db, a)?, declared_type(db, b)?);
            let is_internal = |decl: Decl, ty: Type| ty.is_const() && !decl.flags.contains(ItemFlags::EXTERN);
            Ok(is_internal(a, first)
                || is_internal(b, second)
                || decl::are_compatible(first, second) && !(decl::initializes(db, a) && decl::initializes(db, b)))
        }
        _ => Ok(false),
    }
}
