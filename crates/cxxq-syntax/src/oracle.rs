//! What the parser asks about names, since `a * b;` and `a < b > (c)` cannot be read without knowing what `a` is.
//!
//! The parser itself tracks the names that the parsed tokens declare: template parameters, function parameters,
//! local variables and local types. It asks about all others.

use cxxq_base::Symbol;

use crate::{Span, TokenIndex};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NameClass {
    Namespace,
    Type,
    /// A class or alias template, or a template template parameter.
    TypeTemplate,
    /// The name of a class template inside that class: a type, and a template when `<` follows.
    InjectedTemplate,
    /// A variable template, or an overload set with a function template.
    ValueTemplate,
    Concept,
    Value,
    /// A member of a dependent type: a value, unless `typename` or `template` says otherwise.
    Dependent,
    /// Lookup finds nothing. It may be a builtin, a function found through its arguments, or a mistake.
    Undeclared,
    /// The answer needs types that the oracle does not have. The parser guesses, and records the guess.
    Unknown,
}

impl NameClass {
    /// Lookup has not shown what the name is.
    pub(crate) fn is_missing(self) -> bool {
        matches!(self, Self::Undeclared | Self::Unknown)
    }

    pub(crate) fn is_value(self) -> bool {
        matches!(self, Self::Value | Self::ValueTemplate)
    }
}

/// One component of a name that the parser asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Component {
    pub name: Symbol,
    pub has_arguments: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Question<'a> {
    /// The name starts with `::`.
    pub global: bool,
    pub qualifier: &'a [Component],
    pub name: Symbol,
    /// Where `name` stands.
    pub at: TokenIndex,
}

pub trait Oracle {
    fn classify(&mut self, question: Question<'_>) -> NameClass;

    /// Asked when `classify` does not know a qualified name, and the tokens at `qualifier` use no name that the parser
    /// tracks. An oracle that can work types out reads them itself.
    fn classify_member(&mut self, _qualifier: Span, _name: Symbol) -> NameClass {
        NameClass::Unknown
    }
}

/// The oracle for a whole unit, which declares all of its names itself.
pub struct NothingDeclared;

impl Oracle for NothingDeclared {
    fn classify(&mut self, _: Question<'_>) -> NameClass {
        NameClass::Undeclared
    }
}

/// What the checker found the name at a token to be. It overrides the oracle and every guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fact {
    pub at: TokenIndex,
    pub class: NameClass,
}

cxxq_base::list_element!(Fact);
