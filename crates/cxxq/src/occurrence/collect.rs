//! Gives the checker's uses of names their places, and adds those of namespace definitions and macros.

use cxxq_preprocess::FileId;
use cxxq_sema::Db;
use cxxq_sema::index::{self, Entity, Use};
use rustc_hash::FxHashSet;

use super::{Occurrence, Role, macros};
use crate::analysis::{Analysis, outermost};
use crate::symbol::Symbols;

/// With `near`, at least those at that offset.
pub(super) fn of_file(analysis: &Analysis, near: Option<usize>) -> Vec<Occurrence> {
    let file = analysis.unit.focus_id;
    let items = near.map(|offset| analysis.map.items_at(file, offset as u32)).filter(|items| !items.is_empty());
    let items: FxHashSet<_> = items.unwrap_or_else(|| analysis.map.items_in(file)).into_iter().map(outermost).collect();
    let mut uses = index::uses(analysis.db, &|item| items.contains(&outermost(item)));
    uses.retain(|it| analysis.map.origin(it.site).is_some_and(|(own, _)| own == file));
    placed(analysis, &uses, &[file])
}

/// `then` gets them with the database that they were found in, where the whole unit is already checked.
pub(crate) fn of_unit<T>(analysis: &Analysis, then: impl FnOnce(&Analysis, Vec<Occurrence>) -> T) -> T {
    let mut db = Db::new(analysis.outline, analysis.db.dialect, analysis.db.target);
    db.positions.clone_from(&analysis.db.positions);
    let uses = index::uses_in_unit(&mut db);
    let analysis = Analysis { db: &db, ..*analysis };
    then(&analysis, placed_in_unit(&analysis, &uses))
}

pub(crate) fn placed_in_unit(analysis: &Analysis, uses: &[Use]) -> Vec<Occurrence> {
    let preprocessed = &analysis.unit.preprocessed;
    let included = preprocessed.includes.iter().filter(|it| !it.is_system).map(|it| it.file);
    let mut seen = FxHashSet::default();
    let files: Vec<_> = [preprocessed.main].into_iter().chain(included).filter(|&file| seen.insert(file)).collect();
    placed(analysis, uses, &files)
}

fn placed(analysis: &Analysis, uses: &[Use], files: &[FileId]) -> Vec<Occurrence> {
    let mut symbols = Symbols::new(analysis);
    let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
    for found in uses {
        if seen.insert((found.site, symbols.id(found.entity), found.role)) {
            all.extend(of_use(&mut symbols, found));
        }
    }
    for (namespace, name, close) in analysis.map.namespace_definitions() {
        if files.contains(&analysis.unit.preprocessed.chunks[name.chunk].file) {
            let spelled = symbols.spelled(name, name);
            all.push(Occurrence {
                location: spelled.location,
                symbol: symbols.of(Entity::Namespace(namespace)),
                role: Role::Definition,
                origin: spelled.origin,
                invocation: spelled.invocation,
                extent: Some(analysis.unit.location_of(name, close.unwrap_or(name))),
                container: None,
            });
        }
    }
    macros::add(&mut symbols, files, &mut all);
    sort(&mut all);
    all
}

fn of_use(symbols: &mut Symbols<'_>, found: &Use) -> Option<Occurrence> {
    let spelled = symbols.name_at(found.site)?;
    let role = match found.role {
        index::Role::Definition => Role::Definition,
        index::Role::Declaration => Role::Declaration,
        index::Role::Reference => Role::Reference,
        index::Role::Candidate => Role::Candidate,
        index::Role::Implicit => Role::Implicit,
    };
    Some(Occurrence {
        location: spelled.location,
        symbol: symbols.of(found.entity),
        role,
        origin: spelled.origin,
        invocation: spelled.invocation,
        extent: found.item.filter(|_| role <= Role::Declaration).and_then(|item| symbols.item_extent(item)),
        container: found.container.map(|entity| symbols.of(entity)),
    })
}

/// By file and place, in an order that depends on the code alone, and each once.
pub(crate) fn sort(all: &mut Vec<Occurrence>) {
    fn place(location: &crate::Location) -> (&std::ffi::OsStr, usize) {
        (location.file().path().as_os_str(), location.range().start)
    }
    fn key(it: &Occurrence) -> impl Ord {
        let (own, symbol) = (place(&it.location), it.symbol.location().map(place));
        (own, it.invocation.as_ref().map(place), it.role, symbol, it.symbol.name())
    }
    all.sort_by(|a, b| key(a).cmp(&key(b)));
    all.dedup_by(|a, b| key(a) == key(b) && a.symbol == b.symbol);
}
