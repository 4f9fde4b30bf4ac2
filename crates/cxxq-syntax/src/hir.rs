//! The lowered form of a parsed run of tokens: what the checker reads. It holds token indices and no offsets, so
//! comments and spacing do not change it. Class bodies, and the bodies of functions other than lambdas, are not
//! in it: they are parsed on their own, on demand.

mod declaration;
mod expression;
mod name;
mod statement;
mod traits;

pub use declaration::*;
pub use expression::*;
pub use name::*;
pub use statement::*;
pub use traits::*;

use std::sync::Arc;

use crate::{Span, TokenIndex, TokenKind};

/// The result of parsing one run of tokens.
#[derive(Debug, PartialEq)]
pub struct Fragment<T> {
    pub root: T,
    pub errors: Box<[SyntaxError]>,
    /// Every lambda in `root`, at any depth, sorted by first token.
    pub lambdas: Box<[Arc<Lambda>]>,
    /// The names whose class the parser had to guess, sorted.
    pub guesses: Box<[TokenIndex]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SyntaxError {
    pub span: Span,
    pub kind: SyntaxErrorKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SyntaxErrorKind {
    ExpectedToken(TokenKind),
    /// Names a production: "an expression", "a type".
    Expected(&'static str),
    /// Tokens that the grammar reads but a rule forbids: "two storage classes".
    Invalid(&'static str),
    /// Valid somewhere, but not read by this parser: "a module declaration".
    Unsupported(&'static str),
}
