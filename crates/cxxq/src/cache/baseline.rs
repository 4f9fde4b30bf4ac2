//! An earlier full check of a unit, from which that of a later version with the same trunk follows by checking only
//! the leaves that differ.
//!
//! A leaf is *pinned* if the unit's diagnostics may owe something to it: its declaration met a mistake or a cycle, or
//! a diagnostic points into it. While the pinned leaves stay and the new ones are clean, so do the diagnostics, each
//! at the same token.

use cxxq_outline::{ItemId, ItemParent};
use cxxq_sema::check::{self, Coverage, Ledger};
use cxxq_syntax::hir::Name;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::fingerprint::{Numbering, Survey};
use crate::analysis::{Analysis, outermost};
use crate::batch::Outcome;
use crate::diagnostic::{self, StoredDiagnostic, StoredLocation};
use crate::summary::Digest;
use crate::{Diagnostic, Location};

#[derive(Serialize, Deserialize)]
pub(super) struct Baseline {
    trunk: Digest,
    leaves: Vec<Digest>,
    /// In order.
    pinned: Vec<Digest>,
    /// A bound on what the whole unit needs.
    needs: usize,
    /// The checker's. Their locations serve only to name anchors.
    diagnostics: Vec<StoredDiagnostic>,
    /// The first and the last token at each location, by [`Numbering`]. That of a macro's invocation can have several.
    anchors: Vec<(StoredLocation, [usize; 2])>,
    /// The names that were not found. A declaration of a similar one would give their diagnostics a fix.
    missing: Vec<String>,
}

/// What a baseline is worth for the unit at hand.
pub(super) enum Verdict {
    /// Nothing was checked.
    Unrelated,
    /// The changed leaves were checked, and that does not settle it.
    Doubtful,
    Settled(Outcome),
}

impl Baseline {
    /// From the full check that found `diagnostics`. `None` if a check of some leaves could miss what a full one finds,
    /// or if there is a fix, which may rest on any declaration.
    pub fn of(
        analysis: &Analysis,
        coverage: Coverage,
        survey: &Survey,
        diagnostics: &[Diagnostic],
        ledger: &Ledger,
    ) -> Option<Self> {
        let before =
            preliminaries(analysis, coverage).filter(|_| !ledger.may_be_too_deep && !ledger.reads_positions)?;
        let diagnostics =
            diagnostics.strip_prefix(&before[..]).filter(|it| it.iter().all(|it| it.fixes().is_empty()))?;
        let stored = diagnostics.iter().map(StoredDiagnostic::of).collect::<Option<Vec<_>>>()?;
        let sites = if stored.is_empty() { &[][..] } else { &ledger.sites };
        let extents: Vec<_> = sites.iter().filter_map(|&site| analysis.map.extent(site)).collect();

        let roots: FxHashSet<_> = ledger.faulty.iter().chain(&ledger.cyclic).collect();
        let owned = survey.leaves.iter().filter(|leaf| roots.contains(&outermost(leaf.owner)));
        let pointed_into = extents.iter().flat_map(|&(first, last)| [first, last]).filter_map(|it| survey.leaf_at(it));
        let pinned: FxHashSet<_> = owned.chain(pointed_into).map(|leaf| leaf.digest).collect();

        let numbering = Numbering::new(analysis.unit, survey, &pinned);
        let anchor = |&(first, last): &(_, _)| {
            (StoredLocation::of(&analysis.unit.location_of(first, last)), [first, last].map(|it| numbering.number(it)))
        };
        let anchors: FxHashSet<_> = extents.iter().map(anchor).collect();
        Some(Self {
            trunk: survey.trunk,
            leaves: survey.digests().collect(),
            pinned: survey.digests().filter(|digest| pinned.contains(digest)).collect(),
            needs: ledger.needs,
            diagnostics: stored,
            anchors: anchors.into_iter().collect(),
            missing: diagnostics.iter().flat_map(Diagnostic::missing_names).map(String::from).collect(),
        })
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(StoredDiagnostic::is_error)
    }

