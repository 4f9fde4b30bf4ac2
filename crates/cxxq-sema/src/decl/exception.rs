//! Whether a function may throw. The specification is instantiated only when something asks. [except.spec]

use cxxq_syntax::hir::Derivation;

use super::{DeclarationProblem, check_function, signature};
use crate::class;
use crate::prelude::*;

pub(crate) fn is_noexcept(db: &Db, function: Function) -> Outcome<bool> {
    match function.origin {
        FunctionOrigin::Builtin(_, ty) => return Ok(ty.noexcept == Noexcept::Yes || is_deallocation(function.name())),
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
    Ok(is_deallocation(function.name()))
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

query!(fn dynamic_exceptions(function: Function) -> Checked<Option<Vec<Type>>> = compute_dynamic_exceptions);

/// The types in its `throw(...)`, if it has such a specification.
fn compute_dynamic_exceptions(db: &Db, function: Function) -> Checked<Option<Vec<Type>>> {
    check_function(db, function, |checker, syntax| match syntax.declarator().and_then(|it| it.exceptions.as_ref()) {
        Some(hir::ExceptionSpecifier::Dynamic(types, span)) => checker.exception_types(types, *span).map(Some),
        _ => Ok(None),
    })
}

/// The types of the exceptions that a function allows before C++17; `None` if it allows all.
fn allowed_exceptions(db: &Db, function: Function) -> Outcome<Option<&[Type]>> {
    if is_noexcept(db, function)? {
        return Ok(Some(&[]));
    }
    if function.decl().is_none() || !signature(db, function)?.is(FunctionFlags::HAS_EXCEPTION_SPECIFIER) {
        return Ok(None);
    }
    Ok(dynamic_exceptions(db, function).required(Need::Signature(function))?.as_deref())
}

/// Whether two declarations of a function list the same types in any dynamic exception specifications.
pub(crate) fn list_same_exceptions(db: &Db, a: Function, b: Function) -> Outcome<bool> {
    if db.since(Edition::Cxx17) {
        return Ok(true);
    }
    let includes = |a: &[Type], b: &[Type]| b.iter().all(|ty| a.contains(ty));
    Ok(match (allowed_exceptions(db, a)?, allowed_exceptions(db, b)?) {
        (Some(a), Some(b)) => includes(a, b) && includes(b, a),
        (a, b) => a == b,
    })
}

/// Whether `overrider` allows an exception that the dynamic exception specification of `overridden` does not.
pub(crate) fn allows_unlisted_exception(db: &Db, overrider: Function, overridden: Function) -> Outcome<bool> {
    let own = signature(db, overrider)?;
    let is_implicit = !own.is(FunctionFlags::HAS_EXCEPTION_SPECIFIER)
        && (own.is(FunctionFlags::DEFAULTED) || overrider.name() == Name::Destructor && db.since(Edition::Cxx11));
    if db.since(Edition::Cxx17) || is_implicit {
        return Ok(false);
    }
    let Some(listed @ [_, ..]) = allowed_exceptions(db, overridden)? else { return Ok(false) };
    let Some(thrown) = allowed_exceptions(db, overrider)? else { return Ok(true) };
    let mut probe = Checker::probe(db);
    try_any(thrown, |&exception| Ok(!try_any(listed, |&handler| probe.handler_matches(handler, exception))?))
}

impl Checker<'_> {
    /// The adjusted types of a dynamic exception specification.
    pub(super) fn exception_types(&mut self, written: &[hir::TypeArgument], span: Span) -> Outcome<Vec<Type>> {
        let mut types = Vec::new();
        for argument in written {
            self.expand(argument.expansion.as_ref(), span, |this, _| {
                let ty = this.plain_type_id(&argument.ty, "an exception specification")?;
                if ty.is_void() || ty.is_rvalue_reference() {
                    return this.fail(DeclarationProblem::ExceptionType { ty }, argument.ty.span);
                }
                types.push(ty.decayed());
                Ok(())
            })?;
        }
        Ok(types)
    }

    /// Before C++17 an exception specification is no part of a type, so a typedef cannot have one.
    pub(crate) fn check_typedef_exceptions(&self, declarator: &hir::Declarator) -> Outcome<()> {
        let has_one = |part: &Derivation| matches!(part, Derivation::Function(it) if it.exceptions.is_some());
        if !self.since(Edition::Cxx17) && self.in_user_code() && declarator.derivations.iter().any(has_one) {
            return self.fail(DeclarationProblem::TypedefExceptions {}, declarator.span);
        }
        Ok(())
    }

    /// [except.handle]
    fn handler_matches(&mut self, handler: Type, exception: Type) -> Outcome<bool> {
        let (handler, exception) =
            (handler.without_reference().unqualified(), exception.without_reference().unqualified());
        let (from, to) = match (exception.class(), handler.class()) {
            _ if handler == exception || handler.is_dependent() || exception.is_dependent() => return Ok(true),
            (Some(_), Some(_)) => (exception.pointer(), handler.pointer()),
            _ if handler.is_pointer() || handler.is_member_pointer() => (exception, handler),
            _ => return Ok(false),
        };
        let value = Expr::prvalue(ExprKind::Hole, from, Span::default());
        Ok(!from.is_class() && self.attempt(|this| this.convert(value, to))?.is_some())
    }
}
