//! The lossless syntax tree of one file: the nodes that the parser makes of a whole unit's tokens, cut down to those
//! that touch the file, with all of the file's text between them.
//!
//! A macro call is one `MacroCall` token that holds its text. The tokens that it expands to follow without text, in
//! nodes like any others. The call stands in the innermost node that holds its whole expansion.

mod builder;
mod dump;
#[cfg(test)]
mod tests;
mod unexpanded;

use rowan::{GreenNode, TextRange};

pub use self::unexpanded::Unexpanded;
use crate::hir::SyntaxError;
use crate::lexer::ByteRange;
use crate::parser::{self, Goal, Input};
use crate::{SyntaxKind, Token};

/// Ties rowan's untyped trees to `SyntaxKind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cpp {}

impl rowan::Language for Cpp {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        SyntaxKind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

pub type SyntaxNode = rowan::SyntaxNode<Cpp>;
type SyntaxToken = rowan::SyntaxToken<Cpp>;
pub type SyntaxElement = rowan::SyntaxElement<Cpp>;

/// A part of a file that the preprocessor consumed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub kind: RegionKind,
    pub range: ByteRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegionKind {
    Directive,
    Inactive,
    /// An outermost macro call, with its arguments.
    MacroCall,
}

/// One file of a unit. Ranges that do not fit the text or each other are ignored, and the tree is still lossless.
#[derive(Clone, Copy)]
pub struct File<'a> {
    pub text: &'a str,
    /// For each token of the unit: its bytes, those of the macro call that made it, or `None` if it is another file's.
    pub ranges: &'a [Option<ByteRange>],
    /// Ordered by their start.
    pub regions: &'a [Region],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileTree {
    green: GreenNode,
    expansions: Box<[Token]>,
    errors: Box<[SyntaxError]>,
}

impl FileTree {
    /// Parses a whole unit and keeps what touches `file`. The parser tracks every scope itself, so the oracle need
    /// know nothing. Recursion is as deep as the code is nested: see the parser's `MAX_CHAIN`.
    pub fn parse(input: Input<'_>, file: File<'_>) -> Self {
        let (tokens, dialect) = (input.tokens, input.dialect);
        let parser::Output { tree, mut errors, .. } = parser::parse(input, Goal::TranslationUnit);
        errors.sort_by_key(|error| error.span.start);
        let (green, expansions) = builder::build(&tree, tokens, &dialect, file);
        Self { green, expansions: expansions.into(), errors: errors.into() }
    }

    /// A `TranslationUnit`, whose text is the file's.
    pub fn root(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.green.clone())
    }

    /// The errors of grammar in the whole unit. Specifiers that do not go together are found only in lowering.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    /// What the tree's tokens without text are, in order.
    pub fn expansions(&self) -> &[Token] {
        &self.expansions
    }

    /// One line for each node and token, with its range.
    pub fn dump(&self) -> String {
        dump::dump(self)
    }
}

/// Frees parents before their children, since rowan would recurse once for each term of a long sum.
impl Drop for FileTree {
    fn drop(&mut self) {
        let empty = GreenNode::new(self.green.kind(), []);
        let mut pending = vec![std::mem::replace(&mut self.green, empty)];
        while let Some(node) = pending.pop() {
            pending.extend(node.children().filter_map(|child| Some(child.into_node()?.to_owned())));
        }
    }
}

/// The text that `node` was made from: its own, and the macro call that its first token came from.
pub fn source_range(node: &SyntaxNode) -> TextRange {
    let range = node.text_range();
    let first = node.descendants_with_tokens().find_map(SyntaxElement::into_token);
    let mut before = std::iter::successors(first.filter(|it| it.text().is_empty()), SyntaxToken::prev_token);
    match before.find(|token| !token.text().is_empty()) {
        Some(call) if call.kind() == SyntaxKind::MacroCall => range.cover(call.text_range()),
        _ => range,
    }
}
