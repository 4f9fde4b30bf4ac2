//! `refs`, `rename` and `casts`.

use serde_json::json;

use crate::Folder;

fn project() -> Folder {
    let folder = Folder::with(&[
        ("a.h", "int area(int side);\ninline int half(double d) { return (int)d / 2; }\n"),
        ("a.cpp", "#include \"a.h\"\nint area(int side) { return side * side; }\n"),
        ("b.cpp", "#include \"a.h\"\nlong nine = (long)area(3);\n"),
    ]);
    folder.database(&[("a.cpp", "c++ -c ../a.cpp"), ("b.cpp", "c++ -c ../b.cpp")]);
    folder
}

fn text(folder: &Folder, name: &str) -> String {
    std::fs::read_to_string(folder.path(name)).unwrap()
}

#[test]
fn refs_lists_the_whole_project() {
    let folder = project();
    let run = folder.run("refs b.cpp:2:19");
    let starts: Vec<_> = run.ends_with(0).out.lines().map(|it| it.rsplit_once(": ").unwrap().0).collect();
    assert_eq!(starts, ["a.cpp:2:5: definition", "a.h:1:5: declaration", "b.cpp:2:19: reference"]);
    let last = json!({"file": "b.cpp", "line": 2, "column": 19, "end_line": 2, "end_column": 23, "role": "reference", "container": "nine"});
    assert_eq!(folder.run("refs a.h:1:5 --format json").objects()[2], last);
    folder.run("refs a.h:1:1").ends_with(2).tells("no name");
    folder.run("refs a.h:9:1").ends_with(2).tells("beyond the end");
}

#[test]
fn rename_prints_a_diff_or_writes_or_refuses() {
    let folder = project();
    assert!(folder.run("rename a.h:1:5 square").ends_with(0).out.contains("+long nine = (long)square(3);\n"));
    folder.run("rename a.h:1:5 nine --write").ends_with(1).tells("b.cpp:2:");
    assert_eq!(folder.run("rename a.h:1:5 for --format json").ends_with(1).objects()[0]["code"], "invalid-name");
    assert!(text(&folder, "a.h").contains("area"));
    assert_eq!(folder.run("rename a.h:1:5 square --write").ends_with(0).out, "");
    assert!(["a.h", "a.cpp", "b.cpp"].iter().all(|name| text(&folder, name).contains("square(")));
    folder.write("b.cpp", "#include \"missing.h\"\n");
    folder.run("rename a.h:1:5 area").ends_with(3).tells("missing.h");
}

#[test]
fn casts_keeps_to_the_files_named() {
    let folder = project();
    folder.run("casts b.cpp --write").ends_with(0);
    assert!(text(&folder, "b.cpp").contains("static_cast<long>(area(3))") && text(&folder, "a.h").contains("(int)d"));
    folder.run("casts --write").ends_with(0);
    assert!(text(&folder, "a.h").contains("static_cast<int>(d) / 2"));
    folder.run("casts none.cpp").ends_with(2);
}
