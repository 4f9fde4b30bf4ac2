//! Reports syntax errors, one for one mistake, and finds the place to go on from.

use cxxq_base::Edition;

use super::{Parsed, Parser, Stop, binary_operator};
use crate::hir::{SyntaxError, SyntaxErrorKind};
use crate::{Span, SyntaxKind as K, Token, TokenKind as T};

const TYPED_BUILTIN: &str = "this builtin that takes a type";

/// The keywords of dialects that this parser does not read.
fn foreign_keyword(token: &Token) -> Option<&'static str> {
    match token.text.as_str() {
        text if crate::hir::is_microsoft_keyword(text) => Some(crate::hir::MICROSOFT_EXTENSION),
        "__array_extent" | "__builtin_structured_binding_size" | "__builtin_types_compatible_p" => Some(TYPED_BUILTIN),
        text if text.starts_with("__builtin_") && text.ends_with("_synthesizes_from_spaceship") => Some(TYPED_BUILTIN),
        _ => None,
    }
}

impl Parser<'_> {
    fn report(&mut self, at: usize, kind: SyntaxErrorKind) {
        let at = at.min(self.tokens.len().saturating_sub(1));
        let span = Span::new(at, (at + 1).min(self.tokens.len()));
        if at >= self.quiet_until && self.errors.last().is_none_or(|last| last.span != span) {
            self.errors.push(SyntaxError { span, kind });
        }
    }

    /// Whether this stretch of the statement has an error already, of which a second would be the consequence.
    fn follows_error(&self) -> bool {
        let Some(last) = self.errors.last().map(|it| it.span.range().start) else { return false };
        let is_boundary = |token: &Token| matches!(token.kind, T::Semicolon | T::LBrace | T::RBrace);
        last >= self.boundary && self.tokens.get(last..self.pos).is_some_and(|between| !between.iter().any(is_boundary))
    }

    /// Blames a foreign keyword shortly before this place, if there is one.
    fn report_foreign_keyword(&mut self) -> bool {
        let end = (self.pos + 1).min(self.tokens.len());
        let mut recent = self.boundary.max(end.saturating_sub(64))..end;
        let found = recent.find_map(|at| Some((at, foreign_keyword(&self.tokens[at])?)));
        found.inspect(|&(at, what)| self.report(at, SyntaxErrorKind::Unsupported(what))).is_some()
    }

    #[cold]
    pub(super) fn fail<R>(&mut self, kind: SyntaxErrorKind) -> Parsed<R> {
        if !self.context.tentative && !self.follows_error() && !self.report_foreign_keyword() {
            self.report(self.pos, kind);
        }
        Err(Stop)
    }

    pub(super) fn expected<R>(&mut self, what: &'static str) -> Parsed<R> {
        self.fail(SyntaxErrorKind::Expected(what))
    }

    /// Reports what the grammar reads but a rule forbids. The parse goes on.
    #[cold]
    pub(super) fn invalid(&mut self, at: usize, what: &'static str) {
        self.report(at, SyntaxErrorKind::Invalid(what));
    }

    /// Syntax that no edition has, and that the compilers accept.
    #[inline]
    pub(super) fn extension(&mut self, at: usize, what: &'static str) {
        if self.dialect.pedantic_errors && !self.context.extension {
            self.invalid(at, what);
        }
    }

    /// Syntax that came with `edition`, and that the compilers accept earlier.
    #[inline]
    pub(super) fn since(&mut self, edition: Edition, at: usize, what: &'static str) {
        if self.dialect.edition < edition {
            self.extension(at, what);
        }
    }

    /// The `;` that ends a statement or declaration. What came before it stands even if it is missing.
    #[inline]
    pub(super) fn semicolon(&mut self) -> Parsed {
        if self.eat(T::Semicolon) || (self.open_ended && self.context.nesting == 0 && self.at(T::End)) {
            Ok(())
        } else {
            self.missing_semicolon()
        }
    }

    #[cold]
    fn missing_semicolon(&mut self) -> Parsed {
        if self.context.tentative || self.report_foreign_keyword() {
            return Err(Stop);
        }
        self.drop_ahead();
        if !self.follows_error() {
            self.report(self.pos.saturating_sub(1), SyntaxErrorKind::ExpectedToken(T::Semicolon));
        }
        let next_is_whole = match self.current() {
            T::Identifier => !matches!(self.nth(1), T::Semicolon | T::Comma | T::RParen),
            T::RBrace | T::End | T::ColonColon | T::Tilde => true,
            kind => kind.is_keyword(),
        };
        if next_is_whole {
            let rest = &self.tokens[self.pos..];
            let length = rest.iter().position(|it| matches!(it.kind, T::Semicolon | T::LBrace | T::RBrace));
            self.quiet_until = self.pos + length.unwrap_or(rest.len());
        } else {
            let start = self.pos;
            self.skip_statement(start);
            self.finish(start, K::Error);
        }
        Ok(())
    }

    /// Parses a statement or declaration, and makes an `Error` node of it if that stops.
    #[inline]
    pub(super) fn recovering(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) {
        let (start, scope) = (self.pos, self.known.scopes.position());
        let outer = std::mem::replace(&mut self.boundary, start);
        if parse(self).is_err() {
            self.pass_ahead();
            self.known.scopes.leave(scope);
            self.skip_statement(start);
            self.finish(start, K::Error);
        }
        self.boundary = outer;
    }

    /// Parses a part that `end` follows, and makes an `Error` node of it if that stops and `end` can be found.
    #[inline]
    pub(super) fn recovering_before(&mut self, end: T, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let start = self.pos;
        parse(self).or_else(|Stop| self.skip_before(start, end))
    }

    /// Takes the name that `peek_name` read, if there is one.
    pub(super) fn pass_ahead(&mut self) {
        if let Some((name, _)) = self.ahead.take() {
            self.pos = name.end as usize;
        }
    }

    /// Makes an `Error` node from `start` up to the next `end` that is outside the brackets opened since.
    #[cold]
    pub(super) fn skip_before(&mut self, start: usize, end: T) -> Parsed {
        if self.context.tentative {
            return Err(Stop);
        }
        self.pass_ahead();
        let (mut braces, mut parens) = (0_usize, 0_usize);
        for index in start..self.tokens.len() {
            match self.kind_at(index) {
                kind if kind == end && braces == 0 && (parens == 0 || end == T::Semicolon) && index >= self.pos => {
                    self.pos = index;
                    self.finish(start, K::Error);
                    return self.require(index > start);
                }
                T::LBrace => braces += 1,
                T::RBrace if braces == 0 => break,
                T::RBrace => braces -= 1,
                T::LParen => parens += 1,
                T::RParen if parens == 0 && self.context.nesting > 0 && end == T::Semicolon => break,
                T::RParen => parens = parens.saturating_sub(1),
                _ => {}
            }
        }
        Err(Stop)
    }

    /// Moves past the end of the statement or declaration that began at `start`, but not out of its block.
    #[cold]
    fn skip_statement(&mut self, start: usize) {
        let (mut braces, mut parens) = (0_usize, 0_usize);
        let has_clauses = matches!(self.kind_at(start), T::ForKw | T::IfKw | T::SwitchKw | T::WhileKw);
        let stopped_at = self.pos;
        for index in start..self.tokens.len() {
            let is_last = match self.kind_at(index) {
                T::LBrace => {
                    braces += 1;
                    false
                }
                T::RBrace if braces == 0 && index >= stopped_at => {
                    self.pos = index;
                    return;
                }
                T::RBrace => {
                    braces = braces.saturating_sub(1);
                    braces == 0 && !self.continues_after_brace(index + 1)
                }
                T::LParen | T::RParen => {
                    parens = if self.kind_at(index) == T::LParen { parens + 1 } else { parens.saturating_sub(1) };
                    false
                }
                T::Semicolon => braces == 0 && !(has_clauses && parens > 0),
                _ => false,
            };
            if is_last && index >= stopped_at && !matches!(self.kind_at(index + 1), T::ElseKw | T::CatchKw) {
                self.pos = index + 1;
                return;
            }
        }
        self.pos = self.tokens.len();
    }

    /// Whether the token at `next`, which follows a `}`, belongs to the same statement or declaration.
    fn continues_after_brace(&self, next: usize) -> bool {
        match self.kind_at(next) {
            T::Identifier => matches!(self.kind_at(next + 1), T::Semicolon | T::Comma),
            T::Star | T::Amp => !matches!(self.kind_at(next + 1), T::Identifier | T::ThisKw | T::LParen | T::Star),
            T::Semicolon | T::RParen | T::RBracket | T::LParen | T::Dot | T::LBrace => true,
            kind => binary_operator(kind).is_some(),
        }
    }

    /// Makes an `Error` node of the tokens that the goal left over.
    pub(super) fn expect_end(&mut self, what: &'static str) {
        let start = self.pos;
        if start < self.tokens.len() {
            if self.errors.is_empty() {
                self.report(start, SyntaxErrorKind::Expected(what));
            }
            self.pos = self.tokens.len();
            self.finish(start, K::Error);
        }
    }
}
