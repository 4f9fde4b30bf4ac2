//! What can be wrong with an operator, `?:`, `sizeof`, `new`, `delete` and `throw` among them.

use crate::prelude::*;

problems! { Operator: OperatorProblem {
    Extension { what: &'static str } => Error "gnu-extension" "intro.compliance" "{what} is a GNU extension";
    LaterFeature { what: &'static str, edition: &'static str } => Error "later-edition" "intro.compliance" "{what} needs {edition}";

    InvalidOperands { operator: Operator, left: Type, right: Type } => Error "invalid-operands" "expr.compound" "{operator} cannot be applied to {left} and {right}";
    InvalidOperand { operator: Operator, ty: Type } => Error "invalid-operand" "expr.unary" "{operator} cannot be applied to {ty}";
    NoComplexPart { ty: Type } => Error "invalid-operand" "expr.unary" "{ty} has no real or imaginary part, as it is not a number";
    NoMemberOperator { operator: Operator, ty: Type } => Error "invalid-operand" "over.match.oper" "{operator} cannot be applied to {ty}, which has no such operator function";
    NotObjectPointer { operator: Operator, ty: Type } => Error "invalid-operand" "expr.compound" "{operator} cannot be applied to {ty}, which is not a pointer to an object";
    EndlessArrow { ty: Type } => Error "endless-arrow" "over.ref" "the chain of 'operator->' that starts at {ty} never reaches a pointer";
    RewrittenNotBool { function: Function, result: Type } => Error "rewritten-not-bool" "over.match.oper" "this comparison is rewritten to call {function}, which must then return 'bool' and not {result}";
    AddressOfRvalue { ty: Type } => Error "address-of-rvalue" "expr.unary.op" "the address of an rvalue of type {ty} cannot be taken";
    AddressOfSpecialMember {} => Error "invalid-member-pointer" "class.dtor" "the address of a constructor or destructor cannot be taken";
    BitFieldOperand { what: &'static str } => Error "bit-field-operand" "class.bit" "{what} cannot be applied to a bit-field";
    NotModifiable { operator: Operator, ty: Type, why: &'static str } => Error "not-modifiable" "basic.lval" "{operator} cannot modify this operand of type {ty}: {why}";
    BoolIncrement { operator: Operator } => Error "bool-increment" "expr.pre.incr" "{operator} cannot be applied to 'bool'; assign to it instead";
    NonObjectArithmetic { pointer: Type } => Error "pointer-arith" "expr.add" "arithmetic on {pointer} is not allowed, as it does not point to an object type";
    IncompleteArithmetic { pointee: Type } => Error "incomplete-type" "expr.add" "a pointer to {pointee} cannot be stepped, as that type is incomplete";
    InvalidSubscript { base: Type, index: Type } => Error "invalid-subscript" "expr.sub" "{base} cannot be subscripted by {index}";
    SubscriptCount { ty: Type, count: usize } => Error "invalid-subscript" "expr.sub" "a subscript of {ty} takes one argument, not {count}";
    FunctionAndVoidPointer {} => Error "function-pointer-comparison" "expr.eq" "a pointer to function cannot be compared with a pointer to 'void'";
    NarrowingThreeWay { from: Type, to: Type } => Error "narrowing" "expr.spaceship" "'<=>' would narrow an operand from {from} to {to}";
    MissingLibraryType { name: Symbol, header: &'static str } => Error "missing-library-type" "expr.compound" "this needs the class {name} of namespace 'std'; include {header}";
    NotMemberPointer { ty: Type } => Error "invalid-operands" "expr.mptr.oper" "the right operand must be a pointer to member, not {ty}";
    UnrelatedMemberPointer { object: Type, pointer: Type } => Error "invalid-operands" "expr.mptr.oper" "{pointer} cannot be applied to {object}, which is not its class or derived from it";
    MemberPointerQualifiers { pointer: Type, object: Type } => Error "object-qualifiers" "expr.mptr.oper" "{pointer} cannot be applied to {object}, as the function lacks that object's qualifiers";
    WrongObjectCategory { pointer: Type, wanted: &'static str } => Error "ref-qualifier" "expr.mptr.oper" "{pointer} can only be applied to {wanted}";
    DeprecatedBoolIncrement {} => Warning "deprecated-increment-bool" "expr.pre.incr" "incrementing a 'bool' is deprecated, and an error since C++17; assign 'true'";
    DeprecatedVolatile { what: &'static str, ty: Type } => Warning "deprecated-volatile" "depr.volatile.type" "{what} an object of type {ty} is deprecated";
    DeprecatedEnumArithmetic { left: Type, right: Type } => Warning "deprecated-enum-conversion" "depr.arith.conv.enum" "combining {left} and {right} is deprecated; convert the enumeration with a unary '+' or a cast";
    DeprecatedArrayComparison {} => Warning "deprecated-array-compare" "depr.array.comp" "comparing two arrays compares their addresses, and is deprecated";
    DeprecatedCommaSubscript {} => Warning "deprecated-comma-subscript" "expr.sub" "a comma in a subscript is deprecated, and separates arguments since C++23; add parentheses";

    IncompatibleBranches { then: Type, otherwise: Type } => Error "incompatible-branches" "expr.cond" "the operands of '?:' have no common type: one is {then} and the other {otherwise}";
    AmbiguousBranches { then: Type, otherwise: Type } => Error "ambiguous-branches" "expr.cond" "the type of '?:' is ambiguous, as {then} and {otherwise} each convert to the other";
    AmbiguousCommonType { then: Type, otherwise: Type } => Error "ambiguous-branches" "expr.cond" "the type of '?:' is ambiguous, as {then} and {otherwise} convert to several common types";
    InvalidVectorCondition { condition: Type, branches: Type } => Error "incompatible-branches" "expr.cond" "a condition of type {condition} cannot choose between values of type {branches}";

    NeedsRtti { what: &'static str } => Error "rtti-disabled" "intro.compliance" "{what} needs run-time type information, which -fno-rtti turns off";

    InvalidTypeOperand { what: &'static str, ty: Type } => Error "invalid-operand" "expr.unary" "{what} cannot be applied to {ty}";
    NoExtent { what: &'static str, ty: Type } => Error "not-an-object-type" "expr.sizeof" "{what} cannot be applied to {ty}, which is not an object type";
    InvalidAllocatedType { ty: Type, why: &'static str } => Error "invalid-allocated-type" "expr.new" "'new' cannot create a {ty}: {why}";
    InvalidArrayLength { count: i128, why: &'static str } => Error "invalid-array-length" "expr.new" "{count} cannot be the length of an array: {why}";
    MissingArrayLength {} => Error "invalid-array-length" "expr.new" "an array without a bound needs an initializer that lists its elements";
    PlacementMatchesUsual { function: Function } => Error "placement-matches-usual" "expr.new" "the placement arguments match {function}, which is a usual deallocation function";
    NoUsualDeallocator { operator: Operator, ty: Type, count: &'static str } => Error "no-deallocation-function" "expr.delete" "{ty} has {count} suitable operator {operator}";
    DeleteVoid { ty: Type } => Error "delete-void-pointer" "expr.delete" "a {ty} cannot be deleted, as the type of the object is unknown";
    DeleteIncomplete { class: Class } => Warning "delete-incomplete" "expr.delete" "{class} is incomplete here, so deleting one does not run its destructor";
    ExceptionsDisabled {} => Error "exceptions-disabled" "intro.compliance" "'throw' needs exceptions, which -fno-exceptions turns off";
    IncompleteException { ty: Type } => Error "incomplete-type" "except.throw" "a {ty} cannot be thrown, as it is or points to an incomplete type";
}}
