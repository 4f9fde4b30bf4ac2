//! The sizes and alignments of types, and the layout of classes by the Itanium C++ ABI. [basic.align], [class.mem]

use std::ops::Range;

use super::{ClassProblem, DataMember, bases, class_attributes, data_members, fields, has_no_size, is_complete};
use super::{is_dynamic, is_empty, is_pod_for_layout, is_union, virtual_bases};
use crate::decl::{self, LayoutAttributes};
use crate::prelude::*;

/// The offset of any bit of an object must fit in 64 bits.
const SIZE_LIMIT: u64 = 1 << 61;

/// In bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    pub size: u64,
    pub align: u64,
}

impl Extent {
    fn natural(size: impl Into<u64>) -> Self {
        let size = size.into();
        Self { size, align: size }
    }
}

/// Of a complete object type; a reference has that of a pointer.
pub(crate) fn extent_of(db: &Db, ty: Type) -> Outcome<Extent> {
    let pointer = Extent::natural(db.target.pointer_size);
    Ok(match ty.kind() {
        _ if ty.is_dependent() || ty.is_void() => return Err(ClassProblem::NoExtent { ty }.into()),
        TypeKind::Fundamental(fundamental) => fundamental_extent(db, fundamental),
        TypeKind::MemberPointer { member, .. } if member.is_function() => Extent { size: 2 * pointer.size, ..pointer },
        TypeKind::Pointer(_)
        | TypeKind::LvalueReference(_)
        | TypeKind::RvalueReference(_)
        | TypeKind::MemberPointer { .. } => pointer,
        TypeKind::Enum(enumeration) => extent_of(db, decl::enum_info(db, enumeration)?.underlying)?,
        TypeKind::Class(class) if is_complete(db, ty)? => layout(db, class)?.extent,
        TypeKind::Array(element, Bound::Unknown) => Extent { size: 0, ..extent_of(db, element)? },
        TypeKind::Array(element, Bound::Known(count)) => {
            let element = extent_of(db, element)?;
            let size = element.size.checked_mul(count).filter(|&size| size < SIZE_LIMIT);
            Extent { size: size.ok_or(ClassProblem::TooLarge { ty })?, ..element }
        }
        TypeKind::Complex(part) => extent_of(db, part).map(|part| Extent { size: 2 * part.size, ..part })?,
        TypeKind::Vector(element, count) => {
            Extent::natural((extent_of(db, element)?.size * u64::from(count)).next_power_of_two())
        }
        TypeKind::Atomic(value) => match extent_of(db, value)? {
            small if small.size <= 2 * pointer.size => Extent::natural(small.size.next_power_of_two()),
            large => large,
        },
        _ => return Err(ClassProblem::NoExtent { ty }.into()),
    })
}

fn fundamental_extent(db: &Db, fundamental: Fundamental) -> Extent {
    let target = &db.target;
    let size = match fundamental {
        Fundamental::LongDouble | Fundamental::Float64x => {
            return Extent { size: target.long_double_size.into(), align: target.long_double_align.into() };
        }
        Fundamental::Nullptr => target.pointer_size.into(),
        Fundamental::BFloat16 | Fundamental::Float16 => 2,
        Fundamental::Float | Fundamental::Float32 => 4,
        Fundamental::Double | Fundamental::Float32x | Fundamental::Float64 => 8,
        Fundamental::Float128 | Fundamental::ExtendedFloat128 => 16,
        Fundamental::BitInt { width: 65.., .. } => return Extent { size: 16, align: target.eight_byte_align.into() },
        Fundamental::BitInt { width, .. } => u32::from(width).div_ceil(8).next_power_of_two(),
        _ => Type::from(fundamental).integer_format(target).map_or(1, |format| format.width.div_ceil(8)),
    };
    if size == 8 { Extent { size: 8, align: target.eight_byte_align.into() } } else { Extent::natural(size) }
}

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

#[derive(Debug, PartialEq)]
struct Layout {
    extent: Extent,
    data_size: u64,
    /// What it takes as a base.
    nonvirtual: Extent,
    /// In bits.
    field_offsets: Vec<u64>,
    /// The direct bases that are not virtual, with their offsets.
    bases: Vec<(Class, u64)>,
    virtual_bases: Vec<(Class, u64)>,
    /// The virtual base whose pointer to the virtual table it shares.
    virtual_primary: Option<Class>,
    /// It is empty or has an empty subobject, so its address may clash with another's.
    has_empty: bool,
}

