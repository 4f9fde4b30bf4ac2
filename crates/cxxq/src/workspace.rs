//! Questions about all the units of a project.

mod declared;

use std::fmt;
use std::hash::BuildHasher;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;

use cxxq_sema::check::Coverage;
use parking_lot::Mutex;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::project::{Job, Planned};
use crate::unit::{Shared, Unit};
use crate::{
    Error, ErrorKind, Occurrence, Origin, Role, Snapshot, Symbol, SymbolKind, normalized_path, occurrence, stack,
};

/// How many occurrences are kept from one search to the next, at about 130 bytes each.
const KEPT_OCCURRENCES: usize = 1 << 20;

type UnitIndex = Arc<[Occurrence]>;
type Progress = dyn Fn(usize, usize) -> ControlFlow<()> + Send + Sync;

/// The units of a project and the texts that its host had been given, when [`Host::workspace`] was called.
///
/// It is cheap to clone, can be sent to other threads, and never blocks the host. Its questions analyse the units in
/// parallel and keep none of them.
///
/// ```
/// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
/// host.set_text("a.cpp", "int area(int side) { return side * side; }");
/// host.set_text("b.cpp", "int area(int); int nine = area(3);");
/// let area = host.snapshot("a.cpp")?.symbol_at(4)?.unwrap();
/// let batch = host.batch(["a.cpp", "b.cpp"]);
/// assert_eq!(host.workspace_of(&batch).references(&area)?.occurrences().len(), 3);
/// # Ok::<(), cxxq::Error>(())
/// ```
///
/// [`Host::workspace`]: crate::Host::workspace
#[derive(Clone)]
pub struct Workspace {
    units: Arc<[Planned]>,
    pub(crate) shared: Arc<Shared>,
    indexes: Arc<Indexes>,
    threads: Option<NonZeroUsize>,
    progress: Option<Arc<Progress>>,
}

