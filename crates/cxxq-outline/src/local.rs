//! The outline of a declaration that stands inside a body, a lambda or a type.

use std::sync::Arc;

use cxxq_syntax::Token;
use cxxq_syntax::hir::Access;
use cxxq_syntax::lower::Placement;

use crate::listing::{Listing, Setting, Siblings, Written};
use crate::run::Source;
use crate::skim::{Braces, Declaration, Skimmer};
use crate::{Item, ItemFlags, ItemId, ItemParent, Members, Part, Site, Tokens};

/// A declaration inside a body, with everything nested in it. It compares by content.
#[derive(Debug)]
pub struct LocalOutline {
    /// It has one item.
    pub(crate) listing: Listing,
}

impl PartialEq for LocalOutline {
    fn eq(&self, other: &Self) -> bool {
        self.root().id == other.root().id && self.listing.written[0].source == other.listing.written[0].source
    }
}

impl LocalOutline {
    pub fn root(&self) -> &Arc<Item> {
        &self.listing.written[0].item
    }

    /// The root or one of its members, at any depth.
    pub fn item(&self, id: ItemId) -> Option<&Arc<Item>> {
        Some(&self.listing.find(id)?.item)
    }

    pub fn members(&self, id: ItemId) -> Option<&Arc<Members>> {
        Some(&self.listing.find(id)?.members()?.1)
    }

    pub fn body(&self, id: ItemId) -> Option<Tokens> {
        self.listing.find(id)?.tokens(Part::Body)
    }
}

/// Outlines `tokens`, which stand at `site`, as one declaration; its `;` may be missing.
pub fn local_item(site: Site, tokens: &[Token]) -> LocalOutline {
    let declaration = match tokens {
        [] => Declaration::default(),
        _ => Skimmer::new(tokens, Placement::Block, Braces::Trusted).declaration(0),
    };
    let source = Arc::new(Source { tokens: tokens.into(), packing: Box::default(), braces: Braces::Trusted });
    let mut siblings = Siblings::new(site.item.provenance, 1);
    let id = siblings.identify(ItemParent::Local(site), declaration.first_name(), declaration.head_hash);
    let setting = Setting { id, access: Access::Public, flags: ItemFlags::empty() };
    LocalOutline { listing: siblings.finish(vec![Arc::new(Written::new(&source, &declaration, setting, None))]) }
}
