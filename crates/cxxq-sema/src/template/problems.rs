//! What can go wrong with template arguments.

use crate::prelude::*;

problems! { Template: TemplateProblem {
    TooDeep { limit: u32 } => Error "instantiation-depth" "temp.inst" "instantiation is deeper than {limit}";
}}
