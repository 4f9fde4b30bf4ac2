//! Dispatches directives, and executes those for inclusion, definition, line control and diagnostics. [cpp.pre]

use cxxq_base::Symbol;
use cxxq_syntax::TokenKind;
use cxxq_syntax::lexer::RawKind;

use super::Reader;
use crate::definition::Meaning;
use crate::segment::{Ending, Header};
use crate::token::{PpToken, destringize};
use crate::{ByteRange, Definition, Directive, Expectation, Problem, Region, RegionKind};

/// GCC and Clang know these, and cxxq does not implement them.
const UNSUPPORTED: &[&str] = &["embed", "assert", "unassert"];

impl Reader<'_, '_> {
    /// Executes the directive that starts with `hash`, and skips its group if that is inactive.
    pub(super) fn directive(&mut self, hash: PpToken, is_in_arguments: bool) {
        let name = self.directive_token();
        let start = hash.written.range.start;
        self.replacement.outermost = ByteRange { start, end: name.written.range.end.max(hash.written.range.end) };
        self.replacement.site = self.replacement.outermost;
        let directive = match name.kind {
            TokenKind::End => Directive::Null,
            TokenKind::Number => Directive::LineMarker,
            _ => Directive::named(name.text.as_str()),
        };
        let mut kind = RegionKind::Directive(directive);
        let mut is_active = true;
        match directive {
            Directive::If | Directive::Ifdef | Directive::Ifndef => is_active = self.open_conditional(directive),
            _ => self.note_content(),
        }
        match directive {
            Directive::Elif | Directive::Elifdef | Directive::Elifndef | Directive::Else => {
                is_active = self.continue_conditional(directive, name);
            }
            Directive::Endif => self.close_conditional(name),
            Directive::Include | Directive::IncludeNext | Directive::Import if is_in_arguments => {
                self.report_at(Problem::IncludeInArguments, name);
            }
            Directive::Include | Directive::IncludeNext | Directive::Import => self.include(directive),
            Directive::Define => kind = self.define().unwrap_or(kind),
            Directive::Undef => self.undefine(),
            Directive::Line => self.line_control(None),
            Directive::LineMarker => self.line_control(Some(name)),
            Directive::Error | Directive::Warning => self.diagnostic_directive(directive),
            Directive::Pragma => {
                let start = self.lexer.position();
                self.skip_line();
                self.replacement.outermost.end = self.lexer.position() as u32;
                self.pragma(&self.lexer.text()[start..self.lexer.position()]);
            }
            Directive::Unknown if UNSUPPORTED.contains(&name.text.as_str()) => {
                self.report_at(Problem::UnsupportedDirective(name.text), name);
            }
            Directive::Unknown => self.report_at(Problem::UnknownDirective(name.text), name),
            Directive::If | Directive::Ifdef | Directive::Ifndef | Directive::Ident | Directive::Null => {}
        }
        self.skip_line();
        self.buffers.regions.push(Region { kind, range: ByteRange { start, end: self.lexer.position() as u32 } });
        if !is_active {
            self.skip_group();
        }
    }

    /// The next token of the directive's line.
    pub(super) fn directive_token(&mut self) -> PpToken {
        self.lex::<true>()
    }

    pub(super) fn skip_line(&mut self) {
        if let Some((error, start)) = self.lexer.skip_line() {
            self.report(Problem::Lexical(error), ByteRange::new(start, self.lexer.position()));
        }
    }

    pub(super) fn expect_end_of_line(&mut self) {
        self.lexer.skip_trivia();
        if let Some(extra) = self.lexer.clone().next().filter(|token| matches!(token.kind, RawKind::Token(_))) {
            self.report(Problem::ExtraTokens, extra.range);
        }
    }

    /// A header name as one `String` token, if one comes next on the line.
    fn header_name(&mut self) -> Option<PpToken> {
        self.lexer.skip_trivia();
        let raw = self.lexer.header_name()?;
        Some(self.state.names.token(&self.lexer, raw, TokenKind::String, true))
    }

