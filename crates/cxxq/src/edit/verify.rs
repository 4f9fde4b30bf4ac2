//! Applies edits in memory, and reads each unit that they reach before and after.

use std::path::Path;

use cxxq_project::paths;
use cxxq_sema::check::Coverage;

use super::{Comparison, Edits, Reading, Readings, Remark, Rigour};
use crate::unit::Unit;
use crate::{Error, ErrorKind, Snapshot, Workspace};

impl Edits {
    /// Applies the edits to the workspace in memory, and gives the reasons against them. With none, in every unit that
    /// reads an edited file:
    ///
    /// - no error appears, and all of it is analysed;
    /// - each name outside the replaced text refers to the same declaration, in every instantiation;
    /// - so does each operator and each implicit call, unless its expression starts with new text;
    /// - each member function overrides the same functions.
    ///
    /// It fails with [`ErrorKind::Outdated`] if the edits are for other texts than the workspace's.
    pub fn verify(&self, workspace: &Workspace) -> Result<Vec<Remark>, Error> {
        let judge = |comparison: &Comparison| comparison.objections(Rigour::Untouched);
        let (found, mut all) = self.compare(workspace, &Readings::default(), judge)?;
        all.extend(found.into_iter().flatten());
        Remark::sort(&mut all);
        Ok(all)
    }

    /// What `judge` makes of each unit whose tokens change, and the units that could not be analysed.
    pub(crate) fn compare<T: Send>(
        &self,
        workspace: &Workspace,
        readings: &Readings,
        judge: impl Fn(&Comparison) -> T + Sync,
    ) -> Result<(Vec<T>, Vec<Remark>), Error> {
        self.with_changed_units(workspace, |before, after| {
            let (before, after) = (readings.of(before)?, Reading::of(after)?);
            Ok(judge(&Comparison::new(self, &before, &after)))
        })
    }

    /// Like [`compare`](Self::compare), with the units before and after as yet unanalysed.
    pub(crate) fn with_changed_units<T: Send>(
        &self,
        workspace: &Workspace,
        judge: impl Fn(&Snapshot, &Snapshot) -> Result<T, Error> + Sync,
    ) -> Result<(Vec<T>, Vec<Remark>), Error> {
        if self.is_empty() {
            return Ok(Default::default());
        }
        let edited = workspace.with_texts(self.texts().map(|(file, text)| (file.path(), text)));
        let answers = workspace.map(|before| {
            if !self.reach(before.unit())? {
                return Ok(None);
            }
            let after = Unit::preprocess(before.unit().job.clone(), &edited.shared)?;
            if are_alike(before.unit(), &after) {
                return Ok(None);
            }
            judge(before, &Snapshot::new(after, Coverage::User, &edited.shared)).map(Some)
        })?;
        let (mut found, mut gaps) = (Vec::new(), Vec::new());
        for (path, answer) in workspace.units().zip(answers) {
            match answer {
                Ok(answer) => found.extend(answer),
                Err(error) if error.kind() == ErrorKind::Outdated => return Err(error),
                Err(error) => gaps.push(Remark::of_error(path, &error)),
            }
        }
        Ok((found, gaps))
    }

    /// Whether the unit reads an edited file. It fails if that is another version than the edits are for.
    fn reach(&self, unit: &Unit) -> Result<bool, Error> {
        let mut is_reached = false;
        for read in &unit.preprocessed.files {
            // Finding a real path costs system calls, and most files are plainly others.
            let may_be = |it: &super::FileEdits| {
                it.file.text().len() == read.source.text.len() || it.file.path().file_name() == read.path.file_name()
            };
            let real = |path: &Path| paths::real(&paths::absolute(path));
            let edited = self.files.values().any(may_be).then(|| self.files.get(&real(&read.path))).flatten();
            if edited.is_some_and(|it| it.file.text() != &*read.source.text) {
                let message = format!("'{}' has changed since the edits were made", read.path.display());
                return Err(Error::new(ErrorKind::Outdated, message));
            }
            is_reached |= edited.is_some();
        }
        Ok(is_reached)
    }
}

/// Whether the checker could not tell them apart.
fn are_alike(a: &Unit, b: &Unit) -> bool {
    let (a, b) = (&a.preprocessed, &b.preprocessed);
    a.is_complete
        && a.diagnostics.iter().map(|it| &it.problem).eq(b.diagnostics.iter().map(|it| &it.problem))
        && a.chunks.iter().map(|it| (&it.tokens, &it.packing)).eq(b.chunks.iter().map(|it| (&it.tokens, &it.packing)))
}
