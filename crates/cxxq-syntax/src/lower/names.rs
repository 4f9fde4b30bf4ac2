//! Lowers names and template arguments.

use cxxq_base::sym;

use super::{Lowering, required, token_index};
use crate::flat::Node;
use crate::hir::{Path, Qualifier, Segment, SegmentName, TemplateArgument, TemplateArgumentValue};
use crate::words::{literal_operator_suffix, operator_name};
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
                let words = &self.tokens[at + 1..node.first_child().map_or(node.end(), Node::start)];
                SegmentName::LiteralOperator(literal_operator_suffix(words).unwrap_or(sym::EMPTY))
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
}
