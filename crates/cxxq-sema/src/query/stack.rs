//! The queries that are running, and what happens when one asks for another of them.
//!
//! C++ has harmless cycles: while a class's bases are worked out, a trait may ask about that class, and must find it
//! incomplete. Salsa would give every query on such a cycle its fallback. Here only the call that closes the cycle
//! gets one, as in a compiler. What was worked out from it is kept only until the cycle is over.

use rustc_hash::FxHashMap;
use salsa::Database;

use super::Reads;
use super::history::NodeId;
use crate::check::Ledger;
use crate::prelude::*;

/// A query with its arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum CallId {
    Settled { query: u32, number: u32 },
    Tracked(salsa::Id),
}

/// The queries that one handle to the database is executing.
#[derive(Clone, Default)]
pub(crate) struct Stack {
    frames: Vec<Frame>,
    /// The depth of the outermost unfinished query that the current one has asked for, directly or not.
    awaited: Option<usize>,
    /// Results that rest on the fallback for an unfinished query, each with its hash and that query's depth.
    provisional: FxHashMap<CallId, (u32, usize)>,
}

/// A running query, with what its caller had gathered when it started.
#[derive(Clone)]
struct Frame {
    id: CallId,
    hash: u32,
    outer_awaited: Option<usize>,
    outer_reads: Reads,
    outer_reach: u32,
}

impl Stack {
    pub(crate) fn depth(&self) -> usize {
        self.frames.len()
    }

    fn note_awaited(&mut self, depth: usize) {
        self.awaited = Some(self.awaited.map_or(depth, |awaited| awaited.min(depth)));
    }
}

impl Db {
    /// Whether the call is running. If so, the current query takes its fallback.
    pub(super) fn closes_cycle(&self, id: CallId) -> bool {
        let mut stack = self.stack.borrow_mut();
        let Some(depth) = stack.frames.iter().rposition(|frame| frame.id == id) else { return false };
        stack.note_awaited(depth);
        self.note_entangled(&stack.frames[depth..]);
        // A query that asks for itself is cut at the same place whoever calls it.
        if depth + 1 < stack.depth() {
            Ledger::note(self, Ledger::cycle);
        }
        true
    }

    /// What these running queries give depends on which of them began first. The last is the current one.
    fn note_entangled(&self, frames: &[Frame]) {
        self.report_untracked_read();
        let history = &self.memory.tables.history;
        for frame in frames.iter().filter(|_| history.is_kept) {
            if let CallId::Settled { number, .. } = frame.id {
                history.make_volatile(NodeId(number));
            }
        }
    }

    /// Whether the answer of a call rests on the fallback for an unfinished query.
    #[inline]
    pub(super) fn is_provisional(&self, id: CallId) -> bool {
        self.stack.borrow().provisional.contains_key(&id)
    }

    /// The current query takes the stored answer of a call.
    #[inline]
    pub(super) fn note_answer(&self, id: CallId, height: u32) {
        self.note_height(height);
        if !self.stack.borrow().provisional.is_empty() {
            self.note_if_provisional(id);
        }
    }

    #[cold]
    fn note_if_provisional(&self, id: CallId) {
        let mut stack = self.stack.borrow_mut();
        if let Some(&(_, depth)) = stack.provisional.get(&id) {
            stack.note_awaited(depth);
        }
    }

    #[inline]
    pub(super) fn note_height(&self, height: u32) {
        self.reach.set(self.reach.get().max(self.instantiation_depth.get().saturating_add(height)));
    }

    #[inline]
    pub(crate) fn note_reads(&self, reads: Reads) {
        self.reads.set(self.reads.get() | reads);
    }
}

/// Marks a query as executing, until dropped.
pub(super) struct Running<'db>(&'db Db);

impl<'db> Running<'db> {
    #[inline(never)]
    pub(super) fn start(db: &'db Db, id: CallId, hash: u32) -> Self {
        let mut stack = db.stack.borrow_mut();
        let (outer_awaited, outer_reach) = (stack.awaited.take(), db.reach.replace(db.instantiation_depth.get()));
        stack.frames.push(Frame { id, hash, outer_awaited, outer_reads: db.reads.take(), outer_reach });
        Self(db)
    }

