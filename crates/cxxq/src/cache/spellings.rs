//! What a fingerprint needs of a unit's words: a digest of each, and which of them stand there just once.

use std::sync::Arc;

use cxxq_base::Symbol;
use cxxq_preprocess::Chunk;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use crate::summary::Digest;

/// How many chunks of system headers are remembered.
const MAX_SUMMARIES: usize = 1 << 14;

/// One chunk of a system header.
pub(super) struct HeaderSummary {
    /// Covers its tokens and their packing.
    pub digest: Digest,
    /// Each once.
    words: Box<[Symbol]>,
    /// Keeps another chunk from getting its address.
    _chunk: Arc<Chunk>,
}

/// The summaries by the addresses of their chunks, which most units of a batch share.
#[derive(Default)]
pub(super) struct SystemHeaders(Mutex<FxHashMap<usize, Arc<HeaderSummary>>>);

impl SystemHeaders {
    pub fn summaries<'a>(&self, chunks: impl Iterator<Item = &'a Arc<Chunk>>) -> Vec<Arc<HeaderSummary>> {
        let summary = |chunk: &Arc<Chunk>| {
            let address = Arc::as_ptr(chunk).addr();
            let known = self.0.lock().get(&address).cloned();
            known.unwrap_or_else(|| {
                let (summary, mut all) = (Arc::new(HeaderSummary::of(chunk)), self.0.lock());
                if all.len() == MAX_SUMMARIES {
                    all.clear();
                }
                all.entry(address).or_insert(summary).clone()
            })
        };
        chunks.map(summary).collect()
    }
}

impl HeaderSummary {
    fn of(chunk: &Arc<Chunk>) -> Self {
        // The words, then each token as its kind and the number of its word.
        let (mut numbers, mut words, mut text) = (FxHashMap::default(), Vec::new(), Vec::new());
        let mut number = |word: Symbol| {
            *numbers.entry(word).or_insert_with(|| {
                text.extend_from_slice(&word.as_str().len().to_le_bytes());
                text.extend_from_slice(word.as_str().as_bytes());
                words.push(word);
                words.len() as u64
            })
        };
        let tokens: Vec<_> = chunk.tokens.iter().map(|token| number(token.text) << 16 | token.kind as u64).collect();
        let packing: Vec<_> = chunk.packing.iter().map(|change| (change.token, change.alignment)).collect();
        Self { digest: Digest::of((text, tokens, packing)), words: words.into(), _chunk: chunk.clone() }
    }
}

/// The words of the user's code, by symbol.
pub(super) struct Spellings(Vec<Spelling>);

#[derive(Clone, Copy, Default)]
struct Spelling {
    digest: Digest,
    /// Those in one chunk of the library count as one.
    occurrences: u32,
}

impl Spellings {
    pub fn of<'a>(own: impl Iterator<Item = &'a Arc<Chunk>>, library: &[Arc<HeaderSummary>]) -> Self {
        let mut spellings = vec![Spelling::default(); Symbol::count()];
        for token in own.flat_map(|chunk| &*chunk.tokens) {
            let spelling = &mut spellings[token.text.index()];
            if spelling.occurrences == 0 {
                spelling.digest = Digest::of_bytes(token.text.as_str().as_bytes());
            }
            spelling.occurrences += 1;
        }
        for word in library.iter().flat_map(|summary| &summary.words) {
            spellings[word.index()].occurrences += 1;
        }
        Self(spellings)
    }

    /// For a word of the user's code.
    pub fn digest(&self, word: Symbol) -> Digest {
        self.0[word.index()].digest
    }

    /// Whether the whole unit has just one token of that spelling.
    pub fn is_unique(&self, word: Symbol) -> bool {
        self.0.get(word.index()).is_some_and(|it| it.occurrences == 1)
    }
}
