//! The extents, names and flags of correct declarations.

use cxxq_syntax::hir::Access;

use super::*;

#[test]
fn declarators() {
    check("int a, *b = 0, c[2]{}, (d), (*e)(int), f(int);; T (g); T (*h(int))[3];", "a b c d e f; g; h;");
    check("int A::*a, (B<int>::*b)() const; typedef T C, (*D)();", "a b; Alias:C Alias:D;");
    check("auto a = [](int x, int y) { return x, y; }, b = c ? d, e : f;", "a b;");
    check("auto a = []<class T = int, class U>(T) {}, b = 1;", "a b;");
    check("auto f() -> A<B, C>, g() noexcept(h(1, 2)) -> int;", "f g;");
    check("auto &[a, b] = c; __underlying_type(E) (d);", "Binding:a Binding:b; d;");
    check("__extension__ [[a]] int b [[c]] asm(\"d\") __attribute__((e, f)), g; asm(\"h\");", "b g; ;");
    check("struct A { int a : 1, : 2, b : 3 = 4; T : 0; F c override; };", "Class:A {a _ b; _; c;};");
}

#[test]
fn special_names() {
    check(
        "struct A { A(T); A (*p)(); explicit(true) A(); ~A(); operator B<int> *(); T (x); };",
        "Class:A {Constructor; p; Constructor; Destructor; Conversion; x;};",
    );
    check(
        "A::A(T) {} A<T>::~A() {} A::B::operator int() {} Alias::A() {}",
        "Constructor; Destructor; Conversion; Constructor;",
    );
    check(
        "T operator()(); T operator>>(A, B); T operator< <T>(A, B); T *operator new[](N); T operator,(A, B);",
        "operator(); operator>>; operator<; operatornew[]; operator,;",
    );
    check("T operator\"\"_a(N); T operator\"\" _b(N);", "operator\"\"_a; operator\"\"_b;");
    check("template <class T> A(T) -> A<T>; explicit A(int) -> A<long>;", "Guide:A; Guide:A;");
}

#[test]
fn classes_and_enumerations() {
    check("class A; struct B final : A, virtual C<(1 > 2), T{}> {} b, *c;", "Class:A; Class:B b c {};");
    check("static union { int a; }; typedef struct {} B;", "Class:_ AnonymousMember:_ {a;}; Class:_ Alias:B {};");
    check(
        "enum { a = x < y, b = z > 1, } c; enum class D : int { e }; enum F : T;",
        "Enum:_ Enumerator:a Enumerator:b c; Enum:D; Enum:F;",
    );
    check("struct A *f(union B *, struct N::C *, enum D);", "ClassMention:A f ClassMention:B;");
    check("template <class T, struct A *> auto a = []<class U>(U) { struct B *b; };", "a;");
    check("struct A { friend class B; friend C; friend void f() {} };", "Class:A {Class:B; FriendType:C; f;};");
}

#[test]
fn using_and_the_like() {
    check(
        "using A = R C::*; using N::a, N::b; using namespace N; using enum E;",
        "Alias:A; Using:a Using:b; UsingNamespace:_; UsingEnum:_;",
    );
    check(
        "struct A { using B<T>::B; using Ts::operator()...; B::c; };",
        "Class:A {Using:Constructor; Using:operator(); Using:c;};",
    );
    check("namespace A = B::C; static_assert(a < b, \"\");", "NamespaceAlias:A; ;");
}

#[test]
fn constraints() {
    check("template <class T> concept C = requires(T t) { t; } && D<T, int>;", "Concept:C;");
    check("template <class T> requires requires(T t) { t; } && (A<T> || b) T f(T) { } int g;", "f; g;");
    check("template <class T> auto f(T) -> T requires C<T> && requires { T{}; } { } int g;", "f; g;");
    check("template <class T> requires C<T> A<T>::A() requires D<T> : a{}, b() {} int g;", "Constructor; g;");
}

