//! What can be explained, and the unit that is analysed for it.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::select::Wanted;
use super::{Edition, Explanation, collect};
use crate::project::Job;
use crate::unit::Unit;
use crate::{Error, ErrorKind, Host, Snapshot, SourceFile, normalized_path, stack};

/// An expression that is given as text is the start of the main file, so that its lines and columns are its own. What
/// must stand before it is in a forced include.
const EXPRESSION_FILE: &str = "<expression>";
const OPENING_FILE: &str = "<expression>.cpp";
const OPENING: &str = "template <class> struct __cxxq_type; void __cxxq_eval() { (void)(\n";
const CLOSING: &str = "\n); }\n";

/// The expression that [`Host::explain`] is asked about.
#[derive(Clone, Debug)]
#[must_use]
pub struct Question {
    subject: Subject,
    edition: Option<Edition>,
}

#[derive(Clone, Debug)]
enum Subject {
    Place { file: PathBuf, line: u32, column: u32 },
    Text { text: String, file: Option<PathBuf> },
}

impl Question {
    /// The outermost expression that starts with the token at a place, or else the innermost one around it. Lines and
    /// columns count as in a [`Position`](crate::Position).
    pub fn at(file: impl AsRef<Path>, line: u32, column: u32) -> Self {
        Self { subject: Subject::Place { file: normalized_path(file), line, column }, edition: None }
    }

    /// This expression, as if in a function of its own, with the flags of a new file in the current folder.
    pub fn expression(text: impl Into<String>) -> Self {
        Self { subject: Subject::Text { text: text.into(), file: None }, edition: None }
    }

    /// This expression, as if in a function at the end of the unit of `file`.
    pub fn expression_in(text: impl Into<String>, file: impl AsRef<Path>) -> Self {
        Self { subject: Subject::Text { text: text.into(), file: Some(normalized_path(file)) }, edition: None }
    }

    /// Under this edition, whatever the flags say. GNU's dialect stays on or off.
    pub fn edition(self, edition: Edition) -> Self {
        Self { edition: Some(edition), ..self }
    }
}

impl Host {
    /// Explains one expression, which may have an error. Each call analyses the unit afresh, and disturbs no snapshot.
    ///
    /// ```
    /// use cxxq::{Host, Options, Question};
    ///
    /// let mut host = Host::new(Options::new().flags(["-std=c++20"]).cache(false))?;
    /// let sum = host.explain(&Question::expression("-1 + 0u"))?;
    /// assert_eq!(sum.ty().unwrap().canonical(), "unsigned int");
    /// assert_eq!(sum.value(), Some("4294967295"));
    /// assert_eq!(sum.steps()[0].rule(), "expr.arith.conv");
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn explain(&mut self, question: &Question) -> Result<Explanation, Error> {
        let (unit, wanted) = match &question.subject {
            Subject::Place { file, line, column } => {
                let unit = Unit::preprocess(self.job_in(file, question.edition)?, &self.shared)?;
                let offset = offset_of(&unit.focus, *line, *column)?;
                (unit, Wanted::At(offset, None))
            }
            Subject::Text { text, file } => {
                (self.unit_with_expression(text, file.as_deref(), question.edition)?, Wanted::Before(text.len()))
            }
        };
        let outlines = &self.shared.outlines;
        stack::run(|| collect::explanation(&unit, outlines, wanted))
    }

    /// A unit whose main file starts with `text`, which stands in a function after all of `file`.
    pub(crate) fn unit_with_expression(
        &mut self,
        text: &str,
        file: Option<&Path>,
        edition: Option<Edition>,
    ) -> Result<Unit, Error> {
        if text.trim().is_empty() {
            return Err(Error::new(ErrorKind::NoExpression, "the expression is empty"));
        }
        let (main, opening) = (normalized_path(EXPRESSION_FILE), normalized_path(OPENING_FILE));
        self.set_text(&main, format!("{text}{CLOSING}"));
        self.set_text(&opening, OPENING);
        let unit = self.job_in(file.unwrap_or(&opening), edition).and_then(|job| {
            let mut settings = Arc::unwrap_or_clone(job.settings);
            settings.forced_includes.extend(file.is_some().then_some(job.main));
            settings.forced_includes.push(opening.clone());
            Unit::preprocess(Job { main: main.clone(), focus: None, settings: settings.into() }, &self.shared)
        });
        self.unset_text(main);
        self.unset_text(opening);
        unit
    }

    fn job_in(&mut self, file: &Path, edition: Option<Edition>) -> Result<Job, Error> {
        let job = self.project.jobs(file, &self.shared)?.swap_remove(0);
        let Some(edition) = edition else { return Ok(job) };
        self.project.last_flag = Some(edition.flag(job.settings.dialect.gnu));
        let jobs = self.project.jobs(file, &self.shared);
        self.project.last_flag = None;
        Ok(jobs?.swap_remove(0))
    }
}

impl Snapshot {
    /// Explains the expression that has exactly these offsets in the file, such as an
    /// [`Expression`](crate::Expression)'s; or else the one that [`Question::at`] would take at their start.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("a.cpp", "int f(int), f(double), f(char *); int n = f('a');");
    /// let snapshot = host.snapshot("a.cpp")?;
    /// let explanation = snapshot.explain(snapshot.expressions()?[0].location().range())?;
    /// let verdicts: Vec<_> = explanation.candidates().iter().map(|it| it.verdict()).collect();
    /// assert_eq!(verdicts, [cxxq::Verdict::Chosen, cxxq::Verdict::Viable, cxxq::Verdict::NotViable]);
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn explain(&self, range: Range<usize>) -> Result<Explanation, Error> {
        let (unit, outlines) = (self.unit(), self.outlines());
        stack::run(|| {
            collect::explanation(unit, outlines, Wanted::At(range.start.min(unit.focus.text().len()), Some(range.end)))
        })
    }
}

fn offset_of(file: &SourceFile, line: u32, column: u32) -> Result<usize, Error> {
    let absent = |what| Error::new(ErrorKind::NoExpression, format!("'{}' has no {what}", file.path().display()));
    let range = file.line(line).ok_or_else(|| absent(format!("line {line}")))?;
    let mut starts = file.text()[range.clone()].char_indices().map(|(start, _)| range.start + start);
    let offset = column.checked_sub(1).and_then(|before| starts.nth(before as usize));
    offset.ok_or_else(|| absent(format!("column {column} in line {line}")))
}
