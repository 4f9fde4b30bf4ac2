//! Declares memoized queries.
//!
//! In a database that takes edits, salsa holds the results and what each one read (`tracked`). One that is checked
//! once keeps its results in plain tables (`settled`), which the next unit
//! may inherit (`history`, `legacy`). Both treat cycles alike (`stack`).

mod history;
mod legacy;
mod pages;
mod reads;
mod settled;
mod stack;
mod tracked;

use std::fmt::Debug;
use std::hash::{BuildHasher, Hash};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use rustc_hash::FxBuildHasher;

pub use self::legacy::Legacy;
pub(crate) use self::reads::Reads;
pub(crate) use self::settled::Tables;
pub(crate) use self::stack::{OnCycle, Progress, Progressing, Stack, Unfinished, advance, progress};
pub(crate) use self::tracked::Keys;
use crate::db::Db;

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

pub(crate) trait Arguments: Copy + Debug + Eq + Hash + Send + Sync + 'static {}
impl<A: Copy + Debug + Eq + Hash + Send + Sync + 'static> Arguments for A {}

pub(crate) trait Value: OnCycle + PartialEq + Send + Sync + 'static {}
impl<R: OnCycle + PartialEq + Send + Sync + 'static> Value for R {}

pub(crate) struct Query<A, R> {
    label: Label,
    compute: fn(&Db, A) -> R,
    on_cycle: OnceLock<R>,
}

/// Tells one query from the others.
struct Label {
    name: &'static str,
    /// Zero until it is first asked for.
    number: AtomicU32,
}

impl Label {
    #[inline]
    fn number(&self) -> u32 {
        match self.number.load(Ordering::Relaxed) {
            0 => self.assign_number(),
            number => number,
        }
    }

    #[cold]
    fn assign_number(&self) -> u32 {
        static LAST: parking_lot::Mutex<u32> = parking_lot::Mutex::new(0);
        let mut last = LAST.lock();
        if self.number.load(Ordering::Relaxed) == 0 {
            *last += 1;
            self.number.store(*last, Ordering::Relaxed);
        }
        self.number.load(Ordering::Relaxed)
    }

    /// Adds a call to the database's log, if it has one.
    fn log(&self, db: &Db, arguments: &dyn Debug) {
        if let Some(Ok(mut log)) = db.log.as_ref().map(|log| log.lock()) {
            log.push(format!("{}{arguments:?}", self.name).replace(",)", ")"));
        }
    }
}

impl<A: Arguments, R: Value> Query<A, R> {
    pub(crate) const fn new(name: &'static str, compute: fn(&Db, A) -> R) -> Self {
        Self { label: Label { name, number: AtomicU32::new(0) }, compute, on_cycle: OnceLock::new() }
    }

    pub(crate) fn get<'db>(&'static self, db: &'db Db, arguments: A) -> &'db R {
        let hash = hash_of(arguments);
        let answer =
            if db.takes_edits() { self.tracked(db, hash, arguments) } else { self.settled(db, hash, arguments) };
        answer.unwrap_or_else(|| self.on_cycle.get_or_init(R::on_cycle))
    }
}

#[inline]
fn hash_of(arguments: impl Hash) -> u32 {
    let hash = FxBuildHasher.hash_one(arguments);
    (hash ^ hash >> 32) as u32
}

/// Spreads a stored 32-bit hash over the 64 bits that a table reads.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
