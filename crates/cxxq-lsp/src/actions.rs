//! Code actions: the fixes of the diagnostics in a range, the rewriting of a cast, and the command that
//! explains an expression.

use cxxq::{Diagnostic, Fix};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::client::Capabilities;
use crate::protocol::{Outcome, Range, failure_of};
use crate::{diagnostics, explain, refactor};

const QUICK_FIX: &str = "quickfix";
/// The protocol's `CodeActionTriggerKind` for a request that the user did not make.
const AUTOMATIC: u8 = 2;

#[derive(Deserialize)]
pub struct Params {
    range: Range,
    #[serde(default)]
    context: Context,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Context {
    only: Option<Vec<String>>,
    trigger_kind: Option<u8>,
}

impl Context {
    /// A kind covers those beneath it: `refactor` asks for `refactor.rewrite` too, and the empty one for all.
    fn wants(&self, kind: &str) -> bool {
        let covers = |asked: &String| {
            kind.strip_prefix(asked.as_str())
                .is_some_and(|rest| asked.is_empty() || rest.is_empty() || rest.starts_with('.'))
        };
        self.only.as_ref().is_none_or(|kinds| kinds.iter().any(covers))
    }
}

pub fn options(_: &Capabilities) -> Value {
    json!({"codeActionKinds": [QUICK_FIX, refactor::REWRITE]})
}

pub fn code_actions(analysis: &Analysis, Params { range, context }: Params) -> Outcome {
    let mut actions = if context.wants(QUICK_FIX) { quick_fixes(analysis, range)? } else { Vec::new() };
    if context.wants(refactor::REWRITE) {
        actions.extend(refactor::cast_action(analysis, range.start)?);
    }
    if context.only.is_none() && context.trigger_kind != Some(AUTOMATIC) {
        actions.extend(explain::action(analysis, range.start)?);
    }
    Ok(actions.into())
}

/// For the diagnostics on the lines of `range`: editors without a selection send the cursor, which the user expects to
/// stand for its line. Those that end before the range come last.
fn quick_fixes(analysis: &Analysis, range: Range) -> Outcome<Vec<Value>> {
    let is_near = |diagnostic: &&Diagnostic| {
        let own = analysis.encoding.range(diagnostic.location());
        analysis.holds(diagnostic.location()) && own.start.line <= range.end.line && range.start.line <= own.end.line
    };
    let mut near: Vec<_> = analysis.diagnostics().map_err(failure_of)?.iter().filter(is_near).collect();
    near.sort_by_key(|it| analysis.encoding.range(it.location()).end < range.start);
    Ok(near.into_iter().flat_map(|it| it.fixes().iter().map(|fix| quick_fix(analysis, it, fix))).collect())
}

fn quick_fix(analysis: &Analysis, diagnostic: &Diagnostic, fix: &Fix) -> Value {
    let mut title = fix.title().to_owned();
    title.get_mut(..1).map(str::make_ascii_uppercase);
    json!({
        "title": title,
        "kind": QUICK_FIX,
        "diagnostics": [diagnostics::convert(analysis, diagnostic)],
        "isPreferred": diagnostic.fixes().len() == 1,
        "edit": {"changes": {(analysis.uri.clone()): analysis.encoding.edits(fix.edits())}},
    })
}
