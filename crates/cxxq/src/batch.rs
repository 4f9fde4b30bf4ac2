//! Checks many units in parallel, with results that do not depend on the number of threads.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Instant;

use cxxq_project::paths;
use cxxq_sema::check::Coverage;
use rustc_hash::FxHashSet;

use crate::cache::Cache;
use crate::project::{Plan, Planned};
use crate::unit::{Shared, Unit};
use crate::worker::Worker;
use crate::{Diagnostic, Error, ErrorKind, Location, Snapshot, Statistics, stack};

/// The units to give to [`Host::check`](crate::Host::check), with the flags that they had when the batch was made.
///
/// A file that a database lists with different flags is there once for each set. Two batches are equal if they have
/// the same units with the same flags.
#[derive(Debug)]
pub struct Batch {
    pub(crate) jobs: Vec<Planned>,
    skipped: usize,
    /// Each thread's last unit. A program that ends after the check need not pay for dropping them.
    leftovers: Vec<Snapshot>,
}

impl PartialEq for Batch {
    fn eq(&self, other: &Self) -> bool {
        self.jobs == other.jobs && self.skipped == other.skipped
    }
}

impl Eq for Batch {}

/// The result of checking one unit of a [`Batch`].
#[derive(Clone, Debug)]
pub struct FileReport {
    path: PathBuf,
    diagnostics: Result<Vec<Diagnostic>, Error>,
    is_reused: bool,
    statistics: Option<Statistics>,
}

impl FileReport {
    /// The absolute path of the file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether the file's own code was not checked again, since an earlier run's result still holds.
    pub fn is_reused(&self) -> bool {
        self.is_reused
    }

    /// Where its check spent its time. `None` if it was not analysed, as when none of its files had changed.
    pub fn statistics(&self) -> Option<&Statistics> {
        self.statistics.as_ref()
    }

    /// The diagnostics, or why the file could not be checked. A language that is not supported and an internal failure
    /// are diagnostics, of the severity [`Unsupported`](crate::Severity::Unsupported).
    pub fn into_diagnostics(self) -> Result<Vec<Diagnostic>, Error> {
        self.diagnostics
    }
}

impl Batch {
    pub(crate) fn new(Plan { mut jobs, skipped }: Plan) -> Self {
        if jobs.len() > 1 {
            let mut seen = FxHashSet::default();
            jobs.retain(|(path, job)| {
                seen.insert((paths::real(path), job.as_ref().ok().map(|it| it.settings.clone())))
            });
        }
        Self { jobs, skipped, leftovers: Vec::new() }
    }

    /// How many units it has.
    pub fn len(&self) -> usize {
        self.jobs.len()
    }

    /// Whether it has no unit.
    pub fn is_empty(&self) -> bool {
        self.jobs.is_empty()
    }

    /// How many of the database's commands were left out because they are not for C++.
    pub fn skipped(&self) -> usize {
        self.skipped
    }

    /// Keeps the units whose file `keep` accepts. It is asked once for each, in order.
    pub fn retain(&mut self, mut keep: impl FnMut(&Path) -> bool) {
        self.jobs.retain(|(path, _)| keep(path));
    }

    pub(crate) fn dependencies(&self, shared: &Shared) -> Result<Vec<PathBuf>, Error> {
        let mut paths = BTreeSet::new();
        for (_, job) in &self.jobs {
            paths.extend(Unit::preprocess(job.clone()?, shared)?.preprocessed.files.into_iter().map(|file| file.path));
        }
        Ok(paths.into_iter().collect())
    }

