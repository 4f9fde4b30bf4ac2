//! Chooses the constructor or conversion function of a user-defined conversion.
//! [over.match.copy], [over.match.conv], [over.match.ref]

use super::Choice;
use super::candidate::{Call, Callee, Candidate, Object, Rejection, Restriction};
use super::candidate_set::{CandidateSet, Tested};
use super::viable::check_constraints;
use crate::convert::{self, Form, Operand, Rank, StandardSequence, UserConversions, Via};
use crate::prelude::*;
use crate::{class, decl, template};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ConversionContext {
    /// To a class. [over.match.copy]
    ClassCopy,
    /// To any other object type. [over.match.conv]
    Value,
    /// To an lvalue that a reference binds to directly. [over.match.ref]
    LvalueBinding,
    RvalueBinding,
}

/// What a conversion function returns, perhaps a reference.
pub(crate) fn conversion_result(db: &Db, function: Function) -> Outcome<Type> {
    let declared = decl::signature(db, function)?.ty.result;
    let is_lambda = matches!(function.origin, FunctionOrigin::LambdaConversion(_));
    if declared.has_placeholder() || is_lambda { decl::return_type(db, function) } else { Ok(declared) }
}

/// A user-defined or ambiguous sequence. `to` is a reference in the contexts that bind one.
pub(crate) fn user_defined_conversion(
    db: &Db,
    from: &Expr,
    to: Type,
    context: ConversionContext,
    user: UserConversions,
) -> Outcome<Option<Form>> {
    let mut set = CandidateSet::new(db);
    let target = Target { from, to, context, user };
    target.record(db);
    set.gather_conversions(&target)?;
    Ok(match set.best()? {
        Choice::Best(&Candidate { callee: Callee::Function(chosen), result, .. }) => {
            Some(Form::User(Via::Function(chosen), result.unwrap_or(StandardSequence::identity(to))))
        }
        Choice::Ambiguous => Some(Form::Ambiguous),
        _ => None,
    })
}

/// The conversion that a user-defined conversion is sought for.
pub(super) struct Target<'a> {
    pub from: &'a Expr,
    pub to: Type,
    pub context: ConversionContext,
    /// Whether explicit conversion functions are candidates. Explicit constructors never are.
    pub user: UserConversions,
}

impl Target<'_> {
    /// Whether a function that is declared to return `result` can give a value of the category that is wanted.
    fn accepts_category(&self, result: Type) -> bool {
        match self.context {
            ConversionContext::ClassCopy | ConversionContext::Value => true,
            ConversionContext::LvalueBinding => Operand::returned(result).is_lvalue() || result.has_placeholder(),
            ConversionContext::RvalueBinding => !result.is_lvalue_reference(),
        }
    }

    fn second_conversion(&self, db: &Db, result: Type) -> Outcome<Option<StandardSequence>> {
        match self.context {
            _ if !self.accepts_category(result) => Ok(None),
            ConversionContext::ClassCopy | ConversionContext::Value => {
                convert::standard_conversion(db, Operand::returned(result), self.to)
            }
            _ => convert::direct_binding(db, Operand::returned(result), self.to),
        }
    }
}

impl CandidateSet<'_> {
    pub(super) fn gather_conversions(&mut self, target: &Target<'_>) -> Outcome<()> {
        let db = self.db;
        let constructed = target.to.class().filter(|_| target.context == ConversionContext::ClassCopy);
        let constructors = match constructed {
            Some(class) if class::is_complete(db, target.to)? => class::constructors(db, class)?,
            _ => List::EMPTY,
        };
        let functions = match target.from.ty.class() {
            Some(class) if class::is_complete(db, target.from.ty)? => class::conversion_functions(db, class)?,
            _ => List::EMPTY,
        };
        let call = Call::new(Object::Absent, std::slice::from_ref(target.from));
        let call = Call { constructed, restriction: Restriction::StandardFirst, allows_explicit: false, ..call };
        self.gather(|set| {
            // An implicit constructor converts nothing, and its signature is costly.
            for written in constructors.split(|it| matches!(it.function.origin, FunctionOrigin::Special(..))) {
                set.add_functions(written, &call)?;
            }
            for overload in functions {
                let is_template = decl::is_function_template(db, overload.function);
                if set.is_due(overload, is_template) {
                    set.consider(Callee::Function(overload), |set| set.test_conversion(overload, is_template, target))?;
                }
            }
            Ok(())
        })
    }

    fn test_conversion(&mut self, mut overload: Overload, is_template: bool, target: &Target<'_>) -> Tested<Candidate> {
        let db = self.db;
        let check_explicit = |signature: &Signature| match signature.is(FunctionFlags::EXPLICIT) {
            true if target.user != UserConversions::Explicit => Err(Rejection::Explicit),
            is_explicit => Ok(is_explicit),
        };
        let mut signature = decl::signature(db, overload.function)?;
        check_explicit(signature)?;
        if !target.accepts_category(signature.ty.result) {
            return Err(Rejection::NotACandidate.into());
        }
        let has_explicit_object = signature.is(FunctionFlags::EXPLICIT_OBJECT);
        if !has_explicit_object {
            self.push_conversion_object(overload, signature, target.from)?;
        }
        if is_template {
            overload.function = deduce(db, overload.function, signature, target)?;
            signature = decl::signature(db, overload.function)?;
        } else {
            check_constraints(db, overload.function, signature)?;
        }
        if has_explicit_object {
            self.push_conversion_object(overload, signature, target.from)?;
        }
        let needs_exact_match = check_explicit(signature)? || is_template;
        let result = conversion_result(db, overload.function)?;
        match target.second_conversion(db, result)? {
            Some(second) if !needs_exact_match || second.rank() == Rank::ExactMatch => Ok(Candidate {
                result: Some(second),
                ..Candidate::new(Callee::Function(overload), signature.ty.parameters)
            }),
            _ => Err(Rejection::NotACandidate.into()),
        }
    }

    /// A conversion function counts as a member of the object's own class. [over.match.funcs]
    pub(super) fn push_conversion_object(
        &mut self,
        overload: Overload,
        signature: &Signature,
        object: &Expr,
    ) -> Tested<()> {
        if signature.is(FunctionFlags::EXPLICIT_OBJECT) {
            let object = std::slice::from_ref(object);
            return self.push_arguments(&signature.ty.parameters, object, |_, _| UserConversions::Forbidden);
        }
        self.push_object(Overload { holder: object.ty.class(), ..overload }, signature, Object::Given(object))
    }
}

/// A template whose result is not dependent can only have parameters that its explicit object deduces.
fn deduce(db: &Db, template: Function, signature: &Signature, target: &Target<'_>) -> Outcome<Function> {
    if signature.is(FunctionFlags::EXPLICIT_OBJECT) && !signature.ty.result.is_dependent() {
        return template::deduce_call(db, template, None, std::slice::from_ref(target.from));
    }
    template::deduce_conversion(db, template, target.to)
}
