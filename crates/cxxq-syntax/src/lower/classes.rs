//! Lowers class and enumeration specifiers. [class.pre], [dcl.enum]

use super::{Lowering, expr_child, required};
use crate::flat::Node;
use crate::hir::{Access, BaseSpecifier, ClassKey, ClassSpecifier, EnumSpecifier, Enumerator};
use crate::{SyntaxKind as K, TokenKind as T};

impl Lowering<'_> {
    pub(super) fn class_specifier(&mut self, node: Node<'_>) -> ClassSpecifier {
        ClassSpecifier {
            key: match self.first_kind(node) {
                T::ClassKw => ClassKey::Class,
                T::StructKw => ClassKey::Struct,
                _ => ClassKey::Union,
            },
            name: node.child(K::Path).map(|it| self.path(it)),
            attributes: self.attributes_of(node),
            is_final: node.child(K::VirtSpecifier).is_some(),
            bases: node
                .child(K::BaseClause)
                .map(|it| self.list(it.children(), Self::base_specifier))
                .unwrap_or_default(),
            is_definition: node.child(K::ClassBody).is_some(),
            span: node.span(),
        }
    }

    fn base_specifier(&mut self, node: Node<'_>) -> BaseSpecifier {
        let (node, expansion) = self.pattern(node);
        let keywords =
            [(T::PublicKw, Access::Public), (T::ProtectedKw, Access::Protected), (T::PrivateKw, Access::Private)];
        BaseSpecifier {
            name: self.path(required(node.child(K::Path))),
            access: keywords.into_iter().find(|&(keyword, _)| self.has_token(node, keyword)).map(|(_, access)| access),
            is_virtual: self.has_token(node, T::VirtualKw),
            expansion,
        }
    }

    pub(super) fn enum_specifier(&mut self, node: Node<'_>) -> EnumSpecifier {
        EnumSpecifier {
            scoped: matches!(self.kind_at(node.start() + 1), T::ClassKw | T::StructKw),
            name: node.child(K::Path).map(|it| self.path(it)),
            attributes: self.attributes_of(node),
            underlying: node.child(K::TypeId).map(|it| self.type_id(it)),
            enumerators: node
                .child(K::EnumBody)
                .map(|body| self.list(body.children_of(K::Enumerator), Self::enumerator)),
            span: node.span(),
        }
    }

    fn enumerator(&mut self, node: Node<'_>) -> Enumerator {
        Enumerator { name: self.identifier(node), value: expr_child(node).map(|it| self.expr(it)) }
    }
}
