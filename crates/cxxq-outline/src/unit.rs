//! Builds the outline of a unit, sharing what it can with the previous one and with other units.

use std::sync::{Arc, OnceLock};

use cxxq_preprocess::Chunk;
use cxxq_syntax::hir::{Access, Name};
use smallvec::smallvec;

use crate::cache::Library;
use crate::layer::{Classes, Index};
use crate::listing::{Listing, Setting, Siblings, Written};
use crate::namespaces::{Block, Blocks, Content, Stretch, Stretches};
use crate::run::{self, SharedItem, Source};
use crate::skim::{Declaration, Declared, Language, Shape};
use crate::source_map::Placed;
use crate::{
    Bodies, Cache, EntryKind, Item, ItemFlags, ItemId, ItemParent, Layer, Members, Order, Outline, OutlineErrorKind,
    Part, Provenance, Slot, SourceMap, order,
};

/// The members of a user's class inside more classes than this are not outlined. [implimits]
const MAX_CLASS_NESTING: usize = 256;

/// Outlines the unit that consists of `chunks`. `previous` is the outline of the same unit before an edit.
pub fn outline(chunks: &[Arc<Chunk>], previous: Option<&Outline>, cache: &Cache) -> (Outline, SourceMap) {
    let Blocks { library: library_stretches, user: user_stretches, mut errors, definitions, .. } =
        Blocks::of(&run::runs(chunks, cache));
    let is_same = |layer: &Layer| layer.is_library_of(&library_stretches.all);
    let (library, library_bodies) = match previous.filter(|previous| is_same(&previous.library)) {
        Some(previous) => (previous.library.clone(), previous.library_bodies.clone()),
        None => cache.library(is_same, || library(&library_stretches.all)),
    };

    let namespaces = namespace_declarations(&user_stretches.all);
    let declarations = declarations(&user_stretches.all, &namespaces);
    let listing = Arc::new(match previous {
        Some(previous) => listing_after(previous, &declarations),
        None => shared_listing(Provenance::User, &declarations),
    });
    let orders = user_orders(&user_stretches, &listing, previous);
    let mut contents = Contents::default();
    for (index, written) in listing.written.iter().enumerate() {
        contents.add(written, index, 0, previous.map(|previous| &*previous.user));
    }
    let is_kept = |layer: &&Arc<Layer>| layer.orders() == orders && contents.has_declarations_of(&listing, layer);
    let user = previous.map(|previous| &previous.user).filter(is_kept).cloned();
    let user = user.unwrap_or_else(|| Arc::new(contents.layer(&listing, &declarations, orders)));
    let user_bodies = previous.map(|previous| &previous.user_bodies).filter(|bodies| contents.has_bodies_of(bodies));
    let new_bodies = || Arc::new(Bodies { listing: listing.clone(), count: Some(contents.functions.len()) });
    let user_bodies = user_bodies.cloned().unwrap_or_else(new_bodies);

    let user_places = Placed { listing: listing.clone(), stretches: user_stretches.places };
    let too_deep = contents.too_deep.iter().filter_map(|it| user_places.place(it.item.id, Part::Head, 0));
    errors.extend(too_deep.map(|place| (place, OutlineErrorKind::NestedTooDeeply)));
    let library_places = Placed { listing: library_bodies.listing.clone(), stretches: library_stretches.places };
    (
        Outline { library, library_bodies, user, user_bodies },
        SourceMap::new(chunks, library_places, user_places, errors, definitions),
    )
}

/// A namespace-scope declaration, with its surroundings.
struct InBlock<'a> {
    declaration: &'a Declaration,
    source: &'a Arc<Source>,
    block: Block,
    /// `None` for a namespace.
    shared: Option<&'a SharedItem>,
}

