//! The `cxxq` command line, built on the public library alone.

mod action;
mod arguments;
mod check;
mod depfile;
mod explain;
mod generate;
mod inspect;
mod lsp;
mod output;
mod progress;
mod refactor;
mod relay;
mod render;
mod report;
mod stats;
mod watch;

use std::io::Write;

use clap::Parser;

use crate::arguments::{Arguments, Verb};
use crate::output::Stop;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    let arguments = Arguments::parse();
    let mut out = output::Output::new();
    let status = match &arguments.verb {
        Verb::Check(arguments) => check::run(arguments, &mut out),
        Verb::Watch(arguments) => watch::run(arguments, &mut out),
        Verb::Exprs(arguments) => inspect::expressions(arguments, &mut out),
        Verb::Explain(arguments) => explain::place(arguments, &mut out),
        Verb::Eval(arguments) => explain::expression(arguments, &mut out),
        Verb::Preprocess(arguments) => inspect::tokens(arguments, &mut out),
        Verb::Syntax(arguments) => inspect::syntax(arguments, &mut out),
        Verb::Refs(arguments) => refactor::refs(arguments, &mut out),
        Verb::Rename(arguments) => refactor::rename(arguments, &mut out),
        Verb::Casts(arguments) => refactor::casts(arguments, &mut out),
        Verb::Lsp(arguments) => lsp::run(arguments, &mut out),
        Verb::Generate(arguments) => generate::run(arguments, &mut out),
    };
    let status = status.and_then(|status| Ok(out.flush().map(|()| status)?)).unwrap_or_else(|stop: Stop| {
        output::tell("error", &stop.message);
        stop.status
    });
    std::process::exit(status.code());
}
