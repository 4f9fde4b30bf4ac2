//! Hover.

use serde_json::{Value, json};

use super::{Editor, range};

/// Checks the plain text that the start of each piece of `source` gets.
#[track_caller]
fn check(source: &str, expected: &[(&str, &str)]) {
    let mut editor = Editor::opening(&[("a.cpp", source)], json!({}));
    let mut hover = |text| editor.ask_at("textDocument/hover", "a.cpp", text)["contents"]["value"].take();
    let found = Vec::from_iter(
        expected.iter().map(|&(text, _)| hover(text).as_str().unwrap_or("nothing").replace("\n\n", " | ")),
    );
    assert_eq!(found, Vec::from_iter(expected.iter().map(|it| it.1)));
}

fn markdown(source: &str) -> Editor {
    Editor::opening(&[("a.cpp", source)], json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}}))
}

#[test]
fn an_expression_has_a_type_a_category_a_value_and_conversions() {
    let mut editor = markdown("long n = 'a' + 1;");
    let text = "prvalue `int` = `98`\n\nImplicit conversions:\n- to `long` (integral, `[conv.integral]`)";
    let expected = json!({"contents": {"kind": "markdown", "value": text}, "range": range(0, 9, 16)});
    assert_eq!(editor.ask("textDocument/hover", editor.place("a.cpp", 0, 13))["result"], expected);
    for (line, character) in [(0, 1), (0, 14), (7, 0)] {
        let response = editor.ask("textDocument/hover", editor.place("a.cpp", line, character));
        assert_eq!(response.get("result"), Some(&Value::Null));
    }
}

#[test]
fn it_works_beside_an_error_and_in_the_arguments_of_a_macro() {
    let source = "#define USE(x) (void)(x)\nvoid f(const char *p) { oops(); &p; USE(1 < 2); }";
    check(source, &[("p; USE", "const char *p | parameter | lvalue const char *"), ("< 2", "prvalue bool = true")]);
}

#[test]
fn a_call_shows_the_chosen_overload_and_its_comment() {
    let source = "\
struct S {};
/// Of numbers.
int f(int n = 0);
/// Of the rest.
template <class T> T *f(const T &it);
S operator-(S left);
void g(S s) { f(1); f(s); S t = -s; }";
    check(
        source,
        &[
            ("f(1", "int f(int n = 0) | function | prvalue int | Of numbers."),
            (
                "f(s",
                "template <class T>\nT *f(const T &it) | function template | Type: S *(const S &) | prvalue S * | Of the rest.",
            ),
            ("-s", "S operator-(S left) | function | prvalue S"),
        ],
    );
}

#[test]
fn types_have_sizes_members_offsets_and_constants_values() {
    let source = "\
struct Pair;
// Two things.
struct Pair { char tag; private: int count; };
enum class Colour { red = 3, green };
void f() { const int twelve = 3 * 4; }";
    check(
        source,
        &[
            ("Pair;", "struct Pair | class | Size: 8 bytes, alignment: 4 bytes | Two things."),
            ("count", "int count | private data member of Pair | Offset: 4 bytes | Size: 4 bytes, alignment: 4 bytes"),
            ("green", "green | enumerator of Colour | Value: 4"),
            ("twelve", "const int twelve | local variable | Value: 12"),
        ],
    );
}

#[test]
fn types_have_the_names_that_the_user_wrote() {
    let source = "\
template <class T, class Key = T *> struct Set { typedef char Size; Size size() const; };
using Ids = Set<int>;
template <class Element> void f(const Ids &ids, Set<Element> other) {
    auto &same = ids;
    const auto count = same.size();
}
auto half() { return 0.5; }";
    check(
        source,
        &[
            ("ids;", "const Ids &ids | parameter | lvalue const Ids (aka const Set<int>)"),
            ("Key =", "class Key | template parameter"),
            ("other", "Set<Element> other | parameter"),
            ("same =", "const Ids &same | local variable | Type: const Set<int> &"),
            ("auto count", "auto is Set<int>::Size (aka char) | Size: 1 byte, alignment: 1 byte"),
            ("auto half", "auto is double | Size: 8 bytes, alignment: 8 bytes"),
        ],
    );
}

#[test]
fn a_macro_shows_its_definition_and_what_an_invocation_becomes() {
    let source = "#define ONE 1\n/// Doubles.\n#define TWICE(x) (2 * (x))\nint n = TWICE(ONE);";
    let twice = "#define TWICE(x) (2 * (x)) | macro | Expands to: | (2 * (1)) | Doubles.";
    check(source, &[("TWICE(ONE", twice), ("ONE);", "#define ONE 1 | macro")]);
}

#[test]
fn comments_and_code_stay_text_in_markdown() {
    let mut editor =
        markdown("/// # See [this](x) <b>\n/// *a_b*\n///\n///     ``` raw\nvoid f(const char * = \"```\");");
    let expected = "````cpp\nvoid f(const char * = \"```\")\n````\n\nfunction\n\n\\# See \\[this](x) \\<b>  \n\\*a_b\\*\n\n````text\n    ``` raw\n````";
    assert_eq!(editor.ask_at("textDocument/hover", "a.cpp", "f(")["contents"]["value"], expected);
}

#[test]
fn the_standard_library_has_its_comments_and_its_usual_names() {
    let source = "#include <string>\n#include <vector>\nstd::vector<std::string> names;\nauto first = names.front();\nvoid *none = NULL;";
    let mut editor = Editor::opening(&[("a.cpp", source)], json!({}));
    let mut hover = |text| editor.ask_at("textDocument/hover", "a.cpp", text)["contents"]["value"].to_string();
    assert!(hover("first").contains("std::string first"), "{}", hover("first"));
    let front = hover("front");
    assert!(front.contains("member function of std::vector<std::string>") && front.contains("first"), "{front}");
    assert!(hover("NULL").contains("#define NULL"));
    assert!(hover("<vector>").ends_with("/vector\""));
}
