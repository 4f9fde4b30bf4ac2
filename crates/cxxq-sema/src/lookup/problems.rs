//! What can be wrong with a name.

use crate::prelude::*;

problems! { Lookup: LookupProblem {
    Undeclared { name: Name } => Error "undeclared-name" "basic.lookup.unqual" "{name} is not declared";
    NoMember { name: Name, scope: Scope } => Error "no-member" "basic.lookup.qual" "{scope} has no member named {name}";
    NoEnumerator { name: Name, owner: Enum } => Error "no-member" "basic.lookup.qual" "{owner} has no enumerator named {name}";
    Ambiguous { name: Name } => Error "ambiguous-name" "basic.lookup.general" "{name} is ambiguous: it is declared as different things in several scopes";
    AmbiguousMember { name: Name, first: Class, second: Class } => Error "ambiguous-name" "class.member.lookup" "{name} is ambiguous: both {first} and {second} declare it";
    NotAScope { name: Name } => Error "not-a-scope" "basic.lookup.qual" "{name} is not a class, namespace or enumeration";
    NoMembers { ty: Type } => Error "not-a-scope" "basic.lookup.qual" "{ty} has no members, so it cannot come before '::'";
    NotAType { name: Name } => Error "not-a-type" "dcl.type.simple" "{name} is not a type";
    NotATemplate { name: Name } => Error "not-a-template" "temp.names" "{name} is not a template";
    NotANamespace { name: Name } => Error "not-a-namespace" "basic.lookup.udir" "{name} is not a namespace";
    NotAConcept { name: Name } => Error "not-a-concept" "temp.param" "{name} is not a concept";
    NotAValue { name: Name } => Error "not-a-value" "expr.prim.id" "{name} is not a value";
    NeedsArguments { name: Name } => Error "missing-template-arguments" "temp.names" "the template {name} needs arguments here";
    UnexpandedPack { name: Name } => Error "unexpanded-pack" "temp.variadic" "the pack {name} is not expanded";
    UsingNonBase { named: Type, class: Class } => Error "using-non-base" "namespace.udecl" "{named} is not a base of {class}";
    UsingNonMember {} => Error "using-non-base" "namespace.udecl" "a using-declaration in a class must name a member of a base";
    UsingMember { name: Name } => Error "using-member" "namespace.udecl" "the member {name} can be named by a using-declaration only in a class";
    UsingNamespace { name: Name } => Error "using-namespace" "namespace.udecl" "{name} is a namespace; write 'using namespace'";
    UsingTemplateId {} => Error "using-template-id" "namespace.udecl" "a using-declaration cannot name a specialization or a destructor";
    UsingNonEnum { ty: Type } => Error "using-non-enum" "enum.udecl" "{ty} is not an enumeration that is known here";
}}
