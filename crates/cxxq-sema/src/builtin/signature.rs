//! The notation for the types of builtin functions, and the predefined type names.
//!
//! A signature reads `result(parameter, ...)`. A type is a word with `const`, `volatile` or `complex` before it, and
//! `<N>` for a vector or `*` after it. Besides the fundamental types the words are:
//!
//! | word | meaning |
//! | --- | --- |
//! | `T` | see [`Typing`](super::function::Typing) |
//! | `P` | the pointer to `T`, as it is given |
//! | `D` | `T`, or `std::ptrdiff_t` if that is a pointer |
//! | `va_list` | a list of variable arguments |
//! | `any` | whatever is given |

use crate::prelude::*;

pub(super) struct BuiltinSignature {
    pub result: &'static str,
    pub parameters: SmallVec<[&'static str; 6]>,
    pub is_variadic: bool,
}

impl BuiltinSignature {
    pub fn parse(text: &'static str) -> Self {
        let (result, list) = text.trim_end_matches(')').split_once('(').unwrap_or((text, ""));
        let parameters = list.split(", ").filter(|word| !matches!(*word, "" | "...")).collect();
        Self { result, parameters, is_variadic: list.ends_with("...") }
    }
}

/// What `T` and `P` stand for in one call.
#[derive(Clone, Copy, Default)]
pub(super) struct Variables {
    pub value: Option<Type>,
    pub pointer: Option<Type>,
}

/// `None` for `any`.
pub(super) fn resolve(db: &Db, text: &str, variables: Variables) -> Option<Type> {
    let inner = |text| resolve(db, text, variables);
    if let Some(pointee) = text.strip_suffix('*') {
        return Some(inner(pointee)?.pointer());
    }
    match text.split_once(' ') {
        Some(("const", rest)) => return Some(inner(rest)?.qualified(Cv::CONST)),
        Some(("volatile", rest)) => return Some(inner(rest)?.qualified(Cv::VOLATILE)),
        Some((_, rest)) => return Some(Type::new(TypeKind::Complex(inner(rest)?))),
        None => {}
    }
    if let Some((element, length)) = text.strip_suffix('>').and_then(|text| text.split_once('<')) {
        return Some(Type::new(TypeKind::Vector(inner(element)?, length.parse().ok()?)));
    }
    Some(match text {
        "T" => variables.value?,
        "P" => variables.pointer?,
        "D" => variables.value.map(|ty| if ty.is_pointer() { db.ptrdiff_type() } else { ty })?,
        "va_list" => va_list(db).decayed(),
        "void" => Type::VOID,
        "bool" => Type::BOOL,
        "char" => Type::CHAR,
        "schar" => Type::SIGNED_CHAR,
        "uchar" => Type::UNSIGNED_CHAR,
        "wchar" => Type::WCHAR,
        "short" => Type::SHORT,
        "ushort" => Type::UNSIGNED_SHORT,
        "int" => Type::INT,
        "uint" => Type::UNSIGNED_INT,
        "long" => Type::LONG,
        "ulong" => Type::UNSIGNED_LONG,
        "llong" => Type::LONG_LONG,
        "u64" if db.target.long_size == 8 => Type::UNSIGNED_LONG,
        "ullong" | "u64" => Type::UNSIGNED_LONG_LONG,
        "u128" => Type::UNSIGNED_INT128,
        "size" => db.size_type(),
        "half" => Type::FLOAT16,
        "bfloat" => Type::BFLOAT16,
        "float" => Type::FLOAT,
        "double" => Type::DOUBLE,
        "ldouble" => Type::LONG_DOUBLE,
        _ => return None,
    })
}

/// That of the System V ABI for x86-64 on an LP64 target, and a pointer on the others.
pub(super) fn va_list(db: &Db) -> Type {
    match db.target.long_size {
        8 => Class::new(Scope::Namespace(Namespace::global()), Tag::VaList).ty().array(Bound::Known(1)),
        _ => Type::CHAR.pointer(),
    }
}

/// `__builtin_va_list`, `__int128_t` and the other predefined type names.
pub(crate) fn predefined_type(db: &Db, name: Symbol) -> Option<Type> {
    let has_extended_floats = db.dialect.has_extended_floats();
    Some(match name.as_str() {
        "__builtin_va_list" | "__builtin_sysv_va_list" => va_list(db),
        "__builtin_ms_va_list" => Type::CHAR.pointer(),
        "__int128_t" if db.target.pointer_size == 8 => Type::INT128,
        "__uint128_t" if db.target.pointer_size == 8 => Type::UNSIGNED_INT128,
        "__fp16" => Type::FLOAT16,
        "__float80" => Type::LONG_DOUBLE,
        "_Float32" if has_extended_floats => Type::FLOAT32,
        "_Float32x" if has_extended_floats => Type::FLOAT32X,
        "_Float64" if has_extended_floats => Type::FLOAT64,
        "_Float64x" if has_extended_floats => Type::FLOAT64X,
        "_Float128" if has_extended_floats => Type::EXTENDED_FLOAT128,
        _ => return None,
    })
}
