//! `sizeof` and `alignof`. [expr.sizeof], [expr.alignof]

use super::OperatorProblem as Problem;
use crate::class::{self, extent_of};
use crate::convert::bit_field_width;
use crate::decl;
use crate::prelude::*;

/// The operand of `sizeof` or `alignof`, once it is known not to be dependent.
struct Measured {
    /// Not a reference.
    ty: Type,
    expr: Option<Expr>,
}

fn has_variable_bound(ty: Type) -> bool {
    matches!(ty.kind(), TypeKind::Array(element, bound) if bound == Bound::Variable || has_variable_bound(element))
}

/// What its declaration asks for, itself or through an alias.
fn variable_alignment(db: &Db, variable: Variable) -> Outcome<Option<u64>> {
    match decl::variable_info(db, variable)?.align {
        None => crate::template::chosen_variable(db, variable)
            .and_then(|chosen| decl::alignment_from_alias(db, chosen.decl, chosen.args)),
        requested => Ok(requested),
    }
}

impl Checker<'_> {
    pub(crate) fn sizeof(&mut self, operand: &hir::TypeOrExpr, span: Span) -> Outcome<Expr> {
        let size_type = self.db.size_type();
        let Some(Measured { ty, .. }) = self.measured("'sizeof'", operand)? else {
            return Ok(Expr::prvalue(ExprKind::Dependent, size_type, span));
        };
        if !self.has_extent("'sizeof'", ty, span)? {
            return Ok(Expr::integer(1, size_type, span));
        }
        if has_variable_bound(ty) {
            return Ok(Expr::prvalue(ExprKind::Runtime([].into()), size_type, span));
        }
        Ok(Expr::integer(extent_of(self.db, ty)?.size.into(), size_type, span))
    }

    /// With GNU's operand, an expression, it is the alignment that the variable or member was declared with.
    pub(crate) fn alignof(&mut self, operand: &hir::TypeOrExpr, preferred: bool, span: Span) -> Outcome<Expr> {
        let size_type = self.db.size_type();
        let Some(Measured { ty, expr }) = self.measured("'alignof'", operand)? else {
            return Ok(Expr::prvalue(ExprKind::Dependent, size_type, span));
        };
        if expr.is_some() && !preferred {
            self.silent_extension("'alignof' of an expression", span)?;
        }
        let ty = ty.innermost_element();
        if !self.has_extent("'alignof'", ty, span)? {
            return Ok(Expr::integer(1, size_type, span));
        }
        let extent = extent_of(self.db, ty)?;
        let is_underaligned_scalar = extent.size == 8 && (ty.is_arithmetic() || ty.is_enum());
        let natural = if preferred && is_underaligned_scalar { 8 } else { extent.align };
        let align = match (operand, expr.as_ref().map(|expr| &expr.without_parens().kind)) {
            (hir::TypeOrExpr::Type(written), _) => self.operand_alignment_from_alias(written)?.unwrap_or(natural),
            (_, Some(&ExprKind::Variable(variable))) => variable_alignment(self.db, variable)?.unwrap_or(natural),
            (_, Some(&(ExprKind::Field { field, .. } | ExprKind::BareField(field)))) => {
                let attributes = decl::field_info(self.db, field)?.attributes;
                let is_packed = attributes.packed || class::class_attributes(self.db, field.class)?.packed;
                let of_type = if is_packed { 1 } else { class::member_extent(self.db, field, ty)?.align };
                attributes.align.unwrap_or(1).max(of_type)
            }
            _ => natural,
        };
        Ok(Expr::integer(align.into(), size_type, span))
    }

    /// `None` if the operand is dependent.
    fn measured(&mut self, what: &'static str, operand: &hir::TypeOrExpr) -> Outcome<Option<Measured>> {
        match operand {
            hir::TypeOrExpr::Type(ty) => {
                let ty = self.concrete_type_id(what, ty)?.without_reference();
                Ok((!ty.is_dependent()).then_some(Measured { ty, expr: None }))
            }
            hir::TypeOrExpr::Expr(operand) => {
                let expr = self.unevaluated_operand(operand)?;
                if expr.value_dependent {
                    return Ok(None);
                }
                if expr.is_glvalue() && bit_field_width(self.db, &expr)?.is_some() {
                    return Err(Problem::BitFieldOperand { what }.into());
                }
                Ok(Some(Measured { ty: expr.ty, expr: Some(expr) }))
            }
        }
    }

    /// False for `void` and functions, to which GCC gives one byte. A template gets no such leniency, as libraries
    /// use `sizeof` to insist on a complete type.
    fn has_extent(&mut self, what: &'static str, ty: Type, span: Span) -> Outcome<bool> {
        if ty.is_object() {
            return self.require_complete(ty, span).map(|()| true);
        }
        let problem = Problem::NoExtent { what, ty };
        if self.is_instantiating() {
            Err(problem.into())
        } else {
            self.extension_unless_substituting(problem, span).map(|()| false)
        }
    }

    /// A type-id that is the operand of `what`, and so has nothing to deduce a placeholder from.
    pub(super) fn concrete_type_id(&mut self, what: &'static str, ty: &hir::TypeId) -> Outcome<Type> {
        let ty = self.plain_type_id(ty, what)?;
        if ty.is_qualified_function() {
            return Err(Problem::InvalidTypeOperand { what, ty }.into());
        }
        Ok(ty)
    }

    /// Checks an operand that the checked form will not hold. [expr.context]
    pub(super) fn unevaluated_operand(&mut self, operand: &hir::Expr) -> Outcome<Expr> {
        self.unevaluated(|this| this.expr(operand).and_then(|expr| this.resolved(expr)))
    }
}
