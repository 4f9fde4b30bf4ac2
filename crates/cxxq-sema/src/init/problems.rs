//! What can be wrong with an initialization.

use crate::prelude::*;

problems! { Initialization: InitializationProblem {
    Narrowing { from: Type, to: Type } => Error "narrowing" "dcl.init.list" "{from} is narrowed to {to}, which cannot hold all its values; a cast would allow it";
    NarrowedVariable { from: Type, to: Type } => Error "narrowing-variable" "dcl.init.list" "{from} is narrowed to {to}, which cannot hold all its values; a cast would allow it";
    NarrowedConstant { value: i128, to: Type } => Error "narrowing" "dcl.init.list" "the constant {value} is narrowed to {to}, which cannot hold it";
    NotAnObject { ty: Type } => Error "bad-initializer" "dcl.init.general" "{ty} is not an object or reference type, so it cannot be initialized";
    Abstract { class: Class } => Error "abstract-class" "class.abstract" "{class} is abstract, so no object can have that type";
    UninitializedReference { ty: Type } => Error "uninitialized-reference" "dcl.init.ref" "a reference of type {ty} needs something to refer to";
    UninitializedConst { ty: Type } => Error "uninitialized-const" "dcl.init.general" "an object of the const type {ty} needs an initializer";
    UnknownBound { ty: Type } => Error "unknown-bound" "dcl.array" "an array of type {ty} needs a bound or an initializer that gives it one";
    EmptyArray {} => Error "zero-size-array" "dcl.init.aggr" "an empty list cannot give an array its bound";
    ArrayFromExpression { ty: Type } => Error "bad-initializer" "dcl.init.general" "an array of type {ty} needs a braced list as its initializer";
    SeveralValues { ty: Type, given: usize } => Error "excess-initializers" "dcl.init.general" "{ty} is initialized from one value, but {given} are given";
    ListInParentheses { ty: Type } => Error "parenthesized-list" "dcl.init.general" "{ty} is not a class, so its braced initializer cannot be in parentheses";
    NestedBraces { ty: Type } => Error "excess-braces" "dcl.init.list" "too many braces around the initializer of {ty}";
    ListNeedsCxx11 { ty: Type } => Error "list-initialization" "dcl.init.list" "{ty} is not an aggregate, so before C++11 a braced list cannot initialize it";
    ExplicitConstructor { function: Function } => Error "explicit-constructor" "over.match.list" "copy-list-initialization chooses {function}, which is explicit";
    DeletedInherited { function: Function, class: Class } => Error "deleted-function" "class.inhctor.init" "{class} cannot be made by the inherited {function}: its other subobjects cannot be default-initialized";
    BindsTemporary { to: Type, from: Type } => Error "reference-to-rvalue" "dcl.init.ref" "{to} cannot bind to an rvalue of type {from}: only a const or rvalue reference can";
    BindsLvalue { to: Type, from: Type } => Error "reference-to-lvalue" "dcl.init.ref" "the rvalue reference {to} cannot bind to an lvalue of type {from}";
    BindsUnrelated { to: Type, from: Type } => Error "unrelated-reference" "dcl.init.ref" "{to} cannot bind to a value of the unrelated type {from}";
    BindingDropsQualifiers { to: Type, from: Type } => Error "drops-qualifiers" "dcl.init.ref" "{to} cannot bind to a value of type {from}: it would drop qualifiers";
    BindsBitField { to: Type } => Error "reference-to-bit-field" "dcl.init.ref" "{to} cannot bind to a bit-field: only a const reference can";
    BindsList { to: Type } => Error "reference-to-rvalue" "dcl.init.list" "{to} cannot bind to the temporary that a braced list makes";
    ExcessElements { ty: Type } => Error "excess-initializers" "dcl.init.aggr" "there are more initializers than {ty} has elements";
    OmittedElement { field: Field } => Note "omitted-element" "dcl.init.aggr" "{field} has no initializer, so it is initialized from an empty list";
    FlexibleArray { field: Field } => Error "flexible-array-initializer" "dcl.init.aggr" "initializing the flexible array member {field} is an extension";
    StringTooLong { ty: Type, needed: usize } => Error "string-too-long" "dcl.init.string" "the string needs {needed} elements with its terminator, which is more than {ty} has";
    StringOfOtherType { ty: Type, string: Type } => Error "bad-initializer" "dcl.init.string" "an array of type {ty} cannot be initialized by a string of type {string}";
    DesignatedNonAggregate { ty: Type } => Error "bad-designator" "dcl.init.list" "{ty} is not an aggregate class, so its initializer cannot have designators";
    NoSuchField { name: Symbol, class: Class } => Error "bad-designator" "dcl.init.aggr" "{name} is not a direct non-static data member of {class}";
    DesignatorOrder { name: Symbol } => Error "designator-order" "dcl.init.aggr" "designators must follow the order of the members, and name each once; {name} does not";
    SecondUnionMember { class: Class } => Error "bad-designator" "dcl.init.aggr" "only one member of the union {class} can be initialized";
    IndexOutOfBounds { index: u64, ty: Type } => Error "bad-designator" "dcl.init.aggr" "{ty} has no element at index {index}";
    MixedDesignators {} => Error "mixed-designators" "dcl.init.general" "either all the clauses of a list have designators, or none has";
}}
