//! Faults around a run: whatever happens to one, the next is right.
#![cfg(target_os = "linux")]

use std::process::Stdio;
use std::time::Duration;

use crate::Folder;
use crate::cache::{COMMON, check, compared, edit, project};

/// Makes the project faulty in even rounds, and sound in odd ones.
fn toggle(folder: &Folder, round: u64) -> i32 {
    let is_faulty = round.is_multiple_of(2);
    let (old, new) = if is_faulty { ("x + x", "x + y") } else { ("x + y", "x + x") };
    folder.save(COMMON, &std::fs::read_to_string(folder.path(COMMON)).unwrap().replace(old, new));
    is_faulty.into()
}

#[test]
fn a_run_that_dies_in_a_write_to_the_cache_leaves_it_usable() {
    let folder = project();
    for round in 0..4 {
        let status = toggle(&folder, round);
        // The system kills a process at the write that takes a file past so many blocks.
        let run = folder
            .shell(&format!("c=$(command -v cxxq); ulimit -c 0; ulimit -f {}; PATH= $c check; echo $?", round / 2));
        assert!(run.out.lines().last().unwrap().parse::<i32>().unwrap() > 128, "{run:?}");
        compared(&folder, "after a death").ends_with(status);
    }
}

#[test]
fn a_run_that_is_killed_at_any_time_leaves_the_cache_usable() {
    let folder = project();
    for round in 0..30 {
        let status = toggle(&folder, round);
        let mut child =
            folder.command("check").env("PATH", "").stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        std::thread::sleep(Duration::from_millis(round));
        child.kill().and_then(|()| child.wait()).unwrap();
        check(&folder, "").ends_with(status);
    }
}

#[test]
fn a_full_disk_costs_the_cache_only_time_and_is_named_for_the_output() {
    let folder = project();
    check(&folder, "").ends_with(0);
    toggle(&folder, 0);
    // With the signal ignored, each write to a file fails.
    let run = folder.shell("c=$(command -v cxxq); trap '' XFSZ; ulimit -f 0; PATH= $c check");
    assert_eq!(run.ends_with(1).out, compared(&folder, "with room again").out);
    folder.shell("cxxq check > /dev/full").ends_with(2).tells("cannot write the output: No space left");
    toggle(&folder, 1);
    folder.run("check --stamp ok --depfile /dev/full").ends_with(2).tells("cannot write '/dev/full'");
    assert!(!folder.path("ok").exists());
}

#[test]
fn runs_at_once_share_the_cache() {
    let folder = project();
    for round in 0..6 {
        let status = toggle(&folder, round);
        let expected = check(&folder, "--no-cache").out;
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| assert_eq!(check(&folder, "").ends_with(status).out, expected));
            }
        });
        assert_eq!(check(&folder, "").tells("reused 2").out, expected);
    }
}

#[test]
fn a_header_that_changes_during_runs_leaves_no_stale_result() {
    let folder = project();
    for last in 0..10 {
        std::thread::scope(|scope| {
            let run = scope.spawn(|| assert!(check(&folder, "").status <= 1));
            (0..).take_while(|_| !run.is_finished()).for_each(|round| {
                toggle(&folder, round);
                std::thread::sleep(Duration::from_micros(500));
            });
        });
        let status = toggle(&folder, last);
        compared(&folder, "at rest").ends_with(status);
    }
}

#[test]
fn a_run_whose_readers_have_gone_keeps_its_status_and_its_results() {
    let folder = project();
    edit(&folder, COMMON, "x + x", "x + y");
    let (_, gone) = std::io::pipe().unwrap();
    let mut command = folder.command("check");
    assert_eq!(
        command.env("PATH", "").stdout(gone.try_clone().unwrap()).stderr(gone).status().unwrap().code(),
        Some(1)
    );
    compared(&folder, "with a reader").ends_with(1).tells("reused 2");
}

