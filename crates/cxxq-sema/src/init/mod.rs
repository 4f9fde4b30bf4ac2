//! Every form of initialization. [dcl.init]

mod aggregate;
mod clauses;
mod construct;
mod designator;
mod elements;
mod general;
mod list;
mod narrowing;
mod problems;
mod reference;
mod string;

pub(crate) use aggregate::can_initialize_aggregate;
pub(crate) use clauses::clauses_taken;
pub(crate) use list::{binds_to_element, empty_list, is_designated, is_empty_list, sole_expression};
pub(crate) use narrowing::Constness;
pub use problems::InitializationProblem;
pub(crate) use string::string_for_array;

use crate::convert::UserConversions;
use crate::prelude::*;

#[derive(Clone, Debug)]
pub(crate) enum Init {
    Default,
    /// `= e`, an argument or a return; with an `ExprKind::List`, copy-list-initialization.
    Copy(Expr),
    /// `(a, b)`; `()` is value-initialization.
    Direct(Vec<Expr>),
    /// `{a, b}`: an `ExprKind::List`.
    DirectList(Expr),
}

impl Init {
    pub(crate) fn operands(&self) -> &[Expr] {
        match self {
            Self::Default => &[],
            Self::Copy(only) | Self::DirectList(only) => std::slice::from_ref(only),
            Self::Direct(all) => all,
        }
    }
}

/// Whether an initialization, with or without braces, is direct- or copy-initialization. [dcl.init.general]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum InitKind {
    Direct,
    Copy,
}

impl InitKind {
    fn user_conversions(self) -> UserConversions {
        match self {
            Self::Direct => UserConversions::Explicit,
            Self::Copy => UserConversions::Implicit,
        }
    }
}

/// What is initialized, where that changes the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    /// Its destructor is used, and a const one needs an initializer.
    Variable,
    /// A parameter, a result, an exception or a cast's result. Its destructor is used.
    Temporary,
    Member,
    /// It may be abstract, and may use protected constructors.
    Base,
    /// The object of a new-expression.
    Allocated,
}

/// The object that an initialization is for.
#[derive(Clone, Copy)]
struct Destination {
    ty: Type,
    subject: Subject,
    span: Span,
}
