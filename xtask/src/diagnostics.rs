//! Generates `docs/diagnostics.md` from the tables of problems in the checker and the preprocessor.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;

use crate::{Outcome, files, generated, project_root};

const PAGE: &str = "docs/diagnostics.md";

const INTRODUCTION: &str = "\
# Diagnostics

Every code, with the rules of the standard that it stands for and its messages. Codes are stable, and messages are
not. `cargo xtask diagnostics` generates this page, and a test fails when it is stale.

An error that the compilers accept as an extension is reported as a warning, unless you pass `-pedantic-errors`.
[Projects](projects.md) has the flags that control warnings.
";

#[derive(Default)]
struct Code {
    severities: BTreeSet<String>,
    rules: BTreeSet<String>,
    messages: BTreeSet<String>,
}

/// Reads `Variant { .. } => Severity "code" "rule" "message";`.
fn row(line: &str) -> Option<[&str; 4]> {
    let (severity, rest) = line.split_once("} => ")?.1.split_once(" \"")?;
    let [code, rule, message] = rest.strip_suffix("\";")?.splitn(3, "\" \"").collect::<Vec<_>>()[..] else {
        return None;
    };
    (!line.trim_start().starts_with("//") && severity != "Note").then_some([severity, code, rule, message])
}

fn checker_codes() -> Outcome<BTreeMap<String, Code>> {
    let mut codes = BTreeMap::<_, Code>::new();
    for file in files(&project_root().join("crates/cxxq-sema/src"), "rs")? {
        for [severity, code, rule, message] in fs::read_to_string(file)?.lines().filter_map(row) {
            let known = codes.entry(code.to_owned()).or_default();
            known.rules.insert(rule.into());
            known.severities.insert(severity.to_lowercase());
            // A message that is only its argument says nothing here.
            let message = if message.contains(' ') { message } else { "varies" };
            known.messages.insert(message.replace("\\\"", "\"").replace('|', "\\|").replace('<', "\\<"));
        }
    }
    Ok(codes)
}

fn page() -> Outcome<String> {
    let mut page = format!("{INTRODUCTION}\n## Of the preprocessor\n\n");
    let source = fs::read_to_string(project_root().join("crates/cxxq-preprocess/src/diagnostic.rs"))?;
    let table = source.split("fn code_and_rule").nth(1).and_then(|rest| rest.split("\n    }\n").next());
    let codes = table.ok_or("the preprocessor has no `code_and_rule`")?.split("(\"").skip(1);
    for code in codes.filter_map(|rest| rest.split('"').next()).collect::<BTreeSet<_>>() {
        writeln!(page, "- `{code}`")?;
    }
    page += "\n## Of the checker\n\n| code | severity | rules | messages |\n| --- | --- | --- | --- |\n";
    let list = |all: BTreeSet<String>, separator| Vec::from_iter(all).join(separator);
    for (code, Code { severities, rules, messages }) in checker_codes()? {
        writeln!(
            page,
            "| `{code}` | {} | {} | {} |",
            list(severities, ", "),
            list(rules, ", "),
            list(messages, "<br>")
        )?;
    }
    Ok(page)
}

pub fn run() -> Outcome {
    generated::write(PAGE, &page()?)
}

#[test]
fn the_page_is_fresh() {
    assert!(generated::is_fresh(PAGE, &page().unwrap()), "{PAGE} is stale: run `cargo xtask diagnostics`");
}
