//! A unit's tokens without their positions, divided by what can depend on them.
//!
//! Two kinds of *leaf* bear on no other declaration: the body of an ordinary function, and a declaration that nothing
//! names. Each has its own digest. All other tokens make up the *trunk*. While the trunk stays the same, a clean unit
//! can gain a diagnostic only in a leaf that changed.

use std::ops::Range;
use std::sync::Arc;

use cxxq_base::{Symbol, sym};
use cxxq_outline::{EntryKind, Item, ItemFlags, ItemId, ItemParent, Part, Position, Site};
use cxxq_preprocess::{Chunk, FileId};
use cxxq_syntax::hir::Name;
use cxxq_syntax::{TokenIndex, TokenKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::spellings::{HeaderSummary, Spellings, SystemHeaders};
use crate::analysis::Analysis;
use crate::summary::Digest;
use crate::unit::Unit;

/// The names outside `std` that the language looks up, or treats specially, without their being written.
const IMPLICIT_NAMES: [Symbol; 5] = [sym::BEGIN, sym::END, sym::GET, sym::MAIN, sym::STD];

/// The fingerprint of the unit at hand, with the way back to its items.
pub(super) struct Survey {
    pub trunk: Digest,
    /// In order, and disjoint.
    pub leaves: Vec<Leaf>,
}

/// It lies within one chunk of the user's.
pub(super) struct Leaf {
    pub chunk: usize,
    tokens: Range<usize>,
    /// Where it starts: `Head` for a whole declaration.
    part: Part,
    pub owner: ItemId,
    /// Covers its tokens and its place in the trunk.
    pub digest: Digest,
}

impl Survey {
    pub fn of(analysis: &Analysis, headers: &SystemHeaders) -> Self {
        let chunks = &analysis.unit.preprocessed.chunks;
        let summaries = headers.summaries(chunks.iter().filter(|chunk| chunk.is_system));
        let Finder { mut leaves, division: mut trunk, spellings, .. } = Finder::run(analysis, &summaries);
        let mut summaries = summaries.iter();
        let (mut pending, mut pragmas) = (leaves.iter_mut().peekable(), FxHashMap::default());
        for (index, chunk) in chunks.iter().enumerate() {
            if let Some(summary) = chunk.is_system.then(|| summaries.next()).flatten() {
                trunk.mark(Mark::Library, summary.digest.0);
                continue;
            }
            let pragmas = pragmas.entry(chunk.file).or_insert_with(|| diagnostic_pragmas(analysis.unit, chunk.file));
            let mut done = 0;
            while let Some(leaf) = pending.next_if(|leaf| leaf.chunk == index) {
                trunk.add_tokens(chunk, done..leaf.tokens.start, pragmas, &spellings);
                // A function cannot lose its body unnoticed, while a declaration that nothing names may come and go.
                if leaf.part == Part::Body {
                    trunk.mark(Mark::Body, 0);
                }
                done = leaf.tokens.end;
                let mut own = trunk;
                own.add_tokens(chunk, leaf.tokens.clone(), pragmas, &spellings);
                leaf.digest = Digest(own.0);
            }
            trunk.add_tokens(chunk, done..chunk.tokens.len(), pragmas, &spellings);
        }
        Self { trunk: Digest(trunk.0), leaves }
    }

    pub fn digests(&self) -> impl Iterator<Item = Digest> {
        self.leaves.iter().map(|leaf| leaf.digest)
    }

    pub fn leaf_at(&self, Position { chunk, token }: Position) -> Option<&Leaf> {
        let leaf = self.leaves.get(self.leaves.partition_point(|it| (it.chunk, it.tokens.end) <= (chunk, token)))?;
        (leaf.chunk == chunk && leaf.tokens.contains(&token)).then_some(leaf)
    }
}

/// Counts the tokens of the trunk and of some leaves. A token keeps its number while those stay the same.
pub(super) struct Numbering {
    /// The first token of each unbroken run, with its number.
    runs: Vec<(Position, usize)>,
    count: usize,
}

impl Numbering {
    pub fn new(unit: &Unit, survey: &Survey, counted: &FxHashSet<Digest>) -> Self {
        let mut numbering = Self { runs: Vec::new(), count: 0 };
        let mut skipped = survey.leaves.iter().filter(|leaf| !counted.contains(&leaf.digest)).peekable();
        for (index, chunk) in unit.preprocessed.chunks.iter().enumerate() {
            let mut start = 0;
            while let Some(leaf) = skipped.next_if(|leaf| leaf.chunk == index) {
                numbering.add(index, start..leaf.tokens.start);
                start = leaf.tokens.end;
            }
            numbering.add(index, start..chunk.tokens.len());
        }
        numbering
    }

    fn add(&mut self, chunk: usize, tokens: Range<usize>) {
        if !tokens.is_empty() {
            self.runs.push((Position { chunk, token: tokens.start }, self.count));
            self.count += tokens.len();
        }
    }

    /// The token must be one that is counted.
    pub fn number(&self, position: Position) -> usize {
        let (first, number) = self.runs[self.runs.partition_point(|(first, _)| *first <= position) - 1];
        number + position.token - first.token
    }

    pub fn position(&self, number: usize) -> Option<Position> {
        let (first, start) = self.runs[..self.runs.partition_point(|(_, start)| *start <= number)].last()?;
        (number < self.count).then_some(Position { token: first.token + number - start, ..*first })
    }
}

/// The offset of each diagnostic pragma of a file, and the digest of those up to it.
fn diagnostic_pragmas(unit: &Unit, file: FileId) -> Vec<(usize, Digest)> {
    const WORD: &str = "diagnostic";
    let source = unit.preprocessed.files.iter().map(|it| &it.source).find(|source| source.id == file);
    if source.is_some_and(|source| !source.text.contains(WORD)) {
        return Vec::new();
    }
    let mut state = Digest::default();
    let fold = |(start, text)| {
        state = Digest::of((state, text));
        (start, state)
    };
    unit.pragmas(file).filter(|(_, text)| text.contains(WORD)).map(fold).collect()
}

/// What is hashed besides tokens.
#[derive(Clone, Copy)]
enum Mark {
    Body = 1,
    Library,
    Item,
    Packing,
    Pragmas,
}

/// Folds digests into one at a multiplication each, since a unit has many tokens.
#[derive(Clone, Copy, Default)]
struct Fold(u64);

impl Fold {
    fn add(&mut self, word: u64) {
        self.0 = (self.0.rotate_left(27) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    fn mark(&mut self, mark: Mark, value: u64) {
        self.add(Digest::of_bytes([mark as u64, value].map(u64::to_le_bytes).as_flattened()).0);
    }

    /// Covers each token with all else that bears on its diagnostics. Adding two ranges in turn is the same as adding
    /// their tokens at once.
    fn add_tokens(&mut self, chunk: &Chunk, tokens: Range<usize>, pragmas: &[(usize, Digest)], spellings: &Spellings) {
        let is_plain = chunk.packing.is_empty() && pragmas.is_empty();
        for (index, token) in tokens.clone().zip(&chunk.tokens[tokens]) {
            if !is_plain {
                if let Some(alignment) = chunk.packing_at(index) {
                    self.mark(Mark::Packing, alignment.into());
                }
                let offset = chunk.ranges[index].range().start;
                if let Some((_, state)) = pragmas[..pragmas.partition_point(|(start, _)| *start < offset)].last() {
                    self.mark(Mark::Pragmas, state.0);
                }
            }
            self.add(spellings.digest(token.text).0.wrapping_add(token.kind as u64));
        }
    }
}

struct Finder<'a> {
    analysis: &'a Analysis<'a>,
    spellings: Spellings,
    /// In order, and disjoint.
    leaves: Vec<Leaf>,
    /// Covers how the trunk divides into items, which a leaf can change: `struct A {} int leaf; ;`.
    division: Fold,
}

impl<'a> Finder<'a> {
    fn run(analysis: &'a Analysis<'a>, library: &[Arc<HeaderSummary>]) -> Self {
        let spellings = Spellings::of(analysis.unit.preprocessed.chunks.iter().filter(|it| !it.is_system), library);
        let mut finder = Self { analysis, spellings, leaves: Vec::new(), division: Fold::default() };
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
            && self.spellings.is_unique(name)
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
        let last = item.head.last().map_or(0, |token| token.kind as u64);
        for fact in [item.flags.bits().into(), item.head.len() as u64, last, item.entries.len() as u64] {
            self.division.mark(Mark::Item, fact);
        }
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
        let (tokens, digest) = (first.token..last.token + 1, Digest::default());
        is_apart.then_some(Leaf { chunk: first.chunk, tokens, part, owner: item.id, digest })
    }
}

fn is_templated(item: &Item) -> bool {
    item.flags.intersects(ItemFlags::TEMPLATE | ItemFlags::HAS_TEMPLATE_HEAD | ItemFlags::EXPLICIT_INSTANTIATION)
}
