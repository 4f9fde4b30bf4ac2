//! Broken code keeps its neighbours, and no mistake is lost.

use cxxq_syntax::TokenKind;
use cxxq_syntax::lower::{self, Input, Placement};
use cxxq_syntax::oracle::{NameClass, Oracle, Question};

use super::*;

fn errors(source: &str) -> Vec<(OutlineErrorKind, usize)> {
    Project::new(source).outline().1.errors().iter().map(|error| (error.kind, error.at.token)).collect()
}

#[test]
fn a_missing_semicolon_ends_the_declaration() {
    check("struct A {} struct B {} int f(); enum C {} static D d;", "Class:A {}; Class:B {}; f; Enum:C; d;");
    check("struct A {} A::A() {}", "Class:A {}; Constructor;");
    check("int a = 1 B b; void f() C c; using D = int int e; int g = void h() {}", "a; b; f; c; Alias:D; e; g; h;");
    check("struct A { int a public: int b }; int c;", "Class:A {a; b;}; c;");
}

#[test]
fn half_typed_text_spares_what_follows() {
    check("void f(int a { } void g(; int b;", "f; g; b;");
    check("std::vector<int; int a; template <class T; int b;", "; a; ; b;");
    check("UNDEFINED A a; void f() UNDEFINED {} ) ] 1; int b;", "a; f; ; b;");
    check("name namespace n { int a; } namespace { int b; }", "; Namespace:n; a; Namespace:_; b;");
}

#[test]
fn a_missing_brace_spares_what_follows() {
    check("void f() { if (a) { } struct B { void c() {} }; void g() { struct L { L() {} }; }", "f; Class:B {c;}; g;");
    check("struct A { void f() { { } void g() {} }; int b;", "Class:A {f; g;}; b;");
    check("struct A { void f() { { } }; int b;", "Class:A {f;}; b;");
    check("struct A { int a; void A::f() {} struct B { void g() {}; } b;", "Class:A {a;}; f; Class:B b {g;};");
    let (outline, _) = Project::new("void f() {\n#include <h>\n").with("/system/h", "int a;").outline();
    assert_eq!(describe(&outline.library, outline.library.items()), "a;");
}

#[test]
fn mistakes_outside_items_are_errors() {
    use OutlineErrorKind::*;
    assert_eq!(errors("int a; } namespace n {"), [(UnmatchedBrace, 3), (UnclosedBrace, 6)]);
    assert_eq!(errors("struct A { int a;"), [(UnclosedBrace, 2)]);
    assert_eq!(errors("namespace n {} inline namespace n {}"), [(ReopenedAsInline, 6)]);
    assert_eq!(errors("extern \"D\" {} extern \"D\" int a;"), [(UnknownLanguage, 1), (UnknownLanguage, 5)]);
    assert_eq!(errors(&("struct A {".repeat(300) + &"};".repeat(300))), [(NestedTooDeeply, 256 * 3)]);
}

#[test]
fn the_parser_finds_the_other_mistakes() {
    struct Undeclared;
    impl Oracle for Undeclared {
        fn classify(&mut self, _: Question<'_>) -> NameClass {
            NameClass::Undeclared
        }
    }
    for source in [
        "int a",
        "struct A {} int b;",
        "void f() int b;",
        "using A = int",
        "static_assert(true)",
        "enum E { a",
        "public:",
        "namespace a b {}",
        "inline namespace a::b {}",
        "extern \"C\"",
        "template <class T>",
        "export module m;",
        "import std;",
        "export namespace n {}",
    ] {
        let layer = user(source);
        let dialect = Dialect::new(Edition::Cxx23);
        let input = Input { tokens: &layer.items()[0].head, dialect, oracle: &mut Undeclared, facts: &[] };
        assert!(!lower::declaration(input, Placement::Namespace).errors.is_empty(), "{source}");
    }
}

/// Deleting any one token, or all after it, leaves each other token in exactly one item or error.
#[test]
fn no_token_is_lost() {
    let source = "template < class T , int N = 1 > requires C < T > struct A : B < T > { public : A ( ) try : a { } { } \
                  catch ( ... ) { } enum { b = 1 , c } d : 2 ; using B :: B ; T operator ( ) ( ) const ; } e ; \
                  auto f ( int ( * g ) [ 2 ] ) -> T { if ( g ) { } } int h = [ ] { } ( ) , i ;";
    let words: Vec<_> = source.split(' ').collect();
    let variants = (0..words.len()).flat_map(|at| [words[..at].to_vec(), [&words[..at], &words[at + 1..]].concat()]);
    for text in variants.map(|words| words.join(" ")).filter(|text| !text.is_empty()) {
        let project = Project::new(&text);
        let (outline, map) = project.outline();
        let extents: Vec<_> = outline.user.items().iter().map(|item| map.item_extent(item.id).unwrap()).collect();
        for (index, token) in project.chunks()[0].tokens.iter().enumerate() {
            let items = extents.iter().filter(|(first, last)| (first.token..=last.token).contains(&index)).count();
            let is_excused = token.kind == TokenKind::Semicolon || map.errors().iter().any(|it| it.at.token == index);
            assert!(items == 1 || items == 0 && is_excused, "token {index} of {text}");
        }
    }
}

/// With a search that recursed or started again at each brace, these would overflow the stack or never end.
#[test]
fn long_runs_of_unclosed_brackets_end() {
    for piece in ["{ a(b", "void f( {} ", "struct A { void f() {}; ", "a <", "template <", "[["] {
        let project = Project::new(&piece.repeat(10_000));
        let (outline, map) = project.outline();
        let last = map.item_extent(outline.user.items().last().unwrap().id).unwrap().1;
        assert_eq!(last.token + 1, project.chunks()[0].tokens.len(), "{piece}");
    }
}
