//! From a name, an operator, `auto` or an `#include` to its definition, declaration, type or implementations.

use cxxq::{Location, Occurrence, Role, Symbol, SymbolKind, Type, TypeKind};
use serde_json::{Value, json};

use super::{found, is_function, links, place_of, pointed_at};
use crate::analysis::Analysis;
use crate::protocol::{Asked, Outcome, Place, Range};
use crate::task::Task;
use crate::uri;

/// On the definition itself it leads to the first declaration.
pub fn definition(task: &Task, Place { position }: Place) -> Outcome {
    let analysis = task.document()?;
    let offset = analysis.offset(position);
    if let Some(header) = header_at(task, analysis, offset) {
        return Ok(header);
    }
    let mut all = Vec::new();
    for symbol in symbols_at(analysis, offset)? {
        let mut places = match analysis.snapshot.definition(&symbol).asked()? {
            Some(own) => vec![own],
            None => Vec::from_iter(definitions_elsewhere(task, &symbol)?.iter().map(|it| it.location().clone())),
        };
        places.retain(|it| !(analysis.holds(it) && (it.range().start..=it.range().end).contains(&offset)));
        all.extend(if places.is_empty() { Vec::from_iter(declared(analysis, &symbol)?) } else { places });
    }
    Ok(links(task, &all))
}

/// For a symbol that the unit only declares.
pub(super) fn definitions_elsewhere(task: &Task, symbol: &Symbol) -> Outcome<Vec<Occurrence>> {
    if symbol.location().is_none_or(Location::is_in_library) {
        return Ok(Vec::new());
    }
    let search = task.searched().definitions(symbol);
    match search.as_ref().map(|it| it.occurrences()) {
        Ok(all @ [_, ..]) => Ok(all.to_vec()),
        _ => found(task, search),
    }
}

pub fn declaration(task: &Task, Place { position }: Place) -> Outcome {
    let analysis = task.document()?;
    let offset = analysis.offset(position);
    if let Some(header) = header_at(task, analysis, offset) {
        return Ok(header);
    }
    let all = symbols_at(analysis, offset)?.iter().map(|it| declared(analysis, it)).collect::<Outcome<Vec<_>>>()?;
    Ok(links(task, all.iter().flatten()))
}

/// A member that only the compiler declares stands at its class.
fn declared(analysis: &Analysis, symbol: &Symbol) -> Outcome<Option<Location>> {
    if let Some(own) = symbol.location() {
        return Ok(Some(own.clone()));
    }
    let class = analysis.snapshot.parent(symbol).asked()?;
    Ok(class.map(|class| analysis.snapshot.definition(&class)).transpose().asked()?.flatten())
}

/// The class or enumeration in the type, and then those among its template arguments.
pub fn type_definition(task: &Task, Place { position }: Place) -> Outcome {
    let analysis = task.document()?;
    let (snapshot, offset) = (&analysis.snapshot, analysis.offset(position));
    let ty = match symbols_at(analysis, offset)?.first() {
        Some(made) if made.kind() == SymbolKind::Constructor => {
            snapshot.parent(made).asked()?.map(|class| snapshot.type_of(&class)).transpose().asked()?.flatten()
        }
        Some(symbol) => snapshot.type_of(symbol).asked()?,
        None => snapshot.expression_at(offset).asked()?.map(|it| it.ty().clone()),
    };
    let mut all = Vec::new();
    let ty = ty.map(innermost);
    let arguments = ty.iter().filter(|ty| ty.kind() == TypeKind::Class).flat_map(Type::arguments).map(innermost);
    for (index, ty) in ty.clone().into_iter().chain(arguments).enumerate() {
        let Some(symbol) = snapshot.symbol_of(&ty).asked()? else { continue };
        let place = snapshot.definition(&symbol).asked()?.or(symbol.location().cloned());
        // The library's allocators and comparators are not what the user is after.
        all.extend(place.filter(|it| index == 0 || !it.is_in_library()));
    }
    Ok(links(task, &all))
}

pub fn implementation(task: &Task, Place { position }: Place) -> Outcome {
    let analysis = task.document()?;
    let mut all = Vec::new();
    for symbol in symbols_at(analysis, analysis.offset(position))? {
        let declared = found(task, task.searched().implementations(&symbol))?;
        let is_defined =
            |symbol: &Symbol| declared.iter().any(|it| it.symbol() == symbol && it.role() == Role::Definition);
        let is_best = |it: &&Occurrence| it.role() == Role::Definition || !is_defined(it.symbol());
        all.extend(declared.iter().filter(is_best).cloned());
        // A function that nothing overrides is its own implementation.
        if declared.is_empty() && is_function(&symbol) {
            all.extend(definitions_elsewhere(task, &symbol)?);
        }
    }
    Ok(links(task, all.iter().map(place_of)))
}

/// The `#include` lines, as links.
pub fn document_links(analysis: &Analysis, _: Value) -> Outcome {
    let link = |(name, header): (Location, cxxq::SourceFile)| {
        Some(json!({"range": analysis.encoding.range(&name), "target": uri::of_path(header.path())?}))
    };
    Ok(analysis.snapshot.includes().into_iter().filter_map(link).collect())
}

/// The start of the header that the line of the cursor includes.
fn header_at(task: &Task, analysis: &Analysis, offset: usize) -> Option<Value> {
    let line = analysis.snapshot.file().position(offset).line();
    let (_, header) = analysis.snapshot.includes().into_iter().find(|(name, _)| name.start().line() == line)?;
    Some(json!([{"uri": task.uri(header.path())?, "range": Range::default()}]))
}

/// `auto` means the class or enumeration in the type that it stands for.
fn symbols_at(analysis: &Analysis, offset: usize) -> Outcome<Vec<Symbol>> {
    let named: Vec<_> = pointed_at(analysis, offset)?.iter().map(|it| it.symbol().clone()).collect();
    if !named.is_empty() {
        return Ok(named);
    }
    let Some((_, ty)) = analysis.snapshot.deduction_at(offset).asked()? else { return Ok(named) };
    Ok(Vec::from_iter(analysis.snapshot.symbol_of(&innermost(ty)).asked()?))
}

/// Through pointers, references, arrays and functions' results.
fn innermost(ty: Type) -> Type {
    ty.inner().map_or(ty, innermost)
}
