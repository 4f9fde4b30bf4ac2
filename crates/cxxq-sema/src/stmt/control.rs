//! Blocks, selection, iteration and try blocks. A failure stops at its statement. [stmt.stmt], [except.pre]

use cxxq_syntax::hir::{Condition, IfTest, StmtKind};

use super::StatementProblem;
use crate::consteval;
use crate::decl::{self, Inventing};
use crate::init::{Init, Subject};
use crate::prelude::*;

impl Checker<'_> {
    /// In the current scope.
    pub(super) fn statements(&mut self, statements: &[hir::Stmt]) -> Stmt {
        let check = |index: usize| {
            self.recover(statements[index].span, |this| this.foresee_classes(&statements[index..]));
            self.statement(&statements[index])
        };
        Stmt::Block((0..statements.len()).map(check).collect())
    }

    /// Runs `check` in a new block scope.
    pub(super) fn in_block<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.locals.len();
        let (outer, barriers) =
            (std::mem::replace(&mut self.state().scope_start, start), self.state().jumps.barriers.len());
        let result = self.scoped(check);
        self.state().scope_start = outer;
        self.state().jumps.barriers.truncate(barriers);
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
            StmtKind::If(statement) => self.in_block(|this| this.if_statement(statement, span)),
            StmtKind::Switch { init, condition, body } => self.in_block(|this| {
                let init = this.optional(init.as_deref());
                let (prepare, condition) = this.condition(condition, |this, expr| {
                    let expr =
                        this.contextually_converted(expr, "an integer or enumeration", Type::is_integral_or_enum)?;
                    this.promoted(expr)
                });
                Stmt::Block(Box::new([init, prepare, this.switch_body(condition, body)]))
            }),
            StmtKind::While { condition, body } => {
                self.in_block(|this| this.loop_statement(Some(condition), None, body))
            }
            StmtKind::For { init, condition, step, body } => self.in_block(|this| {
                Stmt::Block(Box::new([
                    this.statement(init),
                    this.loop_statement(condition.as_deref(), step.as_deref(), body),
                ]))
            }),
            StmtKind::DoWhile { body, condition } => {
                let body = self.in_block(|this| this.loop_body(body));
                let condition = self.expr(condition)?;
                let condition = self.at(condition.span, |this| this.contextually_bool(condition))?;
                Stmt::DoWhile { body, condition: self.full_expression(condition)? }
            }
            StmtKind::RangeFor(range) => self.in_block(|this| this.range_for(range)),
            StmtKind::Labeled { labels, statement } => {
                let labels =
                    labels.iter().filter_map(|label| self.recover(label.at, |this| this.label(label))).collect();
                Stmt::Labeled { labels, statement: Box::new(self.statement(statement)) }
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
            StmtKind::Try { block, handlers } => {
                let start = self.locals.len();
                let outer = std::mem::replace(&mut self.state().try_start, start);
                let block = Box::new(self.in_block(|this| {
                    this.add_barrier(span.start, "the start of a try block");
                    this.statements(&block.statements)
                }));
                self.state().try_start = outer;
                Stmt::Try { block, handlers: self.handlers(handlers, false) }
            }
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

    /// The declaration of its variable, if it has one, and its value; `None` after an error. [stmt.pre]
    fn condition(
        &mut self,
        condition: &Condition,
        convert: impl FnOnce(&mut Self, Expr) -> Outcome<Expr>,
    ) -> (Stmt, Option<Expr>) {
        if let Condition::Declaration(declaration) = condition {
            let (flags, span) = (declaration.specifiers.flags - SpecifierFlags::CONSTEXPR, declaration.specifiers.span);
            let forbidden = flags - SpecifierFlags::REGISTER - SpecifierFlags::AUTO_STORAGE - SpecifierFlags::COMPLEX;
            if self.recover(span, |_| crate::check::forbid(forbidden, "the variable of a condition")).is_none() {
                let names = declaration.declarators.iter().flat_map(super::local::names_of);
                names.for_each(|name| self.bind(name.text, crate::lookup::Found::Failed));
                return (Stmt::Failed, None);
            }
        }
        let (prepare, span) = match condition {
            Condition::Expr(expr) => (Stmt::Empty, expr.span),
            Condition::Declaration(it) => (
                self.recover(it.specifiers.span, |this| this.simple_declaration(it, it.specifiers.span))
                    .unwrap_or(Stmt::Failed),
                it.specifiers.span,
            ),
        };
        let value = self.recover(span, |this| {
            let expr = match condition {
                Condition::Expr(expr) => this.expr(expr)?,
                Condition::Declaration(declaration) => {
                    if crate::decl::defines_type(&declaration.specifiers) {
                        return Err(StatementProblem::ConditionDeclares { what: "define a type" }.into());
                    }
                    let name = declaration.declarators.first().and_then(|it| decl::declared_identifier(&it.declarator));
                    match name.map(|name| this.lookup_local(name.text)) {
                        Some(crate::lookup::Found::Local(local, _)) if local.ty.is_array() => {
                            return Err(StatementProblem::ConditionDeclares { what: "declare an array" }.into());
                        }
                        Some(crate::lookup::Found::Local(local, constant)) => {
                            let name = this.local(local, constant, span)?;
                            this.written(name, local.site.span)
                        }
                        None => return unsupported("a condition that declares no variable by name"),
                        Some(_) => return Err(Failure::silent()),
                    }
                }
            };
            let expr = convert(this, expr)?;
            this.full_expression(expr)
        });
        (prepare, value)
    }

    /// [stmt.if]
    fn if_statement(&mut self, statement: &hir::If, span: Span) -> Stmt {
        let init = self.optional(statement.init.as_ref());
        let (then, otherwise) = (Some(&statement.then), statement.otherwise.as_ref());
        let branch =
            |this: &mut Self, branch: Option<&hir::Stmt>| branch.map_or(Stmt::Empty, |it| this.substatement(it));
        let sealed = |this: &mut Self, statement: Option<&hir::Stmt>, what| {
            let barriers = this.state().jumps.barriers.len();
            this.add_barrier(statement.map_or(span, |it| it.span).start, what);
            let checked = branch(this, statement);
            this.state().jumps.barriers.truncate(barriers);
            checked
        };
        let (prepare, chosen) = match &statement.test {
            IfTest::Plain(condition) => {
                let (prepare, condition) = self.condition(condition, Self::contextually_bool);
                let (then, otherwise) = (Box::new(branch(self, then)), Box::new(branch(self, otherwise)));
                (prepare, condition.map_or(Stmt::Failed, |condition| Stmt::If { condition, then, otherwise }))
            }
            IfTest::Consteval { negated } => {
                let (when_constant, when_running) = if *negated { (otherwise, then) } else { (then, otherwise) };
                let branch = |this: &mut Self, it| sealed(this, it, "the start of a branch of a consteval if");
                let outer = std::mem::replace(&mut self.state().immediate, true);
                let then = Box::new(branch(self, when_constant));
                self.state().immediate = outer;
                (Stmt::Empty, Stmt::IfConsteval { then, otherwise: Box::new(branch(self, when_running)) })
            }
            IfTest::Constexpr(condition) => {
                let outer = std::mem::replace(&mut self.state().immediate, true);
                let (prepare, condition) = self.condition(condition, Self::contextually_bool);
                self.state().immediate = outer;
                let branch = |this: &mut Self, it| sealed(this, it, "the start of a branch of a constexpr if");
                let evaluate = |this: &mut Self, it: &Expr| {
                    Ok(consteval::evaluate(this.db, it, this.source)?.as_integer() != Some(0))
                };
                let value = condition
                    .as_ref()
                    .filter(|it| !it.value_dependent)
                    .and_then(|it| self.recover(it.span, |this| evaluate(this, it)));
                let mut taken = Stmt::Failed;
                for (statement, when) in [(then, true), (otherwise, false)] {
                    if value == Some(when) {
                        taken = branch(self, statement);
                    } else if !self.is_instantiating() {
                        self.discarding(|this| branch(this, statement));
                    }
                }
                (prepare, taken)
            }
        };
        Stmt::Block(Box::new([init, prepare, chosen]))
    }

    fn discarding(&mut self, check: impl FnOnce(&mut Self) -> Stmt) {
        let (outer, needs) = (std::mem::replace(&mut self.state().discarding, true), self.report.needs.len());
        check(self);
        self.state().discarding = outer;
        // What a discarded statement names is not instantiated, but its own lambdas are still checked.
        let is_kept = |need: Need| !matches!(need, Need::Function(function) if function.decl().is_some());
        let kept: Vec<_> = self.report.needs.drain(needs..).filter(|&(need, _)| is_kept(need)).collect();
        self.report.needs.extend(kept);
    }

    fn loop_statement(&mut self, condition: Option<&Condition>, step: Option<&hir::Expr>, body: &hir::Stmt) -> Stmt {
        let (prepare, condition) =
            condition.map_or((Stmt::Empty, None), |it| self.condition(it, Self::contextually_bool));
        let step = step.and_then(|step| self.recover(step.span, |this| this.discarded_full(step)));
        Stmt::Loop { prepare: Box::new(prepare), condition, body: self.loop_body(body), step }
    }

    /// [except.handle]
    /// Those of a function-try-block cannot declare the names of its parameters again. [basic.scope.block]
    pub(super) fn handlers(&mut self, handlers: &[hir::Handler], of_function: bool) -> Box<[Stmt]> {
        let outer = std::mem::replace(&mut self.state().in_handler, true);
        let check = |(index, handler): (usize, &hir::Handler)| {
            self.in_block(|this| {
                if of_function {
                    this.state().scope_start = 0;
                }
                this.add_barrier(handler.block.span.start, "the start of a handler");
                match &handler.parameter {
                    Some(parameter)
                        if this.recover(parameter.span, |this| this.exception_declaration(parameter)).is_none() =>
                    {
                        decl::declared_identifier(&parameter.declarator)
                            .into_iter()
                            .for_each(|name| this.bind(name.text, crate::lookup::Found::Failed));
                    }
                    None if index + 1 < handlers.len() => {
                        this.complain(StatementProblem::CatchAllFirst {}, handler.block.span.start)
                    }
                    _ => {}
                }
                this.statements(&handler.block.statements)
            })
        };
        let checked = handlers.iter().enumerate().map(check).collect();
        self.state().in_handler = outer;
        checked
    }

    fn exception_declaration(&mut self, parameter: &hir::Parameter) -> Outcome<()> {
        if let Some(name) = decl::declared_identifier(&parameter.declarator).map(|it| Name::Identifier(it.text))
            && self.innermost_scope_meaning(name, crate::lookup::Filter::Ordinary).is_some()
        {
            self.complain(decl::DeclarationProblem::Redeclaration { name }, parameter.span);
        }
        let allowed = SpecifierFlags::REGISTER | SpecifierFlags::AUTO_STORAGE;
        crate::check::forbid(parameter.specifiers.flags - allowed, "the parameter of a handler")?;
        if parameter.default.is_some() {
            return Err(crate::check::FormProblem::MisplacedDefault { place: "a handler" }.into());
        }
        let ty = self
            .declare_parameter_list(std::slice::from_ref(parameter), Inventing::No)?
            .types
            .first()
            .copied()
            .unwrap_or(Type::VOID);
        if ty.is_rvalue_reference() || ty.is_void() {
            return Err(StatementProblem::CatchType { ty }.into());
        }
        let caught = ty.pointee().unwrap_or(ty.without_reference());
        if caught.is_class() {
            self.require_complete(caught, parameter.span)?;
        }
        if ty.is_class() {
            self.initialize(
                ty,
                Init::Copy(Expr::lvalue(ExprKind::Hole, ty, parameter.span)),
                Subject::Variable,
                parameter.span,
            )?;
        }
        Ok(())
    }

    /// GNU's `({ ... })`, whose value is that of its last expression statement.
    pub(crate) fn statement_expression(&mut self, block: &hir::Block) -> Outcome<Expr> {
        if self.body.is_none() {
            return unsupported("a statement expression outside a function's body");
        }
        self.in_block(|this| {
            let (last, leading) = match block.statements.split_last() {
                Some((hir::Stmt { kind: StmtKind::Expr(last), .. }, leading)) => (Some(last), leading),
                _ => (None, &block.statements[..]),
            };
            let statements = leading.iter().map(|it| this.statement(it)).collect();
            let value = match last.map(|last| this.expr(last)).transpose()? {
                Some(value) if value.is_type_dependent() => return Ok(Expr::dependent(block.span)),
                Some(value) if !value.ty.is_void() => {
                    let value = this.decayed(value)?;
                    Some(this.convert(value.clone(), value.ty.unqualified())?)
                }
                value => value,
            };
            let ty = value.as_ref().map_or(Type::VOID, |it| it.ty);
            Ok(Expr::prvalue(ExprKind::Statements { statements, value }, ty, block.span))
        })
    }
}
