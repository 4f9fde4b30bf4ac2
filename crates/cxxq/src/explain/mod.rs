//! Why an expression means what it means.

mod candidate;
mod collect;
mod edition;
mod question;
mod select;

pub use candidate::{Candidate, Verdict};
use cxxq_sema::explain::StepKind;
pub use edition::Edition;
pub use question::Question;

use crate::{Category, Diagnostic, Location, Type};

/// The meaning of one expression, with the reasons for it. [`Host::explain`](crate::Host::explain) makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    location: Location,
    text: String,
    rule: &'static str,
    meaning: Option<(Category, Type)>,
    value: Option<String>,
    steps: Vec<Step>,
    operands: Vec<Explanation>,
    diagnostics: Vec<Diagnostic>,
}

impl Explanation {
    /// From its first token to its last. A token from a macro stands for the outermost invocation.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// As it is written; for an operand that starts or ends in a macro, its tokens after expansion.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The standard's stable name for its form, such as `expr.cond`. It is `dcl.init` for a declaration's call of a
    /// constructor, which is explained although it is no expression; and `gram` where errors kept the text from being
    /// read as one.
    pub fn rule(&self) -> &str {
        self.rule
    }

    /// Its type before any implicit conversion. `None` if it has an error, or no type of its own.
    pub fn ty(&self) -> Option<&Type> {
        self.meaning.as_ref().map(|(_, ty)| ty)
    }

    /// Its value category, if it has a type.
    pub fn category(&self) -> Option<Category> {
        self.meaning.as_ref().map(|&(category, _)| category)
    }

    /// Its value, of any type, if that is a constant; for a glvalue, the value of the object. Integers, enumerations
    /// and `bool` are decimal. Of the operands, only scalars are evaluated.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }

    /// How it got its meaning, why it is not constant, and then what its context does with it.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The expressions directly inside it, in order. Those in a lambda or more than 16 levels down are left out.
    pub fn operands(&self) -> &[Explanation] {
        &self.operands
    }

    /// The errors and warnings that concern it or its operands. The explanation of an operand lists none.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

/// One decision in an [`Explanation`]. Its text can quote source code, control characters too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    kind: StepKind,
    rule: &'static str,
    message: String,
    rank: Option<&'static str>,
    location: Option<Location>,
    details: Vec<Step>,
}

impl Step {
    /// The stable name of its kind, such as `overload-resolution`, `not-viable` or `conversion`. More may be added.
    pub fn kind(&self) -> &str {
        self.kind.name()
    }

    /// The standard's stable name for the rule, such as `over.ics.rank`.
    pub fn rule(&self) -> &str {
        self.rule
    }

    /// What was decided. The wording may change between versions.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// For a conversion that has a rank: `exact match`, `promotion`, `conversion`, `user-defined` or `ellipsis`.
    pub fn rank(&self) -> Option<&str> {
        self.rank
    }

    /// What it is about, such as a candidate's declaration, if that is written anywhere.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// The steps that it consists of: the candidates of a resolution, the reasons for a rejection.
    pub fn details(&self) -> &[Step] {
        &self.details
    }
}
