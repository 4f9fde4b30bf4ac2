//! Integer and floating-point literals, with GNU's suffixes. [lex.icon], [lex.fcon]

use std::borrow::Cow;

use cxxq_base::FloatFormat;

use super::{LiteralProblem as Problem, format_of};
use crate::consteval::{ConstantData, float};
use crate::prelude::*;

/// A preprocessing number that has the form of a literal.
pub(super) struct Number {
    /// All but the suffix.
    pub body: &'static str,
    pub suffix: &'static str,
    pub is_floating: bool,
    radix: u32,
}

/// The end of the digits, with separators between them, that start at `from`.
fn skip_digits(text: &[u8], from: usize, radix: u32) -> usize {
    let is_digit = |at: usize| text.get(at).is_some_and(|&byte| char::from(byte).is_digit(radix));
    let mut at = from;
    while is_digit(at) || (at > from && text.get(at) == Some(&b'\'') && is_digit(at + 1)) {
        at += 1;
    }
    at
}

impl Number {
    /// The error says what is wrong with it.
    fn parse(text: &'static str) -> Result<Self, &'static str> {
        let bytes = text.as_bytes();
        let (radix, start) = match bytes {
            [b'0', b'x' | b'X', ..] => (16, 2),
            [b'0', b'b' | b'B', b'0'..=b'9', ..] => (2, 2),
            _ => (10, 0),
        };
        let mut end = skip_digits(bytes, start, radix.max(10));
        let has_point = radix != 2 && bytes.get(end) == Some(&b'.');
        if has_point {
            end = skip_digits(bytes, end + 1, radix);
        }
        if matches!(&text[start..end], "" | ".") {
            return Err("it has no digits");
        }
        let marker = if radix == 16 { b'p' } else { b'e' };
        let has_exponent = radix != 2 && bytes.get(end).is_some_and(|byte| byte.eq_ignore_ascii_case(&marker));
        if has_exponent {
            let digits = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
            end = skip_digits(bytes, digits, 10);
            if end == digits {
                return Err("its exponent has no digits");
            }
        } else if has_point && radix == 16 {
            return Err("a hexadecimal floating-point literal needs an exponent");
        }
        let (body, suffix) = text.split_at(end);
        if suffix.contains(['\'', '.', '+', '-']) {
            return Err("what follows its digits is not a suffix");
        }
        let is_floating = has_point || has_exponent;
        let radix = if radix == 10 && !is_floating && body.starts_with('0') { 8 } else { radix };
        if radix < 10 && body[start..].chars().any(|digit| digit != '\'' && !digit.is_digit(radix)) {
            return Err("it has a digit that its base does not");
        }
        Ok(Self { body, suffix, is_floating, radix })
    }

    pub(super) fn integer_value(&self) -> Outcome<u64> {
        let digits = if matches!(self.radix, 2 | 16) { &self.body[2..] } else { self.body };
        let mut digits = digits.chars().filter_map(|digit| digit.to_digit(self.radix));
        let value =
            digits.try_fold(0u64, |value, digit| value.checked_mul(self.radix.into())?.checked_add(digit.into()));
        Ok(value.ok_or(Problem::IntegerTooLarge {})?)
    }

    /// The bits of the nearest value, and whether it overflowed.
    fn floating_value(&self, format: FloatFormat) -> Option<(u128, bool)> {
        let digits = if self.body.contains('\'') { Cow::Owned(self.body.replace('\'', "")) } else { self.body.into() };
        float::parse(&digits, format)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Length {
    Plain,
    Long,
    LongLong,
    Size,
}

/// The length that an integer-suffix asks for, and whether it has a `u`.
fn integer_suffix(suffix: &str) -> Option<(Length, bool)> {
    let signed_part = suffix.strip_prefix(['u', 'U']).or_else(|| suffix.strip_suffix(['u', 'U']));
    let length = match signed_part.unwrap_or(suffix) {
        "" => Length::Plain,
        "l" | "L" => Length::Long,
        "ll" | "LL" => Length::LongLong,
        "z" | "Z" => Length::Size,
        _ => return None,
    };
    Some((length, signed_part.is_some()))
}

fn floating_suffix(db: &Db, suffix: &str) -> Option<Type> {
    let ty = match suffix {
        "" => Type::DOUBLE,
        "f" | "F" => Type::FLOAT,
        "l" | "L" | "w" | "W" => Type::LONG_DOUBLE,
        "q" | "Q" => Type::FLOAT128,
        "f16" | "F16" => Type::FLOAT16,
        "bf16" | "BF16" => Type::BFLOAT16,
        "f32" | "F32" => Type::FLOAT32,
        "f32x" | "F32x" => Type::FLOAT32X,
        "f64" | "F64" => Type::FLOAT64,
        "f64x" | "F64x" => Type::FLOAT64X,
        "f128" | "F128" => Type::EXTENDED_FLOAT128,
        _ => return None,
    };
    (db.available_float(ty) == ty).then_some(ty)
}

/// The signed and unsigned integer types of each rank that a literal may have.
const RANKS: [(Type, Type); 3] =
    [(Type::INT, Type::UNSIGNED_INT), (Type::LONG, Type::UNSIGNED_LONG), (Type::LONG_LONG, Type::UNSIGNED_LONG_LONG)];

impl Checker<'_> {
    pub(crate) fn number_literal(&mut self, text: Symbol, span: Span) -> Outcome<Expr> {
        let number = Number::parse(text.as_str()).map_err(|why| Problem::MalformedNumber { text, why })?;
        match (number.radix, number.is_floating) {
            (2, _) => self.feature_of(Edition::Cxx14, "a binary literal", span)?,
            (16, true) => self.feature_of(Edition::Cxx17, "a hexadecimal floating-point literal", span)?,
            _ => {}
        }
        if let Some(literal) = self.real_literal(&number, number.suffix, span)? {
            return Ok(literal);
        }
        let suffix = Symbol::new(number.suffix);
        if let Some(call) = self.user_defined_number(&number, suffix, span)? {
            return Ok(call);
        }
        match self.imaginary_literal(&number, span)? {
            Some(literal) => Ok(literal),
            None if self.since(Edition::Cxx11) => Err(Problem::NoLiteralOperator { suffix }.into()),
            None => Err(Problem::MalformedNumber { text, why: "its suffix is unknown" }.into()),
        }
    }

    /// `None` if `suffix` is not one of the language's.
    fn real_literal(&mut self, number: &Number, suffix: &str, span: Span) -> Outcome<Option<Expr>> {
        if number.is_floating {
            floating_suffix(self.db, suffix).map(|ty| self.floating_literal(number, ty, span)).transpose()
        } else {
            integer_suffix(suffix)
                .map(|(length, unsigned)| self.integer_literal(number, length, unsigned, span))
                .transpose()
        }
    }

    fn integer_literal(&mut self, number: &Number, length: Length, unsigned: bool, span: Span) -> Outcome<Expr> {
        let value = i128::from(number.integer_value()?);
        let ranks = match length {
            Length::Plain => 0..3,
            Length::Long => 1..3,
            Length::LongLong => 2..3,
            Length::Size => {
                self.feature_of(Edition::Cxx23, "the suffix 'z'", span)?;
                let rank = RANKS.iter().position(|&(_, unsigned)| unsigned == self.db.size_type()).unwrap_or(0);
                rank..rank + 1
            }
        };
        let may_be_unsigned = unsigned || number.radix != 10;
        let allowed = |&(a, b): &(Type, Type)| [(!unsigned).then_some(a), may_be_unsigned.then_some(b)];
        let fits = |&ty: &Type| format_of(self.db, ty).wrap(value) == value;
        let ty = match RANKS[ranks].iter().flat_map(allowed).flatten().find(fits) {
            Some(ty) => ty,
            None if length == Length::Size => return Err(Problem::IntegerTooLarge {}.into()),
            None => {
                self.extension(Problem::IntegerOnlyFitsUnsigned {}, span)?;
                Type::UNSIGNED_LONG_LONG
            }
        };
        if length == Length::LongLong {
            self.feature_of(Edition::Cxx11, "'long long'", span)?;
        }
        Ok(Expr::prvalue(ExprKind::Literal(value), ty, span))
    }

    pub(super) fn floating_literal(&mut self, number: &Number, ty: Type, span: Span) -> Outcome<Expr> {
        let value = ty.float_format(&self.db.target).and_then(|format| number.floating_value(format));
        let malformed = || Problem::MalformedNumber { text: Symbol::new(number.body), why: "it has no value" };
        let (bits, overflowed) = value.ok_or_else(malformed)?;
        if overflowed {
            self.extension(Problem::FloatingTooLarge { ty }, span)?;
        }
        Ok(Expr::prvalue(ExprKind::Constant(Constant::intern(ConstantData::Float(bits))), ty, span))
    }

    /// GNU's `2i` and `1.5fj`, of a `_Complex` type.
    fn imaginary_literal(&mut self, number: &Number, span: Span) -> Outcome<Option<Expr>> {
        const MARKS: [char; 4] = ['i', 'I', 'j', 'J'];
        let Some(suffix) = number.suffix.strip_prefix(MARKS).or_else(|| number.suffix.strip_suffix(MARKS)) else {
            return Ok(None);
        };
        let Some(imaginary) = self.real_literal(number, suffix, span)? else { return Ok(None) };
        self.silent_extension("an imaginary literal", span)?;
        let (real, ty) =
            (Expr::prvalue(ExprKind::Zero, imaginary.ty, span), Type::new(TypeKind::Complex(imaginary.ty)));
        Ok(Some(Expr::prvalue(ExprKind::Array { elements: [real, imaginary].into(), filler: None }, ty, span)))
    }
}
