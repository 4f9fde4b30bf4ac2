//! Runs every C++ file under `test_data/` against the expectations written in it.
//!
//! An optional first line, `// flags: -std=c++17`, gives the flags; the default edition is C++23. A comment of carets
//! speaks of the nearest line of code above it:
//!
//! ```text
//! auto r = 'a' + 1;
//! //       ^^^^^^^ prvalue int = 98
//! int *p = r;
//! //       ^ error: no-conversion
//! ```
//!
//! The first form gives the category, the canonical type and optionally the value of the expression over the carets.
//! The second gives the severity and the code of a diagnostic on that line. Any other error, and anything unsupported,
//! fails the test. `CXXQ_RULES=text` runs only the files whose path has that text.

use std::path::{Path, PathBuf};

use cxxq::{Diagnostic, Expression, Host, Options, Severity};

struct Expectation<'a> {
    line: u32,
    /// The first caret's column and the one after the last.
    columns: (u32, u32),
    text: &'a str,
}

fn expectations(source: &str) -> Vec<Expectation<'_>> {
    let (mut found, mut code_line) = (Vec::new(), 0);
    for (line, number) in source.lines().zip(1..) {
        match line.trim_start().strip_prefix("//").map(str::trim_start).filter(|comment| comment.starts_with('^')) {
            None => code_line = number,
            Some(comment) => {
                let text = comment.trim_start_matches('^');
                let column = |rest: &str| (line.len() - rest.len() + 1) as u32;
                found.push(Expectation {
                    line: code_line,
                    columns: (column(comment), column(text)),
                    text: text.trim(),
                });
            }
        }
    }
    found
}

fn summary(diagnostic: &Diagnostic) -> String {
    format!("{}: {}", diagnostic.severity().name(), diagnostic.code())
}

/// The lines of the file that a diagnostic blames: its own, and those that instantiated it.
fn lines(diagnostic: &Diagnostic, path: &Path) -> Vec<u32> {
    let chain = diagnostic.instantiated_from().iter().filter_map(|step| step.location());
    let places = [diagnostic.location()].into_iter().chain(chain);
    places.filter(|place| place.file().path() == path).map(|place| place.start().line()).collect()
}

fn compare_expression(expected: &Expectation, expressions: &[Expression]) -> Option<String> {
    let is_marked = |it: &&Expression| {
        let (start, end) = (it.location().start(), it.location().end());
        (start.line(), end.line(), (start.column(), end.column())) == (expected.line, expected.line, expected.columns)
    };
    let mut actual = "no expression there".to_owned();
    if let Some(expression) = expressions.iter().find(is_marked) {
        actual = format!("{} {}", expression.category().name(), expression.ty().canonical());
        if expected.text.contains(" = ") {
            actual += &format!(" = {}", expression.value().unwrap_or("no constant"));
        }
    }
    (actual.replace(' ', "") != expected.text.replace(' ', "")).then(|| format!("found {actual}"))
}

/// Each difference between the expectations in `source` and what cxxq says, with its line.
fn differences(host: &mut Host, path: &Path, source: &str) -> Result<Vec<(u32, String)>, cxxq::Error> {
    let flags = source.lines().next().and_then(|line| line.strip_prefix("// flags:")).unwrap_or_default();
    host.set_flags(path, ["-std=c++23"].into_iter().chain(flags.split_whitespace()));
    let snapshot = host.snapshot(path)?;
    host.close(path);
    let (diagnostics, expressions) = (snapshot.diagnostics()?, snapshot.expressions()?);
    let expectations = expectations(source);
    let is_met = |expected: &Expectation, diagnostic: &Diagnostic| {
        expected.text == summary(diagnostic) && lines(diagnostic, path).contains(&expected.line)
    };

    let mut differences = Vec::new();
    for expected in &expectations {
        let difference = if ["error:", "warning:", "unsupported:"].iter().any(|it| expected.text.starts_with(it)) {
            (!diagnostics.iter().any(|it| is_met(expected, it))).then(|| "it was not reported".to_owned())
        } else {
            compare_expression(expected, &expressions)
        };
        differences.extend(difference.map(|it| (expected.line, format!("expected {}, but {it}", expected.text))));
    }
    for diagnostic in diagnostics.iter().filter(|it| it.severity() != Severity::Warning) {
        if !expectations.iter().any(|expected| is_met(expected, diagnostic)) {
            let line = lines(diagnostic, path).first().copied().unwrap_or(1);
            differences.push((line, format!("unexpected {}: {}", summary(diagnostic), diagnostic.message())));
        }
    }
    differences.sort();
    Ok(differences)
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries.into_iter().flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

fn host() -> Host {
    Host::new(Options::new().cache(false)).unwrap()
}

#[test]
fn test_data_holds() {
    let root = cxxq::normalized_path(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."));
    let filter = std::env::var("CXXQ_RULES").unwrap_or_default();
    let (mut host, mut ran, mut failed) = (host(), 0, 0);
    for path in files_under(&root.join("test_data")) {
        let name = path.strip_prefix(&root).unwrap().to_string_lossy();
        if !name.ends_with(".cpp") || !name.contains(&filter) {
            continue;
        }
        let source = std::fs::read_to_string(&path).unwrap();
        let differences = differences(&mut host, &path, &source).unwrap_or_else(|error| vec![(1, error.to_string())]);
        differences.iter().for_each(|(line, difference)| println!("{name}:{line}: {difference}"));
        ran += 1;
        failed += usize::from(!differences.is_empty());
    }
    assert!(ran > 0, "no file's path has '{filter}'");
    assert!(failed == 0, "{failed} of {ran} files differ from their expectations");
}

#[test]
fn each_kind_of_unmet_expectation_is_noticed() {
    let source = "\
int a = 1 + 2;
//      ^^^^^ prvalue int = 3
//      ^^^^^ prvalue long
//      ^^^^^ prvalue int = 4
//      ^^^ prvalue int
//      ^ error: syntax
#error one
#error two
// ^ error: error-directive
";
    let (mut host, path) = (host(), cxxq::normalized_path("unmet.cpp"));
    host.set_text(&path, source);
    let differences = differences(&mut host, &path, source).unwrap();
    expect_test::expect![[r#"
        1: expected error: syntax, but it was not reported
        1: expected prvalue int = 4, but found prvalue int = 3
        1: expected prvalue int, but found no expression there
        1: expected prvalue long, but found prvalue int
        7: unexpected error: error-directive: #error one
    "#]]
    .assert_eq(&differences.iter().map(|(line, text)| format!("{line}: {text}\n")).collect::<String>());
}
