//! Template arguments, deduction, ordering and constraints. [temp]

mod problems;

pub use problems::TemplateProblem;

use crate::prelude::*;

/// The specialization for a call, with its constraints satisfied and its signature substituted. `arguments` start
/// with the object for an explicit object member function, and only then. A soft failure says why there is none.
pub(crate) fn deduce_call(db: &Db, template: Function, explicit: Option<&[WrittenArg]>, arguments: &[Expr]) -> Outcome<Function> { todo!() }

/// The specialization of a conversion function template that gives a `to`, which may be a reference. [temp.deduct.conv]
pub(crate) fn deduce_conversion(db: &Db, template: Function, to: Type) -> Outcome<Function> { todo!() }

/// The specialization whose function type is `target`, give or take `noexcept`. [temp.deduct.funcaddr]
pub(crate) fn deduce_address(db: &Db, template: Function, explicit: Option<&[WrittenArg]>, target: Option<Type>) -> Outcome<Function> { todo!() }

/// For a function that is not a template and is `FunctionFlags::CONSTRAINED`. A soft failure says what is not met.
pub(crate) fn check_function_constraints(db: &Db, function: Function) -> Outcome<()> { todo!() }

/// [temp.deduct.partial]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum OrderingContext {
    /// `arguments` counts the object if either function is a member called on one. A `reversed` one is a rewritten
    /// candidate with its operands exchanged.
    Call { arguments: u32, reversed: (bool, bool) },
    Conversion,
    Address,
}

/// Whether the template of `a` is more specialized than that of `b`, constraints included. [temp.func.order]
pub(crate) fn is_more_specialized(db: &Db, a: Function, b: Function, context: OrderingContext) -> Outcome<bool> { todo!() }

/// For two functions that are not templates and have the same parameters. [temp.constr.order]
pub(crate) fn is_more_constrained(db: &Db, a: Function, b: Function) -> Outcome<bool> { todo!() }

/// The specialization of a class or alias template, with default arguments added.
pub(crate) fn apply(db: &Db, template: TemplateName, arguments: &[WrittenArg]) -> Outcome<Type> { todo!() }

impl Checker<'_> {
    /// Calls `each` once, or for a pack expansion once for each element of its packs. The flag that `each` gets is
    /// true for a pattern that stays an expansion, as its length is dependent. [temp.variadic]
    pub(crate) fn expand(&mut self, packs: Option<&hir::Packs>, span: Span, each: impl FnMut(&mut Self, bool) -> Outcome<()>) -> Outcome<()> { todo!() }
}
