//! A unit's tokens without their positions, divided by what can depend on them.
//!
//! Two kinds of *leaf* bear on no other declaration: the body of an ordinary function, and a declaration that nothing
//! names. Each has its own digest. All other tokens make up the *trunk*. While the trunk stays the same, a clean unit
//! can gain a diagnostic only in a leaf that changed.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use cxxq_base::{Symbol, sym};
use cxxq_outline::{EntryKind, Item, ItemFlags, ItemId, ItemParent, Part, Position, Site};
use cxxq_preprocess::{Chunk, FileId};
use cxxq_syntax::hir::Name;
use cxxq_syntax::{TokenIndex, TokenKind};
use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::Digest;
use crate::analysis::{Analysis, outermost};

/// The names outside `std` that the language looks up, or treats specially, without their being written.
const IMPLICIT_NAMES: [Symbol; 5] = [sym::BEGIN, sym::END, sym::GET, sym::MAIN, sym::STD];

#[derive(Serialize, Deserialize)]
pub(super) struct Fingerprint {
    trunk: Digest,
    /// Each covers the leaf's tokens and its place in the trunk.
    leaves: Vec<Digest>,
}

/// The fingerprint of the unit at hand, with the way back to its items.
pub(super) struct Survey {
    pub fingerprint: Fingerprint,
    /// For each leaf, its item and whether it is in the main file.
    owners: Vec<(ItemId, bool)>,
}

/// What must be checked again.
#[derive(Default)]
pub(super) struct Changes {
    /// At namespace scope.
    pub items: Vec<ItemId>,
    /// The items of the other leaves, which may be members of those.
    pub unchanged: FxHashSet<ItemId>,
    pub touch_main_file: bool,
}

/// The digests of the chunks of system headers, which units share. Each chunk is kept, so its address is not reused.
#[derive(Default)]
pub(super) struct LibraryDigests(Mutex<FxHashMap<usize, (Arc<Chunk>, Digest)>>);

impl LibraryDigests {
    fn of(&self, chunk: &Arc<Chunk>) -> Digest {
        let address = Arc::as_ptr(chunk).addr();
        let known = self.0.lock().get(&address).map(|(_, digest)| *digest);
        known.unwrap_or_else(|| {
            let mut hasher = DefaultHasher::new();
            hash_tokens(chunk, 0..chunk.tokens.len(), &[], &mut hasher);
            let digest = Digest(hasher.finish());
            self.0.lock().insert(address, (chunk.clone(), digest));
            digest
        })
    }
}

impl Survey {
    pub fn of(analysis: &Analysis, library: &LibraryDigests) -> Self {
        let unit = analysis.unit;
        let Finder { leaves: found, division: mut trunk, .. } = Finder::run(analysis);
        let (mut found, mut leaves, mut owners) = (found.into_iter().peekable(), Vec::new(), Vec::new());
        let mut pragmas = FxHashMap::<FileId, Vec<_>>::default();
        for (index, chunk) in unit.preprocessed.chunks.iter().enumerate() {
            chunk.is_system.hash(&mut trunk);
            if chunk.is_system {
                library.of(chunk).hash(&mut trunk);
                continue;
            }
            let pragmas = pragmas.entry(chunk.file).or_insert_with(|| {
                let mut state = Digest::default();
                let fold = |(start, text)| {
                    state = Digest::of((state, text));
                    (start, state)
                };
                unit.pragmas(chunk.file).filter(|(_, text)| text.contains("diagnostic")).map(fold).collect()
            });
            let mut done = 0;
            while let Some(leaf) = found.next_if(|leaf| leaf.chunk == index) {
                hash_tokens(chunk, done..leaf.tokens.start, pragmas, &mut trunk);
                // A function cannot lose its body unnoticed, while a declaration that nothing names may come and go.
                if leaf.part == Part::Body {
                    trunk.write_u8(Mark::Body as u8);
                }
                done = leaf.tokens.end;
                let mut hasher = trunk.clone();
                hash_tokens(chunk, leaf.tokens, pragmas, &mut hasher);
                leaves.push(Digest(hasher.finish()));
                owners.push((leaf.owner, chunk.file == unit.preprocessed.main));
            }
            hash_tokens(chunk, done..chunk.tokens.len(), pragmas, &mut trunk);
            trunk.write_u8(Mark::EndOfChunk as u8);
        }
        Self { fingerprint: Fingerprint { trunk: Digest(trunk.finish()), leaves }, owners }
    }

    /// `None` if anything may have changed.
    pub fn changes_since(&self, earlier: &Fingerprint) -> Option<Changes> {
        if earlier.trunk != self.fingerprint.trunk {
            return None;
        }
        let known: FxHashSet<_> = earlier.leaves.iter().collect();
        let leaves = self.fingerprint.leaves.iter().zip(&self.owners);
        let mut changes = Changes::default();
        for (digest, &(item, is_in_main_file)) in leaves {
            if known.contains(digest) {
                changes.unchanged.insert(item);
            } else {
                changes.items.push(outermost(item));
                changes.touch_main_file |= is_in_main_file;
            }
        }
        changes.items.dedup();
        Some(changes)
    }
}

/// Bytes that no spelling contains, as they are not UTF-8.
#[repr(u8)]
enum Mark {
    Body = 0xf8,
    EndOfChunk,
    Packing,
    Pragmas,
    EndOfToken,
}

