//! A SARIF 2.1.0 log with one run.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use cxxq::{Diagnostic, Location, Severity};
use serde_json::{Value, json};

/// The name of the current folder, which relative addresses start from.
const BASE: &str = "SRCROOT";

/// `failures` say why files could not be checked.
pub fn log(out: &mut impl Write, results: Vec<Value>, failures: &[String]) -> io::Result<()> {
    let base = std::env::current_dir()?;
    let rules: BTreeMap<_, _> =
        results.iter().rev().filter_map(|it| Some((it["ruleId"].as_str()?, &it["properties"]["standard"]))).collect();
    let rules = Value::from_iter(rules.into_iter().map(|(code, rule)| {
        json!({"id": code, "shortDescription": {"text": code.replace('-', " ")}, "properties": {"standard": rule}})
    }));
    let notifications = failures.iter().map(|failure| json!({"level": "error", "message": message(failure)}));
    let complete =
        failures.is_empty() && results.iter().all(|it| it["properties"]["severity"] != Severity::Unsupported.name());
    let log = json!({
        "version": "2.1.0",
        "$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
        "runs": [{
            "tool": {
                "driver": {"name": "cxxq", "version": env!("CARGO_PKG_VERSION"), "rules": rules},
            },
            "invocations": [
                {"executionSuccessful": complete, "toolExecutionNotifications": Value::from_iter(notifications)},
            ],
            "originalUriBaseIds": {BASE: {"uri": format!("file://{}", encoded(&base.join("")))}},
            "columnKind": "unicodeCodePoints",
            "newlineSequences": ["\r\n", "\n", "\r"],
            "results": results,
        }],
    });
    super::json::document(out, &serde_json::to_string_pretty(&log)?)
}

/// Viewers show a result at one place, so that is the user's own line.
pub fn result(diagnostic: &Diagnostic) -> io::Result<Value> {
    let base = &std::env::current_dir()?;
    let origin =
        (diagnostic.location() != diagnostic.user_location()).then(|| (diagnostic.location(), "it arises here"));
    let notes = diagnostic.instantiated_from().iter().chain(diagnostic.notes());
    let related = origin.into_iter().chain(notes.filter_map(|note| Some((note.location()?, note.message()))));
    let related = related.enumerate().map(|(id, (location, text))| {
        json!({"id": id, "message": message(text), "physicalLocation": physical(location, base)})
    });
    let placeless = diagnostic.notes().iter().filter(|note| note.location().is_none());
    let text = placeless.fold(diagnostic.message().to_owned(), |text, note| text + "\n" + note.message());
    Ok(json!({
        "ruleId": diagnostic.code(),
        "level": if diagnostic.severity() == Severity::Error { "error" } else { "warning" },
        "message": message(&text),
        "locations": [{"physicalLocation": physical(diagnostic.user_location(), base)}],
        "relatedLocations": Value::from_iter(related),
        "properties": {"severity": diagnostic.severity().name(), "standard": diagnostic.rule()},
    }))
}

/// Escapes what SARIF would read as a placeholder or a link.
fn message(text: &str) -> Value {
    let text = text.replace('{', "{{").replace('}', "}}");
    let has_link = text.contains("](");
    json!({"text": if has_link { text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]") } else { text }})
}

fn physical(location: &Location, base: &Path) -> Value {
    let (path, start, end) = (location.file().path(), location.start(), location.end());
    let artifact = match path.strip_prefix(base) {
        Err(_) if path.is_absolute() => json!({"uri": format!("file://{}", encoded(path))}),
        relative => json!({"uri": encoded(relative.unwrap_or(path)), "uriBaseId": BASE}),
    };
    json!({
        "artifactLocation": artifact,
        "region": {
            "startLine": start.line(), "startColumn": start.column(),
            "endLine": end.line(), "endColumn": end.column(),
        },
    })
}

fn encoded(path: &Path) -> String {
    let encode = |&byte: &u8| match byte {
        _ if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    path.as_os_str().as_encoded_bytes().iter().map(encode).collect()
}
