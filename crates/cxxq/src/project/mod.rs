//! Decides how each file is compiled: with which flags and, for a header, as part of which unit.

mod plan;

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cxxq_project::{CompileCommand, Database, Language, Settings, Toolchains, paths};
pub(crate) use plan::{Plan, Planned};
use rustc_hash::FxHashMap;

use crate::options::FlagSource;
use crate::unit::{Shared, Unit};
use crate::{Error, ErrorKind, Options};

/// A translation unit, and the file of it that was asked about.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Job {
    pub main: PathBuf,
    /// A header, if it is not the main file.
    pub focus: Option<PathBuf>,
    pub settings: Arc<Settings>,
}

pub(crate) struct Project {
    flag_source: FlagSource,
    /// Flags that the host was given for single files.
    overrides: FxHashMap<PathBuf, Vec<String>>,
    databases: FxHashMap<PathBuf, Result<Arc<Database>, Error>>,
    pub toolchains: Toolchains,
    /// While set, it follows the flags of every command.
    pub last_flag: Option<String>,
}

impl Project {
    pub fn new(options: &Options) -> Result<Self, Error> {
        let toolchains = Toolchains::new(options.compiler.as_deref(), options.trust_compiler, options.storage());
        let mut project = Self {
            flag_source: options.flag_source.clone(),
            overrides: FxHashMap::default(),
            databases: FxHashMap::default(),
            toolchains: toolchains.map_err(Error::of_project)?,
            last_flag: None,
        };
        if let FlagSource::Database(path) = &options.flag_source {
            project.read(path.clone())?;
        }
        Ok(project)
    }

    pub fn set_flags(&mut self, file: PathBuf, flags: Vec<String>) {
        self.overrides.insert(file, flags);
    }

    pub fn forget_databases(&mut self) {
        self.databases.clear();
    }

    /// The databases that were read, and the places where one would govern these files.
    pub fn database_paths<'a>(&self, files: impl Iterator<Item = &'a PathBuf>) -> Vec<PathBuf> {
        let folders: Vec<&Path> = match &self.flag_source {
            FlagSource::Given(_) => Vec::new(),
            FlagSource::Database(path) => vec![path],
            FlagSource::NearestDatabase => files.flat_map(|file| file.ancestors().skip(1)).collect(),
        };
        folders.into_iter().flat_map(Database::places_in).chain(self.databases.keys().cloned()).collect()
    }

    /// Whether a change of that file may change any flags.
    pub fn is_configuration(&self, path: &Path) -> bool {
        let by_name = ["compile_commands.json", "compile_flags.txt"].iter().any(|name| path.ends_with(name));
        by_name || self.databases.contains_key(path) || path.extension().is_some_and(|it| it == "rsp" || it == "params")
    }

    fn read(&mut self, path: PathBuf) -> Result<Arc<Database>, Error> {
        let read = |path: &PathBuf| Database::read(path).map(Arc::new).map_err(Error::of_project);
        self.databases.entry(path).or_insert_with_key(read).clone()
    }

    /// The database that governs `folder`.
    fn database(&mut self, folder: &Path) -> Result<Option<Arc<Database>>, Error> {
        let path = match &self.flag_source {
            FlagSource::Given(_) => None,
            FlagSource::Database(path) => Some(path.clone()),
            FlagSource::NearestDatabase => Database::find(folder),
        };
        path.map(|path| self.read(path)).transpose()
    }

    fn job(&mut self, command: &CompileCommand, database: Option<&Database>) -> Result<Job, Error> {
        if let Language::Other(language) = command.language() {
            return Err(Error::new(ErrorKind::Unsupported, format!("{language} source is not supported")));
        }
        let mut command = Cow::Borrowed(command);
        self.last_flag.iter().for_each(|flag| command.to_mut().arguments.push(flag.clone()));
        let settings = self.toolchains.settings(&command, database).map_err(Error::of_project)?;
        Ok(Job { main: command.file.clone(), focus: None, settings })
    }

    /// For a file that no database speaks for.
    fn bare_command(&self, file: &Path) -> CompileCommand {
        let given = if let FlagSource::Given(flags) = &self.flag_source { Some(flags) } else { None };
        let arguments = self.overrides.get(file).or(given).cloned().unwrap_or_default();
        CompileCommand { file: file.into(), folder: current_folder(), compiler: None, arguments }
    }

    /// One job for each command that compiles `file`, and at least one.
    pub fn jobs(&mut self, file: &Path, shared: &Shared) -> Result<Vec<Job>, Error> {
        shared.read(file, None)?;
        if matches!(self.flag_source, FlagSource::Given(_)) || self.overrides.contains_key(file) {
            return Ok(vec![self.job(&self.bare_command(file), None)?]);
        }
        let folder = file.parent().unwrap_or(file);
        let database = match self.database(folder)? {
            Some(database) => Some(database),
            // A build folder outside the sources is found only from inside it.
            None => self.database(&current_folder()).ok().flatten().filter(|it| !it.listed(file).is_empty()),
        };
        let database = database.as_deref();
        let listed = database.map(|database| database.listed(file)).unwrap_or_default();
        if !listed.is_empty() {
            let jobs = listed.iter().map(|command| Ok(Job { main: file.into(), ..self.job(command, database)? }));
            return jobs.collect();
        }
        if Language::of_file(file).is_none_or(|language| language == Language::CxxHeader) {
            let candidates = match database {
                Some(database) => database.nearest(file).into_iter().cloned().collect(),
                None => self.neighbours(file),
            };
            if let Some(job) = self.includer(file, &candidates, database, shared) {
                return Ok(vec![job]);
            }
        }
        let command = database.map_or_else(|| self.bare_command(file), |database| database.inferred(file));
        Ok(vec![self.job(&command, database)?])
    }

    /// Without a database: the source files beside a header, those with its stem first.
    fn neighbours(&self, header: &Path) -> Vec<CompileCommand> {
        let entries = header.parent().and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
        let mut files: Vec<_> =
            entries.map(|it| it.path()).filter(|it| Language::of_file(it) == Some(Language::Cxx)).collect();
        files.sort_by_cached_key(|file| (file.file_stem() != header.file_stem(), file.clone()));
        files.iter().map(|file| self.bare_command(file)).collect()
    }

    /// The first of `candidates` that includes `header`, preferring one that finds all its headers.
    fn includer(
        &mut self,
        header: &Path,
        candidates: &[CompileCommand],
        database: Option<&Database>,
        shared: &Shared,
    ) -> Option<Job> {
        let mut incomplete = None;
        for command in candidates {
            let Ok(job) = self.job(command, database) else { continue };
            match Unit::preprocess(Job { focus: Some(header.into()), ..job }, shared) {
                Ok(unit) if unit.includes_focus && unit.preprocessed.is_complete => return Some(unit.job),
                Ok(unit) if unit.includes_focus => incomplete = incomplete.or(Some(unit.job)),
                _ => {}
            }
        }
        incomplete
    }
}

fn current_folder() -> PathBuf {
    paths::absolute(Path::new("."))
}
