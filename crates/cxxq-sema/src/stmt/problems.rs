//! What can be wrong with a statement.

use crate::prelude::*;

problems! { Statement: StatementProblem {
    BreakOutside {} => Error "stray-break" "stmt.break" "break is outside any loop or switch";
}}
