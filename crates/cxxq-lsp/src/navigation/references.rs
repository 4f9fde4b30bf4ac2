//! All the uses of a symbol: in the project, and in the document.

use cxxq::{Occurrence, Origin, Role, SymbolKind};
use serde::Deserialize;
use serde_json::json;

use super::{found, is_object, is_spelled_out, links, overridden, place_of, pointed_at};
use crate::analysis::Analysis;
use crate::protocol::{Asked, Outcome, Place, Position};
use crate::task::Task;

#[derive(Deserialize)]
pub struct Wanted {
    position: Position,
    #[serde(default)]
    context: Context,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Context {
    include_declaration: bool,
}

/// For a virtual function, also the calls of those that it overrides, and as declarations those that override it.
pub fn in_project(task: &Task, Wanted { position, context }: Wanted) -> Outcome {
    use SymbolKind::{Label, Local, Parameter, TemplateParameter};
    let (analysis, workspace) = (task.document()?, task.searched());
    let mut all = Vec::new();
    for name in pointed_at(analysis, analysis.offset(position))? {
        let symbol = name.symbol();
        // No other file can name a local symbol, and the project's search leaves a system header out.
        let is_local = matches!(symbol.kind(), Local | Parameter | TemplateParameter | Label);
        if is_local || name.location().is_in_library() {
            all.extend(analysis.snapshot.occurrences().asked()?.into_iter().filter(|it| it.symbol() == symbol));
        }
        if !is_local {
            all.extend(found(task, workspace.references(symbol))?);
        }
        for base in overridden(analysis, symbol)? {
            all.extend(
                workspace.references(&base).asked()?.occurrences().iter().filter(|it| !it.is_declaration()).cloned(),
            );
        }
        if symbol.is_virtual() && context.include_declaration {
            all.extend_from_slice(workspace.implementations(symbol).asked()?.occurrences());
        }
    }
    all.retain(|it| context.include_declaration || !it.is_declaration());
    let mut places: Vec<_> = all.iter().map(place_of).collect();
    places.sort_by_key(|it| (it.file().path(), it.range().start));
    Ok(links(task, places))
}

/// The protocol's `DocumentHighlightKind`.
#[derive(Clone, Copy)]
enum Highlight {
    Text = 1,
    Read,
    Write,
}

pub fn highlights(analysis: &Analysis, Place { position }: Place) -> Outcome {
    let mut names = pointed_at(analysis, analysis.offset(position))?;
    names.retain(is_spelled_out);
    if names.is_empty() {
        return Ok(json!([]));
    }
    let is_same = |it: &&Occurrence| {
        names.iter().any(|name| name.symbol() == it.symbol())
            && analysis.holds(it.location())
            && it.origin() != Origin::Pasted
    };
    let mut all: Vec<_> = analysis.occurrences()?.iter().filter(is_same).collect();
    all.dedup_by_key(|it| it.location().range());
    let highlight = |it: &Occurrence| {
        let kind = match it.role() {
            _ if !is_object(it.symbol()) => Highlight::Text,
            _ if it.is_modification() => Highlight::Write,
            Role::Definition | Role::Declaration => Highlight::Text,
            _ => Highlight::Read,
        };
        json!({"range": analysis.encoding.range(it.location()), "kind": kind as u8})
    };
    Ok(all.into_iter().map(highlight).collect())
}
