//! What stays the same when the text changes.

use super::*;

fn project(main: &str) -> (Project, Outline) {
    let project = Project::new(main)
        .with("/system/one", "namespace std { struct S { void f() {} }; }")
        .with("/system/two", "int two;");
    let outline = project.outline().0;
    (project, outline)
}

/// For the library, its bodies, the user's layer and the user's bodies.
fn shared(a: &Outline, b: &Outline) -> [bool; 4] {
    [
        Arc::ptr_eq(&a.library, &b.library),
        Arc::ptr_eq(&a.library_bodies, &b.library_bodies),
        Arc::ptr_eq(&a.user, &b.user),
        Arc::ptr_eq(&a.user_bodies, &b.user_bodies),
    ]
}

#[test]
fn an_edit_changes_only_its_own_layer() {
    let source = "#include <one>\nstruct A { struct B { int f() { return 1; } }; }; int g() { return 2; }";
    for (old, new, expected) in [
        ("struct B", "/* c */ struct\nB", [true, true, true, true]),
        ("return 1", "return 1 + 1", [true, true, true, false]),
        ("return 2", "", [true, true, true, false]),
        ("int f", "int x; int f", [true, true, false, true]),
        ("int g", "long g", [true, true, false, false]),
        ("#include", "namespace std { int x; }\n#include", [true, true, false, true]),
        ("<one>", "<two>", [false, false, false, true]),
    ] {
        let (mut project, before) = project(source);
        assert_eq!(shared(&before, &project.edit(&source.replace(old, new), &before)), expected, "{new}");
    }
}

#[test]
fn an_insertion_changes_no_other_item() {
    let source = "@ int a;\n#include <one>\n@ namespace n { @ struct B { @ int c; @ void d() {} @ }; @ }\n#include <two>\n@ int e; @";
    let (mut project, before) = project(&source.replace('@', ""));
    let after = project.edit(&source.replace('@', "int added;"), &before);
    for item in all_items(&before.user) {
        assert!(Arc::ptr_eq(&item, after.user.item(item.id).unwrap()), "{item:?}");
        assert_eq!(before.user.order(item.id), after.user.order(item.id), "{item:?}");
    }
    let mut items = [after.user.items(), after.library.items()].concat();
    items.sort_by_key(|item| after.user.order(item.id).or(after.library.order(item.id)));
    assert_eq!(
        describe(&Layer::default(), &items),
        "added; a; Namespace:std; Class:S; added; Namespace:n; added; Class:B; added; two; added; e; added;"
    );
}

#[test]
fn a_move_changes_only_the_moved_item() {
    let (mut project, before) = project("int a; int b; int c; int d;");
    let after = project.edit("int d; int a; int b; int c;", &before);
    let is_kept = |item: &Arc<Item>| before.user.order(item.id) == after.user.order(item.id);
    assert_eq!(after.user.items().iter().map(is_kept).collect::<Vec<_>>(), [false, true, true, true]);
    assert!(after.user.orders().is_sorted_by(|a, b| a < b));
}

#[test]
fn order_holds_when_a_gap_is_used_up() {
    let (mut project, mut outline) = project("int first; int last;");
    let mut middle = String::new();
    for number in 0..80 {
        middle += &format!("int v{number};");
        outline = project.edit(&format!("int first; {middle} int last;"), &outline);
        assert!(outline.user.orders().is_sorted_by(|a, b| a < b));
    }
}

#[test]
fn identical_siblings_differ() {
    let layer = user("struct { int a; } x; struct { int b; } x; struct { int c; } x;");
    assert_eq!(describe(&layer, layer.items()), "Class:_ x {a;}; Class:_ x {b;}; Class:_ x {c;};");
}

#[test]
fn units_share_a_library() {
    let (mut project, first) = project("#include <one>\nint a;");
    project.write(MAIN, "long b;\n#include <one>\n");
    assert_eq!(shared(&first, &project.outline().0), [true, true, false, false]);
    project.write(MAIN, "extern \"C\" {\n#include <one>\n}");
    assert!(find(&project.outline().0.library, "S").flags.contains(ItemFlags::C_LINKAGE));
}

#[test]
fn units_with_other_libraries_share_the_items_of_a_header() {
    let (project, first) = project("#include <one>\n#include \"own.h\"\n");
    let mut project = project.with("/own.h", "int a; int end;");
    let own = project.outline().0.user;
    project.write(MAIN, "int a;\n#include <two>\n#include <one>\n#include \"own.h\"\n");
    let second = project.outline().0;
    assert!(Arc::ptr_eq(&find(&first.library, "f"), &find(&second.library, "f")));
    let [repeated, last] = [1, 2].map(|index| &second.user.items()[index]);
    assert!(Arc::ptr_eq(last, &own.items()[1]));
    assert_ne!(repeated.id, second.user.items()[0].id);
}

#[test]
fn the_library_survives_without_the_caches() {
    let (mut project, before) = project("#include <one>\nint a;");
    (project.cache, project.expansions) = Default::default();
    assert_eq!(shared(&before, &project.edit("#include <one>\nint a;", &before)), [true; 4]);
}

#[test]
fn an_edit_inside_a_body_is_revised_to_the_places_of_a_new_outline() {
    let source = "#include <two>\nint a; struct A { int f() { return 1; } int x; }; int g() { return 2; } int b;\n#include <one>\n#include \"last.h\"";
    let places = |outline: &Outline, map: &SourceMap| {
        let items = all_items(&outline.user).into_iter().chain(all_items(&outline.library));
        items.map(|it| (map.item_extent(it.id), outline.user_bodies.get(it.id))).collect::<Vec<_>>()
    };
    for (old, new, changed) in [
        ("int a", "/* c */ int a", Some(0)),
        ("return 1", "{ int y; } return 1", Some(1)),
        ("return 2;", "", Some(1)),
        ("return 2;", "} int h() {", None),
        ("return 2;", "{", None),
        ("int x", "long x", None),
        ("int g()", "int g(int)", None),
    ] {
        let mut project = project(source).0.with("/last.h", "int c;");
        let (before, map) = project.outline();
        project.write(MAIN, &source.replace(old, new));
        let revised = revise(&project.chunks(), &before, &map);
        assert_eq!(revised.as_ref().map(|(after, _)| changes(&before, after).len()), changed, "{new}");
        let (fresh, fresh_map) = project.outline();
        revised.inspect(|(after, map)| assert_eq!(places(after, map), places(&fresh, &fresh_map), "{new}"));
    }
}
