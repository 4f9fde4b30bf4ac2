//! Looks at single tokens, and keeps account of how far and how often they are read.

use cxxq_base::{Symbol, sym};
use cxxq_syntax::TokenKind::{self, End};

use super::Skimmer;

impl Skimmer<'_> {
    #[inline]
    pub(super) fn kind(&self, at: usize) -> TokenKind {
        match self.tokens.get(at) {
            Some(token) => token.kind,
            None => {
                self.saw_end.set(true);
                End
            }
        }
    }

    /// The kind of the token before `at`.
    #[inline]
    pub(super) fn before(&self, at: usize) -> TokenKind {
        self.tokens.get(at.wrapping_sub(1)).map_or(End, |token| token.kind)
    }

    #[inline]
    pub(super) fn text(&self, at: usize) -> Symbol {
        self.tokens.get(at).map_or(sym::EMPTY, |token| token.text)
    }

    #[inline]
    pub(super) fn after_all(&self, mut at: usize, belongs: impl Fn(TokenKind) -> bool) -> usize {
        while belongs(self.kind(at)) {
            at += 1;
        }
        at
    }

    #[inline]
    pub(super) fn after_optional(&self, at: usize, kind: TokenKind) -> usize {
        at + usize::from(self.kind(at) == kind)
    }

    /// Accounts for tokens that will be read again. False if that can no longer be afforded.
    pub(super) fn reread(&self, count: usize) -> bool {
        self.patience.set(self.patience.get().saturating_sub(count));
        self.patience.get() > 0
    }
}
