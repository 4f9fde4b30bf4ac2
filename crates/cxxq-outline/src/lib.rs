//! Which declarations a translation unit has, their identity and their order. This crate knows nothing of types,
//! and never asks what a name means.
//!
//! [`outline`] works in three steps. `skim` cuts each chunk of tokens into declarations and block boundaries; that
//! depends on the chunk alone, so the [`Cache`] keeps it (`run`). `namespaces` follows the boundaries through the
//! unit. `unit` then gives each declaration an identity and an order, and files it in a [`Layer`]. No layer holds a
//! position: those are in the [`SourceMap`]. After an edit inside a body, [`revise`] skips all three steps.

mod cache;
mod changes;
mod error;
mod identity;
mod item;
mod layer;
mod listing;
mod local;
mod members;
mod namespaces;
mod order;
mod revise;
mod run;
mod skim;
mod source_map;
#[cfg(test)]
mod tests;
mod unit;

pub use cache::Cache;
pub use changes::{Fact, changes};
pub use error::{OutlineError, OutlineErrorKind};
pub use identity::{ItemId, ItemKey, ItemParent, Namespace, NamespaceKey, Part, Provenance, Site};
pub use item::{Entry, EntryKind, Item, ItemFlags, Order, OrderedEntry, Slot, Tokens};
pub use layer::{Bodies, IndexKey, Layer, Outline};
pub use local::{LocalOutline, local_item};
pub use members::Members;
pub use revise::revise;
pub use source_map::{Position, SourceMap, SourceRange};
pub use unit::outline;
