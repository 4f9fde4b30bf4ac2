//! The command that says why an expression means what it means, as `cxxq explain` does.

use cxxq::{Explanation, Step};
use lsp_server::ErrorCode;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::client::Capabilities;
use crate::protocol::{Asked, Outcome, Place, Position, failure, parse};
use crate::task::Task;

const COMMAND: &str = "cxxq.explain";

#[derive(Deserialize)]
pub struct Params {
    command: String,
    #[serde(default)]
    arguments: Vec<Value>,
}

pub fn options(_: &Capabilities) -> Value {
    json!({"commands": [COMMAND]})
}

/// The code action that runs the command, if an expression is at the position.
pub fn action(analysis: &Analysis, position: Position) -> Outcome<Option<Value>> {
    let expression = analysis.snapshot.expression_at(analysis.offset(position)).asked()?;
    let place = json!({"textDocument": {"uri": analysis.uri}, "position": position});
    Ok(expression.map(|_| json!({"title": "Explain this expression", "command": COMMAND, "arguments": [place]})))
}

/// Most editors drop a command's result, so the text is also shown as a message.
pub fn execute(task: &Task, Params { command, arguments }: Params) -> Outcome {
    if command != COMMAND {
        return Err(failure(ErrorCode::InvalidParams, format!("unknown command '{command}'")));
    }
    let (analysis, Place { position }) = (task.document()?, parse(arguments.into_iter().next().unwrap_or_default())?);
    let offset = analysis.offset(position);
    let explanation = analysis.snapshot.explain(offset..offset).asked()?;
    let mut lines = Vec::new();
    add_expression(&mut lines, &explanation, "");
    for diagnostic in explanation.diagnostics() {
        lines.push(format!("{}: {} [{}]", diagnostic.severity().name(), diagnostic.message(), diagnostic.rule()));
    }
    let text = lines.join("\n");
    task.show(&text);
    Ok(text.into())
}

fn add_expression(lines: &mut Vec<String>, it: &Explanation, indent: &str) {
    let text = it.text().split_whitespace().collect::<Vec<_>>().join(" ");
    let meaning = it.category().zip(it.ty()).map(|(category, ty)| format!(" {} {ty}", category.name()));
    let value = it.value().map(|value| format!(" = {value}"));
    lines.push(format!("{indent}`{text}`{}{} [{}]", meaning.unwrap_or_default(), value.unwrap_or_default(), it.rule()));
    let indent = format!("{indent}  ");
    it.steps().iter().for_each(|step| add_step(lines, step, &indent));
    it.operands().iter().for_each(|operand| add_expression(lines, operand, &indent));
}

fn add_step(lines: &mut Vec<String>, step: &Step, indent: &str) {
    let rank = step.rank().map(|rank| format!(" (rank: {rank})")).unwrap_or_default();
    let place = step.location().map(|location| format!(" ({location})")).unwrap_or_default();
    lines.push(format!("{indent}{}: {}{rank}{place} [{}]", step.kind().replace('-', " "), step.message(), step.rule()));
    step.details().iter().for_each(|detail| add_step(lines, detail, &format!("{indent}  ")));
}
