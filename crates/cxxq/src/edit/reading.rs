//! What one unit means, in a form that outlives its analysis and can be compared with another version's.

use std::sync::Arc;

use cxxq_outline::Position;
use cxxq_sema::check::Coverage;
use cxxq_sema::index::{self, CastUse};
use cxxq_sema::model::CastReading;
use cxxq_sema::types::{Spelling, Style};
use cxxq_syntax::TokenKind;
use cxxq_syntax::hir::CastKind;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use crate::analysis::Analysis;
use crate::project::Job;
use crate::symbol::Symbols;
use crate::token::is_made_string;
use crate::unit::Unit;
use crate::{
    Diagnostic, Error, Location, Occurrence, Remark, RemarkKind, Severity, Snapshot, Symbol, diagnostic, occurrence,
};

/// How many occurrences wait from a refactoring's first pass for its verification, at about 130 bytes each.
const KEPT_OCCURRENCES: usize = 1 << 21;

#[derive(Default)]
pub(crate) struct Reading {
    pub occurrences: Vec<Occurrence>,
    /// A function, and one that it overrides.
    pub overrides: Vec<(Symbol, Symbol)>,
    pub casts: Vec<Cast>,
    pub strings: Vec<Stringized>,
    /// The errors, and what is unsupported.
    pub problems: Vec<Diagnostic>,
    /// What kept the analysis from being complete.
    pub gaps: Vec<Diagnostic>,
}

/// One reading of a cast.
pub(crate) struct Cast {
    /// Where its first token is written.
    pub start: Location,
    pub invocation: Option<Location>,
    pub kind: CastKind,
    pub reading: CastReading,
    pub to: String,
    /// Where the last token of its operand is written, closing parentheses apart.
    pub end: Location,
}

/// A string literal that a macro made.
pub(crate) struct Stringized {
    pub invocation: Location,
    pub text: cxxq_base::Symbol,
}

impl Reading {
    pub fn of(snapshot: &Snapshot) -> Result<Self, Error> {
        Ok(Self::with(snapshot, |_, _, _| ())?.0)
    }

    /// `also` sees the analysis before it is dropped, unless a header is missing.
    pub fn with<T: Send + Default>(
        snapshot: &Snapshot,
        also: impl FnOnce(&Analysis, &[CastUse], &Self) -> T + Send,
    ) -> Result<(Self, T), Error> {
        let without_warnings = |mut all: Vec<Diagnostic>| {
            all.retain(Diagnostic::is_problem);
            all
        };
        if !snapshot.unit().preprocessed.is_complete {
            let problems = without_warnings(snapshot.preprocessing_diagnostics());
            return Ok((Self { gaps: problems.clone(), problems, ..Self::default() }, T::default()));
        }
        snapshot.ask(|analysis| {
            let mut db = analysis.new_db();
            let survey = index::survey(&mut db);
            let analysis = Analysis { db: &db, ..*analysis };
            let mut symbols = Symbols::new(&analysis);
            let problems = without_warnings(diagnostic::of_checked(&analysis, Coverage::User, &survey.failures));
            let reading = Self {
                occurrences: occurrence::placed_in_unit(&analysis, &survey.uses),
                overrides: survey.overrides.iter().map(|&(own, base)| (symbols.of(own), symbols.of(base))).collect(),
                casts: survey.casts.iter().filter_map(|cast| Cast::of(&mut symbols, cast)).collect(),
                strings: Stringized::all(analysis.unit),
                gaps: problems.iter().filter(|it| it.severity() == Severity::Unsupported).cloned().collect(),
                problems,
            };
            let more = also(&analysis, &survey.casts, &reading);
            (reading, more)
        })
    }
}

impl Cast {
    fn of(symbols: &mut Symbols<'_>, cast: &CastUse) -> Option<Self> {
        let (reading, (first, mut last)) = (cast.reading?, symbols.analysis.map.extent(cast.site)?);
        let tokens = &symbols.analysis.unit.preprocessed.chunks[last.chunk].tokens;
        last.token = tokens[..=last.token].iter().rposition(|it| it.kind != TokenKind::RParen)?;
        let (start, end) = (symbols.spelled(first, first), symbols.spelled(last, last).location);
        let to = cast.to.spelling(Style::Readable);
        Some(Self { start: start.location, invocation: start.invocation, kind: cast.kind, reading, to, end })
    }
}

impl Stringized {
    /// Those of the user's code, in order.
    pub fn all(unit: &Unit) -> Vec<Self> {
        let mut all = Vec::new();
        for (index, chunk) in unit.preprocessed.chunks.iter().enumerate().filter(|(_, it)| !it.is_system) {
            for token in (0..chunk.tokens.len()).filter(|&token| is_made_string(chunk, token)) {
                let at = Position { chunk: index, token };
                all.push(Self { invocation: unit.location_of(at, at), text: chunk.tokens[token].text });
            }
        }
        all
    }

    pub fn changes<'a>(before: &'a [Self], after: &'a [Self]) -> impl Iterator<Item = Remark> {
        before.iter().zip(after).filter(|(old, new)| old.text != new.text).map(|(old, new)| {
            let message = format!("the string {} that a macro makes becomes {}", old.text.as_str(), new.text.as_str());
            Remark::new(RemarkKind::Stringized, &old.invocation, message)
        })
    }
}

/// The readings of a workspace's units, kept while they fit.
#[derive(Default)]
pub(crate) struct Readings(Mutex<FxHashMap<Job, Arc<Reading>>>);

impl Readings {
    pub fn of(&self, snapshot: &Snapshot) -> Result<Arc<Reading>, Error> {
        let kept = self.0.lock().get(&snapshot.unit().job).cloned();
        kept.map_or_else(|| Ok(self.keep(snapshot, Reading::of(snapshot)?)), Ok)
    }

    pub fn keep(&self, snapshot: &Snapshot, reading: Reading) -> Arc<Reading> {
        let (mut kept, reading) = (self.0.lock(), Arc::new(reading));
        if kept.values().chain([&reading]).map(|it| it.occurrences.len()).sum::<usize>() <= KEPT_OCCURRENCES {
            kept.insert(snapshot.unit().job.clone(), reading.clone());
        }
        reading
    }
}