/// Covers each token with all else that bears on its diagnostics. `pragmas` has the offset of each diagnostic pragma of
/// the file, and the digest of those up to it. Hashing two ranges in turn is the same as hashing their tokens at once.
fn hash_tokens(chunk: &Chunk, tokens: Range<usize>, pragmas: &[(usize, Digest)], hasher: &mut DefaultHasher) {
    for index in tokens {
        if let Some(alignment) = chunk.packing_at(index) {
            hasher.write(&[Mark::Packing as u8, alignment]);
        }
        let offset = chunk.ranges[index].range().start;
        if let Some((_, state)) = pragmas[..pragmas.partition_point(|(start, _)| *start < offset)].last() {
            (Mark::Pragmas as u8, state).hash(hasher);
        }
        let token = chunk.tokens[index];
        hasher.write(token.text.as_str().as_bytes());
        hasher.write(&[Mark::EndOfToken as u8, token.kind as u8]);
    }
}

/// It lies within one chunk of the user's.
struct Leaf {
    chunk: usize,
    tokens: Range<usize>,
    /// Where it starts: `Head` for a whole declaration.
    part: Part,
    owner: ItemId,
}

struct Finder<'a> {
    analysis: &'a Analysis<'a>,
    /// By symbol, how often the unit has that identifier. It saturates.
    occurrences: Vec<u8>,
    /// In order, and disjoint.
    leaves: Vec<Leaf>,
    /// Covers how the trunk divides into items, which a leaf can change: `struct A {} int leaf; ;`.
    division: DefaultHasher,
}

impl<'a> Finder<'a> {
    fn run(analysis: &'a Analysis<'a>) -> Self {
        let mut occurrences = Vec::<u8>::new();
        for token in analysis.unit.preprocessed.chunks.iter().flat_map(|chunk| &*chunk.tokens) {
            let index = token.text.index();
            if index >= occurrences.len() {
                occurrences.resize(2 * index + 1, 0);
            }
            occurrences[index] = occurrences[index].saturating_add(1);
        }
        let mut finder = Self { analysis, occurrences, leaves: Vec::new(), division: DefaultHasher::new() };
        for item in analysis.outline.user.items() {
            let is_independent = finder.is_never_named(item) && finder.stands_alone(item);
            match is_independent.then(|| finder.leaf(item, Part::Head)).flatten() {
                Some(leaf) => finder.leaves.push(leaf),
                None => finder.add_bodies(item),
            }
        }
        finder
    }

    /// Whether it declares just one function or variable, which no lookup can be after.
    fn is_never_named(&self, item: &Item) -> bool {
        let ([entry], ItemParent::Namespace(namespace)) = (&*item.entries, item.id.parent) else { return false };
        let Some(Name::Identifier(name)) = entry.name else { return false };
        let mut namespaces = std::iter::successors(Some(namespace), |it| it.parent);
        entry.kind == EntryKind::Declarator
            && self.occurrences.get(name.index()) == Some(&1)
            && item.qualifier.is_none()
            && !is_templated(item)
            && !item.flags.contains(ItemFlags::HAS_CLASS_BODY)
            && !IMPLICIT_NAMES.contains(&name)
            && !name.as_str().starts_with('_')
            && namespaces.all(|it| it.name != Some(sym::STD))
    }

    /// Whether nothing before it, such as `extern "C"`, would pass to the next declaration if it were removed.
    fn stands_alone(&self, item: &Item) -> bool {
        let Some((Position { chunk, token }, _)) = self.analysis.map.item_extent(item.id) else { return false };
        let chunks = &self.analysis.unit.preprocessed.chunks;
        let before = chunks[chunk].tokens[..token].last().or_else(|| chunks[..chunk].last()?.tokens.last());
        before.is_none_or(|it| matches!(it.kind, TokenKind::Semicolon | TokenKind::LBrace | TokenKind::RBrace))
    }

    /// Adds the bodies that are neither instantiated, nor evaluated, nor asked for a return type.
    fn add_bodies(&mut self, item: &Item) {
        (item.flags, item.head.len(), item.head.last().map(|it| it.kind), item.entries.len()).hash(&mut self.division);
        if is_templated(item) {
            return;
        }
        let exposes_body = |kind| matches!(kind, TokenKind::ConstexprKw | TokenKind::ConstevalKw | TokenKind::AutoKw);
        if item.flags.contains(ItemFlags::HAS_FUNCTION_BODY) {
            if !item.head.iter().any(|token| exposes_body(token.kind)) {
                self.leaves.extend(self.leaf(item, Part::Body));
            }
        } else if let Some(members) = self.analysis.outline.user.members(item.id) {
            members.items().iter().for_each(|member| self.add_bodies(member));
        }
    }

    /// The tokens from the start of `part` to the end of the item, if they can be a leaf.
    fn leaf(&self, item: &Item, part: Part) -> Option<Leaf> {
        let map = self.analysis.map;
        let (first, _) = map.extent(Site { item: item.id, part, span: TokenIndex(0).into() })?;
        let (_, last) = map.item_extent(item.id)?;
        let chunk = &self.analysis.unit.preprocessed.chunks[last.chunk];
        let is_apart = first.chunk == last.chunk
            && first.token <= last.token
            && !chunk.is_system
            && matches!(chunk.tokens[last.token].kind, TokenKind::Semicolon | TokenKind::RBrace)
            && self.leaves.last().is_none_or(|it| (it.chunk, it.tokens.end) <= (first.chunk, first.token));
        is_apart.then(|| Leaf { chunk: first.chunk, tokens: first.token..last.token + 1, part, owner: item.id })
    }
}

fn is_templated(item: &Item) -> bool {
    item.flags.intersects(ItemFlags::TEMPLATE | ItemFlags::HAS_TEMPLATE_HEAD | ItemFlags::EXPLICIT_INSTANTIATION)
}
