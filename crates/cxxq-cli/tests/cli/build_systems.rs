//! Checks under the real CMake, Ninja and Make, and on a terminal. They need those programs and `script`, so they run
//! only with `--include-ignored`.
#![cfg(target_os = "linux")]

use std::time::Duration;

use crate::Folder;

const HEADER: &str = "odd #1/$dir: (é)/a b.h";

/// `build` makes the stamp `ok $#`, and says `cxxq check` when it runs the check.
fn reruns_only_after_a_change(file: (&str, &str), build: &str) {
    let folder = Folder::with(&[file, ("a.cpp", &format!("#include \"{HEADER}\"\n")), (HEADER, "int a;")]);
    let runs = |status| folder.shell(build).ends_with(status).out.contains("cxxq check");
    let write = |name, text| {
        // The file system's clock may lag by a tick.
        std::thread::sleep(Duration::from_millis(50));
        folder.write(name, text);
    };
    assert!(runs(0) && folder.path("ok $#").exists());
    assert!(!runs(0));
    write(HEADER, "int a = b;");
    assert!(runs(1) && runs(1));
    write(HEADER, "int b;");
    assert!(runs(0) && !runs(0));

    folder.write("a;touch ran.h", "");
    write("a.cpp", "#include \"a;touch ran.h\"\n");
    std::fs::remove_file(folder.path(HEADER)).unwrap();
    assert!(runs(0) && runs(0) && !folder.path("ran.h").exists());
}

#[test]
#[ignore = "needs Ninja"]
fn ninja_reads_the_depfile() {
    for deps in ["", "  deps = gcc\n"] {
        let rules = format!(
            "rule cxxq\n  command = cxxq check $in --stamp $out --depfile a.d --\n  depfile = a.d\n{deps}\
             build ok$ $$#: cxxq a.cpp\n"
        );
        reruns_only_after_a_change(("build.ninja", &rules), "ninja");
    }
}

#[test]
#[ignore = "needs Make"]
fn make_reads_the_depfile() {
    let rules = "ok\\ $$\\#: a.cpp\n\tcxxq check $< --stamp '$@' --depfile a.d --\n-include a.d\n";
    reruns_only_after_a_change(("Makefile", rules), "make || exit 1");
}

const LISTS: &str = r#"
cmake_minimum_required(VERSION 3.20)
project(example C CXX)
add_subdirectory(early)
include(Cxxq.cmake)
add_custom_command(OUTPUT made.h COMMAND "${CMAKE_COMMAND}" -E touch made.h)
add_custom_target(headers DEPENDS made.h)
add_dependencies(cxxq-check headers)
add_executable(late "my main.cpp" plain.c)
target_compile_features(late PRIVATE cxx_std_20)
target_compile_definitions(late PRIVATE "NAME=\"a b\"")
target_include_directories(late PRIVATE "${CMAKE_BINARY_DIR}")
target_precompile_headers(late PRIVATE first.h)
"#;

#[test]
#[ignore = "needs CMake, Ninja and Make"]
fn the_cmake_module_adds_a_target() {
    for generator in ["Ninja", "Unix Makefiles"] {
        let folder = Folder::with(&[
            ("my source/CMakeLists.txt", LISTS),
            ("my source/early/CMakeLists.txt", "add_library(early early.cpp)"),
            ("my source/early/early.cpp", "int early;"),
            ("my source/first.h", "constexpr int size = 4;"),
            ("my source/my main.cpp", "#include <made.h>\nstatic_assert(sizeof(NAME) == size);\nint main() {}"),
            ("my source/plain.c", "int class;"),
        ]);
        folder.write("my source/Cxxq.cmake", folder.run("generate cmake").out);
        folder.shell(&format!("cmake -S 'my source' -B 'my build' -G '{generator}'")).ends_with(0);
        let build = || folder.shell("cmake --build 'my build' --target cxxq-check || exit 1");
        build().ends_with(0).tells("checked 3 files: 0 errors; skipped");
        build().ends_with(0).tells("reused 3");
        folder.write("my source/early/early.cpp", "int early = late;");
        assert!(build().ends_with(1).out.contains("early.cpp:1:13: error:"));
    }
}

#[test]
#[ignore = "needs script"]
fn a_terminal_gets_a_progress_bar_and_a_pipe_none() {
    let folder = Folder::with(&[("a.cpp", ""), ("b.cpp", "int b = c;")]);
    let shown = folder.shell("TERM=xterm script -qec 'cxxq check a.cpp b.cpp' /dev/null").ends_with(1).out.clone();
    assert!(
        shown.contains("=               ] 1/2\r\x1b[K") && shown.contains("2/2\r\x1b[Kchecked 2 files"),
        "{shown:?}"
    );
    assert_eq!(folder.run("check a.cpp b.cpp --no-cache").err, "checked 2 files: 1 error\n");
}

#[test]
#[ignore = "needs script"]
fn source_text_is_tamed_for_a_terminal_and_exact_for_a_pipe() {
    let folder = Folder::with(&[("a.cpp", "const void *p = (const void *)\"\u{1b}[2J\";\n")]);
    for line in ["casts a.cpp", "rename a.cpp:1:13 q", "preprocess a.cpp", "syntax --source a.cpp"] {
        let shown = folder.shell(&format!("script -qec 'cxxq {line}' /dev/null")).out;
        assert!(shown.contains("\u{241b}[2J") && !shown.contains('\u{1b}'), "{shown:?}");
        assert!(folder.run(line).out.contains("\u{1b}[2J"), "{line}");
    }
}
