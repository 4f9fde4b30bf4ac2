//! The outline of a whole unit, in layers that change at different rates.

use std::sync::{Arc, OnceLock};

use cxxq_base::Symbol;
use cxxq_syntax::hir::Name;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::listing::{Indices, Listing};
use crate::namespaces::Stretch;
use crate::skim::Declared;
use crate::{
    Entry, EntryKind, Item, ItemFlags, ItemId, ItemParent, Members, Namespace, Order, OrderedEntry, Part, Tokens,
};

/// A question that a layer answers with entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IndexKey {
    /// What the namespace itself declares under an unqualified name: no specialization, explicit instantiation or
    /// guide.
    Named(Namespace, Name),
    /// The namespace's `UsingNamespace`, `UsingEnum` and `AnonymousMember` entries, and the `Namespace` entries of
    /// its inline and unnamed namespaces.
    Transparent(Namespace),
    /// In any namespace, the declarations of that name which give it a qualifier: `A<T>::f`, `::g`.
    /// The name of `A<T>::A` is `Constructor`. Those that are also `Specializations` are under both keys.
    Qualified(Name),
    /// In any namespace, the declarations of that name that start with `template <>` or whose name has template
    /// arguments. No explicit instantiation.
    Specializations(Name),
    /// In any namespace, the explicit instantiations of that name.
    Instantiations(Name),
    /// The deduction guides that the namespace declares for the template of that name.
    Guides(Namespace, Symbol),
}

#[derive(Debug, Default)]
pub(crate) struct Index(FxHashMap<IndexKey, SmallVec<[OrderedEntry; 1]>>);

impl Index {
    pub fn with_capacity(keys: usize) -> Self {
        Self(FxHashMap::with_capacity_and_hasher(keys, FxBuildHasher))
    }

    /// Files an entry of an item that stands in `namespace`, after all earlier ones.
    pub fn add(&mut self, namespace: Namespace, entry: &Entry, declared: &Declared, order: Order) {
        let mut file = |key| self.0.entry(key).or_default().push(OrderedEntry { order, entry: *entry });
        let is_transparent = match entry.kind {
            EntryKind::Namespace(inner) => inner.is_inline || inner.name.is_none(),
            kind => matches!(kind, EntryKind::UsingNamespace | EntryKind::UsingEnum | EntryKind::AnonymousMember),
        };
        if is_transparent {
            file(IndexKey::Transparent(namespace));
        }
        let Some(name) = entry.name else { return };
        if declared.is_qualified {
            file(IndexKey::Qualified(name));
        }
        match (entry.kind, name) {
            (EntryKind::ClassMention, _) => file(IndexKey::Named(namespace, name)),
            (EntryKind::Guide, Name::Identifier(template)) => file(IndexKey::Guides(namespace, template)),
            _ if entry.flags.contains(ItemFlags::EXPLICIT_INSTANTIATION) => file(IndexKey::Instantiations(name)),
            _ if declared.is_specialization => file(IndexKey::Specializations(name)),
            _ if declared.is_qualified => {}
            _ => file(IndexKey::Named(namespace, name)),
        }
    }

    /// Files a `ClassMention` in a member of the namespace-scope item that has `order`.
    pub fn add_member_mention(&mut self, namespace: Namespace, mention: &Entry, order: Order) {
        let Some(name) = mention.name else { return };
        let entries = self.0.entry(IndexKey::Named(namespace, name)).or_default();
        entries.insert(entries.partition_point(|entry| entry.order <= order), OrderedEntry { order, entry: *mention });
    }
}

/// Where a layer finds the members of its classes.
#[derive(Debug)]
pub(crate) enum Classes {
    /// The user's, at every depth.
    Outlined(FxHashMap<ItemId, Arc<Members>>),
    /// The library's, with all that the layer was made from.
    Lazy { listing: Arc<Listing>, stretches: Vec<Stretch> },
}

impl Default for Classes {
    fn default() -> Self {
        Self::Outlined(FxHashMap::default())
    }
}

