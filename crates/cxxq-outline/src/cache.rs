//! Work that translation units share: the skimming of each chunk, and whole library layers.

use std::collections::VecDeque;
use std::sync::Arc;

use cxxq_preprocess::Chunk;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use crate::run::Run;
use crate::skim::Braces;
use crate::{Bodies, Layer};

/// The tokens that a generation of runs may cover. Two generations are kept.
const GENERATION_TOKENS: usize = 1 << 20;
const LIBRARIES: usize = 8;

pub(crate) type Library = (Arc<Layer>, Arc<Bodies>);

/// It is bounded, any number of threads may use it at once, and it changes no result.
#[derive(Default)]
pub struct Cache {
    runs: Mutex<Generations>,
    /// The most recently used first.
    libraries: Mutex<VecDeque<Library>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct RunKey {
    tokens_address: usize,
    start: usize,
    braces: Braces,
}

/// A run holds its chunk's tokens, which keeps others from getting the address in the key. Chunks that share their
/// tokens have the same packing.
type Generation = FxHashMap<RunKey, Arc<Run>>;

#[derive(Default)]
struct Generations {
    young: Generation,
    old: Generation,
    young_tokens: usize,
    /// How many young runs the last sweep left.
    swept: usize,
}

impl Generations {
    /// Drops the runs of text that an edit has replaced, whenever their number may have doubled.
    fn sweep(&mut self) {
        if self.young.len() > 2 * self.swept + 16 {
            self.young.retain(|_, run| Arc::strong_count(&run.source.tokens) > 1);
            self.young_tokens = self.young.values().map(|run| run.source.tokens.len()).sum();
            self.swept = self.young.len();
        }
    }
}

impl Cache {
    pub(crate) fn run(&self, chunk: &Arc<Chunk>, start: usize, braces: Braces, skim: impl FnOnce() -> Run) -> Arc<Run> {
        let key = RunKey { tokens_address: chunk.tokens.as_ptr().addr(), start, braces };
        let old = {
            let mut runs = self.runs.lock();
            if let Some(run) = runs.young.get(&key) {
                return run.clone();
            }
            runs.old.remove(&key)
        };
        let entry = old.unwrap_or_else(|| Arc::new(skim()));
        let mut runs = self.runs.lock();
        runs.sweep();
        if runs.young_tokens > GENERATION_TOKENS {
            runs.old = std::mem::take(&mut runs.young);
            (runs.young_tokens, runs.swept) = (0, 0);
        }
        runs.young_tokens += chunk.tokens.len();
        runs.young.entry(key).or_insert(entry).clone()
    }

    /// The stored library that `matches`, or else the one that `build` makes.
    pub(crate) fn library(&self, matches: impl Fn(&Layer) -> bool, build: impl FnOnce() -> Library) -> Library {
        let promote = |libraries: &mut VecDeque<Library>| {
            let library = libraries.remove(libraries.iter().position(|(layer, _)| matches(layer))?)?;
            libraries.push_front(library.clone());
            Some(library)
        };
        if let Some(library) = promote(&mut self.libraries.lock()) {
            return library;
        }
        let built = build();
        let mut libraries = self.libraries.lock();
        promote(&mut libraries).unwrap_or_else(|| {
            libraries.truncate(LIBRARIES - 1);
            libraries.push_front(built.clone());
            built
        })
    }
}
