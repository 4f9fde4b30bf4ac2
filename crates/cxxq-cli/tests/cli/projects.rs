//! Compile databases, headers in context, and the compilers that a project names.
#![cfg(unix)]

use std::os::unix::fs::{PermissionsExt, symlink};

use crate::Folder;

const NEEDS_FLAG: &str = "#ifndef FLAG\n#error no flag\n#endif\n";

#[test]
fn a_database_is_found_from_above_and_below() {
    let folder = Folder::with(&[("src/a.cpp", "#include <a.h>"), ("inc/a.h", NEEDS_FLAG), ("src/b.c", "int class;")]);
    folder.database(&[
        ("src/a.cpp", "ccache c++ -I../inc -DFLAG -fwhatever -o a.o -c ../src/a.cpp"),
        ("src/b.c", "cc -c"),
    ]);
    folder.run("check").ends_with(0).tells("checked 1 file: 0 errors; skipped 1 file");
    for line in ["check -p build", "check src/a.cpp", "check src"] {
        folder.run(line).ends_with(0);
    }
    crate::Run::of(folder.command("check a.cpp").current_dir(folder.path("src"))).ends_with(0);
    folder.run("check src/a.cpp --").ends_with(1);
}

#[test]
fn compile_flags_apply_to_every_source_beneath_them() {
    let folder = Folder::with(&[("compile_flags.txt", "-DFLAG\n"), ("a.cpp", NEEDS_FLAG), ("sub/b.cc", NEEDS_FLAG)]);
    folder.run("check").ends_with(0).tells("checked 2 files");
}

#[test]
fn a_file_listed_twice_is_checked_under_each_set_of_flags() {
    let folder = Folder::with(&[("a.cpp", NEEDS_FLAG)]);
    folder.database(&[("a.cpp", "c++ -DFLAG -o 1.o"), ("a.cpp", "c++ -DFLAG -o 2.o"), ("a.cpp", "c++")]);
    assert_eq!(folder.run("check").ends_with(1).tells("checked 2 files").errors().len(), 1);
}

#[test]
fn a_file_is_found_through_a_symbolic_link() {
    let folder = Folder::with(&[("src/a.cpp", NEEDS_FLAG), ("other.cpp", "")]);
    folder.database(&[("other.cpp", "c++"), ("src/a.cpp", "c++ -DFLAG")]);
    symlink("src", folder.path("link")).unwrap();
    folder.run("check link/a.cpp").ends_with(0);
}

#[test]
fn a_shared_error_is_reported_once_whatever_the_threads() {
    let folder = Folder::with(&[("common.h", "int shared = absent;\n")]);
    let names: Vec<_> = (0..8).map(|number| format!("{number}.cpp")).collect();
    names.iter().for_each(|name| folder.write(name, "#include \"common.h\"\nint own = missing;\n"));
    folder.database(&names.iter().map(|name| (name.as_str(), "c++")).collect::<Vec<_>>());
    let serial = folder.run("check -j 1");
    assert_eq!(serial.ends_with(1).errors()[..3], ["common.h:1:14", "0.cpp:2:11", "1.cpp:2:11"]);
    assert_eq!(serial.errors().len(), 9);
    assert_eq!(folder.run("check -j 4").out, serial.out);
}

#[test]
fn a_header_is_checked_inside_a_file_that_includes_it() {
    let user = "struct Point { int x; };\n#include \"../inc/part.h\"\nint elsewhere = absent;\n";
    let folder = Folder::with(&[("src/first.cpp", ""), ("src/user.cpp", user), ("inc/part.h", "int get(Point p);\n")]);
    folder.database(&[("src/first.cpp", "c++"), ("src/user.cpp", "c++")]);
    folder.run("check inc/part.h").ends_with(0);
    folder.write("inc/part.h", "int get(Point p) { return p.y; }\n");
    let run = folder.run("check inc/part.h");
    assert!(matches!(run.ends_with(1).errors()[..], [only] if only.starts_with("inc/part.h:1:")), "{run:?}");
}

#[test]
fn a_malformed_database_is_named_with_the_place() {
    let folder = Folder::with(&[("compile_commands.json", "[\n  {\"file\": \"a.cpp\" \"command\": \"c++\"}\n]")]);
    folder.run("check").ends_with(2).tells("compile_commands.json:2:20: malformed");
}

/// Writes a compiler that defines `FLAG`, and adds each command line that it gets to `log`.
fn wrapper(folder: &Folder, name: &str) {
    // A process that another test forks could inherit this file while it is open here, and then it could not be run.
    folder.write(
        "script",
        format!("#!/bin/sh\necho \"$@\" >> '{}'\nexec c++ -DFLAG \"$@\"\n", folder.path("log").display()),
    );
    assert!(
        std::process::Command::new("cp").args([folder.path("script"), folder.path(name)]).status().unwrap().success()
    );
    std::fs::set_permissions(folder.path(name), PermissionsExt::from_mode(0o755)).unwrap();
}

