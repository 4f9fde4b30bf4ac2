//! Runs the preprocessor on files held in memory.

mod caching;
mod directives;
mod limits;
mod origins;
mod replacement;
mod revision;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use cxxq_base::{Dialect, Edition, MacroFlag};

use crate::*;

struct Project {
    files: BTreeMap<PathBuf, Result<SourceFile, ReadError>>,
    ids: BTreeMap<PathBuf, FileId>,
    clock: u64,
    config: Config,
    cache: Cache,
}

impl FileSource for Project {
    fn read(&self, path: &Path) -> Result<SourceFile, ReadError> {
        self.files.get(path).cloned().unwrap_or(Err(ReadError::NotFound))
    }
}

impl Project {
    /// `/user` and `/system` are include folders. The main file is `/main.cpp`.
    fn new(main: &str) -> Self {
        let config = Config {
            user_folders: vec!["/user".into()],
            system_folders: vec!["/system".into()],
            has_builtin: |name| name == "__is_same",
            ..Config::new(Dialect::new(Edition::Cxx23))
        };
        let project = Self { files: BTreeMap::new(), ids: BTreeMap::new(), clock: 0, config, cache: Cache::default() };
        project.with("/main.cpp", main)
    }

    fn with(mut self, path: &str, text: &str) -> Self {
        self.write(path, text);
        self
    }

    fn under_clang(mut self) -> Self {
        self.config.predefined = "#define __clang__ 1\n".into();
        self
    }

    fn write(&mut self, path: &str, text: &str) {
        let unused = FileId(self.ids.len() as u32);
        let id = *self.ids.entry(path.into()).or_insert(unused);
        self.clock += 1;
        let source = SourceFile { id, identity: FileIdentity(id.0.into()), version: self.clock, text: text.into() };
        self.files.insert(path.into(), Ok(source));
    }

    fn run_with(&self, cache: &Cache) -> Unit {
        preprocess(Path::new("/main.cpp"), &self.config, self, cache).unwrap()
    }

    fn run(&self) -> Unit {
        self.run_with(&self.cache)
    }

    /// The tokens with spaces between them, then a line for each diagnostic. The cache must make no difference.
    fn output(&self) -> String {
        let unit = self.run();
        assert_eq!(unit, self.run_with(&Cache::default()));
        let tokens = unit.chunks.iter().flat_map(|chunk| chunk.tokens.iter()).map(|token| token.text.as_str());
        let diagnostics = unit.diagnostics.iter().map(|it| format!("\n{:?}: {it}", it.severity));
        (tokens.collect::<Vec<_>>().join(" ") + &diagnostics.collect::<String>()).trim_start().to_owned()
    }

    fn text(&self, file: FileId, range: ByteRange) -> &str {
        &self.files.values().flatten().find(|source| source.id == file).unwrap().text[range.range()]
    }
}

/// A linear congruential generator, from its seed.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }
}

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(Project::new(source).output(), expected);
}

#[track_caller]
fn check_codes(source: &str, expected: &[&str]) {
    let unit = Project::new(source).run();
    assert_eq!(unit.diagnostics.iter().map(|it| it.problem.code()).collect::<Vec<_>>(), expected, "{source}");
}
