//! The C++ lexer, parser and lossless syntax tree. This crate knows nothing of files, types or queries.
//!
//! The [`lexer`] splits text for the preprocessor, which hands back [`Token`]s. The parser reads those, asks the
//! [`oracle`] what names are, and writes a flat tree. From that, [`lower`] makes the [`hir`] that the checker reads,
//! and [`tree`] makes the lossless tree of a file.

mod flat;
pub mod hir;
mod kind;
pub mod lexer;
pub mod lower;
pub mod oracle;
mod parser;
pub mod token;
pub mod tree;
pub mod words;

pub use kind::SyntaxKind;
pub use token::{Span, Token, TokenIndex, TokenKind};
