//! Finished values. They hold no evaluation's storage, so queries can keep them and templates take them as arguments.

use cxxq_base::{interned, list_element};

use crate::prelude::*;

list_element!(Constant, Step);

interned! {
    /// A finished value that holds no evaluation's storage. Equal handles are template-argument-equivalent.
    pub struct Constant(ConstantData);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ConstantData {
    /// See `IntegerFormat`.
    Integer(i128),
    /// The bits, in the format of its type.
    Float(u128),
    /// A null pointer, a null pointer to member, or `nullptr`.
    Null,
    Void,
    Address(Address),
    Member(MemberPointer),
    /// The direct bases, then the members.
    Class(List<Constant>),
    Union(Option<(Field, Constant)>),
    /// An array, a vector or a complex number. The last element repeats to the end, and is listed only once.
    Array(List<Constant>),
}

/// What a pointer points to, or a reference refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    pub referent: Referent,
    /// The value of a readable local variable or temporary, which no query could find again.
    pub contents: Option<Constant>,
    pub path: List<Step>,
    /// It is past the end of an object that is not an array's element.
    pub past_end: bool,
}

/// A function, or a complete object that outlives the evaluation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Referent {
    Variable(Variable),
    Local(Local),
    Function(Function),
    String {
        units: List<u32>,
        ty: Type,
        site: Option<Site>,
    },
    TypeInfo {
        of: Type,
        ty: Type,
    },
    /// A template parameter object.
    Argument(Type, Constant),
    /// One of the temporaries whose lifetime a variable extends.
    Temporary {
        owner: Owner,
        index: u32,
        ty: Type,
    },
    /// The structure behind a `std::source_location`.
    Position(Type, CodePlace),
    /// The unspecified object behind a reference, or behind `this`, whose value is not known. [expr.const]
    Unknown(Option<Owner>, Type),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    Variable(Variable),
    Local(Local),
}

/// From an object to one of its direct subobjects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Base(Class),
    Field(Field),
    Element(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MemberPointer {
    pub target: MemberTarget,
    /// The member's class, then each class that the pointer was converted to: a direct base of the one before it, or
    /// directly derived from that.
    pub route: List<Class>,
}

impl From<Owner> for Referent {
    fn from(owner: Owner) -> Self {
        match owner {
            Owner::Variable(variable) => Self::Variable(variable),
            Owner::Local(local) => Self::Local(local),
        }
    }
}

impl Constant {
    pub fn integer(value: i128) -> Self {
        Self::intern(ConstantData::Integer(value))
    }

    pub fn as_integer(self) -> Option<i128> {
        if let ConstantData::Integer(value) = *self { Some(value) } else { None }
    }

    /// What keeps it from being a template argument, if anything does. [temp.arg.nontype]
    pub(crate) fn forbidden_referent(self) -> Option<&'static str> {
        match *self {
            ConstantData::Address(address) => match address.referent {
                Referent::String { .. } => Some("a string literal"),
                Referent::Position(..) => Some("a source location"),
                Referent::TypeInfo { .. } => Some("the result of 'typeid'"),
                Referent::Temporary { .. } => Some("a temporary"),
                _ => None,
            },
            ConstantData::Class(parts) | ConstantData::Array(parts) => {
                parts.into_iter().find_map(Self::forbidden_referent)
            }
            ConstantData::Union(active) => active?.1.forbidden_referent(),
            _ => None,
        }
    }

    /// Whether it is the address of a subobject, or one past an object.
    pub(crate) fn is_subobject_address(self) -> bool {
        let ConstantData::Address(address) = *self else { return false };
        address.past_end || !matches!(*address.path, [] | [Step::Element(0)])
    }
}
