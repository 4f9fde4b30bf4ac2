//! Edits a file through the host, and asserts which queries run again.

use cxxq_sema::QueryLog;

use crate::{ErrorKind, Host, Options};

const FILE: &str = "edited.cpp";

struct Editor {
    host: Host,
    text: String,
    log: QueryLog,
}

impl Editor {
    fn new(text: &str) -> Self {
        let mut host = Host::new(Options::new().flags(["-std=c++20", "-isystem", "sys"]).cache(false)).unwrap();
        host.set_text("sys/lib.h", LIBRARY);
        host.set_text(FILE, text);
        let log = QueryLog::default();
        host.snapshot(FILE).unwrap().log_queries(log.clone());
        Self { host, text: text.into(), log }
    }

    fn checked(text: &str) -> Self {
        let mut editor = Self::new(text);
        assert_eq!(editor.check().0, [""; 0]);
        editor
    }

    /// The diagnostics, and the queries that ran to find them.
    fn check(&mut self) -> (Vec<String>, Vec<String>) {
        let diagnostics = self.host.snapshot(FILE).unwrap().diagnostics().unwrap();
        let places =
            diagnostics.iter().map(|it| format!("{} {}", it.location().start(), it.location().text())).collect();
        (places, std::mem::take(&mut self.log.lock().unwrap()))
    }

    fn edit(&mut self, old: &str, new: &str) -> (Vec<String>, Vec<String>) {
        assert!(self.text.contains(old));
        self.text = self.text.replacen(old, new, 1);
        self.host.set_text(FILE, &self.text);
        self.check()
    }

    /// The functions whose bodies are checked after the edit, which leaves the program valid.
    fn bodies_after(&mut self, old: &str, new: &str) -> Vec<String> {
        let (diagnostics, queries) = self.edit(old, new);
        assert_eq!(diagnostics, [""; 0]);
        bodies(&queries)
    }
}

fn bodies(queries: &[String]) -> Vec<String> {
    let name = |query: &String| Some(query.strip_prefix("check_body(")?.strip_suffix(')')?.to_owned());
    let mut names: Vec<_> = queries.iter().filter_map(name).collect();
    names.sort();
    names
}

const LIBRARY: &str = "
template <class T> T twice(T t) { return t + t; }
struct Unused { int unused_member(); Nonsense unused_field; };
inline int unused_function(Unused) { return nonsense; }
";

const PROGRAM: &str = "
#include <lib.h>
int plain(int x) { return x + 1; }
auto deduced() { return 2; }
constexpr int constant() { return 3; }
struct Shape { int area() const { return 4; } int sides() const { return area(); } };
int calls_plain() { return plain(5) + Shape().area(); }
int calls_deduced() { return deduced(); }
int calls_constant() { char buffer[constant()]; return sizeof buffer; }
int calls_library() { return twice(6); }
";

#[test]
fn an_edit_inside_an_ordinary_body_rechecks_that_body_alone() {
    let mut editor = Editor::checked(PROGRAM);
    assert_eq!(editor.bodies_after("x + 1", "x * x - 1"), ["plain"]);
    assert_eq!(editor.bodies_after("return 4;", "int side = 2; return side * side;"), ["Shape::area"]);
    assert_eq!(editor.bodies_after("twice(6)", "twice(6) + twice(7)"), ["calls_library"]);
}

#[test]
fn an_edit_of_comments_or_spacing_runs_no_query_and_moves_the_diagnostics() {
    let mut editor = Editor::new(&PROGRAM.replace("x + 1", "absent"));
    assert_eq!(editor.check().0, ["3:27 absent"]);
    assert_eq!(editor.edit("int plain(", "// Why.\nint  /* and */ plain("), (vec!["4:38 absent".into()], vec![]));
    assert_eq!(editor.edit("\n#include", "\n\n#include"), (vec!["5:38 absent".into()], vec![]));
}

#[test]
fn a_new_unrelated_declaration_rechecks_no_existing_body() {
    let mut editor = Editor::checked(PROGRAM);
    assert_eq!(editor.bodies_after("int plain(", "struct Fresh { int n; }; int counter;\nint plain("), [""; 0]);
    assert_eq!(editor.bodies_after("int calls_deduced", "void fresh() {}\nint calls_deduced"), ["fresh"]);
}

#[test]
fn a_changed_signature_rechecks_its_users() {
    let mut editor = Editor::checked(PROGRAM);
    assert_eq!(editor.bodies_after("plain(int x)", "plain(long x)"), ["calls_plain", "plain"]);
    assert_eq!(editor.edit("plain(long x)", "plain(long x, long y)").0.len(), 1);
}

#[test]
fn the_last_declaration_of_an_operator_is_missed_when_it_goes() {
    let mut editor = Editor::checked("struct S {};\nint operator+(S, S);\nint f(S s) { return s + s; }");
    editor.edit("int operator+(S, S);\n", "");
    let diagnostics = editor.host.snapshot(FILE).unwrap().diagnostics().unwrap();
    assert!(matches!(&diagnostics[..], [only] if only.message().contains("'+' cannot be applied")), "{diagnostics:?}");
}

