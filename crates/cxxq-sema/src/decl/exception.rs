//! Whether a function may throw. The specification is instantiated only when something asks. [except.spec]

use super::{check_function, signature};
use crate::class;
use crate::prelude::*;

pub(crate) fn is_noexcept(db: &Db, function: Function) -> Outcome<bool> {
    match function.origin {
        FunctionOrigin::Builtin(_, ty) => return Ok(ty.noexcept == Noexcept::Yes || is_deallocation(function)),
        FunctionOrigin::Special(..) => return class::is_implicitly_noexcept(db, function),
        FunctionOrigin::LambdaConversion(_) => return Ok(true),
        FunctionOrigin::LambdaInvoker(_) => return is_noexcept(db, super::call_operator_of(function)),
        _ => {}
    }
    let signature = signature(db, function)?;
    if signature.is(FunctionFlags::HAS_EXCEPTION_SPECIFIER) {
        return Ok(*written_noexcept(db, function).required(Need::Signature(function))? == Noexcept::Yes);
    }
    if function.name() == Name::Destructor || signature.is(FunctionFlags::DEFAULTED) {
        return class::is_implicitly_noexcept(db, function);
    }
    Ok(is_deallocation(function))
}

fn is_deallocation(function: Function) -> bool {
    matches!(function.name(), Name::Operator(Operator::Delete | Operator::DeleteArray))
}

query!(pub(crate) fn written_noexcept(function: Function) -> Checked<Noexcept> = compute_written_noexcept);

fn compute_written_noexcept(db: &Db, function: Function) -> Checked<Noexcept> {
    check_function(db, function, |checker, syntax| {
        // Only a typedef with `noexcept` gives a function without a declarator an exception specifier.
        let Some(declarator) = syntax.declarator() else { return Ok(Noexcept::Yes) };
        if matches!(declarator.exceptions, Some(hir::ExceptionSpecifier::Noexcept(Some(_)))) {
            checker.enter_function(syntax)?;
            checker.sees_complete_class |= function.decl().is_some();
        }
        checker.exception_specification(declarator.exceptions.as_ref(), syntax.name_span())
    })
}