/// The namespace-scope items of one provenance, with their members.
#[derive(Debug, Default)]
pub struct Layer {
    items: Vec<Arc<Item>>,
    /// One for each item.
    orders: Vec<Order>,
    indices: Arc<Indices>,
    index: Index,
    classes: Classes,
    /// A bit for each symbol that the library's tokens spell.
    spelled: OnceLock<Vec<u64>>,
}

impl Layer {
    pub(crate) fn new(listing: &Listing, orders: Vec<Order>, index: Index, classes: Classes) -> Self {
        let (items, indices) = (listing.items(), listing.indices.clone());
        Self { items, orders, indices, index, classes, spelled: OnceLock::new() }
    }

    /// Whether this is the library, and the word stands anywhere in it.
    pub fn spells(&self, word: Symbol) -> bool {
        let gather = || {
            let Classes::Lazy { stretches, .. } = &self.classes else { return Vec::new() };
            let mut bits = vec![0; Symbol::count().div_ceil(64)];
            for same_run in stretches.chunk_by(|a, b| Arc::ptr_eq(&a.run, &b.run)) {
                for token in same_run[0].run.source.tokens.iter() {
                    bits[token.text.index() / 64] |= 1 << (token.text.index() % 64);
                }
            }
            bits
        };
        self.spelled.get_or_init(gather).get(word.index() / 64).is_some_and(|bits| bits >> (word.index() % 64) & 1 != 0)
    }

    pub(crate) fn is_library_of(&self, wanted: &[Stretch]) -> bool {
        matches!(&self.classes, Classes::Lazy { stretches, .. } if stretches == wanted)
    }

    /// In order.
    pub fn entries(&self, key: IndexKey) -> &[OrderedEntry] {
        self.index.0.get(&key).map_or(&[], |entries| entries)
    }

    /// Every key that has entries, in no order.
    pub fn keys(&self) -> impl Iterator<Item = IndexKey> {
        self.index.0.keys().copied()
    }

    /// Every namespace-scope item, in order.
    pub fn items(&self) -> &[Arc<Item>] {
        &self.items
    }

    /// That of each of the [`items`](Self::items).
    pub(crate) fn orders(&self) -> &[Order] {
        &self.orders
    }

    /// That of a namespace-scope item.
    pub fn order(&self, id: ItemId) -> Option<Order> {
        self.orders.get(*self.indices.get(&id)? as usize).copied()
    }

    /// An item that no local item contains.
    pub fn item(&self, id: ItemId) -> Option<&Arc<Item>> {
        match id.parent {
            ItemParent::Class(class) => self.members(class)?.item(id),
            ItemParent::Namespace(_) | ItemParent::Local(_) => self.items.get(*self.indices.get(&id)? as usize),
        }
    }

    /// The user's classes, at every depth and in no order.
    pub(crate) fn outlined_classes(&self) -> impl Iterator<Item = (ItemId, &Arc<Members>)> {
        let classes = if let Classes::Outlined(classes) = &self.classes { Some(classes) } else { None };
        classes.into_iter().flatten().map(|(&id, members)| (id, members))
    }

    /// The members of the class that the item defines. A library class is outlined at the first call.
    pub fn members(&self, id: ItemId) -> Option<&Arc<Members>> {
        match &self.classes {
            Classes::Outlined(classes) => classes.get(&id),
            Classes::Lazy { listing, .. } => Some(&listing.find(id)?.members()?.1),
        }
    }
}

/// The function bodies of one layer's items.
#[derive(Debug, Default)]
pub struct Bodies {
    pub(crate) listing: Arc<Listing>,
    /// How many there are. The library's are not counted.
    pub(crate) count: Option<usize>,
}

impl Bodies {
    pub fn get(&self, id: ItemId) -> Option<Tokens> {
        self.listing.find(id)?.tokens(Part::Body)
    }
}

/// After an edit, each field that would be equal to the previous outline's is the very same `Arc`.
#[derive(Clone, Debug)]
pub struct Outline {
    pub library: Arc<Layer>,
    pub library_bodies: Arc<Bodies>,
    pub user: Arc<Layer>,
    pub user_bodies: Arc<Bodies>,
}
