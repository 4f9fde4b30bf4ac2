//! Lowers lambda expressions. [expr.prim.lambda]

use std::sync::Arc;

use super::{Lowering, required, token_index};
use crate::flat::Node;
use crate::hir::{Capture, CaptureMode, FunctionDeclarator, Lambda, Packs, SpecifierFlags};
use crate::{Span, SyntaxKind as K, TokenKind as T};

impl Lowering<'_> {
    #[inline(never)]
    pub(super) fn lambda(&mut self, node: Node<'_>) -> Arc<Lambda> {
        let (captures, body) = (required(node.first_child()), required(node.child(K::CompoundStatement)));
        let (function, flags) = match node.child(K::FunctionSuffix) {
            Some(suffix) => self.function_suffix(suffix, &mut Vec::new()),
            None => {
                let span = Span::new(body.start(), body.start());
                (FunctionDeclarator { span, ..FunctionDeclarator::default() }, SpecifierFlags::empty())
            }
        };
        let lambda = Arc::new(Lambda {
            default_capture: captures.child(K::CaptureDefault).map(|it| self.capture_mode(it)),
            captures: self.list(captures.children_of(K::Capture), Self::capture),
            template: node.child(K::TemplateHead).map(|it| self.template_head(it)),
            function,
            flags,
            requires: self.requires_clause_of(node),
            body: self.block(body),
            span: node.span(),
        });
        self.lambdas.push(Arc::clone(&lambda));
        lambda
    }

    fn capture_mode(&self, node: Node<'_>) -> CaptureMode {
        if matches!(self.first_kind(node), T::Amp | T::ThisKw) { CaptureMode::Reference } else { CaptureMode::Copy }
    }

    fn capture(&mut self, node: Node<'_>) -> Capture {
        let at = self.own_token(node, T::Identifier);
        let name = at.map(|at| self.text_at(at));
        let expansion = self.has_token(node, T::Ellipsis).then(|| match node.first_child() {
            Some(initializer) => self.packs([initializer]),
            None => Packs(name.into_iter().collect()),
        });
        let initializer = node.first_child().map(|it| self.initializer(it));
        Capture {
            name,
            mode: self.capture_mode(node),
            initializer,
            expansion,
            at: token_index(at.unwrap_or(node.end() - 1)),
        }
    }
}
