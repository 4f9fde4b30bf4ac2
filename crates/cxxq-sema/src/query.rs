//! Declares memoized queries.
//!
//! C++ has harmless cycles: while a class's bases are worked out, a trait may ask about that class, and must find it
//! incomplete. Salsa would give every query on such a cycle its fallback. Here only the call that closes the cycle
//! gets one, as in a compiler. What was worked out from it is kept only until the cycle is over.
//!
//! All queries run through one tracked function, with their keys and results behind trait objects. Salsa's machinery
//! is large and generic: a copy for each of a hundred queries made this crate several times slower to build.

use std::any::Any;
use std::fmt::Debug;
use std::hash::{BuildHasher, Hash};
use std::sync::{Arc, OnceLock};

use hashbrown::HashTable;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use salsa::plumbing::AsId;
use salsa::{Database, Durability};

use crate::db::Queries;
use crate::prelude::*;

/// `query!(fn name(a: A, b: B) -> R = compute);` declares `fn name(db: &Db, a: A, b: B) -> &R`, which memoizes
/// `compute(db, a, b)`. The arguments are `Copy` handles, and `R` is `PartialEq` and [`OnCycle`].
macro_rules! query {
    ($(#[$meta:meta])* $vis:vis fn $name:ident($($arg:ident: $ty:ty),*) -> $ret:ty = $compute:expr) => {
        $(#[$meta])*
        $vis fn $name(db: &$crate::db::Db, $($arg: $ty),*) -> &$ret {
            static QUERY: $crate::query::Query<($($ty,)*), $ret> =
                $crate::query::Query::new(stringify!($name), |db, ($($arg,)*)| $compute(db, $($arg),*));
            QUERY.get(db, ($($arg,)*))
        }
    };
}

pub(crate) struct Query<A, R> {
    name: &'static str,
    compute: fn(&Db, A) -> R,
    on_cycle: OnceLock<R>,
}

/// A query with its arguments.
struct Call<A: 'static, R: 'static> {
    query: &'static Query<A, R>,
    arguments: A,
}

trait AnyCall: Any + Send + Sync {
    fn run(&self, db: &Db) -> Answer;
    fn on_cycle(&self) -> Answer;
    fn describe(&self) -> String;
}

trait AnyAnswer: Any + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<R: PartialEq + Send + Sync + 'static> AnyAnswer for R {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// With how many nested instantiations it takes when nothing is memoized.
struct Answer(Box<dyn AnyAnswer>, u32);

impl PartialEq for Answer {
    fn eq(&self, other: &Self) -> bool {
        self.1 == other.1 && (*self.0).equals(&*other.0)
    }
}

impl<A, R> AnyCall for Call<A, R>
where
    A: Copy + Debug + Send + Sync,
    R: OnCycle + PartialEq + Send + Sync,
{
    fn run(&self, db: &Db) -> Answer {
        Answer(Box::new((self.query.compute)(db, self.arguments)), 0)
    }

    fn on_cycle(&self) -> Answer {
        Answer(Box::new(R::on_cycle()), 0)
    }

    fn describe(&self) -> String {
        format!("{}{:?}", self.query.name, self.arguments).replace(",)", ")")
    }
}

impl<A, R> Query<A, R>
where
    A: Copy + Debug + Eq + Hash + Send + Sync + 'static,
    R: OnCycle + PartialEq + Send + Sync + 'static,
{
    pub(crate) const fn new(name: &'static str, compute: fn(&Db, A) -> R) -> Self {
        Self { name, compute, on_cycle: OnceLock::new() }
    }

    pub(crate) fn get<'db>(&'static self, db: &'db Db, arguments: A) -> &'db R {
        let hash = rustc_hash::FxBuildHasher.hash_one((std::ptr::from_ref(self).addr(), arguments));
        let is_same = |call: &dyn Any| {
            call.downcast_ref::<Call<A, R>>()
                .is_some_and(|it| std::ptr::eq(it.query, self) && it.arguments == arguments)
        };
        match fetch(db, hash, &is_same, &|| Arc::new(Call { query: self, arguments })) {
            Some(answer) => answer.downcast_ref().expect("a query's result has the query's type"),
            None => self.on_cycle.get_or_init(R::on_cycle),
        }
    }
}

/// Salsa's handle for one call.
#[salsa::input]
struct Key {
    call: Arc<dyn AnyCall>,
    hash: u32,
}

/// The key of every call so far, with its hash.
#[derive(Default)]
pub(crate) struct Keys(Mutex<HashTable<KeyEntry>>);

type KeyEntry = (u32, Key, Arc<dyn AnyCall>);

fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// `None` if the call would close a cycle.
#[inline(never)]
fn fetch<'db>(
    db: &'db Db,
    hash: u64,
    is_same: &dyn Fn(&dyn Any) -> bool,
    create: &dyn Fn() -> Arc<dyn AnyCall>,
) -> Option<&'db dyn Any> {
    let hash = (hash ^ hash >> 32) as u32;
    let mut keys = db.keys.0.lock();
    let key = match keys.find(widen(hash), |(stored, _, call)| *stored == hash && is_same(&**call)) {
        Some(&(_, key, _)) => key,
        None => {
            let call = create();
            let key = Key::builder(call.clone(), hash).durability(Durability::NEVER_CHANGE).new(db);
            keys.insert_unique(widen(hash), (hash, key, call), |&(stored, ..)| widen(stored));
            key
        }
    };
    drop(keys);
    let mut stack = db.stack.borrow_mut();
    if let Some(&depth) = stack.active.get(&key.as_id()) {
        stack.note_awaited(Some(depth));
        db.report_untracked_read();
        // A query that asks for itself is cut at the same place whoever calls it.
        if depth + 1 < stack.depth() {
            crate::check::Ledger::note(db, crate::check::Ledger::cycle);
        }
        return None;
    }
    if let Some(&(_, depth)) = stack.provisional.get(&key.as_id()) {
        stack.note_awaited(Some(depth));
    }
    drop(stack);
    let Answer(answer, height) = memoized(db, key);
    db.reach.set(db.reach.get().max(db.instantiation_depth.get().saturating_add(*height)));
    Some(&**answer)
}

