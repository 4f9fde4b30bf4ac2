//! Interned spellings of identifiers and literals, as four-byte handles.

use std::fmt;
use std::sync::{LazyLock, OnceLock};

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

/// An interned string. Its number depends on what was interned before, so it must not be stored or ordered.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(u32);

crate::list_element!(Symbol);

macro_rules! known_symbols {
    ($($name:ident = $text:literal),* $(,)?) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Known { $($name),* }
        const KNOWN: &[&str] = &[$($text),*];

        /// The names that the standard or the compilers make special.
        pub mod sym {
            $(pub const $name: super::Symbol = super::Symbol(super::Known::$name as u32);)*
        }
    };
}

known_symbols! {
    EMPTY = "", STD = "std", MAIN = "main", FINAL = "final", OVERRIDE = "override", BEGIN = "begin", END = "end",
    GET = "get", TYPE = "type", VALUE = "value", INITIALIZER_LIST = "initializer_list", TYPE_INFO = "type_info",
    TUPLE_SIZE = "tuple_size", TUPLE_ELEMENT = "tuple_element", GNU_FINAL = "__final", BIT_INT = "_BitInt",
    NORETURN = "_Noreturn", NONNULL = "_Nonnull", NULLABLE = "_Nullable", NULLABLE_RESULT = "_Nullable_result",
    NULL_UNSPECIFIED = "_Null_unspecified",
}

const PAGE: usize = 1 << 12;
type Page = Box<[OnceLock<&'static str>]>;

/// Spellings by number, in pages so that reading takes no lock.
static SPELLINGS: [OnceLock<Page>; 1 << 14] = [const { OnceLock::new() }; 1 << 14];

static NUMBERS: LazyLock<Mutex<FxHashMap<&'static str, Symbol>>> = LazyLock::new(|| {
    let mut numbers = FxHashMap::with_capacity_and_hasher(1 << 14, Default::default());
    for text in KNOWN {
        register(&mut numbers, text);
    }
    Mutex::new(numbers)
});

fn register(numbers: &mut FxHashMap<&'static str, Symbol>, text: &'static str) -> Symbol {
    let number = numbers.len();
    let page = SPELLINGS[number / PAGE].get_or_init(|| (0..PAGE).map(|_| OnceLock::new()).collect());
    page[number % PAGE].get_or_init(|| text);
    numbers.insert(text, Symbol(number as u32));
    Symbol(number as u32)
}

impl Symbol {
    pub fn new(text: &str) -> Self {
        let mut numbers = NUMBERS.lock();
        match numbers.get(text) {
            Some(&symbol) => symbol,
            None => register(&mut numbers, Box::leak(text.into())),
        }
    }

    pub fn as_str(self) -> &'static str {
        let number = self.index();
        let stored = || *SPELLINGS[number / PAGE].get().and_then(|page| page[number % PAGE].get()).expect("interned");
        KNOWN.get(number).copied().unwrap_or_else(stored)
    }

    /// More than the [`index`](Self::index) of any symbol so far.
    pub fn count() -> usize {
        NUMBERS.lock().len()
    }

    /// A small dense number, for tables indexed by symbol.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{self}`")
    }
}
