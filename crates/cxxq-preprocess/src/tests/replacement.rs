//! Macro replacement. The expectations are GCC's and Clang's.

use super::*;

#[test]
fn a_macro_is_not_replaced_within_itself() {
    check("#define A a B\n#define B b A\nA B", "a b A b a B");
    check("#define A A x\n#define id(p) p\nid(id(A))", "A x");
    check("#define left(p) p right\n#define right(p) left(p)\nleft(1)(2)", "1 2 right");
    check("#define id(p) p\nid(id)(1)", "id ( 1 )");
    check("#define id(p) p\n#define open id(open\nopen)", "open");
}

#[test]
fn a_function_like_macro_needs_a_parenthesis() {
    check("#define f(p) [p]\nf f /**/\n(1) f", "f [ 1 ] f");
    check("#define f(p) [p]\nf\n#define g\n(1)", "f ( 1 )");
    check("#define f (p)\n#define g\\\n(p) p\nf g(1)", "( p ) 1");
    check("#define none\n#define f() 1\n#define id(p) p\nf none () id(f none ())", "f ( ) 1");
}

#[test]
fn arguments_are_replaced_once_and_only_on_demand() {
    check("#define twice(p) p p\n#define drop(p)\ntwice(__COUNTER__) drop(__COUNTER__) __COUNTER__", "0 0 1");
    check("#define f(a, b) b a\nf((1, 2),\n#if 0\nx\n#else\ny\n#endif\n)", "y ( 1 , 2 )");
}

#[test]
fn stringizing_keeps_spelling_and_single_spaces() {
    let define = "#define s(...) #__VA_ARGS__\n#define t(...) s(__VA_ARGS__)\n#define none\n#define id(p) p\n";
    check(&format!("{define}s(  a  +/**/b\n<: )"), r#""a + b <:""#);
    check(&format!(r#"{define}s("\n" '"' \n) s()"#), r#""\"\\n\" '\"' \n" """#);
    check(&format!("{define}t(a none+id( b )c none) s(a\\\n+)"), r#""a +bc" "a+""#);
}

#[test]
fn pasting_joins_tokens_and_skips_empty_operands() {
    let define = "#define cat(a, b, c) a ## b ## c\n#define X no\n#define XY yes\n";
    check(&format!("{define}cat(X,,Y) cat(,,) cat(1 2,.,e 3) cat(>,>,=) cat(L,,'a')"), "yes 1 2.e 3 >>= L'a'");
    check("#define wide(p) L ## #p\n#define h # ## #\nwide(a) h", "L\"a\" ##");
    check("#define cat(a, b) a ## b\ncat(/, /)", "/ /\nError: pasting `/` and `/` does not give one token");
}

#[test]
fn va_opt_tests_the_replaced_arguments() {
    check(
        "#define none\n#define f(...) [0 __VA_OPT__(, (__VA_ARGS__))]\nf() f(none) f(1)",
        "[ 0 ] [ 0 ] [ 0 , ( 1 ) ]",
    );
    check("#define f(p, ...) a ## __VA_OPT__(b p ## p) ## c\nf(,1) f(x,1) f(x)", "ab c ab xxc ac");
    check("#define f(p, ...) #__VA_OPT__(p  p)\n#define X 1\nf(X, 0) f(X)", r#""1 1" """#);
}

#[test]
fn the_gnu_comma_goes_only_with_omitted_arguments() {
    check("#define f(a, rest...) [a, ## rest]\nf(1) f(1,) f(1,2,3)", "[ 1 ] [ 1 , ] [ 1 , 2 , 3 ]");
    let mut project = Project::new("#define f(...) [0, ## __VA_ARGS__]\nf()");
    assert_eq!(project.output(), "[ 0 , ]");
    project.config.dialect.gnu = true;
    assert_eq!(project.output(), "[ 0 ]");
}

#[test]
fn line_follows_the_compiler() {
    let source = "#define f(p) __LINE__ p\r\nf(\r__LINE__\n) __LINE__";
    assert_eq!(Project::new(source).output(), "2 3 4");
    assert_eq!(Project::new(source).under_clang().output(), "4 3 4");
    check("#line 40 \"a\\\\b/c\"\n__LINE__ __FILE__ __FILE_NAME__ __BASE_FILE__", r#"40 "a\\b/c" "c" "/main.cpp""#);
}

#[test]
fn faulty_definitions_and_invocations_are_reported() {
    check("#define f(a, b)\nf(1)", "f\nError: the macro `f` takes 2 arguments, but is given 1");
    check_codes("#define f()\nf(1) f(", &["macro-arguments", "macro-arguments"]);
    check_codes("#define f(a, a)", &["duplicate-macro-parameter"]);
    check_codes("#define f ## a\n#define g a ##", &["invalid-paste", "invalid-paste"]);
    check_codes("#define defined\n#define and", &["reserved-macro-name", "reserved-macro-name"]);
    check_codes("#define f __VA_ARGS__", &["misplaced-variadic"]);
    check_codes("#define f(a)\nf(\n#include <x>\n)", &["include-in-macro-arguments"]);
    for definition in ["", "1", "f(", "f(a b)", "f(..., a)", "f(a) #b", "f(...) __VA_OPT__(", "f(...) __VA_OPT__"] {
        check_codes(&format!("#define {definition}"), &["malformed-directive"]);
    }
}

#[test]
fn only_a_different_redefinition_is_reported() {
    check_codes("#define A 1 + 2\n#define A   1 /**/ + 2 // c", &[]);
    let mut project = Project::new("#define A 1 + 2\n#define A 1+2");
    assert_eq!(project.output(), "Warning: the macro `A` is redefined differently");
    project.config.dialect.pedantic_errors = true;
    assert_eq!(project.output(), "Error: the macro `A` is redefined differently");
}
