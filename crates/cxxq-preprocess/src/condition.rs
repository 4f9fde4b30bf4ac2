//! Evaluates the condition of `#if`, once its macros and its `defined` operators have been replaced. [cpp.cond]

mod literal;

use cxxq_syntax::TokenKind::{self, *};

pub(crate) use self::literal::integer_value;
use self::literal::{character, integer};
use crate::token::PpToken;
use crate::{Expectation, Limit, Problem};

/// A problem, with the token where it shows.
type Fault = (Problem, PpToken);
type Outcome = Result<Value, Fault>;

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

pub(crate) fn evaluate(tokens: &[PpToken], signedness: Signedness) -> Result<bool, Fault> {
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

    fn expect(&mut self, kind: TokenKind, what: Expectation) -> Result<(), Fault> {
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

    /// Operands joined by operators whose precedence is at least `weakest`.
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
