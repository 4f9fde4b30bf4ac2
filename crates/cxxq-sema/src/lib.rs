//! The rules of C++ as incremental queries over one translation unit.
//!
//! `model` and `types` hold the interned vocabulary. A [`checker::Checker`] reads one lowered head or body under an
//! environment of template arguments; the other modules give it the rules, each under the standard's name for them.
//! This crate sees token indices and never an offset.

#[macro_use]
mod query;
#[macro_use]
pub mod diagnostics;

mod builtin;
pub mod check;
mod checker;
mod class;
mod consteval;
mod convert;
pub mod cursor;
mod db;
mod decl;
pub mod explain;
mod expr;
pub mod index;
mod init;
mod lookup;
pub mod model;
mod overload;
mod prelude;
mod stmt;
mod template;
pub mod types;

pub use builtin::has_builtin;
pub use consteval::{Positions, SourcePosition};
pub use db::{Db, QueryLog};
pub use lookup::is_similar;
pub use query::Legacy;
