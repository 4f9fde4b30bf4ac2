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

pub fn project() -> Folder {
    let files = [("inc/common.h", HEADER), ("sys/lib.h", "int library();\n"), ("a.cpp", A), ("b.cpp", B)];
    let folder = Folder::with(&files);
    folder.write("compile_flags.txt", "-std=c++20\n-Iinc\n-isystem\nsys\n-DFLAG\n");
    folder
}

/// Replaces the first `old`, if there is one.
pub fn edit(folder: &Folder, file: &str, old: &str, new: &str) {
    folder.write(file, std::fs::read_to_string(folder.path(file)).unwrap().replacen(old, new, 1));
}

/// With no compiler to be found, a run is quick.
pub fn check(folder: &Folder, options: &str) -> Run {
    Run::of(folder.command(&format!("check {options}")).env("PATH", ""))
}

/// Checks with the cache, and asserts that it makes no difference.
#[track_caller]
pub fn compared(folder: &Folder, context: &str) -> Run {
    let (cached, plain) = (check(folder, ""), check(folder, "--no-cache"));
    assert_eq!((cached.status, &cached.out), (plain.status, &plain.out), "{context}");
    cached
}

/// A file, some of its text, and what takes its place.
pub type Edit = (&'static str, &'static str, &'static str);

pub const COMMON: &str = "inc/common.h";

pub const HARMLESS: &[Edit] = &[
    (COMMON, "namespace app {", "// A remark.\n\nnamespace app {"),
    (COMMON, "x + x", "2 * x"),
    (COMMON, "side * side", "side + side"),
    (COMMON, "int pick(long);", "int unrelated(long); int pick(long);"),
    (COMMON, "#define WIDTH", "#define UNUSED\n#define WIDTH"),
    ("sys/lib.h", "int library", "int /* remark */ library"),
];

pub const HARMFUL: &[Edit] = &[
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
fn diagnostics_are_reused_and_move_with_their_tokens() {
    let folder = project();
    edit(&folder, COMMON, "t.side", "t.edge");
    edit(&folder, "b.cpp", "struct Local", "char *warned = \"\"; struct Local");
    let first = check(&folder, "--format json");
    assert_eq!(check(&folder, "--format json").ends_with(1).tells("reused 2: 1 error, 1 warning").out, first.out);
    edit(&folder, COMMON, "namespace app", "\nnamespace app");
    compared(&folder, "a line above the error").ends_with(1).tells("reused 2");
    for (file, old, new) in HARMLESS.iter().chain([&("b.cpp", "char *warned", "/* moved */ char\n*warned")]) {
        edit(&folder, file, old, new);
        compared(&folder, new).ends_with(1).tells("checked 0 files, reused 2: 1 error, 1 warning");
    }
    edit(&folder, "a.cpp", "measure(Shape{})", "0");
    compared(&folder, "no more use of the faulty template").ends_with(0);
}

#[test]
fn a_comment_counts_where_lines_are_counted() {
    for (file, text) in [
        ("a.cpp", "#define HERE __LINE__\nstatic_assert(HERE == 2);\n"),
        ("a.cpp", "#if __LINE__ != 1\n#error moved\n#endif\n"),
    ] {
        let folder = Folder::with(&[(file, text), ("compile_flags.txt", "")]);
        check(&folder, "").ends_with(0);
        folder.write(file, format!("// A remark.\n{text}"));
        compared(&folder, text).ends_with(1);
    }
}

#[test]
fn a_chain_that_an_edited_body_no_longer_shortens_is_too_deep() {
    let classes = "template <int N> struct Chain : Chain<N - 1> {}; template <> struct Chain<0> { int end; };
                   void early() { Chain<20>().end; }
                   void late() { Chain<40>().end; }";
    let functions = "template <int N> void chain() { chain<N - 1>(); } template <> void chain<0>() {}
                     void early() { chain<20>(); }
                     void late() { chain<40>(); }";
    for text in [classes, functions] {
        // How a level is counted is not at issue: some limit lies between the two depths.
        let is_between = |limit: &u32| {
            let folder = Folder::with(&[("a.cpp", text), ("compile_flags.txt", &format!("-ftemplate-depth={limit}"))]);
            let before = check(&folder, "").status;
            edit(&folder, "a.cpp", "<20>", "<1>");
            (before, compared(&folder, text).status) == (0, 1)
        };
        assert!([10, 20, 30].into_iter().filter(is_between).count() > 0, "{text}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_in_place_of_a_copy_is_seen() {
    let header = "#pragma once\nstruct Once {};\n";
    let main = "#include \"first.h\"\n#include \"second.h\"\n";
    let folder = Folder::with(&[("a.cpp", main), ("first.h", header), ("second.h", header), ("compile_flags.txt", "")]);
    check(&folder, "").ends_with(1);
    std::fs::remove_file(folder.path("second.h")).unwrap();
    std::os::unix::fs::symlink("first.h", folder.path("second.h")).unwrap();
    compared(&folder, "a link").ends_with(0);
    folder.save("second.h", header);
    compared(&folder, "a copy").ends_with(1);
}

#[test]
fn a_settled_system_header_that_changes_with_its_old_size_and_time_is_seen() {
    let folder = project();
    // A file is trusted by its stamp only once it is a few seconds old.
    std::thread::sleep(std::time::Duration::from_secs(5));
    check(&folder, "").ends_with(0);
    let time = folder.path("sys/lib.h").metadata().unwrap().modified().unwrap();
    edit(&folder, "sys/lib.h", "library", "libraly");
    std::fs::File::options().write(true).open(folder.path("sys/lib.h")).unwrap().set_modified(time).unwrap();
    compared(&folder, "").ends_with(1);
}
