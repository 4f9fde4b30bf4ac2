//! Follows the needs of the covered declarations until none is left, and gathers what each check reported.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::Instant;

use rustc_hash::FxHashSet;

use super::Ledger;
use super::need::{is_derived, is_instantiated, is_written, place_of};
use super::retained::Event;
use crate::decl;
use crate::diagnostics::{GeneralProblem, Link, Problem};
use crate::index::Note;
use crate::prelude::*;
use crate::template::TemplateProblem;

/// The most things that one unit may need.
pub(super) const NEED_LIMIT: usize = 500_000;

/// Which declarations are checked whether or not anything uses them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    User,
    /// The library's too.
    Everything,
}

/// Why something is being checked.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub link: Link,
    /// The index of the step that needed it. `None` for what is checked for its own sake.
    pub parent: Option<usize>,
    depth: u32,
}

/// How far a walk goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// No instantiation is followed.
    Written,
    Instantiations,
}

impl Reach {
    pub fn follows(self, Link { need, site }: Link) -> bool {
        is_written(need, site) || self == Self::Instantiations && is_derived(need)
    }
}

/// What a walk notes about the code as it is written.
#[derive(Default)]
struct Gathered {
    expressions: Vec<(ItemId, Part, Expr)>,
    notes: Vec<Note>,
}

pub(super) struct Walk<'db> {
    pub db: &'db Db,
    pub steps: Vec<Step>,
    pending: VecDeque<usize>,
    /// A step of the current root has passed a limit on instantiation.
    has_run_away: bool,
    seen: FxHashSet<Need>,
    pub diagnostics: Vec<Failure>,
    /// When set, what a step would do in any walk is listed here instead.
    pub events: Option<Vec<Event>>,
    pub reach: Reach,
    /// Which members of a class are checked.
    pub is_wanted: &'db dyn Fn(ItemId) -> bool,
    gathered: Option<Gathered>,
}

/// The failures of all that is covered, before those that depend on each other are settled.
pub(super) fn check_covered(db: &Db, coverage: Coverage, reach: Reach) -> Vec<Failure> {
    if !db.takes_edits() || db.ledger.borrow().is_some() {
        return distinct(Walk::new(db, reach).run(roots(db, coverage)).diagnostics);
    }
    let failures = db.memory.retained.borrow_mut().failures(db, coverage, reach);
    if reach == Reach::Instantiations {
        db.memory.first_size.get_or_init(|| db.size());
    }
    distinct(failures)
}

pub(super) fn roots(db: &Db, coverage: Coverage) -> impl Iterator<Item = ItemId> {
    let library = if coverage == Coverage::Everything { db.library().items() } else { &[] };
    library.iter().chain(db.user_layer().items()).map(|item| item.id)
}

/// Like [`check_unit`](super::check_unit), for these namespace-scope items alone, with their members and all that they
/// instantiate. The members in `trusted` are left out.
pub fn check_items(db: &Db, items: &[ItemId], trusted: &FxHashSet<ItemId>) -> Vec<Failure> {
    let walk = Walk { is_wanted: &|id| !trusted.contains(&id), ..Walk::new(db, Reach::Instantiations) };
    distinct(walk.run(items.iter().copied()).diagnostics)
}

/// The failures of the user's code, outside instantiations.
pub fn check_written(db: &Db) -> Vec<Failure> {
    check_covered(db, Coverage::User, Reach::Written)
}

/// The same for one namespace-scope item, and its members that are not `trusted`.
pub(crate) fn check_written_item(db: &Db, item: ItemId, trusted: &FxHashSet<ItemId>) -> Vec<Failure> {
    let walk = Walk { is_wanted: &|id| !trusted.contains(&id), ..Walk::new(db, Reach::Written) };
    distinct(walk.run([item].into_iter()).diagnostics)
}

fn distinct(mut failures: Vec<Failure>) -> Vec<Failure> {
    // A failure reaches everything that uses the faulty declaration. It is one mistake for each use in the covered
    // code that instantiates it, but none if the declaration has it by itself.
    let innermost =
        |failure: &Failure| failure.chain.first().map(|link| link.need).filter(|need| need.is_instantiation());
    failures.sort_by_key(|failure| innermost(failure).is_some());
    #[expect(clippy::mutable_key_type, reason = "a type hashes by its address, not by what it caches")]
    let mut seen = FxHashSet::default();
    failures.retain(|failure| {
        let key = |need| (failure.site, failure.problem.clone(), need);
        !failure.is_silent() && !seen.contains(&key(None)) && seen.insert(key(innermost(failure)))
    });
    failures
}

/// The checked expressions of the user's items that `wanted` accepts, outside instantiations. Trees overlap: every
/// written expression is listed as it was checked, and so is each full-expression after its conversions.
pub fn expressions(db: &Db, wanted: &dyn Fn(ItemId) -> bool) -> Vec<(ItemId, Part, Expr)> {
    gather(db, wanted).expressions
}

/// What the names in those items mean, outside instantiations.
pub(crate) fn notes(db: &Db, wanted: &dyn Fn(ItemId) -> bool) -> Vec<Note> {
    gather(db, wanted).notes
}

fn gather(db: &Db, is_wanted: &dyn Fn(ItemId) -> bool) -> Gathered {
    let coverage = if db.indexes_library() { Coverage::Everything } else { Coverage::User };
    let walk = Walk { is_wanted, gathered: Some(Gathered::default()), ..Walk::new(db, Reach::Written) };
    walk.run(roots(db, coverage).filter(|&id| is_wanted(id))).gathered.unwrap_or_default()
}

