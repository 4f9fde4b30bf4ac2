//! What can be wrong with a literal, an operator or a cast.

use crate::prelude::*;

problems! { Operator: OperatorProblem {
    InvalidOperands { operator: Operator, left: Type, right: Type } => Error "invalid-operands" "expr.compound" "{operator} cannot be applied to {left} and {right}";
}}
