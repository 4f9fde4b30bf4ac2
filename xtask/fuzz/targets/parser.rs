//! Any text parses into a tree that gives it back, and lowers.
#![no_main]

use cxxq_base::{Dialect, Edition};
use cxxq_syntax::lower::{self, Input};
use cxxq_syntax::oracle::NothingDeclared;
use cxxq_syntax::tree::{FileTree, Unexpanded};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let dialect = Dialect::new(if text.len().is_multiple_of(4) { Edition::Cxx98 } else { Edition::Cxx23 });
    let source = Unexpanded::new(text, &dialect);
    let (tokens, facts) = (&source.tokens[..], &[][..]);
    let tree = FileTree::parse(Input { tokens, dialect, oracle: &mut NothingDeclared, facts }, source.file());
    assert!(tree.root().text() == text);
    lower::translation_unit(Input { tokens, dialect, oracle: &mut NothingDeclared, facts });
    lower::function_body(Input { tokens, dialect, oracle: &mut NothingDeclared, facts });
});
