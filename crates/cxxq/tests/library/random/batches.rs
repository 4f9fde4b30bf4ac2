//! A thread of a batch reuses what its earlier units have worked out, and still reports what each has by itself.

use std::ops::ControlFlow;

use cxxq::{Diagnostic, Host};

use super::edits::State;
use super::{new_host, run};

const UNITS_PER_PROGRAM: usize = 10;

/// The diagnostics of the units in one batch, and those of each alone.
fn both_ways(host: &mut Host, paths: &[String]) -> [Vec<Vec<Diagnostic>>; 2] {
    let (mut batch, mut together) = (host.batch(paths), Vec::new());
    let _ = host.check(&mut batch, |report| {
        together.push(report.into_diagnostics().unwrap());
        ControlFlow::<()>::Continue(())
    });
    let alone = |path| {
        let (mut batch, mut diagnostics) = (host.batch([path]), Vec::new());
        let _ = host.check(&mut batch, |report| {
            diagnostics = report.into_diagnostics().unwrap();
            ControlFlow::<()>::Continue(())
        });
        diagnostics
    };
    [together, paths.iter().map(alone).collect()]
}

#[test]
fn a_unit_of_a_batch_has_the_diagnostics_that_it_has_alone() {
    let mut host = new_host(1);
    run("units checked in a batch and alone", 40, |program, random| {
        let mut units = vec![State::of(program, random)];
        while units.len() < UNITS_PER_PROGRAM {
            units.extend(random.one_of(&units).clone().edited(&units[0], random).into_iter().take(2));
        }
        // Each has a copy of the header, or a batch would report its errors once.
        let pragma = *random.one_of(&["", "#pragma GCC system_header\n"]);
        let paths: Vec<_> = (0..units.len()).map(|index| format!("unit{index}/edited.cpp")).collect();
        for (path, unit) in paths.iter().zip(&units) {
            let [header, main] = unit.texts();
            host.set_text(path.replace(".cpp", ".h"), format!("{pragma}{header}"));
            host.set_text(path, main);
            host.set_flags(path, &unit.flags);
        }
        let [together, alone] = both_ways(&mut host, &paths);
        match (0..units.len()).find(|&index| together[index] != alone[index]) {
            None => Ok(units.len()),
            Some(index) => {
                let texts: Vec<_> = units[..=index].iter().map(|unit| unit.texts().join("\n")).collect();
                let texts = texts.join("\n---- and then\n");
                Err(format!("in the batch: {:#?}\nalone: {:#?}\n{pragma}{texts}", together[index], alone[index]))
            }
        }
    });
}

#[test]
fn earlier_units_do_not_shorten_a_chain_of_instantiations() {
    let mut host = new_host(1);
    let chain = "template <int N> struct A { enum { n = A<N - 1>::n }; }; template <> struct A<0> { enum { n }; };";
    let paths: Vec<_> = (1..=12).map(|step| format!("chain{step}.cpp")).collect();
    for (step, path) in (1..).zip(&paths) {
        host.set_text(path, format!("{chain} int n = A<{}>::n;", step * 5));
        host.set_flags(path, ["-ftemplate-depth=10"]);
    }
    let [together, alone] = both_ways(&mut host, &paths);
    assert_eq!(together, alone);
    assert!(alone[0].is_empty());
    assert_eq!(alone[11][0].code(), "instantiation-depth");
}
