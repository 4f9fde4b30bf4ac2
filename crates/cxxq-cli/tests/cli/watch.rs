//! `cxxq watch`, as files are edited around it.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::Folder;

struct Watcher {
    child: Child,
    /// What it writes to both streams, up to each pause.
    rounds: Receiver<String>,
}

impl Watcher {
    fn start(folder: &Folder, options: &str) -> Self {
        let (reader, writer) = std::io::pipe().unwrap();
        let mut command = folder.command(&format!("watch {options}"));
        let child = command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        let (sender, rounds) = mpsc::channel();
        std::thread::spawn(move || {
            let mut round = String::new();
            for line in BufReader::new(reader).lines().map_while(Result::ok) {
                round += &format!("{line}\n");
                if line == "watching for changes" {
                    let _ = sender.send(std::mem::take(&mut round));
                }
            }
        });
        Self { child, rounds }
    }

    /// A file that is written in place may be seen half done first.
    #[track_caller]
    fn shows(&self, text: &str) {
        let mut seen = String::new();
        while !seen.contains(text) {
            let round = self.rounds.recv_timeout(Duration::from_secs(120));
            seen += &round.unwrap_or_else(|_| panic!("'{text}' is not in: {seen}"));
        }
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[test]
fn edits_and_new_headers_are_checked_and_the_rest_is_kept_in_memory() {
    let files = [("a.cpp", "#include \"a.h\"\nint a = value;\n"), ("inc/a.h", "int value;\n"), ("b.cpp", "")];
    let folder = Folder::with(&files);
    folder.write("compile_flags.txt", "-Iinc\n");
    let watcher = Watcher::start(&folder, "--no-cache");
    watcher.shows("checked 2 files: 0 errors");
    folder.save("inc/a.h", "int other;\n");
    watcher.shows("checked 1 file, reused 1: 1 error");
    folder.write("a.h", "int *value;\n");
    watcher.shows("'int *'");
    std::fs::remove_file(folder.path("a.h")).unwrap();
    watcher.shows("'value'");
    folder.write("a.cpp", "#include \"later.h\"\n");
    watcher.shows("later.h");
    folder.save("later.h", "");
    watcher.shows("reused 1: 0 errors");
    folder.save("c.cpp", "int c = d;\n");
    watcher.shows("checked 1 file, reused 2: 1 error");
    assert!(watcher.rounds.recv_timeout(Duration::from_millis(600)).is_err(), "a round without a change");
    assert!(!folder.path("../cache").exists());
}

#[test]
fn changes_of_the_database_and_its_response_files_are_followed() {
    let folder =
        Folder::with(&[("a.cpp", "int a = VALUE;\n"), ("b.cpp", "int b = c;\n"), ("build/flags", "-DVALUE=1")]);
    folder.database(&[("a.cpp", "c++ @flags")]);
    let watcher = Watcher::start(&folder, "-p build");
    watcher.shows("checked 1 file: 0 errors");
    folder.save("build/flags", "-DVALUE=wrong");
    watcher.shows("'wrong'");
    folder.save("build/compile_commands.json", "[{");
    watcher.shows("malformed compile database");
    folder.database(&[("a.cpp", "c++ -DVALUE=2"), ("b.cpp", "c++")]);
    watcher.shows("b.cpp:1:9: error");
}

#[test]
fn it_ends_without_a_project_or_a_reader() {
    let folder = Folder::with(&[("a.cpp", "int a = b;\n")]);
    folder.run("watch").ends_with(2).tells("name the files to check");
    let (_, gone) = std::io::pipe().unwrap();
    assert_eq!(folder.command("watch a.cpp").stdout(gone).stderr(Stdio::null()).status().unwrap().code(), Some(1));
}
