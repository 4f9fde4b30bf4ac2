//! Overload resolution among things that are no functions: deduction guides, and the built-in candidates of `?:`.

use super::Choice;
use super::candidate::{Call, Callee, Candidate, Object, Restriction};
use super::candidate_set::CandidateSet;
use super::viable::check_count_for;
use crate::convert::UserConversions;
use crate::prelude::*;

/// One of several function-like things, given by its type: a deduction guide.
pub(crate) struct Contender {
    pub ty: FunctionType,
    pub required: usize,
}

/// The indices of the viable contenders that no other beats on conversion sequences alone. [over.match.best]
/// `first_argument_is_standard` forbids a user-defined conversion for the first parameter of the contender at an index.
pub(crate) fn best_by_conversions(
    db: &Db,
    contenders: &[Contender],
    arguments: &[Expr],
    first_argument_is_standard: &dyn Fn(usize) -> bool,
) -> Outcome<Vec<usize>> {
    let mut set = CandidateSet::new(db);
    set.add_contenders(contenders, arguments, first_argument_is_standard)?;
    let index =
        |candidate: &Candidate| if let Callee::Contender(index) = candidate.callee { Some(index) } else { None };
    Ok(set.unbeaten()?.into_iter().filter_map(index).collect())
}

/// The best of the built-in candidates for `?:`, each given by the types of its last two parameters. [over.built]
pub(crate) fn best_conditional(db: &Db, candidates: &[List<Type>], branches: &[Expr]) -> Outcome<Choice<List<Type>>> {
    let mut set = CandidateSet::new(db);
    set.add_conditionals(candidates, branches)?;
    Ok(set.best()?.and_then(|best| Some(best.parameters)))
}

impl CandidateSet<'_> {
    pub(super) fn add_contenders(
        &mut self,
        contenders: &[Contender],
        arguments: &[Expr],
        first_argument_is_standard: &dyn Fn(usize) -> bool,
    ) -> Outcome<()> {
        for (index, &Contender { ty, required }) in contenders.iter().enumerate() {
            let restriction =
                if first_argument_is_standard(index) { Restriction::StandardFirst } else { Restriction::None };
            let call = Call { restriction, ..Call::new(Object::Absent, arguments) };
            self.consider(Callee::Contender(index), |set| {
                check_count_for(ty, required, arguments.len())?;
                set.push_arguments(&ty.parameters, arguments, |index, ty| call.user_conversions(index, ty))?;
                Ok(Candidate::new(Callee::Contender(index), ty.parameters))
            })?;
        }
        Ok(())
    }

    pub(super) fn add_conditionals(&mut self, candidates: &[List<Type>], branches: &[Expr]) -> Outcome<()> {
        candidates.iter().try_for_each(|&parameters| {
            self.consider(Callee::Builtin(parameters), |set| {
                set.push_arguments(&parameters, branches, |_, _| UserConversions::Implicit)?;
                Ok(Candidate::new(Callee::Builtin(parameters), parameters))
            })
        })
    }
}
