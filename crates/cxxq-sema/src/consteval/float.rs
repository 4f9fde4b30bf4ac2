//! Floating-point arithmetic, exact in each of the target's formats. A value is its bits.

use std::cmp::Ordering;

use cxxq_base::{FloatFormat, Target};
use cxxq_syntax::hir::ArithmeticOperator;
use rustc_apfloat::ieee::Quad;
use rustc_apfloat::{Float, FloatConvert, Round, Status};

use crate::prelude::*;

/// Evaluates `$body` with `$F` as the software type of the format.
macro_rules! in_format {
    ($format:expr, $F:ident => $body:expr) => {{
        use cxxq_base::FloatFormat;
        use rustc_apfloat::ieee;
        match $format {
            FloatFormat::Half => {
                type $F = ieee::Half;
                $body
            }
            FloatFormat::BFloat => {
                type $F = ieee::BFloat;
                $body
            }
            FloatFormat::Single => {
                type $F = ieee::Single;
                $body
            }
            FloatFormat::Double => {
                type $F = ieee::Double;
                $body
            }
            FloatFormat::X87 => {
                type $F = ieee::X87DoubleExtended;
                $body
            }
            FloatFormat::Quad => {
                type $F = ieee::Quad;
                $body
            }
        }
    }};
}
pub(super) use in_format;

/// Every value of every format is one of this.
pub(super) fn widen(bits: u128, format: FloatFormat) -> Quad {
    in_format!(format, F => F::from_bits(bits).convert(&mut false).value)
}

pub(super) fn narrow(value: Quad, format: FloatFormat) -> u128 {
    in_format!(format, F => FloatConvert::<F>::convert(value, &mut false).value.to_bits())
}

pub(super) fn convert(bits: u128, from: FloatFormat, to: FloatFormat) -> u128 {
    if from == to { bits } else { narrow(widen(bits, from), to) }
}

/// The value nearest to a literal's `digits`, and whether they overflow the format. [lex.fcon]
pub(crate) fn parse(digits: &str, format: FloatFormat) -> Option<(u128, bool)> {
    in_format!(format, F => {
        let parsed = F::from_str_r(digits, Round::NearestTiesToEven).ok()?;
        Some((parsed.value.to_bits(), parsed.status.contains(Status::OVERFLOW)))
    })
}

/// Whether the value is within the range of `to`, even if not exactly one of its values.
pub(crate) fn is_in_range(bits: u128, from: FloatFormat, to: FloatFormat) -> bool {
    let value = widen(bits, from);
    !in_format!(to, F => FloatConvert::<F>::convert(value, &mut false).status).contains(Status::OVERFLOW)
}

/// Whether the integer is exactly one of the format's values.
pub(crate) fn holds_integer(value: i128, from: IntegerFormat, to: FloatFormat) -> bool {
    in_format!(to, F => if from.signed { F::from_i128(value) } else { F::from_u128(value.cast_unsigned()) }.status)
        == Status::OK
}

fn host(bits: u128) -> f64 {
    f64::from_bits(bits as u64)
}

pub(super) fn is_nan(bits: u128, format: FloatFormat) -> bool {
    in_format!(format, F => F::from_bits(bits).is_nan())
}

pub(super) fn is_zero(bits: u128, format: FloatFormat) -> bool {
    in_format!(format, F => F::from_bits(bits).is_zero())
}

pub(super) fn negate(bits: u128, format: FloatFormat) -> u128 {
    in_format!(format, F => bits ^ (1 << (F::BITS - 1)))
}

pub(super) fn compare(a: u128, b: u128, format: FloatFormat) -> Option<Ordering> {
    in_format!(format, F => F::from_bits(a).partial_cmp(&F::from_bits(b)))
}

/// `+`, `-`, `*` or `/`.
pub(super) fn arithmetic(operator: ArithmeticOperator, a: u128, b: u128, format: FloatFormat) -> u128 {
    use ArithmeticOperator::*;
    macro_rules! apply {
        ($a:expr, $b:expr) => {
            match operator {
                Add => $a + $b,
                Subtract => $a - $b,
                Multiply => $a * $b,
                _ => $a / $b,
            }
        };
    }
    if format == FloatFormat::Double
        && let result = apply!(host(a), host(b))
        && !result.is_nan()
    {
        return result.to_bits().into();
    }
    in_format!(format, F => apply!(F::from_bits(a), F::from_bits(b)).value.to_bits())
}

pub(super) fn from_integer(value: i128, is_signed: bool, format: FloatFormat) -> u128 {
    in_format!(format, F => if is_signed { F::from_i128(value) } else { F::from_u128(value.cast_unsigned()) }.value.to_bits())
}

/// Without its fraction; `None` if `to` cannot hold that. [conv.fpint]
pub(super) fn to_integer(value: Quad, to: IntegerFormat) -> Option<i128> {
    let result = if to.signed {
        value.to_i128(to.width as usize)
    } else {
        value.to_u128(to.width as usize).map(u128::cast_signed)
    };
    (!result.status.contains(Status::INVALID_OP)).then_some(result.value)
}

/// In decimal. Where the type does not tell the format, the bits do: the narrowest that holds them all.
pub(super) fn spelling(bits: u128, ty: Option<Type>) -> String {
    let known = ty.filter(|&ty| ty != Type::LONG_DOUBLE).and_then(|ty| ty.float_format(&Target::X86_64_LINUX));
    let format = known.unwrap_or(match 128 - bits.leading_zeros() {
        ..=32 if ty.is_none() => FloatFormat::Single,
        ..=64 => FloatFormat::Double,
        65..=80 => FloatFormat::X87,
        _ => FloatFormat::Quad,
    });
    decimal(bits, format)
}

pub(super) fn decimal(bits: u128, format: FloatFormat) -> String {
    match format {
        FloatFormat::Single => format!("{:?}", f32::from_bits(bits as u32)),
        FloatFormat::Double => format!("{:?}", host(bits)),
        _ => in_format!(format, F => F::from_bits(bits).to_string()),
    }
}