impl InBlock<'_> {
    fn identify(&self, siblings: &mut Siblings) -> ItemId {
        let parent = ItemParent::Namespace(self.block.namespace);
        siblings.identify(parent, self.declaration.first_name(), self.declaration.head_hash)
    }

    fn written(&self, id: ItemId, previous: Option<&Arc<Item>>) -> Written {
        let is_c = self.declaration.language.map_or(self.block.has_c_linkage, |language| language == Language::C);
        let flags = if is_c { ItemFlags::C_LINKAGE } else { ItemFlags::empty() };
        Written::new(self.source, self.declaration, Setting { id, access: Access::Public, flags }, previous)
    }

    /// The item that another unit has made of it, with the members that it has outlined, or else a new one.
    fn shared_written(&self, siblings: &mut Siblings, provenance: Provenance) -> Arc<Written> {
        if let Some((block, written)) = self.shared.and_then(OnceLock::get)
            && (*block, written.item.id.provenance) == (self.block, provenance)
            && siblings.claim(written.item.id)
        {
            return written.clone();
        }
        let written = Arc::new(self.written(self.identify(siblings), None));
        // The identity of a repeated head depends on the rest of the unit.
        if let Some(shared) = self.shared.filter(|_| written.item.id.disambiguator == self.declaration.head_hash) {
            shared.get_or_init(|| (self.block, written.clone()));
        }
        written
    }
}

/// A declaration with an empty head for each namespace that the stretches introduce.
fn namespace_declarations(stretches: &[Stretch]) -> Vec<Declaration> {
    let declaration = |stretch: &Stretch| {
        let Content::Namespace(namespace, at) = stretch.content else { return None };
        let name = Declared {
            name: namespace.name.map(Name::Identifier),
            kind: EntryKind::Namespace(namespace),
            slot: Slot(0),
            at: at as u32,
            is_qualified: false,
            is_specialization: false,
        };
        Some(Declaration { shape: Shape::of_namespace(at), names: smallvec![name], ..Declaration::default() })
    };
    stretches.iter().filter_map(declaration).collect()
}

fn declarations<'a>(stretches: &'a [Stretch], namespaces: &'a [Declaration]) -> Vec<InBlock<'a>> {
    let (mut all, mut namespaces) = (Vec::new(), namespaces.iter());
    for Stretch { run, block, content } in stretches {
        let in_block = |declaration, shared| InBlock { declaration, source: &run.source, block: *block, shared };
        match content {
            Content::Declarations(range) => {
                let pairs = run.declarations[range.clone()].iter().zip(&run.shared_items()[range.clone()]);
                all.extend(pairs.map(|(declaration, shared)| in_block(declaration, Some(shared))));
            }
            Content::Namespace(..) => all.extend(namespaces.next().map(|declaration| in_block(declaration, None))),
        }
    }
    all
}