#[salsa::tracked(cycle_result = recover)]
fn memoized(db: &dyn Queries, key: Key) -> Answer {
    let (call, db) = (key.call(db), db.concrete());
    if let Some(Ok(mut log)) = db.log.as_ref().map(|log| log.lock()) {
        log.push(call.describe());
    }
    let _running = Running::start(db, key);
    let depth = db.instantiation_depth.get();
    let outer = db.reach.replace(depth);
    let Answer(answer, _) = call.run(db);
    Answer(answer, db.reach.replace(outer) - depth)
}

/// For a cycle that passes through a query which is being revalidated, or which another thread is running.
fn recover(db: &dyn Queries, _: salsa::Id, key: Key) -> Answer {
    key.call(db).on_cycle()
}

/// The queries that one handle to the database is executing.
#[derive(Clone, Default)]
pub(crate) struct Stack {
    /// Each with its depth.
    active: FxHashMap<salsa::Id, usize>,
    /// The depth of the outermost unfinished query that the current one has asked for, directly or not.
    awaited: Option<usize>,
    /// Results that rest on the fallback for an unfinished query, with that query's depth.
    provisional: FxHashMap<salsa::Id, (Key, usize)>,
}

impl Stack {
    pub(crate) fn depth(&self) -> usize {
        self.active.len()
    }

    fn note_awaited(&mut self, depth: Option<usize>) {
        self.awaited = self.awaited.into_iter().chain(depth).min();
    }
}

/// Marks a query as executing, until dropped.
struct Running<'db> {
    db: &'db Db,
    key: Key,
    /// `Stack::awaited` of its caller.
    outer: Option<usize>,
}

impl<'db> Running<'db> {
    fn start(db: &'db Db, key: Key) -> Self {
        let mut stack = db.stack.borrow_mut();
        let depth = stack.depth();
        stack.active.insert(key.as_id(), depth);
        Self { db, key, outer: stack.awaited.take() }
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        let stack = &mut *self.db.stack.borrow_mut();
        stack.active.remove(&self.key.as_id());
        let depth = stack.depth();
        let Some(awaited) = std::mem::replace(&mut stack.awaited, self.outer) else { return };
        let waiting = stack.provisional.extract_if(|_, &mut (_, head)| head >= depth).map(|(_, (key, _))| key);
        let waiting: Vec<Key> = waiting.collect();
        if awaited < depth {
            stack.note_awaited(Some(awaited));
            stack.provisional.extend(waiting.into_iter().chain([self.key]).map(|key| (key.as_id(), (key, awaited))));
        } else if !std::thread::panicking() {
            // The cycle is over. Without their keys, the calls on it run again, and get this query's real result.
            let mut keys = self.db.keys.0.lock();
            for key in waiting {
                if let Ok(entry) = keys.find_entry(widen(*key.hash(self.db)), |&(_, stored, _)| stored == key) {
                    entry.remove();
                }
            }
        }
    }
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
    if depth != db.stack.borrow().depth() {
        db.report_untracked_read();
    }
    Some(answer)
}
