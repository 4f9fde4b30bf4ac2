//! Rewrites C-style casts as the named casts that they mean. \[expr.cast\]
//!
//! Each unit proposes a rewrite for each expansion and instantiation of a cast. Those that agree are made, and any that
//! verification objects to is taken back.

mod check;
mod named;
mod proposal;
mod shape;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use cxxq_outline::Site;
use cxxq_project::paths;
use cxxq_sema::model::ExprKind;

use self::named::Named;
use self::proposal::{Proposal, agreed, proposals};
use self::shape::Shape;
use super::{Refactoring, Written, existing_error, files_of, written};
use crate::analysis::{Analysis, outermost};
use crate::edit::{Reading, Readings};
use crate::{Edits, Error, Location, Remark, RemarkKind, Snapshot, SourceFile, Workspace, normalized_path};

/// Why a cast is left alone.
type Obstacle = (RemarkKind, &'static str);

/// A cast on which all proposals agree.
struct Rewrite {
    named: Named,
    shape: Shape,
    invocations: Vec<Location>,
}

#[derive(Default)]
struct Found {
    proposals: Vec<Proposal>,
    remarks: Vec<Remark>,
    /// The real paths of the unit's files, if it is not fully analysed.
    doubtful: Vec<PathBuf>,
}

impl Workspace {
    /// Rewrites each C-style cast that is written in these files or beneath these folders, or with none anywhere
    /// outside system headers, as the named casts that it means.
    ///
    /// Each cast that is left alone has a [remark](Refactoring::remarks) with the reason. The edits are verified: every
    /// cast keeps its reading and its type, and every name and call its meaning. If verification objects to something
    /// that no cast can be blamed for, the whole is [refused](Refactoring::refusals).
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("a.cpp", "int *f(const void *p) { return (int *)p; }");
    /// let batch = host.batch(["a.cpp"]);
    /// let rewritten = host.workspace_of(&batch).rewrite_casts(["a.cpp"])?;
    /// let (_, text) = rewritten.edits().texts().next().unwrap();
    /// assert!(text.contains("return const_cast<int *>(static_cast<const int *>(p));"));
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn rewrite_casts(&self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Refactoring, Error> {
        let roots: Vec<_> = paths.into_iter().map(|it| paths::real(&normalized_path(it))).collect();
        let readings = Readings::default();
        let answers = self.map(|snapshot| of_unit(snapshot, &roots, &readings))?;
        let mut all = Found::default();
        for (path, answer) in self.units().zip(answers) {
            let gap = |error| Found { remarks: vec![Remark::of_error(path, &error)], ..Found::default() };
            let Found { proposals, remarks, doubtful } = answer.unwrap_or_else(gap);
            all.proposals.extend(proposals);
            all.remarks.extend(remarks);
            all.doubtful.extend(doubtful);
        }
        let rewrites = agreed(all.proposals, &all.doubtful, &mut all.remarks);
        check::settle(self, rewrites, &readings, all.remarks)
    }
}

impl Snapshot {
    /// Rewrites the innermost C-style cast that holds an offset of the file, as [`Workspace::rewrite_casts`] would. It
    /// asks only this unit and verifies nothing, so it gives no edits for a cast that is in a macro or depends on a
    /// template parameter.
    pub fn rewrite_cast_at(&self, offset: usize) -> Result<Refactoring, Error> {
        let Some(site) = self.ask(|analysis| cast_at(analysis, offset))? else { return Ok(Refactoring::default()) };
        let (_, proposals) = Reading::with(self, |analysis, casts, reading| {
            proposals(analysis, casts, reading, |cast, _| cast.site == site)
        })?;
        let mut remarks = Vec::new();
        let rewrites = agreed(proposals, &[], &mut remarks);
        Ok(Refactoring::done(edits_of(&rewrites)?, remarks))
    }
}

fn cast_at(analysis: &Analysis, offset: usize) -> Option<Site> {
    let items: Vec<_> =
        analysis.map.items_at(analysis.unit.focus_id, offset as u32).into_iter().map(outermost).collect();
    let all = cxxq_sema::check::expressions(analysis.db, &|item| items.contains(&outermost(item)));
    let casts = all.iter().filter(|(.., expr)| matches!(expr.kind, ExprKind::Cast(..)));
    let around = casts.map(|&(item, part, ref expr)| Site { item, part, span: expr.span }).filter(|&site| {
        analysis.map.origin(site).is_some_and(|(_, origin)| !origin.is_from_macro())
            && analysis.location(site).is_some_and(|it| it.text().starts_with('(') && it.range().contains(&offset))
    });
    around.min_by_key(|site| site.span.range().len())
}

fn of_unit(snapshot: &Snapshot, roots: &[PathBuf], readings: &Readings) -> Result<Found, Error> {
    let own = files_of(snapshot.unit()).filter(|it| !it.is_system);
    let mut wanted: Vec<_> = own.map(|it| (paths::real(it.source.path()), it.source)).collect();
    wanted.retain(|(real, _)| roots.is_empty() || roots.iter().any(|root| real.starts_with(root)));
    if wanted.is_empty() {
        return Ok(Found::default());
    }
    let (reading, proposals) = Reading::with(snapshot, |analysis, casts, reading| {
        proposals(analysis, casts, reading, |_, file| wanted.iter().any(|(_, it)| it.path() == file.path()))
    })?;
    let gap = reading.gaps.first().map(Remark::of_gap);
    let doubtful = wanted.into_iter().filter(|_| gap.is_some()).map(|(real, _)| real).collect();
    let remarks = gap.or_else(|| existing_error(&reading)).into_iter().collect();
    readings.keep(snapshot, reading);
    Ok(Found { proposals, remarks, doubtful })
}

fn left_alone(kind: RemarkKind, at: &Location, reason: &str) -> Remark {
    Remark::new(kind, at, format!("this cast is left alone: {reason}"))
}

fn without_spaces(text: &str) -> String {
    text.split_whitespace().collect()
}

fn edits_of(rewrites: &[Rewrite]) -> Result<Edits, Error> {
    // Nested casts can end at one offset.
    let (mut edits, mut ends) = (Edits::new(), BTreeMap::<Written, (&SourceFile, usize)>::new());
    for Rewrite { named, shape, .. } in rewrites {
        let parentheses = shape.open_as(named, &mut edits)?;
        let key = (written(&shape.whole).0, shape.whole.range().end);
        ends.entry(key).or_insert((shape.whole.file(), 0)).1 += parentheses;
    }
    ends.into_iter().try_for_each(|((_, at), (file, count))| edits.replace_range(file, at..at, &")".repeat(count)))?;
    Ok(edits)
}
