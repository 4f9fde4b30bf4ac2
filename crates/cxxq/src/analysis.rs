//! The outline and the query database of one file, which last from one snapshot to the next.
//!
//! A snapshot holds no handle to the database: each question takes one while it runs. So the first question of a newer
//! snapshot waits for nothing but the running ones, which it cancels.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use cxxq_outline::{ItemId, Outline, Part, Position, Site, SourceMap};
use cxxq_sema::{Db, Legacy, QueryLog};
use cxxq_syntax::Span;
use parking_lot::Mutex;

use crate::unit::{Purpose, Shared, Unit};
use crate::{Error, Location, stack};

/// Counts the snapshots of one file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Revision(u64);

impl Revision {
    const FIRST: Self = Self(1);
}

/// The open files that have never changed and have a database, the latest to be asked about first. A few keep it: most
/// such files are only being read, and a database is most of what a file costs.
#[derive(Default)]
pub(crate) struct Unchanged(Mutex<VecDeque<Weak<Semantics>>>);

impl Unchanged {
    const KEPT: usize = 4;

    /// Gives the file that has now been idle for too long, if any.
    fn touch(&self, file: &Arc<Semantics>) -> Option<Arc<Semantics>> {
        let is_other = |it: &Weak<Semantics>| it.strong_count() > 0 && it.as_ptr() != Arc::as_ptr(file);
        let mut files = self.0.lock();
        files.retain(is_other);
        files.push_front(Arc::downgrade(file));
        (files.len() > Self::KEPT).then(|| files.pop_back()?.upgrade())?
    }
}

pub(crate) struct Semantics {
    unchanged: Arc<Unchanged>,
    pub outlines: Arc<cxxq_outline::Cache>,
    latest: AtomicU64,
    state: Mutex<Option<State>>,
    /// What the first database is to start from.
    legacy: Mutex<Option<Legacy>>,
    pub log: Mutex<Option<QueryLog>>,
}

struct State {
    revision: Revision,
    outline: Outline,
    map: Arc<SourceMap>,
    db: Db,
    outlining_time: Duration,
}

impl Semantics {
    pub fn new(shared: &Shared) -> Self {
        let (latest, state, legacy, log) = Default::default();
        Self { unchanged: shared.unchanged.clone(), outlines: shared.outlines.clone(), latest, state, legacy, log }
    }

    /// Before the first question. A question then fails as outdated if the legacy may have affected its answer.
    pub fn inherit(&self, legacy: Legacy) {
        *self.legacy.lock() = Some(legacy);
    }

    /// What it has inherited and worked out. No question may be running, and the next starts afresh.
    pub fn bequeath(&self) -> Legacy {
        let state = self.state.lock().take();
        state.map(|state| state.db.bequeath()).or_else(|| self.legacy.lock().take()).unwrap_or_default()
    }

    /// Makes every earlier revision outdated.
    pub fn advance(&self) -> Revision {
        Revision(self.latest.fetch_add(1, Ordering::Relaxed) + 1)
    }

    pub fn is_outdated(&self, revision: Revision) -> bool {
        revision.0 != self.latest.load(Ordering::Relaxed)
    }

    /// `None` before the first question.
    pub fn outlining_time(&self) -> Option<Duration> {
        self.state.lock().as_ref().map(|state| state.outlining_time)
    }

    pub fn ask<T: Send>(
        self: &Arc<Self>,
        unit: &Unit,
        revision: Revision,
        question: impl FnOnce(&Analysis) -> T + Send,
    ) -> Result<T, Error> {
        stack::run(|| {
            if unit.purpose == Purpose::Editing
                && revision == Revision::FIRST
                && let Some(idle) = self.unchanged.touch(self).filter(|it| !it.is_outdated(Revision::FIRST))
            {
                // A question that is running there keeps its own handle.
                drop(idle.state.try_lock().and_then(|mut state| state.take()));
            }
            let (db, outline, map) = self.handle(unit, revision)?;
            db.take_turn(|db| {
                let answer = question(&Analysis { unit, db, outline: &outline, map: &map });
                if db.may_be_misled() { Err(Error::outdated()) } else { Ok(answer) }
            })
        })
    }

