//! C-style casts, rewritten or left alone.

use expect_test::expect;

use crate::host_with;

/// The new text, and then the remarks.
fn rewritten(edition: &str, text: &str) -> String {
    let mut host = host_with(&[("a.cpp", &text.replace("\n        ", "\n"))]);
    host.set_flags("a.cpp", [edition]);
    let batch = host.batch(["a.cpp"]);
    let done = host.workspace_of(&batch).rewrite_casts(["a.cpp"]).unwrap();
    assert_eq!(done.refusals(), []);
    let remarks = done.remarks().iter().map(|it| format!("{} {}", it.location().start().line(), it.kind().name()));
    done.edits().texts().map(|(_, text)| text).chain(remarks).map(|line| line + "\n").collect()
}

#[test]
fn each_reading_has_its_named_casts() {
    let text = "struct B {}; struct D : B { D(int); }; typedef D *P;
        void f(const B *b, const int **p, double d) {
        (void)(int) d; (long)(d + 1); (D)1; (int)(char)-d;
        (B *)b; (long)b;
        (D *)b; (D &)*b; (P)b;
        (char *)b; (char **)p;
        }
        int g(double d) { return(int)/* why */d; }";
    expect![[r"
        struct B {}; struct D : B { D(int); }; typedef D *P;
        void f(const B *b, const int **p, double d) {
        static_cast<void>(static_cast<int>(d)); static_cast<long>(d + 1); static_cast<D>(1); static_cast<int>(static_cast<char>(-d));
        const_cast<B *>(b); reinterpret_cast<long>(b);
        const_cast<D *>(static_cast<const D *>(b)); const_cast<D &>(static_cast<const D &>(*b)); const_cast<P>(static_cast<const D *>(b));
        const_cast<char *>(reinterpret_cast<const char *>(b)); const_cast<char **>(reinterpret_cast<const char **>(p));
        }
        int g(double d) { return static_cast<int>(/* why */d); }
    "]]
    .assert_eq(&rewritten("-std=c++17", text));
}

#[test]
fn casts_in_macros_and_templates_change_where_all_agree() {
    let text = "#define ID(x) x
        #define INT(x) ((int)(x))
        #define NEG(x) (long)-ID(x) + 1
        #define TO(T, x) ((T)x)
        #define SUM(x) (int)x
        #define SHOW(x) (#x, x)
        template<class A, class B> struct P {};
        void f(void *p, double d) { ID((P<int, int> *)p); INT(d); NEG(d); ID((int)ID(d)); (char)INT(d);
        TO(int, d); TO(long, p); SUM(d + d);
        SHOW((int)d); }
        template<class T> long same(T t) { return (long)t; }
        template<class T> long mixed(T t) { return (long)t; }
        template<class T> long never(T t) { return (long)t; }
        template<class... T> long fold(T... t) { return (long)(t + ...); }
        long n = same(1) + same(1.0) + mixed(1) + mixed(&n) + fold(1, 2);
        struct B {}; class D : B {}; B *up(D *d) { return (B *)d; }";
    expect![[r"
        #define ID(x) x
        #define INT(x) (static_cast<int>(x))
        #define NEG(x) static_cast<long>(-ID(x)) + 1
        #define TO(T, x) ((T)x)
        #define SUM(x) (int)x
        #define SHOW(x) (#x, x)
        template<class A, class B> struct P {};
        void f(void *p, double d) { ID((static_cast<P<int, int> *>(p))); INT(d); NEG(d); ID(static_cast<int>(ID(d))); static_cast<char>(INT(d));
        TO(int, d); TO(long, p); SUM(d + d);
        SHOW((int)d); }
        template<class T> long same(T t) { return static_cast<long>(t); }
        template<class T> long mixed(T t) { return (long)t; }
        template<class T> long never(T t) { return (long)t; }
        template<class... T> long fold(T... t) { return static_cast<long>((t + ...)); }
        long n = same(1) + same(1.0) + mixed(1) + mixed(&n) + fold(1, 2);
        struct B {}; class D : B {}; B *up(D *d) { return (B *)d; }
        16 unchangeable
        4 disagreement
        12 disagreement
        5 changed-meaning
        13 unjudged
        10 stringized
    "]]
    .assert_eq(&rewritten("-std=c++17", text));
}

#[test]
fn angle_brackets_stay_apart_in_the_first_edition() {
    let text = "template<class> struct A { A(int); }; A<int> a = (::A<int>)1;";
    assert!(rewritten("-std=c++98", text).contains("static_cast< ::A<int> >(1)"));
    assert!(rewritten("-std=c++11", text).contains("static_cast<::A<int>>(1)"));
}
