//! The database of one translation unit, and its inputs.
//!
//! The library's outline and the options are fixed: when they change, the host makes a new database. The user's code
//! reaches salsa as three inputs of different durability, so that an edit revalidates as little as it can:
//!
//! - bodies;
//! - declarations;
//! - the *stable* entries, which are those that the library's own code may look for. They are nearly always absent, so
//!   the library's results depend on nothing that an ordinary edit changes.

use std::cell::{Cell, OnceCell, RefCell};
use std::hash::BuildHasher;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use cxxq_base::{Dialect, Edition, Target};
use cxxq_outline::{Bodies, Fact, IndexKey, ItemId, Layer, OrderedEntry, Outline, Tokens};
use cxxq_syntax::hir::Name;
use rustc_hash::FxBuildHasher;
use salsa::{Durability, Setter};

use crate::check::Retained;
use crate::query::{Keys, Reads, Stack, Tables, Unfinished};

#[salsa::input]
struct UserCode {
    /// Counts the edits that changed a stable entry which had been read.
    stable_version: u64,
    layer: Arc<Layer>,
    bodies: Arc<Bodies>,
}

/// Collects the queries that run, as `name(key)`.
pub type QueryLog = Arc<Mutex<Vec<String>>>;

/// Ask either the database itself, or else only its clones, each through [`Db::take_turn`].
#[salsa::db]
#[derive(Clone)]
pub struct Db {
    storage: salsa::Storage<Self>,
    outline: Outline,
    /// `None` if it takes no edits.
    user: Option<UserCode>,
    pub dialect: Dialect,
    pub target: Target,
    /// See `set_positions`.
    pub positions: Option<crate::Positions>,
    pub(crate) log: Option<QueryLog>,
    /// Present while an explanation is made.
    pub(crate) recorder: Option<Arc<crate::explain::Recorder>>,
    /// Present while the names of the whole unit are indexed.
    pub(crate) sink: Option<Arc<crate::index::Sink>>,
    /// Whether checks keep the expressions of the user's code, which its diagnostics do not need.
    pub keeps_expressions: bool,
    pub(crate) memory: Memory,
    /// Where the memory lies between turns.
    pub(crate) home: Arc<parking_lot::Mutex<Memory>>,
    pub(crate) stack: RefCell<Stack>,
    /// What the executing query has read so far.
    pub(crate) reads: Cell<Reads>,
    /// Present in a database that serves completion.
    pub(crate) cursor: Option<Arc<crate::cursor::Cursor>>,
    /// What the executing queries have worked out so far, where the language lets a definition use its own earlier part.
    pub(crate) unfinished: RefCell<Vec<Unfinished>>,
    /// How many instantiations this handle is inside.
    pub(crate) instantiation_depth: Cell<u32>,
    /// How many it has entered since it was last inside none.
    pub(crate) nested_instantiations: Cell<usize>,
    /// The greatest `instantiation_depth` that the executing query would have reached with nothing memoized.
    pub(crate) reach: Cell<u32>,
    /// Present while a check is audited.
    pub(crate) ledger: RefCell<Option<crate::check::Ledger>>,
}

/// What a database keeps besides salsa's storage. One handle has it at a time, so reading it takes no lock.
#[derive(Default)]
pub(crate) struct Memory {
    pub tables: Tables,
    pub keys: Keys,
    stable_reads: KeyFilter,
    pub retained: RefCell<Retained>,
    /// The roots of the worklist that took a noticeable time.
    pub costs: RefCell<Vec<(ItemId, Duration)>>,
    /// How many results there were when the first check ended.
    pub first_size: OnceCell<usize>,
    /// An instantiation failed for being inside too many others. That result must not outlive an edit of those.
    pub has_met_limit: Cell<bool>,
}

/// A new handle has none until its turn.
impl Clone for Memory {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Memory {
    /// Tells whether a stable entry that was read has changed.
    fn note_changes(&mut self, changes: &[Fact], has_same_declarations: bool) -> bool {
        let was_read = |&fact: &Fact| matches!(fact, Fact::Entries(key) if self.stable_reads.may_contain(key));
        let moves_stable = changes.iter().any(was_read);
        if moves_stable {
            (self.stable_reads, self.retained) = Default::default();
        }
        self.retained.get_mut().note_changes(changes, has_same_declarations);
        moves_stable
    }

    /// Salsa frees no result, and those about code that is gone pile up: a lambda that moves is a new type.
    fn is_bloated(&self) -> bool {
        self.first_size.get().is_some_and(|&size| self.keys.count() > size + (size / 3).max(20_000))
    }
}

/// A set of keys that may seem to hold one that it does not.
#[derive(Default)]
struct KeyFilter(OnceCell<Box<[Cell<u64>]>>);

impl KeyFilter {
    const BITS: u32 = 21;

