//! Statements and function bodies. [stmt.stmt]

mod body;
mod constexpr;
mod control;
mod forward_class;
mod jump;
mod linkage;
mod local;
mod problems;
mod range_for;

pub(crate) use body::{BodyState, body, check_body, is_wrong_as_written, return_type};
pub use problems::StatementProblem;
