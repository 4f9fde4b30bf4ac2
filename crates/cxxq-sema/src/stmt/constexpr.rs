//! What the body of a constexpr function must satisfy. Each edition asks less, and C++23 nothing.
//! [dcl.constexpr]

use cxxq_syntax::TokenKind;

use super::StatementProblem;
use crate::prelude::*;
use crate::{class, consteval};

impl Checker<'_> {
    /// Records the errors in the body of a function that is declared constexpr and is not templated. `span` opens it.
    pub(super) fn check_constexpr_definition(&mut self, function: Function, body: &Body, span: Span) {
        let Some(name) = function.site().filter(|_| !self.since(Edition::Cxx23)) else { return };
        self.check_constexpr_statement(&body.statement, span);
        self.check_constexpr_outline(function, body, name.span);
        let is_sound = self.report.first_error().is_none() && self.is_literal(body.result);
        let statements =
            body.initializers.iter().map(|it| Stmt::Expr(it.value.clone())).chain([body.statement.clone()]);
        if is_sound && let Err(Some((callee, at))) = self.first_runtime_call(&Stmt::Block(statements.collect())) {
            let failure = Failure::from(StatementProblem::NeverConstant { function }).located(name);
            let note = consteval::ConstantProblem::NotConstexpr { function: callee };
            self.report.diagnostics.push(failure.with_note(note, self.site(at)));
        }
    }

    /// Before C++20 a constructor initializes every member, and in C++11 any other body is one `return`.
    fn check_constexpr_outline(&mut self, function: Function, body: &Body, name: Span) {
        let (Stmt::Block(statements), Some(decl)) = (&body.statement, function.decl()) else { return };
        let is_constructor = function.name() == Name::Constructor;
        let returns = statements.iter().filter(|it| matches!(it, Stmt::Return(_))).count();
        let is_uninitialized = |it: &MemberInitializer| it.value.kind == ExprKind::Uninitialized;
        let what = match self.since(Edition::Cxx14) {
            _ if self.since(Edition::Cxx20) || self.report.first_error().is_some() => return,
            _ if is_constructor && body.initializers.iter().any(is_uninitialized) => "a member that is not initialized",
            false if statements.iter().any(|it| matches!(it, Stmt::Expr(_))) => "an expression statement",
            false if returns != usize::from(!is_constructor) => "another number of return statements",
            _ => return,
        };
        let failure =
            Failure::from(StatementProblem::ConstexprTooEarly { what }).located(Site { span: name, ..decl.site() });
        self.report.diagnostics.push(failure.tolerated_unless_pedantic(self.db));
    }

    fn is_literal(&self, ty: Type) -> bool {
        ty.is_void() || class::is_literal_type(self.db, ty) != Ok(false)
    }

    fn check_constexpr_statement(&mut self, statement: &Stmt, span: Span) {
        let newer = |this: &mut Self, edition, what, span: Span| {
            if !this.since(edition) {
                this.recover(span, |this| this.extension(StatementProblem::ConstexprTooEarly { what }, span));
            }
        };
        match statement {
            Stmt::Declare { local, .. } if !self.is_literal(local.ty) => {
                self.complain(StatementProblem::ConstexprNotLiteral { ty: local.ty }, local.site.span);
            }
            Stmt::Declare { local, .. } if !local.is_automatic() => {
                newer(self, Edition::Cxx23, "a static variable", local.site.span)
            }
            Stmt::Declare { local, initializer } if initializer.kind == ExprKind::Uninitialized => {
                newer(self, Edition::Cxx20, "an uninitialized variable", local.site.span);
            }
            Stmt::Declare { local, .. } => newer(self, Edition::Cxx14, "a variable", local.site.span),
            Stmt::Runtime(at) if self.starts_with_goto(*at) => newer(self, Edition::Cxx23, "'goto'", *at),
            Stmt::Runtime(at) => newer(self, Edition::Cxx20, "this statement", *at),
            Stmt::Sequence(all) | Stmt::Block(all) => {
                all.iter().for_each(|it| self.check_constexpr_statement(it, span))
            }
            Stmt::If { condition, then, otherwise } => {
                newer(self, Edition::Cxx14, "an if statement", condition.span);
                [then, otherwise].into_iter().for_each(|it| self.check_constexpr_statement(it, span));
            }
            Stmt::Switch { body, .. } | Stmt::Loop { body, .. } | Stmt::DoWhile { body, .. } => {
                newer(self, Edition::Cxx14, "a loop or a switch", span);
                self.check_constexpr_statement(body, span);
            }
            Stmt::Try { block, handlers } => {
                newer(self, Edition::Cxx20, "a try block", span);
                handlers.iter().chain([&**block]).for_each(|it| self.check_constexpr_statement(it, span));
            }
            Stmt::Labeled { statement, .. } => self.check_constexpr_statement(statement, span),
            _ => {}
        }
    }

    fn starts_with_goto(&self, span: Span) -> bool {
        let tokens = self.source_tokens().ok();
        tokens.and_then(|tokens| tokens.get(span.start.0 as usize)).is_some_and(|token| token.kind == TokenKind::GotoKw)
    }

    /// `Ok` if control always passes through the statement. Otherwise, any call of a function that is not constexpr
    /// which every evaluation of it makes.
    fn first_runtime_call(&self, statement: &Stmt) -> Result<(), Option<(Function, Span)>> {
        let search = |expr| self.runtime_call_in(expr);
        match statement {
            Stmt::Empty => Ok(()),
            Stmt::Expr(expr) | Stmt::Declare { initializer: expr, .. } => {
                search(expr).map_or(Ok(()), |call| Err(Some(call)))
            }
            Stmt::Sequence(all) | Stmt::Block(all) => all.iter().try_for_each(|it| self.first_runtime_call(it)),
            Stmt::Return(Some(expr)) | Stmt::If { condition: expr, .. } | Stmt::Switch { condition: expr, .. } => {
                Err(search(expr))
            }
            _ => Err(None),
        }
    }

    fn runtime_call_in(&self, expr: &Expr) -> Option<(Function, Span)> {
        let mut pending = vec![expr];
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                &(ExprKind::Call { function, .. } | ExprKind::Construct { function, .. })
                    if consteval::is_never_evaluated(self.db, function) =>
                {
                    return Some((function, expr.span));
                }
                ExprKind::LogicalAnd(first, _)
                | ExprKind::LogicalOr(first, _)
                | ExprKind::Conditional { condition: first, .. } => pending.push(first),
                ExprKind::Elsewhere { .. } | ExprKind::BuiltinCall { .. } | ExprKind::Statements { .. } => {}
                kind => kind.for_each_operand(|operand| pending.push(operand)),
            }
        }
        None
    }
}
