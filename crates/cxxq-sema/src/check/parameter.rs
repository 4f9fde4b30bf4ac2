//! The form of a function's parameters. [dcl.fct]

use hir::{Derivation, TypeSpecifier};

use super::FormProblem;
use super::specifiers::{Flags, forbid};
use crate::decl::{self, DeclarationProblem};
use crate::prelude::*;

impl Checker<'_> {
    /// Only a function's own list can have default arguments and an explicit object parameter. [dcl.fct]
    pub(super) fn check_parameter_lists(&mut self, declarator: &hir::Declarator, is_function: bool) -> Outcome<()> {
        for (index, derivation) in declarator.derivations.iter().enumerate() {
            let Derivation::Function(function) = derivation else { continue };
            let is_own = is_function && index + 1 == declarator.derivations.len();
            for (position, parameter) in function.parameters.iter().enumerate() {
                self.at(parameter.span, |this| this.check_parameter(parameter, is_own, position == 0))?;
                if decl::is_placeholder_parameter(parameter) && !self.db.dialect.concepts {
                    let problem =
                        FormProblem::NeedsEdition { what: "'auto' in a function's parameter", edition: "C++20" };
                    if self.db.dialect.compiler == cxxq_base::Compiler::Clang || !self.since(Edition::Cxx14) {
                        return self.fail(problem, parameter.span);
                    }
                    self.extension(problem, parameter.span)?;
                }
            }
        }
        Ok(())
    }

    /// Records what is wrong with the form of a lambda's parameters.
    pub(crate) fn check_lambda_parameters(&mut self, parameters: &[hir::Parameter]) {
        for (position, parameter) in parameters.iter().enumerate() {
            self.recover(parameter.span, |this| this.check_parameter(parameter, true, position == 0));
        }
    }

    fn check_parameter(&mut self, parameter: &hir::Parameter, is_own: bool, is_first: bool) -> Outcome<()> {
        let flags = parameter.specifiers.flags;
        forbid(flags - Flags::REGISTER - Flags::AUTO_STORAGE - Flags::THIS, "a parameter")?;
        if flags.contains(Flags::REGISTER) && self.since(Edition::Cxx17) {
            let problem = FormProblem::Specifier { keyword: "'register'", what: "anything since C++17" };
            self.extension(problem, parameter.span)?;
        }
        let is_pack = parameter.declarator.pack.is_some() && parameter.declarator.name.is_some();
        let why = match parameter.default {
            Some(_) if !is_own => return Err(FormProblem::MisplacedDefault { place: "a type" }.into()),
            Some(_) if is_pack => return Err(FormProblem::MisplacedDefault { place: "a parameter pack" }.into()),
            _ if !flags.contains(Flags::THIS) => None,
            _ if !is_own || !is_first => Some("must be the first parameter of a member function"),
            Some(_) => Some("cannot have a default argument"),
            None => is_pack.then_some("cannot be a pack"),
        };
        why.map_or(Ok(()), |why| Err(FormProblem::ExplicitObject { why }))?;
        if matches!(parameter.specifiers.ty, TypeSpecifier::Placeholder { decltype: true, .. }) {
            return Err(DeclarationProblem::MisplacedPlaceholder { place: "a parameter by 'decltype(auto)'" }.into());
        }
        self.check_parameter_lists(&parameter.declarator, false)
    }
}
