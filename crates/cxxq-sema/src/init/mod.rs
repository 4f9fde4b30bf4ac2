//! Every form of initialization. [dcl.init]

mod problems;

pub use problems::InitializationProblem;

use crate::prelude::*;

#[derive(Clone, Debug)]
pub(crate) enum Init {
    Default,
    /// `= e`, an argument or a return; with an `ExprKind::List`, copy-list-initialization.
    Copy(Expr),
    /// `(a, b)`; `()` is value-initialization.
    Direct(Vec<Expr>),
    /// `{a, b}`: an `ExprKind::List`.
    DirectList(Expr),
}

/// What is initialized, where that changes the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    /// Its destructor is used, and a const one needs an initializer.
    Variable,
    /// A parameter, a result, an exception or a cast's result. Its destructor is used.
    Temporary,
    Member,
    /// It may be abstract, and may use protected constructors.
    Base,
    /// The object of a new-expression.
    Allocated,
}

impl Checker<'_> {
    /// The initializer of an object or reference of type `ty`. An array of unknown bound gets its bound in the result's
    /// type. If `ty` or an operand is type-dependent the result is `ExprKind::Dependent`. `ty` has no placeholder.
    pub(crate) fn initialize(&mut self, ty: Type, init: Init, subject: Subject, span: Span) -> Outcome<Expr> { todo!() }

    /// An implicit conversion: copy-initialization of a `Subject::Temporary`. [conv.general]
    pub(crate) fn convert(&mut self, expr: Expr, to: Type) -> Outcome<Expr> { todo!() }

    /// Copy-initialization from the operand of `return` or `throw` that names a movable variable, as the edition has
    /// it: before C++23 it is tried as an rvalue first. [class.copy.elision]
    pub(crate) fn convert_moving(&mut self, expr: Expr, to: Type) -> Outcome<Expr> { todo!() }

    /// The destructor of `ty`, or of its elements, is potentially invoked: it must be accessible and not deleted.
    pub(crate) fn use_destructor(&mut self, ty: Type, span: Span) -> Outcome<()> { todo!() }
}
