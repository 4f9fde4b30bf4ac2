//! The ranges that an editor folds, selects or dims.

use cxxq::{Fold, FoldKind, SyntaxNode};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::protocol::{Outcome, Position, Range, failure_of};

/// How many nested ranges a selection has, the innermost ones. Each is a level of nesting in the answer, which
/// clients limit.
const SELECTION_DEPTH: usize = 64;

pub fn folding(analysis: &Analysis, _: Value) -> Outcome {
    let folds_lines = analysis.client.has("/textDocument/foldingRange/lineFoldingOnly");
    let convert = |fold: &Fold| {
        let Range { start, end } = analysis.encoding.range(fold.location());
        let (kind, keeps_last_line) = match fold.kind() {
            FoldKind::Comment => (Some("comment"), false),
            FoldKind::Includes => (Some("imports"), false),
            FoldKind::Region => (Some("region"), true),
            _ => (None, folds_lines),
        };
        let mut range = json!({"startLine": start.line, "endLine": end.line - u32::from(keeps_last_line)});
        if !folds_lines && kind.is_none() {
            (range["startCharacter"], range["endCharacter"]) = (start.character.into(), end.character.into());
        }
        kind.into_iter().for_each(|kind| range["kind"] = kind.into());
        (range["endLine"] != start.line).then_some(range)
    };
    let limit =
        analysis.client.get("/textDocument/foldingRange/rangeLimit").as_u64().map_or(usize::MAX, |it| it as usize);
    Ok(analysis.snapshot.folds().iter().filter_map(convert).take(limit).collect())
}

#[derive(Deserialize)]
pub struct Positions {
    positions: Vec<Position>,
}

pub fn selection(analysis: &Analysis, Positions { positions }: Positions) -> Outcome {
    let (tree, file) = (analysis.syntax_tree().map_err(failure_of)?, analysis.snapshot.file());
    let around = |position| {
        let offset = analysis.offset(position);
        // A cursor between a token and white space means the token.
        let is_on_space = file.text()[offset..].chars().next().is_none_or(char::is_whitespace);
        let offset = if is_on_space { offset.saturating_sub(1) } else { offset };
        let inner = |node: &SyntaxNode<'_>| node.children().position(|child| child.range().contains(&offset));
        let nodes = std::iter::successors(Some(tree.root()), |node| node.children().nth(inner(node)?));
        let mut ranges: Vec<_> = nodes.map(|node| node.range()).collect();
        ranges.dedup();
        let innermost = ranges.split_off(ranges.len().saturating_sub(SELECTION_DEPTH));
        innermost.into_iter().fold(Value::Null, |parent, range| {
            let mut selection = json!({"range": analysis.encoding.range_in(file, range)});
            if !parent.is_null() {
                selection["parent"] = parent;
            }
            selection
        })
    };
    Ok(positions.into_iter().map(around).collect())
}

/// The parameters of clangd's `textDocument/inactiveRegions`, whose ranges are whole lines.
pub fn inactive(analysis: &Analysis) -> Value {
    let regions = analysis.snapshot.inactive_regions().into_iter().map(|it| analysis.encoding.range(&it));
    let regions: Vec<_> = regions.map(|it| Range { start: Position { character: 0, ..it.start }, ..it }).collect();
    json!({"textDocument": {"uri": analysis.uri}, "regions": regions})
}
