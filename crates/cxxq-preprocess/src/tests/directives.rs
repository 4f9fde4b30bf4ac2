//! Conditionals, inclusion, pragmas and feature tests.

use super::*;

#[test]
fn conditions_compute_in_the_widest_integers() {
    for condition in [
        "1 + 2 * 3 == 7 && 7 / -2 == -3 && -7 % 2 == -1",
        "-1 > 0u && -1 < 0 && (1 ? -1 : 0u) > 0",
        "-8 >> 1u == -4 && 1 << 63 < 0 && 1 << 64 == 0",
        "0xffffffffffffffff > 0 && 0b1'1 == 03 && 1ull == 1Z",
        "1 || 1 / 0",
        "(0 && 1 / 0, 0 ? 1 % 0 : 1)",
        r"'a' == 97 && '\377' < 0 && '\x41' == '\101' && '\n' == 10 && U'é' == 0xe9 && 'ab' == 0x6162",
        r"'\N{DIGIT ONE}' == '1' && U'\N{GREEK SMALL LETTER PI}' == 0x3c0",
        "true and not false and not unknown and not int",
        "defined D && defined(D) && !defined E && HAS_D",
    ] {
        check(&format!("#define D E\n#define HAS_D defined(D)\n#if {condition}\nyes\n#endif"), "yes");
        check(&format!("#define D E\n#define HAS_D defined(D)\n#if !({condition})\nyes\n#endif"), "");
    }
}

#[test]
fn faulty_directives_are_reported() {
    for condition in ["", "1 +", "(1", "1 2", "1 ? 2", "defined", "defined(A", "\"a\"", "f(1)", "__has_include(a)"] {
        assert_eq!(
            Project::new(&format!("#if {condition}\n#endif")).run().diagnostics[0].problem.code(),
            "malformed-directive"
        );
    }
    for condition in ["1 / 0", "1.0", "08", "1lul", "''", "18446744073709551616"] {
        check_codes(&format!("#if {condition}\n#endif"), &["invalid-preprocessor-condition"]);
    }
    for source in ["#if 1", "#if 0", "#endif", "#else", "#if 1\n#else\n#elif 1\n#endif"] {
        check_codes(source, &["unbalanced-conditional"]);
    }
    check_codes("#if 0\n#endif x\n#nothing\n#\n/*", &["extra-tokens", "unknown-directive", "unterminated-comment"]);
    check("#error don't  go\n#warning a /**/ b", "Error: #error don't  go\nWarning: #warning a b");
    check("#embed <a>", "Unsupported: `#embed` is not supported");
}

#[test]
fn one_group_is_chosen_and_the_rest_are_not_read() {
    check("#if 0\n#if 1\na\n#else\nb\n#endif\n#elifdef A\nc\n#elifndef A\nd\n#elif 1/0\ne\n#else\nf\n#endif", "d");
    check("#if 0\ndon't\n#bad\n\"/*\"\n/*\n#endif\n*/ R\"(\n#endif\n)\" \\\n#endif\n /**/ %: endif\nx", "x");
    check("\u{feff}#define none\nnone # define A\nA", "# define A A");
}

#[test]
fn headers_are_sought_in_order() {
    let mut project = Project::new("#include \"a.h\"\n#define H(name) <name.h>\n#include H(a)")
        .with("/a.h", "beside")
        .with("/user/a.h", "user __INCLUDE_LEVEL__\n#if __has_include_next(<a.h>)\n#include_next <a.h>\n#endif")
        .with("/system/a.h", "system __FILE__ __has_include_next(<a.h>)");
    assert_eq!(project.output(), "beside user 1 system \"/system/a.h\" 0");
    assert_eq!(project.run().chunks.iter().map(|chunk| chunk.is_system).collect::<Vec<_>>(), [false, false, true]);
    project.config.system_folders.push("/user/".into());
    assert_eq!(project.output(), "beside system \"/system/a.h\" 1");
}

