//! Functions as lookup finds them, before overload resolution has chosen one. [basic.lookup.general], [over.pre]

use cxxq_base::list_element;
use std::sync::Arc;

use crate::prelude::*;

list_element!(Overload);

/// A name that stands for functions, with all that was written around it.
#[derive(Clone, Debug, PartialEq)]
pub struct Overloads {
    pub name: Name,
    pub functions: List<Overload>,
    /// `f<...>`.
    pub explicit: Option<Arc<[WrittenArg]>>,
    /// [class.access.base]
    pub naming_class: Option<Class>,
    /// The object of `x.f`, or `*this` where one is implied.
    pub object: Option<Expr>,
    /// The object is `*this` and was not written.
    pub implied_object: bool,
    pub qualified: bool,
    pub parenthesized: bool,
    /// It is the operand of `&`.
    pub address_taken: bool,
    /// Where the name stands.
    pub at: TokenIndex,
}

impl Overloads {
    /// An unqualified name with no object.
    pub(crate) fn new(name: Name, functions: List<Overload>, at: TokenIndex) -> Self {
        let (explicit, naming_class, object) = (None, None, None);
        Self {
            name,
            functions,
            explicit,
            naming_class,
            object,
            implied_object: false,
            qualified: false,
            parenthesized: false,
            address_taken: false,
            at,
        }
    }
}

/// A function as lookup found it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Overload {
    pub function: Function,
    /// The class in which it was found. With a using-declaration, an inherited constructor included, that is a class
    /// derived from `function.class()`.
    pub holder: Option<Class>,
    /// Its access as a member of `holder`.
    pub access: Access,
}

impl Overload {
    /// As found in its own scope.
    pub fn of(function: Function) -> Self {
        let holder = function.class();
        let access = match function.origin {
            FunctionOrigin::Declared(decl) | FunctionOrigin::ImplicitEquality(decl) if holder.is_some() => decl.access,
            _ => Access::Public,
        };
        Self { function, holder, access }
    }
}
