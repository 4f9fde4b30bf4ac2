//! What can be wrong with a use of a compiler's builtin.

use crate::prelude::*;

problems! { Builtin: BuiltinProblem {
    ArgumentCount { name: Symbol, expected: usize, found: usize } => Error "builtin-argument-count" "expr.call" "{name} takes {expected} arguments, not {found}";
}}
