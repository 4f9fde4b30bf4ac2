//! A diagnostic in a form that outlasts the process.

use std::ops::Range;
use std::path::{Path, PathBuf};

use cxxq_base::Symbol;
use serde::{Deserialize, Serialize};

use super::{Diagnostic, Fix, INTERNAL_FAILURE, Note, Severity};
use crate::summary::Digest;
use crate::{Edit, Location, SourceFile};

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
    /// Each title with its edits.
    fixes: Vec<(String, Vec<(StoredLocation, String)>)>,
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

#[derive(PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct StoredLocation {
    path: PathBuf,
    text: Digest,
    range: Range<usize>,
    is_in_library: bool,
}

impl StoredLocation {
    pub fn of(location: &Location) -> Self {
        let (file, is_in_library) = (location.file(), location.is_in_library());
        Self { path: file.path().into(), text: file.digest(), range: location.range(), is_in_library }
    }

    /// `None` unless `read` finds the text that it points into.
    pub fn in_unchanged_file(&self, read: impl Fn(&Path) -> Option<SourceFile>) -> Option<Location> {
        let file = read(&self.path).filter(|file| file.digest() == self.text)?;
        Some(Location::new(file, self.range.clone(), self.is_in_library))
    }
}

impl StoredDiagnostic {
    /// `None` for an internal failure, which may not happen again.
    pub fn of(diagnostic: &Diagnostic) -> Option<Self> {
        let Diagnostic { severity, code, rule, message, location, instantiated_from, notes, fixes, is_extension } =
            diagnostic;
        let edit = |edit: &Edit| (StoredLocation::of(edit.location()), edit.text().into());
        let note = |Note { message, location }: &Note| StoredNote {
            message: message.clone(),
            location: location.as_ref().map(StoredLocation::of),
        };
        (*code != INTERNAL_FAILURE).then(|| Self {
            severity: *severity,
            code: (*code).into(),
            rule: (*rule).into(),
            message: message.clone(),
            location: StoredLocation::of(location),
            instantiated_from: instantiated_from.iter().map(note).collect(),
            notes: notes.iter().map(note).collect(),
            fixes: fixes.iter().map(|fix| (fix.title.clone(), fix.edits.iter().map(edit).collect())).collect(),
            is_extension: *is_extension,
        })
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// `None` unless `location` finds each of its places.
    pub fn restore(&self, location: impl Fn(&StoredLocation) -> Option<Location>) -> Option<Diagnostic> {
        let note = |stored: &StoredNote| {
            let location = match &stored.location {
                Some(stored) => Some(location(stored)?),
                None => None,
            };
            Some(Note { message: stored.message.clone(), location })
        };
        let fix = |(title, edits): &(String, Vec<_>)| {
            let edits = edits.iter().map(|(stored, text)| Some(Edit::new(location(stored)?, text)));
            Some(Fix { title: title.clone(), edits: edits.collect::<Option<_>>()? })
        };
        Some(Diagnostic {
            severity: self.severity,
            code: Symbol::new(&self.code).as_str(),
            rule: Symbol::new(&self.rule).as_str(),
            message: self.message.clone(),
            location: location(&self.location)?,
            instantiated_from: self.instantiated_from.iter().map(note).collect::<Option<_>>()?,
            notes: self.notes.iter().map(note).collect::<Option<_>>()?,
            fixes: self.fixes.iter().map(fix).collect::<Option<_>>()?,
            is_extension: self.is_extension,
        })
    }
}
