//! Finds headers in the include folders, asking the host once for each path. [cpp.include]

use std::path::{Path, PathBuf};

use cxxq_base::Symbol;
use rustc_hash::FxHashMap;

use crate::segment::Header;
use crate::{Config, FileId, FileSource, Limit, ReadError, ReadFile, SourceFile};

/// An index into `Search::folders`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Folder(usize);

/// How a file was reached, which decides where its own `#include`s look.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Location {
    /// The path, for `__FILE__`.
    pub(crate) name: Symbol,
    folder: Folder,
    /// The place in the search chain where `#include_next` starts.
    next: Option<usize>,
    pub(crate) is_in_system_folder: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Found {
    /// An index into `Search::files`.
    pub(crate) file: usize,
    pub(crate) location: Location,
}

pub(crate) struct Search<'a> {
    host: &'a dyn FileSource,
    folders: Vec<PathBuf>,
    folder_numbers: FxHashMap<PathBuf, Folder>,
    /// The folders in the order of search: quote, user, then system.
    chain: Vec<Folder>,
    /// Where the user folders start in the chain.
    first_angled: usize,
    first_system: usize,
    /// Saves joining a folder and a name again.
    probes: FxHashMap<(Folder, Symbol), Result<Found, ReadError>>,
    /// What the host said of each path.
    answers: FxHashMap<std::ffi::OsString, Result<Found, ReadError>>,
    /// The first text that the host gave for each file. A run sees no other, even if the file changes meanwhile.
    texts: FxHashMap<FileId, SourceFile>,
    pub(crate) files: Vec<ReadFile>,
    pub(crate) absent: Vec<PathBuf>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(config: &Config, host: &'a dyn FileSource) -> Self {
        let mut search = Self {
            host,
            folders: Vec::new(),
            folder_numbers: FxHashMap::default(),
            chain: Vec::new(),
            first_angled: 0,
            first_system: 0,
            probes: FxHashMap::default(),
            answers: FxHashMap::default(),
            texts: FxHashMap::default(),
            files: Vec::new(),
            absent: Vec::new(),
        };
        let system = search.distinct(&config.system_folders, &[]);
        let user = search.distinct(&config.user_folders, &system);
        let quote = search.distinct(&config.quote_folders, &system);
        search.first_angled = quote.len();
        search.first_system = quote.len() + user.len();
        search.chain = [quote, user, system].concat();
        search
    }

    fn distinct(&mut self, paths: &[PathBuf], excluded: &[Folder]) -> Vec<Folder> {
        let mut folders = Vec::new();
        for folder in paths.iter().map(|path| self.folder(path)) {
            if !folders.contains(&folder) && !excluded.contains(&folder) {
                folders.push(folder);
            }
        }
        folders
    }

    fn folder(&mut self, path: &Path) -> Folder {
        self.folder_numbers.get(path).copied().unwrap_or_else(|| {
            let folder = Folder(self.folders.len());
            self.folders.push(path.to_owned());
            self.folder_numbers.insert(path.to_owned(), folder);
            folder
        })
    }

    /// The location of a text that no search found.
    pub(crate) fn location(&mut self, name: &str, folder: &Path) -> Location {
        Location { name: Symbol::new(name), folder: self.folder(folder), next: None, is_in_system_folder: false }
    }

    pub(crate) fn open(&mut self, path: PathBuf) -> Result<Found, ReadError> {
        if let Some(answer) = self.answers.get(path.as_os_str()) {
            return answer.clone();
        }
        let answer = self.host.read(&path).and_then(|source| {
            if source.text.len() > Limit::FileSize.value() {
                return Err(ReadError::Unreadable(Limit::FileSize.to_string().into()));
            }
            let source = self.texts.entry(source.id).or_insert(source).clone();
            let location = self.location(&path.to_string_lossy(), path.parent().unwrap_or(Path::new("")));
            self.files.push(ReadFile { path: path.clone(), source });
            Ok(Found { file: self.files.len() - 1, location })
        });
        if answer.is_err() {
            self.absent.push(path.clone());
        }
        self.answers.insert(path.into(), answer.clone());
        answer
    }

    fn probe(&mut self, folder: Folder, name: Symbol) -> Result<Found, ReadError> {
        if let Some(answer) = self.probes.get(&(folder, name)) {
            return answer.clone();
        }
        let answer = self.open(self.folders[folder.0].join(name.as_str()));
        self.probes.insert((folder, name), answer.clone());
        answer
    }

    /// The file that `header` names in a file at `from`.
    pub(crate) fn find(&mut self, header: Header, from: Location) -> Result<Found, ReadError> {
        if Path::new(header.name.as_str()).is_absolute() {
            return self.open(header.name.as_str().into());
        }
        // A candidate is a folder, with the place in the chain where an `#include_next` in its file would start.
        let (mut beside, start) = match from.next.filter(|_| header.is_next) {
            Some(next) => (None, next),
            None if header.is_angled => (None, self.first_angled),
            None => (Some((from.folder, 0)), 0),
        };
        let mut places = start..self.chain.len();
        let mut failure = ReadError::NotFound;
        while let Some((folder, next)) = beside.take().or_else(|| places.next().map(|at| (self.chain[at], at + 1))) {
            match self.probe(folder, header.name) {
                Ok(Found { file, location }) => {
                    let is_in_system_folder = next > self.first_system;
                    return Ok(Found {
                        file,
                        location: Location { next: Some(next), is_in_system_folder, ..location },
                    });
                }
                Err(ReadError::NotFound) => {}
                Err(ReadError::IsFolder) => failure = ReadError::IsFolder,
                Err(unreadable) => return Err(unreadable),
            }
        }
        Err(failure)
    }

    /// The value of `__has_include`.
    pub(crate) fn exists(&mut self, header: Header, from: Location) -> bool {
        !matches!(self.find(header, from), Err(ReadError::NotFound | ReadError::IsFolder))
    }
}
