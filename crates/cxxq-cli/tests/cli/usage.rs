//! Bad input gets a message that names it, and the right exit status.

use std::process::Stdio;

use crate::{Folder, Run};

#[test]
fn a_missing_file_is_named_and_the_others_are_still_checked() {
    let folder = Folder::with(&[("bad.cpp", "int x = y;")]);
    assert_eq!(folder.run("check absent.cpp bad.cpp").ends_with(2).tells("absent.cpp").errors(), ["bad.cpp:1:9"]);
    for verb in ["exprs", "preprocess", "syntax"] {
        folder.run(&format!("{verb} absent.cpp")).ends_with(2).tells("absent.cpp");
    }
}

#[test]
fn a_missing_header_is_one_error_without_its_consequences() {
    let run = Folder::with(&[("a.cpp", "#include \"absent.h\"\nWidget w = make();\n")]).run("check a.cpp");
    assert_eq!(run.ends_with(1).errors(), ["a.cpp:1:10"]);
    assert!(run.out.lines().next().unwrap().contains("absent.h"));
}

#[test]
fn a_bad_option_is_named() {
    let folder = Folder::with(&[("a.cpp", "")]);
    for (line, named) in [
        ("check --fast a.cpp", "--fast"),
        ("check --format xml a.cpp", "xml"),
        ("exprs --format sarif a.cpp", "sarif"),
        ("check -j 0 a.cpp", "-j"),
        ("check --compiler no-such-compiler a.cpp", "no-such-compiler"),
        ("check -p nowhere", "nowhere"),
        ("check a.cpp -- -std=c++19", "-std=c++19"),
        ("check a.cpp -- @absent.rsp", "absent.rsp"),
        ("check", "compile_commands.json"),
    ] {
        folder.run(line).ends_with(2).tells(named);
    }
}

#[test]
fn a_c_file_is_unsupported_unless_a_flag_makes_it_cxx() {
    let folder = Folder::with(&[("a.c", "int x;")]);
    let reports = folder.run("check --format json a.c").ends_with(3).objects();
    assert_eq!((reports.len(), &reports[0]["severity"]), (1, &"unsupported".into()));
    folder.run("check a.c -- -xc++").ends_with(0);
}

#[test]
fn without_a_compiler_the_built_in_profile_applies() {
    let folder = Folder::with(&[("a.cpp", "static_assert(sizeof(__SIZE_TYPE__) == 8 && __cplusplus == 202002L);")]);
    Run::of(folder.command("check a.cpp -- -std=c++20").env("PATH", "")).ends_with(0).tells("built-in");
}

#[test]
fn a_closed_pipe_leaves_the_status_alone() {
    let folder = Folder::with(&[("a.cpp", "#error no\n")]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let run = Run::of(folder.command("check a.cpp").stdout(Stdio::from(writer)));
    assert_eq!(run.ends_with(1).err, "");
}
