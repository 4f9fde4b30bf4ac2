//! Items together with the tokens that they were made from. Bodies, source maps and the members of classes are read
//! from here; the user's layer is not, as it must not change when a body does.

use std::hash::BuildHasher;
use std::sync::{Arc, OnceLock};

use cxxq_preprocess::PackChange;
use cxxq_syntax::Span;
use cxxq_syntax::hir::{Access, Name};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::run::Source;
use crate::skim::{ClassHead, Declaration, Piece, Shape, Skimmer};
use crate::{Entry, Item, ItemFlags, ItemId, ItemKey, ItemParent, Layer, Members, Part, Provenance, Tokens};

/// The index of each item among its siblings.
pub(crate) type Indices = FxHashMap<ItemId, u32>;

/// The items of one layer, class or local declaration.
#[derive(Clone, Debug, Default)]
pub(crate) struct Listing {
    pub written: Vec<Arc<Written>>,
    pub indices: Arc<Indices>,
}

#[derive(Debug)]
pub(crate) struct Written {
    pub item: Arc<Item>,
    pub source: Arc<Source>,
    pub shape: Shape,
    class: Option<Arc<Class>>,
}

#[derive(Debug)]
struct Class {
    head: ClassHead,
    outlined: OnceLock<(Listing, Arc<Members>)>,
}

impl Listing {
    pub fn get(&self, id: ItemId) -> Option<&Written> {
        Some(self.written.get(*self.indices.get(&id)? as usize)?)
    }

    /// One of the items, or a member of one at any depth.
    pub fn find(&self, id: ItemId) -> Option<&Written> {
        match id.parent {
            ItemParent::Class(class) => self.find(class)?.members()?.0.get(id),
            ItemParent::Namespace(_) | ItemParent::Local(_) => self.get(id),
        }
    }

    pub fn items(&self) -> Vec<Arc<Item>> {
        self.written.iter().map(|written| written.item.clone()).collect()
    }
}

/// Gives identities to the items of one listing, in order.
pub(crate) struct Siblings {
    provenance: Provenance,
    indices: Indices,
    /// For an item whose head is repeated, how often that has happened.
    repeats: FxHashMap<ItemId, u64>,
}

impl Siblings {
    pub fn new(provenance: Provenance, count: usize) -> Self {
        Self {
            provenance,
            indices: Indices::with_capacity_and_hasher(count, FxBuildHasher),
            repeats: Default::default(),
        }
    }

    pub fn identify(&mut self, parent: ItemParent, name: Option<Name>, head_hash: u64) -> ItemId {
        let key = ItemKey { parent, name, disambiguator: head_hash, provenance: self.provenance };
        let first = ItemId::intern(key.clone());
        let mut id = first;
        while self.indices.contains_key(&id) {
            let repeats = self.repeats.entry(first).or_default();
            *repeats += 1;
            id = ItemId::intern(ItemKey { disambiguator: FxBuildHasher.hash_one((head_hash, *repeats)), ..key });
        }
        self.indices.insert(id, self.indices.len() as u32);
        id
    }

    /// Takes the identity that an item got in another listing, unless an earlier sibling has it.
    pub fn claim(&mut self, id: ItemId) -> bool {
        let index = self.indices.len() as u32;
        *self.indices.entry(id).or_insert(index) == index
    }

    pub fn finish(self, written: Vec<Arc<Written>>) -> Listing {
        Listing { written, indices: Arc::new(self.indices) }
    }
}

/// What an item gets from its surroundings.
#[derive(Clone, Copy)]
pub(crate) struct Setting {
    pub id: ItemId,
    pub access: Access,
    pub flags: ItemFlags,
}

impl Written {
    /// Its item is `previous` itself if that is equal.
    pub fn new(
        source: &Arc<Source>,
        declaration: &Declaration,
        setting: Setting,
        previous: Option<&Arc<Item>>,
    ) -> Self {
        let Setting { id, access, flags } = setting;
        let (shape, flags) = (declaration.shape, declaration.flags | flags);
        let entries = declaration.names.iter().map(|declared| Entry {
            item: id,
            name: declared.name,
            kind: declared.kind,
            slot: declared.slot,
            at: shape.index_in_head(declared.at),
            flags,
            access,
        });
        let in_head =
            |span: Span| Span { start: shape.index_in_head(span.start.0), end: shape.index_in_head(span.end.0) };
        let mut item = Item {
            id,
            flags,
            access,
            head: shape.head(&source.tokens),
            qualifier: declaration.qualifier.map(in_head),
            pack: PackChange::in_force(&source.packing, shape.start as usize),
            entries: entries.collect(),
        };
        let item = previous.filter(|previous| ***previous == item).cloned().unwrap_or_else(|| {
            if id.provenance == Provenance::User {
                // The item may outlive many versions of its file, and must not keep this one alive.
                item.head.detach();
            }
            Arc::new(item)
        });
        let class = declaration.class.clone().map(|head| Arc::new(Class { head, outlined: OnceLock::new() }));
        Self { item, source: source.clone(), shape, class }
    }

