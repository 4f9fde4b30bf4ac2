//! The diagnostics of a unit that depend on which others it has.

use cxxq_syntax::hir::{self, SyntaxErrorKind};

use super::worklist::{self, Reach};
use super::{Coverage, FormProblem};
use crate::class::ClassProblem;
use crate::diagnostics::{GeneralProblem, Problem};
use crate::lookup::LookupProblem;
use crate::prelude::*;

/// Every diagnostic, once each, in an order that depends on the code alone. Each has a `site` and a `chain` that
/// ends in a declaration that is covered. Run it on a very large stack.
pub fn check_unit(db: &Db, coverage: Coverage) -> Vec<Failure> {
    let mut failures = worklist::check_covered(db, coverage, Reach::Instantiations);
    allow_first_friend_definitions(&mut failures);
    stop_at_foreign_code(db, &mut failures);
    failures
}

/// Each specialization reports the friends that it defines alike with any other; only a second one is wrong.
fn allow_first_friend_definitions(failures: &mut Vec<Failure>) {
    let mut defined = rustc_hash::FxHashSet::default();
    failures.retain(|it| {
        !matches!(it.problem, Problem::Class(ClassProblem::FriendDefinedAgain { .. })) || !defined.insert(it.site)
    });
}

fn foreign_feature(db: &Db, failure: &Failure) -> Option<&'static str> {
    match failure.problem {
        Problem::General(
            GeneralProblem::Unsupported { what } | GeneralProblem::Syntax { error: SyntaxErrorKind::Unsupported(what) },
        ) => [hir::MODULE_DECLARATION, hir::MICROSOFT_EXTENSION].contains(&what).then_some(what),
        Problem::Lookup(LookupProblem::Undeclared { name: Name::Identifier(name) }) => {
            hir::is_microsoft_keyword(name.as_str()).then_some(hir::MICROSOFT_EXTENSION)
        }
        // The parser may take such a keyword for a type, and stumble over what comes next.
        Problem::General(GeneralProblem::Syntax { .. }) => {
            let site = failure.site?;
            let before = crate::decl::tokens(db, site.item, site.part).ok()?.get(..site.span.range().start)?;
            let is_keyword = |token: &cxxq_syntax::Token| hir::is_microsoft_keyword(token.text.as_str());
            before.iter().rev().take(4).any(is_keyword).then_some(hir::MICROSOFT_EXTENSION)
        }
        _ => None,
    }
}

/// Modules and Microsoft's extensions change the meaning of the code after them, so a unit that uses one gets a single
/// report, and none of the errors that would follow from misreading it.
fn stop_at_foreign_code(db: &Db, failures: &mut Vec<Failure>) {
    let Some((index, what)) =
        failures.iter().enumerate().find_map(|(index, it)| Some((index, foreign_feature(db, it)?)))
    else {
        return;
    };
    let site = failures[index].site;
    failures.truncate(index);
    failures.retain(|it| it.site.map(|it| it.item) != site.map(|it| it.item));
    failures.push(Failure::from(FormProblem::Foreign { what }).located_if_known(site));
}
