//! Gathers the candidates of one overload resolution, in two passes, with their conversion sequences.
//! [over.match.general]

use super::OperandOrder;
use super::candidate::{Callee, Candidate, Rejection};
use crate::convert::ImplicitSequence;
use crate::prelude::*;

/// Templates are tried after everything else, and only if they could still win.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Pass {
    Ordinary,
    Templates,
}

/// Why a test of a candidate ended early.
pub(super) enum Stop {
    Rejected(Rejection),
    Failed(Failure),
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        if failure.hard { Self::Failed(failure) } else { Self::Rejected(Rejection::because_of(failure)) }
    }
}

impl From<Rejection> for Stop {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected(rejection)
    }
}

pub(super) type Tested<T> = Result<T, Stop>;

/// The state of one overload resolution.
pub(crate) struct CandidateSet<'db> {
    pub db: &'db Db,
    pub viable: SmallVec<[Candidate; 4]>,
    /// Those of every viable candidate: for the object if the call has one, then for each argument as written.
    pub(super) sequences: SmallVec<[ImplicitSequence; 8]>,
    /// Present when the resolution is recorded.
    pub rejected: Option<Vec<(Callee, Rejection)>>,
    pub(super) pass: Pass,
    pub(super) has_templates: bool,
    has_perfect_match: bool,
}

impl<'db> CandidateSet<'db> {
    pub(super) fn new(db: &'db Db) -> Self {
        let (viable, sequences) = (SmallVec::new(), SmallVec::new());
        Self {
            db,
            viable,
            sequences,
            rejected: None,
            pass: Pass::Ordinary,
            has_templates: false,
            has_perfect_match: false,
        }
    }

    /// One that keeps the reason for each rejection.
    pub(super) fn recording(db: &'db Db) -> Self {
        Self { rejected: Some(Vec::new()), ..Self::new(db) }
    }

    /// One that tests only the candidates of `pass`.
    pub(super) fn in_pass(db: &'db Db, pass: Pass) -> Self {
        Self { pass, ..Self::new(db) }
    }

    /// Runs `add`, which offers every candidate, once for each pass that is needed.
    pub(super) fn gather(&mut self, add: impl Fn(&mut Self) -> Outcome<()>) -> Outcome<()> {
        add(self)?;
        if self.has_templates && (!self.has_perfect_match || self.rejected.is_some()) {
            self.pass = Pass::Templates;
            add(self)?;
        }
        Ok(())
    }

    pub fn sequences(&self, candidate: &Candidate) -> &[ImplicitSequence] {
        &self.sequences[candidate.sequences.start as usize..candidate.sequences.end as usize]
    }

    pub(super) fn is_first_pass(&self) -> bool {
        self.pass == Pass::Ordinary
    }

    /// Whether `overload` is to be tested in this pass.
    pub(super) fn is_due(&mut self, overload: Overload, is_template: bool) -> bool {
        self.has_templates |= is_template;
        if is_template && self.pass == Pass::Templates && self.has_perfect_match {
            self.reject(Callee::Function(overload), Rejection::Outmatched);
            return false;
        }
        is_template == (self.pass == Pass::Templates)
    }

    fn reject(&mut self, callee: Callee, rejection: Rejection) {
        if let Some(rejected) = &mut self.rejected {
            rejected.push((callee, rejection));
        }
    }

    /// Runs `test`, which pushes the candidate's conversion sequences, and keeps the candidate or its rejection.
    pub(super) fn consider(
        &mut self,
        callee: Callee,
        test: impl FnOnce(&mut Self) -> Tested<Candidate>,
    ) -> Outcome<()> {
        let start = self.sequences.len();
        match test(self) {
            Ok(mut candidate) => {
                candidate.sequences = start as u32..self.sequences.len() as u32;
                let sequences = &mut self.sequences[start..];
                if candidate.rewritten == Some(OperandOrder::Reversed) {
                    sequences.reverse();
                }
                self.has_perfect_match |= self.pass == Pass::Ordinary
                    && candidate.result.is_none()
                    && sequences.iter().all(ImplicitSequence::is_perfect);
                self.viable.push(candidate);
            }
            Err(Stop::Rejected(rejection)) => {
                self.sequences.truncate(start);
                self.reject(callee, rejection);
            }
            Err(Stop::Failed(failure)) => return Err(failure),
        }
        Ok(())
    }

    pub(super) fn push(&mut self, sequence: impl Into<ImplicitSequence>) {
        self.sequences.push(sequence.into());
    }
}
