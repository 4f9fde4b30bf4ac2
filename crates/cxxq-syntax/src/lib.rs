//! The C++ lexer, parser and lossless syntax tree. This crate knows nothing of files, types or queries.

pub mod hir;
pub mod lexer;
pub mod lower;
pub mod oracle;
pub mod token;

pub use token::{Span, Token, TokenIndex, TokenKind};
