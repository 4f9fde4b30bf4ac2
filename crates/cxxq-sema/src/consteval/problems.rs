//! Why an expression is not a constant expression.

use crate::prelude::*;

problems! { Constant: ConstantProblem {
    NotConstant {} => Error "not-constant" "expr.const" "this is not a constant expression";
    ImmediateCall { function: Function } => Error "immediate-call" "expr.const" "the call of the immediate function {function} is not a constant expression";
    ImmediateAggregate { ty: Type } => Error "immediate-call" "expr.const" "a default member initializer of {ty} uses an immediate function, and this initialization is not a constant expression";
    ImmediateAddress { function: Function } => Error "immediate-address" "expr.const" "the address of the immediate function {function} cannot be taken outside an immediate invocation";

    InCall { call: Symbol } => Note "in-constant-call" "expr.const" "in the call of {call}";
    MoreCalls { count: usize } => Note "in-constant-call" "expr.const" "and {count} more calls";
    InInitializer { variable: Variable } => Note "non-constant-variable" "expr.const" "the initializer of {variable} is not a constant expression";
    Forbidden { what: &'static str } => Note "non-constant-operation" "expr.const" "{what} is not allowed in a constant expression";
    NotConstexpr { function: Function } => Note "non-constexpr-call" "expr.const" "{function} is not constexpr";
    HasError { function: Function } => Note "undefined-constexpr-call" "expr.const" "{function} cannot be evaluated until the error in it is fixed";
    NotDefined { function: Function } => Note "undefined-constexpr-call" "expr.const" "{function} is not defined at this point";
    RuntimeBuiltin { name: Symbol } => Note "non-constexpr-call" "expr.const" "{name} is not evaluated at compile time";
    NoReturn { function: Function } => Note "missing-constant-return" "stmt.return" "control reaches the end of {function} without a return";
    NotUsable { variable: Variable } => Note "non-constant-variable" "expr.const" "{variable} is neither constexpr nor a const integer with a constant initializer";
    UnknownLocal { name: Symbol } => Note "non-constant-variable" "expr.const" "the value of {name} is not known at compile time";
    UnknownObject { ty: Type } => Note "non-constant-variable" "expr.const" "the value of this object of type {ty} is not known at compile time";
    Overflow { ty: Type } => Note "constant-overflow" "expr.pre" "the result is outside the range of {ty}";
    OutsideEnumeration { value: i128, ty: Type } => Note "constant-overflow" "expr.static.cast" "{value} is outside the range of {ty}";
    DivisionByZero {} => Note "constant-division-by-zero" "expr.mul" "this divides by zero";
    NotANumber {} => Note "constant-not-a-number" "expr.pre" "the result is not a number";
    ShiftCount { count: i128, width: u32 } => Note "constant-shift" "expr.shift" "a value of {width} bits cannot be shifted by {count}";
    NegativeShift { value: i128 } => Note "constant-shift" "expr.shift" "the negative value {value} cannot be shifted left before C++20";
    OutOfBounds { index: i128, length: u32 } => Note "constant-out-of-bounds" "expr.add" "element {index} is outside an array of {length}";
    PastTheEnd {} => Note "constant-out-of-bounds" "basic.compound" "the pointer is past the end of its object";
    NullPointer {} => Note "constant-null-pointer" "expr.unary.op" "the pointer is null";
    Dangling {} => Note "constant-dangling" "basic.life" "the storage of this object has ended";
    OutsideLifetime { ty: Type } => Note "constant-lifetime" "basic.life" "this object of type {ty} is outside its lifetime";
    Inactive { field: Field } => Note "constant-inactive-member" "class.union" "{field} is not the active member of its union";
    Indeterminate { ty: Type } => Note "constant-uninitialized" "basic.indet" "an object of type {ty} is not initialized";
    UninitializedMember { field: Field } => Note "constant-uninitialized" "expr.const" "{field} is not initialized";
    ModifiesConst { ty: Type } => Note "constant-modification" "dcl.type.cv" "this modifies a const object of type {ty}";
    ModifiesOutside {} => Note "constant-modification" "expr.const" "this modifies an object whose lifetime began outside the evaluation";
    WrongDynamicType { found: Type, wanted: Type } => Note "constant-dynamic-type" "expr.static.cast" "the object is a {found}, not a {wanted}";
    Unspecified { what: &'static str } => Note "constant-unspecified" "expr.const" "the result of {what} is unspecified";
    BadDeallocation { why: &'static str } => Note "constant-deallocation" "expr.delete" "this storage cannot be deallocated: {why}";
    Leak { ty: Type } => Note "constant-leak" "expr.const" "the storage allocated for {ty} is never deallocated";
    NotPermitted { what: &'static str } => Note "constant-result" "expr.const" "the result points or refers to {what}";
    BadBitCast { ty: Type } => Note "constant-bit-cast" "bit.cast" "a bit cast that involves {ty} is not constant";
    TooManySteps { limit: u64 } => Note "constant-limit" "implimits" "the evaluation takes more than {limit} steps; -fconstexpr-steps raises the limit";
    TooDeep { limit: u32 } => Note "constant-limit" "implimits" "calls nest more than {limit} deep; -fconstexpr-depth raises the limit";
    TooLarge { ty: Type } => Note "constant-limit" "implimits" "an object of type {ty} exceeds the evaluation's memory; -fconstexpr-steps raises the limit";
}}
