//! Lowers the attributes that the checker reads, in any spelling, and drops the others. [dcl.attr]

use cxxq_base::Symbol;

use super::Lowering;
use crate::flat::Node;
use crate::hir::{Attribute, Attributes};
use crate::{SyntaxKind as K, TokenKind as T};

impl Lowering<'_> {
    pub(super) fn attributes_of(&mut self, node: Node<'_>) -> Attributes {
        let mut attributes = Vec::new();
        node.children_of(K::AttributeSpecifier).for_each(|it| self.add_attributes(&mut attributes, it));
        attributes.into()
    }

    pub(super) fn add_attributes(&mut self, out: &mut Vec<Attribute>, specifier: Node<'_>) {
        for node in specifier.children() {
            let (node, expansion) = self.pattern(node);
            if self.first_kind(specifier) == T::AlignasKw {
                out.push(Attribute::Aligned { operand: node.first_child().map(|it| self.type_or_expr(it)), expansion });
            } else {
                out.extend(self.attribute(specifier, node));
            }
        }
    }

    fn attribute(&mut self, specifier: Node<'_>, node: Node<'_>) -> Option<Attribute> {
        let word = |at| self.text_at(at).as_str().trim_matches('_');
        let is_scoped = self.kind_at(node.start() + 1) == T::ColonColon;
        let at = node.start() + if is_scoped { 2 } else { 0 };
        let vendor = match self.kind_at(specifier.start() + 2) {
            _ if self.first_kind(specifier) == T::AttributeKw => "gnu",
            _ if is_scoped => word(node.start()),
            T::UsingKw => word(specifier.start() + 3),
            _ => "",
        };
        let (is_standard, is_gnu) = (vendor.is_empty(), matches!(vendor, "gnu" | "clang" | "Clang"));
        Some(match (word(at), node.first_child()) {
            _ if !is_standard && !is_gnu => return None,
            ("no_unique_address", _) => Attribute::NoUniqueAddress,
            ("noreturn", _) => Attribute::NoReturn,
            _ if is_standard => return None,
            ("packed", _) => Attribute::Packed,
            ("enable_if", _) => Attribute::EnableIf,
            ("target", _) => Attribute::Target(self.text_at(at + 2)),
            ("mode", _) => Attribute::Mode(Symbol::new(word(at + 2))),
            ("aligned", operand) => {
                Attribute::Aligned { operand: operand.map(|it| self.type_or_expr(it)), expansion: None }
            }
            ("vector_size", Some(operand)) => Attribute::VectorSize(self.expr(operand)),
            ("ext_vector_type", Some(operand)) => Attribute::ExtVectorType(self.expr(operand)),
            _ => return None,
        })
    }
}
