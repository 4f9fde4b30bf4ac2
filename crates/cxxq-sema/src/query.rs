//! Declares memoized queries.
//!
//! C++ has harmless cycles: while a class's bases are worked out, a trait may ask about that class, and must find it
//! incomplete. Salsa would give every query on such a cycle its fallback. Here only the call that closes the cycle
//! gets one, as in a compiler, and the query that saw it is never reused in a later revision.

use std::fmt::Debug;

use salsa::Database;

use crate::db::Db;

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
