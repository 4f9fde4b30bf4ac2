//! Try blocks and their handlers. [except.pre], [except.handle]

use super::StatementProblem;
use crate::decl::{self, Inventing};
use crate::init::{Init, Subject};
use crate::lookup::{Filter, Found};
use crate::prelude::*;

/// What a sequence of handlers follows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tried {
    Block,
    FunctionBody,
}

impl Checker<'_> {
    /// [except.pre]
    pub(super) fn try_block(&mut self, block: &hir::Block, handlers: &[hir::Handler], span: Span) -> Stmt {
        let start = self.locals.len();
        let outer = std::mem::replace(&mut self.state().try_start, start);
        let block = Box::new(self.in_block(|this| {
            this.add_barrier(span.start, "the start of a try block");
            this.statements(&block.statements)
        }));
        self.state().try_start = outer;
        Stmt::Try { block, handlers: self.handlers(handlers, Tried::Block) }
    }

    /// [except.handle]
    pub(super) fn handlers(&mut self, handlers: &[hir::Handler], tried: Tried) -> Box<[Stmt]> {
        let outer = std::mem::replace(&mut self.state().in_handler, true);
        let check = |(index, handler): (usize, &hir::Handler)| {
            if handler.parameter.is_none() && index + 1 < handlers.len() {
                self.complain(StatementProblem::CatchAllFirst {}, handler.block.span.start);
            }
            self.in_block(|this| this.handler(handler, tried))
        };
        let checked = handlers.iter().enumerate().map(check).collect();
        self.state().in_handler = outer;
        checked
    }

    fn handler(&mut self, handler: &hir::Handler, tried: Tried) -> Stmt {
        // That of a function-try-block cannot declare the names of the parameters again. [basic.scope.block]
        if tried == Tried::FunctionBody {
            self.state().scope_start = 0;
        }
        self.add_barrier(handler.block.span.start, "the start of a handler");
        if let Some(parameter) = &handler.parameter
            && self.recover(parameter.span, |this| this.exception_declaration(parameter)).is_none()
            && let Some(name) = decl::declared_identifier(&parameter.declarator)
        {
            self.bind(name.text, Found::Failed);
        }
        self.statements(&handler.block.statements)
    }

    fn exception_declaration(&mut self, parameter: &hir::Parameter) -> Outcome<()> {
        if let Some(name) = decl::declared_identifier(&parameter.declarator).map(|it| Name::Identifier(it.text))
            && self.innermost_scope_meaning(name, Filter::Ordinary).is_some()
        {
            self.complain(decl::DeclarationProblem::Redeclaration { name }, parameter.span);
        }
        let allowed = SpecifierFlags::REGISTER | SpecifierFlags::AUTO_STORAGE;
        crate::check::forbid(parameter.specifiers.flags - allowed, "the parameter of a handler")?;
        if parameter.default.is_some() {
            return Err(crate::check::FormProblem::MisplacedDefault { place: "a handler" }.into());
        }
        let declared = self.declare_parameter_list(std::slice::from_ref(parameter), Inventing::No)?;
        let ty = declared.types.first().copied().unwrap_or(Type::VOID);
        if ty.is_rvalue_reference() || ty.is_void() {
            return Err(StatementProblem::CatchType { ty }.into());
        }
        let caught = ty.pointee().unwrap_or(ty.without_reference());
        if caught.is_class() {
            self.require_complete(caught, parameter.span)?;
        }
        if ty.is_class() {
            let exception = Expr::lvalue(ExprKind::Hole, ty, parameter.span);
            self.initialize(ty, Init::Copy(exception), Subject::Variable, parameter.span)?;
        }
        Ok(())
    }
}
