//! The uses of names in some items or in a whole unit: what each refers to, and in what role.

use std::sync::Arc;

use cxxq_outline::Provenance;
use cxxq_syntax::TokenKind;
use rustc_hash::FxHashSet;

use super::resolver::Resolver;
use super::{Entity, Meaning, Note, Sink};
use crate::check::{self, Coverage};
use crate::decl;
use crate::lookup::Found;
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    Definition,
    Declaration,
    Reference,
    /// One of the functions that the name finds, where nothing has chosen among them; or the primary template's member
    /// for a member of a dependent specialization.
    Candidate,
    /// A call that the code makes without naming the function.
    Implicit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Use {
    /// The tokens of the name; for an operator or an implicit call, one token.
    pub site: Site,
    pub entity: Entity,
    pub role: Role,
    /// What the nearest declaration around the name declares, local ones apart.
    pub container: Option<Entity>,
    /// The name in that very declaration.
    pub container_site: Option<Site>,
    /// It is assigned to, incremented or decremented.
    pub is_modified: bool,
    /// For a declaration that is an item, that item.
    pub item: Option<ItemId>,
}

impl Use {
    pub fn new(site: Site, entity: Entity, role: Role) -> Self {
        Self { site, entity, role, container: None, container_site: None, is_modified: false, item: None }
    }
}

/// The names in the user's items that `wanted` accepts, as they are written: one that depends on a template parameter
/// refers to nothing. In no order. Run it on a very large stack.
pub fn uses(db: &Db, wanted: &dyn Fn(ItemId) -> bool) -> Vec<Use> {
    Resolver::new(db).resolve(check::notes(db, wanted))
}

/// The names in all the user's items, with what each instantiation makes of them, and those by which the library's
/// templates reach the user's entities. Nothing may have been asked of `db` before.
pub fn uses_in_unit(db: &mut Db) -> Vec<Use> {
    let sink = Arc::new(Sink::default());
    db.sink = Some(sink.clone());
    check::check_unit(db, Coverage::User);
    db.sink = None;
    with_instantiations(db, &sink)
}

/// `sink` has taken the notes of the whole unit's check.
pub(super) fn with_instantiations(db: &Db, sink: &Sink) -> Vec<Use> {
    let mut notes = check::notes(db, &|_| true);
    // What a name means where it is written, it means in every instantiation, unless it is a function's.
    let settles = |note: &&Note| {
        let is_open = matches!(note.meaning, Meaning::Found(Found::Functions(_) | Found::Dependent { .. }));
        !is_open && !matches!(note.meaning, Meaning::Chosen(_) | Meaning::Modified)
    };
    let settled: FxHashSet<_> = notes.iter().filter(settles).map(Note::site).collect();
    notes.extend(
        sink.notes
            .lock()
            .drain()
            .filter(|it| matches!(it.meaning, Meaning::Chosen(_)) || !settled.contains(&it.site())),
    );
    let mut uses = Resolver::new(db).resolve(notes);
    let is_users = |site: Site| site.item.provenance == Provenance::User;
    uses.retain(|it| is_users(it.site) || it.entity.first_site(db).is_some_and(is_users));
    uses
}

/// Extends a site from the first token of a name to its last. A conversion function's type is left out.
pub fn whole_name(db: &Db, site: Site) -> Site {
    use TokenKind::*;
    let start = site.span.range().start;
    let tokens = decl::tokens(db, site.item, site.part).ok().and_then(|all| all.get(start..));
    let kinds: SmallVec<[TokenKind; 4]> = tokens.unwrap_or_default().iter().take(4).map(|it| it.kind).collect();
    let length = match kinds[..] {
        [OperatorKw, NewKw | DeleteKw, LBracket, RBracket] => 4,
        [OperatorKw, LParen | LBracket | GreaterJoined, ..] | [OperatorKw, String, Identifier, ..] => 3,
        [Tilde, Identifier, ..] | [OperatorKw, NewKw | DeleteKw | CoAwaitKw | String, ..] => 2,
        [OperatorKw, next, ..] if next.text().is_some_and(|it| !it.starts_with(char::is_alphabetic) && it != "::") => 2,
        _ => 1,
    };
    Site { span: Span::new(start, start + length), ..site }
}
