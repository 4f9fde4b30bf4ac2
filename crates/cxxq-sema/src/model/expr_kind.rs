//! The kinds of checked expression, and the operands of each.

use cxxq_syntax::hir::{ArithmeticOperator, ComparisonOperator, UnaryOperator};

use crate::builtin::BuiltinFunction;
use crate::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// An integer, character or Boolean literal. Only this is a null pointer constant since C++11.
    Literal(i128),
    /// A value known while checking: a floating literal, `nullptr`, `sizeof`, `noexcept`, a trait, a concept, a
    /// template argument. As a glvalue, it is the object at that address or, for a class, the template parameter
    /// object.
    Constant(Constant),
    /// `__null`.
    GnuNull,
    /// The code units, without the terminator.
    String(List<u32>),
    Enumerator {
        enumerator: Enumerator,
        value: i128,
    },
    /// `constant` is its value if it is usable in constant expressions. Inside a lambda it may be a captured one.
    Local {
        local: Local,
        constant: Option<Constant>,
    },
    Variable(Variable),
    Function(Function),
    /// A structured binding, declared at `site` with the type `declared`, that stands for `value`.
    Binding {
        site: Site,
        declared: Type,
        value: Expr,
    },
    /// Inside a lambda, that of the enclosing function.
    This,
    /// `object` is a glvalue of `field.class`.
    Field {
        object: Expr,
        field: Field,
    },
    /// A non-static data member named without an object, in an unevaluated operand.
    BareField(Field),
    /// `object.member` where `member` is static or an enumerator: `object` is evaluated and discarded.
    StaticMember {
        object: Expr,
        member: Expr,
    },
    /// `&C::m`.
    MemberPointer(MemberTarget),
    Paren(Expr),
    /// A written cast, around its operand converted to the same type and category as this node.
    Cast(CastReading, Expr),
    Convert(Conversion, Expr),
    /// A temporary, initialized by the prvalue. [conv.rval]
    Materialize(Expr),
    /// A built-in operator. The operands of this and the next ones are already converted.
    Unary(UnaryOperator, Expr),
    Arithmetic(ArithmeticOperator, Expr, Expr),
    /// `p + n`, `n + p` or `p - n`.
    PointerOffset {
        pointer: Expr,
        offset: Expr,
        subtract: bool,
    },
    PointerDifference(Expr, Expr),
    Compare(ComparisonOperator, Expr, Expr),
    LogicalAnd(Expr, Expr),
    LogicalOr(Expr, Expr),
    Assign(Expr, Expr),
    /// `left` is converted to `computation`, combined with `right` and converted back.
    CompoundAssign {
        operator: ArithmeticOperator,
        left: Expr,
        right: Expr,
        computation: Type,
    },
    Comma(Expr, Expr),
    Conditional {
        condition: Expr,
        then: Expr,
        otherwise: Expr,
    },
    Subscript {
        pointer: Expr,
        index: Expr,
    },
    /// `object.*pointer`; for `->*`, `object` is the indirection.
    MemberPointerAccess {
        object: Expr,
        pointer: Expr,
    },
    /// `arguments` initialize the parameters, default ones included, and then the ellipsis. `object` is a glvalue of
    /// the function's class if it has an implicit object parameter; for a static member it is only evaluated.
    /// `dispatch` is false when a qualified name suppresses the virtual call.
    Call {
        function: Function,
        object: Option<Expr>,
        arguments: Box<[Expr]>,
        dispatch: bool,
    },
    /// `callee` is a pointer to function, or a `MemberPointerAccess`.
    IndirectCall {
        callee: Expr,
        arguments: Box<[Expr]>,
    },
    BuiltinCall {
        function: BuiltinFunction,
        arguments: Box<[Expr]>,
    },
    /// A comparison that was rewritten to the inner expression, which uses `function`. [over.match.oper]
    Rewritten {
        function: Function,
        form: Expr,
    },
    /// `x.~T()` for a scalar; `called` is false until the parentheses are seen.
    PseudoDestructor {
        object: Expr,
        called: bool,
    },
    /// A constructor call. For an inherited constructor, `function.class()` is a base of this node's type.
    Construct {
        function: Function,
        arguments: Box<[Expr]>,
        zero_first: bool,
    },
    /// One initializer for each direct base, then one for each of `class::fields`.
    Aggregate(Box<[Expr]>),
    /// Makes that member of a union the active one.
    Union(Field, Expr),
    /// An array or vector: `filler` initializes each element after the listed ones.
    Array {
        elements: Box<[Expr]>,
        filler: Option<Expr>,
    },
    /// An array initialized from the glvalue `source`, each element by `element`, which reads it as `Hole`.
    ArrayCopy {
        source: Expr,
        element: Expr,
    },
    /// Evaluates `value` once, then `body`, which reads it as `Hole`: GNU's `a ?: b`.
    Let {
        value: Expr,
        body: Expr,
    },
    /// What the nearest `ArrayCopy` or `Let` supplies. Outside them, some expression of this type and category, as
    /// `std::declval` gives.
    Hole,
    /// A `std::initializer_list` over the materialized array.
    InitializerList(Expr),
    /// Zero-initialization.
    Zero,
    /// Default-initialization that does nothing.
    Uninitialized,
    /// A default argument or default member initializer, whose spans are in that part of that item.
    Elsewhere {
        item: ItemId,
        part: Part,
        expr: Expr,
    },
    /// The source locations in the operand mean that place, unless another such node is around it.
    Located(CodePlace, Expr),
    /// A closure object: one initializer for each of `class::fields`.
    Lambda(Box<[Expr]>),
    New(Box<New>),
    /// `operand` is the converted pointer.
    Delete {
        operand: Expr,
        array: bool,
        destructor: Option<Function>,
        deallocator: Function,
    },
    Throw(Option<Expr>),
    /// `operand` is present when it is evaluated.
    Typeid {
        ty: Type,
        operand: Option<Expr>,
    },
    /// `({ ...; value; })`.
    Statements {
        statements: Box<[Stmt]>,
        value: Option<Expr>,
    },
    /// Something well-formed that is never constant, such as `co_await` or `va_arg`, with its operands.
    Runtime(Box<[Expr]>),
    /// Functions that are not yet resolved to one. Its type is `Type::OVERLOAD_SET`. A name that finds a single
    /// non-template function that is not a non-static member is a `Function` instead, unless it is called.
    Overloads(Box<Overloads>),
    /// Its type is `Type::BRACED_LIST`.
    List(Box<[Expr]>),
    /// An element of a `List`, with that list's type.
    Designated {
        designators: Box<[Designator]>,
        value: Expr,
    },
    /// A non-type template parameter that has no argument yet, or a dependent name, as a template argument.
    TemplateParameter(TemplateArg),
    /// Anything else that cannot be checked without template arguments.
    Dependent,
}

