//! A preprocessed translation unit, and the way from its tokens to places in files.

use std::cell::RefCell;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use cxxq_outline::Position;
use cxxq_preprocess::{self as preprocess, ByteRange, Config, Directive, FileId, FileSource, ReadError, RegionKind};
use cxxq_project::{Charset, Settings};
use rustc_hash::FxHashMap;

use crate::files::{File, Files};
use crate::project::Job;
use crate::{Error, ErrorKind, Location, SourceFile, stack};

/// What all the units of a host share.
#[derive(Default)]
pub(crate) struct Shared {
    pub files: Files,
    expansions: Arc<preprocess::Cache>,
    pub outlines: Arc<cxxq_outline::Cache>,
    pub unchanged: Arc<crate::analysis::Unchanged>,
}

impl Shared {
    /// The same files, which from now on change apart from these. The caches stay shared.
    pub fn fork(&self) -> Self {
        Self {
            files: self.files.fork(),
            expansions: self.expansions.clone(),
            outlines: self.outlines.clone(),
            unchanged: self.unchanged.clone(),
        }
    }

    /// Reads a file that the user named.
    pub fn read(&self, path: &Path, charset: Option<Charset>) -> Result<File, Error> {
        self.files.read(path, charset).map_err(|cause| unreadable(path, &cause))
    }
}

fn unreadable(path: &Path, cause: &ReadError) -> Error {
    Error::new(ErrorKind::Unreadable, format!("cannot read '{}': {cause}", path.display()))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Its diagnostics are wanted once, and nothing else.
    Check,
    /// Anything may be asked about this one version.
    Batch,
    /// Its next version is expected, which is worth some time and memory now.
    Editing,
}

/// How the files that a unit read compare with those of the present.
pub(crate) enum Currency {
    Current,
    /// One file has another text.
    Edited(File),
    Outdated,
}

pub(crate) struct Unit {
    pub job: Job,
    pub purpose: Purpose,
    /// How long the last whole run took.
    pub preprocessing_time: Duration,
    /// The latest era of [`Files::forgotten`] in which it was known to be current.
    era: AtomicU64,
    pub preprocessed: preprocess::Unit,
    /// The file that was asked about.
    pub focus: SourceFile,
    /// Its number where the unit first reads it.
    pub focus_id: FileId,
    pub includes_focus: bool,
    files: FxHashMap<FileId, SourceFile>,
}

/// Hands files to the preprocessor, and keeps the versions that it got.
struct Reader<'a> {
    files: &'a Files,
    charset: Option<Charset>,
    read: RefCell<FxHashMap<FileId, SourceFile>>,
}

impl FileSource for Reader<'_> {
    fn read(&self, path: &Path) -> Result<preprocess::SourceFile, ReadError> {
        let file = self.files.read(path, self.charset)?;
        self.read.borrow_mut().insert(file.id, file.source.clone());
        Ok(for_preprocessor(&file))
    }
}

fn for_preprocessor(&File { id, version, ref source }: &File) -> preprocess::SourceFile {
    preprocess::SourceFile { id, version, identity: source.identity(), text: source.shared_text().clone() }
}

fn config(settings: &Settings, purpose: Purpose) -> Config {
    Config {
        quote_folders: settings.quote_folders.clone(),
        user_folders: settings.user_folders.clone(),
        system_folders: settings.system_folders.clone(),
        predefined: settings.predefined.clone(),
        macros: settings.macros.clone(),
        forced_includes: [&settings.macro_files[..], &settings.forced_includes].concat(),
        // The settings have already sought each forced include in the command's folder.
        working_folder: "/".into(),
        has_builtin: cxxq_sema::has_builtin,
        cuts_files: purpose == Purpose::Editing,
        ..Config::new(settings.dialect)
    }
}

impl Unit {
    pub fn preprocess(job: Job, shared: &Shared) -> Result<Self, Error> {
        Self::preprocess_for(Purpose::Batch, job, shared)
    }

