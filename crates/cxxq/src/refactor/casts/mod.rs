//! Rewrites C-style casts as the named casts that they mean. \[expr.cast\]
//!
//! Each unit proposes a rewrite for each expansion and instantiation of a cast. Those that agree are made, and any that
//! verification objects to is taken back.

mod check;
mod named;
mod shape;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use cxxq_outline::Site;
use cxxq_project::paths;
use cxxq_sema::index::CastUse;
use cxxq_sema::model::ExprKind;
use cxxq_syntax::hir::CastKind;
use rustc_hash::FxHashSet;

use self::named::Named;
use self::shape::Shape;
use super::{Refactoring, Written, existing_error, files_of, written};
use crate::analysis::{Analysis, outermost};
use crate::edit::{Reading, Readings};
use crate::symbol::Symbols;
use crate::{Edits, Error, Location, Remark, RemarkKind, Snapshot, SourceFile, Workspace, normalized_path};

/// What one expansion of a cast needs in one instantiation.
struct Proposal {
    /// Its opening parenthesis.
    at: Location,
    invocation: Option<Location>,
    /// `None` while it depends on a template parameter.
    outcome: Option<Result<(Named, Shape), Obstacle>>,
}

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
    /// Rewrites each C-style cast that is written in these files or beneath these folders, or with none anywhere outside
    /// system headers, as the named casts that it means.
    ///
    /// Each cast that is left alone has a [remark](Refactoring::remarks) with the reason. The edits are verified: every
    /// cast keeps its reading and its type, and every name and call its meaning.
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
        let (_, proposals) = Reading::of(self, |analysis, casts, reading| {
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
    let own = files_of(snapshot.unit()).filter(|(.., is_system)| !is_system);
    let mut wanted: Vec<_> = own.map(|(_, file, _)| (paths::real(file.path()), file)).collect();
    wanted.retain(|(real, _)| roots.is_empty() || roots.iter().any(|root| real.starts_with(root)));
    if wanted.is_empty() {
        return Ok(Found::default());
    }
    let (reading, proposals) = Reading::of(snapshot, |analysis, casts, reading| {
        proposals(analysis, casts, reading, |_, file| wanted.iter().any(|(_, it)| it.path() == file.path()))
    })?;
    let gap = reading.gaps.first().map(Remark::of_gap);
    let doubtful = wanted.into_iter().filter(|_| gap.is_some()).map(|(real, _)| real).collect();
    let remarks = gap.or_else(|| existing_error(&reading)).into_iter().collect();
    readings.keep(snapshot, reading);
    Ok(Found { proposals, remarks, doubtful })
}

fn proposals(
    analysis: &Analysis,
    casts: &[CastUse],
    reading: &Reading,
    is_wanted: impl Fn(&CastUse, &SourceFile) -> bool,
) -> Vec<Proposal> {
    let (mut symbols, mut all) = (Symbols::new(analysis), Vec::new());
    let dependent: FxHashSet<_> = casts.iter().filter(|it| it.reading.is_none()).map(|it| it.site).collect();
    for cast in casts.iter().filter(|it| it.kind == CastKind::Notation) {
        let Some((first, _)) = analysis.map.extent(cast.site) else { continue };
        let start = symbols.spelled(first, first);
        if start.location.is_in_library() || !is_wanted(cast, start.location.file()) {
            continue;
        }
        let outcome = (cast.reading.is_some() || cast.to.is_void()).then(|| {
            let shape = Shape::of(&mut symbols, cast, &reading.strings)?;
            let is_generic = dependent.contains(&cast.site) || start.invocation.is_some();
            Ok((Named::of(cast, &shape, is_generic)?, shape))
        });
        all.push(Proposal { at: start.location, invocation: start.invocation, outcome });
    }
    all
}

fn agreed(proposals: Vec<Proposal>, doubtful: &[PathBuf], remarks: &mut Vec<Remark>) -> Vec<Rewrite> {
    let mut places = BTreeMap::<Written, Vec<Proposal>>::new();
    proposals.into_iter().for_each(|it| places.entry(written(&it.at)).or_default().push(it));
    let mut rewrites = Vec::new();
    for ((path, _), mut all) in places {
        all.sort_by_cached_key(|it| it.invocation.as_ref().map(|it| (it.file().path().to_owned(), it.range().start)));
        let outcome = if doubtful.contains(&path) {
            Err(((RemarkKind::NotAnalysed, "a unit that has it is not fully analysed"), &all[0]))
        } else if is_also_for_c(all[0].at.file()) {
            Err(((RemarkKind::Unchangeable, "its header is written for C too"), &all[0]))
        } else {
            agreement(&all)
        };
        match outcome {
            Ok(rewrite) => rewrites.push(rewrite),
            Err(((kind, reason), it)) => remarks.push(left_alone(kind, &it.at, reason).see(it.invocation.as_ref())),
        }
    }
    rewrites
}

/// `all` are the proposals for one piece of text, by invocation.
fn agreement(all: &[Proposal]) -> Result<Rewrite, (Obstacle, &Proposal)> {
    const UNJUDGED: Obstacle = (RemarkKind::Unjudged, "it is in a template that is never instantiated");
    let mut expansions = all.chunk_by(|a, b| a.invocation == b.invocation);
    if let Some(unknown) = expansions.find(|same| same.iter().all(|it| it.outcome.is_none())) {
        return Err((UNJUDGED, &unknown[0]));
    }
    let obstacles = all.iter().filter_map(|it| Some((*it.outcome.as_ref()?.as_ref().err()?, it)));
    if let Some(obstacle) = obstacles.min_by_key(|(obstacle, _)| *obstacle) {
        return Err(obstacle);
    }
    let mut known = all.iter().filter_map(|it| Some((it.outcome.as_ref()?.as_ref().ok()?, it)));
    let ((named, mut shape), first) = known.next().map(|(it, first)| (it.clone(), first)).ok_or((UNJUDGED, &all[0]))?;
    for ((other, other_shape), proposal) in known {
        if *other != named || !shape.absorb(other_shape) {
            let reason = match proposal.invocation == first.invocation {
                true => "it differs between instantiations or units",
                false => "it differs between the expansions of its macro",
            };
            return Err(((RemarkKind::Disagreement, reason), proposal));
        }
    }
    let mut invocations: Vec<_> = all.iter().filter_map(|it| it.invocation.clone()).collect();
    invocations.dedup();
    Ok(Rewrite { named, shape, invocations })
}

/// Whether it guards an `extern "C"` by `__cplusplus`, and has no template or namespace.
fn is_also_for_c(file: &SourceFile) -> bool {
    let has = |text| file.text().contains(text);
    let opens_with = |word| file.text().lines().any(|line| line.trim_start().starts_with(word));
    has("__cplusplus") && has("extern \"C\"") && !opens_with("template") && !opens_with("namespace")
}

fn left_alone(kind: RemarkKind, at: &Location, reason: &str) -> Remark {
    Remark::new(kind, at, format!("this cast is left alone: {reason}"))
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
