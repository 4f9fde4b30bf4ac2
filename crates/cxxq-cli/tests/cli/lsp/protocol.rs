//! The life of a session, errors, cancellation, and keeping the text in step.

use serde_json::{Value, json};

use super::{Editor, range, ranges};
use crate::Folder;

/// Its evaluation takes far longer than the delivery of a message.
const SLOW: &str = "constexpr int f(int n) { return n < 2 ? n : f(n - 1) + f(n - 2); }\nconstexpr int x = f(40);";

#[test]
fn requests_are_served_between_initialize_and_shutdown_only() {
    let mut editor = Editor::uninitialized(Folder::with(&[]));
    let initialize = json!({"capabilities": {}});
    assert_eq!(editor.ask("shutdown", Value::Null)["error"]["code"], -32002);
    assert_eq!(editor.ask("initialize", json!({}))["error"]["code"], -32602);
    assert_eq!(editor.ask("initialize", initialize.clone())["result"]["serverInfo"]["name"], "cxxq");
    assert_eq!(editor.ask("initialize", initialize)["error"]["code"], -32600);
    assert_eq!(editor.ask("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(editor.ask("textDocument/hover", editor.place("a.cpp", 0, 0))["error"]["code"], -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.status(), Some(0));
}

#[test]
fn other_endings_have_their_own_status() {
    let [mut exits, mut leaves, mut babbles, mut boasts] = [(); 4].map(|()| Editor::with(&[]));
    exits.notify("exit", Value::Null);
    drop(leaves.server.stdin.take());
    babbles.write("hello\r\n");
    boasts.write("Content-Length: 999999999999999\r\n\r\n{}");
    drop(boasts.server.stdin.take());
    assert_eq!([exits, leaves, babbles, boasts].map(Editor::status), [1, 1, 2, 2].map(Some));
}

#[test]
fn a_bad_message_gets_an_error_and_the_session_goes_on() {
    let mut editor = Editor::with(&[]);
    editor.open("a.cpp", "int x = 1;");
    editor.send("{not json");
    assert_eq!(editor.receive(|message| message.get("id") == Some(&Value::Null))["error"]["code"], -32700);
    editor.notify("$/unknown", json!({}));
    assert_eq!(editor.ask("textDocument/unknown", json!({}))["error"]["code"], -32601);
    for params in [json!({"position": 3}), editor.place("closed.cpp", 0, 0)] {
        assert_eq!(editor.ask("textDocument/hover", params)["error"]["code"], -32602);
    }
    editor.change("a.cpp", json!([{"text": ""}, {"range": range(0, 5, 2), "text": ""}]));
    let logged = editor.receive(|message| message["method"] == "window/logMessage");
    assert_eq!(logged["params"]["message"], "textDocument/didChange: a range ends before it starts");
    assert_eq!(editor.ask("textDocument/hover", editor.place("a.cpp", 0, 8))["result"]["range"], range(0, 8, 9));
}

#[test]
fn edits_and_ranges_count_in_the_agreed_encoding() {
    for (offered, agreed, column) in [(json!(["utf-32"]), "utf-16", 15), (json!(["utf-16", "utf-8"]), "utf-8", 18)] {
        let (mut editor, offer) = Editor::announcing(&[], json!({"general": {"positionEncodings": offered}}));
        assert_eq!(offer["positionEncoding"], agreed);
        let name = "c%2b%2b%20%C3%A9.cpp";
        editor.open(name, "int a;\r\n/*\u{1f600}\u{e9}*/int x = b;\r\n");
        assert_eq!(ranges(&editor.published(name)), [range(1, column, column + 1)]);
        let replace = json!({"range": range(1, column, column + 1), "text": "a +\r\n"});
        editor.change(name, json!([replace, {"range": range(2, 0, 0), "text": "  cd"}]));
        assert_eq!(ranges(&editor.published(name)), [range(2, 2, 4)]);
    }
}

#[test]
fn a_byte_order_mark_that_the_client_sends_takes_a_column() {
    let mut editor = Editor::with(&[]);
    editor.open("a.cpp", "\u{feff}int x = y;");
    assert_eq!(ranges(&editor.published("a.cpp")), [range(0, 9, 10)]);
}

#[test]
fn a_cancelled_request_is_answered_once() {
    let mut editor = Editor::with(&[]);
    editor.open("a.cpp", SLOW);
    let id = editor.request("textDocument/hover", editor.place("a.cpp", 1, 18));
    editor.notify("$/cancelRequest", json!({"id": id}));
    assert_eq!(editor.response(id)["error"]["code"], -32800);
    editor.change("a.cpp", json!([{"text": "int x = 1;"}]));
    assert!(editor.ask("textDocument/hover", editor.place("a.cpp", 0, 8))["result"].is_object());
    editor.ask("shutdown", Value::Null);
    assert!(editor.unread.iter().all(|message| message["id"] != id));
}

#[test]
fn an_edit_ends_the_work_on_the_text_before_it() {
    let mut editor = Editor::with(&[]);
    editor.open("a.cpp", SLOW);
    let id = editor.request("textDocument/hover", editor.place("a.cpp", 1, 18));
    let version = editor.change("a.cpp", json!([{"text": "int x = y;"}]));
    assert_eq!(editor.response(id)["error"]["code"], -32801);
    let first = editor.receive(|message| message["method"] == "textDocument/publishDiagnostics");
    assert_eq!(first["params"]["version"], version);
    assert_eq!(first["params"]["diagnostics"][0]["range"], range(0, 8, 9));
}
