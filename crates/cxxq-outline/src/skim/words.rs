//! The classes of words that the skimmer needs beyond the parser's.

use cxxq_base::{Symbol, sym};
use cxxq_syntax::TokenKind::{self, *};
use cxxq_syntax::hir::TypeTransform;
pub(super) use cxxq_syntax::words::{is_final, is_nullability, is_qualifier, is_virt_specifier};
use cxxq_syntax::words::{is_fundamental, is_modifier};

/// The keywords that name a type, or part of one. [dcl.type.simple]
pub(super) fn is_type_keyword(kind: TokenKind) -> bool {
    is_fundamental(kind) || kind == AutoKw
}

pub(super) fn is_class_key(kind: TokenKind) -> bool {
    matches!(kind, ClassKw | StructKw | UnionKw)
}

/// The decl-specifiers that start with a keyword and give no type. [dcl.spec]
pub(super) fn is_plain_specifier(kind: TokenKind) -> bool {
    is_modifier(kind) || matches!(kind, ExplicitKw | ExtensionKw)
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

/// Whether the word and a parenthesized operand make a type.
pub(super) fn is_type_operator(word: Symbol) -> bool {
    let text = word.as_str();
    word == sym::BIT_INT || text.starts_with("__") && TypeTransform::from_text(text).is_some()
}
