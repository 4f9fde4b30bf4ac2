//! Type identification. [expr.typeid]

use super::OperatorProblem as Problem;
use crate::class::is_polymorphic;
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
        let expr = self.unevaluated_operand(operand)?;
        let is_evaluated = match expr.ty.class() {
            Some(class) if expr.is_glvalue() && !class.is_dependent() => {
                self.is_complete(expr.ty, span)? && is_polymorphic(self.db, class)?
            }
            _ => false,
        };
        if !is_evaluated {
            return Ok((expr.ty, None));
        }
        self.report.diagnostics.truncate(before.0);
        self.report.expressions.truncate(before.1);
        Ok((expr.ty, Some(self.expr(operand)?)))
    }
}
