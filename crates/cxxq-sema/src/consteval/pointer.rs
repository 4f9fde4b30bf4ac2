//! Moves pointers among subobjects and the elements of arrays. [expr.add]

use super::ConstantProblem as Reason;
use super::constant::{Referent, Step};
use super::machine::{Eval, Machine};
use super::memory::Origin;
use super::shape::NodeId;
use super::value::{Pointer, Value};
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

    /// The value of an integer that is added to a pointer. One too large for `i128` is past the end of any array.
    #[inline]
    pub fn offset_count(&mut self, offset: &Expr) -> Eval<i128> {
        let count = self.integer(offset)?;
        Ok(if count >= 0 || self.integer_format(offset.ty)?.signed { count } else { i128::MAX })
    }

    /// `&operand`. That of `p[i]` is `p + i`, so `p` may be null.
    pub fn address_of(&mut self, operand: &Expr) -> Eval<Value> {
        let element = operand.without_parens();
        let ExprKind::Subscript { pointer, index } = &element.kind else {
            return self.place(operand).map(Value::Pointer);
        };
        let (first, index) = (self.value(pointer)?, self.offset_count(index)?);
        let address = self.offset_value(first, index);
        self.located(element, address)
    }

    pub fn check_steppable(&mut self, pointer: Type) -> Eval<()> {
        match pointer.pointee().is_some_and(|pointee| pointee.is_void() || pointee.is_function()) {
            true => self.forbid("arithmetic on a pointer to void or to a function"),
            false => Ok(()),
        }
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

    /// In bytes from the start of its complete object, with the type of that.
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
}
