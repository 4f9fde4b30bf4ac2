//! Statements and function bodies. [stmt.stmt]

mod block_scope;
mod body;
mod constexpr;
mod control;
mod forward_class;
mod handler;
mod jump;
mod lambda_pointer;
mod linkage;
mod local;
mod problems;
mod range_for;
mod return_statement;
mod selection;
mod variable;

pub(crate) use body::{BodyState, body, check_body, is_wrong_as_written};
pub use problems::StatementProblem;
pub(crate) use return_statement::return_type;
