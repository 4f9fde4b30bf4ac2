//! Skims a unit's chunks into runs of declarations, each of which depends on nothing but its own tokens.

use std::sync::{Arc, OnceLock};

use cxxq_preprocess::{Chunk, PackChange};
use cxxq_syntax::Token;
use cxxq_syntax::lower::Placement;

use crate::listing::Written;
use crate::namespaces::Block;
use crate::skim::{Boundary, Braces, Declaration, Language, Piece, Skimmer, brace_step};
use crate::{Cache, ItemFlags, Provenance};

/// Tokens, with all else that bears on their outline.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub tokens: Arc<[Token]>,
    pub packing: Box<[PackChange]>,
    pub braces: Braces,
}

/// An item for other units to take, if they have its declaration in the same block.
pub(crate) type SharedItem = OnceLock<(Block, Arc<Written>)>;

/// The pieces that lie wholly in one chunk, or one piece that spans chunks.
#[derive(Debug)]
pub(crate) struct Run {
    pub source: Arc<Source>,
    pub start: usize,
    pub end: usize,
    pub declarations: Vec<Declaration>,
    /// Each with the number of declarations before it.
    pub boundaries: Vec<(usize, Boundary)>,
    /// The indices of the declarations with an unclosed brace or an unknown linkage.
    pub flawed: Vec<usize>,
    written: OnceLock<Box<[SharedItem]>>,
}

impl Run {
    fn new(source: Source, start: usize) -> Self {
        let (declarations, boundaries, flawed, written) = Default::default();
        Self { source: Arc::new(source), start, end: start, declarations, boundaries, flawed, written }
    }

    /// One for each declaration.
    pub fn shared_items(&self) -> &[SharedItem] {
        self.written.get_or_init(|| self.declarations.iter().map(|_| OnceLock::new()).collect())
    }

    fn push(&mut self, piece: Piece, end: usize) {
        self.end = end;
        match piece {
            Piece::Declaration(declaration) => {
                if declaration.unclosed.is_some() || matches!(declaration.language, Some(Language::Unknown { .. })) {
                    self.flawed.push(self.declarations.len());
                }
                self.declarations.push(declaration);
            }
            Piece::Boundary(boundary) => self.boundaries.push((self.declarations.len(), boundary)),
            Piece::Label(_) | Piece::Semicolon => {}
        }
    }

    /// The pieces from `start` on, up to the first that a later chunk might change.
    fn within(chunk: &Chunk, start: usize, braces: Braces) -> Self {
        let mut run = Self::new(Source { tokens: chunk.tokens.clone(), packing: chunk.packing.clone(), braces }, start);
        let mut skimmer = Skimmer::new(&chunk.tokens, Placement::Namespace, braces);
        while run.end < chunk.tokens.len() {
            let (piece, end) = skimmer.piece(run.end);
            if skimmer.saw_end() {
                break;
            }
            run.push(piece, end);
        }
        run
    }

    /// The piece at `start` in the first of `chunks`, with as many of the others as it needs. If it turns out to end
    /// inside the first chunk, the other pieces that start there come with it.
    fn across(chunks: &[Arc<Chunk>], start: usize, braces: Braces) -> Self {
        let mut tokens = chunks[0].tokens[start..].to_vec();
        let own = tokens.len();
        let mut rest = chunks[1..].iter().flat_map(|chunk| chunk.tokens.iter().copied()).peekable();
        let pieces = 'grow: loop {
            tokens.extend(rest.by_ref().take(tokens.len().max(64)));
            let (mut skimmer, mut pieces, mut at) =
                (Skimmer::new(&tokens, Placement::Namespace, braces), Vec::new(), 0);
            while at < own {
                let (piece, end) = skimmer.piece(at);
                if skimmer.saw_end() && rest.peek().is_some() {
                    continue 'grow;
                }
                pieces.push((piece, end));
                at = end;
            }
            tokens.truncate(at);
            break pieces;
        };
        let packing = joined_packing(chunks, start, tokens.len());
        let mut run = Self::new(Source { tokens: tokens.into(), packing, braces }, 0);
        pieces.into_iter().for_each(|(piece, end)| run.push(piece, end));
        run
    }

    /// Whether the two have the same declarations.
    pub fn is_like(self: &Arc<Self>, other: &Arc<Self>) -> bool {
        Arc::ptr_eq(self, other) || (self.start, self.end, &self.source) == (other.start, other.end, &other.source)
    }
}

