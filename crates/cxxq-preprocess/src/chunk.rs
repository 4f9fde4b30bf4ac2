//! Runs of output tokens, and where each token came from.

use std::sync::Arc;

use cxxq_base::{Symbol, sym};
use cxxq_syntax::Token;

use crate::moved::Placed;
use crate::{ByteRange, Definition, FileId, Movable};

/// The tokens that one inclusion of a file gives between two `#include`s. It is never empty. A chunk also ends where
/// a file becomes a system header, and under [`Config::cuts_files`](crate::Config::cuts_files) after a `}` or `;`
/// every few thousand bytes.
#[derive(Debug, PartialEq, Eq)]
pub struct Chunk {
    pub file: FileId,
    /// In a system folder, included from a system header, or after `#pragma GCC system_header`.
    pub is_system: bool,
    pub tokens: Arc<[Token]>,
    /// For each token, its bytes in `file`. For a token from a macro, those of the outermost invocation.
    pub ranges: Movable<ByteRange>,
    /// In order. If a `#pragma pack` is in force when the chunk starts, the first change is at token 0.
    pub packing: Box<[PackChange]>,
    /// The tokens that came from macros, in order.
    pub(crate) expanded: Movable<Expanded>,
}

/// From `token` on, members are aligned to at most `alignment` bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PackChange {
    pub token: u32,
    pub alignment: Option<u8>,
}

impl PackChange {
    /// The limit at a token, after `changes` in the order of their tokens.
    pub fn in_force(changes: &[Self], token: usize) -> Option<u8> {
        changes[..changes.partition_point(|change| change.token as usize <= token)].last()?.alignment
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    /// As in [`Chunk::ranges`].
    pub range: ByteRange,
    pub spelling: Spelling,
}

impl Origin {
    pub fn is_from_macro(self) -> bool {
        self.spelling != Spelling::Direct
    }
}

/// Where the characters of a token were written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// At the origin's range: no macro is involved.
    Direct,
    /// In a macro's argument, at this range of the chunk's file.
    Argument(ByteRange),
    /// At this range of [`Definition::text`]. A chunk does not depend on where a macro was defined;
    /// [`Unit::spelling_place`](crate::Unit::spelling_place) finds that.
    Body(Definition, ByteRange),
    /// Nowhere: `#`, `##` or a built-in macro made it.
    Synthesized,
}

/// A [`Spelling`] other than `Direct`, in twelve bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Written {
    /// The text of a definition, or `EMPTY` for the file being read.
    within: Symbol,
    /// Empty if the token was synthesized.
    pub(crate) range: ByteRange,
}

impl Written {
    pub(crate) const NOWHERE: Self = Self::in_file(ByteRange { start: 0, end: 0 });

    pub(crate) const fn in_file(range: ByteRange) -> Self {
        Self { within: sym::EMPTY, range }
    }

    pub(crate) fn in_definition(definition: Definition, range: ByteRange) -> Self {
        Self { within: definition.0, range }
    }

    pub(crate) fn file_range(self) -> Option<ByteRange> {
        (self.within == sym::EMPTY && self.range.end != 0).then_some(self.range)
    }

    fn spelling(self) -> Spelling {
        match self.within {
            sym::EMPTY => self.file_range().map_or(Spelling::Synthesized, Spelling::Argument),
            text => Spelling::Body(Definition(text), self.range),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Expanded {
    pub(crate) token: u32,
    pub(crate) written: Written,
}

impl Placed for Expanded {
    fn moved(self, distance: i32) -> Self {
        let moved = self.written.file_range().map(|range| Written::in_file(range.moved(distance)));
        Self { written: moved.unwrap_or(self.written), ..self }
    }
}

impl Chunk {
    /// Tokens of the user's that are in no file. Their file is [`FileId::COMMAND_LINE`], and the one at index `n` has
    /// the range from `2n` to `2n + 1`.
    pub fn synthetic(tokens: Arc<[Token]>) -> Self {
        let ranges: Vec<_> = (0..tokens.len()).map(|index| ByteRange::new(2 * index, 2 * index + 1)).collect();
        let (ranges, packing, expanded) = (ranges[..].into(), Box::default(), [].as_slice().into());
        Self { file: FileId::COMMAND_LINE, is_system: false, tokens, ranges, packing, expanded }
    }

    /// The same tokens, that many bytes further on in the file.
    pub(crate) fn moved(&self, distance: i32) -> Self {
        let (ranges, expanded) = (self.ranges.moved(distance), self.expanded.moved(distance));
        Self { tokens: self.tokens.clone(), ranges, packing: self.packing.clone(), expanded, ..*self }
    }

    pub fn origin(&self, token: usize) -> Origin {
        let found = self.expanded.binary_search_by_key(&(token as u32), |expanded| expanded.token);
        let spelling = found.map_or(Spelling::Direct, |index| self.expanded[index].written.spelling());
        Origin { range: self.ranges[token], spelling }
    }

    /// The limit that `#pragma pack` sets at a token.
    pub fn packing_at(&self, token: usize) -> Option<u8> {
        PackChange::in_force(&self.packing, token)
    }
}
