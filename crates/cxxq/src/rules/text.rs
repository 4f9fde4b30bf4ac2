//! Expressions and types that are given as text, and are in no file.

use std::path::Path;

use cxxq_sema::check::{self, Coverage};

use crate::analysis::Analysis;
use crate::{Diagnostic, Error, ErrorKind, Expression, Host, Severity, Snapshot, Type, diagnostic, normalized_path};

/// The rest of the unit is analysed only as far as the expression needs it.
fn of_own_items(analysis: &Analysis) -> Vec<Diagnostic> {
    let items = analysis.map.items_in(analysis.unit.focus_id);
    diagnostic::of_checked(analysis, Coverage::User, &check::check_items(analysis.db, &items, &Default::default()))
}

impl Host {
    /// The meaning of an expression, as if it stood in a function at the end of the unit of `file`. It fails with
    /// [`ErrorKind::Invalid`] if the expression has an error; [`explain`](Self::explain) says more about one. An empty
    /// text gives [`ErrorKind::NoExpression`].
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("a.cpp", "constexpr long square(int n) { return n * n; }\n#define SIDE 12");
    /// let area = host.evaluate("a.cpp", "square(SIDE)")?;
    /// assert_eq!((area.ty().canonical().as_str(), area.value()), ("long", Some("144")));
    /// assert_eq!(host.evaluate("a.cpp", "square()").unwrap_err().kind(), cxxq::ErrorKind::Invalid);
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn evaluate(&mut self, file: impl AsRef<Path>, expression: &str) -> Result<Expression, Error> {
        let unit = self.unit_with_expression(expression.trim(), Some(&normalized_path(file)), None)?;
        let snapshot = Snapshot::new(unit, Coverage::User, &self.shared);
        let is_complete = snapshot.unit().preprocessed.is_complete;
        let mut diagnostics =
            if is_complete { snapshot.ask(of_own_items)? } else { snapshot.preprocessing_diagnostics() };
        diagnostics.retain(|it| !is_complete || it.places().any(|place| place.file() == snapshot.file()));
        if let Some(first) = diagnostics.iter().find(|it| it.is_problem()) {
            let kind = if first.severity() == Severity::Error { ErrorKind::Invalid } else { ErrorKind::Unsupported };
            return Err(Error::new(kind, first.message()));
        }
        let whole = snapshot.ask(|analysis| crate::expression::covering(analysis, 0..expression.trim().len()))?;
        whole.ok_or_else(|| Error::new(ErrorKind::Invalid, format!("'{expression}' is not one expression with a type")))
    }

    /// The type that a spelling such as `const std::string &` means at the end of the unit of `file`. It fails with
    /// [`ErrorKind::Invalid`] if it means none.
    pub fn parse_type(&mut self, file: impl AsRef<Path>, spelling: &str) -> Result<Type, Error> {
        let pointer = self.evaluate(file, &format!("(__cxxq_type< {spelling} > *)0"))?;
        let ty = pointer.ty().inner().and_then(|holder| holder.arguments().pop());
        ty.ok_or_else(|| Error::new(ErrorKind::Invalid, format!("'{spelling}' is not a type")))
    }
}
