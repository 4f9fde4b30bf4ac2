//! The lossless syntax tree of one file.

use crate::SyntaxKind;

/// Ties rowan's untyped trees to `SyntaxKind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cpp {}

impl rowan::Language for Cpp {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        SyntaxKind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

pub type SyntaxNode = rowan::SyntaxNode<Cpp>;
pub type SyntaxToken = rowan::SyntaxToken<Cpp>;
pub type SyntaxElement = rowan::SyntaxElement<Cpp>;
