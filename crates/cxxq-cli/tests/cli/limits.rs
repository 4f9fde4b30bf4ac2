//! Input without an end gets a message that names a limit, and input that is only long passes. The preprocessor and the
//! parser test their own limits too; here the whole program must survive.
#![cfg(target_os = "linux")]

use crate::{Folder, Run};

/// The shell's limits make a regression fail its test, and not take the machine's memory.
fn check(text: &str) -> Run {
    let line = "ulimit -t 120; ulimit -v 4000000; cxxq check a.cpp -- -std=c++23 -fconstexpr-steps=100000";
    Folder::with(&[("a.cpp", text)]).shell(line)
}

#[track_caller]
fn stops(text: &str, status: i32, message: &str) {
    let run = check(text);
    assert!(run.ends_with(status).out.contains(message), "'{message}' is not in: {}", run.out);
}

fn nested(open: &str, core: &str, close: &str) -> String {
    format!("{}{core}{}", open.repeat(100_000), close.repeat(100_000))
}

/// `step` for each level from 1 to 40, with `@` for its number and `~` for the one before.
fn levels(step: &str) -> String {
    (1..=40).map(|level| step.replace('@', &level.to_string()).replace('~', &(level - 1).to_string()) + "\n").collect()
}

#[test]
fn long_valid_code_passes() {
    let sum = format!("int f(int a) {{ return {}; }}", nested("a + ", "a", ""));
    let branches: String = (0..5000).map(|case| format!("if (a == {case}) return {case}; else ")).collect();
    let chain = format!("constexpr int f(int a) {{ {branches} return 0; }} static_assert(f(4999) == 4999);");
    for text in [&sum, &chain, &format!("static_assert({} == 100000);", nested("1 + ", "0", ""))] {
        assert_eq!(check(text).ends_with(0).out, "");
    }
    let listing = Folder::with(&[("a.cpp", &sum.replace(" + ", "+"))]).run("exprs a.cpp");
    assert_eq!(listing.ends_with(0).out.lines().count(), 200_001);
}

#[test]
fn deep_nesting() {
    for text in [
        format!("int x = {};", nested("(", "1", ")")),
        format!("void f() {}", nested("{", "", "}")),
        format!("template <class> struct A; {} *x;", nested("A<", "int", ">")),
        format!("auto x = {};", nested("[] { return ", "1", "; }")),
        nested("void f() { struct S { ", "", "}; }"),
    ] {
        stops(&text, 1, "brackets nested more than 1024 deep");
    }
    stops(&format!("int x = {};", nested("0 ? 0 : ", "1", "")), 1, "nested more than 32768 deep");
    stops(&format!("int x = {}1;", "1+".repeat(600_000)), 1, "a chain of more than 524288 operators");
    stops(&format!("int x = ({0}1)+{0}1;", "1+".repeat(300_000)), 1, "a chain of more than 524288 operators");
    let classes: String = (0..300).map(|level| format!("struct S{level} {{")).collect();
    stops(&(classes + &"};".repeat(300)), 3, "the limit is 256 classes");
}

#[test]
fn endless_templates() {
    for text in [
        "template <int N> struct A { static const int v = A<N + 1>::v; }; int x = A<0>::v;",
        "template <class T> struct A : A<T *> {}; A<int> a;",
        "template <class T> void f(T t) { f(&t); } void g() { f(1); }",
        "template <int N> auto f() { return f<N + 1>(); } int x = f<0>();",
        "template <int N> constexpr int v = v<N + 1>; int x = v<0>;",
    ] {
        stops(text, 1, "the limit of 1024 (-ftemplate-depth)");
    }
    stops("template <class T> struct A { A<T *> a; A<T[1]> b; }; A<int> a;", 1, "the limit of 1024");
    stops("template <class... T> struct A : A<T..., T...> {}; A<int> a;", 1, "limit of 2097152 template arguments");
    stops("template <int...> struct A; A<__integer_pack(1 << 30)...> *a;", 1, "from 0 to 1048576");
}

const SIDES: &str = "template <class> struct L; template <class> struct R;";

