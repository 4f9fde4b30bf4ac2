//! One check of one file, with nothing stored.

use super::{Bench, Cost, geometric_mean, heading, programs, ratio, syntax_only};
use crate::Outcome;

pub(super) fn run(bench: &Bench) -> Outcome {
    heading(&["program", "cxxq", "Clang", "GCC", "time ratio", "memory ratio"]);
    let (mut times, mut sizes) = (Vec::new(), Vec::new());
    for (name, text) in programs()? {
        let file = bench.write(&name, &text)?;
        let ours = Cost::best(&mut bench.cold_check(&file))?;
        let clang = Cost::best(&mut syntax_only("clang++", &file)?)?;
        let gcc = Cost::best(&mut syntax_only("g++", &file)?)?;
        let (time, size) = (clang.least(gcc).cpu / ours.cpu, clang.least(gcc).megabytes / ours.megabytes);
        println!("| `{name}` | {ours} | {clang} | {gcc} | {} | {} |", ratio(time), ratio(size));
        times.push(time);
        sizes.push(size);
    }
    println!("| geometric mean | | | | {} | {} |", ratio(geometric_mean(&times)), ratio(geometric_mean(&sizes)));
    Ok(())
}
