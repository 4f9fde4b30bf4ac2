//! Hands the results of one unit's database to that of the next. See `history`.

use cxxq_base::{Dialect, Target};

use super::Tables;
use crate::db::Db;
use crate::template::Depth;

/// Tables are not handed on if the last unit had no use for this many of their results. That bounds the memory of a
/// thread, since no result is freed by itself.
const MAX_UNUSED: usize = 600_000;

/// What earlier units have worked out. The default is nothing.
#[derive(Default)]
pub struct Legacy(Option<(Tables, Dialect, Target)>);

impl Db {
    /// Makes a new database that takes no edits start from `legacy`, and record what it needs to leave one itself.
    pub fn inherit(&mut self, legacy: Legacy) {
        let fitting = legacy.0.filter(|&(_, dialect, target)| (dialect, target) == (self.dialect, self.target));
        let mut tables = fitting.map_or_else(Tables::with_history, |(tables, ..)| tables);
        tables.history.begin_unit();
        self.home.lock().tables = tables;
    }

    /// Leaves it with no results. No other handle may exist.
    pub fn bequeath(self) -> Legacy {
        let tables = std::mem::take(&mut self.home.lock().tables);
        let history = &tables.history;
        let is_useful = history.is_kept
            && !history.is_spoiled()
            && history.has_room()
            && tables.count() < history.used() + MAX_UNUSED;
        Legacy(is_useful.then_some((tables, self.dialect, self.target)))
    }

    /// Whether what this handle has answered might differ from the answers of a database that inherited nothing. That
    /// is so near a limit on instantiations, which counts only what is not yet worked out.
    pub fn may_be_misled(&self) -> bool {
        let history = &self.memory.tables.history;
        if Depth::is_excessive(self, self.reach.get()) {
            history.spoil();
        }
        history.is_spoiled() && history.is_inherited()
    }
}
