//! Completion in code: finishes the declaration at the cursor in several ways, until the checker reaches the marker.

use cxxq_sema::Db;
use cxxq_sema::cursor::Reached;
use cxxq_syntax::{Token, TokenKind as T};

use super::Completions;
use super::choices::Choices;
use crate::cursor::nesting::{Bracket, Nesting, is_fundamental};
use crate::cursor::scratch::marker;
use crate::cursor::split::{Split, token};
use crate::{Error, Snapshot};

/// `None` if no attempt reaches the cursor, or a new name belongs there.
pub(super) fn completions(
    snapshot: &Snapshot,
    mut split: Split,
    choices: &Choices,
) -> Result<Option<Completions>, Error> {
    let nesting = Nesting::of(&split.before);
    let (top, start) = (nesting.innermost(), chain_start(&nesting));
    if top.bracket == Bracket::Block && start > top.clause {
        let previous = nesting.before(start);
        if split.starts_line[start] && ends_operand(previous) {
            // The statement on the line before lacks its end.
            split.before.insert(start, token(T::Semicolon));
        } else if start == split.before.len() && (previous == T::Identifier || is_fundamental(previous)) {
            // The name of a new variable.
            return Ok(None);
        }
    }
    let nesting = Nesting::of(&split.before);
    for tokens in attempts(&split, &nesting) {
        let read = |db: &Db, reached: Reached| {
            let reached = if is_mem_initializer(&nesting) { reached.as_initializer()? } else { reached };
            let reached = if may_be_declarator(&nesting) { reached.as_declarator() } else { reached };
            Some(choices.clone().of_place(db, &reached, split.unit, &nesting))
        };
        if let Some(completions) = snapshot.attempt(&split, tokens, read)? {
            return Ok(Some(completions));
        }
    }
    Ok(None)
}

/// The tokens to try: the name where it stands, and then just the chain that it ends, as a clause of its own.
fn attempts(split: &Split, nesting: &Nesting) -> Vec<Vec<Token>> {
    let (top, is_initializer) = (nesting.innermost(), is_mem_initializer(nesting));
    let mut name = vec![marker(T::Identifier)];
    if is_initializer || is_designator(nesting) {
        name.extend([T::LBrace, T::RBrace].map(token));
    }
    let chain = [&split.before[chain_start(nesting)..], &name].concat();
    let in_place = [&split.before[..], &name].concat();
    let mut starts =
        vec![in_place.clone(), nesting.with_clause(top, &chain), nesting.with_clause(nesting.holder(), &chain)];
    let has_template_head = split.before.get(top.clause).is_some_and(|it| it.kind == T::TemplateKw);
    if top.bracket.is_scope() && !is_initializer && has_template_head {
        // A declaration that has no declarator yet is no template, and so would not see the parameters.
        starts.reverse();
    }
    starts.dedup();
    let mut attempts: Vec<_> = starts.into_iter().map(|start| split.finished(start, nesting)).collect();
    if split.unclosed_braces > 0 {
        // The brace may be missing from an earlier function, which the outline can tell.
        attempts.push([&in_place[..], &[token(T::Semicolon)], &split.after].concat());
    }
    attempts
}

/// The start of the `a.b->` or `A::` before the cursor; the cursor itself if there is none.
fn chain_start(nesting: &Nesting) -> usize {
    nesting.chain_start(nesting.innermost().clause, nesting.tokens.len())
}

/// `S() : name`
fn is_mem_initializer(nesting: &Nesting) -> bool {
    nesting.innermost().bracket.is_scope()
        && matches!(nesting.before(nesting.tokens.len()), T::Colon | T::Comma)
        && nesting.is_in_initializers()
}

/// `{.name`
fn is_designator(nesting: &Nesting) -> bool {
    let end = nesting.tokens.len();
    nesting.innermost().bracket == Bracket::List && chain_start(nesting) + 1 == end && nesting.before(end) == T::Dot
}

/// `int S::name`
fn may_be_declarator(nesting: &Nesting) -> bool {
    let top = nesting.innermost();
    top.bracket == Bracket::Namespace
        && nesting.tokens[top.clause..].iter().all(|it| !matches!(it.kind, T::Eq | T::UsingKw))
}

fn ends_operand(kind: T) -> bool {
    use T::*;
    matches!(kind, Identifier | Number | Character | String | RParen | RBracket | RBrace | PlusPlus | MinusMinus)
        || matches!(kind, TrueKw | FalseKw | NullptrKw | ThisKw | BreakKw | ContinueKw)
}