fn index(listing: &Listing, declarations: &[InBlock<'_>], orders: &[Order]) -> Index {
    let mut index = Index::with_capacity(declarations.len());
    for ((written, it), &order) in listing.written.iter().zip(declarations).zip(orders) {
        for (entry, declared) in written.item.entries.iter().zip(&it.declaration.names) {
            index.add(it.block.namespace, entry, declared, order);
        }
    }
    index
}

fn library(stretches: &[Stretch]) -> Library {
    let namespaces = namespace_declarations(stretches);
    let declarations = declarations(stretches, &namespaces);
    let listing = Arc::new(shared_listing(Provenance::Library, &declarations));
    let orders: Vec<_> = (0..declarations.len()).map(order::of_library_item).collect();
    let index = index(&listing, &declarations, &orders);
    let layer =
        Layer::new(&listing, orders, index, Classes::Lazy { listing: listing.clone(), stretches: stretches.to_vec() });
    (Arc::new(layer), Arc::new(Bodies { listing, count: None }))
}

fn shared_listing(provenance: Provenance, declarations: &[InBlock<'_>]) -> Listing {
    let mut siblings = Siblings::new(provenance, declarations.len());
    let written = declarations.iter().map(|it| it.shared_written(&mut siblings, provenance)).collect();
    siblings.finish(written)
}

/// The user's items after an edit. Those that are equal to earlier ones are those very ones.
fn listing_after(previous: &Outline, declarations: &[InBlock<'_>]) -> Listing {
    let mut siblings = Siblings::new(Provenance::User, declarations.len());
    let written = declarations.iter().map(|it| {
        let id = it.identify(&mut siblings);
        let mut written = it.written(id, previous.user.item(id));
        if it.declaration.class.is_some()
            && let (Some(earlier), Some(members)) = (previous.user_bodies.listing.get(id), previous.user.members(id))
        {
            written.adopt_members(earlier, members);
        }
        Arc::new(written)
    });
    let written = written.collect();
    siblings.finish(written)
}

/// Places the user's items in the gaps between the library's.
fn user_orders(stretches: &Stretches, listing: &Listing, previous: Option<&Outline>) -> Vec<Order> {
    let old: Vec<_> = listing.written.iter().map(|it| previous?.user.order(it.item.id)).collect();
    let mut orders = Vec::with_capacity(old.len());
    let mut gaps = stretches.places.chunk_by(|a, b| a.library_items_before == b.library_items_before).peekable();
    while let Some(gap) = gaps.next() {
        let end = gaps.peek().map_or(old.len(), |next| next[0].first_item);
        orders.extend(order::assign(gap[0].library_items_before, &old[gap[0].first_item..end]));
    }
    orders
}

/// What the user's items contain, at every depth.
#[derive(Default)]
pub(crate) struct Contents<'a> {
    /// Each class with the index of the namespace-scope item that contains or is it.
    classes: Vec<(ItemId, &'a Arc<Members>, usize)>,
    functions: Vec<&'a Written>,
    too_deep: Vec<&'a Written>,
}

impl<'a> Contents<'a> {
    fn add(&mut self, written: &'a Written, outermost: usize, depth: usize, previous: Option<&Layer>) {
        if written.has_body() {
            self.functions.push(written);
        }
        if depth == MAX_CLASS_NESTING && written.shape.members.is_some() {
            self.too_deep.push(written);
        } else if let Some((listing, members)) = written.members_after(previous) {
            self.classes.push((written.item.id, members, outermost));
            listing.written.iter().for_each(|member| self.add(member, outermost, depth + 1, previous));
        }
    }

    /// Outlines the members of a namespace-scope item, and tells whether at every depth they are those in `layer`.
    pub fn has_members_of(written: &'a Written, layer: &Layer) -> bool {
        let mut contents = Self::default();
        contents.add(written, 0, 0, Some(layer));
        contents.too_deep.is_empty() && contents.has_classes_of(layer)
    }

    fn has_classes_of(&self, layer: &Layer) -> bool {
        self.classes.iter().all(|&(id, members, _)| layer.members(id).is_some_and(|it| Arc::ptr_eq(it, members)))
    }

    fn has_declarations_of(&self, listing: &Listing, layer: &Layer) -> bool {
        listing.has_items(layer.items()) && self.has_classes_of(layer)
    }

    fn has_bodies_of(&self, bodies: &Bodies) -> bool {
        Some(self.functions.len()) == bodies.count
            && self.functions.iter().all(|written| written.tokens(Part::Body) == bodies.get(written.item.id))
    }

    fn layer(&self, listing: &Listing, declarations: &[InBlock<'_>], orders: Vec<Order>) -> Layer {
        let mut index = index(listing, declarations, &orders);
        for &(_, members, outermost) in &self.classes {
            let entries = members.items().iter().flat_map(|item| &item.entries);
            for mention in entries.filter(|entry| entry.kind == EntryKind::ClassMention) {
                index.add_member_mention(declarations[outermost].block.namespace, mention, orders[outermost]);
            }
        }
        let classes = self.classes.iter().map(|&(id, members, _)| (id, members.clone())).collect();
        Layer::new(listing, orders, index, Classes::Outlined(classes))
    }
}
