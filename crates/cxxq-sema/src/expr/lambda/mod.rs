//! Lambda expressions: the closure type, and the closure object. [expr.prim.lambda]

mod capture;
mod declarator;
mod odr_use;

pub(super) use odr_use::Use;

use self::capture::InitCaptures;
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
        if let Err((why, at)) = check_lambda_syntax(lambda) {
            return self.fail(ExpressionProblem::BadCapture { why }, at);
        }
        self.check_lambda_edition(lambda)?;
        self.check_lambda_context(lambda)?;
        let InitCaptures { names, initializers } = self.written_captures(lambda)?;
        let closure = self.closure_type(lambda, names)?;

        let (call, span) = (Function::new(FunctionOrigin::Lambda(closure)), lambda.span);
        self.note(span.start, Meaning::Chosen(call));
        self.check_call_operator(lambda, call)?;
        if !decl::is_function_template(self.db, call) || self.in_user_code() && !self.is_instantiating() {
            self.report.needs.push((Need::Function(call), self.site(span)));
        }

        let values = self.closure_initializers(lambda, closure, &initializers)?;
        Ok(if closure.is_dependent() {
            Expr::dependent(span)
        } else {
            Expr::prvalue(ExprKind::Lambda(values.into()), closure.ty(), span)
        })
    }

    /// The rules that depend on where the lambda stands.
    fn check_lambda_context(&mut self, lambda: &hir::Lambda) -> Outcome<()> {
        if self.unevaluated && !self.since(Edition::Cxx20) && !self.is_discarding() {
            return Err(ExpressionProblem::LambdaPlace { place: "an unevaluated operand" }.into());
        }
        if self.in_user_code() && !self.is_instantiating() && !self.substituting {
            self.check_lambda_parameters(&lambda.function.parameters);
        }
        let is_in_block = self.body.is_some() || self.env.functions().nth(1).is_some();
        if lambda.default_capture.is_some() && !is_in_block && self.this.is_none() {
            let why = "a lambda outside a function cannot have a capture-default";
            return Err(ExpressionProblem::BadCapture { why }.into());
        }
        Ok(())
    }

    /// It is declared in a scope that has the `names` of the init-captures. [expr.prim.lambda.closure]
    fn closure_type(&mut self, lambda: &hir::Lambda, names: Vec<LocalName>) -> Outcome<Class> {
        let span = lambda.span;
        let scope = self.scoped(|this| {
            this.locals.extend(names);
            this.block_scope(span)
        })?;
        let source = self.source.ok_or_else(Failure::silent)?;
        let site = LambdaSiteData { source, span, this: self.this, sees_complete_class: self.sees_complete_class };
        Ok(Class::new(scope, Tag::Closure(LambdaSite::intern(site))))
    }
}
