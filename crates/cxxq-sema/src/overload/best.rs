//! Finds the best viable function. [over.match.best]

use super::OperandOrder;
use super::candidate::{Callee, Candidate};
use super::candidate_set::CandidateSet;
use crate::convert::{RankingRule, Side, compare_sequences, compare_standard};
use crate::prelude::*;
use crate::template::OrderingContext;
use crate::{class, decl, template};

/// How overload resolution ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice<T> {
    Best(T),
    Ambiguous,
    NoneViable,
}

impl<T> Choice<T> {
    pub fn and_then<U>(self, convert: impl FnOnce(T) -> Option<U>) -> Choice<U> {
        match self {
            Self::Best(best) => convert(best).map_or(Choice::NoneViable, Choice::Best),
            Self::Ambiguous => Choice::Ambiguous,
            Self::NoneViable => Choice::NoneViable,
        }
    }
}

/// Why one viable function is better than another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TieBreaker {
    /// The conversion at that index of `CandidateSet::sequences` is better, and none is worse.
    Conversion(usize, RankingRule),
    /// The two are declarations of one function.
    Redeclaration,
    /// A member against one with the same parameters that a using-declaration brings.
    NotFromUsing,
    ResultConversion(RankingRule),
    NotATemplate,
    MoreSpecialized,
    MoreConstrained,
    NotInherited,
    NotRewritten,
    NotReversed,
}

type Verdict = Option<(Side, TieBreaker)>;

macro_rules! decide {
    ($rule:ident, $side:expr) => {
        if let Some(side) = $side {
            return Ok(Some((side, TieBreaker::$rule)));
        }
    };
}

impl CandidateSet<'_> {
    /// Compares each candidate at most twice.
    pub(super) fn best(&self) -> Outcome<Choice<&Candidate>> {
        let Some(champion) = self.champion()? else { return Ok(Choice::NoneViable) };
        let best = &self.viable[champion.index];
        for (index, other) in self.viable[..champion.unproven].iter().enumerate() {
            if index != champion.index && !self.is_better(best, other)? {
                return Ok(Choice::Ambiguous);
            }
        }
        Ok(Choice::Best(best))
    }

    pub(super) fn best_function(&self) -> Outcome<Choice<Overload>> {
        Ok(self.best()?.and_then(|best| if let Callee::Function(chosen) = best.callee { Some(chosen) } else { None }))
    }

    /// The only candidate that can be the best.
    fn champion(&self) -> Outcome<Option<Champion>> {
        let mut champion = Champion { index: 0, unproven: 0 };
        for (index, challenger) in self.viable.iter().enumerate().skip(1) {
            match self.compare(&self.viable[champion.index], challenger)? {
                Some((Side::First, _)) => {}
                Some((Side::Second, _)) => champion = Champion { index, unproven: if index == 1 { 0 } else { index } },
                None => champion.unproven = index + 1,
            }
        }
        Ok((!self.viable.is_empty()).then_some(champion))
    }

    /// The candidates that an ambiguity is between: the one that comes closest, and all that it does not beat.
    pub(super) fn tied(&self) -> Outcome<Vec<&Candidate>> {
        let Some(champion) = self.champion()? else { return Ok(Vec::new()) };
        let mut tied = Vec::new();
        for (index, other) in self.viable.iter().enumerate() {
            if index == champion.index || !self.is_better(&self.viable[champion.index], other)? {
                tied.push(other);
            }
        }
        Ok(tied)
    }

    /// Those than which none is better. It takes quadratic time.
    pub(super) fn unbeaten(&self) -> Outcome<Vec<&Candidate>> {
        let mut unbeaten = Vec::new();
        'candidates: for candidate in self.tied()? {
            for other in &self.viable {
                if !std::ptr::eq(other, candidate) && self.is_better(other, candidate)? {
                    continue 'candidates;
                }
            }
            unbeaten.push(candidate);
        }
        Ok(unbeaten)
    }

    fn is_better(&self, a: &Candidate, b: &Candidate) -> Outcome<bool> {
        Ok(matches!(self.compare(a, b)?, Some((Side::First, _))))
    }

    /// `None` if neither is better.
    pub fn compare(&self, a: &Candidate, b: &Candidate) -> Outcome<Verdict> {
        let mut verdict: Verdict = None;
        for (index, (first, second)) in self.sequences(a).iter().zip(self.sequences(b)).enumerate() {
            match (compare_sequences(self.db, first, second)?, verdict) {
                (Some((side, _)), Some((leader, _))) if side != leader => return Ok(None),
                (Some((side, rule)), None) => verdict = Some((side, TieBreaker::Conversion(index, rule))),
                _ => {}
            }
        }
        if verdict.is_some() { Ok(verdict) } else { break_tie(self.db, a, b) }
    }
}

struct Champion {
    index: usize,
    /// It is known to beat every candidate from here on.
    unproven: usize,
}

