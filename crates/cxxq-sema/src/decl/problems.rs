//! What can be wrong with a declaration.

use crate::prelude::*;

problems! { Declaration: DeclarationProblem {
    Incomplete { ty: Type } => Error "incomplete-type" "basic.types.general" "{ty} is incomplete here";
    MissingType {} => Error "missing-type" "dcl.type.general" "the declaration has no type";
    InvalidDerivation { what: &'static str, ty: Type } => Error "invalid-type" "dcl.meaning" "cannot form {what} {ty}";
    NotAClass { ty: Type } => Error "not-a-class" "class.pre" "{ty} is not a class";
    NotAnEnum { ty: Type } => Error "not-an-enumeration" "dcl.type.elab" "{ty} is not an enumeration";
    ElaboratedAlias { name: Name } => Error "elaborated-typedef" "dcl.type.elab" "{name} is a typedef or a template parameter, so it cannot follow a class key or 'enum'";
    WrongClassKey { ty: Type } => Error "wrong-class-key" "dcl.type.elab" "{ty} is declared with another class key";
    NegativeBound { bound: i128 } => Error "array-bound" "dcl.array" "the array bound {bound} is negative";
    ZeroBound {} => Error "zero-length-array" "dcl.array" "an array cannot have no elements";
    HugeBound { bound: i128 } => Error "array-bound" "dcl.array" "an array of {bound} elements is too large";
    VariableBound {} => Error "variable-length-array" "dcl.array" "the array bound is not a constant";
    FoldedBound {} => Error "folded-array-bound" "dcl.array" "the array bound is not a constant expression; its value is used as an extension";
    VoidParameter {} => Error "void-parameter" "dcl.fct" "a parameter cannot have the type 'void'";
    TrailingReturn {} => Error "trailing-return" "dcl.fct" "a function with a trailing return type must start with plain 'auto'";
    ExceptionType { ty: Type } => Error "invalid-exception-specification" "except.spec" "an exception specification cannot list {ty}";
    TypedefExceptions {} => Error "invalid-exception-specification" "except.spec" "before C++17 a typedef cannot have an exception specification";
    DynamicExceptions {} => Error "dynamic-exception-specification" "except.spec" "dynamic exception specifications were removed in C++17";
    MisplacedPlaceholder { place: &'static str } => Error "misplaced-placeholder" "dcl.spec.auto.general" "a type cannot be deduced in {place}";
    NoInitializer { ty: Type } => Error "cannot-deduce" "dcl.spec.auto.general" "deducing {ty} needs an initializer with one expression";
    CannotDeduce { ty: Type, from: Type } => Error "cannot-deduce" "dcl.type.auto.deduct" "cannot deduce {ty} from {from}";
    CannotDeduceFromList { ty: Type } => Error "cannot-deduce" "dcl.type.auto.deduct" "cannot deduce {ty} from this braced list";
    InconsistentAuto { first: Type, second: Type } => Error "inconsistent-deduction" "dcl.spec.auto.general" "'auto' is deduced as {first} and then as {second}";
    Undeduced { name: Name } => Error "used-before-deduction" "dcl.spec.auto.general" "{name} is used before its type is deduced";
    NeedsHeader { name: Symbol } => Error "missing-library-type" "intro.compliance" "this needs the standard library's {name}; include its header first";
    DeclaredVoid { name: Name } => Error "incomplete-type" "basic.def" "{name} cannot have the type 'void'";
    ConstexprUninitialized { name: Name } => Error "constexpr-uninitialized" "dcl.constexpr" "the constexpr variable {name} needs an initializer";
    BadMain { why: &'static str } => Error "invalid-main" "basic.start.main" "the global 'main' cannot {why}";
    NamesConstructor { class: Class } => Error "names-constructor" "class.qual" "this names the constructor of {class}, not the class";
    QualifiedForward {} => Error "qualified-forward-declaration" "dcl.type.elab" "the name in a forward declaration cannot be qualified";
    NotLiteral { ty: Type } => Error "not-literal" "dcl.constexpr" "{ty} is not a literal type, so it cannot be used with 'constexpr'";
    InClassInitializer { ty: Type } => Error "in-class-initializer" "class.static.data" "a static member of type {ty} is initialized in its class only if it is inline or constexpr";
    BitFieldType { ty: Type } => Error "bit-field-type" "class.bit" "a bit-field cannot have the type {ty}";
    BitFieldWidth { width: i128 } => Error "bit-field-width" "class.bit" "this bit-field cannot have the width {width}";
    BadAlignment { align: i128 } => Error "alignment" "dcl.align" "the alignment {align} is not a power of two";
    VectorSize { ty: Type, size: i128 } => Error "vector-size" "dcl.attr" "cannot make a vector of {ty} with the size {size}";
    UnderlyingType { ty: Type } => Error "underlying-type" "dcl.enum" "the underlying type {ty} is not an integral type";
    EnumeratorOverflow { ty: Type } => Error "enumerator-range" "dcl.enum" "the value of this enumerator does not fit in {ty}";
    BindingCount { ty: Type, parts: u64, names: usize } => Error "binding-count" "dcl.struct.bind" "{ty} has {parts} elements, but {names} names are given";
    NotDecomposable { ty: Type } => Error "not-decomposable" "dcl.struct.bind" "{ty} cannot be split into structured bindings";
    BadBase { ty: Type, why: &'static str } => Error "invalid-base" "class.derived.general" "{ty} cannot be a base, as it is {why}";
    Redefinition { name: Name } => Error "redefinition" "basic.def.odr" "{name} is defined twice";
    Redeclaration { name: Name } => Error "redeclaration" "basic.scope.scope" "{name} is already declared in this scope";
    ConflictingType { name: Name, now: Type, before: Type } => Error "conflicting-declaration" "basic.link" "{name} is declared with the type {now}, but earlier with {before}";
    ConflictingExceptions { name: Name } => Error "conflicting-declaration" "except.spec" "the exception specification of {name} differs from that of its earlier declaration";
    NoMatchingMember { name: Name, scope: Scope } => Error "no-matching-declaration" "dcl.meaning.general" "{scope} declares no {name} that this matches";
    NotEnclosing { scope: Scope } => Error "wrong-scope" "dcl.meaning.general" "a member of {scope} cannot be declared here";
    DependentScope { ty: Type } => Error "wrong-scope" "temp.mem" "{ty} is neither a class template nor one of its partial specializations";
    StaticAssertion {} => Error "static-assertion" "dcl.pre" "the static assertion failed";
    StaticAssertionWith { message: Text } => Error "static-assertion" "dcl.pre" "the static assertion failed: {message}";
}}

/// Words of the program's own, shown without quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Text(pub Symbol);

impl crate::diagnostics::Describe for Text {
    fn describe(&self, _: &Naming<'_>) -> String {
        self.0.to_string()
    }
}
