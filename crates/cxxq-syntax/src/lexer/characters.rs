//! Reads characters through trigraphs, line splices and universal character names. [lex.phases] [lex.charset]

use std::borrow::Cow;

use super::{Lexer, RawKind, RawToken, named_character};
use crate::TokenKind;

static WORD_BYTES: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
        byte += 1;
    }
    table
};

#[inline(always)]
pub(super) fn is_word_byte(byte: u8) -> bool {
    WORD_BYTES[usize::from(byte)]
}

/// What is read past the end of the text. UTF-8 never holds this byte.
pub(super) const END: u8 = 0xff;

impl<'a> Lexer<'a> {
    /// The end of the newline that starts at `position`.
    pub(super) fn newline_at(&self, position: usize) -> Option<usize> {
        match self.bytes.get(position..)? {
            [b'\r', b'\n', ..] => Some(position + 2),
            [b'\r' | b'\n', ..] => Some(position + 1),
            _ => None,
        }
    }

    /// The end of the line splice that starts at `position`. Blanks may follow the backslash.
    pub(super) fn splice_at(&self, position: usize) -> Option<usize> {
        let (b'\\', next) = self.through_trigraph(position) else { return None };
        self.newline_at(self.scan_while(next, |byte| matches!(byte, b' ' | b'\t' | 0x0b | 0x0c)))
    }

    fn through_trigraph(&self, position: usize) -> (u8, usize) {
        match self.bytes[position..] {
            [] => (END, position),
            [b'?', b'?', third, ..] if self.trigraphs => match b"=/'()!<>-".iter().position(|&byte| byte == third) {
                Some(index) => (b"#\\^[]|{}~"[index], position + 3),
                None => (b'?', position + 1),
            },
            [byte, ..] => (byte, position + 1),
        }
    }

    /// The byte that phase 2 leaves at `position`, and where the one after it starts.
    #[inline]
    pub(super) fn byte_at(&self, position: usize) -> (u8, usize) {
        match self.bytes.get(position) {
            Some(b'\\' | b'?') | None => self.through_splices(position),
            Some(&byte) => (byte, position + 1),
        }
    }

    #[cold]
    fn through_splices(&self, mut position: usize) -> (u8, usize) {
        while let Some(end) = self.splice_at(position) {
            position = end;
        }
        self.through_trigraph(position)
    }

    #[inline]
    pub(super) fn peek(&self) -> u8 {
        self.byte_at(self.position).0
    }

    #[inline]
    pub(super) fn peek_second(&self) -> u8 {
        self.byte_at(self.byte_at(self.position).1).0
    }

    #[inline]
    pub(super) fn bump(&mut self) -> u8 {
        let (byte, next) = self.byte_at(self.position);
        self.is_verbatim &= next == self.position + 1;
        self.position = next;
        byte
    }

    #[inline]
    pub(super) fn eat(&mut self, expected: u8) -> bool {
        let found = self.peek() == expected;
        if found {
            self.bump();
        }
        found
    }

    /// Reads one character that can continue an identifier.
    pub(super) fn eat_identifier_character(&mut self) -> bool {
        if is_word_byte(self.peek()) {
            self.bump();
            return true;
        }
        self.eat_extended_character(unicode_ident::is_xid_continue)
    }

    /// Reads a character outside ASCII, written as itself or by its number, if it `belongs` in an identifier.
    /// Both compilers also admit the symbols beyond the basic plane, as editions before C++23 did.
    pub(super) fn eat_extended_character(&mut self, belongs: fn(char) -> bool) -> bool {
        let Some((character, end)) = self.extended_character_at(self.position) else { return false };
        let accepted = belongs(character) || ('\u{10000}'..='\u{efffd}').contains(&character);
        if accepted {
            self.is_verbatim &= end - self.position == character.len_utf8();
            self.position = end;
        }
        accepted
    }

    fn extended_character_at(&self, position: usize) -> Option<(char, usize)> {
        match self.byte_at(position) {
            (b'\\', next) => self.universal_character_at(next).filter(|(character, _)| !character.is_ascii()),
            (0xc0..=0xf4, next) => {
                let character = self.text[next - 1..].chars().next()?;
                Some((character, next - 1 + character.len_utf8()))
            }
            _ => None,
        }
    }

    /// `uXXXX`, `UXXXXXXXX`, `u{X...}` or `N{NAME}`, after the backslash.
    fn universal_character_at(&self, position: usize) -> Option<(char, usize)> {
        let (letter, mut position) = self.byte_at(position);
        let length = match (letter, self.byte_at(position)) {
            (b'u', (b'{', next)) => {
                position = next;
                None
            }
            (b'u', _) => Some(4),
            (b'U', _) => Some(8),
            (b'N', (b'{', name)) => return self.named_character_at(name),
            _ => return None,
        };
        let (mut value, mut count) = (0u32, 0);
        while Some(count) != length {
            let byte;
            (byte, position) = self.byte_at(position);
            if byte == b'}' && length.is_none() {
                break;
            }
            value = value.checked_mul(16)? + char::from(byte).to_digit(16)?;
            count += 1;
        }
        Some((char::from_u32(value)?, position))
    }

    /// `NAME}`, after `\N{`.
    fn named_character_at(&self, start: usize) -> Option<(char, usize)> {
        let end = self.scan_while(start, |byte| byte.is_ascii_alphanumeric() || matches!(byte, b' ' | b'-'));
        if self.bytes.get(end) != Some(&b'}') {
            return None;
        }
        Some((named_character(&self.text[start..end])?, end + 1))
    }

    /// The token without splices and trigraphs. In an identifier, universal character names become the characters.
    /// The inside of a raw string stays as written, except that its lines end in LF.
    pub fn spelling(&self, token: RawToken) -> Cow<'a, str> {
        let range = token.range.range();
        if token.is_verbatim {
            return Cow::Borrowed(&self.text[range]);
        }
        let mut spelling = Vec::with_capacity(range.len());
        let mut position = range.start;
        let mut may_be_raw = token.kind == RawKind::Token(TokenKind::String);
        while position < range.end {
            if token.kind == RawKind::Token(TokenKind::Identifier)
                && let Some((character, end)) = self.extended_character_at(position)
            {
                spelling.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
                position = end;
                continue;
            }
            let byte;
            (byte, position) = self.byte_at(position);
            if position > range.end || byte == END {
                break;
            }
            spelling.push(byte);
            if byte == b'"' && std::mem::take(&mut may_be_raw) && spelling.ends_with(b"R\"") {
                let inside = &self.text[position..range.end];
                let inside = &inside[..inside.rfind('"').unwrap_or(0)];
                spelling.extend_from_slice(inside.replace("\r\n", "\n").replace('\r', "\n").as_bytes());
                position += inside.len();
            }
        }
        Cow::Owned(String::from_utf8_lossy(&spelling).into_owned())
    }
}
