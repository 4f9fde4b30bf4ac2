//! Everything about a unit that an edit could change unnoticed: besides its names, how each cast reads and which
//! functions override which, in every instantiation.

use std::sync::Arc;

use cxxq_outline::Provenance;
use hir::CastKind;
use rustc_hash::FxHashSet;

use super::{Entity, Meaning, Sink, Use, uses};
use crate::check::{self, Coverage};
use crate::class;
use crate::lookup::Found;
use crate::prelude::*;

pub struct Survey {
    /// As [`uses_in_unit`](super::uses_in_unit) has them.
    pub uses: Vec<Use>,
    pub failures: Vec<Failure>,
    /// In no order.
    pub casts: Vec<CastUse>,
    /// Each of the user's member functions with each function that it overrides. Destructors are left out.
    pub overrides: Vec<(Entity, Entity)>,
}

/// A cast in the user's code, as it is written or in one instantiation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CastUse {
    pub site: Site,
    pub operand: Site,
    pub kind: CastKind,
    pub from: Type,
    pub to: Type,
    /// `None` while it depends on a template parameter.
    pub reading: Option<CastReading>,
}

/// Nothing may have been asked of `db` before. Run it on a very large stack.
pub fn survey(db: &mut Db) -> Survey {
    let sink = Arc::new(Sink::default());
    db.sink = Some(sink.clone());
    let failures = check::check_unit(db, Coverage::User);
    db.sink = None;
    let mut classes: Vec<_> = sink.notes.lock().iter().filter_map(|note| class_of(note.meaning)).collect();
    let (casts, uses) = (sink.casts.lock().drain().collect(), uses::with_instantiations(db, &sink));
    classes.extend(uses.iter().filter_map(|it| match it.entity {
        Entity::Function(function) if it.item.is_some() => function.class(),
        _ => None,
    }));
    Survey { uses, failures, casts, overrides: overrides(db, classes) }
}

fn class_of(meaning: Meaning) -> Option<Class> {
    match meaning {
        Meaning::Specialized(class) | Meaning::Found(Found::Injected(class)) => Some(class),
        Meaning::Found(Found::Tag(ty)) => ty.class(),
        Meaning::Chosen(function) => function.class(),
        _ => None,
    }
}

/// Those of these classes and of their bases.
fn overrides(db: &Db, mut pending: Vec<Class>) -> Vec<(Entity, Entity)> {
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    while let Some(class) = pending.pop() {
        let is_users = || Entity::Class(class).first_site(db).is_some_and(|it| it.item.provenance == Provenance::User);
        if !seen.insert(class) || !is_users() {
            continue;
        }
        let bases = class::bases(db, class).unwrap_or_default();
        pending.extend(bases.iter().map(|base| base.class));
        for member in if bases.is_empty() { Vec::new() } else { Entity::Class(class).members(db) } {
            if matches!(member, Entity::Function(it) if !matches!(it.name(), Name::Constructor | Name::Destructor)) {
                found.extend(member.overridden(db).into_iter().map(|base| (member, base)));
            }
        }
    }
    found
}

impl Checker<'_> {
    /// `cast` is what a cast of the operand, which is written at `written` and has the type `from`, came to.
    pub(crate) fn note_cast(&self, kind: CastKind, (written, from): (Span, Type), to: Type, cast: &Expr) {
        if let Some(sink) = self.db.sink.as_ref().filter(|_| self.in_user_code())
            && let (Some(site), Some(operand)) = (self.site(cast.span), self.site(written))
        {
            let reading = if let ExprKind::Cast(reading, _) = cast.kind { Some(reading) } else { None };
            sink.casts.lock().insert(CastUse { site, operand, kind, from, to, reading });
        }
    }
}
