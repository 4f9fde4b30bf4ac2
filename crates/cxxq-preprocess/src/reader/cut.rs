//! Ends the segments of a long user file early, so that an edit costs one short segment.
//!
//! Any `}` or `;` that ends a line is a correct place for a cut. One before an unindented line is preferred, since it
//! seldom lies inside a declaration.

use cxxq_syntax::TokenKind;

use super::Reader;
use crate::segment::Ending;
use crate::token::PpToken;

/// The bytes after which a segment ends before an unindented line.
const USUAL_LENGTH: u32 = if cfg!(test) { 16 } else { 1 << 12 };
/// The bytes after which it ends before any line.
const GREATEST_LENGTH: u32 = if cfg!(test) { 48 } else { 1 << 15 };

/// The offsets from which a cut is sought.
#[derive(Clone, Copy)]
pub(crate) struct Cuts {
    before_unindented: u32,
    anywhere: u32,
}

impl Cuts {
    pub(crate) const NONE: Self = Self { before_unindented: u32::MAX, anywhere: u32::MAX };

    pub(crate) fn after(start: u32) -> Self {
        Self { before_unindented: start + USUAL_LENGTH, anywhere: start + GREATEST_LENGTH }
    }

    /// For a segment that should end at `end`, unless that makes it much longer than usual.
    pub(crate) fn toward(start: u32, end: u32) -> Self {
        let usual = Self::after(start + USUAL_LENGTH);
        Self { before_unindented: usual.before_unindented.min(end), anywhere: usual.anywhere.min(end) }
    }
}

impl Reader<'_, '_> {
    /// `token` has just been taken from the file and given out.
    #[inline(always)]
    pub(super) fn cut_after(&mut self, token: PpToken) {
        let end = token.written.range.end;
        if end >= self.cuts.before_unindented && matches!(token.kind, TokenKind::RBrace | TokenKind::Semicolon) {
            let rest = &self.lexer.text().as_bytes()[end as usize..];
            let gap = rest.iter().take_while(|byte| matches!(byte, b'\n' | b'\r')).count();
            let is_unindented = rest.get(gap).is_some_and(|&byte| byte.is_ascii_alphabetic() || byte == b'/');
            if gap > 0 && (is_unindented || end >= self.cuts.anywhere) {
                self.ending.get_or_insert(Ending::Cut);
            }
        }
    }
}
