//! Turns the record of a failed overload resolution into notes on the nearest candidates.

use std::cmp::Reverse;

use super::candidate::{Callee, Rejection};
use super::candidate_set::CandidateSet;
use super::user_conversion::Target;
use super::{Choice, ConstructorContext, ConversionContext, OverloadProblem};
use crate::convert::{ConversionProblem, UserConversions};
use crate::decl::Text;
use crate::diagnostics::{GeneralProblem, Problem};
use crate::explain::{Step, StepKind, as_declared};
use crate::prelude::*;
use crate::template::TemplateProblem;

/// How many candidates a diagnostic shows.
const SHOWN: usize = 3;

pub(super) fn types_of(arguments: &[Expr]) -> List<Type> {
    arguments.iter().map(|argument| argument.ty).collect()
}

/// `cause`, where the template parameters of `function` have the names that it gives them.
pub(super) fn in_own_names(db: &Db, function: Option<Function>, cause: &Failure) -> Failure {
    match (&cause.problem, function) {
        (&Problem::Template(TemplateProblem::Mismatch { parameter, argument }), Some(function)) => {
            let parameter = Symbol::new(&as_declared(db, function, parameter));
            OverloadProblem::ArgumentMismatch { parameter, argument }.into()
        }
        _ => cause.clone(),
    }
}

impl Failure {
    /// Adds the first candidates of a resolution's `account`: those that tie or, if none is viable, the rejected ones.
    pub(crate) fn with_account(self, account: &Step) -> Self {
        let text = |text: &str| Text(Symbol::new(text));
        let is_beaten = |it: &Step| it.details.iter().any(|it| it.kind == StepKind::TieBreaker);
        let mut shown: Vec<_> =
            account.details.iter().filter(|it| it.kind == StepKind::Viable && !is_beaten(it)).collect();
        if shown.is_empty() {
            shown.extend(account.details.iter().filter(|it| it.kind == StepKind::NotViable));
        }
        let note = |failure: Self, step: &&Step| {
            let candidate = text(&step.message);
            let reasons = std::iter::successors(step.details.first(), |it| it.details.first());
            let problem = match reasons.take(2).last().filter(|_| step.kind == StepKind::NotViable) {
                Some(reason) => OverloadProblem::RejectedContender { candidate, why: text(&reason.message) },
                None => OverloadProblem::TiedContender { candidate },
            };
            failure.with_note(problem, step.site)
        };
        shown.iter().take(SHOWN).fold(self, note).with_remainder(shown.len())
    }

    pub(super) fn with_declaration_of(self, function: Function) -> Self {
        match function.site() {
            Some(site) => self.with_note(GeneralProblem::DeclaredHere {}, Some(site)),
            None => self,
        }
    }

    fn with_remainder(self, candidates: usize) -> Self {
        match candidates.checked_sub(SHOWN) {
            Some(count @ 1..) => self.with_note(OverloadProblem::MoreCandidates { count }, None),
            _ => self,
        }
    }
}

impl Checker<'_> {
    /// `failure`, with notes from running `gather` again and recording it.
    pub(super) fn with_candidates(
        &self,
        failure: Failure,
        gather: impl Fn(&mut CandidateSet<'_>) -> Outcome<()>,
    ) -> Failure {
        let mut set = CandidateSet::recording(self.db);
        if self.substituting || gather(&mut set).is_err() { failure } else { set.annotate(failure) }
    }

    pub(super) fn with_overloads(&self, problem: OverloadProblem, set: &Overloads) -> Failure {
        let note = |failure: Failure, &Overload { function, .. }| {
            failure.with_note(OverloadProblem::Candidate { function }, function.site())
        };
        let functions = if self.substituting { &[] } else { set.functions.as_slice() };
        functions.iter().take(SHOWN).fold(problem.into(), note).with_remainder(functions.len())
    }

    /// The failure for a `choice` of constructor that found no best one.
    pub(crate) fn no_constructor(
        &self,
        choice: Choice<Overload>,
        class: Class,
        arguments: &[Expr],
        context: ConstructorContext,
    ) -> Failure {
        let problem = match choice {
            Choice::Ambiguous => OverloadProblem::AmbiguousConstructor { class, arguments: types_of(arguments) },
            _ => OverloadProblem::NoConstructor { class, arguments: types_of(arguments) },
        };
        self.with_candidates(problem.into(), |set| set.gather_constructors(class, arguments, context))
    }

    /// The failure for a conversion whose sequence is the ambiguous one.
    pub(crate) fn ambiguous_conversion(&self, from: &Expr, to: Type, user: UserConversions) -> Failure {
        let failure = ConversionProblem::Ambiguous { from: from.ty, to }.into();
        let to = to.without_reference().unqualified();
        let context = if to.is_class() { ConversionContext::ClassCopy } else { ConversionContext::Value };
        self.with_candidates(failure, |set| set.gather_conversions(&Target { from, to, context, user }))
    }
}

