//! Brings a unit up to date after an edit of one file, by reading only the segments that the edit touches.
//!
//! If those leave the preprocessor in the state that they left it in before, nothing after them can change but its
//! place in the file. Otherwise the caller runs [`preprocess`](crate::preprocess).

use std::sync::Arc;

use crate::builtin::Builtin;
use crate::moved::Placed;
use crate::reader::{Buffers, Cuts, Reader, line_ends};
use crate::search::{Location, Search};
use crate::segment::{Conditional, Cursor, Ending, Observation, Segment};
use crate::state::State;
use crate::{ByteRange, Config, Diagnostic, FileId, FileSource, Limit, SourceFile, Unit};

/// What `unit` becomes when `edited` replaces the file of the same number, and all else is as it was. `None` if the
/// edit may bear on later text, as one of a `#define` or an `#include` does.
pub fn revise(unit: &Unit, edited: &SourceFile, config: &Config, files: &dyn FileSource) -> Option<Unit> {
    let old = &unit.files.iter().find(|file| file.source.id == edited.id)?.source;
    let mut inclusions = unit.segments.iter().filter(|(_, it)| it.file == edited.id).map(|&(inclusion, _)| inclusion);
    let inclusion = inclusions.next()?;
    if !unit.is_complete
        || old.identity != edited.identity
        || edited.text.len() > Limit::FileSize.value()
        || inclusions.any(|other| other != inclusion)
    {
        return None;
    }
    let (own, mut search) = (unit.inclusions[inclusion as usize], Search::new(config, files));
    let location = search.location(own.name.as_str(), &config.working_folder);
    let mut state = State::new(config, search, unit.base_file);
    state.include_level = own.level;
    let edit = Edit::between(&old.text, &edited.text);
    let mut reviser = Reviser { state, buffers: Buffers::default(), source: edited, location, edit };

    let (mut segments, mut rest) = (Vec::with_capacity(unit.segments.len()), &unit.segments[..]);
    let mut is_past_edit = false;
    while let [(number, segment), later @ ..] = rest {
        let is_ahead = *number == inclusion && segment.exit.offset >= edit.start;
        if is_ahead && (!is_past_edit || (edit.moves_lines && segment.counts_lines)) {
            let entry = if is_past_edit { edit.cursor(&segment.entry) } else { segment.entry.clone() };
            let (replaced, new) = reviser.read_again(rest, entry)?;
            segments.extend(new.into_iter().map(|segment| (inclusion, Arc::new(segment))));
            (rest, is_past_edit) = (&rest[replaced..], true);
            continue;
        }
        reviser.state.replay(segment);
        // The driver adds the built-in macros after the predefined ones.
        if segment.file == FileId::PREDEFINED && segment.ending == Ending::EndOfFile {
            Builtin::bind_all(&mut reviser.state.names);
        }
        segments.push((*number, if is_ahead { edit.segment(segment) } else { segment.clone() }));
        rest = later;
    }
    assembled(unit, segments, edited, edit)
}

/// The unit that consists of `segments`. `None` if it exceeds a limit, which only a whole run reports.
fn assembled(old: &Unit, segments: Vec<(u32, Arc<Segment>)>, edited: &SourceFile, edit: Edit) -> Option<Unit> {
    let mut unit = Unit {
        chunks: segments.iter().filter_map(|(_, segment)| segment.chunk.clone()).collect(),
        diagnostics: segments.iter().flat_map(|(_, segment)| &segment.diagnostics).cloned().collect(),
        files: old.files.clone(),
        absent: old.absent.clone(),
        includes: old.includes.clone(),
        inclusions: old.inclusions.clone(),
        segments,
        ..*old
    };
    for file in unit.files.iter_mut().filter(|file| file.source.id == edited.id) {
        file.source = edited.clone();
    }
    for include in unit.includes.iter_mut().filter(|include| include.at.file == edited.id) {
        include.at.range = edit.range(include.at.range);
    }
    let is_within_limits = unit.segments.iter().map(|(_, it)| it.work).sum::<usize>() <= Limit::TotalWork.value()
        && unit.chunks.iter().map(|chunk| chunk.tokens.len()).sum::<usize>() <= Limit::Tokens.value()
        && unit.diagnostics.len() <= Limit::Diagnostics.value();
    is_within_limits.then_some(unit)
}

struct Reviser<'a> {
    state: State<'a>,
    buffers: Buffers,
    source: &'a SourceFile,
    location: Location,
    edit: Edit,
}

