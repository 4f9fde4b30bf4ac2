//! Process-wide interning. Equal values share one allocation that is never freed, so a handle is `Copy`, compares
//! by address and needs no database to be read. Addresses differ between runs: never let an order depend on a hash.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;

use hashbrown::HashTable;
use parking_lot::Mutex;
use rustc_hash::FxBuildHasher;

const SHARDS: usize = 16;

/// The set of all interned values of one type.
pub struct Interner<T: ?Sized + 'static> {
    shards: [Mutex<HashTable<(u32, &'static T)>>; SHARDS],
}

/// Spreads a stored 32-bit hash over the 64 bits that the table reads.
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl<T: ?Sized> Interner<T> {
    pub const fn new() -> Self {
        Self { shards: [const { Mutex::new(HashTable::new()) }; SHARDS] }
    }

    /// The stored value that `matches`, or else the one that `create` makes. `create` must not use this interner.
    #[inline]
    pub fn find_or_insert<K: Hash + ?Sized>(
        &self,
        key: &K,
        matches: impl Fn(&T) -> bool,
        create: impl FnOnce() -> &'static T,
    ) -> &'static T {
        let full = FxBuildHasher.hash_one(key);
        let hash = full as u32;
        let mut table = self.shards[(full >> 40) as usize % SHARDS].lock();
        if let Some(&(_, found)) = table.find(widen(hash), |&(stored, value)| stored == hash && matches(value)) {
            return found;
        }
        let value = create();
        table.insert_unique(widen(hash), (hash, value), |&(stored, _)| widen(stored));
        value
    }
}

impl<T: Hash + Eq + Clone> Interner<T> {
    #[inline]
    pub fn intern(&self, value: &T) -> &'static T {
        self.find_or_insert(value, |stored| stored == value, || Box::leak(Box::new(value.clone())))
    }
}

impl<T: ?Sized> Default for Interner<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// Declares a `Copy` handle to an interned value. It dereferences to the value, and `Handle::intern` makes one.
#[macro_export]
macro_rules! interned {
    ($(#[$meta:meta])* $vis:vis struct $handle:ident($data:ty);) => {
        $(#[$meta])*
        #[derive(Clone, Copy)]
        $vis struct $handle(&'static $data);

        impl $handle {
            $vis fn intern(data: $data) -> Self {
                static TABLE: $crate::intern::Interner<$data> = $crate::intern::Interner::new();
                Self(TABLE.intern(&data))
            }

            /// The value, with a lifetime that outlasts the handle.
            $vis fn data(self) -> &'static $data {
                self.0
            }
        }

        impl ::std::ops::Deref for $handle {
            type Target = $data;
            fn deref(&self) -> &$data {
                self.0
            }
        }

        impl PartialEq for $handle {
            fn eq(&self, other: &Self) -> bool {
                ::std::ptr::eq(self.0, other.0)
            }
        }

        impl Eq for $handle {}

        impl ::std::hash::Hash for $handle {
            fn hash<H: ::std::hash::Hasher>(&self, state: &mut H) {
                ::std::ptr::hash(self.0, state);
            }
        }

        impl ::std::fmt::Debug for $handle {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                ::std::fmt::Debug::fmt(self.0, f)
            }
        }
    };
}

/// A type whose slices can be interned. Implement it with [`list_element!`](crate::list_element).
pub trait ListElement: Hash + Eq + Clone + Sized + 'static {
    fn table() -> &'static Interner<[Self]>;
}

/// Lets each of the types be the element of a [`List`].
#[macro_export]
macro_rules! list_element {
    ($($element:ty),+) => {$(
        impl $crate::intern::ListElement for $element {
            fn table() -> &'static $crate::intern::Interner<[Self]> {
                static TABLE: $crate::intern::Interner<[$element]> = $crate::intern::Interner::new();
                &TABLE
            }
        }
    )+};
}

list_element!(u32);

/// An interned slice.
pub struct List<T: 'static>(&'static [T]);

impl<T> List<T> {
    pub const EMPTY: Self = Self(&[]);

    pub fn as_slice(self) -> &'static [T] {
        self.0
    }
}

impl<T: ListElement> List<T> {
    pub fn new(elements: &[T]) -> Self {
        if elements.is_empty() {
            return Self::EMPTY;
        }
        Self(T::table().find_or_insert(elements, |stored| stored == elements, || Box::leak(elements.into())))
    }
}

impl<T: ListElement> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        Self::new(&elements.into_iter().collect::<Vec<_>>())
    }
}

impl<T: Copy> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = std::iter::Copied<std::slice::Iter<'static, T>>;
    fn into_iter(self) -> Self::IntoIter {
        self.0.iter().copied()
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<T> {}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<T> Deref for List<T> {
    type Target = [T];
    fn deref(&self) -> &[T] {
        self.0
    }
}

impl<T> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && (self.0.is_empty() || self.0.as_ptr() == other.0.as_ptr())
    }
}

impl<T> Eq for List<T> {}

impl<T> Hash for List<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(if self.0.is_empty() { 0 } else { self.0.as_ptr().addr() });
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
