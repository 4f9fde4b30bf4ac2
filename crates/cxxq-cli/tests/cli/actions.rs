//! `check` as an action of a build system.

use crate::Folder;

#[test]
fn shards_cover_each_unit_once() {
    let folder = Folder::with(&["a.cpp", "b.cpp", "c.cpp"].map(|name| (name, "Missing x;")));
    let [first, second] = [1, 2].map(|shard| folder.run(&format!("check a.cpp b.cpp c.cpp --shard {shard}/2")));
    assert_eq!([first.errors(), second.errors()], [&["a.cpp:1:1", "c.cpp:1:1"][..], &["b.cpp:1:1"]]);
    folder.run("check a.cpp --shard 2/2").ends_with(0);
    for wrong in ["0/2", "3/2", "1/0", "1"] {
        folder.run(&format!("check a.cpp --shard {wrong}")).ends_with(2).tells("expected I/N");
    }
}

#[test]
fn a_stamp_and_its_rule_are_written_only_on_success() {
    let folder = Folder::with(&[("a.cpp", "#include \"b $#.h\"\n"), ("b $#.h", "int x;")]);
    let line = "check a.cpp --stamp a.ok --depfile a.d -- -nostdinc";
    let expected = "a.ok: \\\n  /a.cpp \\\n  /b\\ $$\\#.h\n/a.cpp:\n/b\\ $$\\#.h:\n";
    // The second run reuses the first one's result.
    for _ in 0..2 {
        folder.run(line).ends_with(0);
        let rule = std::fs::read_to_string(folder.path("a.d")).unwrap();
        assert_eq!(rule.replace(folder.path("").to_str().unwrap(), "/"), expected);
        assert!(folder.path("a.ok").exists());
        std::fs::remove_file(folder.path("a.d")).unwrap();
    }
    folder.run("check a.cpp --stamp missing/a.ok").ends_with(2).tells("cannot write 'missing/a.ok'");
    folder.write("b $#.h", "int x = nullptr;");
    folder.run(line).ends_with(1);
    assert!(!folder.path("a.ok").exists());
}

#[test]
fn a_name_that_make_would_run_stays_out_of_the_rule() {
    for name in ["a;touch b.h", "a=b.h", "a*.h", "a|b.h", "a%.h", "a(b)"] {
        let folder = Folder::with(&[("a.cpp", &format!("#include \"{name}\"\n")), (name, "")]);
        folder.run("check a.cpp --stamp a.ok --depfile a.d -- -nostdinc").ends_with(0).tells("will always be run");
        let rule = std::fs::read_to_string(folder.path("a.d")).unwrap();
        assert!(!rule.contains([';', '=', '*', '|', '%', '(']) && rule.contains("/cannot-name"), "{rule}");
    }
}

#[cfg(unix)]
#[test]
fn a_file_that_changes_during_the_check_is_newer_than_the_stamp() {
    let folder = Folder::with(&[("a.cpp", "")]);
    folder
        .write("script", format!("#!/bin/sh\nsleep 1\ntouch '{}'\nexec c++ \"$@\"\n", folder.path("a.cpp").display()));
    folder.shell("cp script slow && chmod +x slow && cxxq check a.cpp --compiler ./slow --stamp a.ok").ends_with(0);
    let [source, stamp] = ["a.cpp", "a.ok"].map(|name| folder.path(name).metadata().unwrap().modified().unwrap());
    assert!(source > stamp);
}
