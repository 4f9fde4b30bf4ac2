//! Which of two implicit conversion sequences is better, and by what rule. [over.ics.rank]

use std::cmp::Ordering;

use super::sequence::Container;
use super::{
    Adjustment, Form, ImplicitSequence, StandardSequence, Step, Via, are_similar, is_qualification_convertible,
    is_reference_compatible,
};
use crate::prelude::*;
use crate::{class, decl};

/// The better of two things that are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    First,
    Second,
}

impl Side {
    /// The one that alone has some merit.
    pub fn having(first: bool, second: bool) -> Option<Self> {
        Self::lesser(second, first)
    }

    pub fn lesser<T: Ord>(first: T, second: T) -> Option<Self> {
        match first.cmp(&second) {
            Ordering::Less => Some(Self::First),
            Ordering::Equal => None,
            Ordering::Greater => Some(Self::Second),
        }
    }
}

/// Why one sequence is better than another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RankingRule {
    /// It keeps a string literal const, where the other needs an extension.
    KeepsStringConst,
    /// Standard before user-defined, and that before the ellipsis.
    Form,
    InitializerList,
    ShorterArray,
    KnownBound,
    Subsequence,
    Rank,
    NotPointerToBool,
    UnderlyingType,
    FloatingRank,
    NearerClass,
    RvalueReference,
    FunctionLvalue,
    FewerQualifiers,
    LessQualifiedReferent,
}

type Verdict = Option<(Side, RankingRule)>;

/// Returns from the comparison if the rule tells the two apart.
macro_rules! decide {
    ($rule:ident, $side:expr) => {
        if let Some(side) = $side {
            return Ok(Some((side, RankingRule::$rule)));
        }
    };
}

/// `None` if they are indistinguishable.
pub(crate) fn compare_sequences(db: &Db, a: &ImplicitSequence, b: &ImplicitSequence) -> Outcome<Verdict> {
    if db.since(Edition::Cxx11) {
        decide!(KeepsStringConst, Side::lesser(writes_string(a), writes_string(b)));
    }
    let is_list = |it: &ImplicitSequence| it.container == Some(Container::InitializerList);
    decide!(InitializerList, Side::having(is_list(a), is_list(b)));
    if let (Some(Container::Array(first, m)), Some(Container::Array(second, n))) = (a.container, b.container)
        && first.unqualified().element() == second.unqualified().element()
    {
        let is_bounded = |array: Type| matches!(array.kind(), TypeKind::Array(_, Bound::Known(_)));
        decide!(ShorterArray, Side::lesser(m, n));
        decide!(KnownBound, Side::having(is_bounded(first), is_bounded(second)));
    }
    decide!(Form, Side::lesser(form_order(&a.form), form_order(&b.form)));
    match (&a.form, &b.form) {
        (Form::Standard(a), Form::Standard(b)) => compare_standard(db, a, b),
        (Form::User(first, a), Form::User(second, b)) if is_same_route(*first, *second) => compare_standard(db, a, b),
        _ => Ok(None),
    }
}

fn writes_string(sequence: &ImplicitSequence) -> bool {
    matches!(sequence.form, Form::Standard(it) if it.adjustment == Some(Adjustment::WritableString))
}

fn form_order(form: &Form) -> u8 {
    match form {
        Form::Standard(_) | Form::AnyObject => 0,
        Form::User(..) | Form::Ambiguous => 1,
        Form::Ellipsis => 2,
    }
}

fn is_same_route(a: Via, b: Via) -> bool {
    match (a, b) {
        (Via::Function(a), Via::Function(b)) => a.function == b.function,
        _ => a == b,
    }
}

