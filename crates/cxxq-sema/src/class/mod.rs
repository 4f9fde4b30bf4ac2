//! Classes. Each question about one is a small query of its own. [class]

mod problems;

pub use problems::ClassProblem;

use crate::prelude::*;

mod definition;
pub(crate) use definition::*;

/// The non-static data members in order, with anonymous unions and unnamed bit-fields. A closure's are its captures.
pub(crate) fn fields(db: &Db, class: Class) -> Outcome<&[Field]> { todo!() }

/// Whether `base` is a direct or indirect base of `derived`. An incomplete class has none.
pub(crate) fn is_derived_from(db: &Db, derived: Class, base: Class) -> Outcome<bool> { todo!() }

/// Every direct or indirect base, once each.
pub(crate) fn all_bases(db: &Db, class: Class) -> Outcome<&[Class]> { todo!() }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BasePath {
    /// Each base on the way, the last one included.
    pub steps: List<Class>,
    /// Some step is to a virtual base.
    pub is_virtual: bool,
    /// The class has several subobjects of that base.
    pub is_ambiguous: bool,
}

/// `None` unless `base` is a base of `derived`.
pub(crate) fn base_path(db: &Db, derived: Class, base: Class) -> Outcome<Option<BasePath>> { todo!() }

/// The implicitly declared members of that name: constructors, `operator=`, the destructor, `operator==`, and a
/// closure's call operator and conversion function. Lookup calls it for every member name, so others must cost nothing.
pub(crate) fn implicit_members(db: &Db, class: Class, name: Name) -> Outcome<Vec<Function>> { todo!() }

/// The signature of a `Special` or `ImplicitEquality` function.
pub(crate) fn implicit_signature(db: &Db, function: Function) -> Outcome<Signature> { todo!() }

/// Declared, implicit and inherited, but without a defaulted move constructor that is deleted. [over.match.funcs]
pub(crate) fn constructors(db: &Db, class: Class) -> Outcome<List<Overload>> { todo!() }

/// Those of the class and its bases that are not hidden.
pub(crate) fn conversion_functions(db: &Db, class: Class) -> Outcome<List<Overload>> { todo!() }

pub(crate) fn destructor(db: &Db, class: Class) -> Outcome<Function> { todo!() }

/// Which special member a function is, by its signature.
pub(crate) fn special_member_kind(db: &Db, function: Function) -> Outcome<Option<SpecialMember>> { todo!() }

/// Of any function: `= delete`, or defaulted and defined as deleted.
pub(crate) fn is_deleted(db: &Db, function: Function) -> Outcome<bool> { todo!() }

/// Of any function: whether it is a trivial special member.
pub(crate) fn is_trivial(db: &Db, function: Function) -> Outcome<bool> { todo!() }

/// [dcl.fct.def.default]
pub(crate) fn is_user_provided(db: &Db, function: Function) -> Outcome<bool> { todo!() }

/// Of a defaulted function or a destructor that has no exception specifier. [except.spec]
pub(crate) fn is_implicitly_noexcept(db: &Db, function: Function) -> Outcome<bool> { todo!() }

/// The body of a defaulted special member or comparison, implicit or written.
pub(crate) fn defaulted_body(db: &Db, function: Function) -> Checked<Body> { todo!() }

/// The initializers of the subobjects of `derived`, other than its base, when it is made by an inherited constructor.
pub(crate) fn inherited_constructor_initializers(db: &Db, derived: Class, base: Class) -> Outcome<&[MemberInitializer]> { todo!() }

pub(crate) fn is_virtual(db: &Db, function: Function) -> Outcome<bool> { todo!() }

/// The function that a virtual call of `function` reaches in an object of the class `dynamic`.
pub(crate) fn final_overrider(db: &Db, dynamic: Class, function: Function) -> Outcome<Function> { todo!() }

pub(crate) fn is_polymorphic(db: &Db, class: Class) -> Outcome<bool> { todo!() }

pub(crate) fn is_abstract(db: &Db, class: Class) -> Outcome<bool> { todo!() }

pub(crate) fn is_aggregate(db: &Db, class: Class) -> Outcome<bool> { todo!() }

/// [dcl.init.general]
pub(crate) fn is_const_default_constructible(db: &Db, class: Class) -> Outcome<bool> { todo!() }

pub(crate) fn is_trivially_copyable(db: &Db, ty: Type) -> Outcome<bool> { todo!() }

pub(crate) fn is_literal_type(db: &Db, ty: Type) -> Outcome<bool> { todo!() }

/// In bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    pub size: u64,
    pub align: u64,
}

/// Of a complete object type; a reference has that of a pointer.
pub(crate) fn extent_of(db: &Db, ty: Type) -> Outcome<Extent> { todo!() }

/// In bits, from the start of `field.class`.
pub(crate) fn field_offset(db: &Db, field: Field) -> Outcome<u64> { todo!() }

/// In bytes, of a direct base, or a virtual base of a complete object.
pub(crate) fn base_offset(db: &Db, class: Class, base: Class) -> Outcome<u64> { todo!() }

/// The errors of a class definition as a whole, and the needs of its bases, members and virtual functions. It does
/// not check the members' own declarations and bodies, or its `static_assert`s.
pub(crate) fn check_class(db: &Db, class: Class) -> &Report { todo!() }

/// A member as it is named at one place. [class.access.base]
#[derive(Clone, Copy, Debug)]
pub(crate) struct MemberUse {
    pub name: Name,
    pub naming_class: Class,
    /// Where lookup found it: the naming class or a base.
    pub holder: Class,
    /// As a member of `holder`.
    pub access: Access,
    /// For a non-static member: the class of the object, or the one named in `&C::m`. [class.protected]
    pub object: Option<Class>,
}

impl Checker<'_> {
    /// Passes in a dependent context.
    pub(crate) fn check_access(&mut self, member: MemberUse) -> Outcome<()> { todo!() }

    pub(crate) fn is_base_accessible(&mut self, derived: Class, base: Class) -> Outcome<bool> { todo!() }

    /// Checks a constructor's written initializers, adds the implied ones and notes the destructors that they need.
    /// It records errors and goes on. In a dependent class only the expressions are checked. [class.base.init]
    pub(crate) fn member_initializers(&mut self, constructor: Function, written: &[hir::MemberInitializer], span: Span) -> Box<[MemberInitializer]> { todo!() }

    /// A destructor's body potentially invokes those of the bases and members. It records errors and goes on.
    pub(crate) fn use_subobject_destructors(&mut self, class: Class, span: Span) { todo!() }
}