    /// What the query read, and its height: how many nested instantiations it takes when nothing is memoized.
    #[inline(never)]
    pub(super) fn finish(self) -> (Reads, u32) {
        let db = std::mem::ManuallyDrop::new(self).0;
        let outcome = (db.reads.get(), db.reach.get() - db.instantiation_depth.get());
        for (id, hash) in leave(db) {
            match id {
                CallId::Settled { query, number } => db.memory.tables.forget(query, number, hash),
                CallId::Tracked(id) => db.memory.keys.forget(id, hash),
            }
        }
        outcome
    }
}

/// Reached only by a panic, which may have any cause.
impl Drop for Running<'_> {
    fn drop(&mut self) {
        leave(self.0);
        self.0.note_reads(Reads::ALL);
        self.0.memory.tables.history.spoil();
    }
}

/// Ends the innermost query. If that ends a cycle, gives the calls on it: they must run again, to get its real result.
#[inline]
fn leave(db: &Db) -> Vec<(CallId, u32)> {
    let stack = &mut *db.stack.borrow_mut();
    let Some(frame) = stack.frames.pop() else { return Vec::new() };
    db.reads.set(frame.outer_reads);
    db.reach.set(frame.outer_reach);
    let Some(awaited) = std::mem::replace(&mut stack.awaited, frame.outer_awaited) else { return Vec::new() };
    let depth = stack.depth();
    let waiting = stack.provisional.extract_if(|_, &mut (_, head)| head >= depth);
    let waiting: Vec<_> = waiting.map(|(id, (hash, _))| (id, hash)).collect();
    if awaited >= depth {
        return waiting;
    }
    stack.note_awaited(awaited);
    let all = waiting.into_iter().chain([(frame.id, frame.hash)]);
    stack.provisional.extend(all.map(|(id, hash)| (id, (hash, awaited))));
    Vec::new()
}

/// What a query gives to a caller that it is itself waiting for.
pub(crate) trait OnCycle {
    fn on_cycle() -> Self;
}

impl<T> OnCycle for Option<T> {
    fn on_cycle() -> Self {
        None
    }
}

impl<T> OnCycle for Vec<T> {
    fn on_cycle() -> Self {
        Vec::new()
    }
}

impl OnCycle for bool {
    fn on_cycle() -> Self {
        false
    }
}

/// The finished part of a definition that is still being checked.
#[derive(Clone, Debug)]
pub(crate) enum Progress {
    /// A recursive call may use the type that an earlier `return` deduced. [dcl.spec.auto.general]
    ReturnType(Function, Option<Type>),
    /// The types and values of the enumerators so far. [dcl.enum]
    Enumerators(Enum, Vec<(Type, i128)>),
}

#[derive(Clone, Debug)]
pub(crate) struct Unfinished {
    progress: Progress,
    /// How many queries were executing when it began.
    depth: usize,
}

/// Publishes a [`Progress`] until dropped.
pub(crate) struct Progressing<'db>(&'db Db);

impl<'db> Progressing<'db> {
    pub(crate) fn start(db: &'db Db, progress: Progress) -> Self {
        db.unfinished.borrow_mut().push(Unfinished { progress, depth: db.stack.borrow().depth() });
        Self(db)
    }
}

impl Drop for Progressing<'_> {
    fn drop(&mut self) {
        self.0.unfinished.borrow_mut().pop();
    }
}

/// Changes the innermost progress.
pub(crate) fn advance(db: &Db, change: impl FnOnce(&mut Progress)) {
    if let Some(unfinished) = db.unfinished.borrow_mut().last_mut() {
        change(&mut unfinished.progress);
    }
}

/// The first answer that `read` gives for something unfinished. A nested query that gets one is on a cycle.
pub(crate) fn progress<T>(db: &Db, read: impl Fn(&Progress) -> Option<T>) -> Option<T> {
    let (answer, depth) = db.unfinished.borrow().iter().rev().find_map(|it| Some((read(&it.progress)?, it.depth)))?;
    let frames = &db.stack.borrow().frames;
    if let Some(nested) = frames.get(depth) {
        db.note_reads(nested.outer_reads);
        db.note_entangled(&frames[depth.saturating_sub(1)..]);
    }
    Some(answer)
}
