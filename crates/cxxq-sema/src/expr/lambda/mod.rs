//! Lambda expressions: the closure type, and the closure object. [expr.prim.lambda]

mod capture;
mod declarator;
mod odr_use;

use cxxq_syntax::hir::CaptureMode;

use self::declarator::check_lambda_syntax;
use crate::decl;
use crate::expr::ExpressionProblem;
use crate::prelude::*;

/// Whether a lambda stands in `expr`, outside unevaluated operands.
pub(crate) fn contains_lambda(expr: &Expr) -> bool {
    let mut found = matches!(expr.kind, ExprKind::Lambda(_)) && expr.written;
    if !matches!(expr.kind, ExprKind::Elsewhere { .. }) {
        expr.kind.for_each_operand(|operand| found = found || contains_lambda(operand));
    }
    found
}

impl Checker<'_> {
    pub(super) fn lambda(&mut self, lambda: &hir::Lambda) -> Outcome<Expr> {
        let (db, span) = (self.db, lambda.span);
        if let Err((why, at)) = check_lambda_syntax(lambda) {
            return self.fail(ExpressionProblem::BadCapture { why }, at);
        }
        self.check_lambda_edition(lambda)?;
        if self.unevaluated && !self.since(Edition::Cxx20) && !self.is_discarding() {
            return Err(ExpressionProblem::LambdaPlace { place: "an unevaluated operand" }.into());
        }
        if self.in_user_code() && !self.is_instantiating() && !self.substituting {
            self.check_lambda_parameters(&lambda.function.parameters);
        }
        let is_in_block = self.body.is_some() || self.env.functions().nth(1).is_some();
        if lambda.default_capture.is_some() && !is_in_block && self.this.is_none() {
            return Err(ExpressionProblem::BadCapture {
                why: "a lambda outside a function cannot have a capture-default",
            }
            .into());
        }
        let (mut names, mut initializers) = (Vec::new(), Vec::new());
        let mut first_failure = None;
        for capture in &lambda.captures {
            if let Err(failure) =
                self.at(capture.at, |this| this.explicit_capture(capture, &mut names, &mut initializers))
            {
                match first_failure {
                    None => first_failure = Some(failure),
                    Some(_) if self.body.is_some() && !self.substituting => self.report.diagnostics.push(failure),
                    Some(_) => {}
                }
            }
        }
        first_failure.map_or(Ok(()), Err)?;
        let scope = self.scoped(|this| {
            this.locals.extend(names);
            this.block_scope(span)
        })?;
        let source = self.source.ok_or_else(Failure::silent)?;
        let site = LambdaSite::intern(LambdaSiteData {
            source,
            span,
            this: self.this,
            sees_complete_class: self.sees_complete_class,
        });
        let closure = Class::new(scope, Tag::Closure(site));
        let call = Function::new(FunctionOrigin::Lambda(closure));
        self.note(span.start, Meaning::Chosen(call));
        self.check_call_operator(lambda, call)?;
        if !decl::is_function_template(db, call) || self.in_user_code() && !self.is_instantiating() {
            self.report.needs.push((Need::Function(call), self.site(span)));
        }
        let mut values = Vec::new();
        for field in decl::closure_fields(db, closure)? {
            if matches!(field.origin, FieldOrigin::CapturedThis(_))
                && lambda.default_capture == Some(CaptureMode::Copy)
                && lambda.captures.iter().all(|capture| capture.name.is_some())
                && self.since(Edition::Cxx20)
            {
                self.warn(ExpressionProblem::ImplicitThisByCopy {}, span.start);
            }
            let given = initializers
                .iter()
                .find(|(local, _)| matches!(field.origin, FieldOrigin::Capture(captured, _) if captured == *local));
            values.push(given.map_or_else(|| self.capture_value(field, span), |(_, value)| Ok(value.clone()))?);
        }
        Ok(if closure.is_dependent() {
            Expr::dependent(span)
        } else {
            Expr::prvalue(ExprKind::Lambda(values.into()), closure.ty(), span)
        })
    }
}
