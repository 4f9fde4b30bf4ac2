//! Failures: cheap values without text, which serve as diagnostics and as substitution failures alike.
//!
//! A rule returns `Err(SomeProblem::Kind { .. }.into())`. The expression or declaration around it supplies the place,
//! unless the rule gives a better one with `Checker::fail`. The statement around that records it and goes on.

#[macro_use]
mod catalog;
mod describe;
mod remedy;
mod report;

use std::sync::Arc;

pub use catalog::{GeneralProblem, Kind, Problem, Severity};
pub use describe::Describe;
pub use remedy::{Change, Remedy, remedy};
pub use report::{Checked, Need, Report};

use crate::prelude::*;
use crate::query::OnCycle;

/// A longer chain loses its middle. Every level of a runaway recursion keeps a copy.
const CHAIN_LIMIT: usize = 128;

pub type Outcome<T> = Result<T, Failure>;

#[derive(Clone, Debug, PartialEq)]
pub struct Failure(Arc<FailureData>);

#[derive(Clone, Debug, PartialEq)]
pub struct FailureData {
    pub problem: Problem,
    pub site: Option<Site>,
    /// From the innermost outwards: what was being worked out, and where it was asked for.
    pub chain: Vec<Link>,
    pub notes: Vec<Note>,
    /// It arose outside the immediate context of any substitution. [temp.deduct.general]
    pub hard: bool,
    /// It is an extension, accepted with a warning.
    pub tolerated: bool,
    /// What may have been meant by a name that is not declared.
    pub nearest: Option<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub need: Need,
    pub site: Option<Site>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub problem: Problem,
    pub site: Option<Site>,
}

impl std::ops::Deref for Failure {
    type Target = FailureData;
    fn deref(&self) -> &FailureData {
        &self.0
    }
}

impl Failure {
    #[cold]
    pub fn new(problem: Problem) -> Self {
        let hard = problem.kind().severity == Severity::Unsupported;
        Self(Arc::new(FailureData {
            problem,
            site: None,
            chain: Vec::new(),
            notes: Vec::new(),
            hard,
            tolerated: false,
            nearest: None,
        }))
    }

    fn modified(mut self, change: impl FnOnce(&mut FailureData)) -> Self {
        change(Arc::make_mut(&mut self.0));
        self
    }

    /// Gives it a place if it has none; or else gives one to the request that it came through.
    pub(crate) fn located(self, site: Site) -> Self {
        if self.site.is_none() {
            self.modified(|it| {
                it.site = Some(site);
                it.chain.clear();
            })
        } else if self.chain.last().is_some_and(|link| link.site.is_none()) {
            self.modified(|it| it.chain.last_mut().into_iter().for_each(|link| link.site = Some(site)))
        } else {
            self
        }
    }

    /// The same, for a place that may not exist: what the compiler declares has none.
    pub(crate) fn located_if_known(self, site: Option<Site>) -> Self {
        match site {
            Some(site) => self.located(site),
            None => self,
        }
    }

    /// Records that it arose while working out `need`.
    pub fn within(self, need: Need) -> Self {
        self.requested(Link { need, site: None })
    }

    pub(crate) fn requested(self, link: Link) -> Self {
        self.modified(|it| {
            if it.chain.len() == CHAIN_LIMIT {
                it.chain.remove(CHAIN_LIMIT / 2);
            }
            it.chain.push(link);
        })
    }

    /// Makes it an error even during substitution. A cycle stays soft: it is how a class is seen to be incomplete.
    pub(crate) fn hardened(self) -> Self {
        if self.hard || self.is_cycle() { self } else { self.modified(|it| it.hard = true) }
    }

    pub fn tolerated(self) -> Self {
        self.modified(|it| it.tolerated = true)
    }

    /// For what is ill-formed but accepted by a compiler: an error under `-pedantic-errors`, and else a warning.
    pub(crate) fn tolerated_unless_pedantic(self, db: &Db) -> Self {
        if db.dialect.pedantic_errors { self } else { self.tolerated() }
    }

    /// With a note of the earlier declaration that this one is at odds with.
    pub(crate) fn with_previous(self, earlier: Option<Site>) -> Self {
        self.with_note(GeneralProblem::PreviousDeclaration {}, earlier)
    }

    pub(crate) fn with_note(self, problem: impl Into<Problem>, site: Option<Site>) -> Self {
        self.modified(|it| it.notes.push(Note { problem: problem.into(), site }))
    }

    pub(crate) fn with_nearest(self, nearest: Option<Symbol>) -> Self {
        self.modified(|it| it.nearest = nearest)
    }

    pub(crate) fn is_cycle(&self) -> bool {
        self.problem == Problem::General(GeneralProblem::Cycle {})
    }

    /// It only follows from an error that is reported elsewhere.
    pub fn is_silent(&self) -> bool {
        self.problem == Problem::General(GeneralProblem::AlreadyReported {})
    }

    pub(crate) fn silent() -> Self {
        Self::from(GeneralProblem::AlreadyReported {}).hardened()
    }

    pub fn severity(&self) -> Severity {
        if self.tolerated { Severity::Warning } else { self.problem.kind().severity }
    }
}

/// The failure for a construct that is not implemented. It is never taken for a substitution failure.
pub fn unsupported<T>(what: &'static str) -> Outcome<T> {
    Err(GeneralProblem::Unsupported { what }.into())
}

pub trait OutcomeExt<T> {
    /// `None` for a substitution failure; any other failure is passed on. [temp.deduct.general]
    fn sfinae(self) -> Outcome<Option<T>>;
}

impl<T> OutcomeExt<T> for Outcome<T> {
    fn sfinae(self) -> Outcome<Option<T>> {
        match self {
            Ok(value) => Ok(Some(value)),
            Err(failure) if failure.hard => Err(failure),
            Err(_) => Ok(None),
        }
    }
}

/// `Iterator::any` for a test that can fail.
pub(crate) fn try_any<T>(
    items: impl IntoIterator<Item = T>,
    mut test: impl FnMut(T) -> Outcome<bool>,
) -> Outcome<bool> {
    for item in items {
        if test(item)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// `Iterator::all` for a test that can fail.
pub(crate) fn try_all<T>(
    items: impl IntoIterator<Item = T>,
    mut test: impl FnMut(T) -> Outcome<bool>,
) -> Outcome<bool> {
    try_any(items, |item| test(item).map(|holds| !holds)).map(|fails| !fails)
}

impl From<&Failure> for Failure {
    fn from(failure: &Failure) -> Self {
        failure.clone()
    }
}

impl<T> OnCycle for Outcome<T> {
    fn on_cycle() -> Self {
        Err(GeneralProblem::Cycle {}.into())
    }
}
