//! Tests candidates against the arguments of a call, and keeps those that are viable. [over.match.viable]

use super::candidate::{Call, Callee, Candidate, Object, Rejection, Restriction};
use super::candidate_set::{CandidateSet, Stop, Tested};
use crate::convert::{Form, UserConversions};
use crate::prelude::*;
use crate::{class, convert, decl, template};

impl CandidateSet<'_> {
    pub(super) fn add_functions(&mut self, overloads: &[Overload], call: &Call<'_>) -> Outcome<()> {
        for &overload in self.sift(overloads, call) {
            let is_template = decl::is_function_template(self.db, overload.function);
            if (is_template || call.explicit.is_none()) && self.is_due(overload, is_template) {
                self.consider(Callee::Function(overload), |set| set.test_function(overload, is_template, call))?;
            }
        }
        Ok(())
    }

    /// The tests come cheapest first, and the object before deduction, which may instantiate.
    pub(super) fn test_function(
        &mut self,
        mut overload: Overload,
        is_template: bool,
        call: &Call<'_>,
    ) -> Tested<Candidate> {
        let (db, given) = (self.db, call.arguments.len());
        let may_pass_object = overload.holder.is_some() && !matches!(call.object, Object::Absent);
        if let Some(arity) = decl::arity(db, overload.function).filter(|_| is_template || self.rejected.is_none()) {
            // Whether the object counts as an argument is not known yet.
            check_count(arity.start().saturating_sub(usize::from(may_pass_object)), *arity.end(), given)?;
        }
        let mut signature = decl::signature(db, overload.function)?;
        check_explicit(signature, call)?;
        let with_object: SmallVec<[Expr; 4]>;
        let mut arguments = call.arguments;
        if may_pass_object && signature.is(FunctionFlags::EXPLICIT_OBJECT) {
            with_object = explicit_object(overload, call.object).into_iter().chain(arguments.iter().cloned()).collect();
            arguments = &with_object;
        } else {
            self.push_object(overload, signature, call.object)?;
        }
        if is_template {
            overload.function = template::deduce_call(db, overload.function, call.explicit, arguments)?;
            signature = decl::signature(db, overload.function)?;
            check_explicit(signature, call)?;
        }
        let (ty, given) = (signature.ty, arguments.len());
        let least = if given < signature.required { decl::required_arguments(db, overload.function)? } else { 0 };
        check_count_for(ty, least, given)?;
        if is_excluded(db, overload, ty.parameters, call)? {
            return Err(Rejection::NotACandidate.into());
        }
        if !is_template {
            check_constraints(db, overload.function, signature)?;
        }
        self.push_arguments(&ty.parameters, arguments, |index, parameter| call.user_conversions(index, parameter))?;
        if class::is_ignored_move(db, overload.function, signature)? {
            return Err(Rejection::NotACandidate.into());
        }
        Ok(Candidate {
            rewritten: call.rewritten,
            arguments: (call.arguments.len() + usize::from(may_pass_object && !signature.is_static())) as u32,
            ..Candidate::new(Callee::Function(overload), ty.parameters)
        })
    }

    /// For a function without an explicit object parameter.
    pub(super) fn push_object(&mut self, overload: Overload, signature: &Signature, object: Object<'_>) -> Tested<()> {
        match (object, overload.holder) {
            (Object::Absent, _) => {}
            (Object::Given(object), Some(class)) if has_object_parameter(overload.function, signature) => {
                let binding = convert::object_binding(self.db, object, class, signature.ty)?;
                self.push(binding.ok_or_else(|| Rejection::Object(object.reference_type()))?);
            }
            _ => self.push(Form::AnyObject),
        }
        Ok(())
    }

    /// Arguments beyond the parameters match the ellipsis.
    pub(super) fn push_arguments(
        &mut self,
        parameters: &[Type],
        arguments: &[Expr],
        user: impl Fn(usize, Type) -> UserConversions,
    ) -> Tested<()> {
        for (index, argument) in arguments.iter().enumerate() {
            let Some(&to) = parameters.get(index) else {
                self.push(Form::Ellipsis);
                continue;
            };
            match convert::conversion_sequence(self.db, argument, to, user(index, to))? {
                Some(sequence) => self.push(sequence),
                None => {
                    let from = if to.is_rvalue_reference() { argument.reference_type() } else { argument.ty };
                    return Err(Rejection::Argument { index, from, to }.into());
                }
            }
        }
        Ok(())
    }
}

impl Signature {
    /// It takes no object: it is a static member, or no member at all.
    pub(crate) fn is_static(&self) -> bool {
        !self.is(FunctionFlags::IMPLICIT_OBJECT | FunctionFlags::EXPLICIT_OBJECT)
    }
}

/// A destructor is called on an object whatever its qualifiers. [class.dtor]
pub(super) fn has_object_parameter(function: Function, signature: &Signature) -> bool {
    signature.is(FunctionFlags::IMPLICIT_OBJECT) && function.name() != Name::Destructor
}

fn explicit_object(overload: Overload, object: Object<'_>) -> Option<Expr> {
    match object {
        Object::Given(object) => Some(object.clone()),
        _ => overload.holder.map(|class| Expr::lvalue(ExprKind::Hole, class.ty(), Span::default())),
    }
}

pub(super) fn check_count(least: usize, most: usize, given: usize) -> Result<(), Rejection> {
    if given < least {
        return Err(Rejection::TooFewArguments { least, given });
    }
    if given > most { Err(Rejection::TooManyArguments { most, given }) } else { Ok(()) }
}

/// `check_count` for a function of the type `ty`, which needs at least `least` arguments.
pub(super) fn check_count_for(ty: FunctionType, least: usize, given: usize) -> Result<(), Rejection> {
    check_count(least, if ty.variadic { usize::MAX } else { ty.parameters.len() }, given)
}

fn check_explicit(signature: &Signature, call: &Call<'_>) -> Result<(), Rejection> {
    if !call.allows_explicit && signature.is(FunctionFlags::EXPLICIT) { Err(Rejection::Explicit) } else { Ok(()) }
}

/// For a function that is no template: deduction checks those of a template.
pub(super) fn check_constraints(db: &Db, function: Function, signature: &Signature) -> Tested<()> {
    if !signature.is(FunctionFlags::CONSTRAINED) {
        return Ok(());
    }
    template::check_function_constraints(db, function).map_err(|failure| match failure.hard {
        true => Stop::Failed(failure),
        false => Rejection::Constraints(failure).into(),
    })
}

/// Whether the context leaves the function out, for what its parameters are.
fn is_excluded(db: &Db, overload: Overload, parameters: List<Type>, call: &Call<'_>) -> Outcome<bool> {
    if call.restriction == Restriction::EnumerationOperand {
        let takes = |(parameter, operand): (&Type, &Expr)| {
            operand.ty.is_enum() && parameter.without_reference().unqualified() == operand.ty.unqualified()
        };
        return Ok(!parameters.iter().zip(call.arguments).any(takes));
    }
    let (Some(constructed), Some(&first), [_]) = (call.constructed, parameters.first(), call.arguments) else {
        return Ok(false);
    };
    let referent = first.without_reference();
    match overload.function.class() {
        // No template gives a constructor that takes its own class by value. [class.copy.ctor]
        Some(own) if !first.is_reference() => Ok(overload.function.args.is_some() && first.class() == Some(own)),
        // An inherited constructor does not copy. [over.match.funcs]
        Some(base) if base != constructed && referent.is_class() => {
            Ok(convert::is_reference_related(db, base.ty(), referent)?
                && convert::is_reference_related(db, referent, constructed.ty())?)
        }
        _ => Ok(false),
    }
}
