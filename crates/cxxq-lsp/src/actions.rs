//! Code actions: the fixes of the diagnostics in a range, the rewriting of a cast, and the command that
//! explains an expression.

use cxxq::{Diagnostic, Edit, Fix};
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

pub fn options(_: &Capabilities) -> Value {
    json!({"codeActionKinds": [QUICK_FIX, refactor::REWRITE]})
}

pub fn code_actions(analysis: &Analysis, Params { range, context }: Params) -> Outcome {
    let mut actions = Vec::new();
    if context.only.as_ref().is_none_or(|kinds| kinds.iter().any(|kind| kind == QUICK_FIX || kind.is_empty())) {
        // Editors without a selection send the cursor, which the user expects to stand for its line.
        let is_near = |diagnostic: &&Diagnostic| {
            let own = analysis.encoding.range(diagnostic.location());
            analysis.holds(diagnostic.location())
                && own.start.line <= range.end.line
                && range.start.line <= own.end.line
        };
        let mut near: Vec<_> = analysis.diagnostics().map_err(failure_of)?.iter().filter(is_near).collect();
        near.sort_by_key(|it| analysis.encoding.range(it.location()).end < range.start);
        actions.extend(near.into_iter().flat_map(|it| it.fixes().iter().map(|fix| quick_fix(analysis, it, fix))));
    }
    actions.extend(refactor::cast_action(analysis, range.start, context.only.as_deref())?);
    if context.only.is_none() && context.trigger_kind != Some(AUTOMATIC) {
        let offset = analysis.offset(range.start);
        if analysis.snapshot.expression_at(offset).map_err(|error| failure_of(&error))?.is_some() {
            let place = json!({"textDocument": {"uri": analysis.uri}, "position": range.start});
            actions
                .push(json!({"title": "Explain this expression", "command": explain::COMMAND, "arguments": [place]}));
        }
    }
    Ok(actions.into())
}

fn quick_fix(analysis: &Analysis, diagnostic: &Diagnostic, fix: &Fix) -> Value {
    let edit = |edit: &Edit| json!({"range": analysis.encoding.range(edit.location()), "newText": edit.text()});
    let mut title = fix.title().to_owned();
    title.get_mut(..1).map(str::make_ascii_uppercase);
    json!({
        "title": title,
        "kind": QUICK_FIX,
        "diagnostics": [diagnostics::convert(analysis, diagnostic)],
        "isPreferred": diagnostic.fixes().len() == 1,
        "edit": {"changes": {(analysis.uri.clone()): fix.edits().iter().map(edit).collect::<Value>()}},
    })
}
