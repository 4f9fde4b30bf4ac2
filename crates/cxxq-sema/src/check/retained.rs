//! Keeps what each step of the worklist found, so that a check after an edit repeats only the steps that read what
//! changed. If those ask for the same new needs as before, the others are not even walked.

use std::ops::Range;

use cxxq_outline::Fact;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Coverage;
use super::need::is_written;
use super::worklist::{Reach, Step, Walk, roots};
use crate::diagnostics::Link;
use crate::prelude::*;
use crate::query::Reads;

/// An edit that changes more facts than this is taken to change every step.
const CHANGE_LIMIT: usize = 256;

/// What a step does to the walk.
pub(super) enum Event {
    /// With the step that is blamed: this one, or else the one that needed it.
    Failure(Failure, Option<usize>),
    Request(Link),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Task {
    Root(ItemId),
    Need(Need),
}

/// The result of a task, whoever asks for it.
struct Trace {
    task: Task,
    is_stale: bool,
    /// Counts its refreshes.
    version: u32,
    reads: Reads,
    /// Each with whether the task itself is blamed.
    failures: Vec<(Failure, bool)>,
    requests: Vec<Link>,
    /// Its step in the last walk of each [`Reach`].
    step: [Option<usize>; 2],
}

/// One task in a walk.
struct Visit {
    trace: usize,
    /// That of the trace, when its requests were followed.
    version: u32,
    root: ItemId,
    /// `None` for a root.
    step: Option<usize>,
    /// The steps that it added.
    children: Range<usize>,
}

#[derive(Default)]
pub(crate) struct Retained {
    traces: Vec<Trace>,
    places: FxHashMap<Task, usize>,
    /// The last walk of each [`Reach`], if it ended within the limits and no declaration has changed since.
    courses: [Option<Course>; 2],
}

struct Course {
    coverage: Coverage,
    visits: Vec<Visit>,
    steps: Vec<Step>,
}

impl Retained {
    pub(crate) fn note_changes(&mut self, changes: &[Fact], has_same_declarations: bool) {
        let changes: Vec<_> = changes.iter().map(|&fact| Reads::of(fact)).collect();
        let is_affected =
            |reads: Reads| changes.len() > CHANGE_LIMIT || changes.iter().any(|&it| reads.may_contain(it));
        for trace in self.traces.iter_mut().filter(|trace| trace.reads != Reads::default()) {
            trace.is_stale |= is_affected(trace.reads);
        }
        if !has_same_declarations {
            self.courses = Default::default();
        }
    }

    pub(crate) fn note_moved(&mut self) {
        self.traces.iter_mut().for_each(|trace| trace.is_stale |= trace.reads == Reads::ALL);
    }

    /// What a new walk of the covered items would report. Cancellation leaves this consistent.
    pub(super) fn failures(&mut self, db: &Db, coverage: Coverage, reach: Reach) -> Vec<Failure> {
        let course = self.courses[reach as usize].take().filter(|course| course.coverage == coverage);
        let failures = course.and_then(|course| self.patch(Walk::new(db, reach), course));
        failures.unwrap_or_else(|| self.walk(Walk::new(db, reach), coverage))
    }

    /// Repeats the stale steps of the last walk. `None` if the walk would now take another course.
    fn patch(&mut self, mut walk: Walk<'_>, Course { coverage, mut visits, steps }: Course) -> Option<Vec<Failure>> {
        walk.steps = steps;
        for visit in &mut visits {
            let trace = &mut self.traces[visit.trace];
            if trace.is_stale {
                trace.refresh(&mut walk, visit.root, visit.step);
            }
            if std::mem::replace(&mut visit.version, trace.version) != trace.version {
                self.relink(&mut walk.steps, visit, walk.reach)?;
            }
            self.traces[visit.trace].report(&mut walk, visit.step);
        }
        self.courses[walk.reach as usize] = Some(Course { coverage, visits, steps: walk.steps });
        Some(walk.diagnostics)
    }

    /// Gives the steps that a visit added their new sites. `None` if it would now add others.
    fn relink(&self, steps: &mut [Step], visit: &Visit, reach: Reach) -> Option<()> {
        let mut next = visit.children.start;
        for &link in self.traces[visit.trace].requests.iter().filter(|&&link| reach.follows(link)) {
            let known = self.traces[*self.places.get(&Task::Need(link.need))?].step[reach as usize]?;
            let old = steps.get(known).map(|step| step.link).filter(|old| old.need == link.need)?;
            if known >= next {
                let is_alike = is_written(old.need, old.site) == is_written(link.need, link.site);
                (known == next && next < visit.children.end && is_alike).then_some(())?;
                steps[next].link = link;
                next += 1;
            }
        }
        (next == visit.children.end).then_some(())
    }

    fn walk(&mut self, mut walk: Walk<'_>, coverage: Coverage) -> Vec<Failure> {
        let (mut visits, mut reported) = (Vec::with_capacity(self.traces.len()), 0);
        for root in roots(walk.db, coverage) {
            let mut step: Option<usize> = None;
            loop {
                let index = self.place(step.map_or(Task::Root(root), |step| Task::Need(walk.steps[step].link.need)));
                let (trace, first_child) = (&mut self.traces[index], walk.steps.len());
                if trace.is_stale {
                    trace.refresh(&mut walk, root, step);
                }
                trace.step[walk.reach as usize] = step;
                trace.report(&mut walk, step);
                reported += trace.failures.len();
                trace.requests.iter().for_each(|&link| walk.enqueue(link, step));
                let children = first_child..walk.steps.len();
                visits.push(Visit { trace: index, version: trace.version, root, step, children });
                step = walk.next_step();
                if step.is_none() {
                    break;
                }
            }
        }
        let is_within_limits = reported == walk.diagnostics.len();
        self.courses[walk.reach as usize] = is_within_limits.then_some(Course { coverage, visits, steps: walk.steps });
        walk.diagnostics
    }

    fn place(&mut self, task: Task) -> usize {
        *self.places.entry(task).or_insert_with(|| {
            let (reads, failures, requests) = Default::default();
            self.traces.push(Trace { task, is_stale: true, version: 0, reads, failures, requests, step: [None; 2] });
            self.traces.len() - 1
        })
    }
}

impl Trace {
    fn refresh(&mut self, walk: &mut Walk<'_>, root: ItemId, step: Option<usize>) {
        debug_assert!(self.task == step.map_or(Task::Root(root), |step| Task::Need(walk.steps[step].link.need)));
        walk.db.reads.take();
        walk.events = Some(Vec::new());
        walk.take_step(root, step);
        let (mut failures, mut requests, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        for event in walk.events.take().into_iter().flatten() {
            match event {
                Event::Failure(failure, blamed) => failures.push((failure, blamed == step)),
                Event::Request(link) => {
                    requests.extend(seen.insert((link.need, is_written(link.need, link.site))).then_some(link))
                }
            }
        }
        requests.shrink_to_fit();
        self.version += 1;
        (self.is_stale, self.reads, self.failures, self.requests) = (false, walk.db.reads.take(), failures, requests);
    }

    fn report(&self, walk: &mut Walk<'_>, step: Option<usize>) {
        for (failure, is_own) in &self.failures {
            let blamed = if *is_own { step } else { step.and_then(|step| walk.steps[step].parent) };
            walk.report_failure(failure.clone(), blamed);
        }
    }
}
