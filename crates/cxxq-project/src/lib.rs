//! What lies around the code: compile databases, compiler flags, the compiler's own configuration, and the encodings
//! of files. This crate knows no rule of C++.

mod builtin;
mod command;
mod compiler;
mod database;
mod decode;
mod error;
mod flags;
pub mod paths;
mod profile;
mod settings;
mod store;
mod trust;
mod warnings;

pub use command::{CompileCommand, Language};
pub use database::{Database, sources_under};
pub use decode::{Charset, Decoded, read_file, read_with_metadata};
pub use error::Error;
pub use flags::MacroFlag;
pub use settings::{Settings, Toolchains};
pub use store::default_cache_folder;
pub use trust::ProjectFolders;
pub use warnings::{WarningLevel, Warnings};
