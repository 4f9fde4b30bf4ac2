//! Constant evaluation. [expr.const]

mod problems;

pub use problems::ConstantProblem;

use crate::prelude::*;

cxxq_base::interned! {
    /// A finished value that holds no evaluation's storage. Equal handles are template-argument-equivalent.
    pub struct Constant(ConstantData);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ConstantData {
    /// See `IntegerFormat`.
    Integer(i128),
    /// The bits, in the format of its type.
    Float(u128),
    /// A null pointer, a null pointer to member, or `nullptr`.
    Null,
}

impl Constant {
    pub fn integer(value: i128) -> Self {
        Self::intern(ConstantData::Integer(value))
    }

    pub fn as_integer(self) -> Option<i128> {
        if let ConstantData::Integer(value) = *self { Some(value) } else { None }
    }

    /// As C++ would write this value of type `ty`.
    pub fn spelling(self, ty: Type, style: Style) -> String {
        todo!()
    }
}

/// Evaluates a manifestly constant-evaluated expression that is not value-dependent. A prvalue gives its value, and a
/// glvalue its address. Not being constant is a soft failure, with no place of its own; the reason is in its notes.
pub(crate) fn evaluate(db: &Db, expr: &Expr, source: Option<Source>) -> Outcome<Constant> {
    todo!()
}

/// The value of an expression that happens to be constant. `std::is_constant_evaluated()` is not constant here.
pub fn try_evaluate(db: &Db, expr: &Expr) -> Option<Constant> {
    todo!()
}

/// Like `evaluate`, for the initializer of `local`, which may refer to that variable. A reference gives an address.
pub(crate) fn evaluate_local(db: &Db, local: Local, initializer: &Expr, source: Option<Source>) -> Outcome<Constant> {
    todo!()
}

/// The constant initialization of a variable, from `decl::variable_initializer`. A reference gives an address.
pub(crate) fn variable_value(db: &Db, variable: Variable) -> Outcome<Constant> {
    todo!()
}

/// Whether it is an integral constant expression by the rules of C++98.
pub(crate) fn is_integral_constant_98(db: &Db, expr: &Expr) -> bool {
    todo!()
}

impl Checker<'_> {
    /// Checks the immediate invocations of a full-expression that is not in an immediate function context.
    pub(crate) fn check_immediate_invocations(&mut self, expr: &Expr) -> Outcome<()> {
        todo!()
    }
}
