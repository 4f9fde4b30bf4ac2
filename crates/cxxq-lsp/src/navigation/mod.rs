//! The requests that read the index of names: one module for each, and what they share.

pub mod calls;
pub mod goto;
pub mod hints;
pub mod hover;
mod page;
pub mod references;
pub mod symbols;
pub mod tokens;

use std::ops::Range;

use cxxq::{Error, Location, Occurrence, Origin, Role, Search, Symbol, SymbolKind};
use serde::Deserialize;
use serde_json::Value;

use crate::analysis::Analysis;
use crate::protocol::{self, Asked, Outcome};
use crate::task::Task;

/// The parameters of a request about a part of a document.
#[derive(Deserialize)]
pub struct Part {
    range: protocol::Range,
}

fn offsets(analysis: &Analysis, range: protocol::Range) -> Range<usize> {
    analysis.offset(range.start)..analysis.offset(range.end)
}

/// The occurrences that a cursor means: one, or the several that a name may mean. The name of a class that is being
/// constructed means the constructor.
fn pointed_at(analysis: &Analysis, offset: usize) -> Outcome<Vec<Occurrence>> {
    let mut all = analysis.snapshot.occurrences_at(offset).asked()?;
    let Some(first) = all.first().cloned() else { return Ok(all) };
    let rest = analysis.snapshot.file().text()[first.location().range().end..].trim_start();
    let constructs = |it: &Occurrence| {
        (it.role(), it.symbol().kind(), first.role()) == (Role::Implicit, SymbolKind::Constructor, Role::Reference)
            && it.symbol().name() == first.symbol().name()
            && rest.starts_with(['(', '{'])
    };
    if let Some(constructor) = all.iter().find(|it| constructs(it)) {
        return Ok(vec![constructor.clone()]);
    }
    #[expect(clippy::mutable_key_type, reason = "a type hashes by its address, not by what it caches")]
    let mut seen = std::collections::HashSet::new();
    all.retain(|it| it.role() == first.role() && seen.insert(it.symbol().id().clone()));
    Ok(all)
}

/// Whether the text at its place is its symbol's name, which that of an implicit use need not be.
fn is_spelled_out(occurrence: &Occurrence) -> bool {
    occurrence.role() != Role::Implicit || occurrence.location().text() == occurrence.symbol().name()
}

/// Where the user sees it take effect: its name, or the invocation of the macro whose body has the name.
fn place_of(occurrence: &Occurrence) -> &Location {
    occurrence.invocation().filter(|_| occurrence.origin() != Origin::MacroArgument).unwrap_or(occurrence.location())
}

fn is_function(symbol: &Symbol) -> bool {
    matches!(
        symbol.kind(),
        SymbolKind::Function | SymbolKind::Method | SymbolKind::Constructor | SymbolKind::Destructor
    )
}

fn is_object(symbol: &Symbol) -> bool {
    matches!(symbol.kind(), SymbolKind::Variable | SymbolKind::Field | SymbolKind::Local | SymbolKind::Parameter)
}

/// The protocol's `Location`s, each once.
fn links<'a>(task: &Task, locations: impl IntoIterator<Item = &'a Location>) -> Value {
    let mut seen = std::collections::HashSet::new();
    let distinct = locations.into_iter().filter(|it| seen.insert((it.file().path(), it.range())));
    distinct.filter_map(|it| task.link(it)).collect()
}

/// What a search found. The user is told of the units that it could not cover.
fn found(task: &Task, search: Result<Search, Error>) -> Outcome<Vec<Occurrence>> {
    let search = search.asked()?;
    if let Some((path, cause)) = search.gaps().next() {
        let others = search.gaps().count() - 1;
        let others = if others > 0 { format!(" and {others} more") } else { String::new() };
        task.show(&format!("cxxq could not search all of '{}'{others}: {cause}", path.display()));
    }
    Ok(search.occurrences().to_vec())
}

/// The virtual functions through which a call may reach `function`: all that it overrides, directly or not.
fn overridden(analysis: &Analysis, function: &Symbol) -> Outcome<Vec<Symbol>> {
    let (mut all, mut next) = (vec![function.clone()], 0);
    while let Some(function) = all.get(next).filter(|it| it.is_virtual()) {
        let new: Vec<_> =
            analysis.snapshot.overridden(function).asked()?.into_iter().filter(|it| !all.contains(it)).collect();
        all.extend(new);
        next += 1;
    }
    Ok(all.split_off(1))
}
