//! The state of preprocessing at one place in a file, for editors.

use cxxq_base::{Symbol, sym};
use rustc_hash::FxHashMap;

use crate::{Definition, Directive, FileId, RegionKind, Unit};

/// A macro that is defined at some place.
#[derive(Clone, Copy, Debug)]
pub struct DefinedMacro {
    pub definition: Definition,
    pub is_system: bool,
}

impl Unit {
    /// The index of the segment that holds an offset in the file's first inclusion.
    fn segment_at(&self, file: FileId, offset: u32) -> Option<usize> {
        let (first, _) = self.segments.iter().find(|(_, segment)| segment.file == file)?;
        self.segments.iter().rposition(|(inclusion, segment)| inclusion == first && segment.entry.offset <= offset)
    }

    /// The index of the chunk that a token at the offset would be in, or before which it would come.
    pub fn chunk_at(&self, file: FileId, offset: u32) -> Option<usize> {
        Some(self.segments[..self.segment_at(file, offset)?].iter().filter(|(_, it)| it.chunk.is_some()).count())
    }

    /// The macros that are defined at an offset in the first inclusion of the file, whose `text` this is.
    pub fn macros_at(&self, file: FileId, text: &str, offset: u32) -> FxHashMap<Symbol, DefinedMacro> {
        let mut macros = FxHashMap::default();
        let Some(index) = self.segment_at(file, offset) else { return macros };
        let mut bind = |name, text, is_system| match text {
            sym::EMPTY => macros.remove(&name),
            _ => macros.insert(name, DefinedMacro { definition: Definition(text), is_system }),
        };
        for (_, segment) in &self.segments[..index] {
            segment.writes.iter().for_each(|it| _ = bind(it.name, it.text, segment.entry.is_system));
        }
        for region in self.segments[index].1.regions.iter().filter(|it| it.range.end <= offset) {
            match region.kind {
                RegionKind::Define { name, definition } => _ = bind(name, definition.0, false),
                RegionKind::Directive(Directive::Undef) => {
                    let mut words = text[region.range.range()].split(['#', ' ', '\t', '/']).filter(|it| !it.is_empty());
                    words.nth(1).map(|name| bind(Symbol::new(name), sym::EMPTY, false));
                }
                _ => {}
            }
        }
        macros
    }
}
