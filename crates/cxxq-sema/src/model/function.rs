//! Functions, written or implicit, and what a declaration says of one. [dcl.fct]

use cxxq_base::{interned, list_element};

use crate::prelude::*;

list_element!(Function);

interned! {
    /// A function, a function template, or a specialization of one. Each declaration of a function has its own
    /// handle: see `decl::same_function`.
    pub struct Function(FunctionData);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FunctionData {
    pub origin: FunctionOrigin,
    /// For a specialization: one argument for each template parameter.
    pub args: Option<Args>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FunctionOrigin {
    Declared(Decl),
    /// Implicitly declared. [special]
    Special(Class, SpecialMember),
    /// The `operator==` that a defaulted `operator<=>` declares. [class.compare.default]
    ImplicitEquality(Decl),
    /// The function call operator of a closure type.
    Lambda(Class),
    /// The conversion of a closure type to a pointer to function.
    LambdaConversion(Class),
    /// The function that such a pointer points to.
    LambdaInvoker(Class),
    /// One that the compiler declares, such as `::operator new`.
    Builtin(Name, FunctionType),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SpecialMember {
    DefaultConstructor,
    CopyConstructor,
    MoveConstructor,
    CopyAssignment,
    MoveAssignment,
    Destructor,
}

impl SpecialMember {
    pub(crate) fn name(self) -> Name {
        use SpecialMember::*;
        match self {
            DefaultConstructor | CopyConstructor | MoveConstructor => Name::Constructor,
            CopyAssignment | MoveAssignment => Name::Operator(Operator::Eq),
            Destructor => Name::Destructor,
        }
    }
}

impl Function {
    pub fn new(origin: FunctionOrigin) -> Self {
        Self::intern(FunctionData { origin, args: None })
    }

    pub fn declared(decl: Decl) -> Self {
        Self::new(FunctionOrigin::Declared(decl))
    }

    pub fn specialization(self, args: Args) -> Self {
        Self::intern(FunctionData { origin: self.origin, args: Some(args) })
    }

    /// The template that it specializes, or else itself.
    pub fn primary(self) -> Self {
        if self.args.is_some() { Self::new(self.origin) } else { self }
    }

    pub fn decl(self) -> Option<Decl> {
        if let FunctionOrigin::Declared(decl) = self.origin { Some(decl) } else { None }
    }

    pub fn name(self) -> Name {
        match self.origin {
            FunctionOrigin::Declared(decl) => decl.name.unwrap_or(Name::Identifier(sym::EMPTY)),
            FunctionOrigin::Special(_, kind) => kind.name(),
            FunctionOrigin::ImplicitEquality(_) => Name::Operator(Operator::EqEq),
            FunctionOrigin::Lambda(_) | FunctionOrigin::LambdaInvoker(_) => Name::Operator(Operator::Call),
            FunctionOrigin::LambdaConversion(_) => Name::Conversion,
            FunctionOrigin::Builtin(name, _) => name,
        }
    }

    /// The scope around its declaration; for a friend, the class that declares it.
    pub fn scope(self) -> Scope {
        match self.origin {
            FunctionOrigin::Declared(decl) | FunctionOrigin::ImplicitEquality(decl) => decl.scope,
            FunctionOrigin::Special(class, _)
            | FunctionOrigin::Lambda(class)
            | FunctionOrigin::LambdaConversion(class)
            | FunctionOrigin::LambdaInvoker(class) => Scope::Class(class),
            FunctionOrigin::Builtin(..) => Scope::Namespace(Namespace::global()),
        }
    }

    /// The class that it is a member of.
    pub fn class(self) -> Option<Class> {
        match self.origin {
            FunctionOrigin::Declared(decl) | FunctionOrigin::ImplicitEquality(decl) if decl.is_friend() => None,
            _ => self.scope().class(),
        }
    }

    /// Where its name stands, if it is written.
    pub fn site(self) -> Option<Site> {
        match self.origin {
            FunctionOrigin::Declared(decl) | FunctionOrigin::ImplicitEquality(decl) => Some(decl.site()),
            FunctionOrigin::Lambda(class) => match class.tag {
                Tag::Closure(lambda) => {
                    Some(Site { item: lambda.source.item, part: lambda.source.part, span: lambda.span })
                }
                _ => None,
            },
            _ => None,
        }
    }
}

/// `operator delete` or `operator delete[]`. [basic.stc.dynamic.deallocation]
pub(crate) fn is_deallocation(name: Name) -> bool {
    matches!(name, Name::Operator(Operator::Delete | Operator::DeleteArray))
}

/// Those, `operator new` or `operator new[]`. [basic.stc.dynamic.general]
pub(crate) fn is_allocation_or_deallocation(name: Name) -> bool {
    is_deallocation(name) || matches!(name, Name::Operator(Operator::New | Operator::NewArray))
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct FunctionFlags: u16 {
        /// A non-static member without an explicit object parameter. Constructors and destructors count.
        const IMPLICIT_OBJECT = 1;
        const EXPLICIT_OBJECT = 1 << 1;
        const EXPLICIT = 1 << 2;
        /// The keyword is written. An overrider is virtual without it: see `class::is_virtual`.
        const VIRTUAL = 1 << 3;
        const PURE = 1 << 4;
        const OVERRIDE = 1 << 5;
        const FINAL = 1 << 6;
        /// `= delete` is written. A defaulted function may be deleted too: see `class::is_deleted`.
        const DELETED = 1 << 7;
        /// `= default` is written on this declaration, or it is implicitly declared.
        const DEFAULTED = 1 << 8;
        /// Written, or implied by `consteval`. Defaulted functions and lambdas may be constexpr without it.
        const CONSTEXPR = 1 << 9;
        const CONSTEVAL = 1 << 10;
        /// It has a trailing requires-clause.
        const CONSTRAINED = 1 << 11;
        const HAS_EXCEPTION_SPECIFIER = 1 << 12;
        const NORETURN = 1 << 13;
    }
}

/// What overload resolution needs of a function. That of a template has its own parameters for arguments.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    /// Its result may hold a placeholder, and its `noexcept` is always `No`: both are worked out only on demand, by
    /// `decl::function_type`. A constructor's or destructor's result is `void`.
    pub ty: FunctionType,
    pub flags: FunctionFlags,
    /// How many leading parameters have no default argument and are no pack.
    pub required: usize,
}

impl Signature {
    pub fn is(&self, flags: FunctionFlags) -> bool {
        self.flags.intersects(flags)
    }
}
