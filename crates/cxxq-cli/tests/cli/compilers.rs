//! What depends on which compiler's macros apply.
#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::Folder;

/// Checks `source` under a compiler that predefines only `macros` and C++17, and expects the exit `status`.
fn check(macros: &[&str], source: &str, status: i32) {
    let definitions: String = macros.iter().map(|it| format!("echo '#define {it}'\n")).collect();
    let search = "printf '#include <...> search starts here:\\nEnd of search list.\\n' >&2";
    let script = format!("#!/bin/sh\necho '#define __cplusplus 201703L'\n{definitions}{search}\n");
    let folder = Folder::with(&[("a.cpp", source), ("script", &script)]);
    // A copy, since a file that this process has had open for writing may still be busy in another test's child.
    assert!(Command::new("cp").args([folder.path("script"), folder.path("cc")]).status().unwrap().success());
    std::fs::set_permissions(folder.path("cc"), PermissionsExt::from_mode(0o755)).unwrap();
    folder.run("check --no-cache --compiler ./cc a.cpp --").ends_with(status);
}

#[test]
fn gcc_13_has_extended_floating_point_types() {
    let source = "static_assert(!__is_same(_Float32, float) && !__is_same(_Float128, __float128));
                  static_assert(__is_same(decltype(1.0f32 + 1.0f), _Float32) && sizeof(1.0f64) == 8);
                  static_assert(__is_same(decltype(1.0f32 + 1.0), double) && __builtin_fabsf64(-2.0f64) == 2);
                  _Complex _Float64 z;";
    check(&["__GNUC__ 13"], source, 0);
    check(&["__GNUC__ 12"], source, 1);
    check(
        &["__GNUC__ 12"],
        "typedef float _Float32; static_assert(__is_same(decltype(__builtin_inff32()), float));",
        0,
    );
}

#[test]
fn concepts_and_coroutines_can_come_before_their_edition() {
    let source = "template <class T> concept Small = sizeof(T) < 4; template <Small T> void f(T t) { co_await t; }";
    check(&["__cpp_concepts 201507L", "__cpp_impl_coroutine 201902L"], source, 0);
    check(&[], source, 1);
}

#[test]
fn a_pretty_function_name_has_the_form_of_its_compiler() {
    let source = |text| {
        format!(
            "namespace n {{ enum E {{ a }}; template <class T, T V> constexpr auto f() {{ return __PRETTY_FUNCTION__; }} }}
             static_assert(__builtin_strcmp(n::f<n::E, n::a>(), \"{text}\") == 0);"
        )
    };
    check(&["__GNUC__ 12"], &source("constexpr auto n::f() [with T = n::E; T V = n::a]"), 0);
    check(&["__GNUC__ 4", "__clang__ 1"], &source("auto n::f() [T = n::E, V = n::a]"), 0);
}

#[test]
fn clangs_early_features_are_read_hidden_or_unsupported() {
    let clang = ["__clang__ 1", "__cpp_pack_indexing 202311L"];
    check(&clang, "void f() { int _ = 1; auto _ = 2.0; }", 0);
    check(&["__GNUC__ 12"], "void f() { int _ = 1; auto _ = 2.0; }", 1);
    check(&clang, "#ifdef __cpp_pack_indexing\n#error announced\n#endif", 0);
    check(&clang, "template <class... T> using First = T...[0];", 3);
}

#[test]
fn narrowing_is_an_error_where_the_compiler_makes_it_one() {
    let (variable, constant) = ("int i; char c{i};", "char c{1000};");
    check(&["__GNUC__ 12"], variable, 0);
    check(&["__GNUC__ 12"], constant, 1);
    check(&["__clang__ 1"], variable, 1);
    Folder::with(&[("a.cpp", variable)]).run("check a.cpp -- -pedantic-errors").ends_with(1);
}

#[test]
fn extended_floating_point_types_convert_by_rank() {
    let source = "char f(float); int f(double); long f(long double); char g(_Float16); int g(...);
                  char h(_Float64); int h(_Float32x); int h(long long);
                  static_assert(sizeof f(1.0f32) == 1 && sizeof f(1.0f64) == 4 && sizeof f(1.0f64x) == 8);
                  static_assert(sizeof g(1.0) == 4 && sizeof h(1.0) == 1);
                  void keep(_Float64 wide, float plain) { double a{wide}; _Float32 b{plain}, c = wide; }";
    check(&["__GNUC__ 13"], source, 0);
    check(&["__GNUC__ 13"], "_Float32 narrow{1e300};", 1);
    check(&["__GNUC__ 13"], "void f(float); void f(double); void g(_Float16 half) { f(half); }", 1);
}

#[test]
fn an_explicit_constructor_makes_a_call_ambiguous_except_for_clang() {
    let source = "struct A { explicit A(int); }; struct B { B(int); }; void f(A); void f(B); void g() { f({1}); }";
    check(&["__GNUC__ 12"], source, 1);
    check(&["__GNUC__ 4", "__clang__ 1"], source, 0);
}

#[test]
fn each_compiler_has_its_own_leniencies() {
    let (gcc, clang) = (["__GNUC__ 12"], ["__clang__ 1"]);
    let bare_template = "struct S { template <class T> int f(T); };
                         template <class T> int g(T t) { return t.template f(1); } int i = g(S());";
    let beyond_enumerators = "enum E { a, b }; constexpr E e = E(7);";
    let misordered = "struct P { int a, b; }; P p = {.b = 1, .a = 2};";
    for (source, under_gcc, under_clang) in [(bare_template, 0, 1), (beyond_enumerators, 0, 1), (misordered, 1, 0)] {
        check(&gcc, source, under_gcc);
        check(&clang, source, under_clang);
    }
}
