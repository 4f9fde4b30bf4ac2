//! Conditional inclusion: chooses among the groups of an `#if`, skips the others, and recognizes guards. [cpp.cond]

use cxxq_base::Symbol;
use cxxq_syntax::TokenKind;
use cxxq_syntax::lexer::RawKind;

use super::Reader;
use super::builtin::number;
use crate::builtin::Builtin;
use crate::condition::{self, Signedness};
use crate::segment::{Conditional, Guard};
use crate::token::PpToken;
use crate::{ByteRange, Directive, Expectation, Limit, Problem, Region, RegionKind};

/// The outcome of a directive's condition.
struct Test {
    holds: bool,
    /// The name, if the condition only asks that it be undefined, as a guard's does.
    absent_name: Option<Symbol>,
}

impl Reader<'_, '_> {
    /// Executes `#if`, `#ifdef` or `#ifndef`. Returns whether its group is active.
    pub(super) fn open_conditional(&mut self, directive: Directive) -> bool {
        let range = self.replacement.outermost;
        let Test { holds, absent_name } = self.test(directive);
        match absent_name {
            Some(name) if self.cursor.guard == Guard::NothingRead => self.cursor.guard = Guard::Open(name),
            _ => self.note_content(),
        }
        self.cursor.conditionals.push(Conditional { range, was_taken: holds, has_else: false });
        if self.cursor.conditionals.len() > Limit::Nesting.value() {
            self.exceed(Limit::Nesting);
        }
        holds
    }

    /// Executes `#elif`, its variants or `#else`. Returns whether its group is active.
    pub(super) fn continue_conditional(&mut self, directive: Directive, name: PpToken) -> bool {
        let Some(mut conditional) = self.cursor.conditionals.pop() else {
            self.report_at(Problem::WithoutIf(name.text), name);
            return true;
        };
        if self.cursor.conditionals.is_empty() {
            self.cursor.guard = Guard::Absent;
        }
        if conditional.has_else {
            self.report_at(Problem::AfterElse(name.text), name);
        }
        let holds = if directive == Directive::Else {
            self.expect_end_of_line();
            conditional.has_else = true;
            !conditional.was_taken
        } else {
            !conditional.was_taken && self.test(directive).holds
        };
        conditional.was_taken |= holds;
        self.cursor.conditionals.push(conditional);
        holds
    }

    pub(super) fn close_conditional(&mut self, name: PpToken) {
        if self.cursor.conditionals.pop().is_none() {
            self.report_at(Problem::WithoutIf(name.text), name);
        }
        self.expect_end_of_line();
        if let Guard::Open(guard) = self.cursor.guard
            && self.cursor.conditionals.is_empty()
        {
            self.cursor.guard = Guard::Closed(guard);
        }
    }

    fn test(&mut self, directive: Directive) -> Test {
        if matches!(directive, Directive::If | Directive::Elif) {
            let line = self.rest_of_line();
            let test = Test { holds: self.evaluate(&line).unwrap_or(false), absent_name: self.negated_name(&line) };
            self.recycle(line);
            return test;
        }
        let name = self.directive_token();
        if self.require(name, name.is_name(), Expectation::MacroName).is_none() {
            return Test { holds: false, absent_name: None };
        }
        self.expect_end_of_line();
        let is_negated = matches!(directive, Directive::Ifndef | Directive::Elifndef);
        Test { holds: self.is_defined(name) != is_negated, absent_name: is_negated.then_some(name.text) }
    }

    /// The name in `!defined NAME` or `!defined(NAME)`.
    fn negated_name(&self, line: &[PpToken]) -> Option<Symbol> {
        let [not, defined, operand @ ..] = line else { return None };
        let name = match operand {
            [name] => name,
            [open, name, close] if open.kind == TokenKind::LParen && close.kind == TokenKind::RParen => name,
            _ => return None,
        };
        (not.kind == TokenKind::Bang && defined.text == self.state.names.known.defined).then_some(name.text)
    }

    fn is_defined(&mut self, name: PpToken) -> bool {
        let Some(definition) = self.state.names.look_up(name.text) else { return false };
        let is_poisoned = Builtin::defined_as(definition) == Some(Builtin::Poisoned);
        if is_poisoned {
            self.report_at(Problem::Poisoned(name.text), name);
        }
        !is_poisoned
    }

    /// `None` after an error.
    fn evaluate(&mut self, line: &[PpToken]) -> Option<bool> {
        let mut tokens = self.spare();
        self.isolated(line, |reader| {
            loop {
                match reader.next_replaced() {
                    token if token.is_end() => return Some(()),
                    token if token.text == reader.state.names.known.defined => tokens.push(reader.defined_operator()?),
                    token => tokens.push(token),
                }
            }
        })?;
        let mut signedness = Signedness::default();
        if tokens.iter().any(|token| token.kind == TokenKind::Character) {
            let mut is_defined = |name| self.state.names.look_up(Symbol::new(name)).is_some();
            signedness.char_is_unsigned = is_defined("__CHAR_UNSIGNED__");
            signedness.wchar_is_unsigned = is_defined("__WCHAR_UNSIGNED__");
        }
        let outcome = condition::evaluate(&tokens, signedness);
        self.recycle(tokens);
        outcome.map_err(|(problem, token)| self.report_at(problem, token)).ok()
    }

    /// Reads the operand of `defined`, and gives `1` or `0`.
    fn defined_operator(&mut self) -> Option<PpToken> {
        let first = self.next_unreplaced();
        let name = if first.kind == TokenKind::LParen { self.next_unreplaced() } else { first };
        self.require(name, name.is_name(), Expectation::MacroName)?;
        if first.kind == TokenKind::LParen {
            let closing = self.next_unreplaced();
            self.require(closing, closing.kind == TokenKind::RParen, Expectation::ClosingParenthesis)?;
        }
        Some(number(u8::from(self.is_defined(name))))
    }

    /// From the end of a directive, moves to the line of the directive that ends its group.
    pub(super) fn skip_group(&mut self) {
        self.lexer.next();
        let start = self.lexer.position();
        let mut depth = 0usize;
        let end = loop {
            let line = self.lexer.position();
            match self.skipped_directive() {
                Some(Directive::If | Directive::Ifdef | Directive::Ifndef) => depth += 1,
                Some(Directive::Endif) if depth > 0 => depth -= 1,
                Some(
                    Directive::Endif | Directive::Else | Directive::Elif | Directive::Elifdef | Directive::Elifndef,
                ) if depth == 0 => {
                    break line;
                }
                _ => {}
            }
            self.skip_line();
            if self.lexer.next().is_none() {
                break self.lexer.position();
            }
        };
        self.lexer.seek(end);
        self.is_at_line_start = true;
        if start < end {
            self.buffers.regions.push(Region { kind: RegionKind::Inactive, range: ByteRange::new(start, end) });
        }
    }

    /// The directive that the line holds, if any. Only leading trivia is consumed.
    fn skipped_directive(&mut self) -> Option<Directive> {
        self.lexer.skip_trivia();
        if !matches!(self.lexer.text().as_bytes().get(self.lexer.position()), Some(b'#' | b'%' | b'?')) {
            return None;
        }
        let mut ahead = self.lexer.clone();
        ahead.next().filter(|token| token.kind == RawKind::Token(TokenKind::Hash))?;
        ahead.skip_trivia();
        let name = ahead.next()?;
        Some(Directive::named(&ahead.spelling(name)))
    }
}
