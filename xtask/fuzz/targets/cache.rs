//! Damages the entries of a real cache, and checks the project again after an edit. Built for fuzzing, the cache takes
//! any seal for good, so the damage reaches the readers behind it.
#![no_main]

use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use cxxq::{Host, Options};

const HEADER: &str = "template <class T> struct S { T t; int f() { return t; } };\ninline int g() { return 1; }\n";
const MAIN: &str = "#include \"a.h\"\nint a = S<char *>().f();\nchar *b = \"warns\";\nint c() { return g(); }\n";
const EDITS: [&str; 4] = ["", "// a comment\n", "int unrelated();\n", "int g(int = 0);\n"];

struct Project {
    folder: tempfile::TempDir,
    entries: Vec<(PathBuf, Vec<u8>)>,
}

fn check(folder: &Path, edit: &str) {
    fs::write(folder.join("a.h"), [edit, HEADER].concat()).unwrap();
    let mut host = Host::new(Options::new().flags(["-std=c++20"]).cache_folder(folder.join("cache"))).unwrap();
    let mut batch = host.batch([folder.join("a.cpp")]);
    let _ = host.check(&mut batch, |report| {
        for diagnostic in report.into_diagnostics().unwrap() {
            diagnostic.location().start();
        }
        ControlFlow::<()>::Continue(())
    });
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

static PROJECT: LazyLock<Project> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.cpp"), MAIN).unwrap();
    check(folder.path(), "");
    let stored = files_under(&folder.path().join("cache")).into_iter();
    let of_units = stored.filter(|path| path.to_string_lossy().contains("units"));
    let mut entries: Vec<_> = of_units.map(|path| (path.clone(), fs::read(path).unwrap())).collect();
    entries.sort_by_key(|(_, bytes)| bytes.len());
    assert!(entries.len() >= 2);
    Project { folder, entries }
});

// Each damage is an entry, a place in it, how many bytes go and the bytes that come.
libfuzzer_sys::fuzz_target!(|input: (u8, Vec<(u8, u16, u8, Vec<u8>)>)| {
    let (Project { folder, entries }, (edit, damages)) = (&*PROJECT, input);
    let mut entries = entries.clone();
    for (entry, at, removed, added) in damages {
        let count = entries.len();
        let bytes = &mut entries[usize::from(entry) % count].1;
        let start = usize::from(at) % (bytes.len() + 1);
        bytes.splice(start..bytes.len().min(start + usize::from(removed % 8)), added);
    }
    entries.iter().for_each(|(path, bytes)| fs::write(path, bytes).unwrap());
    check(folder.path(), EDITS[usize::from(edit) % EDITS.len()]);
});
