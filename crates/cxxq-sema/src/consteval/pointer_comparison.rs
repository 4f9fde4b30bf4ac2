//! Compares pointers, and refuses where the result is unspecified. [expr.eq], [expr.rel]

use std::cmp::Ordering;

use super::ConstantProblem as Reason;
use super::constant::{Referent, Step};
use super::machine::{Eval, Machine};
use super::value::{Pointer, Value};
use crate::class;
use crate::prelude::*;

impl Machine<'_> {
    pub fn pointers_equal(&mut self, left: Pointer, right: Pointer) -> Eval<bool> {
        if left.shares_object(right) {
            return Ok(left.offset == right.offset && left.node == right.node
                || left.node != right.node && self.byte_offset(left)?.0 == self.byte_offset(right)?.0);
        }
        let what = match (self.referent(left), self.referent(right)) {
            (Some(Referent::Unknown(..)), _) | (_, Some(Referent::Unknown(..))) => {
                "comparing the address of an unknown object"
            }
            (Some(Referent::String { units: a, .. }), Some(Referent::String { units: b, .. }))
                if may_overlap((a, left.index), (b, right.index)) =>
            {
                "comparing the addresses of string literals that may overlap"
            }
            _ if self.may_adjoin(left, right)? || self.may_adjoin(right, left)? => {
                "comparing a pointer past one object with a pointer to another"
            }
            _ => return Ok(false),
        };
        self.refuse(Reason::Unspecified { what })
    }

    /// Whether `end` is past a complete object and `start` at the beginning of one.
    fn may_adjoin(&mut self, end: Pointer, start: Pointer) -> Eval<bool> {
        if end.index < self.node(end.node).length || self.byte_offset(start)?.0 != 0 {
            return Ok(false);
        }
        let (bytes, complete) = self.byte_offset(end)?;
        Ok(bytes == self.ask(class::extent_of(self.db, complete))?.size)
    }

    pub fn order_pointers(&mut self, left: Value, right: Value) -> Eval<Ordering> {
        let what = match (left, right) {
            (Value::Null, Value::Null) => return Ok(Ordering::Equal),
            (Value::Pointer(left), Value::Pointer(right)) if left.shares_object(right) => {
                if left.node == right.node {
                    return Ok(left.offset.cmp(&right.offset));
                }
                match self.unordered_subobjects(left, right)? {
                    Some(what) => what,
                    None => return Ok(self.byte_offset(left)?.0.cmp(&self.byte_offset(right)?.0)),
                }
            }
            _ => "ordering pointers to unrelated objects",
        };
        self.refuse(Reason::Unspecified { what })
    }

    /// Why the language gives two subobjects of one object no order.
    fn unordered_subobjects(&mut self, left: Pointer, right: Pointer) -> Eval<Option<&'static str>> {
        let access = |field: Field| field.decl().map(|decl| decl.access);
        Ok(match self.path(left)?.into_iter().zip(self.path(right)?).find(|(a, b)| a != b) {
            Some((Step::Base(_), _) | (_, Step::Base(_))) => Some("ordering a base against another subobject"),
            Some((Step::Field(a), Step::Field(b)))
                if access(a) != access(b) && !self.db.since(Edition::Cxx23) && !self.shape(a.class)?.is_union =>
            {
                Some("ordering members of different access")
            }
            _ => None,
        })
    }
}

/// Whether two literals could share storage with those two elements at one address. [lex.string]
fn may_overlap((a, at_a): (List<u32>, u32), (b, at_b): (List<u32>, u32)) -> bool {
    let shared = at_a.min(at_b);
    let from = |units: List<u32>, at: u32| units.into_iter().chain([0]).skip((at - shared) as usize);
    from(a, at_a).zip(from(b, at_b)).all(|(a, b)| a == b)
}
