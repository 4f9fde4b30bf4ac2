//! The builtin forms of the C library's functions on strings and memory.

use super::constant::Step;
use super::machine::{Eval, Machine};
use super::shape::{Form, is_simple};
use super::value::{Pointer, Value};
use crate::builtin::StringOperation;
use crate::class;
use crate::prelude::*;

impl Machine<'_> {
    pub fn string_operation(&mut self, operation: StringOperation, arguments: &[Expr]) -> Eval<Value> {
        use StringOperation::*;
        let values = arguments.iter().map(|argument| self.value(argument)).collect::<Eval<SmallVec<[Value; 3]>>>()?;
        let limit = values.get(2).map_or(Ok(i128::MAX), |&count| self.as_integer(count))?;
        let is_untyped = arguments.first().and_then(|first| first.ty.pointee()).is_some_and(Type::is_void);
        match (operation, &*values) {
            (Length, &[string]) => {
                let (string, mut length) = (self.as_pointer(string)?, 0);
                while self.character(string, length, false)? != 0 {
                    length += 1;
                }
                Ok(Value::Integer(length))
            }
            (Compare | CompareMemory, _) if limit == 0 => Ok(Value::Integer(0)),
            (Compare | CompareMemory, &[left, right, ..]) => {
                let (left, right) = (self.as_pointer(left)?, self.as_pointer(right)?);
                for index in 0..limit {
                    let (a, b) = (self.character(left, index, is_untyped)?, self.character(right, index, is_untyped)?);
                    if a != b || a == 0 && operation == Compare {
                        return Ok(Value::Integer((a - b).signum()));
                    }
                }
                Ok(Value::Integer(0))
            }
            (Find | FindInMemory, &[string, wanted, ..]) => {
                let is_wide = arguments[0].ty.pointee().is_some_and(|it| it.unqualified() == Type::WCHAR);
                let wanted = self.as_integer(wanted)? & if is_wide { -1 } else { 0xff };
                for index in 0..limit {
                    let string = self.as_pointer(string)?;
                    match self.character(string, index, is_untyped)? {
                        found if found == wanted => return self.advance(string, index).map(Value::Pointer),
                        0 if operation == Find => break,
                        _ => {}
                    }
                }
                Ok(Value::Null)
            }
            (Copy | Move, &[to, from, _]) => {
                if limit > 0 {
                    let (to, from) = (self.as_pointer(to)?, self.as_pointer(from)?);
                    self.copy_memory(to, from, limit, is_untyped, operation == Move)?;
                }
                Ok(to)
            }
            _ => self.refuse_operand(Value::Void),
        }
    }

    /// The code unit at `index`. A narrow one is unsigned.
    fn character(&mut self, string: Pointer, index: i128, needs_bytes: bool) -> Eval<i128> {
        self.step()?;
        let ty = self.node(string.node).ty;
        let width = if ty.is_integral_or_enum() { self.integer_format(ty)?.width } else { 0 };
        if width == 0 || needs_bytes && width > 8 {
            return self.forbid("reading the bytes of an object that is not an array of characters");
        }
        let element = self.advance(string, index)?;
        let value = self.read(element).and_then(|value| self.as_integer(value))?;
        Ok(if width <= 8 { value & 0xff } else { value })
    }

    /// Copies whole objects of one trivially copyable type. `count` is in bytes if `is_untyped`, else in objects.
    fn copy_memory(
        &mut self,
        mut to: Pointer,
        mut from: Pointer,
        mut count: i128,
        is_untyped: bool,
        may_overlap: bool,
    ) -> Eval<()> {
        for pointer in [&mut to, &mut from] {
            if matches!(self.node(pointer.node).form(), Form::Array(..)) && self.node(pointer.node).length == 1 {
                *pointer = self.subobject(*pointer, Step::Element(0))?;
            }
        }
        let ty = self.node(to.node).ty.unqualified();
        if ty != self.node(from.node).ty.unqualified() || !self.ask(class::is_trivially_copyable(self.db, ty))? {
            return self.forbid("copying the bytes of objects that are not of one trivially copyable type");
        }
        if is_untyped {
            let size = i128::from(self.ask(class::extent_of(self.db, ty))?.size.max(1));
            if count % size != 0 {
                return self.forbid("copying part of an object");
            }
            count /= size;
        }
        let ends = (self.advance(to, count)?, self.advance(from, count)?);
        let overlaps = to.shares_object(from) && to.offset < ends.1.offset && from.offset < ends.0.offset;
        if overlaps && !may_overlap {
            return self.forbid("copying between ranges that overlap");
        }
        for done in 0..count {
            self.step()?;
            let index = if overlaps && to.offset > from.offset { count - 1 - done } else { done };
            let (to, from) = (self.advance(to, index)?, self.advance(from, index)?);
            self.check_writable(to)?;
            if is_simple(ty) { self.read(from).and_then(|value| self.store(to, value))? } else { self.copy(to, from)? }
        }
        Ok(())
    }
}
