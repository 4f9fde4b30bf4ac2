//! Tokens straight from the lexer, for text that needs no preprocessor: a compiler's `-E` output, or a snippet.

use cxxq_base::{Dialect, Symbol};

use super::{File, Region, RegionKind};
use crate::lexer::{ByteRange, Lexer, RawKind, keyword};
use crate::{Token, TokenKind};

/// The tokens of a text outside its directives, which have no effect.
pub struct Unexpanded<'a> {
    text: &'a str,
    pub tokens: Vec<Token>,
    ranges: Vec<Option<ByteRange>>,
    regions: Vec<Region>,
}

impl<'a> Unexpanded<'a> {
    pub fn new(text: &'a str, dialect: &Dialect) -> Self {
        let mut this = Self { text, tokens: Vec::new(), ranges: Vec::new(), regions: Vec::new() };
        let (mut lexer, mut starts_line) = (Lexer::new(text, dialect), true);
        while let Some(raw) = lexer.next() {
            match raw.kind {
                RawKind::Newline => starts_line = true,
                RawKind::Token(TokenKind::Hash) if starts_line => {
                    let end =
                        lexer.find(|it| it.kind == RawKind::Newline).map_or(text.len() as u32, |it| it.range.start);
                    this.regions.push(Region { kind: RegionKind::Directive, range: ByteRange { end, ..raw.range } });
                }
                RawKind::Token(TokenKind::GreaterJoined) => {
                    starts_line = false;
                    this.push(TokenKind::GreaterJoined, ">", ByteRange { end: raw.range.start + 1, ..raw.range });
                    this.push(TokenKind::Greater, ">", ByteRange { start: raw.range.end - 1, ..raw.range });
                }
                RawKind::Token(kind) => {
                    starts_line = false;
                    let spelling = lexer.spelling(raw);
                    let reserved = if kind == TokenKind::Identifier { keyword(&spelling, dialect) } else { None };
                    this.push(reserved.unwrap_or(kind), &spelling, raw.range);
                }
                RawKind::Whitespace | RawKind::LineComment | RawKind::BlockComment => {}
            }
        }
        this
    }

    fn push(&mut self, kind: TokenKind, spelling: &str, range: ByteRange) {
        self.tokens.push(Token { kind, text: Symbol::new(spelling) });
        self.ranges.push(Some(range));
    }

    pub fn file(&self) -> File<'_> {
        File { text: self.text, ranges: &self.ranges, regions: &self.regions }
    }
}