    pub fn preprocess_for(purpose: Purpose, job: Job, shared: &Shared) -> Result<Self, Error> {
        stack::run(|| {
            let start = Instant::now();
            let (config, charset) = (config(&job.settings, purpose), job.settings.charset);
            let focus = shared.read(job.focus.as_ref().unwrap_or(&job.main), charset)?.source;
            let reader = Reader { files: &shared.files, charset, read: RefCell::default() };
            let preprocessed = preprocess::preprocess(&job.main, &config, &reader, &shared.expansions)
                .map_err(|cause| unreadable(&job.main, &cause))?;
            let mut files = reader.read.into_inner();
            files.insert(FileId::PREDEFINED, SourceFile::synthetic("<built-in>", config.predefined.clone()));
            files.insert(FileId::COMMAND_LINE, SourceFile::synthetic("<command line>", config.command_line().into()));
            let mut read = [preprocessed.main].into_iter().chain(preprocessed.includes.iter().map(|it| it.file));
            let found = read.find(|id| files[id].identity() == focus.identity());
            let focus_id = found.unwrap_or(preprocessed.main);
            Ok(Self {
                focus: files[&focus_id].clone(),
                focus_id,
                includes_focus: found.is_some(),
                job,
                purpose,
                preprocessing_time: start.elapsed(),
                era: shared.files.forgotten().era.into(),
                preprocessed,
                files,
            })
        })
    }

    /// It is current if every path that it probed still leads to the same text, or still to nothing.
    pub fn currency(&self, shared: &Shared) -> Currency {
        let (read, forgotten) =
            (|path| shared.files.read(path, self.job.settings.charset).ok(), shared.files.forgotten());
        let is_of_era = self.era.load(Ordering::Relaxed) == forgotten.era;
        let is_doubtful = |path: &Path| !is_of_era || forgotten.paths.iter().any(|it| it == path.as_os_str());
        let mut currency = Currency::Current;
        for old in self.preprocessed.files.iter().filter(|old| is_doubtful(&old.path)) {
            currency = match (read(&old.path), currency) {
                (Some(new), currency) if new.version == old.source.version => currency,
                (Some(new), Currency::Current) if new.id == old.source.id => Currency::Edited(new),
                _ => return Currency::Outdated,
            };
        }
        if self.preprocessed.absent.iter().any(|path| is_doubtful(path) && read(path).is_some()) {
            return Currency::Outdated;
        } else if matches!(currency, Currency::Current) {
            self.era.store(forgotten.era, Ordering::Relaxed);
        }
        currency
    }

    /// The unit with `edited` in place of one of its files. `None` if all of it must be preprocessed again.
    pub fn revised(&self, edited: File, shared: &Shared) -> Option<Self> {
        let config = config(&self.job.settings, self.purpose);
        let reader = || Reader { files: &shared.files, charset: self.job.settings.charset, read: RefCell::default() };
        let revise = || Ok(preprocess::revise(&self.preprocessed, &for_preprocessor(&edited), &config, &reader()));
        let preprocessed = stack::run(revise).ok()??;
        let mut files = self.files.clone();
        files.insert(edited.id, edited.source);
        let (focus, era) = (files[&self.focus_id].clone(), shared.files.forgotten().era.into());
        Some(Self { job: self.job.clone(), focus, era, preprocessed, files, ..*self })
    }

    pub fn is_library(&self, file: FileId) -> bool {
        file == FileId::PREDEFINED || self.preprocessed.includes.iter().any(|it| it.file == file && it.is_system)
    }

    /// Whether any of the file that was asked about counts as a system header.
    pub fn is_focus_in_library(&self) -> bool {
        self.preprocessed.chunks.iter().any(|it| it.file == self.focus_id && it.is_system)
    }

    /// The files that are not system headers, each once.
    pub fn own_files(&self) -> Vec<FileId> {
        let included = self.preprocessed.includes.iter().filter(|it| !it.is_system).map(|it| it.file);
        let mut seen = rustc_hash::FxHashSet::default();
        [self.preprocessed.main].into_iter().chain(included).filter(|&file| seen.insert(file)).collect()
    }

