//! Immediate invocations, and the functions that they make immediate in turn. [expr.const]

use cxxq_outline::Provenance;

use super::ConstantProblem;
use super::machine::{Machine, Mode};
use crate::prelude::*;
use crate::{class, decl};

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
    first_escalating(db, body).is_some()
}

/// The failure of the first immediate-escalating expression of a body, and its place.
fn first_escalating(db: &Db, body: &Body) -> Option<(Failure, Span)> {
    let (search, mut found) = (Search { db, place: body.place, used: None, follows_escalation: true }, None);
    let mut escalates = |expr: &Expr| {
        found = search.check(expr).err().filter(|(failure, _)| !failure.hard);
        found.is_some()
    };
    let _ = body.initializers.iter().any(|initializer| escalates(&initializer.value))
        || any_expression(db, &body.statement, &mut escalates);
    found
}

/// The error of a constexpr function of the user's that cannot become immediate, but uses a function that has. The
/// check of its body does not ask that, since the answer may need that body.
pub(crate) fn escalation_failure(db: &Db, function: Function) -> Option<Failure> {
    function.decl().filter(|decl| db.since(Edition::Cxx20) && decl.item.provenance == Provenance::User)?;
    let signature = decl::signature(db, function).ok()?;
    let is_plain = signature.is(FunctionFlags::CONSTEXPR)
        && !signature.is(FunctionFlags::CONSTEVAL)
        && !decl::is_function_template(db, function)
        && is_escalating(db, function) == Ok(false);
    let body = is_plain.then(|| decl::body(db, function))?.ok()??;
    let ((item, part), (failure, span)) = (body.place?, first_escalating(db, body)?);
    Some(failure.located(Site { item, part, span }))
}

/// Whether a full-expression outside every immediate function context passes `test`.
fn any_expression(db: &Db, statement: &Stmt, test: &mut dyn FnMut(&Expr) -> bool) -> bool {
    let mut pending = vec![statement];
    while let Some(statement) = pending.pop() {
        let (expressions, statements): ([Option<&Expr>; 2], SmallVec<[&Stmt; 2]>) = match statement {
            // A constant initialization is manifestly constant-evaluated.
            Stmt::Declare { local, initializer }
                if (local.ty.is_const() || !local.is_automatic())
                    && super::evaluate_local(db, *local, initializer, None).is_ok() =>
            {
                continue;
            }
            Stmt::Expr(expr) | Stmt::Declare { initializer: expr, .. } | Stmt::Return(Some(expr)) => {
                ([Some(expr), None], smallvec![])
            }
            Stmt::Sequence(all) | Stmt::Block(all) => ([None; 2], all.iter().collect()),
            Stmt::If { condition, then, otherwise } => ([Some(condition), None], smallvec![&**then, &**otherwise]),
            Stmt::Switch { condition, body, .. } | Stmt::DoWhile { body, condition } => {
                ([Some(condition), None], smallvec![&**body])
            }
            Stmt::Loop { prepare, condition, body, step } => {
                ([condition.as_ref(), step.as_ref()], smallvec![&**prepare, &**body])
            }
            Stmt::IfConsteval { otherwise: inner, .. } | Stmt::Labeled { statement: inner, .. } => {
                ([None; 2], smallvec![&**inner])
            }
            Stmt::Try { block, handlers } => ([None; 2], std::iter::once(&**block).chain(handlers).collect()),
            _ => continue,
        };
        if expressions.into_iter().flatten().any(&mut *test) {
            return true;
        }
        pending.extend(statements.into_iter().rev());
    }
    false
}

/// Looks through a full-expression for its immediate-escalating expressions.
struct Search<'db> {
    db: &'db Db,
    /// Where the spans lie.
    place: Option<(ItemId, Part)>,
    /// See `Frame::place`.
    used: Option<CodePlace>,
    /// Whether to read the bodies of the user's functions to learn if they have become immediate.
    follows_escalation: bool,
}

impl Search<'_> {
    fn is_immediate(&self, function: Function) -> bool {
        let item = || match function.origin {
            FunctionOrigin::Special(class, SpecialMember::DefaultConstructor) => {
                Some(class::definition(self.db, class).ok()??.decl.item)
            }
            _ => function.site().map(|site| site.item),
        };
        decl::signature(self.db, function).is_ok_and(|signature| signature.is(FunctionFlags::CONSTEVAL))
            || self.follows_escalation
                && item().is_some_and(|item| item.provenance == Provenance::User)
                && is_escalating(self.db, function) == Ok(true)
                && *is_escalated(self.db, function)
    }

    /// Evaluates an immediate invocation.
    fn invoke(&self, expr: &Expr, problem: ConstantProblem) -> Result<(), (Failure, Span)> {
        let mut machine = Machine::new(self.db, Mode::Required, None);
        (machine.frame.location, machine.origin) = (self.place, self.place.map(|(item, _)| item));
        machine.frame.place = self.used;
        match expr.value_dependent || machine.constant_expression(expr).is_ok() {
            true => Ok(()),
            false => Err((machine.failure(problem), expr.span)),
        }
    }

    /// The failure of the first one, and its place.
    fn check(&self, expr: &Expr) -> Result<(), (Failure, Span)> {
        let mut pending: SmallVec<[&Expr; 16]> = smallvec![expr];
        while let Some(expr) = pending.pop() {
            match expr.kind {
                ExprKind::Call { function, .. }
                    if matches!(function.origin, FunctionOrigin::LambdaConversion(_))
                        && let function = decl::call_operator_of(function)
                        && self.is_immediate(function) =>
                {
                    return Err((ConstantProblem::ImmediateAddress { function }.into(), expr.span));
                }
                ExprKind::Call { function, .. } | ExprKind::Construct { function, .. }
                    if self.is_immediate(function) =>
                {
                    self.invoke(expr, ConstantProblem::ImmediateCall { function })?;
                }
                ExprKind::Function(function) | ExprKind::MemberPointer(MemberTarget::Function(function))
                    if self.is_immediate(function) =>
                {
                    return Err((ConstantProblem::ImmediateAddress { function }.into(), expr.span));
                }
                // A default member initializer that escalates makes the whole initialization an immediate invocation.
                ExprKind::Aggregate(ref parts) => {
                    let is_default = |part: &&Expr| matches!(part.kind, ExprKind::Elsewhere { .. });
                    match parts.iter().filter(is_default).try_for_each(|part| self.check(part)) {
                        Ok(()) => pending.extend(parts.iter().filter(|part| !is_default(part))),
                        Err(_) => self.invoke(expr, ConstantProblem::ImmediateAggregate { ty: expr.ty })?,
                    }
                }
                // A default argument or member initializer counts as part of the code that uses it.
                ExprKind::Elsewhere { expr: ref inner, .. } => {
                    Search { place: None, ..*self }.check(inner).map_err(|(failure, _)| (failure, expr.span))?;
                }
                ExprKind::Located(place, ref inner) => {
                    Search { used: self.used.or(Some(place)), ..*self }.check(inner)?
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
        let place = self.source.map(|source| (source.item, source.part));
        let Err((failure, span)) = (Search { db, place, used: None, follows_escalation }).check(expr) else {
            return Ok(());
        };
        match enclosing {
            Some(function) if !failure.hard && is_escalating(db, function)? => Ok(()),
            _ => Err(self.locate(failure, span)),
        }
    }
}
