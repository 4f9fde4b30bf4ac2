//! Remembers between runs what each unit's check found, and what that rested on.
//!
//! If a unit would read the same files (`inputs`), its diagnostics are reused. If not, its tokens are compared with
//! those of its last version that had no diagnostics (`fingerprint`), and only the declarations that differ are
//! checked. Any doubt, and any diagnostic there, leads to a full check, so a stored position never has to be moved.

mod fingerprint;
mod inputs;
mod store;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use cxxq_project::Settings;
use cxxq_sema::check::{self, Coverage};
use serde::{Deserialize, Serialize};

use self::fingerprint::{Changes, Fingerprint, LibraryDigests, Survey};
use self::inputs::{Inputs, Prober};
use self::store::Store;
use crate::analysis::Analysis;
use crate::batch::Outcome;
use crate::diagnostic::StoredDiagnostic;
use crate::project::Job;
use crate::unit::{Shared, Unit};
use crate::{Diagnostic, Error, Snapshot, diagnostic};

/// A hash that is the same in every process of one build. It must not cover an address or a symbol's number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Digest(u64);

impl Digest {
    fn of(value: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        value.hash(&mut hasher);
        Self(hasher.finish())
    }
}

#[derive(Serialize, Deserialize)]
struct Record {
    inputs: Inputs,
    diagnostics: Vec<StoredDiagnostic>,
    /// It outlasts a mistake, so that putting one right is cheap.
    last_clean: Option<Fingerprint>,
}

/// It lasts for one batch, during which no file changes for the host.
pub(crate) struct Cache<'a> {
    shared: &'a Shared,
    coverage: Coverage,
    store: Store,
    prober: Prober<'a>,
    library: LibraryDigests,
}

impl<'a> Cache<'a> {
    /// `None` if this build cannot be told from others.
    pub fn open(folder: &Path, shared: &'a Shared, coverage: Coverage) -> Option<Self> {
        let (store, prober) = (Store::open(folder)?, Prober::new(&shared.files));
        Some(Self { shared, coverage, store, prober, library: LibraryDigests::default() })
    }

    /// Gives what a full check would. The unit is left in `last`, if it had to be preprocessed.
    pub fn check(&self, job: Job, last: &mut Option<Snapshot>) -> Result<Outcome, Error> {
        let key = self.key(&job);
        let record = self.store.read::<Record>(key);
        if let Some(diagnostics) = record.as_ref().and_then(|record| self.unchanged(record, &job)) {
            self.shared.files.release(&job.main, job.settings.charset);
            return Ok(Outcome { diagnostics, is_reused: true });
        }
        let snapshot = last.insert(Snapshot::new(Unit::preprocess(job, self.shared)?, self.coverage, self.shared));
        if !snapshot.unit().preprocessed.is_complete {
            return snapshot.diagnostics().map(Outcome::checked);
        }
        let Ok(survey) = snapshot.ask(|analysis| Survey::of(analysis, &self.library)) else {
            return snapshot.diagnostics().map(Outcome::checked);
        };
        let earlier = record.and_then(|record| record.last_clean);
        let outcome = match earlier.as_ref().and_then(|earlier| survey.changes_since(earlier)) {
            Some(changes) if self.are_clean(snapshot, &changes) => {
                Outcome { diagnostics: Vec::new(), is_reused: !changes.touch_main_file }
            }
            // Where queries form a cycle, what is reported depends on which ran first.
            Some(_) => Outcome::checked(snapshot.afresh(self.shared).diagnostics()?),
            None => Outcome::checked(snapshot.diagnostics()?),
        };
        if let Some(diagnostics) = outcome.diagnostics.iter().map(StoredDiagnostic::of).collect()
            && let Some(inputs) = self.prober.inputs(snapshot.unit(), &self.store)
        {
            let last_clean = if outcome.diagnostics.is_empty() { Some(survey.fingerprint) } else { earlier };
            self.store.write(key, &Record { inputs, diagnostics, last_clean });
        }
        Ok(outcome)
    }

    /// The record's diagnostics, if the unit would read the very same files.
    fn unchanged(&self, record: &Record, job: &Job) -> Option<Vec<Diagnostic>> {
        let charset = job.settings.charset;
        if !self.prober.are_current(&record.inputs, charset, &self.store) {
            return None;
        }
        let read = |path: &Path| Some(self.shared.files.read(path, charset).ok()?.source);
        record.diagnostics.iter().map(|stored| stored.restore(read)).collect()
    }

    /// Whether neither the changed items nor the unit's directives and outline give a diagnostic.
    fn are_clean(&self, snapshot: &Snapshot, Changes { items, unchanged, .. }: &Changes) -> bool {
        let found =
            |it: &Analysis| diagnostic::of_checked(it, self.coverage, &check::check_items(it.db, items, unchanged));
        snapshot.ask(found).is_ok_and(|diagnostics| diagnostics.is_empty())
    }

    fn key(&self, Job { main, settings, .. }: &Job) -> Digest {
        // A charset hashes as its address.
        let (charset, rest) = (format!("{:?}", settings.charset), Settings { charset: None, ..(**settings).clone() });
        Digest::of((main.as_os_str(), rest, charset, self.coverage == Coverage::Everything))
    }
}
