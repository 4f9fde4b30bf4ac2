//! Which names refer to one symbol. In these files `/*x*/` marks each name of the symbol `x`, and all of its names.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use cxxq::{ErrorKind, Origin, Role, SymbolKind};

use crate::host_with;

#[track_caller]
fn check(files: &[(&str, &str)]) {
    let mut marked = BTreeMap::<&str, BTreeSet<(String, usize)>>::new();
    for (path, text) in files {
        for (start, _) in text.match_indices("/*") {
            let mark = text[start + 2..].split("*/").next().unwrap();
            marked.entry(mark).or_default().insert((path.to_string(), start + mark.len() + 4));
        }
    }
    let mut host = host_with(files);
    let units = files.iter().map(|(path, _)| path).filter(|path| path.ends_with(".cpp"));
    units.clone().for_each(|unit| assert_eq!(host.snapshot(unit).unwrap().diagnostics().unwrap(), []));
    let batch = host.batch(units);
    let workspace = host.workspace_of(&batch);
    let all = workspace.search(|_| true).unwrap();
    let place = |it: &cxxq::Occurrence| {
        (it.location().file().path().file_name().unwrap().to_str().unwrap().to_owned(), it.location().range().start)
    };
    for (mark, places) in marked {
        let first = all.occurrences().iter().find(|it| places.first() == Some(&place(it)));
        let symbol = first.unwrap_or_else(|| panic!("no symbol at the first {mark}")).symbol();
        let found = workspace.references(symbol).unwrap();
        let written = found.occurrences().iter().filter(|it| it.role() != Role::Implicit);
        assert_eq!(written.map(place).collect::<BTreeSet<_>>(), places, "for {mark}");
    }
}

#[test]
fn overloads_are_apart_and_redeclarations_are_one() {
    check(&[(
        "a.cpp",
        "int /*i*/f(int); int /*c*/f(char); int /*i*/f(int /*p*/p) { return /*p*/p; }
         int a = /*i*/f(1) + /*c*/f('a'); int (*b)(char) = &/*c*/f;
         struct S { S /*plus*/operator+(int); S operator+(char); } s = s /*plus*/+ 1;",
    )]);
}

#[test]
fn a_class_is_named_by_its_constructors_friends_and_specializations() {
    check(&[(
        "a.cpp",
        "template <class T> struct /*box*/Box;
         template <class /*t*/T> struct /*box*/Box { explicit /*box*/Box(/*t*/T); ~/*box*/Box(); /*t*/T /*v*/value; };
         template <class /*u*/U> /*box*/Box</*u*/U>::/*box*/Box(/*u*/U u) : /*v*/value(u) {}
         template <class U> /*box*/Box<U>::~/*box*/Box() { this->/*v*/value = {}; }
         template <> struct /*box*/Box<char> { int value; };
         template struct /*box*/Box<long>;
         /*box*/Box(short) -> /*box*/Box<int>;
         struct D : /*box*/Box<int> { using /*box*/Box<int>::/*box*/Box; template <class> friend struct /*box*/Box; };
         int f(/*box*/Box<int> *b) { b->~/*box*/Box(); return b->/*v*/value; }",
    )]);
}

#[test]
fn names_in_templates_get_their_meaning_from_instantiations() {
    check(&[(
        "a.cpp",
        "struct A { int /*size*/size(); using /*type*/type = int; }; struct B { int size(); };
         template <class T> auto f(T t) -> decltype(t./*size*/size()) { typename T::/*type*/type n = t./*size*/size(); return n; }
         template <class T> int never(T t) { return t.size(); }
         template <class T> struct V { void /*push*/push(T); };
         template <class T> void unused(V<T> &v, T t) { v./*push*/push(t); }
         int n = f(A{});",
    )]);
}