    /// The remaining tokens of the directive, in a vector to be recycled.
    pub(super) fn rest_of_line(&mut self) -> Vec<PpToken> {
        let mut line = self.spare();
        loop {
            let known = &self.state.names.known;
            let takes_header = matches!(line[..], [.., operator, open] if open.kind == TokenKind::LParen
                && (operator.text == known.has_include || operator.text == known.has_include_next));
            let token = takes_header.then(|| self.header_name()).flatten().unwrap_or_else(|| self.directive_token());
            if token.is_end() || self.is_aborted() {
                return line;
            }
            self.replacement.outermost.end = token.written.range.end;
            line.push(token);
            self.spend(1);
        }
    }

    /// [cpp.include]
    fn include(&mut self, directive: Directive) {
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
    pub(super) fn header(&mut self, is_next: bool) -> Option<Header> {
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

    /// The name after `#define` or `#undef`.
    fn macro_name(&mut self) -> Option<PpToken> {
        let name = self.directive_token();
        let is_operator_word =
            !name.is_name() && name.text.as_str().starts_with(|first: char| first.is_ascii_lowercase());
        if name.text == self.state.names.known.defined || (is_operator_word && name.kind.text().is_some()) {
            self.report_at(Problem::ReservedMacroName(name.text), name);
            return None;
        }
        self.require(name, name.is_name(), Expectation::MacroName)
    }

    /// A system header's definition is not looked into until it is used. [cpp.replace.general]
    fn define(&mut self) -> Option<RegionKind> {
        let name = self.macro_name()?;
        self.skip_line();
        let text = &self.lexer.text()[name.written.range.start as usize..self.lexer.position()];
        let definition = Definition(Symbol::new(text));
        if !self.cursor.is_system {
            self.check_definition(name, definition)?;
        }
        self.state.names.define(name.text, Some(definition));
        Some(RegionKind::Define { name: name.text, definition })
    }

    /// `None` if the definition is too faulty to take effect.
    fn check_definition(&mut self, name: PpToken, definition: Definition) -> Option<()> {
        let meaning = self.state.meaning(definition);
        let (parsed, flaw) = match &*meaning {
            Meaning::Macro(parsed) => (Some(parsed), parsed.blemish.as_ref()),
            Meaning::Invalid(flaw) => (None, Some(flaw)),
            Meaning::Builtin(_) => (None, None),
        };
        if let Some((problem, within)) = flaw {
            let start = name.written.range.start;
            self.report(problem.clone(), ByteRange { start: start + within.start, end: start + within.end });
        }
        let parsed = parsed?;
        if let Some(previous) = self.state.names.look_up(name.text)
            && !matches!(&*self.state.meaning(previous), Meaning::Macro(previous) if previous.is_same_as(parsed))
        {
            self.report_at(Problem::Redefined(name.text), name);
        }
        Some(())
    }

    /// [cpp.scope]
    fn undefine(&mut self) {
        if let Some(name) = self.macro_name() {
            self.expect_end_of_line();
            self.state.names.define(name.text, None);
        }
    }

    /// Executes `#line`, or the line marker whose first token is `marker`. It changes `__LINE__` and `__FILE__`, but
    /// not the places that are reported. [cpp.line]
    fn line_control(&mut self, marker: Option<PpToken>) {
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

    /// The message need not consist of valid tokens. [cpp.error]
    fn diagnostic_directive(&mut self, directive: Directive) {
        let start = self.lexer.position();
        self.skip_line();
        let mut message = String::new();
        for token in
            self.state.names.tokenize(&self.lexer.text()[start..self.lexer.position()], &self.state.config.dialect)
        {
            if token.follows_space && !message.is_empty() {
                message.push(' ');
            }
            message.push_str(token.text.as_str());
        }
        let problem = if directive == Directive::Error { Problem::ErrorDirective } else { Problem::WarningDirective };
        self.report(problem(message.into()), self.replacement.outermost);
    }
}