fn layout(db: &Db, class: Class) -> Outcome<&Layout> {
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

/// Collects the empty subobjects of `component` at `offset` whose addresses are in `window`.
fn collect_empty(
    db: &Db,
    component: Component,
    offset: u64,
    window: &Range<u64>,
    found: &mut Vec<(Class, u64)>,
) -> Outcome<()> {
    let ty = match component {
        Component::Base(class) => class.ty(),
        Component::Complete(ty) => ty,
    };
    let Some(class) = ty.innermost_element().class().filter(|_| offset < window.end) else { return Ok(()) };
    let (layout, size) = (layout(db, class)?, extent_of(db, ty)?.size);
    if !layout.has_empty || size == 0 || offset + size <= window.start {
        return Ok(());
    }
    if ty.is_array() {
        let stride = layout.extent.size;
        let first = offset + window.start.saturating_sub(offset) / stride * stride;
        let mut offsets = (first..window.end.min(offset + size)).step_by(stride as usize);
        return offsets
            .try_for_each(|offset| collect_empty(db, Component::Complete(class.ty()), offset, window, found));
    }
    if window.contains(&offset) && is_empty(db, class)? {
        found.push((class, offset));
    }
    let primary = layout.virtual_primary.map(|primary| (primary, 0));
    let shared = if let Component::Complete(_) = component { &layout.virtual_bases[..] } else { primary.as_slice() };
    for &(base, inner) in layout.bases.iter().chain(shared) {
        collect_empty(db, Component::Base(base), offset + inner, window, found)?;
    }
    for (member, bits) in data_members(db, class)?.iter().zip(&layout.field_offsets) {
        collect_empty(db, Component::Complete(member.info.ty), offset + bits / 8, window, found)?;
    }
    Ok(())
}

/// A virtual base that is the primary base of another base, and so lies where that one does.
#[derive(Clone, Copy)]
struct Claim {
    base: Class,
    /// The virtual base in which the claimant lies; `None` for the class's own non-virtual part.
    root: Option<Class>,
    offset: u64,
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
        })
    }

    fn build(mut self) -> Outcome<Layout> {
        let (db, class) = (self.db, self.class);
        let members = data_members(db, class)?;
        let pointer = u64::from(db.target.pointer_size);
        if class.tag == Tag::VaList {
            self.extend_data(8 + 2 * pointer, pointer)?;
        }
        let direct: SmallVec<[Class; 4]> =
            bases(db, class)?.iter().filter(|it| !it.is_virtual).map(|it| it.class).collect();
        let shared = virtual_bases_in_graph_order(db, class)?;
        let (mut bases, mut virtual_bases, mut virtual_primary) = (Vec::new(), Vec::new(), None);
        if is_dynamic(db, class)? {
            if let Some(primary) = first(&direct, |base| is_dynamic(db, base))? {
                bases.push((primary, self.place_base(primary)?));
            } else if let Some(primary) = choose_virtual_primary(db, class, &shared)? {
                virtual_primary = Some(primary);
                virtual_bases.push((primary, self.place_base(primary)?));
            } else {
                self.extend_data(pointer, self.capped(if self.attributes.packed { 1 } else { pointer }))?;
            }
        }
        for base in direct {
            if bases.first().is_none_or(|it| it.0 != base) {
                bases.push((base, self.place_base(base)?));
            }
        }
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

    /// Whether two empty subobjects of one type would have one address.
    fn clashes(&self, component: Component, size: u64, offset: u64) -> Outcome<bool> {
        let window = offset..self.size.max(self.padded_size).min(offset + size);
        let (mut old, mut new) = (Vec::new(), Vec::new());
        collect_empty(self.db, component, offset, &window, &mut new)?;
        for &(other, offset) in self.placed.iter().filter(|_| !new.is_empty()) {
            collect_empty(self.db, other, offset, &window, &mut old)?;
        }
        Ok(new.iter().any(|it| old.contains(it)))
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
        let natural = extent_of(db, info.ty)?;
        if let Some(width) = info.bit_width {
            return self.place_bit_field(member, natural, width);
        }
        self.free_bits = 0;
        let can_be_packed =
            |class| Ok(is_pod_for_layout(db, class)? || !class.is_closure() && class_attributes(db, class)?.packed);
        let is_packed = info.attributes.packed || self.attributes.packed && super::all(member.class(), can_be_packed)?;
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

    /// [class.bit]
    fn place_bit_field(&mut self, member: &DataMember, unit: Extent, width: u64) -> Outcome<u64> {
        if width >= SIZE_LIMIT || self.data_size >= SIZE_LIMIT / 2 {
            return Err(ClassProblem::TooLarge { ty: self.class.ty() }.into());
        }
        let next = if self.is_union { 0 } else { self.data_size * 8 - self.free_bits };
        let (offset, align) = if width > unit.size * 8 {
            // One that is wider than its type is aligned as the largest integer that fits in it.
            let largest = if self.db.target.pointer_size == 8 { 16 } else { self.db.target.eight_byte_align.into() };
            let align = (1 << (width / 8).ilog2()).min(largest);
            (next.next_multiple_of(align * 8), align)
        } else {
            self.narrow_bit_field(member, unit, width, next)
        };
        let end = (offset + width).div_ceil(8);
        self.free_bits = end * 8 - (offset + width);
        self.extend_data(end, align)?;
        Ok(offset)
    }

    /// The offset in bits, from `next` on, and the alignment that it gives the class.
    fn narrow_bit_field(&self, member: &DataMember, unit: Extent, width: u64, next: u64) -> (u64, u64) {
        let requested = member.info.attributes.align;
        let unpacked = unit.align.max(requested.unwrap_or(1));
        if width == 0 {
            return (next.next_multiple_of(unpacked * 8), 1);
        }
        let is_packed = self.attributes.packed || member.info.attributes.packed;
        let is_capped = self.attributes.pack.is_some();
        let align = if is_packed && !is_capped { requested.unwrap_or(1) } else { self.capped(unpacked) };
        let straddles = !is_packed && !is_capped && next % (align * 8) + width > unit.size * 8;
        let offset = match requested.filter(|&requested| self.capped(requested) == requested) {
            _ if straddles => next.next_multiple_of(align * 8),
            Some(requested) => next.next_multiple_of(requested * 8),
            None => next,
        };
        (offset, if member.is_padding() { 1 } else { align })
    }

    /// `placed` starts with the class's own primary base, if that is virtual.
    fn place_virtual_bases(
        &mut self,
        shared: &[Class],
        direct: &[(Class, u64)],
        placed: &mut Vec<(Class, u64)>,
    ) -> Outcome<()> {
        if shared.is_empty() {
            return Ok(());
        }
        let mut claims = Vec::new();
        collect_claims(self.db, self.class, direct, (None, 0), &mut Vec::new(), &mut claims)?;
        for &base in shared {
            if placed.iter().all(|it| it.0 != base) && claims.iter().all(|it| it.base != base) {
                placed.push((base, self.place_base(base)?));
            }
        }
        // A claimant may itself lie in a claimed base, so each round settles one more level.
        for _ in 0..claims.len() {
            for claim in &claims {
                let start = claim.root.map_or(Some(0), |root| placed.iter().find(|it| it.0 == root).map(|it| it.1));
                if let Some(start) = start.filter(|_| placed.iter().all(|it| it.0 != claim.base)) {
                    placed.push((claim.base, start + claim.offset));
                }
            }
        }
        Ok(())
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

/// Depth first and left to right, each before its own bases.
fn virtual_bases_in_graph_order(db: &Db, class: Class) -> Outcome<Vec<Class>> {
    fn visit(db: &Db, class: Class, found: &mut Vec<Class>) -> Outcome<()> {
        if virtual_bases(db, class)?.iter().all(|it| found.contains(it)) {
            return Ok(());
        }
        for base in bases(db, class)? {
            if base.is_virtual && !found.contains(&base.class) {
                found.push(base.class);
            }
            visit(db, base.class, found)?;
        }
        Ok(())
    }
    let mut found = Vec::new();
    visit(db, class, &mut found)?;
    Ok(found)
}

/// The first nearly empty virtual base, preferring one that is not yet another base's primary base.
fn choose_virtual_primary(db: &Db, class: Class, shared: &[Class]) -> Outcome<Option<Class>> {
    let is_nearly_empty =
        |base| Ok(is_dynamic(db, base)? && layout(db, base)?.nonvirtual.size == db.target.pointer_size.into());
    let is_taken =
        |base| super::any(super::all_bases(db, class)?, |&other| Ok(layout(db, other)?.virtual_primary == Some(base)));
    match first(shared, |base| Ok(is_nearly_empty(base)? && !is_taken(base)?))? {
        None => first(shared, is_nearly_empty),
        free => Ok(free),
    }
}

/// Finds the first base, in the order of the inheritance graph, that has each virtual base as its primary one.
/// `direct` gives the offsets of the non-virtual bases of `class`, which lies at `offset` in `root`.
fn collect_claims(
    db: &Db,
    class: Class,
    direct: &[(Class, u64)],
    (root, offset): (Option<Class>, u64),
    visited: &mut Vec<Class>,
    claims: &mut Vec<Claim>,
) -> Outcome<()> {
    for base in bases(db, class)? {
        let place = match direct.iter().find(|it| it.0 == base.class) {
            _ if virtual_bases(db, base.class)?.is_empty() => continue,
            Some(&(_, inner)) => (root, offset + inner),
            None if visited.contains(&base.class) => continue,
            None => {
                visited.push(base.class);
                (Some(base.class), 0)
            }
        };
        let layout = layout(db, base.class)?;
        if let Some(primary) = layout.virtual_primary.filter(|&it| claims.iter().all(|claim| claim.base != it)) {
            claims.push(Claim { base: primary, root: place.0, offset: place.1 });
        }
        collect_claims(db, base.class, &layout.bases, place, visited, claims)?;
    }
    Ok(())
}
