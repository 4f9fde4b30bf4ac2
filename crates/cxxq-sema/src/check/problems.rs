//! What can be wrong with the form of a declaration, whatever its types are.

use crate::prelude::*;

problems! { Form: FormProblem {
    Specifier { keyword: &'static str, what: &'static str } => Error "misplaced-specifier" "dcl.spec.general" "{keyword} cannot be used on {what}";
    SpecifierPair { first: &'static str, second: &'static str } => Error "misplaced-specifier" "dcl.spec.general" "{first} cannot be combined with {second}";
    Malformed { what: &'static str } => Error "malformed-declaration" "dcl.pre" "{what}";
    DeclaresNothing {} => Error "declares-nothing" "dcl.pre" "this declaration declares nothing";
    DefinesType { place: &'static str } => Error "misplaced-definition" "dcl.type.general" "a class or an enumeration cannot be defined in {place}";
    AnonymousUnionNotStatic {} => Error "invalid-anonymous-union" "class.union.anon" "an anonymous union in a named or the global namespace must be static";
    NeedsEdition { what: &'static str, edition: &'static str } => Error "newer-feature" "intro.compliance" "{what} needs {edition}";
    DecltypeAuto {} => Error "misplaced-placeholder" "dcl.type.auto.deduct" "'decltype(auto)' must be the whole declared type";

    Qualifiers { name: Name, what: &'static str } => Error "function-qualifier" "dcl.fct" "{name} is {what}, so it cannot have a cv-qualifier or a ref-qualifier";
    ExplicitObject { why: &'static str } => Error "explicit-object-parameter" "dcl.fct" "an explicit object parameter {why}";
    Constructor { what: &'static str } => Error "invalid-constructor" "class.ctor.general" "a constructor cannot {what}";
    Destructor { what: &'static str } => Error "invalid-destructor" "class.dtor" "a destructor cannot {what}";
    AbstractInDefinition { ty: Type } => Error "abstract-class" "dcl.fct.def.general" "{ty} is abstract, so a function's definition cannot take or return it";
    ConstexprSignature { ty: Type } => Error "not-literal" "dcl.constexpr" "before C++23 a constexpr function cannot take or return {ty}, which is not a literal type";
    ConstexprVirtualBase { class: Class } => Error "not-literal" "dcl.constexpr" "{class} has a virtual base, so its constructors and destructor cannot be constexpr";
    DeletedLate { name: Name } => Error "deleted-late" "dcl.fct.def.delete" "{name} can be deleted only by its first declaration";
    Disagrees { name: Name, what: &'static str } => Error "conflicting-declaration" "dcl.spec.general" "{name} differs from its earlier declaration in {what}";

    MissingDefault { position: usize } => Error "missing-default-argument" "dcl.fct.default" "parameter {position} follows one with a default argument, so it needs one too";
    SecondDefault { position: usize } => Error "default-argument-redefinition" "dcl.fct.default" "an earlier declaration already gives parameter {position} a default argument";
    MisplacedDefault { place: &'static str } => Error "misplaced-default-argument" "dcl.fct.default" "a default argument cannot be given in {place}";
    LocalInDefault { name: Symbol } => Error "local-in-default-argument" "dcl.fct.default" "a default argument cannot evaluate the parameter or local variable {name}";

    NotStructural { ty: Type } => Error "template-parameter-type" "temp.param" "a template parameter cannot have the type {ty}: it must be a literal class whose bases and members are all public and not mutable";
    SpecializedLate { name: Name } => Error "specialization-after-use" "temp.expl.spec" "{name} is explicitly specialized after a use that instantiates it; declare the specialization first";
    InstantiatedHere {} => Note "first-use" "temp.expl.spec" "it is first used here";
    InstantiatedTwice { name: Name } => Error "duplicate-instantiation" "temp.spec.general" "this specialization of {name} already has an explicit instantiation definition";
    CLinkage { name: Name } => Error "conflicting-declaration" "dcl.link" "{name} has C linkage, so it conflicts with the one of another namespace";
    MissingTypename { name: Name } => Error "missing-typename" "temp.res.general" "{name} is a member of a dependent type, so it names a type here only after 'typename'";
    MissingTemplate { name: Name } => Error "missing-template-keyword" "temp.names" "{name} is a member of a dependent type, so it takes template arguments only after 'template'";
    WeakAlignment { requested: u64, needed: u64, ty: Type } => Error "alignment" "dcl.align" "'alignas' asks for {requested}, but {ty} needs an alignment of {needed}";
    Foreign { what: &'static str } => Unsupported "unsupported" "intro.compliance" "{what} is not supported, so the code from here on is not checked";

    Friend { why: &'static str } => Error "invalid-friend" "class.friend" "this friend {why}";
    RepeatedUsing { name: Name } => Error "redeclaration" "namespace.udecl" "the class already has this using-declaration of {name}";
    UsingConflict { name: Name } => Error "conflicting-declaration" "namespace.udecl" "this scope both declares {name} and brings in another by a using-declaration";
    IndirectInheritance { base: Class, class: Class } => Error "not-a-direct-base" "namespace.udecl" "{base} is not a direct base of {class}, so its constructors cannot be inherited";
}}
