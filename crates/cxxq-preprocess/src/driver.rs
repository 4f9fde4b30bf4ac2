//! Walks the tree of inclusions, taking each segment from the cache or from the reader. [cpp.include]

use std::path::Path;
use std::sync::Arc;

use cxxq_base::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::builtin::Builtin;
use crate::cache::TextKey;
use crate::reader::{Buffers, Cuts, Reader};
use crate::search::{Found, Location, Search};
use crate::segment::{Cursor, Ending, Guard, Header, Segment};
use crate::state::State;
use crate::unit::Inclusion;
use crate::{
    ByteRange, Cache, Config, Diagnostic, FileId, FileIdentity, FileSource, Include, Limit, Place, Problem, ReadError,
    Severity, SourceFile, Unit,
};

/// Preprocesses the translation unit whose main file is at `main`. It fails only if that file cannot be read.
pub fn preprocess(main: &Path, config: &Config, files: &dyn FileSource, cache: &Cache) -> Result<Unit, ReadError> {
    let mut search = Search::new(config, files);
    let main = search.open(main.to_owned())?;
    let unit = Unit {
        main: search.files[main.file].source.id,
        chunks: Vec::new(),
        diagnostics: Vec::new(),
        files: Vec::new(),
        absent: Vec::new(),
        includes: Vec::new(),
        is_complete: true,
        segments: Vec::new(),
        inclusions: Vec::new(),
        base_file: main.location.name,
    };
    let mut driver = Driver {
        state: State::new(config, search, main.location.name),
        buffers: Buffers::default(),
        cache,
        unit,
        guards: FxHashMap::default(),
        once: FxHashSet::default(),
        entered: FxHashSet::default(),
        packing: None,
        tokens: 0,
        work: 0,
    };
    let was_aborted = driver.run(main).is_err();
    let Search { files, absent, .. } = driver.state.search;
    Ok(Unit { files, absent, is_complete: driver.unit.is_complete && !was_aborted, ..driver.unit })
}

/// A limit was exceeded, and that has been reported.
struct Aborted;

struct Driver<'a> {
    state: State<'a>,
    buffers: Buffers,
    cache: &'a Cache,
    unit: Unit,
    /// The files that give nothing while a macro is defined.
    guards: FxHashMap<FileId, Symbol>,
    /// The files that are never included again.
    once: FxHashSet<FileIdentity>,
    entered: FxHashSet<FileIdentity>,
    /// The `#pragma pack` in force.
    packing: Option<u8>,
    /// The sums over all segments so far.
    tokens: usize,
    work: usize,
}

