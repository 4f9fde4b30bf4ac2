//! Immediate invocations, and the functions that they make immediate in turn. [expr.const]

use super::ConstantProblem;
use super::machine::{Machine, Mode};
use crate::decl;
use crate::prelude::*;

/// Whether a use of an immediate function that is not constant makes it immediate, rather than ill-formed.
fn is_escalating(db: &Db, function: Function) -> Outcome<bool> {
    let signature = decl::signature(db, function)?;
    let is_instantiated = Need::Function(function).is_instantiation();
    Ok(matches!(function.origin, FunctionOrigin::Lambda(_))
        || signature.is(FunctionFlags::DEFAULTED)
        || is_instantiated && signature.is(FunctionFlags::CONSTEXPR))
}

query!(
    /// Whether the body of an immediate-escalating function has an immediate-escalating expression.
    fn is_escalated(function: Function) -> bool = compute_escalated
);

fn compute_escalated(db: &Db, function: Function) -> bool {
    let Ok(Some(body)) = decl::body(db, function) else { return false };
    let search = Search { db, source: None, follows_escalation: true };
    let escalates = |expr: &Expr| search.check(expr).is_err_and(|(failure, _)| !failure.hard);
    body.initializers.iter().any(|initializer| escalates(&initializer.value))
        || any_expression(&body.statement, &escalates)
}

/// Whether a full-expression outside every immediate function context passes `test`.
fn any_expression(statement: &Stmt, test: &impl Fn(&Expr) -> bool) -> bool {
    let inside = |statement: &Stmt| any_expression(statement, test);
    match statement {
        Stmt::Declare { local, .. } if local.ty.is_const() => false,
        Stmt::Expr(expr) | Stmt::Declare { initializer: expr, .. } | Stmt::Return(Some(expr)) => test(expr),
        Stmt::Sequence(all) | Stmt::Block(all) => all.iter().any(inside),
        Stmt::If { condition, then, otherwise } => test(condition) || inside(then) || inside(otherwise),
        Stmt::Switch { condition, body, .. } | Stmt::DoWhile { body, condition } => test(condition) || inside(body),
        Stmt::Loop { prepare, condition, body, step } => {
            inside(prepare) || condition.iter().chain(step).any(test) || inside(body)
        }
        Stmt::IfConsteval { otherwise: statement, .. } | Stmt::Labeled { statement, .. } => inside(statement),
        Stmt::Try { block, handlers } => inside(block) || handlers.iter().any(inside),
        _ => false,
    }
}

/// Looks through a full-expression for its immediate-escalating expressions.
struct Search<'db> {
    db: &'db Db,
    source: Option<Source>,
    /// Whether to read the bodies of the user's functions to learn if they have become immediate.
    follows_escalation: bool,
}

impl Search<'_> {
    fn is_immediate(&self, function: Function) -> bool {
        let is_users = || function.site().is_some_and(|site| site.item.provenance == cxxq_outline::Provenance::User);
        decl::signature(self.db, function).is_ok_and(|signature| signature.is(FunctionFlags::CONSTEVAL))
            || self.follows_escalation
                && is_users()
                && is_escalating(self.db, function) == Ok(true)
                && *is_escalated(self.db, function)
    }

    /// A default argument counts as part of the call that uses it.
    fn check_default(&self, argument: &Expr) -> Result<(), (Failure, Span)> {
        let ExprKind::Elsewhere { expr, .. } = &argument.kind else { return Ok(()) };
        Search { source: None, ..*self }.check(expr).map_err(|(failure, _)| (failure, argument.span))
    }

    /// The failure of the first one, and its place.
    fn check(&self, expr: &Expr) -> Result<(), (Failure, Span)> {
        let mut pending: SmallVec<[&Expr; 16]> = smallvec![expr];
        while let Some(expr) = pending.pop() {
            match expr.kind {
                ExprKind::Call { function, .. } | ExprKind::Construct { function, .. }
                    if self.is_immediate(function) =>
                {
                    let mut machine = Machine::new(self.db, Mode::Required, self.source);
                    if !expr.value_dependent && machine.constant_expression(expr).is_err() {
                        return Err((machine.failure(ConstantProblem::ImmediateCall { function }), expr.span));
                    }
                }
                ExprKind::Function(function) | ExprKind::MemberPointer(MemberTarget::Function(function))
                    if self.is_immediate(function) =>
                {
                    return Err((ConstantProblem::ImmediateAddress { function }.into(), expr.span));
                }
                ExprKind::Elsewhere { .. } => {}
                ExprKind::Call { ref arguments, .. } | ExprKind::Construct { ref arguments, .. } => {
                    arguments.iter().try_for_each(|argument| self.check_default(argument))?;
                    expr.kind.for_each_operand(|operand| pending.push(operand));
                }
                _ => expr.kind.for_each_operand(|operand| pending.push(operand)),
            }
        }
        Ok(())
    }
}

impl Checker<'_> {
    /// Checks the immediate invocations of a full-expression that is not in an immediate function context.
    pub(crate) fn check_immediate_invocations(&mut self, expr: &Expr) -> Outcome<()> {
        if !self.since(Edition::Cxx20) || self.unevaluated || self.env.dependent {
            return Ok(());
        }
        let (db, enclosing) = (self.db, self.env.functions().next());
        // Evaluation may need a constexpr body while it checks a callee's, so such a body must not wait for those.
        let follows_escalation =
            self.in_user_code() && enclosing.is_none_or(|it| decl::may_be_constexpr(db, it) == Ok(false));
        let Err((failure, span)) = (Search { db, source: self.source, follows_escalation }).check(expr) else {
            return Ok(());
        };
        match enclosing {
            Some(function) if !failure.hard && is_escalating(db, function)? => Ok(()),
            _ => Err(self.locate(failure, span)),
        }
    }
}
