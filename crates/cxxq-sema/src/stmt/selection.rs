//! `if` in its three forms, `switch`, and the conditions that the loops share with them. [stmt.select], [stmt.pre]

use cxxq_syntax::hir::{Condition, IfTest};

use super::StatementProblem;
use crate::lookup::Found;
use crate::prelude::*;
use crate::{check, consteval, decl};

impl Checker<'_> {
    /// The declaration of its variable, if it has one, and its value; `None` after an error. [stmt.pre]
    pub(super) fn condition(
        &mut self,
        condition: &Condition,
        convert: impl FnOnce(&mut Self, Expr) -> Outcome<Expr>,
    ) -> (Stmt, Option<Expr>) {
        let (prepare, span) = match condition {
            Condition::Expr(expr) => (Stmt::Empty, expr.span),
            Condition::Declaration(declaration) => match self.condition_declaration(declaration) {
                Some(prepare) => (prepare, declaration.specifiers.span),
                None => return (Stmt::Failed, None),
            },
        };
        let value = self.recover(span, |this| {
            let expr = match condition {
                Condition::Expr(expr) => this.expr(expr)?,
                Condition::Declaration(declaration) => this.condition_variable(declaration)?,
            };
            let expr = convert(this, expr)?;
            this.full_expression(expr)
        });
        (prepare, value)
    }

    /// `None` if it has a specifier that no condition can have.
    fn condition_declaration(&mut self, declaration: &hir::SimpleDeclaration) -> Option<Stmt> {
        let hir::Specifiers { flags, span, .. } = declaration.specifiers;
        let allowed = SpecifierFlags::CONSTEXPR
            | SpecifierFlags::REGISTER
            | SpecifierFlags::AUTO_STORAGE
            | SpecifierFlags::COMPLEX;
        if self.recover(span, |_| check::forbid(flags - allowed, "the variable of a condition")).is_none() {
            declaration.declarators.iter().for_each(|it| self.bind_all(it, Found::Failed));
            return None;
        }
        Some(self.recover(span, |this| this.simple_declaration(declaration, span)).unwrap_or(Stmt::Failed))
    }

    /// Names the variable that a condition has just declared.
    fn condition_variable(&mut self, declaration: &hir::SimpleDeclaration) -> Outcome<Expr> {
        if decl::defines_type(&declaration.specifiers) {
            return Err(StatementProblem::ConditionDeclares { what: "define a type" }.into());
        }
        let name = declaration.declarators.first().and_then(|it| decl::declared_identifier(&it.declarator));
        match name.map(|name| self.lookup_local(name.text)) {
            Some(Found::Local(local, _)) if local.ty.is_array() => {
                Err(StatementProblem::ConditionDeclares { what: "declare an array" }.into())
            }
            Some(Found::Local(local, constant)) => {
                let name = self.local(local, constant, declaration.specifiers.span)?;
                Ok(self.written(name, local.site.span))
            }
            None => unsupported("a condition that declares no variable by name"),
            Some(_) => Err(Failure::silent()),
        }
    }

    /// [stmt.if]
    pub(super) fn if_statement(&mut self, statement: &hir::If) -> Stmt {
        let init = self.optional(statement.init.as_ref());
        let (then, otherwise) = (Some(&statement.then), statement.otherwise.as_ref());
        let (prepare, chosen) = match &statement.test {
            IfTest::Plain(condition) => {
                let (prepare, condition) = self.condition(condition, Self::contextually_bool);
                let (then, otherwise) = (Box::new(self.branch(then)), Box::new(self.branch(otherwise)));
                (prepare, condition.map_or(Stmt::Failed, |condition| Stmt::If { condition, then, otherwise }))
            }
            IfTest::Constexpr(condition) => self.constexpr_if(condition, then, otherwise),
            IfTest::Consteval { negated: false } => (Stmt::Empty, self.consteval_if(then, otherwise)),
            IfTest::Consteval { negated: true } => (Stmt::Empty, self.consteval_if(otherwise, then)),
        };
        Stmt::Block(Box::new([init, prepare, chosen]))
    }

    /// The declaration of the condition's variable, and the branch that is taken.
    fn constexpr_if(
        &mut self,
        condition: &Condition,
        then: Option<&hir::Stmt>,
        otherwise: Option<&hir::Stmt>,
    ) -> (Stmt, Stmt) {
        let what = "the start of a branch of a constexpr if";
        let (prepare, condition) = self.immediately(|this| this.condition(condition, Self::contextually_bool));
        let value = condition.filter(|it| !it.value_dependent).and_then(|it| {
            self.recover(it.span, |this| Ok(consteval::evaluate(this.db, &it, this.source)?.as_integer() != Some(0)))
        });
        let mut taken = Stmt::Failed;
        for (statement, when) in [(then, true), (otherwise, false)] {
            if value == Some(when) {
                taken = self.sealed_branch(statement, what);
            } else if !self.is_instantiating() {
                self.discarding(|this| this.sealed_branch(statement, what));
            }
        }
        (prepare, taken)
    }

    fn consteval_if(&mut self, when_constant: Option<&hir::Stmt>, when_running: Option<&hir::Stmt>) -> Stmt {
        let what = "the start of a branch of a consteval if";
        let then = Box::new(self.immediately(|this| this.sealed_branch(when_constant, what)));
        Stmt::IfConsteval { then, otherwise: Box::new(self.sealed_branch(when_running, what)) }
    }

    fn branch(&mut self, statement: Option<&hir::Stmt>) -> Stmt {
        statement.map_or(Stmt::Empty, |it| self.substatement(it))
    }

    /// A branch that no jump may enter.
    fn sealed_branch(&mut self, statement: Option<&hir::Stmt>, what: &'static str) -> Stmt {
        let Some(statement) = statement else { return Stmt::Empty };
        let barriers = self.state().jumps.barriers.len();
        self.add_barrier(statement.span.start, what);
        let checked = self.substatement(statement);
        self.state().jumps.barriers.truncate(barriers);
        checked
    }

    /// Runs `check` in an immediate function context.
    fn immediately<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.state().immediate, true);
        let result = check(self);
        self.state().immediate = outer;
        result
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

    /// [stmt.switch]
    pub(super) fn switch_statement(
        &mut self,
        init: Option<&hir::Stmt>,
        condition: &Condition,
        body: &hir::Stmt,
    ) -> Stmt {
        let init = self.optional(init);
        let (prepare, condition) = self.condition(condition, |this, expr| {
            let expr = this.contextually_converted(expr, "an integer or enumeration", Type::is_integral_or_enum)?;
            this.promoted(expr)
        });
        Stmt::Block(Box::new([init, prepare, self.switch_body(condition, body)]))
    }
}
