//! Gives an account of a class template argument deduction: every guide, and why it won, lost or was not viable.

use super::{Deduced, Deduction, Explicit, Guide, Origin, Preference};
use crate::diagnostics::Problem;
use crate::explain::{Step, StepKind, as_declared, quoted};
use crate::overload::{Contender, Resolution};
use crate::prelude::*;
use crate::template::{self, TemplateProblem, Templated};

const RULE: &str = "over.match.class.deduct";

/// What one overload resolution among guides was given.
pub(super) struct Round {
    pub guides: Vec<Guide>,
    pub arguments: Vec<Expr>,
    pub explicit: Explicit,
}

impl Deduction<'_> {
    /// Of the latest round, which has `chosen` that guide. `None` if a guide has a hard error.
    pub(super) fn account(&self, chosen: Option<&Deduced>) -> Option<Step> {
        let round = self.round.borrow();
        let Round { guides, arguments, explicit } = round.as_ref()?;
        let (mut deduced, mut rejected) = (Vec::new(), Vec::new());
        for &guide in guides {
            match self.deduce(guide, arguments).ok()? {
                Ok(it) if explicit.admits(&it.signature) => deduced.push(it),
                Ok(_) => rejected.push(self.rejected(guide, Step::reason(RULE, "it is explicit"))),
                Err(cause) => rejected.push(self.rejected(guide, self.reason(guide, &cause))),
            }
        }
        let names: Vec<_> =
            deduced.iter().map(|it| format!("{}, for {}", self.name(it.guide), quoted(it.result))).collect();
        let purpose = format!("the deduction for {}", quoted(TemplateName::Class(self.template)));
        let resolution = Resolution { contenders: &names, ..Resolution::new(RULE, purpose, arguments) };
        let contenders: Vec<_> =
            deduced.iter().map(|it| Contender { ty: it.signature.ty, required: it.signature.required }).collect();
        let is_copy = |index: usize| deduced[index].guide.origin == Origin::Copy;
        let mut steps = resolution.contender_steps(self.db, &contenders, &is_copy).ok()?;
        for (step, Deduced { guide, .. }) in steps.iter_mut().zip(&deduced) {
            step.site = guide.function.and_then(Function::site);
            let is_beaten = step.details.last().is_some_and(|it| it.kind == StepKind::TieBreaker);
            match chosen {
                Some(chosen) if chosen.guide == *guide => {
                    (step.kind, step.rule) = (StepKind::Chosen, "over.match.best")
                }
                Some(chosen) if step.kind == StepKind::Viable && !is_beaten => {
                    step.details.extend(self.verdict(chosen.guide, *guide));
                }
                _ => {}
            }
        }
        steps.sort_by_key(|it| (it.kind != StepKind::Chosen, it.kind != StepKind::Viable));
        let outcome = match chosen {
            Some(chosen) => format!("gives {}", quoted(chosen.result)),
            None if steps.iter().any(|it| it.kind == StepKind::Viable) => "is ambiguous".into(),
            None => "finds no viable guide".into(),
        };
        // A guide that takes as many arguments as there are is nearer than one that does not.
        rejected.sort_by_key(|(guide, _)| !(guide.required..=guide.ty.parameters.len()).contains(&arguments.len()));
        steps.extend(rejected.into_iter().map(|(_, step)| step));
        Some(resolution.summary(&outcome, steps))
    }

    /// A type of the guide's, with the names of the template parameters.
    fn spelled(&self, guide: Guide, ty: Type) -> String {
        match (guide.function, template::parameters(self.db, Templated::Decl(self.owner))) {
            (Some(function), _) => as_declared(self.db, function, ty),
            (None, Ok(all)) => ty.spelling_in(&Naming::of_template(self.db, all)),
            (None, Err(_)) => ty.spelling(Style::Readable),
        }
    }

    fn name(&self, guide: Guide) -> String {
        let what = match guide.origin {
            Origin::Written => "the deduction guide",
            Origin::Copy => "the copy deduction candidate",
            Origin::Constructor | Origin::ConstructorTemplate => "the guide of the constructor",
            Origin::Aggregate => "the aggregate deduction candidate",
        };
        let parameters: Vec<_> = guide.ty.parameters.iter().map(|&ty| self.spelled(guide, ty)).collect();
        format!("{what} '{}({})'", self.template.name, parameters.join(", "))
    }

    fn reason(&self, guide: Guide, cause: &Failure) -> Step {
        let mut step = Step::of_failure(self.db, cause);
        if let Problem::Template(TemplateProblem::Mismatch { parameter, argument }) = cause.problem {
            step.message = format!("{} does not match '{}'", quoted(argument), self.spelled(guide, parameter));
        }
        step
    }

    fn rejected(&self, guide: Guide, reason: Step) -> (Guide, Step) {
        let step = Step::new(StepKind::NotViable, "over.match.viable", self.name(guide)).with([reason]);
        (guide, Step { site: guide.function.and_then(Function::site), ..step })
    }

    fn verdict(&self, winner: Guide, loser: Guide) -> Option<Step> {
        let (rule, why) = match (self.preference(winner, loser).ok()??, winner.origin) {
            (Preference::NotATemplate, _) => ("over.match.best", "which is not a template"),
            (Preference::MoreSpecialized, _) => ("temp.func.order", "which is more specialized by its parameters"),
            (Preference::MoreConstrained, _) => ("temp.constr.order", "which is more constrained"),
            (Preference::Origin, Origin::Written) => ("over.match.best", "as a written guide comes first"),
            (Preference::Origin, Origin::Copy) => ("over.match.best", "as copying comes before any constructor"),
            (Preference::Origin, _) => ("over.match.best", "whose constructor is not a template"),
        };
        Some(Step::new(StepKind::TieBreaker, rule, format!("it loses to {}, {why}", self.name(winner))))
    }
}
