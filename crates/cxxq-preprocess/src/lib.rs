//! The C++ preprocessor: directives, macros and the origin of every token. It knows nothing of the grammar. [cpp]
//!
//! [`preprocess`] cuts each inclusion of a file into segments, which end at its `#include`s. The reader records what
//! a segment depended on (above all, the definitions of the names in it) and what it changed. The [`Cache`] keeps
//! segments, and the driver replays one whenever its dependencies hold. Headers are sought anew in every run, and
//! no segment depends on another, so a change costs only the segments that can see it. A long file of the user's is
//! cut into more segments, and after most edits [`revise`] reads just one of them and seeks no header.

mod at_offset;
mod builtin;
mod cache;
mod chunk;
mod condition;
mod config;
mod definition;
mod diagnostic;
mod driver;
mod features;
mod host;
mod limit;
mod moved;
mod names;
mod reader;
mod region;
mod revise;
mod search;
mod segment;
mod state;
#[cfg(test)]
mod tests;
mod token;
mod unit;

pub use at_offset::DefinedMacro;
pub use cache::Cache;
pub use chunk::{Chunk, Origin, PackChange, Spelling};
pub use config::Config;
pub use cxxq_syntax::lexer::ByteRange;
pub use diagnostic::{Diagnostic, Expectation, Problem, Severity};
pub use driver::preprocess;
pub use host::{FileId, FileIdentity, FileSource, ReadError, SourceFile};
pub use limit::Limit;
pub use moved::Movable;
pub use region::{Definition, Directive, Region, RegionKind};
pub use revise::revise;
pub use unit::{Include, Place, ReadFile, Unit};
