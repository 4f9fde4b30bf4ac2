//! Declares memoized queries.
//!
//! C++ has harmless cycles: while a class's bases are worked out, a trait may ask about that class, and must find it
//! incomplete. Salsa would give every query on such a cycle its fallback. Here only the call that closes the cycle
//! gets one, as in a compiler, and the query that saw it is never reused in a later revision.

use std::fmt::Debug;

use salsa::Database;

use crate::prelude::*;

/// `query!(fn name(a: A, b: B) -> R = compute);` declares `fn name(db: &Db, a: A, b: B) -> &R`, which memoizes
/// `compute(db, a, b)`. The arguments are `Copy` handles, and `R` is `PartialEq` and [`OnCycle`].
macro_rules! query {
    ($(#[$meta:meta])* $vis:vis fn $name:ident($($arg:ident: $ty:ty),*) -> $ret:ty = $compute:expr) => {
        $(#[$meta])*
        $vis fn $name(db: &$crate::db::Db, $($arg: $ty),*) -> &$ret {
            #[salsa::interned(unsafe(no_lifetime), revisions = usize::MAX)]
            struct Key {
                #[returns(copy)]
                arguments: ($($ty,)*),
            }

            fn recover(_: &dyn $crate::db::Queries, _: salsa::Id, _: Key) -> $ret {
                $crate::query::OnCycle::on_cycle()
            }

            #[salsa::tracked(cycle_result = recover)]
            fn $name(db: &dyn $crate::db::Queries, key: Key) -> $ret {
                let ($($arg,)*) = key.arguments(db);
                let db = db.concrete();
                let _running = $crate::query::Running::start(
                    db,
                    salsa::plumbing::AsId::as_id(&key),
                    stringify!($name),
                    &($($arg,)*),
                );
                $compute(db, $($arg),*)
            }

            static ON_CYCLE: std::sync::LazyLock<$ret> = std::sync::LazyLock::new($crate::query::OnCycle::on_cycle);
            let key = Key::new(db, ($($arg,)*));
            if $crate::query::closes_cycle(db, salsa::plumbing::AsId::as_id(&key)) {
                return &ON_CYCLE;
            }
            $name(db, key)
        }
    };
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

#[inline]
pub(crate) fn closes_cycle(db: &Db, key: salsa::Id) -> bool {
    let closes = db.active.borrow().contains(&key);
    if closes {
        db.report_untracked_read();
    }
    closes
}

/// Marks a query as executing, until dropped.
pub(crate) struct Running<'db> {
    db: &'db Db,
    key: salsa::Id,
}

impl<'db> Running<'db> {
    pub(crate) fn start(db: &'db Db, key: salsa::Id, name: &str, arguments: &dyn Debug) -> Self {
        if let Some(Ok(mut log)) = db.log.as_ref().map(|log| log.lock()) {
            log.push(format!("{name}{arguments:?}").replace(",)", ")"));
        }
        db.active.borrow_mut().insert(key);
        Self { db, key }
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.db.active.borrow_mut().remove(&self.key);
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
        db.unfinished.borrow_mut().push(Unfinished { progress, depth: db.active.borrow().len() });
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
    if depth != db.active.borrow().len() {
        db.report_untracked_read();
    }
    Some(answer)
}
