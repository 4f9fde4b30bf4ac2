//! Typed views of the nodes of a [`SyntaxTree`](crate::SyntaxTree).
//!
//! There is a struct for each kind of node, and an enum for each choice such as [`Expr`]. Every accessor may find
//! nothing, since the tree also holds code with errors.
//!
//! ```
//! use cxxq::ast::{self, Node};
//!
//! let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
//! host.set_text("a.cpp", "int n = (int) /* rounds */ 2.5;");
//! let tree = host.snapshot("a.cpp")?.syntax_tree()?;
//! let cast = tree.root().find_all::<ast::CastExpr>().next().unwrap();
//! assert_eq!(cast.syntax().text(), "(int) /* rounds */ 2.5");
//! assert!(matches!(cast.expr(), Some(ast::Expr::Literal(_))));
//! # Ok::<(), cxxq::Error>(())
//! ```

use crate::{SyntaxKind, SyntaxNode};

/// A typed view of a [`SyntaxNode`]. Only this module's types implement it.
pub trait Node<'tree>: Sized + sealed::Sealed {
    /// `None` if the node is of another kind.
    fn cast(node: SyntaxNode<'tree>) -> Option<Self>;

    /// The node itself.
    fn syntax(&self) -> &SyntaxNode<'tree>;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! ast_node {
    ($name:ident = $rule:literal) => {
        #[doc = concat!("A node of the form\n```text\n", $rule, "\n```")]
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $name<'tree>(SyntaxNode<'tree>);

        impl sealed::Sealed for $name<'_> {}

        impl<'tree> Node<'tree> for $name<'tree> {
            fn cast(node: SyntaxNode<'tree>) -> Option<Self> {
                (node.kind() == K::$name).then_some(Self(node))
            }

            fn syntax(&self) -> &SyntaxNode<'tree> {
                &self.0
            }
        }
    };
}

macro_rules! ast_enum {
    ($name:ident: $($variant:ident,)*) => {
        #[doc = concat!("Any node that can stand for the grammar's `", stringify!($name), "`.")]
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name<'tree> {
            $(#[doc = concat!("See [`", stringify!($variant), "`].")] $variant($variant<'tree>),)*
        }

        impl sealed::Sealed for $name<'_> {}

        impl<'tree> Node<'tree> for $name<'tree> {
            fn cast(node: SyntaxNode<'tree>) -> Option<Self> {
                None$(.or_else(|| $variant::cast(node.clone()).map(Self::$variant)))*
            }

            fn syntax(&self) -> &SyntaxNode<'tree> {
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

fn children<'tree, N: Node<'tree>>(parent: &SyntaxNode<'tree>) -> impl Iterator<Item = N> + use<'tree, N> {
    parent.children().filter_map(N::cast)
}

fn token<'tree>(parent: &SyntaxNode<'tree>, kinds: &[SyntaxKind]) -> Option<SyntaxNode<'tree>> {
    parent.children().find(|it| kinds.contains(&it.kind()))
}

fn child_after<'tree, N: Node<'tree>>(parent: &SyntaxNode<'tree>, kinds: &[SyntaxKind]) -> Option<N> {
    N::cast(parent.children().filter(|it| !it.is_trivia()).skip_while(|it| !kinds.contains(&it.kind())).nth(1)?)
}
