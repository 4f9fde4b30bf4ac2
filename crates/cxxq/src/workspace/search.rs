//! Searches of the names in a project. Each unit that may have the name is checked in full.

use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Workspace;
use crate::project::Job;
use crate::unit::Unit;
use crate::word::is_word_part;
use crate::{
    Diagnostic, Error, ErrorKind, Occurrence, Origin, Role, Snapshot, Symbol, SymbolKind, normalized_path, occurrence,
};

/// How many occurrences are kept from one search to the next, at about 130 bytes each.
const KEPT_OCCURRENCES: usize = 1 << 20;

/// What a search of a [`Workspace`] found.
#[derive(Clone, Debug, Default)]
pub struct Search {
    occurrences: Vec<Occurrence>,
    gaps: Vec<(PathBuf, Error)>,
}

impl Search {
    /// By file and place, each once however many units have it.
    pub fn occurrences(&self) -> &[Occurrence] {
        &self.occurrences
    }

    /// The units that could not be searched, or not fully as a header is missing, each with the reason.
    pub fn gaps(&self) -> impl Iterator<Item = (&Path, &Error)> {
        self.gaps.iter().map(|(path, error)| (path.as_path(), error))
    }
}

impl Workspace {
    /// What the name at an offset of a snapshot's file means: as [`Snapshot::symbol_at`] has it, or else in the first
    /// instantiation or expansion of the project that resolves it.
    pub fn symbol_at(&self, snapshot: &Snapshot, offset: usize) -> Result<Option<Symbol>, Error> {
        let written = snapshot.occurrences_at(offset)?.into_iter().next();
        let rest = snapshot.file().text().get(offset..).unwrap_or_default();
        let is_word = rest.starts_with(is_word_part);
        if !is_word || written.as_ref().is_some_and(|it| it.role() != Role::Candidate) {
            return Ok(written.map(|it| it.symbol().clone()));
        }
        let is_file = |path: &Path| path == snapshot.file().path();
        let search = self.search_in(
            |unit| unit.preprocessed.files.iter().any(|it| is_file(&normalized_path(&it.path))),
            |it| {
                let is_there = it.location().range().contains(&offset) && is_file(it.location().file().path());
                is_there && it.role() != Role::Implicit && it.origin() != Origin::Pasted
            },
        )?;
        Ok(search.occurrences.iter().chain(&written).min_by_key(|it| it.role()).map(|it| it.symbol().clone()))
    }

    /// Every declaration and use of a symbol, as [`Snapshot::unit_occurrences`] has them.
    pub fn references(&self, symbol: &Symbol) -> Result<Search, Error> {
        let is_in_unit = |unit: &Unit| match symbol.kind() {
            SymbolKind::Macro => unit.preprocessed.files.iter().any(|it| it.source.text.contains(symbol.name())),
            // A call that is not written names neither the function nor, it may be, the class.
            SymbolKind::Constructor | SymbolKind::Method | SymbolKind::Function
                if symbol.location().is_none_or(|it| it.is_in_library()) && is_called_implicitly(symbol) =>
            {
                true
            }
            _ => may_name(unit, symbol),
        };
        self.search_in(is_in_unit, |it| it.symbol() == symbol)
    }

    /// The occurrences of every unit that `is_wanted` accepts, as [`Snapshot::unit_occurrences`] has them. Units that
    /// have not changed since the host's last search are not analysed again, up to a bound on memory.
    pub fn search(&self, is_wanted: impl Fn(&Occurrence) -> bool + Sync) -> Result<Search, Error> {
        self.search_in(|_| true, is_wanted)
    }

    fn search_in(
        &self,
        may_have_any: impl Fn(&Unit) -> bool + Sync,
        is_wanted: impl Fn(&Occurrence) -> bool + Sync,
    ) -> Result<Search, Error> {
        self.gather(|snapshot| {
            let all =
                if may_have_any(snapshot.unit()) { self.indexes.occurrences.of(snapshot)? } else { Arc::default() };
            Ok(all.iter().filter(|it| is_wanted(it)).cloned().collect())
        })
    }

    /// What `find` gives for each unit, and the gaps.
    pub(super) fn gather(
        &self,
        find: impl Fn(&Snapshot) -> Result<Vec<Occurrence>, Error> + Sync,
    ) -> Result<Search, Error> {
        let answers = self.map(|snapshot| {
            let first_error = snapshot.preprocessing_diagnostics().into_iter().find(Diagnostic::is_problem);
            let gap = first_error.filter(|_| !snapshot.unit().preprocessed.is_complete);
            Ok((find(snapshot)?, gap.map(|it| Error::new(ErrorKind::Unreadable, it.message()))))
        })?;
        let mut search = Search::default();
        for (path, answer) in self.units().zip(answers) {
            let (occurrences, gap) = answer.unwrap_or_else(|error| (Vec::new(), Some(error)));
            search.occurrences.extend(occurrences);
            search.gaps.extend(gap.map(|error| (path.into(), error)));
        }
        occurrence::sort(&mut search.occurrences);
        Ok(search)
    }
}

fn is_called_implicitly(function: &Symbol) -> bool {
    function.kind() == SymbolKind::Constructor || ["begin", "end", "get"].contains(&function.name())
}

/// Whether the user's code of a unit may name the symbol. An operator needs no word.
pub(super) fn may_name(unit: &Unit, symbol: &Symbol) -> bool {
    !symbol.name().chars().all(is_word_part) || unit.mentions(symbol.name())
}

type UnitIndex = Arc<[Occurrence]>;

/// Those of the units that were searched last, each with a hash of the versions of its files.
#[derive(Default)]
pub(super) struct Occurrences(Mutex<FxHashMap<Job, (u64, UnitIndex)>>);

impl Occurrences {
    fn of(&self, snapshot: &Snapshot) -> Result<UnitIndex, Error> {
        let unit = snapshot.unit();
        let versions = Vec::from_iter(unit.preprocessed.files.iter().map(|it| (it.source.id, it.source.version)));
        let stamp = FxBuildHasher.hash_one(versions);
        if let Some((_, kept)) = self.0.lock().get(&unit.job).filter(|(known, _)| *known == stamp) {
            return Ok(kept.clone());
        }
        let all: Arc<[_]> = snapshot.unit_occurrences()?.into();
        let mut kept = self.0.lock();
        kept.remove(&unit.job);
        // Searches go through the units in order, so the first that fit serve as well as any.
        if kept.values().map(|(_, it)| it.len()).sum::<usize>() + all.len() <= KEPT_OCCURRENCES {
            kept.insert(unit.job.clone(), (stamp, all.clone()));
        }
        Ok(all)
    }
}
