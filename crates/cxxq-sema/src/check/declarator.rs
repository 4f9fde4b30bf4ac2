//! What a declaration's specifiers ask of its declarators, and what may follow each declarator.
//! [dcl.decl.general], [dcl.spec.auto.general], [class.mem.general]

use hir::{Derivation, SpecialDefinition, TypeSpecifier};

use super::FormProblem;
use super::specifiers::{Declared, Flags, Place, allowed};
use crate::decl::DeclarationProblem;
use crate::prelude::*;

/// What the specifiers ask of the number and kinds of declarators. [dcl.enum], [dcl.spec.auto.general], [dcl.pre]
pub(super) fn check_declarator_list(
    simple: &hir::SimpleDeclaration,
    is_function: impl Fn(usize) -> bool,
) -> Outcome<()> {
    let count = simple.declarators.len();
    let is_friend = simple.specifiers.flags.contains(Flags::FRIEND);
    let what = match &simple.specifiers.ty {
        TypeSpecifier::Enum(it) if it.enumerators.is_none() => match it.scoped || it.underlying.is_some() {
            true if count > 0 || is_friend => {
                "an enumeration that is only mentioned has neither 'class' nor an underlying type"
            }
            false if count == 0 && !is_friend => "an unscoped enumeration needs its enumerators or an underlying type",
            true if it.name.as_ref().is_some_and(|path| {
                !path.qualifier.is_empty() && path.qualifier.segments.iter().all(|it| it.arguments.is_none())
            }) =>
            {
                "an enumeration with a qualified name needs its enumerators"
            }
            _ => return Ok(()),
        },
        _ if count > 1 && simple.declarators.iter().any(|it| it.bindings.is_some()) => {
            "structured bindings must be alone in their declaration"
        }
        TypeSpecifier::Placeholder { .. }
            if count > 1
                && (0..count).any(|index| is_function(index) && !has_trailing_return(&simple.declarators[index])) =>
        {
            "a function with a deduced return type must be alone in its declaration"
        }
        _ => return Ok(()),
    };
    Err(FormProblem::Malformed { what }.into())
}

fn has_trailing_return(init: &hir::InitDeclarator) -> bool {
    matches!(init.declarator.derivations.first(), Some(Derivation::Function(it)) if it.trailing_return.is_some())
}

/// What can follow the declarator. [class.mem.general], [dcl.decl.general]
pub(super) fn check_declarator_parts(
    flags: Flags,
    init: &hir::InitDeclarator,
    declared: Declared,
    place: Place,
) -> Outcome<()> {
    let is_member = place == Place::Class && !flags.intersects(Flags::FRIEND | Flags::STATIC);
    let keyword = match declared {
        Declared::Function if is_member => None,
        _ if init.is_override => Some("'override'"),
        _ if init.is_final => Some("'final'"),
        _ if init.definition == Some(SpecialDefinition::Pure) => Some("'= 0'"),
        Declared::Function => None,
        _ if init.definition.is_some() => Some("'= default' or '= delete'"),
        _ => init.requires.as_ref().map(|_| "a requires-clause"),
    };
    let keyword = keyword.or(match declared {
        _ if init.bit_width.is_some() && !(is_member && declared == Declared::Variable) => Some("a width"),
        Declared::Variable
            if init.initializer.is_some() && init.bit_width.is_some() && init.declarator.name.is_none() =>
        {
            Some("an initializer without a name")
        }
        Declared::Bindings
            if init
                .declarator
                .derivations
                .iter()
                .any(|it| !matches!(it, Derivation::LvalueReference | Derivation::RvalueReference)) =>
        {
            Some("any declarator but '&' or '&&'")
        }
        Declared::Typedef if init.initializer.is_some() => Some("an initializer"),
        // Through a typedef, a pure-specifier reads as an initializer.
        Declared::Function if init.initializer.is_some() && !(is_member && init.declarator.derivations.is_empty()) => {
            Some("an initializer")
        }
        _ => None,
    });
    keyword.map_or(Ok(()), |keyword| {
        Err(FormProblem::Specifier { keyword, what: allowed(declared, place, flags).1 }.into())
    })
}

impl Checker<'_> {
    /// [dcl.spec.auto.general]
    pub(super) fn check_placeholder(
        &mut self,
        specifiers: &hir::Specifiers,
        init: &hir::InitDeclarator,
        declared: Declared,
        span: Span,
    ) -> Outcome<()> {
        let flags = specifiers.flags;
        let (mut specifiers, mut derivations) = (specifiers, &init.declarator.derivations[..]);
        if let (Declared::Function, [outer @ .., Derivation::Function(function)]) = (declared, derivations) {
            (specifiers, derivations) = function
                .trailing_return
                .as_ref()
                .map_or((specifiers, outer), |it| (&it.specifiers, &it.declarator.derivations));
        }
        let TypeSpecifier::Placeholder { decltype, constraint, .. } = &specifiers.ty else {
            return match declared {
                Declared::Bindings => {
                    Err(FormProblem::Specifier { keyword: "a type other than 'auto'", what: "structured bindings" }
                        .into())
                }
                _ => Ok(()),
            };
        };
        match declared {
            _ if matches!(derivations.first(), Some(Derivation::Function(it)) if it.trailing_return.is_some()) => {
                Ok(())
            }
            _ if *decltype && (!specifiers.cv.is_empty() || !derivations.is_empty()) => {
                Err(FormProblem::DecltypeAuto {}.into())
            }
            Declared::Typedef => {
                Err(DeclarationProblem::MisplacedPlaceholder { place: "a typedef or an alias" }.into())
            }
            Declared::Variable if flags.contains(Flags::EXTERN) && init.initializer.is_none() => {
                Err(DeclarationProblem::MisplacedPlaceholder { place: "a declaration without an initializer" }.into())
            }
            Declared::Bindings if *decltype || constraint.is_some() => {
                Err(FormProblem::Specifier { keyword: "a type other than 'auto'", what: "structured bindings" }.into())
            }
            Declared::Function if !self.since(Edition::Cxx14) => {
                self.fail(FormProblem::NeedsEdition { what: "a deduced return type", edition: "C++14" }, span)
            }
            _ => Ok(()),
        }
    }
}