impl CandidateSet<'_> {
    /// Adds the candidates that tie or, if none is viable, those that came nearest.
    pub(super) fn annotate(&self, mut failure: Failure) -> Failure {
        let tied = self.tied().unwrap_or_default();
        for candidate in tied.iter().take(SHOWN) {
            failure = match candidate.callee {
                Callee::Function(Overload { function, .. }) | Callee::Surrogate(Overload { function, .. }) => {
                    failure.with_note(OverloadProblem::Candidate { function }, function.site())
                }
                _ => failure.with_note(OverloadProblem::BuiltinCandidate { parameters: candidate.parameters }, None),
            };
        }
        if !tied.is_empty() {
            return failure.with_remainder(tied.len());
        }
        let mut nearest: Vec<_> = self
            .rejected
            .iter()
            .flatten()
            .filter_map(|(callee, rejection)| match *callee {
                Callee::Function(Overload { function, .. }) | Callee::Surrogate(Overload { function, .. }) => {
                    Some((nearness(rejection)?, function, rejection))
                }
                _ => None,
            })
            .collect();
        nearest.sort_by_key(|&(nearness, function, _)| (function.site().is_none(), Reverse(nearness)));
        let note = |failure, &(_, function, rejection): &(_, Function, &Rejection)| {
            with_rejection(self.db, failure, function, rejection)
        };
        nearest.iter().take(SHOWN).fold(failure, note).with_remainder(nearest.len())
    }
}

/// How far a candidate got; `None` for one that is not worth a mention.
fn nearness(rejection: &Rejection) -> Option<(u8, usize)> {
    Some(match *rejection {
        Rejection::NotACandidate | Rejection::Outmatched => return None,
        Rejection::TooFewArguments { least: wanted, given } | Rejection::TooManyArguments { most: wanted, given } => {
            (0, usize::MAX - wanted.abs_diff(given))
        }
        Rejection::Substitution(_) => (1, 0),
        Rejection::Explicit => (2, 0),
        Rejection::Argument { index, .. } => (3, index),
        Rejection::Object(_) => (3, 0),
        Rejection::Constraints(_) => (4, 0),
    })
}

fn with_rejection(db: &Db, failure: Failure, function: Function, rejection: &Rejection) -> Failure {
    let (problem, cause) = match *rejection {
        Rejection::TooFewArguments { least, given } => {
            (OverloadProblem::CandidateNeedsMore { function, least, given }, None)
        }
        Rejection::TooManyArguments { most, given } => {
            (OverloadProblem::CandidateNeedsFewer { function, most, given }, None)
        }
        Rejection::Explicit => (OverloadProblem::CandidateExplicit { function }, None),
        Rejection::Substitution(ref cause) => (OverloadProblem::CandidateSubstitution { function }, Some(cause)),
        Rejection::Constraints(ref cause) => (OverloadProblem::CandidateConstraints { function }, Some(cause)),
        Rejection::Object(object) => (OverloadProblem::CandidateObject { function, object }, None),
        Rejection::Argument { index, from, to } => {
            (OverloadProblem::CandidateArgument { function, position: index + 1, from, to }, None)
        }
        Rejection::NotACandidate | Rejection::Outmatched => return failure,
    };
    let failure = failure.with_note(problem, function.site());
    let Some(cause) = cause.map(|cause| in_own_names(db, Some(function), cause)) else { return failure };
    match cause.notes.first() {
        // It points at the part of the constraint that is false.
        Some(part) if cause.problem == (TemplateProblem::Unsatisfied {}).into() => {
            failure.with_note(part.problem.clone(), part.site.or(function.site()))
        }
        _ => failure.with_note(cause.problem.clone(), cause.site.or(function.site())),
    }
}