#[test]
fn no_format_passes_control_characters_on() {
    let steering = "\u{1b}[2J\u{7}\u{7f}\u{9b}\u{202e}";
    let main = format!("#warning {steering}\nstatic_assert(false, \"{steering}\");\n#include \"{steering}.h\"\n");
    let header = format!("{steering}.h");
    let folder = Folder::with(&[("a.cpp", &main), (&header, "int x = y;")]);
    let formats = ["check --stats", "check --format json", "check --format sarif", "exprs", "exprs --format json"];
    for verb in formats.into_iter().chain(["preprocess --format json", "syntax", "syntax --format json"]) {
        let run = folder.run(&format!("{verb} a.cpp"));
        let written = [&*run.out, &run.err].concat();
        assert!(
            !run.out.is_empty() && !written.contains(['\u{1b}', '\u{7}', '\u{7f}', '\u{9b}', '\u{202e}']),
            "{verb}"
        );
    }
    for line in ["eval", "eval --format json"].map(|verb| format!("{verb} '\"{steering}\"'")) {
        assert!(!folder.run(&line).ends_with(0).out.contains(['\u{1b}', '\u{7f}', '\u{9b}', '\u{202e}']), "{line}");
    }
    assert!(folder.run("check a.cpp --format json").objects()[0]["message"].as_str().unwrap().contains(steering));
}

#[test]
fn source_text_is_no_link_or_placeholder_in_sarif() {
    let folder = Folder::with(&[("a #?.cpp", "#error [see](1) {0}\n")]);
    let log: serde_json::Value = serde_json::from_str(&folder.run("check 'a #?.cpp' --format sarif").out).unwrap();
    let result = &log["runs"][0]["results"][0];
    assert!(result["message"]["text"].as_str().unwrap().ends_with("\\[see\\](1) {{0}}"), "{result}");
    assert_eq!(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "a%20%23%3F.cpp");
}

#[test]
fn a_write_that_fails_or_dies_leaves_every_source_whole() {
    let texts = ["int a = (int)1.5;\n".to_owned(), format!("int b = (int)1.5;\n{}", "// filler\n".repeat(1000))];
    let folder = Folder::with(&[("a.cpp", &texts[0]), ("b.cpp", &texts[1])]);
    let read = || ["a.cpp", "b.cpp"].map(|name| std::fs::read_to_string(folder.path(name)).unwrap());
    // The first file fits under the limit, and the second does not.
    let line = "c=$(command -v cxxq); ulimit -c 0; ulimit -f 2; PATH= $c casts a.cpp b.cpp --write --no-cache";
    folder.shell(&format!("trap '' XFSZ; {line}")).ends_with(2).tells("b.cpp': File too large");
    assert_eq!((read(), std::fs::read_dir(folder.path("")).unwrap().count()), (texts.clone(), 2));
    assert!(folder.shell(&format!("{line}; echo $?")).out.trim().parse::<i32>().unwrap() > 128);
    assert_eq!(read(), texts);
    folder.run("casts a.cpp b.cpp --write").ends_with(0);
    assert!(read().iter().all(|text| text.contains("static_cast<int>(1.5)")));
}

#[test]
#[cfg_attr(not(debug_assertions), ignore = "only a build with debug assertions panics at `__cxxq_panic`")]
fn a_panic_costs_one_declaration_and_is_not_cached() {
    let folder = Folder::with(&[("a.cpp", "int a = b;\nint f() { return __cxxq_panic; }\nint c = f() + d;\n")]);
    for _ in 0..2 {
        let run = folder.run("check a.cpp --format json");
        let found = run.ends_with(3).tells("panicked").objects().into_iter();
        let found: Vec<_> = found.map(|it| format!("{} {}", it["line"], it["code"].as_str().unwrap())).collect();
        assert_eq!(found, ["1 undeclared-name", "2 internal-failure", "3 undeclared-name"]);
    }
}
