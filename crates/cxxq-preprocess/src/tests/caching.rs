//! The cache shares all that it can and never changes a result.

use std::sync::Arc;

use super::*;

/// The chunks of system headers.
fn library(project: &Project) -> Vec<Arc<Chunk>> {
    project.run().chunks.into_iter().filter(|chunk| chunk.is_system).collect()
}

fn shared(before: &[Arc<Chunk>], after: &[Arc<Chunk>]) -> Vec<bool> {
    before.iter().zip(after).map(|(before, after)| Arc::ptr_eq(before, after)).collect()
}

fn project_with_library() -> Project {
    Project::new("#include \"own.h\"\n#include <vector>\nmain")
        .with("/own.h", "#define SIZE 1\nown")
        .with("/system/vector", "before\n#include <detail>\nafter")
        .with("/system/detail", "detail SIZE")
}

#[test]
fn a_header_depends_on_definitions_and_not_on_their_places() {
    let mut project = project_with_library();
    let first = library(&project);
    project.write("/own.h", "#define OTHER\nchanged\n#define SIZE 1");
    project.write("/main.cpp", "moved\n#include \"own.h\"\n#include <vector>");
    assert_eq!(shared(&first, &library(&project)), [true, true, true]);
    project.write("/own.h", "#define SIZE 2");
    assert_eq!(shared(&first, &library(&project)), [true, false, true]);
    project.write("/own.h", "#define SIZE 1\n#define after");
    assert_eq!(project.output(), "moved before detail 1");
}

#[test]
fn a_new_file_can_hide_a_header() {
    let mut project = project_with_library();
    assert_eq!(project.output(), "own before detail 1 after main");
    project.write("/user/detail", "hiding");
    assert_eq!(project.output(), "own before hiding after main");
}

#[test]
fn threads_share_chunks() {
    let project = project_with_library();
    let [first, second] =
        std::thread::scope(|scope| [(); 2].map(|()| scope.spawn(|| library(&project))).map(|it| it.join().unwrap()));
    assert_eq!(shared(&first, &second), [true, true, true]);
}

#[test]
fn the_cache_keeps_to_its_budget() {
    let mut project = project_with_library();
    project.run();
    let size = project.cache.size();
    for _ in 0..10 {
        project.write("/own.h", "#define SIZE 1\nown");
        project.run();
    }
    assert_eq!(project.cache.size(), size);
    let small = Cache::with_budget(size / 2);
    assert_eq!(project.run_with(&small), project.run());
    assert!(small.size() <= size / 2);
}

/// Between them, these touch every kind of state that a segment can depend on.
const LINES: &[&str] = &[
    "#include <a>",
    "#include \"b\"",
    "#include <c>",
    "#include_next <a>",
    "#define A 1",
    "#define A B",
    "#define B A x",
    "#define F(p) p ## B #p",
    "#define F(...) __VA_OPT__(A)",
    "#define AB __LINE__",
    "#undef A",
    "#undef B",
    "#ifndef A\n#define A\nguarded\n#endif",
    "#if A\n#include <c>\n#else\n#include \"b\"\n#endif",
    "#pragma once",
    "#pragma GCC system_header",
    "#pragma push_macro(\"A\")",
    "#pragma pop_macro(\"A\")",
    "#pragma pack(push, 2)",
    "#pragma pack(pop)",
    "#line 7 \"other\"",
    "A B",
    "F(A)",
    "__COUNTER__",
    "__INCLUDE_LEVEL__",
    "__FILE__ __BASE_FILE__",
    "__has_include(\"c\") __has_include_next(<a>)",
    "__has_builtin(x)",
    "__has_cpp_attribute(cold) a<=>b",
];

#[test]
fn cached_equals_fresh_under_random_edits() {
    const PATHS: &[&str] = &["/main.cpp", "/user/a", "/system/a", "/b", "/system/b", "/user/c", "/system/c"];
    let mut random = Random(1);
    let mut project = Project::new("");
    for _ in 0..3000 {
        let path = random.pick(PATHS);
        match random.below(16) {
            0 if path != "/main.cpp" => _ = project.files.remove(Path::new(path)),
            1 => project.config.macros = vec![MacroFlag::Define(random.pick(&["A=0", "B", "__clang__"]).into())],
            2 => project.config.dialect = Dialect::new([Edition::Cxx17, Edition::Cxx23][random.below(2)]),
            3 => project.config.has_builtin = [|_: &str| true, |_: &str| false][random.below(2)],
            4 => std::mem::swap(&mut project.config.user_folders, &mut project.config.system_folders),
            _ => {
                let mut lines: Vec<_> = (0..6).map(|_| random.pick(LINES)).collect();
                match path {
                    "/main.cpp" => lines.splice(3..3, LINES[..3].iter().copied()).for_each(drop),
                    // No header includes an earlier one, or most runs would end at the limit.
                    _ => {
                        lines.retain(|line| !line.contains("#include") || path.ends_with('a') && !line.contains("<a>"))
                    }
                }
                if path == "/user/a" && random.below(2) == 0 {
                    lines.push(LINES[3]);
                }
                project.write(path, &lines.join("\n"));
            }
        }
        let unit = project.run();
        assert_eq!(unit, project.run_with(&Cache::default()));
    }
}

#[test]
fn scrambled_text_gives_ranges_within_the_file() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "\n#define ", "\n#define f(", "\n#if ", "\n#elif ", "\n#else", "\n#endif", "\n#include ", "\n#line ",
        "\n#pragma ", "\n# ", "\n", "f", "f(", "g ", "a", "(", ")", ")", ",", "...", "#", "##", "__VA_ARGS__",
        "__VA_OPT__(", "defined ", "_Pragma(", "\"once\"", "pack(", "__has_include(", "__has_attribute(", "__LINE__",
        "<", ">>", ">", "1", "'", "\"", "\\", "/*", "*/", "R\"(", "é", " ", "?", ":", "\r",
    ];
    let mut random = Random(2);
    let mut project = Project::new("");
    for _ in 0..5000 {
        let scramble: String = (0..24).map(|_| random.pick(PIECES)).collect();
        let text = format!("#define f(a, ...) a ## __VA_ARGS__ #a g\n#define g f(\n{scramble}");
        project.write("/main.cpp", &text);
        let unit = project.run();
        let tokens = unit.chunks.iter().flat_map(|chunk| chunk.ranges.iter().copied());
        let others = unit.diagnostics.iter().map(|it| it.range).chain(unit.regions(unit.main).map(|it| it.range));
        assert!(tokens.chain(others).all(|range| text.get(range.range()).is_some()), "{text:?}");
    }
}
