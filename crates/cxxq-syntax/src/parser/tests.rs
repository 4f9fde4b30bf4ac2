//! How ambiguous code is read, where errors are reported, and that no input breaks the parser.

use std::fmt::Write;

use cxxq_base::{Dialect, Edition};
use expect_test::{Expect, expect};
use ungrammar::{Grammar, Rule};

use crate::hir::{SyntaxError, SyntaxErrorKind};
use crate::lower::{self, Input, Placement};
use crate::oracle::NothingDeclared;
use crate::tree::{FileTree, SyntaxNode, Unexpanded};
use crate::{Span, SyntaxKind as K, Token};

/// Valid C++23 with GNU's extensions, which uses every production.
const TOUR: &str = include_str!("tests/tour.cpp");

const PRELUDE: &str = "struct T; typedef int U; template <class> struct A; template <class> int t(int); int a, b, c;";

fn input<'a>(tokens: &'a [Token], dialect: Dialect, oracle: &'a mut NothingDeclared) -> Input<'a> {
    Input { tokens, dialect, oracle, facts: &[] }
}

fn parse(text: &str, dialect: Dialect) -> (FileTree, Box<[SyntaxError]>) {
    let source = Unexpanded::new(text, &dialect);
    let tree = FileTree::parse(input(&source.tokens, dialect, &mut NothingDeclared), source.file());
    assert_eq!(tree.root().text().to_string(), text);
    (tree, lower::translation_unit(input(&source.tokens, dialect, &mut NothingDeclared)).errors)
}

/// The nodes that tell one reading from another.
fn reading(node: &SyntaxNode) -> String {
    let is_telling = |it: &SyntaxNode| match it.kind() {
        K::Path | K::Literal | K::ParenExpr => false,
        K::SimpleDeclaration | K::FunctionSuffix | K::TemplateArguments | K::TypeId | K::NewPlacement => true,
        kind => kind.is_expr(),
    };
    node.descendants().filter(is_telling).map(|it| format!("{:?}", it.kind())).collect::<Vec<_>>().join(" ")
}

/// Each line of the expectation is a statement, `=>`, and its reading.
fn check_statements(expect: Expect) {
    let mut actual = String::new();
    for statement in expect.data().lines().filter_map(|line| Some(line.split_once(" => ")?.0.trim())) {
        let (tree, errors) = parse(&format!("{PRELUDE} void f() {{ {statement} }}"), Dialect::new(Edition::Cxx23));
        assert_eq!(*errors, [], "{statement}");
        let block = tree.root().descendants().find(|it| it.kind() == K::CompoundStatement).unwrap();
        writeln!(actual, "{statement} => {}", reading(&block)).unwrap();
    }
    expect.assert_eq(&actual);
}

/// Each line of the expectation is a unit, `=>`, and its errors with their tokens.
fn check_errors(dialect: Dialect, expect: Expect) {
    let mut actual = String::new();
    for text in expect.data().lines().filter_map(|line| Some(line.split_once(" => ")?.0.trim())) {
        let tokens = Unexpanded::new(text, &dialect).tokens;
        let describe = |error: &SyntaxError| format!("{:?} at {}", error.kind, tokens[error.span.range().start].text);
        let errors: Vec<_> = parse(text, dialect).1.iter().map(describe).collect();
        writeln!(actual, "{text} => {}", if errors.is_empty() { "ok".into() } else { errors.join("; ") }).unwrap();
    }
    expect.assert_eq(&actual);
}

