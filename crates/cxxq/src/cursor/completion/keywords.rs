//! The keywords that are worth offering at the cursor.

use cxxq_base::Dialect;
use cxxq_sema::cursor::Reached;
use cxxq_syntax::lexer::keywords;
use cxxq_syntax::{Token, TokenKind as T};

use crate::cursor::nesting::{Bracket, Nesting};

/// Each in its primary spelling. `override` and `final` are offered where `virtual` is.
pub(super) fn at(dialect: &Dialect, nesting: &Nesting, reached: &Reached) -> Vec<&'static str> {
    let primary = keywords(dialect).filter(|&(kind, text)| kind.text() == Some(text));
    let all = primary.chain([(T::VirtualKw, "override"), (T::VirtualKw, "final")]);
    all.filter(|&(kind, _)| may_stand(kind, nesting, reached)).map(|(_, text)| text).collect()
}

/// Whether a keyword can come next, as far as the brackets around it tell.
#[rustfmt::skip]
fn may_stand(keyword: T, nesting: &Nesting, reached: &Reached) -> bool {
    use T::*;
    let top = nesting.innermost();
    let starts_clause = top.clause == nesting.tokens.len();
    let has = |kind| nesting.tokens[top.clause..].iter().any(|it: &Token| it.kind == kind);
    match keyword {
        ThisKw => reached.has_this(),
        IfKw | ElseKw | ForKw | WhileKw | DoKw | SwitchKw | CaseKw | BreakKw | ContinueKw | ReturnKw | CoReturnKw
            | GotoKw | TryKw | CatchKw => top.bracket == Bracket::Block && starts_clause,
        PublicKw | ProtectedKw | PrivateKw | VirtualKw => top.bracket == Bracket::Class || has(ClassKw) || has(StructKw),
        FriendKw | ExplicitKw => top.bracket == Bracket::Class,
        NamespaceKw => top.bracket != Bracket::Class && (starts_clause || has(UsingKw) || has(InlineKw)),
        TemplateKw | ConceptKw | ExportKw | InlineKw => top.bracket.is_scope(),
        UsingKw | TypedefKw | StaticAssertKw | ExternKw | StaticKw | ThreadLocalKw => top.bracket.has_clauses() && !has(Eq),
        _ => true,
    }
}
