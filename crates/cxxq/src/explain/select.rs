//! Puts the recorded expressions in the order of the source, and finds the one that was asked about.

use std::cmp::Reverse;

use cxxq_outline::Position;
use cxxq_sema::explain::Recorded;
use cxxq_syntax::{Token, TokenKind};

use crate::Location;
use crate::analysis::Analysis;
use crate::unit::Unit;

/// Offsets are in the file that was asked about.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    /// With the end of the expression, if that is known.
    At(usize, Option<usize>),
    /// The one expression that all the tokens before this offset make up.
    Before(usize),
}

/// A recorded expression or initialization, with its tokens.
pub(super) struct Node {
    pub first: Position,
    pub last: Position,
    pub location: Location,
    pub recorded: Recorded,
}

impl Node {
    /// Each is followed by those inside it.
    pub fn all(Analysis { unit, map, .. }: &Analysis, recorded: impl IntoIterator<Item = Recorded>) -> Vec<Self> {
        let node = |recorded: Recorded| {
            let (first, mut last) = map.extent(recorded.site)?;
            if recorded.result.is_none() {
                last = with_closing_bracket(unit, first, last);
            }
            Some(Self { first, last, location: unit.location_of(first, last), recorded })
        };
        let mut nodes: Vec<_> = recorded.into_iter().filter_map(node).collect();
        nodes.sort_by_key(|node| (node.first, Reverse(node.last)));
        nodes
    }

    /// Its tokens, parted by spaces.
    pub fn expanded(&self, unit: &Unit) -> String {
        let spaced = |it: &Token| [it.text.as_str(), if it.kind == TokenKind::GreaterJoined { "" } else { " " }];
        tokens(unit, self.first, self.last).flat_map(spaced).collect::<String>().trim_end().into()
    }
}

fn tokens(unit: &Unit, first: Position, last: Position) -> impl Iterator<Item = &Token> {
    (first.chunk..=last.chunk).flat_map(move |index| {
        let tokens = &unit.preprocessed.chunks[index].tokens;
        let start = if index == first.chunk { first.token } else { 0 };
        &tokens[start..if index == last.chunk { last.token + 1 } else { tokens.len() }]
    })
}

/// The record of an initialization ends with its last argument.
fn with_closing_bracket(unit: &Unit, first: Position, last: Position) -> Position {
    let count =
        |brackets: [&str; 2]| tokens(unit, first, last).filter(|it| brackets.contains(&it.text.as_str())).count();
    let next = unit.preprocessed.chunks[last.chunk].tokens.get(last.token + 1);
    let closes = next.is_some_and(|it| [")", "}"].contains(&it.text.as_str())) && count(["(", "{"]) > count([")", "}"]);
    if closes { Position { token: last.token + 1, ..last } } else { last }
}

/// The index of the node that is wanted.
pub(super) fn select(unit: &Unit, nodes: &[Node], wanted: Wanted) -> Option<usize> {
    let tokens = unit.preprocessed.chunks.iter().filter(|it| it.file == unit.focus_id).flat_map(|it| it.ranges.iter());
    let mut tokens = tokens.map(|range| range.range());
    let in_file = nodes.iter().enumerate().filter(|(_, node)| node.location.file() == &unit.focus);
    let mut ranges = in_file.map(|(index, node)| (index, node.location.range()));
    let found = match wanted {
        Wanted::At(offset, Some(end))
            if let Some(exact) = ranges.clone().find(|(_, range)| *range == (offset..end)) =>
        {
            Some(exact)
        }
        Wanted::At(offset, _) => {
            let start = tokens.find(|token| token.contains(&offset)).map_or(offset, |token| token.start);
            let starting = ranges.clone().find(|(_, range)| range.start == start);
            starting.or_else(|| ranges.rfind(|(_, range)| range.contains(&offset)))
        }
        Wanted::Before(end) => {
            let whole = tokens.filter(|token| token.start < end).reduce(|all, token| all.start..token.end)?;
            ranges.find(|(_, range)| *range == whole)
        }
    };
    found.map(|(index, _)| index)
}
