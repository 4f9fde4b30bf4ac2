//! The lossless syntax tree of one file.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::Arc;

use cxxq_outline::Position;
use cxxq_preprocess::RegionKind;
use cxxq_syntax::lower::Input;
use cxxq_syntax::oracle::NothingDeclared;
use cxxq_syntax::tree::{self, FileTree, SyntaxElement};
use rowan::WalkEvent;

use crate::analysis::Analysis;
use crate::{Diagnostic, ast, diagnostic};

macro_rules! syntax_kinds {
    ($($name:ident $documentation:literal)*) => {
        /// The kind of a token or of a node. `Display` gives its name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum SyntaxKind {
            $(#[doc = $documentation] $name,)*
        }

        impl SyntaxKind {
            pub(super) fn of(kind: cxxq_syntax::SyntaxKind) -> Self {
                match kind {
                    $(cxxq_syntax::SyntaxKind::$name => Self::$name,)*
                }
            }
        }
    };
}

#[rustfmt::skip]
mod generated;

pub use generated::SyntaxKind;

impl fmt::Display for SyntaxKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// A tree that holds every character of a file: comments, directives, inactive regions, macro invocations and errors.
///
/// A macro invocation is one token. The tokens that it expands to follow it without text, in nodes like any others.
#[derive(Clone)]
pub struct SyntaxTree {
    tree: Arc<FileTree>,
    diagnostics: Vec<Diagnostic>,
}

impl SyntaxTree {
    /// The node whose text is the whole file.
    pub fn root(&self) -> SyntaxNode<'_> {
        SyntaxNode::new(self.tree.root().into())
    }

    /// The unit's preprocessing diagnostics, and the file's errors of grammar unless a header is missing.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Debug for SyntaxTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.tree.dump())
    }
}

/// A node or a token of a [`SyntaxTree`]. It stays on the thread that asked the tree for it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SyntaxNode<'tree> {
    element: SyntaxElement,
    /// The tree must be dropped last: it alone can do so without recursion.
    tree: PhantomData<&'tree SyntaxTree>,
}

impl<'tree> SyntaxNode<'tree> {
    fn new(element: SyntaxElement) -> Self {
        Self { element, tree: PhantomData }
    }

    /// Its production, or its kind of token. [`ast::Node::cast`] gives a view with the parts of that production.
    pub fn kind(&self) -> SyntaxKind {
        SyntaxKind::of(self.element.kind())
    }

    /// Whether it is text that the grammar does not see: spacing, a comment, a directive, an inactive region or the
    /// text of a macro invocation.
    pub fn is_trivia(&self) -> bool {
        self.element.kind().is_trivia()
    }

    /// Whether it is a leaf with text of its own.
    pub fn is_token(&self) -> bool {
        self.element.as_token().is_some()
    }

    /// Its offsets in the file's text.
    pub fn range(&self) -> Range<usize> {
        self.element.text_range().into()
    }

    /// Its offsets with the macro invocation that its first token came from, as [`Location`](crate::Location)s have
    /// them.
    pub fn source_range(&self) -> Range<usize> {
        self.element.as_node().map_or_else(|| self.range(), |node| tree::source_range(node).into())
    }

    /// The text of all its tokens.
    pub fn text(&self) -> String {
        self.element.to_string()
    }

    /// `None` for the root.
    pub fn parent(&self) -> Option<Self> {
        self.element.parent().map(|parent| Self::new(parent.into()))
    }

    /// In order.
    pub fn children(&self) -> impl Iterator<Item = Self> + use<'tree> {
        self.element.as_node().map(|node| node.children_with_tokens()).into_iter().flatten().map(Self::new)
    }

    /// The nodes of one type among itself and all beneath it, each before its children.
    pub fn find_all<N: ast::Node<'tree>>(&self) -> impl Iterator<Item = N> + use<'tree, N> {
        self.descendants().filter_map(|(_, node)| N::cast(node))
    }

    /// The innermost node or token beneath it that holds all of `range`.
    pub fn covering(&self, range: Range<usize>) -> Option<Self> {
        let holds = |node: &Self| node.range().start <= range.start && range.end <= node.range().end;
        std::iter::successors(Some(self.clone()).filter(holds), |node| node.children().find(holds)).last()
    }

    /// Itself and all beneath it, each before its children and with its depth below this one.
    pub fn descendants(&self) -> impl Iterator<Item = (usize, Self)> + use<'tree> {
        let events = self.element.as_node().map(|node| node.preorder_with_tokens().skip(1)).into_iter().flatten();
        let mut depth = 0usize;
        let below = events.filter_map(move |event| match event {
            WalkEvent::Enter(element) => {
                depth += 1;
                Some((depth, Self::new(element)))
            }
            WalkEvent::Leave(_) => {
                depth = depth.saturating_sub(1);
                None
            }
        });
        [(0, self.clone())].into_iter().chain(below)
    }
}

impl fmt::Debug for SyntaxNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", self.kind(), self.range())
    }
}

pub(crate) fn of_file(analysis: &Analysis) -> SyntaxTree {
    let (unit, chunks) = (analysis.unit, &analysis.unit.preprocessed.chunks);
    let (mut tokens, mut ranges, mut starts) = (Vec::new(), Vec::new(), Vec::new());
    for chunk in chunks {
        starts.push(tokens.len());
        tokens.extend_from_slice(&chunk.tokens);
        ranges.extend(chunk.ranges.iter().map(|&range| (chunk.file == unit.focus_id).then_some(range)));
    }
    let region = |cxxq_preprocess::Region { kind, range }| {
        let kind = match kind {
            RegionKind::Directive(_) | RegionKind::Define { .. } => tree::RegionKind::Directive,
            RegionKind::Inactive => tree::RegionKind::Inactive,
            RegionKind::Invocation { .. } => tree::RegionKind::MacroCall,
        };
        tree::Region { kind, range }
    };
    let regions: Vec<_> = unit.preprocessed.regions(unit.focus_id).map(region).collect();
    let input = Input { tokens: &tokens, dialect: unit.job.settings.dialect, oracle: &mut NothingDeclared, facts: &[] };
    let tree = FileTree::parse(input, tree::File { text: unit.focus.text(), ranges: &ranges, regions: &regions });

    let errors = tree.errors().iter().filter(|_| unit.preprocessed.is_complete).filter_map(|error| {
        let index = error.span.range().start.min(tokens.len().checked_sub(1)?);
        let chunk = starts.partition_point(|&start| start <= index) - 1;
        let position = Position { chunk, token: index - starts[chunk] };
        ranges[index].map(|_| diagnostic::of_syntax_error(analysis, error.kind, unit.location_of(position, position)))
    });
    let diagnostics = diagnostic::of_preprocessing(unit).into_iter().chain(errors).collect();
    SyntaxTree { tree: Arc::new(tree), diagnostics }
}
