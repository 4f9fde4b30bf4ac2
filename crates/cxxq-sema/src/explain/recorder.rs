//! Collects the steps of each expression while the checker works on it.

use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Step;
use super::operands::{form_step, rule_of};
use crate::prelude::*;

/// An expression as it was checked, or an initialization by constructor that is no expression.
#[derive(Clone, Debug)]
pub struct Recorded {
    pub site: Site,
    /// `None` for an initialization.
    pub result: Option<Outcome<Expr>>,
    pub source: Source,
    /// The stable name of the rule for its form.
    pub rule: &'static str,
    /// How it got its meaning.
    pub steps: Vec<Step>,
    /// What its context does with it.
    pub context: Vec<Step>,
    /// Why its context cannot use it.
    pub context_failure: Option<Failure>,
}

/// It belongs to one database, on which one thread works.
#[derive(Default)]
pub struct Recorder {
    items: FxHashSet<ItemId>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    open: Vec<Open>,
    finished: FxHashMap<Site, Recorded>,
    /// Set while the user-defined conversions that are resolved at that depth are wanted, with the latest of them.
    capture: Option<(usize, Option<Step>)>,
}

/// An expression that is being checked.
struct Open {
    depth: usize,
    steps: Vec<Step>,
}

/// Checks those namespace-scope items, and gives what was recorded, in no order, with their trees as
/// `check::expressions` gives them. Nothing may have been asked of `db` before. Run it on a very large stack.
pub fn record(db: &mut Db, items: &[ItemId]) -> (Vec<Recorded>, Vec<(ItemId, Part, Expr)>) {
    let recorder = Arc::new(Recorder { items: items.iter().copied().collect(), ..Recorder::default() });
    db.recorder = Some(recorder.clone());
    let trees = crate::check::expressions(db, &|item| recorder.items.contains(&item));
    db.recorder = None;
    let finished = std::mem::take(&mut recorder.state.lock().finished);
    (finished.into_values().collect(), trees)
}

/// How many queries are running. An expression and the decisions that it asks for itself have the same depth.
fn depth(db: &Db) -> usize {
    db.stack.borrow().depth()
}

impl Recorder {
    fn covers(&self, item: ItemId) -> bool {
        match item.parent {
            cxxq_outline::ItemParent::Namespace(_) => self.items.contains(&item),
            cxxq_outline::ItemParent::Class(outer) | cxxq_outline::ItemParent::Local(Site { item: outer, .. }) => {
                self.covers(outer)
            }
        }
    }

    /// Runs `rule`, and gives the last user-defined conversion that it resolved itself.
    pub(super) fn capturing<T>(&self, db: &Db, rule: impl FnOnce() -> T) -> (T, Option<Step>) {
        let outer = self.state.lock().capture.replace((depth(db), None));
        let result = rule();
        let captured = std::mem::replace(&mut self.state.lock().capture, outer);
        (result, captured.and_then(|(_, step)| step))
    }

    /// Offers the resolution of a user-defined conversion to `capturing`.
    #[cold]
    pub(crate) fn capture(&self, db: &Db, describe: impl FnOnce() -> Option<Step>) {
        let Some((depth, earlier)) = self.state.lock().capture.take_if(|(wanted, _)| *wanted == depth(db)) else {
            return;
        };
        let step = describe().or(earlier);
        self.state.lock().capture = Some((depth, step));
    }

    /// Adds to the context of the expression at `site`, if there is one.
    pub(super) fn amend(&self, site: Option<Site>, change: impl FnOnce(&mut Recorded)) -> bool {
        let mut state = self.state.lock();
        site.and_then(|site| state.finished.get_mut(&site)).map(change).is_some()
    }
}

impl<'db> Checker<'db> {
    /// The recorder, if there is one and it wants this code as it is written.
    #[inline]
    pub(crate) fn recorder(&self) -> Option<&'db Recorder> {
        let recorder = self.db.recorder.as_deref()?;
        (!self.env.instantiated && recorder.covers(self.source?.item)).then_some(recorder)
    }

    /// Runs `check`, which gives `syntax` its meaning, and keeps the steps that it takes.
    #[cold]
    pub(crate) fn recorded(
        &mut self,
        recorder: &Recorder,
        syntax: &hir::Expr,
        check: impl FnOnce(&mut Self) -> Outcome<Expr>,
    ) -> Outcome<Expr> {
        recorder.state.lock().open.push(Open { depth: depth(self.db), steps: Vec::new() });
        let result = check(self);
        let mut steps = recorder.state.lock().open.pop().map(|open| open.steps).unwrap_or_default();
        steps.splice(..0, result.as_ref().ok().and_then(|expr| form_step(syntax, expr)));
        self.keep(recorder, syntax.span, Some(result.clone()), rule_of(syntax), steps);
        result
    }

    fn keep(
        &self,
        recorder: &Recorder,
        span: Span,
        result: Option<Outcome<Expr>>,
        rule: &'static str,
        steps: Vec<Step>,
    ) {
        let (Some(source), Some(site)) = (self.source, self.site(span)) else { return };
        let recorded = Recorded { site, result, source, rule, steps, context: Vec::new(), context_failure: None };
        recorder.state.lock().finished.insert(site, recorded);
    }

    /// Gives a step to the expression that is being checked. `describe` runs only if it is wanted.
    #[inline]
    pub(crate) fn record_step(&self, describe: impl FnOnce() -> Option<Step>) {
        if let Some(recorder) = self.recorder()
            && let Some(step) = describe()
        {
            self.add_to_open(recorder, step);
        }
    }

    /// Gives the step back if no expression is being checked.
    fn add_to_open(&self, recorder: &Recorder, step: Step) -> Option<Step> {
        let mut state = recorder.state.lock();
        let Some(open) = state.open.last_mut().filter(|open| open.depth == depth(self.db)) else { return Some(step) };
        if !open.steps.contains(&step) {
            open.steps.push(step);
        }
        None
    }

    /// For the choice of a constructor at `span`. That is an operand which is copied, a part of the expression that is
    /// being checked, or a part of a declaration.
    #[cold]
    pub(crate) fn record_construction(&self, recorder: &Recorder, step: Step, span: Span, arguments: &[Expr]) {
        if !recorder.amend(self.site(span), |operand| operand.context.push(step.clone()))
            && let Some(step) = self.add_to_open(recorder, step)
        {
            let written = arguments.iter().map(|argument| argument.span).filter(|it| !it.range().is_empty());
            let span = written.fold(span, |all, it| Span { start: all.start.min(it.start), end: all.end.max(it.end) });
            if !recorder.amend(self.site(span), |operand| operand.context.push(step.clone())) {
                self.keep(recorder, span, None, "dcl.init", vec![step]);
            }
        }
    }
}
