//! Declarations, their specifiers and their declarators. [dcl.dcl], [class], [temp.pre]

use cxxq_base::Symbol;

use super::{Expr, Initializer, Packs, Path, Qualifier, TypeArgument, TypeOrExpr, TypeTransform};
use crate::{Span, TokenIndex};

#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    /// Outermost first. `template <>` is a head with no parameters.
    pub templates: Box<[TemplateHead]>,
    pub instantiation: Option<ExplicitInstantiation>,
    pub kind: DeclarationKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ExplicitInstantiation {
    /// `extern template`.
    Declaration,
    Definition,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DeclarationKind {
    /// Variables, functions, members, typedefs, classes, enumerations, friends and deduction guides.
    Simple(SimpleDeclaration),
    Alias {
        name: Identifier,
        ty: TypeId,
        attributes: Attributes,
    },
    Using(Box<[UsingDeclarator]>),
    UsingEnum(Path),
    UsingNamespace(Path),
    NamespaceAlias {
        name: Identifier,
        target: Path,
    },
    Concept {
        name: Identifier,
        constraint: Expr,
    },
    StaticAssert {
        condition: Expr,
        message: Option<Expr>,
    },
    /// `;`, an attribute declaration, `asm("...");` or `__label__ a;`.
    Empty,
    /// A syntax error, which the fragment lists.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identifier {
    pub text: Symbol,
    pub at: TokenIndex,
}

/// Also a C++98 access declaration, `Base::member;`.
#[derive(Clone, Debug, PartialEq)]
pub struct UsingDeclarator {
    pub typename_keyword: bool,
    pub path: Path,
    pub expansion: Option<Packs>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SimpleDeclaration {
    pub specifiers: Specifiers,
    pub declarators: Box<[InitDeclarator]>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct InitDeclarator {
    pub declarator: Declarator,
    /// The names of a structured binding; the declarator then has no name.
    pub bindings: Option<Box<[Identifier]>>,
    pub bit_width: Option<Expr>,
    pub initializer: Option<Initializer>,
    pub requires: Option<Expr>,
    pub is_override: bool,
    pub is_final: bool,
    pub definition: Option<SpecialDefinition>,
}

/// What follows `=` after a function declarator. `= 0` after any other declarator is an initializer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SpecialDefinition {
    Defaulted,
    Deleted,
    Pure,
}

bitflags::bitflags! {
    /// [basic.type.qualifier]. `__restrict` and nullability qualifiers are read and dropped.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Cv: u8 {
        const CONST = 1;
        const VOLATILE = 2;
    }

    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct SpecifierFlags: u16 {
        const TYPEDEF = 1;
        const FRIEND = 1 << 1;
        const STATIC = 1 << 2;
        const EXTERN = 1 << 3;
        const THREAD_LOCAL = 1 << 4;
        const MUTABLE = 1 << 5;
        const REGISTER = 1 << 6;
        const INLINE = 1 << 7;
        const VIRTUAL = 1 << 8;
        /// With or without a condition.
        const EXPLICIT = 1 << 9;
        const CONSTEXPR = 1 << 10;
        const CONSTEVAL = 1 << 11;
        const CONSTINIT = 1 << 12;
        /// The `this` of an explicit object parameter.
        const THIS = 1 << 13;
        /// C++98's storage class `auto`.
        const AUTO_STORAGE = 1 << 14;
        /// `_Complex`.
        const COMPLEX = 1 << 15;
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Specifiers {
    pub ty: TypeSpecifier,
    pub cv: Cv,
    pub flags: SpecifierFlags,
    pub explicit_condition: Option<Box<Expr>>,
    /// Those before the declaration and those among its specifiers.
    pub attributes: Attributes,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeSpecifier {
    /// Constructors, destructors, conversion functions and deduction guides have none.
    None,
    Fundamental(Fundamental),
    /// A lone `decltype(e)` is a path too: its last segment.
    Name {
        path: Box<Path>,
        typename_keyword: bool,
    },
    /// `auto` or `decltype(auto)`, perhaps after a concept.
    Placeholder {
        decltype: bool,
        constraint: Option<Box<Path>>,
        at: TokenIndex,
    },
    /// A definition or an elaborated type specifier.
    Class(Box<ClassSpecifier>),
    /// A definition, an opaque declaration or an elaborated type specifier.
    Enum(Box<EnumSpecifier>),
    Typeof(Box<TypeOrExpr>),
    /// `__underlying_type(T)` and its like.
    Transform {
        which: TypeTransform,
        operand: Box<TypeId>,
    },
    /// `_BitInt(N)`.
    BitInt {
        width: Box<Expr>,
        signed: bool,
    },
    /// `_Atomic(T)`.
    Atomic(Box<TypeId>),
    /// A syntax error, which the fragment lists.
    Error,
}

/// The types that keywords name, and that of `nullptr`. [basic.fundamental]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[rustfmt::skip]
pub enum Fundamental {
    Void, Nullptr, Bool, Char, SignedChar, UnsignedChar, Wchar, Char8, Char16, Char32,
    Short, UnsignedShort, Int, UnsignedInt, Long, UnsignedLong, LongLong, UnsignedLongLong,
    /// Its rank goes by its width, and not by its place here.
    BitInt { width: u8, signed: bool },
    Int128, UnsignedInt128,
    BFloat16, Float16, Float, Float32, Double, Float32x, Float64, LongDouble, Float64x,
    /// `__float128`.
    Float128,
    /// `_Float128`.
    ExtendedFloat128,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClassKey {
    Class,
    Struct,
    Union,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Access {
    Public,
    Protected,
    Private,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClassSpecifier {
    pub key: ClassKey,
    pub name: Option<Path>,
    pub attributes: Attributes,
    pub is_final: bool,
    pub bases: Box<[BaseSpecifier]>,
    /// It has a body. The parser steps over it.
    pub is_definition: bool,
    /// From the key to the closing brace, with the GNU attributes after it.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BaseSpecifier {
    pub name: Path,
    pub access: Option<Access>,
    pub is_virtual: bool,
    pub expansion: Option<Packs>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct EnumSpecifier {
    pub scoped: bool,
    pub name: Option<Path>,
    pub attributes: Attributes,
    pub underlying: Option<TypeId>,
    pub enumerators: Option<Box<[Enumerator]>>,
    /// From `enum` to the closing brace, with the GNU attributes after it.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Enumerator {
    pub name: Identifier,
    pub value: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TypeId {
    pub specifiers: Specifiers,
    pub declarator: Declarator,
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Declarator {
    pub name: Option<Box<Path>>,
    /// In the order that they apply to the specifiers' type: `int *a[3]` has `Pointer`, then `Array`. So a function
    /// is declared when the last one is `Function`.
    pub derivations: Box<[Derivation]>,
    /// It declares a pack; these are the names in the whole parameter's type.
    pub pack: Option<Packs>,
    /// Those anywhere in it or after it.
    pub attributes: Attributes,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Derivation {
    Pointer(Cv),
    LvalueReference,
    RvalueReference,
    MemberPointer(Qualifier, Cv),
    Array(Option<Box<Expr>>),
    Function(Box<FunctionDeclarator>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum RefQualifier {
    #[default]
    None,
    Lvalue,
    Rvalue,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct FunctionDeclarator {
    /// `(void)` is kept as one parameter. `(T...)` with no comma is a pack when `T` mentions a template parameter
    /// pack, which only the checker can tell: the parser always gives that parameter a `pack`.
    pub parameters: Box<[Parameter]>,
    pub variadic: bool,
    pub cv: Cv,
    pub ref_qualifier: RefQualifier,
    pub exceptions: Option<ExceptionSpecifier>,
    pub trailing_return: Option<TypeId>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExceptionSpecifier {
    Noexcept(Option<Expr>),
    Dynamic(Box<[TypeArgument]>, Span),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub specifiers: Specifiers,
    pub declarator: Declarator,
    pub default: Option<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TemplateHead {
    pub parameters: Box<[TemplateParameter]>,
    pub requires: Option<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TemplateParameter {
    pub name: Option<Identifier>,
    pub is_pack: bool,
    pub kind: TemplateParameterKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TemplateParameterKind {
    Type { constraint: Option<Path>, default: Option<TypeId> },
    Value(Parameter),
    Template { head: TemplateHead, default: Option<Path> },
}

pub type Attributes = Box<[Attribute]>;

/// The attributes that the checker reads, in any spelling. The parser reads the others and lowering drops them.
#[derive(Clone, Debug, PartialEq)]
pub enum Attribute {
    /// `alignas` and `aligned`; no operand means the largest useful alignment.
    Aligned {
        operand: Option<TypeOrExpr>,
        expansion: Option<Packs>,
    },
    Packed,
    NoUniqueAddress,
    NoReturn,
    /// Clang's `enable_if`, whose condition is not kept.
    EnableIf,
    VectorSize(Expr),
    ExtVectorType(Expr),
    /// `mode(DI)`, without surrounding underscores.
    Mode(Symbol),
    /// `target("avx2")`, by its first string: one of several versions of a function.
    Target(Symbol),
}

/// The start of a declaration with a qualified name, which says what scope the rest is read in.
#[derive(Clone, Debug, PartialEq)]
pub struct QualifiedHead {
    pub templates: Box<[TemplateHead]>,
    pub qualifier: Qualifier,
}
