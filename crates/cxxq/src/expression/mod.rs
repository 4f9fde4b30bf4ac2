//! What an expression means.

mod collect;
mod conversion;
mod value;

pub(crate) use collect::{conversions_by_site, covering, of_file, touching};
pub(crate) use conversion::peel_conversions;
pub use conversion::{Conversion, ConversionKind};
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
