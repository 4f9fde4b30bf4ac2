//! Between the protocol's positions and byte offsets.

use std::borrow::Cow;

use cxxq::{Edit, Location, SourceFile};
use serde_json::{Value, json};

use crate::protocol::{Change, Position, Range};

/// Whether it may be part of an identifier.
pub fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

/// What the column of a position counts.
#[derive(Clone, Copy, Default)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

impl Encoding {
    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
        }
    }

    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
        }
    }

    /// A position past the end of its line or of the text means that end; one inside a character, its start.
    pub fn offset(self, text: &str, position: Position) -> usize {
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
        // Whole blocks are counted many times faster than their line ends are found.
        let (mut from, mut lines) = (0, position.line as usize);
        while let Some(window) = bytes.get(from..from + 129) {
            let pairs = window.iter().zip(&window[1..]);
            let ends: u8 = pairs.map(|(&a, &b)| u8::from((a == b'\n') | (a == b'\r') & (b != b'\n'))).sum();
            if usize::from(ends) >= lines {
                break;
            }
            (from, lines) = (from + 128, lines - usize::from(ends));
        }
        let mut starts = [0].into_iter().chain((from..bytes.len()).filter(ends_line).map(|at| at + 1));
        let Some(start) = starts.nth(lines) else { return text.len() };
        let mut column = 0;
        let found = text[start..].char_indices().find(|&(_, character)| {
            column += self.width(character);
            column > position.character as usize || matches!(character, '\r' | '\n')
        });
        found.map_or(text.len(), |(at, _)| start + at)
    }

    /// How many units of this encoding the text has.
    pub fn length(self, text: &str) -> usize {
        text.chars().map(|it| self.width(it)).sum()
    }

    pub fn range(self, location: &Location) -> Range {
        self.range_in(location.file(), location.range())
    }

    pub fn range_in(self, file: &SourceFile, offsets: std::ops::Range<usize>) -> Range {
        let position = |offset| {
            let found = file.position(offset);
            let before = &file.text()[file.line(found.line()).map_or(offset, |line| line.start)..offset];
            // Counting anew for each of the many places on a long line would take quadratic time.
            let is_ascii = before.len() + 1 == found.column() as usize;
            let character = if is_ascii { before.len() } else { self.length(before) };
            Position { line: found.line() - 1, character: character as u32 }
        };
        Range { start: position(offsets.start), end: position(offsets.end) }
    }

    /// The protocol's `TextEdit`s.
    pub fn edits<'a>(self, edits: impl IntoIterator<Item = &'a Edit>) -> Value {
        edits.into_iter().map(|it| json!({"range": self.range(it.location()), "newText": it.text()})).collect()
    }

    /// With spaces for a byte-order mark, which the library would drop and so shift the columns of the first line.
    pub fn aligned(self, text: &str) -> Cow<'_, str> {
        const MARK: char = '\u{feff}';
        text.strip_prefix(MARK).map_or(text.into(), |rest| (" ".repeat(self.width(MARK)) + rest).into())
    }

    /// The change's range must not end before it starts.
    pub fn apply(self, text: &mut String, change: Change) {
        match change.range {
            Some(range) => {
                text.replace_range(self.offset(text, range.start)..self.offset(text, range.end), &change.text)
            }
            None => *text = change.text,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_of_a_long_text_is_found() {
        let text = "a\r\nbc\r\rd\n".repeat(300);
        for (group, (line, offset)) in (0..300).flat_map(|group| [(0, 0), (1, 3), (2, 6), (3, 7)].map(|it| (group, it)))
        {
            let position = Position { line: group * 4 + line, character: 0 };
            assert_eq!(Encoding::Utf8.offset(&text, position), group as usize * 9 + offset);
        }
    }

    #[test]
    fn positions_stay_inside_their_lines_and_outside_characters() {
        let offset = |encoding: Encoding, (line, character)| {
            encoding.offset("a\r\nb\r\u{1f600}c\n", Position { line, character })
        };
        let utf16 = [(0, 9), (1, 0), (2, 1), (2, 2), (2, 3), (3, 0), (9, 9)];
        assert_eq!(utf16.map(|it| offset(Encoding::Utf16, it)), [1, 3, 5, 9, 10, 11, 11]);
        assert_eq!([(2, 3), (2, 4)].map(|it| offset(Encoding::Utf8, it)), [5, 9]);
    }
}
