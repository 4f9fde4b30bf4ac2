//! Generated programs: how cost grows with size, and the speed of constant evaluation.

use std::ops::Range;

use super::{Bench, Cost, heading, milliseconds, ratio, syntax_only};
use crate::Outcome;

fn repeated(numbers: Range<usize>, text: impl Fn(usize) -> String) -> String {
    numbers.map(text).collect()
}

/// Ten lines for each number. Each function calls the one before it.
pub(super) fn functions(numbers: Range<usize>) -> String {
    repeated(numbers, |n| {
        let called = n.saturating_sub(1);
        format!(
            "int step{n}(int depth, const long *table) {{\n    long sum = {n};\n    for (int i = 0; i < depth; ++i) {{\n        \
             sum += table[i] * (i + 1);\n    }}\n    if (sum % 2 == 0)\n        return step{called}(depth - 1, table);\n    \
             return static_cast<int>(sum);\n}}\n\n"
        )
    })
}

fn overloads(count: usize) -> String {
    repeated(0..count, |n| format!("struct Shape{n} {{}};\nint area(Shape{n}) {{ return {n}; }}\n"))
        + &repeated(0..100, |n| format!("int area{n} = area(Shape{n}{{}});\n"))
}

fn enumerators(count: usize) -> String {
    let names = repeated(0..count, |n| format!("    code{n},\n"));
    let cases = repeated(0..count, |n| format!("    case code{n}: return {n};\n"));
    format!(
        "enum Code {{\n{names}}};\nint value(Code code) {{\n    switch (code) {{\n{cases}    }}\n    return -1;\n}}\n"
    )
}

fn members(count: usize) -> String {
    let members =
        repeated(0..count, |n| format!("    int field{n} = {n};\n    int get{n}() const {{ return field{n}; }}\n"));
    format!("struct Record {{\n{members}}};\nRecord record;\n")
}

fn elements(count: usize) -> String {
    format!("const unsigned char table[] = {{\n{}}};\n", repeated(0..count, |n| format!("{},\n", n * 7 % 256)))
}

type Generator = fn(usize) -> String;

const SHAPES: [(&str, usize, Generator); 5] = [
    ("functions of ten lines", 10_000, |count| functions(0..count)),
    ("overloads of one name", 1_000, overloads),
    ("enumerators, each with a `case`", 10_000, enumerators),
    ("data members, each with a getter", 10_000, members),
    ("elements of an initializer", 1_000_000, elements),
];

pub(super) fn sizes(bench: &Bench) -> Outcome {
    heading(&["input", "a tenth of it", "all of it", "time grows by", "Clang on all of it"]);
    let row = |what: String, small: Cost, large: Cost, peer: String| {
        println!("| {what} | {small} | {large} | {} | {peer} |", ratio(large.cpu / small.cpu));
    };
    for (what, count, generate) in SHAPES {
        let small = Cost::best(&mut bench.cold_check(&bench.write("small.cpp", &generate(count / 10))?))?;
        let file = bench.write("large.cpp", &generate(count))?;
        let (large, clang) =
            (Cost::best(&mut bench.cold_check(&file))?, Cost::of(&mut syntax_only("clang++", &file)?, 0)?);
        row(format!("{count} {what}"), small, large, clang.to_string());
    }
    bench.write("common.h", &functions(0..5))?;
    let unit = |n: usize| bench.write(&format!("unit{n}.cpp"), &format!("#include \"common.h\"\n{}", functions(5..10)));
    let files = (0..5000).map(unit).collect::<Outcome<Vec<_>>>()?;
    let project = |files| {
        bench.write_database(files)?;
        Cost::of(bench.cxxq("check").args(["--no-cache", "-p", "."]), 0)
    };
    row("5000 small files".into(), project(&files[..500])?, project(&files)?, String::new());
    Ok(())
}

/// Each takes about ten million of Clang's steps.
const EVALUATIONS: [(&str, &str); 2] = [
    (
        "arithmetic in a loop",
        "constexpr unsigned mix() {
            unsigned state = 1;
            for (unsigned i = 0; i < 3300000; ++i) { state = state * 1664525u + i; state ^= state >> 7; }
            return state;
        }
        constexpr unsigned result = mix();",
    ),
    (
        "recursive calls",
        "constexpr long paths(int n) { if (n < 2) return 1; return paths(n - 1) + paths(n - 2); }
        constexpr long result = paths(30);",
    ),
];

pub(super) fn evaluation(bench: &Bench) -> Outcome {
    const LIMIT: &str = "-fconstexpr-steps=100000000";
    heading(&["evaluation", "cxxq", "Clang", "ratio"]);
    for (what, text) in EVALUATIONS {
        let file = bench.write("constant.cpp", text)?;
        let ours = Cost::of(bench.cold_check(&file).arg(LIMIT), 0)?.cpu;
        let clang = Cost::of(syntax_only("clang++", &file)?.arg(LIMIT), 0)?.cpu;
        println!("| {what} | {} | {} | {} |", milliseconds(ours), milliseconds(clang), ratio(clang / ours));
    }
    Ok(())
}
