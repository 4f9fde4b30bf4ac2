//! Statements and function bodies. [stmt.stmt]

mod problems;

pub use problems::StatementProblem;

use crate::prelude::*;

pub(crate) struct BodyState {}
