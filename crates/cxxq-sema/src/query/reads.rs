//! A summary of the user's code that a result rests on, through any number of queries.
//!
//! Salsa finds out whether a result still holds by walking all that it read. The summary lets the worklist pass over
//! most results without asking.

use std::hash::BuildHasher;
use std::ops::BitOr;

use cxxq_outline::Fact;
use rustc_hash::FxBuildHasher;

/// A set of [`Fact`]s as a Bloom filter: it may seem to hold one that it does not, never the reverse. Bodies have the
/// first word to themselves, since few are read and they change most often.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Reads([u64; 3]);

impl Reads {
    pub(crate) const ALL: Self = Self([u64::MAX; 3]);
    pub(crate) const DECLARATIONS: Self = Self([0, u64::MAX, u64::MAX]);

    pub(crate) fn of(fact: Fact) -> Self {
        let hash = FxBuildHasher.hash_one(fact).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let (first, second) = (1 << (hash >> 58), 1 << (hash >> 52 & 63));
        Self(if let Fact::Body(_) = fact { [first | second, 0, 0] } else { [0, first, second] })
    }

    pub(crate) fn may_contain(self, other: Self) -> bool {
        self | other == self
    }
}

impl BitOr for Reads {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}
