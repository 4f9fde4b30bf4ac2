//! Edits: how they combine, what verification finds, and what reaches the disk.

use std::fs;
use std::path::Path;

use cxxq::{Edits, ErrorKind, Host, SourceFile};
use expect_test::expect;

use crate::host_with;

fn file(host: &mut Host, path: impl AsRef<Path>) -> SourceFile {
    host.snapshot(path).unwrap().file().clone()
}

fn replace(edits: &mut Edits, file: &SourceFile, old: &str, new: &str) {
    let at = file.text().find(old).unwrap();
    edits.replace_range(file, at..at + old.len(), new).unwrap();
}

/// The objections to replacing the first `old` by `new`.
fn objections(text: &str, old: &str, new: &str) -> Vec<String> {
    let (mut host, mut edits) = (host_with(&[("a.cpp", text)]), Edits::new());
    replace(&mut edits, &file(&mut host, "a.cpp"), old, new);
    let found = edits.verify(&host.workspace()).unwrap();
    found.iter().map(|it| format!("{} {}", it.location().start(), it.kind().name())).collect()
}

#[test]
fn equal_edits_merge_and_overlapping_ones_fail() {
    let (file, mut edits) = (file(&mut host_with(&[("a.cpp", "int abc;")]), "a.cpp"), Edits::new());
    for (range, text) in [(4..7, "x"), (4..7, "x"), (4..4, "*"), (7..7, "[1]")] {
        edits.replace_range(&file, range, text).unwrap();
    }
    for (range, text) in [(4..7, "y"), (5..5, "_"), (4..4, "&"), (0..5, ""), (6..8, ""), (8..9, "")] {
        assert_eq!(edits.replace_range(&file, range, text).unwrap_err().kind(), ErrorKind::BadEdit);
    }
    assert_eq!(edits.texts().next().unwrap().1, "int *x[1];");
}

#[test]
fn verification_names_what_changes_its_meaning() {
    let none: [&str; 0] = [];
    assert_eq!(objections("int f(int);\nint n = f(1);", "1", "2 + 3"), none);
    assert_eq!(objections("int f(int);\nint n = f(1);", "int f", "int f(int); int f"), none);
    assert_eq!(objections("int n = 1, m = no;", "1", "22"), none);
    assert_eq!(objections("int *p = 0;", "0", "1"), ["1:6 new-error"]);
    assert_eq!(objections("int x;\nint f(int y) { return x; }", "y", "x"), ["2:23 changed-meaning"]);
    let operator = "struct A {}; int operator+(A, int), operator+(A, long);\nint n = A() + 1;";
    assert_eq!(objections(operator, "1", "1L"), ["2:13 changed-meaning"]);
    let implicit = "struct A { A(int); A(long); }; void f(A); int n;\nvoid g() { f(n); }";
    assert_eq!(objections(implicit, "int n", "long n"), ["2:14 changed-meaning"]);
    let instantiated = "void f(int), f(long);\ntemplate<class T> void g(T t) { f(t); }\nvoid h() { g(1); }";
    assert_eq!(objections(instantiated, "1", "1L"), ["2:33 changed-meaning"]);
    let overriding = "struct A { virtual void f(int); };\nstruct B : A { void f(int); };";
    assert_eq!(objections(overriding, "int", "long"), ["2:21 changed-meaning"]);
}

#[test]
fn edits_for_an_older_text_are_not_verified() {
    let (mut host, mut edits) = (host_with(&[("a.cpp", "int a;")]), Edits::new());
    replace(&mut edits, &file(&mut host, "a.cpp"), "a", "b");
    host.set_text("a.cpp", "long a;");
    assert_eq!(edits.verify(&host.workspace()).unwrap_err().kind(), ErrorKind::Outdated);
}

#[test]
fn a_diff_has_hunks_with_context() {
    let text = ('a'..='l').map(|name| format!("int {name};")).collect::<Vec<_>>().join("\n");
    let (file, mut edits) = (file(&mut host_with(&[("a.cpp", &text)]), "a.cpp"), Edits::new());
    replace(&mut edits, &file, "a;", "x;\nint y;");
    replace(&mut edits, &file, "l", "z");
    expect![[r"
        --- a/a.cpp
        +++ b/a.cpp
        @@ -1,4 +1,5 @@
        -int a;
        +int x;
        +int y;
         int b;
         int c;
         int d;
        @@ -9,4 +10,4 @@
         int i;
         int j;
         int k;
        -int l;
        \ No newline at end of file
        +int z;
        \ No newline at end of file
    "]]
    .assert_eq(str::from_utf8(&edits.diff(".").unwrap()).unwrap());
}

#[test]
fn writing_keeps_every_other_byte() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for (old, new) in [
        (b"\xef\xbb\xbfint x; // \xff\r\nint y;".to_vec(), b"\xef\xbb\xbfint p,\r\nq; // \xff\r\nint z;".to_vec()),
        (b"int x; // \xe9 \xe2\x82\xac\nint y;".to_vec(), b"int p,\nq; // \xe9 \xe2\x82\xac\nint z;".to_vec()),
        (utf16("\u{feff}int x; // \u{e9}\nint y;"), utf16("\u{feff}int p,\nq; // \u{e9}\nint z;")),
    ] {
        let (folder, mut edits) = (tempfile::tempdir().unwrap(), Edits::new());
        let path = folder.path().join("a.cpp");
        fs::write(&path, old).unwrap();
        let file = file(&mut host_with(&[]), &path);
        replace(&mut edits, &file, "x", "p,\nq");
        replace(&mut edits, &file, "y", "z");
        edits.write().unwrap();
        assert_eq!(fs::read(path).unwrap(), new);
    }
}

#[test]
#[cfg(unix)]
fn writing_is_all_or_nothing_and_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (folder, mut edits) = (tempfile::tempdir().unwrap(), Edits::new());
    let [a, b, link] = ["a.cpp", "b.cpp", "link.cpp"].map(|name| folder.path().join(name));
    [&a, &b].iter().for_each(|path| fs::write(path, "int x;").unwrap());
    symlink(&a, &link).unwrap();
    fs::set_permissions(&a, fs::Permissions::from_mode(0o754)).unwrap();
    [&a, &link, &b].iter().for_each(|path| replace(&mut edits, &file(&mut host_with(&[]), path), "x", "y"));

    fs::write(&b, "int w;").unwrap();
    assert_eq!(edits.write().unwrap_err().kind(), ErrorKind::Outdated);
    assert_eq!(fs::read_to_string(&a).unwrap(), "int x;");
    assert_eq!(folder.path().read_dir().unwrap().count(), 3);

    fs::write(&b, "int x;").unwrap();
    edits.write().unwrap();
    assert_eq!([&link, &b].map(|path| fs::read_to_string(path).unwrap()), ["int y;"; 2]);
    assert!(link.is_symlink());
    assert_eq!(a.metadata().unwrap().permissions().mode() & 0o777, 0o754);
}
