//! Type identification. [expr.typeid]

use super::{ExpressionProblem, OperatorProblem as Problem};
use crate::class::is_polymorphic;
use crate::diagnostics::Problem::Expression;
use crate::prelude::*;

impl Checker<'_> {
    pub(crate) fn typeid(&mut self, operand: &hir::TypeOrExpr, span: Span) -> Outcome<Expr> {
        if !self.db.dialect.rtti {
            return Err(Problem::NeedsRtti { what: "typeid" }.into());
        }
        let result = self.library_type(sym::TYPE_INFO, "<typeinfo>", span)?.qualified(Cv::CONST);
        let (ty, operand) = match operand {
            hir::TypeOrExpr::Type(ty) => (self.concrete_type_id("'typeid'", ty)?.without_reference(), None),
            hir::TypeOrExpr::Expr(operand) => self.typeid_operand(operand, span)?,
        };
        if ty.is_dependent() {
            return Ok(Expr::lvalue(ExprKind::Dependent, result, span));
        }
        if ty.is_class() {
            self.require_complete(ty, span)?;
        }
        Ok(Expr::lvalue(ExprKind::Typeid { ty: ty.unqualified(), operand }, result, span))
    }

    /// The operand's type, and the operand if it is evaluated. Only its type tells which, so a glvalue of a
    /// polymorphic class is checked a second time.
    fn typeid_operand(&mut self, operand: &hir::Expr, span: Span) -> Outcome<(Type, Option<Expr>)> {
        let before = (self.report.diagnostics.len(), self.report.expressions.len());
        let unevaluated = self.unevaluated_operand(operand);
        match &unevaluated {
            Ok(expr) if !self.has_dynamic_type(expr, span)? => return Ok((expr.ty, None)),
            // Before C++20 a lambda is refused only if the operand does turn out to be unevaluated.
            Err(failure) if !matches!(failure.problem, Expression(ExpressionProblem::LambdaPlace { .. })) => {
                return Err(failure.clone());
            }
            _ => {}
        }
        self.report.diagnostics.truncate(before.0);
        self.report.expressions.truncate(before.1);
        let expr = self.expr(operand)?;
        match unevaluated {
            Err(failure) if !expr.is_type_dependent() && !self.has_dynamic_type(&expr, span)? => Err(failure),
            _ => Ok((expr.ty, Some(expr))),
        }
    }

    /// Whether it is a glvalue of a polymorphic class.
    fn has_dynamic_type(&mut self, expr: &Expr, span: Span) -> Outcome<bool> {
        Ok(match expr.ty.class() {
            Some(class) if expr.is_glvalue() && !class.is_dependent() => {
                self.is_complete(expr.ty, span)? && is_polymorphic(self.db, class)?
            }
            _ => false,
        })
    }
}
