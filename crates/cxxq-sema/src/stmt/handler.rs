//! Try blocks and their handlers. [except.pre], [except.handle]

use super::StatementProblem;
use crate::decl::{self, Inventing};
use crate::init::{Init, Subject};
use crate::prelude::*;

impl Checker<'_> {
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
}
