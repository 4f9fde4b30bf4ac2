//! Edits the lines of every program in turn, often inside a body, where an edit takes the short way. After each edit,
//! the diagnostics and the uses that they blame must be those of a new database.

use cxxq::{Diagnostic, Host};

use super::{Random, new_host, programs, setting};

const FILE: &str = "edited.cpp";
const EDITS_PER_PROGRAM: usize = 12;

fn answers(host: &mut Host, lines: &[String]) -> Vec<String> {
    host.set_text(FILE, lines.join("\n"));
    let snapshot = host.snapshot(FILE).unwrap();
    let diagnostics = snapshot.diagnostics().unwrap();
    let describe = |it: &Diagnostic| {
        let uses: Vec<_> = it.instantiated_from().iter().filter_map(|note| Some(note.location()?.start())).collect();
        format!("{} {} {uses:?}", it.location().start(), it.message())
    };
    diagnostics.iter().map(describe).collect()
}

fn edit(lines: &mut Vec<String>, original: &[String], random: &mut Random) {
    let (at, other) = (random.below(lines.len()), random.below(lines.len()));
    match random.below(9) {
        _ if lines.is_empty() => *lines = original.to_vec(),
        0 => drop(lines.remove(at)),
        1 => lines.swap(at, other),
        2 => lines.insert(at, original[random.below(original.len())].clone()),
        3 => lines[at] = lines[at].chars().take(random.below(lines[at].len())).collect(),
        4 => lines[at] = lines[at].replacen("int", "long", 1).replacen('1', "2", 1),
        5..=7 => {
            let inserted = [") { ;", ") { return;", ") { { 0; } absent;", ") /* */ {"][random.below(4)];
            let line = lines.iter_mut().filter(|line| line.contains(") {")).nth(other % 6);
            line.into_iter().for_each(|line| *line = line.replacen(") {", inserted, 1));
        }
        _ => *lines = original.to_vec(),
    }
}

#[test]
fn an_edited_database_answers_as_a_new_one() {
    let (mut random, mut differences) = (Random(setting("CXXQ_SEED")), Vec::new());
    let (mut host, mut forgetful) = (new_host(1), new_host(1));
    for original in programs().into_iter().map(|program| program.lines) {
        let mut lines = original.clone();
        let mut earlier = Vec::new();
        for _ in 0..EDITS_PER_PROGRAM {
            let edited = answers(&mut host, &lines);
            forgetful.close(FILE);
            let fresh = answers(&mut forgetful, &lines);
            if edited != fresh || fresh.iter().any(|it| it.contains("cxxq failed")) {
                differences.push(format!(
                    "{}\n-- became\n{}\nedited: {edited:#?}\nfresh: {fresh:#?}",
                    earlier.join("\n"),
                    lines.join("\n")
                ));
            }
            earlier.clone_from(&lines);
            edit(&mut lines, &original, &mut random);
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n\n"));
}
