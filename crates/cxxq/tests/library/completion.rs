//! Completion and signature help. `$` stands for the cursor.

use cxxq::{CompletionKind, Completions, Snapshot};

use crate::host_with;

const WIDGET: &str = "
struct Base { int inherited; protected: int guarded; private: int secret; };
class Widget : public Base {
    int hidden;
    friend void trusted(Widget &);
  public:
    using Size = unsigned;
    static int instances;
    int width() const;
    void resize(int width, int height = 1);
    void resize(double factor);
    void gone() = delete;
    union { int raw; float real; };
};
struct Point { int x, y; };
";

fn at_cursor<T>(code: &str, ask: impl FnOnce(&Snapshot, usize) -> T) -> T {
    let offset = code.find('$').unwrap();
    ask(&host_with(&[("a.cpp", &code.replacen('$', "", 1))]).snapshot("a.cpp").unwrap(), offset)
}

fn complete(code: &str) -> Completions {
    at_cursor(code, |snapshot, offset| snapshot.completions(offset).unwrap())
}

/// In order, without keywords and the compiler's macros.
fn names(code: &str) -> String {
    let completions = complete(code);
    let items = completions.items().iter().filter(|it| it.kind() != CompletionKind::Keyword);
    items.map(|it| it.text()).filter(|it| !["linux", "unix"].contains(it)).collect::<Vec<_>>().join(" ")
}

/// Compares all the cases before it fails.
#[track_caller]
fn assert_each(before: &str, cases: &[(&str, &str)], answer: fn(&str) -> String) {
    let found = cases.iter().map(|&(code, expected)| (code, expected, answer(&format!("{before}{code}"))));
    let wrong: Vec<_> = found.filter(|(_, expected, found)| expected != found).collect();
    assert!(wrong.is_empty(), "code, expected, found: {wrong:#?}");
}

#[test]
fn members_follow_access_and_the_object() {
    let cases = [
        ("void f(Widget w) { w.$ }", "instances raw real resize width inherited"),
        ("void f(const Widget *w) { w->$ }", "instances raw real width inherited"),
        ("void trusted(Widget &w) { w.$ }", "hidden instances raw real resize width guarded inherited"),
        ("int Widget::width() const { return this->$ }", "hidden instances raw real width guarded inherited"),
        ("struct D : Base { void f(Base b) { b.$ } };", "inherited"),
        ("struct D : private Base {}; void f(D d) { d.$ }", ""),
        ("template <class T> void f(Widget w) { w.h$ }", ""),
        ("Widget::S$", "Size"),
        ("void f() { Widget::h$ }", ""),
        ("int Widget::h$", "hidden"),
        ("void f(Widget w) { w.Base::i$ }", "inherited"),
        ("struct P { Point *operator->(); }; struct Q { P operator->(); }; void f(Q q) { q->$ }", "x y"),
        ("void f(int n) { n.$ }", ""),
        ("void f() { absent.$ }", ""),
    ];
    assert_each(WIDGET, &cases, names);
}