impl Reviser<'_> {
    /// Reads from `cursor`, where the first of `old` starts, until a new segment ends past the edit where an old one
    /// did. Gives the number of old segments up to there, and the new ones, unless their effects differ.
    fn read_again(&mut self, old: &[(u32, Arc<Segment>)], mut cursor: Cursor) -> Option<(usize, Vec<Segment>)> {
        let edit = self.edit;
        let stretch = &old[..=old.iter().position(|(_, segment)| segment.ending != Ending::Cut)?];
        let end = |segment: &Segment| (segment.exit.offset >= edit.old_end).then(|| edit.offset(segment.exit.offset));
        let mut new = Vec::new();
        let last = loop {
            let next = stretch.iter().filter_map(|(_, it)| end(it)).find(|&offset| offset > cursor.offset);
            let cuts = Cuts::toward(cursor.offset, next?);
            let segment =
                Reader::new(&mut self.state, &mut self.buffers, self.source, self.location, cursor, cuts).read();
            let is_last = segment.ending != Ending::Cut;
            cursor = segment.exit.clone();
            new.push(segment);
            match stretch.iter().position(|(_, it)| end(it) == Some(cursor.offset)) {
                Some(last) => break last,
                None if is_last => return None,
                None => {}
            }
        };
        let ends_alike =
            cursor == edit.cursor(&stretch[last].1.exit) && new.last()?.ending == edit.ending(stretch[last].1.ending);
        let old = stretch[..=last].iter().map(|(_, segment)| &**segment);
        (ends_alike && have_same_effects(old, &new)).then_some((last + 1, new))
    }
}

/// Whether both leave the same state behind. A `__has_include` also changes the unit's lists of files, so there must
/// be none.
fn have_same_effects<'a>(old: impl Iterator<Item = &'a Segment> + Clone, new: &'a [Segment]) -> bool {
    let probes = |segment: &Segment| segment.observations.iter().any(|it| matches!(it, Observation::HasInclude(..)));
    old.clone().flat_map(|it| it.writes.iter()).eq(new.iter().flat_map(|it| it.writes.iter()))
        && old.clone().filter_map(|it| it.pragmas.as_ref()).eq(new.iter().filter_map(|it| it.pragmas.as_ref()))
        && old.clone().map(|it| it.counter_uses).sum::<u32>() == new.iter().map(|it| it.counter_uses).sum::<u32>()
        && old.clone().any(|it| it.has_pragma_once) == new.iter().any(|it| it.has_pragma_once)
        && !old.chain(new).any(probes)
}

/// The bytes from `start` to `old_end` gave way to others.
#[derive(Clone, Copy)]
struct Edit {
    start: u32,
    old_end: u32,
    /// How far the text after it moved.
    distance: i32,
    moves_lines: bool,
}

impl Edit {
    fn between(old: &str, new: &str) -> Self {
        let (old, new) = (old.as_bytes(), new.as_bytes());
        let (start, kept) = cxxq_base::common_ends(old, new);
        // A line end of two bytes may lie across either end of the edit.
        let lines = |text: &[u8]| line_ends(text, start.saturating_sub(1)..text.len() - kept);
        Self {
            start: start as u32,
            old_end: (old.len() - kept) as u32,
            distance: new.len() as i32 - old.len() as i32,
            moves_lines: lines(old) != lines(new),
        }
    }

    fn offset(self, offset: u32) -> u32 {
        if offset >= self.old_end { offset.wrapping_add_signed(self.distance) } else { offset }
    }

    fn range(self, range: ByteRange) -> ByteRange {
        if range.start >= self.old_end { range.moved(self.distance) } else { range }
    }

    fn cursor(self, cursor: &Cursor) -> Cursor {
        let conditionals = cursor.conditionals.iter().map(|&it| Conditional { range: self.range(it.range), ..it });
        Cursor { offset: self.offset(cursor.offset), conditionals: conditionals.collect(), ..*cursor }
    }

    fn ending(self, mut ending: Ending) -> Ending {
        if let Ending::Include { range, .. } = &mut ending {
            *range = self.range(*range);
        }
        ending
    }

    /// A segment that lies after the edit, at its new place.
    fn segment(self, segment: &Arc<Segment>) -> Arc<Segment> {
        if self.distance == 0 {
            return segment.clone();
        }
        let diagnostic = |it: &Diagnostic| Diagnostic { range: self.range(it.range), ..it.clone() };
        Arc::new(Segment {
            entry: self.cursor(&segment.entry),
            reads: segment.reads.clone(),
            observations: segment.observations.clone(),
            writes: segment.writes.clone(),
            pragmas: segment.pragmas.clone(),
            chunk: segment.chunk.as_ref().map(|chunk| Arc::new(chunk.moved(self.distance))),
            regions: segment.regions.moved(self.distance),
            diagnostics: segment.diagnostics.iter().map(diagnostic).collect(),
            exit: self.cursor(&segment.exit),
            ending: self.ending(segment.ending),
            ..**segment
        })
    }
}
