//! The declarations of a document as a tree, and those of the project by a fuzzy name.

use std::collections::HashMap;

use cxxq::{Declaration, SymbolKind};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::protocol::{Asked, Outcome};
use crate::task::Task;

/// How many of the best matches a query gets.
const MATCHES: usize = 256;

/// The protocol's `SymbolKind`, from those that every client knows.
pub(super) fn kind_number(kind: SymbolKind) -> u8 {
    match kind {
        SymbolKind::Namespace | SymbolKind::NamespaceAlias => 3,
        SymbolKind::Class | SymbolKind::Struct | SymbolKind::Union | SymbolKind::TypeAlias => 5,
        SymbolKind::Method | SymbolKind::Destructor => 6,
        SymbolKind::Field => 8,
        SymbolKind::Constructor => 9,
        SymbolKind::Enum => 10,
        SymbolKind::Concept => 11,
        SymbolKind::Function => 12,
        SymbolKind::Enumerator | SymbolKind::Macro => 14,
        _ => 13,
    }
}

fn label(declaration: &Declaration) -> &str {
    Some(declaration.name()).filter(|name| !name.is_empty()).unwrap_or("(unnamed)")
}

pub fn of_document(analysis: &Analysis, _: Value) -> Outcome {
    let mut all = analysis.snapshot.declarations().asked()?;
    all.retain(|it| it.kind() != SymbolKind::Macro);
    if analysis.client.has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") {
        return Ok(tree(analysis, &all, Some("")));
    }
    let (mut pending, mut flat) = (Vec::from_iter(all.iter().rev()), Vec::new());
    while let Some(declaration) = pending.pop() {
        pending.extend(declaration.members().iter().rev());
        flat.extend(analysis.link(declaration.location()).map(|link| information(declaration, link)));
    }
    Ok(flat.into())
}

/// In a namespace, which `scope` names, a member of some other scope is shown with its qualifier.
fn tree(analysis: &Analysis, all: &[Declaration], scope: Option<&str>) -> Value {
    let node = |it: &Declaration| {
        let qualifier =
            scope.map_or("", |scope| it.scope().strip_prefix(scope).unwrap_or(it.scope()).trim_start_matches("::"));
        let own = (it.kind() == SymbolKind::Namespace).then(|| qualified(it.scope(), it.name()));
        json!({
            "name": qualified(qualifier, label(it)),
            "detail": it.detail(),
            "kind": kind_number(it.kind()),
            "range": analysis.encoding.range(it.extent()),
            "selectionRange": analysis.encoding.range(it.location()),
            "children": tree(analysis, it.members(), own.as_deref()),
        })
    };
    all.iter().filter(|it| analysis.holds(it.location())).map(node).collect()
}

fn qualified(scope: &str, name: &str) -> String {
    if scope.is_empty() { name.into() } else { format!("{scope}::{name}") }
}

/// The protocol's `SymbolInformation`.
fn information(declaration: &Declaration, link: Value) -> Value {
    let kind = kind_number(declaration.kind());
    json!({"name": label(declaration), "kind": kind, "containerName": declaration.scope(), "location": link})
}

#[derive(Deserialize)]
pub struct Query {
    query: String,
}

/// The letters of the query must occur in the name in order, in either case. What stands before its last `::` must
/// match the scope likewise.
pub fn of_project(task: &Task, Query { query }: Query) -> Outcome {
    let query = query.trim().to_lowercase();
    let (scope, name) = query.rsplit_once("::").unwrap_or(("", &query));
    let is_wanted = |it: &Declaration| {
        !it.name().is_empty() && has_letters(it.name(), name) && has_letters(it.scope(), scope.trim_start_matches(':'))
    };
    let all = task.searched().declarations(is_wanted).asked()?;
    // Where every declaration of a name has its definition the definitions are enough, and one block shows a namespace.
    let mut counts = HashMap::<_, [usize; 2]>::new();
    all.iter().for_each(|it| counts.entry((it.scope(), it.name())).or_default()[usize::from(it.is_definition())] += 1);
    let mut namespaces = std::collections::HashSet::new();
    let is_needed = |it: &&Declaration| match (it.kind(), counts[&(it.scope(), it.name())]) {
        (SymbolKind::Namespace, _) => namespaces.insert(qualified(it.scope(), it.name())),
        (SymbolKind::Class | SymbolKind::Struct | SymbolKind::Union, [_, defined]) => {
            it.is_definition() || defined == 0
        }
        (_, [declared, defined]) => it.is_definition() || defined < declared,
    };
    let mut best: Vec<_> = all.iter().filter(is_needed).collect();
    best.sort_by_cached_key(|it| (Match::of(it.name(), name), it.name().len(), it.scope().len()));
    Ok(best.into_iter().take(MATCHES).filter_map(|it| Some(information(it, task.link(it.location())?))).collect())
}

fn has_letters(text: &str, letters: &str) -> bool {
    let mut rest = text.chars().flat_map(char::to_lowercase);
    letters.chars().all(|letter| rest.any(|it| it == letter))
}

/// From the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Whole,
    Prefix,
    Initials,
    Inside,
    Scattered,
}

impl Match {
    /// `query` is in lower case.
    fn of(name: &str, query: &str) -> Self {
        let starts_word =
            |&(before, it): &(char, char)| it != '_' && (before == '_' || it.is_uppercase() && !before.is_uppercase());
        let initials = ['_'].into_iter().chain(name.chars()).zip(name.chars()).filter(starts_word);
        match name.to_lowercase().find(query) {
            Some(0) if name.len() == query.len() => Self::Whole,
            Some(0) => Self::Prefix,
            _ if has_letters(&String::from_iter(initials.map(|(_, it)| it)), query) => Self::Initials,
            Some(_) => Self::Inside,
            None => Self::Scattered,
        }
    }
}
