//! All the units of a project, and the way to ask each of them a question.

mod declared;
mod search;

use std::fmt;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;

use cxxq_sema::check::Coverage;
use parking_lot::Mutex;
pub use search::Search;

use crate::project::Planned;
use crate::unit::{Shared, Unit};
use crate::{Error, ErrorKind, Snapshot, normalized_path, stack};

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
    occurrences: search::Occurrences,
    outlines: declared::Outlines,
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
}

impl fmt::Debug for Workspace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Workspace").field("units", &self.units.len()).finish_non_exhaustive()
    }
}