#[test]
fn the_code_around_the_cursor_need_not_be_finished() {
    let cases = [
        "void f(Point p) { p.$",
        "void f(Point p) { p.$ \n int next = 0; }",
        "void f(Point p) { if (p.$ }",
        "void f(Point p) { while (true) { if (1 + p.$ \n } }\nvoid g() {}",
        "void f(Point p) { int n = 1\n p.$ }",
        "int g(int, int); void f(Point p) { g(1, g(p.$ }",
        "void f(Point p) { absent(broken +, p.$); }",
        "void f(Point p) { int n = p.x ? p.$ }",
        "void f(Point p) { do { try { p.$ } catch (...) {} } while (true); }",
        "void f(Point p) { switch (p.x) { case 1: p.$ } }",
        "void f(Point *a) { for (auto p = a; p != a && p->$ }",
        "void f(Point *a) { if (auto *p = a) p->$ }",
        "void f() { Point all[2]; for (auto &p : all) p.$ }",
        "void f(Point p) { int list[] = {1, p.$ }",
        "void f(Point p) { auto g = [&] { return p.$ }",
        "template <class F> void call(F); void f() { call([](Point p) -> int { p.$ }",
        "template <class F> void call(F f) { f(Point{}); } void f() { call([](auto p) { p.$ }); }",
        "void f(void *p) { static_cast<Point *>(p)->$ }",
        "Point make(int); void f() { 1 ? make(2).$ }",
        "void f() { Point{1, 2}.$ }",
        "void f() { struct L { Point p; void g() { p.$ } }; }",
        "struct S { int n; S(Point p) : n(p.$ };",
        "struct S { int n, m; S(Point p) : n{1}, m{p.$}\n{} };",
        "struct S { void f() { later.$ } Point later; };",
        "struct S { void f() { later.$\n Point later2; }\n Point later; };",
        "namespace n { struct S { Point p; int n = p.$ }; }",
        "Point origin; int x = origin.$",
        "Point origin; void f(int n = origin.$",
        "auto f(Point p) -> decltype(p.$",
        "void earlier() {\n\nvoid f(Point p) { p.$ }",
        "#define CHECK(a, b) if ((a) != (b)) throw 0\nvoid f(Point p) { CHECK(p.$, 1); }",
        "#define CHECK(a, b) if ((a) != (b)) throw 0\nvoid f(Point p) { CHECK(p.$\n}",
        "#define TEST(name) void name()\nTEST(f) { Point p; p.$ }",
        "void f(Point p) {\n#if 0\n p.$\n#endif\n}",
        "#include \"absent.h\"\nvoid f(Point p) { p.$ }",
        "Point p{.$",
        "void f() { Point p = {.x = 1, .$}; }",
    ];
    assert_each(WIDGET, &cases.map(|code| (code, "x y")), names);
}

#[test]
fn a_dependent_object_is_taken_to_be_like_its_primary_template() {
    let library = "
        template <class T> struct Traits { using Reference = T &; };
        template <class T> class Box { T kept; public: typename Traits<T>::Reference get(); T *operator->(); };
        template <class T> struct Pair { T first, second; };";
    let cases = [
        ("template <class T> struct S { T own; void f() { this->$ } private: int later; };", "f later own"),
        ("template <class T> struct S : Pair<T> { void f() { this->$ } };", "f first second"),
        ("template <class T> struct S { Box<T> box; void f() { box.$ } };", "get"),
        ("template <class T> void f(Box<Pair<T>> box) { box.get().$ }", "first second"),
        ("template <class T> void f(Box<Pair<T>> box) { box->$ }", "first second"),
        ("template <class T> void f() { typename Traits<T>::R$ }", "Reference"),
        ("template <class T> struct S { void grow(); }; template <class T> void S<T>::g$", "grow"),
        ("template <class T> struct Loop : Loop<T *> { int n; void f() { this->n$ } };", "n"),
        ("template <class T> void f(T t) { t.$ }", ""),
    ];
    assert_each(library, &cases, names);
}

