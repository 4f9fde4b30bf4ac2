//! Types, and their structure.

use std::fmt;

use cxxq_sema::model::flattened;
use cxxq_sema::types::{self, Bound, Spelling, Style};

/// A C++ type. `Display` spells it for people.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Type(pub(crate) types::Type);

impl Type {
    /// As Clang spells a canonical type: with no typedef, and with every namespace and every template argument.
    pub fn canonical(&self) -> String {
        self.0.spelling(Style::Canonical)
    }

    /// What kind of type it is, whatever its qualifiers.
    pub fn kind(&self) -> TypeKind {
        use types::TypeKind::*;
        match self.0.kind() {
            _ if self.0.is_void() => TypeKind::Void,
            _ if self.0.is_bool() => TypeKind::Bool,
            _ if self.0.is_nullptr() => TypeKind::Nullptr,
            _ if self.0.is_integral() => TypeKind::Integer,
            _ if self.0.is_floating() => TypeKind::Floating,
            Pointer(_) => TypeKind::Pointer,
            LvalueReference(_) => TypeKind::LvalueReference,
            RvalueReference(_) => TypeKind::RvalueReference,
            MemberPointer { .. } => TypeKind::MemberPointer,
            Array(..) => TypeKind::Array,
            Function(_) => TypeKind::Function,
            Class(_) => TypeKind::Class,
            Enum(_) => TypeKind::Enum,
            _ => TypeKind::Other,
        }
    }

    /// Whether it is `const` at the top level. An array is if its elements are.
    pub fn is_const(&self) -> bool {
        self.0.is_const()
    }

    /// Whether it is `volatile` at the top level.
    pub fn is_volatile(&self) -> bool {
        self.0.is_volatile()
    }

    /// Whether it depends on a template parameter.
    pub fn is_dependent(&self) -> bool {
        self.0.is_dependent()
    }

    /// Without its top-level `const` and `volatile`.
    #[must_use]
    pub fn unqualified(&self) -> Self {
        Self(self.0.unqualified())
    }

    /// What a pointer, a reference or a pointer to member refers to, the element of an array, or the result of a
    /// function.
    pub fn inner(&self) -> Option<Self> {
        use types::TypeKind::*;
        match self.0.kind() {
            Pointer(inner) | LvalueReference(inner) | RvalueReference(inner) | Array(inner, _) => Some(Self(inner)),
            MemberPointer { member, .. } => Some(Self(member)),
            Function(function) => Some(Self(function.result)),
            _ => None,
        }
    }

    /// The bound of an array, if it is known.
    pub fn length(&self) -> Option<u64> {
        if let types::TypeKind::Array(_, Bound::Known(length)) = self.0.kind() { Some(length) } else { None }
    }

    /// The types of a function's parameters; or the template arguments of a class that are types, with packs expanded.
    pub fn arguments(&self) -> Vec<Self> {
        let parameters = self.0.function().into_iter().flat_map(|function| function.parameters);
        let arguments = self.0.class().and_then(|class| class.args).into_iter().flat_map(flattened);
        parameters.chain(arguments.filter_map(|argument| argument.as_type())).map(Self).collect()
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.spelling(Style::Readable))
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.canonical())
    }
}

/// The kinds of [`Type`]. \[basic.types\]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TypeKind {
    /// `void`.
    Void,
    /// `bool`.
    Bool,
    /// Any other integer or character type.
    Integer,
    /// A floating-point type.
    Floating,
    /// `std::nullptr_t`.
    Nullptr,
    /// A pointer to an object, a function or `void`.
    Pointer,
    /// `T &`.
    LvalueReference,
    /// `T &&`.
    RvalueReference,
    /// A pointer to a non-static member.
    MemberPointer,
    /// An array.
    Array,
    /// A function type.
    Function,
    /// A class, a union or a closure type.
    Class,
    /// An enumeration.
    Enum,
    /// One that only template arguments can tell, or an extension such as a vector type.
    Other,
}
