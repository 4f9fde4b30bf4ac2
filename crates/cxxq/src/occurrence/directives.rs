//! What the file's `#include` lines and macro invocations lead to.

use cxxq_outline::Position;
use cxxq_preprocess::{ByteRange, RegionKind};
use cxxq_syntax::TokenKind;
use rustc_hash::FxHashSet;

use crate::{Location, Snapshot, SourceFile, token};

impl Snapshot {
    /// The header's name in each `#include` of the file that found one, with that header, in order.
    pub fn includes(&self) -> Vec<(Location, SourceFile)> {
        let (unit, mut seen) = (self.unit(), FxHashSet::default());
        let own = unit.preprocessed.includes.iter().filter(|it| it.at.file == unit.focus_id && seen.insert(it.at));
        let header = |file| unit.location(file, ByteRange::new(0, 0), false).file().clone();
        own.map(|it| (unit.location_in_focus(it.at.range.range()), header(it.file))).collect()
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
        let mut regions = unit.preprocessed.regions(unit.focus_id);
        let range = regions
            .find(|it| matches!(it.kind, RegionKind::Invocation { .. }) && it.range.range().contains(&offset))?
            .range;
        let chunks = unit.preprocessed.chunks.iter().enumerate().filter(|(_, chunk)| chunk.file == unit.focus_id);
        let tokens = chunks.map(|(index, chunk)| {
            let first = chunk.ranges.partition_point(|it| it.end <= range.start);
            (index, first..chunk.ranges.partition_point(|it| it.start < range.end))
        });
        let (chunk, tokens) = tokens.into_iter().find(|(_, tokens)| !tokens.is_empty()).unwrap_or((0, 0..0));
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
        Some((unit.location_in_focus(range.range()), text.trim_end().into()))
    }
}
