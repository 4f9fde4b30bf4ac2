//! Leads from the outline's position-free sites to the unit's tokens and files, and back.

use std::ops::Range;
use std::sync::Arc;

use cxxq_preprocess::{ByteRange, Chunk, FileId, Origin};
use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::listing::Listing;
use crate::namespaces::{Definition, StretchPlace};
use crate::{
    ItemId, ItemParent, LocalOutline, Namespace, OutlineError, OutlineErrorKind, Part, Provenance, Site, local_item,
    run,
};

/// A token of the unit: `chunks[chunk].tokens[token]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub chunk: usize,
    pub token: usize,
}

/// The text of some tokens. That of a token from a macro is the outermost invocation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SourceRange {
    /// The file of the first token. The range stops at the last of the tokens that lie in this file.
    pub file: FileId,
    pub range: ByteRange,
}

/// The items of one provenance, at their places in a unit. A place is the number of the unit's tokens before it.
#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub listing: Arc<Listing>,
    pub stretches: Vec<StretchPlace>,
}

impl Placed {
    /// The place of the source of the namespace-scope item at `index`.
    pub fn base(&self, index: usize) -> usize {
        self.stretches[self.stretches.partition_point(|stretch| stretch.first_item <= index) - 1].base
    }

    /// The place of a token of an item that is not local.
    pub fn place(&self, id: ItemId, part: Part, index: usize) -> Option<usize> {
        let base = self.base(*self.listing.indices.get(&id.outermost())? as usize);
        Some(base + self.listing.find(id)?.shape.place(part, index))
    }

    /// The indices of the namespace-scope items that start before the end of `places` and end after its start.
    pub fn touching(&self, places: &Range<usize>) -> Range<usize> {
        let extent = |index: usize| {
            let (base, extent) = (self.base(index), self.listing.written[index].shape.extent());
            base + extent.start..base + extent.end
        };
        let count = self.listing.written.len();
        count_while(count, |index| extent(index).end <= places.start)..count_while(count, |index| {
            extent(index).start < places.end
        })
    }
}

/// How many of the numbers below `limit` satisfy a condition that holds up to some point.
fn count_while(limit: usize, holds: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, limit);
    while low < high {
        let middle = low.midpoint(high);
        (low, high) = if holds(middle) { (middle + 1, high) } else { (low, middle) };
    }
    low
}

/// It belongs to one version of a unit. Its methods give `None` for an item that this version does not have.
#[derive(Debug)]
pub struct SourceMap {
    pub(crate) chunks: Vec<Arc<Chunk>>,
    /// The place of each chunk.
    pub(crate) starts: Vec<usize>,
    pub(crate) library: Placed,
    pub(crate) user: Placed,
    errors: Vec<OutlineError>,
    pub(crate) definitions: Vec<Definition>,
    locals: Mutex<FxHashMap<Site, Arc<LocalOutline>>>,
}

impl SourceMap {
    pub(crate) fn new(
        chunks: &[Arc<Chunk>],
        library: Placed,
        user: Placed,
        mut errors: Vec<(usize, OutlineErrorKind)>,
        definitions: Vec<Definition>,
    ) -> Self {
        let starts = chunks.iter().scan(0, |next, chunk| Some(std::mem::replace(next, *next + chunk.tokens.len())));
        let (starts, locals) = (starts.collect(), Mutex::default());
        let mut map = Self { chunks: chunks.to_vec(), starts, library, user, errors: Vec::new(), definitions, locals };
        errors.sort_by_key(|&(place, _)| place);
        let error = |(place, kind)| {
            let at = map.position(place);
            OutlineError { kind, at, provenance: run::provenance(&chunks[at.chunk]) }
        };
        map.errors = errors.into_iter().map(error).collect();
        map
    }

    /// In the order of their places.
    pub fn errors(&self) -> &[OutlineError] {
        &self.errors
    }

    /// Each name in the user's namespace definitions, with the brace that ends its block.
    pub fn namespace_definitions(&self) -> impl Iterator<Item = (Namespace, Position, Option<Position>)> {
        self.definitions.iter().map(|it| (it.namespace, self.position(it.name), it.close.map(|at| self.position(at))))
    }

    /// The first and the last token of a site. An empty site has the token after it, or else the last of its part.
    /// A namespace's item stands at its name.
    pub fn extent(&self, site: Site) -> Option<(Position, Position)> {
        let span = site.span.range();
        let first = self.place(site.item, site.part, span.start)?;
        let last = if span.len() > 1 { self.place(site.item, site.part, span.end - 1)? } else { first };
        Some((self.position(first), self.position(last)))
    }