    fn bit(&self, key: IndexKey) -> (&Cell<u64>, u64) {
        let words = self.0.get_or_init(|| vec![Cell::new(0); 1 << (Self::BITS - 6)].into());
        let place = FxBuildHasher.hash_one(key).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - Self::BITS);
        (&words[place as usize / 64], 1 << (place % 64))
    }

    fn insert(&self, key: IndexKey) {
        let (word, bit) = self.bit(key);
        word.set(word.get() | bit);
    }

    fn may_contain(&self, key: IndexKey) -> bool {
        self.0.get().map(|_| self.bit(key)).is_some_and(|(word, bit)| word.get() & bit != 0)
    }
}

#[salsa::db]
impl salsa::Database for Db {}

/// The view of [`Db`] that salsa's macros need.
#[salsa::db]
pub(crate) trait Queries: salsa::Database {
    fn concrete(&self) -> &Db;
}

#[salsa::db]
impl Queries for Db {
    fn concrete(&self) -> &Db {
        self
    }
}

impl Db {
    /// A database for one version of a unit. It records no dependencies, which saves time and memory.
    pub fn new(outline: &Outline, dialect: Dialect, target: Target) -> Self {
        Self {
            storage: salsa::Storage::default(),
            outline: outline.clone(),
            user: None,
            dialect,
            target,
            positions: None,
            log: None,
            recorder: None,
            sink: None,
            keeps_expressions: true,
            memory: Memory::default(),
            home: Arc::default(),
            cursor: None,
            stack: RefCell::default(),
            reads: Cell::default(),
            unfinished: RefCell::default(),
            instantiation_depth: Cell::new(0),
            nested_instantiations: Cell::new(0),
            reach: Cell::new(0),
            ledger: RefCell::default(),
        }
    }

    /// A database that keeps, at each [`update`](Self::update), the results which the edit cannot have changed.
    pub fn editable(outline: &Outline, dialect: Dialect, target: Target) -> Self {
        let mut db = Self::new(outline, dialect, target);
        let user = UserCode::builder(0, outline.user.clone(), outline.user_bodies.clone());
        let user = user.stable_version_durability(Durability::HIGH).layer_durability(Durability::MEDIUM);
        db.user = Some(user.bodies_durability(Durability::LOW).new(&db));
        db
    }

    /// Runs `question` once the other handles' have ended. A handle sees only its own queries when it seeks a cycle.
    pub fn take_turn<T>(mut self, question: impl FnOnce(&Self) -> T) -> T {
        let home = self.home.clone();
        let mut resting = home.lock();
        std::mem::swap(&mut self.memory, &mut resting);
        let outcome = catch_unwind(AssertUnwindSafe(|| question(&self)));
        std::mem::swap(&mut self.memory, &mut resting);
        outcome.unwrap_or_else(|payload| resume_unwind(payload))
    }

    /// Takes the outline after an edit. It waits for the other handles to this database, which it cancels.
    pub fn update(&mut self, outline: &Outline) {
        let old = std::mem::replace(&mut self.outline, outline.clone());
        let has_same_library =
            Arc::ptr_eq(&old.library, &outline.library) && Arc::ptr_eq(&old.library_bodies, &outline.library_bodies);
        let Some(user) = self.user.filter(|_| has_same_library) else { return self.start_afresh() };
        let (has_same_layer, has_same_bodies) =
            (Arc::ptr_eq(&old.user, &outline.user), Arc::ptr_eq(&old.user_bodies, &outline.user_bodies));
        if has_same_layer && has_same_bodies {
            return;
        }
        if !has_same_layer {
            user.set_layer(self).with_durability(Durability::MEDIUM).to(outline.user.clone());
        }
        if !has_same_bodies {
            user.set_bodies(self).with_durability(Durability::LOW).to(outline.user_bodies.clone());
        }
        let changes = cxxq_outline::changes(&old, outline);
        // Salsa dates a result by its inputs. One that now reads the stable input instead of a changed one would seem old.
        let becomes_stable = |&fact: &Fact| {
            matches!(fact, Fact::Entries(key)
                if self.is_stable(key, outline.user.entries(key)) && !self.is_stable(key, old.user.entries(key)))
        };
        let (mut is_spent, mut moves_stable) = (false, changes.iter().any(becomes_stable));
        for memory in [&mut self.memory, &mut self.home.lock()] {
            is_spent |= memory.is_bloated() || memory.has_met_limit.get();
            moves_stable |= memory.note_changes(&changes, has_same_layer);
        }
        if is_spent {
            self.start_afresh();
        } else if moves_stable {
            let version = *user.stable_version(self) + 1;
            user.set_stable_version(self).with_durability(Durability::HIGH).to(version);
        }
    }

