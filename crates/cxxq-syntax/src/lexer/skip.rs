//! Steps over comments, and over whole lines without making tokens of them. [lex.comment]

use memchr::{memchr, memchr2};

use super::{LexError, Lexer, RawKind};

/// The bytes that can end a line, or start something that hides the end of a line or a comment's start.
static SIGNIFICANT: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = matches!(byte, b'\n' | b'\r' | b'/' | b'"' | b'\'' | b'\\' | b'?');
        byte += 1;
    }
    table
};

impl Lexer<'_> {
    /// The start of the line splice that ends just before `end`.
    fn splice_before(&self, end: usize) -> Option<usize> {
        let ([line @ .., b'\r', b'\n'] | [line @ .., b'\r' | b'\n']) = &self.bytes[..end] else { return None };
        let last = line.iter().rposition(|byte| !matches!(byte, b' ' | b'\t' | 0x0b | 0x0c))?;
        match line[..=last] {
            [.., b'\\'] => Some(last),
            [.., b'?', b'?', b'/'] if self.trigraphs => Some(last - 2),
            _ => None,
        }
    }

    /// The rest of a comment after `//`.
    pub(super) fn line_comment(&mut self) -> RawKind {
        while let Some(length) = memchr2(b'\n', b'\r', &self.bytes[self.position..]) {
            self.position += length;
            match self.newline_at(self.position) {
                Some(end) if self.splice_before(end).is_some() => self.position = end,
                _ => return RawKind::LineComment,
            }
        }
        self.position = self.bytes.len();
        RawKind::LineComment
    }

    /// The rest of a comment after `/*`.
    pub(super) fn block_comment(&mut self) -> RawKind {
        let inside = self.position;
        while let Some(length) = memchr(b'/', &self.bytes[self.position..]) {
            let mut slash = self.position + length;
            self.position = slash + 1;
            while let Some(start) = self.splice_before(slash) {
                slash = start;
            }
            if slash > inside && self.bytes[slash - 1] == b'*' {
                return RawKind::BlockComment;
            }
        }
        self.position = self.bytes.len();
        self.error = Some(LexError::UnterminatedComment);
        RawKind::BlockComment
    }

    /// Moves to the next `Newline` token or the end, as reading tokens would. Returns the last malformed token's
    /// error, if that token runs to the end of the text, with the offset where it starts.
    pub fn skip_line(&mut self) -> Option<(LexError, usize)> {
        let mut scanned = self.position;
        loop {
            scanned = self.scan_while(scanned, |byte| !SIGNIFICANT[usize::from(byte)]);
            if let Some(end) = self.splice_at(scanned) {
                scanned = end;
                continue;
            }
            match self.bytes.get(scanned) {
                None | Some(b'\n' | b'\r') => {
                    self.position = scanned;
                    return None;
                }
                Some(b'/') => self.position = scanned,
                // What a quote means depends on the token before it, so read on from the last token boundary.
                Some(_) => {}
            }
            while self.position <= scanned {
                let token = self.next()?;
                if let Some(error @ (LexError::UnterminatedComment | LexError::UnterminatedRawString)) = token.error {
                    return Some((error, token.range.start as usize));
                }
            }
            scanned = self.position;
        }
    }

    /// Steps over whitespace and comments within the line. It stops before a comment that is not closed.
    pub fn skip_trivia(&mut self) {
        loop {
            self.skip_blanks();
            let start = self.position;
            if !matches!(self.bytes.get(start), Some(b'/' | b'\\' | b'?' | 0x0b | 0x0c | 0xef)) {
                return;
            }
            if self.next().is_none_or(|token| matches!(token.kind, RawKind::Token(_)) || token.error.is_some()) {
                self.position = start;
                return;
            }
        }
    }
}
