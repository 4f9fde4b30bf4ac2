//! Types: interned, canonical `Copy` handles. [basic.types]

mod classify;
mod display;
mod naming;
mod target;

use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use cxxq_base::intern::Interner;

pub use display::{Spelling, Style};
pub use naming::Naming;
pub use target::IntegerFormat;

use crate::prelude::*;

#[derive(Clone, Copy)]
pub struct Type(&'static TypeData);

cxxq_base::list_element!(Type);

struct TypeData {
    kind: TypeKind,
    /// An array has those of its element.
    cv: Cv,
    dependent: bool,
    has_placeholder: bool,
    /// `None` when this type has no qualifiers.
    unqualified: Option<Type>,
    derived: &'static Derived,
}

/// The types most often made from one, kept to spare the interner.
struct Derived {
    constant: OnceLock<Type>,
    pointer: OnceLock<Type>,
    lvalue_reference: OnceLock<Type>,
    rvalue_reference: OnceLock<Type>,
}

impl Derived {
    const fn new() -> Self {
        Self {
            constant: OnceLock::new(),
            pointer: OnceLock::new(),
            lvalue_reference: OnceLock::new(),
            rvalue_reference: OnceLock::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeKind {
    Fundamental(Fundamental),
    Pointer(Type),
    LvalueReference(Type),
    RvalueReference(Type),
    MemberPointer {
        class: Type,
        member: Type,
    },
    Array(Type, Bound),
    Function(FunctionType),
    Class(Class),
    Enum(Enum),
    Complex(Type),
    /// GNU's `vector_size`: the element and their number. A dependent one has an array of them, and zero.
    Vector(Type, u32),
    Atomic(Type),
    Placeholder(Placeholder),
    Parameter(Parameter),
    /// A template that cannot be applied yet: it is a parameter, or it is an alias and a pack's length is unknown.
    Applied(TemplateName, Args),
    /// `typename Q::name` or `typename Q::template name<...>` for a dependent `Q`.
    DependentMember {
        qualifier: Type,
        name: Symbol,
        args: Option<Args>,
    },
    /// Any other dependent type, such as `decltype(t + 1)`.
    Opaque(Fingerprint),
    /// `T...` among the parameters of a function type.
    Expansion(Type),
    Pseudo(Pseudo),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bound {
    Known(u64),
    Unknown,
    /// That of a variable-length array.
    Variable,
    Dependent(BoxedArg),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Placeholder {
    Auto,
    DecltypeAuto,
    /// A template's name, whose arguments are to be deduced.
    Template(TemplateName),
}

/// Stands for the type of an operand that has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pseudo {
    OverloadSet,
    BracedList,
    /// `x.*p` for a pointer to member function, or a pseudo-destructor: it can only be called.
    BoundMember,
    /// That of a type-dependent expression.
    Dependent,
}

cxxq_base::interned! {
    pub struct FunctionType(FunctionTypeData);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FunctionTypeData {
    pub result: Type,
    /// Adjusted, and with any explicit object parameter first. [dcl.fct]
    pub parameters: List<Type>,
    pub variadic: bool,
    pub cv: Cv,
    pub ref_qualifier: RefQualifier,
    /// Always `No` before C++17.
    pub noexcept: Noexcept,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Noexcept {
    No,
    Yes,
    Dependent(BoxedArg),
}

impl FunctionTypeData {
    pub fn new(result: Type, parameters: &[Type]) -> Self {
        let parameters = List::new(parameters);
        Self {
            result,
            parameters,
            variadic: false,
            cv: Cv::empty(),
            ref_qualifier: RefQualifier::None,
            noexcept: Noexcept::No,
        }
    }

    pub(crate) fn into_type(self) -> Type {
        Type::new(TypeKind::Function(FunctionType::intern(self)))
    }
}

macro_rules! static_types {
    ($($name:ident = $kind:expr, $dependent:literal;)*) => {
        impl Type {
            $(pub const $name: Type = {
                static DERIVED: Derived = Derived::new();
                static DATA: TypeData = TypeData {
                    kind: $kind,
                    cv: Cv::empty(),
                    dependent: $dependent,
                    has_placeholder: false,
                    unqualified: None,
                    derived: &DERIVED,
                };
                Type(&DATA)
            };)*
        }
    };
}

macro_rules! fundamental_types {
    ($($name:ident = $variant:ident),*) => {
        static_types! { $($name = TypeKind::Fundamental(Fundamental::$variant), false;)* }

        impl From<Fundamental> for Type {
            fn from(fundamental: Fundamental) -> Self {
                match fundamental {
                    $(Fundamental::$variant => Type::$name,)*
                    Fundamental::BitInt { .. } => Type::intern(TypeKind::Fundamental(fundamental), Cv::empty(), None),
                }
            }
        }
    };
}

fundamental_types! {
    VOID = Void, NULLPTR = Nullptr, BOOL = Bool, CHAR = Char, SIGNED_CHAR = SignedChar, UNSIGNED_CHAR = UnsignedChar,
    WCHAR = Wchar, CHAR8 = Char8, CHAR16 = Char16, CHAR32 = Char32, SHORT = Short, UNSIGNED_SHORT = UnsignedShort,
    INT = Int, UNSIGNED_INT = UnsignedInt, LONG = Long, UNSIGNED_LONG = UnsignedLong, LONG_LONG = LongLong,
    UNSIGNED_LONG_LONG = UnsignedLongLong, INT128 = Int128, UNSIGNED_INT128 = UnsignedInt128, BFLOAT16 = BFloat16,
    FLOAT16 = Float16, FLOAT = Float, DOUBLE = Double, LONG_DOUBLE = LongDouble, FLOAT128 = Float128,
    FLOAT32 = Float32, FLOAT32X = Float32x, FLOAT64 = Float64, FLOAT64X = Float64x, EXTENDED_FLOAT128 = ExtendedFloat128
}

static_types! {
    OVERLOAD_SET = TypeKind::Pseudo(Pseudo::OverloadSet), false;
    BRACED_LIST = TypeKind::Pseudo(Pseudo::BracedList), false;
    BOUND_MEMBER = TypeKind::Pseudo(Pseudo::BoundMember), false;
    DEPENDENT = TypeKind::Pseudo(Pseudo::Dependent), true;
}

impl TypeKind {
    fn is_dependent(&self) -> bool {
        match *self {
            Self::Fundamental(_) | Self::Placeholder(Placeholder::Auto | Placeholder::DecltypeAuto) => false,
            Self::Placeholder(Placeholder::Template(name)) => name.is_dependent(),
            Self::Pointer(inner)
            | Self::LvalueReference(inner)
            | Self::RvalueReference(inner)
            | Self::Complex(inner)
            | Self::Vector(inner, _)
            | Self::Atomic(inner) => inner.is_dependent(),
            Self::MemberPointer { class, member } => class.is_dependent() || member.is_dependent(),
            Self::Array(element, bound) => element.is_dependent() || matches!(bound, Bound::Dependent(_)),
            Self::Function(function) => {
                function.result.is_dependent()
                    || function.parameters.iter().any(|parameter| parameter.is_dependent())
                    || matches!(function.noexcept, Noexcept::Dependent(_))
            }
            Self::Class(class) => class.is_dependent(),
            Self::Enum(enumeration) => enumeration.scope.is_dependent(),
            Self::Pseudo(pseudo) => pseudo == Pseudo::Dependent,
            Self::Parameter(_)
            | Self::Applied(..)
            | Self::DependentMember { .. }
            | Self::Opaque(_)
            | Self::Expansion(_) => true,
        }
    }

    fn has_placeholder(&self) -> bool {
        match *self {
            Self::Placeholder(_) => true,
            Self::Pointer(inner)
            | Self::LvalueReference(inner)
            | Self::RvalueReference(inner)
            | Self::MemberPointer { member: inner, .. }
            | Self::Expansion(inner)
            | Self::Array(inner, _) => inner.has_placeholder(),
            Self::Function(function) => function.result.has_placeholder(),
            _ => false,
        }
    }
}

impl Type {
    /// The type of that form, with no qualifiers but an array element's. It checks no rule.
    pub fn new(kind: TypeKind) -> Self {
        match kind {
            TypeKind::Fundamental(fundamental) => fundamental.into(),
            TypeKind::Pseudo(Pseudo::OverloadSet) => Self::OVERLOAD_SET,
            TypeKind::Pseudo(Pseudo::BracedList) => Self::BRACED_LIST,
            TypeKind::Pseudo(Pseudo::BoundMember) => Self::BOUND_MEMBER,
            TypeKind::Pseudo(Pseudo::Dependent) => Self::DEPENDENT,
            TypeKind::Array(element, bound) if !element.cv().is_empty() => {
                Self::intern(kind, element.cv(), Some(element.unqualified().array(bound)))
            }
            _ => Self::intern(kind, Cv::empty(), None),
        }
    }

    /// Plain `auto`, yet to be deduced.
    pub(crate) fn auto() -> Self {
        Self::new(TypeKind::Placeholder(Placeholder::Auto))
    }

    fn intern(kind: TypeKind, cv: Cv, unqualified: Option<Type>) -> Self {
        static TABLE: Interner<TypeData> = Interner::new();
        let create = || {
            let (dependent, has_placeholder) = (kind.is_dependent(), kind.has_placeholder());
            let derived = Box::leak(Box::new(Derived::new()));
            &*Box::leak(Box::new(TypeData { kind, cv, dependent, has_placeholder, unqualified, derived }))
        };
        Self(TABLE.find_or_insert(&(kind, cv), |stored| stored.kind == kind && stored.cv == cv, create))
    }

    /// Its form, whatever its qualifiers.
    #[inline]
    pub fn kind(self) -> TypeKind {
        self.0.kind
    }

    pub fn cv(self) -> Cv {
        self.0.cv
    }

    pub fn is_dependent(self) -> bool {
        self.0.dependent
    }

    pub fn has_placeholder(self) -> bool {
        self.0.has_placeholder
    }

    /// Without its top-level qualifiers, which for an array are its element's.
    pub fn unqualified(self) -> Self {
        self.0.unqualified.unwrap_or(self)
    }

    /// With `cv` added. References and functions ignore it, and an array passes it to its element.
    pub fn qualified(self, cv: Cv) -> Self {
        if self.cv().contains(cv) {
            return self;
        }
        let make = || match self.kind() {
            TypeKind::LvalueReference(_)
            | TypeKind::RvalueReference(_)
            | TypeKind::Function(_)
            | TypeKind::Pseudo(_) => self,
            TypeKind::Array(element, bound) => element.qualified(cv).array(bound),
            kind => Self::intern(kind, self.cv() | cv, Some(self.unqualified())),
        };
        if cv == Cv::CONST { *self.0.derived.constant.get_or_init(make) } else { make() }
    }

    /// With exactly the qualifiers `cv`.
    pub(crate) fn with_cv(self, cv: Cv) -> Self {
        self.unqualified().qualified(cv)
    }

    pub fn pointer(self) -> Self {
        *self.0.derived.pointer.get_or_init(|| Self::new(TypeKind::Pointer(self)))
    }

    /// References collapse. [dcl.ref]
    pub fn lvalue_reference(self) -> Self {
        *self.0.derived.lvalue_reference.get_or_init(|| Self::new(TypeKind::LvalueReference(self.without_reference())))
    }

    /// References collapse. [dcl.ref]
    pub fn rvalue_reference(self) -> Self {
        *self
            .0
            .derived
            .rvalue_reference
            .get_or_init(|| if self.is_reference() { self } else { Self::new(TypeKind::RvalueReference(self)) })
    }

    pub fn array(self, bound: Bound) -> Self {
        Self::new(TypeKind::Array(self, bound))
    }

    pub fn member_pointer(self, class: Type) -> Self {
        Self::new(TypeKind::MemberPointer { class: class.unqualified(), member: self })
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}
