//! Moves pointers among subobjects, and compares them. [expr.add], [expr.eq], [expr.rel]

use std::cmp::Ordering;

use super::ConstantProblem as Reason;
use super::constant::{Referent, Step};
use super::machine::{Eval, Machine};
use super::memory::{Origin, Pointer, Value};
use super::shape::NodeId;
use crate::class;
use crate::prelude::*;

impl Machine<'_> {
    /// The direct subobject `node` of `object`; for an array, its first element.
    #[inline]
    pub fn child(&self, object: Pointer, node: NodeId) -> Pointer {
        Pointer { node, offset: object.offset.saturating_add(self.node(node).offset), index: 0, ..object }
    }

    /// `None` if the object has no such direct base or member.
    #[inline]
    pub fn find_child(&mut self, object: Pointer, step: Step) -> Eval<Option<Pointer>> {
        if object.index >= self.node(object.node).length {
            return self.refuse(Reason::PastTheEnd {});
        }
        let found = self.children(object.node)?.find(|&node| self.node(node).step() == Some(step));
        Ok(found.map(|node| self.child(object, node)))
    }

    #[inline]
    pub fn subobject(&mut self, object: Pointer, step: Step) -> Eval<Pointer> {
        let (wanted, index) = if let Step::Element(index) = step { (Step::Element(0), index) } else { (step, 0) };
        match self.find_child(object, wanted)? {
            Some(child) if index == 0 => Ok(child),
            Some(first) => self.advance(first, index.into()),
            None => self.forbid("reaching a subobject through an object of another type"),
        }
    }

    /// The member, or what it refers to if it is a reference.
    #[inline]
    pub fn member(&mut self, object: Pointer, field: Field) -> Eval<Pointer> {
        let member = self.subobject(object, Step::Field(field))?;
        if !self.node(member.node).ty.is_reference() {
            return Ok(member);
        }
        let referent = self.read(member)?;
        self.as_pointer(referent)
    }

    /// The elements of an array, a vector or a complex number.
    pub fn elements(&mut self, array: Pointer) -> Eval<impl DoubleEndedIterator<Item = Pointer> + use<>> {
        let first = self.subobject(array, Step::Element(0))?;
        let (length, stride) = (self.node(first.node).length, self.cells_of(first.node)?);
        let length = if length == u32::MAX { 0 } else { length };
        Ok((0..length).map(move |index| Pointer {
            offset: first.offset.saturating_add(index.saturating_mul(stride)),
            index,
            ..first
        }))
    }

    /// `pointer + count`.
    #[inline]
    pub fn advance(&mut self, pointer: Pointer, count: i128) -> Eval<Pointer> {
        let (length, index) = (self.node(pointer.node).length, count.saturating_add(pointer.index.into()));
        if !(0..=length.into()).contains(&index) {
            return self.refuse(Reason::OutOfBounds { index, length });
        } else if count == 0 {
            return Ok(pointer);
        }
        let distance = (count as i64).saturating_mul(self.cells_of(pointer.node)?.into());
        match u32::try_from(distance.saturating_add(pointer.offset.into())) {
            Ok(offset) => Ok(Pointer { offset, index: index as u32, ..pointer }),
            Err(_) => self.refuse(Reason::TooLarge { ty: self.node(pointer.node).ty }),
        }
    }

    /// `pointer + count`, where it may be null.
    #[inline]
    pub fn offset_value(&mut self, pointer: Value, count: i128) -> Eval<Value> {
        if count == 0 && matches!(pointer, Value::Null) {
            return Ok(pointer);
        }
        let pointer = self.as_pointer(pointer)?;
        self.advance(pointer, count).map(Value::Pointer)
    }

    /// Where its array starts, or else where it does itself.
    fn start_of(&mut self, pointer: Pointer) -> Eval<u32> {
        Ok(if pointer.index == 0 {
            pointer.offset
        } else {
            pointer.offset - pointer.index * self.cells_of(pointer.node)?
        })
    }

    /// The object that it is a direct subobject of.
    pub fn parent(&mut self, object: Pointer) -> Eval<Option<Pointer>> {
        let Some((node, _)) = self.node(object.node).parent else { return Ok(None) };
        let offset = self.start_of(object)? - self.node(object.node).offset;
        let index = if self.node(node).is_element() { self.position_in(node, offset)?.0 } else { 0 };
        Ok(Some(Pointer { node, offset, index, ..object }))
    }

    /// Which of the elements `node` holds the cell at `offset`, and how far into that element the cell lies.
    fn position_in(&mut self, node: NodeId, offset: u32) -> Eval<(u32, u32)> {
        let Some((parent, step)) = self.node(node).parent else { return Ok((0, offset)) };
        let inside = self.position_in(parent, offset)?.1 - self.node(node).offset;
        let Step::Element(_) = step else { return Ok((0, inside)) };
        let stride = self.cells_of(node)?;
        Ok((inside / stride, inside % stride))
    }

    /// The steps from its complete object.
    pub fn path(&mut self, mut object: Pointer) -> Eval<Vec<Step>> {
        let mut steps = Vec::new();
        while let (Some(step), Some(parent)) = (self.node(object.node).step(), self.parent(object)?) {
            steps.push(if let Step::Element(_) = step { Step::Element(object.index) } else { step });
            object = parent;
        }
        steps.reverse();
        Ok(steps)
    }

    /// In bytes from the start of its complete object, with the size of that.
    pub fn byte_offset(&mut self, mut object: Pointer) -> Eval<(u64, Type)> {
        let mut bytes = 0;
        loop {
            let (ty, step) = (self.node(object.node).ty, self.node(object.node).step());
            if object.index > 0 {
                bytes += u64::from(object.index) * self.ask(class::extent_of(self.db, ty))?.size;
            }
            let Some(parent) = self.parent(object)? else { return Ok((bytes, ty)) };
            bytes += match (step, self.node(parent.node).ty.class()) {
                (Some(Step::Field(field)), _) => self.ask(class::field_offset(self.db, field))? / 8,
                (Some(Step::Base(base)), Some(derived)) => self.ask(class::base_offset(self.db, derived, base))?,
                _ => 0,
            };
            object = parent;
        }
    }

    pub fn difference(&mut self, left: Value, right: Value) -> Eval<i128> {
        if (left, right) == (Value::Null, Value::Null) {
            return Ok(0);
        }
        let (left, right) = (self.as_pointer(left)?, self.as_pointer(right)?);
        if !left.shares_object(right) || left.node != right.node || self.start_of(left)? != self.start_of(right)? {
            return self.forbid("subtracting pointers that are not into the same array");
        }
        Ok(i128::from(left.index) - i128::from(right.index))
    }

    pub fn referent(&self, pointer: Pointer) -> Option<Referent> {
        match &self.block(pointer).origin {
            Origin::External(external) if self.block(pointer).generation == pointer.generation => {
                Some(external.referent)
            }
            _ => None,
        }
    }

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
