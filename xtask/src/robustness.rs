//! The long runs of the tests that CI runs briefly, and the fuzzers.

use std::fs;
use std::path::Path;

use crate::process::{cargo, run};
use crate::{Outcome, files, project_root};

const FUZZ_TARGETS: [&str; 5] = ["lexer", "preprocessor", "parser", "database", "cache"];

const DATABASE_SEEDS: [&str; 3] = [
    r#"[{"directory": "/p", "file": "a.cpp", "command": "ccache g++ -std=c++20 -DA=\"b c\" -I inc @flags.rsp -c a.cpp"}]"#,
    r#"[{"directory": ".", "file": "b.cc", "arguments": ["c++", "-isystem", "s", "-include", "p.h", "-x", "c++", "b.cc"]}]"#,
    "-std=gnu++17\n-Iinclude\n-finput-charset=GBK\n-Wno-error=narrowing\n-ftemplate-depth=9\n--sysroot=/s\n",
];

/// Runs the random edits, batches and mutants at `scale` times their size in CI.
pub fn soak(scale: &str, seed: &str) -> Outcome {
    let mut command =
        cargo(&["test", "--release", "--package", "cxxq", "--test", "library", "--", "--nocapture", "random::"]);
    run(command.env("CXXQ_SCALE", scale).env("CXXQ_SEED", seed))
}

/// Runs each fuzzer for that long. All code is safe Rust, so no sanitizer is used, and a stable toolchain will do.
pub fn fuzz(minutes: &str) -> Outcome {
    let seconds = minutes.parse::<u32>().map_err(|_| format!("'{minutes}' is not a number of minutes"))? * 60;
    for target in FUZZ_TARGETS {
        seed_corpus(target, &project_root().join("xtask/fuzz/corpus").join(target))?;
        let mut command = cargo(&["fuzz", "run", "--fuzz-dir", "xtask/fuzz", "--sanitizer", "none", target, "--"]);
        // Interned names are never freed, so memory grows with the number of runs.
        run(command.args([
            &format!("-max_total_time={seconds}"),
            "-max_len=2048",
            "-timeout=20",
            "-rss_limit_mb=4096",
        ]))?;
    }
    Ok(())
}

fn seed_corpus(target: &str, corpus: &Path) -> Outcome {
    fs::create_dir_all(corpus)?;
    let mut seeds = Vec::new();
    match target {
        "cache" => {}
        "database" => seeds.extend(DATABASE_SEEDS.map(|seed| seed.as_bytes().to_vec())),
        _ => {
            for file in files(&project_root().join("test_data"), "cpp")? {
                seeds.push(fs::read(file)?);
            }
        }
    }
    seeds.iter().enumerate().try_for_each(|(index, seed)| Ok(fs::write(corpus.join(format!("seed-{index}")), seed)?))
}
