//! Executes statements. [stmt.stmt]

use super::evaluate_local;
use super::machine::{Eval, Machine, Mode};
use super::memory::Origin;
use super::shape::is_simple;
use super::temporary::{Cleanup, Until};
use crate::prelude::*;

/// How control leaves a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flow {
    Next,
    Break,
    Continue,
    Return,
    /// The label that a `switch` jumps to is not in it.
    Skipped,
}

impl Machine<'_> {
    /// Runs `work`, then destroys the variables that it declared.
    #[inline(always)]
    pub fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        let (locals, cleanups) = (self.locals.len(), self.cleanups.len());
        let result = work(self)?;
        self.end_scope(cleanups)?;
        self.locals.truncate(locals);
        Ok(result)
    }

    pub fn execute(&mut self, statement: &Stmt) -> Eval<Flow> {
        self.step()?;
        match statement {
            Stmt::Empty => {}
            Stmt::Expr(expr) => self.full_expression(|this| this.discard(expr))?,
            Stmt::Declare { local, initializer } => self.declare(*local, initializer)?,
            Stmt::Sequence(statements) => return self.execute_all(statements),
            Stmt::Block(statements) => return self.scoped(|this| this.execute_all(statements)),
            Stmt::If { condition, then, otherwise } => {
                let chosen = if self.test(condition)? { then } else { otherwise };
                return self.scoped(|this| this.execute(chosen));
            }
            Stmt::IfConsteval { then, otherwise } => {
                return self.execute(if self.mode == Mode::Required { then } else { otherwise });
            }
            Stmt::Switch { condition, cases, body } => {
                let value = self.full_expression(|this| this.integer(condition))?;
                let label = cases.iter().position(|case| case.contains(&value)).map_or(Label::Default, Label::Case);
                let flow = self.scoped(|this| this.jump_into(body, label))?;
                return Ok(if matches!(flow, Flow::Break | Flow::Skipped) { Flow::Next } else { flow });
            }
            Stmt::Loop { .. } | Stmt::DoWhile { .. } => return self.repeat(statement),
            Stmt::Labeled { statement, .. } | Stmt::Try { block: statement, .. } => return self.execute(statement),
            Stmt::Break => return Ok(Flow::Break),
            Stmt::Continue => return Ok(Flow::Continue),
            Stmt::Return(value) => {
                value.as_ref().map_or(Ok(()), |value| self.full_expression(|this| this.return_value(value)))?;
                return Ok(Flow::Return);
            }
            Stmt::Runtime(span) => return self.forbid("this statement").inspect_err(|_| self.locate(*span)),
            Stmt::Failed => return Err(self.abandon(&Failure::silent())),
        }
        Ok(Flow::Next)
    }

    #[inline]
    fn execute_all(&mut self, statements: &[Stmt]) -> Eval<Flow> {
        for statement in statements {
            let flow = self.execute(statement)?;
            if flow != Flow::Next {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    #[inline]
    fn test(&mut self, condition: &Expr) -> Eval<bool> {
        self.full_expression(|this| this.condition(condition))
    }

    fn return_value(&mut self, value: &Expr) -> Eval<()> {
        match self.frame.result {
            Some(result) => self.initialize(result, value),
            None => self.operand(value).map(|value| self.frame.returned = value),
        }
    }

    /// Runs a loop from the start of a round.
    fn repeat(&mut self, statement: &Stmt) -> Eval<Flow> {
        loop {
            let flow = self.scoped(|this| {
                let flow = match statement {
                    Stmt::Loop { prepare, condition, body, .. } => {
                        if !matches!(**prepare, Stmt::Empty) {
                            this.execute(prepare)?;
                        }
                        if !condition.as_ref().map_or(Ok(true), |condition| this.test(condition))? {
                            return Ok(Flow::Break);
                        }
                        this.scoped(|this| this.execute(body))?
                    }
                    Stmt::DoWhile { body, .. } => this.scoped(|this| this.execute(body))?,
                    _ => Flow::Break,
                };
                this.finish_round(statement, flow)
            })?;
            match flow {
                Flow::Next => {}
                Flow::Break => return Ok(Flow::Next),
                _ => return Ok(flow),
            }
        }
    }

    /// What follows a loop's body that ended with `flow`. `Flow::Next` asks for another round.
    #[inline]
    fn finish_round(&mut self, statement: &Stmt, flow: Flow) -> Eval<Flow> {
        match statement {
            _ if !matches!(flow, Flow::Next | Flow::Continue) => Ok(flow),
            Stmt::Loop { step: Some(step), .. } => self.full_expression(|this| this.discard(step)).map(|()| Flow::Next),
            Stmt::DoWhile { condition, .. } if !self.test(condition)? => Ok(Flow::Break),
            _ => Ok(Flow::Next),
        }
    }

    /// Executes a statement from `label` on, if that is in it. [stmt.switch]
    fn jump_into(&mut self, statement: &Stmt, label: Label) -> Eval<Flow> {
        match statement {
            Stmt::Labeled { labels, statement } if labels.contains(&label) => self.execute(statement),
            Stmt::Labeled { statement, .. } | Stmt::Try { block: statement, .. } => self.jump_into(statement, label),
            Stmt::Sequence(statements) => self.jump_among(statements, label),
            Stmt::Block(statements) => self.scoped(|this| this.jump_among(statements, label)),
            Stmt::If { then, otherwise, .. } => match self.jump_into(then, label)? {
                Flow::Skipped => self.jump_into(otherwise, label),
                flow => Ok(flow),
            },
            Stmt::Loop { body, .. } | Stmt::DoWhile { body, .. } => {
                let flow = self.scoped(|this| this.jump_into(body, label))?;
                match self.finish_round(statement, flow)? {
                    Flow::Next => self.repeat(statement),
                    Flow::Break => Ok(Flow::Next),
                    flow => Ok(flow),
                }
            }
            Stmt::Declare { local, initializer } if local.is_automatic() && is_vacuous(initializer) => {
                let object = self.reserve(local.ty, Origin::Automatic)?;
                self.locals.push((*local, object));
                self.cleanups.push(Cleanup { object, until: Until::EndOfScope });
                self.begin_lifetime(object).map(|()| Flow::Skipped)
            }
            _ => Ok(Flow::Skipped),
        }
    }

    /// The variables that a jump passes have trivial destructors, unless it also leaves their scope.
    fn jump_among(&mut self, statements: &[Stmt], label: Label) -> Eval<Flow> {
        let Some(start) = statements.iter().position(|statement| has_label(statement, label)) else {
            return Ok(Flow::Skipped);
        };
        for passed in statements[..start].iter().flat_map(declarations) {
            self.jump_into(passed, label)?;
        }
        match self.jump_into(&statements[start], label)? {
            Flow::Next => self.execute_all(&statements[start + 1..]),
            flow => Ok(flow),
        }
    }

    /// [stmt.dcl]
    fn declare(&mut self, local: Local, initializer: &Expr) -> Eval<()> {
        if !local.is_automatic() {
            let result = self.pass_static(local, initializer);
            return self.located(initializer, result);
        }
        let extensions = self.extensions.len();
        if initializer.is_glvalue() || !is_simple(initializer.ty) {
            self.extend_temporaries(initializer, None);
        }
        let result = self.full_expression(|this| {
            if local.ty.is_reference() {
                return this.object(initializer).map(|referent| this.locals.push((local, referent)));
            } else if matches!(local.ty.kind(), TypeKind::Array(_, Bound::Variable)) {
                return this.forbid("a variable-length array");
            }
            let object = this.reserve(local.ty, Origin::Automatic)?;
            this.locals.push((local, object));
            this.initialize(object, initializer)?;
            this.cleanups.push(Cleanup { object, until: Until::EndOfScope });
            Ok(())
        });
        self.extensions.truncate(extensions);
        self.located(initializer, result)
    }

    /// Control may pass the definition of a static variable only if that is usable in constant expressions.
    fn pass_static(&mut self, local: Local, initializer: &Expr) -> Eval<()> {
        if self.passed_statics.contains(&local) {
            return Ok(());
        } else if !local.ty.is_const() && !local.ty.is_reference() {
            return self.forbid("passing the definition of a static or thread-local variable");
        }
        self.ask(evaluate_local(self.db, local, initializer, None))?;
        self.passed_statics.push(local);
        Ok(())
    }

    /// GNU's `({ statements; value; })`.
    pub fn statement_expression<T>(
        &mut self,
        statements: &[Stmt],
        value: impl FnOnce(&mut Self) -> Eval<T>,
    ) -> Eval<T> {
        self.scoped(|this| match this.execute_all(statements)? {
            Flow::Next => value(this),
            _ => this.forbid("jumping out of a statement expression"),
        })
    }
}

fn is_vacuous(initializer: &Expr) -> bool {
    match &initializer.kind {
        ExprKind::Construct { arguments, .. } => arguments.is_empty(),
        ExprKind::Array { elements, .. } => elements.is_empty(),
        kind => matches!(kind, ExprKind::Uninitialized),
    }
}

/// The declarations that a statement adds to the scope around it.
fn declarations(statement: &Stmt) -> &[Stmt] {
    match statement {
        Stmt::Declare { .. } => std::slice::from_ref(statement),
        Stmt::Sequence(statements) => statements,
        Stmt::Labeled { statement, .. } => declarations(statement),
        _ => &[],
    }
}

/// The labels of a nested `switch` are its own.
fn has_label(statement: &Stmt, label: Label) -> bool {
    match statement {
        Stmt::Labeled { labels, statement } => labels.contains(&label) || has_label(statement, label),
        Stmt::Sequence(statements) | Stmt::Block(statements) => statements.iter().any(|it| has_label(it, label)),
        Stmt::If { then, otherwise, .. } => has_label(then, label) || has_label(otherwise, label),
        Stmt::Loop { body, .. } | Stmt::DoWhile { body, .. } | Stmt::Try { block: body, .. } => has_label(body, label),
        _ => false,
    }
}
