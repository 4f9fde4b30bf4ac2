//! Remembers between runs what each unit's check found, and what that rested on.
//!
//! If a unit would read the same tokens from the same files (`inputs`), its diagnostics are reused. If not, it is
//! preprocessed and compared (`fingerprint`) with an earlier version (`baseline`), and only the declarations that
//! differ are checked. Any doubt leads to a full check.

mod baseline;
mod fingerprint;
mod inputs;
mod lexical;
mod spellings;
mod store;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::path::Path;

use cxxq_project::Settings;
use cxxq_sema::check::{self, Coverage};
use parking_lot::Mutex;

use self::baseline::{Baseline, Verdict};
use self::fingerprint::Survey;
use self::inputs::{Prober, Reliance};
use self::spellings::SystemHeaders;
use self::store::{Disk, Entries, Store};
use crate::analysis::Analysis;
use crate::batch::Outcome;
use crate::diagnostic::{self, StoredDiagnostic, StoredLocation};
use crate::project::Job;
use crate::summary::Digest;
use crate::unit::{Shared, Unit};
use crate::worker::Worker;
use crate::{Diagnostic, Error, Snapshot};

/// How many units keep their databases in a [`Memory`].
const KEPT_ANALYSES: usize = 4;

/// What a host keeps from one batch to the next.
#[derive(Default)]
pub(crate) struct Memory {
    entries: Entries,
    /// The units that were last checked in full, the latest first.
    analyses: Mutex<VecDeque<Snapshot>>,
}

impl Memory {
    fn take_analysis(&self, job: &Job) -> Option<Snapshot> {
        let mut analyses = self.analyses.lock();
        let index = analyses.iter().position(|it| it.unit().job == *job)?;
        analyses.remove(index)
    }

    fn keep_analysis(&self, snapshot: &Snapshot) {
        let mut analyses = self.analyses.lock();
        analyses.push_front(snapshot.clone());
        let oldest = if analyses.len() > KEPT_ANALYSES { analyses.pop_back() } else { None };
        drop((analyses, oldest));
    }
}

/// The two entries of a unit.
#[derive(Clone, Copy)]
struct Keys {
    /// Its inputs and diagnostics.
    result: Digest,
    /// Its latest baseline and, if that has errors, the last one without: so putting a mistake right is cheap.
    baselines: Digest,
}

/// It lasts for one batch, during which no file changes for the host.
pub(crate) struct Cache<'a> {
    shared: &'a Shared,
    coverage: Coverage,
    memory: Option<&'a Memory>,
    store: Store<'a>,
    prober: Prober<'a>,
    headers: SystemHeaders,
}

impl<'a> Cache<'a> {
    /// `None` if there is nowhere to keep anything.
    pub fn open(
        folder: Option<&Path>,
        memory: Option<&'a Memory>,
        shared: &'a Shared,
        coverage: Coverage,
    ) -> Option<Self> {
        let store = Store { memory: memory.map(|it| &it.entries), disk: folder.and_then(Disk::open) };
        let is_usable = store.memory.is_some() || store.disk.is_some();
        let (prober, headers) = (Prober::new(&shared.files), SystemHeaders::default());
        is_usable.then_some(Self { shared, coverage, memory, store, prober, headers })
    }

    /// Gives what a full check would.
    pub fn check(&self, job: Job, worker: &mut Worker) -> Result<Outcome, Error> {
        let keys = self.keys(&job);
        if let Some(diagnostics) = self.recall(keys, &job) {
            self.shared.files.release(&job.main, job.settings.charset);
            return Ok(Outcome { diagnostics, is_reused: true });
        }
        let snapshot = &mut worker.open(job)?;
        if !snapshot.unit().preprocessed.is_complete {
            return snapshot.diagnostics().map(Outcome::checked);
        }
        let survey = snapshot.ask(|analysis| Survey::of(analysis, &self.headers))?;
        let stored = self.store.read(keys.baselines).and_then(|bytes| serde_json::from_slice(&bytes).ok());
        let mut baselines: Vec<Baseline> = stored.unwrap_or_default();
        let (outcome, reliance) =
            if let Some(outcome) = self.check_changes(worker, snapshot, &survey, &mut baselines)? {
                (outcome, Reliance::Tokens)
            } else if let Some(diagnostics) = self.check_incrementally(snapshot)? {
                // The ledger has not seen what was memoized, so this result is not for other runs.
                if let Some(result) = self.result(snapshot.unit(), &diagnostics, Reliance::Text) {
                    self.store.write_to_memory(keys.result, result);
                }
                return Ok(Outcome::checked(diagnostics));
            } else {
                self.check_in_full(snapshot, &survey, &mut baselines)?
            };
        if let Some(result) = self.result(snapshot.unit(), &outcome.diagnostics, reliance) {
            self.store.write(keys.result, result);
        }
        if let Ok(baselines) = serde_json::to_vec(&baselines) {
            self.store.write(keys.baselines, baselines);
        }
        Ok(outcome)
    }

