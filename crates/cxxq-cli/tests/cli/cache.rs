//! The stored cache: what it saves, and that it never changes an answer.

use crate::{Folder, Run};

const HEADER: &str = "\
#pragma once
#include <lib.h>
#define WIDTH 4
namespace app {
struct Shape { int area() const { return side * side; } int side; int length() { return side; } };
struct Packed { char c; int i; };
inline int twice(int x) { return x + x; }
constexpr int size() { return 2; }
inline auto deduced() { return 1; }
template <class T> int measure(T t) { return t.side; }
template <class T> struct Trait { static const int value = 1; };
int pick(long);
struct Range {};
int *end(Range);
int *begin(Range);
#pragma GCC diagnostic ignored \"-Wwritable-string\"
inline char *text() { return \"\"; }
}
";
const A: &str = "\
#include \"common.h\"
using namespace app;
static_assert(size() == 2 && WIDTH == 4 && Trait<int>::value == 1 && sizeof(Packed) == 8);
int first() { return twice(pick(1)) + measure(Shape{}) + deduced(); }
int second() { int sum = 0; for (int x : Range{}) sum += x; return sum; }
";
const B: &str = "\
#include \"common.h\"
struct Local { int method(); };
int Local::method() { return library() + app::Shape{}.area(); }
";

fn project() -> Folder {
    let files = [("inc/common.h", HEADER), ("sys/lib.h", "int library();\n"), ("a.cpp", A), ("b.cpp", B)];
    let folder = Folder::with(&files);
    folder.write("compile_flags.txt", "-std=c++20\n-Iinc\n-isystem\nsys\n-DFLAG\n");
    folder
}

/// Replaces the first `old`, if there is one.
fn edit(folder: &Folder, file: &str, old: &str, new: &str) {
    folder.write(file, std::fs::read_to_string(folder.path(file)).unwrap().replacen(old, new, 1));
}

/// With no compiler to be found, a run is quick.
fn check(folder: &Folder, options: &str) -> Run {
    Run::of(folder.command(&format!("check {options}")).env("PATH", ""))
}

/// Checks with the cache, and asserts that it makes no difference.
#[track_caller]
fn compared(folder: &Folder, context: &str) -> Run {
    let (cached, plain) = (check(folder, ""), check(folder, "--no-cache"));
    assert_eq!((cached.status, &cached.out), (plain.status, &plain.out), "{context}");
    cached
}

/// A file, some of its text, and what takes its place.
type Edit = (&'static str, &'static str, &'static str);

const COMMON: &str = "inc/common.h";

const HARMLESS: &[Edit] = &[
    (COMMON, "namespace app {", "// A remark.\n\nnamespace app {"),
    (COMMON, "x + x", "2 * x"),
    (COMMON, "side * side", "side + side"),
    (COMMON, "int pick(long);", "int unrelated(long); int pick(long);"),
    (COMMON, "#define WIDTH", "#define UNUSED\n#define WIDTH"),
    ("sys/lib.h", "int library", "int /* remark */ library"),
];

const HARMFUL: &[Edit] = &[
    (COMMON, "x + x", "x + y"),
    (COMMON, "side * side", "*side"),
    (COMMON, "return side; }", "return this; }"),
    (COMMON, "return 2;", "return 3;"),
    (COMMON, "return 1;", "return nullptr;"),
    (COMMON, "t.side", "t.edge"),
    (COMMON, "WIDTH 4", "WIDTH 5"),
    (COMMON, "int pick(long);", "int pick(long); int pick(short);"),
    (COMMON, "int pick(long);", "int pick(long); Missing wrong(long);"),
    (COMMON, "struct Range", "template <> struct Trait<int> {}; struct Range"),
    (COMMON, "struct Range {};", "struct Range {} int stray; ;"),
    (COMMON, "int *begin(Range);", "/* no begin */"),
    (COMMON, "struct Packed", "#pragma pack(1)\nstruct Packed"),
    (COMMON, "diagnostic ignored", "diagnostic error"),
    (COMMON, "#pragma once", "#pragma once\n#error stop"),
    (COMMON, "int area()", "private: int area()"),
    ("sys/lib.h", "library()", "library(int)"),
    ("a.cpp", "sum += x", "sum += &x"),
    ("b.cpp", "library()", "library(1)"),
    ("compile_flags.txt", "-DFLAG", "-Dside=1"),
];

#[test]
fn harmless_edits_of_a_header_leave_its_includers_alone() {
    let folder = project();
    check(&folder, "").ends_with(0).tells("checked 2 files: 0 errors");
    check(&folder, "").ends_with(0).tells("checked 0 files, reused 2: 0 errors");
    for (file, old, new) in HARMLESS {
        edit(&folder, file, old, new);
        compared(&folder, new).ends_with(0).tells("checked 0 files, reused 2");
    }
    edit(&folder, "a.cpp", "sum += x", "sum -= x");
    check(&folder, "").ends_with(0).tells("checked 1 file, reused 1");
}

#[test]
fn harmful_edits_are_reported_and_undoing_one_is_cheap() {
    let folder = project();
    check(&folder, "").ends_with(0);
    for (file, old, new) in HARMFUL {
        edit(&folder, file, old, new);
        assert_eq!(compared(&folder, new).status, 1, "{new}");
        edit(&folder, file, new, old);
        check(&folder, "").ends_with(0);
    }
    edit(&folder, COMMON, "x + x", "x + y");
    check(&folder, "").ends_with(1);
    edit(&folder, COMMON, "x + y", "x + x");
    check(&folder, "").ends_with(0).tells("reused 2");
}

#[test]
fn a_header_that_newly_shadows_another_is_seen() {
    for shadow in ["common.h", "inc/lib.h"] {
        let folder = project();
        check(&folder, "").ends_with(0);
        folder.write(shadow, "");
        compared(&folder, shadow).ends_with(1);
    }
}

#[test]
fn the_cache_can_be_moved_and_a_broken_one_costs_only_time() {
    let folder = project();
    check(&folder, "--cache-dir ../moved").ends_with(0);
    check(&folder, "--cache-dir ../moved").ends_with(0).tells("reused 2");
    assert!(!folder.path("../cache").exists());
    for shelf in folder.path("../moved/units-2").read_dir().unwrap() {
        shelf.unwrap().path().read_dir().unwrap().for_each(|it| std::fs::write(it.unwrap().path(), "damaged").unwrap());
    }
    check(&folder, "--cache-dir ../moved").ends_with(0).tells("checked 2 files: 0 errors");
    check(&folder, "--cache-dir a.cpp/beneath").ends_with(0).tells("checked 2 files: 0 errors");
}

#[test]
fn random_edits_give_the_same_output_as_no_cache() {
    const SCRAPS: &[&str] = &[
        "/* remark */",
        "\n",
        ";",
        "}",
        "{",
        "int extra;",
        "long extra(int);",
        "inline void spare() {}",
        "extern \"C\"",
        "constexpr",
        "(void)0;",
        "int twice(char *);",
        "\n#pragma pack(2)\n",
    ];
    let mut state = 0x2545_f491_4f6c_dd1d_u64;
    let mut below = |limit: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % limit
    };
    let folder = project();
    let (mut history, mut reused, mut faulty) = (Vec::new(), 0, 0);
    for step in 0..300 {
        let edits = if below(3) == 0 { HARMFUL } else { HARMLESS };
        let (file, old, new) = edits[below(edits.len())];
        let is_listed = below(2) == 0;
        let file = if is_listed { file } else { [COMMON, COMMON, "a.cpp", "b.cpp"][below(4)] };
        let before = std::fs::read_to_string(folder.path(file)).unwrap();
        let mut text = before.clone();
        let gaps: Vec<_> = text.match_indices([';', '{', '}', '\n']).map(|(at, _)| at + 1).collect();
        let gap = below(gaps.len() - 1);
        match below(4) {
            _ if is_listed => text = text.replacen(old, new, 1),
            0 => text.replace_range(gaps[gap]..gaps[gap + 1], " "),
            _ => text.insert_str(gaps[gap], &format!(" {} ", SCRAPS[below(SCRAPS.len())])),
        }
        folder.write(file, &text);
        history.push((file, before));
        let run = compared(&folder, &format!("step {step}, {file}:\n{text}"));
        reused += run.err.matches("reused").count();
        faulty += usize::from(!run.out.is_empty());
        // Mistakes are undone, not always at once, so that most edits meet a clean project.
        if run.out.is_empty() {
            history.clear();
        } else if below(4) > 0 {
            history.drain(..).rev().for_each(|(file, text)| folder.write(file, text));
        }
    }
    assert!(reused > 50 && faulty > 50, "{reused} runs reused a unit, and {faulty} had diagnostics");
}

#[test]
fn diagnostics_are_reused_and_move_with_their_tokens() {
    let folder = project();
    edit(&folder, COMMON, "t.side", "t.edge");
    edit(&folder, "b.cpp", "struct Local", "char *warned = \"\"; struct Local");
    let first = check(&folder, "--format json");
    assert_eq!(check(&folder, "--format json").ends_with(1).tells("reused 2: 1 error, 1 warning").out, first.out);
    edit(&folder, COMMON, "namespace app", "\nnamespace app");
    compared(&folder, "a line above the error").ends_with(1).tells("reused 2");
}
