//! How objects lie in cells, and the tree of their subobjects. [intro.object]
//!
//! A scalar or a reference takes one cell. A class takes a heading cell and then those of its subobjects; the members
//! of a union do not overlap, so an inactive one is simply outside its lifetime. A [`Node`] stands for one subobject
//! of a complete object's type, and for all the elements of an array at once.

use std::ops::Range;

use super::constant::Step;
use super::machine::{Eval, Machine};
use crate::prelude::*;
use crate::{class, decl};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Shape {
    /// The direct bases, then the members.
    parts: Vec<ShapePart>,
    cells: u32,
    pub is_union: bool,
    /// Copying it reads something.
    pub has_state: bool,
    pub has_mutable: bool,
    pub has_virtual_base: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct ShapePart {
    step: Step,
    ty: Type,
    offset: u32,
    bit_width: u8,
    flags: NodeFlags,
}

query!(fn object_shape(class: Class) -> Outcome<Shape> = compute_shape);

fn compute_shape(db: &Db, class: Class) -> Outcome<Shape> {
    let is_union = class::is_union(db, class)?;
    let mut shape =
        Shape { parts: Vec::new(), cells: 1, is_union, has_state: false, has_mutable: false, has_virtual_base: false };
    for base in class::bases(db, class)? {
        let flags = if base.access == Access::Public { NodeFlags::empty() } else { NodeFlags::NON_PUBLIC };
        shape.has_virtual_base |= base.is_virtual || object_shape(db, base.class).as_ref()?.has_virtual_base;
        shape.add(db, Step::Base(base.class), base.class.ty(), 0, flags)?;
    }
    for &field in class::fields(db, class)? {
        let info = decl::field_info(db, field)?;
        let mut flags = NodeFlags::empty();
        flags.set(NodeFlags::MUTABLE, info.is_mutable);
        flags.set(NodeFlags::PADDING, info.bit_width.is_some() && field.name().is_none());
        let bit_width = info.bit_width.map_or(0, |width| width.min(128) as u8);
        shape.add(db, Step::Field(field), info.ty, bit_width, flags)?;
    }
    Ok(shape)
}

impl Shape {
    fn add(&mut self, db: &Db, step: Step, ty: Type, bit_width: u8, flags: NodeFlags) -> Outcome<()> {
        let inner = ty.innermost_element().class().map(|class| object_shape(db, class).as_ref()).transpose()?;
        self.has_state |= !flags.contains(NodeFlags::PADDING) && (self.is_union || inner.is_none_or(|it| it.has_state));
        self.has_mutable |= flags.contains(NodeFlags::MUTABLE) || inner.is_some_and(|it| it.has_mutable);
        self.parts.push(ShapePart { step, ty, offset: self.cells, bit_width, flags });
        self.cells = self.cells.saturating_add(cells_of(db, ty)?);
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Scalar,
    /// An array, a vector or a complex number. An unknown bound counts as none.
    Array(Type, u32),
    Class(Class),
}

impl Form {
    #[inline]
    pub fn of(ty: Type) -> Self {
        match ty.kind() {
            TypeKind::Class(class) => Self::Class(class),
            TypeKind::Array(element, Bound::Known(length)) => {
                Self::Array(element, length.try_into().unwrap_or(u32::MAX))
            }
            TypeKind::Array(element, _) => Self::Array(element, 0),
            TypeKind::Vector(element, length) => Self::Array(element, length),
            TypeKind::Complex(component) => Self::Array(component, 2),
            TypeKind::Atomic(value) => Self::of(value),
            _ => Self::Scalar,
        }
    }
}

/// Whether a value of the type fits one cell.
#[inline]
pub(super) fn is_simple(ty: Type) -> bool {
    Form::of(ty) == Form::Scalar
}

/// At least one, and at most `u32::MAX`, which no evaluation has room for.
fn cells_of(db: &Db, ty: Type) -> Outcome<u32> {
    Ok(match Form::of(ty) {
        Form::Scalar => 1,
        Form::Array(element, length) => cells_of(db, element)?.saturating_mul(length).max(1),
        Form::Class(class) => object_shape(db, class).as_ref()?.cells,
    })
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(super) struct NodeFlags: u8 {
        /// This and the next two hold for everything inside such an object too.
        const CONST = 1;
        const VOLATILE = 1 << 1;
        const MUTABLE = 1 << 2;
        /// An unnamed bit-field.
        const PADDING = 1 << 3;
        /// A private or protected base.
        const NON_PUBLIC = 1 << 4;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct NodeId(u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    /// As declared.
    pub ty: Type,
    /// `None` for a complete object. The index of an element is in the pointer instead.
    pub parent: Option<(NodeId, Step)>,
    /// In cells, from the start of the parent.
    pub offset: u32,
    /// That of the array that it is an element of, or else one. [basic.compound]
    pub length: u32,
    /// Zero unless it is a bit-field.
    pub bit_width: u8,
    pub flags: NodeFlags,
    /// Zero until asked for: taking an object's address must not complete its class.
    cells: u32,
    children: Option<Range<u32>>,
}

impl Node {
    fn new(ty: Type, parent: Option<(NodeId, Step)>, mut flags: NodeFlags) -> Self {
        flags.set(NodeFlags::CONST, flags.contains(NodeFlags::CONST) || ty.is_const());
        flags.set(NodeFlags::VOLATILE, flags.contains(NodeFlags::VOLATILE) || ty.is_volatile());
        let cells = u32::from(is_simple(ty));
        Self { ty, parent, offset: 0, length: 1, bit_width: 0, flags, cells, children: None }
    }

    pub fn step(&self) -> Option<Step> {
        self.parent.map(|(_, step)| step)
    }

    pub fn is_element(&self) -> bool {
        matches!(self.step(), Some(Step::Element(_)))
    }

    pub fn is_base(&self) -> bool {
        matches!(self.step(), Some(Step::Base(_)))
    }

    pub fn form(&self) -> Form {
        Form::of(self.ty)
    }
}

impl<'db> Machine<'db> {
    pub fn shape(&mut self, class: Class) -> Eval<&'db Shape> {
        object_shape(self.db, class).as_ref().map_err(|failure| self.abandon(failure))
    }

    #[inline]
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    /// The node of a complete object of that type.
    #[inline]
    pub fn root(&mut self, ty: Type) -> NodeId {
        *self.roots.entry(ty).or_insert_with(|| {
            self.nodes.push(Node::new(ty, None, NodeFlags::empty()));
            NodeId(self.nodes.len() as u32 - 1)
        })
    }

    #[inline]
    pub fn cells_of(&mut self, id: NodeId) -> Eval<u32> {
        if self.node(id).cells == 0 {
            self.nodes[id.index()].cells = self.ask(cells_of(self.db, self.node(id).ty))?;
        }
        Ok(self.node(id).cells)
    }

    /// The direct subobjects; for an array, the one node of its elements.
    #[inline]
    pub fn children(
        &mut self,
        id: NodeId,
    ) -> Eval<impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + use<>> {
        let range = match &self.node(id).children {
            Some(range) => range.clone(),
            None => self.expand(id)?,
        };
        Ok(range.map(NodeId))
    }

    fn expand(&mut self, id: NodeId) -> Eval<Range<u32>> {
        let Node { ty, parent, flags, .. } = *self.node(id);
        let inherited = flags & (NodeFlags::CONST | NodeFlags::VOLATILE | NodeFlags::MUTABLE);
        let start = self.nodes.len() as u32;
        match Form::of(ty) {
            Form::Scalar => {}
            Form::Array(element, length) => {
                let is_unbounded = parent.is_none() && matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown));
                let length = if is_unbounded { u32::MAX } else { length };
                self.nodes.push(Node { length, ..Node::new(element, Some((id, Step::Element(0))), inherited) });
            }
            Form::Class(class) => {
                for &ShapePart { step, ty, offset, bit_width, flags } in &self.shape(class)?.parts {
                    let outer =
                        if flags.contains(NodeFlags::MUTABLE) { inherited - NodeFlags::CONST } else { inherited };
                    self.nodes.push(Node { offset, bit_width, ..Node::new(ty, Some((id, step)), outer | flags) });
                }
            }
        }
        let range = start..self.nodes.len() as u32;
        self.nodes[id.index()].children = Some(range.clone());
        Ok(range)
    }
}
