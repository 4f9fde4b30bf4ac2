//! Spells a type as an abstract declarator: a part before the place where a name would stand, and a part after it.
//! [dcl.name]

use super::Printer;
use crate::prelude::*;

impl<'a> Printer<'a> {
    pub(super) fn ty(&mut self, ty: Type) {
        self.before(ty);
        self.after(ty);
    }

    pub(super) fn before(&mut self, ty: Type) {
        match ty.kind() {
            _ if let Some(alias) = self.alias_for(ty) => {
                self.leading_qualifiers(ty.cv());
                self.push(alias);
            }
            TypeKind::Pointer(inner) => self.indirection(inner, None, "*", ty.cv()),
            TypeKind::LvalueReference(inner) => self.indirection(inner, None, "&", ty.cv()),
            TypeKind::RvalueReference(inner) => self.indirection(inner, None, "&&", ty.cv()),
            TypeKind::MemberPointer { class, member } => self.indirection(member, Some(class), "::*", ty.cv()),
            TypeKind::Array(element, _) => self.before(element),
            TypeKind::Function(function) => {
                self.before(function.result);
                self.separate();
            }
            kind => {
                self.leading_qualifiers(ty.cv());
                self.specifier(kind);
            }
        }
    }

    fn leading_qualifiers(&mut self, cv: Cv) {
        self.push(qualifiers(cv));
        self.push(if cv.is_empty() { "" } else { " " });
    }

    fn indirection(&mut self, inner: Type, class: Option<Type>, operator: &str, cv: Cv) {
        self.before(inner);
        self.separate();
        self.push(if self.binds_tighter(inner) { "(" } else { "" });
        if let Some(class) = class {
            self.ty(class);
        }
        self.push(operator);
        self.push(qualifiers(cv));
    }

    pub(super) fn after(&mut self, ty: Type) {
        match ty.kind() {
            _ if self.alias_for(ty).is_some() => {}
            TypeKind::Pointer(inner)
            | TypeKind::LvalueReference(inner)
            | TypeKind::RvalueReference(inner)
            | TypeKind::MemberPointer { member: inner, .. } => {
                self.push(if self.binds_tighter(inner) { ")" } else { "" });
                self.after(inner);
            }
            TypeKind::Array(element, bound) => {
                self.push("[");
                match bound {
                    Bound::Known(count) => self.push(&count.to_string()),
                    Bound::Unknown => {}
                    Bound::Variable => self.push("*"),
                    Bound::Dependent(count) => self.argument(*count),
                }
                self.push("]");
                self.after(element);
            }
            TypeKind::Function(function) => {
                self.parameters_and_qualifiers(function);
                self.after(function.result);
            }
            _ => {}
        }
    }

    fn parameters_and_qualifiers(&mut self, function: FunctionType) {
        self.push("(");
        self.list(function.parameters.iter().copied(), Self::ty);
        if function.variadic {
            self.push(if function.parameters.is_empty() { "..." } else { ", ..." });
        }
        self.push(if function.cv.is_empty() { ")" } else { ") " });
        self.push(qualifiers(function.cv));
        self.push(match function.ref_qualifier {
            RefQualifier::None => "",
            RefQualifier::Lvalue => " &",
            RefQualifier::Rvalue => " &&",
        });
        match function.noexcept {
            Noexcept::No => {}
            Noexcept::Yes => self.push(" noexcept"),
            Noexcept::Dependent(condition) => {
                self.push(" noexcept(");
                self.argument(*condition);
                self.push(")");
            }
        }
    }