    /// Checks what differs, in a database that has answered nothing yet. Once that settles it, this baseline stands
    /// for the new version.
    pub fn advance(&mut self, analysis: &Analysis, coverage: Coverage, survey: &Survey) -> Verdict {
        let Some((before, moved)) =
            self.moved(analysis, survey).and_then(|it| Some((preliminaries(analysis, coverage)?, it)))
        else {
            return Verdict::Unrelated;
        };
        let known: FxHashSet<_> = self.leaves.iter().collect();
        let changed: Vec<_> = survey.leaves.iter().filter(|leaf| !known.contains(&leaf.digest)).collect();
        let declared =
            changed.iter().filter_map(|leaf| analysis.outline.user.item(leaf.owner)).flat_map(|it| &it.entries);
        let mut names =
            declared.filter_map(|entry| if let Some(Name::Identifier(name)) = entry.name { Some(name) } else { None });
        if names.any(|name| self.missing.iter().any(|missing| cxxq_sema::is_similar(missing, name.as_str()))) {
            return Verdict::Unrelated;
        }
        let mut items: Vec<_> = changed.iter().map(|leaf| outermost(leaf.owner)).collect();
        items.dedup();
        let trusted = other_members(analysis, changed.iter().map(|leaf| leaf.owner));
        let (failures, ledger) = check::audited(analysis.db, || check::check_items(analysis.db, &items, &trusted));
        let needs = self.needs + ledger.needs;
        if !diagnostic::of_failures(analysis, &failures).is_empty()
            || !ledger.cyclic.is_empty()
            || ledger.may_be_too_deep
            || ledger.reads_positions
            || !Ledger::allows(needs)
        {
            return Verdict::Doubtful;
        }
        (self.leaves, self.needs) = (survey.digests().collect(), needs);
        let mut diagnostics = [before, moved].concat();
        diagnostics.dedup();
        let unit = &analysis.unit.preprocessed;
        Verdict::Settled(Outcome {
            diagnostics,
            is_reused: changed.iter().all(|leaf| unit.chunks[leaf.chunk].file != unit.main),
        })
    }

    /// Its diagnostics at their places in the unit at hand, if that has its trunk and its pinned leaves.
    fn moved(&self, analysis: &Analysis, survey: &Survey) -> Option<Vec<Diagnostic>> {
        let pinned: FxHashSet<_> = self.pinned.iter().copied().collect();
        if self.trunk != survey.trunk || survey.digests().filter(|it| pinned.contains(it)).ne(self.pinned.clone()) {
            return None;
        }
        let numbering = Numbering::new(analysis.unit, survey, &pinned);
        let mut places = FxHashMap::<_, Location>::default();
        for (stored, [first, last]) in &self.anchors {
            let location = analysis.unit.location_of(numbering.position(*first)?, numbering.position(*last)?);
            // Tokens that one macro made may now stand apart, and their diagnostics with them.
            (*places.entry(stored).or_insert_with(|| location.clone()) == location).then_some(())?;
        }
        self.diagnostics.iter().map(|it| it.restore(|stored| places.get(stored).cloned())).collect()
    }
}

/// The members of the classes around `changed` that neither are nor hold one of them.
fn other_members(analysis: &Analysis, changed: impl Iterator<Item = ItemId>) -> FxHashSet<ItemId> {
    let class_of = |item: &ItemId| if let ItemParent::Class(class) = item.parent { Some(class) } else { None };
    let paths: FxHashSet<_> = changed.flat_map(|item| std::iter::successors(Some(item), class_of)).collect();
    let classes: FxHashSet<_> = paths.iter().filter_map(class_of).collect();
    let members = classes.into_iter().filter_map(|class| analysis.outline.user.members(class));
    members.flat_map(|members| members.items()).map(|item| item.id).filter(|id| !paths.contains(id)).collect()
}

/// The diagnostics that come before the checker's. `None` if others, as the outline's, would stand among those.
fn preliminaries(analysis: &Analysis, coverage: Coverage) -> Option<Vec<Diagnostic>> {
    let mut diagnostics = diagnostic::of_preprocessing(analysis.unit);
    diagnostics.dedup();
    (diagnostic::of_checked(analysis, coverage, &[]) == diagnostics).then_some(diagnostics)
}
