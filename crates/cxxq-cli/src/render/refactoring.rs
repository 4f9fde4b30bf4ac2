//! References, edits and remarks, for people and as JSON Lines.

use std::io::{self, Write};

use cxxq::{Location, Occurrence, Refactoring, Remark, Role};
use serde_json::{Value, json};

use super::FileNames;
use super::human::{first_part, place};
use crate::arguments::ListFormat;
use crate::output::printable;

/// How many reasons for a refusal people are shown.
const REFUSALS_SHOWN: usize = 10;

/// The object `fields`, with those of a range added.
fn ranged(location: &Location, names: &FileNames, mut fields: Value) -> Value {
    let (start, end) = (location.start(), location.end());
    fields["file"] = names.of(location.file()).into();
    let numbers = [start.line(), start.column(), end.line(), end.column()];
    for (name, number) in ["line", "column", "end_line", "end_column"].into_iter().zip(numbers) {
        fields[name] = number.into();
    }
    fields
}

pub fn reference(out: &mut impl Write, found: &Occurrence, names: &FileNames, format: ListFormat) -> io::Result<()> {
    let role = match found.role() {
        Role::Definition => "definition",
        Role::Declaration => "declaration",
        Role::Candidate => "candidate",
        Role::Implicit => "implicit",
        _ => "reference",
    };
    let (location, file) = (found.location(), found.location().file());
    if format == ListFormat::Json {
        let fields = json!({"role": role, "container": found.container().map(ToString::to_string)});
        return super::json::line(out, &ranged(location, names, fields));
    }
    let line = file.line(location.start().line()).map_or("", |line| file.text()[line].trim());
    let shown = first_part(line);
    let rest = if shown.len() < line.len() { "..." } else { "" };
    writeln!(out, "{}: {role}: {}{rest}", place(location, names), printable(shown))
}

pub fn json(out: &mut impl Write, done: &Refactoring, names: &FileNames) -> io::Result<()> {
    let remark = |kind, it: &Remark| {
        let related = it.related().map(|related| ranged(related, names, json!({})));
        let fields = json!({"kind": kind, "code": it.kind().name(), "message": it.message(), "related": related});
        ranged(it.location(), names, fields)
    };
    let edits = done.edits().iter().map(|it| ranged(it.location(), names, json!({"kind": "edit", "text": it.text()})));
    let refusals = done.refusals().iter().map(|it| remark("refusal", it));
    let mut all = edits.chain(refusals).chain(done.remarks().iter().map(|it| remark("remark", it)));
    all.try_for_each(|object| super::json::line(out, &object))
}

pub fn remarks(out: &mut impl Write, done: &Refactoring, names: &FileNames) -> io::Result<()> {
    let refusals = done.refusals().iter().take(REFUSALS_SHOWN).map(|it| ("error", it));
    for (label, it) in refusals.chain(done.remarks().iter().map(|it| ("warning", it))) {
        writeln!(out, "{}: {label}: {} [{}]", place(it.location(), names), printable(it.message()), it.kind().name())?;
        if let Some(related) = it.related().filter(|related| related.range().start != it.location().range().start) {
            writeln!(out, "{}: note: see here", place(related, names))?;
        }
    }
    match done.refusals().len().saturating_sub(REFUSALS_SHOWN) {
        0 => Ok(()),
        more => writeln!(out, "and {more} more, which --format json lists"),
    }
}