fn break_tie(db: &Db, a: &Candidate, b: &Candidate) -> Outcome<Verdict> {
    decide!(Redeclaration, among_redeclarations(db, a, b)?);
    if let (Some(first), Some(second)) = (&a.result, &b.result)
        && let Some((side, rule)) = compare_standard(db, first, second)?
    {
        return Ok(Some((side, TieBreaker::ResultConversion(rule))));
    }
    let is_template = |it: &Candidate| it.callee.function().is_some_and(|function| function.args.is_some());
    decide!(NotATemplate, Side::lesser(is_template(a), is_template(b)));
    if let (Some(first), Some(second)) = (a.callee.function(), b.callee.function()) {
        if is_template(a) {
            decide!(MoreSpecialized, more_specialized(db, (a, first), (b, second))?);
        } else if have_same_parameters(a, b) {
            decide!(MoreConstrained, more_constrained(db, first, second)?);
        }
        decide!(NotInherited, not_inherited(db, (a, first), (b, second))?);
    }
    decide!(NotRewritten, Side::lesser(a.rewritten.is_some(), b.rewritten.is_some()));
    decide!(NotReversed, Side::lesser(is_reversed(a), is_reversed(b)));
    decide!(NotFromUsing, Side::lesser(is_hidden_by(db, a, b)?, is_hidden_by(db, b, a)?));
    Ok(None)
}

/// For Clang a member template hides a base's with the same parameters, whatever their return types and template
/// heads, and libraries rely on it. [namespace.udecl]
fn is_hidden_by(db: &Db, used: &Candidate, own: &Candidate) -> Outcome<bool> {
    let class_of = |candidate: &Candidate| match candidate.callee {
        Callee::Function(it) if it.function.args.is_some() && candidate.rewritten.is_none() => it.function.class(),
        _ => None,
    };
    match (class_of(used), class_of(own)) {
        (Some(base), Some(derived)) if used.parameters == own.parameters && used.result.is_none() => {
            crate::class::is_derived_from(db, derived, base)
        }
        _ => Ok(false),
    }
}

fn is_reversed(candidate: &Candidate) -> bool {
    candidate.rewritten == Some(OperandOrder::Reversed)
}

/// A function that is found twice is as accessible as the best way to it. [class.paths]
fn among_redeclarations(db: &Db, a: &Candidate, b: &Candidate) -> Outcome<Option<Side>> {
    Ok(match (a.callee, b.callee) {
        _ if a.parameters != b.parameters || a.rewritten != b.rewritten => None,
        (Callee::Function(first), Callee::Function(second)) => are_one_function(db, first.function, second.function)?
            .then(|| Side::lesser(first.access, second.access).unwrap_or(Side::First)),
        (Callee::Builtin(_), Callee::Builtin(_)) => Some(Side::First),
        _ => None,
    })
}

/// For two functions with the same parameters. With C linkage, they are one whatever their namespaces. [dcl.link]
pub(super) fn are_one_function(db: &Db, a: Function, b: Function) -> Outcome<bool> {
    let has_c_linkage = |function: Function| {
        function.class().is_none()
            && function.decl().is_some_and(|decl| {
                decl.flags.contains(ItemFlags::C_LINKAGE)
                    && !decl.flags.intersects(ItemFlags::STATIC | ItemFlags::TEMPLATE)
            })
    };
    Ok(a == b || (has_c_linkage(a) && has_c_linkage(b)) || decl::same_function(db, a, b)?)
}

/// How the templates of two candidates are compared, if they can be.
pub(super) fn ordering_context(a: &Candidate, b: &Candidate) -> Option<OrderingContext> {
    let converts = |candidate: &Candidate| candidate.callee.function().map(|it| it.name() == Name::Conversion);
    match (converts(a)?, converts(b)?) {
        (true, true) => Some(OrderingContext::Conversion),
        (false, false) => Some(OrderingContext::Call {
            arguments: a.arguments.max(b.arguments),
            reversed: (is_reversed(a), is_reversed(b)),
        }),
        _ => None,
    }
}

fn more_specialized(db: &Db, a: (&Candidate, Function), b: (&Candidate, Function)) -> Outcome<Option<Side>> {
    let is_more = |(a, first): (&Candidate, Function), (b, second): (&Candidate, Function)| {
        ordering_context(a, b).map_or(Ok(false), |context| template::is_more_specialized(db, first, second, context))
    };
    Ok(if is_more(a, b)? { Some(Side::First) } else { is_more(b, a)?.then_some(Side::Second) })
}

fn have_same_parameters(a: &Candidate, b: &Candidate) -> bool {
    if is_reversed(a) == is_reversed(b) {
        a.parameters == b.parameters
    } else {
        a.parameters.iter().eq(b.parameters.iter().rev())
    }
}

/// For two functions that are no templates.
pub(super) fn more_constrained(db: &Db, a: Function, b: Function) -> Outcome<Option<Side>> {
    let (first, second) = (decl::signature(db, a)?, decl::signature(db, b)?);
    let is_constrained = [first, second].map(|signature| signature.is(FunctionFlags::CONSTRAINED));
    if first.ty.variadic != second.ty.variadic || a.class() != b.class() {
        return Ok(None);
    }
    if is_constrained != [true, true] {
        return Ok(Side::having(is_constrained[0], is_constrained[1]));
    }
    Ok(Side::having(template::is_more_constrained(db, a, b)?, template::is_more_constrained(db, b, a)?))
}

fn not_inherited(
    db: &Db,
    (a, first): (&Candidate, Function),
    (b, second): (&Candidate, Function),
) -> Outcome<Option<Side>> {
    let are_constructors = first.name() == Name::Constructor && second.name() == Name::Constructor;
    let agree = (0..a.arguments as usize).all(|index| a.parameters.get(index) == b.parameters.get(index));
    match (first.class(), second.class()) {
        (Some(a), Some(b)) if are_constructors && agree && a != b => {
            Ok(Side::having(class::is_derived_from(db, a, b)?, class::is_derived_from(db, b, a)?))
        }
        _ => Ok(None),
    }
}
