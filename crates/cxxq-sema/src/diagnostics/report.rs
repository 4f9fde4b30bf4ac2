//! What a check finds besides its result: diagnostics, and the other things that must now be checked.

use thin_vec::ThinVec;

use crate::prelude::*;
use crate::query::OnCycle;

/// Something whose definition the program uses, and so instantiates. [temp.inst]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Need {
    /// It is odr-used.
    Function(Function),
    /// Only its declaration is used.
    Signature(Function),
    Variable(Variable),
    /// It is required to be complete.
    Class(Class),
    Enum(Enum),
    /// A typedef, an alias or a data member; with arguments, a specialization of an alias template or a concept.
    Declaration(Decl, Option<Args>),
}

impl Need {
    /// Whether it comes from a template.
    pub fn is_instantiation(self) -> bool {
        match self {
            Self::Function(function) | Self::Signature(function) => {
                function.args.is_some() || function.scope().is_templated()
            }
            Self::Variable(variable) => variable.args.is_some() || variable.decl.scope.is_templated(),
            Self::Class(class) => Scope::Class(class).is_templated(),
            Self::Enum(enumeration) => enumeration.scope.is_templated(),
            Self::Declaration(decl, args) => args.is_some() || decl.scope.is_templated(),
        }
    }
}

/// Most memoized results hold one, and most of its lists are empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    /// Errors that the check recovered from, and warnings.
    pub diagnostics: ThinVec<Failure>,
    pub needs: ThinVec<(Need, Option<Site>)>,
    /// The checked expressions of the user's own code, outside instantiations.
    pub expressions: ThinVec<(ItemId, Part, Expr)>,
    /// What the names there mean.
    pub(crate) names: ThinVec<crate::index::Note>,
}

impl Report {
    /// Gives back the room that its lists grew into, as it is about to be kept.
    pub(crate) fn shrunk(mut self) -> Self {
        self.needs.shrink_to_fit();
        self.expressions.shrink_to_fit();
        self.names.shrink_to_fit();
        self
    }

    pub(crate) fn first_error(&self) -> Option<&Failure> {
        self.diagnostics.iter().find(|failure| failure.severity() != super::Severity::Warning)
    }
}

/// The memoized result of a check.
#[derive(Clone, Debug, PartialEq)]
pub struct Checked<T> {
    pub result: Outcome<T>,
    pub report: Report,
}

impl<T> Checked<T> {
    /// The result, for a caller to whom a failure in `need` is an error even during substitution.
    pub(crate) fn required(&self, need: Need) -> Outcome<&T> {
        self.result.as_ref().map_err(|failure| failure.clone().hardened().within(need))
    }

    /// The result, for a caller in whose immediate context `need` is.
    pub(crate) fn immediate(&self, need: Need) -> Outcome<&T> {
        self.result.as_ref().map_err(|failure| failure.clone().within(need))
    }
}

impl<T> From<Outcome<T>> for Checked<T> {
    fn from(result: Outcome<T>) -> Self {
        Self { result, report: Report::default() }
    }
}

impl<T> OnCycle for Checked<T> {
    fn on_cycle() -> Self {
        Outcome::on_cycle().into()
    }
}