#[test]
fn local_names_of_every_kind() {
    check(&[(
        "a.cpp",
        "template <class T> concept /*small*/Small = sizeof(T) < 8;
         namespace /*n*/outer::inner { enum class /*e*/E { /*x*/x, y = /*x*/x }; }
         namespace /*n*/outer { namespace /*alias*/in = inner; }
         int f(/*small*/Small auto... /*pack*/pack) {
             using /*i*/I = int;
             struct /*l*/L { /*i*/I /*m*/m; };
             auto [/*k*/k] = /*l*/L{./*m*/m = 1};
             auto l = [/*c*/c = /*k*/k]</*small*/Small /*X*/X>(/*X*/X) { return /*c*/c; };
             /*again*/again: if (l(0) == 2) goto /*again*/again;
             return sizeof...(/*pack*/pack) + int(/*n*/outer::/*alias*/in::/*e*/E::/*x*/x) + __builtin_offsetof(/*l*/L, /*m*/m);
         }
         int instantiated = f();",
    )]);
}

#[test]
fn units_share_what_has_linkage_and_nothing_else() {
    check(&[
        ("c.h", "struct /*s*/S { int /*m*/m(); friend int /*g*/g(/*s*/S); }; extern int /*v*/v;"),
        (
            "a.cpp",
            "#include \"c.h\"\nstatic int /*own*/own; int /*v*/v = /*own*/own; int /*g*/g(/*s*/S);
             int /*s*/S::/*m*/m() { return /*g*/g(*this); } namespace { struct /*h*/H; }",
        ),
        (
            "b.cpp",
            "struct /*s*/S; int /*g*/g(/*s*/S); static int own; namespace { struct H; }
             #include \"c.h\"\nint /*g*/g(/*s*/S s) { return s./*m*/m() + /*v*/v + own; }",
        ),
    ]);
}

#[test]
fn macros_and_the_names_inside_them() {
    let text = "int /*h*/helper(); int /*x*/x;
        #define /*one*/ONE 1
        #define /*sum*/SUM(a, x) (a + x + /*h*/helper() + /*one*/ONE)
        #if defined(/*one*/ONE) && /*one*/ONE
        int y = /*sum*/SUM(/*x*/x, /*one*/ONE);
        #endif
        #undef /*sum*/SUM\n";
    check(&[("a.cpp", text)]);
    let snapshot = host_with(&[("a.cpp", text)]).snapshot("a.cpp").unwrap();
    let in_body = snapshot.occurrences_at(text.rfind("helper").unwrap()).unwrap();
    assert_eq!(in_body[0].origin(), Origin::MacroBody);
    assert!(in_body[0].invocation().unwrap().text().starts_with("SUM("));
}

#[test]
fn implicit_calls_are_listed_but_come_last() {
    let text = "struct S { S(int); operator bool(); }; void f() { S s(1); if (s) {} }";
    let snapshot = host_with(&[("a.cpp", text)]).snapshot("a.cpp").unwrap();
    for (at, called) in [("s(1)", SymbolKind::Constructor), ("s) {}", SymbolKind::Method)] {
        let found = snapshot.occurrences_at(text.find(at).unwrap()).unwrap();
        let kinds: Vec<_> = found.iter().map(|it| (it.symbol().kind(), it.role() == Role::Implicit)).collect();
        assert_eq!(kinds, [(SymbolKind::Local, false), (called, true)]);
        assert_eq!(found[1].container().unwrap().name(), "f");
    }
}

#[test]
fn a_workspace_is_frozen_and_tells_what_it_could_not_search() {
    let mut host = host_with(&[("a.cpp", "int x;"), ("b.cpp", "extern int x;\n#include \"absent.h\"")]);
    let x = host.snapshot("a.cpp").unwrap().symbol_at(4).unwrap().unwrap();
    let batch = host.batch(["a.cpp", "b.cpp"]);
    let workspace = host.workspace_of(&batch);
    host.set_text("a.cpp", "int y;");
    let found = workspace.references(&x).unwrap();
    assert_eq!(found.occurrences().len(), 2);
    assert!(found.gaps().any(|(path, error)| path.ends_with("b.cpp") && error.to_string().contains("absent.h")));
    let edited = workspace.with_texts([("b.cpp", "extern int x; int y = x;")]);
    assert_eq!(edited.references(&x).unwrap().occurrences().len(), 3);
    let cancelled = workspace.with_progress(|_, _| ControlFlow::Break(())).references(&x);
    assert_eq!(cancelled.unwrap_err().kind(), ErrorKind::Cancelled);
}
