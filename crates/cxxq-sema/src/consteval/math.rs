//! The builtin forms of the functions of `<math.h>` that the compilers evaluate.

use std::cmp::Ordering;

use rustc_apfloat::{Category as Class, Float, Round};

use super::float::{self, in_format};
use super::machine::{Eval, Machine, Mode};
use super::operator::satisfies;
use super::value::Value;
use super::{ConstantProblem as Reason, elementary};
use crate::builtin::MathOperation;
use crate::prelude::*;

/// To sum a series takes at least as long as to copy this many cells.
const ELEMENTARY_COST: u32 = 1024;

/// Whether both compilers evaluate it. The others only GCC does.
fn is_always_evaluated(operation: MathOperation) -> bool {
    use MathOperation::*;
    !matches!(operation, Rounded(_) | Remainder | Modulo | MultiplyAdd | Scale | SquareRoot | Inexact)
}

/// The operations whose operands all have the format `F`. `None` for any other.
fn compute<F: Float>(operation: MathOperation, operands: &[u128]) -> Option<Value> {
    use MathOperation::*;
    let operands: SmallVec<[F; 3]> = operands.iter().map(|&bits| F::from_bits(bits)).collect();
    let (number, truth) = (|value: F| Value::Float(value.to_bits()), Value::boolean);
    Some(match (operation, &*operands) {
        (Infinity, _) => number(F::INFINITY),
        (Absolute, &[x]) => number(x.abs()),
        (CopySign, &[x, sign]) => number(x.copy_sign(sign)),
        (Minimum, &[x, y]) => number(x.min(y)),
        (Maximum, &[x, y]) => number(x.max(y)),
        (Rounded(direction), &[x]) => number(x.round_to_integral(direction).value),
        (Remainder, &[x, y]) => number(x.ieee_rem(y).value),
        (Modulo, &[x, y]) => number(x.c_fmod(y).value),
        (MultiplyAdd, &[x, y, z]) => number(x.mul_add_r(y, z, Round::NearestTiesToEven).value),
        (IsNan, &[x]) => truth(x.is_nan()),
        (IsSignaling, &[x]) => truth(x.is_signaling()),
        (IsInfinite, &[x]) => truth(x.is_infinite()),
        (InfinitySign, &[x]) => Value::Integer(i128::from(x.is_pos_infinity()) - i128::from(x.is_neg_infinity())),
        (IsFinite, &[x]) => truth(x.is_finite()),
        (IsNormal, &[x]) => truth(x.is_normal()),
        (IsSubnormal, &[x]) => truth(x.is_denormal()),
        (IsZero, &[x]) => truth(x.is_zero()),
        (SignBit, &[x]) => truth(x.is_negative()),
        (Compare(operator), &[x, y]) => truth(satisfies(operator, x.partial_cmp(&y))),
        (IsLessOrGreater, &[x, y]) => truth(x.partial_cmp(&y).is_some_and(Ordering::is_ne)),
        (IsUnordered, &[x, y]) => truth(x.partial_cmp(&y).is_none()),
        _ => return None,
    })
}

/// Which argument of `__builtin_fpclassify` is the answer.
fn classify<F: Float>(x: F) -> usize {
    match x.category() {
        Class::NaN => 0,
        Class::Infinity => 1,
        Class::Normal => 2 + usize::from(x.is_denormal()),
        Class::Zero => 4,
    }
}

impl Machine<'_> {
    pub fn math(&mut self, name: Symbol, operation: MathOperation, arguments: &[Expr], ty: Type) -> Eval<Value> {
        use MathOperation::*;
        if self.mode == Mode::Incidental && !is_always_evaluated(operation) {
            return self.forbid("this mathematical function");
        }
        let values = arguments.iter().map(|argument| self.value(argument)).collect::<Eval<SmallVec<[Value; 3]>>>()?;
        let format = self.float_format(arguments.iter().map(|it| it.ty).find(|ty| ty.is_floating()).unwrap_or(ty))?;
        let result = match (operation, &*values) {
            (QuietNan | SignalingNan, &[text]) => {
                let payload = self.nan_payload(text)?;
                return Ok(Value::Float(
                    in_format!(format, F => if operation == QuietNan { F::qnan(payload) } else { F::snan(payload) }.to_bits()),
                ));
            }
            (Classify, &[ref answers @ .., Value::Float(x)]) => {
                answers.get(in_format!(format, F => classify(F::from_bits(x)))).copied()
            }
            (Scale, &[Value::Float(x), Value::Integer(exponent)]) => {
                let exponent = exponent.clamp(-(1 << 20), 1 << 20) as i32;
                Some(Value::Float(in_format!(format, F => F::from_bits(x).scalbn(exponent).to_bits())))
            }
            (SquareRoot | Inexact, _) => {
                let operands =
                    values.iter().map(|&value| self.as_float(value)).collect::<Eval<SmallVec<[u128; 2]>>>()?;
                self.charge(ELEMENTARY_COST);
                match elementary::evaluate(name.as_str(), &operands, format) {
                    Some(bits) if in_format!(format, F => F::from_bits(bits).is_infinite()) => {
                        return self.refuse(Reason::Overflow { ty });
                    }
                    result => result.map(Value::Float),
                }
            }
            _ => {
                let operands =
                    values.iter().map(|&value| self.as_float(value)).collect::<Eval<SmallVec<[u128; 3]>>>()?;
                in_format!(format, F => compute::<F>(operation, &operands))
            }
        };
        match result {
            Some(Value::Float(bits)) if !is_always_evaluated(operation) && float::is_nan(bits, format) => {
                self.refuse(Reason::NotANumber {})
            }
            Some(value @ Value::Float(_)) if !ty.is_floating() => self.convert_number(value, arguments[0].ty, ty),
            Some(value) => Ok(value),
            None => {
                self.ask(unsupported("in a constant expression, an inexact function of a 113-bit or a huge operand"))
            }
        }
    }

    /// The number that the string of `__builtin_nan` spells, if it is not empty.
    fn nan_payload(&mut self, text: Value) -> Eval<Option<u128>> {
        let (mut pointer, mut digits) = (self.as_pointer(text)?, String::new());
        while let Value::Integer(unit @ 1..) = self.read(pointer)? {
            digits.push(char::from(unit as u8));
            pointer = self.advance(pointer, 1)?;
        }
        let parsed = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
            _ if digits.is_empty() => return Ok(None),
            Some(digits) => u128::from_str_radix(digits, 16),
            None => u128::from_str_radix(&digits, if digits.starts_with('0') { 8 } else { 10 }),
        };
        parsed.map_or_else(|_| self.forbid("a NaN whose payload is not a number"), |payload| Ok(Some(payload)))
    }
}
