//! The layout of a class, by the Itanium C++ ABI. [class.mem]

mod bit_field;
mod empty;
mod virtual_base;

use self::virtual_base::{choose_virtual_primary, virtual_bases_in_graph_order};
use super::{ClassProblem, DataMember, Extent, SIZE_LIMIT, bases, class_attributes, data_members, extent_of, fields};
use super::{has_no_size, is_dynamic, is_empty, is_pod_for_layout, is_union};
use crate::decl::{LayoutAttributes, alignment_from_alias};
use crate::prelude::*;

/// In bits, from the start of `field.class`.
pub(crate) fn field_offset(db: &Db, field: Field) -> Outcome<u64> {
    let index = fields(db, field.class)?.iter().position(|&it| it == field).ok_or_else(Failure::silent)?;
    Ok(layout(db, field.class)?.field_offsets[index])
}

/// In bytes, of a direct base, or a virtual base of a complete object.
pub(crate) fn base_offset(db: &Db, class: Class, base: Class) -> Outcome<u64> {
    let layout = layout(db, class)?;
    let found = layout.bases.iter().chain(&layout.virtual_bases).find(|it| it.0 == base);
    found.map(|it| it.1).ok_or_else(Failure::silent)
}

/// The size without the tail padding that an enclosing object may reuse.
pub(crate) fn data_size_of(db: &Db, ty: Type) -> Outcome<u64> {
    match ty.class() {
        Some(class) => Ok(layout(db, class)?.data_size),
        None => Ok(extent_of(db, ty)?.size),
    }
}

/// That of the member's type `ty` as it is written, before the member's own attributes and any packing.
pub(crate) fn member_extent(db: &Db, field: Field, ty: Type) -> Outcome<Extent> {
    let extent = extent_of(db, ty)?;
    let written = field.decl().filter(|_| !ty.is_reference()).map(|decl| alignment_from_alias(db, decl, None));
    Ok(written.transpose()?.flatten().map_or(extent, |align| Extent { align, ..extent }))
}

/// Bases, each with its offset in bytes.
type Offsets = Vec<(Class, u64)>;

#[derive(Debug, PartialEq)]
pub(super) struct Layout {
    pub extent: Extent,
    data_size: u64,
    /// What it takes as a base.
    nonvirtual: Extent,
    /// In bits.
    field_offsets: Vec<u64>,
    /// The direct bases that are not virtual.
    bases: Offsets,
    virtual_bases: Offsets,
    /// The virtual base whose pointer to the virtual table it shares.
    virtual_primary: Option<Class>,
    /// It is empty or has an empty subobject, so its address may clash with another's.
    has_empty: bool,
}

pub(super) fn layout(db: &Db, class: Class) -> Outcome<&Layout> {
    Ok(class_layout(db, class).as_ref()?)
}

query!(fn class_layout(class: Class) -> Outcome<Layout> = |db, class| Builder::new(db, class)?.build());

/// Something that takes a place in a class.
#[derive(Clone, Copy)]
enum Component {
    /// Without its virtual bases, but for a primary one.
    Base(Class),
    Complete(Type),
}

struct Builder<'db> {
    db: &'db Db,
    class: Class,
    attributes: LayoutAttributes,
    is_union: bool,
    size: u64,
    data_size: u64,
    align: u64,
    /// The end of the last member with the tail padding that later ones may have reused.
    padded_size: u64,
    /// How many bits of the last byte of data a bit-field has left free.
    free_bits: u64,
    /// The components so far that have empty subobjects.
    placed: Vec<(Component, u64)>,
    /// How many subobjects have been looked at for the sake of those.
    visits: u64,
}

impl<'db> Builder<'db> {
    fn new(db: &'db Db, class: Class) -> Outcome<Self> {
        let attributes = if class.is_closure() || class.tag == Tag::VaList {
            LayoutAttributes::default()
        } else {
            class_attributes(db, class)?
        };
        let (is_union, align) = (is_union(db, class)?, attributes.align.unwrap_or(1).max(1));
        Ok(Self {
            db,
            class,
            attributes,
            is_union,
            size: 0,
            data_size: 0,
            align,
            padded_size: 0,
            free_bits: 0,
            placed: Vec::new(),
            visits: 0,
        })
    }

    fn build(mut self) -> Outcome<Layout> {
        let (db, class) = (self.db, self.class);
        let members = data_members(db, class)?;
        let pointer = u64::from(db.target.pointer_size);
        if class.tag == Tag::VaList {
            self.extend_data(8 + 2 * pointer, pointer)?;
        }
        let shared = virtual_bases_in_graph_order(db, class)?;
        let (bases, mut virtual_bases) = self.place_nonvirtual_bases(&shared)?;
        let virtual_primary = virtual_bases.first().map(|&(primary, _)| primary);
        let field_offsets = members.iter().map(|member| self.place_member(member)).collect::<Outcome<_>>()?;
        let nonvirtual = Extent { size: self.size, align: self.align };
        self.place_virtual_bases(&shared, &bases, &mut virtual_bases)?;

        let is_empty = is_empty(db, class)?;
        let size = self.size.max(self.padded_size).max(is_empty.into()).next_multiple_of(self.align);
        let extent = Extent { size, align: self.align };
        let keeps_padding = self.data_size < size && is_pod_for_layout(db, class)?;
        let (data_size, nonvirtual) = if keeps_padding { (size, extent) } else { (self.data_size, nonvirtual) };
        let has_empty = is_empty || !self.placed.is_empty();
        Ok(Layout { extent, data_size, nonvirtual, field_offsets, bases, virtual_bases, virtual_primary, has_empty })
    }

