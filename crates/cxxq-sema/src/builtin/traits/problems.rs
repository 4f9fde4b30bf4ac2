//! What can be wrong with the operands of a type trait or transformation.

use crate::prelude::*;

problems! { Trait: TraitProblem {
    OperandCount { builtin: &'static str, wanted: &'static str, given: usize } => Error "trait-operand" "meta.rqmts" "'{builtin}' takes {wanted}, but is given {given}";
    Operand { builtin: &'static str, wanted: &'static str, ty: Type } => Error "trait-operand" "meta.rqmts" "'{builtin}' needs {wanted}, not {ty}";
}}