#[test]
fn plain_scope_has_what_lookup_finds_nearest_first() {
    let cases = [
        (
            "int zglobal; struct S { int zfield; void f(int zparam) { int zlocal; z$ int zlater; } };",
            "zlocal zparam zfield zglobal",
        ),
        ("void g(int, int); void f(int zed) { g(1, z$); }", "zed"),
        ("struct S { int n; S(int zed) : n(z$ };", "zed"),
        ("void f() { { int zgone; } z$ } int zlater;", ""),
        ("void f() { int zouter; [&](int zinner) { z$ }; }", "zinner zouter"),
        ("struct S { int zfield; static int zshared; static void f() { z$ } };", "zshared"),
        ("template <class Ztype, int Zcount> void f() { Z$ }", "Zcount Ztype"),
        ("template <class Ztype> Z$", "Ztype"),
        ("template <class Ztype> struct S { using Zown = int; Z$ };", "Ztype Zown"),
        ("namespace n { int zin; inline namespace v { int zdeep; } } void f() { using namespace n; z$ }", "zdeep zin"),
        ("namespace m { int zfar; } namespace n { using namespace m; int znear; } int x = n::$", "zfar znear"),
        ("namespace zspace {} int zvalue; using namespace z$", "zspace"),
        ("struct Zbase {}; int Zvalue; struct D : public Z$", "Zbase"),
        ("enum class Colour { red, green }; void f(Colour c) { switch (c) { case Colour::$ } }", "green red"),
        ("enum { zfirst, zsecond = z$ };", "zfirst"),
        ("struct B { int zbase; }; struct S : B { int own; void f(); S(int arg) : $ };", "B own"),
        ("struct Ztype {}; template <class T> struct Box {}; Box<Z$", "Ztype"),
        ("struct Ztype {}; void f(int a, const Z$", "Ztype"),
        ("#define ZKEPT 1\n#define ZGONE 2\n#undef ZGONE\nint x = Z$\n#define ZLATER 3\n", "ZKEPT"),
        ("#define ZKEPT 1\n#ifdef Z$\n#endif", "ZKEPT"),
        ("int push_back, pushBack, PB, pb, apb, my_pub; int x = pb$", "pb PB push_back pushBack my_pub"),
        ("int zed; void f() { int z$ }", ""),
        ("int zed; // z$", ""),
        ("int zed; const char *s = \"z$\";", ""),
    ];
    assert_each("", &cases, names);
}

#[test]
fn keywords_suit_the_place() {
    let offers = |code: &str, word: &str| complete(code).items().iter().any(|it| it.text() == word);
    assert!(
        offers("void f() { re$ }", "return") && !offers("re$", "return") && !offers("void f() { 1 + re$ }", "return")
    );
    assert!(offers("struct S { void f() { th$ } };", "this") && !offers("void f() { th$ }", "this"));
    assert!(offers("struct S { pu$ };", "public") && offers("struct S { void f() ov$ };", "override"));
    assert!(offers("#inc$", "include") && offers("$", "namespace"));
}

#[test]
fn an_item_has_a_kind_and_a_detail() {
    let completions = complete(&format!("{WIDGET} void f(Widget w) {{ w.re$size(1); }}"));
    let items: Vec<_> =
        completions.items().iter().map(|it| (it.text(), it.kind(), it.detail(), it.is_overloaded())).collect();
    let resize = ("resize", CompletionKind::Method, "void resize(int width, int height = 1)", true);
    assert_eq!(items, [("real", CompletionKind::Field, "float", false), resize]);
    assert_eq!((completions.range().len(), completions.is_complete()), (2, true));
}

#[test]
fn the_library_is_offered_without_its_reserved_names() {
    let code = |line: &str| format!("#include <memory>\n#include <vector>\nvoid f(std::vector<int> v) {{ {line} }}");
    let members = complete(&code("v.$"));
    assert!(members.items().iter().all(|it| !it.text().starts_with('_')));
    let push_back = members.items().iter().find(|it| it.text() == "push_back").unwrap();
    assert!(push_back.detail().starts_with("void push_back(const int &"), "{push_back:?}");
    assert!(!complete(&code("std::$")).is_complete());
    assert_eq!(complete(&code("std::vect$")).items()[0].text(), "vector");
    assert!(complete(&code("std::__$")).items()[0].text().starts_with("__"));
    assert!(names(&code("std::make_unique<std::vector<int>>()->emp$")).starts_with("emplace emplace_back empty"));
    assert!(names("#include <vecto$").starts_with("vector"));
}

#[test]
fn a_host_answers_again_after_edits() {
    let mut host = host_with(&[]);
    for member in ["first", "second", "second"] {
        let text = format!("struct S {{ int {member}; }}; void f(S s) {{ s.");
        host.set_text("a.cpp", &text);
        let snapshot = host.snapshot("a.cpp").unwrap();
        assert_eq!(snapshot.completions(usize::MAX).unwrap().items()[0].text(), member);
        assert!(snapshot.diagnostics().unwrap().iter().all(|it| it.code() == "syntax"));
    }
}