    /// Whether it reads that file as a system header.
    pub fn has_in_library(&self, file: &SourceFile) -> bool {
        self.preprocessed.includes.iter().any(|it| it.is_system && self.files[&it.file].identity() == file.identity())
    }

    /// The version of a file that it read.
    pub fn source(&self, file: FileId) -> SourceFile {
        self.files[&file].clone()
    }

    pub fn location_in_focus(&self, range: std::ops::Range<usize>) -> Location {
        Location::new(self.focus.clone(), range, self.is_library(self.focus_id))
    }

    pub fn location(&self, file: FileId, range: ByteRange, is_in_library: bool) -> Location {
        Location::new(self.files[&file].clone(), range.range(), is_in_library)
    }

    /// Tells constant evaluation where the tokens of `map` stand, unless a `#line` may have changed that.
    pub fn positions(&self, map: Arc<cxxq_outline::SourceMap>) -> cxxq_sema::Positions {
        let files = self.files.clone();
        let renumbers = |line: &str| {
            let directive = line.trim_start().strip_prefix('#').unwrap_or_default().trim_start();
            directive.starts_with("line") || directive.starts_with(|first: char| first.is_ascii_digit())
        };
        Arc::new(move |site| {
            let (file, origin) = map.origin(site)?;
            let (file, offset) = (files.get(&file)?, origin.range.range().start);
            let position = (!file.text()[..offset].lines().any(renumbers)).then(|| file.position(offset))?;
            let file = file.path().to_string_lossy().into();
            Some(cxxq_sema::SourcePosition { file, line: position.line(), column: position.column() })
        })
    }

    /// The `#include` in the file that was asked about which first led to `header`.
    pub fn inclusion(&self, header: &SourceFile) -> Option<Location> {
        let mut includes = &self.preprocessed.includes[..];
        let mut index = includes.iter().position(|it| self.files[&it.file].identity() == header.identity())?;
        loop {
            let at = includes[index].at;
            if at.file == self.focus_id {
                return Some(self.location(at.file, at.range, self.is_library(at.file)));
            }
            includes = &includes[..index];
            index = includes.iter().rposition(|it| it.file == at.file)?;
        }
    }

    /// From `first` through `last`; just `first` if they are in different files.
    pub fn location_of(&self, first: Position, last: Position) -> Location {
        let (chunk, last_chunk) = (&self.preprocessed.chunks[first.chunk], &self.preprocessed.chunks[last.chunk]);
        let range = chunk.ranges[first.token];
        let end =
            if last_chunk.file == chunk.file { last_chunk.ranges[last.token].end.max(range.end) } else { range.end };
        self.location(chunk.file, ByteRange { end, ..range }, chunk.is_system)
    }

    /// The `#pragma` lines of a location's file that come before it.
    pub fn pragmas_before<'a>(&'a self, location: &'a Location) -> impl Iterator<Item = &'a str> {
        let before = self.pragmas_of(location.file()).take_while(|(start, _)| *start < location.range().start);
        before.map(|(_, text)| text)
    }

    /// The `#pragma` lines of a file, with their offsets.
    pub fn pragmas(&self, file: FileId) -> impl Iterator<Item = (usize, &str)> {
        self.pragmas_of(&self.files[&file])
    }

    fn pragmas_of<'a>(&'a self, file: &'a SourceFile) -> impl Iterator<Item = (usize, &'a str)> {
        let read =
            self.preprocessed.files.iter().map(|it| it.source.id).find(|id| self.files[id].path() == file.path());
        let regions = read.into_iter().flat_map(|id| self.preprocessed.regions(id));
        let pragmas = regions.filter(|it| it.kind == RegionKind::Directive(Directive::Pragma));
        pragmas.map(|it| (it.range.range().start, &file.text()[it.range.range()]))
    }

    /// Stands for the file as a whole.
    pub fn start(&self) -> Location {
        Location::new(self.focus.clone(), 0..0, false)
    }
}
