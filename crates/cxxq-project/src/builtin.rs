//! The profile of x86-64 Linux, for machines without a compiler. It has the language's macros and no headers.

use std::collections::BTreeMap;

use cxxq_base::Edition;

use crate::Error;
use crate::flags::{CompilerFlags, standard};

const PLATFORM: &str = "__STDC__=1;__GNUC__=12;__GNUC_MINOR__=0;__GNUC_PATCHLEVEL__=0;__GNUG__=12;_GNU_SOURCE=1;\
    __linux__=1;__unix__=1;__ELF__=1;__x86_64__=1;__amd64__=1;__LP64__=1;_LP64=1;__CHAR_BIT__=8;\
    __ORDER_LITTLE_ENDIAN__=1234;__ORDER_BIG_ENDIAN__=4321;__BYTE_ORDER__=__ORDER_LITTLE_ENDIAN__;\
    __BIGGEST_ALIGNMENT__=16;__STDCPP_DEFAULT_NEW_ALIGNMENT__=16UL;__STDCPP_THREADS__=1;__USER_LABEL_PREFIX__=;\
    __SIZEOF_SHORT__=2;__SIZEOF_INT__=4;__SIZEOF_LONG__=8;__SIZEOF_LONG_LONG__=8;__SIZEOF_INT128__=16;\
    __SIZEOF_POINTER__=8;__SIZEOF_SIZE_T__=8;__SIZEOF_PTRDIFF_T__=8;__SIZEOF_WCHAR_T__=4;__SIZEOF_FLOAT__=4;\
    __SIZEOF_DOUBLE__=8;__SIZEOF_LONG_DOUBLE__=16;__FLT_RADIX__=2;__FLT_MANT_DIG__=24;__DBL_MANT_DIG__=53;\
    __LDBL_MANT_DIG__=64;__SCHAR_MAX__=127;__SHRT_MAX__=32767;__INT_MAX__=2147483647;\
    __LONG_MAX__=9223372036854775807L;__LONG_LONG_MAX__=9223372036854775807LL;__ATOMIC_RELAXED=0;__ATOMIC_CONSUME=1;\
    __ATOMIC_ACQUIRE=2;__ATOMIC_RELEASE=3;__ATOMIC_ACQ_REL=4;__ATOMIC_SEQ_CST=5";

/// Each has a `__NAME_TYPE__` and a `__NAME_MAX__`, for the types of that spelling and greatest value.
const INTEGERS: &[(&str, &str, &str)] = &[
    ("INT8", "signed char", "0x7f"),
    ("UINT8", "unsigned char", "0xff"),
    ("INT16", "short", "0x7fff"),
    ("UINT16 CHAR16", "unsigned short", "0xffff"),
    ("INT32 WCHAR", "int", "0x7fffffff"),
    ("UINT32 CHAR32 WINT", "unsigned int", "0xffffffffU"),
    ("INT64 INTMAX INTPTR PTRDIFF", "long", "0x7fffffffffffffffL"),
    ("UINT64 UINTMAX UINTPTR SIZE", "unsigned long", "0xffffffffffffffffUL"),
];

/// The value of `__cplusplus`, and the feature-test macros that each edition adds or raises. [cpp.predefined]
const EDITIONS: &[(Edition, &str, &str)] = &[
    (Edition::Cxx98, "199711", ""),
    (
        Edition::Cxx11,
        "201103",
        "alias_templates=200704 attributes=200809 constexpr=200704 decltype=200707 delegating_constructors=200604 \
         inheriting_constructors=201511 initializer_lists=200806 lambdas=200907 nsdmi=200809 range_based_for=200907 \
         raw_strings=200710 ref_qualifiers=200710 rvalue_references=200610 static_assert=200410 \
         threadsafe_static_init=200806 unicode_characters=200704 unicode_literals=200710 \
         user_defined_literals=200809 variadic_templates=200704",
    ),
    (
        Edition::Cxx14,
        "201402",
        "aggregate_nsdmi=201304 binary_literals=201304 constexpr=201304 decltype_auto=201304 generic_lambdas=201304 \
         init_captures=201304 return_type_deduction=201304 sized_deallocation=201309 variable_templates=201304",
    ),
    (
        Edition::Cxx17,
        "201703",
        "aggregate_bases=201603 aligned_new=201606 capture_star_this=201603 constexpr=201603 deduction_guides=201703 \
         enumerator_attributes=201411 fold_expressions=201603 guaranteed_copy_elision=201606 hex_float=201603 \
         if_constexpr=201606 inline_variables=201606 namespace_attributes=201411 noexcept_function_type=201510 \
         nontype_template_args=201411 nontype_template_parameter_auto=201606 range_based_for=201603 \
         static_assert=201411 structured_bindings=201606 template_template_args=201611 variadic_using=201611",
    ),
    (
        Edition::Cxx20,
        "202002",
        "aggregate_paren_init=201902 concepts=202002 conditional_explicit=201806 consteval=201811 constexpr=202002 \
         constexpr_dynamic_alloc=201907 constexpr_in_decltype=201711 constinit=201907 deduction_guides=201907 \
         designated_initializers=201707 generic_lambdas=201707 impl_coroutine=201902 impl_destroying_delete=201806 \
         impl_three_way_comparison=201907 init_captures=201803 nontype_template_args=201911 using_enum=201907",
    ),
    (
        Edition::Cxx23,
        "202302",
        "auto_cast=202110 consteval=202211 constexpr=202211 explicit_this_parameter=202110 if_consteval=202106 \
         implicit_move=202207 multidimensional_subscript=202211 size_t_suffix=202011 static_call_operator=202207",
    ),
];

