//! Parses and lowers preprocessed files as whole units, lists their syntax errors, and checks that each tree prints
//! back its file. With `--time`, it also says what each step costs.
//!
//!     c++ -std=c++23 -E a.cpp > a.ii
//!     cargo run --release -p cxxq-syntax --example parse -- [--time] [-std=c++NN] [-pedantic-errors] a.ii

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use cxxq_base::{Dialect, Edition};
use cxxq_syntax::lower::{self, Input, Placement};
use cxxq_syntax::oracle::NothingDeclared;
use cxxq_syntax::tree::{File, FileTree, SyntaxNode, Unexpanded};
use cxxq_syntax::{SyntaxKind, Token};

/// The allocator that the command uses.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let worker = std::thread::Builder::new().stack_size(1 << 30).spawn(run).expect("a thread can be started");
    worker.join().unwrap_or(ExitCode::FAILURE)
}

fn run() -> ExitCode {
    let (mut dialect, mut is_timed, mut is_clean) = (Dialect::new(Edition::Cxx23), false, true);
    for argument in std::env::args().skip(1) {
        match argument.as_str() {
            "--time" => is_timed = true,
            "-pedantic-errors" => dialect.pedantic_errors = true,
            "-std=c++98" => dialect = Dialect::new(Edition::Cxx98),
            "-std=c++11" => dialect = Dialect::new(Edition::Cxx11),
            "-std=c++14" => dialect = Dialect::new(Edition::Cxx14),
            "-std=c++17" => dialect = Dialect::new(Edition::Cxx17),
            "-std=c++20" => dialect = Dialect::new(Edition::Cxx20),
            "-std=c++23" => dialect = Dialect::new(Edition::Cxx23),
            path => match std::fs::read(path) {
                Ok(bytes) => is_clean &= check(path, &String::from_utf8_lossy(&bytes), dialect, is_timed),
                Err(error) => {
                    eprintln!("cannot read {path}: {error}");
                    return ExitCode::from(2);
                }
            },
        }
    }
    if is_clean { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn check(path: &str, text: &str, dialect: Dialect, is_timed: bool) -> bool {
    let source = Unexpanded::new(text, &dialect);
    let (tokens, file) = (&source.tokens[..], source.file());
    let lowered = || lower::translation_unit(Input { tokens, dialect, oracle: &mut NothingDeclared, facts: &[] });
    let tree = |file| FileTree::parse(Input { tokens, dialect, oracle: &mut NothingDeclared, facts: &[] }, file);
    let errors = lowered().errors;
    for error in &errors {
        let offset = file.ranges[error.span.range().start].map_or(0, |range| range.start as usize);
        let start = text[..offset].rfind('\n').map_or(0, |newline| newline + 1);
        let (line, excerpt) = (text[..start].lines().count() + 1, text[start..].lines().next().unwrap_or_default());
        println!("{path}:{line}:{}: {:?}: {}", offset - start + 1, error.kind, excerpt.trim());
    }
    let whole = tree(file);
    assert!(whole.root().text() == text, "the tree of {path} is not lossless");
    if is_timed {
        println!("{path}: {} tokens, in nanoseconds a token:", tokens.len());
        time("parse", tokens.len(), || tree(File { text: "", ranges: &[], regions: &[] }));
        time("parse and lower", tokens.len(), lowered);
        time("parse and build the lossless tree", tokens.len(), || tree(file));
        time("walk the lossless tree", tokens.len(), || whole.root().descendants_with_tokens().count());
        time_fragments(&whole, &source, dialect);
    }
    errors.is_empty()
}

/// Parses each head and body on its own, as the checker does, but with an oracle that knows nothing.
fn time_fragments(tree: &FileTree, source: &Unexpanded<'_>, dialect: Dialect) {
    let index = |offset: rowan::TextSize| {
        source.file().ranges.partition_point(|it| it.is_some_and(|it| it.start < offset.into()))
    };
    let (mut heads, mut bodies) = (Vec::new(), Vec::new());
    for node in tree.root().descendants().filter(|node| node.kind() == SyntaxKind::FunctionBody) {
        let is_member = |it: &SyntaxNode| it.parent().is_some_and(|it| it.kind() != SyntaxKind::TemplateDeclaration);
        let start = node.ancestors().skip(1).find(is_member).map_or(0, |it| index(it.text_range().start()));
        let body = index(node.text_range().start())..index(node.text_range().end());
        heads.push(&source.tokens[start..body.start]);
        bodies.push(&source.tokens[body]);
    }
    let count = |runs: &[&[Token]]| runs.iter().map(|run| run.len()).sum();
    time("parse and lower each function's head", count(&heads), || {
        let head = |&tokens| {
            lower::declaration(
                Input { tokens, dialect, oracle: &mut NothingDeclared, facts: &[] },
                Placement::Class(None),
            )
        };
        heads.iter().map(head).collect::<Vec<_>>()
    });
    time("parse and lower each function's body", count(&bodies), || {
        let body = |&tokens| lower::function_body(Input { tokens, dialect, oracle: &mut NothingDeclared, facts: &[] });
        bodies.iter().map(body).collect::<Vec<_>>()
    });
}

/// The best of several runs, without freeing the result.
fn time<T>(what: &str, tokens: usize, step: impl Fn() -> T) {
    let once = |_| {
        let start = Instant::now();
        let _result = black_box(step());
        start.elapsed()
    };
    println!("{:6} {what}", (0..7).map(once).min().unwrap_or_default().as_nanos() / tokens.max(1) as u128);
}
