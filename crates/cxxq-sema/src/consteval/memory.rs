//! Storage: a block of cells for each complete object. Nothing here checks an access. [basic.stc]

use std::num::NonZeroU32;

use super::ConstantProblem as Reason;
use super::allocation::Allocation;
use super::constant::{Constant, Referent};
use super::machine::{Eval, Machine};
use super::value::{Pointer, Value};
use crate::prelude::*;

/// However low the limit on steps, an evaluation may have this many cells.
const LEAST_MEMORY: u64 = 1 << 22;
/// What a block takes besides its cells, in cells.
const BLOCK_OVERHEAD: u64 = 4;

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
    pub fn provide_cells(&mut self, object: Pointer) -> Eval<()> {
        let count = self.cells_of(object.node)?;
        let total = self.cells + u64::from(count);
        let taken = total + BLOCK_OVERHEAD * self.blocks.len() as u64;
        if count == u32::MAX || taken > LEAST_MEMORY.max(self.db.dialect.evaluation.steps / 2) {
            return match self.block(object).origin {
                Origin::External(_) => {
                    self.ask(unsupported("a constant beyond the limit on memory (-fconstexpr-steps)"))
                }
                _ => self.refuse(Reason::TooLarge { ty: self.node(object.node).ty }),
            };
        }
        self.cells = total;
        self.charge(count);
        self.block_mut(object).cells.resize(count as usize, Value::Absent);
        Ok(())
    }

    /// `provide_cells` for an object whose lifetime begins within the evaluation, which may therefore modify it.
    #[inline]
    pub fn provide_own_cells(&mut self, object: Pointer) -> Eval<()> {
        self.provide_cells(object)?;
        self.block_mut(object).is_own = true;
        Ok(())
    }

    /// Storage for an object whose lifetime has yet to begin.
    #[inline]
    pub fn reserve(&mut self, ty: Type, origin: Origin) -> Eval<Pointer> {
        let object = self.new_block(ty, origin);
        self.provide_own_cells(object)?;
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
            value = Value::Integer(format.in_bit_field(width.into()).wrap(integer));
        }
        self.set_cell(object, value);
        Ok(())
    }
}
