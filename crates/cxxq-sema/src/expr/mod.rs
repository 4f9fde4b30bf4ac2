//! Gives each expression its type and category. [expr]

mod problems;

pub use problems::ExpressionProblem;

use crate::prelude::*;

mod allocation;
mod cast;
mod conditional;
mod delete;
mod extension;
mod literal;
mod new;
mod noexcept;
mod operator;
mod operator_problems;
mod sizeof;
mod throw;
mod typeid;

pub use operator_problems::OperatorProblem;
pub(crate) use allocation::implicit_allocation_functions;
pub(crate) use noexcept::is_potentially_throwing;

impl Checker<'_> {
    /// The result may be an overload set or a braced list: see `resolved`.
    pub(crate) fn expr(&mut self, expr: &hir::Expr) -> Outcome<Expr> { todo!() }

    /// With pack expansions expanded.
    pub(crate) fn exprs(&mut self, exprs: &[hir::Expr]) -> Outcome<Vec<Expr>> { todo!() }

    /// `object.field`, where `object` is a glvalue of `field.class`. It checks no access. [expr.ref]
    pub(crate) fn field_of(&mut self, object: Expr, field: Field, span: Span) -> Outcome<Expr> { todo!() }

    /// Whether `expr` names an implicitly movable entity that `return`, or else `throw`, may move from.
    pub(crate) fn is_move_eligible(&self, expr: &Expr, for_return: bool) -> bool { todo!() }

    /// Names a variable of a namespace or a static data member.
    pub(crate) fn variable(&mut self, variable: Variable, span: Span) -> Outcome<Expr> { todo!() }
}
