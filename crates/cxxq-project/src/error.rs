//! Why a project, a command line or a file could not be read.

use std::path::PathBuf;
use std::{fmt, io};

#[derive(Debug)]
pub enum Error {
    Unreadable {
        path: PathBuf,
        cause: io::Error,
    },
    /// A compile database or a file of flags. The place counts from 1.
    Malformed {
        path: PathBuf,
        line: usize,
        column: usize,
        cause: String,
    },
    NoDatabase {
        folder: PathBuf,
    },
    BadFlag {
        flag: String,
        cause: &'static str,
    },
    Compiler {
        program: String,
        cause: String,
    },
    /// A valid request for something that is out of scope, such as "C++26".
    Unsupported {
        what: String,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable { path, cause } => {
                let cause = cause.to_string();
                write!(f, "cannot read '{}': {}", path.display(), cause.split(" (os error").next().unwrap_or(&cause))
            }
            Self::Malformed { path, line, column, cause } => write!(f, "{}:{line}:{column}: {cause}", path.display()),
            Self::NoDatabase { folder } => {
                write!(f, "found no compile_commands.json or compile_flags.txt for '{}'", folder.display())
            }
            Self::BadFlag { flag, cause } => write!(f, "the compiler flag '{flag}' {cause}"),
            Self::Compiler { program, cause } => {
                write!(f, "cannot ask the compiler '{program}' for its settings: {cause}")
            }
            Self::Unsupported { what } => write!(f, "{what} is not supported"),
        }
    }
}

impl std::error::Error for Error {}
