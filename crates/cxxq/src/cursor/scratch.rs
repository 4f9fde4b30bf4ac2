//! The database in which tokens with a marker are checked. It is apart from the file's own, so that neither waits for
//! the other, and it lasts from one question to the next, so that the library's part is worked out once.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use cxxq_base::Symbol;
use cxxq_outline::Outline;
use cxxq_preprocess::FileId;
use cxxq_sema::Db;
use cxxq_sema::cursor::{self, Reached};
use cxxq_syntax::{Token, TokenKind};
use parking_lot::Mutex;

use super::split::Split;
use crate::unit::Shared;
use crate::{Error, Snapshot, stack};

/// How the names that are put among the user's tokens start.
pub(super) const INVENTED: &str = "__cxxq";

pub(crate) struct Scratch {
    outlines: Arc<cxxq_outline::Cache>,
    state: Mutex<Option<(Outline, Db)>>,
}

/// Stands for the marker until an attempt gives it a spelling of its own.
pub(super) fn marker(kind: TokenKind) -> Token {
    Token { kind, text: cxxq_base::sym::EMPTY }
}

impl Scratch {
    pub fn new(shared: &Shared) -> Self {
        Self { outlines: shared.outlines.clone(), state: Mutex::default() }
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        self.state.get_mut().take().into_iter().for_each(stack::discard);
    }
}

impl Snapshot {
    /// Checks the unit with `tokens` in place of those of `split`, and gives `read` the place of their marker. `None`
    /// if the checker does not come to it. It must run on a large stack.
    pub(super) fn attempt<T>(
        &self,
        split: &Split,
        mut tokens: Vec<Token>,
        read: impl FnOnce(&Db, Reached) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        // A marker that has been seen before would be answered from memory, and not be met.
        static MARKERS: AtomicU64 = AtomicU64::new(0);
        let Some(at) = tokens.iter().position(|it| *it == marker(it.kind)) else { return Ok(None) };
        let name = Symbol::new(&format!("{INVENTED}_{}", MARKERS.fetch_add(1, Ordering::Relaxed)));
        tokens[at].text = name;

        let mut slot = self.scratch().state.lock();
        if self.is_outdated() {
            return Err(Error::outdated());
        }
        // Should this panic, the slot stays empty and the next question starts afresh.
        let settings = &split.unit.job.settings;
        let previous = slot.take().filter(|(_, db)| db.dialect == settings.dialect && db.target == settings.target);
        let earlier = previous.as_ref().map(|(outline, _)| outline);
        let (outline, map) = cxxq_outline::outline(&split.spliced(tokens), earlier, &self.scratch().outlines);
        let mut db = match previous {
            Some((_, mut db)) => {
                db.update(&outline);
                db
            }
            None => Db::editable(&outline, settings.dialect, settings.target),
        };
        // In a synthetic chunk, each token takes two offsets of the command line's file.
        let path = map.items_at(FileId::COMMAND_LINE, 2 * at as u32);
        let answer = cursor::reach(&mut db, name, &path).and_then(|reached| read(&db, reached));
        *slot = Some((outline, db));
        Ok(answer)
    }
}