#[test]
fn less_than_among_template_arguments() {
    check("template <int N, bool B = N < 3> A<B> f();", "f;");
    check("template <bool B = x < y> A<B> f(); template <bool B = x < y, int N = 3> struct C {};", "f; Class:C {};");
    check("template <int I, class... T> enable_if_t<I < sizeof...(T)> *A<I>::f() {}", "f;");
    check("template <class = enable_if_t<x < y>> void f(); template <enable_if_t<x < y, int> N> void g();", "f; g;");
    check("struct A : bool_constant<R1::num < R2::num> { int a; }; int b;", "Class:A {a;}; b;");
    check("typename enable_if<x < y && z < w>::type f(A<int>) { } A<int> g;", "f; g;");
    check("static const bool a = x < y, b = c<d, e>::f;", "a b;");
    check("A<R C::*, B<int> C::*> a; A<&operator>> > b;", "a; b;");
}

#[test]
fn heads_and_bodies() {
    let (outline, _) = Project::new(
        "struct A { int a; } b; A::A() try : x{1}, B<T{}>(2)... { c; } catch (D) { e; } catch (...) {} extern \"C\" int f;",
    )
    .outline();
    let parts = |item: &Arc<Item>| (spell(&item.head), outline.user_bodies.get(item.id).map(|body| spell(&body)));
    let body = "try : x { 1 } , B < T { } > ( 2 ) ... { c ; } catch ( D ) { e ; } catch ( ... ) { }";
    assert_eq!(
        outline.user.items().iter().map(parts).collect::<Vec<_>>(),
        [("struct A { } b ;".into(), None), ("A :: A ( )".into(), Some(body.into())), ("int f ;".into(), None)]
    );
}

#[test]
fn flags() {
    let has = |source: &str, flag| user(source).items()[0].flags.contains(flag);
    for function in [
        "T f();",
        "T f(int);",
        "T f(A a);",
        "T f(A *);",
        "void f(A);",
        "T (*f(A))();",
        "template <class A> T f(A &&a);",
    ] {
        assert!(has(function, ItemFlags::FUNCTION), "{function}");
    }
    for other in
        ["T f(a);", "T f(a * b);", "T f(int(1));", "T (*f)();", "T f(), g();", "typedef T f();", "T f(a < b, c > d);"]
    {
        assert!(!has(other, ItemFlags::FUNCTION), "{other}");
    }
    for template in
        ["void f(auto a);", "void f(int, C<int> auto &);", "template <> template <class T> void A<int>::f();"]
    {
        assert!(has(template, ItemFlags::TEMPLATE), "{template}");
    }
    for other in ["void f(auto (*)() -> int);", "void f(int = auto(1));", "template <> void f();", "template void f();"]
    {
        assert!(!has(other, ItemFlags::TEMPLATE), "{other}");
    }
}

#[test]
fn linkage() {
    let layer =
        user("extern \"C\" { int a; namespace n { int b; } extern \"C++\" { int c; } } extern \"C\" int d; int e;");
    let flags = ["a", "b", "c", "d", "e"].map(|name| find(&layer, name).flags);
    let (c, none) = (ItemFlags::C_LINKAGE, ItemFlags::empty());
    assert_eq!(flags, [c, c, none, c | ItemFlags::EXTERN, none]);
}

#[test]
fn access_packing_and_slots() {
    let layer = user(
        "#pragma pack(2)\nclass A { int a; protected: enum { b, c } d, e; };\n#pragma pack()\nstruct B { int f; };",
    );
    assert_eq!(
        ["a", "b", "f"].map(|name| find(&layer, name).access),
        [Access::Private, Access::Protected, Access::Public]
    );
    assert_eq!(["A", "a", "B"].map(|name| find(&layer, name).pack), [Some(2), Some(2), None]);
    assert_eq!(find(&layer, "b").entries.iter().map(|entry| entry.slot.0).collect::<Vec<_>>(), [0, 0, 1, 0, 1]);
}

#[test]
fn items_span_inclusions() {
    let main = "enum E {\n#include \"list\"\n}; struct A {\n#include \"members\"\n}; int\n#include \"tail\"\nint z;";
    let project = Project::new(main).with("/list", "a, b").with("/members", "int c;").with("/tail", "d; int e;");
    let layer = project.outline().0.user;
    assert_eq!(describe(&layer, layer.items()), "Enum:E Enumerator:a Enumerator:b; Class:A {c;}; d; e; z;");
}
