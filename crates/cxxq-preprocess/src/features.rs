//! The answers to the attribute and feature tests. [cpp.cond]
//!
//! They describe what cxxq accepts in the name of the compiler that it stands for. Clang's attributes that change
//! lookup, overload resolution or types (`using_if_exists`, `enable_if`, `ext_vector_type`) are reported absent,
//! as are modules, blocks, sanitizers and Objective-C, so that libraries choose their portable code.

use cxxq_base::{Dialect, Edition};

const GNU_ATTRIBUTES: &str = "abi_tag alias aligned alloc_align alloc_size always_inline artificial assume_aligned \
    cleanup cold common const constructor deprecated destructor error fallthrough flatten format format_arg \
    gnu_inline hot ifunc init_priority leaf malloc may_alias mode ms_abi naked no_instrument_function no_sanitize \
    no_sanitize_address no_sanitize_thread no_split_stack no_stack_protector nocommon noinline nonnull nonstring \
    noreturn nothrow packed pure retain returns_nonnull returns_twice section sentinel sysv_abi target target_clones \
    tls_model transparent_union unavailable unused used vector_size visibility warn_unused warn_unused_result \
    warning weak weakref";

const GCC_ATTRIBUTES: &str = "access copy externally_visible no_icf no_reorder no_sanitize_undefined noclone noipa \
    noplt optimize simd stack_protect symver";

const CLANG_ATTRIBUTES: &str = "acquire_capability acquire_shared_capability acquired_after acquired_before annotate \
    assert_capability assert_exclusive_lock assert_shared_capability assert_shared_lock availability capability \
    disable_tail_calls exclude_from_explicit_instantiation exclusive_lock_function exclusive_locks_required \
    exclusive_trylock_function guarded_by internal_linkage lifetime_capture_by lifetimebound lock_returned lockable \
    locks_excluded minsize musttail no_destroy no_sanitize_memory no_specializations no_thread_safety_analysis \
    nodebug noescape nomerge not_tail_called optnone preferred_name preserve_most pt_guarded_by reinitializes \
    release_capability release_shared_capability require_constant_initialization requires_capability \
    requires_shared_capability scoped_lockable shared_lock_function shared_locks_required shared_trylock_function \
    standalone_debug trivial_abi try_acquire_capability try_acquire_shared_capability type_visibility uninitialized \
    unlock_function";

/// Features of every edition.
const ALWAYS: &str = "attribute_deprecated_with_message attribute_unavailable_with_message enumerator_attributes \
    has_nothrow_assign has_nothrow_constructor has_nothrow_copy has_trivial_assign has_trivial_constructor \
    has_trivial_copy has_trivial_destructor has_virtual_destructor is_abstract is_base_of is_class is_constructible \
    is_convertible_to is_empty is_enum is_final is_literal is_pod is_polymorphic is_standard_layout is_trivial \
    is_trivially_assignable is_trivially_constructible is_trivially_copyable is_union tls underlying_type";

/// C++11 features that Clang also offers in C++98.
const CXX11_BACKPORTED: &str = "cxx_atomic cxx_default_function_template_args cxx_defaulted_functions \
    cxx_deleted_functions cxx_explicit_conversions cxx_inline_namespaces cxx_lambdas cxx_local_type_template_args \
    cxx_nonstatic_member_init cxx_override_control cxx_range_for cxx_reference_qualified_functions \
    cxx_rvalue_references cxx_variadic_templates";

const CXX11: &str = "cxx_access_control_sfinae cxx_alias_templates cxx_alignas cxx_alignof cxx_attributes \
    cxx_auto_type cxx_constexpr cxx_constexpr_string_builtins cxx_decltype cxx_decltype_incomplete_return_types \
    cxx_delegating_constructors cxx_generalized_initializers cxx_implicit_moves cxx_inheriting_constructors \
    cxx_noexcept cxx_nullptr cxx_raw_string_literals cxx_static_assert cxx_strong_enums cxx_thread_local \
    cxx_trailing_return cxx_unicode_literals cxx_unrestricted_unions cxx_user_literals";