/// `None` if they are indistinguishable.
pub(crate) fn compare_standard(db: &Db, a: &StandardSequence, b: &StandardSequence) -> Outcome<Verdict> {
    if a == b {
        return Ok(None);
    }
    decide!(Subsequence, proper_subsequence(db, a, b));
    decide!(Rank, Side::lesser(a.rank(), b.rank()));
    decide!(NotPointerToBool, Side::lesser(is_pointer_to_bool(a), is_pointer_to_bool(b)));
    if a.from == b.from && a.step == Some(Step::IntegralPromotion) {
        decide!(UnderlyingType, Side::having(is_to_underlying_type(db, a)?, is_to_underlying_type(db, b)?));
    }
    decide!(FloatingRank, super::floating::keeping_rank(db, a, b));
    decide!(NearerClass, nearer_class(db, a, b)?);
    if let (Some(first), Some(second)) = (a.binding, b.binding)
        && first.reference != RefQualifier::None
        && second.reference != RefQualifier::None
    {
        let is_rvalue = [first, second].map(|binding| binding.reference == RefQualifier::Rvalue);
        if a.to.is_function() && b.to.is_function() {
            decide!(FunctionLvalue, Side::lesser(is_rvalue[0], is_rvalue[1]));
        }
        decide!(RvalueReference, Side::having(is_rvalue[0] && first.to_rvalue, is_rvalue[1] && second.to_rvalue));
    }
    decide!(FewerQualifiers, fewer_qualifiers(db, a, b));
    if a.binding.is_some() && b.binding.is_some() && a.to != b.to && (a.to.is_function() || are_similar(db, a.to, b.to))
    {
        let (first, second) = (is_reference_compatible(db, b.to, a.to)?, is_reference_compatible(db, a.to, b.to)?);
        decide!(LessQualifiedReferent, Side::having(first, second));
    }
    Ok(None)
}

/// Where the middle steps differ, rank gives the same answer.
fn proper_subsequence(db: &Db, a: &StandardSequence, b: &StandardSequence) -> Option<Side> {
    Side::having(a.is_identity(), b.is_identity()).or_else(|| {
        let shorter = Side::having(a.adjustment.is_none(), b.adjustment.is_none())?;
        (a.step == b.step && are_similar(db, a.to, b.to)).then_some(shorter)
    })
}

fn is_pointer_to_bool(sequence: &StandardSequence) -> bool {
    let from = sequence.from;
    sequence.step == Some(Step::Boolean) && (from.is_pointer() || from.is_member_pointer() || from.is_nullptr())
}

fn is_to_underlying_type(db: &Db, sequence: &StandardSequence) -> Outcome<bool> {
    let Some(enumeration) = sequence.from.enumeration() else { return Ok(false) };
    let info = decl::enum_info(db, enumeration)?;
    Ok(info.is_fixed && info.underlying.unqualified() == sequence.to.unqualified())
}

/// The derived and the base end of a conversion along a class hierarchy. `void` is above every base.
fn hierarchy_ends(sequence: &StandardSequence) -> Option<(Class, Option<Class>)> {
    let class_of = |ty: Type| match ty.kind() {
        TypeKind::Pointer(class) | TypeKind::MemberPointer { class, .. } => class.class(),
        _ => ty.class(),
    };
    match sequence.step? {
        Step::DerivedToBase | Step::VoidPointer => Some((class_of(sequence.from)?, class_of(sequence.to))),
        Step::MemberToDerived => Some((class_of(sequence.to)?, class_of(sequence.from))),
        _ => None,
    }
}

/// Of two conversions that share one end, the one that spans less of the hierarchy.
fn nearer_class(db: &Db, a: &StandardSequence, b: &StandardSequence) -> Outcome<Option<Side>> {
    let (Some((derived_a, base_a)), Some((derived_b, base_b))) = (hierarchy_ends(a), hierarchy_ends(b)) else {
        return Ok(None);
    };
    let more_derived = |a, b| Ok(Side::having(class::is_derived_from(db, a, b)?, class::is_derived_from(db, b, a)?));
    match (base_a, base_b) {
        _ if base_a == base_b && derived_a != derived_b => more_derived(derived_b, derived_a),
        _ if base_a == base_b || derived_a != derived_b => Ok(None),
        (Some(a), Some(b)) => more_derived(a, b),
        _ => Ok(Side::having(base_a.is_some(), base_b.is_some())),
    }
}

fn fewer_qualifiers(db: &Db, a: &StandardSequence, b: &StandardSequence) -> Option<Side> {
    if a.step != b.step || a.adjustment.is_none() || b.adjustment.is_none() {
        return None;
    }
    let keeps_const = |it: &StandardSequence| it.adjustment != Some(Adjustment::WritableString);
    Side::having(keeps_const(a), keeps_const(b)).or_else(|| {
        Side::having(is_qualification_convertible(db, a.to, b.to), is_qualification_convertible(db, b.to, a.to))
    })
}
