//! The time from an edit to its diagnostic.

use std::path::PathBuf;
use std::process::Command;

use super::editor::Editor;
use super::{Bench, geometric_mean, heading, milliseconds, programs, ratio, scaling, tool};
use crate::Outcome;

/// The names of which each declaration edit declares one.
const PAIR: [&str; 2] = ["port_side", "starboard_side"];

/// A program with a header, a declaration and a statement of its own to edit, each on one line.
pub(super) struct Probe {
    pub file: PathBuf,
    pub text: String,
    /// The line before `main`.
    pub declaration: usize,
    /// The first line in `main`. It starts with an error on `absent`.
    pub statement: usize,
}

impl Probe {
    pub fn new(bench: &Bench, name: &str, program: &str) -> Outcome<Self> {
        let (before, after) = program.split_once("int main() {\n").ok_or(format!("{name} has no main"))?;
        let text = format!("#include \"probe.h\"\n{before}int spare();\nint main() {{\n(void)absent;\n{after}");
        bench.write("probe.h", "")?;
        let (file, declaration) = (bench.write(name, &text)?, before.lines().count() + 1);
        Ok(Self { file, text, declaration, statement: declaration + 2 })
    }

    /// The median seconds of a few edits in the body of `main`.
    fn body_edits(&self, editor: &mut Editor) -> Outcome<f64> {
        median(9, |round| {
            let name = format!("absent_{round}");
            editor.set_line(&self.file, self.statement, &format!("(void){name};"), &name)
        })
    }
}

fn median(rounds: usize, measure: impl FnMut(usize) -> Outcome<f64>) -> Outcome<f64> {
    let mut times = (0..rounds).map(measure).collect::<Outcome<Vec<_>>>()?;
    times.sort_by(f64::total_cmp);
    Ok(times[rounds / 2])
}

/// For opening, and for an edit in a body, of a declaration and of a header.
fn latencies(bench: &Bench, server: Command, name: &str, program: &str) -> Outcome<[f64; 4]> {
    let probe = Probe::new(bench, name, program)?;
    let file = &probe.file;
    bench.write_database(std::slice::from_ref(file))?;
    let mut editor = Editor::start(server, &bench.folder)?;
    let open = editor.open(file, &probe.text, "absent")?;
    let body = probe.body_edits(&mut editor)?;

    let declared = |round: usize| format!("int {}();", PAIR[round % 2]);
    editor.set_line(file, probe.statement, &format!("(void){};", PAIR[1]), PAIR[1])?;
    editor.set_line(file, probe.declaration, &declared(0), PAIR[1])?;
    let uses = format!("(void){}; (void){};", PAIR[0], PAIR[1]);
    editor.set_line(file, probe.statement, &uses, PAIR[1])?;
    let declaration =
        median(7, |round| editor.set_line(file, probe.declaration, &declared(round + 1), PAIR[round % 2]))?;

    let header = median(5, |round| {
        editor.tell_of_change(&bench.write("probe.h", &declared(round))?)?;
        // Clangd looks at a changed header only at the next edit.
        editor.set_line(file, probe.declaration, "int spare();", PAIR[(round + 1) % 2])
    })?;
    Ok([open, body, declaration, header])
}

pub(super) fn run(bench: &Bench) -> Outcome {
    heading(&["cxxq / clangd", "opening", "in a body", "of a declaration", "of a header"]);
    let mut ratios: [Vec<f64>; 4] = Default::default();
    for (name, program) in programs()? {
        let mut clangd = Command::new(tool("clangd")?);
        clangd.args(["--background-index=false", "--clang-tidy=false", "--pch-storage=memory"]);
        let (ours, peer) =
            (latencies(bench, bench.cxxq("lsp"), &name, &program)?, latencies(bench, clangd, &name, &program)?);
        let cells = [0, 1, 2, 3].map(|kind| {
            ratios[kind].push(peer[kind] / ours[kind]);
            format!("{} / {}", milliseconds(ours[kind]), milliseconds(peer[kind]))
        });
        println!("| `{name}` | {} |", cells.join(" | "));
    }
    println!("| geometric mean of the ratios | {} |", ratios.map(|it| ratio(geometric_mean(&it))).join(" | "));

    heading(&["lines in the file", "an edit in a body halfway down"]);
    for lines in [1_000, 10_000, 100_000] {
        let [before, after] = [0..lines / 20, lines / 20..lines / 10].map(scaling::functions);
        let probe = Probe::new(bench, "long.cpp", &format!("{before}int main() {{\n}}\n{after}"))?;
        bench.write_database(std::slice::from_ref(&probe.file))?;
        let mut editor = Editor::start(bench.cxxq("lsp"), &bench.folder)?;
        editor.open(&probe.file, &probe.text, "absent")?;
        println!("| {lines} | {} |", milliseconds(probe.body_edits(&mut editor)?));
    }
    Ok(())
}
