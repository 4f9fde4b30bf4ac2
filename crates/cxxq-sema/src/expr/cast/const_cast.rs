//! `const_cast`, and what it is to cast away constness. [expr.const.cast]

use super::adjusted_to;
use crate::convert::{bit_field_width, next_level};
use crate::prelude::*;

/// Whether the types are the same but for their qualifiers at every level.
pub(super) fn differ_only_in_qualifiers(a: Type, b: Type) -> bool {
    match (a.kind(), b.kind()) {
        (TypeKind::Pointer(a), TypeKind::Pointer(b)) => differ_only_in_qualifiers(a, b),
        (TypeKind::MemberPointer { class: x, member: a }, TypeKind::MemberPointer { class: y, member: b }) => {
            x == y && differ_only_in_qualifiers(a, b)
        }
        (TypeKind::Array(a, x), TypeKind::Array(b, y)) => x == y && differ_only_in_qualifiers(a, b),
        _ => a.unqualified() == b.unqualified(),
    }
}

/// Whether a cast between pointers or references to these types casts away constness. Arrays are looked through,
/// as they share the qualifiers of their elements.
pub(super) fn casts_away_constness(from: Type, to: Type) -> bool {
    let (mut from, mut to, mut const_so_far) = (from, to, true);
    loop {
        if !to.cv().contains(from.cv()) || (to.cv() != from.cv() && !const_so_far) {
            return true;
        }
        const_so_far &= to.is_const();
        match (next_level(from.innermost_element()), next_level(to.innermost_element())) {
            (Some(a), Some(b)) => (from, to) = (a, b),
            _ => return false,
        }
    }
}

impl Checker<'_> {
    /// `None` if the rule does not apply.
    pub(super) fn const_cast(&mut self, to: Type, operand: &Expr) -> Outcome<Option<Expr>> {
        let value = if to.is_reference() {
            let referent = to.without_reference();
            let has_category =
                operand.is_lvalue() || (to.is_rvalue_reference() && (operand.is_glvalue() || operand.ty.is_class()));
            let applies = has_category && referent.is_object() && differ_only_in_qualifiers(operand.ty, referent);
            if !applies || bit_field_width(self.db, operand)?.is_some() {
                return Ok(None);
            }
            self.materialized(operand.clone())?
        } else {
            let is_to_data = next_level(to).is_some_and(|target| !target.is_function());
            if !is_to_data || !differ_only_in_qualifiers(operand.ty.decayed(), to) {
                return Ok(None);
            }
            self.operand_value(operand.clone())?
        };
        Ok(Some(adjusted_to(value, to)))
    }
}
