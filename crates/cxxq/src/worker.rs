//! What a thread of a batch carries from one unit to the next.

use cxxq_sema::Legacy;
use cxxq_sema::check::Coverage;

use crate::project::Job;
use crate::unit::{Purpose, Shared, Unit};
use crate::{Error, ErrorKind, Snapshot};

pub(crate) struct Worker<'a> {
    shared: &'a Shared,
    coverage: Coverage,
    /// The unit that it is checking or has just checked, if that had to be preprocessed.
    pub unit: Option<Snapshot>,
    /// The results of its earlier units, while no unit has them. `None` if it is to check just one.
    legacy: Option<Legacy>,
}

impl<'a> Worker<'a> {
    pub fn new(shared: &'a Shared, coverage: Coverage, expects_several: bool) -> Self {
        Self { shared, coverage, unit: None, legacy: expects_several.then(Legacy::default) }
    }

    /// Runs the check of one unit. If that failed because the results of earlier units may have misled it, it is run
    /// again without them.
    pub fn run<T>(&mut self, mut check: impl FnMut(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        if let Some(previous) = self.leave() {
            self.shared.files.release(&previous.unit().job.main, previous.unit().job.settings.charset);
        }
        match check(self) {
            Err(error) if error.kind() == ErrorKind::Outdated => {
                self.leave();
                check(self)
            }
            outcome => outcome,
        }
    }

    /// Preprocesses the unit.
    pub fn open(&mut self, job: Job) -> Result<Snapshot, Error> {
        let unit = Unit::preprocess_for(Purpose::Check, job, self.shared)?;
        let snapshot = Snapshot::new(unit, self.coverage, self.shared);
        Ok(self.enter(snapshot))
    }

    /// The same unit, as if nothing had been asked about it.
    pub fn reopen(&mut self, snapshot: &Snapshot) -> Snapshot {
        self.leave();
        self.enter(snapshot.afresh(self.shared))
    }

    fn enter(&mut self, snapshot: Snapshot) -> Snapshot {
        if let Some(legacy) = &mut self.legacy {
            snapshot.semantics().inherit(std::mem::take(legacy));
        }
        self.unit.insert(snapshot).clone()
    }

    fn leave(&mut self) -> Option<Snapshot> {
        let snapshot = self.unit.take()?;
        if let Some(legacy) = &mut self.legacy {
            *legacy = snapshot.semantics().bequeath();
        }
        Some(snapshot)
    }
}

#[cfg(test)]
mod tests {
    use cxxq_sema::QueryLog;

    use super::*;
    use crate::{Host, Options};

    #[test]
    fn a_later_unit_checks_only_the_bodies_whose_meaning_may_differ() {
        let mut host = Host::new(Options::new().flags(["-isystem", "sys"]).cache(false)).unwrap();
        host.set_text("sys/a.h", "template <class T> T twice(T t) { return t + t; }");
        host.set_text("sys/b.h", "template <class T> void visit(T t) { accept(t); }");
        host.set_text("own.h", "struct S {}; void accept(S, ...); inline void f() { twice(1); visit(S()); }");
        host.set_text("1.cpp", "#include <a.h>\n#include <b.h>\n#include \"own.h\"");
        host.set_text("2.cpp", "int x;\n#include <b.h>\n#include <a.h>\n#include \"own.h\"");
        host.set_text(
            "3.cpp",
            "#include <a.h>\n#include <b.h>\n#include \"own.h\"\ntemplate <class T> void accept(T);",
        );
        let jobs = host.batch(["1.cpp", "2.cpp", "3.cpp"]).jobs;
        let mut worker = Worker::new(&host.shared, Coverage::User, true);
        let bodies = |(_, job): &crate::project::Planned| {
            let log = QueryLog::default();
            let check = |worker: &mut Worker| {
                let snapshot = worker.open(job.clone()?)?;
                snapshot.log_queries(log.clone());
                snapshot.diagnostics()
            };
            let errors = worker.run(check).unwrap().len();
            (log.lock().unwrap().iter().filter(|query| query.starts_with("check_body")).count(), errors)
        };
        let [first, second, third] = jobs.iter().map(bodies).collect::<Vec<_>>()[..] else { panic!("three units") };
        assert!(first.0 >= 3);
        assert_eq!((second, third), ((0, 0), (1, 0)));
    }
}
