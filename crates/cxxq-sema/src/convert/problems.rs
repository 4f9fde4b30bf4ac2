//! What can be wrong with an implicit conversion.

use crate::prelude::*;

problems! { Conversion: ConversionProblem {
    NoConversion { from: Type, to: Type } => Error "no-conversion" "conv.general" "cannot convert {from} to {to}";
}}
