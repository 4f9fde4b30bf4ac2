//! From a name to its declarations and uses, and the lists of symbols.

use serde_json::{Value, json};

use super::Editor;

impl Editor {
    /// Opens the first file.
    pub(super) fn opening(files: &[(&str, &str)], capabilities: Value) -> Self {
        let (mut editor, _) = Self::announcing(files, capabilities);
        editor.open(files[0].0, files[0].1);
        editor
    }

    /// Asks about the start of the first `text` in a file as the disk has it.
    #[track_caller]
    pub(super) fn ask_at(&mut self, method: &str, name: &str, text: &str) -> Value {
        let source = std::fs::read_to_string(self.folder.path(name)).unwrap();
        let before = &source[..source.find(text).unwrap()];
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let mut params = self.place(name, before.matches('\n').count() as u32, column as u32);
        params["context"] = json!({"includeDeclaration": true});
        self.result(method, params)
    }

    #[track_caller]
    pub(super) fn result(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.ask(method, params);
        assert!(response["error"].is_null(), "{response}");
        response["result"].take()
    }

    /// Each location as `file:line text`.
    #[track_caller]
    fn places(&mut self, method: &str, name: &str, text: &str) -> Vec<String> {
        let all = self.ask_at(&format!("textDocument/{method}"), name, text);
        all.as_array().unwrap().iter().map(|it| shown(&it["uri"], &it["range"])).collect()
    }
}

fn shown(uri: &Value, range: &Value) -> String {
    let path = uri.as_str().unwrap().strip_prefix("file://").unwrap().replace("%2B", "+");
    let [line, start, end] = ["/start/line", "/start/character", "/end/character"]
        .map(|it| range.pointer(it).unwrap().as_u64().unwrap() as usize);
    let source = std::fs::read_to_string(&path).unwrap();
    format!("{}:{} {}", path.rsplit('/').next().unwrap(), line + 1, &source.lines().nth(line).unwrap()[start..end])
}

const SHAPES: &str = "\
struct Shape { virtual int area() const = 0; };
struct Square : Shape { Square(int side); int area() const override; int side; };
Square operator+(Square, Square);
namespace n { int f(int);
int f(Square); }
template <class T> struct Box { T held; };
#define ONE 1
";

const USER: &str = "\
#include \"shapes.h\"
int g(Shape &shape, Square s, Box<Square> *box) {
    auto sum = s+s;
    return n::f(sum) + n::f(ONE) + shape.area() + s.area() + Square(2).side;
}
";

const LIBRARY: &str = "\
#include \"shapes.h\"
int helper(int n) { return n; }
int Square::area() const { return helper(side) * helper(side); }
struct Tile : Square { int area() const override { return 1; } };
template <> struct Box<void> {};
int n::f(int) { return 0; }
";

fn project() -> Editor {
    let capabilities = json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
    Editor::opening(&[("a.cpp", USER), ("shapes.h", SHAPES), ("b.cpp", LIBRARY)], capabilities)
}

#[test]
fn definition_leads_to_what_the_checker_chose_in_any_unit() {
    let mut editor = project();
    for (text, expected) in [
        ("f(sum", "shapes.h:5 f"),
        ("f(ONE", "b.cpp:6 f"),
        ("+s;", "shapes.h:3 operator"),
        ("side;", "shapes.h:2 side"),
        (") + n::f(ONE", "a.cpp:3 sum"),
        ("ONE", "shapes.h:7 ONE"),
        ("n::f(sum", "shapes.h:4 n"),
        ("auto", "shapes.h:2 Square"),
        ("area() + Square", "b.cpp:3 area"),
        ("#include", "shapes.h:1 "),
    ] {
        assert_eq!(editor.places("definition", "a.cpp", text), [expected], "at {text}");
    }
    assert_eq!(editor.ask_at("textDocument/definition", "a.cpp", "Square(2")[0]["range"], super::range(1, 24, 30));
    assert!(editor.places("definition", "a.cpp", "return").is_empty());
    assert_eq!(editor.places("definition", "b.cpp", "area"), ["shapes.h:2 area"]);
    assert_eq!(editor.places("declaration", "a.cpp", "f(ONE"), ["shapes.h:4 f"]);
    assert_eq!(editor.places("typeDefinition", "a.cpp", "box"), ["shapes.h:6 Box", "shapes.h:2 Square"]);
    let links = editor.result("textDocument/documentLink", editor.place("a.cpp", 0, 0));
    assert_eq!(links, json!([{"range": super::range(0, 9, 19), "target": editor.uri("shapes.h")}]));
}