    /// The stored diagnostics, if the unit would read the same tokens and they point only into unchanged files.
    fn recall(&self, keys: Keys, job: &Job) -> Option<Vec<Diagnostic>> {
        let result = self.store.read(keys.result)?;
        let (diagnostics, inputs) = result.split_at(memchr::memchr(0, &result)?);
        self.prober.still_hold(&inputs[1..], &job.settings, &self.store).then_some(())?;
        let read = |path: &Path| Some(self.shared.files.read(path, job.settings.charset).ok()?.source);
        let diagnostics: Vec<StoredDiagnostic> = serde_json::from_slice(diagnostics).ok()?;
        diagnostics.iter().map(|it| it.restore(|stored: &StoredLocation| stored.in_unchanged_file(read))).collect()
    }

    /// Checks what differs from a baseline, which then comes first. Otherwise `snapshot` is left with nothing checked.
    fn check_changes(
        &self,
        worker: &mut Worker,
        snapshot: &mut Snapshot,
        survey: &Survey,
        baselines: &mut [Baseline],
    ) -> Result<Option<Outcome>, Error> {
        for index in 0..baselines.len() {
            match snapshot.ask(|analysis| baselines[index].advance(analysis, self.coverage, survey))? {
                Verdict::Unrelated => {}
                Verdict::Doubtful => {
                    *snapshot = worker.reopen(snapshot);
                    break;
                }
                Verdict::Settled(outcome) => {
                    baselines.swap(0, index);
                    return Ok(Some(outcome));
                }
            }
        }
        Ok(None)
    }

    /// Updates the unit's database, if one was kept. What that has memoized may hide a chain that is too deep.
    fn check_incrementally(&self, snapshot: &Snapshot) -> Result<Option<Vec<Diagnostic>>, Error> {
        let Some(memory) = self.memory else { return Ok(None) };
        let Some(kept) = memory.take_analysis(&snapshot.unit().job) else { return Ok(None) };
        let updated = kept.successor_like(snapshot);
        let (diagnostics, ledger) = updated.ask(|analysis| self.audit(analysis))?;
        if ledger.may_be_too_deep {
            return Ok(None);
        }
        memory.keep_analysis(&updated);
        Ok(Some(diagnostics))
    }

    fn check_in_full(
        &self,
        snapshot: &Snapshot,
        survey: &Survey,
        baselines: &mut Vec<Baseline>,
    ) -> Result<(Outcome, Reliance), Error> {
        let (diagnostics, baseline, reliance) = snapshot.ask(|analysis| {
            let (diagnostics, ledger) = self.audit(analysis);
            let baseline = Baseline::of(analysis, self.coverage, survey, &diagnostics, &ledger);
            (diagnostics, baseline, if ledger.reads_positions { Reliance::Text } else { Reliance::Tokens })
        })?;
        if let Some(baseline) = baseline {
            let sound = baselines.drain(..).find(|it| baseline.has_errors() && !it.has_errors());
            baselines.extend([baseline].into_iter().chain(sound));
        }
        self.memory.inspect(|memory| memory.keep_analysis(snapshot));
        Ok((Outcome::checked(diagnostics), reliance))
    }

    fn audit(&self, analysis: &Analysis) -> (Vec<Diagnostic>, check::Ledger) {
        check::audited(analysis.db, || diagnostic::of_unit(analysis, self.coverage))
    }

    /// The diagnostics in JSON, a zero byte, and the inputs. `None` if the result must not be reused.
    fn result(&self, unit: &Unit, diagnostics: &[Diagnostic], reliance: Reliance) -> Option<Vec<u8>> {
        let stored = diagnostics.iter().map(StoredDiagnostic::of).collect::<Option<Vec<_>>>()?;
        Some([serde_json::to_vec(&stored).ok()?, self.prober.inputs(unit, reliance, &self.store)?].join(&0))
    }

    fn keys(&self, Job { main, settings, .. }: &Job) -> Keys {
        // A charset hashes as its address.
        let (charset, rest) = (format!("{:?}", settings.charset), Settings { charset: None, ..(**settings).clone() });
        let result = Digest::of((main.as_os_str(), rest, charset, self.coverage == Coverage::Everything));
        Keys { result, baselines: Digest::of(result) }
    }
}
