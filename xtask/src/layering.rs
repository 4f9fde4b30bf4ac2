//! Tests that each crate knows only what `docs/architecture.md` allows it.

use std::fs;

use crate::{generated, project_root};

/// Each crate with those that it may depend on, and with what its code must not mention.
const LAYERS: &[(&str, &[&str], &[&str])] = &[
    ("cxxq-base", &[], &["salsa", "std::fs"]),
    ("cxxq-syntax", &["cxxq-base"], &["salsa", "std::fs"]),
    ("cxxq-preprocess", &["cxxq-base", "cxxq-syntax"], &["salsa", "std::fs", "cxxq_syntax::hir", "cxxq_syntax::lower"]),
    ("cxxq-outline", &["cxxq-base", "cxxq-syntax", "cxxq-preprocess"], &["salsa", "std::fs"]),
    ("cxxq-sema", &["cxxq-base", "cxxq-syntax", "cxxq-outline"], &["std::fs", "ByteRange", "SourceMap", "FileId"]),
    ("cxxq-project", &["cxxq-base"], &["salsa"]),
    (
        "cxxq",
        &["cxxq-base", "cxxq-syntax", "cxxq-preprocess", "cxxq-outline", "cxxq-sema", "cxxq-project"],
        &["println!", "std::process::Command", "pub use cxxq_"],
    ),
    ("cxxq-lsp", &["cxxq"], &["salsa"]),
    ("cxxq-cli", &["cxxq", "cxxq-lsp"], &["salsa"]),
];

#[test]
fn each_crate_knows_only_its_layers() {
    let crates = project_root().join("crates");
    assert_eq!(fs::read_dir(&crates).unwrap().count(), LAYERS.len(), "a crate has no row in LAYERS");
    for (name, allowed, forbidden) in LAYERS {
        let manifest = fs::read_to_string(crates.join(name).join("Cargo.toml")).unwrap();
        let dependencies = manifest.split("\n[dependencies]").nth(1).unwrap().split("\n[").next().unwrap();
        for dependency in dependencies.lines().filter_map(|line| line.split(['.', ' ']).next()) {
            assert!(!dependency.starts_with("cxxq") || allowed.contains(&dependency), "{name} depends on {dependency}");
        }
        let folder = crates.join(name).join("src");
        let sources = generated::files(&folder, "rs").unwrap().into_iter();
        for path in sources.filter(|it| !it.strip_prefix(&folder).unwrap().to_string_lossy().contains("tests")) {
            let text = fs::read_to_string(&path).unwrap();
            let code = text
                .lines()
                .take_while(|line| *line != "mod tests {")
                .filter(|line| !line.trim_start().starts_with("//"));
            for line in code {
                assert!(!forbidden.iter().any(|word| line.contains(word)), "{} has `{line}`", path.display());
            }
        }
    }
}
