//! The verbs that explain one expression: `explain` and `eval`. All of the answer goes to standard output.

use std::io;
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use clap::Args;
use cxxq::{Edition, ErrorKind, Explanation, Host, Question};

use crate::arguments::{ListFormat, Place, Project};
use crate::output::{self, Output, Status, Stop};
use crate::render::{FileNames, explanation};

#[derive(Args)]
pub struct Explain {
    /// Where the expression starts, or where its operator stands
    #[arg(value_name = "FILE:LINE:COL")]
    place: Place,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
pub struct Eval {
    /// A C++ expression
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    /// A file whose declarations, macros and flags apply
    #[arg(long = "in", value_name = "FILE")]
    file: Option<PathBuf>,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
struct Common {
    /// Also show how its meaning or validity differs from C++98 to C++23
    #[arg(long)]
    editions: bool,
    /// How to write the answer
    #[arg(long, value_enum, default_value_t)]
    format: ListFormat,
    #[command(flatten)]
    project: Project,
}

pub fn place(arguments: &Explain, out: &mut Output) -> Result<Status, Stop> {
    let Place { file, line, column } = &arguments.place;
    answer(&Question::at(file, *line, *column), std::slice::from_ref(file), &arguments.common, out)
}

pub fn expression(arguments: &Eval, out: &mut Output) -> Result<Status, Stop> {
    let question = match &arguments.file {
        Some(file) => Question::expression_in(&arguments.expression, file),
        None => Question::expression(&arguments.expression),
    };
    let files: Vec<_> = arguments.file.iter().cloned().chain(["<expression>".into()]).collect();
    answer(&question, &files, &arguments.common, out)
}

/// What one edition makes of the question; the error says why it finds no expression.
pub type Reading = (Edition, Result<Explanation, cxxq::Error>);

fn answer(question: &Question, files: &[PathBuf], common: &Common, out: &mut Output) -> Result<Status, Stop> {
    let mut host = ManuallyDrop::new(Host::new(common.project.options())?);
    let answer = host.explain(question);
    output::tell_notices(&mut host);
    let answer = answer?;
    let mut readings: Vec<Reading> = Vec::new();
    for &edition in Edition::ALL.iter().filter(|_| common.editions) {
        match host.explain(&question.clone().edition(edition)) {
            Err(error) if !matches!(error.kind(), ErrorKind::NoExpression | ErrorKind::Compiler) => Err(error)?,
            reading => readings.push((edition, reading)),
        }
    }
    let names = FileNames::new(files, common.format);
    match common.format {
        ListFormat::Human => explanation::text(out, &answer, &readings, &names, output::takes_colour(&io::stdout()))?,
        ListFormat::Json => explanation::json(out, &answer, &readings, &names)?,
    }
    // An error in another edition is an answer; a gap in the analysis is one in any edition.
    let elsewhere = readings.iter().flat_map(|(_, reading)| reading).flat_map(Explanation::diagnostics);
    let gaps = elsewhere.map(Status::of).filter(|&status| status == Status::Incomplete);
    Ok(answer.diagnostics().iter().map(Status::of).chain(gaps).max().unwrap_or_default())
}
