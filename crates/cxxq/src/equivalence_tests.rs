//! Edits the programs of `test_data` at random. After each edit, the answers must be those of a new database.

use std::path::{Path, PathBuf};

use crate::{Host, Options};

const FILE: &str = "edited.cpp";
const EDITS_PER_PROGRAM: usize = 12;

/// Xorshift: the same edits on every run.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % bound.max(1) as u64) as usize
    }
}

fn programs() -> Vec<PathBuf> {
    let list = |folder: &Path| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let folders = list(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data")).filter(|it| it.is_dir());
    let mut all: Vec<_> = folders.flat_map(|folder| list(&folder)).collect();
    all.sort();
    all
}

fn new_host() -> Host {
    Host::new(Options::new().flags(["-std=c++23"]).cache(false)).unwrap()
}

fn answers(host: &mut Host, lines: &[String]) -> Vec<String> {
    host.set_text(FILE, lines.join("\n"));
    let snapshot = host.snapshot(FILE).unwrap();
    let diagnostics = snapshot.diagnostics().unwrap();
    let describe = |it: &crate::Diagnostic| {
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
    let seed = std::env::var("CXXQ_SEED").map_or(1, |seed| seed.parse().unwrap());
    let (mut random, mut differences) = (Random(0x9e37_79b9_7f4a_7c15 ^ seed), Vec::new());
    let (mut host, mut forgetful) = (new_host(), new_host());
    for path in programs() {
        let text = std::fs::read_to_string(&path).unwrap();
        if text.contains("#include") {
            continue;
        }
        let original: Vec<_> = text.lines().filter(|line| !line.starts_with("//")).map(String::from).collect();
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

#[test]
fn the_last_declaration_of_an_operator_is_missed_when_it_goes() {
    let mut host = new_host();
    let mut lines = ["struct S {};", "int operator+(S, S);", "int f(S s) { return s + s; }"].map(String::from).to_vec();
    assert!(answers(&mut host, &lines).is_empty());
    lines.remove(1);
    assert!(matches!(&answers(&mut host, &lines)[..], [only] if only.contains("'+' cannot be applied")));
}
