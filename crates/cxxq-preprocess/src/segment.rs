//! The unit of memoization: what reading a file from one `#include` to the next depended on, did and gave.

use std::sync::Arc;

use cxxq_base::Symbol;
use smallvec::SmallVec;

use crate::{ByteRange, Chunk, Definition, Diagnostic, FileId, Movable, Region};

/// Reading the same text from the same `entry` gives the same segment whenever `reads` and `observations` hold.
/// Nothing else may influence the reader.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Segment {
    pub(crate) file: FileId,
    pub(crate) entry: Cursor,
    /// Each name that was looked up before the segment itself defined it, with what it was defined as.
    pub(crate) reads: Arc<[Binding]>,
    pub(crate) observations: Box<[Observation]>,

    /// In order.
    pub(crate) writes: Arc<[Binding]>,
    /// The new state, if the segment used it.
    pub(crate) pragmas: Option<PragmaState>,
    pub(crate) counter_uses: u32,
    pub(crate) has_pragma_once: bool,
    /// It depends on the number of lines before it.
    pub(crate) counts_lines: bool,
    /// Towards `Limit::TotalWork`.
    pub(crate) work: usize,

    pub(crate) chunk: Option<Arc<Chunk>>,
    pub(crate) regions: Movable<Region>,
    pub(crate) diagnostics: Box<[Diagnostic]>,
    pub(crate) exit: Cursor,
    pub(crate) ending: Ending,
}

impl Segment {
    /// Roughly the bytes that the segment holds.
    pub(crate) fn weight(&self) -> usize {
        let output = self.chunk.as_ref().map_or(0, |chunk| {
            size_of::<Chunk>()
                + size_of_val(&*chunk.tokens)
                + size_of_val(&*chunk.ranges)
                + size_of_val(&*chunk.expanded)
        });
        let bindings = size_of_val(&*self.reads) + size_of_val(&*self.writes) + size_of_val(&*self.observations);
        size_of::<Self>() + output + bindings + size_of_val(&*self.regions) + size_of_val(&*self.diagnostics)
    }
}

/// A name and the text of its definition, which is empty if it is not a macro.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Binding {
    pub(crate) name: Symbol,
    pub(crate) text: Symbol,
}

/// A fact, other than a macro's definition, that a segment relied on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Observation {
    HasInclude(Header, bool),
    HasBuiltin(Symbol, bool),
    IncludeLevel(usize),
    FileName(Symbol),
    BaseFile(Symbol),
    Counter(u32),
    /// `__LINE__` was replaced. It holds for the same text, but not once comments or spacing change.
    Line,
    Pragmas(PragmaState),
}

/// The stacks that pragmas keep across files.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct PragmaState {
    pub(crate) pushed_macros: Vec<(Symbol, Option<Definition>)>,
    /// The label and the saved alignment of each `#pragma pack(push)`.
    pub(crate) pushed_packing: Vec<(Option<Symbol>, Option<u8>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Header {
    pub(crate) name: Symbol,
    pub(crate) is_angled: bool,
    /// `#include_next` or `__has_include_next`.
    pub(crate) is_next: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Include {
        header: Header,
        range: ByteRange,
        is_import: bool,
    },
    /// The file became a system header, or ceased to be one.
    SystemChange,
    /// The segment was long enough.
    Cut,
    EndOfFile,
    /// A limit was exceeded.
    Abort,
}

/// The state of the reader between two segments of a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cursor {
    pub(crate) offset: u32,
    pub(crate) conditionals: SmallVec<[Conditional; 4]>,
    pub(crate) guard: Guard,
    pub(crate) is_main: bool,
    pub(crate) is_system: bool,
    pub(crate) may_be_cut: bool,
    pub(crate) packing: Option<u8>,
    /// What `#line` adds to the physical line number.
    pub(crate) line_shift: i64,
    pub(crate) presumed_name: Option<Symbol>,
}

/// An `#if` that has not met its `#endif`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Conditional {
    pub(crate) range: ByteRange,
    pub(crate) was_taken: bool,
    pub(crate) has_else: bool,
}

/// How far the file has matched the form `#ifndef NAME ... #endif`, with nothing outside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Guard {
    #[default]
    NothingRead,
    Open(Symbol),
    Closed(Symbol),
    Absent,
}
