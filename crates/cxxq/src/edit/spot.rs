//! Takes places in the text before and after some edits back to the old text, where they can be compared.

use std::cell::RefCell;
use std::ffi::OsString;
use std::ops::Range;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::{Edits, FileEdits};
use crate::Location;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Before,
    After,
}

/// An offset in the old text. All of an edit's old text and new text is one spot, at its start.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Spot {
    /// The same by whatever path a unit reaches the file.
    pub(super) file: usize,
    offset: usize,
    pub is_edited: bool,
}

pub(crate) struct Spots<'a> {
    /// By the number of the file.
    edited: Vec<Edited<'a>>,
    files: RefCell<Numbers>,
}

struct Edited<'a> {
    edits: &'a FileEdits,
    /// Of each edit, in the old text and in the new.
    ranges: Vec<[Range<usize>; 2]>,
}

/// The edited files come first.
#[derive(Default)]
struct Numbers {
    by_path: FxHashMap<OsString, usize>,
    by_real_path: FxHashMap<PathBuf, usize>,
}

impl<'a> Edited<'a> {
    fn new(edits: &'a FileEdits) -> Self {
        let (mut old_end, mut new_end) = (0, 0);
        let ranges = edits.edits.iter().map(|edit| {
            let old = edit.location.range();
            let start = new_end + old.start - old_end;
            (old_end, new_end) = (old.end, start + edit.text.len());
            [old, start..new_end]
        });
        Self { edits, ranges: ranges.collect() }
    }

    /// With whether it lies in an edit.
    fn old_offset(&self, side: Side, offset: usize) -> (usize, bool) {
        let after = self.ranges.partition_point(|it| it[side as usize].start <= offset);
        match after.checked_sub(1).map(|last| (&self.ranges[last][0], &self.ranges[last][side as usize])) {
            None => (offset, false),
            Some((old, own)) if offset < own.end => (old.start, true),
            Some((old, own)) => (old.end + offset - own.end, false),
        }
    }
}

impl<'a> Spots<'a> {
    pub fn new(edits: &'a Edits) -> Self {
        let files = Numbers { by_real_path: edits.files.keys().cloned().zip(0..).collect(), ..Numbers::default() };
        Self { edited: edits.files.values().map(Edited::new).collect(), files: files.into() }
    }

    pub fn at(&self, side: Side, path: &Path, offset: usize) -> Spot {
        let Numbers { by_path, by_real_path } = &mut *self.files.borrow_mut();
        let file = by_path.get(path.as_os_str()).copied().unwrap_or_else(|| {
            let next = by_real_path.len();
            let number = *by_real_path.entry(cxxq_project::paths::real(path)).or_insert(next);
            *by_path.entry(path.into()).or_insert(number)
        });
        let (offset, is_edited) = self.edited.get(file).map_or((offset, false), |it| it.old_offset(side, offset));
        Spot { file, offset, is_edited }
    }

    pub fn of(&self, side: Side, location: &Location) -> Spot {
        self.at(side, location.file().path(), location.range().start)
    }

    /// A location after the edits, as it is before them.
    pub fn old_location(&self, location: &Location) -> Location {
        let (spot, range) = (self.of(Side::After, location), location.range());
        let Some(edited) = self.edited.get(spot.file) else { return location.clone() };
        let end = edited.old_offset(Side::After, range.end).0;
        Location::new(edited.edits.file.clone(), spot.offset..end, location.is_in_library())
    }

    pub fn is_in_edited_file(&self, spot: Spot) -> bool {
        spot.file < self.edited.len()
    }

    /// The spot of the edit before it, if only blanks and opening parentheses lie between; or else itself.
    pub fn joined_to_edit(&self, spot: Spot) -> Spot {
        let Some(edited) = self.edited.get(spot.file).filter(|_| !spot.is_edited) else { return spot };
        let before = edited.edits.file.text()[..spot.offset].trim_end_matches([' ', '\t', '(']).len();
        let earlier = &edited.ranges[..edited.ranges.partition_point(|[old, _]| old.end <= spot.offset)];
        match earlier.last().filter(|[old, _]| old.end >= before) {
            Some([old, _]) => Spot { offset: old.start, is_edited: true, ..spot },
            None => spot,
        }
    }
}
