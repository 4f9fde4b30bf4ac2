//! Which binary operator a token spells, for the parser and for lowering. [expr.compound]

use crate::TokenKind as T;
use crate::hir::{ArithmeticOperator, BinaryOperator, ComparisonOperator};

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
