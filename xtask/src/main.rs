//! Development tasks: `cargo xtask TASK`.

mod api;
mod bench;
mod codegen;
mod conformance;
mod diagnostics;
mod dist;
mod generated;
#[cfg(test)]
mod layering;
mod process;
mod refactorings;
mod robustness;
mod x86_builtins;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: cargo xtask TASK

tasks:
  api [--check]           list the public API in crates/cxxq/api.txt, or fail if that is stale
  bench [--binary PATH] [SECTION...]
                          time cxxq beside Clang, GCC and clangd, and print the tables of docs/performance.md
  codegen                 generate the syntax kinds and the typed AST from crates/cxxq-syntax/cpp.ungram
  conformance             generate docs/conformance.md from the citations in the source and from test_data
  diagnostics             generate docs/diagnostics.md from the tables of problems
  dist [BINARY]           pack a release build, or this binary, into an archive in target/dist
  fuzz MINUTES            run each fuzzer for that long; it needs `cargo install cargo-fuzz`
  soak SCALE SEED         run the random edits and the mutants at that many times their size in CI
  refactorings DIR [--seed N] [--only TEXT,...] [--binary PATH]
                          try casts and 20 renames on a copy of the GoogleTest in DIR, and check them with g++
  x86-builtins GCC CLANG  ask the two compilers for the types of their x86 builtin functions";

fn project_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}

/// The files beneath `folder` with that extension, sorted.
fn files(folder: &Path, extension: &str) -> Outcome<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in folder.read_dir().map_err(|error| format!("cannot read {}: {error}", folder.display()))? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(files(&path, extension)?);
        } else if path.extension().is_some_and(|it| it == extension) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["api"] => api::write(),
        ["api", "--check"] => api::check(),
        ["fuzz", minutes] => robustness::fuzz(minutes),
        ["soak", scale, seed] => robustness::soak(scale, seed),
        ["bench", ref arguments @ ..] => bench::run(arguments),
        ["codegen"] => codegen::run(),
        ["x86-builtins", gcc, clang] => x86_builtins::run(gcc, clang),
        ["conformance"] => conformance::run(),
        ["diagnostics"] => diagnostics::run(),
        ["dist"] => dist::run(None),
        ["dist", binary] => dist::run(Some(binary.as_ref())),
        ["refactorings", source, ref options @ ..] => refactorings::run(source.as_ref(), options),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
