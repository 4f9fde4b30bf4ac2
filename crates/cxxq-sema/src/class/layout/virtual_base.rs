//! Places virtual bases, of which a nearly empty one may share another class's pointer to the virtual table.

use super::{Builder, first, layout};
use crate::class::{bases, is_dynamic, virtual_bases};
use crate::prelude::*;

/// A virtual base that is the primary base of another base, and so lies where that one does.
#[derive(Clone, Copy)]
struct Claim {
    base: Class,
    /// The virtual base in which the claimant lies; `None` for the class's own non-virtual part.
    root: Option<Class>,
    offset: u64,
}

impl Builder<'_> {
    /// `placed` starts with the class's own primary base, if that is virtual.
    pub(super) fn place_virtual_bases(
        &mut self,
        shared: &[Class],
        direct: &[(Class, u64)],
        placed: &mut Vec<(Class, u64)>,
    ) -> Outcome<()> {
        if shared.is_empty() {
            return Ok(());
        }
        let mut claims = Vec::new();
        collect_claims(self.db, self.class, direct, (None, 0), &mut Vec::new(), &mut claims)?;
        for &base in shared {
            if placed.iter().all(|it| it.0 != base) && claims.iter().all(|it| it.base != base) {
                placed.push((base, self.place_base(base)?));
            }
        }
        // A claimant may itself lie in a claimed base, so each round settles one more level.
        for _ in 0..claims.len() {
            for claim in &claims {
                let start = claim.root.map_or(Some(0), |root| placed.iter().find(|it| it.0 == root).map(|it| it.1));
                if let Some(start) = start.filter(|_| placed.iter().all(|it| it.0 != claim.base)) {
                    placed.push((claim.base, start + claim.offset));
                }
            }
        }
        Ok(())
    }
}

/// Depth first and left to right, each before its own bases.
pub(super) fn virtual_bases_in_graph_order(db: &Db, class: Class) -> Outcome<Vec<Class>> {
    fn visit(db: &Db, class: Class, found: &mut Vec<Class>) -> Outcome<()> {
        if virtual_bases(db, class)?.iter().all(|it| found.contains(it)) {
            return Ok(());
        }
        for base in bases(db, class)? {
            if base.is_virtual && !found.contains(&base.class) {
                found.push(base.class);
            }
            visit(db, base.class, found)?;
        }
        Ok(())
    }
    let mut found = Vec::new();
    visit(db, class, &mut found)?;
    Ok(found)
}

/// The first nearly empty virtual base, preferring one that is not yet another base's primary base.
pub(super) fn choose_virtual_primary(db: &Db, class: Class, shared: &[Class]) -> Outcome<Option<Class>> {
    let is_nearly_empty =
        |base| Ok(is_dynamic(db, base)? && layout(db, base)?.nonvirtual.size == db.target.pointer_size.into());
    let is_taken = |base| {
        try_any(crate::class::all_bases(db, class)?, |&other| Ok(layout(db, other)?.virtual_primary == Some(base)))
    };
    match first(shared, |base| Ok(is_nearly_empty(base)? && !is_taken(base)?))? {
        None => first(shared, is_nearly_empty),
        free => Ok(free),
    }
}

/// Finds the first base, in the order of the inheritance graph, that has each virtual base as its primary one.
/// `direct` gives the offsets of the non-virtual bases of `class`, which lies at `offset` in `root`.
fn collect_claims(
    db: &Db,
    class: Class,
    direct: &[(Class, u64)],
    (root, offset): (Option<Class>, u64),
    visited: &mut Vec<Class>,
    claims: &mut Vec<Claim>,
) -> Outcome<()> {
    for base in bases(db, class)? {
        let place = match direct.iter().find(|it| it.0 == base.class) {
            _ if virtual_bases(db, base.class)?.is_empty() => continue,
            Some(&(_, inner)) => (root, offset + inner),
            None if visited.contains(&base.class) => continue,
            None => {
                visited.push(base.class);
                (Some(base.class), 0)
            }
        };
        let layout = layout(db, base.class)?;
        if let Some(primary) = layout.virtual_primary.filter(|&it| claims.iter().all(|claim| claim.base != it)) {
            claims.push(Claim { base: primary, root: place.0, offset: place.1 });
        }
        collect_claims(db, base.class, &layout.bases, place, visited, claims)?;
    }
    Ok(())
}