    /// Places the primary base or else a pointer to the virtual table, and then the other non-virtual bases. The second
    /// list has the primary base if it is one of the virtual ones, `shared`.
    fn place_nonvirtual_bases(&mut self, shared: &[Class]) -> Outcome<(Offsets, Offsets)> {
        let (db, class) = (self.db, self.class);
        let direct: SmallVec<[Class; 4]> =
            bases(db, class)?.iter().filter(|it| !it.is_virtual).map(|it| it.class).collect();
        let (mut bases, mut virtual_bases) = (Vec::new(), Vec::new());
        if is_dynamic(db, class)? {
            if let Some(primary) = first(&direct, |base| is_dynamic(db, base))? {
                bases.push((primary, self.place_base(primary)?));
            } else if let Some(primary) = choose_virtual_primary(db, class, shared)? {
                virtual_bases.push((primary, self.place_base(primary)?));
            } else {
                let pointer = u64::from(db.target.pointer_size);
                self.extend_data(pointer, self.capped(if self.attributes.packed { 1 } else { pointer }))?;
            }
        }
        for base in direct {
            if bases.first().is_none_or(|it| it.0 != base) {
                bases.push((base, self.place_base(base)?));
            }
        }
        Ok((bases, virtual_bases))
    }

    /// `align` under `#pragma pack`.
    fn capped(&self, align: u64) -> u64 {
        self.attributes.pack.map_or(align, |pack| align.min(pack.into()))
    }

    fn extend(&mut self, end: u64, align: u64) -> Outcome<()> {
        self.size = self.size.max(end);
        self.align = self.align.max(align);
        if end < SIZE_LIMIT { Ok(()) } else { Err(ClassProblem::TooLarge { ty: self.class.ty() }.into()) }
    }

    fn extend_data(&mut self, end: u64, align: u64) -> Outcome<()> {
        self.data_size = self.data_size.max(end);
        self.extend(end, align)
    }

    /// The first offset that `component` can have: zero if it is empty, or else one after the data so far.
    fn allocate(&mut self, component: Component, class: Option<Class>, extent: Extent, is_empty: bool) -> Outcome<u64> {
        let after_data = self.data_size.next_multiple_of(extent.align);
        let mut offset = if is_empty || self.is_union { 0 } else { after_data };
        if let Some(class) = class
            && layout(self.db, class)?.has_empty
        {
            while !self.is_union && !self.placed.is_empty() && self.clashes(component, extent.size, offset)? {
                offset = after_data.max(offset + extent.align);
            }
            self.placed.push((component, offset));
        }
        Ok(offset)
    }

    fn place_base(&mut self, base: Class) -> Outcome<u64> {
        let (layout, is_empty) = (layout(self.db, base)?, is_empty(self.db, base)?);
        let align = self.capped(layout.nonvirtual.align);
        let offset = self.allocate(Component::Base(base), Some(base), Extent { align, ..layout.extent }, is_empty)?;
        match is_empty {
            true => {
                self.extend(offset + layout.extent.size, if offset == 0 { layout.nonvirtual.align } else { align })?
            }
            false => self.extend_data(offset + layout.nonvirtual.size, align)?,
        }
        Ok(offset)
    }

    /// The offset is in bits.
    fn place_member(&mut self, member: &DataMember) -> Outcome<u64> {
        let (db, info) = (self.db, member.info);
        let natural = member_extent(db, member.field, info.ty)?;
        if let Some(width) = info.bit_width {
            return self.place_bit_field(member, natural, width);
        }
        self.free_bits = 0;
        let can_be_packed =
            |class| Ok(is_pod_for_layout(db, class)? || !class.is_closure() && class_attributes(db, class)?.packed);
        let is_packed = info.attributes.packed || self.attributes.packed && try_all(member.class(), can_be_packed)?;
        let align = self.capped(info.attributes.align.unwrap_or(1).max(if is_packed { 1 } else { natural.align }));
        let is_empty = has_no_size(db, member)?;
        let offset =
            self.allocate(Component::Complete(info.ty), member.class(), Extent { align, ..natural }, is_empty)?;
        match info.ty.class().filter(|_| info.attributes.no_unique_address) {
            Some(_) if is_empty => self.extend(offset + natural.size, align)?,
            Some(class) => {
                let layout = layout(db, class)?;
                self.padded_size = self.padded_size.max(offset + natural.size);
                self.extend_data(offset + layout.data_size.max(layout.nonvirtual.size), align)?;
            }
            None => self.extend_data(offset + natural.size, align)?,
        }
        Ok(offset * 8)
    }
}

fn first(classes: &[Class], test: impl Fn(Class) -> Outcome<bool>) -> Outcome<Option<Class>> {
    for &class in classes {
        if test(class)? {
            return Ok(Some(class));
        }
    }
    Ok(None)
}
