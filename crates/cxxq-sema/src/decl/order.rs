//! Which of two declarations comes first.
//!
//! An item's order changes with the code before it, and is another in each unit. So what should outlast such changes
//! asks [`precedes`], whose answer seldom does.

use cxxq_outline::{ItemParent, Order, Provenance};

use super::members_of;
use crate::prelude::*;

query!(fn user_order(id: ItemId) -> Option<Order> = |db: &Db, id| db.user_layer_of(id).order(id));

/// The place of an item among the members of its class, or among the items of all namespaces.
pub(crate) fn order(db: &Db, id: ItemId) -> Order {
    let order = match (id.parent, id.provenance) {
        (ItemParent::Namespace(_), Provenance::Library) => db.library().order(id),
        (ItemParent::Namespace(_), Provenance::User) if db.is_fixed() => db.user_layer().order(id),
        (ItemParent::Namespace(_), Provenance::User) => *user_order(db, id),
        (ItemParent::Class(class), _) => members_of(db, class).ok().map(|members| members.order(id)),
        (ItemParent::Local(_), _) => Some(Order(0)),
    };
    order.unwrap_or(Order::END)
}

query!(fn is_earlier(a: ItemId, b: ItemId) -> bool = |db, a, b| order(db, a) < order(db, b));

/// For two members of one class, or else for the namespace-scope items that are or hold them.
pub(crate) fn precedes(db: &Db, a: ItemId, b: ItemId) -> bool {
    if matches!(a.parent, ItemParent::Class(_)) && a.parent == b.parent {
        return order(db, a) < order(db, b);
    }
    let (a, b) = (outermost_item(a), outermost_item(b));
    a != b && if db.is_fixed() { order(db, a) < order(db, b) } else { *is_earlier(db, a, b) }
}
