//! Tests the table of crates in `docs/architecture.md`: each depends only on those above it, and neither its
//! dependencies nor its code name what it must not know. That a crate knows no types or rules follows from its standing
//! above the crate that has them.

use std::fs;

use serde_json::Value;

use crate::{files, process, project_root};

/// Words of the column "must not know", with the packages, paths and names that would show such knowledge.
const SIGNS: &[(&str, &[&[&str]])] = &[
    ("everything else", &[&["salsa", "rowan"], DISK]),
    ("salsa", &[&["salsa"]]),
    ("files", &[&["cxxq-preprocess", "std::path", "FileId"], DISK]),
    ("types", &[&["cxxq-sema"]]),
    ("the grammar", &[TREE, &["cxxq_syntax::hir", "cxxq_syntax::lower", "cxxq_syntax::oracle"]]),
    ("the disk", &[DISK]),
    ("what a name means", &[&["salsa", "cxxq-sema"]]),
    ("offsets", &[&["ByteRange", "SourceMap"], TREE]),
    ("the rules", &[FRONT_END]),
    ("terminals", &[&["annotate-snippets", "clap"], STREAMS]),
    ("the inner crates", &[FRONT_END, &["cxxq-base", "cxxq-project"]]),
];

const FRONT_END: &[&str] = &["salsa", "cxxq-syntax", "cxxq-preprocess", "cxxq-outline", "cxxq-sema"];
const TREE: &[&str] = &["rowan", "cxxq_syntax::SyntaxKind", "cxxq_syntax::tree"];
const STREAMS: &[&str] = &["print!", "println!", "eprint!", "eprintln!", "stdin", "stdout", "stderr"];
const DISK: &[&str] = &["tempfile", "std::fs", "read_dir", "is_file", "is_dir", "canonicalize()"];

/// Beyond the table: the public crate exports nothing of an inner one, and leaves running the compiler to
/// `cxxq-project`.
const OF_THE_LIBRARY: &[&str] = &["pub use cxxq_", "std::process"];

/// A row of the table.
struct Layer {
    name: String,
    above: Vec<String>,
    signs: Vec<&'static str>,
}

fn layers() -> Vec<Layer> {
    let page = fs::read_to_string(project_root().join("docs/architecture.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.ends_with("| must not know |")).skip(2);
    let mut layers = Vec::<Layer>::new();
    for row in table.take_while(|line| line.starts_with('|')) {
        let cells: Vec<_> = row.trim_matches('|').split('|').map(|cell| cell.trim().trim_matches('`')).collect();
        let [name, _, unknown] = cells[..] else { panic!("this row has not three cells: {row}") };
        let mut signs = if name == "cxxq" { OF_THE_LIBRARY.to_vec() } else { Vec::new() };
        for words in unknown.split(", ") {
            let known = SIGNS.iter().find(|(known, _)| *known == words);
            signs.extend(known.unwrap_or_else(|| panic!("'{words}' has no row in SIGNS")).1.concat());
        }
        layers.push(Layer { name: name.into(), above: layers.iter().map(|it| it.name.clone()).collect(), signs });
    }
    layers
}

impl Layer {
    fn may_depend_on(&self, package: &str) -> bool {
        !self.signs.contains(&package) && (!package.starts_with("cxxq") || self.above.iter().any(|it| it == package))
    }

    /// The first of its signs that a source file has outside line comments and its tests.
    fn sign_in(&self, source: &str) -> Option<&'static str> {
        let lines = source.lines().take_while(|line| *line != "mod tests {");
        let code = lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n");
        self.signs.iter().copied().find(|sign| names(&code, sign))
    }
}

/// A path such as `std::fs` is also found in `use std::{fs, io};`.
fn names(code: &str, sign: &str) -> bool {
    let Some((root, name)) = sign.split_once("::") else { return has_word(code, sign) };
    let list = format!("use {root}::{{");
    let mut lists = code.split(&list).skip(1).filter_map(|rest| rest.split(';').next());
    has_word(code, sign) || lists.any(|list| has_word(list, name))
}

/// A word that ends with `_` stands for all that start with it.
fn has_word(code: &str, word: &str) -> bool {
    let is_part = |it: char| it.is_alphanumeric() || it == '_';
    code.match_indices(word).any(|(at, _)| {
        !code[..at].ends_with(is_part) && (word.ends_with('_') || !code[at + word.len()..].starts_with(is_part))
    })
}

#[test]
fn each_crate_depends_only_on_what_it_may_know() {
    let metadata = process::output(&mut process::cargo(&["metadata", "--no-deps", "--offline", "--format-version=1"]));
    let (metadata, layers): (Value, _) = (serde_json::from_slice(&metadata.unwrap()).unwrap(), layers());
    let packages: Vec<_> = metadata["packages"].as_array().unwrap().iter().filter(|it| it["name"] != "xtask").collect();
    assert_eq!(packages.len(), layers.len(), "the table does not have one row for each crate");
    for layer in layers {
        let package = packages.iter().find(|it| it["name"] == layer.name.as_str());
        let dependencies = &package.unwrap_or_else(|| panic!("there is no crate {}", layer.name))["dependencies"];
        for dependency in dependencies.as_array().unwrap().iter().filter(|it| it["kind"] != "dev") {
            let name = dependency["name"].as_str().unwrap();
            assert!(layer.may_depend_on(name), "{} depends on {name}", layer.name);
        }
    }
}

#[test]
fn no_code_names_what_its_crate_must_not_know() {
    for layer in layers() {
        let folder = project_root().join("crates").join(&layer.name).join("src");
        for path in files(&folder, "rs").unwrap() {
            let is_test = path.ends_with("tests.rs")
                || path.to_string_lossy().ends_with("_tests.rs")
                || path.strip_prefix(&folder).unwrap().iter().any(|part| part == "tests");
            if !is_test && let Some(sign) = layer.sign_in(&fs::read_to_string(&path).unwrap()) {
                panic!("{} names `{sign}`", path.display());
            }
        }
    }
}

#[test]
fn each_kind_of_breach_is_noticed() {
    let layers = layers();
    let layer = |name| layers.iter().find(|it| it.name == name).unwrap();
    assert!(layer("cxxq-outline").may_depend_on("cxxq-syntax") && layer("cxxq-sema").may_depend_on("salsa"));
    for (name, package) in [
        ("cxxq-syntax", "cxxq-outline"),
        ("cxxq-syntax", "salsa"),
        ("cxxq-sema", "cxxq-preprocess"),
        ("cxxq-project", "cxxq-sema"),
        ("cxxq", "cxxq-lsp"),
        ("cxxq-cli", "cxxq-base"),
    ] {
        assert!(!layer(name).may_depend_on(package), "{name} may depend on {package}");
    }
    for (name, code, sign) in [
        ("cxxq-preprocess", "use cxxq_syntax::{\n    Token,\n    hir::Name,\n};", Some("cxxq_syntax::hir")),
        ("cxxq-preprocess", "use std::{fmt, fs};", Some("std::fs")),
        ("cxxq-preprocess", "use std::{fmt, mem};\nlet fs = 1;\n// std::fs", None),
        ("cxxq-sema", "fn f(map: &SourceMap) {}", Some("SourceMap")),
        ("cxxq", "eprint!(\"a\");", Some("eprint!")),
        ("cxxq", "pub use cxxq_sema::Db;", Some("pub use cxxq_")),
        ("cxxq", "mod tests {\n    println!();", None),
    ] {
        assert_eq!(layer(name).sign_in(code), sign, "in {code}");
    }
}
