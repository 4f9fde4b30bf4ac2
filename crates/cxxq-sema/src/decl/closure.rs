//! The members of a closure type. [expr.prim.lambda.closure], [expr.prim.lambda.capture]

use cxxq_syntax::hir::CaptureMode;

use super::{function_type, is_function_template, lambda_at, signature};
use crate::lookup::{BindingPart, Found, Holder};
use crate::prelude::*;
use crate::stmt;

pub(crate) fn lambda_of(db: &Db, closure: Class) -> Outcome<(LambdaSite, &hir::Lambda)> {
    let Tag::Closure(site) = closure.tag else { return Err(Failure::silent()) };
    Ok((site, lambda_at(db, site.source, site.span)?))
}

/// Whether the lambda has any capture or capture-default.
pub(crate) fn has_lambda_capture(db: &Db, closure: Class) -> bool {
    lambda_of(db, closure).is_ok_and(|(_, lambda)| lambda.default_capture.is_some() || !lambda.captures.is_empty())
}

/// Whether the closure type converts to a pointer to function.
pub(crate) fn has_lambda_conversion(db: &Db, closure: Class) -> bool {
    let call = Function::new(FunctionOrigin::Lambda(closure));
    !has_lambda_capture(db, closure)
        && super::function_syntax(db, call).is_ok_and(|syntax| !syntax.has_explicit_object())
}

/// The call operator behind a closure's conversion function or invoker, with the same template arguments.
pub(crate) fn call_operator_of(function: Function) -> Function {
    function.scope().class().map_or(function, |closure| {
        Function::intern(FunctionData { origin: FunctionOrigin::Lambda(closure), args: function.args })
    })
}

/// The signature of a closure's conversion function or invoker.
pub(super) fn lambda_pointer_signature(db: &Db, function: Function) -> Outcome<Signature> {
    let call = call_operator_of(function);
    let own = signature(db, call)?;
    let flags = own.flags & (FunctionFlags::CONSTEXPR | FunctionFlags::CONSTEVAL);
    if let FunctionOrigin::LambdaInvoker(_) = function.origin {
        let ty = FunctionType::intern(FunctionTypeData { cv: Cv::empty(), ..*own.ty });
        return Ok(Signature { ty, flags, required: ty.parameters.len() });
    }
    let is_pattern = is_function_template(db, call) || function.scope().is_dependent();
    let target = if is_pattern { own.ty } else { function_type(db, call)?.function().unwrap_or(own.ty) };
    let pointer = FunctionTypeData { cv: Cv::empty(), ..*target }.into_type().pointer();
    let ty = FunctionType::intern(FunctionTypeData { cv: Cv::CONST, ..FunctionTypeData::new(pointer, &[]) });
    Ok(Signature { ty, flags: flags | FunctionFlags::IMPLICIT_OBJECT, required: 0 })
}

/// The variables that `name` captures, where it is or is not `expanded` as a pack. A structured binding is captured
/// apart from the others of its declaration, as a variable of its own. A member of an anonymous union is no variable.
pub(crate) fn captured_locals(found: Found, name: Symbol, expanded: bool) -> SmallVec<[Local; 1]> {
    match found {
        Found::Local(local, _) => smallvec![local],
        Found::LocalPack { elements, open: false, current: Some(index) } if !expanded => {
            smallvec![elements[index as usize]]
        }
        Found::LocalPack { elements, .. } => elements.into_iter().collect(),
        Found::Binding(binding) if let Holder::Local(holder) = binding.holder => match binding.part {
            BindingPart::Whole => smallvec![holder],
            BindingPart::Field(_) if binding.site.item != holder.site.item => SmallVec::new(),
            _ => smallvec![Local::intern(LocalData {
                name: Some(name),
                ty: binding.declared,
                site: binding.site,
                ..*holder
            })],
        },
        _ => SmallVec::new(),
    }
}

query!(
    /// The explicit captures, in order.
    pub(crate) fn explicit_captures(closure: Class) -> Outcome<Vec<FieldOrigin>> = compute_explicit_captures
);

fn compute_explicit_captures(db: &Db, closure: Class) -> Outcome<Vec<FieldOrigin>> {
    let scope = Checker::synthetic(db, super::scope_env(db, closure.scope)?);
    let mut all = Vec::new();
    for capture in &lambda_of(db, closure)?.1.captures {
        let Some(name) = capture.name else {
            all.push(FieldOrigin::CapturedThis(capture.mode));
            continue;
        };
        for origin in captured_locals(scope.lookup_local(name), name, capture.expansion.is_some())
            .into_iter()
            .map(|local| FieldOrigin::Capture(local, capture.mode))
        {
            if !all.contains(&origin) {
                all.push(origin);
            }
        }
    }
    Ok(all)
}

query!(fn all_captures(closure: Class) -> Outcome<List<Field>> = compute_captures);

/// The captures of a closure type, in order.
pub(crate) fn closure_fields(db: &Db, closure: Class) -> Outcome<List<Field>> {
    all_captures(db, closure).clone()
}

fn compute_captures(db: &Db, closure: Class) -> Outcome<List<Field>> {
    let mut all = explicit_captures(db, closure).clone()?;
    if let Some(mode) = lambda_of(db, closure)?.1.default_capture {
        let call = Function::new(FunctionOrigin::Lambda(closure));
        let uses = &stmt::check_body(db, call).required(Need::Function(call))?.uses;
        if uses.this && !all.iter().any(|it| matches!(it, FieldOrigin::CapturedThis(_))) {
            all.push(FieldOrigin::CapturedThis(CaptureMode::Reference));
        }
        for &local in &uses.locals {
            if !all.iter().any(|it| matches!(*it, FieldOrigin::Capture(captured, _) if captured == local)) {
                all.push(FieldOrigin::Capture(local, mode));
            }
        }
    }
    Ok(all.into_iter().map(|origin| Field::intern(FieldData { class: closure, origin })).collect())
}