    pub(crate) fn check<B>(
        &mut self,
        shared: &Shared,
        coverage: Coverage,
        cache: Option<&Cache>,
        threads: Option<NonZeroUsize>,
        mut receive: impl FnMut(FileReport) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let jobs = &self.jobs;
        let cores = || if jobs.len() > 1 { thread::available_parallelism().ok() } else { None };
        let threads = threads.or_else(cores).map_or(1, NonZeroUsize::get).min(jobs.len());
        let (order, next) = (schedule(jobs, threads), AtomicUsize::new(0));
        let (sender, receiver) = mpsc::channel();
        let work = {
            let (order, next) = (&order, &next);
            move || {
                let mut worker = Worker::new(shared, coverage, jobs.len() > threads);
                while let Some(&index) = order.get(next.fetch_add(1, Ordering::Relaxed)) {
                    let start = Instant::now();
                    let outcome = check(&jobs[index], shared, cache, &mut worker);
                    let statistics = worker.unit.as_ref().and_then(|snapshot| snapshot.statistics(start.elapsed()));
                    if sender.send((index, (outcome, statistics))).is_err() {
                        break;
                    }
                }
                worker.unit
            }
        };
        let (flow, leftovers) = thread::scope(|scope| {
            let workers: Vec<_> = (0..threads).filter_map(|_| stack::spawn(scope, work.clone()).ok()).collect();
            // With no thread to be had, each unit reports that.
            workers.is_empty().then(work);

            let (mut waiting, mut reported) = (BTreeMap::new(), FxHashSet::default());
            let flow = jobs.iter().enumerate().try_for_each(|(index, (path, _))| {
                while !waiting.contains_key(&index) {
                    let error = || Error::new(ErrorKind::Internal, "the thread that checked a file was lost");
                    let lost = || (index, (Err(error()), None));
                    waiting.extend([receiver.recv().unwrap_or_else(|_| lost())]);
                }
                let (outcome, statistics) = waiting.remove(&index).expect("just received");
                let is_reused = outcome.as_ref().is_ok_and(|outcome| outcome.is_reused);
                let mut diagnostics = outcome.map(|outcome| outcome.diagnostics);
                if let Ok(diagnostics) = &mut diagnostics {
                    diagnostics.retain(|diagnostic| reported.insert(diagnostic.identity()));
                }
                receive(FileReport { path: path.clone(), diagnostics, is_reused, statistics })
            });
            drop(receiver);
            (flow, workers.into_iter().filter_map(|worker| worker.join().ok()??).collect())
        });
        self.leftovers = leftovers;
        flow
    }
}

/// The order in which units are started. Reports wait for earlier ones, so it is nearly the batch's. But the largest
/// files near the end go ahead, lest one thread be left alone with one.
fn schedule(jobs: &[Planned], threads: usize) -> Vec<usize> {
    const TAIL_PER_THREAD: usize = 12;
    let mut order: Vec<_> = (0..jobs.len()).collect();
    if threads > 1 {
        let tail = &mut order[jobs.len().saturating_sub(TAIL_PER_THREAD * threads)..];
        tail.sort_by_cached_key(|&index| std::cmp::Reverse(jobs[index].0.metadata().map_or(0, |it| it.len())));
        tail[2 * threads.min(jobs.len() / 2)..].sort_unstable();
    }
    order
}

/// What became of a unit that could be analysed.
pub(crate) struct Outcome {
    pub diagnostics: Vec<Diagnostic>,
    /// None of its main file's code was checked.
    pub is_reused: bool,
}

impl Outcome {
    pub fn checked(diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics, is_reused: false }
    }
}

fn check((path, job): &Planned, shared: &Shared, cache: Option<&Cache>, worker: &mut Worker) -> Result<Outcome, Error> {
    let outcome = worker.run(|worker| match (job.clone()?, cache) {
        // A header's diagnostics are a selection, which does not tell whether its unit is clean.
        (job, Some(cache)) if job.focus.is_none() => cache.check(job, worker),
        (job, _) => worker.open(job)?.diagnostics().map(Outcome::checked),
    });
    match outcome {
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Internal) => {
            let location = Location::new(shared.read(path, None)?.source, 0..0, false);
            Ok(Outcome::checked(vec![Diagnostic::of_error(&error, location)]))
        }
        result => result,
    }
}
