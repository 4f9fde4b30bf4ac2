//! Overload resolution, and the call of the function that it chooses. [over.match]

mod problems;

pub use problems::OverloadProblem;

use crate::prelude::*;

/// The functions and built-in operators that compete for one use of an operator. [over.match.oper]
pub(crate) struct OperatorCandidates<'a> {
    pub operator: Operator,
    /// The first operand is their object.
    pub members: &'a [Overload],
    pub non_members: &'a [Overload],
    /// The parameter types of each built-in candidate. [over.built]
    pub builtins: &'a [List<Type>],
    /// Members and non-members of `operator==` or `operator<=>`, to try with the operands in that order.
    pub rewritten: &'a [(Overload, OperandOrder)],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OperandOrder {
    Written,
    Reversed,
}

pub(crate) enum ChosenOperator {
    /// For a template, the specialization.
    Function(Overload),
    Rewritten(Overload, OperandOrder),
    Builtin(List<Type>),
}

impl Checker<'_> {
    /// `None` if no candidate is viable; an ambiguity is an error.
    pub(crate) fn choose_operator(&mut self, candidates: &OperatorCandidates<'_>, operands: &[Expr]) -> Outcome<Option<ChosenOperator>> { todo!() }

    /// The best of `set.functions` for a call, with `set.object` as the implied object argument (a contrived one if
    /// there is none) and `set.explicit` as template arguments. For a template it gives the specialization.
    pub(crate) fn choose_function(&mut self, set: &Overloads, arguments: &[Expr]) -> Outcome<Overload> { todo!() }

    /// `choose_function`, then `call_function`. A non-static member that is chosen without an object is an error.
    pub(crate) fn call_overloads(&mut self, set: &Overloads, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> { todo!() }

    /// The call of a chosen function: checks access and deletion, converts the object and the arguments, adds default
    /// arguments, requires a complete result (but see `decltype_operand`) and notes the need. `object` is as written;
    /// it becomes the first argument of an explicit object member function. `naming_class` defaults to its class.
    pub(crate) fn call_function(&mut self, chosen: Overload, object: Option<Expr>, arguments: Vec<Expr>, style: CallStyle, span: Span) -> Outcome<Expr> { todo!() }

    /// A call of anything but an overload set: a function, a pointer or reference to one, a bound pointer to member,
    /// or an object of class type, with surrogate call functions. [expr.call], [over.call.object]
    pub(crate) fn call_value(&mut self, callee: Expr, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> { todo!() }

    /// Initializes the parameters of a function of type `ty` and then its ellipsis; `function` gives default arguments.
    pub(crate) fn convert_arguments(&mut self, ty: FunctionType, function: Option<Function>, arguments: Vec<Expr>, span: Span) -> Outcome<Box<[Expr]>> { todo!() }

    /// Every use of a function goes through here: a deleted one is an error, and its definition is needed.
    pub(crate) fn use_function(&mut self, function: Function, span: Span) -> Outcome<()> { todo!() }

    /// The function, pointer or pointer to member that an `ExprKind::Overloads`, perhaps in parentheses, denotes where
    /// a `target` is wanted. Without one, the set must name a single function. [over.over]
    pub(crate) fn select_from_overloads(&mut self, set: &Expr, target: Option<Type>) -> Outcome<Expr> { todo!() }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CallStyle {
    pub naming_class: Option<Class>,
    /// A qualified name suppresses virtual dispatch.
    pub qualified: bool,
}

/// One of several function-like things, given by its type: a deduction guide.
pub(crate) struct Contender {
    pub ty: FunctionType,
    pub required: usize,
}

/// The indices of the viable contenders that no other beats on conversion sequences alone. [over.match.best]
/// `first_argument_is_standard` forbids a user-defined conversion for the first parameter of the contender at an index.
pub(crate) fn best_by_conversions(db: &Db, contenders: &[Contender], arguments: &[Expr], first_argument_is_standard: &dyn Fn(usize) -> bool) -> Outcome<Vec<usize>> { todo!() }
