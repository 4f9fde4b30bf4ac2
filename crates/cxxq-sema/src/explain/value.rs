//! The value of a recorded expression, or the step of its evaluation that is not constant.

use super::{Recorded, Step, StepKind};
use crate::class;
use crate::consteval::{self, ConstantProblem};
use crate::prelude::*;

/// What evaluating an expression on its own gives.
#[derive(Default)]
pub struct Value {
    /// A glvalue is read.
    pub constant: Option<Constant>,
    /// Why there is none, or on what it depends.
    pub step: Option<Step>,
    /// The evaluation met an error or something unsupported.
    pub failure: Option<Failure>,
}

/// Whether a constant can have that type.
fn is_readable(db: &Db, ty: Type) -> Outcome<bool> {
    Ok(class::is_complete(db, ty)? && class::is_literal_type(db, ty.unqualified())?)
}

pub fn value_of(db: &Db, recorded: &Recorded) -> Value {
    let Some(Ok(expr)) = &recorded.result else { return Value::default() };
    if expr.ty.is_pseudo() || expr.is_type_dependent() || expr.ty.is_function() {
        return Value::default();
    } else if expr.value_dependent {
        let step = Step::new(StepKind::NotConstant, "temp.dep.constexpr", "its value depends on a template parameter");
        return Value { step: Some(step), ..Value::default() };
    }
    let read = match expr.is_glvalue() {
        true if !is_readable(db, expr.ty).unwrap_or(false) => return Value::default(),
        true => expr.clone().converted(Conversion::LvalueToRvalue, expr.ty, Category::Prvalue),
        false => expr.clone(),
    };
    match consteval::evaluate(db, &read, Some(recorded.source)) {
        Ok(constant) => {
            let step = (consteval::try_evaluate(db, &read) != Some(constant))
                .then(|| Step::new(StepKind::Constant, "expr.const", "it has this value where a constant is required"));
            Value { constant: Some(constant).filter(|_| !expr.ty.is_void()), step, failure: None }
        }
        Err(failure) if failure.problem == (ConstantProblem::NotConstant {}).into() && !failure.hard => {
            let message =
                if expr.is_glvalue() { "its value is not a constant" } else { "it is not a constant expression" };
            let step = Step::new(StepKind::NotConstant, "expr.const", message);
            Value { step: Some(step.with(Step::of_failure(db, &failure).details)), ..Value::default() }
        }
        Err(failure) => Value { failure: Some(failure.located(recorded.site)), ..Value::default() },
    }
}
