//! Name lookup. [basic.lookup]

mod problems;

pub use problems::LookupProblem;

use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Found {
    Nothing,
    Field(Field),
}

/// What a class's scope has under a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Member {
    pub found: Found,
    /// The class in which it was found. For a member of an anonymous union, the class around that.
    pub holder: Class,
    pub access: Access,
}

/// `None` if nothing is found. An ambiguity is an error. [class.member.lookup]
pub(crate) fn member(db: &Db, class: Class, name: Name) -> Outcome<Option<Member>> { todo!() }

/// The functions that `member` finds, implicit ones included.
pub(crate) fn member_functions(db: &Db, class: Class, name: Name) -> Outcome<List<Overload>> { todo!() }

/// The fields from the enclosing named class down to `field`: more than one inside anonymous unions.
pub(crate) fn field_path(db: &Db, field: Field) -> Outcome<SmallVec<[Field; 2]>> { todo!() }

/// The class or enumeration `std::name`, if it is declared.
pub(crate) fn std_type(db: &Db, name: Symbol) -> Outcome<Option<Type>> { todo!() }

/// The class template `std::name`, if it is declared.
pub(crate) fn std_template(db: &Db, name: Symbol) -> Outcome<Option<ClassTemplate>> { todo!() }

/// The static data member of that name.
pub(crate) fn static_member(db: &Db, class: Class, name: Symbol) -> Outcome<Option<Variable>> { todo!() }

impl Checker<'_> {
    /// What unqualified lookup finds from here, ignoring member functions, and what argument-dependent lookup finds
    /// for `arguments`. [over.match.oper]
    pub(crate) fn non_member_functions(&mut self, name: Name, arguments: &[Expr]) -> Outcome<Vec<Overload>> { todo!() }

    /// The functions `::name`, with the allocation functions that are implicitly declared.
    pub(crate) fn global_functions(&mut self, name: Name) -> Outcome<List<Overload>> { todo!() }
}
