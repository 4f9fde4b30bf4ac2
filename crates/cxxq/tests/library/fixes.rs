//! Each fix gives code without errors, and a doubtful one is not offered.

use crate::host_with;

/// The text after every fix, which must leave no diagnostic; `None` if there is no fix.
fn fixed(code: &str) -> Option<String> {
    let mut host = host_with(&[("a.cpp", code)]);
    let diagnostics = host.snapshot("a.cpp").unwrap().diagnostics().unwrap();
    assert!(!diagnostics.is_empty(), "no mistake is found in: {code}");
    let mut text = code.to_owned();
    for edit in diagnostics.iter().flat_map(|it| it.fixes()).flat_map(|fix| fix.edits()).rev() {
        text.replace_range(edit.location().range(), edit.text());
    }
    host.set_text("a.cpp", &text);
    let left = host.snapshot("a.cpp").unwrap().diagnostics().unwrap();
    (text != code).then(|| if left.is_empty() { text } else { format!("{text} has {left:?}") })
}

/// In each case, `«wrong|right»` marks what the fix changes.
#[track_caller]
fn assert_fixed(cases: &[&str]) {
    let side = |case: &str, index: usize| -> String {
        let parts = case.split(['«', '»']).enumerate();
        parts.map(|(at, part)| if at % 2 == 0 { part } else { part.split('|').nth(index).unwrap() }).collect()
    };
    let found = cases.iter().map(|case| (case, fixed(&side(case, 0))));
    let wrong: Vec<_> = found.filter(|(case, found)| *found != case.contains('«').then(|| side(case, 1))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn an_undeclared_name_becomes_the_nearest_usable_one() {
    assert_fixed(&[
        "int f(int count) { return «cuont|count»; }",
        "int total(int); int x = «totl|total»(1);",
        "struct Widget {}; «widget|Widget» w;",
        "struct B { int length; }; struct D : B {}; int f(D *d) { return d->«lenght|length»; }",
        "enum class Colour { green }; auto c = Colour::«gren|green»;",
        "namespace geometry { int area(); } int x = «geomtry|geometry»::area();",
        "namespace geometry { int area(); } int x = «area|geometry::area»();",
        "#define TWICE(x) ((x) + (x))\nint f(int count) { return TWICE(«cuont|count»); }",
        "#define COUNT cuont\nint f(int count) { return COUNT; }",
        "class C { int length; }; int f(C c) { return c.lenght; }",
        "int x = totl; int total;",
        "int a; int x = b;",
    ]);
}

#[test]
fn dots_and_arrows_are_exchanged() {
    assert_fixed(&[
        "struct S { int m; }; int f(S *s) { return s«.|->»m; }",
        "struct S { int m(); }; int f(S s) { return s«->|.»m(); }",
        "struct S { int m; }; struct P { S *operator->(); }; int f(P p) { return p«.|->»m; }",
        "struct S { int m; }; struct P { S *operator->(); }; int f(P p) { return p.other; }",
        "template <class T> int f(T t) { return t.m; } struct S { int m; }; int x = f(new S);",
    ]);
}

#[test]
fn missing_tokens_and_casts_are_inserted() {
    assert_fixed(&[
        "int f() { int n = 1«|;»\n return n; }",
        "int f() { return 1«|;» }",
        "struct S { int m«|;» }«|;»\nint x = 1«|;»\nint y;",
        "void f() { for (int i = 0; i < 1 i++) {} }",
        "template <class T> void f() { «|typename »T::template Box<int>::type x; }",
        "template <class T> void f() { «|typename »T::type *p = nullptr; }",
        "template <class A, class B> struct Two {}; template <class T> using U = Two<int, «|typename »Two<T, T>::type>;",
        "int f(double d) { int n{«|static_cast<int>(»d + 1«|)»}; return n; }",
        "char c[] = {1, «|static_cast<char>(»300«|)»};",
    ]);
}
