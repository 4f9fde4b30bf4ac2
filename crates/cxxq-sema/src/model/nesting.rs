//! What lies around a namespace or an item.

use cxxq_outline::ItemParent;

use crate::prelude::*;

/// The namespace itself, and then each one around it.
pub(crate) fn namespaces_from(innermost: Namespace) -> impl Iterator<Item = Namespace> {
    std::iter::successors(Some(innermost), |it| it.parent)
}

/// Whether `inner` is `outer`, or lies in it at any depth.
pub(crate) fn is_within(inner: Namespace, outer: Namespace) -> bool {
    namespaces_from(inner).any(|it| it == outer)
}

/// Whether it is an unnamed namespace or lies in one, so that no other unit can name its members. [basic.link]
pub(crate) fn is_internal_namespace(namespace: Namespace) -> bool {
    namespaces_from(namespace).any(|it| it.parent.is_some() && it.name.is_none())
}

/// The class that an item is a member of, or the item that has it in a block.
pub(crate) fn enclosing_item(item: ItemId) -> Option<ItemId> {
    match item.parent {
        ItemParent::Class(outer) | ItemParent::Local(Site { item: outer, .. }) => Some(outer),
        ItemParent::Namespace(_) => None,
    }
}

/// The item itself, and then each one around it.
pub(crate) fn items_from(innermost: ItemId) -> impl Iterator<Item = ItemId> {
    std::iter::successors(Some(innermost), |&it| enclosing_item(it))
}

/// The item of a namespace that is this one or holds it.
pub(crate) fn outermost_item(item: ItemId) -> ItemId {
    items_from(item).last().unwrap_or(item)
}
