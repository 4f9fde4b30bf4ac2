//! A list that grows through a shared reference.

use std::cell::OnceCell;

/// A list whose elements never move. Its pages double in size after every fourth, so little is unused.
pub(super) struct Pages<T>([OnceCell<Box<[OnceCell<T>]>>; 112]);

impl<T> Pages<T> {
    pub(super) fn new() -> Self {
        Self([const { OnceCell::new() }; _])
    }

    /// The page of a place, the page's size, and the place within it.
    #[inline]
    fn locate(place: u32) -> (usize, usize, usize) {
        let biased = place as usize + 16;
        let scale = biased.ilog2() as usize - 2;
        ((scale - 2) * 4 + (biased >> scale & 3), 1 << scale, biased & ((1 << scale) - 1))
    }

    #[inline]
    pub(super) fn get(&self, place: u32) -> Option<&T> {
        let (page, _, within) = Self::locate(place);
        self.0.get(page)?.get()?.get(within)?.get()
    }

    pub(super) fn put(&self, place: u32, element: T) -> &T {
        let (page, size, within) = Self::locate(place);
        self.0[page].get_or_init(|| (0..size).map(|_| OnceCell::new()).collect())[within].get_or_init(|| element)
    }
}
