//! Chooses among the functions and built-in operators for one use of an operator. [over.match.oper]

use super::account::Called;
use super::candidate::{Call, Callee, Candidate, Object, Rejection, Restriction};
use super::candidate_set::CandidateSet;
use super::diagnose::types_of;
use super::viable::check_count;
use super::{Choice, OverloadProblem};
use crate::convert::UserConversions;
use crate::prelude::*;

/// The functions and built-in operators that compete for one use of an operator. [over.match.oper]
pub(crate) struct OperatorCandidates<'a> {
    pub operator: Operator,
    /// The first operand is their object.
    pub members: &'a [Overload],
    pub non_members: &'a [Overload],
    /// The parameter types of each built-in candidate. [over.built]
    pub builtins: &'a [List<Type>],
    /// Members and non-members of `operator==` or `operator<=>`, to try with the operands in that order.
    pub rewritten: &'a [(Overload, OperandOrder)],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OperandOrder {
    Written,
    Reversed,
}

pub(crate) enum ChosenOperator {
    /// For a template, the specialization.
    Function(Overload),
    Rewritten(Overload, OperandOrder),
    Builtin(List<Type>),
}

impl Checker<'_> {
    /// `None` if no candidate is viable; an ambiguity is an error.
    pub(crate) fn choose_operator(
        &mut self,
        candidates: &OperatorCandidates<'_>,
        operands: &[Expr],
    ) -> Outcome<Option<ChosenOperator>> {
        let gather = |set: &mut CandidateSet<'_>| set.gather_operators(candidates, operands);
        self.record_resolution("over.match.oper", Called::Operator(candidates.operator), operands, gather);
        let mut set = CandidateSet::new(self.db);
        gather(&mut set)?;
        let best = match set.best()? {
            Choice::Best(best) => best,
            Choice::NoneViable => return Ok(None),
            Choice::Ambiguous => self.despite_reversed(&set, candidates.operator, operands)?,
        };
        Ok(match (best.callee, best.rewritten) {
            (Callee::Function(chosen), None) => Some(ChosenOperator::Function(chosen)),
            (Callee::Function(chosen), Some(order)) => Some(ChosenOperator::Rewritten(chosen, order)),
            _ => Some(ChosenOperator::Builtin(best.parameters)),
        })
    }

    /// `failure`, which says that `choose_operator` found nothing, with notes on the nearest candidates.
    pub(crate) fn with_operator_candidates(
        &mut self,
        failure: Failure,
        candidates: &OperatorCandidates<'_>,
        operands: &[Expr],
    ) -> Failure {
        self.with_candidates(failure, |set| set.gather_operators(candidates, operands))
    }

    /// The compilers keep accepting a comparison that only reversed candidates have made ambiguous.
    fn despite_reversed<'set>(
        &mut self,
        set: &'set CandidateSet<'_>,
        operator: Operator,
        operands: &[Expr],
    ) -> Outcome<&'set Candidate> {
        let mut tied = set.tied()?;
        tied.retain(|candidate| candidate.rewritten != Some(OperandOrder::Reversed));
        if let ([only], [first, .., last]) = (tied.as_slice(), operands)
            && let Some(function) = only.callee.function()
            && matches!(operator, Operator::EqEq | Operator::BangEq)
        {
            self.extension(OverloadProblem::AmbiguousWithReversed { operator, function }, first.span.to(last.span))?;
            return Ok(only);
        }
        let failure = OverloadProblem::AmbiguousOperator { operator, operands: types_of(operands) }.into();
        Err(if self.substituting { failure } else { set.annotate(failure) })
    }
}

impl CandidateSet<'_> {
    fn gather_operators(&mut self, candidates: &OperatorCandidates<'_>, operands: &[Expr]) -> Outcome<()> {
        let reversed = match operands {
            [left, right] if !candidates.rewritten.is_empty() => Some([right.clone(), left.clone()]),
            _ => None,
        };
        self.gather(|set| {
            set.add_operators(candidates.members, operands, None)?;
            set.add_operators(candidates.non_members, operands, None)?;
            let kind = |&(overload, order): &(Overload, _)| (overload.function.class().is_some(), order);
            for alike in candidates.rewritten.chunk_by(|a, b| kind(a) == kind(b)) {
                let (overloads, order): (SmallVec<[_; 16]>, _) = (alike.iter().map(|it| it.0).collect(), alike[0].1);
                let operands = match (&reversed, order) {
                    (Some(reversed), OperandOrder::Reversed) => reversed,
                    _ => operands,
                };
                set.add_operators(&overloads, operands, Some(order))?;
            }
            if set.is_first_pass() { set.add_builtins(candidates, operands) } else { Ok(()) }
        })
    }

    /// They are all members or all non-members.
    fn add_operators(
        &mut self,
        overloads: &[Overload],
        operands: &[Expr],
        rewritten: Option<OperandOrder>,
    ) -> Outcome<()> {
        let (Some(overload), Some((first, rest))) = (overloads.first(), operands.split_first()) else { return Ok(()) };
        let call = match overload.function.class() {
            Some(_) => Call::new(Object::Given(first), rest),
            None if operands.iter().any(|operand| operand.ty.is_class()) => Call::new(Object::Absent, operands),
            None => Call { restriction: Restriction::EnumerationOperand, ..Call::new(Object::Absent, operands) },
        };
        self.add_functions(overloads, &Call { rewritten, ..call })
    }

    fn add_builtins(&mut self, candidates: &OperatorCandidates<'_>, operands: &[Expr]) -> Outcome<()> {
        let functions = self.viable.len();
        let user = |index, _| match candidates.operator {
            Operator::Bang | Operator::AmpAmp | Operator::PipePipe => UserConversions::Explicit,
            Operator::Eq if index == 0 => UserConversions::Forbidden,
            _ => UserConversions::Implicit,
        };
        for &parameters in candidates.builtins {
            let callee = Callee::Builtin(parameters);
            let hides = |it: &Candidate| {
                it.parameters == parameters && it.callee.function().is_some_and(|function| function.class().is_none())
            };
            self.consider(callee, |set| {
                if set.viable[..functions].iter().any(hides) {
                    return Err(Rejection::NotACandidate.into());
                }
                check_count(parameters.len(), parameters.len(), operands.len())?;
                set.push_arguments(&parameters, operands, user)?;
                Ok(Candidate::new(callee, parameters))
            })?;
        }
        Ok(())
    }
}
