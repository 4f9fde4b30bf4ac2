//! Which words are keywords or operators in a dialect. [lex.key] [lex.digraph]

use cxxq_base::{Dialect, Edition};

use crate::TokenKind::{self, *};

/// Further spellings, in every dialect.
const ALTERNATIVES: &[(TokenKind, &str)] = &[
    (AmpAmp, "and"),
    (AmpEq, "and_eq"),
    (Amp, "bitand"),
    (Pipe, "bitor"),
    (Tilde, "compl"),
    (Bang, "not"),
    (BangEq, "not_eq"),
    (PipePipe, "or"),
    (PipeEq, "or_eq"),
    (Caret, "xor"),
    (CaretEq, "xor_eq"),
    (AlignasKw, "_Alignas"),
    (AlignofKw, "_Alignof"),
    (GnuAlignofKw, "__alignof"),
    (AsmKw, "__asm"),
    (AsmKw, "__asm__"),
    (AttributeKw, "__attribute"),
    (AutoKw, "__auto_type"),
    (Char16Kw, "__char16_t"),
    (Char32Kw, "__char32_t"),
    (ComplexKw, "__complex"),
    (ComplexKw, "__complex__"),
    (ConstKw, "__const"),
    (ConstKw, "__const__"),
    (ConstinitKw, "__constinit"),
    (DecltypeKw, "__decltype"),
    (ImagKw, "__imag"),
    (InlineKw, "__inline"),
    (InlineKw, "__inline__"),
    (Int128Kw, "__int128__"),
    (NullptrKw, "__nullptr"),
    (RealKw, "__real"),
    (RestrictKw, "__restrict__"),
    (SignedKw, "__signed"),
    (SignedKw, "__signed__"),
    (StaticAssertKw, "_Static_assert"),
    (GnuThreadKw, "_Thread_local"),
    (TypeofKw, "__typeof"),
    (VolatileKw, "__volatile"),
    (VolatileKw, "__volatile__"),
];

/// Whether the primary spelling of `kind` is reserved.
fn is_reserved(kind: TokenKind, dialect: &Dialect) -> bool {
    match kind {
        AlignasKw | AlignofKw | Char16Kw | Char32Kw | ConstexprKw | DecltypeKw | NoexceptKw | NullptrKw
        | StaticAssertKw | ThreadLocalKw => dialect.edition >= Edition::Cxx11,
        ConceptKw | RequiresKw => dialect.concepts,
        CoAwaitKw | CoReturnKw | CoYieldKw => dialect.coroutines,
        ConstevalKw | ConstinitKw => dialect.edition >= Edition::Cxx20,
        Char8Kw => dialect.char8,
        _ => true,
    }
}

/// Every word that is not an identifier in the dialect, with the kind of token that it is.
pub fn keywords(dialect: &Dialect) -> impl Iterator<Item = (TokenKind, &'static str)> {
    let primary = TokenKind::FIXED.iter().filter(move |(kind, _)| kind.is_keyword() && is_reserved(*kind, dialect));
    primary.chain(ALTERNATIVES).copied().chain(dialect.gnu.then_some((TypeofKw, "typeof")))
}

/// The kind of `word`, unless it is an identifier. To classify many words, build a table from [`keywords`].
pub fn keyword(word: &str, dialect: &Dialect) -> Option<TokenKind> {
    keywords(dialect).find(|(_, text)| *text == word).map(|(kind, _)| kind)
}