#[test]
#[ignore = "slow without a release build"]
fn exponentially_many_instantiations() {
    let concepts = levels("template <class T> concept C@ = C~<L<T>> && C~<R<T>>;");
    let text = format!("{SIDES} template <class> concept C0 = true; {concepts} static_assert(C40<int>);");
    stops(&text, 1, "the limit of 250000 others");
    let aliases = levels("template <class T> using A@ = P<A~<L<T>>, A~<R<T>>>;");
    let text = format!("{SIDES} template <class, class> struct P; template <class T> using A0 = T; {aliases}");
    stops(&text, 1, "the limit of 10000 others");
    let functions = "template <class T> void f() { f<L<T>>(); f<R<T>>(); } void g() { f<int>(); }";
    stops(&format!("{SIDES} {functions}"), 1, "the limit of 500000 instantiations");
}

#[test]
#[ignore = "slow without a release build"]
fn exponentially_large_types() {
    let aliases = levels("template <class T> using A@ = P<A~<T>, A~<T>>;");
    let aliases = format!("template <class, class> struct P {{}}; template <class T> using A0 = T; {aliases}");
    assert!(check(&format!("{aliases} int x = A40<int>();")).ends_with(1).out.len() < 5000);
    let deduction = "template <class T> void f(A40<T>); void g(A40<int> a) { f(a); }";
    stops(&format!("{aliases} {deduction}"), 3, "limit of 4194304 lists");
}

#[test]
#[ignore = "slow without a release build"]
fn exponentially_many_subobjects() {
    let diamonds = levels("struct L@ : D~ {}; struct R@ : D~ {}; struct D@ : L@, R@ {};");
    check(&format!("struct D0 {{ int m; }}; {diamonds} D40 d;")).ends_with(0);
    stops(&format!("struct D0 {{}}; {diamonds} int x = sizeof(D40);"), 3, "limit of 4194304 visits");
    let members = levels("struct D@ { D~ a, b; };");
    stops(&format!("struct D0 {{ int m; }}; {members} D40 d{{}};"), 3, "limit of 1048576 omitted");
}

#[test]
#[ignore = "slow without a release build"]
fn exponentially_many_defaults() {
    let arguments = levels("int f@(int = f~() + f~());");
    stops(&format!("int f0(int = 0); {arguments} int x = f40();"), 3, "limit of 262144 others");
    let members = levels("struct D@ { D~ a{}, b{}; };");
    stops(&format!("struct D0 {{ int m = 0; }}; {members} D40 d{{}};"), 3, "limit of 262144 others");
}

#[test]
fn exponentially_large_constraints() {
    let calls = "template <C40 T> void f(T); template <C40 T> requires true void f(T); void g() { f(1); }";
    let doubling = levels("template <class T> concept C@ = C~<T> && C~<T>;");
    stops(&format!("template <class> concept C0 = true; {doubling} {calls}"), 3, "limit of 1048576 atoms");
}

#[test]
fn endless_and_huge_constants() {
    let call = |body| format!("constexpr int f() {{ {body} return 0; }} constexpr int x = f();");
    stops(&call("for (;;);"), 1, "more than 100000 steps");
    stops(&call("f();"), 1, "-fconstexpr-depth");
    stops(&call("int a[1000000000] = {};"), 1, "exceeds the evaluation's memory");
    stops("constexpr int a[1000000000] = {1}; static_assert(a[5] == 0);", 3, "the limit on memory");
}

#[test]
fn what_is_no_source_file() {
    let folder = Folder::with(&[("folder/a.h", "")]);
    folder.shell("mkfifo pipe").ends_with(0);
    std::fs::File::create(folder.path("huge")).unwrap().set_len(1 << 30).unwrap();
    folder.write("binary", Vec::from_iter((0..=u8::MAX).cycle().take(1 << 20)));
    for (header, message) in [
        ("/dev/zero", "not a regular file"),
        ("pipe", "not a regular file"),
        ("folder", "it is a folder"),
        ("huge", "larger than the limit"),
        ("a.cpp", "the limit of 200 files"),
        ("binary", "binary:"),
    ] {
        folder.write("a.cpp", format!("#include \"{header}\"\n"));
        assert!(folder.run("check a.cpp").ends_with(1).out.contains(message), "{header}");
    }
}

#[test]
fn an_excerpt_of_a_long_line_keeps_its_mark() {
    let filler = "int \u{e9}(); ".repeat(1000);
    let run = check(&format!("{filler}int x = absent; {filler}"));
    let lines: Vec<_> = run.ends_with(1).out.lines().collect();
    let column = |line: &str, text| line.split_once(text).unwrap().0.chars().count();
    assert_eq!(column(lines[2], "absent"), column(lines[3], "^^^^^^"), "{}", run.out);
}
