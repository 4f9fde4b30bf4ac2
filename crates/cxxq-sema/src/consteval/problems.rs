//! Why an expression is not a constant expression.

use crate::prelude::*;

problems! { Constant: ConstantProblem {
    NotConstant {} => Error "not-constant" "expr.const" "this is not a constant expression";
}}