#[test]
fn a_changed_deduced_return_type_rechecks_its_users() {
    let mut editor = Editor::checked(PROGRAM);
    assert_eq!(editor.bodies_after("return 2;", "return 20;"), ["deduced"]);
    assert_eq!(editor.bodies_after("return 20;", "return 'c';"), ["calls_deduced", "deduced"]);
    assert_eq!(editor.edit("return 'c';", "return nullptr;").0.len(), 1);
}

#[test]
fn a_changed_constexpr_body_rechecks_its_users() {
    let mut editor = Editor::checked(PROGRAM);
    assert_eq!(editor.bodies_after("return 3;", "return 30;"), ["calls_constant", "constant"]);
    assert_eq!(editor.edit("return 30;", "return -1;").0.len(), 1);
}

#[test]
fn an_unused_library_declaration_is_never_analysed() {
    let (diagnostics, queries) = Editor::new(PROGRAM).check();
    assert_eq!(diagnostics, [""; 0]);
    assert!(bodies(&queries).contains(&"twice<int>".into()));
    assert_eq!(queries.iter().find(|query| query.to_lowercase().contains("unused")), None);
}

#[test]
fn a_header_that_changes_appears_or_comes_back_is_seen() {
    let folder = tempfile::tempdir().unwrap();
    let [file, near, far] = ["a.cpp", "h.h", "far/h.h"].map(|name| folder.path().join(name));
    let include = format!("-I{}", folder.path().join("far").display());
    let mut host = Host::new(Options::new().flags([include]).cache(false)).unwrap();
    let value = |host: &mut Host| host.snapshot(&file).unwrap().expressions().unwrap()[0].value().unwrap().to_owned();
    host.set_text(&file, "#include \"h.h\"\nint n = +N;");
    host.set_text(&far, "enum { N = 1 };");
    assert_eq!(value(&mut host), "1");

    std::fs::write(&near, "enum { N = 2 };").unwrap();
    host.file_changed(&near);
    assert_eq!(value(&mut host), "2");
    host.set_text(&near, "enum { N = 3 };");
    assert_eq!(value(&mut host), "3");
    host.unset_text(&near);
    assert_eq!(value(&mut host), "2");
    std::fs::remove_file(&near).unwrap();
    host.reload();
    assert_eq!(value(&mut host), "1");
}

#[test]
fn new_flags_apply_to_the_next_snapshot() {
    let mut editor = Editor::checked("char c = u8'c'; const char8_t *p;");
    editor.host.set_flags(FILE, ["-std=c++17"]);
    assert_ne!(editor.check().0, [""; 0]);
}

#[test]
fn a_snapshot_is_outdated_only_by_a_newer_one_of_a_changed_file() {
    let mut editor = Editor::checked(PROGRAM);
    let old = editor.host.snapshot(FILE).unwrap();
    editor.host.set_text("other.h", "");
    editor.host.snapshot(FILE).unwrap();
    assert_eq!(std::thread::scope(|scope| scope.spawn(|| old.diagnostics()).join().unwrap()), Ok(Vec::new()));
    editor.edit("x + 1", "x");
    assert_eq!(old.diagnostics().unwrap_err().kind(), ErrorKind::Outdated);
    assert_eq!(old.file().text(), PROGRAM);
}

#[test]
fn a_question_that_an_edit_overtakes_is_right_or_outdated() {
    let text = |name: &str| (0..300).map(|n| format!("int f{n}() {{ return {n}; }}\n")).collect::<String>() + name;
    let mut editor = Editor::checked(&text(""));
    for round in 0..10 {
        editor.host.set_text(FILE, text("int a = absent;").replace("return", &format!("return {round} +")));
        let old = editor.host.snapshot(FILE).unwrap();
        let running = std::thread::spawn(move || old.diagnostics().map(|it| it.len()).map_err(|it| it.kind()));
        // Each round lets the old question get further.
        while editor.log.lock().unwrap().len() < round * 20 && !running.is_finished() {
            std::thread::yield_now();
        }
        editor.host.set_text(FILE, text("int b = missing;"));
        assert_eq!(editor.check().0, ["301:9 missing"]);
        assert!(matches!(running.join().unwrap(), Ok(1) | Err(ErrorKind::Outdated)));
    }
}

#[test]
fn an_edit_cancels_a_running_question() {
    // It would take a minute.
    let slow = "constexpr bool spin() { for (int i = 0; i < 2'000'000; ++i) {} return true; }\n".to_owned()
        + &"static_assert(spin());\n".repeat(300);
    let mut editor = Editor::new(&slow);
    let old = editor.host.snapshot(FILE).unwrap();
    let running = std::thread::spawn(move || old.diagnostics());
    while !editor.log.lock().unwrap().iter().any(|query| query.starts_with("check_body")) {
        std::thread::yield_now();
    }
    editor.host.set_text(FILE, slow.replace("2'000'000", "2") + "int b = missing;");
    assert_eq!(editor.check().0, ["302:9 missing"]);
    assert_eq!(running.join().unwrap().unwrap_err().kind(), ErrorKind::Outdated);
}

