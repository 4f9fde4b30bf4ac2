//! What overload resolution works on: the arguments of a call, and the candidates for it. [over.match.funcs]

use std::ops::Range;

use super::OperandOrder;
use crate::convert::{StandardSequence, UserConversions};
use crate::prelude::*;
use crate::template;

/// The implied object argument. [over.match.funcs]
#[derive(Clone, Copy)]
pub(super) enum Object<'a> {
    /// The candidates have no object parameter.
    Absent,
    Contrived,
    Given(&'a Expr),
}

/// What is special about the candidates of one context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Restriction {
    None,
    /// No user-defined conversion applies to the first argument. [over.best.ics]
    StandardFirst,
    /// None applies to it where the parameter is the class under construction. [over.best.ics]
    NoNestedCopy,
    /// Explicit conversion functions may supply what a copy or move constructor copies. [over.match.copy]
    ExplicitCopy,
    /// No operand is a class, so a function must take one of the enumerations. [over.match.oper]
    EnumerationOperand,
}

/// An argument list, with the rules of its context.
#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub object: Object<'a>,
    pub arguments: &'a [Expr],
    pub explicit: Option<&'a [WrittenArg]>,
    pub restriction: Restriction,
    pub constructed: Option<Class>,
    pub allows_explicit: bool,
    pub rewritten: Option<OperandOrder>,
}

impl<'a> Call<'a> {
    pub fn new(object: Object<'a>, arguments: &'a [Expr]) -> Self {
        let restriction = Restriction::None;
        Self {
            object,
            arguments,
            explicit: None,
            restriction,
            constructed: None,
            allows_explicit: true,
            rewritten: None,
        }
    }

    pub fn user_conversions(&self, index: usize, parameter: Type) -> UserConversions {
        let is_constructed = || self.constructed.is_some() && parameter.without_reference().class() == self.constructed;
        match self.restriction {
            _ if index > 0 => UserConversions::Implicit,
            Restriction::StandardFirst => UserConversions::Forbidden,
            Restriction::NoNestedCopy if is_constructed() => UserConversions::Forbidden,
            Restriction::ExplicitCopy if is_constructed() => UserConversions::Explicit,
            _ => UserConversions::Implicit,
        }
    }
}

/// What a candidate calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Callee {
    /// The specialization, once a template's arguments are deduced.
    Function(Overload),
    /// The function that this conversion function leads to. [over.call.object]
    Surrogate(Overload),
    /// A built-in operator with those parameters. [over.built]
    Builtin(List<Type>),
    Contender(usize),
}

impl Callee {
    pub fn function(self) -> Option<Function> {
        if let Self::Function(overload) = self { Some(overload.function) } else { None }
    }
}

/// A viable candidate.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub callee: Callee,
    pub parameters: List<Type>,
    /// Present for a rewritten candidate.
    pub rewritten: Option<OperandOrder>,
    /// For a conversion function, the conversion of its result.
    pub result: Option<StandardSequence>,
    /// How many arguments take part in partial ordering; the object of a non-static member is one.
    pub arguments: u32,
    /// Its place in `CandidateSet::sequences`.
    pub sequences: Range<u32>,
}

impl Candidate {
    pub(super) fn new(callee: Callee, parameters: List<Type>) -> Self {
        Self { callee, parameters, rewritten: None, result: None, arguments: 0, sequences: 0..0 }
    }
}

/// Why a candidate is not viable.
#[derive(Clone, Debug)]
pub(crate) enum Rejection {
    TooFewArguments {
        least: usize,
        given: usize,
    },
    TooManyArguments {
        most: usize,
        given: usize,
    },
    Explicit,
    /// The context leaves it out: see [over.match.funcs] and its subclauses.
    NotACandidate,
    Substitution(Failure),
    Constraints(Failure),
    /// With the object's type as `decltype((e))` gives it.
    Object(Type),
    Argument {
        index: usize,
        from: Type,
        to: Type,
    },
    /// A template that is not tried, as no specialization could beat a perfect match.
    Outmatched,
}

impl Rejection {
    /// For a substitution failure.
    pub(super) fn because_of(failure: Failure) -> Self {
        use template::TemplateProblem::{Unsatisfied, UnsatisfiedBy};
        match failure.problem {
            crate::diagnostics::Problem::Template(Unsatisfied {} | UnsatisfiedBy { .. }) => Self::Constraints(failure),
            _ => Self::Substitution(failure),
        }
    }
}
