//! What can go wrong in choosing and calling a function.

use crate::prelude::*;

problems! { Overload: OverloadProblem {
    Deleted { function: Function } => Error "deleted-function" "dcl.fct.def.delete" "{function} is deleted";
}}
