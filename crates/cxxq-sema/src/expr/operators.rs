//! Literals, operators and casts.

use crate::init::Init;
use crate::prelude::*;

/// The global allocation or deallocation functions of that name that need no declaration. [basic.stc.dynamic]
pub(crate) fn implicit_allocation_functions(db: &Db, operator: Operator) -> Outcome<Vec<Function>> { todo!() }

/// [except.spec]
pub(crate) fn is_potentially_throwing(db: &Db, expr: &Expr) -> Outcome<bool> { todo!() }

/// The caller has checked the operands that these take as `Expr`, and none of those, nor any `Type`, is
/// type-dependent; an operand may be an overload set or a braced list. The caller also places a failure that has no
/// place, and marks the result as written and gives it `span`. Those that take `hir` handle dependent operands.
impl Checker<'_> {
    pub(crate) fn number_literal(&mut self, text: Symbol, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn character_literal(&mut self, text: Symbol, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn string_literal(&mut self, pieces: &[Symbol], span: Span) -> Outcome<Expr> { todo!() }

    /// Built-in or overloaded. `&C::m` for a data member does not come here; `&` of an overload set does, and
    /// gives the set with `address_taken`, or the pointer if it holds one function that is no template.
    pub(crate) fn unary(&mut self, operator: hir::UnaryOperator, operand: Expr, span: Span) -> Outcome<Expr> { todo!() }

    /// Built-in, overloaded or rewritten.
    pub(crate) fn binary(&mut self, operator: hir::BinaryOperator, left: Expr, right: Expr, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn subscript(&mut self, base: Expr, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> { todo!() }

    /// The lvalue that `pointer->` leads to, through any `operator->`. [over.ref]
    pub(crate) fn arrow_object(&mut self, pointer: Expr, span: Span) -> Outcome<Expr> { todo!() }

    /// The operand of `co_await` after any `operator co_await`.
    pub(crate) fn apply_operator_co_await(&mut self, operand: Expr, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn conditional(&mut self, condition: Expr, then: Option<Expr>, otherwise: Expr, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn cast(&mut self, kind: hir::CastKind, to: Type, operand: Expr, span: Span) -> Outcome<Expr> { todo!() }

    /// `T(...)`, `T{...}` or `(T){...}`; `ty` has no placeholder. [expr.type.conv]
    pub(crate) fn construct(&mut self, ty: Type, init: Init, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn sizeof(&mut self, operand: &hir::TypeOrExpr, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn alignof(&mut self, operand: &hir::TypeOrExpr, preferred: bool, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn typeid(&mut self, operand: &hir::TypeOrExpr, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn noexcept(&mut self, operand: &hir::Expr, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn new_expression(&mut self, new: &hir::New, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn delete_expression(&mut self, global: bool, array: bool, operand: Expr, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn throw(&mut self, operand: Option<Expr>, span: Span) -> Outcome<Expr> { todo!() }

    /// `::operator new` or `::operator delete` called with these arguments, for the builtins of those names.
    pub(crate) fn call_global_allocation_function(&mut self, operator: Operator, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> { todo!() }
}
