//! Renames. In each text, `old` is a place that must change and `$` marks where the rename starts; `same` stands for the
//! same name where it must stay.

use cxxq::Refactoring;

use crate::host_with;

fn rename(files: &[(&str, &str)], name: &str) -> Refactoring {
    let plain = |text: &str| text.replace("same", "old");
    let mut host = host_with(&[]);
    files.iter().for_each(|(path, text)| host.set_text(path, plain(text).replace('$', "")));
    let (path, offset) = files.iter().find_map(|(path, text)| Some((path, plain(text).find('$')?))).unwrap();
    let batch = host.batch(files.iter().map(|it| it.0).filter(|it| it.ends_with(".cpp")));
    let workspace = host.workspace_of(&batch);
    let symbol = workspace.symbol_at(&host.snapshot(path).unwrap(), offset).unwrap().unwrap();
    workspace.rename(&symbol, name).unwrap()
}

/// Gives the line and kind of each remark.
#[track_caller]
fn renames_in(files: &[(&str, &str)]) -> Vec<String> {
    let done = rename(files, "fresh");
    assert_eq!(done.refusals(), [], "{files:?}");
    for (path, text) in files.iter().filter(|(_, text)| text.contains("old")) {
        let new = done.edits().texts().find(|(file, _)| file.path().ends_with(path)).unwrap().1;
        assert_eq!(new, text.replace('$', "").replace("old", "fresh").replace("same", "old"));
    }
    done.remarks().iter().map(|it| format!("{} {}", it.location().start().line(), it.kind().name())).collect()
}

/// The line and kind of the first refusal.
fn refusal_in(files: &[(&str, &str)], name: &str) -> String {
    let done = rename(files, name);
    let Some(first) = done.refusals().first() else { return "none".into() };
    assert!(done.edits().is_empty());
    format!("{} {}", first.location().start().line(), first.kind().name())
}

macro_rules! cases {
    ($($name:ident: $text:literal $(=> $remarks:expr)?,)*) => {$(
        #[test]
        fn $name() {
            let expected: &[&str] = &[$($remarks)?];
            assert_eq!(renames_in(&[("a.cpp", $text)]), expected);
        }
    )*};
}

cases! {
    one_overload: "void $old(int); void same(char); void old(int) {} void g() { old(1); same('a'); } // same",
    a_class: "struct old { old(); ~old(); old(const old &); old *next; }; old::$old() {} old::~old() {}
        struct D : old { using old::old; D() : old() {} }; void g(old *p) { p->~old(); p->old::~old(); old(); }",
    a_class_from_its_destructor: "struct old { ~$old(); }; old x;",
    a_class_template: "template<class T> struct $old { old(); }; template<> struct old<int> { old() {} };
        template<class T> struct old<T *> {}; template<class T> old<T>::old() {} template struct old<char>;
        old(int) -> old<int>; struct F { template<class> friend struct old; };",
    a_function_template: "template<class T> void $old(T) {} template<> void old(int) {} template void old<char>(char);",
    overrides_through_two_bases: "struct A { virtual void $old(); }; struct B { virtual void old(); virtual void same(int); };
        struct C : A, B { void old() override; }; struct D : B { void old(); }; void g(B &b) { b.old(); b.same(1); }",
    an_override_in_an_instantiation: "struct A { virtual void $old(); }; template<class B> struct D : B { void old() {} }; D<A> d;",
    a_field: "struct P { int $old; P(int same) : old(same) {} }; int P::*m = &P::old; struct Q { int same; };",
    a_designated_field: "struct P { int $old; }; P p{.old = 1}; auto n = __builtin_offsetof(P, old);",
    a_dependent_member: "struct A { int old; }; template<class T> int f(T t) { return t.$old; } int n = f(A{});",
    a_using_declaration: "namespace n { int $old; } using n::old; int k = old;",
    a_namespace: "namespace $old { int x; } namespace old::in {} namespace m = old; using namespace old; int y = old::x;",
    a_captured_local: "int same; int f() { int $old = 1; return [old] { return old + ::same; }(); }",
    an_enumerator: "enum class E { $old }; int f(E e) { switch (e) { case E::old: return 1; } }",
    macro_arguments_and_bodies: "#define GET(x) (x).old\n#define ID(x) x\nstruct P { int $old; } p; int n = GET(p) + ID(p.old);",
    a_macro: "#define $old(x) x\n#define TWO old(2)\n#if defined(old)\nint n = old(old(1)) + TWO;\n#endif\n#undef old",
    an_inactive_region: "int $old;\n#if 0\nint n = same;\n#endif" => "3 unjudged",
    a_template_never_instantiated: "struct A { int $old; };\ntemplate<class T> int f(T t) { return t.same; }" => "2 unjudged",
    a_macro_never_expanded: "int $old;\n#define USE same\n#define OWN(same) same" => "2 unjudged",
    a_macro_parameter_after_a_line_splice: "int $old;\n#define OWN(a,\\\nsame) same",
    a_stringized_argument: "#define SHOW(x) f(#x, x)\nint f(const char *, int), $old;\nint n = SHOW(old);" => "3 stringized",
}