fn log(folder: &Folder) -> String {
    std::fs::read_to_string(folder.path("log")).unwrap_or_default()
}

#[test]
fn a_compiler_inside_the_project_runs_only_when_trusted() {
    let folder = Folder::with(&[("src/a.cpp", NEEDS_FLAG)]);
    wrapper(&folder, "wrap.sh");
    folder
        .database(&[("src/a.cpp", "../wrap.sh -O2 -fplugin=x.so -B. -specs=x -wrapper x -Xclang -load -Xclang x.so")]);
    folder.run("check").ends_with(1).tells("--trust-compiler");
    assert_eq!(log(&folder), "");
    folder.run("check --trust-compiler").ends_with(0);
    assert_eq!(log(&folder), "-O2 -xc++ -E -dM -v -\n");
}

#[test]
fn a_compilers_answer_is_stored_until_it_changes() {
    let folder = Folder::with(&[("a.cpp", NEEDS_FLAG)]);
    wrapper(&folder, "../wrap.sh");
    folder.database(&[("a.cpp", folder.path("../wrap.sh").to_str().unwrap())]);
    let runs_after = |line| {
        folder.run(line).ends_with(0);
        log(&folder).lines().count()
    };
    assert_eq!(runs_after("check --no-cache"), 1);
    assert!(!folder.path("../cache").exists());
    assert_eq!([runs_after("check"), runs_after("check"), runs_after("check --no-cache")], [2, 2, 3]);

    let entry = folder.path("../cache/cxxq/compilers-1").read_dir().unwrap().next().unwrap().unwrap().path();
    std::fs::write(&entry, std::fs::read_to_string(&entry).unwrap().replace("FLAG", "GLAF")).unwrap();
    assert_eq!(runs_after("check"), 4);
    std::fs::File::open(folder.path("../wrap.sh")).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
    assert_eq!(runs_after("check"), 5);
}

#[test]
fn flags_of_another_compiler_are_left_out() {
    let folder = Folder::with(&[("a.cpp", "#if !defined __OPTIMIZE__ || defined __cpp_rtti\n#error lost\n#endif\n")]);
    folder.database(&[("a.cpp", "/absent/g++ -O2 -mno-such-feature -fno-rtti")]);
    folder.run("check").ends_with(0).tells("'/absent/g++' was not found");
}

#[test]
fn a_database_may_end_with_a_comma() {
    let database = r#"[{"file": "a.cpp", "command": "c++ -DFLAG"}, ]"#;
    Folder::with(&[("a.cpp", NEEDS_FLAG), ("compile_commands.json", database)]).run("check").ends_with(0);
}

#[test]
fn a_check_that_passes_from_process_to_process_writes_the_same() {
    let folder = Folder::with(&[("common.h", "char *shared = \"\";\n"), ("c.c", "")]);
    wrapper(&folder, "../wrap.sh");
    let compiler = folder.path("../wrap.sh").display().to_string();
    let (variant, names) = (format!("{compiler} -Downed=other"), ["0.cpp", "1.cpp", "2.cpp", "3.cpp"]);
    names.iter().for_each(|name| folder.write(name, "#include \"common.h\"\nint own = owned;\n"));
    let others = [("1.cpp", &*variant), ("absent.cpp", &compiler), ("c.c", "cc")];
    folder.database(&[&names.map(|name| (name, &*compiler))[..], &others].concat());
    let relayed = |line: &str| crate::Run::of(folder.command(line).env("CXXQ_UNITS_PER_PROCESS", "2"));
    for format in ["human", "sarif"] {
        let line = format!("check --no-cache --format {format}");
        let (plain, relayed) = (folder.run(&line), relayed(&line));
        plain.ends_with(2).tells("checked 5 files: 5 errors, 1 warning");
        assert_eq!((plain.status, plain.out, plain.err), (relayed.status, relayed.out, relayed.err));
    }
    // Each process asks the compiler once.
    assert_eq!(log(&folder).lines().count(), 2 * (1 + 3));

    let line = "check 0.cpp 1.cpp 2.cpp --no-cache --stamp ok --depfile d -- -Downed=1";
    relayed(line).ends_with(0);
    assert!(std::fs::read_to_string(folder.path("d")).unwrap().contains("0.cpp"));
    // With nowhere to put its state, a process goes on by itself.
    let mut command = folder.command(line);
    let alone = crate::Run::of(command.env("CXXQ_UNITS_PER_PROCESS", "1").env("TMPDIR", folder.path("absent")));
    alone.ends_with(0).tells("checked 3 files: 0 errors, 1 warning");
}
