//! Implicit conversions and their ranking. [conv], [over.best.ics]

mod problems;

pub use problems::ConversionProblem;

use crate::prelude::*;

/// Whether copy-initialization of a `to` from `from` has an implicit conversion sequence. Access and deletion
/// are not considered, and an ambiguous sequence counts.
pub(crate) fn is_convertible(db: &Db, from: &Expr, to: Type) -> Outcome<bool> { todo!() }

/// Whether a prvalue `from` becomes `to` by a qualification conversion, or is already that type. [conv.qual]
pub(crate) fn is_qualification_convertible(db: &Db, from: Type, to: Type) -> bool { todo!() }

/// [conv.qual]
pub(crate) fn are_similar(db: &Db, a: Type, b: Type) -> bool { todo!() }

/// [dcl.init.ref]
pub(crate) fn is_reference_related(db: &Db, to: Type, from: Type) -> Outcome<bool> { todo!() }

/// [dcl.init.ref]
pub(crate) fn is_reference_compatible(db: &Db, to: Type, from: Type) -> Outcome<bool> { todo!() }

/// [conv.ptr]
pub(crate) fn is_null_pointer_constant(db: &Db, expr: &Expr) -> bool { todo!() }

/// The width of the bit-field that `expr` designates, through parentheses, commas, assignments and `?:`.
pub(crate) fn bit_field_width(db: &Db, expr: &Expr) -> Outcome<Option<u64>> { todo!() }

/// The type after the integral promotions, or the same one without qualifiers. [conv.prom]
pub(crate) fn promoted_type(db: &Db, ty: Type) -> Outcome<Type> { todo!() }

/// The type that the usual arithmetic conversions give two promoted arithmetic types. [expr.arith.conv]
pub(crate) fn common_arithmetic_type(db: &Db, a: Type, b: Type) -> Outcome<Type> { todo!() }

/// The type that both operands of a pointer comparison or `?:` convert to. They are prvalues. [expr.type]
pub(crate) fn composite_pointer_type(db: &Db, a: &Expr, b: &Expr) -> Outcome<Option<Type>> { todo!() }

/// Each of these returns a type-dependent operand as it is.
impl Checker<'_> {
    /// For a context with no target type: an overload set that names one function becomes it; any other overload
    /// set, bound member or braced list is an error.
    pub(crate) fn resolved(&mut self, expr: Expr) -> Outcome<Expr> { todo!() }

    /// `resolved`, then the lvalue-to-rvalue, array-to-pointer or function-to-pointer conversion. A class glvalue is
    /// left as it is.
    pub(crate) fn decayed(&mut self, expr: Expr) -> Outcome<Expr> { todo!() }

    /// `decayed`, then the integral promotions, those of bit-fields included.
    pub(crate) fn promoted(&mut self, expr: Expr) -> Outcome<Expr> { todo!() }

    /// A prvalue becomes a temporary, whose destructor is used. [conv.rval]
    pub(crate) fn materialized(&mut self, expr: Expr) -> Outcome<Expr> { todo!() }

    /// [expr.context]
    pub(crate) fn discarded(&mut self, expr: Expr) -> Outcome<Expr> { todo!() }

    /// Contextually converted to `bool`. [conv.general]
    pub(crate) fn contextually_bool(&mut self, expr: Expr) -> Outcome<Expr> { todo!() }

    /// Contextually implicitly converted to a prvalue of a type that `accepts`; `wanted` reads "an integer".
    pub(crate) fn contextually_converted(&mut self, expr: Expr, wanted: &'static str, accepts: fn(Type) -> bool) -> Outcome<Expr> { todo!() }

    /// Converted to the scalar or reference type `to` by only what a converted constant expression allows, without
    /// narrowing. It is not yet evaluated. [expr.const]
    pub(crate) fn converted_constant(&mut self, expr: Expr, to: Type) -> Outcome<Expr> { todo!() }

    /// A prvalue of arithmetic, enumeration, complex or vector type, converted to another such type.
    pub(crate) fn arithmetic_cast(&mut self, expr: Expr, to: Type) -> Outcome<Expr> { todo!() }

    /// A class glvalue, or a pointer to a class, converted to `base`, which is that class or a base of it. It keeps
    /// its qualifiers. An ambiguous base is an error, and so is an inaccessible one if `check_access`.
    pub(crate) fn converted_to_base(&mut self, expr: Expr, base: Class, check_access: bool) -> Outcome<Expr> { todo!() }
}
