//! Parses a run of tokens and lowers the tree to the form that the checker reads.

use cxxq_base::{Dialect, Symbol};

use crate::hir::{Declaration, Fragment, FunctionBody, QualifiedHead};
use crate::oracle::{Fact, Oracle};
use crate::{Span, Token};

/// A run of tokens, and what the parser may know about it.
pub struct Input<'a> {
    pub tokens: &'a [Token],
    pub dialect: Dialect,
    pub oracle: &'a mut dyn Oracle,
    pub facts: &'a [Fact],
}

/// Where a declaration stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    Namespace,
    /// In the class of that name.
    Class(Option<Symbol>),
    Block,
}

/// One declaration. The tokens may end where a function's body or the final `;` would follow.
pub fn declaration(_input: Input<'_>, _placement: Placement) -> Fragment<Declaration> {
    todo!()
}

/// The template heads at the start of a declaration, and the nested-name-specifier at `qualifier`.
pub fn qualified_head(_input: Input<'_>, _qualifier: Span) -> Fragment<QualifiedHead> {
    todo!()
}

/// A function's body. The oracle answers for its parameters and template parameters.
pub fn function_body(_input: Input<'_>) -> Fragment<FunctionBody> {
    todo!()
}