impl<'db> Walk<'db> {
    pub fn new(db: &'db Db, reach: Reach) -> Self {
        let (steps, pending, seen, diagnostics) = Default::default();
        Self {
            db,
            steps,
            pending,
            has_run_away: false,
            seen,
            diagnostics,
            events: None,
            reach,
            is_wanted: &|_| true,
            gathered: None,
        }
    }

    fn run(mut self, roots: impl Iterator<Item = ItemId>) -> Self {
        let db = self.db;
        for id in roots {
            Ledger::note(db, |ledger| ledger.begin(id));
            let start = Instant::now();
            self.take_step(id, None);
            while let Some(step) = self.next_step() {
                self.take_step(id, Some(step));
            }
            let cost = Some((id, start.elapsed())).filter(|(_, time)| time.as_millis() > 0 && !db.takes_edits());
            db.memory.costs.borrow_mut().extend(cost);
        }
        Ledger::note(db, |ledger| ledger.needs += self.steps.len());
        self
    }

    /// `None` ends the current root. After a runaway its instantiations are left out, as each would run away again.
    pub fn next_step(&mut self) -> Option<usize> {
        let next =
            std::iter::from_fn(|| self.pending.pop_front()).find(|&it| !self.has_run_away || self.steps[it].depth == 0);
        self.has_run_away &= next.is_some();
        next
    }

    /// Checks a namespace-scope item, or one of the steps that it has led to.
    pub fn take_step(&mut self, root: ItemId, step: Option<usize>) {
        let cxxq_outline::ItemParent::Namespace(namespace) = root.parent else { return };
        let start = Some(Site { item: root, part: Part::Head, span: TokenIndex(0).into() });
        match step {
            None => self.guarded(start, None, |walk| walk.item(Scope::Namespace(namespace), root, None)),
            Some(index) => self.guarded(self.steps[index].link.site.or(start), step, |walk| walk.visit(index)),
        }
    }

    /// A panic costs only the declaration that it happens in. Cancellation passes through.
    fn guarded(&mut self, site: Option<Site>, step: Option<usize>, check: impl FnOnce(&mut Self)) {
        let Err(payload) = catch_unwind(AssertUnwindSafe(|| check(self))) else { return };
        let cause = match (payload.downcast_ref::<String>(), payload.downcast_ref::<&str>()) {
            (Some(text), _) => Symbol::new(text),
            (_, Some(text)) => Symbol::new(text),
            _ => resume_unwind(payload),
        };
        let failure = Failure::from(GeneralProblem::Internal { cause }).located_if_known(site);
        self.report_failure(failure, step.and_then(|step| self.steps[step].parent));
    }

    pub fn report_failure(&mut self, mut failure: Failure, step: Option<usize>) {
        if let Some(events) = &mut self.events {
            return events.push(Event::Failure(failure, step));
        }
        self.has_run_away |= matches!(
            failure.problem,
            Problem::Template(TemplateProblem::TooDeep { .. } | TemplateProblem::TooManyNested { .. })
        );
        let mut next = step.map(|step| self.steps[step]);
        if let Some(site) = next.and_then(|step| place_of(self.db, step.link.need).or(step.link.site)) {
            failure = failure.located(site);
        }
        while let Some(step) = next.filter(|step| step.depth > 0) {
            failure = failure.requested(step.link);
            next = step.parent.map(|parent| self.steps[parent]);
        }
        Ledger::note(self.db, |ledger| ledger.failure(&failure));
        self.diagnostics.push(failure);
    }

    pub fn absorb(&mut self, report: &Report, step: Option<usize>) {
        report.diagnostics.iter().for_each(|failure| self.report_failure(failure.clone(), step));
        if let Some(gathered) = &mut self.gathered {
            let typed = |(item, part, expr): &(ItemId, Part, Expr)| match expr.kind {
                ExprKind::Function(function)
                    if expr.ty == Type::OVERLOAD_SET
                        && let Ok(ty) = decl::function_type(self.db, function) =>
                {
                    (*item, *part, expr.clone().modified(|it| it.ty = ty))
                }
                _ => (*item, *part, expr.clone()),
            };
            gathered.expressions.extend(report.expressions.iter().map(typed));
            gathered.notes.extend(&report.names);
        }
        report.needs.iter().for_each(|&(need, site)| self.enqueue(Link { need, site }, step));
    }

    pub fn absorb_checked<T>(&mut self, checked: &Checked<T>, step: usize) {
        self.absorb(&checked.report, Some(step));
        if let Err(failure) = &checked.result {
            self.report_failure(failure.clone(), Some(step));
        }
    }

    pub fn enqueue(&mut self, link: Link, parent: Option<usize>) {
        if let Some(events) = &mut self.events {
            return events.extend(Reach::Instantiations.follows(link).then_some(Event::Request(link)));
        } else if !self.reach.follows(link) {
            return;
        }
        Ledger::note(self.db, |ledger| ledger.request(parent.map(|parent| self.steps[parent].link.need), link.need));
        if !self.seen.insert(link.need) {
            return;
        }
        let outer = parent.map_or(0, |parent| self.steps[parent].depth);
        let (depth, limit) = (
            if outer == 0 && is_written(link.need, link.site) && !is_instantiated(link.need) { 0 } else { outer + 1 },
            self.db.dialect.template_depth,
        );
        let problem = match self.steps.len() {
            _ if depth > limit => TemplateProblem::TooDeep { limit },
            NEED_LIMIT => TemplateProblem::TooMany { limit: NEED_LIMIT },
            count => {
                self.pending.extend((count < NEED_LIMIT).then_some(count));
                return self.steps.push(Step { link, parent, depth });
            }
        };
        self.steps.push(Step { link, parent, depth });
        self.pending.clear();
        self.report_failure(Failure::from(problem).located_if_known(link.site), parent);
    }
}
