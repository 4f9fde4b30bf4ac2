//! Cuts the tokens of a unit at the cursor.
//!
//! Where preprocessing gave no tokens of their own, as in a macro's arguments or in a skipped group, the text around
//! the cursor is read without expanding it.

use std::ops::Range;
use std::sync::Arc;

use cxxq_base::Symbol;
use cxxq_preprocess::{Chunk, RegionKind};
use cxxq_syntax::lexer::{Lexer, RawKind, keywords};
use cxxq_syntax::{Token, TokenKind as T};
use rustc_hash::FxHashMap;

use crate::unit::Unit;

/// The tokens of the file between the two `#include`s around the cursor.
pub(super) struct Split<'a> {
    pub unit: &'a Unit,
    /// The unit's chunks that they stand for.
    chunks: Range<usize>,
    pub before: Vec<Token>,
    /// For each of `before`, and then for the cursor, whether it is the first on its line.
    pub starts_line: Vec<bool>,
    pub after: Vec<Token>,
    /// How many of `after` are on the cursor's line.
    pub rest_of_line: usize,
    /// How many more braces the file opens than it closes.
    pub unclosed_braces: usize,
}

/// With its offsets in the file.
type Placed = (Token, Range<usize>);

/// A keyword or a punctuator. Of those, only `GreaterJoined` has no spelling of its own.
pub(super) fn token(kind: T) -> Token {
    Token { kind, text: Symbol::new(kind.text().unwrap_or(">")) }
}

/// How it changes the depth of braces.
pub(super) fn brace_step(token: &Token) -> isize {
    isize::from(token.kind == T::LBrace) - isize::from(token.kind == T::RBrace)
}

impl<'a> Split<'a> {
    /// Leaves out the text in `cut`, which is a word or empty. `None` inside a comment or a literal.
    pub fn new(unit: &'a Unit, cut: Range<usize>) -> Option<Self> {
        let (all, text) = (&unit.preprocessed.chunks, unit.focus.text());
        let is_own = |chunk: &&Arc<Chunk>| chunk.file == unit.focus_id;
        let middle = unit.preprocessed.chunk_at(unit.focus_id, cut.start as u32)?;
        let start = middle - all[..middle].iter().rev().take_while(is_own).count();
        let end = middle + all[middle..].iter().take_while(is_own).count();
        let placed = |chunks: &'a [Arc<Chunk>]| {
            let own = chunks.iter().filter(is_own);
            own.flat_map(|chunk| chunk.tokens.iter().copied().zip(chunk.ranges.iter().map(|it| it.range())))
        };
        let mut before: Vec<Placed> = placed(&all[start..end]).take_while(|it| it.1.end <= cut.start).collect();
        let later = placed(&all[start..end]).skip(before.len()).skip_while(|it| it.1.start < cut.end);
        let later: Vec<Placed> = later.collect();

        let from = before.last().cloned().or_else(|| placed(&all[..start]).next_back()).map_or(0, |it| it.1.end);
        let to = later.first().cloned().or_else(|| placed(&all[end..]).next()).map_or(text.len(), |it| it.1.start);
        let (mut after, mut gap) = (Vec::new(), unexpanded(unit, from.min(cut.start)..to.max(cut.end), &cut)?);
        after.extend(gap.extract_if(.., |it| it.1.start >= cut.end).chain(later));
        before.extend(gap.into_iter().filter(|it| it.1.end <= cut.start));

        let breaks = |end: usize, start: usize| text.get(end..start).is_some_and(|it| it.contains(['\n', '\r']));
        let ends = [0].into_iter().chain(before.iter().map(|it| it.1.end));
        let starts = before.iter().map(|it| it.1.start).chain([cut.start]);
        let elsewhere = placed(&all[..start]).chain(placed(&all[end..])).map(|it| brace_step(&it.0));
        let balance: isize = before.iter().chain(&after).map(|it| brace_step(&it.0)).chain(elsewhere).sum();
        Some(Self {
            unit,
            chunks: start..end,
            starts_line: ends.zip(starts).map(|(end, start)| breaks(end, start)).collect(),
            rest_of_line: after.iter().take_while(|it| !breaks(cut.end, it.1.start)).count(),
            unclosed_braces: balance.try_into().unwrap_or(0),
            before: before.into_iter().map(|it| it.0).collect(),
            after: after.into_iter().map(|it| it.0).collect(),
        })
    }

    /// The unit's chunks, with `tokens` in place of these.
    pub fn spliced(&self, tokens: Vec<Token>) -> Vec<Arc<Chunk>> {
        let mut chunks = self.unit.preprocessed.chunks.clone();
        chunks.splice(self.chunks.clone(), [Arc::new(Chunk::synthetic(tokens.into()))]);
        chunks
    }
}

/// The tokens of the text in `gap`, without directives and the regions that do not hold the cursor.
fn unexpanded(unit: &Unit, gap: Range<usize>, cut: &Range<usize>) -> Option<Vec<Placed>> {
    let dialect = &unit.job.settings.dialect;
    let words: FxHashMap<_, _> = keywords(dialect).map(|(kind, text)| (text, kind)).collect();
    let regions = unit.preprocessed.regions(unit.focus_id);
    let regions = regions.filter(|it| matches!(it.kind, RegionKind::Inactive | RegionKind::Invocation { .. }));
    let skipped: Vec<_> =
        regions.map(|it| it.range.range()).filter(|it| it.end > gap.start && !it.contains(&cut.start)).collect();

    let (mut lexer, mut tokens, mut in_directive) = (Lexer::new(unit.focus.text(), dialect), Vec::new(), false);
    lexer.seek(gap.start);
    while let Some(raw) = lexer.next().filter(|raw| (raw.range.start as usize) < gap.end) {
        let range = raw.range.range();
        let is_open_ended = raw.kind == RawKind::LineComment || raw.error.is_some();
        let holds_cursor =
            range.start < cut.start && (cut.start < range.end || cut.start == range.end && is_open_ended);
        match raw.kind {
            RawKind::LineComment
            | RawKind::BlockComment
            | RawKind::Token(T::String | T::Character | T::Unknown | T::Number)
                if holds_cursor =>
            {
                return None;
            }
            RawKind::Newline => in_directive = false,
            RawKind::Token(T::Hash) => in_directive = true,
            _ if in_directive => {}
            RawKind::Token(_)
                if skipped
                    .get(skipped.partition_point(|it| it.end <= range.start))
                    .is_some_and(|it| it.contains(&range.start)) => {}
            RawKind::Token(T::GreaterJoined) => {
                tokens.extend([T::GreaterJoined, T::Greater].map(|kind| (token(kind), range.clone())))
            }
            RawKind::Token(kind) => {
                let text = lexer.spelling(raw);
                tokens.push((
                    Token { kind: words.get(&*text).copied().unwrap_or(kind), text: Symbol::new(&text) },
                    range,
                ));
            }
            _ => {}
        }
    }
    Some(tokens)
}
