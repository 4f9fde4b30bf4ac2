//! Finds a builtin function by its name.

use std::sync::LazyLock;

use cxxq_syntax::hir::{ArithmeticOperator, ComparisonOperator};
use rustc_apfloat::Round;
use rustc_hash::FxHashMap;

use super::table::TABLE;
use crate::prelude::*;

cxxq_base::interned! {
    pub struct BuiltinFunction(BuiltinData);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BuiltinData {
    pub name: Symbol,
    pub(super) typing: Typing,
    /// The `T` of its signature, where its name's suffix gives that.
    pub(super) suffix: Option<Type>,
    pub(crate) operation: Operation,
}

impl std::hash::Hash for BuiltinData {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

/// How a call is checked. The text is a signature: see [`super::signature`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Typing {
    Fixed(&'static str),
    /// `T` is `double`, or what a suffix such as `f` or `l` says.
    Floating(&'static str),
    /// `T` is `unsigned`, or what a suffix such as `ll` says; with `g` it is the type of the first argument.
    Unsigned(&'static str),
    /// `T` is the common floating-point type of its arguments, or what a suffix says.
    AnyFloating(&'static str),
    /// `T` is the type of the first argument, which must be among those operands.
    AnyValue(Operands, &'static str),
    /// `T` is what the first argument points to, without qualifiers or `_Atomic`. A suffix may repeat its size.
    AnyPointee(&'static str),
    /// GCC and Clang may give an x86 function different signatures.
    X86(&'static str, Option<&'static str>),
    AddressOf,
    /// The operator is a call of that global function.
    Allocation(Operator),
    ChooseExpression,
    ClassifyType,
    /// Its operands are three integers, the last perhaps behind a pointer.
    Overflow,
    /// The result is an element of the vector operand.
    Reduction,
    ShuffleVector,
    SourceLocation,
    VaStart,
}

/// The types that a generic builtin takes. Where integers are taken, so are unscoped enumerations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operands {
    Any,
    Integer,
    /// Or a vector of `bool`.
    UnsignedInteger,
    Vector,
    /// These three are scalars or vectors.
    IntegerElements,
    FloatingElements,
    ArithmeticElements,
}

/// What constant evaluation does with a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    /// It refuses it.
    Runtime,
    /// The result is the first argument.
    First,
    Assume,
    IsConstantEvaluated,
    IsConstant,
    IsWithinLifetime,
    ObjectSize,
    IsCorrespondingMember,
    IsInterconvertibleMember,
    IsLockFree {
        always: bool,
    },
    Location(LocationPart),
    Absolute,
    Bits(BitOperation),
    Overflow(ArithmeticOperator),
    Carry(ArithmeticOperator),
    Saturating(ArithmeticOperator),
    Math(MathOperation),
    String(StringOperation),
    MakeComplex,
    ConvertVector,
    ShuffleVector,
}

/// What a builtin tells of the place of its call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LocationPart {
    Line,
    Column,
    File,
    /// Without its folders.
    FileName,
    Function,
    /// All of them, in the structure behind a `std::source_location`.
    Whole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum BitOperation {
    LeadingZeros, TrailingZeros, RedundantSigns, FirstSet, Population, Parity, SwapBytes, Reverse, RotateLeft, RotateRight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum MathOperation {
    Infinity, QuietNan, SignalingNan, Absolute, CopySign, Minimum, Maximum,
    Rounded(Round), Remainder, Modulo, MultiplyAdd, Scale, SquareRoot,
    /// GCC computes it with a multiple-precision library.
    Inexact,
    Classify, IsNan, IsSignaling, IsInfinite, InfinitySign, IsFinite, IsNormal, IsSubnormal, IsZero, SignBit,
    Compare(ComparisonOperator), IsLessOrGreater, IsUnordered,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(crate) enum StringOperation { Length, Compare, CompareMemory, Find, FindInMemory, Copy, Move }

#[rustfmt::skip]
const FLOATING_SUFFIXES: &[(&str, Type)] = &[
    ("f", Type::FLOAT), ("l", Type::LONG_DOUBLE), ("q", Type::FLOAT128), ("f16", Type::FLOAT16), ("f16b", Type::BFLOAT16),
    ("f32", Type::FLOAT32), ("f64", Type::FLOAT64), ("f128", Type::EXTENDED_FLOAT128), ("f32x", Type::FLOAT32X),
    ("f64x", Type::FLOAT64X),
];

#[rustfmt::skip]
const UNSIGNED_SUFFIXES: &[(&str, Type)] = &[
    ("b", Type::UNSIGNED_CHAR), ("s", Type::UNSIGNED_SHORT), ("l", Type::UNSIGNED_LONG),
    ("ll", Type::UNSIGNED_LONG_LONG), ("imax", Type::UNSIGNED_LONG_LONG),
];

/// Keyed by the name without `__builtin_`; the atomic functions have prefixes of their own.
static ROWS: LazyLock<FxHashMap<&str, (Typing, Operation)>> = LazyLock::new(|| {
    let names = |&(names, typing, operation): &(&'static str, _, _)| {
        names.split_ascii_whitespace().map(move |name| (name, (typing, operation)))
    };
    TABLE.iter().flat_map(names).collect()
});

fn has_atomic_prefix(name: &str) -> bool {
    ["__atomic_", "__sync_", "__c11_atomic_"].iter().any(|prefix| name.starts_with(prefix))
}

fn find(name: &str) -> Option<(Typing, Option<Type>, Operation)> {
    let key = match name.strip_prefix("__builtin_") {
        Some(key) => Some(key).filter(|key| !has_atomic_prefix(key)),
        None => Some(name).filter(|name| has_atomic_prefix(name)),
    }?;
    if let Some(name) = key.strip_prefix("ia32_") {
        return Some((super::x86::typing(name)?, None, Operation::Runtime));
    }
    if let Some(&(typing, operation)) = ROWS.get(key) {
        let suffix = match typing {
            Typing::Floating(_) => Some(Type::DOUBLE),
            Typing::Unsigned(_) => Some(Type::UNSIGNED_INT),
            _ => None,
        };
        return Some((typing, suffix, operation));
    }
    (1..key.len().min(5)).find_map(|length| {
        let (stem, suffix) = key.split_at_checked(key.len() - length)?;
        let &(typing, operation) = ROWS.get(stem)?;
        let suffixes = match typing {
            Typing::Unsigned(text) if suffix == "g" => {
                let is_signed =
                    matches!(operation, Operation::Bits(BitOperation::RedundantSigns | BitOperation::FirstSet));
                let operands = if is_signed { Operands::Integer } else { Operands::UnsignedInteger };
                return Some((Typing::AnyValue(operands, text), None, operation));
            }
            Typing::AnyPointee(_)
                if matches!(suffix, "_1" | "_2" | "_4" | "_8" | "_16") && key.starts_with("__sync_") =>
            {
                return Some((typing, None, operation));
            }
            Typing::Floating(_) | Typing::AnyFloating(_) => FLOATING_SUFFIXES,
            Typing::Unsigned(_) => UNSIGNED_SUFFIXES,
            _ => return None,
        };
        Some((typing, Some(suffixes.iter().find(|it| it.0 == suffix)?.1), operation))
    })
}

impl BuiltinFunction {
    pub(crate) fn named(name: Symbol) -> Option<Self> {
        Self::from_text(name.as_str())
    }

    pub(crate) fn from_text(name: &str) -> Option<Self> {
        let (typing, suffix, operation) = find(name)?;
        Some(Self::intern(BuiltinData { name: Symbol::new(name), typing, suffix, operation }))
    }

    /// Whether a call may be a constant expression.
    pub(crate) fn is_evaluated(self) -> bool {
        self.operation != Operation::Runtime
    }
}

/// The answer to `__has_builtin`.
pub fn has_builtin(name: &str) -> bool {
    const SYNTAX: &[&str] = &[
        "__builtin_bit_cast",
        "__builtin_convertvector",
        "__builtin_offsetof",
        "__builtin_va_arg",
        "__make_integer_seq",
        "__type_pack_element",
    ];
    SYNTAX.contains(&name)
        || hir::TypeTrait::from_text(name).is_some()
        || hir::TypeTransform::from_text(name).is_some()
        || find(name).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_suffix_chooses_the_type() {
        let suffix = |name| find(name).and_then(|(_, suffix, _)| suffix);
        assert_eq!(suffix("__builtin_modf"), Some(Type::DOUBLE));
        assert_eq!(suffix("__builtin_modff"), Some(Type::FLOAT));
        assert_eq!(suffix("__builtin_ceill"), Some(Type::LONG_DOUBLE));
        assert_eq!(suffix("__builtin_clzll"), Some(Type::UNSIGNED_LONG_LONG));
    }

    #[test]
    fn only_implemented_names_are_builtins() {
        for name in ["__builtin_clzg", "__atomic_load_n", "__sync_fetch_and_add_4", "__is_same", "__builtin_bit_cast"] {
            assert!(has_builtin(name), "{name}");
        }
        for name in
            ["abs", "__builtin_", "__builtin_clzf", "__builtin___atomic_load", "__builtin_invoke", "__builtin_é"]
        {
            assert!(!has_builtin(name), "{name}");
        }
    }

    #[test]
    fn no_name_is_listed_twice() {
        assert_eq!(TABLE.iter().flat_map(|row| row.0.split_ascii_whitespace()).count(), ROWS.len());
    }
}
