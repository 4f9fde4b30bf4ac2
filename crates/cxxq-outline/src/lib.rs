//! Which declarations a translation unit has, their identity and their order. This crate knows nothing of types,
//! and never asks what a name means.

mod identity;
mod item;
mod layer;

pub use identity::{ItemId, ItemKey, ItemParent, Namespace, NamespaceKey, Part, Provenance, Site};
pub use item::{Entry, EntryKind, Item, ItemFlags, Members, Order, Slot, Tokens};
pub use layer::{Bodies, IndexKey, Layer, LocalOutline, Outline, local_item};
