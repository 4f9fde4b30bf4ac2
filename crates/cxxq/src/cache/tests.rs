//! What the command line cannot bring about at will.

use std::ops::ControlFlow;

use cxxq_sema::diagnostics::GeneralProblem;

use super::*;
use crate::{ErrorKind, Host, Options};

fn host(folder: &Path) -> Host {
    Host::new(Options::new().flags(["-nostdinc"]).cache_folder(folder.join("cache"))).unwrap()
}

/// How many diagnostics the file has, and whether they were reused.
fn check(host: &mut Host, file: &Path) -> (usize, bool) {
    let mut batch = host.batch([file]);
    let report = host.check(&mut batch, ControlFlow::Break).break_value().unwrap();
    (report.clone().into_diagnostics().unwrap().len(), report.is_reused())
}

#[test]
fn a_result_with_an_internal_failure_is_not_stored() {
    let folder = tempfile::tempdir().unwrap();
    let mut host = host(folder.path());
    host.set_text("a.cpp", "int a;");
    let snapshot = host.snapshot("a.cpp").unwrap();
    let (unit, coverage) = (snapshot.unit(), Coverage::User);
    let cache = Cache::open(Some(folder.path()), None, &host.shared, coverage).unwrap();
    let of_file = |kind| vec![Diagnostic::of_error(&Error::new(kind, "why"), unit.start())];
    let of_item = GeneralProblem::Internal { cause: cxxq_base::sym::EMPTY }.into();
    let of_item = snapshot.ask(|analysis| diagnostic::of_failures(analysis, &[of_item])).unwrap();
    for (diagnostics, is_stored) in
        [(of_item, false), (of_file(ErrorKind::Internal), false), (of_file(ErrorKind::Unsupported), true)]
    {
        assert_eq!(cache.result(unit, &diagnostics, Reliance::Tokens).is_some(), is_stored);
        let baseline = |it: &Analysis| {
            Baseline::of(it, coverage, &Survey::of(it, &Default::default()), &diagnostics, &Default::default())
        };
        assert_eq!(snapshot.ask(baseline).unwrap().is_some(), is_stored);
    }
}

#[test]
fn a_file_that_changes_after_it_was_read_is_checked_by_the_next_run() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.cpp");
    std::fs::write(&file, "int a = 1;").unwrap();
    let mut running = host(folder.path());
    running.batch([&file]);
    std::fs::write(&file, "int a = b;").unwrap();
    assert_eq!([check(&mut running, &file), check(&mut running, &file)], [(0, false), (0, true)]);
    assert_eq!(check(&mut host(folder.path()), &file), (1, false));

    // The first host has freed the text, and so meets a second version.
    std::fs::write(&file, "int a = b, c = d;").unwrap();
    running.batch([&file]);
    assert_eq!(check(&mut running, &file), (2, false));
    std::fs::write(&file, "int a = 1;").unwrap();
    assert_eq!(check(&mut host(folder.path()), &file).0, 0);
    assert!(running.refresh() && !running.refresh());
}
