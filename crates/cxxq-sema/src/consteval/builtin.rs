//! Evaluates those builtin functions that the compilers evaluate.

use super::ConstantProblem as Reason;
use super::constant::{ConstantData, MemberPointer, Referent};
use super::integer::Exact;
use super::machine::{Eval, Machine, Mode, Stop};
use super::memory::Origin;
use super::value::Value;
use crate::builtin::{BitOperation, BuiltinFunction, Operation, are_corresponding_members};
use crate::class;
use crate::prelude::*;

impl Machine<'_> {
    /// A call whose result is a scalar of the type `ty`, or `void`.
    pub fn call_builtin(&mut self, function: BuiltinFunction, arguments: &[Expr], ty: Type) -> Eval<Value> {
        match (function.operation, arguments) {
            (Operation::First, [first, rest @ ..]) => {
                let value = self.value(first)?;
                rest.iter().try_for_each(|argument| self.discard(argument)).map(|()| value)
            }
            (Operation::Assume, [condition]) => match self.speculate(condition)? {
                Some(Value::Integer(0)) => self.forbid("an assumption that does not hold"),
                _ => Ok(Value::Void),
            },
            (Operation::IsConstantEvaluated, _) => Ok(Value::boolean(self.mode == Mode::Required)),
            (Operation::IsConstant, [operand]) => Ok(Value::boolean(match self.speculate(operand)? {
                Some(Value::Pointer(pointer)) => {
                    pointer.index == 0 && matches!(self.referent(pointer), Some(Referent::String { .. }))
                }
                value => value.is_some(),
            })),
            (Operation::IsWithinLifetime, [pointer]) => {
                let object = self.pointee(pointer)?;
                self.check_storage(object)?;
                self.load(object)?;
                Ok(Value::boolean(!matches!(self.cell(object), Value::Absent)))
            }
            (Operation::ObjectSize, [pointer, kind]) => self.object_size(pointer, kind, ty).map(Value::Integer),
            (Operation::IsCorrespondingMember, [a, b]) => match self.data_member(a)?.zip(self.data_member(b)?) {
                Some((a, b)) => self.ask(are_corresponding_members(self.db, a, b)).map(Value::boolean),
                None => Ok(Value::boolean(false)),
            },
            (Operation::IsInterconvertibleMember, [member]) => Ok(Value::boolean(match self.data_member(member)? {
                Some((class, field)) => {
                    self.ask(class::is_standard_layout(self.db, class.ty()))?
                        && self.ask(class::field_offset(self.db, field))? == 0
                }
                None => false,
            })),
            (Operation::Location(part), _) => self.position(part, ty),
            (Operation::Bits(operation), [operand, rest @ ..]) => {
                self.bit_operation(operation, operand, rest).map(Value::Integer)
            }
            (Operation::Absolute, [operand]) => match self.integer(operand)? {
                value @ ..0 => {
                    self.integer_arithmetic(hir::ArithmeticOperator::Subtract, 0, value, ty).map(Value::Integer)
                }
                value => Ok(Value::Integer(value)),
            },
            (Operation::Overflow(operator), [left, right, result]) => {
                let exact = self.exact(left)?.combine(operator, self.exact(right)?);
                let (value, overflowed) = exact.wrapped(self.integer_format(result.ty.pointee().unwrap_or(result.ty))?);
                if result.ty.is_pointer() {
                    self.pointee(result).and_then(|object| self.write(object, Value::Integer(value)))?;
                }
                Ok(Value::boolean(overflowed))
            }
            (Operation::Carry(operator), [left, right, carry, carry_out]) => {
                let exact =
                    self.exact(left)?.combine(operator, self.exact(right)?).combine(operator, self.exact(carry)?);
                let (value, overflowed) = exact.wrapped(self.integer_format(ty)?);
                self.pointee(carry_out).and_then(|object| self.write(object, Value::boolean(overflowed)))?;
                Ok(Value::Integer(value))
            }
            (Operation::Saturating(operator), [left, right]) => {
                let (exact, format) =
                    (self.exact(left)?.combine(operator, self.exact(right)?), self.integer_format(ty)?);
                Ok(Value::Integer(exact.saturated(format)))
            }
            (Operation::IsLockFree { always }, [size, ..]) => match self.integer(size)? {
                1 | 2 | 4 | 8 => Ok(Value::boolean(true)),
                _ if always => Ok(Value::boolean(false)),
                _ => self.refuse(Reason::RuntimeBuiltin { name: function.name }),
            },
            (Operation::Math(operation), _) => self.math(function.name, operation, arguments, ty),
            (Operation::String(operation), _) => self.string_operation(operation, arguments),
            _ => self.refuse(Reason::RuntimeBuiltin { name: function.name }),
        }
    }

    /// The value of an operand that is constant and has no side effects.
    fn speculate(&mut self, operand: &Expr) -> Eval<Option<Value>> {
        let owned: Vec<usize> = (0..self.blocks.len()).filter(|&index| self.blocks[index].is_own).collect();
        owned.iter().for_each(|&index| self.blocks[index].is_own = false);
        let marks = (self.locals.len(), self.cleanups.len(), self.blocks.len());
        let result = self.full_expression(|this| this.operand(operand));
        owned.iter().for_each(|&index| self.blocks[index].is_own = true);
        match result {
            Ok(value) => Ok(Some(value)),
            Err(Stop) if self.forgive() => {
                self.locals.truncate(marks.0);
                self.cleanups.truncate(marks.1);
                let abandoned =
                    self.blocks[marks.2..].iter_mut().filter(|it| matches!(it.origin, Origin::Allocated(..)));
                abandoned.for_each(|block| block.origin = Origin::Automatic);
                Ok(None)
            }
            Err(Stop) => Err(Stop),
        }
    }

    /// The bytes from `pointer` to the end of its complete object or, if `kind` is odd, of its array or member.
    fn object_size(&mut self, pointer: &Expr, kind: &Expr, ty: Type) -> Eval<i128> {
        let kind = self.integer(kind)?;
        let object = match self.speculate(pointer)? {
            Some(Value::Pointer(object))
                if !matches!(self.referent(object), Some(Referent::Unknown(..) | Referent::Function(_))) =>
            {
                object
            }
            _ if self.mode == Mode::Required => {
                return Ok(if kind & 2 == 0 { self.integer_format(ty)?.wrap(-1) } else { 0 });
            }
            _ => return self.forbid("the size of an unknown object"),
        };
        let (node, (offset, complete)) = (self.node(object.node).clone(), self.byte_offset(object)?);
        let size =
            i128::from(self.ask(class::extent_of(self.db, if kind & 1 == 0 { complete } else { node.ty }))?.size);
        Ok(if kind & 1 == 0 { size - i128::from(offset) } else { size * i128::from(node.length - object.index) })
    }

    /// The class of a pointer to data member, and the member. `None` for any other value.
    fn data_member(&mut self, pointer: &Expr) -> Eval<Option<(Class, Field)>> {
        Ok(match self.operand(pointer)? {
            Value::Member(member)
                if let ConstantData::Member(MemberPointer { target: MemberTarget::Field(field), route }) = *member =>
            {
                route.last().map(|&class| (class, field))
            }
            _ => None,
        })
    }

    fn exact(&mut self, operand: &Expr) -> Eval<Exact> {
        Ok(Exact::new(self.integer(operand)?, self.integer_format(operand.ty)?))
    }

    /// `rest` has the count of a rotation, or the answer for an operand of zero.
    fn bit_operation(&mut self, operation: BitOperation, operand: &Expr, rest: &[Expr]) -> Eval<i128> {
        let format = IntegerFormat { signed: false, ..self.integer_format(operand.ty)? };
        let (bits, unused) = (format.wrap(self.integer(operand)?).cast_unsigned(), 128 - format.width);
        let second = rest.first().map(|argument| self.integer(argument)).transpose()?;
        let rotated = |count: i128| {
            let count = count.rem_euclid(format.width.into()) as u32;
            format.wrap((bits << count | bits.unbounded_shr(format.width - count)).cast_signed())
        };
        Ok(match operation {
            BitOperation::LeadingZeros | BitOperation::TrailingZeros if bits == 0 => {
                return second.map_or_else(|| self.forbid("counting the zeros at an end of zero"), Ok);
            }
            BitOperation::LeadingZeros => (bits.leading_zeros() - unused).into(),
            BitOperation::TrailingZeros => bits.trailing_zeros().into(),
            BitOperation::RedundantSigns => {
                let top = bits << unused;
                (top.leading_zeros().max(top.leading_ones()).min(format.width) - 1).into()
            }
            BitOperation::FirstSet if bits == 0 => 0,
            BitOperation::FirstSet => (bits.trailing_zeros() + 1).into(),
            BitOperation::Population => bits.count_ones().into(),
            BitOperation::Parity => (bits.count_ones() % 2).into(),
            BitOperation::SwapBytes => (bits.swap_bytes() >> unused).cast_signed(),
            BitOperation::Reverse => (bits.reverse_bits() >> unused).cast_signed(),
            BitOperation::RotateLeft => rotated(second.unwrap_or(0)),
            BitOperation::RotateRight => rotated(second.unwrap_or(0).wrapping_neg()),
        })
    }
}
