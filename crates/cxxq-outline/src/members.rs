//! The member declarations of a class, by name.

use std::sync::Arc;

use cxxq_syntax::hir::Name;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::listing::{Indices, Listing};
use crate::skim::Declaration;
use crate::{Entry, EntryKind, Item, ItemFlags, ItemId, Order};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Key {
    Named(Name),
    Friends(Name),
    Specializations(Name),
    Transparent,
}

/// The member declarations of one class definition.
#[derive(Clone, Debug)]
pub struct Members {
    items: Vec<Arc<Item>>,
    indices: Arc<Indices>,
    index: FxHashMap<Key, SmallVec<[Entry; 1]>>,
}

impl PartialEq for Members {
    fn eq(&self, other: &Self) -> bool {
        self.items == other.items
    }
}

impl Eq for Members {}

impl Members {
    /// `declarations` are those that the listing's items were made from.
    pub(crate) fn new<'a>(listing: &Listing, declarations: impl Iterator<Item = &'a Declaration>) -> Self {
        let items = listing.items();
        let mut index = FxHashMap::<_, SmallVec<_>>::with_capacity_and_hasher(items.len(), FxBuildHasher);
        for (entry, declared) in
            items.iter().zip(declarations).flat_map(|(item, it)| item.entries.iter().zip(&it.names))
        {
            let key = match (entry.kind, entry.name) {
                (EntryKind::AnonymousMember | EntryKind::UsingEnum, _) => Key::Transparent,
                (EntryKind::ClassMention, _) | (_, None) => continue,
                (_, Some(name)) if entry.flags.contains(ItemFlags::FRIEND) => Key::Friends(name),
                (kind, Some(name)) if kind == EntryKind::Guide || declared.is_specialization => {
                    Key::Specializations(name)
                }
                _ if entry.flags.contains(ItemFlags::EXPLICIT_INSTANTIATION) => continue,
                (_, Some(name)) => Key::Named(name),
            };
            index.entry(key).or_default().push(*entry);
        }
        Self { items, indices: listing.indices.clone(), index }
    }

    fn entries(&self, key: Key) -> &[Entry] {
        self.index.get(&key).map_or(&[], |entries| entries)
    }

    /// Every member declaration, in order.
    pub fn items(&self) -> &[Arc<Item>] {
        &self.items
    }

    pub fn item(&self, id: ItemId) -> Option<&Arc<Item>> {
        self.items.get(*self.indices.get(&id)? as usize)
    }

    /// [`Order::END`] for an item that is not a member.
    pub fn order(&self, id: ItemId) -> Order {
        self.indices.get(&id).map_or(Order::END, |&index| Order(index.into()))
    }

    /// The entries that declare a member of that name, in order: no friend, specialization or guide.
    pub fn named(&self, name: Name) -> &[Entry] {
        self.entries(Key::Named(name))
    }

    /// The friend declarations of that name, in order.
    pub fn friends_named(&self, name: Name) -> &[Entry] {
        self.entries(Key::Friends(name))
    }

    /// The partial and explicit specializations of the member templates of that name, and their guides, in order.
    pub fn specializations(&self, name: Name) -> &[Entry] {
        self.entries(Key::Specializations(name))
    }

    /// The entries that bring in names which the outline cannot list: `AnonymousMember` and `UsingEnum`.
    pub fn transparent(&self) -> &[Entry] {
        self.entries(Key::Transparent)
    }
}
