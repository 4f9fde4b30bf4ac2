//! Typed views of the nodes of a lossless tree, generated from `cpp.ungram`. Every accessor may find nothing, since
//! the tree also holds code with errors.

pub use rowan::ast::AstNode;

macro_rules! ast_node {
    ($name:ident) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $name(SyntaxNode);

        impl AstNode for $name {
            type Language = crate::tree::Cpp;

            #[inline]
            fn can_cast(kind: K) -> bool {
                kind == K::$name
            }

            fn cast(node: SyntaxNode) -> Option<Self> {
                Self::can_cast(node.kind()).then_some(Self(node))
            }

            fn syntax(&self) -> &SyntaxNode {
                &self.0
            }
        }
    };
}

macro_rules! ast_enum {
    ($name:ident: $($variant:ident,)*) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($variant($variant),)*
        }

        impl AstNode for $name {
            type Language = crate::tree::Cpp;

            #[inline]
            fn can_cast(kind: K) -> bool {
                $($variant::can_cast(kind))||*
            }

            fn cast(node: SyntaxNode) -> Option<Self> {
                let kind = node.kind();
                $(if $variant::can_cast(kind) {
                    return $variant::cast(node).map(Self::$variant);
                })*
                None
            }

            fn syntax(&self) -> &SyntaxNode {
                match self {
                    $(Self::$variant(node) => node.syntax(),)*
                }
            }
        }
    };
}

#[rustfmt::skip]
mod generated;

pub use generated::*;

mod support {
    use super::AstNode;
    use crate::SyntaxKind;
    use crate::tree::{Cpp, SyntaxNode, SyntaxToken};

    pub(super) fn children<N: AstNode<Language = Cpp>>(parent: &SyntaxNode) -> impl Iterator<Item = N> + use<N> {
        parent.children().filter_map(N::cast)
    }

    pub(super) fn token(parent: &SyntaxNode, kinds: &[SyntaxKind]) -> Option<SyntaxToken> {
        parent.children_with_tokens().filter_map(|it| it.into_token()).find(|it| kinds.contains(&it.kind()))
    }

    pub(super) fn child_after<N: AstNode<Language = Cpp>>(parent: &SyntaxNode, kinds: &[SyntaxKind]) -> Option<N> {
        let elements = parent.children_with_tokens().filter(|it| !it.kind().is_trivia());
        N::cast(elements.skip_while(|it| !kinds.contains(&it.kind())).nth(1)?.into_node()?)
    }
}
