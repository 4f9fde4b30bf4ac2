//! What can be wrong with an initialization.

use crate::prelude::*;

problems! { Initialization: InitializationProblem {
    Narrowing { from: Type, to: Type } => Error "narrowing" "dcl.init.list" "{from} is narrowed to {to}";
}}
