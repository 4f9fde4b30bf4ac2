//! The results of a database that takes no edits: for each query, a table from arguments to answers.
//!
//! A check is bound by the latency of memory, so an answer lies beside its arguments, in pages without headers.

use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};

use hashbrown::HashTable;

use super::history::{History, NodeId, Reader, Standing};
use super::pages::Pages;
use super::stack::{CallId, Running};
use super::{Arguments, Query, Value, hash_of, widen};
use crate::db::Db;

/// More than this crate declares.
const QUERIES: usize = 512;

#[derive(Default)]
pub(crate) struct Tables {
    /// By the query's number.
    tables: OnceCell<Box<[Table; QUERIES]>>,
    pub history: History,
}

#[derive(Default)]
struct Table {
    /// The hash and the place of each call.
    index: RefCell<HashTable<(u32, u32)>>,
    count: Cell<u32>,
    /// `Pages` of the query's types.
    calls: OnceCell<Box<dyn Any + Send>>,
    query: OnceCell<&'static dyn AnyQuery>,
}

struct Call<A, R> {
    arguments: A,
    /// See [`Running::finish`].
    height: Cell<u32>,
    /// Its node if there is a history, and else its place.
    number: u32,
    /// Who last took the answer.
    reader: Cell<Reader>,
    answer: OnceCell<R>,
}

impl<A, R> Call<A, R> {
    fn new(arguments: A, number: u32) -> Self {
        Self { arguments, height: Cell::new(0), number, reader: Cell::default(), answer: OnceCell::new() }
    }
}

impl Tables {
    pub(super) fn with_history() -> Self {
        Self { tables: OnceCell::new(), history: History::kept() }
    }

    #[inline]
    fn of(&self, query: u32) -> &Table {
        #[cold]
        fn empty() -> Box<[Table; QUERIES]> {
            Box::new(std::array::from_fn(|_| Table::default()))
        }
        &self.tables.get_or_init(empty)[query as usize]
    }

    /// Makes the next such call run again.
    pub(super) fn forget(&self, query: u32, number: u32, hash: u32) {
        let mut place = number;
        if self.history.is_kept {
            place = self.history.place(NodeId(number));
            self.history.forget(NodeId(number), hash);
        }
        self.of(query).remove(hash, place);
    }

    /// Gives a call from an earlier unit its answer in this one.
    pub(super) fn run_again(&self, db: &Db, query: u32, node: NodeId) {
        self.of(query).query.get().expect("a query that has run has a table").run_again(db, node);
    }

    /// How many answers there are.
    pub(crate) fn count(&self) -> usize {
        self.tables.get().map_or(0, |tables| tables.iter().map(|table| table.count.get() as usize).sum())
    }
}

impl Table {
    #[inline(never)]
    fn add(&self, hash: u32) -> u32 {
        let place = self.count.replace(self.count.get() + 1);
        self.index.borrow_mut().insert_unique(widen(hash), (hash, place), |&(stored, _)| widen(stored));
        place
    }

    #[inline(never)]
    fn remove(&self, hash: u32, place: u32) {
        if let Ok(entry) = self.index.borrow_mut().find_entry(widen(hash), |&it| it == (hash, place)) {
            entry.remove();
        }
    }
}

trait AnyQuery: Sync {
    fn run_again(&'static self, db: &Db, node: NodeId);
}

impl<A: Arguments, R: Value> AnyQuery for Query<A, R> {
    fn run_again(&'static self, db: &Db, node: NodeId) {
        let (table, calls) = self.table(db);
        let history = &db.memory.tables.history;
        let old_place = history.place(node);
        let old = calls.get(old_place).expect("a node has a call");
        let hash = hash_of(old.arguments);
        let (answer, height) = self.execute(db, hash, old);
        if old.height.get() != height || old.answer.get() != Some(&answer) {
            table.remove(hash, old_place);
            let place = table.add(hash);
            calls.put(place, Call { height: height.into(), answer: answer.into(), ..Call::new(old.arguments, node.0) });
            history.replace(node, place);
        }
    }
}

impl<A: Arguments, R: Value> Query<A, R> {
    /// `None` if the call would close a cycle.
    #[inline]
    pub(super) fn settled<'db>(&'static self, db: &'db Db, hash: u32, arguments: A) -> Option<&'db R> {
        let (table, calls) = self.table(db);
        let mut found = None;
        table.index.borrow().find(widen(hash), |&(stored, place)| {
            if stored == hash {
                found = calls.get(place).filter(|call| call.arguments == arguments);
            }
            found.is_some()
        });
        if let Some(call) = found
            && let Some(answer) = call.answer.get()
            && db.memory.tables.history.is_of_this_unit(call.reader.get())
        {
            self.take(db, call);
            return Some(answer);
        }
        self.work_out(db, hash, arguments, found)
    }

    #[inline]
    fn table<'db>(&'static self, db: &'db Db) -> (&'db Table, &'db Pages<Call<A, R>>) {
        let table = db.memory.tables.of(self.label.number());
        let calls = table.calls.get_or_init(|| self.open(table));
        (table, calls.downcast_ref().expect("a query's table has the query's types"))
    }

    #[cold]
    fn open(&'static self, table: &Table) -> Box<dyn Any + Send> {
        table.query.get_or_init(|| self);
        Box::new(Pages::<Call<A, R>>::new())
    }

    #[inline]
    fn id(&self, call: &Call<A, R>) -> CallId {
        CallId::Settled { query: self.label.number(), number: call.number }
    }

    /// The running query takes the answer of a call.
    #[inline]
    fn take(&self, db: &Db, call: &Call<A, R>) {
        let history = &db.memory.tables.history;
        if call.reader != history.reader {
            history.note_callee(NodeId(call.number), &call.reader);
        }
        db.note_answer(self.id(call), call.height.get());
    }

    /// A call that is `known` but has no answer is either running, or ended in a panic. One that has an answer is from
    /// an earlier unit.
    #[inline(never)]
    fn work_out<'db>(
        &'static self,
        db: &'db Db,
        hash: u32,
        arguments: A,
        known: Option<&'db Call<A, R>>,
    ) -> Option<&'db R> {
        let ((table, calls), history) = (self.table(db), &db.memory.tables.history);
        let call = match known {
            Some(call) if call.answer.get().is_some() => {
                if history.bring_up_to_date(db, NodeId(call.number)) == Standing::Unfinished {
                    db.closes_cycle(self.id(call));
                    return None;
                }
                calls.get(history.place(NodeId(call.number)))?
            }
            Some(call) if db.closes_cycle(self.id(call)) => return None,
            Some(call) => call,
            None => {
                let place = table.add(hash);
                let number = if history.is_kept { history.add(self.label.number(), place).0 } else { place };
                calls.put(place, Call::new(arguments, number))
            }
        };
        if call.answer.get().is_none() {
            let (answer, height) = self.execute(db, hash, call);
            call.height.set(height);
            call.answer.get_or_init(|| answer);
        }
        self.take(db, call);
        call.answer.get()
    }

    /// The answer, and its height.
    #[inline]
    fn execute(&self, db: &Db, hash: u32, call: &Call<A, R>) -> (R, u32) {
        self.label.log(db, &call.arguments);
        let (history, node) = (&db.memory.tables.history, NodeId(call.number));
        let caller = history.is_kept.then(|| history.start(node));
        let running = Running::start(db, self.id(call), hash);
        let answer = (self.compute)(db, call.arguments);
        if let Some(caller) = caller {
            history.finish(node, hash, caller);
        }
        (answer, running.finish().1)
    }
}
