//! A project's check after each kind of change, against Ninja running Clang on the units that read the changed file.

use std::process::Command;

use super::{Bench, Cost, EDITION, heading, milliseconds, programs, ratio, tool};
use crate::Outcome;

const UNITS: usize = 16;

const HEADER: &str = "#pragma once
#include <string>
namespace common {
struct Label {
    std::string text;
    std::size_t width() const { return text.size() + 2; }
    std::string framed() const;
};
}
";

/// What changes, in which file, from what to what; and the exit status after it.
const CHANGES: [(&str, &str, &str, &str, i32); 7] = [
    ("nothing stored", "common.h", "", "", 0),
    ("nothing", "common.h", "", "", 0),
    ("one source file", "unit0.cpp", "label.width()", "label.width() + 1", 0),
    ("a comment in a common header", "common.h", "struct Label", "// Text in a frame.\nstruct Label", 0),
    ("an inline body there", "common.h", "size() + 2", "size() + 4", 0),
    ("a new declaration there", "common.h", "struct Label", "int unrelated(long);\nstruct Label", 0),
    ("a change there that breaks every unit", "common.h", "framed()", "boxed()", 1),
];

pub(super) fn run(bench: &Bench) -> Outcome {
    let clang = tool("clang++")?;
    let mut plan = format!(
        "rule check\n  command = {} -fsyntax-only -w {EDITION} -MD -MF $out.d -MT $out $in && touch $out\n  \
         depfile = $out.d\n  deps = gcc\n",
        clang.display()
    );
    let mut files = Vec::new();
    for (number, (_, program)) in programs()?.iter().cycle().take(UNITS).enumerate() {
        let user =
            format!("auto show{number}(const common::Label &label) {{ return label.framed().substr(label.width()); }}");
        files.push(bench.write(&format!("unit{number}.cpp"), &format!("#include \"common.h\"\n{program}{user}\n"))?);
        plan += &format!("build unit{number}.ok: check unit{number}.cpp\n");
    }
    bench.write("common.h", HEADER)?;
    bench.write("build.ninja", &plan)?;
    bench.write_database(&files)?;

    let jobs = format!("-j{}", std::thread::available_parallelism()?);
    heading(&["what changed", "cxxq", "Ninja and Clang", "ratio"]);
    for (what, file, old, new, status) in CHANGES {
        if !old.is_empty() {
            bench.write(file, &std::fs::read_to_string(bench.folder.join(file))?.replacen(old, new, 1))?;
        }
        let ours = Cost::of(bench.cxxq("check").args(["-p", "."]), status)?.wall;
        let peer = Cost::of(Command::new(tool("ninja")?).args(["-k0", &jobs]).current_dir(&bench.folder), status)?.wall;
        println!("| {what} | {} | {} | {} |", milliseconds(ours), milliseconds(peer), ratio(peer / ours));
    }
    Ok(())
}
