//! The tree that the parser writes: one vector of nodes, each a kind and a span of tokens.
//!
//! A node is added when it is complete, and adopts the finished nodes that lie in its span. So opening a node costs
//! nothing, wrapping a left operand is the same as any other step, and a tentative parse is undone by truncating.

use crate::{Span, SyntaxKind, TokenIndex};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NodeId(u32);

const NONE: NodeId = NodeId(u32::MAX);

#[derive(Clone, Copy)]
struct Entry {
    kind: SyntaxKind,
    span: Span,
    first_child: NodeId,
    next_sibling: NodeId,
}

pub(crate) struct FlatTree {
    entries: Vec<Entry>,
    /// The nodes that have no parent yet, in order.
    roots: Vec<NodeId>,
}

/// A state of the tree to go back to. No node added since may have adopted an older one.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    entries: u32,
    roots: u32,
}

impl FlatTree {
    pub(crate) fn for_tokens(count: usize) -> Self {
        Self { entries: Vec::with_capacity(count + count / 4 + 4), roots: Vec::with_capacity(16) }
    }

    /// Adds a node over `span`, which is not empty and ends at or after every other node.
    #[inline]
    pub(crate) fn add(&mut self, kind: SyntaxKind, span: Span) -> NodeId {
        let mut first_child = NONE;
        while let Some(&root) = self.roots.last() {
            let entry = &mut self.entries[root.0 as usize];
            if entry.span.start < span.start {
                break;
            }
            entry.next_sibling = first_child;
            first_child = root;
            self.roots.pop();
        }
        let id = NodeId(self.entries.len() as u32);
        self.entries.push(Entry { kind, span, first_child, next_sibling: NONE });
        self.roots.push(id);
        id
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { entries: self.entries.len() as u32, roots: self.roots.len() as u32 }
    }

    pub(crate) fn truncate(&mut self, mark: Mark) {
        self.entries.truncate(mark.entries as usize);
        self.roots.truncate(mark.roots as usize);
    }

    /// Sets the parentless nodes aside, so that earlier tokens can be parsed.
    pub(crate) fn suspend(&mut self) -> Vec<NodeId> {
        std::mem::take(&mut self.roots)
    }

    /// Ends `suspend`. `leaf` takes the children of the one node that was made meanwhile.
    pub(crate) fn resume(&mut self, roots: Vec<NodeId>, leaf: NodeId) {
        if let Some(root) = std::mem::replace(&mut self.roots, roots).pop() {
            self.entries[leaf.0 as usize].first_child = self.entries[root.0 as usize].first_child;
        }
    }

    /// The node that was finished last.
    pub(crate) fn last(&self) -> Option<Node<'_>> {
        self.roots.last().and_then(|&id| self.node(id))
    }

    pub(crate) fn roots(&self) -> impl DoubleEndedIterator<Item = Node<'_>> {
        self.roots.iter().filter_map(|&id| self.node(id))
    }

    #[inline]
    fn node(&self, id: NodeId) -> Option<Node<'_>> {
        self.entries.get(id.0 as usize).map(|entry| Node { tree: self, entry })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    tree: &'a FlatTree,
    entry: &'a Entry,
}

impl<'a> Node<'a> {
    #[inline]
    pub(crate) fn kind(self) -> SyntaxKind {
        self.entry.kind
    }

    #[inline]
    pub(crate) fn span(self) -> Span {
        self.entry.span
    }

    #[inline]
    pub(crate) fn start(self) -> usize {
        self.entry.span.start.0 as usize
    }

    #[inline]
    pub(crate) fn end(self) -> usize {
        self.entry.span.end.0 as usize
    }

    #[inline]
    pub(crate) fn first_token(self) -> TokenIndex {
        self.entry.span.start
    }

    #[inline]
    pub(crate) fn first_child(self) -> Option<Node<'a>> {
        self.tree.node(self.entry.first_child)
    }

    #[inline]
    pub(crate) fn next_sibling(self) -> Option<Node<'a>> {
        self.tree.node(self.entry.next_sibling)
    }

    #[inline]
    pub(crate) fn children(self) -> Children<'a> {
        Children { tree: self.tree, next: self.entry.first_child }
    }

    #[inline]
    pub(crate) fn child(self, kind: SyntaxKind) -> Option<Node<'a>> {
        self.children().find(|child| child.kind() == kind)
    }

    #[inline]
    pub(crate) fn children_of(self, kind: SyntaxKind) -> impl Iterator<Item = Node<'a>> + Clone {
        self.children().filter(move |child| child.kind() == kind)
    }

    /// The children and the node's own tokens, in order.
    #[inline]
    pub(crate) fn elements(self) -> Elements<'a> {
        Elements { child: self.first_child(), next: self.start(), end: self.end() }
    }
}

#[derive(Clone)]
pub(crate) struct Children<'a> {
    tree: &'a FlatTree,
    next: NodeId,
}

impl<'a> Iterator for Children<'a> {
    type Item = Node<'a>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a>> {
        let node = self.tree.node(self.next)?;
        self.next = node.entry.next_sibling;
        Some(node)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Element<'a> {
    Node(Node<'a>),
    Token(usize),
}

pub(crate) struct Elements<'a> {
    child: Option<Node<'a>>,
    next: usize,
    end: usize,
}

impl<'a> Iterator for Elements<'a> {
    type Item = Element<'a>;

    #[inline]
    fn next(&mut self) -> Option<Element<'a>> {
        match self.child {
            Some(child) if child.start() <= self.next => {
                (self.child, self.next) = (child.next_sibling(), child.end());
                Some(Element::Node(child))
            }
            _ if self.next < self.end => {
                self.next += 1;
                Some(Element::Token(self.next - 1))
            }
            _ => None,
        }
    }
}
