//! The categories of types, and the parts of compound ones. [basic.fundamental], [basic.compound]

use crate::prelude::*;

impl Type {
    pub fn fundamental(self) -> Option<Fundamental> {
        if let TypeKind::Fundamental(fundamental) = self.kind() { Some(fundamental) } else { None }
    }

    pub fn class(self) -> Option<Class> {
        if let TypeKind::Class(class) = self.kind() { Some(class) } else { None }
    }

    pub fn enumeration(self) -> Option<Enum> {
        if let TypeKind::Enum(enumeration) = self.kind() { Some(enumeration) } else { None }
    }

    pub fn function(self) -> Option<FunctionType> {
        if let TypeKind::Function(function) = self.kind() { Some(function) } else { None }
    }

    /// What a pointer points to.
    pub fn pointee(self) -> Option<Type> {
        if let TypeKind::Pointer(pointee) = self.kind() { Some(pointee) } else { None }
    }

    /// An array's element.
    pub fn element(self) -> Option<Type> {
        if let TypeKind::Array(element, _) = self.kind() { Some(element) } else { None }
    }

    /// The element of an array of any rank, or else the type itself.
    pub(crate) fn innermost_element(self) -> Type {
        self.element().map_or(self, Type::innermost_element)
    }

    pub fn without_reference(self) -> Type {
        match self.kind() {
            TypeKind::LvalueReference(referent) | TypeKind::RvalueReference(referent) => referent,
            _ => self,
        }
    }

    /// Arrays and functions become pointers, and top-level qualifiers go. [dcl.fct]
    pub fn decayed(self) -> Type {
        match self.kind() {
            TypeKind::Array(element, _) => element.pointer(),
            TypeKind::Function(_) => self.pointer(),
            _ => self.unqualified(),
        }
    }

    pub fn is_const(self) -> bool {
        self.cv().contains(Cv::CONST)
    }

    pub fn is_volatile(self) -> bool {
        self.cv().contains(Cv::VOLATILE)
    }

    pub fn is_void(self) -> bool {
        self.unqualified() == Type::VOID
    }

    pub fn is_bool(self) -> bool {
        self.unqualified() == Type::BOOL
    }

    pub fn is_nullptr(self) -> bool {
        self.unqualified() == Type::NULLPTR
    }

    pub fn is_integral(self) -> bool {
        self.fundamental().is_some_and(|it| (Fundamental::Bool..=Fundamental::UnsignedInt128).contains(&it))
    }

    pub(crate) fn is_character(self) -> bool {
        self.fundamental().is_some_and(|it| (Fundamental::Char..=Fundamental::Char32).contains(&it))
    }

    pub fn is_floating(self) -> bool {
        self.fundamental().is_some_and(|it| it >= Fundamental::BFloat16)
    }

    pub fn is_arithmetic(self) -> bool {
        self.fundamental().is_some_and(|it| it >= Fundamental::Bool)
    }

    pub fn is_class(self) -> bool {
        matches!(self.kind(), TypeKind::Class(_))
    }

    pub fn is_enum(self) -> bool {
        matches!(self.kind(), TypeKind::Enum(_))
    }

    pub(crate) fn is_scoped_enum(self) -> bool {
        self.enumeration().is_some_and(|it| it.scoped)
    }

    pub(crate) fn is_unscoped_enum(self) -> bool {
        self.enumeration().is_some_and(|it| !it.scoped)
    }

    pub(crate) fn is_integral_or_enum(self) -> bool {
        self.is_integral() || self.is_enum()
    }

    pub(crate) fn is_pointer(self) -> bool {
        matches!(self.kind(), TypeKind::Pointer(_))
    }

    pub fn is_member_pointer(self) -> bool {
        matches!(self.kind(), TypeKind::MemberPointer { .. })
    }

    pub fn is_reference(self) -> bool {
        self.is_lvalue_reference() || self.is_rvalue_reference()
    }

    pub fn is_lvalue_reference(self) -> bool {
        matches!(self.kind(), TypeKind::LvalueReference(_))
    }

    pub fn is_rvalue_reference(self) -> bool {
        matches!(self.kind(), TypeKind::RvalueReference(_))
    }

    pub fn is_array(self) -> bool {
        matches!(self.kind(), TypeKind::Array(..))
    }

    pub fn is_function(self) -> bool {
        matches!(self.kind(), TypeKind::Function(_))
    }

    /// A function type with a cv- or ref-qualifier, which nothing can point or refer to. [dcl.fct]
    pub(crate) fn is_qualified_function(self) -> bool {
        self.function().is_some_and(|it| !it.cv.is_empty() || it.ref_qualifier != RefQualifier::None)
    }

    /// `_Complex` types count, as they do for the compilers.
    pub fn is_scalar(self) -> bool {
        match self.kind() {
            TypeKind::Fundamental(fundamental) => fundamental != Fundamental::Void,
            TypeKind::Pointer(_) | TypeKind::MemberPointer { .. } | TypeKind::Enum(_) | TypeKind::Complex(_) => true,
            _ => false,
        }
    }

    pub fn is_object(self) -> bool {
        !(self.is_function() || self.is_reference() || self.is_void() || self.is_pseudo())
    }

    pub fn is_pseudo(self) -> bool {
        matches!(self.kind(), TypeKind::Pseudo(_))
    }

    pub(crate) fn is_expansion(self) -> bool {
        matches!(self.kind(), TypeKind::Expansion(_))
    }
}
