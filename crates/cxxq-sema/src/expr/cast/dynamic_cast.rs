//! `dynamic_cast`. [expr.dynamic.cast]

use super::static_cast::drops_qualifiers;
use super::{CastProblem as Problem, Converted, adjusted_to, converted_to};
use crate::class::is_polymorphic;
use crate::expr::OperatorProblem;
use crate::prelude::*;

impl Checker<'_> {
    /// `None` if the operand or the target has the wrong form.
    pub(super) fn dynamic_cast(&mut self, to: Type, operand: &Expr, span: Span) -> Outcome<Option<Converted>> {
        let (operand, source, target) = match to.kind() {
            TypeKind::Pointer(target) if !operand.ty.is_void() => {
                let pointer = self.operand_value(operand.clone())?;
                let Some(source) = pointer.ty.pointee() else { return Ok(None) };
                (pointer, source, target)
            }
            TypeKind::LvalueReference(target) if operand.is_lvalue() => (operand.clone(), operand.ty, target),
            TypeKind::RvalueReference(target) if operand.ty.is_class() => {
                (self.materialized(operand.clone())?, operand.ty, target)
            }
            _ => return Ok(None),
        };
        let Some(from) = source.class().filter(|_| target.is_class() || target.is_void()) else { return Ok(None) };
        self.require_complete(source, span)?;
        let casts_away_constness = drops_qualifiers(&operand, to);
        if let Some(class) = target.class() {
            self.require_complete(target, span)?;
            if class == from {
                return Ok(Some(Converted {
                    expr: adjusted_to(operand, to),
                    casts_away_constness,
                    inaccessible: None,
                }));
            }
            if self.derives_here(from, class, span)? {
                return self.upcast(operand, from, class, to).map(Some);
            }
            if !self.db.dialect.rtti {
                return Err(OperatorProblem::NeedsRtti { what: "dynamic_cast" }.into());
            }
        }
        if !is_polymorphic(self.db, from)? {
            return Err(Problem::NotPolymorphic { class: from }.into());
        }
        Ok(Some(Converted {
            expr: converted_to(operand, Conversion::Dynamic, to),
            casts_away_constness,
            inaccessible: None,
        }))
    }
}
