//! Places bit-fields, as the System V ABIs and the packing attributes have it. [class.bit]

use super::Builder;
use crate::class::{ClassProblem, DataMember, Extent, SIZE_LIMIT};
use crate::prelude::*;

impl Builder<'_> {
    /// [class.bit]
    pub(super) fn place_bit_field(&mut self, member: &DataMember, unit: Extent, width: u64) -> Outcome<u64> {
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
}
