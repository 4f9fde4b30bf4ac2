//! The `return` statement, and the return type that is deduced from it. [stmt.return], [dcl.spec.auto.general]

use super::StatementProblem;
use super::body::defined;
use crate::decl::{self, DeclarationProblem};
use crate::init::Init;
use crate::lookup::Found;
use crate::prelude::*;
use crate::query::{Progress, advance, progress};

impl<'db> Checker<'db> {
    pub(super) fn return_statement(&mut self, operand: Option<&hir::Expr>, span: Span) -> Outcome<Stmt> {
        self.state().first_return.get_or_insert(span);
        let value = operand.map(|it| self.expr(it)).transpose();
        let (function, declared) = (self.state().function, self.state().declared_result);
        let result =
            if declared.has_placeholder() { self.deduce_result(declared, value.clone(), span)? } else { declared };
        if function.name() == Name::Constructor && self.state().in_function_handler {
            return Err(StatementProblem::ReturnInConstructorHandler {}.into());
        }
        let is_special = matches!(function.name(), Name::Constructor | Name::Destructor);
        let value = match value? {
            Some(_) if is_special => return Err(StatementProblem::ReturnWithValue {}.into()),
            _ if result.is_dependent() => return Ok(Stmt::Return(None)),
            None if result.is_void() => return Ok(Stmt::Return(None)),
            None => return Err(StatementProblem::ReturnWithoutValue { ty: result }.into()),
            Some(value) if value.is_type_dependent() => value,
            Some(value) if result.is_void() && !value.ty.is_void() => {
                return Err(StatementProblem::ReturnWithValue {}.into());
            }
            Some(value) if result.is_void() => value,
            Some(value) if self.is_moved_by_return(&value) => {
                self.at(value.span, |this| this.convert_moving(value, result))?
            }
            Some(value) => self.at(value.span, |this| this.convert(value, result))?,
        };
        Ok(Stmt::Return(Some(self.full_expression(value)?)))
    }

    /// [dcl.spec.auto.general]
    fn deduce_result(&mut self, declared: Type, value: Outcome<Option<Expr>>, span: Span) -> Outcome<Type> {
        if self.env.dependent || self.is_discarding() {
            return value.map(|_| Type::DEPENDENT);
        }
        let specifiers = decl::function_syntax(self.db, self.state().function)?.result_specifiers();
        let deduced = self.at(span, |this| {
            let value = match value? {
                None => Expr::prvalue(ExprKind::Hole, Type::VOID, span),
                Some(list) if list.ty == Type::BRACED_LIST => return Err(StatementProblem::ReturnList {}.into()),
                Some(value)
                    if this.since(Edition::Cxx23)
                        && matches!(value.kind, ExprKind::Paren(_))
                        && this.is_moved_by_return(&value) =>
                {
                    value.modified(|it| it.category = Category::Xvalue)
                }
                Some(value) => value,
            };
            Ok(this.deduce_with_constraint(declared, &Init::Copy(value), specifiers, span)?.0)
        });
        match (self.state().deduced_result.get_or_insert_with(|| deduced.clone()).clone(), deduced?) {
            (Ok(first), second) if first != second => {
                Err(DeclarationProblem::InconsistentAuto { first, second }.into())
            }
            (_, ty) => {
                advance(self.db, |it| {
                    if let Progress::ReturnType(_, so_far) = it {
                        *so_far = Some(ty)
                    }
                });
                Ok(ty)
            }
        }
    }

    /// Whether `expr` names an implicitly movable entity, which `return` and `co_return` may move from.
    /// [expr.prim.id.unqual]
    pub(crate) fn is_moved_by_return(&self, expr: &Expr) -> bool {
        self.implicitly_movable(expr).is_some()
    }

    /// `throw` may move only from one that the innermost try block declares, which no handler of it can see.
    pub(crate) fn is_moved_by_throw(&self, expr: &Expr) -> bool {
        self.implicitly_movable(expr).zip(self.body.as_ref()).is_some_and(|(local, body)| {
            self.locals[body.try_start..]
                .iter()
                .any(|it| matches!(it.meaning, Found::Local(named, _) if named == local))
        })
    }

    fn implicitly_movable(&self, expr: &Expr) -> Option<Local> {
        let ExprKind::Local { local, .. } = expr.without_parens().kind else { return None };
        let is_referent = local.ty.is_rvalue_reference() && self.since(Edition::Cxx20);
        let object = if is_referent { local.ty.without_reference() } else { local.ty };
        // A library may use rvalue references in C++98, as an extension.
        let is_movable = (self.since(Edition::Cxx11) || !self.in_user_code())
            && matches!(local.storage, Storage::Automatic | Storage::Parameter)
            && local.owner == Some(self.body.as_ref()?.function)
            && object.is_object()
            && !object.is_volatile();
        is_movable.then_some(local)
    }
}

/// With any placeholder deduced.
pub(crate) fn return_type(db: &Db, function: Function) -> Outcome<Type> {
    let declared = decl::signature(db, function)?.ty.result;
    if !declared.has_placeholder() {
        return Ok(declared);
    }
    let function = if let FunctionOrigin::LambdaInvoker(_) = function.origin {
        decl::call_operator_of(function)
    } else {
        function
    };
    let so_far = progress(db, |it| match *it {
        Progress::ReturnType(unfinished, ty)
            if unfinished.name() == function.name() && decl::same_function(db, unfinished, function) == Ok(true) =>
        {
            Some(ty)
        }
        _ => None,
    });
    match so_far {
        Some(ty) => ty.ok_or_else(|| StatementProblem::ReturnUndeduced { function }.into()),
        None => deduced_return_type(db, function).clone(),
    }
}

query!(fn deduced_return_type(function: Function) -> Outcome<Type> = |db, function| {
    let (need, checked) = defined(db, function)?.ok_or(StatementProblem::ReturnUndeduced { function })?;
    checked.required(need)?.result.clone().map_err(|failure| failure.hardened().within(need))
});
