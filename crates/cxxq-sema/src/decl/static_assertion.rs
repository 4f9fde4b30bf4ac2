//! `static_assert`, in any scope. [dcl.pre]

use super::{DeclarationProblem, Text};
use crate::prelude::*;

impl Checker<'_> {
    /// In a template's definition it has no effect. [dcl.pre]
    pub(crate) fn static_assertion(&mut self, condition: &hir::Expr, message: Option<&hir::Expr>) -> Outcome<()> {
        if self.constant_bool(condition)? != Ok(false) || self.env.dependent {
            return Ok(());
        }
        let problem = match message.map(|it| &it.kind) {
            Some(hir::ExprKind::String(pieces)) => {
                let text: String = pieces.iter().map(|piece| between_delimiters(piece.as_str())).collect();
                DeclarationProblem::StaticAssertionWith { message: Text(Symbol::new(&text)) }
            }
            _ => DeclarationProblem::StaticAssertion {},
        };
        self.fail(problem, condition.span).map_err(Failure::hardened)
    }
}

/// The text of a string literal as it is written, without its prefix, its quotes and a raw one's delimiters.
fn between_delimiters(literal: &str) -> &str {
    let Some((prefix, rest)) = literal.split_once('"') else { return "" };
    let text = rest.strip_suffix('"').unwrap_or(rest);
    let raw = || Some(text.split_once('(')?.1.rsplit_once(')')?.0);
    prefix.ends_with('R').then(raw).flatten().unwrap_or(text)
}
