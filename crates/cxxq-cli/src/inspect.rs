//! The verbs that describe one file: `exprs`, `preprocess` and `syntax`. The answer goes to standard output, and any
//! diagnostics to standard error.

use std::io::{self, IsTerminal, Write};
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use clap::Args;
use cxxq::{Diagnostic, Host, Snapshot};

use crate::arguments::{ListFormat, Project};
use crate::output::{self, Output, Status, Stop};
use crate::render::{FileNames, human, json};

#[derive(Args)]
pub struct Inspect {
    /// A source file or a header
    file: PathBuf,
    /// How to write the answer
    #[arg(long, value_enum, default_value_t)]
    format: ListFormat,
    #[command(flatten)]
    project: Project,
}

#[derive(Args)]
pub struct Syntax {
    /// Print the tree's text, which is the file again
    #[arg(long, conflicts_with = "format")]
    source: bool,
    #[command(flatten)]
    inspect: Inspect,
}

/// The process ends after one answer, so nothing is dropped.
fn open(arguments: &Inspect) -> Result<(ManuallyDrop<Snapshot>, FileNames), Stop> {
    let mut host = ManuallyDrop::new(Host::new(arguments.project.options())?);
    let snapshot = host.snapshot(&arguments.file);
    output::tell_notices(&mut host);
    let names = FileNames::new(std::slice::from_ref(&arguments.file), arguments.format);
    Ok((ManuallyDrop::new(snapshot?), names))
}

fn report(diagnostics: &[Diagnostic], names: &FileNames) -> Status {
    let mut stream = io::BufWriter::new(io::stderr());
    let colour = output::takes_colour(&io::stderr());
    let _ = diagnostics.iter().try_for_each(|diagnostic| human::diagnostic(&mut stream, diagnostic, names, colour));
    diagnostics.iter().map(Status::of).max().unwrap_or_default()
}

pub fn expressions(arguments: &Inspect, out: &mut Output) -> Result<Status, Stop> {
    let (snapshot, names) = open(arguments)?;
    for expression in snapshot.expressions()? {
        match arguments.format {
            ListFormat::Human => human::expression(out, &expression, &names)?,
            ListFormat::Json => json::expression(out, &expression, &names)?,
        }
    }
    out.flush()?;
    Ok(report(&snapshot.diagnostics()?, &names))
}

pub fn tokens(arguments: &Inspect, out: &mut Output) -> Result<Status, Stop> {
    let (snapshot, names) = open(arguments)?;
    match arguments.format {
        ListFormat::Human => human::tokens(out, snapshot.tokens(), io::stdout().is_terminal())?,
        ListFormat::Json => snapshot.tokens().try_for_each(|token| json::token(out, &token, &names))?,
    }
    out.flush()?;
    Ok(report(&snapshot.preprocessing_diagnostics(), &names))
}

pub fn syntax(arguments: &Syntax, out: &mut Output) -> Result<Status, Stop> {
    let (snapshot, names) = open(&arguments.inspect)?;
    let tree = snapshot.syntax_tree()?;
    if arguments.source {
        let text = tree.root().text();
        let stored = snapshot.file().encode(&text).filter(|_| !io::stdout().is_terminal());
        out.write_source(stored.as_deref().unwrap_or(text.as_bytes()))?;
        return Ok(Status::Clean);
    }
    for (depth, node) in tree.root().descendants() {
        match arguments.inspect.format {
            ListFormat::Human => human::node(out, depth, &node)?,
            ListFormat::Json => json::node(out, depth, &node, snapshot.file())?,
        }
    }
    out.flush()?;
    Ok(report(tree.diagnostics(), &names))
}
