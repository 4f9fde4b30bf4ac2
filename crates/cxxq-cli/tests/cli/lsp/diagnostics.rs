//! Diagnostics are in the right place, and follow every change.

use serde_json::{Value, json};

use super::{Editor, range, ranges};

const USER: &str = "#include \"h.h\"\nint x = f();\n";
const CLEAN: [Value; 0] = [];

#[test]
fn an_unsaved_header_counts_until_it_is_closed() {
    let mut editor = Editor::with(&[("h.h", "int f();"), ("a.cpp", USER), ("b.cpp", USER)]);
    let files = [("h.h", "int f();"), ("a.cpp", USER), ("b.cpp", USER), ("other.cpp", "int y;")];
    for (name, text) in files {
        editor.open(name, text);
        assert_eq!(editor.published(name), CLEAN);
    }
    editor.change("h.h", json!([{"range": range(0, 4, 5), "text": "g"}]));
    for name in ["a.cpp", "b.cpp"] {
        assert_eq!(ranges(&editor.published(name)), [range(1, 8, 9)]);
    }
    editor.close("h.h");
    for name in ["a.cpp", "b.cpp"] {
        assert_eq!(editor.published(name), CLEAN);
    }
    let other = editor.uri("other.cpp");
    assert!(editor.unread.iter().all(|message| message["params"]["uri"] != other));
}

#[test]
fn a_header_on_the_disk_is_followed_from_its_creation() {
    let watching = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let (mut editor, _) = Editor::announcing(&[], watching);
    let request = editor.receive(|message| message["method"] == "client/registerCapability");
    assert_eq!(request["params"]["registrations"][0]["method"], "workspace/didChangeWatchedFiles");
    editor.open("a.cpp", USER);
    assert_eq!(ranges(&editor.published("a.cpp")), [range(0, 9, 14)]);
    for (text, expected) in [("int f();", vec![]), ("int g();", vec![range(1, 8, 9)])] {
        editor.folder.write("h.h", text);
        editor.changed_on_disk("h.h");
        assert_eq!(ranges(&editor.published("a.cpp")), expected);
    }
    editor.close("a.cpp");
    assert_eq!(editor.published("a.cpp"), CLEAN);
}

#[test]
fn the_compile_database_is_followed_even_through_a_broken_state() {
    let mut editor = Editor::with(&[("a.cpp", "")]);
    editor.open("a.cpp", "int x = N;");
    assert_eq!(ranges(&editor.published("a.cpp")), [range(0, 8, 9)]);
    editor.folder.write("build/compile_commands.json", "[{");
    editor.changed_on_disk("build/compile_commands.json");
    assert!(editor.published("a.cpp")[0]["message"].as_str().unwrap().contains("compile_commands.json"));
    editor.folder.database(&[("a.cpp", "c++ -DN=1 -c ../a.cpp")]);
    editor.changed_on_disk("build/compile_commands.json");
    assert_eq!(editor.published("a.cpp"), CLEAN);
}

#[test]
fn an_error_in_another_file_is_shown_at_the_line_that_led_to_it() {
    let inner = "int bad = nullptr;\ntemplate <class T> void f(T t) { t.run(); }\n";
    let mut editor = Editor::with(&[("outer.h", "#include \"in ner.h\"\n"), ("in ner.h", inner)]);
    editor.open("a.cpp", "\n#include \"outer.h\"\nvoid g() { f(1); }\n");
    let mut lines = Vec::new();
    for diagnostic in editor.published("a.cpp") {
        let origin = &diagnostic["relatedInformation"][0]["location"];
        assert_eq!(origin["uri"], editor.uri("in%20ner.h"));
        assert_eq!(diagnostic["severity"], 1);
        lines.push([&diagnostic, origin].map(|it| it["range"]["start"]["line"].as_u64().unwrap()));
    }
    assert_eq!(lines, [[1, 0], [2, 1]]);
}

#[test]
fn a_client_that_pulls_is_told_when_to_ask_again() {
    let pulling = json!({"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": true}}});
    let (mut editor, offer) = Editor::announcing(&[("h.h", "int f();")], pulling);
    assert_eq!(offer["diagnosticProvider"]["interFileDependencies"], true);
    let params = json!({"textDocument": {"uri": editor.uri("a.cpp")}});
    editor.open("a.cpp", USER);
    assert_eq!(editor.ask("textDocument/diagnostic", params.clone())["result"], json!({"kind": "full", "items": []}));
    editor.open("h.h", "");
    editor.receive(|message| message["method"] == "workspace/diagnostic/refresh");
    assert_eq!(editor.ask("textDocument/diagnostic", params)["result"]["items"][0]["range"], range(1, 8, 9));
    assert!(editor.unread.iter().all(|message| message["method"] != "textDocument/publishDiagnostics"));
}

#[test]
fn changes_on_the_disk_are_noticed_without_the_client() {
    let mut editor = Editor::with(&[]);
    editor.open("a.cpp", "#include \"h.h\"\nint x = N;\n");
    assert_eq!(ranges(&editor.published("a.cpp")), [range(0, 9, 14)]);
    editor.folder.write("h.h", "");
    assert_eq!(ranges(&editor.published("a.cpp")), [range(1, 8, 9)]);
    editor.folder.write("compile_flags.txt", "-DN=1");
    while editor.published("a.cpp") != CLEAN {}
}

#[test]
fn quick_results_come_before_those_of_a_slow_instantiation() {
    let text = "constexpr int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
        template <int N> void slow() { static_assert(fib(N) == 0); }
        void f() { slow<60>(); absent; }";
    let mut editor = Editor::with(&[("compile_flags.txt", "-fconstexpr-steps=2000000000")]);
    editor.open("a.cpp", text);
    assert_eq!(ranges(&editor.published("a.cpp")), [range(2, 31, 37)]);
    editor.change("a.cpp", json!([{"text": text.replace("60", "6")}]));
    while editor.published("a.cpp").len() != 2 {}
}

#[test]
fn what_failed_for_being_nested_too_deeply_passes_once_it_is_not() {
    let mut editor = Editor::with(&[("compile_flags.txt", "-ftemplate-depth=10")]);
    let text = |depth: u32| {
        "template <int N> struct A { static const int v = A<N - 1>::v; };\n".to_owned()
            + "template <> struct A<0> { static const int v = 0; };\n"
            + &format!("void f() {{ static_assert(A<{depth}>::v == 0); }}")
    };
    editor.open("a.cpp", &text(35));
    assert_eq!(editor.published("a.cpp")[0]["code"], "instantiation-depth");
    let version = editor.change("a.cpp", json!([{"text": text(8)}]));
    assert_eq!(editor.receive(|it| it["params"]["version"] == version)["params"]["diagnostics"], json!([]));
}
