//! Answers about one file at one time.

use std::fmt;
use std::sync::Arc;

use cxxq_sema::check::Coverage;

use crate::analysis::{Analysis, Revision, Semantics};
use crate::cursor::Scratch;
use crate::unit::{Shared, Unit};
use crate::{
    Diagnostic, Error, Expression, Location, SourceFile, SyntaxTree, Token, diagnostic, expression, syntax, token,
};

/// One file, with all that it includes, as it was when [`Host::snapshot`](crate::Host::snapshot) was called.
///
/// It is cheap to clone, can be sent to other threads, and never blocks the host. Answers are worked out when first
/// asked for. Once the host has given out a snapshot of the same file after a change, the questions that need the
/// file's analysis fail here with [`ErrorKind::Outdated`](crate::ErrorKind::Outdated), and one that is running may be
/// cancelled with that error. The others, such as [`tokens`](Self::tokens) and [`explain`](Self::explain), still answer
/// for the old text.
#[derive(Clone)]
pub struct Snapshot {
    unit: Arc<Unit>,
    coverage: Coverage,
    semantics: Arc<Semantics>,
    revision: Revision,
    scratch: Arc<Scratch>,
}

impl Snapshot {
    pub(crate) fn new(unit: Unit, coverage: Coverage, shared: &Shared) -> Self {
        let semantics = Arc::new(Semantics::new(shared));
        let scratch = Arc::new(Scratch::new(shared));
        Self { unit: Arc::new(unit), coverage, revision: semantics.advance(), semantics, scratch }
    }

    /// A snapshot of the same file after a change, which takes over this one's analysis.
    pub(crate) fn successor(&self, unit: Unit) -> Self {
        Self { unit: Arc::new(unit), revision: self.semantics.advance(), ..self.clone() }
    }

    /// A [`successor`](Self::successor) with the unit of `other`.
    pub(crate) fn successor_like(&self, other: &Self) -> Self {
        Self { unit: other.unit.clone(), revision: self.semantics.advance(), ..self.clone() }
    }

    pub(crate) fn unit(&self) -> &Unit {
        &self.unit
    }

    pub(crate) fn outlines(&self) -> &cxxq_outline::Cache {
        &self.semantics.outlines
    }

    pub(crate) fn scratch(&self) -> &Scratch {
        &self.scratch
    }

    /// The same unit, with nothing worked out.
    pub(crate) fn afresh(&self, shared: &Shared) -> Self {
        let semantics = Arc::new(Semantics::new(shared));
        Self { revision: semantics.advance(), semantics, ..self.clone() }
    }

    pub(crate) fn semantics(&self) -> &Semantics {
        &self.semantics
    }

    pub(crate) fn ask<T: Send>(&self, question: impl FnOnce(&Analysis) -> T + Send) -> Result<T, Error> {
        self.semantics.ask(&self.unit, self.revision, question)
    }

    /// For a check that took `total`. `None` if it did not get as far as an outline.
    pub(crate) fn statistics(&self, total: std::time::Duration) -> Option<crate::Statistics> {
        let outlining = self.semantics.outlining_time()?;
        self.ask(|analysis| crate::Statistics::of(analysis, outlining, total)).ok()
    }

    #[cfg(test)]
    pub(crate) fn log_queries(&self, log: cxxq_sema::QueryLog) {
        *self.semantics.log.lock() = Some(log);
    }

    /// The file.
    pub fn file(&self) -> &SourceFile {
        &self.unit.focus
    }

    /// Whether the host has given out a snapshot of the same file after a change. So if this is still `false` once you
    /// have asked for a new one, the answers that you have still hold.
    pub fn is_outdated(&self) -> bool {
        self.semantics.is_outdated(self.revision)
    }

    /// The place of the `#include` in this file by which the unit first reaches `header`, directly or through others.
    /// `None` if it first reaches it some other way, or never.
    pub fn inclusion(&self, header: &SourceFile) -> Option<Location> {
        self.unit.inclusion(header)
    }

    /// What a compiler would report, with templates instantiated and constants evaluated. For a header that is
    /// analysed as part of a unit, only the diagnostics that lie in it or lead through it.
    ///
    /// A missing header ends the analysis, since most errors after it would be its consequences.
    pub fn diagnostics(&self) -> Result<Vec<Diagnostic>, Error> {
        if self.unit.preprocessed.is_complete {
            self.ask(|analysis| diagnostic::of_unit(analysis, self.coverage))
        } else {
            Ok(self.preprocessing_diagnostics())
        }
    }

    /// The part of the [`diagnostics`](Self::diagnostics) that needs no function's body to be instantiated. In code
    /// that uses many templates it comes much sooner, and the work counts towards the whole.
    pub fn quick_diagnostics(&self) -> Result<Vec<Diagnostic>, Error> {
        if self.unit.preprocessed.is_complete { self.ask(diagnostic::of_written) } else { self.diagnostics() }
    }

    /// The diagnostics of the directives and macros of the whole unit. They need no further analysis.
    pub fn preprocessing_diagnostics(&self) -> Vec<Diagnostic> {
        diagnostic::of_preprocessing(&self.unit)
    }

    /// Every expression whose first and last tokens are written in the file, outside macro invocations, in the order
    /// of their starts and the outer one first. An expression with an error, with a type that depends on a template
    /// parameter or with no type, as a braced list, is left out. Its operands are listed as far as they were checked.
    pub fn expressions(&self) -> Result<Vec<Expression>, Error> {
        self.ask_of_file(expression::of_file)
    }

    /// Those of [`expressions`](Self::expressions) that touch some offsets of the file, and also those that are written
    /// within one argument of a macro. Only the declarations there are analysed.
    pub fn expressions_in(&self, range: std::ops::Range<usize>) -> Result<Vec<Expression>, Error> {
        self.ask_of_file(|analysis| expression::touching(analysis, range))
    }

    /// The innermost of [`expressions_in`](Self::expressions_in) that holds an offset.
    pub fn expression_at(&self, offset: usize) -> Result<Option<Expression>, Error> {
        Ok(self.expressions_in(offset..offset)?.into_iter().rfind(|it| it.location().range().contains(&offset)))
    }

    /// The tokens of the whole unit after preprocessing.
    pub fn tokens(&self) -> impl Iterator<Item = Token> + '_ {
        token::tokens(&self.unit)
    }

    /// The file's syntax tree, which holds every character of it.
    pub fn syntax_tree(&self) -> Result<SyntaxTree, Error> {
        self.ask(syntax::of_file)
    }
}

impl fmt::Debug for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Snapshot").field("file", self.file()).finish_non_exhaustive()
    }
}
