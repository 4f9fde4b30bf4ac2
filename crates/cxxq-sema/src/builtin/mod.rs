//! What the compilers provide without a declaration: functions and type traits.

mod problems;

pub use problems::BuiltinProblem;

use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BuiltinFunction(Symbol);

impl BuiltinFunction {
    pub(crate) fn named(name: Symbol) -> Option<Self> { todo!() }
}

/// The answer to `__has_builtin`.
pub fn has_builtin(name: &str) -> bool { todo!() }

/// `__builtin_va_list`, `__int128_t` and the other predefined type names.
pub(crate) fn predefined_type(db: &Db, name: Symbol) -> Option<Type> { todo!() }

/// No type is dependent.
pub(crate) fn transform_type(db: &Db, which: hir::TypeTransform, ty: Type) -> Outcome<Type> { todo!() }

/// No operand of these is type-dependent.
impl Checker<'_> {
    pub(crate) fn call_builtin(&mut self, function: BuiltinFunction, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn typed_builtin(&mut self, which: hir::TypedBuiltin, ty: Type, operand: Expr, span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn offsetof(&mut self, ty: Type, designators: &[hir::Designator], span: Span) -> Outcome<Expr> { todo!() }

    pub(crate) fn type_trait(&mut self, which: hir::TypeTrait, types: &[Type], span: Span) -> Outcome<Expr> { todo!() }
}
