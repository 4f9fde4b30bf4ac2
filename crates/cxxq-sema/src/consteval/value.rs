//! The values of an evaluation under way. Unlike a `Constant`, one may point into the evaluation's storage.

use std::num::NonZeroU32;

use super::ConstantProblem as Reason;
use super::constant::Constant;
use super::machine::{Eval, Machine};
use super::shape::NodeId;
use crate::prelude::*;

/// The result of an expression that is not of a class or array type, or what one cell holds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Value {
    Integer(i128),
    Float(u128),
    Null,
    /// Also a reference or a glvalue.
    Pointer(Pointer),
    /// A `ConstantData::Member`.
    Member(Constant),
    Void,
    /// The heading cell of a class. For a union, `active` is its active member.
    Object {
        phase: Phase,
        active: Option<NodeId>,
    },
    Indeterminate,
    /// The object is outside its lifetime.
    #[default]
    Absent,
}

/// [class.cdtor]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// Its bases are being constructed or destroyed.
    Bases,
    Constructing,
    Complete,
    Destroying,
}

impl Value {
    pub const COMPLETE: Self = Self::Object { phase: Phase::Complete, active: None };

    pub fn boolean(value: bool) -> Self {
        Self::Integer(value.into())
    }
}

/// Designates an object or a function, or the place past one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pointer {
    pub block: u32,
    /// It dangles once the block's has moved on.
    pub generation: NonZeroU32,
    pub node: NodeId,
    /// In cells, from the start of the block.
    pub offset: u32,
    /// Up to and including the node's `length`.
    pub index: u32,
}

impl Pointer {
    pub fn shares_object(self, other: Self) -> bool {
        self.block == other.block && self.generation == other.generation
    }
}

impl Machine<'_> {
    #[inline]
    pub fn as_integer(&mut self, value: Value) -> Eval<i128> {
        if let Value::Integer(integer) = value { Ok(integer) } else { self.refuse_operand(value) }
    }

    pub fn as_float(&mut self, value: Value) -> Eval<u128> {
        if let Value::Float(bits) = value { Ok(bits) } else { self.refuse_operand(value) }
    }

    /// A null pointer is refused.
    #[inline]
    pub fn as_pointer(&mut self, value: Value) -> Eval<Pointer> {
        if let Value::Pointer(pointer) = value { Ok(pointer) } else { self.refuse_operand(value) }
    }

    /// For a value that is not of the kind that its operation needs.
    #[cold]
    pub fn refuse_operand<T>(&mut self, value: Value) -> Eval<T> {
        match value {
            Value::Null => self.refuse(Reason::NullPointer {}),
            Value::Indeterminate => self.forbid("using an indeterminate value"),
            _ => self.ask(unsupported("this operand in a constant expression")),
        }
    }
}

/// The zero of a scalar type.
pub(super) fn zero_value(ty: Type) -> Value {
    match ty.kind() {
        TypeKind::Atomic(value) => zero_value(value),
        _ if ty.is_integral_or_enum() => Value::Integer(0),
        _ if ty.is_floating() => Value::Float(0),
        _ if ty.is_void() => Value::Void,
        _ if ty.is_reference() => Value::Absent,
        _ => Value::Null,
    }
}