#[test]
fn an_edit_in_a_program_on_the_standard_library_rechecks_none_of_the_library() {
    let mut editor = Editor::checked(
        "#include <algorithm>\n#include <map>\n#include <memory>\n#include <sstream>\n#include <string>\n#include <vector>
        std::string join(std::vector<std::string> words) {
            std::sort(words.begin(), words.end());
            std::ostringstream out;
            for (const auto &word : words) out << word << ' ';
            return out.str();
        }
        int count(std::map<std::string, std::unique_ptr<int>> &map) { return *map[join({\"a\"})] + 1; }",
    );
    assert_eq!(editor.bodies_after("+ 1", "+ 2"), ["count"]);
    assert_eq!(editor.bodies_after("int count", "struct Fresh {};\nint count"), [""; 0]);
}

#[test]
fn a_declaration_that_the_library_does_not_mention_runs_none_of_its_queries() {
    let mut editor = Editor::checked(PROGRAM);
    let (diagnostics, queries) = editor.edit("int plain(", "int fresh();\nint plain(");
    assert_eq!(diagnostics, [""; 0]);
    assert_eq!(queries.iter().find(|query| query.contains("twice")), None);
}

#[test]
fn a_declaration_that_the_library_looks_for_is_seen_by_its_instantiations() {
    let mut editor = Editor::checked("#include <lib.h>\nstruct A {};\n");
    assert_eq!(editor.edit("{};\n", "{};\nA a = twice(A());\n").0.len(), 1);
    assert_eq!(editor.edit("A a", "A operator+(A, A);\nA a").0, [""; 0]);
    assert_eq!(editor.edit("A operator+", "int operator+").0.len(), 1);
    assert_eq!(editor.edit("A a", "template <> A twice(A t) { return t; }\nA a").0, [""; 0]);
}

#[test]
fn an_edit_in_a_long_file_reads_no_other_body() {
    let text: String = (0..1000).map(|n| format!("int f{n}() {{\n  return {n};\n}}\n")).collect();
    let mut editor = Editor::new(&(text + "int late = absent;"));
    editor.check();
    let (diagnostics, queries) = editor.edit("return 500;", "int n = 5;\n  return n * missing;");
    assert_eq!(diagnostics, ["1503:14 missing", "3002:12 absent"]);
    // The summaries of a few other bodies may happen to match.
    assert!(queries.iter().filter(|query| query.starts_with("user_body")).count() < 100, "{queries:?}");
    assert_eq!(bodies(&queries), ["f500"]);
    assert_eq!(editor.edit("return 499;", "").0, ["1503:14 missing", "3002:12 absent"]);
    assert_eq!(editor.edit("n * missing", "n").0, ["3002:12 absent"]);
}

#[test]
fn a_faulty_instantiation_is_blamed_on_its_first_use_as_uses_come_and_go() {
    let program = "template <class T> void bad(T t) { *t; }\nvoid f() { 1; }\nvoid g() { bad(2); }";
    let mut editor = Editor::new(program);
    let mut blamed = |old, new| {
        editor.edit(old, new);
        let diagnostics = editor.host.snapshot(FILE).unwrap().diagnostics().unwrap();
        let uses = diagnostics.iter().flat_map(|it| it.instantiated_from()).filter_map(|note| note.location());
        uses.map(|location| location.start().to_string()).collect::<Vec<_>>()
    };
    assert_eq!(blamed("", ""), ["3:12"]);
    assert_eq!(blamed("bad(2)", "0; bad(2)"), ["3:15"]);
    assert_eq!(blamed("1;", "bad(1);"), ["2:12"]);
    assert_eq!(blamed("bad(1);", ""), ["3:15"]);
    assert_eq!(blamed("bad(2);", ""), [""; 0]);
}

#[test]
fn of_many_open_files_those_that_have_changed_keep_their_results() {
    let mut editor = Editor::checked(PROGRAM);
    let bodies_after_others = |editor: &mut Editor, batch: &str| {
        for path in (0..8).map(|number| format!("{batch}{number}.cpp")) {
            editor.host.set_text(&path, "int n;");
            editor.host.snapshot(&path).unwrap().diagnostics().unwrap();
        }
        bodies(&editor.check().1).len()
    };
    assert_ne!(bodies_after_others(&mut editor, "a"), 0);
    assert_eq!(editor.bodies_after("x + 1", "x"), ["plain"]);
    assert_eq!(bodies_after_others(&mut editor, "b"), 0);
}

#[test]
fn a_constant_that_reads_its_line_is_evaluated_again_when_it_moves() {
    let mut editor = Editor::checked("void f() { static_assert(__builtin_LINE() == 1); }");
    assert_eq!(editor.edit("void", "\nvoid").0.len(), 1);
    assert_eq!(editor.edit("\nvoid", "void").0, [""; 0]);
}
