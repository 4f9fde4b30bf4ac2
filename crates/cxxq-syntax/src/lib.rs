//! The C++ lexer, parser and lossless syntax tree. This crate knows nothing of files, types or queries.

mod flat;
pub mod hir;
mod kind;
pub mod lexer;
pub mod lower;
pub mod oracle;
mod parser;
pub mod token;
pub mod tree;

pub use kind::SyntaxKind;
pub use parser::{MAX_CHAIN, MAX_NESTING};
pub use token::{Span, Token, TokenIndex, TokenKind};
