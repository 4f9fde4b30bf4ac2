//! The way from offsets of the file to its items and tokens, so that a question analyses only what it is about.

use std::ops::Range;

use cxxq_outline::{ItemId, Layer, Part, Position, Provenance, Site};
use cxxq_preprocess::Spelling;
use cxxq_sema::index;
use cxxq_syntax::Span;
use rustc_hash::FxHashSet;

use crate::analysis::Analysis;
use crate::{Error, Snapshot};

/// Every offset.
pub(crate) const WHOLE: Range<usize> = 0..usize::MAX;

/// Whether they overlap, or one ends where the other starts.
pub(crate) fn touches(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start <= b.end && b.start <= a.end
}

/// Some items, with the classes around them.
pub(crate) struct Selection(FxHashSet<ItemId>);

impl Selection {
    /// A local item goes with the one that holds it.
    pub fn contains(&self, item: ItemId) -> bool {
        self.0.contains(&index::nonlocal(item))
    }
}

impl Analysis<'_> {
    fn layer(&self, item: ItemId) -> &Layer {
        if item.provenance == Provenance::User { &self.outline.user } else { &self.outline.library }
    }

    /// The items and members whose text in the file touches `range`.
    pub fn select(&self, range: &Range<usize>) -> Selection {
        let (mut pending, mut selected) = (self.map.items_in(self.unit.focus_id), FxHashSet::default());
        while let Some(item) = pending.pop() {
            let Some((first, last)) = self.map.item_extent(item) else { continue };
            let (start, end) = (self.offsets(first), self.offsets(last));
            if touches(range, &(start.map_or(0, |it| it.start)..end.map_or(usize::MAX, |it| it.end))) {
                selected.insert(item);
                pending.extend(self.layer(item).members(item).into_iter().flat_map(|it| it.items()).map(|it| it.id));
            }
        }
        Selection(selected)
    }

    /// Those of a token, or of the invocation that gave it. `None` if it is in another file.
    fn offsets(&self, Position { chunk, token }: Position) -> Option<Range<usize>> {
        let chunk = &self.unit.preprocessed.chunks[chunk];
        (chunk.file == self.unit.focus_id).then(|| chunk.ranges[token].range())
    }

    /// Where the tokens of a site are written in the file, outside macros or in the arguments of one.
    pub fn written_range(&self, site: Site) -> Option<Range<usize>> {
        let (first, last) = self.map.extent(site).filter(|_| !site.span.range().is_empty())?;
        let (start, end) = (self.written_token(first)?, self.written_token(last)?);
        // Between two arguments of a macro stands the macro's own text.
        let is_one_argument = || {
            let places = (first.token..=last.token).map(|token| self.written_token(Position { token, ..first }));
            first.chunk == last.chunk
                && self.offsets(first) == self.offsets(last)
                && places.is_sorted_by_key(|it| it.map(|it| it.start))
        };
        let is_direct = !self.unit.is_from_macro(first) && !self.unit.is_from_macro(last);
        (is_direct || is_one_argument()).then_some(start.start..end.end)
    }

    fn written_token(&self, at: Position) -> Option<Range<usize>> {
        let whole = self.offsets(at)?;
        match self.unit.preprocessed.chunks[at.chunk].origin(at.token).spelling {
            Spelling::Direct => Some(whole),
            Spelling::Argument(range) => Some(range.range()),
            Spelling::Body(..) | Spelling::Synthesized => None,
        }
    }

    /// The tokens of the innermost item that are written within `range`.
    pub fn site_of(&self, range: &Range<usize>) -> Option<Site> {
        let items = self.map.items_at(self.unit.focus_id, range.start as u32);
        let mut parts = items.into_iter().rev().flat_map(|item| [(item, Part::Head), (item, Part::Body)]);
        parts.find_map(|(item, part)| Some(Site { item, part, span: self.tokens_within(item, part, range)? }))
    }

    fn tokens_within(&self, item: ItemId, part: Part, range: &Range<usize>) -> Option<Span> {
        let position = |index| self.position(item, part, index);
        let count = index::tokens_of(self.db, item, part).len();
        let (mut low, mut high) = (0, count);
        while low < high {
            let middle = low.midpoint(high);
            let is_before = position(middle).and_then(|at| self.offsets(at)).is_none_or(|it| it.end <= range.start);
            (low, high) = if is_before { (middle + 1, high) } else { (low, middle) };
        }
        let is_near =
            |&index: &usize| position(index).and_then(|at| self.offsets(at)).is_some_and(|it| it.start < range.end);
        let is_inside = |&index: &usize| {
            let written = position(index).and_then(|at| self.written_token(at));
            written.is_some_and(|it| range.start <= it.start && it.end <= range.end)
        };
        let mut inside = (low..count).take_while(is_near).filter(is_inside);
        let first = inside.next()?;
        Some(Span::new(first, inside.last().unwrap_or(first) + 1))
    }
}

impl Snapshot {
    /// For a question about the file's own names or expressions. The checks of a system header keep none, so for one
    /// the question gets a database of its own in which they do.
    pub(crate) fn ask_of_file<T: Send>(&self, question: impl FnOnce(&Analysis) -> T + Send) -> Result<T, Error> {
        self.ask(|analysis| {
            if !analysis.unit.is_focus_in_library() {
                return question(analysis);
            }
            let mut db = analysis.new_db();
            db.index_library();
            question(&Analysis { db: &db, ..*analysis })
        })
    }
}
