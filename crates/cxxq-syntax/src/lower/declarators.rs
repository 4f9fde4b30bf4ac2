//! Lowers declarators, parameters and type-ids. [dcl.meaning]

use super::packs::declares_pack;
use super::specifiers::specifier_flag;
use super::{Lowering, expr_child, required};
use crate::flat::{Element, Node};
use crate::hir::{
    Attribute, Cv, Declarator, Derivation, ExceptionSpecifier, FunctionDeclarator, Parameter, Path, RefQualifier,
    SpecifierFlags, TypeArgument, TypeId,
};
use crate::{Span, SyntaxKind as K, TokenKind as T};

/// What the levels of one declarator add up to.
#[derive(Default)]
struct Parts {
    name: Option<Box<Path>>,
    derivations: Vec<Derivation>,
    attributes: Vec<Attribute>,
}

fn count_derivations(declarator: Node<'_>) -> usize {
    let count = |child: Node<'_>| match child.kind() {
        K::ParenDeclarator => child.first_child().map_or(0, count_derivations),
        kind => usize::from(matches!(kind, K::PointerOperator | K::ArraySuffix | K::FunctionSuffix)),
    };
    declarator.children().map(count).sum()
}

impl Lowering<'_> {
    /// Whether a parameter list ends with an ellipsis that is no part of its last parameter.
    pub(super) fn is_variadic(&self, parameters: Node<'_>) -> bool {
        let last_end = parameters.children().last().map_or(0, Node::end);
        self.kind_at(parameters.end() - 2) == T::Ellipsis && last_end < parameters.end() - 1
    }

    pub(super) fn type_id(&mut self, node: Node<'_>) -> TypeId {
        let specifiers = self.specifiers_of(node);
        TypeId { declarator: self.declarator_of(node, specifiers.span.range().end), specifiers, span: node.span() }
    }

    pub(super) fn type_argument(&mut self, node: Node<'_>) -> TypeArgument {
        let (node, expansion) = self.pattern(node);
        TypeArgument { ty: self.type_id(node), expansion }
    }

    /// The declarator of `owner`, with the attributes after it. If there is none, an empty one at `otherwise`.
    #[inline]
    pub(super) fn declarator_of(&mut self, owner: Node<'_>, otherwise: usize) -> Declarator {
        match owner.child(K::Declarator) {
            Some(node) => self.declarator(owner, node),
            None => Declarator { span: Span::new(otherwise, otherwise), ..Declarator::default() },
        }
    }

    fn declarator(&mut self, owner: Node<'_>, node: Node<'_>) -> Declarator {
        let mut parts = Parts { derivations: Vec::with_capacity(count_derivations(node)), ..Parts::default() };
        self.add_level(&mut parts, node);
        owner.children_of(K::AttributeSpecifier).for_each(|it| self.add_attributes(&mut parts.attributes, it));
        let is_pack = owner.kind() == K::Parameter && declares_pack(node);
        Declarator {
            name: parts.name,
            derivations: parts.derivations.into(),
            pack: is_pack.then(|| self.packs(owner.child(K::Specifiers).into_iter().chain([node]))),
            attributes: parts.attributes.into(),
            span: node.span(),
        }
    }

    /// Pointers apply first, then suffixes from the right, then what is in the parentheses.
    fn add_level(&mut self, parts: &mut Parts, node: Node<'_>) {
        let (mut inner, mut first_suffix) = (None, parts.derivations.len());
        for child in node.children() {
            match child.kind() {
                K::Path => parts.name = Some(Box::new(self.path(child))),
                K::PointerOperator => {
                    let pointer = self.pointer_operator(child, &mut parts.attributes);
                    parts.derivations.push(pointer);
                    first_suffix += 1;
                }
                K::ParenDeclarator => inner = child.first_child(),
                K::ArraySuffix => {
                    parts.derivations.push(Derivation::Array(child.first_child().map(|it| Box::new(self.expr(it)))))
                }
                K::FunctionSuffix => {
                    let function = Box::new(self.function_suffix(child, &mut parts.attributes).0);
                    parts.derivations.push(Derivation::Function(function));
                }
                K::AttributeSpecifier => self.add_attributes(&mut parts.attributes, child),
                _ => {}
            }
        }
        parts.derivations[first_suffix..].reverse();
        if let Some(inner) = inner {
            self.add_level(parts, inner);
        }
    }

    fn pointer_operator(&mut self, node: Node<'_>, attributes: &mut Vec<Attribute>) -> Derivation {
        let (mut cv, mut class) = (Cv::empty(), None);
        for element in node.elements() {
            match element {
                Element::Token(at) if matches!(self.kind_at(at), T::ConstKw | T::VolatileKw) => {
                    self.add_cv(&mut cv, at)
                }
                Element::Token(_) => {}
                Element::Node(path) if path.kind() == K::Path => class = Some(self.qualifier(path)),
                Element::Node(specifier) => self.add_attributes(attributes, specifier),
            }
        }
        match (class, self.first_kind(node)) {
            (Some(class), _) => Derivation::MemberPointer(class, cv),
            (None, T::Amp) => Derivation::LvalueReference,
            (None, T::AmpAmp) => Derivation::RvalueReference,
            (None, _) => Derivation::Pointer(cv),
        }
    }

    /// The flags are a lambda's specifiers.
    pub(super) fn function_suffix(
        &mut self,
        node: Node<'_>,
        attributes: &mut Vec<Attribute>,
    ) -> (FunctionDeclarator, SpecifierFlags) {
        let mut out = FunctionDeclarator { span: node.span(), ..FunctionDeclarator::default() };
        let mut flags = SpecifierFlags::empty();
        for element in node.elements() {
            match element {
                Element::Token(at) => match self.kind_at(at) {
                    T::ConstKw | T::VolatileKw => self.add_cv(&mut out.cv, at),
                    T::Amp => out.ref_qualifier = RefQualifier::Lvalue,
                    T::AmpAmp => out.ref_qualifier = RefQualifier::Rvalue,
                    kind => specifier_flag(kind).into_iter().for_each(|flag| self.add_flag(&mut flags, flag, at)),
                },
                Element::Node(child) => match child.kind() {
                    K::Parameters => {
                        out.parameters = self.list(child.children(), Self::parameter);
                        out.variadic = self.is_variadic(child);
                    }
                    K::NoexceptSpecifier => {
                        out.exceptions =
                            Some(ExceptionSpecifier::Noexcept(child.first_child().map(|it| self.expr(it))));
                    }
                    K::ThrowSpecifier => {
                        let types = self.list(child.children(), Self::type_argument);
                        out.exceptions = Some(ExceptionSpecifier::Dynamic(types, child.span()));
                    }
                    K::TypeId => out.trailing_return = Some(self.type_id(child)),
                    _ => self.add_attributes(attributes, child),
                },
            }
        }
        (out, flags)
    }

    pub(super) fn parameter(&mut self, node: Node<'_>) -> Parameter {
        Parameter {
            specifiers: self.specifiers_of(node),
            declarator: self.declarator_of(node, required(node.first_child()).end()),
            default: expr_child(node).map(|it| self.expr(it)),
            span: node.span(),
        }
    }
}
