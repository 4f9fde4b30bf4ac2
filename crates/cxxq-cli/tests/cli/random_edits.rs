//! Seeded edits of a small project: after each, the stored cache and a host that keeps its results must answer as a
//! new process without a cache does. `CXXQ_SEED` and `CXXQ_EDITS` choose another or a longer run.

use std::ops::ControlFlow;

use cxxq::{Host, Options};

use crate::cache::{COMMON, HARMFUL, HARMLESS, compared, edit, project};
use crate::{Folder, Run};

/// Its bodies share instantiations, implicit members and macros, so that an edit of one can move a diagnostic of another.
const C: &str = "\
#include \"common.h\"
#include \"extra.h\"
#define TWO(a, b) a; b
#define TEXT(x) #x
struct Holder { Box<int> box; int get() { return box.open(); } void set() { box.value = 1; } };
int one() { int n = 0; n += Box<long>().open(); return n; }
int two() { int n = 1; Box<long> copy = Box<long>(); return n + copy.open() + app::twice(n); }
void three() { int n = 2; TWO(n++, n--); }
static_assert(sizeof(TEXT(a+b)) == 4);
int four() { int n = 3; return n + Depth<6>::value; }
int five() { int n = 4; return n + Depth<12>::value; }
";
const EXTRA: &str = "\
#ifndef EXTRA
#define EXTRA
static_assert(__LINE__ == 3);
template <class T> struct Box { T value; int open() const { return value; } T *label() { return \"\"; } };
template <int N> struct Depth { static const int value = Depth<N - 1>::value; };
template <> struct Depth<0> { static const int value = 0; };
inline int spare_body() { int n = 5; return n; }
#endif
";
const SOURCES: &[&str] = &[COMMON, COMMON, "inc/extra.h", "a.cpp", "b.cpp", "c.cpp", "c.cpp"];

/// They change no token.
const TRIVIA: &[&str] = &["/* remark */", "\n", "// remark\n", "  ", "/* two\nlines */", "\r\n", "\\\n"];
/// They go where a `return` follows.
const STATEMENTS: &[&str] = &[
    "(void)0;",
    "{ char *warned = \"\"; }",
    "{ absent; }",
    "Box<char>().label();",
    "Box<int *>().open();",
    "TWO({ char *s = \"\"; }, { char *s = \"\"; });",
    "[] { return 1; }();",
    "{ struct Inner { int f() { return 1; } }; }",
];
const SCRAPS: &[&str] = &[
    ";",
    "}",
    "{",
    "int extra;",
    "long extra(int);",
    "int absent;",
    "inline void spare() {}",
    "char *loose = \"\";",
    "extern \"C\"",
    "constexpr",
    "int twice(char *);",
    "template <> struct Box<long>;",
    "\n#pragma pack(2)\n",
    "\n#warning look\n",
    "\n#define n m\n",
    "\n#pragma GCC diagnostic ignored \"-Wwritable-string\"\n",
];
const FLAGS: &[&str] = &["-w", "-Werror", "-std=c++17", "-ftemplate-depth=3", "-DEXTRA", "-Isys", "-O2"];

struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

/// A file and its text; `None` if it does not exist.
type Version = (&'static str, Option<String>);

fn version(folder: &Folder, file: &'static str) -> Version {
    (file, std::fs::read_to_string(folder.path(file)).ok())
}

fn random_edit(folder: &Folder, dice: &mut Dice) -> Version {
    let read = |file| version(folder, file).1.unwrap_or_default();
    let file = dice.pick(SOURCES);
    let mut text = read(file);
    let gaps: Vec<_> = [0].into_iter().chain(text.match_indices([';', '{', '}', '\n']).map(|(at, _)| at + 1)).collect();
    let gap = dice.below(gaps.len() - 1);
    let places = |word| text.match_indices(word).map(|(at, _)| at).chain([text.len()]).collect::<Vec<_>>();
    match dice.below(20) {
        0..2 => text.insert_str(0, "// Everything moves.\n"),
        2..4 => text.insert_str(gaps[gap], dice.pick(TRIVIA)),
        4 => text.insert_str(dice.pick(&places("+")), dice.pick(TRIVIA)),
        5..9 => text.insert_str(dice.pick(&places("return")), dice.pick(STATEMENTS)),
        9..11 => text = text.replacen(dice.pick(STATEMENTS), "", 1).replacen("Depth<6>", "Depth<1>", dice.below(2)),
        11 => text = text.replacen("TWO({ char *s = \"\"; },", "({ char *s = \"\"; }); (", 1),
        12 => text.replace_range(gaps[gap]..gaps[gap + 1], " "),
        13..15 => text.insert_str(gaps[gap], &format!(" {} ", dice.pick(SCRAPS))),
        15 => text.push_str(&format!("int unnamed{}(long);\n", dice.below(1000))),
        16 if dice.below(2) == 0 => {
            return ("compile_flags.txt", Some(read("compile_flags.txt") + dice.pick(FLAGS) + "\n"));
        }
        16 => {
            let (shadow, original) = dice.pick(&[("extra.h", "inc/extra.h"), ("inc/lib.h", "sys/lib.h")]);
            return (shadow, version(folder, shadow).1.is_none().then(|| read(original).repeat(dice.below(2))));
        }
        _ => {
            let edits = dice.pick(&[HARMLESS, HARMFUL]);
            let (file, old, new) = dice.pick(edits);
            return (file, Some(read(file).replacen(old, new, 1)));
        }
    }
    (file, Some(text))
}

fn apply(folder: &Folder, (file, text): Version, dice: &mut Dice) {
    match text {
        Some(text) if dice.below(2) == 0 => folder.save(file, &text),
        Some(text) => folder.write(file, text),
        None => _ = std::fs::remove_file(folder.path(file)),
    }
}

/// The first line of each diagnostic, as the command line would write it for code without a library.
fn headlines(host: &mut Host, folder: &Folder) -> Vec<String> {
    host.refresh();
    let (mut batch, mut lines) = (host.project_batch().unwrap(), Vec::new());
    let _ = host.check(&mut batch, |report| {
        for it in report.into_diagnostics().unwrap() {
            let line = format!("{}: {}: {} [{}]", it.user_location(), it.severity().name(), it.message(), it.code());
            lines.push(line.replace(folder.path("").to_str().unwrap(), ""));
        }
        ControlFlow::<()>::Continue(())
    });
    lines
}

fn written_headlines(run: &Run) -> Vec<&str> {
    let is_headline = |line: &&str| [": error: ", ": warning: ", ": unsupported: "].iter().any(|it| line.contains(it));
    run.out.lines().filter(is_headline).collect()
}

#[test]
fn random_edits_give_the_same_output_as_no_cache() {
    let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let (mut dice, edits) = (Dice(setting("CXXQ_SEED", 1)), setting("CXXQ_EDITS", 400));
    let folder = project();
    // An edit may leave `Depth` without an end.
    edit(&folder, "compile_flags.txt", "-DFLAG", "-DFLAG\n-ftemplate-depth=14");
    folder.write("c.cpp", C);
    folder.write("inc/extra.h", EXTRA);
    let mut host = Host::new(Options::new().database(folder.path("")).cache(false).keep_results(true)).unwrap();
    assert_eq!(compared(&folder, "at first").out, "");
    let (mut history, mut faulty, mut reused_clean, mut reused_faulty) = (Vec::new(), 0, 0, 0);
    for step in 0..edits {
        let next = random_edit(&folder, &mut dice);
        let context = format!("step {step}, {}:\n{}", next.0, next.1.as_deref().unwrap_or("removed"));
        history.push(version(&folder, next.0));
        apply(&folder, next, &mut dice);
        let run = compared(&folder, &context);
        assert_eq!(headlines(&mut host, &folder), written_headlines(&run), "{context}");

        let is_reused = u64::from(run.err.contains("checked 0 files"));
        *(if run.out.is_empty() { &mut reused_clean } else { &mut reused_faulty }) += is_reused;
        faulty += u64::from(run.status != 0);
        // Edits are undone, soon after an error, so that most meet a project that is clean or nearly so.
        if dice.below(if run.status == 0 { 12 } else { 2 }) == 0 {
            history.drain(..).rev().for_each(|version| apply(&folder, version, &mut dice));
            compared(&folder, &format!("undone after {context}")).ends_with(0);
        }
    }
    let counts = [faulty, reused_clean, reused_faulty];
    assert!(counts.iter().all(|&count| count > edits / 20), "with errors, reused clean, reused faulty: {counts:?}");
}
