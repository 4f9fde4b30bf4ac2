//! Tells directives apart and reads their lines. It executes `#error` and `#warning` itself. [cpp.pre]

use cxxq_syntax::TokenKind;
use cxxq_syntax::lexer::RawKind;

use super::Reader;
use crate::token::PpToken;
use crate::{ByteRange, Directive, Problem, Region, RegionKind};

/// GCC and Clang know these, and cxxq does not implement them.
const UNSUPPORTED: &[&str] = &["embed", "assert", "unassert"];

/// What a directive stands among.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Surroundings {
    Text,
    /// Those of a macro.
    Arguments,
}

impl<'r> Reader<'r, '_> {
    /// Executes the directive that starts with `hash`, and skips its group if that is inactive.
    pub(super) fn directive(&mut self, hash: PpToken, surroundings: Surroundings) {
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
        let opens = matches!(directive, Directive::If | Directive::Ifdef | Directive::Ifndef);
        if !opens {
            self.note_content();
        }
        match directive {
            Directive::If | Directive::Ifdef | Directive::Ifndef => is_active = self.open_conditional(directive),
            Directive::Elif | Directive::Elifdef | Directive::Elifndef | Directive::Else => {
                is_active = self.continue_conditional(directive, name);
            }
            Directive::Endif => self.close_conditional(name),
            Directive::Include | Directive::IncludeNext | Directive::Import
                if surroundings == Surroundings::Arguments =>
            {
                self.report_at(Problem::IncludeInArguments, name);
            }
            Directive::Include | Directive::IncludeNext | Directive::Import => self.include(directive),
            Directive::Define => kind = self.define().unwrap_or(kind),
            Directive::Undef => self.undefine(),
            Directive::Line => self.line_control(None),
            Directive::LineMarker => self.line_control(Some(name)),
            Directive::Error | Directive::Warning => self.diagnostic_directive(directive),
            Directive::Pragma => {
                let text = self.text_of_line();
                self.replacement.outermost.end = self.lexer.position() as u32;
                self.pragma(text);
            }
            Directive::Unknown if UNSUPPORTED.contains(&name.text.as_str()) => {
                self.report_at(Problem::UnsupportedDirective(name.text), name);
            }
            Directive::Unknown => self.report_at(Problem::UnknownDirective(name.text), name),
            Directive::Ident | Directive::Null => {}
        }
        self.skip_line();
        self.buffers.regions.push(Region { kind, range: ByteRange { start, end: self.lexer.position() as u32 } });
        if !is_active {
            self.skip_group();
        }
    }

    pub(super) fn skip_line(&mut self) {
        if let Some((error, start)) = self.lexer.skip_line() {
            self.report(Problem::Lexical(error), ByteRange::new(start, self.lexer.position()));
        }
    }

    /// Takes the rest of the line without making tokens of it.
    fn text_of_line(&mut self) -> &'r str {
        let start = self.lexer.position();
        self.skip_line();
        &self.lexer.text()[start..self.lexer.position()]
    }

    pub(super) fn expect_end_of_line(&mut self) {
        self.lexer.skip_trivia();
        if let Some(extra) = self.lexer.clone().next().filter(|token| matches!(token.kind, RawKind::Token(_))) {
            self.report(Problem::ExtraTokens, extra.range);
        }
    }

    /// A header name as one `String` token, if one comes next on the line.
    pub(super) fn header_name(&mut self) -> Option<PpToken> {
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

    /// The message need not consist of valid tokens. [cpp.error]
    fn diagnostic_directive(&mut self, directive: Directive) {
        let (text, mut message) = (self.text_of_line(), String::new());
        for token in self.state.names.tokenize(text, &self.state.config.dialect) {
            if token.follows_space && !message.is_empty() {
                message.push(' ');
            }
            message.push_str(token.text.as_str());
        }
        let problem = if directive == Directive::Error { Problem::ErrorDirective } else { Problem::WarningDirective };
        self.report(problem(message.into()), self.replacement.outermost);
    }
}
