//! A revised unit must be the one that a whole run gives, wherever its segments end.

use super::*;

const HEADER: &str = "#ifndef H\n#define H\n#define TWICE(x) x + x\nint a;\nint b = __LINE__;\nint c;\n#endif\n";
const MAIN: &str = "int before;\n#include \"h.h\"\nint f() {\n  return TWICE(1);\n}\n\nint g() {\n  return __LINE__;\n}\r\n\
    #if 0\nint skipped;\n#endif\n#warning late\nint h = __COUNTER__;\nint i = TWICE(\n  2);\n#include \"last.h\"\nint j;\n";

fn project() -> Project {
    let mut project = Project::new(MAIN).with("/h.h", HEADER).with("/last.h", "int k = __COUNTER__ + TWICE(3);");
    project.config.cuts_files = true;
    project
}

/// All that a unit tells, without the bounds of its chunks.
fn content(unit: &Unit) -> String {
    let tokens = unit.chunks.iter().enumerate().flat_map(|(index, chunk)| {
        let token =
            move |at| (chunk.tokens[at], chunk.origin(at), unit.spelling_place(index, at), chunk.packing_at(at));
        (0..chunk.tokens.len()).map(token)
    });
    let regions = unit.files.iter().flat_map(|file| unit.regions(file.source.id));
    let (tokens, regions): (Vec<_>, Vec<_>) = (tokens.collect(), regions.collect());
    format!("{tokens:?} {regions:?} {:?} {:?} {:?} {:?}", unit.diagnostics, unit.includes, unit.files, unit.absent)
}

/// The unit after the edit, and whether it could be revised.
fn edited(project: &mut Project, unit: &Unit, path: &str, text: &str) -> (Unit, bool) {
    project.write(path, text);
    let fresh = project.run_with(&Cache::default());
    match revise(unit, &project.read(Path::new(path)).unwrap(), &project.config, project) {
        Some(revised) => {
            assert_eq!(content(&revised), content(&fresh), "{text}");
            (revised, true)
        }
        None => (fresh, false),
    }
}

#[test]
fn only_an_edit_that_later_text_can_see_needs_a_whole_run() {
    for (old, new, is_revised) in [
        ("TWICE(1)", "TWICE(1) + TWICE(22)", true),
        ("int f", "// Why.\n\nint f", true),
        ("int before;", "", true),
        ("int j;\n", "int j;\nint more;\n", true),
        ("#if 0", "#if 1", true),
        ("int f", "#define j k\nint f", false),
        ("TWICE(1)", "__COUNTER__", false),
        ("int f", "#pragma pack(1)\nint f", false),
        ("int f", "/* int f", false),
        ("h.h", "last.h", false),
    ] {
        let mut project = project();
        let unit = project.run();
        assert_eq!(edited(&mut project, &unit, "/main.cpp", &MAIN.replacen(old, new, 1)).1, is_revised, "{new}");
    }
}

#[test]
fn the_chunks_around_an_edit_keep_their_tokens() {
    let text: String = (0..50).map(|n| format!("int f{n}() {{\n  return {n};\n}}\n")).collect();
    let mut project = project().with("/main.cpp", &text);
    let before = project.run();
    let (after, _) = edited(&mut project, &before, "/main.cpp", &text.replace("return 25", "\n  return 2 + 5"));
    let is_new =
        |chunk: &&std::sync::Arc<Chunk>| before.chunks.iter().all(|it| it.tokens.as_ptr() != chunk.tokens.as_ptr());
    assert_eq!((after.chunks.len(), after.chunks.iter().filter(is_new).count()), (50, 1));
}

#[test]
fn any_series_of_edits_gives_what_a_whole_run_does() {
    let pieces =
        ["", "\n", "\r", "}\n", ";\nint x;\n", "\\", "/*", "*/", "//", "\"", "TWICE", "(", ")", "#", "__LINE__"];
    let (mut random, mut revisions) = (Random(1), 0);
    for _ in 0..400 {
        let (mut project, mut texts) = (project(), [("/main.cpp", MAIN.to_owned()), ("/h.h", HEADER.to_owned())]);
        let mut unit = project.run();
        for _ in 0..6 {
            let (path, text) = &mut texts[random.below(4) / 3];
            let start = random.below(text.len() + 1);
            text.replace_range(start..text.len().min(start + random.below(3) * random.below(8)), random.pick(&pieces));
            let is_revised;
            (unit, is_revised) = edited(&mut project, &unit, path, text);
            revisions += usize::from(is_revised);
        }
    }
    assert!(revisions > 1000, "{revisions}");
}
