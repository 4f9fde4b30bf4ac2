//! The call hierarchy. A function that is named without a call counts as called.

use cxxq::{Location, Occurrence, Role, Symbol};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{found, goto, is_function, offsets, overridden, place_of, pointed_at, symbols};
use crate::protocol::{Asked, Outcome, Place, Range};
use crate::task::Task;

#[derive(Deserialize)]
pub struct About {
    item: Item,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Item {
    name: String,
    selection_range: Range,
}

/// The protocol's `CallHierarchyItem`.
fn item(task: &Task, symbol: &Symbol, name: &Location, extent: Option<&Location>) -> Option<Value> {
    let holds = |it: &&Location| {
        it.file() == name.file() && it.range().start <= name.range().start && name.range().end <= it.range().end
    };
    Some(json!({
        "name": symbol.name(),
        "detail": symbol.to_string(),
        "kind": symbols::kind_number(symbol.kind()),
        "uri": task.uri(name.file().path())?,
        "range": task.client.encoding.range(extent.filter(holds).unwrap_or(name)),
        "selectionRange": task.client.encoding.range(name),
    }))
}

/// The item stands at the function's definition, if the project has one.
pub fn prepare(task: &Task, Place { position }: Place) -> Outcome {
    let analysis = task.document()?;
    let mut items = Vec::new();
    for name in pointed_at(analysis, analysis.offset(position))?.iter().filter(|it| is_function(it.symbol())) {
        let symbol = name.symbol();
        items.extend(match analysis.snapshot.definition(symbol).asked()? {
            _ if name.role() == Role::Definition => item(task, symbol, place_of(name), name.extent()),
            Some(own) => item(task, symbol, &own, symbol.extent()),
            None => match goto::definitions_elsewhere(task, symbol)?.first() {
                Some(other) => item(task, symbol, place_of(other), other.extent()),
                None => symbol.location().and_then(|own| item(task, symbol, own, symbol.extent())),
            },
        });
    }
    Ok(items.into())
}

/// The declaration that an item stands at. After an edit there may be none.
fn declaration(task: &Task, item: &Item) -> Outcome<Option<Occurrence>> {
    let analysis = task.document()?;
    let mut there = analysis.snapshot.occurrences_in(offsets(analysis, item.selection_range)).asked()?.into_iter();
    Ok(there.find(|it| it.is_declaration() && it.symbol().name() == item.name))
}

/// The calls of the functions that it overrides are among them.
pub fn incoming(task: &Task, About { item: called }: About) -> Outcome {
    let Some(called) = declaration(task, &called)? else { return Ok(json!([])) };
    let workspace = task.searched();
    let mut calls = found(task, workspace.references(called.symbol()))?;
    for base in overridden(task.document()?, called.symbol())? {
        calls.extend_from_slice(workspace.references(&base).asked()?.occurrences());
    }
    calls.retain(|it| !it.is_declaration());
    let caller = |call: &Occurrence| {
        let (name, extent) = call.container_declaration()?;
        item(task, call.container()?, name, Some(extent))
    };
    Ok(grouped(
        "from",
        calls.iter().filter_map(|call| Some((caller(call)?, task.client.encoding.range(place_of(call))))),
    ))
}

pub fn outgoing(task: &Task, About { item: caller }: About) -> Outcome {
    let analysis = task.document()?;
    let Some(declared) = declaration(task, &caller)? else { return Ok(json!([])) };
    let mut calls = match declared.extent().filter(|_| declared.role() == Role::Definition) {
        Some(extent) => analysis.snapshot.occurrences_in(extent.range()).asked()?,
        None => found(task, task.searched().occurrences_inside(declared.symbol()))?,
    };
    calls.retain(|it| is_function(it.symbol()) && !it.is_declaration() && it.container() == Some(declared.symbol()));
    let callee = |call: &Occurrence| {
        let (symbol, place) = (call.symbol(), place_of(call));
        // The protocol has no way to point at a call in another file than the item's.
        let range = if analysis.holds(place) { analysis.encoding.range(place) } else { caller.selection_range };
        Some((item(task, symbol, symbol.location()?, symbol.extent())?, range))
    };
    Ok(grouped("to", calls.iter().filter_map(callee)))
}

/// One entry for each item, in the order of their first calls.
fn grouped(field: &str, calls: impl Iterator<Item = (Value, Range)>) -> Value {
    let (mut groups, mut indices) = (Vec::<(Value, Vec<Range>)>::new(), std::collections::HashMap::new());
    for (item, range) in calls {
        let index = *indices
            .entry([&item["uri"], &item["name"], &item["selectionRange"]].map(Value::to_string))
            .or_insert(groups.len());
        groups.extend((index == groups.len()).then(|| (item, Vec::new())));
        groups[index].1.push(range);
    }
    let entry = |(item, mut ranges): (Value, Vec<Range>)| {
        ranges.sort_by_key(|it| it.start);
        ranges.dedup_by_key(|it| it.start);
        json!({field: item, "fromRanges": ranges})
    };
    groups.into_iter().map(entry).collect()
}
