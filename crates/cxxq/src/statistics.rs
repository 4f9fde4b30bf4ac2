//! Where the check of a unit spent its time.

use std::time::Duration;

use cxxq_outline::{ItemId, Part, Site};
use cxxq_syntax::TokenIndex;

use crate::Location;
use crate::analysis::Analysis;

const SLOWEST: usize = 10;

/// Where the check of one unit spent its time. The times are those of the clock on the wall.
#[derive(Clone, Debug)]
pub struct Statistics {
    preprocessing: Duration,
    outlining: Duration,
    checking: Duration,
    files: usize,
    tokens: usize,
    slowest: Vec<(Location, Duration)>,
}

impl Statistics {
    /// `total` covers all three phases.
    pub(crate) fn of(analysis: &Analysis, outlining: Duration, total: Duration) -> Self {
        let mut costs = analysis.db.costly_items();
        costs.sort_by_key(|&(_, time)| std::cmp::Reverse(time));
        let name = |item: ItemId| {
            let entry = analysis.outline.user.item(item).or(analysis.outline.library.item(item))?.entries.first();
            analysis.location(Site { item, part: Part::Head, span: entry.map_or(TokenIndex(0), |it| it.at).into() })
        };
        let (preprocessed, preprocessing) = (&analysis.unit.preprocessed, analysis.unit.preprocessing_time);
        Self {
            preprocessing,
            outlining,
            checking: total.saturating_sub(preprocessing + outlining),
            files: preprocessed.files.len(),
            tokens: preprocessed.chunks.iter().map(|chunk| chunk.tokens.len()).sum(),
            slowest: costs.into_iter().filter_map(|(item, time)| Some((name(item)?, time))).take(SLOWEST).collect(),
        }
    }

    /// The time to read files and expand macros. Headers that an earlier unit read alike cost little.
    pub fn preprocessing(&self) -> Duration {
        self.preprocessing
    }

    /// The time to list the unit's declarations.
    pub fn outlining(&self) -> Duration {
        self.outlining
    }

    /// The rest: parsing, checking, instantiating, evaluating, and consulting the cache.
    pub fn checking(&self) -> Duration {
        self.checking
    }

    /// How many files the unit read.
    pub fn files(&self) -> usize {
        self.files
    }

    /// How many tokens it has after preprocessing.
    pub fn tokens(&self) -> usize {
        self.tokens
    }

    /// The names of a few namespace-scope declarations that took longest, the slowest first. The time of each includes
    /// its members and whatever it was the first to instantiate. One that took under a millisecond is left out.
    pub fn slowest_declarations(&self) -> impl Iterator<Item = (&Location, Duration)> {
        self.slowest.iter().map(|(location, time)| (location, *time))
    }
}
