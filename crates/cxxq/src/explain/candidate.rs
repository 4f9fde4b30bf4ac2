//! The candidates of an overload resolution, read from its explanation.

use cxxq_sema::explain::StepKind;

use super::{Explanation, Step};
use crate::Location;

/// A function or a built-in operator that overload resolution considered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidate<'a> {
    step: &'a Step,
    verdict: Verdict,
}

/// What became of a [`Candidate`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It is the best one.
    Chosen,
    /// It could be called, but is not better than all others.
    Viable,
    /// It cannot be called with these arguments.
    NotViable,
    /// It is a template that was not tried, as it could not have won.
    NotTried,
}

impl<'a> Candidate<'a> {
    fn of(step: &'a Step) -> Option<Self> {
        let verdict = match step.kind {
            StepKind::Chosen => Verdict::Chosen,
            StepKind::Viable => Verdict::Viable,
            StepKind::NotViable => Verdict::NotViable,
            StepKind::NotTried => Verdict::NotTried,
            _ => return None,
        };
        Some(Self { step, verdict })
    }

    /// What became of it.
    pub fn verdict(self) -> Verdict {
        self.verdict
    }

    /// Its name and parameters, for people.
    pub fn description(self) -> &'a str {
        self.step.message()
    }

    /// Its name in a declaration. `None` for a built-in operator or an implicit member.
    pub fn location(self) -> Option<&'a Location> {
        self.step.location()
    }

    /// The conversion of each argument, and why it lost or is not viable.
    pub fn reasons(self) -> &'a [Step] {
        self.step.details()
    }
}

impl Explanation {
    /// The candidates of the first overload resolution among its [`steps`](Self::steps), the chosen one first.
    pub fn candidates(&self) -> Vec<Candidate<'_>> {
        let resolution = self.steps.iter().find(|step| step.kind == StepKind::Resolution);
        resolution.into_iter().flat_map(|step| &step.details).filter_map(Candidate::of).collect()
    }
}
