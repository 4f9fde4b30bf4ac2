//! What helps while typing: completion, signature help, code actions and ranges.

use serde_json::{Value, json};

use super::{Editor, range};

fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|it| it[field].clone()).collect()
}

#[test]
fn completion_replaces_the_typed_word_and_sees_an_unsaved_header() {
    let mut editor = Editor::with(&[("h.h", "struct S { int saved; };")]);
    editor.open("h.h", "struct S { int size() const; int unsaved; };");
    editor.open("a.cpp", "#include \"h.h\"\r\nvoid f(S *s) { /*\u{1f600}*/ s->si\r\n");
    let list = editor.ask("textDocument/completion", editor.place("a.cpp", 1, 27))["result"].take();
    let edit = json!({"range": range(1, 25, 27), "newText": "size"});
    let item = json!({"label": "size", "kind": 2, "detail": "int size() const", "sortText": "0000", "textEdit": edit});
    assert_eq!(list, json!({"isIncomplete": false, "items": [item]}));
    let list = editor.ask("textDocument/completion", editor.place("a.cpp", 1, 25))["result"].take();
    assert_eq!(column(&list["items"], "label"), json!(["size", "unsaved"]));
}

#[test]
fn a_trigger_character_that_is_an_operator_completes_nothing() {
    let mut editor = Editor::with(&[]);
    editor.open("a.cpp", "int a; bool b = a >");
    let mut params = editor.place("a.cpp", 0, 19);
    assert_eq!(editor.ask("textDocument/completion", params.clone())["result"]["items"][0]["label"], "a");
    params["context"] = json!({"triggerKind": 2, "triggerCharacter": ">"});
    assert_eq!(editor.ask("textDocument/completion", params)["result"]["items"], json!([]));
}

#[test]
fn headers_are_completed_from_the_search_path() {
    let files = [("zlocal.h", ""), ("zsource.cpp", ""), ("inc/zlib/inner.hpp", ""), ("compile_flags.txt", "-Iinc")];
    let mut editor = Editor::with(&files);
    editor.open("a.cpp", "#include \"zl\n#include <zlib/in>\n");
    let quoted = editor.ask("textDocument/completion", editor.place("a.cpp", 0, 12))["result"]["items"].take();
    assert_eq!([&quoted[0]["label"], &quoted[1]["label"]], ["zlib/", "zlocal.h"]);
    let inner = editor.ask("textDocument/completion", editor.place("a.cpp", 1, 17))["result"]["items"].take();
    assert_eq!(column(&inner, "textEdit"), json!([{"range": range(1, 15, 17), "newText": "inner.hpp"}]));
}

