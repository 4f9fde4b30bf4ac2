//! Compares what a unit means before and after some edits. A declaration is known by where it stands, not by its name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::spot::{Side, Spot, Spots};
use super::{Edits, Reading, Remark, RemarkKind};
use crate::{Diagnostic, Location, Occurrence, Role, Severity, Symbol};

/// What in the replaced text must keep its meaning too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rigour {
    /// Nothing in it, as for the edits of the library's users.
    Untouched,
    /// The calls that are not written, as for a rewritten cast.
    ImplicitCalls,
    /// Every name that was there, as for a rename.
    Everything,
}

/// Where a name is written, and the invocation that it comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    spot: Spot,
    invocation: Option<Spot>,
    is_implicit: bool,
}

pub(crate) struct Comparison<'a> {
    pub before: &'a Reading,
    pub after: &'a Reading,
    pub spots: Spots<'a>,
}

impl<'a> Comparison<'a> {
    pub fn new(edits: &'a Edits, before: &'a Reading, after: &'a Reading) -> Self {
        Self { before, after, spots: Spots::new(edits) }
    }

    fn place(&self, side: Side, occurrence: &Occurrence) -> Place {
        let (spot, is_implicit) = (self.spots.of(side, occurrence.location()), occurrence.role() == Role::Implicit);
        // An implicit call stands at the start of an expression, which moves if text is put in front of it.
        let spot = if is_implicit { self.spots.joined_to_edit(spot) } else { spot };
        Place { spot, invocation: occurrence.invocation().map(|it| self.spots.of(side, it)), is_implicit }
    }

    /// Where its name is written, and where the invocation stands that makes the name.
    fn declaration(&self, side: Side, symbol: &Symbol) -> [Option<Spot>; 2] {
        let expanded = symbol.id().declared_at().map(|(path, offset)| self.spots.at(side, path, offset));
        [symbol.location().map(|it| self.spots.of(side, it)), expanded]
    }

    fn is_same(&self, old: &Symbol, new: &Symbol, rigour: Rigour) -> bool {
        let [name, expanded] = self.declaration(Side::Before, old);
        // An edit may move or add the first declaration of what is known by its name.
        rigour == Rigour::Untouched && old.id().is_linked() && old == new
            || [name, expanded] == self.declaration(Side::After, new) && (name.is_some() || old.name() == new.name())
    }

    pub fn objections(&self, rigour: Rigour) -> Vec<Remark> {
        let mut all: Vec<_> = self.before.gaps.iter().take(1).map(Remark::of_gap).collect();
        all.extend(self.new_problems());
        let has_errors = !all.is_empty();
        // Where there is an error, the names around it are lost with it.
        all.extend(self.changed_names(rigour, !has_errors));
        all.extend(self.changed_overrides(rigour));
        all
    }