#[test]
fn what_can_be_a_declaration_is_one() {
    check_statements(expect![[r#"
        T * a; => SimpleDeclaration
        a * b; => BinaryExpr
        T(a); => SimpleDeclaration
        T(*d)(int); => SimpleDeclaration FunctionSuffix
        T(e)[5]; => SimpleDeclaration
        T(a)->m = 7; => BinaryExpr MemberExpr ConstructExpr TypeId
        T(a)++; => PostfixExpr ConstructExpr TypeId
        T(a, 5) << c; => BinaryExpr ConstructExpr TypeId
        [[likely]] T(a).f(); => CallExpr MemberExpr ConstructExpr TypeId
        T x(U(a)); => SimpleDeclaration FunctionSuffix
        T x(U()); => SimpleDeclaration FunctionSuffix FunctionSuffix
        T x((U(a))); => SimpleDeclaration ConstructExpr TypeId
        T x(U(a), b); => SimpleDeclaration ConstructExpr TypeId
        T x(U()->m); => SimpleDeclaration MemberExpr ConstructExpr TypeId
        int T; T * a; => SimpleDeclaration BinaryExpr
        { int T; } T * a; => SimpleDeclaration SimpleDeclaration
        if (T(a)) {} => ConstructExpr TypeId
        if (T(a) = b) {} => SimpleDeclaration
    "#]]);
}

#[test]
fn what_can_be_a_type_id_is_one() {
    check_statements(expect![[r#"
        (T)-a; => CastExpr TypeId PrefixExpr
        (b)-a; => BinaryExpr
        (T()); => ConstructExpr TypeId
        sizeof(U()); => SizeofExpr TypeId FunctionSuffix
        sizeof(U(a)); => SizeofExpr ConstructExpr TypeId
        t<U()>(a); => CallExpr TemplateArguments TypeId FunctionSuffix
        t<U(1)>(a); => CallExpr TemplateArguments ConstructExpr TypeId
        a<b>(c); => BinaryExpr BinaryExpr
        A<A<T>> x; => SimpleDeclaration TemplateArguments TemplateArguments
        A<(a >> b)> x; => SimpleDeclaration TemplateArguments BinaryExpr
        A<a >= b> x; => SimpleDeclaration TemplateArguments BinaryExpr
        new (T)(a); => NewExpr TypeId
        new (a)(T); => NewExpr NewPlacement TypeId
    "#]]);
}

#[test]
fn unknown_names_are_read_by_what_follows() {
    check_statements(expect![[r#"
        N * x; => SimpleDeclaration
        N<T>::B x; => SimpleDeclaration TemplateArguments
        N(a); => CallExpr
        (N)a; => CastExpr TypeId
        (N *)&a; => CastExpr TypeId PrefixExpr
        (N)(void *)a; => CastExpr TypeId CastExpr TypeId
        (N){1}; => CompoundLiteral TypeId BracedList
        N<a && b>(); => CallExpr TemplateArguments BinaryExpr
        (N) - a; => BinaryExpr
        N<0>(a); => CallExpr TemplateArguments
        a.f<0>(b); => CallExpr MemberExpr TemplateArguments
        a.n < 0 || b > (c); => BinaryExpr BinaryExpr MemberExpr BinaryExpr
        a.n < b >> 1; => BinaryExpr MemberExpr BinaryExpr
        A<N::v < 3>::B x; => SimpleDeclaration TemplateArguments BinaryExpr
        T x(N); => SimpleDeclaration
        T x(N, int); => SimpleDeclaration FunctionSuffix
    "#]]);
}

#[test]
fn member_bodies_see_later_members() {
    let text = "int X; struct S { void f() { X * p; } struct I { void g() { Y(q); } }; typedef int X, Y; };";
    let (tree, errors) = parse(text, Dialect::new(Edition::Cxx23));
    let bodies = tree.root().descendants().filter(|it| it.kind() == K::FunctionBody);
    assert_eq!(bodies.map(|it| reading(&it)).collect::<Vec<_>>(), ["SimpleDeclaration"; 2]);
    assert_eq!(*errors, []);
}

#[test]
fn one_mistake_is_one_error() {
    check_errors(
        Dialect::new(Edition::Cxx23),
        expect![[r#"
            int x = 1 int y; => ExpectedToken(Semicolon) at 1
            struct S {} int y; => ExpectedToken(Semicolon) at }
            int x = ; int y = ); => Expected("an expression") at ;; Expected("an expression") at )
            void f() { if (1 +) { g(); } else { g(); } } => Expected("an expression") at )
            void f() { for (int i = 0; i < ; ++i) { g(); } g(); } => Expected("an expression") at ;
            void f() { g(1; g(2); } => ExpectedToken(RParen) at ;
            void f() { if (1) { g(); => ExpectedToken(RBrace) at ;
            void f() { void g() {} } => Invalid("a function definition inside a block") at {
            struct S { S() : a(1 +), b(2) {} int a, b; }; => Expected("an expression") at )
            enum E { a b, c }; => ExpectedToken(Comma) at b
            } int x; => Invalid("a `}` that closes nothing") at }
            f(int) {} => Invalid("a declaration without a type") at f
            static extern int x; => Invalid("two storage classes") at extern
            long char x; => Invalid("type specifiers that do not go together") at char
            int x = sizeof(struct S {}); => Invalid("a type defined in a parameter or a type-id") at {
            export module m; => Unsupported("a module declaration") at export
            import <vector>; => Unsupported("a module declaration") at import
            __declspec(dllexport) int f(); => Unsupported("a Microsoft extension") at __declspec
            int __cdecl f(); => Unsupported("a Microsoft extension") at __cdecl
            unsigned _BitInt(7) x; => ok
        "#]],
    );
}

#[test]
fn editions() {
    let cxx98 = Dialect::new(Edition::Cxx98);
    check_errors(
        cxx98,
        expect![[r#"
            void f() { auto int x; auto T y; } => ok
            template <class...> struct A; using B = int &&; => ok
            template <int> struct A; A<8 >> 1> *a; => ok
            template <class> struct A; A<A<int>> *a; => Invalid("`>>` for `> >` before C++11") at >
        "#]],
    );
    check_errors(
        Dialect { pedantic_errors: true, ..cxx98 },
        expect![[r#"
            using B = int; => Invalid("an alias declaration before C++11") at using
            __extension__ using B = int; => ok
            void f() { ({ 1; }); } => Invalid("a statement expression") at (
        "#]],
    );
}

fn collect_children(grammar: &Grammar, rule: &Rule, out: &mut Vec<String>) {
    match rule {
        Rule::Node(node) => match &grammar[*node].rule {
            choice @ Rule::Alt(rules) if rules.iter().all(|it| matches!(it, Rule::Node(_))) => {
                collect_children(grammar, choice, out)
            }
            _ => out.push(grammar[*node].name.clone()),
        },
        Rule::Token(_) => {}
        Rule::Labeled { rule, .. } | Rule::Opt(rule) | Rule::Rep(rule) => collect_children(grammar, rule, out),
        Rule::Seq(rules) | Rule::Alt(rules) => rules.iter().for_each(|rule| collect_children(grammar, rule, out)),
    }
}

#[test]
fn the_tour_has_every_kind_of_node_where_the_grammar_says() {
    let grammar: Grammar = include_str!("../../cpp.ungram").parse().unwrap();
    let (tree, errors) = parse(TOUR, Dialect::new(Edition::Cxx23));
    assert_eq!(errors[..], []);
    let mut unseen: Vec<_> = K::ALL.iter().copied().filter(|&kind| kind > K::Error).collect();
    for node in tree.root().descendants() {
        unseen.retain(|&kind| kind != node.kind());
        let rule = grammar.iter().map(|it| &grammar[it]).find(|it| it.name == format!("{:?}", node.kind())).unwrap();
        let mut allowed = Vec::new();
        collect_children(&grammar, &rule.rule, &mut allowed);
        node.children()
            .for_each(|child| assert!(allowed.contains(&format!("{:?}", child.kind())), "{child:?} in {node:?}"));
    }
    assert_eq!(unseen, []);
}

/// Every entry point survives windows of the tour with tokens dropped, replaced and inserted.
#[test]
fn damaged_code_breaks_nothing() {
    let source = Unexpanded::new(TOUR, &Dialect::new(Edition::Cxx23));
    let mut state = 1_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    };
    let all = &source.tokens;
    let starts: Vec<_> = (1..all.len()).filter(|&it| matches!(all[it - 1].text.as_str(), ";" | "}" | ")")).collect();
    for round in 0..5_000 {
        let start = starts[below(starts.len())];
        let mut tokens = all[start..all.len().min(start + 1 + below(80))].to_vec();
        for _ in 0..below(4) {
            let at = below(tokens.len() + 1);
            tokens.splice(at..tokens.len().min(at + below(2)), (0..below(2)).map(|_| all[below(all.len())]));
        }
        let dialect = Dialect::new(if round % 4 == 0 { Edition::Cxx98 } else { Edition::Cxx23 });
        let text: String = tokens.iter().map(|token| format!("{} ", token.text)).collect();
        parse(&text, dialect);
        parse(&format!("void f() {{ {text} }}"), dialect);
        lower::function_body(input(&tokens, dialect, &mut NothingDeclared));
        lower::qualified_head(input(&tokens, dialect, &mut NothingDeclared), Span::new(below(20), below(30)));
        for placement in [Placement::Namespace, Placement::Class(None), Placement::Block] {
            let fragment = lower::declaration(input(&tokens, dialect, &mut NothingDeclared), placement);
            assert!(fragment.root.kind != crate::hir::DeclarationKind::Error || !fragment.errors.is_empty(), "{text}");
        }
    }
}

fn errors_on_a_large_stack(text: String) -> Vec<SyntaxErrorKind> {
    let run = move || parse(&text, Dialect::new(Edition::Cxx23)).1.iter().map(|it| it.kind).collect();
    std::thread::Builder::new().stack_size(512 << 20).spawn(run).unwrap().join().unwrap()
}

#[test]
fn long_code_is_valid() {
    assert_eq!(errors_on_a_large_stack(format!("int x = 1{};", "+1".repeat(100_000))), []);
    assert_eq!(errors_on_a_large_stack(format!("int x[] = {{{}}};", "1,".repeat(1_000_000))), []);
    assert_eq!(errors_on_a_large_stack(format!("void f(int x) {{ {} ; }}", "if (x) f(x); else ".repeat(5_000))), []);
}

#[test]
fn deep_nesting_is_one_error() {
    let brackets = [SyntaxErrorKind::Invalid("brackets nested more than 1024 deep")];
    let nest = |open: &str, core: &str, close: &str| format!("{}{core}{}", open.repeat(100_000), close.repeat(100_000));
    assert_eq!(errors_on_a_large_stack(format!("int x = {};", nest("(", "1", ")"))), brackets);
    assert_eq!(errors_on_a_large_stack(format!("int {};", nest("(", "x", ")"))), brackets);
    assert_eq!(errors_on_a_large_stack(format!("void f() {}", nest("{", "", "}"))), brackets);
    assert_eq!(errors_on_a_large_stack(format!("{PRELUDE} {} x;", nest("A<", "int", ">"))), brackets);
    let chain = [SyntaxErrorKind::Invalid("operators or statements nested more than 32768 deep")];
    assert_eq!(errors_on_a_large_stack(format!("int x = {};", nest("!", "1", ""))), chain);
}

/// Each level is tried in two readings, so this would not end if failures were not remembered.
#[test]
fn nested_tentative_parses_end() {
    for (open, close) in
        [("t<U(", "+1)>(1)"), ("(U(", ")+1)"), ("a.f<", "+1>(1)"), ("[] { T(a)[", "].f(); }"), ("new (U(", ")+1) (T)")]
    {
        let text = format!("{PRELUDE} int x = {}1{};", open.repeat(60), close.repeat(60));
        assert_eq!(errors_on_a_large_stack(text.replace("[[", "[+[")), [], "{open}");
    }
}
