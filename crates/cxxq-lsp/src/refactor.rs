//! Rename across the project, and the code action that rewrites a cast.

use cxxq::{Edits, Remark, Role};
use lsp_server::ErrorCode;
use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::analysis::Analysis;
use crate::client::Capabilities;
use crate::protocol::{Asked, Outcome, Place, Position, failure};
use crate::task::Task;
use crate::text::is_in_word;

/// How many refusals or remarks one message has.
const SHOWN: usize = 5;
/// The kind of the code action for a cast.
pub const REWRITE: &str = "refactor.rewrite";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Rename {
    position: Position,
    new_name: String,
}

pub fn rename_options(client: &Capabilities) -> Value {
    if client.has("/textDocument/rename/prepareSupport") { json!({"prepareProvider": true}) } else { json!(true) }
}

/// The name under the cursor, as its own unit resolves it.
pub fn prepare_rename(analysis: &Analysis, Place { position }: Place) -> Outcome {
    let offset = analysis.offset(position);
    let mut near = analysis.snapshot.occurrences_at(offset).asked()?;
    if near.is_empty() && analysis.snapshot.file().text()[offset..].starts_with(is_in_word) {
        near = analysis.snapshot.unit_occurrences().asked()?;
        near.retain(|it| analysis.holds(it.location()) && it.location().range().contains(&offset));
    }
    near.retain(|it| it.role() != Role::Implicit && it.location().text().chars().all(is_in_word));
    let Some(name) = near.first() else { return Ok(Value::Null) };
    if name.symbol().location().is_none_or(|it| it.is_in_library()) {
        return Err(failure(ErrorCode::RequestFailed, format!("'{}' is not declared in your code", name.symbol())));
    }
    Ok(json!({"range": analysis.encoding.range(name.location()), "placeholder": name.location().text()}))
}

pub fn rename(task: &Task, Rename { position, new_name }: Rename) -> Outcome {
    let (document, workspace) = (task.document()?, task.searched());
    let symbol = workspace.symbol_at(&document.snapshot, document.offset(position)).asked()?;
    let symbol = symbol.ok_or_else(|| failure(ErrorCode::RequestFailed, "there is no name here to rename"))?;
    let done = workspace.rename(&symbol, &new_name).asked()?;
    if !done.refusals().is_empty() {
        return Err(failure(ErrorCode::RequestFailed, summary(done.refusals())));
    } else if !done.remarks().is_empty() {
        task.show(&summary(done.remarks()));
    }
    workspace_edit(task, done.edits())
}

/// The action for a C-style cast at a position, if there is one.
pub fn cast_action(analysis: &Analysis, position: Position) -> Outcome<Option<Value>> {
    let done = analysis.snapshot.rewrite_cast_at(analysis.offset(position)).asked()?;
    let edits = Vec::from_iter(done.edits().iter());
    let changes = json!({(analysis.uri.clone()): analysis.encoding.edits(edits.iter().copied())});
    Ok((!edits.is_empty()).then(|| json!({"title": "Use a named cast", "kind": REWRITE, "edit": {"changes": changes}})))
}

fn summary(remarks: &[Remark]) -> String {
    let more = (remarks.len() > SHOWN).then(|| format!("and {} more", remarks.len() - SHOWN));
    remarks.iter().take(SHOWN).map(Remark::to_string).chain(more).collect::<Vec<_>>().join("\n")
}

/// With the versions of the open documents, if the client takes them.
fn workspace_edit(task: &Task, edits: &Edits) -> Outcome {
    let (edits, mut versioned, mut plain) = (Vec::from_iter(edits.iter()), Vec::new(), Map::new());
    for same in edits.chunk_by(|a, b| a.location().file().path() == b.location().file().path()) {
        // A unit may reach an open document by a link.
        let path = same[0].location().file().path();
        let real = path.canonicalize().ok();
        let linked = || task.open.iter().find(|(open, _)| real.is_some() && open.canonicalize().ok() == real);
        let (path, version) = match task.open.get_key_value(path).or_else(linked) {
            Some((path, document)) => (path.as_path(), Some(document.version)),
            None => (path, None),
        };
        let nameless = || failure(ErrorCode::RequestFailed, format!("'{}' has no URI", path.display()));
        let (uri, edits) = (task.uri(path).ok_or_else(nameless)?, task.client.encoding.edits(same.iter().copied()));
        versioned.push(json!({"textDocument": {"uri": uri, "version": version}, "edits": edits}));
        plain.insert(uri, edits);
    }
    Ok(match task.client.has("/workspace/workspaceEdit/documentChanges") {
        true => json!({"documentChanges": versioned}),
        false => json!({"changes": plain}),
    })
}