#[test]
fn a_missing_header_is_named_and_reading_goes_on() {
    let mut project = Project::new("#include <a>\n#include <b>\n#include <c>\nx").with("/system/c", "hidden");
    project.files.insert("/user/b".into(), Err(ReadError::IsFolder));
    project.files.insert("/user/c".into(), Err(ReadError::Unreadable("it is a pipe".into())));
    expect_test::expect![[r#"
        x
        Error: cannot find the header `a`
        Error: cannot read the header `b`: it is a folder
        Error: cannot read the header `c`: it is a pipe"#]]
    .assert_eq(&project.output());
    assert!(!project.run().is_complete);
    assert_eq!(project.run().absent[..2], [Path::new("/user/a"), Path::new("/system/a")]);
}

#[test]
fn only_a_true_guard_stops_a_second_inclusion() {
    let twice =
        |header| Project::new("#include \"h\"\n#include \"h\"\n#undef G\n#include \"h\"").with("/h", header).output();
    assert_eq!(twice("// c\n#if !defined(G)\n#define G\na\n#endif\n"), "a a");
    assert_eq!(twice("#ifndef G\n#define G\na\n#endif\nb"), "a b b a b");
    assert_eq!(twice("b\n#ifndef G\n#define G\na\n#endif"), "b a b b a");
    assert_eq!(twice("#ifndef G\n#define G\na\n#else\nb\n#endif"), "a b a");
    assert_eq!(twice("#ifndef G\n#define G\n#endif\n#ifndef H\nb\n#endif"), "b b b");
    assert_eq!(twice("#if !defined G || 1\n#define G\na\n#endif"), "a a a");
}

#[test]
fn pragma_once_goes_by_the_real_file() {
    let mut project = Project::new("#include \"a\"\n#include \"link\"").with("/a", "#pragma once\na");
    let target = project.read(Path::new("/a")).unwrap();
    project.files.insert("/link".into(), Ok(SourceFile { id: FileId(99), ..target }));
    assert_eq!(project.output(), "a");
}

#[test]
fn options_apply_in_order() {
    let mut project = Project::new("A B C f(2) __clang__").with("/project/first.h", "first A").under_clang();
    project.config.macros = ["A", "B=x=y", "C", "f(p)=-p"].map(|it| MacroFlag::Define(it.into())).into();
    project.config.macros.push(MacroFlag::Undefine("C".into()));
    project.config.forced_includes = vec!["first.h".into()];
    project.config.working_folder = "/project".into();
    assert_eq!(project.output(), "first 1 1 x = y C - 2 1");
}

#[test]
fn pragmas_save_and_forbid_macros() {
    check("#define A 1\n#pragma push_macro(\"A\")\n#undef A\nA _Pragma(\"pop_macro(\\\"A\\\")\") A", "A 1");
    check("#pragma push_macro(\"A\")\n#define A 1\n#pragma pop_macro(\"A\")\n#pragma unknown '\nA", "A");
    check_codes("#define OLD bad\n#pragma GCC poison bad\nOLD bad", &["poisoned-identifier"]);
    check_codes("#pragma GCC poison bad\n#define bad 1\nbad", &["poisoned-identifier"; 2]);
    check_codes("#pragma pack(3)\n_Pragma(\"GCC error \\\"no\\\"\")", &["malformed-pragma", "error-directive"]);
}

#[test]
fn packing_changes_in_its_place_and_crosses_files() {
    let source =
        "#define id(p) p\na id(b _Pragma(\"pack(push, outer, 2)\") c)\n#include \"h\"\ne\n#pragma pack(pop, outer)\nf";
    let unit = Project::new(source).with("/h", "d\n#pragma pack(push, 1)").run();
    let packing = unit.chunks.iter().flat_map(|chunk| (0..chunk.tokens.len()).map(|token| chunk.packing_at(token)));
    assert_eq!(packing.collect::<Vec<_>>(), [None, None, Some(2), Some(2), Some(1), None]);
}

#[test]
fn a_system_header_starts_at_its_pragma() {
    let project = Project::new("#pragma GCC system_header\n#include \"h\"\nd")
        .with("/h", "a\n#pragma GCC system_header\nb\n#include \"i\"")
        .with("/i", "c\n#undef A extra");
    assert_eq!(project.output(), "a b c d");
    assert_eq!(
        project.run().chunks.iter().map(|chunk| chunk.is_system).collect::<Vec<_>>(),
        [false, true, true, false]
    );
}

#[test]
fn feature_tests_follow_the_compiler() {
    check(
        "__has_builtin(__is_same) __has_builtin(x) __has_cpp_attribute(nodiscard) __has_attribute(__packed__)",
        "1 0 201907 1",
    );
    check("#define sys 1\n#if __has_include(<sys//a'b>) || defined __has_feature\nx\n#endif", "");
    let tests = "__has_feature(cxx_rtti) __has_feature(modules) __has_extension(blocks) __is_identifier(a) \
        __is_identifier(int) __is_identifier(__is_same) __has_cpp_attribute(gnu::cold) __has_cpp_attribute(cold)";
    assert_eq!(Project::new(tests).under_clang().output(), "1 0 0 1 0 0 1 0");
}
