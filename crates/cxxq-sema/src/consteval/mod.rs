//! Constant evaluation. [expr.const]
//!
//! A [`Machine`] interprets the checked form. It models objects and not bytes: a complete object is a block of cells,
//! one for each scalar and one heading each class, and a pointer knows which subobject it designates. A machine
//! allocates nothing until the expression needs an object, so `N + 1` costs little more than the addition.
//!
//! Three functions evaluate an expression, by what it is: `Machine::value` a scalar prvalue, `Machine::place` a glvalue,
//! and `Machine::initialize` any other prvalue, into its result object. What they give may point into the machine, so
//! `result` checks it and *freezes* it into a [`Constant`], which `external` *thaws* for a later evaluation.

mod access;
mod allocation;
mod bit_cast;
mod builtin;
mod call;
mod callee;
mod constant;
mod construct;
mod conversion;
mod cxx98;
mod dynamic;
mod elementary;
mod expr;
mod external;
pub(crate) mod float;
mod immediate;
mod initialize;
mod integer;
mod lifetime;
mod local;
mod machine;
mod math;
mod memory;
mod operator;
mod order;
mod pointer;
mod pointer_comparison;
mod position;
mod problems;
mod result;
mod shape;
mod spelling;
mod stmt;
mod string;
mod temporary;
mod union;
mod value;
mod vector;

pub(crate) use callee::is_never_evaluated;
pub use constant::{Constant, ConstantData};
pub(crate) use cxx98::is_integral_constant_98;
pub(crate) use external::is_potentially_constant;
pub(crate) use immediate::escalation_failure;
pub use position::{Positions, SourcePosition};
pub use problems::ConstantProblem;

use self::constant::Owner;
use self::machine::{Machine, Mode};
use crate::prelude::*;
use crate::{decl, lookup};

/// Evaluates a manifestly constant-evaluated expression that is not value-dependent. A prvalue gives its value, and a
/// glvalue its address. Not being constant is a soft failure, with no place of its own; the reason is in its notes.
pub(crate) fn evaluate(db: &Db, expr: &Expr, source: Option<Source>) -> Outcome<Constant> {
    Machine::new(db, Mode::Required, source).run(|machine| machine.constant_expression(expr))
}

/// The value of an expression that happens to be constant. `std::is_constant_evaluated()` is false here.
pub fn try_evaluate(db: &Db, expr: &Expr) -> Option<Constant> {
    try_evaluate_in(db, expr, None)
}

/// `try_evaluate`, with only the definitions that precede the declaration `origin`.
pub fn try_evaluate_in(db: &Db, expr: &Expr, origin: Option<ItemId>) -> Option<Constant> {
    if expr.value_dependent {
        return None;
    }
    let mut machine = Machine::new(db, Mode::Incidental, None);
    machine.origin = origin;
    machine.constant_expression(expr).ok()
}

/// The value of an expression that is not constant, but that the compilers work out where one is needed.
pub(crate) fn fold(db: &Db, expr: &Expr) -> Option<Constant> {
    Machine::new(db, Mode::Folding, None).constant_expression(expr).ok()
}

/// Like `evaluate`, for the initializer of `local`, which may refer to that variable. A reference gives an address.
pub(crate) fn evaluate_local(db: &Db, local: Local, initializer: &Expr, source: Option<Source>) -> Outcome<Constant> {
    Machine::new(db, Mode::Required, source)
        .run(|machine| machine.constant_initializer(Owner::Local(local), local.ty, initializer, true))
}

/// The constant initialization of a variable, from `decl::variable_initializer`. A reference gives an address.
pub(crate) fn variable_value(db: &Db, variable: Variable) -> Outcome<Constant> {
    evaluate_variable(db, variable).clone()
}

query!(fn evaluate_variable(variable: Variable) -> Outcome<Constant> = compute_variable_value);

fn compute_variable_value(db: &Db, variable: Variable) -> Outcome<Constant> {
    let info = decl::variable_info(db, variable)?;
    let Some(initializer) = decl::variable_initializer(db, variable)? else {
        let failure = Failure::from(ConstantProblem::NotConstant {});
        return Err(failure.with_note(ConstantProblem::NotUsable { variable }, Some(variable.decl.site())));
    };
    let is_constexpr = info.flags.contains(SpecifierFlags::CONSTEXPR);
    // The initializer may read another specialization, and so on without end.
    let _depth = crate::template::Depth::enter(db, decl::own_env(db, variable.decl, variable.args)?)?;
    Machine::new(db, Mode::Required, None)
        .run(|machine| machine.constant_initializer(Owner::Variable(variable), info.ty, &initializer, is_constexpr))
}

/// Whether the first declaration of a variable of the user's has `constinit`. [dcl.constinit]
pub(crate) fn was_declared_constinit(db: &Db, definition: Variable) -> bool {
    let decl = definition.decl;
    let first = || {
        let (name, filter) = (decl.name?, lookup::Filter::Ordinary);
        let found = match decl.scope {
            Scope::Class(class) => lookup::member(db, class, name).ok()??.found,
            Scope::Namespace(namespace) => {
                *lookup::qualified(db, namespace, name, filter, lookup::Point::END).as_ref().ok()?
            }
            Scope::Block(_) => return None,
        };
        let lookup::Found::Variable(first) = found else { return None };
        (first != definition && decl::initializes(db, decl)).then(|| decl::variable_info(db, first))?.ok()
    };
    db.since(Edition::Cxx20)
        && decl.item.provenance == cxxq_outline::Provenance::User
        && first().is_some_and(|info| info.flags.contains(SpecifierFlags::CONSTINIT))
}
