//! What the compilers provide without a declaration: functions and type traits.

mod problems;
mod traits;
mod traits_operations;
mod traits_problems;
mod traits_representation;
mod transform;

pub use problems::BuiltinProblem;
pub use traits_problems::TraitProblem;
pub(crate) use transform::transform_type;

use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BuiltinFunction(Symbol);

impl BuiltinFunction {
    pub(crate) fn named(name: Symbol) -> Option<Self> {
        todo!()
    }
}

/// The answer to `__has_builtin`.
pub fn has_builtin(name: &str) -> bool {
    todo!()
}

/// `__builtin_va_list`, `__int128_t` and the other predefined type names.
pub(crate) fn predefined_type(db: &Db, name: Symbol) -> Option<Type> {
    todo!()
}

/// No operand of these is type-dependent.
impl Checker<'_> {
    pub(crate) fn call_builtin(
        &mut self,
        function: BuiltinFunction,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        todo!()
    }

    pub(crate) fn typed_builtin(
        &mut self,
        which: hir::TypedBuiltin,
        ty: Type,
        operand: Expr,
        span: Span,
    ) -> Outcome<Expr> {
        todo!()
    }

    pub(crate) fn offsetof(&mut self, ty: Type, designators: &[hir::Designator], span: Span) -> Outcome<Expr> {
        todo!()
    }
}
