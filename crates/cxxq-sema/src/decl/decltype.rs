//! The type that `decltype` gives. [dcl.type.decltype]

use cxxq_syntax::hir::SegmentName;

use crate::lookup::Found;
use crate::prelude::*;

impl Checker<'_> {
    /// [dcl.type.decltype]
    pub(crate) fn decltype(&mut self, operand: &hir::Expr) -> Outcome<Type> {
        let outer = self.decltype_operand.replace(top_operand(operand).span);
        let expr = self.unevaluated(|this| {
            let expr = this.expr(operand)?;
            this.at(operand.span, |this| this.resolved(expr))
        });
        self.decltype_operand = outer;
        let expr = expr?;
        match expr.kind {
            ExprKind::Local { local, .. } => Ok(local.ty),
            _ if expr.value_dependent => self.opaque_type(operand.span),
            ExprKind::Constant(_) if let hir::ExprKind::Name(path) = &operand.kind => {
                Ok(self.parameter_type(path).unwrap_or(expr.ty))
            }
            _ => declared_type_of(self.db, &expr),
        }
    }

    /// The declared type of the non-type template parameter that `path` names.
    fn parameter_type(&self, path: &hir::Path) -> Option<Type> {
        let SegmentName::Identifier(name) = path.last.name else { return None };
        match self.lookup_local(name) {
            _ if !path.qualifier.is_empty() => None,
            Found::Argument(TemplateArg::Value(ty, _)) => Some(ty),
            Found::Element { current, .. } if let TemplateArg::Value(ty, _) = *current => Some(ty),
            _ => None,
        }
    }
}

/// The operand of `decltype` within any parentheses and to the right of any commas.
fn top_operand(operand: &hir::Expr) -> &hir::Expr {
    match &operand.kind {
        hir::ExprKind::Paren(inner)
        | hir::ExprKind::Binary { operator: hir::BinaryOperator::Comma, right: inner, .. } => top_operand(inner),
        _ => operand,
    }
}

/// What `decltype` gives for a checked expression.
pub(crate) fn declared_type_of(db: &Db, expr: &Expr) -> Outcome<Type> {
    Ok(match &expr.kind {
        ExprKind::Local { local, .. } => local.ty,
        ExprKind::Variable(variable) => super::variable_info(db, *variable)?.ty,
        ExprKind::Field { field, .. } | ExprKind::BareField(field) => super::field_info(db, *field)?.ty,
        ExprKind::StaticMember { member, .. } => declared_type_of(db, member)?,
        ExprKind::Binding { declared, .. } => *declared,
        ExprKind::Function(_) => expr.ty,
        _ => expr.reference_type(),
    })
}
