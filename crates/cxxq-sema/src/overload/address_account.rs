//! Gives an account of the choice of a function from an overload set that is not called. [over.over]

use super::account::ordering_reason;
use super::address::{Unfit, Wanted, is_preferred, matching};
use super::candidate::{Callee, Rejection};
use super::{Choice, Resolution};
use crate::decl;
use crate::explain::{Step, StepKind, declarator, quoted};
use crate::prelude::*;
use crate::template::OrderingContext;

const RULE: &str = "over.over";

/// Every function of `set`, and why it is the `choice`, loses or does not fit.
pub(super) fn address_account(db: &Db, set: &Overloads, wanted: Option<Wanted>, choice: Choice<Overload>) -> Step {
    let chosen = if let Choice::Best(chosen) = choice { Some(chosen.function) } else { None };
    let has_non_template = chosen.is_some_and(|chosen| chosen.args.is_none()) && wanted.is_some();
    let candidate = |overload: Overload| {
        if has_non_template && decl::is_function_template(db, overload.function) {
            let reason = Step::reason(RULE, "a function that is no template eliminates every specialization");
            return Some(step(db, StepKind::NotTried, overload.function).with([reason]));
        }
        Some(match matching(db, set, overload.function, wanted).ok()? {
            Ok(function) if Some(function) == chosen => step(db, StepKind::Chosen, function),
            Ok(function) => {
                step(db, StepKind::Viable, function).with(chosen.and_then(|it| verdict(db, it, function, wanted)))
            }
            Err(unfit) => rejected(db, overload, unfit, wanted),
        })
    };
    let mut candidates: Vec<_> = set.functions.into_iter().filter_map(candidate).collect();
    candidates.sort_by_key(|it| (it.kind != StepKind::Chosen, it.kind != StepKind::Viable));
    let target = wanted.map_or("without a target type".into(), |it| format!("for the type {}", quoted(it.function)));
    let outcome = match choice {
        Choice::Best(chosen) => format!("chooses {}", declarator(db, chosen.function)),
        Choice::Ambiguous => "is ambiguous".into(),
        Choice::NoneViable => "finds no function".into(),
    };
    let message = format!("the selection from the overloads of {} {target} {outcome}", quoted(set.name));
    Step::new(StepKind::Resolution, RULE, message).with(candidates)
}

fn step(db: &Db, kind: StepKind, function: Function) -> Step {
    Step { site: function.site(), ..Step::new(kind, RULE, declarator(db, function)) }
}

fn verdict(db: &Db, winner: Function, loser: Function, wanted: Option<Wanted>) -> Option<Step> {
    let (rule, why) = match winner.args {
        _ if is_preferred(db, loser, winner, wanted).ok()? => ("basic.link", "which declares the same function"),
        Some(_) => ordering_reason(db, winner, loser, OrderingContext::Address),
        None => ("temp.constr.order", "which is more constrained"),
    };
    Some(Step::new(StepKind::TieBreaker, rule, format!("it loses to {}, {why}", declarator(db, winner))))
}

fn rejected(db: &Db, overload: Overload, unfit: Unfit, wanted: Option<Wanted>) -> Step {
    let reason = match unfit {
        Unfit::Rejected(cause) => {
            let resolution = Resolution::new(RULE, String::new(), &[]);
            return Step {
                rule: RULE,
                ..resolution.rejected(db, Callee::Function(overload), &Rejection::because_of(cause))
            };
        }
        Unfit::NotATemplate => "it is no template, and the name has template arguments".into(),
        Unfit::Membership if wanted.is_some_and(|it| it.is_member_pointer) => {
            "a pointer to member needs a function with an implicit object parameter".into()
        }
        Unfit::Membership => "it is a non-static member, which only a pointer to member can point to".into(),
        Unfit::Type(function) => match decl::function_type(db, function) {
            Ok(ty) => format!("it has the type {}", quoted(ty)),
            Err(_) => "it has another type".into(),
        },
    };
    step(db, StepKind::NotViable, overload.function).with([Step::reason(RULE, reason)])
}
