//! Changes that would most likely put a mistake right.

use cxxq_outline::Site;
use cxxq_preprocess::Spelling;
use cxxq_sema::diagnostics::{Change, Failure, remedy};

use crate::analysis::Analysis;
use crate::{Edit, Location};

/// A change that would most likely put the mistake of a [`Diagnostic`](crate::Diagnostic) right. It is a suggestion:
/// the user may have meant something else.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub(super) title: String,
    pub(super) edits: Vec<Edit>,
}

impl Fix {
    /// What it does, such as `insert ';'`. The wording may change between versions.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// At least one. They lie in one file, in order, and do not overlap.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

/// `None` also if a token that it would change comes from the body of a macro.
pub(super) fn of_failure(analysis: &Analysis, failure: &Failure) -> Option<Fix> {
    let remedy = remedy(analysis.db, failure)?;
    let edit = |change: Change| {
        let (Change::Replace(site, text) | Change::InsertBefore(site, text) | Change::InsertAfter(site, text)) =
            &change;
        let token = written(analysis, *site, &change)?;
        let range = match change {
            Change::Replace(..) => token.range(),
            Change::InsertBefore(..) => token.range().start..token.range().start,
            Change::InsertAfter(..) => token.range().end..token.range().end,
        };
        Some(Edit::new(Location::new(token.file().clone(), range, false), text))
    };
    let edits: Vec<_> = remedy.changes.into_iter().map(edit).collect::<Option<_>>()?;
    let follow = |a: &Location, b: &Location| a.file() == b.file() && a.range().end <= b.range().start;
    edits.is_sorted_by(|a, b| follow(a.location(), b.location())).then_some(Fix { title: remedy.title, edits })
}

/// Where the token at `site` is written. Beside a macro's invocation nothing is inserted, as it may stand for more.
fn written(analysis: &Analysis, site: Site, change: &Change) -> Option<Location> {
    let (file, origin) = analysis.map.origin(site)?;
    match origin.spelling {
        Spelling::Direct => Some(analysis.unit.location(file, origin.range, false)),
        Spelling::Argument(range) if matches!(change, Change::Replace(..)) => {
            Some(analysis.unit.location(file, range, false))
        }
        _ => None,
    }
}
