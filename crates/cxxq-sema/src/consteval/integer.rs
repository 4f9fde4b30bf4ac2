//! Integer arithmetic in the target's formats. [expr.pre], [expr.mul], [expr.add], [expr.shift]

use cxxq_syntax::hir::ArithmeticOperator;

use super::ConstantProblem as Reason;
use super::machine::{Eval, Machine};
use crate::prelude::*;

impl Machine<'_> {
    /// Both operands have the type `ty`, apart from the count of a shift.
    #[inline]
    pub fn integer_arithmetic(&mut self, operator: ArithmeticOperator, a: i128, b: i128, ty: Type) -> Eval<i128> {
        use ArithmeticOperator::*;
        let format = self.integer_format(ty)?;
        let (result, overflowed) = match operator {
            Add => a.overflowing_add(b),
            Subtract => a.overflowing_sub(b),
            Multiply if format.width <= 64 => (a.wrapping_mul(b), false),
            Multiply => a.overflowing_mul(b),
            Divide | Remainder => return self.divide(operator == Divide, a, b, format, ty),
            And => return Ok(a & b),
            Or => return Ok(a | b),
            Xor => return Ok(a ^ b),
            ShiftLeft | ShiftRight => return self.shift(operator == ShiftLeft, a, b, format, ty),
        };
        let wrapped = format.wrap(result);
        if format.signed && (overflowed || wrapped != result) {
            self.refuse(Reason::Overflow { ty })
        } else {
            Ok(wrapped)
        }
    }

    fn divide(&mut self, is_quotient: bool, a: i128, b: i128, format: IntegerFormat, ty: Type) -> Eval<i128> {
        let (quotient, remainder) = match (u64::try_from(a), u64::try_from(b)) {
            _ if b == 0 => return self.refuse(Reason::DivisionByZero {}),
            (Ok(a), Ok(b)) => ((a / b).into(), (a % b).into()),
            _ if !format.signed => {
                let (a, b) = (a.cast_unsigned(), b.cast_unsigned());
                ((a / b).cast_signed(), (a % b).cast_signed())
            }
            _ => match a.checked_div(b).filter(|&quotient| format.wrap(quotient) == quotient) {
                Some(quotient) => (quotient, a % b),
                None => return self.refuse(Reason::Overflow { ty }),
            },
        };
        Ok(if is_quotient { quotient } else { remainder })
    }

    fn shift(&mut self, is_left: bool, value: i128, count: i128, format: IntegerFormat, ty: Type) -> Eval<i128> {
        if !(0..format.width.into()).contains(&count) {
            return self.refuse(Reason::ShiftCount { count, width: format.width });
        } else if !is_left {
            return Ok(if format.signed { value >> count } else { (value.cast_unsigned() >> count).cast_signed() });
        }
        if format.signed && !self.db.since(Edition::Cxx20) {
            if value < 0 {
                return self.refuse(Reason::NegativeShift { value });
            } else if 128 - value.leading_zeros() + count as u32 > format.width {
                return self.refuse(Reason::Overflow { ty });
            }
        }
        Ok(format.wrap(value << count))
    }
}

/// A mathematical integer wide enough for the result of `__builtin_add_overflow` and its kin.
#[derive(Clone, Copy)]
pub(super) struct Exact {
    is_negative: bool,
    /// Modulo 2 to the power 128.
    magnitude: u128,
    is_huge: bool,
}

impl Exact {
    pub fn new(value: i128, format: IntegerFormat) -> Self {
        let is_negative = format.signed && value < 0;
        Self {
            is_negative,
            magnitude: if is_negative { value.unsigned_abs() } else { value.cast_unsigned() },
            is_huge: false,
        }
    }

    /// The sum, difference or product.
    pub fn combine(self, operator: ArithmeticOperator, other: Self) -> Self {
        let (a, b) = (self.magnitude, other.magnitude);
        let other_is_negative = other.is_negative != (operator == ArithmeticOperator::Subtract);
        let (is_negative, (magnitude, is_huge)) = match operator {
            ArithmeticOperator::Multiply => (self.is_negative != other_is_negative, a.overflowing_mul(b)),
            _ if self.is_negative == other_is_negative => (self.is_negative, a.overflowing_add(b)),
            _ => (if a >= b { self.is_negative } else { other_is_negative }, (a.abs_diff(b), false)),
        };
        Self { is_negative, magnitude, is_huge }
    }

    /// The congruent value of `format`, and whether it differs.
    pub fn wrapped(self, format: IntegerFormat) -> (i128, bool) {
        let bits = if self.is_negative { self.magnitude.wrapping_neg() } else { self.magnitude };
        let value = format.wrap(bits.cast_signed());
        let kept = Self::new(value, format);
        (
            value,
            self.is_huge
                || kept.magnitude != self.magnitude
                || self.magnitude != 0 && kept.is_negative != self.is_negative,
        )
    }

    /// The nearest value of `format`.
    pub fn saturated(self, format: IntegerFormat) -> i128 {
        let least = if format.signed { i128::MIN >> (128 - format.width) } else { 0 };
        match self.wrapped(format) {
            (value, false) => value,
            _ if self.is_negative => least,
            _ => format.wrap(!least),
        }
    }
}
