//! The output formats, and how they name files.

pub mod explanation;
pub mod human;
pub mod json;
pub mod refactoring;
pub mod sarif;

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use cxxq::SourceFile;

use crate::arguments::ReportFormat;

/// A file of the command line is named as it was there. Any other beneath the current folder gets a relative name
/// if people read it or the command line has one.
pub struct FileNames {
    given: HashMap<PathBuf, PathBuf>,
    base: Option<PathBuf>,
}

impl FileNames {
    pub fn new(files: &[PathBuf], format: impl Into<ReportFormat>) -> Self {
        let relative = format.into() == ReportFormat::Human || files.iter().any(|file| file.is_relative());
        let base = std::env::current_dir().ok().filter(|base| relative && base.parent().is_some());
        let given = files.iter().map(|file| (cxxq::normalized_path(file), file.clone())).collect();
        Self { given, base }
    }

    pub fn of<'a>(&'a self, file: &'a SourceFile) -> Cow<'a, str> {
        let relative = || file.path().strip_prefix(self.base.as_deref()?).ok();
        let path: Option<&Path> = self.given.get(file.path()).map(PathBuf::as_path).or_else(relative);
        path.unwrap_or(file.path()).to_string_lossy()
    }
}
