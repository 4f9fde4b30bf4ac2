//! Which operator some tokens spell, for the parser and for lowering. [expr.compound], [over.oper]

use crate::hir::{ArithmeticOperator, BinaryOperator, ComparisonOperator, Operator};
use crate::{Token, TokenKind as T};

/// How tightly a binary operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[rustfmt::skip]
pub(crate) enum Precedence {
    Comma, Assignment, LogicalOr, LogicalAnd, InclusiveOr, ExclusiveOr, And, Equality, Relational, ThreeWay, Shift,
    Additive, Multiplicative, PointerToMember,
}

/// The binary operator that starts with a token.
#[inline]
pub(crate) fn binary_operator(kind: T) -> Option<(BinaryOperator, Precedence)> {
    use {ArithmeticOperator as A, BinaryOperator as B, ComparisonOperator as C, Precedence as P};
    Some(match kind {
        T::DotStar => (B::DotStar, P::PointerToMember),
        T::ArrowStar => (B::ArrowStar, P::PointerToMember),
        T::Star => (B::Arithmetic(A::Multiply), P::Multiplicative),
        T::Slash => (B::Arithmetic(A::Divide), P::Multiplicative),
        T::Percent => (B::Arithmetic(A::Remainder), P::Multiplicative),
        T::Plus => (B::Arithmetic(A::Add), P::Additive),
        T::Minus => (B::Arithmetic(A::Subtract), P::Additive),
        T::Shl => (B::Arithmetic(A::ShiftLeft), P::Shift),
        T::GreaterJoined => (B::Arithmetic(A::ShiftRight), P::Shift),
        T::Spaceship => (B::Comparison(C::ThreeWay), P::ThreeWay),
        T::Less => (B::Comparison(C::Less), P::Relational),
        T::Greater => (B::Comparison(C::Greater), P::Relational),
        T::LessEq => (B::Comparison(C::LessEqual), P::Relational),
        T::GreaterEq => (B::Comparison(C::GreaterEqual), P::Relational),
        T::EqEq => (B::Comparison(C::Equal), P::Equality),
        T::BangEq => (B::Comparison(C::NotEqual), P::Equality),
        T::Amp => (B::Arithmetic(A::And), P::And),
        T::Caret => (B::Arithmetic(A::Xor), P::ExclusiveOr),
        T::Pipe => (B::Arithmetic(A::Or), P::InclusiveOr),
        T::AmpAmp => (B::LogicalAnd, P::LogicalAnd),
        T::PipePipe => (B::LogicalOr, P::LogicalOr),
        T::Eq => (B::Assign, P::Assignment),
        T::StarEq => (B::CompoundAssign(A::Multiply), P::Assignment),
        T::SlashEq => (B::CompoundAssign(A::Divide), P::Assignment),
        T::PercentEq => (B::CompoundAssign(A::Remainder), P::Assignment),
        T::PlusEq => (B::CompoundAssign(A::Add), P::Assignment),
        T::MinusEq => (B::CompoundAssign(A::Subtract), P::Assignment),
        T::ShlEq => (B::CompoundAssign(A::ShiftLeft), P::Assignment),
        T::ShrEq => (B::CompoundAssign(A::ShiftRight), P::Assignment),
        T::AmpEq => (B::CompoundAssign(A::And), P::Assignment),
        T::CaretEq => (B::CompoundAssign(A::Xor), P::Assignment),
        T::PipeEq => (B::CompoundAssign(A::Or), P::Assignment),
        T::Comma => (B::Comma, P::Comma),
        _ => return None,
    })
}

/// The operator that the tokens after `operator` spell, and how many they are. [over.oper]
pub(crate) fn operator_name(tokens: &[Token]) -> Option<(Operator, usize)> {
    use Operator as O;
    let kind = |index: usize| tokens.get(index).map_or(T::End, |token| token.kind);
    let is_array = kind(1) == T::LBracket && kind(2) == T::RBracket;
    #[rustfmt::skip]
    let operator = match kind(0) {
        T::NewKw if is_array => return Some((O::NewArray, 3)),
        T::DeleteKw if is_array => return Some((O::DeleteArray, 3)),
        T::LParen if kind(1) == T::RParen => return Some((O::Call, 2)),
        T::LBracket if kind(1) == T::RBracket => return Some((O::Subscript, 2)),
        T::GreaterJoined if kind(1) == T::Greater => return Some((O::Shr, 2)),
        T::NewKw => O::New, T::DeleteKw => O::Delete, T::CoAwaitKw => O::CoAwait, T::Arrow => O::Arrow,
        T::ArrowStar => O::ArrowStar, T::Tilde => O::Tilde, T::Bang => O::Bang, T::Plus => O::Plus,
        T::Minus => O::Minus, T::Star => O::Star, T::Slash => O::Slash, T::Percent => O::Percent,
        T::Caret => O::Caret, T::Amp => O::Amp, T::Pipe => O::Pipe, T::Shl => O::Shl, T::Eq => O::Eq,
        T::PlusEq => O::PlusEq, T::MinusEq => O::MinusEq, T::StarEq => O::StarEq, T::SlashEq => O::SlashEq,
        T::PercentEq => O::PercentEq, T::CaretEq => O::CaretEq, T::AmpEq => O::AmpEq, T::PipeEq => O::PipeEq,
        T::ShlEq => O::ShlEq, T::ShrEq => O::ShrEq, T::EqEq => O::EqEq, T::BangEq => O::BangEq,
        T::Less => O::Less, T::Greater => O::Greater, T::LessEq => O::LessEq, T::GreaterEq => O::GreaterEq,
        T::Spaceship => O::Spaceship, T::AmpAmp => O::AmpAmp, T::PipePipe => O::PipePipe,
        T::PlusPlus => O::PlusPlus, T::MinusMinus => O::MinusMinus, T::Comma => O::Comma,
        _ => return None,
    };
    Some((operator, 1))
}
