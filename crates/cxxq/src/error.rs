//! Why a question got no answer. A mistake in the C++ code is an answer, and so a [`Diagnostic`](crate::Diagnostic).

use std::any::Any;
use std::fmt;

/// Why a question got no answer. `Display` gives a message that names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A source file, a compile database or a response file cannot be read.
    Unreadable,
    /// No compile database was found where one is needed.
    NoDatabase,
    /// A compile database or a compiler flag is malformed.
    Malformed,
    /// The compiler is missing, or did not tell its configuration.
    Compiler,
    /// The file is in a language or for a target that cxxq does not analyse, or the answer needs something that it
    /// does not implement.
    Unsupported,
    /// No expression is at the place that a question names.
    NoExpression,
    /// An expression, a type or a name that the question gives is not valid C++ there.
    Invalid,
    /// An edit is outside its file or in a system header, overlaps another, or cannot be stored in the file's encoding;
    /// or a symbol to rename has no declaration.
    BadEdit,
    /// A file cannot be replaced.
    Unwritable,
    /// The host has given out a snapshot of the same file after a change, so ask that one; or edits are for a text that
    /// has changed since.
    Outdated,
    /// The receiver of its progress asked it to stop.
    Cancelled,
    /// A fault in cxxq itself. The host stays usable.
    Internal,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn of_project(error: cxxq_project::Error) -> Self {
        use cxxq_project::Error::*;
        let kind = match error {
            Unreadable { .. } => ErrorKind::Unreadable,
            Malformed { .. } | BadFlag { .. } => ErrorKind::Malformed,
            NoDatabase { .. } => ErrorKind::NoDatabase,
            Compiler { .. } => ErrorKind::Compiler,
            Unsupported { .. } => ErrorKind::Unsupported,
        };
        Self::new(kind, error.to_string())
    }

    pub(crate) fn outdated() -> Self {
        Self::new(ErrorKind::Outdated, "the file has changed since this snapshot was taken")
    }

    pub(crate) fn of_panic(payload: &(dyn Any + Send)) -> Self {
        if payload.is::<salsa::Cancelled>() {
            return Self::outdated();
        }
        let cause = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        Self::new(ErrorKind::Internal, format!("cxxq failed on this file: {}", cause.unwrap_or("for an unknown cause")))
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
