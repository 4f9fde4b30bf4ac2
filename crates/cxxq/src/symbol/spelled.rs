//! Where the characters of a token are written: in place, or in an argument or the body of a macro.

use cxxq_outline::{Position, Site};
use cxxq_preprocess::{ByteRange, FileId, Place, Spelling};

use super::Symbols;
use crate::{Location, Origin};

/// Where a name is written.
pub(crate) struct Spelled {
    pub location: Location,
    pub origin: Origin,
    /// The outermost one that made it.
    pub invocation: Option<Location>,
}

impl Spelled {
    /// The name if it is written where it takes effect, or else the invocation.
    pub fn in_place(self) -> Location {
        self.invocation.filter(|_| self.origin != Origin::MacroArgument).unwrap_or(self.location)
    }
}

impl Symbols<'_> {
    /// The tokens from `first` through `last`, as far as they are written together with `first`.
    pub fn spelled(&mut self, first: Position, last: Position) -> Spelled {
        let unit = self.analysis.unit;
        let (whole, chunk) = (unit.location_of(first, last), &unit.preprocessed.chunks[first.chunk]);
        let (start, end) = (chunk.origin(first.token), unit.preprocessed.chunks[last.chunk].origin(last.token));
        let through = |start: ByteRange, end: ByteRange| ByteRange { end: start.end.max(end.end), ..start };
        let (place, origin) = match (start.spelling, end.spelling) {
            (Spelling::Direct, _) => return Spelled { location: whole, origin: Origin::Direct, invocation: None },
            (Spelling::Argument(range), end) => {
                let range = if let Spelling::Argument(end) = end { through(range, end) } else { range };
                (Some(Place { file: chunk.file, range }), Origin::MacroArgument)
            }
            (Spelling::Body(definition, within), end) => {
                let text = *self.definitions.entry((first.chunk, definition)).or_insert_with(|| {
                    let place = unit.preprocessed.spelling_place(first.chunk, first.token)?;
                    Some((place.file, place.range.start - within.start))
                });
                let within = match end {
                    Spelling::Body(same, end) if same == definition => through(within, end),
                    _ => within,
                };
                let place = |(file, base): (FileId, u32)| Place {
                    file,
                    range: ByteRange { start: base + within.start, end: base + within.end },
                };
                (text.map(place), Origin::MacroBody)
            }
            (Spelling::Synthesized, _) => (None, Origin::Pasted),
        };
        match place {
            Some(place) => Spelled { location: self.location(place), origin, invocation: Some(whole) },
            None => Spelled { location: whole.clone(), origin: Origin::Pasted, invocation: Some(whole) },
        }
    }

    pub fn name_at(&mut self, site: Site) -> Option<Spelled> {
        self.analysis.map.extent(site).map(|(first, last)| self.spelled(first, last))
    }
}
