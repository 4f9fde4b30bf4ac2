//! The outline of a whole unit, in layers that change at different rates.

use std::sync::Arc;

use cxxq_base::Symbol;
use cxxq_syntax::Token;
use cxxq_syntax::hir::Name;

use crate::{Entry, Item, ItemId, Members, Namespace, Site, Tokens};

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

/// The namespace-scope items of one provenance, with their members.
#[derive(Debug, Default)]
pub struct Layer {}

impl Layer {
    /// In order.
    pub fn entries(&self, _key: IndexKey) -> &[Entry] {
        todo!()
    }

    /// Every key that has entries, in no order.
    pub fn keys(&self) -> impl Iterator<Item = IndexKey> {
        std::iter::empty()
    }

    /// Every namespace-scope item, in order.
    pub fn items(&self) -> &[Arc<Item>] {
        todo!()
    }

    /// An item that no local item contains.
    pub fn item(&self, _id: ItemId) -> Option<&Arc<Item>> {
        todo!()
    }

    /// The members of the class that the item defines. A library class is outlined at the first call.
    pub fn members(&self, _id: ItemId) -> Option<&Arc<Members>> {
        todo!()
    }
}

/// The function bodies of one layer's items.
#[derive(Debug, Default)]
pub struct Bodies {}

impl Bodies {
    pub fn get(&self, _id: ItemId) -> Option<Tokens> {
        todo!()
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

/// A declaration inside a body, with everything nested in it. It compares by content.
#[derive(Debug, PartialEq)]
pub struct LocalOutline {}

impl LocalOutline {
    pub fn root(&self) -> &Arc<Item> {
        todo!()
    }

    /// The root or one of its members, at any depth.
    pub fn item(&self, _id: ItemId) -> Option<&Arc<Item>> {
        todo!()
    }

    pub fn members(&self, _id: ItemId) -> Option<&Arc<Members>> {
        todo!()
    }

    pub fn body(&self, _id: ItemId) -> Option<Tokens> {
        todo!()
    }
}

/// Outlines `tokens`, which stand at `site`, as one declaration; its `;` may be missing.
pub fn local_item(_site: Site, _tokens: &[Token]) -> LocalOutline {
    todo!()
}