#[test]
fn a_rename_reaches_every_unit_but_not_what_is_private_to_one() {
    renames_in(&[
        ("a.h", "int old(int);"),
        ("a.cpp", "#include \"a.h\"\nint $old(int n) { return n; }"),
        ("b.cpp", "int old(int); int n = old(1);"),
        ("c.cpp", "static int same(int) { return 0; } int m = same(1);"),
    ]);
}

#[test]
fn a_using_declaration_of_several_overloads_is_split() {
    let text =
        "struct A { void $old(int), old(char); }; struct B : A { using A::old; void g() { old(1); old('a'); } };";
    let done = rename(&[("a.cpp", text)], "f");
    assert_eq!(done.refusals(), []);
    assert!(done.edits().texts().next().unwrap().1.contains("using A::old; using A::f; void g() { f(1); old('a'); }"));
}

#[test]
fn refusals_name_the_place() {
    let detector =
        "template<class T> constexpr bool has = requires(T t) { t.n(); };\nstruct A { void $old(); }; bool b = has<A>;";
    let cases = [
        ("int $old;", "1x", "1 invalid-name"),
        ("int $old;", "class", "1 invalid-name"),
        ("#define n 1\nint $old;", "n", "2 invalid-name"),
        ("void n(int);\nvoid $old(int);", "n", "2 collision"),
        ("struct A { int $old;\nint n; };", "n", "2 new-error"),
        ("int n;\nint f(int $old) {\nreturn n; }", "n", "3 changed-meaning"),
        ("int $old;\nint f(int n) {\nreturn old; }", "n", "3 changed-meaning"),
        ("void n(long), $old(int);\nvoid g() { n(1); }", "n", "2 changed-meaning"),
        ("struct A { virtual void n(); };\nstruct B : A { void $old(); };", "n", "2 changed-meaning"),
        (detector, "n", "1 changed-meaning"),
        ("#define CAT(a, b) a##b\nint $old;\nint k = CAT(o, ld);", "n", "3 unchangeable"),
        (
            "#define GET(x) x.old\nstruct A { int $old; } a; struct B { int old; } b; int k = GET(a) + GET(b);",
            "n",
            "1 disagreement",
        ),
        (
            "struct A { int $old; }; struct B { int old; };\nint f(auto t) { return t.old; } int k = f(A{}) + f(B{});",
            "n",
            "2 disagreement",
        ),
        ("#define $old 1\nint n = old;", "n", "2 changed-meaning"),
        ("int $main() {}", "n", "1 unchangeable"),
        ("int $old;\n#include \"missing.h\"", "n", "2 not-analysed"),
        ("struct A { int $old; };\nint k = unknown.old;", "n", "2 existing-error"),
    ];
    let found = cases.map(|(text, name, _)| (text, refusal_in(&[("a.cpp", text)], name)));
    let wrong: Vec<_> =
        found.iter().zip(cases).filter(|((_, found), (.., expected))| found != expected).map(|it| it.0).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert_eq!(refusal_in(&[("a.cpp", "void $old() {}"), ("b.cpp", "void n() {}")], "n"), "1 collision");
}

#[test]
fn what_a_system_header_relies_on_stays() {
    let library = "#pragma GCC system_header\nstruct Base { virtual void old(); };\ntemplate<class T> int use(T t) { return t.old; }";
    let refusal = |text| refusal_in(&[("library.h", library), ("a.cpp", text)], "n");
    assert_eq!(refusal("#include \"library.h\"\nstruct A { int $old; }; int k = use(A{});"), "3 unchangeable");
    assert_eq!(refusal("#include \"library.h\"\nstruct A : Base { void $old(); };"), "2 unchangeable");
}