#[test]
fn implementations_are_overriders_derived_classes_and_specializations() {
    let mut editor = project();
    assert_eq!(editor.places("implementation", "a.cpp", "area"), ["b.cpp:3 area", "b.cpp:4 area"]);
    assert_eq!(editor.places("implementation", "a.cpp", "Shape &"), ["b.cpp:4 Tile", "shapes.h:2 Square"]);
    assert_eq!(editor.places("implementation", "a.cpp", "Box"), ["b.cpp:5 Box"]);
}

#[test]
fn references_cover_the_project_and_the_calls_through_a_base() {
    let mut editor = project();
    let expected = ["a.cpp:4 area", "a.cpp:4 area", "b.cpp:3 area", "b.cpp:4 area", "shapes.h:2 area"];
    assert_eq!(editor.places("references", "a.cpp", "area() + Square"), expected);
    assert_eq!(editor.places("references", "a.cpp", "sum"), ["a.cpp:3 sum", "a.cpp:4 sum"]);
    let mut params = editor.place("a.cpp", 3, 28);
    (params["context"], params["workDoneToken"]) = (json!({"includeDeclaration": false}), json!("bar"));
    assert_eq!(
        editor.result("textDocument/references", params),
        json!([{"uri": editor.uri("a.cpp"), "range": super::range(3, 28, 31)}])
    );
    editor.receive(|it| it["params"]["token"] == "bar" && it["params"]["value"]["kind"] == "end");
}

#[test]
fn the_user_is_told_of_a_unit_that_a_search_cannot_cover() {
    let mut editor =
        Editor::opening(&[("a.cpp", "int f();"), ("b.cpp", "#include \"gone.h\"\nint n = f();")], json!({}));
    editor.places("references", "a.cpp", "f");
    let warning = editor.receive(|it| it["method"] == "window/showMessage")["params"]["message"].to_string();
    assert!(warning.contains("b.cpp") && warning.contains("gone.h"), "{warning}");
}

#[test]
fn highlights_tell_reads_from_writes() {
    let source = "template <class T> void f(T *p) {\n*p = 1;\n(p) = p + 1;\n++p; }";
    let mut editor = Editor::opening(&[("a.cpp", source)], json!({}));
    let all = editor.ask_at("textDocument/documentHighlight", "a.cpp", "p = 1");
    assert_eq!(Value::from_iter(all.as_array().unwrap().iter().map(|it| it["kind"].clone())), json!([1, 2, 3, 2, 3]));
}

#[test]
fn the_call_hierarchy_crosses_units() {
    let mut editor = project();
    let mut calls = |name, text, direction: &str, field: &str| {
        let item = editor.ask_at("textDocument/prepareCallHierarchy", name, text)[0].take();
        let all = editor.result(&format!("callHierarchy/{direction}Calls"), json!({"item": item}));
        let show = |it: &Value| {
            format!(
                "{} x{}",
                shown(&it[field]["uri"], &it[field]["selectionRange"]),
                it["fromRanges"].as_array().unwrap().len()
            )
        };
        Vec::from_iter(all.as_array().unwrap().iter().map(show))
    };
    assert_eq!(calls("a.cpp", "area() + Square", "incoming", "from"), ["a.cpp:2 g x2"]);
    assert_eq!(calls("a.cpp", "area() + Square", "outgoing", "to"), ["b.cpp:2 helper x2"]);
    assert_eq!(calls("b.cpp", "helper", "incoming", "from"), ["b.cpp:3 area x2"]);
    let declared = json!({"name": "area", "uri": editor.uri("shapes.h"), "selectionRange": super::range(1, 46, 50)});
    assert_eq!(editor.result("callHierarchy/outgoingCalls", json!({"item": declared}))[0]["to"]["name"], "helper");
}

