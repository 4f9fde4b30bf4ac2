//! A diagnostic in a form that outlasts the process. It is valid only while its files are unchanged.

use std::ops::Range;
use std::path::{Path, PathBuf};

use cxxq_base::Symbol;
use serde::{Deserialize, Serialize};

use super::{Diagnostic, Note, Severity};
use crate::{Location, SourceFile};

#[derive(Serialize, Deserialize)]
pub(crate) struct StoredDiagnostic {
    #[serde(with = "StoredSeverity")]
    severity: Severity,
    code: String,
    rule: String,
    message: String,
    location: StoredLocation,
    instantiated_from: Vec<StoredNote>,
    notes: Vec<StoredNote>,
    is_extension: bool,
}

/// Keeps serde out of the public API.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Severity")]
enum StoredSeverity {
    Error,
    Warning,
    Unsupported,
}

#[derive(Serialize, Deserialize)]
struct StoredNote {
    message: String,
    location: Option<StoredLocation>,
}

#[derive(Serialize, Deserialize)]
struct StoredLocation {
    path: PathBuf,
    identity: u128,
    range: Range<usize>,
    is_in_library: bool,
}

impl StoredLocation {
    fn of(location: &Location) -> Self {
        let (file, is_in_library) = (location.file(), location.is_in_library());
        Self { path: file.path().into(), identity: file.identity().0, range: location.range(), is_in_library }
    }
}

impl StoredDiagnostic {
    /// `None` for an internal failure, which may not happen again.
    pub fn of(diagnostic: &Diagnostic) -> Option<Self> {
        let Diagnostic { severity, code, rule, message, location, instantiated_from, notes, is_extension } = diagnostic;
        let note = |Note { message, location }: &Note| StoredNote {
            message: message.clone(),
            location: location.as_ref().map(StoredLocation::of),
        };
        (*code != "internal-failure").then(|| Self {
            severity: *severity,
            code: (*code).into(),
            rule: (*rule).into(),
            message: message.clone(),
            location: StoredLocation::of(location),
            instantiated_from: instantiated_from.iter().map(note).collect(),
            notes: notes.iter().map(note).collect(),
            is_extension: *is_extension,
        })
    }

    /// `None` unless `read` finds each file that it points into.
    pub fn restore(&self, read: impl Fn(&Path) -> Option<SourceFile>) -> Option<Diagnostic> {
        let location = |stored: &StoredLocation| {
            let file = read(&stored.path).filter(|file| file.identity().0 == stored.identity)?;
            Some(Location::new(file, stored.range.clone(), stored.is_in_library))
        };
        let note = |stored: &StoredNote| {
            let location = match &stored.location {
                Some(stored) => Some(location(stored)?),
                None => None,
            };
            Some(Note { message: stored.message.clone(), location })
        };
        Some(Diagnostic {
            severity: self.severity,
            code: Symbol::new(&self.code).as_str(),
            rule: Symbol::new(&self.rule).as_str(),
            message: self.message.clone(),
            location: location(&self.location)?,
            instantiated_from: self.instantiated_from.iter().map(note).collect::<Option<_>>()?,
            notes: self.notes.iter().map(note).collect::<Option<_>>()?,
            is_extension: self.is_extension,
        })
    }
}
