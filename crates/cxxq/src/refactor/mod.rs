//! The refactorings. Each works out its edits from the units' readings, and verifies them before it gives them out.

mod casts;
mod rename;

use std::path::PathBuf;

use cxxq_preprocess::FileId;
use rustc_hash::FxHashSet;

use crate::edit::Reading;
use crate::unit::Unit;
use crate::{Edits, Location, Remark, RemarkKind, Severity, SourceFile};

/// What a refactoring comes to. Nothing has been written.
#[derive(Clone, Debug, Default)]
pub struct Refactoring {
    edits: Edits,
    refusals: Vec<Remark>,
    remarks: Vec<Remark>,
}

impl Refactoring {
    fn done(edits: Edits, mut remarks: Vec<Remark>) -> Self {
        Remark::sort(&mut remarks);
        Self { edits, refusals: Vec::new(), remarks }
    }

    fn refused(mut refusals: Vec<Remark>) -> Self {
        Remark::sort(&mut refusals);
        Self { refusals, ..Self::default() }
    }

    /// There are none if it was refused.
    pub fn edits(&self) -> &Edits {
        &self.edits
    }

    /// Why it cannot be done, the most direct reasons first. Empty if it can.
    pub fn refusals(&self) -> &[Remark] {
        &self.refusals
    }

    /// What the edits leave alone, or do that you might not expect.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }
}

/// A real path and an offset: equal for one place by whatever path a unit reaches it.
type Written = (PathBuf, usize);

fn written(location: &Location) -> Written {
    (cxxq_project::paths::real(location.file().path()), location.range().start)
}

/// Whether `inner` starts within `outer`.
fn holds(outer: &Location, inner: &Location) -> bool {
    outer.file().path() == inner.file().path() && outer.range().contains(&inner.range().start)
}

struct UnitFile {
    id: FileId,
    source: SourceFile,
    is_system: bool,
}

/// Each file that the unit includes or is, once.
fn files_of(unit: &Unit) -> impl Iterator<Item = UnitFile> {
    let included = unit.preprocessed.includes.iter().map(|it| (it.file, it.is_system));
    let mut seen = FxHashSet::default();
    let all = [(unit.preprocessed.main, false)].into_iter().chain(included).filter(move |&(id, _)| seen.insert(id));
    all.map(|(id, is_system)| UnitFile { id, source: unit.source(id), is_system })
}

/// Code with an error has names and casts that nothing resolves.
fn existing_error(reading: &Reading) -> Option<Remark> {
    let error = reading.problems.iter().find(|it| it.severity() == Severity::Error)?;
    let message = format!("the code has an error already, which may hide more to change: {}", error.message());
    Some(Remark::new(RemarkKind::ExistingError, error.user_location(), message))
}
