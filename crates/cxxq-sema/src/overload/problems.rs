//! What can go wrong in choosing and calling a function.

use crate::decl::Text;
use crate::prelude::*;

problems! { Overload: OverloadProblem {
    Deleted { function: Function } => Error "deleted-function" "dcl.fct.def.delete" "{function} is deleted";
    ImplicitlyDeleted { function: Function } => Error "deleted-function" "dcl.fct.def.default" "{function} is defined as deleted, because its default definition would be ill-formed";
    NoFunction { name: Name, arguments: List<Type> } => Error "no-matching-function" "over.match.viable" "no function {name} can be called with ({arguments})";
    AmbiguousCall { name: Name, arguments: List<Type> } => Error "ambiguous-call" "over.match.best" "the call of {name} with ({arguments}) is ambiguous";
    RivalDefaults { name: Name } => Error "rival-default-arguments" "over.match.best" "declarations of {name} in different namespaces each give a default argument that this call needs";
    NoConstructor { class: Class, arguments: List<Type> } => Error "no-matching-constructor" "over.match.ctor" "no constructor of {class} can be called with ({arguments})";
    AmbiguousConstructor { class: Class, arguments: List<Type> } => Error "ambiguous-call" "over.match.best" "the construction of {class} from ({arguments}) is ambiguous";
    NoObjectCall { ty: Type, arguments: List<Type> } => Error "no-matching-function" "over.call.object" "an object of type {ty} cannot be called with ({arguments})";
    AmbiguousObjectCall { ty: Type, arguments: List<Type> } => Error "ambiguous-call" "over.match.best" "the call of an object of type {ty} with ({arguments}) is ambiguous";
    AmbiguousOperator { operator: Operator, operands: List<Type> } => Error "ambiguous-operator" "over.match.best" "the use of {operator} with ({operands}) is ambiguous";
    AmbiguousWithReversed { operator: Operator, function: Function } => Error "ambiguous-reversed-operator" "over.match.oper" "this use of {operator} is ambiguous between {function} and a candidate with its operands reversed";
    NotCallable { ty: Type } => Error "not-callable" "expr.call" "an expression of type {ty} cannot be called";
    NoObject { function: Function } => Error "call-without-object" "over.call.func" "the non-static member function {function} is called without an object";
    ObjectQualifiers { function: Function, object: Type } => Error "object-mismatch" "over.match.funcs" "{function} cannot be called on an object of type {object}: it would drop qualifiers";
    ObjectCategory { function: Function, category: &'static str } => Error "object-mismatch" "over.match.funcs" "the ref-qualifier of {function} does not allow a call on {category}";
    ObjectClass { function: Function, object: Type } => Error "object-mismatch" "over.match.funcs" "{function} is not a member of {object}";
    TooFewArguments { least: usize, given: usize } => Error "argument-count" "expr.call" "too few arguments: the function needs {least}, and the call has {given}";
    TooManyArguments { most: usize, given: usize } => Error "argument-count" "expr.call" "too many arguments: the function takes {most}, and the call has {given}";
    VoidArgument {} => Error "no-conversion" "expr.call" "an expression of type 'void' cannot be an argument";
    AbstractResult { ty: Type } => Error "abstract-class" "class.abstract" "the call would create an object of the abstract class {ty}";
    UnresolvedSet { name: Name } => Error "unresolved-overloads" "over.over" "{name} is overloaded, and nothing here says which function is meant";
    NoneOfType { name: Name, target: Type } => Error "no-matching-function" "over.over" "no function {name} matches the type {target}";
    AmbiguousOfType { name: Name, target: Type } => Error "ambiguous-address" "over.over" "more than one function {name} matches the type {target}";
    UncalledMember { name: Name } => Error "uncalled-member-function" "expr.prim.id" "the non-static member function {name} must be called, or named as '&Class::member' without parentheses";
    NotAFunction { name: Name } => Error "invalid-operator" "over.oper.general" "{name} can only be the name of a function";
    BadOperator { name: Name, must: &'static str } => Error "invalid-operator" "over.oper.general" "this {name} must {must}";
    BadStorageFunction { name: Name, must: &'static str } => Error "invalid-operator" "basic.stc.dynamic" "{name} must {must}";
    BadLiteralOperator { name: Name, must: &'static str } => Error "invalid-operator" "over.literal" "the literal operator {name} must {must}";
    BadConversionFunction { must: &'static str } => Error "invalid-conversion-function" "class.conv.fct" "a conversion function must {must}";
    MixedRefQualifiers { name: Name } => Error "conflicting-declaration" "basic.scope.scope" "{name} cannot be overloaded with and without a ref-qualifier on the same parameters";
    InArgument { position: usize, function: Function } => Note "parameter" "expr.call" "this is argument {position} of {function}";
    Candidate { function: Function } => Note "candidate" "over.match.best" "{function} is a candidate";
    BuiltinCandidate { parameters: List<Type> } => Note "candidate" "over.built" "the built-in operator for ({parameters}) is a candidate";
    CandidateNeedsMore { function: Function, least: usize, given: usize } => Note "candidate" "over.match.viable" "{function} is given too few arguments: {given} of {least}";
    CandidateNeedsFewer { function: Function, most: usize, given: usize } => Note "candidate" "over.match.viable" "{function} is given too many arguments: {given} for {most}";
    CandidateArgument { function: Function, position: usize, from: Type, to: Type } => Note "candidate" "over.match.viable" "{function} needs {to} as argument {position}, and {from} does not convert to that";
    CandidateObject { function: Function, object: Type } => Note "candidate" "over.match.funcs" "{function} cannot be called on an object that is passed as {object}";
    CandidateExplicit { function: Function } => Note "candidate" "over.match.funcs" "{function} is explicit, so it is not considered here";
    CandidateSubstitution { function: Function } => Note "candidate" "temp.deduct" "{function} has no specialization for this call:";
    CandidateConstraints { function: Function } => Note "candidate" "temp.constr.constr" "the constraints of {function} are not satisfied:";
    ArgumentMismatch { parameter: Symbol, argument: Type } => Note "deduction-failed" "temp.deduct.call" "{argument} does not match {parameter}";
    TiedContender { candidate: Text } => Note "candidate" "over.match.best" "{candidate} is a candidate";
    RejectedContender { candidate: Text, why: Text } => Note "candidate" "over.match.viable" "{candidate} is not viable: {why}";
    MoreCandidates { count: usize } => Note "more-candidates" "over.match" "further candidates that are not shown: {count}";
}}
