//! What can be wrong with a use of a compiler's builtin.

use crate::prelude::*;

problems! { Builtin: BuiltinProblem {
    ArgumentCount { name: Symbol, expected: usize, found: usize } => Error "builtin-argument-count" "expr.call" "{name} takes {expected} arguments, not {found}";
    BadArgument { name: Symbol, ty: Type, wanted: &'static str } => Error "builtin-argument" "expr.call" "{name} needs {wanted}, not {ty}";
    BitIntWidth { width: i128 } => Error "bit-int-width" "basic.fundamental" "{width} bits are too few for this '_BitInt'";
    NoAssociation { ty: Type } => Error "generic-selection" "intro.compliance" "this '_Generic' has no association for {ty}";
    RepeatedAssociation {} => Error "generic-selection" "intro.compliance" "this '_Generic' already has such an association";
    NotVariadic {} => Error "va-start-outside-variadic" "cstdarg.syn" "'va_start' needs a function with an ellipsis around it";
    BitCastSize { from: Type, to: Type } => Error "bit-cast-size" "bit.cast" "{from} and {to} differ in size";
    OffsetofMember { class: Class, name: Symbol } => Error "offsetof-member" "support.types.layout" "{class} has no non-static data member {name} that 'offsetof' can reach";
}}
