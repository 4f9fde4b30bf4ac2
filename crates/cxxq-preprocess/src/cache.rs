//! Keeps segments for later runs, within a budget of memory.

use std::sync::Arc;

use cxxq_base::Dialect;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::FileId;
use crate::segment::{Cursor, Segment};

/// How many expansions of one stretch of text are kept. The oldest gives way.
const VARIANTS: usize = 32;

/// Expansions shared between units, threads and edits. It affects the speed of [`preprocess`](crate::preprocess) and
/// which chunks are shared, never the result. Only the latest version of a file is kept, and the files that were
/// used longest ago go when the budget is spent.
#[derive(Debug)]
pub struct Cache {
    budget: usize,
    store: Mutex<Store>,
}

#[derive(Debug, Default)]
struct Store {
    files: FxHashMap<(FileId, Dialect), FileSegments>,
    weight: usize,
    clock: u64,
}

#[derive(Debug, Default)]
struct FileSegments {
    version: u64,
    last_use: u64,
    weight: usize,
    by_offset: FxHashMap<u32, Vec<Arc<Segment>>>,
}

/// One version of a file, as one dialect reads it.
#[derive(Clone, Copy)]
pub(crate) struct TextKey {
    pub(crate) file: FileId,
    pub(crate) version: u64,
    pub(crate) dialect: Dialect,
}

impl Default for Cache {
    /// A cache of 256 MiB.
    fn default() -> Self {
        Self::with_budget(256 << 20)
    }
}

impl Cache {
    pub(crate) fn with_budget(bytes: usize) -> Self {
        Self { budget: bytes, store: Mutex::default() }
    }

    /// Roughly the bytes held.
    #[cfg(test)]
    pub(crate) fn size(&self) -> usize {
        self.store.lock().weight
    }

    /// The stored segments that start at `entry`.
    pub(crate) fn candidates(&self, key: TextKey, entry: &Cursor) -> SmallVec<[Arc<Segment>; 4]> {
        let store = &mut *self.store.lock();
        let file = store.files.get_mut(&(key.file, key.dialect)).filter(|file| file.version == key.version);
        let Some(file) = file else { return SmallVec::new() };
        store.clock += 1;
        file.last_use = store.clock;
        file.by_offset.get(&entry.offset).into_iter().flatten().filter(|it| it.entry == *entry).cloned().collect()
    }

    /// Stores the segment and returns it, or returns the equal one that another thread stored meanwhile.
    pub(crate) fn insert(&self, key: TextKey, segment: Segment) -> Arc<Segment> {
        let store = &mut *self.store.lock();
        let file = store.files.entry((key.file, key.dialect)).or_default();
        store.weight -= file.weight;
        if file.version != key.version {
            *file = FileSegments { version: key.version, ..FileSegments::default() };
        }
        store.clock += 1;
        file.last_use = store.clock;
        let segment = file.insert(segment);
        store.weight += file.weight;
        if store.weight > self.budget {
            store.shrink_to(self.budget / 4 * 3);
        }
        segment
    }
}

impl FileSegments {
    fn insert(&mut self, segment: Segment) -> Arc<Segment> {
        let variants = self.by_offset.entry(segment.entry.offset).or_default();
        if let Some(equal) = variants.iter().find(|stored| ***stored == segment) {
            return equal.clone();
        }
        if variants.len() == VARIANTS {
            self.weight -= variants.remove(0).weight();
        }
        self.weight += segment.weight();
        let segment = Arc::new(segment);
        variants.push(segment.clone());
        segment
    }
}

impl Store {
    fn shrink_to(&mut self, weight: usize) {
        let mut by_age: Vec<_> = self.files.iter().map(|(&key, file)| (file.last_use, key)).collect();
        by_age.sort_unstable_by_key(|&(last_use, _)| last_use);
        for (_, key) in by_age {
            if self.weight <= weight {
                break;
            }
            self.weight -= self.files.remove(&key).map_or(0, |file| file.weight);
        }
    }
}
