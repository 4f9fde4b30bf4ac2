//! Which definition a class has, and its bases.

use cxxq_outline::Members;

use crate::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Definition {
    /// That of the class, or of the template or partial specialization that it is instantiated from.
    pub decl: Decl,
    /// The environment of its members.
    pub env: Env,
    pub key: ClassKey,
    pub is_final: bool,
    /// It comes from a template, and is not an explicit specialization.
    pub instantiated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Base {
    pub class: Class,
    pub access: Access,
    pub is_virtual: bool,
    /// In the head of the definition's item.
    pub span: Span,
}

/// `None` if the class is incomplete, a closure type or `Tag::VaList`.
pub(crate) fn definition(db: &Db, class: Class) -> Outcome<Option<&Definition>> { todo!() }

pub(crate) fn is_union(db: &Db, class: Class) -> Outcome<bool> { todo!() }

/// The member declarations of its definition. An entry `e` of them is `Decl::new(Scope::Class(class), e)`.
pub(crate) fn members(db: &Db, class: Class) -> Outcome<Option<&Members>> { todo!() }

/// The direct bases that are not dependent; none if the class is incomplete.
pub(crate) fn bases(db: &Db, class: Class) -> Outcome<&[Base]> { todo!() }

/// The functions and function templates of that name that the class itself declares.
pub(crate) fn declared_functions(db: &Db, class: Class, name: Name) -> Outcome<List<Function>> { todo!() }

/// The environment of the members of any class, a closure type included.
pub(crate) fn class_env(db: &Db, class: Class) -> Outcome<Env> { todo!() }

/// What attributes and pragmas ask of the layout of a class.
pub(crate) fn class_attributes(db: &Db, class: Class) -> Outcome<crate::decl::LayoutAttributes> { todo!() }

/// As seen from the end of the unit. A dependent type counts as complete.
pub(crate) fn is_complete(db: &Db, ty: Type) -> Outcome<bool> { todo!() }

impl Checker<'_> {
    /// Whether `ty` is complete at this place. If so, its instantiation is needed.
    pub(crate) fn is_complete(&mut self, ty: Type, span: Span) -> Outcome<bool> { todo!() }

    pub(crate) fn require_complete(&mut self, ty: Type, span: Span) -> Outcome<()> { todo!() }
}
