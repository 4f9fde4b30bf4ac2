//! The parts of the Language Server Protocol 3.17 that the server reads, and the ways in which a request fails.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, RequestId, ResponseError};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

pub type Outcome<T = Value> = Result<T, ResponseError>;

pub fn failure(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

pub fn failure_of(error: &cxxq::Error) -> ResponseError {
    let code = match error.kind() {
        cxxq::ErrorKind::Outdated => ErrorCode::ContentModified,
        cxxq::ErrorKind::Internal => ErrorCode::InternalError,
        _ => ErrorCode::RequestFailed,
    };
    failure(code, error.to_string())
}

/// Turns the library's errors into the protocol's.
pub trait Asked<T> {
    fn asked(self) -> Outcome<T>;
}

impl<T> Asked<T> for Result<T, cxxq::Error> {
    fn asked(self) -> Outcome<T> {
        self.map_err(|error| failure_of(&error))
    }
}

pub fn parse<T: DeserializeOwned>(params: Value) -> Outcome<T> {
    serde_json::from_value(params)
        .map_err(|cause| failure(ErrorCode::InvalidParams, format!("bad parameters: {cause}")))
}

/// Turns a panic into a failure of this work alone.
pub fn guarded<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let cause = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        Err(failure(ErrorCode::InternalError, format!("cxxq failed: {}", cause.unwrap_or("the cause is unknown"))))
    })
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    pub line: u32,
    pub character: u32,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

#[derive(Deserialize)]
pub struct Initialize {
    pub capabilities: serde_json::Map<String, Value>,
}

#[derive(Deserialize)]
pub struct Cancel {
    pub id: RequestId,
}

/// The parameters of a message that names a document and nothing else.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct About<D = Named> {
    pub text_document: D,
}

#[derive(Deserialize)]
pub struct Named {
    pub uri: String,
}

#[derive(Deserialize)]
pub struct Versioned {
    pub uri: String,
    pub version: i32,
}

#[derive(Deserialize)]
pub struct Opened {
    pub uri: String,
    pub version: i32,
    pub text: String,
}

/// The parameters of a request about one position, besides the document.
#[derive(Deserialize)]
pub struct Place {
    pub position: Position,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DidChange {
    pub text_document: Versioned,
    pub content_changes: Vec<Change>,
}

/// Without a range, it replaces the whole text.
#[derive(Deserialize)]
pub struct Change {
    pub range: Option<Range>,
    pub text: String,
}

#[derive(Deserialize)]
pub struct DidChangeWatchedFiles {
    pub changes: Vec<Named>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_internal_error_with_its_message() {
        let error = guarded::<()>(|| panic!("no rule for {}", 42)).unwrap_err();
        assert_eq!((error.code, error.message.as_str()), (-32603, "cxxq failed: no rule for 42"));
    }
}