    fn new_problems(&self) -> Vec<Remark> {
        let key = |side, it: &'a Diagnostic| (self.spots.of(side, it.location()), it.code());
        let mut known = FxHashMap::<_, usize>::default();
        self.before.problems.iter().for_each(|it| *known.entry(key(Side::Before, it)).or_default() += 1);
        let is_new = |it: &&'a Diagnostic| {
            let left = known.entry(key(Side::After, it)).or_default();
            std::mem::replace(left, left.saturating_sub(1)) == 0
        };
        let remark = |it: &Diagnostic| {
            let (kind, what) = match it.severity() {
                Severity::Unsupported => (RemarkKind::NotAnalysed, "this could no longer be analysed"),
                _ => (RemarkKind::NewError, "this would be an error"),
            };
            let related = it.instantiated_from().iter().rev().chain(it.notes()).find_map(|note| note.location());
            Remark::new(kind, &self.spots.old_location(it.user_location()), format!("{what}: {}", it.message()))
                .see(related.map(|it| self.spots.old_location(it)).as_ref())
        };
        self.after.problems.iter().filter(is_new).map(remark).collect()
    }

    /// `with_lost` also reports the names that come to mean nothing.
    fn changed_names(&self, rigour: Rigour, with_lost: bool) -> Vec<Remark> {
        let mut places = FxHashMap::<Place, [Vec<&Occurrence>; 2]>::default();
        let mut read = [FxHashSet::default(), FxHashSet::default()];
        for (side, reading) in [(Side::Before, self.before), (Side::After, self.after)] {
            for occurrence in &reading.occurrences {
                let place = self.place(side, occurrence);
                read[side as usize].insert(place.spot.file);
                places.entry(place).or_default()[side as usize].push(occurrence);
            }
        }
        let mut remarks = Vec::new();
        for (Place { spot, invocation, is_implicit }, [old, new]) in places {
            let is_edited = spot.is_edited || invocation.is_some_and(|it| it.is_edited);
            let is_held = match rigour {
                Rigour::Untouched => false,
                Rigour::ImplicitCalls => is_implicit,
                Rigour::Everything => !old.is_empty(),
            };
            // An edit may add or remove an `#include`.
            let is_in_both = self.spots.is_in_edited_file(spot)
                || read.iter().all(|files| files.contains(&spot.file))
                || old.iter().chain(&new).any(|it| it.location().is_in_library());
            if is_edited && !is_held || !is_in_both {
                continue;
            }
            let is_same = |a: &Occurrence, b: &Occurrence| self.is_same(a.symbol(), b.symbol(), rigour);
            // A renamed function leaves its overload set.
            let mut kept =
                old.iter().copied().filter(|it| rigour != Rigour::Everything || it.role() != Role::Candidate);
            let lost = kept.find(|a| !new.iter().any(|b| is_same(a, b)));
            let gained = new.iter().copied().find(|b| !old.iter().any(|a| is_same(a, b)));
            remarks.extend(self.change(lost.filter(|_| with_lost || gained.is_some()), gained));
        }
        remarks
    }

    fn change(&self, lost: Option<&Occurrence>, gained: Option<&Occurrence>) -> Option<Remark> {
        let any = lost.or(gained)?;
        let location = lost.map_or_else(|| self.spots.old_location(any.location()), |it| it.location().clone());
        let (subject, verb) = match any.role() {
            Role::Implicit => ("this".into(), "call"),
            _ => (format!("'{}'", any.location().text().lines().next().unwrap_or_default()), "mean"),
        };
        let [old, new] = [lost, gained].map(|it| it.map(|it| it.symbol().described()));
        let (kind, message) = match (old, new) {
            (Some(old), Some(new)) if any.is_declaration() => {
                (RemarkKind::Collision, format!("the declaration of {old} would collide with {new}"))
            }
            (Some(old), Some(new)) if old == new => {
                (RemarkKind::ChangedMeaning, format!("{subject} would {verb} another {}", &new["the ".len()..]))
            }
            (Some(old), Some(new)) => (RemarkKind::ChangedMeaning, format!("{subject} would {verb} {new}, not {old}")),
            (Some(old), None) => (RemarkKind::ChangedMeaning, format!("{subject} would no longer {verb} {old}")),
            (None, new) => (RemarkKind::ChangedMeaning, format!("{subject} would come to {verb} {}", new?)),
        };
        let related = gained.and_then(|it| it.symbol().location()).map(|it| self.spots.old_location(it));
        Some(Remark::new(kind, &location, message).see(related.as_ref().or(lost.and_then(Occurrence::invocation))))
    }

    fn changed_overrides(&self, rigour: Rigour) -> Vec<Remark> {
        let pairs = |side, reading: &'a Reading| -> FxHashMap<_, _> {
            let key = |(own, base): &(Symbol, Symbol)| [own, base].map(|it| self.declaration(side, it));
            reading.overrides.iter().map(|pair| (key(pair), pair)).collect()
        };
        let (old, new) = (pairs(Side::Before, self.before), pairs(Side::After, self.after));
        let mut remarks = Vec::new();
        for (side, own, other, what) in [(Side::Before, &old, &new, "no longer"), (Side::After, &new, &old, "come to")]
        {
            let locate = |it: &Location| if side == Side::After { self.spots.old_location(it) } else { it.clone() };
            for ([[name, _], _], (function, base)) in own.iter().filter(|(key, _)| !other.contains_key(*key)) {
                let is_held = rigour == Rigour::Everything || name.is_some_and(|it| !it.is_edited);
                let Some(location) = function.location().filter(|_| is_held) else { continue };
                let message = format!("'{function}' would {what} override '{base}'");
                let remark = Remark::new(RemarkKind::ChangedMeaning, &locate(location), message);
                remarks.push(remark.see(base.location().map(locate).as_ref()));
            }
        }
        remarks
    }
}