#[test]
fn signature_help_marks_parameters_as_the_client_can_take_them() {
    let offsets = json!({"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}});
    for (support, expected) in [(json!({}), json!(["int \u{e9}", "int b"])), (offsets, json!([[7, 12], [14, 19]]))] {
        let (mut editor, _) = Editor::announcing(&[], json!({"textDocument": {"signatureHelp": support}}));
        editor.open("a.cpp", "void g(int \u{e9}, int b);\nvoid f() { g(1, ");
        let help = editor.ask("textDocument/signatureHelp", editor.place("a.cpp", 1, 16))["result"].take();
        assert_eq!([&help["activeSignature"], &help["activeParameter"]], [0, 1]);
        assert_eq!(column(&help["signatures"][0]["parameters"], "label"), expected);
        let outside = editor.ask("textDocument/signatureHelp", editor.place("a.cpp", 1, 11));
        assert_eq!(outside.get("result"), Some(&Value::Null));
    }
}

#[test]
fn a_fix_is_a_code_action_and_outlasts_the_stored_cache() {
    let text = "int count;\nint x = cuont;\nint y = 1\n";
    let mut editor = Editor::with(&[("a.cpp", text)]);
    editor.open("a.cpp", text);
    let context = json!({"diagnostics": [], "only": ["quickfix"]});
    let params = json!({"textDocument": {"uri": editor.uri("a.cpp")}, "range": range(1, 0, 0), "context": context});
    let actions = editor.ask("textDocument/codeAction", params)["result"].take();
    assert_eq!(column(&actions, "title"), json!(["Change 'cuont' to 'count'"]));
    assert_eq!(
        actions[0]["edit"]["changes"][editor.uri("a.cpp")],
        json!([{"range": range(1, 8, 13), "newText": "count"}])
    );
    assert_eq!(actions[0]["diagnostics"][0], editor.published("a.cpp")[0]);

    let again = "int count;\nint x = cuont;";
    for (text, fix) in
        [(text, Some("count")), (text, Some("count")), ("\n\nint x = cuont;", None), (again, Some("count"))]
    {
        editor.folder.write("a.cpp", text);
        let out = editor.folder.run("check a.cpp").out;
        assert_eq!(out.lines().find_map(|it| it.strip_prefix("  fix: change 'cuont' to '")?.strip_suffix('\'')), fix);
    }
}

#[test]
fn a_command_explains_the_expression_at_the_cursor() {
    let mut editor = Editor::with(&[]);
    editor.open("a.cpp", "int f(int); int f(double);\nint x = f('a');");
    let params =
        json!({"textDocument": {"uri": editor.uri("a.cpp")}, "range": range(1, 8, 8), "context": {"diagnostics": []}});
    let actions = editor.ask("textDocument/codeAction", params)["result"].take();
    let command = actions.as_array().unwrap().iter().find(|it| it["command"] == "cxxq.explain").unwrap();
    let text = editor.ask("workspace/executeCommand", command.clone())["result"].take();
    assert!(text.as_str().unwrap().starts_with("`f('a')` prvalue int"), "{text}");
    assert!(text.as_str().unwrap().contains("promotion"), "{text}");
    assert_eq!(editor.receive(|message| message["method"] == "window/showMessage")["params"]["message"], text);
    for command in ["cxxq.explain", "cxxq.unknown"] {
        assert_eq!(editor.ask("workspace/executeCommand", json!({"command": command}))["error"]["code"], -32602);
    }
}

#[test]
fn folds_cover_brackets_comments_includes_and_conditionals() {
    let (mut editor, _) = Editor::announcing(&[], json!({"textDocument": {"foldingRange": {"lineFoldingOnly": true}}}));
    let text = "#include <a>\n#include <b>\n// {\n// two\nvoid f() {\n#if A\n  g(\"}\",\n#else\n  g(\n#endif\n    1);\n}\nint a[] = {\n};";
    editor.open("a.cpp", text);
    let folds = editor.ask("textDocument/foldingRange", editor.place("a.cpp", 0, 0))["result"].take();
    let folds: Value =
        folds.as_array().unwrap().iter().map(|it| json!([it["startLine"], it["endLine"], it["kind"]])).collect();
    let expected =
        json!([[0, 1, "imports"], [2, 3, "comment"], [4, 10, null], [5, 6, "region"], [7, 8, "region"], [8, 9, null]]);
    assert_eq!(folds, expected);
}

#[test]
fn a_selection_grows_along_the_syntax() {
    let mut editor = Editor::with(&[]);
    editor.open("a.cpp", "int f(int a) { return 1 + a * 2; }\n");
    let params = json!({"textDocument": {"uri": editor.uri("a.cpp")}, "positions": [{"line": 0, "character": 26}]});
    let selections = editor.ask("textDocument/selectionRange", params)["result"].take();
    let ranges: Vec<_> =
        std::iter::successors(selections.get(0), |it| it.get("parent")).map(|it| it["range"].clone()).collect();
    assert_eq!(ranges[..5], [range(0, 26, 27), range(0, 26, 31), range(0, 22, 31), range(0, 15, 32), range(0, 13, 34)]);
}

#[test]
fn inactive_regions_follow_the_macros_of_a_header() {
    let capabilities = json!({"textDocument": {"inactiveRegionsCapabilities": {"inactiveRegions": true}}});
    let (mut editor, _) = Editor::announcing(&[("h.h", "")], capabilities);
    editor.open("a.cpp", "#include \"h.h\"\n#ifdef ON\n  int on;\n#else\nint off;\n#endif\n");
    let next = |editor: &mut Editor| {
        let uri = editor.uri("a.cpp");
        editor.receive(|message| message["params"]["textDocument"]["uri"] == uri)["params"]["regions"].take()
    };
    assert_eq!(next(&mut editor), json!([range(2, 0, 9)]));
    editor.open("h.h", "#define ON");
    assert_eq!(next(&mut editor), json!([range(4, 0, 8)]));
}
