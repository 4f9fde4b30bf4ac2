//! The degrees of leniency that the compilers have towards ill-formed expressions and initializers.

use super::OperatorProblem;
use crate::consteval::is_integral_constant_98;
use crate::diagnostics::Problem;
use crate::prelude::*;

fn edition_name(edition: Edition) -> &'static str {
    match edition {
        Edition::Cxx98 => "C++98",
        Edition::Cxx11 => "C++11",
        Edition::Cxx14 => "C++14",
        Edition::Cxx17 => "C++17",
        Edition::Cxx20 => "C++20",
        Edition::Cxx23 => "C++23",
    }
}

impl Checker<'_> {
    /// For what no edition has, but only `-pedantic-errors` remarks on.
    pub(super) fn silent_extension(&mut self, what: &'static str, span: Span) -> Outcome<()> {
        if self.db.dialect.pedantic_errors { self.extension(OperatorProblem::Extension { what }, span) } else { Ok(()) }
    }

    /// For what came with `edition`. Only `-pedantic-errors` refuses it in earlier ones.
    pub(super) fn feature_of(&mut self, edition: Edition, what: &'static str, span: Span) -> Outcome<()> {
        if self.since(edition) || !self.db.dialect.pedantic_errors {
            return Ok(());
        }
        self.extension(OperatorProblem::LaterFeature { what, edition: edition_name(edition) }, span)
    }

    /// An extension that is still a substitution failure.
    pub(crate) fn extension_unless_substituting(&mut self, problem: impl Into<Problem>, span: Span) -> Outcome<()> {
        if self.substituting { Err(Failure::new(problem.into())) } else { self.extension(problem, span) }
    }

    /// Whether this is the user's evaluated code, and no failure in it can be a substitution failure.
    pub(crate) fn in_plain_user_code(&self) -> bool {
        self.in_user_code() && (self.body.is_some() || !self.env.templated) && !self.substituting && !self.unevaluated
    }

    /// C++98 tells an integral constant expression by its form. The compilers fold others too. [expr.const]
    pub(crate) fn check_integral_constant_form(&mut self, expr: &Expr) -> Outcome<()> {
        let is_strict = !self.since(Edition::Cxx11) && self.db.dialect.pedantic_errors;
        if is_strict
            && expr.ty.is_integral_or_enum()
            && !expr.value_dependent
            && !is_integral_constant_98(self.db, expr)
        {
            self.feature_of(Edition::Cxx11, "a constant expression of this form", expr.span)?;
        }
        Ok(())
    }

    /// For operands that may be braced lists since C++11.
    pub(super) fn check_braced_operands(&mut self, operands: &[hir::Expr]) -> Outcome<()> {
        let list = operands.iter().find(|operand| matches!(operand.kind, hir::ExprKind::List(_)));
        list.map_or(Ok(()), |list| self.feature_of(Edition::Cxx11, "a braced list as an operand", list.span))
    }
}
