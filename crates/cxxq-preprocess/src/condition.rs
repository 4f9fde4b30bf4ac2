//! Evaluates the condition of `#if`, once its macros and its `defined` operators have been replaced. [cpp.cond]

use cxxq_syntax::TokenKind::{self, *};

use crate::token::PpToken;
use crate::{Expectation, Limit, Problem};

/// A problem, with the token where it shows.
type Outcome = Result<Value, (Problem, PpToken)>;

/// An `intmax_t` or a `uintmax_t`.
#[derive(Clone, Copy)]
struct Value {
    bits: u64,
    is_unsigned: bool,
}

impl Value {
    fn signed(value: impl Into<i64>) -> Self {
        Self { bits: value.into() as u64, is_unsigned: false }
    }

    /// The mathematical value.
    fn number(self) -> i128 {
        if self.is_unsigned { self.bits.into() } else { (self.bits as i64).into() }
    }
}

/// Which character types of the target are unsigned.
#[derive(Clone, Copy, Default)]
pub(crate) struct Signedness {
    pub(crate) char_is_unsigned: bool,
    pub(crate) wchar_is_unsigned: bool,
}

pub(crate) fn evaluate(tokens: &[PpToken], signedness: Signedness) -> Result<bool, (Problem, PpToken)> {
    let mut evaluator = Evaluator { rest: tokens, signedness, depth: 0 };
    let value = evaluator.expression(true)?;
    evaluator.expect(End, Expectation::Operator)?;
    Ok(value.bits != 0)
}

struct Evaluator<'a> {
    rest: &'a [PpToken],
    signedness: Signedness,
    depth: usize,
}

fn precedence(operator: TokenKind) -> Option<u8> {
    Some(match operator {
        PipePipe => 1,
        AmpAmp => 2,
        Pipe => 3,
        Caret => 4,
        Amp => 5,
        EqEq | BangEq => 6,
        Less | Greater | LessEq | GreaterEq => 7,
        Shl | GreaterJoined => 8,
        Plus | Minus => 9,
        Star | Slash | Percent => 10,
        _ => return None,
    })
}

/// In each rule, `is_live` is false within an operand that is not evaluated.
impl Evaluator<'_> {
    fn peek(&self) -> PpToken {
        self.rest.first().copied().unwrap_or(PpToken::END)
    }

    fn next(&mut self) -> PpToken {
        self.rest.split_off_first().copied().unwrap_or(PpToken::END)
    }

    fn expect(&mut self, kind: TokenKind, what: Expectation) -> Result<(), (Problem, PpToken)> {
        let token = self.next();
        if token.kind == kind { Ok(()) } else { Err((Problem::Expected { what, found: token.found() }, token)) }
    }

    fn nested(&mut self, rule: fn(&mut Self, bool) -> Outcome, is_live: bool) -> Outcome {
        if self.depth == Limit::Nesting.value() {
            return Err((Problem::LimitExceeded(Limit::Nesting), self.peek()));
        }
        self.depth += 1;
        let outcome = rule(self, is_live);
        self.depth -= 1;
        outcome
    }

    fn expression(&mut self, is_live: bool) -> Outcome {
        loop {
            let value = self.conditional(is_live)?;
            if self.peek().kind != Comma {
                return Ok(value);
            }
            self.next();
        }
    }

    fn conditional(&mut self, is_live: bool) -> Outcome {
        let condition = self.binary(1, is_live)?;
        if self.peek().kind != Question {
            return Ok(condition);
        }
        self.next();
        let holds = condition.bits != 0;
        let first = self.nested(Self::expression, is_live && holds)?;
        self.expect(Colon, Expectation::Colon)?;
        let second = self.nested(Self::conditional, is_live && !holds)?;
        Ok(Value {
            bits: if holds { first.bits } else { second.bits },
            is_unsigned: first.is_unsigned || second.is_unsigned,
        })
    }

    fn binary(&mut self, weakest: u8, is_live: bool) -> Outcome {
        let mut left = self.unary(is_live)?;
        while let Some(level) = precedence(self.peek().kind).filter(|&level| level >= weakest) {
            let operator = self.next();
            let is_decided = matches!((operator.kind, left.bits), (AmpAmp, 0) | (PipePipe, 1..));
            let right = self.binary(level + 1, is_live && !is_decided)?;
            if is_live && matches!(operator.kind, Slash | Percent) && right.bits == 0 {
                return Err((Problem::DivisionByZero, operator));
            }
            left = apply(operator.kind, left, right);
        }
        Ok(left)
    }

    fn unary(&mut self, is_live: bool) -> Outcome {
        let token = self.next();
        let invalid = || (Problem::InvalidConstant(token.text), token);
        match token.kind {
            Plus | Minus | Tilde | Bang => self.nested(Self::unary, is_live).map(|operand| match token.kind {
                Minus => Value { bits: operand.bits.wrapping_neg(), ..operand },
                Tilde => Value { bits: !operand.bits, ..operand },
                Bang => Value::signed(operand.bits == 0),
                _ => operand,
            }),
            LParen => {
                let value = self.nested(Self::expression, is_live)?;
                self.expect(RParen, Expectation::ClosingParenthesis)?;
                Ok(value)
            }
            Number => integer(token.text.as_str()).ok_or_else(invalid),
            Character => character(token.text.as_str(), self.signedness).ok_or_else(invalid),
            _ if token.is_name() => Ok(Value::signed(token.kind == TrueKw)),
            _ => Err((Problem::Expected { what: Expectation::Operand, found: token.found() }, token)),
        }
    }
}

