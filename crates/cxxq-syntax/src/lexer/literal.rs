//! Finds the extent of numbers, character and string literals, and header names. Their values are read later.

use cxxq_base::Edition;

use super::characters::{END, is_word_byte};
use super::{ByteRange, LexError, Lexer, RawKind, RawToken};
use crate::TokenKind;

/// The longest delimiter of a raw string. [lex.string]
const RAW_DELIMITER_LENGTH: usize = 16;

impl<'a> Lexer<'a> {
    fn spelling_since(&self, start: usize) -> std::borrow::Cow<'a, str> {
        let range = ByteRange::new(start, self.position);
        let kind = RawKind::Token(TokenKind::Identifier);
        self.spelling(RawToken { kind, range, is_verbatim: self.is_verbatim, error: None })
    }

    /// The rest of a preprocessing number. [lex.ppnumber]
    pub(super) fn number(&mut self, start: usize) -> TokenKind {
        let binary_exponent = self.edition >= Edition::Cxx17 || matches!(self.bytes[start..], [b'0', b'x' | b'X', ..]);
        loop {
            match self.peek() {
                letter @ (b'e' | b'E' | b'p' | b'P') => {
                    self.bump();
                    if (binary_exponent || matches!(letter, b'e' | b'E')) && matches!(self.peek(), b'+' | b'-') {
                        self.bump();
                    }
                }
                b'.' => _ = self.bump(),
                b'\'' if self.edition >= Edition::Cxx14 && is_word_byte(self.peek_second()) => {
                    self.bump();
                    self.bump();
                }
                _ if self.eat_identifier_character() => {}
                _ => return TokenKind::Number,
            }
        }
    }

    /// The rest of a literal, if the word just read from `start` is an encoding prefix and a quote follows.
    pub(super) fn prefixed_literal(&mut self, start: usize) -> Option<TokenKind> {
        let quote @ (b'"' | b'\'') = self.peek() else { return None };
        let (since, is_raw) = match (&*self.spelling_since(start), quote) {
            ("L", _) => (Edition::Cxx98, false),
            ("u" | "U", _) | ("u8", b'"') => (Edition::Cxx11, false),
            ("u8", _) => (Edition::Cxx17, false),
            ("R" | "LR" | "uR" | "UR" | "u8R", b'"') => (Edition::Cxx11, true),
            _ => return None,
        };
        (self.edition >= since).then(|| {
            self.bump();
            if is_raw { self.raw_string() } else { self.quoted(quote) }
        })
    }

    /// The rest of a literal after its opening quote. One that is not closed takes the rest of the line.
    pub(super) fn quoted(&mut self, quote: u8) -> TokenKind {
        let (kind, error) = match quote {
            b'"' => (TokenKind::String, LexError::UnterminatedString),
            _ => (TokenKind::Character, LexError::UnterminatedCharacter),
        };
        let mut is_escaped = false;
        while !matches!(self.peek(), b'\n' | b'\r' | END) {
            let byte = self.bump();
            if byte == quote && !is_escaped {
                self.suffix(kind);
                return kind;
            }
            is_escaped = byte == b'\\' && !is_escaped;
        }
        self.malformed(error)
    }

    /// The rest of a raw string after its opening quote. Phases 1 and 2 do not apply inside. [lex.pptoken]
    fn raw_string(&mut self) -> TokenKind {
        let start = self.position;
        let open = self.scan_while(start, |byte| byte.is_ascii_graphic() && !matches!(byte, b'(' | b')' | b'\\'));
        if self.bytes.get(open) != Some(&b'(') || open - start > RAW_DELIMITER_LENGTH {
            self.quoted(b'"');
            return self.malformed(LexError::InvalidRawDelimiter);
        }
        let closing = [b")", &self.bytes[start..open], b"\""].concat();
        let Some(length) = memchr::memmem::find(&self.bytes[open..], &closing) else {
            self.position = self.bytes.len();
            return self.malformed(LexError::UnterminatedRawString);
        };
        self.position = open + length + closing.len();
        self.is_verbatim &= !self.bytes[open..self.position].contains(&b'\r');
        self.suffix(TokenKind::String);
        TokenKind::String
    }

    fn malformed(&mut self, error: LexError) -> TokenKind {
        self.error = Some(error);
        TokenKind::Unknown
    }

    /// Reads a ud-suffix. A reserved one that the library does not use is left to be a token of its own, as
    /// compilers do for the sake of `"%"PRId64`. [lex.ext] [usrlit.suffix]
    fn suffix(&mut self, kind: TokenKind) {
        if self.edition < Edition::Cxx11 || self.peek().is_ascii_digit() {
            return;
        }
        let mut ahead = self.clone();
        while ahead.eat_identifier_character() {}
        let is_suffix = match &*ahead.spelling_since(self.position) {
            "s" | "sv" | "h" | "min" | "ms" | "us" | "ns" | "i" | "il" | "if" | "d" | "y" => {
                kind == TokenKind::String && self.edition >= Edition::Cxx14
            }
            suffix => suffix.starts_with(|first: char| first == '_' || !first.is_ascii()),
        };
        if is_suffix {
            *self = ahead;
        }
    }

    /// Reads `<name>` or `"name"` as a `String`, if one starts here and ends on this line. [lex.header]
    pub fn header_name(&mut self) -> Option<RawToken> {
        let start = self.position;
        let closing = match self.bytes.get(start)? {
            b'<' => b'>',
            b'"' => b'"',
            _ => return None,
        };
        let mut ahead = Self { position: start + 1, is_verbatim: true, ..*self };
        while !ahead.eat(closing) {
            if matches!(ahead.bump(), b'\n' | b'\r' | END) {
                return None;
            }
        }
        *self = ahead;
        let range = ByteRange::new(start, self.position);
        Some(RawToken { kind: RawKind::Token(TokenKind::String), range, is_verbatim: self.is_verbatim, error: None })
    }
}
