//! `explain` and `eval`.

use expect_test::expect;
use serde_json::json;

use crate::{Folder, Run};

/// Explains the place that `$` marks in `source`.
fn explain(source: &str, options: &str) -> Run {
    let before = source.split_once('$').unwrap().0;
    let (line, column) = (before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1);
    Folder::with(&[("a.cpp", &source.replace('$', ""))]).run(&format!("explain a.cpp:{line}:{column} {options}"))
}

/// The lines of the C++23 explanation that hold `text`.
fn lines_with(text: &str, source: &str) -> String {
    let run = explain(source, "-- -std=c++23");
    run.out.lines().filter(|line| line.contains(text)).map(|line| format!("{}\n", line.trim())).collect()
}

#[test]
fn a_call_lists_every_candidate() {
    let source = "\
void f(int);
void f(long);
void f(int, int);
void f(char *);
template <class T> requires (sizeof(T) > 4) void f(T);
void g(short s) { $f(s); }";
    expect![[r#"
        a.cpp:6:19: `f(s)` prvalue void [expr.call]
          the call of 'f' with (lvalue 'short') chooses 'f(int)' [over.call.func]
            chosen: 'f(int)' (a.cpp:1:6) [over.match.best]
              argument 1: integral promotion (rank: promotion) [over.ics.scs]
            viable: 'f(long)' (a.cpp:2:6) [over.match.viable]
              argument 1: integral conversion (rank: conversion) [over.ics.scs]
              it loses to 'f(int)', whose conversion of argument 1 has the better rank [over.ics.rank]
            not viable: 'f(int, int)' (a.cpp:3:6) [over.match.viable]
              too few arguments: 1 of 2 [over.match.viable]
            not viable: 'f(char *)' (a.cpp:4:6) [over.match.viable]
              'short' does not convert to 'char *', its parameter 1 [over.match.viable]
            not viable: 'f(T)' (a.cpp:5:50) [over.match.viable]
              its constraints are not satisfied [temp.constr.constr]
                the constraints are not satisfied [temp.constr.constr]
                  this is not satisfied (a.cpp:5:30) [temp.constr.atomic]
          it is not a constant expression [expr.const]
            'f' is not constexpr (a.cpp:6:19) [expr.const]
          `s` lvalue short [expr.prim.id]
            conversion: lvalue-to-rvalue, to 'short' (rank: exact match) [conv.lval]
            conversion: integral-promotion, to 'int' (rank: promotion) [conv.prom]
    "#]]
    .assert_eq(&explain(source, "-- -std=c++20").ends_with(0).out);
}

#[test]
fn each_loser_names_its_tie_breaker() {
    let sources = [
        "void f(int &&); void f(const int &); void g() { $f(1); }",
        "void f(long, int); template <class T> void f(long, T); void g() { $f(1, 1); }",
        "template <class T> void f(T); template <class T> void f(T *); void g(int *p) { $f(p); }",
        "template <class T> void f(T); template <class T> requires true void f(T); void g() { $f(1); }",
        "struct A {}; struct B : A {}; struct C : B {}; void f(A *); void f(B *); void g(C *c) { $f(c); }",
        "struct S { bool operator==(const S &) const; }; bool g(S s) { return s $== s; }",
        "struct S { void operator()(); void operator()() const; }; void g(S s) { $s(); }",
        "struct S { operator int(); operator char(); }; int g(S s) { return $s; }",
        "struct S { S(int); S(double); }; S $s(1.0f);",
    ];
    expect![[r#"
        it loses to 'f(int &&)', whose conversion of argument 1 binds an rvalue reference to an rvalue [over.ics.rank]
        it loses to 'f(long, int)', which is not a template [over.match.best]
        it loses to 'f<int>(int *)', whose template is more specialized by its parameters [temp.func.order]
        it loses to 'f<int>(int)', whose template has equivalent parameters, and is more constrained [temp.constr.order]
        it loses to 'f(B *)', whose conversion of argument 1 goes less far through the class hierarchy [over.ics.rank]
        it loses to 'S::operator()()', whose conversion of the object binds a reference to the less qualified type [over.ics.rank]
        it loses to 'S::operator int()', the conversion of whose result is a proper subsequence of the other [over.match.best]
        it loses to 'S::S(double)', whose conversion of argument 1 has the better rank [over.ics.rank]
        it loses to 'S::S(double)', whose conversion of argument 1 has the better form: standard before user-defined, and that before the ellipsis [over.ics.rank]
        it loses to 'S::S(double)', whose conversion of argument 1 has the better form: standard before user-defined, and that before the ellipsis [over.ics.rank]
    "#]].assert_eq(&sources.map(|source| lines_with("it loses", source)).concat());
}

#[test]
fn an_ambiguous_call_is_explained() {
    let run = explain("void f(long);\nvoid f(double);\nvoid g() { $f(1); }", "");
    expect![[r#"
        a.cpp:3:12: `f(1)` [expr.call]
          the call of 'f' with (prvalue 'int') is ambiguous [over.call.func]
            viable: 'f(long)' (a.cpp:1:6) [over.match.viable]
              argument 1: integral conversion (rank: conversion) [over.ics.scs]
              neither it nor 'f(double)' is better than the other [over.match.best]
            viable: 'f(double)' (a.cpp:2:6) [over.match.viable]
              argument 1: floating-integral conversion (rank: conversion) [over.ics.scs]
              neither it nor 'f(long)' is better than the other [over.match.best]
          `1` prvalue int = 1 [expr.prim.literal]
        a.cpp:3:12: error: the call of 'f' with ('int') is ambiguous [ambiguous-call]
          |
        3 | void g() { f(1); }
          |            ^
          |
          = rule: [over.match.best]
        a.cpp:1:6: note: 'f' is a candidate
          |
        1 | void f(long);
          |      ^
        a.cpp:2:6: note: 'f' is a candidate
          |
        2 | void f(double);
          |      ^
    "#]]
    .assert_eq(&run.ends_with(1).out);
}

#[test]
fn a_user_defined_conversion_shows_its_own_resolution() {
    let run = explain("struct S { S(long); explicit S(int); S(const S &); };\nconst S &s = $1;", "-- -std=c++17");
    expect![[r#"
        a.cpp:2:14: `1` prvalue int = 1 [expr.prim.literal]
          initializes 'const S &': by 'S::S(long)', then the reference binds to a temporary (rank: user-defined) [over.ics.user]
            the conversion to 'S' with (prvalue 'int') chooses 'S::S(long)' [over.match.copy]
              chosen: 'S::S(long)' (a.cpp:1:12) [over.match.best]
                argument 1: integral conversion (rank: conversion) [over.ics.scs]
              not viable: 'S::S(int)' (a.cpp:1:30) [over.match.viable]
                it is explicit [over.match.copy]
              not viable: 'S::S(const S &)' (a.cpp:1:38) [over.match.viable]
                'int' does not convert to 'const S &', its parameter 1 [over.match.viable]
          conversion: integral, to 'long' (rank: conversion) [conv.integral]
          conversion: user-defined, to 'S' (rank: user-defined) [class.conv]
          conversion: temporary-materialization, to 'const S' [conv.rval]
    "#]].assert_eq(&run.ends_with(0).out);
}

#[test]
fn an_overload_set_has_the_meaning_that_its_context_selects() {
    let run = explain("void f(int); void f(long);\nvoid (*p)(long) = $&f;", "");
    expect![[r#"
        a.cpp:2:19: `&f` prvalue void (*)(long) = &f [expr.unary.op]
          the selection from the overloads of 'f' for the type 'void (long)' chooses 'f(long)' [over.over]
            chosen: 'f(long)' (a.cpp:1:19) [over.over]
            not viable: 'f(int)' (a.cpp:1:6) [over.over]
              it has the type 'void (int)' [over.over]
          `f` lvalue void (long) [expr.prim.id]
    "#]]
    .assert_eq(&run.ends_with(0).out);
}

#[test]
fn common_and_composite_types_have_reasons() {
    let of = |expression| {
        let declarations = "struct B {}; struct D : B {}; const D *d; B *b; int **p; const int **q; void *v;";
        let run = explain(&format!("{declarations} auto r = ${expression};"), "-- -std=c++17");
        let steps = run.out.lines().skip(1).take_while(|line| !line.starts_with("  it") && !line.starts_with("  `"));
        steps.map(|line| format!("{}\n", &line[2..])).collect::<String>()
    };
    let all = ["'a' + 1u", "1ul + 1ll", "1u + 1ll", "d == b", "true ? p : q", "v == d", "b == nullptr"];
    expect![[r#"
        the common type of 'char' and 'unsigned int' is 'unsigned int' [expr.arith.conv]
          'char' is promoted to 'int' [conv.prom]
          the rank of 'unsigned int' is not less than that of the signed 'int' [expr.arith.conv]
        the common type of 'unsigned long' and 'long long' is 'unsigned long long' [expr.arith.conv]
          the signed type has the greater rank but cannot hold every value of the unsigned one, so both become its unsigned counterpart [expr.arith.conv]
        the common type of 'unsigned int' and 'long long' is 'long long' [expr.arith.conv]
          'long long' can hold every value of 'unsigned int' [expr.arith.conv]
        the composite pointer type of 'const D *' and 'B *' is 'const B *' [expr.type]
          'B' is a base of 'D' [conv.ptr]
          each level has the qualifiers of both operands [conv.qual]
        the composite pointer type of 'int **' and 'const int **' is 'const int *const *' [expr.type]
          each level has the qualifiers of both operands, and const at each level above one that changes [conv.qual]
        the composite pointer type of 'void *' and 'const D *' is 'const void *' [expr.type]
          one operand points to void [conv.ptr]
          each level has the qualifiers of both operands [conv.qual]
        the composite pointer type of 'B *' and 'std::nullptr_t' is 'B *' [expr.type]
          the operand of type 'std::nullptr_t' is a null pointer constant [conv.ptr]
    "#]].assert_eq(&all.map(of).concat());
}

#[test]
fn cast_notation_names_its_reading() {
    let of = |cast| {
        let declarations = "struct B {}; struct D : B {}; class P : B {}; const D *d; P *p;";
        lines_with("_cast", &format!("{declarations} auto r = ${cast};"))
    };
    let all = ["(D *)d", "(const B *)d", "(B *)d", "(long)d", "(char *)d", "(B *)p", "int(1.5)"];
    expect![[r#"
        it is const_cast<D *>, the first reading that applies [expr.cast]
        it is static_cast<const B *>, as no const_cast applies [expr.cast]
        it is a static_cast followed by const_cast<B *>, as it casts away constness [expr.cast]
        it is reinterpret_cast<long>, as no const_cast or static_cast applies [expr.cast]
        it is a reinterpret_cast followed by const_cast<char *>, as no static_cast applies and it casts away constness [expr.cast]
        it is static_cast<B *> without the access check of the base class, which no named cast can do [expr.cast]
        it is static_cast<int>, as no const_cast applies [expr.cast]
    "#]].assert_eq(&all.map(of).concat());
}

#[test]
fn the_step_that_is_not_constant_comes_with_its_calls() {
    let folder =
        Folder::with(&[("a.h", "constexpr int ratio(int a, int b) {\n  return a / b;\n}\n#define TEN (5 + 5)")]);
    expect![[r#"
        <expression>:1:1: `ratio(TEN, 0)` prvalue int [expr.call]
          the call of 'ratio' with (prvalue 'int', prvalue 'int') chooses 'ratio(int, int)' [over.call.func]
            chosen: 'ratio(int, int)' (a.h:1:15) [over.match.best]
              argument 1: identity (rank: exact match) [over.ics.scs]
              argument 2: identity (rank: exact match) [over.ics.scs]
          it is not a constant expression [expr.const]
            this divides by zero (a.h:2:10) [expr.mul]
            in the call of 'ratio(10, 0)' (<expression>:1:1) [expr.const]
          `( 5 + 5 )` prvalue int = 10 [expr.prim.paren]
            `5 + 5` prvalue int = 10 [expr.add]
              `5` prvalue int = 5 [expr.prim.literal]
              `5` prvalue int = 5 [expr.prim.literal]
          `0` prvalue int = 0 [expr.prim.literal]
    "#]]
    .assert_eq(&folder.run("eval 'ratio(TEN, 0)' --in a.h -- -std=c++17").ends_with(0).out);
    assert_eq!(folder.run("eval 'ratio(TEN, 2)' --in a.h --format json").ends_with(0).objects()[0]["value"], "5");
}

#[test]
fn editions_show_what_differs() {
    let editions = |source| {
        let run = explain(source, "--editions");
        run.out[run.out.find("editions:").unwrap()..].to_owned()
    };
    let sources = ["void f(bool b) { $b++; }", "void g() throw(); void f() { $&g; }", "int n = $1 + 1;"];
    expect![[r#"
        editions:
          C++98 to C++14: `b++` prvalue bool
          C++17 to C++23: error: '++' cannot be applied to 'bool'; assign to it instead [expr.pre.incr]
        editions:
          C++98 to C++14: `&g` prvalue void (*)() = &g
            `g` lvalue void ()
          C++17 to C++23: `&g` prvalue void (*)() noexcept = &g
            `g` lvalue void () noexcept
        editions:
          C++98 to C++23: `1 + 1` prvalue int = 2
    "#]]
    .assert_eq(&sources.map(editions).concat());

    let run = explain("void f(bool b) { $b++; }", "--editions --format json -- -std=c++14");
    let editions = run.ends_with(0).objects()[0]["editions"].as_array().unwrap().clone();
    let invalid: Vec<_> = editions.iter().filter(|it| it["valid"] == false).map(|it| &it["edition"]).collect();
    assert_eq!(invalid, ["C++17", "C++20", "C++23"]);
}

#[test]
fn json_is_one_object() {
    let run = Folder::with(&[]).run("eval -true --format json");
    let operand = json!({
        "file": "<expression>", "line": 1, "column": 2, "start": 1, "end": 5, "text": "true",
        "rule": "expr.prim.literal", "type": "bool", "category": "prvalue", "value": "1", "operands": [],
        "steps": [{
            "kind": "conversion", "rule": "conv.prom", "rank": "promotion", "details": [],
            "message": "integral-promotion, to 'int'",
        }],
    });
    let whole = json!({
        "file": "<expression>", "line": 1, "column": 1, "start": 0, "end": 5, "text": "-true",
        "rule": "expr.unary.op", "type": "int", "category": "prvalue", "value": "-1", "operands": [operand],
        "steps": [], "valid": true, "diagnostics": [],
    });
    assert_eq!(run.ends_with(0).objects(), [whole]);
}

#[test]
fn a_place_selects_the_outermost_expression_that_starts_there() {
    let text = |source| explain(source, "--format json").ends_with(0).objects()[0]["text"].clone();
    assert_eq!(text("int n = $10 * 2 + 3;"), "10 * 2 + 3");
    assert_eq!(text("int n = 1$0 * 2 + 3;"), "10 * 2 + 3");
    assert_eq!(text("int n = 10 $* 2 + 3;"), "10 * 2");
    assert_eq!(text("/* é */ int n = 10 * $2 + 3;"), "2");
    assert_eq!(text("struct S { S(int, int); }; S $s(1, 2);"), "s(1, 2)");
    assert_eq!(text("template <class T> T f(T x) { return $x + 1; } int n = f(1);"), "x + 1");
}

#[test]
fn the_status_is_that_of_the_expression() {
    explain("int n = $1; int *p = 1.0;", "").ends_with(0);
    for source in ["int *p = $1.0;", "int n = $1 + ;", "#include \"absent.h\"\nint n = $1;"] {
        let object = &explain(source, "--format json").ends_with(1).objects()[0];
        assert_eq!((&object["valid"], &object["diagnostics"][0]["severity"]), (&json!(false), &json!("error")));
    }
    let instantiated = "template <class T> void f(T t) { t.m; } void g() { $f(1); }";
    assert!(explain(instantiated, "").ends_with(1).out.contains("in the instantiation of 'f<int>'"));
}

#[test]
fn bad_questions_name_the_cause() {
    let folder = Folder::with(&[("a.cpp", "int n = 1;\n")]);
    folder.run("explain a.cpp:1").ends_with(2).tells("expected a file, a line and a column");
    folder.run("explain a.cpp:0:1").ends_with(2).tells("counted from 1");
    folder.run("explain a.cpp:9:1").ends_with(2).tells("has no line 9");
    folder.run("explain a.cpp:1:40").ends_with(2).tells("has no column 40 in line 1");
    folder.run("explain a.cpp:1:1").ends_with(2).tells("there is no expression at");
    folder.run("explain b.cpp:1:1").ends_with(2).tells("cannot read");
    folder.run("eval n --in b.cpp").ends_with(2).tells("cannot read");
    folder.run("eval '1); (2'").ends_with(2).tells("'1); (2' is not one expression");
    folder.run("eval ' '").ends_with(2).tells("the expression is empty");
    assert!(folder.run("eval n").ends_with(1).out.contains("'n' is not declared"));
}

#[test]
fn a_deduction_lists_every_guide() {
    let guides = "template <class T> struct Box { Box(T); Box(T *, T); };\nBox(const char *) -> Box<long>;\n";
    let deduction = |source: &str| {
        let out = explain(&format!("{guides}{source}"), "-- -std=c++20").out;
        out.lines().take_while(|line| !line.contains("the construction")).collect::<Vec<_>>().join("\n")
    };
    expect![[r#"
        a.cpp:3:5: `a("text")` [dcl.init]
          the deduction for 'Box' with (lvalue 'const char[5]') gives 'Box<long>' [over.match.class.deduct]
            chosen: the deduction guide 'Box(const char *)', for 'Box<long>' (a.cpp:2:1) [over.match.best]
              argument 1: identity (rank: exact match) [over.ics.scs]
            viable: the guide of the constructor 'Box(T)', for 'Box<const char *>' (a.cpp:1:33) [over.match.viable]
              argument 1: identity (rank: exact match) [over.ics.scs]
              it loses to the deduction guide 'Box(const char *)', which is not a template [over.match.best]
            not viable: the copy deduction candidate 'Box(Box<T>)' [over.match.viable]
              'const char[5]' does not match 'Box<T>' [temp.deduct.call]
            not viable: the guide of the constructor 'Box(T *, T)' (a.cpp:1:41) [over.match.viable]
              it cannot take 1 arguments [temp.deduct.call]"#]]
    .assert_eq(&deduction("Box $a(\"text\");"));
    expect![[r#"
        a.cpp:2:1: note: the deduction guide 'Box(const char *)', for 'Box<long>' is not viable: too many arguments: 2 for 1
        a.cpp:1:41: note: the guide of the constructor 'Box(T *, T)' is not viable: 'int' does not match 'T *'
        a.cpp:1:33: note: the guide of the constructor 'Box(T)' is not viable: it cannot take 2 arguments
        note: further candidates that are not shown: 1
    "#]].assert_eq(&lines_with("note:", &format!("{guides}auto b = $Box(1, 2);")));
}

#[test]
fn the_address_of_an_overload_set_lists_every_function() {
    let set = "void f(int);\ntemplate <class T> void f(T);\ntemplate <class T> void f(T *);\n";
    expect![[r#"
        a.cpp:4:20: `f` lvalue void (int *) [expr.prim.id]
        the selection from the overloads of 'f' for the type 'void (int *)' chooses 'f<int>(int *)' [over.over]
        chosen: 'f<int>(int *)' (a.cpp:3:25) [over.over]
        viable: 'f<int *>(int *)' (a.cpp:2:25) [over.over]
        it loses to 'f<int>(int *)', whose template is more specialized by its parameters [temp.func.order]
        not viable: 'f(int)' (a.cpp:1:6) [over.over]
        it has the type 'void (int)' [over.over]
        conversion: function-to-pointer, to 'void (*)(int *)' (rank: exact match) [conv.func]
    "#]]
    .assert_eq(&lines_with("", &format!("{set}void (*p)(int *) = $f;")));
    expect![[r#"
        a.cpp:1:6: note: 'f(int)' is not viable: it has the type 'void (int)'
        a.cpp:2:25: note: 'f(T)' is not viable: 'int ()' does not match 'void (T)'
        a.cpp:3:25: note: 'f(T *)' is not viable: 'int ()' does not match 'void (T *)'
    "#]]
    .assert_eq(&lines_with("note:", &format!("{set}int (*p)() = $&f;")));
}

#[test]
fn a_conditional_says_how_its_operands_meet() {
    let types =
        "struct A { operator int(); }; struct B { operator long(); }; struct C { C(int); }; int i; const int k = 0;";
    let reasons = |text, expression| lines_with(text, &format!("{types}\nvoid f(bool c) {{ ${expression}; }}"));
    expect![[r#"
        the operator '?:' with (prvalue 'A', prvalue 'B') chooses the built-in operator for ('int', 'long') [over.match.oper]
        chosen: the built-in operator for ('int', 'long') [over.match.best]
        the second operand cannot be converted to match the other; the third converts to 'C' to match the other [expr.cond]
        the result is a prvalue 'C', which the chosen operand initializes [expr.cond]
        the operands differ only in their qualifiers, so both become 'const int' [expr.cond]
        both operands are lvalues of type 'const int', and so is the result [expr.cond]
    "#]].assert_eq(
        &(reasons("built-in", "c ? A() : B()")
            + &reasons("operand", "c ? C(1) : 2")
            + &reasons("operand", "c ? i : k")),
    );
}

#[test]
fn a_value_shows_each_member_by_its_type() {
    let source = "struct P { double d; _Float16 h; char s[8]; int few[3], many[20]; };\nauto p = $P{5e-324, 1.5, \"a\\n\", {1}, {2}};";
    expect![[r#"
        a.cpp:2:10: `P{5e-324, 1.5, "a\n", {1}, {2}}` prvalue P = P{5e-324, 1.5, "a\n", {1, 0, 0}, {2, 0 (19 times)}} [expr.type.conv]
    "#]].assert_eq(&lines_with("prvalue P", source));
}
