//! Work that translation units share: the skimming of each chunk, and whole library layers.

use std::collections::VecDeque;
use std::sync::{Arc, Weak};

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
    chunk_address: usize,
    start: usize,
    braces: Braces,
}

/// The weak reference keeps other chunks from getting the address in the key.
type Generation = FxHashMap<RunKey, (Weak<Chunk>, Arc<Run>)>;

#[derive(Default)]
struct Generations {
    young: Generation,
    old: Generation,
    young_tokens: usize,
}

impl Cache {
    pub(crate) fn run(&self, chunk: &Arc<Chunk>, start: usize, braces: Braces, skim: impl FnOnce() -> Run) -> Arc<Run> {
        let key = RunKey { chunk_address: Arc::as_ptr(chunk).addr(), start, braces };
        let old = {
            let mut runs = self.runs.lock();
            if let Some((_, run)) = runs.young.get(&key) {
                return run.clone();
            }
            runs.old.remove(&key)
        };
        let entry = old.unwrap_or_else(|| (Arc::downgrade(chunk), Arc::new(skim())));
        let mut runs = self.runs.lock();
        if runs.young_tokens > GENERATION_TOKENS {
            runs.old = std::mem::take(&mut runs.young);
            runs.young_tokens = 0;
        }
        runs.young_tokens += chunk.tokens.len();
        runs.young.entry(key).or_insert(entry).1.clone()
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