impl Driver<'_> {
    fn run(&mut self, main: Found) -> Result<(), Aborted> {
        let config = self.state.config;
        self.read_options(FileId::PREDEFINED, "<built-in>", config.predefined.clone())?;
        Builtin::bind_all(&mut self.state.names);
        self.read_options(FileId::COMMAND_LINE, "<command-line>", config.command_line().into())?;
        let source = self.state.search.files[main.file].source.clone();
        self.entered.insert(source.identity);
        self.read(&source, main.location, Cursor { is_main: true, ..Cursor::default() })
    }

    /// Reads the directives that stand for the predefined macros or for the command line.
    fn read_options(&mut self, id: FileId, name: &str, text: Arc<str>) -> Result<(), Aborted> {
        let location = self.state.search.location(name, &self.state.config.working_folder);
        let source = SourceFile { id, identity: FileIdentity(u128::MAX), version: 0, text };
        self.read(&source, location, Cursor { is_system: id == FileId::PREDEFINED, ..Cursor::default() })
    }

    /// Reads one inclusion of a file, with all that it includes.
    fn read(&mut self, source: &SourceFile, location: Location, mut cursor: Cursor) -> Result<(), Aborted> {
        let inclusion = self.unit.inclusions.len() as u32;
        self.unit.inclusions.push(Inclusion { name: location.name, level: self.state.include_level });
        cursor.may_be_cut = self.state.config.cuts_files && !cursor.is_system;
        loop {
            cursor.packing = self.packing;
            let segment = self.segment(source, location, cursor);
            cursor = segment.exit.clone();
            if segment.has_pragma_once {
                self.once.insert(source.identity);
            }
            let ending = segment.ending;
            self.append(inclusion, segment)?;
            match ending {
                Ending::Include { header, range, is_import } => {
                    self.include(header, Place { file: source.id, range }, location, cursor.is_system, is_import)?;
                }
                Ending::SystemChange | Ending::Cut => {}
                Ending::Abort => return Err(Aborted),
                Ending::EndOfFile => break,
            }
        }
        if let Guard::Closed(name) = cursor.guard {
            self.guards.insert(source.id, name);
        }
        Ok(())
    }

    /// The segment that starts at `entry`. Its effects on the state have been made.
    fn segment(&mut self, source: &SourceFile, location: Location, entry: Cursor) -> Arc<Segment> {
        let key = TextKey { file: source.id, version: source.version, dialect: self.state.config.dialect };
        let mut candidates = self.cache.candidates(key, &entry).into_iter();
        if let Some(segment) = candidates.find(|segment| self.state.admits(segment, location)) {
            self.state.replay(&segment);
            return segment;
        }
        let cuts = if entry.may_be_cut && !entry.is_system { Cuts::after(entry.offset) } else { Cuts::NONE };
        let segment = Reader::new(&mut self.state, &mut self.buffers, source, location, entry, cuts).read();
        match source.id.is_real() && segment.ending != Ending::Abort {
            true => self.cache.insert(key, segment),
            false => Arc::new(segment),
        }
    }

    /// The reader bounds each segment by itself, and the sums are bounded here, so that a limit strikes at the
    /// same place whatever the cache holds.
    fn append(&mut self, inclusion: u32, segment: Arc<Segment>) -> Result<(), Aborted> {
        self.packing = segment.exit.packing;
        self.work += segment.work;
        self.tokens += segment.chunk.as_ref().map_or(0, |chunk| chunk.tokens.len());
        self.unit.chunks.extend(segment.chunk.clone());
        self.unit.diagnostics.extend_from_slice(&segment.diagnostics);
        let end =
            Place { file: segment.file, range: ByteRange { start: segment.exit.offset, end: segment.exit.offset } };
        let is_aborted = segment.ending == Ending::Abort;
        self.unit.segments.push((inclusion, segment));
        if is_aborted {
            return Err(Aborted);
        }
        self.check(Limit::TotalWork, self.work, end)?;
        self.check(Limit::Tokens, self.tokens, end)?;
        self.check(Limit::Diagnostics, self.unit.diagnostics.len(), end)
    }

    /// Executes the `#include` at `at`, in a file that was found at `from`.
    fn include(
        &mut self,
        header: Header,
        at: Place,
        from: Location,
        in_system: bool,
        is_import: bool,
    ) -> Result<(), Aborted> {
        let name = header.name;
        let Found { file, location } = match self.state.search.find(header, from) {
            Ok(found) => found,
            Err(error) => {
                self.unit.is_complete = false;
                let problem = match error {
                    ReadError::NotFound => Problem::HeaderNotFound(name),
                    _ => Problem::HeaderUnreadable { name, reason: error.to_string().into() },
                };
                self.report(problem, at);
                return Ok(());
            }
        };
        let source = self.state.search.files[file].source.clone();
        let is_system = in_system || location.is_in_system_folder;
        self.unit.includes.push(Include { at, file: source.id, is_system });
        self.check(Limit::Inclusions, self.unit.includes.len(), at)?;
        let is_repeated = !self.entered.insert(source.identity);
        if is_import {
            self.once.insert(source.identity);
        }
        let is_guarded = self.guards.get(&source.id).is_some_and(|&guard| self.state.names.is_bound(guard));
        if is_repeated && (is_guarded || self.once.contains(&source.identity)) {
            return Ok(());
        }
        self.state.include_level += 1;
        self.check(Limit::IncludeDepth, self.state.include_level, at)?;
        self.read(&source, location, Cursor { is_system, ..Cursor::default() })?;
        self.state.include_level -= 1;
        Ok(())
    }

    fn check(&mut self, limit: Limit, amount: usize, at: Place) -> Result<(), Aborted> {
        if amount <= limit.value() {
            return Ok(());
        }
        self.report(Problem::LimitExceeded(limit), at);
        Err(Aborted)
    }

    fn report(&mut self, problem: Problem, at: Place) {
        self.unit.diagnostics.push(Diagnostic { severity: Severity::Error, problem, file: at.file, range: at.range });
    }
}
