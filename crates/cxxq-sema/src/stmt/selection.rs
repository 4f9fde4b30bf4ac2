//! `if` in its three forms, and the conditions that `switch` and the loops share with it. [stmt.pre], [stmt.if]

use cxxq_syntax::hir::{Condition, IfTest};

use super::StatementProblem;
use crate::consteval;
use crate::decl;
use crate::prelude::*;

impl Checker<'_> {
    /// The declaration of its variable, if it has one, and its value; `None` after an error. [stmt.pre]
    pub(super) fn condition(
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
    pub(super) fn if_statement(&mut self, statement: &hir::If, span: Span) -> Stmt {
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
}
