//! Storage, and the reads and writes of scalars with every check that they need. [basic.life], [conv.lval]

use std::num::NonZeroU32;

use super::ConstantProblem as Reason;
use super::allocation::Allocation;
use super::constant::{Constant, Referent, Step};
use super::machine::{Eval, Machine};
use super::shape::{NodeFlags, NodeId};
use crate::prelude::*;

/// However low the limit on steps, an evaluation may have this many cells.
const LEAST_MEMORY: u64 = 1 << 22;

/// The result of an expression that is not of a class or array type, or what one cell holds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Value {
    Integer(i128),
    Float(u128),
    Null,
    /// Also a reference or a glvalue.
    Pointer(Pointer),
    /// A `ConstantData::Member`.
    Member(Constant),
    Void,
    /// The heading cell of a class. For a union, `active` is its active member.
    Object {
        phase: Phase,
        active: Option<NodeId>,
    },
    Indeterminate,
    /// The object is outside its lifetime.
    #[default]
    Absent,
}

/// [class.cdtor]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// Its bases are being constructed or destroyed.
    Bases,
    Constructing,
    Complete,
    Destroying,
}

impl Value {
    pub const COMPLETE: Self = Self::Object { phase: Phase::Complete, active: None };

    pub fn boolean(value: bool) -> Self {
        Self::Integer(value.into())
    }
}

/// Designates an object or a function, or the place past one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pointer {
    pub block: u32,
    /// It dangles once the block's has moved on.
    pub generation: NonZeroU32,
    pub node: NodeId,
    /// In cells, from the start of the block.
    pub offset: u32,
    /// Up to and including the node's `length`.
    pub index: u32,
}

impl Pointer {
    pub fn shares_object(self, other: Self) -> bool {
        self.block == other.block && self.generation == other.generation
    }
}

/// The storage of one complete object.
pub(super) struct Block {
    pub generation: NonZeroU32,
    /// Empty for an external object that has not been read.
    pub cells: Vec<Value>,
    /// Its lifetime began within the evaluation.
    pub is_own: bool,
    pub origin: Origin,
}

pub(super) enum Origin {
    /// A variable, parameter or temporary of the evaluation.
    Automatic,
    Allocated(Allocation, Type),
    External(Box<External>),
}

#[derive(Clone, Copy)]
pub(super) struct External {
    pub referent: Referent,
    /// See `Address::contents`.
    pub contents: Option<Constant>,
}

impl Machine<'_> {
    #[inline]
    pub fn block(&self, pointer: Pointer) -> &Block {
        &self.blocks[pointer.block as usize]
    }

    pub fn block_mut(&mut self, pointer: Pointer) -> &mut Block {
        &mut self.blocks[pointer.block as usize]
    }

    /// A block without cells.
    #[inline]
    pub fn new_block(&mut self, ty: Type, origin: Origin) -> Pointer {
        let block = self.free_blocks.pop().unwrap_or_else(|| {
            let origin = Origin::Automatic;
            self.blocks.push(Block { generation: NonZeroU32::MIN, cells: Vec::new(), is_own: false, origin });
            self.blocks.len() as u32 - 1
        });
        let node = self.root(ty);
        let storage = &mut self.blocks[block as usize];
        storage.origin = origin;
        Pointer { block, generation: storage.generation, node, offset: 0, index: 0 }
    }

    /// Gives the block of a complete object its cells, all outside their lifetime.
    #[inline]
    pub fn provide_cells(&mut self, object: Pointer, is_own: bool) -> Eval<()> {
        let count = self.cells_of(object.node)?;
        let total = self.cells + u64::from(count);
        if count == u32::MAX || total > LEAST_MEMORY.max(self.db.dialect.evaluation.steps / 2) {
            return match self.block(object).origin {
                Origin::External(_) => {
                    self.ask(unsupported("a constant beyond the limit on memory (-fconstexpr-steps)"))
                }
                _ => self.refuse(Reason::TooLarge { ty: self.node(object.node).ty }),
            };
        }
        self.cells = total;
        self.charge(count);
        let block = self.block_mut(object);
        block.cells.resize(count as usize, Value::Absent);
        block.is_own = is_own;
        Ok(())
    }

    /// Storage for an object whose lifetime has yet to begin.
    #[inline]
    pub fn reserve(&mut self, ty: Type, origin: Origin) -> Eval<Pointer> {
        let object = self.new_block(ty, origin);
        self.provide_cells(object, true)?;
        Ok(object)
    }

    /// Ends the storage of a complete object.
    #[inline]
    pub fn release(&mut self, object: Pointer) {
        let block = &mut self.blocks[object.block as usize];
        self.cells -= block.cells.len() as u64;
        block.cells.clear();
        if block.cells.capacity() > 1024 {
            block.cells = Vec::new();
        }
        block.generation = block.generation.saturating_add(1);
        block.is_own = false;
        block.origin = Origin::Automatic;
        self.free_blocks.push(object.block);
    }

    /// The first cell of an object, without any check.
    #[inline]
    pub fn cell(&self, object: Pointer) -> Value {
        self.block(object).cells.get(object.offset as usize).copied().unwrap_or_default()
    }

    /// Sets the first cell of an object that is being initialized or has been checked.
    #[inline]
    pub fn set_cell(&mut self, object: Pointer, value: Value) {
        if let Some(cell) = self.block_mut(object).cells.get_mut(object.offset as usize) {
            *cell = value;
        }
    }

    /// All the cells of an object, without any check.
    pub fn cells_mut(&mut self, object: Pointer) -> Eval<&mut [Value]> {
        let (start, count) = (object.offset as usize, self.cells_of(object.node)?);
        self.charge(count);
        Ok(self.block_mut(object).cells.get_mut(start..start + count as usize).unwrap_or_default())
    }

    /// Like `set_cell`, but a bit-field keeps only its bits. [class.bit]
    #[inline]
    pub fn store(&mut self, object: Pointer, mut value: Value) -> Eval<()> {
        let node = self.node(object.node);
        if let (width @ 1.., Value::Integer(integer)) = (node.bit_width, value) {
            let format = self.integer_format(node.ty)?;
            value = Value::Integer(IntegerFormat { width: format.width.min(width.into()), ..format }.wrap(integer));
        }
        self.set_cell(object, value);
        Ok(())
    }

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

    /// For a value that is not of the kind that its operation needs.
    #[cold]
    pub fn refuse_operand<T>(&mut self, value: Value) -> Eval<T> {
        match value {
            Value::Null => self.refuse(Reason::NullPointer {}),
            Value::Indeterminate => self.forbid("using an indeterminate value"),
            _ => self.ask(unsupported("this operand in a constant expression")),
        }
    }

    #[inline]
    pub fn as_integer(&mut self, value: Value) -> Eval<i128> {
        if let Value::Integer(integer) = value { Ok(integer) } else { self.refuse_operand(value) }
    }

    pub fn as_float(&mut self, value: Value) -> Eval<u128> {
        if let Value::Float(bits) = value { Ok(bits) } else { self.refuse_operand(value) }
    }

    /// A null pointer is refused.
    #[inline]
    pub fn as_pointer(&mut self, value: Value) -> Eval<Pointer> {
        if let Value::Pointer(pointer) = value { Ok(pointer) } else { self.refuse_operand(value) }
    }
}
