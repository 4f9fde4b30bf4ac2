//! A place in the unit, as far as it decides which declarations are visible. [basic.scope.pdecl]

use cxxq_outline::{Entry, ItemParent, Members, Order};

use crate::decl;
use crate::prelude::*;

/// A place among the items of the namespaces, or among the members of one class. It stays the same when code moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Point {
    /// `None` after them all.
    pub item: Option<ItemId>,
    /// That item has declared the names before this token.
    pub horizon: TokenIndex,
}

/// A [`Point`] in the numbers of this version of the unit, for comparing it with many entries.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub order: Order,
    horizon: TokenIndex,
}

impl Point {
    pub(crate) const END: Self = Self { item: None, horizon: TokenIndex(0) };

    pub(crate) fn sees(self, db: &Db, entry: &Entry) -> bool {
        self.item.is_none_or(|item| {
            decl::precedes(db, entry.item, item) || entry.at < self.horizon && !decl::precedes(db, item, entry.item)
        })
    }

    /// Whether it lies in or after an item.
    pub(crate) fn has_reached(self, db: &Db, other: ItemId) -> bool {
        self.item.is_none_or(|item| !decl::precedes(db, item, other))
    }

    pub(super) fn position(self, db: &Db) -> Position {
        Position { order: self.item.map_or(Order::END, |item| decl::order(db, item)), horizon: self.horizon }
    }

    /// [`sees`](Self::sees), for one of the `members` among which it lies.
    pub(super) fn sees_member(self, members: &Members, entry: &Entry) -> bool {
        self.item.is_none_or(|item| (members.order(entry.item), entry.at) < (members.order(item), self.horizon))
    }
}

impl Position {
    pub(super) fn sees(self, order: Order, at: TokenIndex) -> bool {
        (order, at) < (self.order, self.horizon)
    }
}

impl Checker<'_> {
    /// This place among the items of the namespaces.
    pub(crate) fn point(&self) -> Point {
        self.source.map_or(Point::END, |source| self.point_in(outermost_item(source.item)))
    }

    /// This place among the members of the class that `definition` defines, while that class is incomplete.
    pub(crate) fn point_in_class(&self, definition: ItemId) -> Point {
        let Some(source) = self.source.filter(|_| !self.sees_complete_class) else { return Point::END };
        let mut member = source.item;
        while let ItemParent::Class(outer) = member.parent {
            if outer == definition {
                return self.point_in(member);
            }
            member = outer;
        }
        Point::END
    }

    /// This place, which lies in `item` or in something that it holds.
    fn point_in(&self, item: ItemId) -> Point {
        let is_own = self.source.is_some_and(|source| source.item == item);
        Point { item: Some(item), horizon: if is_own { self.horizon } else { TokenIndex(u32::MAX) } }
    }
}
