//! Expressions and initializers. [expr], [dcl.init]

use std::sync::Arc;

use cxxq_base::Symbol;

use super::{Block, FunctionDeclarator, Packs, Parameter, Path, SpecifierFlags, TemplateHead, TypeId, TypeTrait};
use crate::{Span, TokenIndex};

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

/// In each variant, `at` is the operator's token, or the opening bracket.
#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// Literals keep their spelling: the checker decodes them.
    Number(Symbol),
    Character(Symbol),
    String(Box<[Symbol]>),
    Bool(bool),
    Nullptr,
    /// `__null`.
    GnuNull,
    This,
    Name(Box<Path>),
    Paren(Box<Expr>),
    Lambda(Arc<Lambda>),
    Fold(Box<Fold>),
    Requires(Box<Requires>),
    Call {
        callee: Box<Expr>,
        arguments: Box<[Expr]>,
        at: TokenIndex,
    },
    Subscript {
        base: Box<Expr>,
        arguments: Box<[Expr]>,
        at: TokenIndex,
    },
    Member {
        object: Box<Expr>,
        arrow: bool,
        member: Box<Path>,
        at: TokenIndex,
    },
    /// `T(...)` or `T{...}`, also with `auto` or a template's name for `T`.
    Construct {
        ty: Box<TypeId>,
        initializer: Box<Initializer>,
    },
    Cast {
        kind: CastKind,
        ty: Box<TypeId>,
        operand: Box<Expr>,
    },
    /// `(T){...}`.
    CompoundLiteral {
        ty: Box<TypeId>,
        list: Box<Expr>,
    },
    Unary {
        operator: UnaryOperator,
        operand: Box<Expr>,
        at: TokenIndex,
    },
    Binary {
        operator: BinaryOperator,
        left: Box<Expr>,
        right: Box<Expr>,
        at: TokenIndex,
    },
    /// `then` is absent in GNU's `a ?: b`.
    Conditional {
        condition: Box<Expr>,
        then: Option<Box<Expr>>,
        otherwise: Box<Expr>,
        at: TokenIndex,
    },
    Sizeof(Box<TypeOrExpr>),
    /// `preferred` is GNU's `__alignof__`.
    Alignof {
        operand: Box<TypeOrExpr>,
        preferred: bool,
    },
    SizeofPack(Symbol),
    Typeid(Box<TypeOrExpr>),
    Noexcept(Box<Expr>),
    New(Box<New>),
    Delete {
        global: bool,
        array: bool,
        operand: Box<Expr>,
    },
    Throw(Option<Box<Expr>>),
    Await(Box<Expr>),
    Yield(Box<Expr>),
    /// A braced list, wherever the grammar allows one in place of an expression.
    List(Box<[Expr]>),
    /// `.a = e`, `.a{e}` or `[i] = e`, as an element of a `List`.
    Designated {
        designators: Box<[Designator]>,
        value: Box<Expr>,
    },
    /// `e...`, as an element of an argument list or a `List`.
    Expansion {
        pattern: Box<Expr>,
        packs: Packs,
    },
    Trait {
        which: TypeTrait,
        arguments: Box<[TypeArgument]>,
    },
    /// `({ ... })`.
    Statement(Box<Block>),
    /// `__builtin_offsetof(T, a.b[1])`.
    Offsetof {
        ty: Box<TypeId>,
        designators: Box<[Designator]>,
    },
    /// A builtin that takes one type and one expression, in either order.
    TypedBuiltin {
        which: TypedBuiltin,
        ty: Box<TypeId>,
        operand: Box<Expr>,
    },
    /// C's `_Generic(e, T: a, default: b)`.
    Generic {
        operand: Box<Expr>,
        associations: Box<[(Option<TypeId>, Expr)]>,
    },
    /// `&&label`.
    LabelAddress(Symbol),
    /// A syntax error, which the fragment lists.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypedBuiltin {
    VaArg,
    BitCast,
    ConvertVector,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CastKind {
    Static,
    Dynamic,
    Const,
    Reinterpret,
    /// `(T)e`.
    Notation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
pub enum UnaryOperator {
    Plus, Minus, Not, Complement, Indirection, AddressOf,
    PreIncrement, PreDecrement, PostIncrement, PostDecrement, Real, Imag,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
pub enum ArithmeticOperator { Add, Subtract, Multiply, Divide, Remainder, And, Or, Xor, ShiftLeft, ShiftRight }

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[rustfmt::skip]
pub enum ComparisonOperator { Equal, NotEqual, Less, Greater, LessEqual, GreaterEqual, ThreeWay }

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOperator {
    Arithmetic(ArithmeticOperator),
    Comparison(ComparisonOperator),
    LogicalAnd,
    LogicalOr,
    Assign,
    CompoundAssign(ArithmeticOperator),
    Comma,
    DotStar,
    ArrowStar,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeOrExpr {
    Type(TypeId),
    /// With its parentheses, for `sizeof (e)`; without those of `typeid(e)`, `alignas(e)` and `typeof(e)`.
    Expr(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub struct TypeArgument {
    pub ty: TypeId,
    pub expansion: Option<Packs>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Designator {
    Field(Symbol, TokenIndex),
    Index(Expr),
    /// GNU's `[first ... last]`.
    Range(Expr, Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Initializer {
    /// `= e` or `= {...}`.
    Equals(Expr),
    /// `(a, b)`; the span includes the parentheses.
    Parens(Box<[Expr]>, Span),
    /// `{...}`: always an `ExprKind::List`.
    Braces(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub struct New {
    pub global: bool,
    pub placement: Box<[Expr]>,
    /// With its array bounds. The outermost bound need not be constant.
    pub ty: TypeId,
    pub initializer: Option<Initializer>,
}

/// `(pattern op ... op init)` in any of its four forms. [expr.prim.fold]
#[derive(Clone, Debug, PartialEq)]
pub struct Fold {
    pub operator: BinaryOperator,
    /// What stands before the ellipsis.
    pub left: Option<(Expr, Packs)>,
    pub right: Option<(Expr, Packs)>,
    pub at: TokenIndex,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lambda {
    pub default_capture: Option<CaptureMode>,
    pub captures: Box<[Capture]>,
    pub template: Option<TemplateHead>,
    /// Empty when the lambda has no parameter list.
    pub function: FunctionDeclarator,
    /// `mutable`, `constexpr`, `consteval` and `static`.
    pub flags: SpecifierFlags,
    pub requires: Option<Expr>,
    pub body: Block,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CaptureMode {
    Copy,
    Reference,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Capture {
    /// `None` for `this` (by reference) and `*this` (by copy).
    pub name: Option<Symbol>,
    pub mode: CaptureMode,
    pub initializer: Option<Initializer>,
    pub expansion: Option<Packs>,
    pub at: TokenIndex,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Requires {
    pub parameters: Box<[Parameter]>,
    /// The parameters end with an ellipsis, which is ill-formed.
    pub variadic: bool,
    pub requirements: Box<[Requirement]>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Requirement {
    Simple(Expr),
    Type(TypeId),
    Compound { expr: Expr, noexcept: bool, constraint: Option<Path> },
    Nested(Expr),
}
