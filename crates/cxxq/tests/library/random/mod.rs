//! Seeded tests on the programs of `test_data`. `CXXQ_SEED` gives other choices and `CXXQ_SCALE` that many times more
//! of them; `cargo xtask soak` sets both.

mod batches;
mod edits;
mod lines;
mod mutants;

use std::path::Path;

use cxxq::{Host, Options};

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound.max(1) as u64) as usize
    }

    fn one_of<'a, T>(&mut self, all: &'a [T]) -> &'a T {
        &all[self.below(all.len())]
    }
}

struct Program {
    name: String,
    flags: Vec<String>,
    /// Without comments on lines of their own.
    lines: Vec<String>,
}

fn setting(name: &str) -> u64 {
    std::env::var(name).map_or(1, |value| value.parse().unwrap_or_else(|_| panic!("{name} is not a number")))
}

/// Those that need no library.
fn programs() -> Vec<Program> {
    let list = |folder: &Path| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let folders = list(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data")).filter(|it| it.is_dir());
    let mut paths: Vec<_> = folders.flat_map(|folder| list(&folder)).filter(|path| path.is_file()).collect();
    paths.sort();
    let read = |path: &Path| {
        let text = std::fs::read_to_string(path).ok().filter(|text| !text.contains("#include"))?;
        let flags = text.lines().find_map(|line| line.strip_prefix("// flags:")).unwrap_or_default();
        Some(Program {
            name: path.display().to_string(),
            flags: ["-std=c++23"].into_iter().chain(flags.split_whitespace()).map(String::from).collect(),
            lines: text.lines().filter(|line| !line.trim_start().starts_with("//")).map(String::from).collect(),
        })
    };
    paths.iter().filter_map(|path| read(path)).filter(|program| !program.lines.is_empty()).collect()
}

/// Runs `round` on `rounds` programs, times the scale. It gives the number of its cases, or says what went wrong.
fn run(what: &str, rounds: u64, mut round: impl FnMut(&Program, &mut Random) -> Result<usize, String>) {
    let (programs, seed, mut cases, mut faults) = (programs(), setting("CXXQ_SEED"), 0, Vec::new());
    for index in 0..rounds * setting("CXXQ_SCALE") {
        let mut random = Random(seed << 32 | index);
        let program = random.one_of(&programs);
        match round(program, &mut random) {
            Ok(count) => cases += count,
            Err(fault) => faults.push(format!("in round {index}, from {}: {fault}", program.name)),
        }
    }
    println!("{cases} {what}, {} faults", faults.len());
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

fn new_host(threads: usize) -> Host {
    Host::new(Options::new().flags(["-std=c++23"]).cache(false).threads(threads.try_into().unwrap())).unwrap()
}

/// A rough cut into words, single other characters and runs of spacing, which together are the text.
fn pieces(text: &str) -> Vec<&str> {
    let class = |it: char| (it.is_alphanumeric() || it == '_', it.is_whitespace());
    let (mut all, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let run = rest.find(|it| class(it) != class(first)).unwrap_or(rest.len());
        let (piece, after) = rest.split_at(if class(first) == (false, false) { first.len_utf8() } else { run });
        all.push(piece);
        rest = after;
    }
    all
}
