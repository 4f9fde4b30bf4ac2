//! Interleaves a file's text with the flat tree. Nothing here recurses, and no node is hashed, so a left-deep tree
//! costs what any other does.

use cxxq_base::Dialect;
use rowan::{GreenNode, GreenToken, Language, NodeOrToken};
use rustc_hash::FxHashMap;

use super::{Cpp, File, Region, RegionKind};
use crate::flat::{Element, FlatTree, Node};
use crate::lexer::{ByteRange, Lexer, RawKind};
use crate::{SyntaxKind as K, Token};

/// A token of the unit that has a place in the file.
#[derive(Clone, Copy)]
struct Placed {
    index: usize,
    range: ByteRange,
    /// If it came from a macro: the index after the last token of that call.
    expansion_end: Option<usize>,
}

/// Keeps the tokens whose ranges are valid and in order.
fn place(file: File<'_>, count: usize) -> Vec<Placed> {
    let mut calls = file.regions.iter().filter(|region| region.kind == RegionKind::MacroCall).peekable();
    let mut placed: Vec<Placed> = Vec::new();
    for (index, mut range) in file.ranges.iter().take(count).enumerate().filter_map(|(index, it)| Some((index, (*it)?)))
    {
        while calls.next_if(|call| call.range.end <= range.start).is_some() {}
        let call = calls.peek().filter(|call| call.range.start <= range.start && range.end <= call.range.end);
        range = call.map_or(range, |call| call.range);
        let follows = |last: &Placed| last.range.end <= range.start || (last.range == range && call.is_some());
        if file.text.get(range.range()).is_some_and(|text| !text.is_empty()) && placed.last().is_none_or(follows) {
            placed.push(Placed { index, range, expansion_end: call.map(|_| index + 1) });
        }
    }
    for index in (1..placed.len()).rev() {
        if placed[index - 1].range == placed[index].range {
            placed[index - 1].expansion_end = placed[index].expansion_end;
        }
    }
    placed
}

struct Builder<'a> {
    text: &'a str,
    dialect: &'a Dialect,
    /// Those that start at or after `written`.
    regions: &'a [Region],
    /// How much of the text is in the tree.
    written: usize,
    /// The children of all open nodes.
    children: Vec<NodeOrToken<GreenNode, GreenToken>>,
    shared_tokens: FxHashMap<(K, &'a str), GreenToken>,
}

/// The tree, and the tokens in it that came from macros.
pub(super) fn build(tree: &FlatTree, tokens: &[Token], dialect: &Dialect, file: File<'_>) -> (GreenNode, Vec<Token>) {
    let (children, shared_tokens) = (Vec::new(), FxHashMap::default());
    let mut builder = Builder { text: file.text, dialect, regions: file.regions, written: 0, children, shared_tokens };
    let mut pending = place(file, tokens.len()).into_iter().peekable();
    let (mut open, mut expansions) = (Vec::new(), Vec::new());
    let mut roots = tree.roots().map(Element::Node);
    while let Some(element) =
        open.last_mut().map_or_else(|| roots.next().map(Some), |(_, _, rest)| Some(Iterator::next(rest)))
    {
        match element {
            Some(Element::Node(node)) => {
                if let Some(&first) = pending.peek().filter(|first| first.index < node.end()) {
                    builder.before_node(node, first);
                    open.push((node.kind(), builder.children.len(), node.elements()));
                }
            }
            Some(Element::Token(index)) => {
                if let Some(token) = pending.next_if(|token| token.index == index) {
                    builder.token(tokens[index], token);
                    expansions.extend(token.expansion_end.map(|_| tokens[index]));
                }
            }
            None => {
                if let Some((kind, first, _)) = open.pop() {
                    let node = builder.node(kind, first);
                    builder.children.push(node.into());
                }
            }
        }
    }
    builder.trivia_until(file.text.len());
    (builder.node(K::TranslationUnit, 0), expansions)
}

impl<'a> Builder<'a> {
    fn node(&mut self, kind: K, first_child: usize) -> GreenNode {
        GreenNode::new(Cpp::kind_to_raw(kind), self.children.drain(first_child..))
    }

    /// Trivia before a node goes to its parent. So does a macro call that expands to more than the node.
    fn before_node(&mut self, node: Node<'_>, first: Placed) {
        self.trivia_until(first.range.start as usize);
        if first.expansion_end.is_some_and(|end| end > node.end()) {
            self.write(K::MacroCall, first.range.end as usize);
        }
    }

    fn token(&mut self, token: Token, placed: Placed) {
        self.trivia_until(placed.range.start as usize);
        if placed.expansion_end.is_none() {
            return self.write(token.kind.into(), placed.range.end as usize);
        }
        self.write(K::MacroCall, placed.range.end as usize);
        self.push(token.kind.into(), "");
    }

    /// Makes one token of the unwritten text before `end`, if there is any.
    fn write(&mut self, kind: K, end: usize) {
        if end > self.written {
            let text = &self.text[std::mem::replace(&mut self.written, end)..end];
            self.push(kind, text);
        }
    }

    fn push(&mut self, kind: K, text: &'a str) {
        let token =
            self.shared_tokens.entry((kind, text)).or_insert_with(|| GreenToken::new(Cpp::kind_to_raw(kind), text));
        self.children.push(token.clone().into());
    }

    fn trivia_until(&mut self, end: usize) {
        while self.written < end {
            let Some((region, rest)) = self.regions.split_first().filter(|(it, _)| (it.range.start as usize) < end)
            else {
                return self.lex_until(end);
            };
            self.regions = rest;
            let range = region.range.range();
            if range.start >= self.written && range.end <= end && self.text.get(range.clone()).is_some() {
                self.lex_until(range.start);
                let kind = match region.kind {
                    RegionKind::Directive => K::Directive,
                    RegionKind::Inactive => K::Inactive,
                    RegionKind::MacroCall => K::MacroCall,
                };
                self.write(kind, range.end);
            }
        }
    }

    /// Splits text that has no region into blanks, comments and tokens that never reached the parser.
    fn lex_until(&mut self, end: usize) {
        let start = self.written;
        let gap = &self.text[start..end];
        if gap.bytes().all(|byte| byte.is_ascii_whitespace()) {
            return self.write(K::Whitespace, end);
        }
        let kind_of = |kind| match kind {
            RawKind::Whitespace | RawKind::Newline => K::Whitespace,
            RawKind::LineComment | RawKind::BlockComment => K::Comment,
            RawKind::Token(_) => K::Inactive,
        };
        let mut pieces =
            Lexer::new(gap, self.dialect).map(|it| (kind_of(it.kind), start + it.range.end as usize)).peekable();
        while let Some((kind, piece_end)) = pieces.next() {
            if kind == K::Comment || pieces.peek().is_none_or(|next| next.0 != kind) {
                self.write(kind, piece_end);
            }
        }
    }
}
