//! Runs analysis where its recursion fits and its panics are caught.
//!
//! Checking recurses as deep as templates and expressions nest, and so do revalidating and dropping its results. A
//! stack costs only address space until it is used.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};
use std::thread::{self, Scope, ScopedJoinHandle};

use parking_lot::Mutex;

use crate::{Error, ErrorKind};

/// From the largest down, for systems that limit address space.
const SIZES: [usize; 3] = [1 << 30, 1 << 28, 1 << 25];

thread_local! {
    static IS_LARGE: Cell<bool> = const { Cell::new(false) };
}

/// Starts `work` on a thread with a large stack.
pub(crate) fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Result<ScopedJoinHandle<'scope, Option<T>>, Error> {
    // A failed attempt drops its closure, so the work waits outside it.
    let work = Arc::new(Mutex::new(Some(work)));
    let attempt = |size| {
        let work = work.clone();
        thread::Builder::new().name("cxxq".into()).stack_size(size).spawn_scoped(scope, move || {
            IS_LARGE.set(true);
            let work = work.lock().take();
            work.map(|work| work())
        })
    };
    let started = SIZES.into_iter().find_map(|size| attempt(size).ok());
    started.ok_or_else(refused)
}

/// Runs `work` on a large stack, and turns a panic into an error. The thread stays the same: to hand work to another
/// takes longer than to check a small edit.
pub(crate) fn run<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let guarded = || catch_unwind(AssertUnwindSafe(work));
    let outcome = if IS_LARGE.get() {
        guarded()
    } else {
        stacker::grow(largest_size()?, || {
            IS_LARGE.set(true);
            let outcome = guarded();
            IS_LARGE.set(false);
            outcome
        })
    };
    outcome.unwrap_or_else(|payload| Err(Error::of_panic(&*payload)))
}

/// Drops a value that may nest deeply.
pub(crate) fn discard<T>(value: T) {
    let _ = run(|| {
        drop(value);
        Ok(())
    });
}

/// Asks the system by way of a thread, since `stacker` panics when it is refused.
fn largest_size() -> Result<usize, Error> {
    static SIZE: OnceLock<Option<usize>> = OnceLock::new();
    let is_granted = |size| thread::Builder::new().stack_size(size).spawn(|| ()).is_ok_and(|it| it.join().is_ok());
    // Several threads may each need one at once.
    let size = SIZE.get_or_init(|| SIZES.into_iter().find(|&size| is_granted(size.saturating_mul(4))));
    size.or_else(|| SIZES.last().copied().filter(|&size| is_granted(size))).ok_or_else(refused)
}

fn refused() -> Error {
    Error::new(ErrorKind::Internal, "the system would not start a thread for the analysis")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_with_its_message() {
        let fail = || run::<()>(|| panic!("no rule for {}", 42));
        for error in [fail().unwrap_err(), run(|| Ok(fail())).unwrap().unwrap_err()] {
            assert_eq!(error, Error::new(ErrorKind::Internal, "cxxq failed on this file: no rule for 42"));
        }
    }
}
