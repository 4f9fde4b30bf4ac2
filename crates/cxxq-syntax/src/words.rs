//! Classes of keywords, the identifiers that act as keywords, and the names of operators: what the parser shares with
//! those who read tokens without it. [lex.key], [over.oper]

use cxxq_base::{Symbol, sym};

use crate::hir::Operator;
use crate::{Token, TokenKind as T};

/// A keyword that names a type, alone or with others. [dcl.type.simple]
#[inline]
#[rustfmt::skip]
pub fn is_fundamental(kind: T) -> bool {
    matches!(
        kind,
        T::VoidKw | T::BoolKw | T::CharKw | T::Char8Kw | T::Char16Kw | T::Char32Kw | T::WcharKw | T::ShortKw | T::IntKw
            | T::LongKw | T::SignedKw | T::UnsignedKw | T::FloatKw | T::DoubleKw | T::Int128Kw | T::Float128Kw
            | T::Float16Kw | T::BFloat16Kw
    )
}

#[inline]
pub fn is_qualifier(kind: T) -> bool {
    matches!(kind, T::ConstKw | T::VolatileKw | T::RestrictKw)
}

/// A specifier of one token that names no type. [dcl.spec]
#[inline]
#[rustfmt::skip]
pub fn is_modifier(kind: T) -> bool {
    is_qualifier(kind) || matches!(
        kind,
        T::TypedefKw | T::FriendKw | T::StaticKw | T::ExternKw | T::ThreadLocalKw | T::GnuThreadKw | T::MutableKw
            | T::RegisterKw | T::InlineKw | T::VirtualKw | T::ConstexprKw | T::ConstevalKw | T::ConstinitKw
            | T::ComplexKw
    )
}

/// Clang's qualifiers of pointers.
#[inline]
pub fn is_nullability(word: Symbol) -> bool {
    matches!(word, sym::NONNULL | sym::NULLABLE | sym::NULLABLE_RESULT | sym::NULL_UNSPECIFIED)
}

/// In the standard's spelling or GNU's.
#[inline]
pub fn is_final(word: Symbol) -> bool {
    matches!(word, sym::FINAL | sym::GNU_FINAL)
}

/// [class.mem.general]
#[inline]
pub fn is_virt_specifier(word: Symbol) -> bool {
    is_final(word) || word == sym::OVERRIDE
}

/// The operator that the tokens after `operator` spell, and how many they are. [over.oper]
pub fn operator_name(tokens: &[Token]) -> Option<(Operator, usize)> {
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

/// The first suffix among the tokens after `operator`: that of a string, or an identifier. [over.literal]
pub fn literal_operator_suffix(tokens: &[Token]) -> Option<Symbol> {
    tokens.iter().filter_map(|token| token.text.as_str().rsplit('"').next()).find(|it| !it.is_empty()).map(Symbol::new)
}
