//! Finds the names that the pattern of a pack expansion mentions. [temp.variadic]

use cxxq_base::Symbol;
use smallvec::SmallVec;

use super::Lowering;
use crate::flat::Node;
use crate::hir::Packs;
use crate::{SyntaxKind as K, TokenKind as T};

/// Whether the declarator has an ellipsis before its name.
pub(super) fn declares_pack(declarator: Node<'_>) -> bool {
    declarator.children().any(|child| match child.kind() {
        K::ParenDeclarator => child.first_child().is_some_and(declares_pack),
        kind => kind == K::PackMarker,
    })
}

impl Lowering<'_> {
    /// Splits a node that may be a pack expansion.
    #[inline]
    pub(super) fn pattern<'t>(&self, node: Node<'t>) -> (Node<'t>, Option<Packs>) {
        match node.first_child() {
            Some(pattern) if node.kind() == K::PackExpansion => (pattern, Some(self.packs([pattern]))),
            _ => (node, None),
        }
    }

    /// The names in `patterns` that may be packs, in order. [temp.variadic]
    pub(super) fn packs<'t>(&self, patterns: impl IntoIterator<Item = Node<'t>>) -> Packs {
        let mut names = SmallVec::<[Symbol; 8]>::new();
        let mut pending: SmallVec<[Node<'t>; 16]> = patterns.into_iter().collect();
        pending.reverse();
        while let Some(node) = pending.pop() {
            let first = pending.len();
            let mut mention = None;
            match node.kind() {
                K::PackExpansion | K::FoldExpr | K::Error => {}
                K::Parameter if node.child(K::Declarator).is_some_and(declares_pack) => {}
                K::Capture | K::TemplateTemplateParameter if self.has_token(node, T::Ellipsis) => {}
                K::Capture if node.first_child().is_none() => mention = self.own_token(node, T::Identifier),
                // A member's or a declarator's own name is not looked up in the enclosing scopes.
                K::MemberExpr | K::Declarator => {
                    for child in node.children() {
                        let is_own_name =
                            child.kind() == K::Path && (node.kind() == K::Declarator || child.start() > node.start());
                        match child.first_child() {
                            Some(only) if is_own_name && only.next_sibling().is_none() => {
                                pending.extend(only.children())
                            }
                            _ => pending.push(child),
                        }
                    }
                }
                K::NameSegment => {
                    let follows_scope = node.start() > 0 && self.kind_at(node.start() - 1) == T::ColonColon;
                    mention = Some(node.start()).filter(|_| !follows_scope && self.first_kind(node) == T::Identifier);
                    pending.extend(node.children());
                }
                _ => pending.extend(node.children()),
            }
            pending[first..].reverse();
            if let Some(name) = mention.map(|at| self.text_at(at)).filter(|name| !names.contains(name)) {
                names.push(name);
            }
        }
        Packs(names[..].into())
    }
}
