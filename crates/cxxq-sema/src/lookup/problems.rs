//! What can be wrong with a name.

use crate::prelude::*;

problems! { Lookup: LookupProblem {
    Undeclared { name: Name } => Error "undeclared-name" "basic.lookup" "{name} is not declared";
}}
