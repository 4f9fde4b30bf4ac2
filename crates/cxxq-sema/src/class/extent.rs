//! The size and alignment of a type. [basic.align]

use super::{ClassProblem, is_complete, layout};
use crate::decl;
use crate::prelude::*;

/// The offset of any bit of an object must fit in 64 bits.
pub(super) const SIZE_LIMIT: u64 = 1 << 61;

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
