//! The parts of a file that an editor folds.

use std::ops::Range;

use cxxq_syntax::TokenKind as T;
use cxxq_syntax::lexer::{Lexer, RawKind};

use crate::word::words;
use crate::{Location, Snapshot};

/// Several lines that belong together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fold {
    location: Location,
    kind: FoldKind,
}

impl Fold {
    /// It ends on a later line than it starts.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// What it holds.
    pub fn kind(&self) -> FoldKind {
        self.kind
    }
}

/// What a [`Fold`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FoldKind {
    /// What lies between a pair of braces or parentheses, without them.
    Brackets,
    /// A block comment, or line comments on consecutive lines.
    Comment,
    /// Consecutive `#include`s.
    Includes,
    /// From the end of an `#if`, `#else` or `#pragma region` to the start of the directive that ends it.
    Region,
}

impl Snapshot {
    /// What can be folded, in the order of the starts. It is found in the text alone, so errors do not disturb it.
    pub fn folds(&self) -> Vec<Fold> {
        let text = self.file().text();
        let mut finder = Finder { text, ..Finder::default() };
        let (mut directive, mut starts_line) = (None, true);
        for raw in Lexer::new(text, &self.unit().job.settings.dialect) {
            let range = raw.range.range();
            match (raw.kind, directive) {
                (RawKind::Whitespace, _) => continue,
                (RawKind::Newline, Some(start)) => finder.directive(start..range.start),
                (RawKind::BlockComment, _) => finder.found.push((range, FoldKind::Comment)),
                (_, Some(_)) => continue,
                (RawKind::Token(T::Hash), _) if starts_line => directive = Some(range.start),
                (RawKind::LineComment, _) if starts_line => finder.extend(range, FoldKind::Comment),
                (RawKind::Token(kind), _) => finder.token(kind, range),
                _ => {}
            }
            starts_line = raw.kind == RawKind::Newline;
            directive = directive.filter(|_| !starts_line);
        }
        directive.into_iter().for_each(|start| finder.directive(start..text.len()));
        let line = |offset| self.file().position(offset).line();
        finder.found.retain(|(range, _)| line(range.start) < line(range.end));
        finder.found.sort_by_key(|(range, _)| range.start);
        let fold = |(range, kind)| Fold { location: self.unit().location_in_focus(range), kind };
        finder.found.into_iter().map(fold).collect()
    }
}

#[derive(Default)]
struct Finder<'a> {
    text: &'a str,
    found: Vec<(Range<usize>, FoldKind)>,
    /// Each with the closing bracket that it waits for.
    brackets: Vec<(usize, T)>,
    /// Each with how many brackets were open at its `#if`.
    conditionals: Vec<(usize, usize)>,
    /// The end of each open `#pragma region`.
    regions: Vec<usize>,
}

impl Finder<'_> {
    fn token(&mut self, kind: T, range: Range<usize>) {
        match kind {
            T::LBrace => self.brackets.push((range.end, T::RBrace)),
            T::LParen => self.brackets.push((range.end, T::RParen)),
            T::RBrace | T::RParen => {
                // A parenthesis that is left open ends with its block.
                while kind == T::RBrace && self.brackets.pop_if(|it| it.1 != kind).is_some() {}
                let open = self.brackets.pop_if(|it| it.1 == kind);
                self.found.extend(open.map(|(start, _)| (start..range.start, FoldKind::Brackets)));
            }
            _ => {}
        }
    }

    /// Joins a line to the fold of the same kind that ends on the line before it.
    fn extend(&mut self, line: Range<usize>, kind: FoldKind) {
        let is_adjacent = |end: usize| {
            self.text
                .get(end..line.start)
                .is_some_and(|gap| matches!(gap.trim_matches([' ', '\t']), "\n" | "\r\n" | "\r"))
        };
        match self.found.last_mut() {
            Some((range, last)) if *last == kind && is_adjacent(range.end) => range.end = line.end,
            _ => self.found.push((line, kind)),
        }
    }

    fn directive(&mut self, line: Range<usize>) {
        let mut words = words(&self.text[line.clone()]);
        match (words.next().unwrap_or_default(), words.next()) {
            ("include" | "include_next" | "import", _) => self.extend(line, FoldKind::Includes),
            ("if" | "ifdef" | "ifndef", _) => self.conditionals.push((line.end, self.brackets.len())),
            (name @ ("elif" | "elifdef" | "elifndef" | "else" | "endif"), _) => {
                let Some((start, open)) = self.conditionals.pop() else { return };
                self.found.push((start..line.start, FoldKind::Region));
                if name != "endif" {
                    // Each branch may open the same bracket.
                    self.brackets.truncate(open);
                    self.conditionals.push((line.end, open));
                }
            }
            ("pragma", Some("region")) => self.regions.push(line.end),
            ("pragma", Some("endregion")) => {
                self.found.extend(self.regions.pop().map(|start| (start..line.start, FoldKind::Region)))
            }
            _ => {}
        }
    }
}
