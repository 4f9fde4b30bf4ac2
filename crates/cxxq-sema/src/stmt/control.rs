//! Checks a statement of any kind, and has the blocks and loops. A failure stops at its statement. [stmt.stmt]

use cxxq_syntax::hir::{Condition, StmtKind};

use super::StatementProblem;
use crate::prelude::*;

impl Checker<'_> {
    /// In the current scope.
    pub(super) fn statements(&mut self, statements: &[hir::Stmt]) -> Stmt {
        Stmt::Block(self.each_statement(statements))
    }

    fn each_statement(&mut self, statements: &[hir::Stmt]) -> Box<[Stmt]> {
        let check = |index: usize| {
            self.recover(statements[index].span, |this| this.foresee_classes(&statements[index..]));
            self.statement(&statements[index])
        };
        (0..statements.len()).map(check).collect()
    }

    /// Runs `check` in a new block scope.
    pub(super) fn in_block<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.locals.len();
        let state = self.state();
        let outer = std::mem::replace(&mut state.scope_start, start);
        let (barriers, labels) = (state.jumps.barriers.len(), state.jumps.local_labels.len());
        let result = self.scoped(check);
        let state = self.state();
        state.scope_start = outer;
        state.jumps.barriers.truncate(barriers);
        state.jumps.local_labels.truncate(labels);
        result
    }

    /// It has a scope of its own, but may not declare a name of its condition again. [basic.scope.block]
    pub(super) fn substatement(&mut self, statement: &hir::Stmt) -> Stmt {
        let start = self.state().scope_start;
        self.in_block(|this| {
            this.state().scope_start = start;
            this.statements(if let StmtKind::Block(block) = &statement.kind {
                &block.statements
            } else {
                std::slice::from_ref(statement)
            })
        })
    }

    pub(super) fn loop_body(&mut self, body: &hir::Stmt) -> Box<Stmt> {
        self.state().jumps.loops += 1;
        let body = self.substatement(body);
        self.state().jumps.loops -= 1;
        Box::new(body)
    }

    pub(super) fn statement(&mut self, statement: &hir::Stmt) -> Stmt {
        self.recover(statement.span, |this| this.fallible_statement(statement)).unwrap_or(Stmt::Failed)
    }

    fn fallible_statement(&mut self, statement: &hir::Stmt) -> Outcome<Stmt> {
        let span = statement.span;
        Ok(match &statement.kind {
            StmtKind::Empty => Stmt::Empty,
            StmtKind::Expr(expr) => Stmt::Expr(self.discarded_full(expr)?),
            StmtKind::Declaration(declaration) => self.block_declaration(declaration)?,
            StmtKind::Block(block) => self.in_block(|this| this.statements(&block.statements)),
            StmtKind::If(statement) => self.in_block(|this| this.if_statement(statement)),
            StmtKind::Switch { init, condition, body } => {
                self.in_block(|this| this.switch_statement(init.as_deref(), condition, body))
            }
            StmtKind::While { condition, body } => {
                self.in_block(|this| this.loop_statement(Some(condition), None, body))
            }
            StmtKind::For { init, condition, step, body } => self.in_block(|this| {
                Stmt::Block(Box::new([
                    this.statement(init),
                    this.loop_statement(condition.as_deref(), step.as_deref(), body),
                ]))
            }),
            StmtKind::DoWhile { body, condition } => self.do_statement(body, condition)?,
            StmtKind::RangeFor(range) => self.in_block(|this| this.range_for(range)),
            StmtKind::Labeled { labels, statement } => {
                Stmt::Labeled { labels: self.labels(labels), statement: Box::new(self.statement(statement)) }
            }
            StmtKind::Break => self.break_statement()?,
            StmtKind::Continue if self.state().jumps.loops == 0 => {
                return Err(StatementProblem::ContinueOutside {}.into());
            }
            StmtKind::Continue => Stmt::Continue,
            StmtKind::Return(operand) => self.return_statement(operand.as_ref(), span)?,
            StmtKind::CoReturn(operand) => self.co_return(operand.as_ref(), span).map(|()| Stmt::Runtime(span))?,
            StmtKind::Goto(label) => {
                self.note_label(TokenIndex(span.start.0 + 1), Meaning::Goto);
                self.goto(*label, span)
            }
            StmtKind::ComputedGoto(target) => self.expr(target).map(|_| Stmt::Runtime(span))?,
            StmtKind::Asm(operands) => self.exprs(operands).map(|_| Stmt::Runtime(span))?,
            StmtKind::Try { block, handlers } => self.try_block(block, handlers, span),
            StmtKind::Error => return self.syntax_error(span),
        })
    }

    pub(super) fn optional(&mut self, statement: Option<&hir::Stmt>) -> Stmt {
        statement.map_or(Stmt::Empty, |it| self.statement(it))
    }

    fn discarded_full(&mut self, syntax: &hir::Expr) -> Outcome<Expr> {
        let expr = self.expr(syntax)?;
        self.at(syntax.span, |this| this.discarded_full_expression(expr))
    }

    /// [stmt.while], [stmt.for]
    fn loop_statement(&mut self, condition: Option<&Condition>, step: Option<&hir::Expr>, body: &hir::Stmt) -> Stmt {
        let (prepare, condition) =
            condition.map_or((Stmt::Empty, None), |it| self.condition(it, Self::contextually_bool));
        let step = step.and_then(|step| self.recover(step.span, |this| this.discarded_full(step)));
        Stmt::Loop { prepare: Box::new(prepare), condition, body: self.loop_body(body), step }
    }

    /// [stmt.do]
    fn do_statement(&mut self, body: &hir::Stmt, condition: &hir::Expr) -> Outcome<Stmt> {
        let body = self.in_block(|this| this.loop_body(body));
        let condition = self.expr(condition)?;
        let condition = self.at(condition.span, |this| this.contextually_bool(condition))?;
        Ok(Stmt::DoWhile { body, condition: self.full_expression(condition)? })
    }

    /// GNU's `({ ... })`, whose value is that of its last expression statement.
    pub(crate) fn statement_expression(&mut self, block: &hir::Block) -> Outcome<Expr> {
        if self.body.is_none() {
            return unsupported("a statement expression outside a function's body");
        }
        self.in_block(|this| {
            let (leading, labels, last) = split_value(&block.statements);
            let mut statements = this.each_statement(leading).into_vec();
            if !labels.is_empty() {
                statements.push(Stmt::Labeled { labels: this.labels(labels), statement: Box::new(Stmt::Empty) });
            }
            let value = match last.map(|last| this.expr(last)).transpose()? {
                Some(value) if value.is_type_dependent() => return Ok(Expr::dependent(block.span)),
                Some(value) if !value.ty.is_void() => {
                    let value = this.decayed(value)?;
                    Some(this.convert(value.clone(), value.ty.unqualified())?)
                }
                value => value,
            };
            let ty = value.as_ref().map_or(Type::VOID, |it| it.ty);
            Ok(Expr::prvalue(ExprKind::Statements { statements: statements.into(), value }, ty, block.span))
        })
    }
}

/// The expression statement that ends a statement expression, after the other statements and its own labels.
fn split_value(statements: &[hir::Stmt]) -> (&[hir::Stmt], &[hir::Label], Option<&hir::Expr>) {
    match statements.split_last().map(|(last, leading)| (leading, &last.kind)) {
        Some((leading, StmtKind::Expr(value))) => (leading, &[], Some(value)),
        Some((leading, StmtKind::Labeled { labels, statement })) if let StmtKind::Expr(value) = &statement.kind => {
            (leading, labels, Some(value))
        }
        _ => (statements, &[], None),
    }
}
