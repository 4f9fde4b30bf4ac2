//! What a path led to, in a few bytes that can be stored and compared with the disk later.

use std::fs::Metadata;
use std::hash::{Hash, Hasher};
use std::num::NonZeroU64;

use cxxq_preprocess::FileIdentity;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::{Xxh3Default, xxh3_64};

/// A hash that is the same in every process of one build. It must not cover an address or a symbol's number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Digest(pub u64);

impl Digest {
    pub fn of(value: impl Hash) -> Self {
        let mut hasher = Xxh3Default::new();
        value.hash(&mut hasher);
        Self(hasher.finish())
    }

    pub fn of_bytes(bytes: &[u8]) -> Self {
        Self(xxh3_64(bytes))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Summary {
    /// No file, or a folder.
    Absent,
    File(Content),
    Unreadable,
    /// It was read twice, and had changed in between.
    Torn,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Content {
    pub identity: FileIdentity,
    pub text: Digest,
    pub stamp: Option<Stamp>,
}

impl Summary {
    /// Whether a unit could not tell the two apart. The identity counts, since `#pragma once` tells a link to a file
    /// from a copy of it.
    pub fn agrees_with(self, other: Self) -> bool {
        match (self, other) {
            (Self::Absent, Self::Absent) | (Self::Unreadable, Self::Unreadable) => true,
            (Self::File(a), Self::File(b)) => (a.identity, a.text) == (b.identity, b.text),
            _ => false,
        }
    }
}

/// Covers a file's inode, size and times. While it stays the same, so does the file: no program can set the time of
/// the last change of status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp(pub NonZeroU64);

impl Stamp {
    /// `None` for a file that changed so lately that another change might fall within the same tick of the file
    /// system's clock.
    #[cfg(unix)]
    pub fn of(metadata: &Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        /// Longer than the coarsest tick, which is FAT's.
        const SETTLING_SECONDS: i64 = 3;
        let now = i64::try_from(std::time::UNIX_EPOCH.elapsed().ok()?.as_secs()).ok()?;
        let times = [metadata.ctime(), metadata.ctime_nsec(), metadata.mtime(), metadata.mtime_nsec()];
        let digest = Digest::of((metadata.dev(), metadata.ino(), metadata.len(), times));
        NonZeroU64::new(digest.0).filter(|_| metadata.ctime() < now - SETTLING_SECONDS).map(Self)
    }

    #[cfg(not(unix))]
    pub fn of(_: &Metadata) -> Option<Self> {
        None
    }
}