/// The packing of `length` tokens, from `start` in the first chunk on.
fn joined_packing(chunks: &[Arc<Chunk>], mut start: usize, length: usize) -> Box<[PackChange]> {
    let (mut changes, mut joined) = (Vec::new(), 0);
    for chunk in chunks {
        changes.push(PackChange { token: joined as u32, alignment: chunk.packing_at(start) });
        let later = chunk.packing.iter().filter(|change| change.token as usize > start);
        changes
            .extend(later.map(|change| PackChange { token: change.token + joined as u32 - start as u32, ..*change }));
        joined += chunk.tokens.len() - std::mem::take(&mut start);
        if joined >= length {
            break;
        }
    }
    changes.retain(|change| (change.token as usize) < length);
    changes.dedup_by_key(|change| change.alignment);
    changes.into()
}

/// A run at its place in a unit.
pub(crate) struct PlacedRun {
    pub run: Arc<Run>,
    /// How many of the unit's tokens precede the run's source.
    pub base: usize,
    pub provenance: Provenance,
}

impl PlacedRun {
    /// The `{` of a declaration that only the outline can report as unclosed: the parser never sees that of a class,
    /// and may never see the library's.
    pub fn unreported_brace(&self, declaration: &Declaration) -> Option<usize> {
        let brace = declaration.unclosed?;
        let opens_class = declaration.flags.contains(ItemFlags::HAS_CLASS_BODY)
            && declaration.shape.members.is_some_and(|members| members.start.0 == brace + 1);
        (opens_class || self.provenance == Provenance::Library).then_some(brace as usize)
    }
}

pub(crate) fn provenance(chunk: &Chunk) -> Provenance {
    if chunk.is_system { Provenance::Library } else { Provenance::User }
}

/// Runs that cover all the tokens, in order.
pub(crate) fn runs(chunks: &[Arc<Chunk>], cache: &Cache) -> Vec<PlacedRun> {
    let user_braces = if lacks_closing_brace(chunks) { Braces::Suspect } else { Braces::Trusted };
    let mut runs = Vec::with_capacity(chunks.len());
    // How many tokens precede the chunk, and how many are in runs.
    let (mut base, mut done) = (0, 0);
    for (index, chunk) in chunks.iter().enumerate() {
        let (end, provenance) = (base + chunk.tokens.len(), provenance(chunk));
        let braces = if chunk.is_system { Braces::Trusted } else { user_braces };
        if done < end {
            let start = done - base;
            let run = cache.run(chunk, start, braces, || Run::within(chunk, start, braces));
            done = base + run.end;
            runs.push(PlacedRun { run, base, provenance });
        }
        if done < end {
            // An unclosed block of the user's must not swallow the library.
            let may_continue = |next: &&Arc<Chunk>| braces == Braces::Trusted || !next.is_system;
            let reach = chunks[index..].iter().take_while(may_continue).count();
            let run = Arc::new(Run::across(&chunks[index..index + reach], done - base, braces));
            let length = run.end;
            runs.push(PlacedRun { run, base: done, provenance });
            done += length;
        }
        base = end;
    }
    runs
}

fn lacks_closing_brace(chunks: &[Arc<Chunk>]) -> bool {
    let user = chunks.iter().filter(|chunk| !chunk.is_system);
    user.map(|chunk| chunk.tokens.iter().map(brace_step).sum::<i32>()).sum::<i32>() > 0
}