    /// Tokens may have moved. Only what has read [`Reads::ALL`] can tell. No other handle may exist.
    pub(crate) fn note_moved(&mut self) {
        for memory in [&mut self.memory, &mut self.home.lock()] {
            memory.retained.get_mut().note_moved();
        }
    }

    fn start_afresh(&mut self) {
        *self = Self { log: self.log.take(), ..Self::editable(&self.outline, self.dialect, self.target) };
    }

    pub fn log_queries(&mut self, log: QueryLog) {
        self.log = Some(log);
    }

    /// The namespace-scope items whose first check took a millisecond or more, since the last call.
    pub fn costly_items(&self) -> Vec<(ItemId, Duration)> {
        self.memory.costs.take()
    }

    /// How many results it holds.
    pub(crate) fn size(&self) -> usize {
        self.memory.tables.count() + self.memory.keys.count()
    }

    #[inline]
    pub(crate) fn takes_edits(&self) -> bool {
        self.user.is_some()
    }

    pub(crate) fn since(&self, edition: Edition) -> bool {
        self.dialect.edition >= edition
    }

    /// Whether its results may serve another unit. A query that reads the outline then runs again in each.
    #[inline]
    pub(crate) fn has_history(&self) -> bool {
        self.memory.tables.history.is_kept
    }

    /// Whether no result will be revalidated, so that the outline may as well be read directly.
    #[inline]
    pub(crate) fn is_fixed(&self) -> bool {
        !self.takes_edits() && !self.has_history()
    }

    /// Whether it is asked for the diagnostics of one unit, and then dropped.
    pub(crate) fn serves_one_check(&self) -> bool {
        self.is_fixed() && !self.keeps_expressions
    }

    /// The running query has read something that is not a query, and that may differ in another unit.
    #[inline]
    pub(crate) fn note_volatile(&self) {
        self.memory.tables.history.note_volatile();
    }

    pub(crate) fn library(&self) -> &Layer {
        self.note_volatile();
        &self.outline.library
    }

    pub(crate) fn library_bodies(&self) -> &Bodies {
        self.note_volatile();
        &self.outline.library_bodies
    }

    /// A query that reads this runs again after every change to a declaration, so it should do little else.
    pub(crate) fn user_layer(&self) -> &Layer {
        self.layer_for(Reads::DECLARATIONS)
    }

    /// The same, for a query that reads only that item's head or members.
    pub(crate) fn user_layer_of(&self, id: ItemId) -> &Layer {
        self.layer_for(Reads::of(Fact::of_item(id)))
    }

    fn layer_for(&self, reads: Reads) -> &Layer {
        self.note_reads(reads);
        self.note_volatile();
        self.user.map_or(&self.outline.user, |user| user.layer(self))
    }

    /// A query that reads this runs again after every change to a body, so it should do little else.
    pub(crate) fn user_body(&self, id: ItemId) -> Option<Tokens> {
        self.note_reads(Reads::of(Fact::Body(id)) | Reads::of(Fact::of_item(id)));
        self.note_volatile();
        self.user.map_or(&self.outline.user_bodies, |user| user.bodies(self)).get(id)
    }

    /// The user's entries under `key`, in order.
    #[inline]
    pub(crate) fn user_entries(&self, key: IndexKey) -> &[OrderedEntry] {
        self.note_volatile();
        let entries = self.outline.user.entries(key);
        match self.user {
            None => entries,
            Some(user) if self.is_stable(key, entries) => {
                user.stable_version(self);
                self.memory.stable_reads.insert(key);
                entries
            }
            Some(_) => changeable_entries(self, key),
        }
    }

    /// Either answer is correct. A stable entry is cheap to depend on, and dear to change.
    fn is_stable(&self, key: IndexKey, entries: &[OrderedEntry]) -> bool {
        let is_known = |name| !matches!(name, Name::Identifier(name) if !self.library().spells(name));
        match key {
            IndexKey::Named(_, name) => entries.is_empty() && is_known(name),
            IndexKey::Qualified(name) | IndexKey::Specializations(name) | IndexKey::Instantiations(name) => {
                is_known(name)
            }
            IndexKey::Guides(_, name) => self.library().spells(name),
            IndexKey::Transparent(_) => true,
        }
    }
}

query!(
    fn changeable_entries(key: IndexKey) -> Vec<OrderedEntry> =
        |db: &Db, key| db.layer_for(Reads::of(Fact::Entries(key))).entries(key).to_vec()
);
