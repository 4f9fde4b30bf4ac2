//! `reinterpret_cast`. [expr.reinterpret.cast]

use super::const_cast::casts_away_constness;
use super::{CastProblem as Problem, Converted, converted_to};
use crate::class::extent_of;
use crate::convert::bit_field_width;
use crate::expr::OperatorProblem;
use crate::expr::operator::is_vector;
use crate::prelude::*;

impl Checker<'_> {
    /// `None` if the rule does not apply. Casts between pointers to functions and to objects are supported.
    pub(super) fn reinterpret_cast(&mut self, to: Type, operand: &Expr) -> Outcome<Option<Converted>> {
        let reinterpreted = |operand, casts_away_constness| {
            let expr = converted_to(operand, Conversion::Reinterpret, to);
            Ok(Some(Converted { expr, casts_away_constness, inaccessible: None }))
        };
        if to.is_reference() {
            let object = self.resolved(operand.clone())?;
            if object.is_prvalue() {
                return Ok(None);
            }
            if bit_field_width(self.db, &object)?.is_some() {
                return Err(OperatorProblem::BitFieldOperand { what: "a cast to a reference of another type" }.into());
            }
            let drops = casts_away_constness(object.ty, to.without_reference());
            return reinterpreted(object, drops);
        }
        if operand.ty.is_void() {
            return Ok(None);
        }
        let value = self.operand_value(operand.clone())?;
        let from = value.ty;
        match (from.kind(), to.kind()) {
            (TypeKind::Pointer(source), TypeKind::Pointer(target)) => {
                reinterpreted(value, casts_away_constness(source, target))
            }
            (TypeKind::MemberPointer { member: source, .. }, TypeKind::MemberPointer { member: target, .. })
                if source.is_function() == target.is_function() =>
            {
                reinterpreted(value, casts_away_constness(source, target))
            }
            _ if (from.is_pointer() || from.is_nullptr()) && to.is_integral() => {
                if extent_of(self.db, to)?.size < self.db.target.pointer_size.into() {
                    return Err(Problem::PointerTruncated { from, to }.into());
                }
                reinterpreted(value, false)
            }
            _ if from.is_integral_or_enum() && (to.is_pointer() || from == to.unqualified()) => {
                reinterpreted(value, false)
            }
            _ if is_vector(from) || is_vector(to) => self.vector_cast(to, value),
            _ => Ok(None),
        }
    }

    /// Between a GNU vector and another vector or an integer of the same size.
    pub(super) fn vector_cast(&mut self, to: Type, value: Expr) -> Outcome<Option<Converted>> {
        let is_bits = |ty: Type| is_vector(ty) || ty.is_integral_or_enum();
        let applies =
            is_bits(value.ty) && is_bits(to) && extent_of(self.db, value.ty)?.size == extent_of(self.db, to)?.size;
        Ok(applies.then(|| Converted::plain(converted_to(value, Conversion::BitCast, to))))
    }
}