#[test]
fn every_place_of_a_file_gets_an_answer() {
    let code = format!(
        "{WIDGET}template <class T> int f(T t) {{ return [&]() -> int {{ /*é*/ return g(\"a\", t[1].x); }}(); }} ) ] }} ::."
    );
    for end in (0..code.len()).filter(|&end| code.is_char_boundary(end) && end % 7 == 0) {
        for text in [&code[..end], &code] {
            let snapshot = host_with(&[("a.cpp", text)]).snapshot("a.cpp").unwrap();
            assert_eq!(snapshot.completions(end).unwrap().range().end, end);
            snapshot.signature_help(end).unwrap();
        }
    }
}

/// The signatures in order, with the active parameter between asterisks.
fn signatures(code: &str) -> String {
    let help = at_cursor(code, |snapshot, offset| snapshot.signature_help(offset).unwrap());
    let marked = help.iter().flat_map(|it| it.signatures()).map(|it| {
        let mut text = it.text().to_owned();
        if let Some(range) = it.active_parameter().map(|index| it.parameters()[index].clone()) {
            text.insert(range.end, '*');
            text.insert(range.start, '*');
        }
        text
    });
    marked.collect::<Vec<_>>().join(" | ")
}

#[test]
fn signatures_come_best_first_with_the_active_parameter() {
    let declarations = "
        void put(int n); void put(double d); void put(int n, int base); void put(Point p, bool round);
        template <class A, class B> struct Two { Two(A a, B b); Two(const Two &) = delete; };
        class File { File(int handle); public: File(const char *path, int mode = 0); File(File &&) = delete; };
        int print(const char *format, ...);\n";
    let cases = [
        ("void f() { put(Point{}, $ }", "void put(Point p, *bool round*) | void put(int n, *int base*)"),
        ("void f() { put(1, $); }", "void put(int n, *int base*) | void put(Point p, *bool round*)"),
        ("void f() { put($Point{}, 1); }", "void put(*Point p*, bool round) | void put(*int n*, int base)"),
        (
            "void f(Widget w) { w.resize($1.5); }",
            "void resize(*double factor*) | void resize(*int width*, int height = 1)",
        ),
        ("void f(Widget *w) { w->resize(absent +, (1 + $", "void resize(int width, *int height = 1*)"),
        ("void f(Widget w) { put(1, w.width($ }", "int width() const"),
        ("void f() { print(\"a, b$\"); }", "int print(*const char *format*, ...)"),
        ("void f() { print(\"\", 1, Two<int, int>(1, 2), $", "int print(const char *format, *...*)"),
        ("void f() { File file($ }", "File(*const char *path*, int mode = 0)"),
        ("File file{\"\", $", "File(const char *path, *int mode = 0*)"),
        ("void f() { new File(\"\", $ }", "File(const char *path, *int mode = 0*)"),
        ("File f() { return {\"\", $ }", "File(const char *path, *int mode = 0*)"),
        ("struct S { File file; S() : file($ };", "File(*const char *path*, int mode = 0)"),
        ("void f() { Two<int, char>(1, $ }", "Two(int a, *char b*)"),
        ("void f() { Two two(1, $ }", "Two(A a, *B b*)"),
        ("Point p = {1, $};", "Point{int x, *int y*}"),
        ("void f(long (*g)(int, char)) { g(1, $ }", "long (*)(int, *char*)"),
        ("void f() { auto g = [](int a, int b) { return a; }; g(1, $ }", "auto operator()(int a, *int b*)"),
        ("template <class T> struct S { void set(T value); void f() { set($ } };", "void set(*T value*)"),
        ("namespace n { struct A {}; void adl(A a, int b); } void f(n::A a) { adl(a, $ }", "void adl(A a, *int b*)"),
        ("#define MAX(a, b) a\nint x = MAX(1, $", "MAX(a, *b*)"),
        ("void f() { put(1, [] { $ }); }", ""),
        ("void f() { if ($ }", ""),
        ("File open(int a, $", ""),
    ];
    assert_each(&format!("{WIDGET}{declarations}"), &cases, signatures);
}
