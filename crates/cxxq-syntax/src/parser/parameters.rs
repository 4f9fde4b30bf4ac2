//! The parameters of a function declarator and what follows them, and whether a `(` opens parameters at all.
//! [dcl.fct], [dcl.ambig.res]

use cxxq_base::Edition;

use super::ambiguity::{Certainty, Lean, Reading, Verdict};
use super::declarators::{DeclaratorForm, DeclaratorInfo, Naming, TypeForm};
use super::names::NameInfo;
use super::scopes::Position;
use super::specifiers::Owner;
use super::{Parsed, Parser, Placement, Stop};
use crate::{SyntaxKind as K, TokenKind as T};

/// How a parameter list is read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ParameterList {
    Certain,
    /// It may be arguments. Names of unknown meaning are types only if `presume_types`, or if the rest shows it.
    Doubtful {
        lean: Lean,
        presume_types: bool,
    },
}

impl ParameterList {
    fn certainty(self) -> Certainty {
        if self == Self::Certain { Certainty::Certain } else { Certainty::Ambiguous }
    }
}

impl Parser<'_> {
    /// At `(`: takes nothing if it begins an initializer.
    pub(super) fn function_suffix_opt(
        &mut self,
        form: DeclaratorForm,
        info: &DeclaratorInfo,
    ) -> Parsed<Option<Position>> {
        let is_empty = matches!(self.nth(1), T::RParen | T::Ellipsis);
        if is_empty || !(form.is_ambiguous || form.may_be_initialized) {
            return self.function_suffix(form, ParameterList::Certain).map(Some);
        }
        let key = (self.pos as u32, Reading::Parameters);
        let at_namespace_scope = form.naming == Naming::Required(Placement::Namespace);
        let is_qualified = at_namespace_scope && info.name.is_some_and(NameInfo::is_qualified);
        let lean = if is_qualified && self.dialect.edition >= Edition::Cxx20 {
            Lean::QualifiedParameter
        } else {
            Lean::Parameter
        };
        let verdict = if self.failed.contains(&key) { Verdict::No } else { self.after_paren(|p| p.type_start(lean))? };
        let presume_types = at_namespace_scope || self.kind_at(self.pos - 1) == T::VoidKw;
        let list = ParameterList::Doubtful { lean, presume_types };
        match verdict {
            Verdict::Yes => self.function_suffix(form, ParameterList::Certain).map(Some),
            Verdict::Maybe | Verdict::Unsure => {
                Ok(self.attempt(Reading::Parameters, |p| p.function_suffix(form, list)))
            }
            Verdict::No => {
                if self.ahead.is_some() {
                    self.failed.insert(key);
                    self.drop_ahead();
                }
                Ok(None)
            }
        }
    }

    /// Returns the scope of the parameters.
    fn function_suffix(&mut self, form: DeclaratorForm, list: ParameterList) -> Parsed<Position> {
        let start = self.pos;
        self.scoped(|p| {
            let is_evident = p.parameter_list(list)?;
            let parameters_end = p.pos;
            while matches!(p.current(), T::ConstKw | T::VolatileKw | T::RestrictKw) {
                p.bump();
            }
            let is_evident =
                is_evident || p.pos > parameters_end || matches!(p.current(), T::NoexceptKw | T::ThrowKw | T::LBrace);
            p.require(is_evident || (p.at(T::Arrow) && form.follows_placeholder))?;
            if p.eat(T::Amp) || p.eat(T::AmpAmp) {
                p.since(Edition::Cxx11, p.pos - 1, "a ref-qualifier before C++11");
            }
            p.exception_specification_opt()?;
            // In `T(a)->b`, the arrow is an operator.
            if !form.is_ambiguous || form.follows_placeholder {
                p.trailing_return_type_opt()?;
            }
            p.finish(start, K::FunctionSuffix);
            Ok(p.known.scopes.position())
        })
    }

    /// With the attributes on either side. [except.spec]
    pub(super) fn exception_specification_opt(&mut self) -> Parsed {
        self.attribute_specifier_seq()?;
        let start = self.pos;
        if self.eat(T::NoexceptKw) {
            if self.at(T::LParen) {
                self.parenthesized(Self::constant_expression)?;
            }
            self.finish(start, K::NoexceptSpecifier);
        } else if self.eat(T::ThrowKw) {
            self.parenthesized(Self::type_id_list)?;
            self.finish(start, K::ThrowSpecifier);
        }
        self.attribute_specifier_seq()
    }

    #[inline]
    pub(super) fn trailing_return_type_opt(&mut self) -> Parsed {
        if self.eat(T::Arrow) { self.chained(|p| p.type_id(TypeForm::Plain)) } else { Ok(()) }
    }

    /// Declares the parameters in the current scope.
    pub(super) fn parameters(&mut self) -> Parsed {
        self.parameter_list(ParameterList::Certain).map(drop)
    }

    /// Returns whether the list by itself is to be taken as parameters.
    fn parameter_list(&mut self, mut list: ParameterList) -> Parsed<bool> {
        let start = self.pos;
        let mut is_evident = true;
        self.parenthesized(|p| {
            while !p.at(T::RParen) && !p.eat(T::Ellipsis) {
                if let ParameterList::Doubtful { lean, presume_types } = list {
                    match p.type_start(lean)? {
                        Verdict::Yes => list = ParameterList::Certain,
                        Verdict::No => return Err(Stop),
                        Verdict::Maybe => {}
                        Verdict::Unsure => is_evident &= presume_types,
                    }
                }
                if let Some(name) = p.parameter_declaration(list.certainty())? {
                    p.known.scopes.declare_value(p.last_word(name));
                }
                if !p.eat(T::Comma) {
                    p.eat(T::Ellipsis);
                    break;
                }
                if p.at(T::RParen) {
                    return p.expected("a parameter");
                }
            }
            Ok(())
        })?;
        self.finish(start, K::Parameters);
        Ok(is_evident || list == ParameterList::Certain)
    }

    /// Returns the parameter's name.
    pub(super) fn parameter_declaration(&mut self, certainty: Certainty) -> Parsed<Option<NameInfo>> {
        let start = self.pos;
        let specifiers = self.decl_specifier_seq(start, Owner::Parameter)?;
        if !specifiers.has_type() {
            return self.expected("a parameter's type");
        }
        let declarator = self.declarator(DeclaratorForm::new(Naming::Optional, &specifiers, certainty))?;
        if self.eat(T::Eq) {
            self.initializer_clause()?;
        }
        self.finish(start, K::Parameter);
        Ok(declarator.name)
    }
}
