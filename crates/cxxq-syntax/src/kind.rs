//! The kinds of the tokens, trivia and nodes of a syntax tree.

#[rustfmt::skip]
mod generated;

pub use generated::SyntaxKind;

use crate::TokenKind;

impl SyntaxKind {
    /// Text of the file that is not a token of the grammar.
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Whitespace | Self::Comment | Self::Directive | Self::Inactive | Self::MacroCall)
    }
}

impl From<TokenKind> for SyntaxKind {
    fn from(kind: TokenKind) -> Self {
        Self::ALL[kind as usize]
    }
}
