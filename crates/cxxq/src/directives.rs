//! What the preprocessor made of the file: its `#include`s, its skipped groups and its macro invocations.

use std::ops::Range;

use cxxq_outline::Position;
use cxxq_preprocess::RegionKind;
use cxxq_syntax::TokenKind;
use rustc_hash::FxHashSet;

use crate::unit::Unit;
use crate::{Location, Snapshot, SourceFile, token};

impl Snapshot {
    /// The header's name in each `#include` of the file that found one, with that header, in order.
    pub fn includes(&self) -> Vec<(Location, SourceFile)> {
        let (unit, mut seen) = (self.unit(), FxHashSet::default());
        let own = unit.preprocessed.includes.iter().filter(|it| it.at.file == unit.focus_id && seen.insert(it.at));
        own.map(|it| (unit.location_in_focus(it.at.range.range()), unit.source(it.file))).collect()
    }

    /// The groups that conditional directives skip, in order, each from its first character to its last that is no
    /// white space.
    pub fn inactive_regions(&self) -> Vec<Location> {
        let (unit, text) = (self.unit(), self.file().text());
        let skipped = unit.preprocessed.regions(unit.focus_id).filter(|it| it.kind == RegionKind::Inactive);
        let trimmed = skipped
            .map(|it| it.range.range())
            .map(|it| it.end - text[it.clone()].trim_start().len()..it.start + text[it].trim_end().len());
        trimmed.filter(|it| it.start < it.end).map(|it| unit.location_in_focus(it)).collect()
    }

    /// The outermost macro invocation outside directives that holds an offset of the file, with the text that it
    /// expands to: one statement a line, for people to read.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("a.cpp", "#define TWICE(x) (2 * (x))\nint n = TWICE(1 + 2);");
    /// assert_eq!(host.snapshot("a.cpp")?.expansion_at(35).unwrap().1, "(2 * (1 + 2))");
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn expansion_at(&self, offset: usize) -> Option<(Location, String)> {
        let unit = self.unit();
        let mut invocations =
            unit.preprocessed.regions(unit.focus_id).filter(|it| matches!(it.kind, RegionKind::Invocation { .. }));
        let range = invocations.find(|it| it.range.range().contains(&offset))?.range;
        let chunks = unit.preprocessed.chunks.iter().enumerate().filter(|(_, chunk)| chunk.file == unit.focus_id);
        let mut runs = chunks.map(|(index, chunk)| {
            let first = chunk.ranges.partition_point(|it| it.end <= range.start);
            (index, first..chunk.ranges.partition_point(|it| it.start < range.end))
        });
        let text = runs.find(|(_, tokens)| !tokens.is_empty()).map(|(chunk, tokens)| as_lines(unit, chunk, tokens));
        Some((unit.location_in_focus(range.range()), text.unwrap_or_default()))
    }
}

/// Some tokens of a chunk, with one statement a line and indented by their braces.
fn as_lines(unit: &Unit, chunk: usize, tokens: Range<usize>) -> String {
    let kind = |token: usize| unit.preprocessed.chunks[chunk].tokens[token].kind;
    let (mut text, mut line, mut parentheses, mut braces) = (String::new(), Vec::new(), 0, 0usize);
    for token in tokens.clone() {
        line.push(Position { chunk, token });
        parentheses += i32::from(kind(token) == TokenKind::LParen) - i32::from(kind(token) == TokenKind::RParen);
        let next = (token + 1 < tokens.end).then(|| kind(token + 1));
        let ends_line = match (kind(token), next) {
            (_, None) => true,
            (TokenKind::LBrace, Some(TokenKind::RBrace))
            | (TokenKind::RBrace, Some(TokenKind::Semicolon | TokenKind::ElseKw | TokenKind::WhileKw)) => false,
            (kind, _) => {
                parentheses == 0 && matches!(kind, TokenKind::Semicolon | TokenKind::LBrace | TokenKind::RBrace)
            }
        };
        if ends_line {
            braces = braces.saturating_sub(usize::from(kind(line[0].token) == TokenKind::RBrace));
            text += &format!("{}{}\n", "  ".repeat(braces), token::text(unit, &std::mem::take(&mut line)));
            braces += usize::from(kind(token) == TokenKind::LBrace);
        }
    }
    text.trim_end().into()
}
