//! What each expansion and instantiation of a cast needs, and whether all those of one piece of text agree.

use std::collections::BTreeMap;
use std::path::PathBuf;

use cxxq_sema::index::CastUse;
use cxxq_syntax::hir::CastKind;
use rustc_hash::FxHashSet;

use super::named::Named;
use super::shape::Shape;
use super::{Obstacle, Rewrite, left_alone};
use crate::analysis::Analysis;
use crate::edit::Reading;
use crate::refactor::{Written, written};
use crate::symbol::Symbols;
use crate::{Location, Remark, RemarkKind, SourceFile};

/// What one expansion of a cast needs in one instantiation.
pub(super) struct Proposal {
    /// Its opening parenthesis.
    at: Location,
    invocation: Option<Location>,
    /// `None` while it depends on a template parameter.
    outcome: Option<Result<(Named, Shape), Obstacle>>,
}

/// For the C-style casts outside system headers that `is_wanted` accepts, given the file in which each is written.
pub(super) fn proposals(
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

/// Adds a remark for each cast that is left alone, as are all those in the `doubtful` files.
pub(super) fn agreed(proposals: Vec<Proposal>, doubtful: &[PathBuf], remarks: &mut Vec<Remark>) -> Vec<Rewrite> {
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
