//! Chooses the function for a call of a name or a class member access. [over.call.func]

use super::account::Called;
use super::best::TieBreaker;
use super::call::CallStyle;
use super::candidate::{Call, Object};
use super::candidate_set::CandidateSet;
use super::diagnose::types_of;
use super::{Choice, OverloadProblem};
use crate::prelude::*;
use crate::{class, decl};

impl CandidateSet<'_> {
    /// Whether declarations of `chosen` in two namespaces each supply a default argument. [over.match.best.general]
    fn has_rival_defaults(&self, chosen: Function, arguments: usize) -> bool {
        let Scope::Namespace(home) = chosen.scope() else { return false };
        let mut defaulting = self.viable.iter().filter(|it| it.parameters.len() > arguments);
        let Some(own) = defaulting.clone().find(|it| it.callee.function() == Some(chosen)) else { return false };
        defaulting.any(|other| {
            other.callee.function().is_some_and(|function| {
                matches!(function.scope(), Scope::Namespace(namespace) if namespace != home)
                    && matches!(self.compare(own, other), Ok(Some((_, TieBreaker::Redeclaration))))
            })
        })
    }

    /// In `(&C::f)(a, b)`, the first argument is the object of every non-static member. [over.match.call.general]
    fn add_addresses(&mut self, overloads: &[Overload], call: &Call<'_>) -> Outcome<()> {
        for overload in overloads.chunks(1) {
            if !decl::signature(self.db, overload[0].function)?.is(FunctionFlags::IMPLICIT_OBJECT) {
                self.add_functions(overload, call)?;
            } else if let Some((object, arguments)) = call.arguments.split_first() {
                self.add_functions(overload, &Call { object: Object::Given(object), arguments, ..*call })?;
            }
        }
        Ok(())
    }
}

impl Checker<'_> {
    /// `choose_function`, then `call_function`. A non-static member that is chosen without an object is an error.
    pub(crate) fn call_overloads(&mut self, set: &Overloads, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        // `&(f)` is an address like any other, so only a target type could choose among overloads.
        if set.address_taken && set.parenthesized && set.functions.len() > 1 && set.naming_class.is_some() {
            return Err(self.with_overloads(OverloadProblem::UnresolvedSet { name: set.name }, set));
        }
        let chosen = match self.sole_function(set, &arguments)? {
            Some(sole) => {
                // An explanation shows the resolution even where the call needs none.
                let _ = self.recorder().map(|_| self.choose_function(set, &arguments));
                sole
            }
            None => self.at(set.at, |this| this.choose_function(set, &arguments))?,
        };
        self.note(set.at, Meaning::Chosen(chosen.function));
        let signature = decl::signature(self.db, chosen.function)?;
        let is_static = signature.is_static();
        let takes_object_as_argument = set.address_taken && signature.is(FunctionFlags::EXPLICIT_OBJECT);
        let object =
            self.usable_object(set)?.filter(|_| !(set.address_taken || is_static && set.implied_object)).cloned();
        if object.is_none() && !is_static && !takes_object_as_argument {
            return self.fail(OverloadProblem::NoObject { function: chosen.function }, set.at);
        }
        let style = CallStyle { naming_class: set.naming_class, qualified: set.qualified };
        self.at(set.at, |this| this.call_function(chosen, object, arguments, style, span))
    }

    /// A function that has no rival needs no resolution: initializing its parameters finds the same faults, except that
    /// it would elide the braces of an array.
    fn sole_function(&self, set: &Overloads, arguments: &[Expr]) -> Outcome<Option<Overload>> {
        let &[sole] = set.functions.as_slice() else { return Ok(None) };
        if set.explicit.is_some() || decl::is_function_template(self.db, sole.function) {
            return Ok(None);
        }
        let signature = decl::signature(self.db, sole.function)?;
        let takes_them = (signature.required..=signature.ty.parameters.len()).contains(&arguments.len())
            && !arguments.iter().zip(signature.ty.parameters).any(|(argument, parameter)| {
                argument.ty == Type::BRACED_LIST && parameter.without_reference().is_array()
            });
        Ok((takes_them && !signature.is(FunctionFlags::CONSTRAINED)).then_some(sole))
    }

    /// The best of `set.functions` for a call, with `set.object` as the implied object argument (a contrived one if
    /// there is none) and `set.explicit` as template arguments. For a template it gives the specialization.
    pub(crate) fn choose_function(&mut self, set: &Overloads, arguments: &[Expr]) -> Outcome<Overload> {
        let object = match self.usable_object(set)? {
            _ if set.address_taken => Object::Absent,
            Some(object) if !object.ty.is_dependent() => Object::Given(object),
            _ if set.functions.iter().all(|overload| overload.holder.is_none()) => Object::Absent,
            _ => Object::Contrived,
        };
        let call = Call { explicit: set.explicit.as_deref(), ..Call::new(object, arguments) };
        let gather = |candidates: &mut CandidateSet<'_>| {
            candidates.gather(|it| {
                if set.address_taken {
                    it.add_addresses(&set.functions, &call)
                } else {
                    it.add_functions(&set.functions, &call)
                }
            })
        };
        self.record_resolution("over.call.func", Called::Name(set.name), arguments, gather);
        let mut candidates = CandidateSet::new(self.db);
        gather(&mut candidates)?;
        let problem = match candidates.best_function()? {
            Choice::Best(chosen) => {
                if candidates.has_rival_defaults(chosen.function, arguments.len()) {
                    self.extension(OverloadProblem::RivalDefaults { name: set.name }, set.at)?;
                }
                return Ok(chosen);
            }
            Choice::Ambiguous => OverloadProblem::AmbiguousCall { name: set.name, arguments: types_of(arguments) },
            Choice::NoneViable => OverloadProblem::NoFunction { name: set.name, arguments: types_of(arguments) },
        };
        Err(self.with_candidates(problem.into(), gather))
    }

    /// `*this` is implied only if it is an object of the class in which the functions were found. [over.call.func]
    fn usable_object<'set>(&self, set: &'set Overloads) -> Outcome<Option<&'set Expr>> {
        let holder = set.functions.first().and_then(|overload| overload.holder);
        Ok(match (&set.object, set.object.as_ref().and_then(|object| object.ty.class()), holder) {
            (Some(object), Some(own), Some(holder)) if set.implied_object && own != holder && !own.is_dependent() => {
                class::is_derived_from(self.db, own, holder)?.then_some(object)
            }
            (object, ..) => object.as_ref(),
        })
    }
}