/// What a source location describes: some tokens, and the function around them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CodePlace {
    pub site: Site,
    pub env: Env,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MemberTarget {
    Field(Field),
    Function(Function),
}

#[derive(Clone, Debug, PartialEq)]
pub struct New {
    /// For an array, the element of the outermost dimension.
    pub allocated: Type,
    pub count: Option<Expr>,
    pub allocator: Function,
    pub placement: Box<[Expr]>,
    /// For an array, an `ExprKind::Array` whose type may have an unknown bound.
    pub initializer: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Designator {
    Field(Symbol, TokenIndex),
    Index(u64),
    /// The first index and the last.
    Range(u64, u64),
}

impl ExprKind {
    /// Visits the operands that may be evaluated, from left to right. Statements are not entered.
    pub fn for_each_operand<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        use ExprKind::*;
        match self {
            Literal(_)
            | Constant(_)
            | GnuNull
            | String(_)
            | Enumerator { .. }
            | Local { .. }
            | Variable(_)
            | Function(_)
            | This
            | BareField(_)
            | MemberPointer(_)
            | Hole
            | Zero
            | Uninitialized
            | TemplateParameter(_)
            | Dependent => {}
            Binding { value: a, .. }
            | Field { object: a, .. }
            | Paren(a)
            | Cast(_, a)
            | Convert(_, a)
            | Materialize(a)
            | Located(_, a)
            | Unary(_, a)
            | Rewritten { form: a, .. }
            | PseudoDestructor { object: a, .. }
            | Union(_, a)
            | InitializerList(a)
            | Elsewhere { expr: a, .. }
            | Delete { operand: a, .. }
            | Designated { value: a, .. } => visit(a),
            StaticMember { object: a, member: b }
            | Arithmetic(_, a, b)
            | PointerOffset { pointer: a, offset: b, .. }
            | PointerDifference(a, b)
            | Compare(_, a, b)
            | LogicalAnd(a, b)
            | LogicalOr(a, b)
            | Assign(a, b)
            | CompoundAssign { left: a, right: b, .. }
            | Comma(a, b)
            | Subscript { pointer: a, index: b }
            | MemberPointerAccess { object: a, pointer: b }
            | ArrayCopy { source: a, element: b }
            | Let { value: a, body: b } => [a, b].into_iter().for_each(visit),
            Conditional { condition, then, otherwise } => [condition, then, otherwise].into_iter().for_each(visit),
            Call { object, arguments, .. } => object.iter().chain(arguments).for_each(visit),
            IndirectCall { callee, arguments } => std::iter::once(callee).chain(arguments).for_each(visit),
            BuiltinCall { arguments: all, .. }
            | Construct { arguments: all, .. }
            | Aggregate(all)
            | Lambda(all)
            | Runtime(all)
            | List(all) => all.iter().for_each(visit),
            Array { elements, filler } => elements.iter().chain(filler).for_each(visit),
            New(new) => new.placement.iter().chain(&new.count).chain([&new.initializer]).for_each(visit),
            Throw(operand) | Typeid { operand, .. } | Statements { value: operand, .. } => {
                operand.iter().for_each(visit)
            }
            Overloads(overloads) => overloads.object.iter().for_each(visit),
        }
    }
}
