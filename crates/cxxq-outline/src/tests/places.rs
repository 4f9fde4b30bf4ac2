//! The source map.

use super::*;

/// The site of the first run of tokens with that spelling.
fn site(item: ItemId, part: Part, tokens: &[Token], text: &str) -> Site {
    let length = text.split(' ').count();
    let start = tokens.windows(length).position(|window| spell(window) == text).unwrap();
    Site { item, part, span: Span::new(start, start + length) }
}

#[test]
fn a_head_leaves_out_the_members() {
    let project = Project::new("int a;\n#include <h>\n").with("/system/h", "struct A { struct B { int c; } d; };");
    let (outline, map) = project.outline();
    let item = find(&outline.library, "B");
    let text = |tokens| project.text(map.range(site(item.id, Part::Head, &item.head, tokens)).unwrap());
    assert_eq!([text("B"), text("{ }"), text("d ;")], ["B", "{ int c; }", "d;"]);
    assert_eq!(item.head[item.entries[1].at.0 as usize].text.as_str(), "d");
}

#[test]
fn local_items_nest() {
    let project = Project::new("void f() { 0; struct A { void g() { 1; class B { int h() { return  2; } }; } }; }");
    let (outline, map) = project.outline();
    let mut function = find(&outline.user, "f").id;
    let mut body = outline.user_bodies.get(function).unwrap();
    for key in ["struct", "class"] {
        let span = Span::new(site(function, Part::Body, &body, key).span.range().start, body.len() - 2);
        let local = local_item(Site { item: function, part: Part::Body, span }, &body[span.range()]);
        function = local.members(local.root().id).unwrap().items()[0].id;
        body = local.body(function).unwrap();
    }
    assert_eq!(project.text(map.range(site(function, Part::Body, &body, "return 2")).unwrap()), "return  2");
}

#[test]
fn macros_give_their_invocation() {
    let project = Project::new("#define ID(x) x\nID(int) a;");
    let (outline, map) = project.outline();
    let item = find(&outline.user, "a");
    let site = site(item.id, Part::Head, &item.head, "int a");
    let range = map.range(site).unwrap();
    assert_eq!(project.text(range), "ID(int) a");
    assert!(matches!(map.origin(site).unwrap().1.spelling, cxxq_preprocess::Spelling::Argument(_)));
}

#[test]
fn files_lead_to_items() {
    let main = "int a;  namespace n { struct B { void c() {   }\n#include \"h\"\n}; }";
    let project = Project::new(main).with("/h", "int d;");
    let (outline, map) = project.outline();
    let ids = |names: &[&str]| names.iter().map(|name| find(&outline.user, name).id).collect::<Vec<_>>();
    let at = |text: &str| map.items_at(project.file(MAIN), main.find(text).unwrap() as u32);
    assert_eq!(map.items_in(project.file(MAIN)), ids(&["a", "n", "B"]));
    assert_eq!(map.items_in(project.file("/h")), ids(&["B"]));
    assert_eq!(
        [at("a;"), at(" namespace"), at("n {"), at("  }")],
        [ids(&["a"]), vec![], ids(&["n"]), ids(&["B", "c"])]
    );
    assert_eq!(map.items_at(project.file("/h"), 4), ids(&["B", "d"]));
}
