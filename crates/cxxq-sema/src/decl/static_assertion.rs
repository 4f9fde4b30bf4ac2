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
                let text: String = pieces
                    .iter()
                    .map(|piece| {
                        piece.as_str().split_once('"').map_or("", |(_, rest)| rest.strip_suffix('"').unwrap_or(rest))
                    })
                    .collect();
                DeclarationProblem::StaticAssertionWith { message: Text(Symbol::new(&text)) }
            }
            _ => DeclarationProblem::StaticAssertion {},
        };
        self.fail(problem, condition.span).map_err(Failure::hardened)
    }
}
