//! What each verb prints, in each format.

use expect_test::expect;
use serde_json::{Value, json};

use crate::Folder;

const LIBRARY: &str = "\
template <class T> int inner(T t) { return t.size; }
template <class T> int middle(T t) { return inner(t); }
template <class T> int outer(T t) { return middle(t); }
";

fn misuse() -> Folder {
    Folder::with(&[("sys/lib.h", LIBRARY), ("a b.cpp", "#include <lib.h>\nint n = outer(1.5);\n")])
}

#[test]
fn an_error_in_a_library_starts_at_the_users_line() {
    expect![[r#"
        a b.cpp:2:9: error: 'double' is not a class, so it has no member 'size' [not-a-class]
          |
        2 | int n = outer(1.5);
          |         ^^^^^^^^^^ in the instantiation of 'outer<double>'
          |
          = rule: [expr.ref]
        sys/lib.h:1:46: note: it arises in the library, 3 instantiations deep
          |
        1 | template <class T> int inner(T t) { return t.size; }
          |                                              ^^^^
    "#]]
    .assert_eq(&misuse().run("check 'a b.cpp' -- -isystem sys").ends_with(1).out);
}

#[test]
fn the_readme_example_has_its_two_mistakes() {
    let folder = Folder::with(&[("inventory.cpp", include_str!("../../../../examples/inventory.cpp"))]);
    assert_eq!(folder.run("check inventory.cpp").ends_with(1).errors(), ["inventory.cpp:12:16", "inventory.cpp:16:13"]);
}

#[test]
fn json_has_the_whole_chain_from_the_inside_out() {
    let reports = misuse().run("check --format json 'a b.cpp' -- -isystem sys").ends_with(1).objects();
    let place = |it: &Value| format!("{}:{}", it["file"].as_str().unwrap(), it["line"]);
    let chain = reports[0]["instantiated_from"].as_array().unwrap();
    let places: Vec<_> = reports.iter().chain(chain).map(place).collect();
    assert_eq!(places, ["sys/lib.h:1", "sys/lib.h:2", "sys/lib.h:3", "a b.cpp:2"]);
}

#[test]
fn sarif_places_a_result_in_the_users_file() {
    let run = misuse().run("check --format sarif 'a b.cpp' -- -isystem sys");
    let log: Value = serde_json::from_str(&run.ends_with(1).out).unwrap();
    let result = &log["runs"][0]["results"][0];
    assert_eq!(log["version"], "2.1.0");
    assert_eq!(result["ruleId"], log["runs"][0]["tool"]["driver"]["rules"][0]["id"]);
    assert_eq!(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "a%20b.cpp");
    assert_eq!(result["locations"][0]["physicalLocation"]["region"]["startLine"], 2);
}

#[test]
fn an_error_in_a_macro_is_at_the_outermost_invocation() {
    let folder = Folder::with(&[("a.cpp", "#define IN absent\n#define OUT (IN)\nint x = OUT;")]);
    assert_eq!(folder.run("check a.cpp").ends_with(1).errors(), ["a.cpp:3:9"]);
}

#[test]
fn unused_library_code_is_checked_only_on_request() {
    let folder = Folder::with(&[("sys/lib.h", "inline int f() { return absent; }"), ("a.cpp", "#include <lib.h>")]);
    folder.run("check a.cpp -- -isystem sys").ends_with(0);
    assert_eq!(folder.run("check --system-headers a.cpp -- -isystem sys").ends_with(1).errors(), ["sys/lib.h:1:25"]);
}

#[test]
fn flags_control_warnings() {
    let folder = Folder::with(&[("a.cpp", "#define A 1\n#define A 2\n")]);
    for (flags, status, count) in [("", 0, 1), ("-w", 0, 0), ("-Werror", 1, 1), ("-Werror -Wno-macro-redefined", 0, 0)]
    {
        assert_eq!(
            folder.run(&format!("check --format json a.cpp -- {flags}")).ends_with(status).objects().len(),
            count
        );
    }
}

#[test]
fn pragmas_control_warnings_until_they_are_popped() {
    let source = "#pragma GCC diagnostic push\n#pragma GCC diagnostic ignored \"-Wcpp\"\n#warning quiet\n\
                  #pragma GCC diagnostic pop\n#warning loud\n";
    assert_eq!(Folder::with(&[("a.cpp", source)]).run("check a.cpp -- -Werror").ends_with(1).errors(), ["a.cpp:5:1"]);
}

#[test]
fn control_characters_do_not_reach_the_reader() {
    let run = Folder::with(&[("a.cpp", "#error \x1b[2J\x07 \u{9b} \u{202e}\n")]).run("check a.cpp");
    assert!(run.ends_with(1).out.chars().all(|it| it == '\n' || !(it.is_control() || it == '\u{202e}')), "{run:?}");
}

#[test]
fn exprs_gives_types_targets_values_and_conversions() {
    let source =
        "short twice(const char *);\nbool b = twice(\"ab\");\nauto u = -1ul;\nint e() { return absent + (2); }\n";
    let folder = Folder::with(&[("a.cpp", source)]);
    let objects = folder.run("exprs --format json a.cpp").ends_with(1).tells("absent").objects();
    let find = |text: &str| {
        let start = source.find(text).unwrap();
        objects.iter().find(|it| it["start"] == start && it["end"] == start + text.len()).unwrap()
    };
    let call = find("twice(\"ab\")");
    assert_eq!((&call["type"], &call["category"], &call["value"]), (&json!("short"), &json!("prvalue"), &Value::Null));
    assert_eq!(call["target"], json!({"file": "a.cpp", "line": 1, "column": 7}));
    assert_eq!(call["conversions"], json!([{"kind": "boolean", "type": "bool", "rule": "conv.bool"}]));
    assert_eq!(find("\"ab\"")["type"], "const char[3]");
    assert_eq!(find("-1ul")["value"], u64::MAX.to_string());
    assert_eq!(find("(2)")["value"], "2");
}

#[test]
fn exprs_lists_each_part_of_a_very_long_sum() {
    let folder = Folder::with(&[("a.cpp", &format!("int n = 1{};", "+1".repeat(49_999)))]);
    let objects = folder.run("exprs --format json a.cpp").ends_with(0).objects();
    assert_eq!((objects.len(), &objects[0]["value"]), (99_999, &json!("50000")));
}

#[test]
fn preprocess_keeps_the_lines() {
    let folder = Folder::with(&[("a.cpp", "#define TWICE(x) x >> x\nint a = TWICE(N);\n\nint b = 8 >> 1;")]);
    assert_eq!(folder.run("preprocess a.cpp -- -DN=3").ends_with(0).out, "int a = 3 >> 3 ;\nint b = 8 >> 1 ;\n");
}

#[test]
fn syntax_shows_the_tree() {
    expect![[r##"
        TranslationUnit@0..27
          Directive@0..13 "#define T int"
          Whitespace@13..14 "\n"
          SimpleDeclaration@14..19
            Specifiers@14..15
              MacroCall@14..15 "T"
              IntKw@15..15 ""
            Whitespace@15..16 " "
            InitDeclarator@16..18
              Declarator@16..18
                PointerOperator@16..17
                  Star@16..17 "*"
                Path@17..18
                  NameSegment@17..18
                    Identifier@17..18 "p"
            Semicolon@18..19 ";"
          Whitespace@19..20 " "
          Comment@20..26 "// why"
          Whitespace@26..27 "\n"
    "##]]
    .assert_eq(&Folder::with(&[("a.cpp", "#define T int\nT *p; // why\n")]).run("syntax a.cpp").ends_with(0).out);
}

#[test]
fn the_tree_of_any_text_prints_back() {
    let source =
        "#include <absent>\n#define F(x) {x;\r\nvoid f() F( /* c */ 1 )\\\n} }\n#if 0\n'\n#endif\n@ \"open\n/* open";
    assert_eq!(Folder::with(&[("a.cpp", source)]).run("syntax --source a.cpp").ends_with(0).out, source);
}

#[test]
fn a_failed_call_shows_the_nearest_three_candidates() {
    let source = "\
void f();
void f(int *, int);
template <class T> void f(int, T *);
void f(int, char *);
void f(int, int, int);
void g() { f(1, 2.5); }
";
    let reports = Folder::with(&[("a.cpp", source)]).run("check --format json a.cpp --").ends_with(1).objects();
    let notes = reports[0]["notes"].as_array().unwrap();
    let messages: Vec<_> = reports.iter().chain(notes).map(|it| it["message"].as_str().unwrap()).collect();
    expect![[r#"
        no function 'f' can be called with ('int', 'double')
        'f' needs 'char *' as argument 2, and 'double' does not convert to that
        'f' needs 'int *' as argument 1, and 'int' does not convert to that
        'f' has no specialization for this call:
        'double' does not match 'T *'
        further candidates that are not shown: 2"#]]
    .assert_eq(&messages.join("\n"));
}

#[test]
fn a_constant_defined_by_endless_recursion_is_too_deep() {
    let text =
        "template <int N> struct D { static const int value = D<N - 1>::value; };\nint f() { return D<6>::value; }";
    let run = Folder::with(&[("a.cpp", text)]).run("check a.cpp -- -ftemplate-depth=20");
    assert!(run.ends_with(1).out.contains("[instantiation-depth]"), "{run:?}");
}

#[test]
fn messages_name_types_as_the_code_at_their_place_does() {
    let source = "\
#include <string>
template <class T, class Policy = T *> struct Set {};
using Ids = Set<int>;
typedef long Count;
template <class Element> void take(Set<Element> *);
Ids f(const Ids &ids, Set<int> plain, Set<int, void> other, Count n, long m, std::wstring text) {
    int a = ids;
    auto copy = ids;
    int b = copy;
    int c = plain, d = other, e = text;
    take(n, m);
    take(m);
    return n;
}";
    let run = Folder::with(&[("a.cpp", source)]).run("check --format json a.cpp -- -std=c++17");
    let messages = Vec::from_iter(run.objects().iter().map(|it| it["message"].as_str().unwrap().to_owned()));
    assert_eq!(
        messages[..6],
        [
            "cannot convert 'const Ids' (aka 'const Set<int>') to 'int'",
            "cannot convert 'Ids' (aka 'Set<int>') to 'int'",
            "cannot convert 'Set<int>' to 'int'",
            "cannot convert 'Set<int, void>' to 'int'",
            "cannot convert 'std::wstring' to 'int'",
            // Only one of the two is a `Count`.
            "no function 'take' can be called with ('long', 'long')",
        ]
    );
    assert!(run.out.contains("'long' does not match 'Set<Element> *'"), "{}", run.out);
    assert_eq!(messages[7], "cannot convert 'Count' (aka 'long') to 'Ids' (aka 'Set<int>')");
}

#[test]
fn stats_name_the_phases_and_the_costly_declarations() {
    let slow = "constexpr int spin() { int n = 0; while (n < 300000) ++n; return n; }\nconstexpr int slow = spin();\n";
    let folder = Folder::with(&[("a.cpp", slow)]);
    let run = folder.run("check --stats --format json a.cpp -- -std=c++17");
    run.ends_with(0).tells("ms  preprocessing (32 tokens)").tells("ms  checking").tells("a.cpp:2:15 slow");
    assert_eq!(run.out, "");
    folder.run("check --stats a.cpp -- -std=c++17").ends_with(0).tells("no unit was analysed");
}
