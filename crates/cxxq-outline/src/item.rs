//! What the outline knows of one declaration.

use std::ops::{Deref, Range};
use std::sync::Arc;

use cxxq_syntax::hir::{Access, Name};
use cxxq_syntax::{Span, Token, TokenIndex};

use crate::{ItemId, Namespace};

/// A shared run of tokens. Two runs are equal when their tokens are.
#[derive(Clone, Debug)]
pub struct Tokens {
    buffer: Arc<[Token]>,
    span: Span,
}

impl Tokens {
    pub(crate) fn new(buffer: Arc<[Token]>, range: Range<usize>) -> Self {
        Self { buffer, span: Span::new(range.start, range.end) }
    }

    pub(crate) fn whole(buffer: Arc<[Token]>) -> Self {
        Self { span: Span::new(0, buffer.len()), buffer }
    }

    /// Stops sharing a larger buffer.
    pub(crate) fn detach(&mut self) {
        if self.len() < self.buffer.len() {
            *self = Self::whole(Arc::from(&**self));
        }
    }
}

impl Deref for Tokens {
    type Target = [Token];
    fn deref(&self) -> &[Token] {
        &self.buffer[self.span.range()]
    }
}

impl PartialEq for Tokens {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq::<[Token]>(&**self, &**other) || **self == **other
    }
}

impl Eq for Tokens {}

/// Orders the items of all namespaces among themselves, and the members of one class among themselves. A user's item in
/// a namespace keeps its value when others are inserted or removed, as long as there is room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Order(pub u64);

impl Order {
    /// After every item.
    pub const END: Self = Self(u64::MAX);
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct ItemFlags: u16 {
        /// Its innermost template head has parameters. An abbreviated function template counts, too.
        const TEMPLATE = 1;
        const FRIEND = 1 << 1;
        const TYPEDEF = 1 << 2;
        const STATIC = 1 << 3;
        const VIRTUAL = 1 << 4;
        /// `extern`, also as the unbraced `extern "C" int x;`, whose first two tokens are not in the head.
        const EXTERN = 1 << 5;
        const C_LINKAGE = 1 << 6;
        const HAS_FUNCTION_BODY = 1 << 7;
        const HAS_CLASS_BODY = 1 << 8;
        const STATIC_ASSERT = 1 << 9;
        const EXPLICIT_INSTANTIATION = 1 << 10;
        /// Its one declarator is certainly that of a function.
        const FUNCTION = 1 << 11;
        /// It starts with `template`, whatever follows.
        const HAS_TEMPLATE_HEAD = 1 << 12;
    }
}

/// It says nothing of its place, so units that read the same header share it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub id: ItemId,
    pub flags: ItemFlags,
    /// `Public` outside classes.
    pub access: Access,
    /// The declaration with its `;`, but without a function's body and with `{ }` for the body of the class that it
    /// defines. A function's body starts at `try`, at the `:` of its initializers, or at `{`. Where the `;` is missing,
    /// a `}` takes its place, so that the parser reports it.
    pub head: Tokens,
    /// In `head`, the nested-name-specifier of the first declared name.
    pub qualifier: Option<Span>,
    /// The `#pragma pack` in force, in bytes.
    pub pack: Option<u8>,
    /// What it declares, in order.
    pub entries: Box<[Entry]>,
}

/// Counts an item's declarators, enumerators, structured bindings or using-declarators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(pub u32);

/// One name that an item declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    pub item: ItemId,
    /// `None` for an unnamed class, enumeration or bit-field, a using-directive and `using enum`.
    pub name: Option<Name>,
    pub kind: EntryKind,
    pub slot: Slot,
    /// Where the name stands in the item's head.
    pub at: TokenIndex,
    pub flags: ItemFlags,
    pub access: Access,
}

/// An entry of a namespace, with the order of the namespace-scope item that it stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OrderedEntry {
    pub order: Order,
    pub entry: Entry,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EntryKind {
    /// The first block of a namespace, and the library's first if the user's came earlier. Its item has an empty head.
    Namespace(Namespace),
    NamespaceAlias,
    /// A definition, `class X;` or `friend class X;`.
    Class,
    /// An unqualified `struct X` inside some other declaration, which declares `X` if nothing else does.
    ClassMention,
    /// An unnamed union or struct with no declarator: its members are found in the scope around it.
    AnonymousMember,
    /// A definition or an opaque declaration.
    Enum,
    /// Of an unscoped enumeration.
    Enumerator,
    /// A typedef's declarator or an alias declaration.
    Alias,
    /// The declarator of a variable, data member or function.
    Declarator,
    Binding,
    Concept,
    /// `using Base::Base;` has the name `Constructor`.
    Using {
        typename_keyword: bool,
    },
    UsingEnum,
    UsingNamespace,
    Guide,
    /// `friend T;`.
    FriendType,
}
