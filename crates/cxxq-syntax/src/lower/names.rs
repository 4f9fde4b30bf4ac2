//! Lowers names and template arguments, and finds the names that a pack expansion mentions.

use cxxq_base::Symbol;
use smallvec::SmallVec;

use super::{Lowering, required, token_index};
use crate::flat::Node;
use crate::hir::{Packs, Path, Qualifier, Segment, SegmentName, TemplateArgument, TemplateArgumentValue};
use crate::parser::operator_name;
use crate::{Span, SyntaxKind as K, TokenKind as T};

impl Lowering<'_> {
    pub(super) fn has_typename(&self, path: Node<'_>) -> bool {
        self.first_kind(path) == T::TypenameKw
    }

    #[inline]
    pub(super) fn path(&mut self, node: Node<'_>) -> Path {
        let start = node.start() + usize::from(self.has_typename(node));
        let mut last = required(node.first_child());
        let mut qualifier = Qualifier { global: self.kind_at(start) == T::ColonColon, segments: Box::default() };
        if last.next_sibling().is_some() {
            qualifier.segments = self.list(node.children().filter(|it| it.next_sibling().is_some()), Self::segment);
            last = required(node.children().last());
        }
        Path { qualifier, last: self.segment(last), span: Span::new(start, node.end()) }
    }

    /// The class of a pointer to member.
    pub(super) fn qualifier(&mut self, path: Node<'_>) -> Qualifier {
        Qualifier {
            global: self.first_kind(path) == T::ColonColon,
            segments: self.list(path.children(), Self::segment),
        }
    }

    #[inline]
    pub(super) fn segment(&mut self, node: Node<'_>) -> Segment {
        let template_keyword = self.first_kind(node) == T::TemplateKw;
        let at = node.start() + usize::from(template_keyword);
        let name = if node.kind() == K::NameSegment {
            SegmentName::Identifier(self.text_at(at))
        } else {
            self.special_name(node, at)
        };
        let arguments =
            node.child(K::TemplateArguments).map(|list| self.list(list.children(), Self::template_argument));
        Segment { name, arguments, template_keyword, at: token_index(at) }
    }

    fn special_name(&mut self, node: Node<'_>, at: usize) -> SegmentName {
        match (node.kind(), operator_name(&self.tokens[at + 1..])) {
            (K::OperatorSegment, Some((operator, _))) => SegmentName::Operator(operator),
            (K::ConversionSegment, _) => SegmentName::Conversion(Box::new(self.type_id(required(node.first_child())))),
            (K::DestructorSegment, _) => SegmentName::Destructor(Box::new(self.segment(required(node.first_child())))),
            (K::DecltypeSegment, _) => SegmentName::Decltype(self.boxed_expr(node.first_child())),
            _ => {
                let words = self.tokens[at + 1..node.first_child().map_or(node.end(), Node::start)].iter();
                let suffix = words.filter_map(|token| token.text.as_str().rsplit('"').next()).find(|it| !it.is_empty());
                SegmentName::LiteralOperator(Symbol::new(suffix.unwrap_or_default()))
            }
        }
    }

    fn template_argument(&mut self, node: Node<'_>) -> TemplateArgument {
        let (pattern, expansion) = self.pattern(node);
        let value = match pattern.kind() {
            K::Path => TemplateArgumentValue::Name(self.path(pattern)),
            K::TypeId => TemplateArgumentValue::Type(self.type_id(pattern)),
            _ => TemplateArgumentValue::Expr(self.expr(pattern)),
        };
        TemplateArgument { value, expansion, span: node.span() }
    }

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

/// Whether the declarator has an ellipsis before its name.
pub(super) fn declares_pack(declarator: Node<'_>) -> bool {
    declarator.children().any(|child| match child.kind() {
        K::ParenDeclarator => child.first_child().is_some_and(declares_pack),
        kind => kind == K::PackMarker,
    })
}