    /// The first and the last token of a whole item, with its body.
    pub fn item_extent(&self, id: ItemId) -> Option<(Position, Position)> {
        let (first, last) = (self.place(id, Part::Head, 0)?, self.place(id, Part::Body, u32::MAX as usize)?);
        Some((self.position(first), self.position(last)))
    }

    pub fn range(&self, site: Site) -> Option<SourceRange> {
        self.extent(site).map(|(first, last)| self.range_between(first, last))
    }

    /// The text from one token to another, which is not before it.
    fn range_between(&self, first: Position, last: Position) -> SourceRange {
        let (file, start) = (self.chunks[first.chunk].file, self.chunks[first.chunk].origin(first.token));
        let index = (first.chunk..=last.chunk).rfind(|&index| self.chunks[index].file == file).unwrap_or(first.chunk);
        let chunk = &self.chunks[index];
        let end = chunk.origin(if index == last.chunk { last.token } else { chunk.tokens.len() - 1 });
        SourceRange { file, range: ByteRange { start: start.range.start, end: end.range.end.max(start.range.end) } }
    }

    /// Where the first token of a site came from.
    pub fn origin(&self, site: Site) -> Option<(FileId, Origin)> {
        let Position { chunk, token } = self.position(self.place(site.item, site.part, site.span.range().start)?);
        Some((self.chunks[chunk].file, self.chunks[chunk].origin(token)))
    }

    /// The namespace-scope items that have a token in the file, in order.
    pub fn items_in(&self, file: FileId) -> Vec<ItemId> {
        let mut found = Vec::new();
        for (chunk, start) in self.chunks_of(file) {
            for placed in [&self.library, &self.user] {
                found.extend(placed.touching(&(start..start + chunk.tokens.len())).map(|index| {
                    let written = &placed.listing.written[index];
                    (placed.base(index) + written.shape.extent().start, written.item.id)
                }));
            }
        }
        found.sort_by_key(|&(place, _)| place);
        found.dedup();
        found.into_iter().map(|(_, id)| id).collect()
    }

    /// The items whose text contains or touches an offset, each before its members. Local items are not among them.
    pub fn items_at(&self, file: FileId, offset: u32) -> Vec<ItemId> {
        let mut found = Vec::new();
        for (chunk, start) in self.chunks_of(file) {
            let first = chunk.ranges.partition_point(|range| range.end < offset);
            let end = chunk.ranges.partition_point(|range| range.start <= offset);
            if end == 0 || first == chunk.ranges.len() {
                continue;
            }
            let places = start + first..start + end;
            for placed in [&self.library, &self.user] {
                for index in placed.touching(&places) {
                    let (base, mut pending) = (placed.base(index), vec![&placed.listing.written[index]]);
                    while let Some(written) = pending.pop() {
                        let extent = written.shape.extent();
                        if base + extent.start < places.end && base + extent.end > places.start {
                            found.push(written.item.id);
                            pending.extend(written.members().into_iter().flat_map(|it| it.0.written.iter().rev()));
                        }
                    }
                }
            }
        }
        let mut seen = FxHashSet::default();
        found.retain(|&id| seen.insert(id));
        found
    }

    fn chunks_of(&self, file: FileId) -> impl Iterator<Item = (&Arc<Chunk>, usize)> {
        self.chunks.iter().zip(self.starts.iter().copied()).filter(move |(chunk, _)| chunk.file == file)
    }

    fn position(&self, place: usize) -> Position {
        let chunk = self.starts.partition_point(|&start| start <= place) - 1;
        Position { chunk, token: place - self.starts[chunk] }
    }

    fn placed(&self, id: ItemId) -> &Placed {
        match id.provenance {
            Provenance::Library => &self.library,
            Provenance::User => &self.user,
        }
    }

    fn place(&self, mut id: ItemId, mut part: Part, mut index: usize) -> Option<usize> {
        while let ItemParent::Local(site) = id.outermost().parent {
            index = site.span.range().start + self.local(site)?.listing.find(id)?.shape.place(part, index);
            (id, part) = (site.item, site.part);
        }
        self.placed(id).place(id, part, index)
    }

    fn local(&self, site: Site) -> Option<Arc<LocalOutline>> {
        if let Some(local) = self.locals.lock().get(&site) {
            return Some(local.clone());
        }
        let tokens = match site.item.outermost().parent {
            ItemParent::Local(outer) => self.local(outer)?.listing.find(site.item)?.tokens(site.part)?,
            _ => self.placed(site.item).listing.find(site.item)?.tokens(site.part)?,
        };
        let local = Arc::new(local_item(site, tokens.get(site.span.range()).filter(|tokens| !tokens.is_empty())?));
        self.locals.lock().insert(site, local.clone());
        Some(local)
    }
}
