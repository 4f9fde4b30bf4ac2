//! Reads and writes scalars, with every check that they need. [basic.life], [conv.lval]

use super::ConstantProblem as Reason;
use super::constant::Step;
use super::machine::{Eval, Machine};
use super::shape::NodeFlags;
use super::value::{Phase, Pointer, Value};
use crate::prelude::*;

impl Machine<'_> {
    /// The value of a scalar, or the referent of a reference.
    #[inline]
    pub fn read(&mut self, object: Pointer) -> Eval<Value> {
        let (node, value) = (self.node(object.node), self.cell(object));
        let is_plain = self.block(object).generation == object.generation
            && object.index < node.length
            && !node.flags.intersects(NodeFlags::VOLATILE | NodeFlags::MUTABLE)
            && !matches!(value, Value::Absent | Value::Indeterminate);
        if is_plain { Ok(value) } else { self.read_with_care(object) }
    }

    fn read_with_care(&mut self, object: Pointer) -> Eval<Value> {
        self.check_readable(object)?;
        match self.cell(object) {
            Value::Indeterminate => self.refuse(Reason::Indeterminate { ty: self.node(object.node).ty }),
            value => Ok(value),
        }
    }

    /// Assigns to a scalar.
    #[inline]
    pub fn write(&mut self, object: Pointer, value: Value) -> Eval<()> {
        let (node, block) = (self.node(object.node), self.block(object));
        let is_plain = block.generation == object.generation
            && block.is_own
            && object.index < node.length
            && !node.flags.intersects(NodeFlags::VOLATILE | NodeFlags::CONST | NodeFlags::MUTABLE)
            && !matches!(self.cell(object), Value::Absent);
        if !is_plain {
            self.check_writable(object)?;
        }
        self.store(object, value)
    }

    /// The pointer designates an object, in storage that still exists.
    #[inline]
    pub fn check_storage(&mut self, object: Pointer) -> Eval<()> {
        if self.block(object).generation != object.generation {
            self.refuse(Reason::Dangling {})
        } else if object.index >= self.node(object.node).length {
            self.refuse(Reason::PastTheEnd {})
        } else {
            Ok(())
        }
    }

    /// The object is within its lifetime, and its value is known.
    pub fn check_alive(&mut self, object: Pointer) -> Eval<()> {
        self.check_storage(object)?;
        self.load(object)?;
        if matches!(self.cell(object), Value::Absent) { self.refuse_absent(object) } else { Ok(()) }
    }

    pub fn check_readable(&mut self, object: Pointer) -> Eval<()> {
        self.check_alive(object)?;
        let flags = self.node(object.node).flags;
        if flags.contains(NodeFlags::VOLATILE) && !self.is_under_construction(object)? {
            self.forbid("reading a volatile object")
        } else if flags.contains(NodeFlags::MUTABLE)
            && (!self.block(object).is_own || self.condemned == Some(object.block))
        {
            self.forbid("reading a mutable member of a constant")
        } else {
            Ok(())
        }
    }

    pub fn check_own(&mut self, object: Pointer) -> Eval<()> {
        self.check_storage(object)?;
        if !self.db.since(Edition::Cxx14) {
            return self.forbid("before C++14, modifying an object");
        }
        let is_lost = self.condemned == Some(object.block) && self.node(object.node).flags.contains(NodeFlags::MUTABLE);
        if self.block(object).is_own && !is_lost { Ok(()) } else { self.refuse(Reason::ModifiesOutside {}) }
    }

    pub fn check_writable(&mut self, object: Pointer) -> Eval<()> {
        self.check_own(object)?;
        self.check_alive(object)?;
        let node = self.node(object.node);
        let (ty, flags) = (node.ty, node.flags);
        if !flags.intersects(NodeFlags::CONST | NodeFlags::VOLATILE) || self.is_under_construction(object)? {
            Ok(())
        } else if flags.contains(NodeFlags::CONST) {
            self.refuse(Reason::ModifiesConst { ty })
        } else {
            self.forbid("modifying a volatile object")
        }
    }

    /// Whether its qualifiers come only from an object whose constructor or destructor is running. [class.ctor.general]
    pub fn is_under_construction(&mut self, mut object: Pointer) -> Eval<bool> {
        loop {
            if matches!(self.cell(object), Value::Object { phase, .. } if phase != Phase::Complete) {
                return Ok(true);
            }
            match self.parent(object)? {
                Some(parent) if self.node(object.node).ty.cv().is_empty() => object = parent,
                _ => return Ok(false),
            }
        }
    }

    /// Says why an object is outside its lifetime.
    #[cold]
    pub fn refuse_absent<T>(&mut self, object: Pointer) -> Eval<T> {
        let mut inner = object;
        while let Some(parent) = self.parent(inner)? {
            if let (Value::Object { active, .. }, Some(Step::Field(field))) =
                (self.cell(parent), self.node(inner.node).step())
                && active != Some(inner.node)
                && self.shape(field.class)?.is_union
            {
                return self.refuse(Reason::Inactive { field });
            }
            inner = parent;
        }
        self.refuse(Reason::OutsideLifetime { ty: self.node(object.node).ty })
    }
}
