//! Puts implicit conversion sequences, and the rules that rank them, into words.

use super::{Step, StepKind, declarator, quoted};
use crate::convert::{
    self, Adjustment, Form, ImplicitSequence, Rank, RankingRule, StandardSequence, UserConversions, Via,
};
use crate::init::Init;
use crate::prelude::*;

/// `subject` says what is converted to what.
pub(crate) fn sequence_step(db: &Db, kind: StepKind, subject: &str, sequence: &ImplicitSequence) -> Step {
    let (rule, rank, how) = match &sequence.form {
        Form::Standard(standard) => {
            let rank = match standard.rank() {
                Rank::ExactMatch => "exact match",
                Rank::Promotion => "promotion",
                Rank::Conversion | Rank::ToComplex => "conversion",
            };
            let rule = if standard.binding.is_some() { "over.ics.ref" } else { "over.ics.scs" };
            (rule, Some(rank), parts(standard).unwrap_or_else(|| "identity".into()))
        }
        Form::User(via, second) => {
            let via = match *via {
                Via::Function(chosen) => declarator(db, chosen.function),
                Via::Aggregate(ty) => format!("aggregate initialization of {}", quoted(ty)),
            };
            let second = parts(second).map(|second| format!(", then {second}")).unwrap_or_default();
            ("over.ics.user", Some("user-defined"), format!("by {via}{second}"))
        }
        Form::Ambiguous => ("over.best.ics", Some("user-defined"), "several conversions are equally good".into()),
        Form::Ellipsis => ("over.ics.ellipsis", Some("ellipsis"), "matches '...'".into()),
        Form::AnyObject => ("over.match.funcs", None, "any object matches".into()),
    };
    let rule = if sequence.container.is_some() { "over.ics.list" } else { rule };
    Step { rank, ..Step::new(kind, rule, format!("{subject}: {how}")) }
}

/// `None` for the identity.
fn parts(standard: &StandardSequence) -> Option<String> {
    use convert::Step::*;
    let step = standard.step.map(|step| match step {
        IntegralPromotion => "integral promotion",
        FloatingPromotion => "floating-point promotion",
        Integral => "integral conversion",
        Floating => "floating-point conversion",
        FloatingIntegral => "floating-integral conversion",
        Boolean => "boolean conversion",
        NullPointer => "null pointer conversion",
        VoidPointer => "conversion to a pointer to void",
        DerivedToBase => "derived-to-base conversion",
        MemberToDerived => "pointer-to-member conversion",
        Complex => "complex conversion",
        Vector => "vector conversion",
    });
    let adjustment = standard.adjustment.map(|adjustment| match adjustment {
        Adjustment::Qualification => "qualification conversion",
        Adjustment::FunctionPointer => "function pointer conversion",
        Adjustment::WritableString => "a string literal loses its const",
    });
    let binding = standard.binding.map(|binding| match binding.direct {
        true => "the reference binds directly",
        false => "the reference binds to a temporary",
    });
    let parts: Vec<_> = [step, adjustment, binding].into_iter().flatten().collect();
    (!parts.is_empty()).then(|| parts.join(", then "))
}

/// What the better of two sequences has that the other lacks. [over.ics.rank]
pub(crate) fn ranking_reason(rule: RankingRule) -> &'static str {
    match rule {
        RankingRule::KeepsStringConst => "keeps the string literal const",
        RankingRule::Form => "has the better form: standard before user-defined, and that before the ellipsis",
        RankingRule::InitializerList => "initializes a std::initializer_list",
        RankingRule::ShorterArray => "initializes fewer elements of an array",
        RankingRule::KnownBound => "initializes an array of known bound",
        RankingRule::Subsequence => "is a proper subsequence of the other",
        RankingRule::Rank => "has the better rank",
        RankingRule::NotPointerToBool => "does not convert a pointer to bool",
        RankingRule::UnderlyingType => "promotes the enumeration to its fixed underlying type",
        RankingRule::FloatingRank => {
            "is between floating-point types of equal rank, with the greater subrank if both are"
        }
        RankingRule::NearerClass => "goes less far through the class hierarchy",
        RankingRule::RvalueReference => "binds an rvalue reference to an rvalue",
        RankingRule::FunctionLvalue => "binds an lvalue reference to a function",
        RankingRule::FewerQualifiers => "adds fewer qualifiers",
        RankingRule::LessQualifiedReferent => "binds a reference to the less qualified type",
    }
}

impl Checker<'_> {
    /// Records the sequence by which the one operand of `init` becomes a `to`. Gives its place, if it is recorded.
    #[inline]
    pub(crate) fn record_initialization(&self, to: Type, init: &Init) -> Option<Site> {
        self.recorder()?;
        let [operand] = init.operands() else { return None };
        match init {
            Init::Copy(_) => self.record_conversion(operand, to, UserConversions::Implicit),
            Init::Direct(_) if !to.is_class() => self.record_conversion(operand, to, UserConversions::Explicit),
            _ => {}
        }
        self.site(operand.span)
    }

    /// A standard conversion to a value is left out, as the checked expression shows each of its steps.
    pub(crate) fn record_conversion(&self, from: &Expr, to: Type, user: UserConversions) {
        let Some(recorder) = self.recorder().filter(|_| from.ty != Type::BRACED_LIST && !to.is_array()) else { return };
        let db = self.db;
        let (Ok(sequence), resolution) = recorder.capturing(db, || convert::form_sequence(db, from, to, user)) else {
            return;
        };
        let subject = format!("initializes {}", quoted(to));
        let step = match sequence {
            Some(ImplicitSequence { form: Form::Standard(_), .. }) if !to.is_reference() => return,
            Some(sequence) => sequence_step(db, StepKind::Initialization, &subject, &sequence),
            None if resolution.is_none() => return,
            None => Step::new(StepKind::Initialization, "over.best.ics", format!("{subject}: nothing converts it")),
        };
        let step = step.with(resolution);
        recorder.amend(self.site(from.span), |operand| {
            if !operand.context.contains(&step) {
                operand.context.push(step);
            }
        });
    }

    /// `operand` is what `record_initialization` gave.
    pub(crate) fn record_misuse(&self, operand: Option<Site>, failure: &Failure) {
        if let Some(recorder) = self.recorder().filter(|_| !self.substituting) {
            recorder.amend(operand, |operand| operand.context_failure = Some(failure.clone()));
        }
    }
}
