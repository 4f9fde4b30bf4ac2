//! What lies around the code: compile databases, compiler flags, the compiler's own configuration, and the encodings
//! of files. This crate knows no rule of C++.
//!
//! A [`Database`] gives a file's [`CompileCommand`]. [`Toolchains`] reads its `flags`, asks its `compiler` for a
//! `profile` (unless `trust` forbids that, or the `store` has the answer), and combines the two into [`Settings`].

mod builtin;
mod command;
mod compiler;
mod database;
mod decode;
mod error;
mod flags;
pub mod paths;
mod profile;
mod read;
mod settings;
mod store;
mod trust;
mod warnings;

pub use command::{CompileCommand, Language};
pub use database::{Database, sources_under};
pub use decode::{Charset, Decoded};
pub use error::Error;
pub use read::{read_file, read_with_metadata};
pub use settings::{Settings, Toolchains};
pub use store::default_cache_folder;
pub use warnings::{WarningLevel, Warnings};
