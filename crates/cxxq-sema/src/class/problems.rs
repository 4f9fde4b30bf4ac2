//! What can be wrong with a class or a use of its members.

use crate::prelude::*;

problems! { Class: ClassProblem {
    Inaccessible { name: Name, access: Access, class: Class } => Error "inaccessible-member" "class.access" "{name} is a {access} member of {class}";
    InaccessibleSpecial { what: &'static str, access: Access, class: Class } => Error "inaccessible-member" "class.access" "this {what} of {class} is {access}";
    InaccessibleThroughBase { name: Name, holder: Class, class: Class } => Error "inaccessible-member" "class.access.base" "{name} is a member of {holder}, which is not an accessible base of {class} here";
    ProtectedObject { name: Name, holder: Class, object: Class } => Error "inaccessible-member" "class.protected" "{name} is a protected member of {holder}, so a derived class reaches it only through its own type, not through {object}";

    IncompleteMember { field: Field, ty: Type } => Error "incomplete-type" "class.mem.general" "the member {field} has the type {ty}, which is incomplete here";
    AbstractMember { field: Field, class: Class } => Error "abstract-class" "class.abstract" "the member {field} cannot have the abstract type {class}";
    PureFunction { function: Function } => Note "pure-virtual-function" "class.abstract" "{function} is pure and nothing overrides it";
    MisplacedFlexibleArray { field: Field } => Error "flexible-array-member" "class.mem.general" "{field} has no bound, so it must be the last member of a class with no virtual base";
    FlexibleArray { field: Field } => Error "flexible-array-member" "class.mem.general" "a member with no bound, such as {field}, is an extension";
    BadMutable { field: Field, ty: Type } => Error "invalid-mutable" "dcl.stc" "{field} cannot be mutable, as its type is {ty}";
    NamedAsClass { name: Name } => Error "member-named-as-class" "class.mem.general" "this member cannot have the name of its class, {name}";
    TooLarge { ty: Type } => Error "object-too-large" "implimits" "{ty} is too large for an object";
    NoExtent { ty: Type } => Error "incomplete-type" "basic.types.general" "{ty} is not a complete object type, so it has no size";
    FriendDefinedAgain { name: Name, class: Class } => Error "redefinition" "temp.inst" "the friend {name} does not depend on its class, so {class} defines it a second time";
    LocalClassMember { what: &'static str } => Error "local-class-member" "class.local" "a local class cannot have {what}";
    UnnamedClassStatic { name: Name } => Error "unnamed-class-member" "class.static.data" "an unnamed class cannot have the static data member {name}";

    InvalidBase { base: Class, why: &'static str } => Error "invalid-base" "class.derived.general" "{base} cannot be a base, as it {why}";
    DuplicateBase { base: Class } => Error "duplicate-base" "class.mi" "{base} is already a direct base";

    NotInUnion { what: &'static str } => Error "invalid-union" "class.union.general" "a union cannot have {what}";
    NotInAnonymousUnion { what: &'static str } => Error "invalid-anonymous-union" "class.union.anon" "an anonymous union or struct cannot have {what}";
    NontrivialVariant { field: Field, what: &'static str } => Error "invalid-union" "class.union.general" "before C++11 {field} cannot be in a union, as it has a non-trivial {what}";
    SecondVariantInitializer { field: Field, other: Field } => Error "several-variant-initializers" "class.union.general" "{field} and {other} share a union, so only one of them can be initialized";

    OverridesNothing { function: Function } => Error "overrides-nothing" "class.virtual" "{function} is marked 'override', but no base has a virtual function with its name, parameters and qualifiers";
    NotVirtual { function: Function, what: &'static str } => Error "not-virtual" "class.mem.general" "{function} is not virtual, so it cannot be {what}";
    CannotBeVirtual { function: Function, why: &'static str } => Error "invalid-virtual" "class.virtual" "{function} cannot be virtual, as it {why}";
    BadOverrider { function: Function, overridden: Function, why: &'static str } => Error "invalid-override" "class.virtual" "{function} cannot override {overridden}: {why}";
    NotCovariant { function: Function, result: Type, expected: Type, why: &'static str } => Error "override-return-type" "class.virtual" "{function} returns {result}, but the function that it overrides returns {expected}: {why}";
    LooserExceptions { function: Function, overridden: Function } => Error "override-exception-specification" "except.spec" "{function} may throw, but it overrides {overridden}, which does not";
    UnlistedException { function: Function, overridden: Function } => Error "looser-exception-specification" "except.spec" "{function} may throw an exception that {overridden}, which it overrides, does not list";
    NoUniqueOverrider { function: Function, class: Class } => Error "no-unique-final-overrider" "class.virtual" "{function} has more than one final overrider in {class}; override it there";

    NoDestructor { class: Class, count: &'static str } => Error "no-destructor" "class.dtor" "{class} has {count} destructor whose constraints are satisfied and best";
    CopiesByValue { class: Class } => Error "constructor-by-value" "class.copy.ctor" "a constructor cannot take its own class {class} by value; take a reference";
    CannotBeDefaulted { function: Function, why: &'static str } => Error "invalid-default" "dcl.fct.def.default" "{function} cannot be defaulted, as it {why}";
    BadDefaultedComparison { function: Function, why: &'static str } => Error "invalid-default" "class.compare.default" "{function} cannot be defaulted, as it {why}";
    DefaultedIsDeleted { function: Function } => Error "defaulted-is-deleted" "dcl.fct.def.default" "{function} is defaulted after its first declaration, but would be deleted";
    DefaultedNotConstexpr { function: Function } => Error "defaulted-not-constexpr" "dcl.fct.def.default" "{function} cannot be constexpr, as its implicit definition is not";
    NotComparable { class: Class, what: &'static str } => Error "not-comparable" "class.compare.default" "{class} has {what}, so it has no default comparison";
    NotACategory { ty: Type } => Error "not-comparable" "class.spaceship" "comparing a subobject gives {ty}, which is not a comparison category";
    NeedsCompare {} => Error "missing-library-type" "class.spaceship" "a defaulted 'operator<=>' needs the comparison categories; include <compare> first";

    DeletedByMove { class: Class } => Note "why-deleted" "class.copy.ctor" "it is deleted because {class} declares a move constructor or move assignment operator";
    DeletedInClosure {} => Note "why-deleted" "expr.prim.lambda.closure" "a closure can be assigned only since C++20, and only if it has no capture";
    DeletedByMember { field: Field, why: &'static str } => Note "why-deleted" "special" "it is deleted because {field} {why}";
    DeletedBySubobject { ty: Type, what: &'static str, why: &'static str } => Note "why-deleted" "special" "it is deleted because the {what} of its subobject of type {ty} is {why}";
    DeletedByConstVariants { class: Class } => Note "why-deleted" "class.default.ctor" "it is deleted because every member of {class} is const";
    DeletedByDeallocator { class: Class } => Note "why-deleted" "class.dtor" "it is virtual, and deleted because {class} has no usable 'operator delete'";
    DeletedBySignature {} => Note "why-deleted" "dcl.fct.def.default" "it is deleted because its type differs from that of the implicit declaration";

    NotMemberOrBase { name: Name, class: Class } => Error "bad-member-initializer" "class.base.init" "{name} is neither a non-static data member nor a base of {class}";
    NotDirectBase { ty: Type, class: Class } => Error "bad-member-initializer" "class.base.init" "{ty} is not a direct or virtual base of {class}";
    DirectAndVirtualBase { base: Class } => Error "bad-member-initializer" "class.base.init" "{base} is both a direct base and an inherited virtual base";
    InitializedTwice { name: Name } => Error "duplicate-member-initializer" "class.base.init" "{name} already has an initializer in this constructor";
    ExpandedMember { name: Name } => Error "bad-member-initializer" "class.base.init" "{name} is a member, and only the initializer of a base can be a pack expansion";
    DelegatesWithOthers {} => Error "bad-delegation" "class.base.init" "a constructor that delegates can have no other initializer";
    DelegationNeedsCxx11 {} => Error "bad-delegation" "class.base.init" "a constructor can delegate only since C++11";
    DelegatesToItself { function: Function } => Error "bad-delegation" "class.base.init" "{function} delegates to itself";
    DanglingMember { field: Field } => Error "dangling-reference-member" "class.base.init" "the reference member {field} would be bound to a temporary that ends with the constructor";
    ImplicitlyInitialized { name: Name } => Note "implicit-initializer" "class.base.init" "the constructor has no initializer for {name}";
}}
