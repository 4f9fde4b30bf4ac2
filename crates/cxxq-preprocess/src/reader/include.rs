//! Reads the names of headers, for `#include` and `__has_include`. The driver enters the file. [cpp.include]

use cxxq_base::Symbol;
use cxxq_syntax::TokenKind;

use super::Reader;
use crate::segment::{Ending, Header, Observation};
use crate::{ByteRange, Directive, Expectation, Problem};

impl Reader<'_, '_> {
    /// Ends the segment.
    pub(super) fn include(&mut self, directive: Directive) {
        let written = self.header_name();
        let mut line = self.rest_of_line();
        line.splice(..0, written);
        let range = match line[..] {
            [first, .., last] | [first @ last] => ByteRange { end: last.written.range.end, ..first.written.range },
            [] => self.replacement.outermost,
        };
        self.isolated(&line, |reader| {
            let Some(header) = reader.header(directive == Directive::IncludeNext) else { return };
            let extra = reader.next_replaced();
            if !extra.is_end() {
                reader.report_at(Problem::ExtraTokens, extra);
            }
            reader.ending.get_or_insert(Ending::Include { header, range, is_import: directive == Directive::Import });
        });
        self.recycle(line);
    }

    /// Reads the name of a header from the stream: one token, or those from `<` to `>`.
    fn header(&mut self, is_next: bool) -> Option<Header> {
        let first = self.next_replaced();
        let mut spelling = String::from(first.text.as_str());
        let mut last = first;
        while first.kind == TokenKind::Less && !matches!(last.kind, TokenKind::Greater | TokenKind::End) {
            last = self.next_replaced();
            if last.follows_space && last.kind != TokenKind::Greater && spelling.len() > 1 {
                spelling.push(' ');
            }
            spelling.push_str(last.text.as_str());
            self.spend(last.text.as_str().len());
        }
        let angled = spelling.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).filter(|_| !last.is_end());
        let name = angled.or_else(|| first.plain_string()).unwrap_or_default();
        self.require(last, !name.is_empty(), Expectation::HeaderName)?;
        Some(Header { name: Symbol::new(name), is_angled: angled.is_some(), is_next })
    }

    pub(super) fn has_include(&mut self, is_next: bool) -> Option<bool> {
        self.expect(TokenKind::LParen, Expectation::OpeningParenthesis)?;
        let header = self.header(is_next)?;
        self.expect(TokenKind::RParen, Expectation::ClosingParenthesis)?;
        let exists = self.state.search.exists(header, self.location);
        self.observe(Observation::HasInclude(header, exists));
        Some(exists)
    }
}
