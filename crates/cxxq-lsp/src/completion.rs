//! Completion and signature help.

use cxxq::{Completion, CompletionKind, Signature};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::client::Capabilities;
use crate::protocol::{Asked, Outcome, Place, Position};

#[derive(Deserialize)]
pub struct Params {
    position: Position,
    context: Option<Context>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Context {
    trigger_character: Option<char>,
}

pub fn options(_: &Capabilities) -> Value {
    json!({"triggerCharacters": [".", ">", ":", "<", "\"", "/"]})
}

pub fn complete(analysis: &Analysis, Params { position, context }: Params) -> Outcome {
    let (file, offset) = (analysis.snapshot.file(), analysis.offset(position));
    if context.is_some_and(|it| it.trigger_character.is_some()) && !invites_completion(&file.text()[..offset]) {
        return Ok(json!({"isIncomplete": false, "items": []}));
    }
    let completions = analysis.snapshot.completions(offset).asked()?;
    let range = analysis.encoding.range_in(file, completions.range());
    let item = |(index, completion): (usize, &Completion)| {
        let mut item = json!({
            "label": completion.text(),
            "kind": kind(completion.kind(), &analysis.client),
            "sortText": format!("{index:04}"),
            "textEdit": {"range": range, "newText": completion.text()},
        });
        if !completion.detail().is_empty() {
            let others = if completion.is_overloaded() { " (and overloads)" } else { "" };
            item["detail"] = format!("{}{others}", completion.detail()).into();
        }
        item
    };
    let items: Value = completions.items().iter().enumerate().map(item).collect();
    Ok(json!({"isIncomplete": !completions.is_complete(), "items": items}))
}

/// Whether the trigger character that ends `before` is what it is meant for, and not an operator or a label's colon.
fn invites_completion(before: &str) -> bool {
    let line = before.rsplit(['\n', '\r']).next().unwrap_or_default().trim_start();
    match line.strip_prefix('#') {
        Some(directive) => directive.trim_start().starts_with("include"),
        None => line.ends_with("->") || line.ends_with("::") || line.ends_with('.') && !line.ends_with(".."),
    }
}

/// The protocol's `CompletionItemKind`.
fn kind(kind: CompletionKind, client: &Capabilities) -> u8 {
    // A client that lists no kinds knows those of the first version alone.
    let knows_all = client.get("/textDocument/completion/completionItemKind/valueSet").is_array();
    match kind {
        CompletionKind::Method => 2,
        CompletionKind::Function => 3,
        CompletionKind::Field => 5,
        CompletionKind::Variable => 6,
        CompletionKind::Concept => 8,
        CompletionKind::Namespace => 9,
        CompletionKind::Enum => 13,
        CompletionKind::Keyword => 14,
        CompletionKind::Folder if knows_all => 19,
        CompletionKind::Enumerator if knows_all => 20,
        CompletionKind::Macro if knows_all => 21,
        CompletionKind::TemplateParameter if knows_all => 25,
        CompletionKind::Class | CompletionKind::TypeAlias | CompletionKind::TemplateParameter => 7,
        CompletionKind::Enumerator => 12,
        CompletionKind::File | CompletionKind::Folder => 17,
        _ => 1,
    }
}

pub fn signature_options(_: &Capabilities) -> Value {
    json!({"triggerCharacters": ["(", "{", ","], "retriggerCharacters": [")", "}"]})
}

pub fn signature_help(analysis: &Analysis, Place { position }: Place) -> Outcome {
    let help = analysis.snapshot.signature_help(analysis.offset(position)).asked()?;
    let Some(signatures) = help.as_ref().map(|it| it.signatures()) else { return Ok(Value::Null) };
    let takes_offsets =
        analysis.client.has("/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport");
    // One past the last parameter marks none.
    let active = |signature: &Signature| signature.active_parameter().unwrap_or(signature.parameters().len());
    let convert = |signature: &Signature| {
        let text = signature.text();
        let parameters = signature.parameters().iter().map(|range| match takes_offsets {
            true => json!({"label": ([range.start, range.end].map(|end| analysis.encoding.length(&text[..end])))}),
            false => json!({"label": text[range.clone()]}),
        });
        json!({"label": text, "parameters": parameters.collect::<Value>(), "activeParameter": active(signature)})
    };
    let all: Value = signatures.iter().map(convert).collect();
    Ok(json!({"signatures": all, "activeSignature": 0, "activeParameter": signatures.first().map(active)}))
}
