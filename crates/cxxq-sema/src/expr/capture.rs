//! What a lambda's captures and declarator must satisfy, and the uses of constants that need a capture.
//! [expr.prim.lambda.general], [expr.prim.lambda.capture], [basic.def.odr]

use super::ExpressionProblem;
use crate::lookup::{Found, LookupProblem};
use crate::prelude::*;
use crate::template::TemplateProblem;
use crate::{check, decl};

/// The first fault that the lambda's syntax shows, and where.
pub(super) fn check_lambda_syntax(lambda: &hir::Lambda) -> Result<(), (&'static str, TokenIndex)> {
    let parameters = lambda.function.parameters.iter().filter_map(|it| decl::declared_identifier(&it.declarator));
    let template_parameters = lambda.template.iter().flat_map(|head| &head.parameters).filter_map(|it| it.name);
    let declared = parameters.chain(template_parameters);
    for (index, capture) in lambda.captures.iter().enumerate() {
        if lambda.captures[..index].iter().any(|earlier| earlier.name == capture.name) {
            return Err(("this is captured twice", capture.at));
        }
        if capture.name.is_some() && capture.initializer.is_none() && lambda.default_capture == Some(capture.mode) {
            return Err(("this capture repeats the capture-default", capture.at));
        }
        if let Some(parameter) = declared.clone().find(|parameter| Some(parameter.text) == capture.name) {
            return Err(("a parameter of a lambda cannot have the name of one of its captures", parameter.at));
        }
    }
    let is = |flags| lambda.flags.intersects(flags);
    let has_object =
        lambda.function.parameters.first().is_some_and(|it| it.specifiers.flags.contains(SpecifierFlags::THIS));
    if has_captures(lambda) && is(SpecifierFlags::STATIC) {
        Err(("a static lambda cannot have captures", lambda.span.start))
    } else if has_object && is(SpecifierFlags::STATIC | SpecifierFlags::MUTABLE) {
        Err(("a lambda with an explicit object parameter cannot be static or mutable", lambda.span.start))
    } else {
        Ok(())
    }
}

fn has_captures(lambda: &hir::Lambda) -> bool {
    lambda.default_capture.is_some() || !lambda.captures.is_empty()
}

/// Whether a lambda stands in `expr`, outside unevaluated operands.
pub(crate) fn contains_lambda(expr: &Expr) -> bool {
    let mut found = matches!(expr.kind, ExprKind::Lambda(_)) && expr.written;
    if !matches!(expr.kind, ExprKind::Elsewhere { .. }) {
        expr.kind.for_each_operand(|operand| found = found || contains_lambda(operand));
    }
    found
}

impl Checker<'_> {
    /// The rules on the call operator `call` of a lambda, apart from its body.
    pub(super) fn check_call_operator(&mut self, lambda: &hir::Lambda, call: Function) -> Outcome<()> {
        let (db, signature) = (self.db, decl::signature(self.db, call)?);
        let is_generic = decl::is_function_template(db, call);
        if lambda.requires.is_some() && !is_generic && !self.env.templated {
            return Err(ExpressionProblem::UntemplatedLambdaConstraint {}.into());
        }
        // The closure type has no name yet, so only a dependent type can turn out to be it or derived from it.
        if signature.is(FunctionFlags::EXPLICIT_OBJECT)
            && has_captures(lambda)
            && !signature.ty.parameters[0].is_dependent()
        {
            return Err(ExpressionProblem::ForeignLambdaObject { ty: signature.ty.parameters[0] }.into());
        }
        if self.in_user_code() && !self.substituting && !(is_generic && self.is_instantiating()) {
            for index in signature.required..signature.ty.parameters.len() {
                self.absorb_default_argument(call, index);
                if let Some(name) = check::evaluated_local(db, call, index) {
                    return Err(check::FormProblem::LocalInDefault { name }.into());
                }
            }
        }
        Ok(())
    }

    /// Checks a default argument of a function that is declared inside this code.
    pub(crate) fn absorb_default_argument(&mut self, function: Function, index: usize) {
        let checked = decl::checked_default(self.db, function, index);
        self.report.diagnostics.extend(checked.report.diagnostics.iter().chain(checked.result.as_ref().err()).cloned());
        self.report.needs.extend(&checked.report.needs);
        if !self.is_instantiating() {
            self.report.expressions.extend_from_slice(&checked.report.expressions);
        }
    }

    /// A simple-capture of `name`, for which lookup has `found` something.
    pub(super) fn check_simple_capture(&mut self, capture: &hir::Capture, name: Symbol, found: Found) -> Outcome<()> {
        let locals = decl::captured_locals(found, name, capture.expansion.is_some());
        let is_local = matches!(found, Found::Local(..) | Found::LocalPack { .. }) || !locals.is_empty();
        if !is_local || !locals.iter().all(|local| local.is_automatic()) {
            return Err(if found == Found::Failed {
                Failure::silent()
            } else {
                ExpressionProblem::NotCapturable { name }.into()
            });
        }
        match (found, &capture.expansion) {
            (Found::LocalPack { current: None, .. }, None) => {
                return Err(Failure::from(LookupProblem::UnexpandedPack { name: Name::Identifier(name) }).hardened());
            }
            (Found::Local(..) | Found::Binding(_), Some(_)) => {
                return Err(Failure::from(TemplateProblem::NoPack {}).hardened());
            }
            _ => {}
        }
        // In a template, whether a variable is a constant may be known only later.
        let is_constant = matches!(found, Found::Local(local, constant) if constant.is_some() || self.env.dependent && local.ty.is_const());
        for local in locals {
            if capture.mode == hir::CaptureMode::Copy && matches!(local.ty.kind(), TypeKind::Array(_, Bound::Variable))
            {
                return Err(ExpressionProblem::BadCapture {
                    why: "a variable-length array can be captured only by reference",
                }
                .into());
            }
            self.reach_local(local, is_constant, capture.at.into())?;
        }
        Ok(())
    }

    /// A scalar constant of an enclosing function needs no capture where only its value is read. This finds the other
    /// uses in a full-expression, which only their context tells apart.
    pub(super) fn reach_odr_used_constants(&mut self, full_expression: &Expr) -> Outcome<()> {
        let mut functions = self.env.functions();
        let (own, Some(_)) = (functions.next(), functions.next()) else { return Ok(()) };
        let mut pending = vec![(full_expression, true)];
        while let Some((expr, is_read)) = pending.pop() {
            match &expr.kind {
                &ExprKind::Local { local, constant: Some(_) }
                    if !is_read && local.owner != own && local.ty.is_scalar() =>
                {
                    self.at(expr.span, |this| this.reach_local(local, false, expr.span))?;
                }
                ExprKind::Convert(Conversion::LvalueToRvalue | Conversion::ToVoid, inner) => {
                    pending.push((inner, true))
                }
                ExprKind::Paren(inner) | ExprKind::Convert(Conversion::Qualification, inner) => {
                    pending.push((inner, is_read))
                }
                ExprKind::Comma(left, right) => pending.extend([(left, true), (right, is_read)]),
                ExprKind::Conditional { condition, then, otherwise } => {
                    pending.extend([(condition, true), (then, is_read), (otherwise, is_read)]);
                }
                ExprKind::Let { value, body } => pending.extend([(value, true), (body, is_read)]),
                ExprKind::Elsewhere { .. } | ExprKind::Runtime(_) | ExprKind::BuiltinCall { .. } => {}
                _ if expr.value_dependent => {}
                kind => kind.for_each_operand(|operand| pending.push((operand, false))),
            }
        }
        Ok(())
    }
}
