//! Brings an outline up to date after an edit of spacing, of comments or inside function bodies, without a look at the
//! declarations that the edit does not touch.

use std::ops::Range;
use std::sync::Arc;

use cxxq_preprocess::Chunk;
use cxxq_syntax::Token;

use crate::namespaces::StretchPlace;
use crate::run::Source;
use crate::skim::{Braces, brace_step};
use crate::source_map::Placed;
use crate::unit::Contents;
use crate::{Bodies, Outline, SourceMap};

/// What [`outline`](crate::outline) would give for `chunks`, which follow those of `outline` and `map`. `None` unless
/// the tokens differ only in bodies of one namespace-scope item, and its braces are balanced before and after.
pub fn revise(chunks: &[Arc<Chunk>], outline: &Outline, map: &SourceMap) -> Option<(Outline, SourceMap)> {
    if !map.errors().is_empty() {
        return None;
    }
    let Difference { places, removed, inserted } = Difference::between(map, chunks)?;
    if removed.is_empty() && inserted.is_empty() {
        let map = SourceMap::new(chunks, map.library.clone(), map.user.clone(), Vec::new(), map.definitions.clone());
        return Some((outline.clone(), map));
    }
    let index = map.user.touching(&(places.start.checked_sub(1)?..places.start)).next()?;
    let (old, base) = (&map.user.listing.written[index], map.user.base(index));
    let (extent, changed) = (old.shape.extent(), places.start - base..places.end - base);
    let interior = if old.has_body() { old.shape.head_end as usize..extent.end } else { old.shape.members?.range() };
    let is_inside = interior.start <= changed.start && changed.end <= interior.end;
    if !is_inside || old.source.braces != Braces::Trusted || !old.source.packing.is_empty() {
        return None;
    }
    let (before, after) =
        (&old.source.tokens[extent.start..changed.start], &old.source.tokens[changed.end..extent.end]);
    let depth = before.iter().map(brace_step).sum();
    if depth_after(depth, &removed)? != depth_after(depth, &inserted)? {
        return None;
    }

    let growth = inserted.len() as isize - removed.len() as isize;
    let tokens = before.iter().chain(&inserted).chain(after).copied().collect();
    let written = old.with_source(Source { tokens, packing: Box::default(), braces: Braces::Trusted }, growth);
    if !Contents::has_members_of(&written, &outline.user) {
        return None;
    }
    let mut listing = (*map.user.listing).clone();
    listing.written[index] = Arc::new(written);
    let listing = Arc::new(listing);
    let stretches = with_own_stretch(&map.user.stretches, index, base + extent.start, growth)?;
    let mut library = map.library.clone();
    for stretch in library.stretches.iter_mut().filter(|stretch| stretch.base >= places.end) {
        stretch.base = stretch.base.checked_add_signed(growth)?;
    }
    let user_bodies = Arc::new(Bodies { listing: listing.clone(), count: outline.user_bodies.count });
    let moved = |place: usize| if place < places.end { place } else { place.wrapping_add_signed(growth) };
    let definitions = map.definitions.iter().map(|definition| definition.moved(moved)).collect();
    let map = SourceMap::new(chunks, library, Placed { listing, stretches }, Vec::new(), definitions);
    Some((Outline { user_bodies, ..outline.clone() }, map))
}

/// The one range of the old unit's tokens outside which the new unit has the same.
struct Difference {
    places: Range<usize>,
    removed: Vec<Token>,
    inserted: Vec<Token>,
}

impl Difference {
    /// `None` if the library or a `#pragma pack` is involved.
    fn between(map: &SourceMap, new: &[Arc<Chunk>]) -> Option<Self> {
        let identities = |chunks: &[Arc<Chunk>]| chunks.iter().map(|it| it.tokens.as_ptr()).collect::<Vec<_>>();
        let (first, kept) = cxxq_base::common_ends(&identities(&map.chunks), &identities(new));
        let tokens = |chunks: &[Arc<Chunk>]| {
            let differing = &chunks[first..chunks.len() - kept];
            let is_plain = differing.iter().all(|chunk| !chunk.is_system && chunk.packing.is_empty());
            is_plain.then(|| differing.iter().map(|chunk| &*chunk.tokens).collect::<Vec<_>>().concat())
        };
        let (old, new) = (tokens(&map.chunks)?, tokens(new)?);
        let (start, kept) = cxxq_base::common_ends(&old, &new);
        let base = *map.starts.get(first).or(old.is_empty().then_some(&0).filter(|_| new.is_empty()))?;
        Some(Self {
            places: base + start..base + old.len() - kept,
            removed: old[start..old.len() - kept].to_vec(),
            inserted: new[start..new.len() - kept].to_vec(),
        })
    }
}

/// How many braces are open after `tokens`. `None` unless one is open throughout.
fn depth_after(depth: i32, tokens: &[Token]) -> Option<i32> {
    let inside = |depth: i32| (depth > 0).then_some(depth);
    tokens.iter().try_fold(inside(depth)?, |depth, token| inside(depth + brace_step(token)))
}

/// The stretches once the item at `index` has a source of its own, at `place`, and has gained `growth` tokens.
fn with_own_stretch(old: &[StretchPlace], index: usize, place: usize, growth: isize) -> Option<Vec<StretchPlace>> {
    let (before, after) = old.split_at(old.partition_point(|stretch| stretch.first_item <= index));
    let holder = *before.last()?;
    let rest = StretchPlace { first_item: index + 1, ..holder };
    let rest = after.first().is_none_or(|next| next.first_item > rest.first_item).then_some(rest);
    let mut new: Vec<_> = before.iter().copied().filter(|stretch| stretch.first_item < index).collect();
    new.push(StretchPlace { base: place, first_item: index, ..holder });
    for stretch in rest.iter().chain(after) {
        new.push(StretchPlace { base: stretch.base.checked_add_signed(growth)?, ..*stretch });
    }
    Some(new)
}
