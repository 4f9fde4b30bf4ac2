//! Preprocessing tokens, as they travel through macro replacement. [lex.pptoken]

use cxxq_base::{Symbol, sym};
use cxxq_syntax::TokenKind;

use crate::chunk::Written;

#[derive(Clone, Copy, Debug)]
pub(crate) struct PpToken {
    /// Keywords already have their kinds. `GreaterJoined` is the whole of `>>`.
    pub(crate) kind: TokenKind,
    pub(crate) role: Role,
    pub(crate) follows_space: bool,
    pub(crate) text: Symbol,
    pub(crate) written: Written,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// An identifier or keyword, which may name a macro.
    Name,
    /// A name that was met inside its own replacement, and is never replaced. [cpp.rescan]
    Painted,
    /// A `#` that starts a line of the file.
    DirectiveStart,
    Other,
    /// Stands for an empty operand of `##`. [cpp.concat]
    Placemarker,
    /// Marks where the replacement of the macro named `text` ends.
    EndOfReplacement,
    /// The end of the file, of a directive or of an argument.
    End,
}

impl PpToken {
    pub(crate) const END: Self = Self::marker(Role::End, sym::EMPTY);

    pub(crate) const fn marker(role: Role, text: Symbol) -> Self {
        Self { kind: TokenKind::End, role, follows_space: false, text, written: Written::NOWHERE }
    }

    pub(crate) fn synthesized(kind: TokenKind, text: Symbol) -> Self {
        Self { kind, ..Self::marker(Role::Other, text) }
    }

    pub(crate) fn is_name(self) -> bool {
        matches!(self.role, Role::Name | Role::Painted)
    }

    pub(crate) fn is_end(self) -> bool {
        self.role == Role::End
    }

    /// The spelling, for a message that says what was found.
    pub(crate) fn found(self) -> Option<Symbol> {
        (!self.is_end()).then_some(self.text)
    }

    /// What stands between the quotes of a string literal without prefix or suffix.
    pub(crate) fn plain_string(self) -> Option<&'static str> {
        self.text.as_str().strip_prefix('"')?.strip_suffix('"').filter(|_| self.kind == TokenKind::String)
    }
}

/// Appends `text` as it must be written inside a string literal.
pub(crate) fn push_escaped(literal: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '"' | '\\' => literal.extend(['\\', character]),
            '\n' => literal.push_str("\\n"),
            _ => literal.push(character),
        }
    }
}

/// Undoes `\"` and `\\`, and no other escape. [cpp.pragma.op]
pub(crate) fn destringize(inside: &str) -> String {
    let mut characters = inside.chars().peekable();
    let mut text = String::with_capacity(inside.len());
    while let Some(character) = characters.next() {
        text.push(characters.next_if(|next| character == '\\' && matches!(next, '"' | '\\')).unwrap_or(character));
    }
    text
}
