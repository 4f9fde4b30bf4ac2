//! A constant expression can use only the definitions that precede it. [expr.const], [class.mem.general]
//!
//! The other rules see a unit from its end, and so does a template's instantiation.

use cxxq_outline::{Item, ItemParent, Provenance};

use super::machine::Machine;
use crate::decl;
use crate::prelude::*;

/// The item of a namespace around it; `None` for the library's code and in a template.
fn outermost(db: &Db, mut id: ItemId) -> Option<&Item> {
    if id.provenance != Provenance::User {
        return None;
    }
    loop {
        let item = decl::item(db, id).ok()?;
        match id.parent {
            _ if item.flags.intersects(ItemFlags::TEMPLATE | ItemFlags::HAS_TEMPLATE_HEAD) => return None,
            ItemParent::Class(outer) | ItemParent::Local(Site { item: outer, .. }) => id = outer,
            ItemParent::Namespace(_) => return Some(item),
        }
    }
}

/// Whether it is a member declaration with no complete-class context in it.
fn sees_class_unfinished(db: &Db, id: ItemId) -> bool {
    let is_early = |item: &Item| {
        let is_variable =
            |entry| decl::pattern_scope(db, id).is_ok_and(|it| !decl::is_function(db, Decl::new(it, entry)));
        let mut declarators = item.entries.iter().filter(|entry| entry.kind == EntryKind::Declarator);
        declarators.all(|entry| item.flags.contains(ItemFlags::STATIC) && is_variable(entry))
    };
    matches!(id.parent, ItemParent::Class(_)) && !decl::is_local(id) && decl::item(db, id).is_ok_and(is_early)
}

impl Machine<'_> {
    /// Whether the definition at that place comes too late for the expression that the evaluation began with.
    pub fn is_defined_later(&self, (definition, part): (ItemId, Part)) -> bool {
        let Some(origin) = self.origin.filter(|_| !decl::is_local(definition)) else { return false };
        let (Some(there), Some(here)) = (outermost(self.db, definition), outermost(self.db, origin)) else {
            return false;
        };
        let is_member_body = part == Part::Body && matches!(definition.parent, ItemParent::Class(_));
        decl::precedes(self.db, here.id, there.id)
            || there.id == here.id && is_member_body && sees_class_unfinished(self.db, origin)
    }

    pub fn is_initialized_later(&self, variable: Variable) -> bool {
        let is_late = |definition: &Variable| self.is_defined_later((definition.decl.item, Part::Head));
        variable.decl.item.provenance == Provenance::User
            && matches!(decl::variable_definition(self.db, variable), Ok(Some(definition)) if *definition != variable && is_late(definition))
    }
}