    fn handle(&self, unit: &Unit, revision: Revision) -> Result<(Db, Outline, Arc<SourceMap>), Error> {
        let mut slot = self.state.lock();
        if self.is_outdated(revision) {
            return Err(Error::outdated());
        }
        // Should this panic, the slot stays empty and the next question starts afresh.
        let state = match slot.take() {
            Some(state) if state.revision == revision => state,
            previous => self.updated(previous, unit, revision),
        };
        let state = slot.insert(state);
        Ok((state.db.clone(), state.outline.clone(), state.map.clone()))
    }

    fn updated(&self, previous: Option<State>, unit: &Unit, revision: Revision) -> State {
        let (dialect, target) = (unit.job.settings.dialect, unit.job.settings.target);
        let previous = previous.filter(|it| it.db.dialect == dialect && it.db.target == target);
        let start = Instant::now();
        let (chunks, earlier) = (&unit.preprocessed.chunks, previous.as_ref().map(|it| &it.outline));
        let revised = previous.as_ref().and_then(|it| cxxq_outline::revise(chunks, &it.outline, &it.map));
        let (outline, map) = revised.unwrap_or_else(|| cxxq_outline::outline(chunks, earlier, &self.outlines));
        let outlining_time = start.elapsed();
        let mut db = match previous {
            Some(State { mut db, .. }) => {
                db.update(&outline);
                db
            }
            None if unit.purpose == Purpose::Editing => Db::editable(&outline, dialect, target),
            None => Db::new(&outline, dialect, target),
        };
        db.keeps_expressions = unit.purpose != Purpose::Check;
        if let Some(legacy) = self.legacy.lock().take() {
            db.inherit(legacy);
        }
        if let Some(log) = self.log.lock().clone() {
            db.log_queries(log);
        }
        let map = Arc::new(map);
        db.set_positions(unit.positions(map.clone()));
        State { revision, outline, map, db, outlining_time }
    }
}

impl Drop for Semantics {
    fn drop(&mut self) {
        self.state.get_mut().take().into_iter().for_each(stack::discard);
    }
}

/// What a question works with.
pub(crate) struct Analysis<'a> {
    pub unit: &'a Unit,
    pub db: &'a Db,
    pub outline: &'a Outline,
    pub map: &'a SourceMap,
}

impl Analysis<'_> {
    /// The same unit's database with nothing worked out, for a question that must see every rule run.
    pub fn new_db(&self) -> Db {
        let mut db = Db::new(self.outline, self.db.dialect, self.db.target);
        db.positions.clone_from(&self.db.positions);
        db
    }

    /// Where a token of an item's head or body stands in the unit.
    pub fn position(&self, item: ItemId, part: Part, index: usize) -> Option<Position> {
        Some(self.map.extent(Site { item, part, span: Span::new(index, index + 1) })?.0)
    }

    pub fn location(&self, site: Site) -> Option<Location> {
        self.map.extent(site).map(|(first, last)| self.unit.location_of(first, last))
    }

    /// `None` unless its first and last tokens are written in the file that was asked about, outside macros.
    pub fn written_location(&self, site: Site) -> Option<Location> {
        let is_written = |Position { chunk, token }| {
            let chunk = &self.unit.preprocessed.chunks[chunk];
            chunk.file == self.unit.focus_id && !chunk.origin(token).is_from_macro()
        };
        let (first, last) = self.map.extent(site).filter(|_| !site.span.range().is_empty())?;
        (is_written(first) && is_written(last)).then(|| self.unit.location_of(first, last))
    }
}

/// The namespace-scope item that is or holds `item`.
pub(crate) fn outermost(item: ItemId) -> ItemId {
    match item.parent {
        cxxq_outline::ItemParent::Namespace(_) => item,
        cxxq_outline::ItemParent::Class(parent) | cxxq_outline::ItemParent::Local(Site { item: parent, .. }) => {
            outermost(parent)
        }
    }
}
