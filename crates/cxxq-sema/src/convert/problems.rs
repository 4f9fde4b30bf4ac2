//! What can be wrong with an implicit conversion.

use crate::prelude::*;

problems! { Conversion: ConversionProblem {
    NoConversion { from: Type, to: Type } => Error "no-conversion" "conv.general" "cannot convert {from} to {to}";
    VoidValue { to: Type } => Error "no-conversion" "basic.fundamental" "an expression of type 'void' has no value to convert to {to}";
    DropsQualifiers { from: Type, to: Type } => Error "drops-qualifiers" "conv.qual" "cannot convert {from} to {to}: it would drop qualifiers";
    UnsafeQualification { from: Type, to: Type } => Error "unsafe-qualification" "conv.qual" "cannot convert {from} to {to}: qualifiers can be added only beneath levels that are all const";
    NeedsCast { from: Type, to: Type } => Error "no-conversion" "conv.general" "cannot convert {from} to {to} implicitly; it takes a 'static_cast'";
    OnlyExplicit { function: Function } => Note "explicit-candidate" "class.conv" "{function} is explicit, so it is not considered here";
    Ambiguous { from: Type, to: Type } => Error "ambiguous-conversion" "over.best.ics" "the conversion from {from} to {to} is ambiguous";
    NotABase { derived: Class, base: Class } => Error "no-conversion" "conv.ptr" "{base} is not a base of {derived}";
    AmbiguousBase { derived: Class, base: Class } => Error "ambiguous-base" "conv.ptr" "{derived} has more than one base of type {base}";
    InaccessibleBase { derived: Class, base: Class } => Error "inaccessible-base" "conv.ptr" "{base} is an inaccessible base of {derived}";
    MemberOfVirtualBase { derived: Class, base: Class } => Error "member-of-virtual-base" "conv.mem" "a pointer to a member of {base} cannot become one to a member of {derived}, which inherits it virtually";
    WritableString { to: Type } => Error "writable-string" "conv.array" "a string literal is const, so it does not convert to {to}";
    DeprecatedWritableString { to: Type } => Warning "deprecated-writable-string" "conv.array" "the conversion of a string literal to {to} is deprecated";
    BoundMember {} => Error "uncalled-member-function" "expr.ref" "a non-static member function of an object can only be called";
    BracedList {} => Error "unexpected-braced-list" "dcl.init.list" "a braced list is not an expression, and nothing here gives it a type";
    NotContextual { from: Type, wanted: &'static str } => Error "no-conversion" "conv.general" "{wanted} is needed here, but this has type {from}";
    AmbiguousContextual { from: Type, wanted: &'static str, first: Type, second: Type } => Error "ambiguous-conversion" "conv.general" "{wanted} is needed here, but {from} converts to both {first} and {second}";
    NotConvertedConstant { from: Type, to: Type } => Error "constant-conversion" "expr.const" "the conversion from {from} to {to} is not allowed in a converted constant expression";
    InexactConstant { from: Type, to: Type } => Error "constant-conversion" "expr.const" "this value of type {from} is not exactly one of {to}, as a converted constant expression needs";
    ConstantBindsTemporary { from: Type, to: Type } => Error "constant-conversion" "expr.const" "in a converted constant expression {to} must bind directly, which it cannot do to {from}";
    LowerRank { from: Type, to: Type } => Error "floating-point-rank" "conv.double" "{to} cannot hold every value of {from}, so this conversion takes a cast";
    NoCommonType { a: Type, b: Type } => Error "no-common-type" "expr.arith.conv" "{a} and {b} have no common arithmetic type";
}}
