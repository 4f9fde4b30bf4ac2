//! The result of preprocessing a translation unit.

use std::path::PathBuf;
use std::sync::Arc;

use cxxq_base::Symbol;

use crate::moved::Placed;
use crate::segment::{Observation, Segment};
use crate::{ByteRange, Chunk, Definition, Diagnostic, FileId, Region, RegionKind, SourceFile, Spelling};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit {
    pub main: FileId,
    /// The output, in order. A chunk that nothing has affected is the same `Arc` as in earlier runs.
    pub chunks: Vec<Arc<Chunk>>,
    pub diagnostics: Vec<Diagnostic>,
    /// Every file that the host supplied, once for each path, the main file first. Those that `__has_include` found
    /// are among them.
    pub files: Vec<ReadFile>,
    /// The paths that were probed and gave no file. If one appears, the result may change.
    pub absent: Vec<PathBuf>,
    /// The `#include`s that found a file, in order, even those that a guard made idle.
    pub includes: Vec<Include>,
    /// False if a header is missing or a limit stopped preprocessing: declarations may be lacking.
    pub is_complete: bool,
    /// What was read, in order, with the number of the inclusion that each belongs to.
    pub(crate) segments: Vec<(u32, Arc<Segment>)>,
    pub(crate) inclusions: Vec<Inclusion>,
    /// The value of `__BASE_FILE__`.
    pub(crate) base_file: Symbol,
}

/// The values of `__FILE__` and `__INCLUDE_LEVEL__` as a file is entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Inclusion {
    pub(crate) name: Symbol,
    pub(crate) level: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadFile {
    pub path: PathBuf,
    pub source: SourceFile,
}

/// A range of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub file: FileId,
    pub range: ByteRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Include {
    /// The header's name in the directive.
    pub at: Place,
    pub file: FileId,
    /// Found in a system folder, or included from a system header.
    pub is_system: bool,
}

impl Unit {
    /// The regions of the file's first inclusion, ordered by their start.
    pub fn regions(&self, file: FileId) -> impl Iterator<Item = Region> {
        let first = self.segments.iter().find(|(_, segment)| segment.file == file).map(|(inclusion, _)| *inclusion);
        let segments = self.segments.iter().filter(move |(inclusion, _)| Some(*inclusion) == first);
        segments.flat_map(|(_, segment)| segment.regions.iter().copied())
    }

    /// The regions of every inclusion of every file, in the order in which they were read.
    pub fn all_regions(&self) -> impl Iterator<Item = (FileId, Region)> {
        self.segments.iter().flat_map(|(_, segment)| segment.regions.iter().map(|&region| (segment.file, region)))
    }

    /// The files in which `__LINE__` was replaced, some more than once.
    pub fn line_counting_files(&self) -> impl Iterator<Item = FileId> {
        self.segments.iter().filter(|(_, it)| it.observations.contains(&Observation::Line)).map(|(_, it)| it.file)
    }

    /// Where a token of `self.chunks[chunk]` was written, unless it was synthesized.
    pub fn spelling_place(&self, chunk: usize, token: usize) -> Option<Place> {
        let (file, origin) = (self.chunks[chunk].file, self.chunks[chunk].origin(token));
        match origin.spelling {
            Spelling::Direct => Some(Place { file, range: origin.range }),
            Spelling::Argument(range) => Some(Place { file, range }),
            Spelling::Synthesized => None,
            Spelling::Body(definition, within) => {
                let mut with_output = self.segments.iter().enumerate().filter(|(_, (_, it))| it.chunk.is_some());
                let Place { file, range } =
                    self.defined_before(definition, with_output.nth(chunk)?.0, origin.range.end)?;
                Some(Place { file, range: within.moved(range.start as i32) })
            }
        }
    }

    /// Where the text of a definition stands, as last defined before `offset` in the segment at index `last`.
    fn defined_before(&self, wanted: Definition, last: usize, offset: u32) -> Option<Place> {
        let length = wanted.text()?.len() as u32;
        self.segments[..=last].iter().enumerate().rev().find_map(|(index, (_, segment))| {
            let region = segment.regions.iter().rfind(|region| {
                matches!(region.kind, RegionKind::Define { definition, .. } if definition == wanted)
                    && (index < last || region.range.start < offset)
            })?;
            Some(Place { file: segment.file, range: ByteRange { start: region.range.end - length, ..region.range } })
        })
    }
}
