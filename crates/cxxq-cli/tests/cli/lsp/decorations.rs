//! Inlay hints and semantic tokens.

use serde_json::{Value, json};

use super::Editor;

fn lines(editor: &Editor, first: u32, end: u32) -> Value {
    let range = json!({"start": {"line": first, "character": 0}, "end": {"line": end, "character": 0}});
    json!({"textDocument": {"uri": editor.uri("a.cpp")}, "range": range})
}

#[test]
fn hints_show_deduced_types_parameter_names_copies_and_narrowing() {
    let declarations = "\
struct Big { Big(int width, int height); Big(const Big &); Big(Big &&); void set_depth(int depth); };
struct Small { int a, b; }; typedef long Id; Id next(); auto outside = 1;
void take(Big big, short count = 0); void pass(Small small);
";
    let expected = "\
auto f(Small small, int count)«-> Big» {
    auto id«: Id» = next();
    auto [a«: int», b«: int»] = small;
    Big made(«width:»1, /*height=*/2);
    take(«big:»made«copied», count«narrowed to short»);
    take(«big:»Big(«width:»a, «height:»3), «count:»4);
    if (id) a = static_cast<short>(id) + (char)id + id * 0.5 > 1;
    pass(small); made.set_depth(5);
    return made;
}
";
    let code: String = expected.split(['«', '»']).step_by(2).collect();
    let mut editor = Editor::opening(&[("a.cpp", &format!("{declarations}{code}"))], json!({}));
    let mut hinted: Vec<_> = code.lines().map(|line| format!("{line}\n")).collect();
    for hint in editor.result("textDocument/inlayHint", lines(&editor, 3, 99)).as_array().unwrap().iter().rev() {
        let [line, column] = ["line", "character"].map(|it| hint["position"][it].as_u64().unwrap() as usize);
        hinted[line - 3].insert_str(column, &format!("«{}»", hint["label"].as_str().unwrap()));
    }
    assert_eq!(hinted.concat(), expected);
}

#[test]
fn tokens_have_types_and_modifiers_and_inactive_lines_are_comments() {
    let source = "#define N 1\nstruct S { static const int k = N; };\n#if 0\nold\n#endif\nvoid f(int p) { /* \u{1f600} */ p = S::k; }\n";
    let (mut editor, offer) = Editor::announcing(&[], json!({}));
    editor.open("a.cpp", source);
    let legend = &offer["semanticTokensProvider"]["legend"];
    let decoded = |tokens: Value| {
        let data = Vec::from_iter(tokens["data"].as_array().unwrap().iter().map(|it| it.as_u64().unwrap() as usize));
        let (mut line, mut column) = (0, 0);
        let token = |it: &[usize]| {
            (line, column) = (line + it[0], it[1] + if it[0] == 0 { column } else { 0 });
            let text = Vec::from_iter(source.lines().nth(line).unwrap().encode_utf16().skip(column).take(it[2]));
            let modifiers = (0..16).filter(|bit| it[4] >> bit & 1 == 1).map(|bit| &legend["tokenModifiers"][bit]);
            let words = [&legend["tokenTypes"][it[3]]].into_iter().chain(modifiers).map(|it| it.as_str().unwrap());
            format!("{} {}", String::from_utf16(&text).unwrap(), Vec::from_iter(words).join("."))
        };
        Vec::from_iter(data.chunks(5).map(token))
    };
    let expected = [
        "N macro.declaration.definition",
        "S struct.declaration.definition",
        "k variable.declaration.definition.readonly.static",
        "N macro",
        "old comment",
        "f function.declaration.definition",
        "p parameter.declaration.definition",
        "p parameter.modification",
        "S struct",
        "k variable.readonly.static",
    ];
    assert_eq!(decoded(editor.result("textDocument/semanticTokens/full", lines(&editor, 0, 0))), expected);
    assert_eq!(decoded(editor.result("textDocument/semanticTokens/range", lines(&editor, 5, 6))), expected[5..]);
}