const CXX14: &str = "cxx_aggregate_nsdmi cxx_binary_literals cxx_contextual_conversions cxx_decltype_auto \
    cxx_generic_lambdas cxx_init_captures cxx_relaxed_constexpr cxx_return_type_deduction cxx_variable_templates";

const EXTENSIONS: &str = "c_alignas c_alignof c_atomic c_static_assert c_thread_local cxx_binary_literals \
    cxx_fixed_enum cxx_variable_templates gnu_asm";

fn lists(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

/// `__name__` means the same as `name`.
fn without_underscores(name: &str) -> &str {
    name.strip_prefix("__").and_then(|name| name.strip_suffix("__")).unwrap_or(name)
}

fn standard_attribute(name: &str, is_clang: bool) -> Option<u32> {
    Some(match name {
        "assume" if is_clang => 202207,
        "carries_dependency" if is_clang => 200809,
        "deprecated" => 201309,
        "fallthrough" | "maybe_unused" => 201603,
        "likely" | "unlikely" | "no_unique_address" => 201803,
        "nodiscard" => 201907,
        "noreturn" => 200809,
        _ => return None,
    })
}

/// The value of `__has_cpp_attribute` or, unless `is_bracketed`, of `__has_attribute`. GCC does not tell them apart.
pub(crate) fn attribute(scope: Option<&str>, name: &str, is_bracketed: bool, is_clang: bool) -> u32 {
    let name = without_underscores(name);
    let is_gnu = lists(GNU_ATTRIBUTES, name) || (!is_clang && lists(GCC_ATTRIBUTES, name));
    let is_clangs = is_clang && lists(CLANG_ATTRIBUTES, name);
    match scope.map(without_underscores) {
        Some("gnu") => is_gnu.into(),
        Some("clang" | "_Clang") if is_clang && name == "fallthrough" => 201603,
        Some("clang" | "_Clang") => is_clangs.into(),
        Some(_) => 0,
        None if !is_clang => standard_attribute(name, is_clang).unwrap_or(is_gnu.into()),
        None if is_bracketed => standard_attribute(name, is_clang).unwrap_or(0),
        None => (is_gnu || is_clangs).into(),
    }
}

pub(crate) fn has_feature(name: &str, dialect: &Dialect) -> bool {
    match without_underscores(name) {
        "cxx_exceptions" => dialect.exceptions,
        "cxx_rtti" => dialect.rtti,
        name if lists(CXX11, name) || lists(CXX11_BACKPORTED, name) => dialect.edition >= Edition::Cxx11,
        name if lists(CXX14, name) => dialect.edition >= Edition::Cxx14,
        name => lists(ALWAYS, name),
    }
}

pub(crate) fn has_extension(name: &str, dialect: &Dialect) -> bool {
    let is_extension = [EXTENSIONS, CXX11_BACKPORTED].iter().any(|list| lists(list, without_underscores(name)));
    has_feature(name, dialect) || (is_extension && !dialect.pedantic_errors)
}

/// The predefined macro that shows a part of the target's triple, for `__is_target_os` and its like.
pub(crate) fn target_macro(part: &str) -> String {
    match part.to_ascii_lowercase().as_str() {
        "apple" | "darwin" => "__APPLE__".to_owned(),
        "macos" | "macosx" => "__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__".to_owned(),
        "windows" | "win32" => "_WIN32".to_owned(),
        "msvc" => "_MSC_VER".to_owned(),
        "gnu" => "__gnu_linux__".to_owned(),
        "android" => "__ANDROID__".to_owned(),
        "freebsd" => "__FreeBSD__".to_owned(),
        "arm64" => "__aarch64__".to_owned(),
        part => format!("__{part}__"),
    }
}
