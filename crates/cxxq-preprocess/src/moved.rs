//! Lists of places that an edit before them moves at no cost. The new places are worked out when first read.

use std::fmt;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use crate::{ByteRange, Region};

/// Something with offsets into a file.
pub trait Placed: Copy {
    fn moved(self, distance: i32) -> Self;
}

impl Placed for ByteRange {
    fn moved(self, distance: i32) -> Self {
        Self { start: self.start.wrapping_add_signed(distance), end: self.end.wrapping_add_signed(distance) }
    }
}

impl Placed for Region {
    fn moved(self, distance: i32) -> Self {
        Self { range: self.range.moved(distance), ..self }
    }
}

/// It dereferences to a slice.
pub struct Movable<T> {
    original: Arc<[T]>,
    distance: i32,
    moved: OnceLock<Box<[T]>>,
}

impl<T> Movable<T> {
    pub(crate) fn moved(&self, distance: i32) -> Self {
        Self { original: self.original.clone(), distance: self.distance + distance, moved: OnceLock::new() }
    }
}

impl<T: Placed> From<&[T]> for Movable<T> {
    fn from(elements: &[T]) -> Self {
        Self { original: elements.into(), distance: 0, moved: OnceLock::new() }
    }
}

impl<T: Placed> Deref for Movable<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self.distance {
            0 => &self.original,
            distance => self.moved.get_or_init(|| self.original.iter().map(|it| it.moved(distance)).collect()),
        }
    }
}

impl<'a, T: Placed> IntoIterator for &'a Movable<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Placed + PartialEq> PartialEq for Movable<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Placed + Eq> Eq for Movable<T> {}

impl<T: Placed + fmt::Debug> fmt::Debug for Movable<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