fn chooses_another_target(flag: &str) -> bool {
    ["-m32", "-mx32", "--target"].iter().any(|it| flag.starts_with(it)) && !flag.contains("=x86_64")
}

/// The predefined macros under `flags`, one `#define` a line.
pub(crate) fn predefined(flags: &CompilerFlags) -> Result<String, Error> {
    if let Some(flag) = flags.essential.iter().find(|flag| chooses_another_target(flag)) {
        return Err(Error::BadFlag { flag: flag.clone(), cause: "needs a compiler, and none was found" });
    }
    let named = |flag: &String| standard(if flag == "-ansi" { "c++98" } else { flag.strip_prefix("-std=")? });
    let (edition, gnu) = flags.essential.iter().rev().find_map(named).unwrap_or((Edition::Cxx17, true));
    let option =
        |on: &str, off: &str| flags.optional.iter().rev().find(|it| *it == on || *it == off).map(|it| it == on);
    let mut macros = BTreeMap::new();
    // Takes `NAME=BODY;...`. A later definition replaces an earlier one.
    let mut define = |list: &str| {
        macros.extend(list.split(';').filter_map(|it| it.split_once('=')).map(|it| (it.0.to_owned(), it.1.to_owned())));
    };
    define(PLATFORM);
    for (names, spelling, greatest) in INTEGERS {
        names.split(' ').for_each(|name| define(&format!("__{name}_TYPE__={spelling};__{name}_MAX__={greatest}")));
    }
    for (_, version, features) in EDITIONS.iter().filter(|it| it.0 <= edition) {
        define(&format!("__cplusplus={version}L"));
        features.split(' ').for_each(|feature| define(&format!("__cpp_{feature}L")));
    }
    for (holds, list) in [
        (!gnu, "__STRICT_ANSI__=1"),
        (true, "__STDC_HOSTED__=1"),
        (option("-ffreestanding", "-fhosted") == Some(true), "__STDC_HOSTED__=0"),
        (option("-fexceptions", "-fno-exceptions") != Some(false), "__EXCEPTIONS=1;__cpp_exceptions=199711L"),
        (option("-frtti", "-fno-rtti") != Some(false), "__GXX_RTTI=1;__cpp_rtti=199711L"),
        (option("-fchar8_t", "-fno-char8_t").unwrap_or(edition >= Edition::Cxx20), "__cpp_char8_t=201811L"),
        (option("-funsigned-char", "-fsigned-char") == Some(true), "__CHAR_UNSIGNED__=1"),
    ] {
        define(if holds { list } else { "" });
    }
    Ok(macros.iter().map(|(name, body)| format!("#define {name} {body}\n")).collect())
}

#[cfg(test)]
mod tests {
    use cxxq_base::{Dialect, Target};

    use super::*;
    use crate::profile::Profile;

    #[test]
    fn the_macros_describe_the_edition_and_the_default_target() {
        let flags = CompilerFlags { essential: vec!["-std=c++2a".into()], optional: vec!["-fno-rtti".into()] };
        let profile = Profile::new(&predefined(&flags).unwrap(), Vec::new()).unwrap();
        assert_eq!(profile.dialect, Dialect { rtti: false, ..Dialect::new(Edition::Cxx20) });
        assert_eq!(profile.target, Target::X86_64_LINUX);
        assert_eq!(profile.predefined.matches("#define __cpp_constexpr ").count(), 1);
    }
}
