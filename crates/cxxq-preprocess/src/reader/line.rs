//! The line number and the name of the file, as `__LINE__` and `__FILE__` give them and `#line` changes them.
//! [cpp.line]

use cxxq_base::Symbol;
use cxxq_syntax::TokenKind;

use super::Reader;
use crate::segment::Observation;
use crate::token::{PpToken, destringize};
use crate::{Expectation, FileId, Problem};

/// The physical line of some offset, from which the next question about lines counts.
#[derive(Clone, Copy)]
pub(super) struct KnownLine {
    file: FileId,
    offset: usize,
    line: i64,
}

/// How many line ends have their last byte in `range`.
pub(crate) fn line_ends(text: &[u8], range: std::ops::Range<usize>) -> usize {
    let (start, part) = (range.start, &text[range]);
    let returns = memchr::memchr_iter(b'\r', part).filter(|at| text.get(start + at + 1) != Some(&b'\n'));
    memchr::memchr_iter(b'\n', part).count() + returns.count()
}

impl Reader<'_, '_> {
    /// Executes `#line`, or the line marker whose first token is `marker`. It changes `__LINE__` and `__FILE__`, but
    /// not the places that are reported.
    pub(super) fn line_control(&mut self, marker: Option<PpToken>) {
        let (mut line, mut tokens) = (self.rest_of_line(), Vec::new());
        line.splice(..0, marker);
        self.replace_all(&line, &mut tokens);
        self.recycle(line);
        let [number, name, flag] = [0, 1, 2].map(|index| tokens.get(index).copied().unwrap_or(PpToken::END));
        let digits = Some(number.text.as_str().replace('\'', "")).filter(|_| number.kind == TokenKind::Number);
        let Some(next_line) = digits.and_then(|digits| digits.parse::<u32>().ok()) else {
            return self.report_expected(Expectation::LineNumber, number);
        };
        match name.plain_string() {
            Some(name) => self.cursor.presumed_name = Some(Symbol::new(&destringize(name))),
            None if name.is_end() => {}
            None => return self.report_expected(Expectation::StringLiteral, name),
        }
        self.cursor.line_shift = i64::from(next_line) - self.physical_line(self.lexer.position()) - 1;
        if marker.is_some() && !name.is_end() {
            self.cursor.is_system = tokens[2..].iter().any(|flag| flag.text.as_str() == "3");
        } else if !flag.is_end() {
            self.report_at(Problem::ExtraTokens, flag);
        }
    }

    /// The line that holds `offset`, counting from 1 and ignoring `#line`.
    pub(super) fn physical_line(&mut self, offset: usize) -> i64 {
        let (bytes, file) = (self.lexer.text().as_bytes(), self.file);
        let known = self.buffers.known_line.filter(|known| known.file == file);
        let known = known.unwrap_or(KnownLine { file, offset: 0, line: 1 });
        let line = match offset < known.offset {
            true => known.line - line_ends(bytes, offset..known.offset) as i64,
            false => known.line + line_ends(bytes, known.offset..offset) as i64,
        };
        self.buffers.known_line = Some(KnownLine { file, offset, line });
        self.counts_lines = true;
        line
    }

    pub(super) fn presumed_name(&mut self) -> &'static str {
        let name = self.cursor.presumed_name.unwrap_or_else(|| {
            self.observe(Observation::FileName(self.location.name));
            self.location.name
        });
        name.as_str()
    }
}
