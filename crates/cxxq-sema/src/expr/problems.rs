//! What can be wrong with a name, member access, call or lambda.

use crate::prelude::*;

problems! { Expression: ExpressionProblem {
    NoThis {} => Error "no-this" "expr.prim.this" "'this' exists only in a non-static member function or a default member initializer";
    NeedsObject { name: Name } => Error "member-without-object" "expr.prim.id.general" "the non-static member {name} is used without an object";
    UncalledBuiltin { name: Symbol } => Error "uncalled-builtin" "intro.compliance" "the builtin function {name} can only be called";
    NotAnObject { ty: Type, name: Name } => Error "not-a-class" "expr.ref" "{ty} is not a class, so it has no member {name}";
    PointerWithDot { ty: Type, name: Name } => Error "not-a-class" "expr.ref" "{ty} is a pointer; write '->' to reach {name}";
    NotAMember { name: Name, class: Class } => Error "not-a-member" "expr.ref" "this {name} is not a member of {class} or its bases";
    TypeAsMember { name: Name } => Error "not-a-value" "expr.ref" "{name} is a type, so it cannot follow '.' or '->'";
    DestructorMismatch { named: Type, object: Type } => Error "destructor-mismatch" "expr.prim.id.dtor" "the destructor of {named} is named on an object of type {object}";
    NoDestructor { ty: Type } => Error "destructor-mismatch" "expr.prim.id.dtor" "{ty} is neither a class nor a scalar type, so it has no destructor";
    PointerToField { name: Name, why: &'static str } => Error "invalid-member-pointer" "expr.unary.op" "there is no pointer to the member {name}, as it is {why}";
    NotCaptured { name: Symbol } => Error "not-captured" "expr.prim.lambda.capture" "{name} is used in a lambda that does not capture it";
    ThisNotCaptured {} => Error "not-captured" "expr.prim.lambda.capture" "'this' is used in a lambda that does not capture it";
    EnclosingLocal { name: Symbol } => Error "enclosing-local" "basic.def.odr" "{name} is a local variable of an enclosing function, and cannot be used here";
    NotCapturable { name: Symbol } => Error "not-capturable" "expr.prim.lambda.capture" "{name} is not a local variable with automatic storage, so it cannot be captured";
    BadCapture { why: &'static str } => Error "invalid-capture" "expr.prim.lambda.capture" "{why}";
    ImplicitThisByCopy {} => Warning "deprecated-this-capture" "depr.capture.this" "capturing 'this' through '[=]' is deprecated; write '[=, this]'";
    LambdaPlace { place: &'static str } => Error "misplaced-lambda" "expr.prim.lambda.general" "before C++20 a lambda cannot stand in {place}";
    UntemplatedLambdaConstraint {} => Error "misplaced-requires" "dcl.decl.general" "only a generic lambda, or one in a template, can have a requires-clause";
    ForeignLambdaObject { ty: Type } => Error "invalid-lambda-object" "expr.prim.lambda.closure" "the explicit object parameter of a lambda with captures must have the closure type or one derived from it, not {ty}";
    InaccessibleClosure { ty: Type } => Error "invalid-lambda-object" "expr.prim.lambda.closure" "the closure type must be a public and unambiguous base of the explicit object parameter's type {ty}";
    RequiresParameter { what: &'static str } => Error "invalid-requires-parameter" "expr.prim.req.general" "the parameters of a requires-expression cannot have {what}";
    EmptyFold {} => Error "empty-fold" "temp.variadic" "only '&&', '||' and ',' can fold an empty pack with no initial value";
    FoldPacks {} => Error "fold-packs" "expr.prim.fold" "exactly one operand of a fold must hold an unexpanded pack";
    MisplacedExpansion {} => Error "misplaced-expansion" "temp.variadic" "a pack cannot be expanded here";
    NotACoroutine { why: &'static str } => Error "misplaced-coroutine" "dcl.fct.def.coroutine" "{why} cannot be a coroutine";
    SuspensionInHandler {} => Error "misplaced-coroutine" "expr.await" "a coroutine cannot suspend inside an exception handler";
    BadPromise { ty: Type, why: &'static str } => Error "invalid-promise" "dcl.fct.def.coroutine" "{ty} cannot be the promise of a coroutine: {why}";
    SuspendResult { ty: Type } => Error "await-suspend-result" "expr.await" "'await_suspend' returns {ty}, not 'void', 'bool' or a coroutine handle";
}}
