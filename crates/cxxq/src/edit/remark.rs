//! What verification and the refactorings have to say about a place.

use std::fmt;
use std::path::Path;

use crate::{Diagnostic, Error, Location, SourceFile};

/// A reason against an edit, or something that a refactoring left to you. Its locations are in the files as they are
/// before the edit. `Display` gives the place and the message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    kind: RemarkKind,
    location: Location,
    message: String,
    related: Option<Location>,
}

/// The kinds of [`Remark`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum RemarkKind {
    /// A unit that matters could not be fully analysed.
    NotAnalysed,
    /// The code has an error before the edit, which may hide names or casts.
    ExistingError,
    /// The new name is no identifier, or is a keyword or a macro.
    InvalidName,
    /// What would have to change cannot: it is in a system header, say, or `##` makes it, or no named cast does the
    /// same.
    Unchangeable,
    /// One piece of text means different things in different expansions, instantiations or units.
    Disagreement,
    /// Two things would have the same name.
    Collision,
    /// A name, a call or a cast would mean something else, or a function would override another set of functions.
    ChangedMeaning,
    /// An error would appear.
    NewError,
    /// It may need the change too, but is in code that is never compiled.
    Unjudged,
    /// A macro makes a string of the text, so that the change shows in the program's data.
    Stringized,
}

impl RemarkKind {
    /// Its stable name, such as `changed-meaning`.
    pub fn name(self) -> &'static str {
        match self {
            Self::NotAnalysed => "not-analysed",
            Self::ExistingError => "existing-error",
            Self::InvalidName => "invalid-name",
            Self::Unchangeable => "unchangeable",
            Self::Disagreement => "disagreement",
            Self::Collision => "collision",
            Self::ChangedMeaning => "changed-meaning",
            Self::NewError => "new-error",
            Self::Unjudged => "unjudged",
            Self::Stringized => "stringized",
        }
    }
}

impl Remark {
    pub(crate) fn new(kind: RemarkKind, location: &Location, message: impl Into<String>) -> Self {
        Self { kind, location: location.clone(), message: message.into(), related: None }
    }

    pub(crate) fn see(self, related: Option<&Location>) -> Self {
        Self { related: related.cloned(), ..self }
    }

    /// For a whole unit.
    pub(crate) fn of_error(unit: &Path, error: &Error) -> Self {
        let start = Location::new(SourceFile::synthetic(&unit.to_string_lossy(), "".into()), 0..0, false);
        Self::new(RemarkKind::NotAnalysed, &start, format!("this unit could not be analysed: {error}"))
    }

    /// For what keeps a unit from being fully analysed.
    pub(crate) fn of_gap(gap: &Diagnostic) -> Self {
        let message = format!("the code cannot be fully analysed: {}", gap.message());
        Self::new(RemarkKind::NotAnalysed, gap.user_location(), message)
    }

    /// By kind and place, with one of each kind for a place.
    pub(crate) fn sort(all: &mut Vec<Self>) {
        fn place(location: &Location) -> (bool, &Path, usize) {
            (location.is_in_library(), location.file().path(), location.range().start)
        }
        fn key(it: &Remark) -> impl Ord {
            (it.kind, place(&it.location), &it.message, it.related.as_ref().map(place))
        }
        all.sort_by(|a, b| key(a).cmp(&key(b)));
        all.dedup_by(|a, b| a.kind == b.kind && place(&a.location) == place(&b.location));
    }

    /// What kind of remark it is.
    pub fn kind(&self) -> RemarkKind {
        self.kind
    }

    /// The place that it is about. It may be in a system header's template.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// What is the matter. The wording may change between versions.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// A second place that explains it: the other declaration, or the macro's invocation.
    pub fn related(&self) -> Option<&Location> {
        self.related.as_ref()
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.message)
    }
}
