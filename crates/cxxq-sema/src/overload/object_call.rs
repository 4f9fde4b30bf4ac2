//! Calls of anything but an overload set: pointers to functions, and objects of class type. [over.call.object]

use super::account::Called;
use super::candidate::{Call, Callee, Candidate, Object, Rejection};
use super::candidate_set::{CandidateSet, Tested};
use super::diagnose::types_of;
use super::viable::{check_constraints, check_count_for};
use super::{CallStyle, Choice, OverloadProblem, conversion_result};
use crate::convert::{self, Form, Operand, StandardSequence, UserConversions, Via};
use crate::prelude::*;
use crate::{class, decl, lookup};

impl Checker<'_> {
    /// A call of anything but an overload set: a function, a pointer or reference to one, a bound pointer to member,
    /// or an object of class type, with surrogate call functions. [expr.call], [over.call.object]
    pub(crate) fn call_value(&mut self, callee: Expr, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        if let Some(class) = callee.ty.class() {
            return self.call_object(callee, class, arguments, span);
        }
        let written = callee.ty;
        let (callee, ty) = match &callee.without_parens().kind {
            ExprKind::MemberPointerAccess { pointer, .. } if written == Type::BOUND_MEMBER => match pointer.ty.kind() {
                TypeKind::MemberPointer { member, .. } => (callee.without_parens().clone(), Some(member)),
                _ => (callee, None),
            },
            _ => {
                let pointer = self.decayed(callee)?;
                let pointee = pointer.ty.pointee();
                (pointer, pointee)
            }
        };
        let Some(ty) = ty.and_then(Type::function) else {
            return Err(OverloadProblem::NotCallable { ty: written }.into());
        };
        let arguments = self.convert_arguments(ty, None, arguments, span)?;
        self.call_result(ExprKind::IndirectCall { callee, arguments }, ty.result, span)
    }

    fn call_object(&mut self, object: Expr, class: Class, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        self.require_complete(object.ty, object.span)?;
        let gather = |set: &mut CandidateSet<'_>| set.gather_object_calls(&object, class, &arguments);
        self.record_resolution("over.call.object", Called::Object(object.ty), &arguments, gather);
        let mut set = CandidateSet::new(self.db);
        gather(&mut set)?;
        let style = CallStyle { naming_class: Some(class), qualified: false };
        let problem = match set.best()?.and_then(|best| Some(best.callee)) {
            Choice::Best(Callee::Function(chosen)) => {
                return self.call_function(chosen, Some(object), arguments, style, span);
            }
            Choice::Best(Callee::Surrogate(conversion)) => {
                let callee = self.call_conversion_function(conversion, object)?;
                return self.call_value(callee, arguments, span);
            }
            Choice::Ambiguous => {
                OverloadProblem::AmbiguousObjectCall { ty: object.ty, arguments: types_of(&arguments) }
            }
            _ => OverloadProblem::NoObjectCall { ty: object.ty, arguments: types_of(&arguments) },
        };
        Err(self.with_candidates(problem.into(), gather))
    }

    /// The implicit call of a conversion function.
    pub(crate) fn call_conversion_function(&mut self, chosen: Overload, object: Expr) -> Outcome<Expr> {
        let span = object.span;
        self.require_complete(object.ty, span)?;
        let call = self.call_function(chosen, Some(object), Vec::new(), CallStyle::default(), span)?;
        let (ty, category) = (call.ty, call.category);
        Ok(call.converted(Conversion::UserDefined, ty, category))
    }
}

impl CandidateSet<'_> {
    fn gather_object_calls(&mut self, object: &Expr, class: Class, arguments: &[Expr]) -> Outcome<()> {
        let db = self.db;
        let operators = lookup::member_functions(db, class, Name::Operator(Operator::Call))?;
        // The function that a closure converts to takes what its call operator takes, and so never beats it.
        let only_operator = class.is_closure() && {
            let call = decl::signature(db, Function::new(FunctionOrigin::Lambda(class)))?;
            !call.is(FunctionFlags::IMPLICIT_OBJECT) || call.ty.cv.contains(object.ty.cv())
        };
        let conversions = if only_operator { List::EMPTY } else { class::conversion_functions(db, class)? };
        self.gather(|set| {
            set.add_functions(&operators, &Call::new(Object::Given(object), arguments))?;
            for conversion in conversions {
                if set.is_first_pass() && !decl::is_function_template(db, conversion.function) {
                    set.consider(Callee::Surrogate(conversion), |set| {
                        set.test_surrogate(conversion, object, arguments)
                    })?;
                }
            }
            Ok(())
        })
    }

    fn test_surrogate(&mut self, conversion: Overload, object: &Expr, arguments: &[Expr]) -> Tested<Candidate> {
        let db = self.db;
        let signature = decl::signature(db, conversion.function)?;
        let result = conversion_result(db, conversion.function)?.without_reference();
        let ty = result.pointee().unwrap_or(result).function();
        let ty = ty.filter(|_| !signature.is(FunctionFlags::EXPLICIT)).ok_or(Rejection::NotACandidate)?;
        check_constraints(db, conversion.function, signature)?;
        let binding = match (signature.ty.parameters.first(), object.ty.class()) {
            (Some(&parameter), _) if parameter.is_reference() => {
                convert::direct_binding(db, Operand::from(object), parameter)?
            }
            (Some(&parameter), _) => convert::standard_conversion(db, Operand::from(object), parameter)?,
            (None, Some(class)) => convert::object_binding(db, object, class, signature.ty)?,
            (None, None) => None,
        };
        binding.ok_or_else(|| Rejection::Object(object.reference_type()))?;
        self.push(Form::User(Via::Function(conversion), StandardSequence::identity(result)));
        check_count_for(ty, ty.parameters.len(), arguments.len())?;
        self.push_arguments(&ty.parameters, arguments, |_, _| UserConversions::Implicit)?;
        Ok(Candidate::new(Callee::Surrogate(conversion), ty.parameters))
    }
}
