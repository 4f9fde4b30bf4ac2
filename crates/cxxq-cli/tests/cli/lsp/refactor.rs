//! Refactorings in the editor.

use serde_json::json;

use super::{Editor, range};

#[test]
fn rename_edits_unsaved_and_closed_files_or_says_why_not() {
    let capabilities = json!({
        "textDocument": {"rename": {"prepareSupport": true}},
        "workspace": {"workspaceEdit": {"documentChanges": true}},
    });
    let (mut editor, offer) = Editor::announcing(&[("a.cpp", ""), ("b.cpp", "int f() { return 1; }")], capabilities);
    assert_eq!(offer["renameProvider"]["prepareProvider"], true);
    editor.open("a.cpp", "int f();\nint n = f();");
    let mut place = editor.place("a.cpp", 1, 8);
    let prepared = editor.ask("textDocument/prepareRename", place.clone());
    assert_eq!(prepared["result"], json!({"range": range(1, 8, 9), "placeholder": "f"}));

    place["newName"] = "g".into();
    let edit = |line, start| json!({"range": range(line, start, start + 1), "newText": "g"});
    let expected = json!([
        {"textDocument": {"uri": editor.uri("a.cpp"), "version": 0}, "edits": [edit(0, 4), edit(1, 8)]},
        {"textDocument": {"uri": editor.uri("b.cpp"), "version": null}, "edits": [edit(0, 4)]},
    ]);
    assert_eq!(editor.ask("textDocument/rename", place.clone())["result"]["documentChanges"], expected);

    place["newName"] = "n".into();
    assert!(editor.ask("textDocument/rename", place)["error"]["message"].as_str().unwrap().contains("a.cpp:2:"));
}

#[test]
fn a_cast_has_a_code_action() {
    let mut editor = Editor::with(&[]);
    editor.open("a.cpp", "int n = (int)1.5;");
    let uri = editor.uri("a.cpp");
    let mut actions = |at| {
        let context = json!({"diagnostics": [], "only": ["refactor"]});
        let params = json!({"textDocument": {"uri": uri}, "range": range(0, at, at), "context": context});
        editor.ask("textDocument/codeAction", params)["result"].take()
    };
    let edit = |start, end, text| json!({"range": range(0, start, end), "newText": text});
    let expected = json!([edit(8, 9, "static_cast<"), edit(12, 13, ">("), edit(16, 16, ")")]);
    assert_eq!(actions(10)[0]["edit"]["changes"][&uri], expected);
    assert_eq!(actions(4), json!([]));
}
