//! An incremental semantic database for C++.
//!
//! A [`Host`] knows a project and takes its changes. A [`Snapshot`] answers questions about one file as it was when
//! the snapshot was taken. After a change, the next snapshot works out again only what the change affects.
//!
//! ```
//! use cxxq::{Host, Options};
//!
//! let mut host = Host::new(Options::new().flags(["-std=c++20"]).cache(false))?;
//! host.set_text("sum.cpp", "long sum = 'a' + 1;");
//! let expressions = host.snapshot("sum.cpp")?.expressions()?;
//! let sum = expressions.iter().find(|it| it.location().text() == "'a' + 1").unwrap();
//! assert_eq!(sum.ty().canonical(), "int");
//! assert_eq!(sum.value(), Some("98"));
//! assert_eq!(sum.conversions()[0].ty().canonical(), "long");
//!
//! host.set_text("sum.cpp", "long sum = nullptr;");
//! let diagnostics = host.snapshot("sum.cpp")?.diagnostics()?;
//! assert_eq!(diagnostics[0].severity(), cxxq::Severity::Error);
//! # Ok::<(), cxxq::Error>(())
//! ```
//!
//! - To check many files once, in parallel and in bounded memory, see [`Host::check`].
//! - For the syntax, see [`Snapshot::syntax_tree`] and [`ast`]; for names and declarations, [`Snapshot::occurrences`]
//!   and [`Symbol`]; for the rules themselves, [`Snapshot::conversion`] and [`Host::evaluate`].
//! - For a whole project, see [`Workspace`]; to change it, [`Edits`].
#![warn(missing_docs, missing_debug_implementations)]

mod analysis;
pub mod ast;
mod batch;
mod cache;
mod cursor;
mod declaration;
mod define;
mod diagnostic;
mod directives;
mod edit;
mod error;
mod explain;
mod expression;
mod files;
mod folds;
mod host;
#[cfg(test)]
mod incremental_tests;
mod occurrence;
mod options;
mod project;
mod refactor;
mod rules;
mod selection;
mod snapshot;
mod source;
mod stack;
mod statistics;
mod summary;
mod symbol;
mod syntax;
mod token;
mod ty;
mod unit;
mod word;
mod worker;
mod workspace;

pub use batch::{Batch, FileReport};
pub use cursor::{Completion, CompletionKind, Completions, Signature, SignatureHelp};
pub use declaration::Declaration;
pub use diagnostic::{Diagnostic, Fix, Note, Severity};
pub use edit::{Edit, Edits, Remark, RemarkKind};
pub use error::{Error, ErrorKind};
pub use explain::{Candidate, Edition, Explanation, Question, Step, Verdict};
pub use expression::{Category, Conversion, ConversionKind, Expression};
pub use folds::{Fold, FoldKind};
pub use host::Host;
pub use occurrence::{Occurrence, Origin, Role};
pub use options::Options;
pub use refactor::Refactoring;
pub use rules::{CastKind, CastTest, ConversionSequence, Operand, Rank};
pub use snapshot::Snapshot;
pub use source::{Location, Position, SourceFile, normalized_path};
pub use statistics::Statistics;
pub use symbol::{Access, Base, Description, Layout, Parameter, Symbol, SymbolId, SymbolKind, TypeName};
pub use syntax::{SyntaxKind, SyntaxNode, SyntaxTree};
pub use token::Token;
pub use ty::{Type, TypeKind};
pub use workspace::{Search, Workspace};
