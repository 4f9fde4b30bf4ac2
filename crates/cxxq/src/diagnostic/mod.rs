//! What a check reports.

mod collect;
mod fix;
mod stored;

use std::hash::Hash;

pub(crate) use collect::{of_checked, of_failures, of_preprocessing, of_syntax_error, of_unit, of_written};
pub use fix::Fix;
pub(crate) use stored::{StoredDiagnostic, StoredLocation};

use crate::word::words;
use crate::{Error, ErrorKind, Location};

const INTERNAL_FAILURE: &str = "internal-failure";

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The program is ill-formed, or `-Werror` made a warning an error.
    Error,
    /// Compilers accept the code, but it is deprecated, an extension or suspect.
    Warning,
    /// The code here was not analysed: cxxq does not implement it, or failed on it. It may be right or wrong.
    Unsupported,
}

impl Severity {
    /// `error`, `warning` or `unsupported`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Unsupported => "unsupported",
        }
    }
}

/// An error, a warning, or a place that was not analysed. Its texts can quote source code, control characters too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    severity: Severity,
    code: &'static str,
    rule: &'static str,
    message: String,
    location: Location,
    instantiated_from: Vec<Note>,
    notes: Vec<Note>,
    fixes: Vec<Fix>,
    /// It is a warning about ill-formed code that the compilers accept.
    is_extension: bool,
}

/// A remark that explains a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    message: String,
    location: Option<Location>,
}

impl Note {
    /// What it says.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What it is about, if that is written anywhere.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }
}

impl Diagnostic {
    fn new(severity: Severity, code: &'static str, rule: &'static str, message: String, location: Location) -> Self {
        Self {
            severity,
            code,
            rule,
            message,
            location,
            instantiated_from: Vec::new(),
            notes: Vec::new(),
            fixes: Vec::new(),
            is_extension: false,
        }
    }

    fn unsupported(message: String, location: Location) -> Self {
        Self::new(Severity::Unsupported, "unsupported", "intro.compliance", message, location)
    }

    /// Reports that a whole file was not analysed.
    pub(crate) fn of_error(error: &Error, location: Location) -> Self {
        let general = Self::unsupported(error.to_string(), location);
        if error.kind() == ErrorKind::Internal { Self { code: INTERNAL_FAILURE, ..general } } else { general }
    }

    /// Whether it is an error or stands for something unsupported.
    pub(crate) fn is_problem(&self) -> bool {
        self.severity != Severity::Warning
    }

    /// Equal for the same diagnostic from two units, by whatever paths they reach its file.
    pub(crate) fn identity(&self) -> impl Hash + Eq + use<> {
        let place = |location: &Location| (location.file().identity(), location.range());
        let origin = self.instantiated_from.last().and_then(Note::location);
        (self.severity, self.message.clone(), place(&self.location), origin.map(place))
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The stable name of its kind, such as `casts-away-const`.
    pub fn code(&self) -> &str {
        self.code
    }

    /// The standard's stable name for the rule, such as `expr.static.cast`.
    pub fn rule(&self) -> &str {
        self.rule
    }

    /// What is wrong. The wording may change between versions.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where the rule is broken, which may be inside a library's template.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// Where the user can act on it: the first place outside system headers, from [`location`](Self::location)
    /// outwards along the instantiations. If there is none, `location`.
    pub fn user_location(&self) -> &Location {
        self.places().find(|location| !location.is_in_library()).unwrap_or(&self.location)
    }

    pub(crate) fn places(&self) -> impl Iterator<Item = &Location> {
        [&self.location].into_iter().chain(self.instantiated_from.iter().filter_map(Note::location))
    }

    /// The places that asked for the code that holds it, from the innermost instantiation outwards. Each has a
    /// location.
    pub fn instantiated_from(&self) -> &[Note] {
        &self.instantiated_from
    }

    /// What else explains it: an earlier declaration, the candidates of a call.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The changes that would most likely put it right, the best first. Most diagnostics have none.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("count.cpp", "int twice(int count) { return 2 * cuont; }");
    /// let diagnostics = host.snapshot("count.cpp")?.diagnostics()?;
    /// let edit = &diagnostics[0].fixes()[0].edits()[0];
    /// assert_eq!((edit.location().text(), edit.text()), ("cuont", "count"));
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }

    /// If it is about a name that was not found, the words at its place.
    pub(crate) fn missing_names(&self) -> impl Iterator<Item = &str> {
        words(self.location.text()).filter(|_| matches!(self.code, "undeclared-name" | "no-member"))
    }
}
