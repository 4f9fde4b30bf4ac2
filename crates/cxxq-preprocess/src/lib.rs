//! The C++ preprocessor: directives, macros and the origin of every token. It knows nothing of the grammar. [cpp]
#![allow(dead_code)]

mod chunk;
mod config;
mod diagnostic;
mod host;
mod limit;
mod region;
mod segment;
mod unit;

pub use chunk::{Chunk, Origin, PackChange, Spelling};
pub use config::{Config, MacroOption};
pub use cxxq_syntax::lexer::ByteRange;
pub use diagnostic::{Diagnostic, Expectation, Problem, Severity};
pub use host::{FileId, FileIdentity, FileSource, ReadError, SourceFile};
pub use limit::Limit;
pub use region::{Definition, Directive, Region, RegionKind};
pub use unit::{Include, Place, ReadFile, Unit};

/// Expansions shared between units, threads and edits.
#[derive(Debug, Default)]
pub struct Cache {}

/// Preprocesses the translation unit whose main file is at `main`. It fails only if that file cannot be read.
pub fn preprocess(
    _main: &std::path::Path,
    _config: &Config,
    _files: &dyn FileSource,
    _cache: &Cache,
) -> Result<Unit, ReadError> {
    todo!()
}
