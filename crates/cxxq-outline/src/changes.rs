//! Lists what differs between two outlines of one unit's own code.

use std::sync::Arc;

use crate::listing::Listing;
use crate::{IndexKey, Item, ItemId, Layer, Order, Outline, Part};

/// A fact about the user's code that an edit can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    /// The entries under a key.
    Entries(IndexKey),
    /// A namespace-scope item, with its order, its members at every depth and which of them have bodies.
    Item(ItemId),
    Body(ItemId),
}

impl Fact {
    /// The fact that covers the head and the members of an item that is not local.
    pub fn of_item(id: ItemId) -> Self {
        Self::Item(id.outermost())
    }
}

/// The facts that differ, in no order and some more than once.
pub fn changes(old: &Outline, new: &Outline) -> Vec<Fact> {
    let mut facts = Vec::new();
    if !Arc::ptr_eq(&old.user, &new.user) {
        declarations(&old.user, &new.user, &mut facts);
        declarations(&new.user, &old.user, &mut facts);
    }
    if !Arc::ptr_eq(&old.user_bodies, &new.user_bodies) {
        bodies(&old.user_bodies.listing, &new.user_bodies.listing, &mut facts);
    }
    facts
}

/// What `layer` has and `other` has not.
fn declarations(layer: &Layer, other: &Layer, facts: &mut Vec<Fact>) {
    facts.extend(layer.keys().filter(|&key| layer.entries(key) != other.entries(key)).map(Fact::Entries));
    let differs = |(item, order): &(&Arc<Item>, &Order)| {
        other.item(item.id) != Some(item) || other.order(item.id) != Some(**order)
    };
    let items = layer.items().iter().zip(layer.orders()).filter(differs).map(|(item, _)| item.id);
    let is_kept = |id, members| other.members(id).is_some_and(|it| Arc::ptr_eq(it, members));
    let classes = layer.outlined_classes().filter(|&(id, members)| !is_kept(id, members)).map(|(id, _)| id);
    facts.extend(items.chain(classes).map(Fact::of_item));
}

/// Those of the items that both have.
fn bodies(old: &Listing, new: &Listing, facts: &mut Vec<Fact>) {
    for (index, written) in new.written.iter().enumerate() {
        if old.written.get(index).is_some_and(|earlier| Arc::ptr_eq(earlier, written)) {
            continue;
        }
        let Some(earlier) = old.get(written.item.id) else { continue };
        if Arc::ptr_eq(&earlier.source, &written.source) && earlier.shape == written.shape {
            continue;
        }
        if earlier.tokens(Part::Body) != written.tokens(Part::Body) {
            facts.push(Fact::Body(written.item.id));
        }
        if let (Some(old), Some(new)) = (earlier.outlined_members(), written.outlined_members()) {
            bodies(old, new, facts);
        }
    }
}