#[test]
fn document_symbols_nest_and_survive_errors() {
    fn outline(all: &Value) -> String {
        let one = |it: &Value| {
            let members = Some(outline(&it["children"])).filter(|it| !it.is_empty()).map(|it| format!(" [{it}]"));
            format!("{}{}{}", it["name"].as_str().unwrap(), it["detail"].as_str().unwrap(), members.unwrap_or_default())
        };
        Vec::from_iter(all.as_array().unwrap().iter().map(one)).join(", ")
    }
    let mut editor = project();
    editor.open("c.cpp", "namespace a::b { struct S { S(); ~S(); operator bool() const; enum class E { x }; int m, k; };\nS::S() { oops( ; } }\nUnknown last;");
    let all = editor.result("textDocument/documentSymbol", editor.place("c.cpp", 0, 0));
    assert_eq!(outline(&all), "a [b [S [S(), ~S(), operator bool() const, E [x], m, k], S::S()]], last");
}

#[test]
fn workspace_symbols_match_loosely_and_follow_edits() {
    let mut editor = project();
    let find = |editor: &mut Editor, query: &str| {
        let all = editor.result("workspace/symbol", json!({"query": query}));
        Vec::from_iter(
            all.as_array()
                .unwrap()
                .iter()
                .map(|it| format!("{}:{}", it["containerName"].as_str().unwrap(), it["name"].as_str().unwrap())),
        )
    };
    assert_eq!(find(&mut editor, "hel"), ["Box<T>:held", ":helper"]);
    assert_eq!(find(&mut editor, "TIL::ar"), ["Tile:area"]);
    editor.open("b.cpp", "int hash_each_line();");
    assert_eq!(find(&mut editor, "hel"), ["Box<T>:held", ":hash_each_line"]);
}

#[test]
fn a_system_header_is_read_as_part_of_the_unit_that_led_to_it() {
    let files = [
        ("a.cpp", "#include <first.h>\n#include <second.h>\nint n = twice(1);"),
        ("compile_flags.txt", "-isystem\nsystem"),
        ("system/first.h", "struct Pair { int left; };"),
        ("system/second.h", "inline int twice(int n) {\nPair pair{n};\nreturn pair.left * 2; }"),
    ];
    let mut editor = Editor::opening(&files, json!({}));
    assert_eq!(editor.places("definition", "a.cpp", "twice"), ["second.h:1 twice"]);
    editor.open(files[3].0, files[3].1);
    assert_eq!(editor.places("definition", "system/second.h", "left"), ["first.h:1 left"]);
    assert_eq!(editor.places("references", "system/second.h", "pair."), ["second.h:2 pair", "second.h:3 pair"]);
    assert_eq!(editor.ask_at("textDocument/hover", "system/second.h", "* 2")["contents"]["value"], "prvalue int");
}

#[test]
fn every_request_is_answered_at_every_place_of_broken_code() {
    let source = "\
#include \"gone.h\"
#define PAIR(a, b) a##b, #a
#define CALL(f, ...) f(__VA_ARGS__)
namespace { template <class T, template <class> class... U> struct \u{e9} : T { ~\u{e9}(); using T::f; operator T *(); }; }
union { int x : 3; }; enum : char { e = }; auto [p, q] = 1; typedef struct { int (*g)(); } S, *P;
decltype(auto) h(auto v, S s) { struct L { int m() { return x; } } l; CALL(h, l.m() +, [&, z = v]<int N>(auto w) { w.
goto end; end: return PAIR(e, ) s.g(); }
void No::such(";
    let mut editor = Editor::with(&[]);
    // With its header missing, and then without that line.
    for text in [source, source.split_once('\n').unwrap().1] {
        editor.open("a.cpp", text);
        let mut params = editor.place("a.cpp", 0, 0);
        params["range"] = json!({"start": params["position"], "end": {"line": 99, "character": 0}});
        for method in ["documentSymbol", "documentLink", "inlayHint", "semanticTokens/full", "semanticTokens/range"] {
            editor.result(&format!("textDocument/{method}"), params.clone());
        }
        let methods =
            ["hover", "definition", "typeDefinition", "documentHighlight", "prepareCallHierarchy", "implementation"];
        for (line, content) in (0..).zip(text.lines()) {
            for (column, method) in (0..=content.len() as u32).zip(methods.iter().cycle()) {
                editor.result("textDocument/hover", editor.place("a.cpp", line, column));
                editor.result(&format!("textDocument/{method}"), editor.place("a.cpp", line, column));
            }
        }
        editor.close("a.cpp");
    }
}
