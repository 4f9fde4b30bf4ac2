//! `cxxq generate`: the files that are installed beside the program. Those about the verbs come from their definition.

use std::io::{self, Write};

use clap::{Args, Command, CommandFactory, ValueEnum};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::arguments::Arguments;
use crate::output::{Output, Status, Stop};

#[derive(Args)]
pub struct Generate {
    /// What to print
    #[arg(value_enum)]
    what: Artifact,
}

#[derive(Clone, Copy, ValueEnum)]
enum Artifact {
    /// Completions for Bash
    Bash,
    /// Completions for fish
    Fish,
    /// Completions for Zsh
    Zsh,
    /// The manual page
    Man,
    /// The CMake module that adds the target cxxq-check
    Cmake,
}

pub fn run(arguments: &Generate, out: &mut Output) -> Result<Status, Stop> {
    // The generator of completions would panic if it could not write.
    let mut text = Vec::new();
    let mut complete = |shell: Shell| clap_complete::generate(shell, &mut Arguments::command(), "cxxq", &mut text);
    match arguments.what {
        Artifact::Bash => complete(Shell::Bash),
        Artifact::Fish => complete(Shell::Fish),
        Artifact::Zsh => complete(Shell::Zsh),
        Artifact::Man => manual(Arguments::command().disable_help_subcommand(true), &mut text)?,
        Artifact::Cmake => text.extend(include_bytes!("../cmake/Cxxq.cmake")),
    }
    out.write_all(&text)?;
    Ok(Status::Clean)
}

/// One page, with a section for each verb.
fn manual(mut command: Command, out: &mut impl Write) -> io::Result<()> {
    command.build();
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    for verb in command.get_subcommands().filter(|verb| !verb.is_hide_set()) {
        let (page, mut section) = (Man::new(verb.clone()), Vec::new());
        page.render_synopsis_section(&mut section)?;
        page.render_description_section(&mut section)?;
        page.render_options_section(&mut section)?;
        writeln!(out, ".SH \"CXXQ {}\"", verb.get_name().to_uppercase())?;
        for line in String::from_utf8_lossy(&section).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    let after_help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let (title, lines) = after_help.split_once(":\n").unwrap_or(("notes", &after_help));
    writeln!(out, ".SH \"{}\"\n.nf\n{lines}\n.fi", title.to_uppercase())
}
