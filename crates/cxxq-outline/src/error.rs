//! The mistakes that lie in no item, so that no parse of an item can report them.

use std::fmt;

use cxxq_syntax::TokenKind;
use cxxq_syntax::hir::SyntaxErrorKind;

use crate::{Position, Provenance};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutlineError {
    pub kind: OutlineErrorKind,
    pub at: Position,
    pub provenance: Provenance,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutlineErrorKind {
    /// At the `{` of a namespace, a linkage block or a class, or at any in a system header.
    UnclosedBrace,
    UnmatchedBrace,
    ReopenedAsInline,
    UnknownLanguage,
    /// The members of this class are not outlined. It is a limit, and no mistake in the code.
    NestedTooDeeply,
}

impl OutlineErrorKind {
    /// The standard's stable name for the rule.
    pub fn rule(self) -> &'static str {
        match self {
            Self::UnclosedBrace | Self::UnmatchedBrace => "gram",
            Self::ReopenedAsInline => "namespace.def",
            Self::UnknownLanguage => "dcl.link",
            Self::NestedTooDeeply => "implimits",
        }
    }

    /// The same in the parser's terms.
    pub fn as_syntax_error(self) -> SyntaxErrorKind {
        match self {
            Self::UnclosedBrace => SyntaxErrorKind::ExpectedToken(TokenKind::RBrace),
            Self::UnmatchedBrace => SyntaxErrorKind::Invalid("a `}` that closes nothing"),
            Self::ReopenedAsInline => SyntaxErrorKind::Invalid("`inline` on a namespace first defined without it"),
            Self::UnknownLanguage => SyntaxErrorKind::Invalid("a language linkage other than \"C\" and \"C++\""),
            Self::NestedTooDeeply => SyntaxErrorKind::Unsupported("a class nested this deeply"),
        }
    }
}

impl fmt::Display for OutlineErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnclosedBrace => "this `{` has no matching `}`",
            Self::UnmatchedBrace => "this `}` closes nothing",
            Self::ReopenedAsInline => "this namespace cannot become inline: it was first defined without `inline`",
            Self::UnknownLanguage => "unknown language linkage: it must be \"C\" or \"C++\"",
            Self::NestedTooDeeply => "this class is nested too deeply to be analysed: the limit is 256 classes",
        })
    }
}
