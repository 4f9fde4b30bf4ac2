//! What can be wrong with a name, member access, call or lambda.

use crate::prelude::*;

problems! { Expression: ExpressionProblem {
    NoThis {} => Error "no-this" "expr.prim.this" "there is no this here";
}}
