//! Development tasks: `cargo xtask TASK`.

mod codegen;
mod conformance;
mod dist;
mod x86_builtins;

use std::path::Path;
use std::process::ExitCode;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: cargo xtask TASK

tasks:
  codegen                 generate the syntax kinds and the typed AST from crates/cxxq-syntax/cpp.ungram
  conformance             generate docs/conformance.md from the citations in the source and from test_data
  dist [BINARY]           pack a release build, or this binary, into an archive in target/dist
  x86-builtins GCC CLANG  ask the two compilers for the types of their x86 builtin functions";

fn project_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["codegen"] => codegen::run(),
        ["x86-builtins", gcc, clang] => x86_builtins::run(gcc, clang),
        ["conformance"] => conformance::run(),
        ["dist"] => dist::run(None),
        ["dist", binary] => dist::run(Some(binary.as_ref())),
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
