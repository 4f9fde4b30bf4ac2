//! Splits source text into preprocessing tokens and the trivia between them. [lex.phases]
//!
//! The lexer is lossless: its tokens tile the text, whatever the text holds. It knows no keywords, which
//! [`keywords`] lists, and no directives. Offsets are 32 bits wide, so the text must be shorter than 4 GiB.

mod character_name;
mod characters;
mod keyword;
mod literal;
mod punctuator;
mod skip;
#[cfg(test)]
mod tests;

use std::ops::Range;

use cxxq_base::{Dialect, Edition};

use crate::TokenKind;
pub use character_name::named_character;
pub use keyword::{keyword, keywords};

/// The bytes from `start` up to, and without, `end`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteRange {
    pub start: u32,
    pub end: u32,
}

impl ByteRange {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RawKind {
    /// Blanks, line splices between tokens, and a byte order mark.
    Whitespace,
    /// LF, CR LF or CR.
    Newline,
    /// Without the newline that ends it.
    LineComment,
    BlockComment,
    /// Every word is an `Identifier`. `GreaterJoined` is the whole of `>>`.
    Token(TokenKind),
}

/// What is wrong with a token. A malformed literal has the kind `Unknown`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LexError {
    UnterminatedComment,
    UnterminatedCharacter,
    UnterminatedString,
    UnterminatedRawString,
    InvalidRawDelimiter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawToken {
    pub kind: RawKind,
    pub range: ByteRange,
    /// Whether the bytes are the spelling. If not, [`Lexer::spelling`] works it out.
    pub is_verbatim: bool,
    pub error: Option<LexError>,
}

/// An iterator over the [`RawToken`]s of a text.
#[derive(Clone, Debug)]
pub struct Lexer<'a> {
    text: &'a str,
    bytes: &'a [u8],
    position: usize,
    edition: Edition,
    trigraphs: bool,
    /// Of the token being read.
    is_verbatim: bool,
    error: Option<LexError>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, dialect: &Dialect) -> Self {
        Self {
            text,
            bytes: text.as_bytes(),
            position: 0,
            edition: dialect.edition,
            trigraphs: !dialect.gnu && dialect.edition < Edition::Cxx17,
            is_verbatim: true,
            error: None,
        }
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Where the next token starts.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Continues at `position`, which must be where a token starts.
    pub fn seek(&mut self, position: usize) {
        self.position = position;
    }

    /// Steps over spaces and tabs, and tells whether there were any. This only saves making a token of them.
    #[inline]
    pub fn skip_blanks(&mut self) -> bool {
        let start = self.position;
        self.position = self.scan_while(start, |byte| byte == b' ' || byte == b'\t');
        self.position != start
    }

    #[inline(always)]
    fn scan_while(&self, mut position: usize, accept: impl Fn(u8) -> bool) -> usize {
        while position < self.bytes.len() && accept(self.bytes[position]) {
            position += 1;
        }
        position
    }

    #[inline(always)]
    fn token(&mut self, first: u8) -> RawKind {
        let start = self.position;
        self.position += 1;
        match first {
            b'\n' => RawKind::Newline,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => RawKind::Token(self.word(start)),
            b'(' => RawKind::Token(TokenKind::LParen),
            b')' => RawKind::Token(TokenKind::RParen),
            b',' => RawKind::Token(TokenKind::Comma),
            b';' => RawKind::Token(TokenKind::Semicolon),
            _ => self.other_token(first, start),
        }
    }

    fn other_token(&mut self, mut first: u8, start: usize) -> RawKind {
        if first == b'\\' || first == b'?' {
            if let Some(end) = self.splice_at(start) {
                self.position = end;
                return RawKind::Whitespace;
            }
            self.position = start;
            first = self.bump();
        }
        RawKind::Token(match first {
            b'\r' => {
                self.position = self.newline_at(start).unwrap_or(self.position);
                return RawKind::Newline;
            }
            b' ' | b'\t' | 0x0b | 0x0c => {
                self.skip_blanks();
                return RawKind::Whitespace;
            }
            b'/' if self.eat(b'/') => return self.line_comment(),
            b'/' if self.eat(b'*') => return self.block_comment(),
            b'0'..=b'9' => self.number(start),
            b'.' if self.peek().is_ascii_digit() => self.number(start),
            b'"' | b'\'' => self.quoted(first),
            0xef if start == 0 && self.text.starts_with('\u{feff}') => {
                self.position = '\u{feff}'.len_utf8();
                return RawKind::Whitespace;
            }
            b'\\' | 0x80.. => self.extended_token(start),
            _ => self.punctuator(first),
        })
    }

    /// An identifier, or a literal with an encoding prefix. Its first character has been read.
    #[inline(always)]
    fn word(&mut self, start: usize) -> TokenKind {
        self.position = self.scan_while(self.position, characters::is_word_byte);
        match self.bytes.get(self.position) {
            Some(b'"' | b'\'' | b'\\' | b'?' | 0x80..) => {
                while self.eat_identifier_character() {}
                self.prefixed_literal(start).unwrap_or(TokenKind::Identifier)
            }
            _ => TokenKind::Identifier,
        }
    }

    /// A token that starts with a backslash or outside ASCII. [lex.name]
    fn extended_token(&mut self, start: usize) -> TokenKind {
        let after_first = self.position;
        self.position = start;
        if self.eat_extended_character(unicode_ident::is_xid_start) {
            while self.eat_identifier_character() {}
            return TokenKind::Identifier;
        }
        self.position = self.text.ceil_char_boundary(after_first);
        TokenKind::Unknown
    }
}

impl Iterator for Lexer<'_> {
    type Item = RawToken;

    #[inline(always)]
    fn next(&mut self) -> Option<RawToken> {
        let start = self.position;
        let first = *self.bytes.get(start)?;
        self.is_verbatim = true;
        self.error = None;
        let kind = self.token(first);
        let range = ByteRange::new(start, self.position);
        Some(RawToken { kind, range, is_verbatim: self.is_verbatim, error: self.error })
    }
}
