//! Generates `docs/conformance.md` from the citations in the source, the folders of `test_data` and the calls of
//! `unsupported`.

mod subclauses;

use std::collections::BTreeSet;
use std::fmt::Write;

use self::subclauses::SUBCLAUSES;
use crate::{Outcome, files, generated, project_root};

const PAGE: &str = "docs/conformance.md";
const RULES: &str = "crates/cxxq-sema/src";
/// The parser is the module of a subclause that has a grammar and no other rule.
const GRAMMAR: &str = "crates/cxxq-syntax/src/parser";
/// These cite rules that they only describe.
const DESCRIPTIVE: [&str; 3] = ["explain", "model", "overload/account.rs"];

const INTRODUCTION: &str = "\
# Conformance

One row for each subclause of the Expressions clause of C++23, standard conversions included. `cargo xtask conformance`
generates this page, and a test fails when it is stale.

- **Modules** are the files whose comments cite the subclause. A bold one cites it in its opening paragraph, and so is
  its home; a home's `mod.rs` stands for its folder.
- **Tests** counts the files of the subclause's folder in `test_data`. They sample its rules.
- **Gaps** are what its homes, or its modules if it has no home, report as `unsupported`. An empty cell means that no
  gap is known, not that the subclause is proven right.

A subclause that only groups others has no cells of its own.

| subclause | modules | tests | gaps |
| --- | --- | --- | --- |
";

struct Module {
    /// From the project's root, with forward slashes.
    path: String,
    text: String,
}

impl Module {
    fn cites(&self, name: &str) -> bool {
        let citation = format!("[{name}]");
        self.text.lines().filter_map(|line| line.split_once("//")).any(|(_, comment)| comment.contains(&citation))
    }

    fn is_home_of(&self, name: &str) -> bool {
        let citation = format!("[{name}]");
        self.text.lines().take_while(|line| line.starts_with("//! ")).any(|line| line.contains(&citation))
    }

    /// The path of the file, or of the folder that a `mod.rs` stands for.
    fn extent(&self, name: &str) -> &str {
        self.path.strip_suffix("mod.rs").filter(|_| self.is_home_of(name)).unwrap_or(&self.path)
    }

    /// The argument of each call of `unsupported`: a literal, or a string constant of one of `all`.
    fn gaps<'a>(&'a self, all: &'a [Module]) -> impl Iterator<Item = &'a str> {
        let literal = |text: &'a str| Some(text.trim_start().strip_prefix('"')?.split_once('"')?.0);
        let constant = move |call: &str| {
            let declaration = format!("const {}: &str =", call.split_once(')')?.0.rsplit("::").next()?);
            all.iter().find_map(|module| literal(module.text.split_once(&declaration)?.1))
        };
        self.text.split("unsupported(").skip(1).filter_map(move |call| literal(call).or_else(|| constant(call)))
    }
}

pub fn run() -> Outcome {
    generated::write(PAGE, &page()?)
}

fn modules(folder: &str) -> Outcome<Vec<Module>> {
    let folder = project_root().join(folder);
    let mut modules = Vec::new();
    for file in files(&folder, "rs")? {
        if !DESCRIPTIVE.iter().any(|it| file.starts_with(folder.join(it))) {
            let path = file.strip_prefix(project_root())?.to_string_lossy().replace('\\', "/");
            modules.push(Module { path, text: std::fs::read_to_string(&file)? });
        }
    }
    Ok(modules)
}

fn page() -> Outcome<String> {
    let (rules, grammar) = (modules(RULES)?, modules(GRAMMAR)?);
    let tests = files(&project_root().join("test_data"), "cpp")?;
    let mut page = String::from(INTRODUCTION);
    for (index, &(depth, name)) in SUBCLAUSES.iter().enumerate() {
        let indent = "&emsp;".repeat(depth - 1);
        if SUBCLAUSES.get(index + 1).is_some_and(|&(next, _)| next > depth) {
            writeln!(page, "| {indent}**[{name}]** | | | |")?;
            continue;
        }
        let modules = if rules.iter().any(|module| module.cites(name)) { &rules } else { &grammar };
        let count = tests.iter().filter(|test| test.parent().is_some_and(|folder| folder.ends_with(name))).count();
        writeln!(page, "| {indent}[{name}] | {} |", cells(name, modules, count).join(" | "))?;
    }
    Ok(page)
}

/// The modules, the tests and the gaps of one subclause.
fn cells(name: &str, all: &[Module], tests: usize) -> [String; 3] {
    let (homes, others): (Vec<_>, Vec<_>) = all.iter().filter(|it| it.cites(name)).partition(|it| it.is_home_of(name));
    let is_inside =
        |module: &Module, outer: &[&Module]| outer.iter().any(|it| module.path.starts_with(it.extent(name)));
    let link = |module: &Module| {
        let path = module.extent(name);
        format!("[{}](../{path})", path.split_once("/src/").map_or(path, |(_, inner)| inner))
    };
    let is_subsumed = |module: &Module| {
        homes.iter().any(|home| home.path != module.path && module.path.starts_with(home.extent(name)))
    };
    let bold = homes.iter().filter(|it| !is_subsumed(it)).map(|it| format!("**{}**", link(it)));
    let links: Vec<_> = bold.chain(others.iter().filter(|it| !is_subsumed(it)).map(|it| link(it))).collect();

    let answerable = if homes.is_empty() { &others } else { &homes };
    let mut gaps: BTreeSet<_> = all.iter().filter(|it| is_inside(it, answerable)).flat_map(|it| it.gaps(all)).collect();
    gaps.extend(links.is_empty().then_some("no module cites it"));
    let tests = if tests == 0 { "none".into() } else { format!("[{tests}](../test_data/{name})") };
    [links.join(", "), tests, Vec::from_iter(gaps).join("; ")]
}

#[test]
fn the_page_is_fresh() {
    assert!(generated::is_fresh(PAGE, &page().unwrap()), "{PAGE} is stale: run `cargo xtask conformance`");
}

#[test]
fn a_row_follows_citations_and_unsupported_calls() {
    let module = |path: &str, text: &str| Module { path: format!("crates/x/src/{path}"), text: text.into() };
    let all = [
        module("a/mod.rs", "//! Adds. [expr.add]\nconst WIDE: &str = \"wide sums\";"),
        module("a/b.rs", "// [expr.add]\nunsupported(\"this sum\"); unsupported(super::WIDE)"),
        module("c.rs", "/// [expr.add], [expr.mul]\nunsupported(\"that product\"); x[expr.or]"),
    ];
    let modules = "**[a/](../crates/x/src/a/)**, [c.rs](../crates/x/src/c.rs)";
    assert_eq!(cells("expr.add", &all, 2), [modules, "[2](../test_data/expr.add)", "this sum; wide sums"]);
    assert_eq!(cells("expr.mul", &all, 0)[1..], ["none", "that product"]);
    assert_eq!(cells("expr.or", &all, 0)[2], "no module cites it");
}
