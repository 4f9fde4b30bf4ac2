//! The diagnostics of a document's unit, each at a place in that document.

use cxxq::{Diagnostic, ErrorKind, Note, Severity};
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::protocol::{Outcome, Range, failure_of};

const ERROR: u8 = 1;
const WARNING: u8 = 2;
const INFORMATION: u8 = 3;

/// The protocol's list of them. Fails only if the snapshot is outdated.
pub fn of_analysis(analysis: &Analysis) -> Outcome {
    match analysis.diagnostics() {
        Ok(diagnostics) => Ok(diagnostics.iter().map(|diagnostic| convert(analysis, diagnostic)).collect()),
        Err(error) if error.kind() == ErrorKind::Outdated => Err(failure_of(error)),
        Err(error) => Ok(of_failure(error)),
    }
}

/// Those that need no instantiation. `None` on any failure, which the whole check reports.
pub fn quick(analysis: &Analysis) -> Option<Value> {
    Some(analysis.snapshot.quick_diagnostics().ok()?.iter().map(|diagnostic| convert(analysis, diagnostic)).collect())
}

/// A list that says why the document was not analysed, so that it does not look clean.
pub fn of_failure(cause: impl std::fmt::Display) -> Value {
    let message = format!("this file was not analysed: {cause}");
    json!([{"range": Range::default(), "severity": WARNING, "source": "cxxq", "message": message}])
}

/// One that lies in another file is shown where the document asked for the instantiation, or else at its `#include`.
pub fn convert(analysis: &Analysis, diagnostic: &Diagnostic) -> Value {
    let origin = diagnostic.location();
    let requests = diagnostic.instantiated_from().iter().filter_map(Note::location);
    let shown = [origin].into_iter().chain(requests).find(|place| analysis.holds(place)).cloned();
    let shown = shown.or_else(|| analysis.snapshot.inclusion(diagnostic.user_location().file()));

    let (mut message, mut related) = (diagnostic.message().to_owned(), Vec::new());
    if !analysis.holds(origin) {
        let path = origin.file().path();
        message = format!("in {}: {message}", path.file_name().unwrap_or(path.as_os_str()).display());
        related.extend(analysis.link(origin).map(|link| json!({"location": link, "message": "it arises here"})));
    }
    for note in diagnostic.instantiated_from().iter().chain(diagnostic.notes()) {
        match note.location().and_then(|location| analysis.link(location)) {
            Some(link) => related.push(json!({"location": link, "message": note.message()})),
            None => message = message + "\n" + note.message(),
        }
    }
    let severity = match diagnostic.severity() {
        Severity::Error => ERROR,
        Severity::Warning => WARNING,
        _ => INFORMATION,
    };
    json!({
        "range": shown.map(|place| analysis.encoding.range(&place)).unwrap_or_default(),
        "severity": severity,
        "code": diagnostic.code(),
        "source": "cxxq",
        "message": message,
        "relatedInformation": related,
    })
}
