//! Prints a tree for people: one indented line for each node and token.

use std::fmt::Write;

use rowan::{NodeOrToken, WalkEvent};

use super::FileTree;

/// Deeper lines give their depth as a number, or the output for a long sum would be quadratic.
const MAX_INDENT: usize = 64;

pub(super) fn dump(tree: &FileTree) -> String {
    let (mut out, mut depth) = (String::new(), 0);
    let mut expansions = tree.expansions().iter();
    for event in tree.root().preorder_with_tokens() {
        let WalkEvent::Enter(element) = event else {
            depth -= 1;
            continue;
        };
        let indent = 2 * depth.min(MAX_INDENT);
        let deep = if depth > MAX_INDENT { format!("[{depth}] ") } else { String::new() };
        let text = match &element {
            NodeOrToken::Node(_) => String::new(),
            NodeOrToken::Token(token) if !token.text().is_empty() => format!(" {:?}", token.text()),
            NodeOrToken::Token(_) => {
                expansions.next().map(|it| format!(" expanded {:?}", it.text.as_str())).unwrap_or_default()
            }
        };
        // Writing to a string cannot fail.
        let _ = writeln!(out, "{:indent$}{deep}{:?}@{:?}{text}", "", element.kind(), element.text_range());
        depth += 1;
    }
    out
}
