//! What an expression means.

mod collect;
mod value;

pub(crate) use collect::{conversions_by_site, covering, of_file, peel_conversions, touching};
pub(crate) use value::Values;

use crate::{Location, Symbol, Type};

/// An expression as written in a file, with its meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    location: Location,
    ty: Type,
    category: Category,
    target: Option<Location>,
    symbol: Option<Symbol>,
    value: Option<String>,
    conversions: Vec<Conversion>,
    arguments: Vec<Location>,
}

impl Expression {
    /// From its first token to its last.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// Its type before any implicit conversion. It is never a reference.
    pub fn ty(&self) -> &Type {
        &self.ty
    }

    /// Its value category before any implicit conversion.
    pub fn category(&self) -> Category {
        self.category
    }

    /// The name in a declaration of the variable, member, enumerator or called function, overloaded operators
    /// included. For a specialization it is the template's.
    pub fn target(&self) -> Option<&Location> {
        self.target.as_ref()
    }

    /// The variable, member or enumerator that it names, or the function or constructor that it calls.
    pub fn symbol(&self) -> Option<&Symbol> {
        self.symbol.as_ref()
    }

    /// The value of a constant prvalue of arithmetic or enumeration type. Integers, enumerations and `bool` are
    /// decimal.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }

    /// The written arguments of a call or a construction, in the order of the parameters. For an operator function
    /// those are its operands, without the object of a member.
    pub fn arguments(&self) -> &[Location] {
        &self.arguments
    }

    /// The implicit conversions that its context applies, in order.
    pub fn conversions(&self) -> &[Conversion] {
        &self.conversions
    }
}

/// A value category. \[basic.lval\]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Category {
    /// It denotes an object or a function.
    Lvalue,
    /// It denotes an object whose resources can be reused.
    Xvalue,
    /// It initializes an object or computes a value.
    Prvalue,
}

impl Category {
    pub(crate) fn of(db: &cxxq_sema::Db, category: cxxq_sema::model::Category) -> Self {
        match category {
            cxxq_sema::model::Category::Lvalue => Self::Lvalue,
            // C++98 has one kind of rvalue.
            cxxq_sema::model::Category::Xvalue if db.dialect.edition == cxxq_base::Edition::Cxx98 => Self::Prvalue,
            cxxq_sema::model::Category::Xvalue => Self::Xvalue,
            cxxq_sema::model::Category::Prvalue => Self::Prvalue,
        }
    }

    /// `lvalue`, `xvalue` or `prvalue`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lvalue => "lvalue",
            Self::Xvalue => "xvalue",
            Self::Prvalue => "prvalue",
        }
    }
}

/// One step of an implicit conversion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conversion {
    kind: ConversionKind,
    ty: Type,
    is_narrowing: bool,
}

impl Conversion {
    /// Which conversion it is.
    pub fn kind(&self) -> ConversionKind {
        self.kind
    }

    /// Whether braces would refuse it, as it may lose information: a constant that fits does not narrow. Nothing does
    /// before C++11. \[dcl.init.list\]
    pub fn is_narrowing(&self) -> bool {
        self.is_narrowing
    }

    /// The type that it gives.
    pub fn ty(&self) -> &Type {
        &self.ty
    }
}

macro_rules! conversion_kinds {
    ($($variant:ident $name:literal $rule:literal $doc:literal)*) => {
        /// The kinds of [`Conversion`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ConversionKind {
            $(#[doc = $doc] $variant,)*
        }

        impl ConversionKind {
            /// Its stable name, such as `lvalue-to-rvalue`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The standard's stable name for its rule, such as `conv.lval`.
            pub fn rule(self) -> &'static str {
                match self { $(Self::$variant => $rule,)* }
            }
        }
    };
}

conversion_kinds! {
    LvalueToRvalue "lvalue-to-rvalue" "conv.lval" "Reads an object."
    ArrayToPointer "array-to-pointer" "conv.array" "An array becomes a pointer to its first element."
    FunctionToPointer "function-to-pointer" "conv.func" "A function becomes a pointer to it."
    Materialization "temporary-materialization" "conv.rval" "A prvalue initializes a temporary."
    Qualification "qualification" "conv.qual" "Adds `const` or `volatile`, or drops an array's bound."
    FunctionPointer "function-pointer" "conv.fctptr" "Drops `noexcept`."
    IntegralPromotion "integral-promotion" "conv.prom" "A small integer or an enumeration becomes `int` or wider."
    FloatingPromotion "floating-point-promotion" "conv.fpprom" "`float` becomes `double`."
    Integral "integral" "conv.integral" "Any other conversion between integer types."
    Floating "floating-point" "conv.double" "Any other conversion between floating-point types."
    FloatingIntegral "floating-integral" "conv.fpint" "Between a floating-point type and an integer type."
    Boolean "boolean" "conv.bool" "To `bool`."
    NullPointer "null-pointer" "conv.ptr" "A null pointer constant becomes a pointer or a pointer to member."
    Pointer "pointer" "conv.ptr" "To a pointer to `void`."
    DerivedToBase "derived-to-base" "conv.ptr" "A pointer or a glvalue comes to denote a base class subobject."
    PointerToMember "pointer-to-member" "conv.mem" "A pointer to a base's member becomes one to a derived class's."
    UserDefined "user-defined" "class.conv" "By a converting constructor or a conversion function."
    Copy "copy" "class.copy.ctor" "An object of class type is copied."
    Move "move" "class.copy.ctor" "An object of class type is moved."
    Extension "extension" "intro.compliance" "To or from a complex, vector or atomic type of GCC and Clang."
}
