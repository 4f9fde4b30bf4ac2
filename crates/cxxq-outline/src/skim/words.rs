//! Classes of keywords, and the identifiers that the compilers treat as keywords.

use cxxq_base::Symbol;
use cxxq_syntax::TokenKind::{self, *};
use cxxq_syntax::hir::TypeTransform;

/// The keywords that name a type, or part of one. [dcl.type.simple]
#[rustfmt::skip]
pub(super) fn is_type_keyword(kind: TokenKind) -> bool {
    matches!(
        kind,
        AutoKw | BoolKw | CharKw | Char8Kw | Char16Kw | Char32Kw | DoubleKw | FloatKw | IntKw | LongKw | ShortKw
            | SignedKw | UnsignedKw | VoidKw | WcharKw | Int128Kw | Float128Kw | Float16Kw | BFloat16Kw
    )
}

pub(super) fn is_class_key(kind: TokenKind) -> bool {
    matches!(kind, ClassKw | StructKw | UnionKw)
}

pub(super) fn is_qualifier(kind: TokenKind) -> bool {
    matches!(kind, ConstKw | VolatileKw | RestrictKw)
}

/// The decl-specifiers that are one keyword and give no type. [dcl.spec]
#[rustfmt::skip]
pub(super) fn is_plain_specifier(kind: TokenKind) -> bool {
    is_qualifier(kind) || matches!(
        kind,
        TypedefKw | FriendKw | StaticKw | ExternKw | ThreadLocalKw | GnuThreadKw | MutableKw | RegisterKw | InlineKw
            | VirtualKw | ExplicitKw | ConstexprKw | ConstevalKw | ConstinitKw | ExtensionKw | ComplexKw
    )
}

/// The keywords that, outside brackets, cannot stand in an expression or a type.
#[rustfmt::skip]
pub(super) fn only_starts_declaration(kind: TokenKind) -> bool {
    matches!(
        kind,
        NamespaceKw | UsingKw | TypedefKw | ExternKw | FriendKw | VirtualKw | InlineKw | ExplicitKw | StaticAssertKw
            | ConceptKw | PublicKw | ProtectedKw | PrivateKw
    )
}

/// Whether the keyword is more likely to start a declaration than to continue one whose declarator has ended.
pub(super) fn starts_declaration(kind: TokenKind) -> bool {
    is_type_keyword(kind)
        || is_class_key(kind)
        || is_plain_specifier(kind)
        || only_starts_declaration(kind)
        || matches!(kind, EnumKw | TemplateKw | TypenameKw | DecltypeKw)
}

pub(super) fn is_nullability(word: Symbol) -> bool {
    matches!(word.as_str(), "_Nonnull" | "_Nullable" | "_Null_unspecified" | "_Nullable_result")
}

/// Whether the word and a parenthesized operand make a type.
pub(super) fn is_type_operator(word: Symbol) -> bool {
    let text = word.as_str();
    text == "_BitInt" || text.starts_with("__") && TypeTransform::from_text(text).is_some()
}
