//! Parses a run of tokens and lowers the tree to the form that the checker reads.

mod appertainment;
mod attributes;
mod classes;
mod declarations;
mod declarators;
mod expressions;
mod lambdas;
mod names;
mod packs;
mod specifiers;
mod statements;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use cxxq_base::{Dialect, Symbol, sym};

use crate::flat::{Element, FlatTree, Node};
use crate::hir::{
    Declaration, DeclarationKind, Fragment, FunctionBody, Identifier, Lambda, QualifiedHead, SyntaxError,
    SyntaxErrorKind,
};
use crate::parser::{self, Goal};
pub use crate::parser::{Input, Placement};
use crate::{Span, SyntaxKind as K, Token, TokenIndex, TokenKind};

/// Everything in a translation unit, in order, with the members of namespaces and classes among the rest.
#[derive(Debug, Default, PartialEq)]
pub struct Unit {
    pub declarations: Vec<Declaration>,
    pub bodies: Vec<FunctionBody>,
}

/// One declaration. The tokens may end where a function's body or the final `;` would follow.
pub fn declaration(input: Input<'_>, placement: Placement) -> Fragment<Declaration> {
    fragment(input, Goal::Declaration(placement), |this, tree| match tree.roots().next() {
        Some(root) => this.declaration(root),
        None => Declaration {
            templates: Box::default(),
            instantiation: None,
            kind: DeclarationKind::Error,
            span: Span::default(),
        },
    })
}

/// The template heads at the start of a declaration, and the nested-name-specifier at `qualifier`.
pub fn qualified_head(input: Input<'_>, qualifier: Span) -> Fragment<QualifiedHead> {
    let global = input.tokens.get(qualifier.range().start).is_some_and(|token| token.kind == TokenKind::ColonColon);
    fragment(input, Goal::QualifiedHead(qualifier), |this, tree| {
        let templates =
            tree.roots().filter(|it| it.kind() == K::TemplateHead).map(|it| this.template_head(it)).collect();
        let path = tree.last().filter(|it| it.kind() == K::Path);
        let segments = path.map(|path| this.list(path.children(), Lowering::segment)).unwrap_or_default();
        QualifiedHead { templates, qualifier: crate::hir::Qualifier { global, segments } }
    })
}

/// A function's body. The oracle answers for its parameters and template parameters.
pub fn function_body(input: Input<'_>) -> Fragment<FunctionBody> {
    fragment(input, Goal::FunctionBody, |this, tree| this.function_body(tree.last()))
}

/// A whole unit at once. The parser tracks every scope itself, so the oracle need know nothing.
pub fn translation_unit(input: Input<'_>) -> Fragment<Unit> {
    fragment(input, Goal::TranslationUnit, |this, tree| {
        let mut unit = Unit::default();
        let mut pending: Vec<_> = tree.roots().rev().map(|root| (root, true)).collect();
        while let Some((node, is_member)) = pending.pop() {
            let holds_members = matches!(node.kind(), K::NamespaceDefinition | K::LinkageSpecification | K::ClassBody);
            match node.kind() {
                K::FunctionBody => unit.bodies.push(this.function_body(Some(node))),
                K::Name | K::AttributeSpecifier | K::AccessLabel => {}
                _ if is_member && !holds_members => unit.declarations.push(this.declaration(node)),
                _ => {}
            }
            let first = pending.len();
            pending.extend(node.children().filter(|_| node.kind() != K::Error).map(|child| (child, holds_members)));
            pending[first..].reverse();
        }
        unit
    })
}

fn fragment<T>(input: Input<'_>, goal: Goal, lower: impl FnOnce(&mut Lowering<'_>, &FlatTree) -> T) -> Fragment<T> {
    let (tokens, dialect) = (input.tokens, input.dialect);
    let parser::Output { tree, errors, guesses } = parser::parse(input, goal);
    let mut lowering = Lowering { tokens, dialect, errors, lambdas: Vec::new() };
    let root = lower(&mut lowering, &tree);
    if dialect.pedantic_errors {
        tree.roots().for_each(|root| lowering.check_attributes(root));
    }
    let Lowering { mut errors, mut lambdas, .. } = lowering;
    errors.sort_by_key(|error| error.span.start);
    lambdas.sort_by_key(|lambda| lambda.span.start);
    Fragment { root, errors: errors.into(), lambdas: lambdas.into(), guesses: guesses.into() }
}

/// Reads the flat tree. Outside `Error` nodes, which it never enters, a node has every part that the parser requires.
struct Lowering<'a> {
    tokens: &'a [Token],
    dialect: Dialect,
    errors: Vec<SyntaxError>,
    lambdas: Vec<Arc<Lambda>>,
}

/// A part without which the parser makes no such node.
#[inline]
#[track_caller]
fn required(part: Option<Node<'_>>) -> Node<'_> {
    part.expect("the parser finishes only complete nodes")
}

#[inline]
fn expr_child(node: Node<'_>) -> Option<Node<'_>> {
    node.children().find(|child| child.kind().is_expr())
}

fn token_index(index: usize) -> TokenIndex {
    TokenIndex(index as u32)
}

impl Lowering<'_> {
    #[inline]
    fn kind_at(&self, index: usize) -> TokenKind {
        self.tokens.get(index).map_or(TokenKind::End, |token| token.kind)
    }

    #[inline]
    fn text_at(&self, index: usize) -> Symbol {
        self.tokens.get(index).map_or(sym::EMPTY, |token| token.text)
    }

    #[inline]
    fn first_kind(&self, node: Node<'_>) -> TokenKind {
        self.kind_at(node.start())
    }

    /// The first token of that kind that is the node's own, and not a child's.
    fn own_token(&self, node: Node<'_>, kind: TokenKind) -> Option<usize> {
        node.elements().find_map(|element| match element {
            Element::Token(index) if self.kind_at(index) == kind => Some(index),
            _ => None,
        })
    }

    fn has_token(&self, node: Node<'_>, kind: TokenKind) -> bool {
        self.own_token(node, kind).is_some()
    }

    /// It takes `&mut self` to fit `list`.
    fn identifier(&mut self, name: Node<'_>) -> Identifier {
        Identifier { text: self.text_at(name.start()), at: name.first_token() }
    }

    /// Lowers each node into a slice that is allocated once.
    #[inline]
    fn list<'t, T>(
        &mut self,
        nodes: impl Iterator<Item = Node<'t>> + Clone,
        mut lower: impl FnMut(&mut Self, Node<'t>) -> T,
    ) -> Box<[T]> {
        let count = nodes.clone().count();
        if count == 0 {
            return Box::default();
        }
        let mut items = Vec::with_capacity(count);
        for node in nodes {
            items.push(lower(self, node));
        }
        items.into_boxed_slice()
    }

    #[cold]
    fn invalid(&mut self, at: usize, what: &'static str) {
        self.errors.push(SyntaxError { span: token_index(at).into(), kind: SyntaxErrorKind::Invalid(what) });
    }
}
