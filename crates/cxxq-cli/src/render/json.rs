//! JSON Lines: one object a line.

use std::borrow::Cow;
use std::io::{self, Write};

use cxxq::{Diagnostic, Expression, Location, Note, SourceFile, SyntaxNode, Token};
use serde::Serialize;

use super::FileNames;
use crate::output::is_steering;

pub(super) fn line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    document(out, &serde_json::to_string(value)?)
}

/// Writes JSON and a line end, with an escape for each character that a terminal should not get.
pub(super) fn document(out: &mut impl Write, mut json: &str) -> io::Result<()> {
    while let Some((at, character)) = json.char_indices().find(|&(_, character)| is_steering(character)) {
        write!(out, "{}\\u{:04x}", &json[..at], u32::from(character))?;
        json = &json[at + character.len_utf8()..];
    }
    writeln!(out, "{json}")
}

#[derive(Serialize)]
struct Place<'a> {
    file: Cow<'a, str>,
    line: u32,
    column: u32,
}

fn place<'a>(location: &'a Location, names: &'a FileNames) -> Place<'a> {
    let start = location.start();
    Place { file: names.of(location.file()), line: start.line(), column: start.column() }
}

#[derive(Serialize)]
struct Remark<'a> {
    #[serde(flatten)]
    place: Option<Place<'a>>,
    message: &'a str,
}

fn remarks<'a>(notes: &'a [Note], names: &'a FileNames) -> Vec<Remark<'a>> {
    notes
        .iter()
        .map(|note| Remark { place: note.location().map(|it| place(it, names)), message: note.message() })
        .collect()
}

pub fn diagnostic(out: &mut impl Write, diagnostic: &Diagnostic, names: &FileNames) -> io::Result<()> {
    line(out, &diagnostic_object(diagnostic, names))
}

pub(super) fn diagnostic_object<'a>(diagnostic: &'a Diagnostic, names: &'a FileNames) -> impl Serialize {
    #[derive(Serialize)]
    struct Object<'a> {
        severity: &'a str,
        code: &'a str,
        rule: &'a str,
        message: &'a str,
        #[serde(flatten)]
        place: Place<'a>,
        end_line: u32,
        end_column: u32,
        instantiated_from: Vec<Remark<'a>>,
        notes: Vec<Remark<'a>>,
    }
    let end = diagnostic.location().end();
    Object {
        severity: diagnostic.severity().name(),
        code: diagnostic.code(),
        rule: diagnostic.rule(),
        message: diagnostic.message(),
        place: place(diagnostic.location(), names),
        end_line: end.line(),
        end_column: end.column(),
        instantiated_from: remarks(diagnostic.instantiated_from(), names),
        notes: remarks(diagnostic.notes(), names),
    }
}

pub fn expression(out: &mut impl Write, expression: &Expression, names: &FileNames) -> io::Result<()> {
    #[derive(Serialize)]
    struct Step {
        kind: &'static str,
        r#type: String,
        rule: &'static str,
    }
    #[derive(Serialize)]
    struct Object<'a> {
        start: usize,
        end: usize,
        r#type: String,
        category: &'static str,
        target: Option<Place<'a>>,
        value: Option<&'a str>,
        conversions: Vec<Step>,
    }
    let (file, range) = (expression.location().file(), expression.location().range());
    let steps = expression.conversions().iter();
    let object = Object {
        start: file.stored_offset(range.start),
        end: file.stored_offset(range.end),
        r#type: expression.ty().canonical(),
        category: expression.category().name(),
        target: expression.target().map(|target| place(target, names)),
        value: expression.value(),
        conversions: steps
            .map(|step| Step { kind: step.kind().name(), r#type: step.ty().canonical(), rule: step.kind().rule() })
            .collect(),
    };
    line(out, &object)
}

pub fn token(out: &mut impl Write, token: &Token, names: &FileNames) -> io::Result<()> {
    #[derive(Serialize)]
    struct Object<'a> {
        text: &'a str,
        #[serde(flatten)]
        place: Place<'a>,
        from_macro: bool,
    }
    line(out, &Object { text: token.text(), place: place(token.location(), names), from_macro: token.is_from_macro() })
}

pub fn node(out: &mut impl Write, depth: usize, node: &SyntaxNode, file: &SourceFile) -> io::Result<()> {
    #[derive(Serialize)]
    struct Object {
        depth: usize,
        kind: String,
        start: usize,
        end: usize,
        #[serde(skip_serializing_if = "Option::is_none")]
        text: Option<String>,
    }
    let [start, end] = [node.range().start, node.range().end].map(|offset| file.stored_offset(offset));
    line(out, &Object { depth, kind: node.kind().to_string(), start, end, text: node.is_token().then(|| node.text()) })
}
