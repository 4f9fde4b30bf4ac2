//! The tools in `examples/` do what they say.

#[expect(dead_code, reason = "its `main`")]
#[path = "../../examples/lint.rs"]
mod lint;
#[expect(dead_code, reason = "its `main`")]
#[path = "../../examples/nullptr.rs"]
mod nullptr;
#[expect(dead_code, reason = "its `main`")]
#[path = "../../examples/padding.rs"]
mod padding;

use crate::host_with;

#[test]
fn the_lint_finds_narrowing_and_copies_alone() {
    let text = "struct Big { Big(); Big(const Big &); Big(Big &&); } all[2]; struct Small { int n; };
        void take(Big, Small, int);
        void f(long n, Big b, Small s) {
            take(b, s, n);
            take(static_cast<Big &&>(b), s, 7L);
            for (auto one : all) if (n) {}
            for (auto &one : all) {}
        }";
    let findings = lint::lint(&host_with(&[("a.cpp", text)]).snapshot("a.cpp").unwrap()).unwrap();
    let findings: Vec<_> = findings.iter().map(|(place, message)| format!("{}: {message}", place.start())).collect();
    assert_eq!(
        findings,
        [
            "4:18: this copies a 'Big'",
            "4:24: this narrows 'long' to 'int'",
            "6:23: each round makes a new 'Big'; a reference may do"
        ]
    );
}

#[test]
fn padding_is_reported_where_another_order_saves_some() {
    let text = "struct Loose { char a; double b; char c; }; struct Tight { double b; char a, c; };
        struct Bits { char a : 1, c : 1; double b; }; template <class T> struct Any { char a; T b; char c; };";
    let lines = padding::report(&host_with(&[("a.cpp", text)]).snapshot("a.cpp").unwrap()).unwrap();
    assert!(matches!(&lines[..], [one] if one.ends_with("'Loose' takes 24 bytes and could take 16")), "{lines:?}");
}

#[test]
fn zero_becomes_nullptr_unless_that_changes_a_call() {
    let rewritten = |text| {
        let mut host = host_with(&[("a.cpp", text)]);
        let edits = nullptr::edits_of(&host.snapshot("a.cpp").unwrap()).unwrap();
        (edits.texts().next().unwrap().1, edits.verify(&host.workspace()).unwrap().len())
    };
    assert_eq!(rewritten("int *p = /* none */ 0, n = 0;"), ("int *p = /* none */ nullptr, n = 0;".into(), 0));
    let overloaded = "template <class T> int f(T, char (*)[sizeof(T) / 8] = {}); int f(int *); int n = f(0);";
    assert_eq!(rewritten(overloaded).1, 1);
}
