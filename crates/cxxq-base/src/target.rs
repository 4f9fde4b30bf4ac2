//! The sizes and formats of the machine that the code is for. Sizes are in bytes.

/// A standard integer type that the target picks for a role such as `size_t`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IntegerType {
    Short,
    UnsignedShort,
    Int,
    UnsignedInt,
    Long,
    UnsignedLong,
    LongLong,
    UnsignedLongLong,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatFormat {
    Half,
    BFloat,
    Single,
    Double,
    X87,
    Quad,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Target {
    pub pointer_size: u8,
    pub long_size: u8,
    /// The alignment of `long long` and `double` as members.
    pub eight_byte_align: u8,
    pub long_double: FloatFormat,
    pub long_double_size: u8,
    pub long_double_align: u8,
    pub char_is_signed: bool,
    pub size_type: IntegerType,
    pub ptrdiff_type: IntegerType,
    /// The underlying type of `wchar_t`.
    pub wchar_type: IntegerType,
    /// `__STDCPP_DEFAULT_NEW_ALIGNMENT__`.
    pub new_align: u8,
}

impl Target {
    pub const X86_64_LINUX: Self = Self {
        pointer_size: 8,
        long_size: 8,
        eight_byte_align: 8,
        long_double: FloatFormat::X87,
        long_double_size: 16,
        long_double_align: 16,
        char_is_signed: true,
        size_type: IntegerType::UnsignedLong,
        ptrdiff_type: IntegerType::Long,
        wchar_type: IntegerType::Int,
        new_align: 16,
    };
}
