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

/// What `SyntaxErrorKind::Unsupported` calls the two features that change how the rest of a unit reads.
pub const MODULE_DECLARATION: &str = "a module declaration";
pub const MICROSOFT_EXTENSION: &str = "a Microsoft extension";

#[rustfmt::skip]
pub fn is_microsoft_keyword(text: &str) -> bool {
    matches!(
        text,
        "__declspec" | "__cdecl" | "__stdcall" | "__fastcall" | "__thiscall" | "__vectorcall" | "__forceinline"
        | "__int8" | "__int16" | "__int32" | "__int64" | "__ptr32" | "__ptr64" | "__unaligned" | "__uuidof"
        | "__interface" | "__if_exists" | "__if_not_exists" | "__pragma" | "__except" | "__finally" | "__leave"
        | "__try" | "__super" | "__noop" | "__w64" | "__based"
    )
}