    /// The same item, in a source that holds it alone, after its body or its members have gained `growth` tokens.
    pub fn with_source(&self, source: Source, growth: isize) -> Self {
        let class = self.class.as_ref().map(|it| Arc::new(Class { head: it.head.clone(), outlined: OnceLock::new() }));
        Self { item: self.item.clone(), source: Arc::new(source), shape: self.shape.grown(growth as i32), class }
    }

    pub fn tokens(&self, part: Part) -> Option<Tokens> {
        match part {
            Part::Head => Some(self.item.head.clone()),
            Part::Body => self.has_body().then(|| self.shape.body(&self.source.tokens)),
        }
    }

    pub fn has_body(&self) -> bool {
        self.item.flags.contains(ItemFlags::HAS_FUNCTION_BODY)
    }

    /// The members of the class that it defines, which are outlined at the first call.
    pub fn members(&self) -> Option<&(Listing, Arc<Members>)> {
        self.members_after(None)
    }

    /// The same, if they have been outlined.
    pub fn outlined_members(&self) -> Option<&Listing> {
        Some(&self.class.as_ref()?.outlined.get()?.0)
    }

    /// Like `members`. If they are outlined now, they share what they can with those in `previous`.
    pub fn members_after(&self, previous: Option<&Layer>) -> Option<&(Listing, Arc<Members>)> {
        let (class, span) = (self.class.as_ref()?, self.shape.members?);
        let previous = || previous?.members(self.item.id);
        Some(class.outlined.get_or_init(|| self.outline_members(&class.head, span, previous())))
    }

    /// Takes over the members of `earlier`, if it was made from the very same tokens and they are still `current`.
    pub fn adopt_members(&mut self, earlier: &Written, current: &Arc<Members>) {
        let is_current = |class: &Arc<Class>| class.outlined.get().is_some_and(|it| Arc::ptr_eq(&it.1, current));
        if Arc::ptr_eq(&self.source, &earlier.source)
            && self.shape == earlier.shape
            && earlier.class.as_ref().is_some_and(is_current)
        {
            self.class = earlier.class.clone();
        }
    }

    /// [class.mem]
    fn outline_members(
        &self,
        head: &ClassHead,
        span: Span,
        previous: Option<&Arc<Members>>,
    ) -> (Listing, Arc<Members>) {
        let (range, class) = (span.range(), self.item.id);
        let mut skimmer =
            Skimmer::of_members(&self.source.tokens[..range.end], head, self.source.braces, class.nesting() + 1);
        let (mut at, mut access, mut declarations) = (range.start, head.default_access, Vec::new());
        while at < range.end {
            let (piece, end) = skimmer.piece(at);
            match piece {
                Piece::Declaration(declaration) => declarations.push((declaration, access)),
                Piece::Label(label) => access = label,
                Piece::Boundary(_) | Piece::Semicolon => {}
            }
            at = end;
        }

        let mut siblings = Siblings::new(class.provenance, declarations.len());
        let written = declarations.iter().map(|&(ref declaration, access)| {
            let id = siblings.identify(ItemParent::Class(class), declaration.first_name(), declaration.head_hash);
            let (setting, item) =
                (Setting { id, access, flags: ItemFlags::empty() }, previous.and_then(|it| it.item(id)));
            Arc::new(Written::new(&self.source, declaration, setting, item))
        });
        let written = written.collect();
        let listing = siblings.finish(written);
        let members = previous.filter(|members| listing.has_items(members.items())).cloned();
        let members = members.unwrap_or_else(|| Arc::new(Members::new(&listing, declarations.iter().map(|it| &it.0))));
        (listing, members)
    }
}

impl Listing {
    /// Whether its items are these very ones.
    pub fn has_items(&self, items: &[Arc<Item>]) -> bool {
        self.written.len() == items.len()
            && self.written.iter().zip(items).all(|(it, item)| Arc::ptr_eq(&it.item, item))
    }
}
