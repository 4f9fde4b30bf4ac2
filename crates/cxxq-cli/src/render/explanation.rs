//! Writes an explanation: as an indented outline for people, or as one JSON object.

use std::io::{self, Write};

use cxxq::{Explanation, Location, Severity, Step};
use serde_json::{Value, json};

use super::json::diagnostic_object;
use super::{FileNames, human};
use crate::explain::Reading;
use crate::output::printable;

/// How many characters of an expression or a value are quoted.
const QUOTED: usize = 100;

pub fn text(
    out: &mut impl Write,
    explanation: &Explanation,
    readings: &[Reading],
    names: &FileNames,
    colour: bool,
) -> io::Result<()> {
    write!(out, "{}: ", human::place(explanation.location(), names))?;
    outline(out, explanation, 0, names)?;
    explanation.diagnostics().iter().try_for_each(|it| human::diagnostic(out, it, names, colour))?;
    editions(out, readings)
}

fn shortened(text: &str) -> String {
    let text = text.lines().map(str::trim).collect::<Vec<_>>().join(" ");
    text.char_indices().nth(QUOTED).map_or_else(|| text.clone(), |(end, _)| format!("{}...", &text[..end]))
}

fn quoted(explanation: &Explanation) -> String {
    format!("`{}`", shortened(explanation.text()))
}

/// Its text, with its category, type and value.
fn headline(explanation: &Explanation) -> String {
    let meaning = explanation.category().zip(explanation.ty());
    let meaning = meaning.map(|(category, ty)| format!(" {} {ty}", category.name())).unwrap_or_default();
    let value = explanation.value().map(|value| format!(" = {}", shortened(value))).unwrap_or_default();
    format!("{}{meaning}{value}", quoted(explanation))
}

fn outline(out: &mut impl Write, explanation: &Explanation, depth: usize, names: &FileNames) -> io::Result<()> {
    writeln!(out, "{:2$}{} [{3}]", "", printable(&headline(explanation)), 2 * depth, explanation.rule())?;
    explanation.steps().iter().try_for_each(|it| step(out, it, depth + 1, names))?;
    explanation.operands().iter().try_for_each(|it| outline(out, it, depth + 1, names))
}

fn sentence(step: &Step) -> String {
    let label = match step.kind() {
        kind @ ("chosen" | "viable" | "not-viable" | "not-tried" | "conversion") => kind.replace('-', " ") + ": ",
        _ => String::new(),
    };
    format!("{label}{}{}", step.message(), step.rank().map(|rank| format!(" (rank: {rank})")).unwrap_or_default())
}

fn step(out: &mut impl Write, it: &Step, depth: usize, names: &FileNames) -> io::Result<()> {
    let place = it.location().map(|location| format!(" ({})", human::place(location, names))).unwrap_or_default();
    writeln!(out, "{:2$}{}{place} [{3}]", "", printable(&sentence(it)), 2 * depth, it.rule())?;
    it.details().iter().try_for_each(|detail| step(out, detail, depth + 1, names))
}

/// One line for the whole, and then one for each thing about it or its operands that an edition could change.
fn facts(reading: &Reading) -> Vec<String> {
    fn add(explanation: &Explanation, facts: &mut Vec<String>) {
        facts.push(headline(explanation));
        let fact = |step| format!("{}: {} [{}]", quoted(explanation), sentence(step), Step::rule(step));
        facts.extend(explanation.steps().iter().map(fact));
        explanation.operands().iter().for_each(|operand| add(operand, facts));
    }
    let explanation = match &reading.1 {
        Ok(explanation) => explanation,
        Err(error) => return vec![error.to_string()],
    };
    let diagnostics = explanation.diagnostics().iter();
    let diagnostics = diagnostics.map(|it| format!("{}: {} [{}]", it.severity().name(), it.message(), it.rule()));
    let mut facts = Vec::new();
    if is_valid(explanation) {
        add(explanation, &mut facts);
    }
    facts.extend(diagnostics);
    facts
}

fn is_valid(explanation: &Explanation) -> bool {
    explanation.diagnostics().iter().all(|it| it.severity() == Severity::Warning)
}

/// Neighbours that agree are one entry, which leaves out what holds wherever the expression is valid.
fn editions(out: &mut impl Write, readings: &[Reading]) -> io::Result<()> {
    let all: Vec<_> = readings.iter().map(|reading| (reading, facts(reading))).collect();
    let groups: Vec<_> = all.chunk_by(|a, b| a.1 == b.1).collect();
    let valid: Vec<_> = all.iter().filter(|((_, reading), _)| reading.as_ref().is_ok_and(is_valid)).collect();
    if !groups.is_empty() {
        writeln!(out, "editions:")?;
    }
    for group in groups {
        let (((first, _), facts), ((last, _), _)) = (&group[0], &group[group.len() - 1]);
        let until = if first == last { String::new() } else { format!(" to {}", last.name()) };
        writeln!(out, "  {}{until}: {}", first.name(), printable(&facts[0]))?;
        let differs = |fact: &&String| valid.is_empty() || valid.iter().any(|(_, others)| !others.contains(fact));
        facts[1..].iter().filter(differs).try_for_each(|fact| writeln!(out, "    {}", printable(fact)))?;
    }
    Ok(())
}

pub fn json(
    out: &mut impl Write,
    explanation: &Explanation,
    readings: &[Reading],
    names: &FileNames,
) -> io::Result<()> {
    let mut object = with_diagnostics(explanation, names);
    if !readings.is_empty() {
        let reading = |(edition, reading): &Reading| {
            let mut object = match reading {
                Ok(explanation) => with_diagnostics(explanation, names),
                Err(error) => json!({"valid": false, "message": error.to_string()}),
            };
            object["edition"] = edition.name().into();
            object
        };
        object["editions"] = readings.iter().map(reading).collect();
    }
    super::json::line(out, &object)
}

fn with_diagnostics(explanation: &Explanation, names: &FileNames) -> Value {
    let mut object = expression_object(explanation, names);
    object["diagnostics"] = explanation.diagnostics().iter().map(|it| json!(diagnostic_object(it, names))).collect();
    object["valid"] = is_valid(explanation).into();
    object
}

fn placed(mut object: Value, location: Option<&Location>, names: &FileNames) -> Value {
    if let Some(location) = location {
        object["file"] = names.of(location.file()).into();
        object["line"] = location.start().line().into();
        object["column"] = location.start().column().into();
    }
    object
}

fn expression_object(explanation: &Explanation, names: &FileNames) -> Value {
    let location = explanation.location();
    let object = json!({
        "start": location.file().stored_offset(location.range().start),
        "end": location.file().stored_offset(location.range().end),
        "text": explanation.text(),
        "rule": explanation.rule(),
        "type": explanation.ty().map(cxxq::Type::canonical),
        "category": explanation.category().map(cxxq::Category::name),
        "value": explanation.value(),
        "steps": Value::from_iter(explanation.steps().iter().map(|it| step_object(it, names))),
        "operands": Value::from_iter(explanation.operands().iter().map(|it| expression_object(it, names))),
    });
    placed(object, Some(location), names)
}

fn step_object(step: &Step, names: &FileNames) -> Value {
    let object = json!({
        "kind": step.kind(),
        "rule": step.rule(),
        "message": step.message(),
        "rank": step.rank(),
        "details": Value::from_iter(step.details().iter().map(|it| step_object(it, names))),
    });
    placed(object, step.location(), names)
}
