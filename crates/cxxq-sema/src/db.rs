//! The database of one translation unit, and its inputs.
//!
//! The library's outline and the options are fixed: when they change, the host makes a new database. The user's
//! declarations and bodies are inputs of different durability, so that an edit in a body revalidates nothing else.

use std::cell::{Cell, RefCell};
use std::sync::{Arc, Mutex};

use cxxq_base::{Dialect, Edition, Target};
use cxxq_outline::{Bodies, Layer, Outline};
use salsa::{Durability, Setter};

#[salsa::input]
struct UserCode {
    layer: Arc<Layer>,
    bodies: Arc<Bodies>,
}

/// Collects the queries that run, as `name(key)`.
pub type QueryLog = Arc<Mutex<Vec<String>>>;

#[salsa::db]
#[derive(Clone)]
pub struct Db {
    storage: salsa::Storage<Self>,
    library: Arc<Layer>,
    library_bodies: Arc<Bodies>,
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
    pub(crate) keys: Arc<crate::query::Keys>,
    pub(crate) stack: RefCell<crate::query::Stack>,
    /// What the executing queries have worked out so far, where the language lets a definition use its own earlier part.
    pub(crate) unfinished: RefCell<Vec<crate::query::Unfinished>>,
    /// How many instantiations this handle is inside.
    pub(crate) instantiation_depth: Cell<u32>,
    /// The greatest `instantiation_depth` that the executing query would have reached with nothing memoized.
    pub(crate) reach: Cell<u32>,
    /// Present while a check is audited.
    pub(crate) ledger: RefCell<Option<crate::check::Ledger>>,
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
    pub fn new(outline: &Outline, dialect: Dialect, target: Target) -> Self {
        let mut db = Self {
            storage: salsa::Storage::default(),
            library: outline.library.clone(),
            library_bodies: outline.library_bodies.clone(),
            user: None,
            dialect,
            target,
            positions: None,
            log: None,
            recorder: None,
            sink: None,
            keys: Arc::default(),
            stack: RefCell::default(),
            unfinished: RefCell::default(),
            instantiation_depth: Cell::new(0),
            reach: Cell::new(0),
            ledger: RefCell::default(),
        };
        let user = UserCode::builder(outline.user.clone(), outline.user_bodies.clone());
        db.user = Some(user.layer_durability(Durability::MEDIUM).bodies_durability(Durability::LOW).new(&db));
        db
    }

    /// Takes the outline after an edit. It waits for the other handles to this database, which it cancels.
    pub fn update(&mut self, outline: &Outline) {
        if !Arc::ptr_eq(&self.library, &outline.library) || !Arc::ptr_eq(&self.library_bodies, &outline.library_bodies)
        {
            *self = Self { log: self.log.take(), ..Self::new(outline, self.dialect, self.target) };
            return;
        }
        let user = self.user();
        if !Arc::ptr_eq(user.layer(self), &outline.user) {
            user.set_layer(self).with_durability(Durability::MEDIUM).to(outline.user.clone());
        }
        if !Arc::ptr_eq(user.bodies(self), &outline.user_bodies) {
            user.set_bodies(self).with_durability(Durability::LOW).to(outline.user_bodies.clone());
        }
    }

    pub fn log_queries(&mut self, log: QueryLog) {
        self.log = Some(log);
    }

    pub(crate) fn since(&self, edition: Edition) -> bool {
        self.dialect.edition >= edition
    }

    fn user(&self) -> UserCode {
        self.user.expect("set by the constructor")
    }

    pub(crate) fn library(&self) -> &Layer {
        &self.library
    }

    pub(crate) fn library_bodies(&self) -> &Bodies {
        &self.library_bodies
    }

    /// A query that reads this runs again after every change to a declaration, so it should do little else.
    pub(crate) fn user_layer(&self) -> &Layer {
        self.user().layer(self)
    }

    /// A query that reads this runs again after every change to a body, so it should do little else.
    pub(crate) fn user_bodies(&self) -> &Bodies {
        self.user().bodies(self)
    }
}
