//! Runs queries through salsa, in a database that takes edits.
//!
//! All go through one tracked function, with their keys and results behind trait objects. Salsa's machinery is large
//! and generic: a copy for each of a hundred queries made this crate several times slower to build.

use std::any::Any;
use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hashbrown::HashTable;
use salsa::Durability;
use salsa::plumbing::AsId;

use super::stack::{CallId, Running};
use super::{Arguments, Query, Reads, Value, widen};
use crate::db::{Db, Queries};

/// A query with its arguments.
struct Call<A: 'static, R: 'static> {
    query: &'static Query<A, R>,
    arguments: A,
}

trait AnyCall: Any + Send + Sync {
    fn run(&self, db: &Db) -> Box<dyn AnyValue>;
    fn on_cycle(&self) -> Box<dyn AnyValue>;
}

impl<A: Arguments, R: Value> AnyCall for Call<A, R> {
    fn run(&self, db: &Db) -> Box<dyn AnyValue> {
        self.query.label.log(db, &self.arguments);
        Box::new((self.query.compute)(db, self.arguments))
    }

    fn on_cycle(&self) -> Box<dyn AnyValue> {
        Box::new(R::on_cycle())
    }
}

/// A call with its state.
struct Entry<C: ?Sized> {
    hash: u32,
    /// False while it runs, and after it has ended in a panic.
    is_idle: AtomicBool,
    call: C,
}

trait AnyValue: Any + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<R: PartialEq + Send + Sync + 'static> AnyValue for R {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

struct Answer {
    value: Box<dyn AnyValue>,
    reads: Reads,
    /// See [`Running::finish`].
    height: u32,
}

/// A caller's summary is made from those of its callees, so it must run again if they change.
impl PartialEq for Answer {
    fn eq(&self, other: &Self) -> bool {
        (self.reads, self.height) == (other.reads, other.height) && (*self.value).equals(&*other.value)
    }
}

/// Salsa's handle for one call.
#[salsa::input]
struct Key {
    entry: Arc<Entry<dyn AnyCall>>,
}

/// The key of every call so far, with its hash.
#[derive(Default)]
pub(crate) struct Keys(RefCell<HashTable<KeyEntry>>);

type KeyEntry = (u32, Key, Arc<Entry<dyn AnyCall>>);

impl Keys {
    /// Makes the next such call get a new key.
    pub(super) fn forget(&self, id: salsa::Id, hash: u32) {
        if let Ok(entry) = self.0.borrow_mut().find_entry(widen(hash), |(_, key, _)| key.as_id() == id) {
            entry.remove();
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.0.borrow().len()
    }
}

impl<A: Arguments, R: Value> Query<A, R> {
    /// `None` if the call would close a cycle.
    #[inline(never)]
    pub(super) fn tracked<'db>(&'static self, db: &'db Db, hash: u32, arguments: A) -> Option<&'db R> {
        let hash = hash ^ self.label.number().wrapping_mul(0x9e37_79b9);
        let is_same = |call: &dyn Any| {
            call.downcast_ref::<Call<A, R>>()
                .is_some_and(|it| std::ptr::eq(it.query, self) && it.arguments == arguments)
        };
        let create = || -> Arc<Entry<dyn AnyCall>> {
            Arc::new(Entry { hash, is_idle: AtomicBool::new(true), call: Call { query: self, arguments } })
        };
        Some(fetch(db, hash, &is_same, &create)?.downcast_ref().expect("a query's result has the query's type"))
    }
}

#[inline(never)]
fn fetch<'db>(
    db: &'db Db,
    hash: u32,
    is_same: &dyn Fn(&dyn Any) -> bool,
    create: &dyn Fn() -> Arc<Entry<dyn AnyCall>>,
) -> Option<&'db dyn Any> {
    let mut keys = db.memory.keys.0.borrow_mut();
    let (key, is_idle) = match keys.find(widen(hash), |(stored, _, entry)| *stored == hash && is_same(&entry.call)) {
        Some((_, key, entry)) => (*key, entry.is_idle.load(Ordering::Relaxed)),
        None => {
            let entry = create();
            let key = Key::builder(entry.clone()).durability(Durability::NEVER_CHANGE).new(db);
            keys.insert_unique(widen(hash), (hash, key, entry), |&(stored, ..)| widen(stored));
            (key, true)
        }
    };
    drop(keys);
    let id = CallId::Tracked(key.as_id());
    if !is_idle && db.closes_cycle(id) {
        return None;
    }
    db.note_answer(id, 0);
    let Answer { value, reads, height } = memoized(db, key);
    db.note_reads(*reads);
    db.note_height(*height);
    Some(&**value)
}

#[salsa::tracked(cycle_result = recover)]
fn memoized(db: &dyn Queries, key: Key) -> Answer {
    let (entry, db) = (key.entry(db), db.concrete());
    let running = Running::start(db, CallId::Tracked(key.as_id()), entry.hash);
    entry.is_idle.store(false, Ordering::Relaxed);
    let value = entry.call.run(db);
    entry.is_idle.store(true, Ordering::Relaxed);
    let (reads, height) = running.finish();
    Answer { value, reads, height }
}

/// For a cycle that passes through a query which is being revalidated.
fn recover(db: &dyn Queries, _: salsa::Id, key: Key) -> Answer {
    Answer { value: key.entry(db).call.on_cycle(), reads: Reads::ALL, height: 0 }
}
