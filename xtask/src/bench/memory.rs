//! The language server's memory over many edits, and with many files open.

use super::editor::Editor;
use super::edits::Probe;
use super::{Bench, heading, programs, ratio};
use crate::Outcome;

const FILES: usize = 20;

pub(super) fn run(bench: &Bench) -> Outcome {
    let (_, program) = programs()?.into_iter().next().ok_or("there is no program")?;
    let probes = (0..FILES).map(|number| Probe::new(bench, &format!("unit{number}.cpp"), &program));
    let probes = probes.collect::<Outcome<Vec<_>>>()?;
    bench.write_database(&probes.iter().map(|probe| probe.file.clone()).collect::<Vec<_>>())?;
    heading(&["the server's resident memory", "first", "last", "ratio"]);
    let row =
        |what, first: f64, last: f64| println!("| {what} | {first:.0} MB | {last:.0} MB | {} |", ratio(last / first));

    let (mut editor, probe, mut first) = (Editor::start(bench.cxxq("lsp"), &bench.folder)?, &probes[0], 0.0);
    editor.open(&probe.file, &probe.text, "absent")?;
    for round in 1..=5000 {
        // A statement grows as if typed, which moves the lambdas after it. Every tenth edit renames a declaration.
        let missing = format!("absent_{round}");
        if round % 10 == 0 {
            editor.set_line(&probe.file, probe.declaration, &format!("int spare_{round}();"), "absent")?;
        } else {
            let statement = format!("int sum = 0{}; (void){missing};", " + 1".repeat(round % 40));
            editor.set_line(&probe.file, probe.statement, &statement, &missing)?;
        }
        if round == 100 {
            first = editor.megabytes()?;
        }
    }
    row("after 100 edits, and after 5,000", first, editor.megabytes()?);

    let mut editor = Editor::start(bench.cxxq("lsp"), &bench.folder)?;
    let open = |probe: &Probe| editor.open(&probe.file, &probe.text, "absent").and_then(|_| editor.megabytes());
    let sizes = probes.iter().map(open).collect::<Outcome<Vec<_>>>()?;
    row("with one file open, and with 20 copies of it", sizes[0], sizes[FILES - 1]);
    Ok(())
}
