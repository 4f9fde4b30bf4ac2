//! The results of a database that takes no edits: for each query, a table from arguments to answers.
//!
//! A check is bound by the latency of memory, so an answer lies beside its arguments, in pages without headers.

use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};

use hashbrown::HashTable;

use super::stack::{CallId, Running};
use super::{Arguments, Query, Value, widen};
use crate::db::Db;

/// More than this crate declares.
const QUERIES: usize = 512;

/// By the query's number.
#[derive(Default)]
pub(crate) struct Tables(OnceCell<Box<[Table; QUERIES]>>);

#[derive(Default)]
struct Table {
    /// The hash and the place of each call.
    index: RefCell<HashTable<(u32, u32)>>,
    count: Cell<u32>,
    /// `Pages` of the query's types.
    calls: OnceCell<Box<dyn Any + Send>>,
}

struct Call<A, R> {
    arguments: A,
    /// See [`Running::finish`].
    height: Cell<u32>,
    answer: OnceCell<R>,
}

/// A list whose elements never move. Its pages double in size after every fourth, so little is unused.
struct Pages<T>([OnceCell<Box<[OnceCell<T>]>>; 112]);

impl<T> Pages<T> {
    /// The page of a place, the page's size, and the place within it.
    #[inline]
    fn locate(place: u32) -> (usize, usize, usize) {
        let biased = place as usize + 16;
        let scale = biased.ilog2() as usize - 2;
        ((scale - 2) * 4 + (biased >> scale & 3), 1 << scale, biased & ((1 << scale) - 1))
    }

    #[inline]
    fn get(&self, place: u32) -> Option<&T> {
        let (page, _, within) = Self::locate(place);
        self.0.get(page)?.get()?.get(within)?.get()
    }

    fn put(&self, place: u32, element: T) -> &T {
        let (page, size, within) = Self::locate(place);
        self.0[page].get_or_init(|| (0..size).map(|_| OnceCell::new()).collect())[within].get_or_init(|| element)
    }
}

impl Tables {
    #[inline]
    fn of(&self, query: u32) -> &Table {
        #[cold]
        fn empty() -> Box<[Table; QUERIES]> {
            Box::new(std::array::from_fn(|_| Table::default()))
        }
        &self.0.get_or_init(empty)[query as usize]
    }

    /// Makes the next such call run again.
    pub(super) fn forget(&self, query: u32, place: u32, hash: u32) {
        if let Ok(entry) = self.of(query).index.borrow_mut().find_entry(widen(hash), |&it| it == (hash, place)) {
            entry.remove();
        }
    }

    /// How many calls have run.
    pub(crate) fn count(&self) -> usize {
        self.0.get().map_or(0, |tables| tables.iter().map(|table| table.count.get() as usize).sum())
    }
}

impl Table {
    #[inline(never)]
    fn add(&self, hash: u32) -> u32 {
        let place = self.count.replace(self.count.get() + 1);
        self.index.borrow_mut().insert_unique(widen(hash), (hash, place), |&(stored, _)| widen(stored));
        place
    }
}

impl<A: Arguments, R: Value> Query<A, R> {
    /// `None` if the call would close a cycle.
    #[inline]
    pub(super) fn settled<'db>(&'static self, db: &'db Db, hash: u32, arguments: A) -> Option<&'db R> {
        let query = self.label.number();
        let table = db.memory.tables.of(query);
        let calls: &Pages<Call<A, R>> =
            table.calls.get_or_init(Self::pages).downcast_ref().expect("a query's table has the query's types");
        let mut found = None;
        table.index.borrow().find(widen(hash), |&(stored, place)| {
            if stored == hash {
                found = calls.get(place).filter(|call| call.arguments == arguments).map(|call| (place, call));
            }
            found.is_some()
        });
        if let Some((place, call)) = found
            && let Some(answer) = call.answer.get()
        {
            db.note_answer(CallId::Settled { query, place }, call.height.get());
            return Some(answer);
        }
        self.run(db, hash, arguments, calls, found)
    }

    #[cold]
    fn pages() -> Box<dyn Any + Send> {
        Box::new(Pages::<Call<A, R>>([const { OnceCell::new() }; _]))
    }

    /// A call that has `begun` and has no answer is either running, or ended in a panic.
    #[inline(never)]
    fn run<'db>(
        &self,
        db: &'db Db,
        hash: u32,
        arguments: A,
        calls: &'db Pages<Call<A, R>>,
        begun: Option<(u32, &'db Call<A, R>)>,
    ) -> Option<&'db R> {
        let query = self.label.number();
        let (place, call) = match begun {
            Some((place, _)) if db.closes_cycle(CallId::Settled { query, place }) => return None,
            Some(begun) => begun,
            None => {
                let place = db.memory.tables.of(query).add(hash);
                (place, calls.put(place, Call { arguments, height: Cell::new(0), answer: OnceCell::new() }))
            }
        };
        self.label.log(db, &arguments);
        let running = Running::start(db, CallId::Settled { query, place }, hash);
        let answer = (self.compute)(db, arguments);
        call.height.set(running.finish().1);
        db.note_height(call.height.get());
        Some(call.answer.get_or_init(|| answer))
    }
}
