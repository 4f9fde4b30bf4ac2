//! Lowers declarations and template heads.

use super::{Lowering, expr_child, required};
use crate::flat::Node;
use crate::hir::{
    Declaration, DeclarationKind as D, ExplicitInstantiation, Expr, Identifier, InitDeclarator, SimpleDeclaration,
    SpecialDefinition, TemplateHead, TemplateParameter, TemplateParameterKind, UsingDeclarator,
};
use crate::words::is_final;
use crate::{SyntaxKind as K, TokenKind as T};

/// The names of a structured binding.
fn bindings(declarator: Node<'_>) -> Option<Node<'_>> {
    declarator.child(K::Bindings).or_else(|| bindings(declarator.child(K::ParenDeclarator)?.first_child()?))
}

impl Lowering<'_> {
    pub(super) fn declaration(&mut self, root: Node<'_>) -> Declaration {
        let (mut node, mut templates, mut instantiation) = (root, Vec::new(), None);
        while matches!(node.kind(), K::TemplateDeclaration | K::ExplicitInstantiation | K::LinkageSpecification) {
            if let Some(head) = node.child(K::TemplateHead) {
                templates.reserve_exact(1);
                templates.push(self.template_head(head));
            } else if node.kind() == K::ExplicitInstantiation {
                let is_extern = self.has_token(node, T::ExternKw);
                instantiation = Some(if is_extern {
                    ExplicitInstantiation::Declaration
                } else {
                    ExplicitInstantiation::Definition
                });
            }
            let Some(inner) = node.children().last() else { break };
            node = inner;
        }
        Declaration { templates: templates.into(), instantiation, kind: self.declaration_kind(node), span: root.span() }
    }

    fn declaration_kind(&mut self, node: Node<'_>) -> D {
        let part = |kind| required(node.child(kind));
        match node.kind() {
            K::SimpleDeclaration | K::FunctionDefinition => D::Simple(self.simple_declaration(node)),
            K::AliasDeclaration => D::Alias {
                name: self.identifier(part(K::Name)),
                ty: self.type_id(part(K::TypeId)),
                attributes: self.attributes_of(node),
            },
            K::UsingDeclaration => D::Using(self.list(
                node.children().filter(|it| matches!(it.kind(), K::Path | K::PackExpansion)),
                Self::using_declarator,
            )),
            K::UsingEnumDeclaration => D::UsingEnum(self.path(part(K::Path))),
            K::UsingDirective => D::UsingNamespace(self.path(part(K::Path))),
            K::NamespaceAliasDefinition => {
                D::NamespaceAlias { name: self.identifier(part(K::Name)), target: self.path(part(K::Path)) }
            }
            K::ConceptDefinition => {
                D::Concept { name: self.identifier(part(K::Name)), constraint: self.expr(required(expr_child(node))) }
            }
            K::StaticAssertDeclaration => {
                let condition = required(expr_child(node));
                let message = condition.next_sibling().filter(|it| it.kind() != K::Error);
                D::StaticAssert { condition: self.expr(condition), message: message.map(|it| self.expr(it)) }
            }
            K::Error => D::Error,
            _ => D::Empty,
        }
    }

    fn using_declarator(&mut self, node: Node<'_>) -> UsingDeclarator {
        let (path, expansion) = self.pattern(node);
        UsingDeclarator { typename_keyword: self.has_typename(path), path: self.path(path), expansion }
    }

    pub(super) fn simple_declaration(&mut self, node: Node<'_>) -> SimpleDeclaration {
        SimpleDeclaration {
            specifiers: self.specifiers_of(node),
            declarators: self.list(node.children_of(K::InitDeclarator), Self::init_declarator),
        }
    }

    fn init_declarator(&mut self, node: Node<'_>) -> InitDeclarator {
        let mut out = InitDeclarator {
            declarator: self.declarator_of(node, node.start()),
            bindings: None,
            bit_width: None,
            initializer: None,
            requires: None,
            is_override: false,
            is_final: false,
            definition: None,
        };
        for child in node.children() {
            match child.kind() {
                K::Declarator if out.declarator.name.is_none() => {
                    out.bindings = bindings(child).map(|it| self.list(it.children(), Self::identifier));
                }
                K::Declarator | K::AsmLabel | K::AttributeSpecifier => {}
                K::VirtSpecifier => {
                    let flag =
                        if is_final(self.text_at(child.start())) { &mut out.is_final } else { &mut out.is_override };
                    if std::mem::replace(flag, true) {
                        self.invalid(child.start(), "a repeated specifier");
                    }
                }
                K::RequiresClause => out.requires = Some(self.expr(required(child.first_child()))),
                K::BitWidth => out.bit_width = Some(self.expr(required(child.first_child()))),
                K::SpecialDefinition => {
                    out.definition = Some(match self.kind_at(child.start() + 1) {
                        T::DefaultKw => SpecialDefinition::Defaulted,
                        T::DeleteKw => SpecialDefinition::Deleted,
                        _ => SpecialDefinition::Pure,
                    });
                }
                _ => out.initializer = Some(self.initializer(child)),
            }
        }
        out
    }

    pub(super) fn template_head(&mut self, node: Node<'_>) -> TemplateHead {
        TemplateHead {
            parameters: self
                .list(node.children().filter(|it| it.kind() != K::RequiresClause), Self::template_parameter),
            requires: self.requires_clause_of(node),
            span: node.span(),
        }
    }

    pub(super) fn requires_clause_of(&mut self, owner: Node<'_>) -> Option<Expr> {
        owner.child(K::RequiresClause).map(|clause| self.expr(required(clause.first_child())))
    }

    fn template_parameter(&mut self, node: Node<'_>) -> TemplateParameter {
        let span = node.span();
        if node.kind() == K::Parameter {
            let parameter = self.parameter(node);
            let at = parameter.declarator.name.as_ref().map(|name| name.last.at);
            let name = at.map(|at| Identifier { text: self.text_at(at.0 as usize), at });
            let is_pack = parameter.declarator.pack.is_some();
            return TemplateParameter { name, is_pack, kind: TemplateParameterKind::Value(parameter), span };
        }
        let path = node.child(K::Path).map(|it| self.path(it));
        let kind = match node.child(K::TemplateHead) {
            Some(head) => TemplateParameterKind::Template { head: self.template_head(head), default: path },
            None => TemplateParameterKind::Type {
                constraint: path,
                default: node.child(K::TypeId).map(|it| self.type_id(it)),
            },
        };
        let name = node.child(K::Name).map(|it| self.identifier(it));
        TemplateParameter { name, is_pack: self.has_token(node, T::Ellipsis), kind, span }
    }
}
