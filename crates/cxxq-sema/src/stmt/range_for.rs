//! The range-based `for` statement, as the loop that it stands for. [stmt.ranged]

use cxxq_syntax::hir::{ArithmeticOperator, BinaryOperator, ComparisonOperator, UnaryOperator};

use super::StatementProblem;
use crate::init::{Init, Subject};
use crate::lookup;
use crate::prelude::*;

struct Iteration {
    condition: Expr,
    step: Expr,
    element: Expr,
}

impl Checker<'_> {
    pub(super) fn range_for(&mut self, syntax: &hir::RangeFor) -> Stmt {
        let (mut statements, mut inner) = (vec![self.optional(syntax.init.as_ref())], Vec::new());
        let (specifiers, span) = (&syntax.declaration.specifiers, syntax.range.span);
        let iteration = self.recover(span, |this| this.iteration(&syntax.range, &mut statements));
        self.add_barrier(syntax.colon, "the start of a range-based for");
        if specifiers.flags.intersects(
            SpecifierFlags::STATIC | SpecifierFlags::EXTERN | SpecifierFlags::THREAD_LOCAL | SpecifierFlags::TYPEDEF,
        ) {
            self.complain(StatementProblem::LoopVariableStorage {}, specifiers.span);
        }
        if crate::decl::defines_type(specifiers) {
            self.complain(StatementProblem::ConditionDeclares { what: "define a type" }, specifiers.span);
        }
        for declarator in &syntax.declaration.declarators {
            let place = super::local::names_of(declarator).next().map_or(span, |name| name.at.into());
            self.recover(place, |this| {
                let base = this
                    .specifiers_type(specifiers)
                    .inspect_err(|_| this.bind_all(declarator, lookup::Found::Failed))?;
                let element = iteration.as_ref().map(|it| Init::Copy(it.element.clone())).ok_or_else(Failure::silent);
                this.local_variable(base, specifiers, declarator, |_| element, &mut inner)
            });
        }
        inner.push(*self.loop_body(&syntax.body));
        let Some(Iteration { condition, step, .. }) = iteration else { return Stmt::Failed };
        statements.push(Stmt::Loop {
            prepare: Box::new(Stmt::Empty),
            condition: Some(condition),
            body: Box::new(Stmt::Block(inner.into())),
            step: Some(step),
        });
        Stmt::Block(statements.into())
    }

    /// Declares one of the loop's own variables, and names it.
    fn hidden_variable(
        &mut self,
        declared: Type,
        value: Expr,
        element: u32,
        statements: &mut Vec<Stmt>,
    ) -> Outcome<Expr> {
        let (span, init) = (value.span, Init::Copy(value));
        let ty = self.deduce_placeholder(declared, &init, span)?;
        let (local, initializer) = (
            self.new_local(None, ty, span, element, SpecifierFlags::empty())?,
            self.initialize(ty, init, Subject::Variable, span)?,
        );
        statements.push(Stmt::Declare { local, initializer: self.full_expression(initializer)? });
        self.local(local, None, span)
    }

    fn iteration(&mut self, range: &hir::Expr, statements: &mut Vec<Stmt>) -> Outcome<Iteration> {
        let (span, auto) = (range.span, Type::auto());
        let range = self.expr(range)?;
        if range.is_type_dependent() {
            return Ok(Iteration {
                condition: Expr::dependent(span),
                step: Expr::dependent(span),
                element: Expr::dependent(span),
            });
        }
        let range = self.hidden_variable(auto.rvalue_reference(), range, 0, statements)?;
        self.require_complete(range.ty, span)?;
        let (first, last) = self.range_ends(range, span)?;
        let (begin, end) =
            (self.hidden_variable(auto, first, 1, statements)?, self.hidden_variable(auto, last, 2, statements)?);
        let differs =
            self.binary(BinaryOperator::Comparison(ComparisonOperator::NotEqual), begin.clone(), end, span)?;
        let step = self.unary(UnaryOperator::PreIncrement, begin.clone(), span)?;
        let element = self.unary(UnaryOperator::Indirection, begin, span)?;
        let element = if self.env.dependent { element.modified(|it| it.value_dependent = true) } else { element };
        Ok(Iteration { condition: self.contextually_bool(differs)?, step: self.discarded(step)?, element })
    }

    fn range_ends(&mut self, range: Expr, span: Span) -> Outcome<(Expr, Expr)> {
        let (db, ty) = (self.db, range.ty);
        if let TypeKind::Array(_, bound) = ty.kind() {
            let length = match bound {
                Bound::Known(length) => Expr::integer(length.into(), db.ptrdiff_type(), span),
                _ => Expr::prvalue(ExprKind::Runtime(Box::new([])), db.ptrdiff_type(), span),
            };
            return Ok((
                range.clone(),
                self.binary(BinaryOperator::Arithmetic(ArithmeticOperator::Add), range, length, span)?,
            ));
        }
        let has_member = |name| {
            ty.class()
                .map_or(Ok(false), |class| lookup::member(db, class, Name::Identifier(name)).map(|it| it.is_some()))
        };
        let has_members = has_member(sym::BEGIN)? && has_member(sym::END)?;
        let mut end = |name: Symbol| {
            if has_members {
                return self.call_member(range.clone(), name.as_str(), Vec::new(), span);
            }
            let (name, arguments) = (Name::Identifier(name), vec![range.clone()]);
            match self.with_argument_dependent(List::EMPTY, name, &arguments)? {
                functions if functions.is_empty() => Err(StatementProblem::NotARange { ty }.into()),
                functions => self.call_overloads(&Overloads::new(name, functions, span.start), arguments, span),
            }
        };
        Ok((end(sym::BEGIN)?, end(sym::END)?))
    }
}