/// Overflow wraps and a negative count shifts the other way, as in GCC.
fn apply(operator: TokenKind, left: Value, right: Value) -> Value {
    if matches!(operator, Shl | GreaterJoined) {
        let count = right.number().unsigned_abs().min(64) as u32;
        let is_leftwards = (operator == Shl) == (right.number() >= 0);
        let shifted = if is_leftwards { left.number() << count } else { left.number() >> count };
        return Value { bits: shifted as u64, ..left };
    }
    let is_unsigned = left.is_unsigned || right.is_unsigned;
    let [a, b] = [left, right].map(|operand| Value { is_unsigned, ..operand }.number());
    let arithmetic = |number: i128| Value { bits: number as u64, is_unsigned };
    match operator {
        Star => arithmetic(a.wrapping_mul(b)),
        Slash => arithmetic(a.checked_div(b).unwrap_or(0)),
        Percent => arithmetic(a.checked_rem(b).unwrap_or(0)),
        Plus => arithmetic(a + b),
        Minus => arithmetic(a - b),
        Amp => arithmetic(a & b),
        Caret => arithmetic(a ^ b),
        Pipe => arithmetic(a | b),
        Less => Value::signed(a < b),
        Greater => Value::signed(a > b),
        LessEq => Value::signed(a <= b),
        GreaterEq => Value::signed(a >= b),
        EqEq => Value::signed(a == b),
        BangEq => Value::signed(a != b),
        AmpAmp => Value::signed(a != 0 && b != 0),
        _ => Value::signed(a != 0 || b != 0),
    }
}

/// [lex.icon]
fn integer(spelling: &str) -> Option<Value> {
    let number = spelling.trim_end_matches(['u', 'U', 'l', 'L', 'z', 'Z']);
    let suffix = &spelling[number.len()..];
    let size = suffix.strip_prefix(['u', 'U']).or_else(|| suffix.strip_suffix(['u', 'U']));
    if !matches!(size.unwrap_or(suffix), "" | "l" | "L" | "ll" | "LL" | "z" | "Z") {
        return None;
    }
    let (radix, digits) = match number.as_bytes() {
        [b'0', b'x' | b'X', _, ..] => (16, &number[2..]),
        [b'0', b'b' | b'B', _, ..] => (2, &number[2..]),
        [b'0', ..] => (8, number),
        _ => (10, number),
    };
    let mut digits = digits.chars().filter(|&digit| digit != '\'');
    let bits = digits
        .try_fold(0u64, |bits, digit| bits.checked_mul(radix.into())?.checked_add(digit.to_digit(radix)?.into()))?;
    Some(Value { bits, is_unsigned: size.is_some() || i64::try_from(bits).is_err() })
}

/// The value of an integer literal, for a pragma.
pub(crate) fn integer_value(token: PpToken) -> Option<u64> {
    (token.kind == Number).then(|| integer(token.text.as_str()))?.map(|value| value.bits)
}

/// [lex.ccon]
fn character(spelling: &str, signedness: Signedness) -> Option<Value> {
    let (prefix, mut rest) = spelling.strip_suffix('\'')?.split_once('\'')?;
    let mut units = Vec::new();
    while !rest.is_empty() {
        let (unit, is_code_point) = c_char(&mut rest)?;
        if is_code_point && matches!(prefix, "" | "u8") {
            units.extend(char::from_u32(unit)?.encode_utf8(&mut [0; 4]).bytes().map(u32::from));
        } else {
            units.push(unit);
        }
    }
    let unsigned = |unit: u32| Value { bits: unit.into(), is_unsigned: true };
    Some(match (prefix, &units[..]) {
        ("", &[unit]) if signedness.char_is_unsigned => unsigned(unit & 0xff),
        ("", &[unit]) => Value::signed(unit as i8),
        ("", [_, ..]) => Value::signed(units.iter().fold(0, |value, unit| value << 8 | unit & 0xff) as i32),
        ("L", &[unit]) if !signedness.wchar_is_unsigned => Value::signed(unit as i32),
        (_, &[unit]) => unsigned(unit),
        _ => return None,
    })
}

/// Reads one character or escape sequence, and tells whether its value is a code point rather than a code unit.
fn c_char(rest: &mut &str) -> Option<(u32, bool)> {
    let mut characters = rest.chars();
    let first = characters.next()?;
    let escape = characters.as_str();
    let letter = if first == '\\' { characters.next() } else { None };
    *rest = characters.as_str();
    let (radix, longest) = match letter {
        None => return Some((first.into(), true)),
        Some('0'..='7') => {
            *rest = escape;
            (8, 3)
        }
        Some('o') => (8, 0),
        Some('x') => (16, usize::MAX),
        Some('u') => (16, 4),
        Some('U') => (16, 8),
        Some(letter) => {
            let control = "abefnrtv".find(letter).map(|index| b"\x07\x08\x1b\x0c\n\r\t\x0b"[index].into());
            return Some((control.unwrap_or(letter.into()), true));
        }
    };
    let digits;
    (digits, *rest) = match rest.strip_prefix('{') {
        Some(delimited) => delimited.split_once('}')?,
        None => rest.split_at(rest.chars().take(longest).take_while(|digit| digit.is_digit(radix)).count()),
    };
    Some((u32::from_str_radix(digits, radix).ok()?, matches!(letter, Some('u' | 'U'))))
}
