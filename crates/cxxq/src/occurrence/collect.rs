//! Gives the checker's uses of names their places, and adds those of namespace definitions and macros.

use std::ops::Range;

use cxxq_outline::ItemId;
use cxxq_preprocess::{FileId, Region, RegionKind};
use cxxq_sema::index::{self, Entity, Listed, Use};
use rustc_hash::FxHashSet;

use super::{Occurrence, Role, macros};
use crate::Location;
use crate::analysis::Analysis;
use crate::selection::{WHOLE, touches};
use crate::symbol::Symbols;

pub(super) fn of_file(analysis: &Analysis, range: Range<usize>) -> Vec<Occurrence> {
    let (unit, file) = (analysis.unit, analysis.unit.focus_id);
    // What the words of a macro's body mean shows only where it is used.
    let is_there = |it: &Region| matches!(it.kind, RegionKind::Define { .. }) && touches(&it.range.range(), &range);
    let analysed =
        if range.is_empty() && unit.preprocessed.regions(file).any(|it| is_there(&it)) { WHOLE } else { range.clone() };
    let selection = analysis.select(&analysed);
    let mut uses = index::uses(analysis.db, &|item| selection.contains(item));
    uses.retain(|it| {
        analysis.map.range(it.site).is_some_and(|at| at.file == file && touches(&at.range.range(), &analysed))
    });
    let mut all = placed(analysis, &uses, &[file], &analysed);
    let is_asked = |at: &Location| at.file() == &unit.focus && touches(&at.range(), &range);
    all.retain(|it| is_asked(&it.location) || it.invocation.as_ref().is_some_and(is_asked));
    all
}

/// The names in one item.
pub(crate) fn of_item(symbols: &mut Symbols<'_>, item: ItemId) -> Vec<Occurrence> {
    let uses = index::uses(symbols.analysis.db, &|other| index::leads_to(other, item));
    let own = uses.iter().filter(|it| index::nonlocal(it.site.item) == item);
    own.filter_map(|it| of_use(symbols, it)).collect()
}

pub(crate) fn of_listed(symbols: &mut Symbols<'_>, listed: &Listed, entity: Entity) -> Option<Occurrence> {
    let role = if listed.is_definition { index::Role::Definition } else { index::Role::Declaration };
    let site = index::whole_name(symbols.analysis.db, listed.site);
    of_use(symbols, &Use { item: Some(listed.decl.item), ..Use::new(site, entity, role) })
}

/// It checks the unit afresh, to see what each instantiation makes of a name.
pub(super) fn of_unit(analysis: &Analysis) -> Vec<Occurrence> {
    let mut db = analysis.new_db();
    let uses = index::uses_in_unit(&mut db);
    placed_in_unit(&Analysis { db: &db, ..*analysis }, &uses)
}

pub(crate) fn placed_in_unit(analysis: &Analysis, uses: &[Use]) -> Vec<Occurrence> {
    placed(analysis, uses, &analysis.unit.own_files(), &WHOLE)
}

/// With the macros of those offsets.
fn placed(analysis: &Analysis, uses: &[Use], files: &[FileId], offsets: &Range<usize>) -> Vec<Occurrence> {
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
            let block = Occurrence::new(spelled, symbols.of(Entity::Namespace(namespace)), Role::Definition);
            all.push(Occurrence { extent: Some(analysis.unit.location_of(name, close.unwrap_or(name))), ..block });
        }
    }
    macros::add(&mut symbols, files, offsets, &mut all);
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
    let plain = Occurrence::new(spelled, symbols.of(found.entity), role);
    Some(Occurrence {
        extent: found.item.filter(|_| plain.is_declaration()).and_then(|item| symbols.item_extent(item)),
        container: found.container.map(|entity| symbols.of(entity)),
        surroundings: found.container_site.and_then(|site| symbols.surroundings(site)),
        is_modification: found.is_modified,
        ..plain
    })
}

/// By file and place, in an order that depends on the code alone, and each once.
pub(crate) fn sort(all: &mut Vec<Occurrence>) {
    fn key(it: &Occurrence) -> impl Ord {
        let (own, symbol) = (it.location.order(), it.symbol.location().map(Location::order));
        (own, it.invocation.as_ref().map(Location::order), it.role, symbol, it.symbol.name())
    }
    all.sort_by(|a, b| key(a).cmp(&key(b)));
    all.dedup_by(|a, b| key(a) == key(b) && a.symbol == b.symbol);
}
