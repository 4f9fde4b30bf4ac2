//! What lowering makes of declarators, packs and the oracle's answers.

use cxxq_base::{Dialect, Edition, Symbol};

use super::{Input, Placement};
use crate::hir::*;
use crate::oracle::{Fact, NameClass, Oracle, Question};
use crate::tree::Unexpanded;
use crate::{Span, TokenIndex};

/// Knows `Type` and `ns::Member` as types, and notes its questions.
#[derive(Default)]
struct Recorder(Vec<String>);

impl Oracle for Recorder {
    fn classify(&mut self, question: Question<'_>) -> NameClass {
        let qualifier: String = question.qualifier.iter().map(|it| format!("{}::", it.name)).collect();
        self.0.push(format!("{qualifier}{}", question.name));
        match self.0[self.0.len() - 1].as_str() {
            "Type" | "ns::Member" => NameClass::Type,
            "value" => NameClass::Value,
            _ if question.qualifier.is_empty() => NameClass::Undeclared,
            _ => NameClass::Unknown,
        }
    }
}

fn lower<T>(text: &str, facts: &[Fact], entry: impl FnOnce(Input<'_>) -> Fragment<T>) -> (Fragment<T>, Vec<String>) {
    let (dialect, mut oracle) = (Dialect::new(Edition::Cxx23), Recorder::default());
    let fragment =
        entry(Input { tokens: &Unexpanded::new(text, &dialect).tokens, dialect, oracle: &mut oracle, facts });
    assert_eq!(*fragment.errors, [], "{text}");
    (fragment, oracle.0)
}

fn simple(text: &str, placement: Placement) -> SimpleDeclaration {
    match lower(text, &[], |input| super::declaration(input, placement)).0.root.kind {
        DeclarationKind::Simple(simple) => simple,
        other => panic!("{other:?}"),
    }
}

fn function(text: &str) -> FunctionDeclarator {
    match &simple(text, Placement::Namespace).declarators[0].declarator.derivations[..] {
        [.., Derivation::Function(function)] => (**function).clone(),
        other => panic!("{other:?}"),
    }
}

/// Which statements of a body are declarations.
fn declares(text: &str, facts: &[Fact]) -> Vec<bool> {
    let statements = lower(text, facts, super::function_body).0.root.block.statements;
    statements.iter().map(|it| matches!(it.kind, StmtKind::Declaration(_))).collect()
}

#[test]
fn derivations_come_in_the_order_that_they_apply() {
    use Derivation::*;
    let declaration = simple("int *const (&(A::*name)())[2][]", Placement::Namespace);
    let derivations = &declaration.declarators[0].declarator.derivations[..];
    assert!(matches!(
        derivations,
        [Pointer(Cv::CONST), Array(None), Array(Some(_)), LvalueReference, Function(_), MemberPointer(..)]
    ));
}

#[test]
fn special_members_and_guides_have_no_type() {
    let in_class = Placement::Class(Some(Symbol::new("A")));
    for text in ["A(B)", "explicit A(int) noexcept", "~A()", "operator int *() const", "A<T>(const A &) = default;"] {
        assert_eq!(simple(text, in_class).specifiers.ty, TypeSpecifier::None, "{text}");
    }
    for text in ["template <class T> A<T>::A(T)", "ns::A::~A()", "A::operator B()", "A(int) -> A<int>;"] {
        assert_eq!(simple(text, Placement::Namespace).specifiers.ty, TypeSpecifier::None, "{text}");
    }
    for text in ["A (*make)();", "A (max)()", "B (member);", "A (B::*pointer);"] {
        assert!(matches!(simple(text, in_class).specifiers.ty, TypeSpecifier::Name { .. }), "{text}");
    }
}

#[test]
fn a_class_body_is_stepped_over() {
    let declaration = simple("const struct S : B { not { C++ } } __attribute__((packed)) s;", Placement::Block);
    let TypeSpecifier::Class(class) = declaration.specifiers.ty else { panic!("no class") };
    assert_eq!(
        (class.span, class.is_definition, &class.attributes[..]),
        (Span::new(1, 18), true, &[Attribute::Packed][..])
    );
}

#[test]
fn an_ellipsis_is_a_pack_or_makes_a_function_variadic() {
    let shape = |text| {
        let function = function(text);
        (function.parameters[0].declarator.pack.is_some(), function.variadic)
    };
    assert_eq!(shape("void f(Type...)"), (true, false));
    assert_eq!(shape("void f(Type, ...)"), (false, true));
    assert_eq!(shape("void f(Type x...)"), (false, true));
    assert_eq!(shape("void f(Type (&...x)[1], ...)"), (true, true));
}

#[test]
fn a_pattern_lists_its_own_unqualified_names() {
    let function = function("void f(const A<T, n::U, B<V...>, decltype(x.m + sizeof...(W) + x)> &...name)");
    let names: Vec<_> =
        function.parameters[0].declarator.pack.iter().flat_map(|it| &it.0).map(|it| it.as_str()).collect();
    assert_eq!(names, ["A", "T", "n", "B", "x"]);
}

#[test]
fn the_oracle_is_asked_only_when_it_matters_and_once() {
    let head = "template <class T> ns::Box<T, size> make(const Other &a, ns::Thing<T> *b = nullptr)";
    assert_eq!(lower(head, &[], |input| super::declaration(input, Placement::Namespace)).1, [""; 0]);
    let body = "{ int local; Other x = value + y; local * x; Type * p; Type * q; value * p; }";
    assert_eq!(lower(body, &[], super::function_body).1, ["Type", "value"]);
}

#[test]
fn block_scope_usings_rewrite_questions() {
    assert_eq!(declares("{ using ns::Member; Member(a); }", &[]), [true, true]);
    assert_eq!(declares("{ namespace other = ns; other::Member(a); }", &[]), [true, true]);
    assert_eq!(declares("{ using namespace ns; Member(a); }", &[]), [true, true]);
    assert_eq!(declares("{ { using namespace ns; } Member(a); }", &[]), [false, false]);
}

#[test]
fn a_guess_is_listed_and_a_fact_overrides_it() {
    let (text, at) = ("{ A<int>::B * x; }", TokenIndex(6));
    assert!(lower(text, &[], super::function_body).0.guesses.contains(&at));
    assert_eq!(declares(text, &[]), [true]);
    assert_eq!(declares(text, &[Fact { at, class: NameClass::Value }]), [false]);
}

#[test]
fn a_dependent_name_is_a_value() {
    let declaration = simple("template <class T> int x(T::member * value);", Placement::Namespace);
    assert!(matches!(declaration.declarators[0].initializer, Some(Initializer::Parens(..))));
    assert_eq!(function("template <class T> int x(typename T::member * value);").parameters.len(), 1);
}

#[test]
fn lambdas_are_listed_by_first_token() {
    let (fragment, _) = lower("{ [] { [] {}; }; [] {}; }", &[], super::function_body);
    assert_eq!(fragment.lambdas.iter().map(|it| it.span.start.0).collect::<Vec<_>>(), [1, 4, 11]);
}

#[test]
fn a_qualified_head_has_its_templates_and_qualifier() {
    let text = "template <class T> template <int> void ::ns::A<T>::f()";
    let head = lower(text, &[], |input| super::qualified_head(input, Span::new(10, 18))).0.root;
    assert_eq!((head.templates.len(), head.qualifier.global), (2, true));
    assert_eq!(head.qualifier.segments.iter().map(|it| it.arguments.is_some()).collect::<Vec<_>>(), [false, true]);
}
