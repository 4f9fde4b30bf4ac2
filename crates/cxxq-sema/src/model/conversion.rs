//! The steps that a checked conversion or cast is made of. [conv], [expr.cast]

use crate::prelude::*;

/// One step from the operand's type and category to the node's. [conv]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Conversion {
    LvalueToRvalue,
    ArrayToPointer,
    FunctionToPointer,
    /// Changes only cv-qualifiers at any level, an array's bound, or which kind of glvalue it is.
    Qualification,
    /// Drops `noexcept`.
    FunctionPointer,
    IntegralPromotion,
    FloatingPromotion,
    /// Also to and from enumerations.
    Integral,
    Floating,
    IntegralToFloating,
    FloatingToIntegral,
    Boolean,
    /// A null pointer constant to a pointer, pointer to member or `nullptr_t`.
    NullPointer,
    ToVoidPointer,
    FromVoidPointer,
    /// Of a pointer or a glvalue. The path lists each base on the way from the derived class, the last one included.
    DerivedToBase(List<Class>),
    BaseToDerived(List<Class>),
    /// Of a pointer to member, with the path from the derived class.
    MemberToDerived(List<Class>),
    MemberToBase(List<Class>),
    /// Marks the call or construction beneath it as a user-defined conversion.
    UserDefined,
    Dynamic,
    Reinterpret,
    BitCast,
    /// To, from or between `_Complex` types.
    Complex,
    /// A scalar to each element of a vector.
    Splat,
    /// To or from an `_Atomic` type.
    Atomic,
    ToVoid,
}

/// The named casts that a written cast amounts to. [expr.cast]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CastReading {
    Const,
    Static,
    StaticThenConst,
    Reinterpret,
    ReinterpretThenConst,
    Dynamic,
    /// A `static_cast` to or from an inaccessible base, which only cast notation can do.
    InaccessibleBase,
    /// `T()`, `T(a, b)` or `T{...}`: no cast, but an initialization.
    Initialization,
}
