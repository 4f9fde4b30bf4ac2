//! What can be wrong with a declaration.

use crate::prelude::*;

problems! { Declaration: DeclarationProblem {
    Incomplete { ty: Type } => Error "incomplete-type" "basic.types.general" "{ty} is incomplete here";
}}
