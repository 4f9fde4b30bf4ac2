//! Indexes a much overloaded name by parameter types, so that its declarations need not be compared in pairs.

use cxxq_outline::Entry;
use rustc_hash::FxHashMap;

use super::{entries_inside, is_function, signature};
use crate::prelude::*;

/// With no more declarations than this, comparing them all is cheaper than the index.
const FEW: usize = 32;

/// The positions of a name's entries, by `key`.
type Index = FxHashMap<Option<List<Type>>, Vec<usize>>;

/// The parameters of one of the user's functions, if identity of types decides what it corresponds to.
fn key(db: &Db, decl: Decl) -> Option<List<Type>> {
    let is_plain = decl.kind == EntryKind::Declarator
        && decl.is_in_user_code()
        && !decl.flags.intersects(ItemFlags::TEMPLATE | ItemFlags::HAS_TEMPLATE_HEAD)
        && is_function(db, decl);
    let signature = is_plain.then(|| signature(db, Function::declared(decl)).ok())??;
    let parameters = signature.ty.parameters;
    (!signature.is(FunctionFlags::EXPLICIT_OBJECT) && !parameters.iter().any(|it| it.is_dependent()))
        .then_some(parameters)
}

query!(fn overload_index(scope: Scope, name: Name) -> Option<Index> = compute_index);

fn compute_index(db: &Db, scope: Scope, name: Name) -> Option<Index> {
    let mut index = Index::default();
    for (position, entry) in entries_inside(db, scope, name).ok()?.iter().enumerate() {
        index.entry(key(db, Decl::new(scope, entry))).or_default().push(position);
    }
    Some(index)
}

/// The entries of `scope` under `name`, in order, but for functions that are known only to overload `decl`.
pub(crate) fn rival_entries(db: &Db, scope: Scope, name: Name, decl: Decl) -> Outcome<SmallVec<[&Entry; 8]>> {
    let entries = entries_inside(db, scope, name)?;
    if entries.len() > FEW
        && let Some(parameters) = key(db, decl)
        && let Some(index) = overload_index(db, scope, name)
    {
        let mut positions: Vec<_> =
            [None, Some(parameters)].iter().filter_map(|key| index.get(key)).flatten().collect();
        positions.sort_unstable();
        return Ok(positions.into_iter().map(|&position| &entries[position]).collect());
    }
    Ok(entries.iter().collect())
}
