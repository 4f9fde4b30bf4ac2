//! What can be wrong with a cast.

use crate::prelude::*;

problems! { Cast: CastProblem {
    InvalidStaticCast { category: &'static str, from: Type, to: Type } => Error "invalid-cast" "expr.static.cast" "static_cast cannot convert {category} of type {from} to {to}";
    InvalidDynamicCast { category: &'static str, from: Type, to: Type } => Error "invalid-cast" "expr.dynamic.cast" "dynamic_cast cannot convert {category} of type {from} to {to}: it works on pointers and references to classes";
    InvalidConstCast { category: &'static str, from: Type, to: Type } => Error "invalid-cast" "expr.const.cast" "const_cast cannot convert {category} of type {from} to {to}: it changes only the qualifiers behind a pointer or reference";
    InvalidReinterpretCast { category: &'static str, from: Type, to: Type } => Error "invalid-cast" "expr.reinterpret.cast" "reinterpret_cast cannot convert {category} of type {from} to {to}";
    InvalidCast { category: &'static str, from: Type, to: Type } => Error "invalid-cast" "expr.cast" "no cast can convert {category} of type {from} to {to}";
    CastsAwayConst { cast: &'static str, from: Type, to: Type } => Error "casts-away-const" "expr.const.cast" "{cast} from {from} to {to} casts away qualifiers, which only const_cast may do";
    InaccessibleCast { derived: Class, base: Class } => Error "inaccessible-base" "class.access.base" "this cast is not allowed, as {base} is an inaccessible base of {derived}";
    CastThroughBase { derived: Class, base: Class, which: &'static str } => Error "invalid-cast" "expr.static.cast" "this cast is not possible, as it goes through {which} base on the way between {base} and {derived}";
    PointerTruncated { from: Type, to: Type } => Error "pointer-truncated" "expr.reinterpret.cast" "{to} is too small to hold every value of {from}";
    NotPolymorphic { class: Class } => Error "not-polymorphic" "expr.dynamic.cast" "dynamic_cast cannot examine a {class}, which has no virtual function";
    NotConstructible { ty: Type } => Error "invalid-cast" "expr.type.conv" "a value of type {ty} cannot be made from this initializer";
}}