    fn specifier(&mut self, kind: TypeKind) {
        match kind {
            TypeKind::Fundamental(fundamental) => {
                self.push(keywords(fundamental));
                if let Fundamental::BitInt { width, .. } = fundamental {
                    self.push(&format!("({width})"));
                }
            }
            TypeKind::Class(class) => self.class(class),
            TypeKind::Enum(enumeration) => self.enumeration(enumeration),
            TypeKind::Complex(element) => self.around("_Complex ", element, ""),
            TypeKind::Atomic(value) => self.around("_Atomic(", value, ")"),
            TypeKind::Vector(element, count) => {
                self.around(&format!("__attribute__((__vector_size__({count} * sizeof("), element, ")))) ");
                self.ty(element);
            }
            TypeKind::Placeholder(Placeholder::Auto) => self.push("auto"),
            TypeKind::Placeholder(Placeholder::DecltypeAuto) => self.push("decltype(auto)"),
            TypeKind::Placeholder(Placeholder::Template(name)) => self.template(name),
            TypeKind::Parameter(parameter) => self.parameter("type", parameter),
            TypeKind::Applied(name, args) => {
                self.template(name);
                self.bracketed(Some(args));
            }
            TypeKind::DependentMember { qualifier, name, args } => {
                self.around("", qualifier, "::");
                self.push(name.as_str());
                self.bracketed(args);
            }
            TypeKind::Opaque(_) | TypeKind::Pseudo(Pseudo::Dependent) => self.push("<dependent type>"),
            TypeKind::Expansion(pattern) => self.around("", pattern, "..."),
            TypeKind::Pseudo(Pseudo::OverloadSet) => self.push("<overloaded function type>"),
            TypeKind::Pseudo(Pseudo::BracedList) => self.push("<braced list>"),
            TypeKind::Pseudo(Pseudo::BoundMember) => self.push("<bound member function type>"),
            TypeKind::Pointer(_)
            | TypeKind::LvalueReference(_)
            | TypeKind::RvalueReference(_)
            | TypeKind::MemberPointer { .. }
            | TypeKind::Array(..)
            | TypeKind::Function(_) => self.ty(Type::new(kind)),
        }
    }

    fn around(&mut self, prefix: &str, ty: Type, suffix: &str) {
        self.push(prefix);
        self.ty(ty);
        self.push(suffix);
    }

    fn alias_for(&self, ty: Type) -> Option<&'a str> {
        self.alias.filter(|(named, _)| *named == ty.unqualified()).map(|(_, text)| text)
    }

    /// Whether a pointer to it needs parentheses.
    fn binds_tighter(&self, ty: Type) -> bool {
        (ty.is_array() || ty.is_function()) && self.alias_for(ty).is_none()
    }
}

fn qualifiers(cv: Cv) -> &'static str {
    match (cv.contains(Cv::CONST), cv.contains(Cv::VOLATILE)) {
        (false, false) => "",
        (true, false) => "const",
        (false, true) => "volatile",
        (true, true) => "const volatile",
    }
}

fn keywords(fundamental: Fundamental) -> &'static str {
    match fundamental {
        Fundamental::Void => "void",
        Fundamental::Nullptr => "std::nullptr_t",
        Fundamental::Bool => "bool",
        Fundamental::Char => "char",
        Fundamental::SignedChar => "signed char",
        Fundamental::UnsignedChar => "unsigned char",
        Fundamental::Wchar => "wchar_t",
        Fundamental::Char8 => "char8_t",
        Fundamental::Char16 => "char16_t",
        Fundamental::Char32 => "char32_t",
        Fundamental::Short => "short",
        Fundamental::UnsignedShort => "unsigned short",
        Fundamental::Int => "int",
        Fundamental::UnsignedInt => "unsigned int",
        Fundamental::Long => "long",
        Fundamental::UnsignedLong => "unsigned long",
        Fundamental::LongLong => "long long",
        Fundamental::UnsignedLongLong => "unsigned long long",
        Fundamental::Int128 => "__int128",
        Fundamental::UnsignedInt128 => "unsigned __int128",
        Fundamental::BFloat16 => "__bf16",
        Fundamental::Float16 => "_Float16",
        Fundamental::Float => "float",
        Fundamental::Double => "double",
        Fundamental::LongDouble => "long double",
        Fundamental::Float128 => "__float128",
        Fundamental::BitInt { signed: true, .. } => "_BitInt",
        Fundamental::BitInt { signed: false, .. } => "unsigned _BitInt",
        Fundamental::Float32 => "_Float32",
        Fundamental::Float32x => "_Float32x",
        Fundamental::Float64 => "_Float64",
        Fundamental::Float64x => "_Float64x",
        Fundamental::ExtendedFloat128 => "_Float128",
    }
}
