//! Names for declarations that stay the same when other declarations, comments or bodies change.

use cxxq_base::{Symbol, interned};
use cxxq_syntax::Span;
use cxxq_syntax::hir::Name;

interned! {
    /// A namespace. All its blocks share one handle.
    pub struct Namespace(NamespaceKey);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NamespaceKey {
    /// `None` for the global namespace.
    pub parent: Option<Namespace>,
    /// `None` for the global namespace and for an unnamed one.
    pub name: Option<Symbol>,
    pub is_inline: bool,
}

cxxq_base::list_element!(Namespace, ItemId);

impl Namespace {
    pub fn global() -> Self {
        static GLOBAL: std::sync::LazyLock<Namespace> =
            std::sync::LazyLock::new(|| Namespace::intern(NamespaceKey { parent: None, name: None, is_inline: false }));
        *GLOBAL
    }
}

interned! {
    /// One declaration as written, in a namespace, a class or a block. It may declare several names, or none.
    pub struct ItemId(ItemKey);
}

impl ItemId {
    /// The item itself, then each class around it, up to a namespace or a block.
    fn with_classes(self) -> impl Iterator<Item = ItemId> {
        std::iter::successors(Some(self), |id| match id.parent {
            ItemParent::Class(class) => Some(class),
            ItemParent::Namespace(_) | ItemParent::Local(_) => None,
        })
    }

    /// How many classes it is a member of, directly or not.
    pub(crate) fn nesting(self) -> usize {
        self.with_classes().count() - 1
    }

    /// The namespace-scope or local item that is this one, or has it as a member at some depth.
    pub(crate) fn outermost(self) -> ItemId {
        self.with_classes().last().unwrap_or(self)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ItemKey {
    pub parent: ItemParent,
    /// The first name that it declares, without any qualifier.
    pub name: Option<Name>,
    /// A hash of the head's tokens and of how many earlier siblings have the same ones.
    pub disambiguator: u64,
    pub provenance: Provenance,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ItemParent {
    Namespace(Namespace),
    /// The item that defines the class.
    Class(ItemId),
    /// The tokens that make up a declaration inside another item's body, lambda or type.
    Local(Site),
}

/// Members and local items have that of the item around them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Provenance {
    /// It starts in a system header.
    Library,
    User,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Head,
    Body,
}

/// A place in the unit that does not move when other declarations change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub item: ItemId,
    pub part: Part,
    pub span: Span,
}
