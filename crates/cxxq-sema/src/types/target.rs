//! What the target says of the fundamental types.

use cxxq_base::{FloatFormat, IntegerType, Target};

use crate::prelude::*;

impl From<IntegerType> for Type {
    fn from(integer: IntegerType) -> Self {
        match integer {
            IntegerType::Short => Type::SHORT,
            IntegerType::UnsignedShort => Type::UNSIGNED_SHORT,
            IntegerType::Int => Type::INT,
            IntegerType::UnsignedInt => Type::UNSIGNED_INT,
            IntegerType::Long => Type::LONG,
            IntegerType::UnsignedLong => Type::UNSIGNED_LONG,
            IntegerType::LongLong => Type::LONG_LONG,
            IntegerType::UnsignedLongLong => Type::UNSIGNED_LONG_LONG,
        }
    }
}

/// The values of an integral type. They are held in an `i128`; those of `unsigned __int128` wrap around in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntegerFormat {
    /// One for `bool`.
    pub width: u32,
    pub signed: bool,
}

impl IntegerFormat {
    /// The value congruent to `value`. [conv.integral]
    pub fn wrap(self, value: i128) -> i128 {
        let unused = 128 - self.width;
        if self.signed { value << unused >> unused } else { ((value as u128) << unused >> unused) as i128 }
    }

    /// Whether `value`, of the format `from`, is also a value of this one.
    pub fn holds(self, value: i128, from: IntegerFormat) -> bool {
        self.wrap(value) == value && (value >= 0 || self.signed == from.signed)
    }

    pub(crate) fn holds_all(self, other: IntegerFormat) -> bool {
        if self.signed == other.signed { self.width >= other.width } else { self.signed && self.width > other.width }
    }
}

impl Type {
    /// The signed and unsigned integer types of a rank below `int`'s, by rank. [conv.rank]
    pub(crate) const NARROW_INTEGERS: [Type; 4] =
        [Type::SIGNED_CHAR, Type::UNSIGNED_CHAR, Type::SHORT, Type::UNSIGNED_SHORT];

    /// The others, by rank.
    pub(crate) const WIDE_INTEGERS: [Type; 8] = [
        Type::INT,
        Type::UNSIGNED_INT,
        Type::LONG,
        Type::UNSIGNED_LONG,
        Type::LONG_LONG,
        Type::UNSIGNED_LONG_LONG,
        Type::INT128,
        Type::UNSIGNED_INT128,
    ];

    /// `None` unless it is an integral type.
    pub(crate) fn integer_format(self, target: &Target) -> Option<IntegerFormat> {
        use Fundamental::*;
        let (width, signed) = match self.fundamental()? {
            Bool => (1, false),
            Char => (8, target.char_is_signed),
            SignedChar => (8, true),
            UnsignedChar | Char8 => (8, false),
            Wchar => return Type::from(target.wchar_type).integer_format(target),
            Short => (16, true),
            UnsignedShort | Char16 => (16, false),
            Int => (32, true),
            UnsignedInt | Char32 => (32, false),
            Long => (u32::from(target.long_size) * 8, true),
            UnsignedLong => (u32::from(target.long_size) * 8, false),
            LongLong => (64, true),
            UnsignedLongLong => (64, false),
            Int128 => (128, true),
            UnsignedInt128 => (128, false),
            BitInt { width, signed } => (width.into(), signed),
            _ => return None,
        };
        Some(IntegerFormat { width, signed })
    }

    /// `None` unless it is a floating-point type.
    pub(crate) fn float_format(self, target: &Target) -> Option<FloatFormat> {
        Some(match self.fundamental()? {
            Fundamental::BFloat16 => FloatFormat::BFloat,
            Fundamental::Float16 => FloatFormat::Half,
            Fundamental::Float | Fundamental::Float32 => FloatFormat::Single,
            Fundamental::Double | Fundamental::Float32x | Fundamental::Float64 => FloatFormat::Double,
            Fundamental::LongDouble | Fundamental::Float64x => target.long_double,
            Fundamental::Float128 | Fundamental::ExtendedFloat128 => FloatFormat::Quad,
            _ => return None,
        })
    }
}

impl Db {
    /// `ty`, or the older type of its format where the compiler has no `_Float32` and its relatives.
    pub(crate) fn available_float(&self, ty: Type) -> Type {
        match ty.fundamental().filter(|_| !self.dialect.has_extended_floats()) {
            Some(Fundamental::Float32) => Type::FLOAT,
            Some(Fundamental::Float32x | Fundamental::Float64) => Type::DOUBLE,
            Some(Fundamental::Float64x) => Type::LONG_DOUBLE,
            Some(Fundamental::ExtendedFloat128) => Type::FLOAT128,
            _ => ty,
        }
    }

    pub(crate) fn size_type(&self) -> Type {
        self.target.size_type.into()
    }

    pub(crate) fn ptrdiff_type(&self) -> Type {
        self.target.ptrdiff_type.into()
    }
}