/// What a host keeps from one search to the next.
#[derive(Default)]
pub(crate) struct Indexes {
    /// Those of the units that were searched last, each with a hash of the versions of its files.
    occurrences: Mutex<FxHashMap<Job, (u64, UnitIndex)>>,
    outlines: declared::Outlines,
}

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
    pub(crate) fn new(
        units: Vec<Planned>,
        shared: Shared,
        indexes: Arc<Indexes>,
        threads: Option<NonZeroUsize>,
    ) -> Self {
        Self { units: units.into(), shared: shared.into(), indexes, threads, progress: None }
    }

    /// The main file of each unit. One that is compiled with several sets of flags is there once for each.
    pub fn units(&self) -> impl ExactSizeIterator<Item = &Path> {
        self.units.iter().map(|(path, _)| path.as_path())
    }

    /// The same project, where these files have these texts. Nothing is written.
    #[must_use]
    pub fn with_texts(&self, texts: impl IntoIterator<Item = (impl AsRef<Path>, impl AsRef<str>)>) -> Self {
        let mut shared = self.shared.fork();
        for (path, text) in texts {
            shared.files.set_overlay(&normalized_path(path), Some(text.as_ref().into()));
        }
        Self { shared: shared.into(), ..self.clone() }
    }

    /// The same project, whose questions tell `report` how many units are done and how many there are. If it breaks,
    /// the question fails with [`ErrorKind::Cancelled`].
    #[must_use]
    pub fn with_progress(&self, report: impl Fn(usize, usize) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self.clone() }
    }

    /// Asks `question` of a snapshot of each unit. The answers are in the order of [`units`](Self::units).
    pub fn map<T: Send>(
        &self,
        question: impl Fn(&Snapshot) -> Result<T, Error> + Sync,
    ) -> Result<Vec<Result<T, Error>>, Error> {
        let (next, done, is_cancelled) = (AtomicUsize::new(0), AtomicUsize::new(0), AtomicBool::new(false));
        let answers = Mutex::new(Vec::from_iter(self.units.iter().map(|_| None)));
        let work = || {
            while !is_cancelled.load(Ordering::Relaxed) {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some((_, job)) = self.units.get(index) else { return };
                let answer = stack::run(|| {
                    let unit = Unit::preprocess(job.clone()?, &self.shared)?;
                    question(&Snapshot::new(unit, Coverage::User, &self.shared))
                });
                answers.lock()[index] = Some(answer);
                let done = done.fetch_add(1, Ordering::Relaxed) + 1;
                if self.progress.as_ref().is_some_and(|report| report(done, self.units.len()).is_break()) {
                    is_cancelled.store(true, Ordering::Relaxed);
                }
            }
        };
        let threads = self.threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        thread::scope(|scope| {
            let started = (0..threads.min(self.units.len())).filter(|_| stack::spawn(scope, work).is_ok()).count();
            (started == 0).then(work);
        });
        let answers = answers.into_inner().into_iter().collect::<Option<_>>();
        answers
            .filter(|_| !is_cancelled.into_inner())
            .ok_or_else(|| Error::new(ErrorKind::Cancelled, "it was cancelled"))
    }

    /// What the name at an offset of a snapshot's file means: as [`Snapshot::symbol_at`] has it, or else in the first
    /// instantiation or expansion of the project that resolves it.
    pub fn symbol_at(&self, snapshot: &Snapshot, offset: usize) -> Result<Option<Symbol>, Error> {
        let written = snapshot.occurrences_at(offset)?.into_iter().next();
        let rest = snapshot.file().text().get(offset..).unwrap_or_default();
        let is_word = rest.starts_with(|it: char| it == '_' || it.is_alphanumeric());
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
        let is_word = symbol.name().chars().all(|it| it == '_' || it.is_alphanumeric());
        let word = Some(symbol.name()).filter(|_| is_word);
        let is_in_unit = |unit: &Unit| match symbol.kind() {
            SymbolKind::Macro => unit.preprocessed.files.iter().any(|it| it.source.text.contains(symbol.name())),
            // A call that is not written names neither the function nor, it may be, the class.
            SymbolKind::Constructor | SymbolKind::Method | SymbolKind::Function
                if symbol.location().is_none_or(|it| it.is_in_library()) && is_called_implicitly(symbol) =>
            {
                true
            }
            _ => word.is_none_or(|word| mentions(unit, word)),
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
            let all = if may_have_any(snapshot.unit()) { self.indexes.of(snapshot)? } else { Arc::default() };
            Ok(all.iter().filter(|it| is_wanted(it)).cloned().collect())
        })
    }

    fn gather(&self, find: impl Fn(&Snapshot) -> Result<Vec<Occurrence>, Error> + Sync) -> Result<Search, Error> {
        let answers = self.map(|snapshot| {
            let first_error =
                snapshot.preprocessing_diagnostics().into_iter().find(|it| it.severity() != crate::Severity::Warning);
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

/// Whether the user's code has the word after preprocessing.
pub(crate) fn mentions(unit: &Unit, word: &str) -> bool {
    let word = cxxq_base::Symbol::new(word);
    let mut own = unit.preprocessed.chunks.iter().filter(|chunk| !chunk.is_system);
    own.any(|chunk| chunk.tokens.iter().any(|token| token.text == word))
}

impl Indexes {
    fn of(&self, snapshot: &Snapshot) -> Result<Arc<[Occurrence]>, Error> {
        let unit = snapshot.unit();
        let versions = Vec::from_iter(unit.preprocessed.files.iter().map(|it| (it.source.id, it.source.version)));
        let stamp = FxBuildHasher.hash_one(versions);
        if let Some((_, kept)) = self.occurrences.lock().get(&unit.job).filter(|(known, _)| *known == stamp) {
            return Ok(kept.clone());
        }
        let all: Arc<[_]> = snapshot.unit_occurrences()?.into();
        let mut kept = self.occurrences.lock();
        kept.remove(&unit.job);
        // Searches go through the units in order, so the first that fit serve as well as any.
        if kept.values().map(|(_, it)| it.len()).sum::<usize>() + all.len() <= KEPT_OCCURRENCES {
            kept.insert(unit.job.clone(), (stamp, all.clone()));
        }
        Ok(all)
    }
}

impl fmt::Debug for Workspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Workspace").field("units", &self.units.len()).finish_non_exhaustive()
    }
}
