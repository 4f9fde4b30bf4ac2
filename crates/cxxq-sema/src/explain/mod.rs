//! Says why an expression means what it means.
//!
//! The unit is checked on a fresh database that has a [`Recorder`]. The rules that decide something hand it their
//! operands, and it keeps their answers as [`Step`]s. No rule is written a second time here.

mod operands;
mod recorder;
mod sequence;
mod value;

pub use recorder::{Recorded, Recorder, record};
pub(crate) use sequence::{ranking_reason, sequence_step};
pub use value::{Value, value_of};

use crate::decl;
use crate::prelude::*;
use crate::template::{self, Templated};

/// One decision, in words.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub kind: StepKind,
    /// The standard's stable name for the rule.
    pub rule: &'static str,
    pub message: String,
    pub site: Option<Site>,
    /// That of the conversion sequence that it is about.
    pub rank: Option<&'static str>,
    pub details: Vec<Step>,
}

/// What a [`Step`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    Resolution,
    Chosen,
    Viable,
    NotViable,
    /// A candidate that was not tested, as it could not have won.
    NotTried,
    Argument,
    TieBreaker,
    Reason,
    CommonType,
    CompositePointerType,
    Cast,
    Initialization,
    Conversion,
    Constant,
    NotConstant,
    Untyped,
}

impl StepKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Resolution => "overload-resolution",
            Self::Chosen => "chosen",
            Self::Viable => "viable",
            Self::NotViable => "not-viable",
            Self::NotTried => "not-tried",
            Self::Argument => "argument",
            Self::TieBreaker => "tie-breaker",
            Self::Reason => "reason",
            Self::CommonType => "common-type",
            Self::CompositePointerType => "composite-pointer-type",
            Self::Cast => "cast",
            Self::Initialization => "initialization",
            Self::Conversion => "conversion",
            Self::Constant => "constant",
            Self::NotConstant => "not-constant",
            Self::Untyped => "untyped",
        }
    }
}

impl Step {
    pub fn new(kind: StepKind, rule: &'static str, message: impl Into<String>) -> Self {
        Self { kind, rule, message: message.into(), site: None, rank: None, details: Vec::new() }
    }

    pub(crate) fn reason(rule: &'static str, message: impl Into<String>) -> Self {
        Self::new(StepKind::Reason, rule, message)
    }

    pub(crate) fn with(mut self, details: impl IntoIterator<Item = Step>) -> Self {
        self.details.extend(details);
        self
    }

    /// A failure as a reason, with its notes as details.
    pub(crate) fn of_failure(db: &Db, failure: &Failure) -> Self {
        let step = |problem: &crate::diagnostics::Problem, site| Self {
            site,
            ..Self::reason(problem.kind().rule, problem.message(db))
        };
        step(&failure.problem, failure.site).with(failure.notes.iter().map(|note| step(&note.problem, note.site)))
    }
}

pub(crate) fn quoted(it: impl Spelling) -> String {
    format!("'{}'", it.spelling(Style::Readable))
}

/// A type from the declaration of `function`, whose template parameters keep their names.
pub(crate) fn as_declared(db: &Db, function: Function, ty: Type) -> String {
    let owner = Templated::of(function.primary()).filter(|_| decl::is_function_template(db, function.primary()));
    let class = function.class().and_then(Class::template).and_then(|it| template::class_owner(db, it).ok());
    match owner.or(class).map(|owner| template::parameters(db, owner)) {
        Some(Ok(all)) if ty.is_dependent() => ty.spelling_in(&Naming::of_template(db, all)),
        _ => ty.spelling(Style::Readable),
    }
}

/// Its qualified name, which for a conversion function has the type.
pub(crate) fn function_name(db: &Db, function: Function) -> String {
    match function.class() {
        Some(class)
            if function.name() == Name::Conversion
                && let Ok(signature) = decl::signature(db, function) =>
        {
            format!("{}::operator {}", class.spelling(Style::Readable), as_declared(db, function, signature.ty.result))
        }
        _ => function.spelling(Style::Readable),
    }
}

/// Its name with its parameters and qualifiers, which tell it from its overloads.
pub(crate) fn declarator(db: &Db, function: Function) -> String {
    let text = function_name(db, function);
    let Ok(&Signature { ty, .. }) = decl::signature(db, function) else { return format!("'{text}'") };
    let parameters = ty.parameters.iter().map(|&parameter| as_declared(db, function, parameter));
    let parameters: Vec<_> = parameters.chain(ty.variadic.then(|| "...".into())).collect();
    let qualifiers = [
        (ty.cv.contains(Cv::CONST), " const"),
        (ty.cv.contains(Cv::VOLATILE), " volatile"),
        (ty.ref_qualifier == RefQualifier::Lvalue, " &"),
        (ty.ref_qualifier == RefQualifier::Rvalue, " &&"),
    ];
    let qualifiers: String = qualifiers.into_iter().filter_map(|(has, word)| has.then_some(word)).collect();
    format!("'{text}({}){qualifiers}'", parameters.join(", "))
}
