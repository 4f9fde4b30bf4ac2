//! Hover, and go to definition.

use serde_json::{Value, json};

use super::{Editor, range};

#[test]
fn hover_gives_the_type_category_value_and_conversions() {
    let (mut editor, _) = Editor::announcing(&[], json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}}));
    editor.open("a.cpp", "long n = 'a' + 1;");
    let text = "prvalue `int` = `98`\n\nImplicit conversions:\n- to `long` (integral, `[conv.integral]`)";
    let expected = json!({"contents": {"kind": "markdown", "value": text}, "range": range(0, 9, 16)});
    assert_eq!(editor.ask("textDocument/hover", editor.place("a.cpp", 0, 13))["result"], expected);
    for (line, character) in [(0, 1), (0, 14), (7, 0)] {
        let response = editor.ask("textDocument/hover", editor.place("a.cpp", line, character));
        assert_eq!(response.get("result"), Some(&Value::Null));
    }
}

#[test]
fn hover_is_plain_text_by_default_and_works_beside_an_error() {
    let mut editor = Editor::with(&[]);
    editor.open("a.cpp", "void f(const char *p) { oops(); &p; }");
    let response = editor.ask("textDocument/hover", editor.place("a.cpp", 0, 33));
    assert_eq!(response["result"]["contents"], json!({"kind": "plaintext", "value": "lvalue const char *"}));
}

#[test]
fn definition_leads_to_what_the_checker_chose() {
    let header = "struct S { int m; };\nS operator+(S, S);\nnamespace n { int f(int);\nint f(S); }\n#define ONE 1\n";
    let mut editor = Editor::with(&[("h.h", header)]);
    let line = "int g(S s) { return n::f(s+s) + n::f(ONE) + s.m; }";
    editor.open("a.cpp", &format!("#include \"h.h\"\n{line}"));
    for (before, expected) in [
        ("f(s+", Some(("h.h", 3, 4))),
        ("f(ONE", Some(("h.h", 2, 18))),
        ("+s)", Some(("h.h", 1, 2))),
        ("m;", Some(("h.h", 0, 15))),
        (") + n", Some(("a.cpp", 1, 8))),
        ("ONE", None),
        ("n::f(s", None),
        ("return", None),
    ] {
        let place = editor.place("a.cpp", 1, line.find(before).unwrap() as u32);
        let found = editor.ask("textDocument/definition", place)["result"].take();
        let found = found.as_object().map(|it| json!([it["uri"], it["range"]["start"]]));
        let expected = expected.map(|(name, line, at)| json!([editor.uri(name), {"line": line, "character": at}]));
        assert_eq!(found, expected, "before {before}");
    }
}
