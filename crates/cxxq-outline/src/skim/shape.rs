//! Where the parts of a declaration lie among the tokens that it was skimmed from.

use std::hash::Hasher;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use cxxq_base::Symbol;
use cxxq_syntax::{Span, Token, TokenIndex, TokenKind};
use rustc_hash::FxHasher;

use crate::{Part, Tokens};

static PADDING: LazyLock<[Token; 1]> = LazyLock::new(|| [Token { kind: TokenKind::RBrace, text: Symbol::new("}") }]);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shape {
    pub start: u32,
    /// Where a function's body starts, or else the end.
    pub head_end: u32,
    pub end: u32,
    /// What stands between the braces of the class that it defines.
    pub members: Option<Span>,
    /// The head gets a `}` that is not in the source. It closes an unclosed class, or it stands where a `;` is
    /// missing, which the parser would otherwise let pass.
    pub is_padded: bool,
}

impl Shape {
    /// That of a namespace's item, which has an empty head and stands at its name.
    pub fn of_namespace(name: usize) -> Self {
        Self { start: name as u32, head_end: name as u32, end: name as u32 + 1, ..Self::default() }
    }

    /// From place 0, and with `growth` more tokens in its body, or else among its members.
    pub fn grown(self, growth: i32) -> Self {
        let in_head = if self.head_end < self.end { 0 } else { growth };
        let moved = |place: u32, growth| (place - self.start).wrapping_add_signed(growth);
        let members = |it: Span| Span::new(moved(it.start.0, 0) as usize, moved(it.end.0, in_head) as usize);
        let (head_end, end) = (moved(self.head_end, in_head), moved(self.end, growth));
        Self { start: 0, head_end, end, members: self.members.map(members), ..self }
    }

    pub fn extent(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The tokens of the head before and after the members.
    pub fn head_ranges(self) -> [Range<usize>; 2] {
        let (start, end) = (self.start as usize, self.head_end as usize);
        let gap = self.members.map_or(end..end, Span::range);
        [start..gap.start, gap.end..end]
    }

    pub fn head(self, buffer: &Arc<[Token]>) -> Tokens {
        let [first, second] = self.head_ranges();
        if self.members.is_none() && !self.is_padded {
            return Tokens::new(buffer.clone(), first);
        }
        let padding = if self.is_padded { &PADDING[..] } else { &[] };
        Tokens::whole(buffer[first].iter().chain(&buffer[second]).chain(padding).copied().collect())
    }

    pub fn body(self, buffer: &Arc<[Token]>) -> Tokens {
        Tokens::new(buffer.clone(), self.head_end as usize..self.end as usize)
    }

    pub fn head_hash(self, tokens: &[Token]) -> u64 {
        let mut hasher = FxHasher::default();
        for range in self.head_ranges() {
            tokens[range].iter().for_each(|token| hasher.write_usize(token.text.index()));
        }
        hasher.finish()
    }

    /// The index in the head of the token at `place`.
    pub fn index_in_head(self, place: u32) -> TokenIndex {
        let skipped = self.members.filter(|members| place >= members.end.0).map_or(0, |it| it.range().len());
        TokenIndex(place - self.start - skipped as u32)
    }

    /// The place of a token of the head or body. Past the end of that part, it is the place of its last token.
    pub fn place(self, part: Part, index: usize) -> usize {
        let [first, second] = self.head_ranges();
        let (place, end) = match part {
            Part::Head if index < first.len() => (first.start + index, self.head_end),
            Part::Head => (second.start + index - first.len(), self.head_end.max(self.start + 1)),
            Part::Body => (self.head_end as usize + index, self.end),
        };
        place.min(end as usize - 1)
    }
}
