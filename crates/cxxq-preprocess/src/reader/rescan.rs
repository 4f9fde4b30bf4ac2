//! Finds macro invocations in the stream of tokens and collects their arguments. [cpp.replace.general] [cpp.rescan]
//!
//! A replacement is pushed in front of the rest of the stream, above a marker. The macro is not replaced again
//! until the marker has been passed.

use cxxq_syntax::TokenKind;
use cxxq_syntax::lexer::RawKind;

use super::Reader;
use super::directive::Surroundings;
use super::substitute::Arguments;
use crate::definition::{Macro, Meaning};
use crate::token::{PpToken, Role};
use crate::{ByteRange, Definition, Limit, Problem};

/// The state of one outermost invocation or directive.
#[derive(Clone, Copy, Default)]
pub(super) struct Replacement {
    /// What has been taken from the file so far.
    pub(super) outermost: ByteRange,
    /// The innermost invocation whose name stands in the file, which `__LINE__` refers to.
    pub(super) site: ByteRange,
    /// Inside a directive, or an argument that is being replaced by itself.
    pub(super) is_isolated: bool,
    /// A macro that followed whitespace was replaced with nothing.
    owes_space: bool,
    depth: usize,
    size: usize,
}

impl Replacement {
    pub(super) fn at(range: ByteRange) -> Self {
        Self { outermost: range, site: range, ..Self::default() }
    }
}

impl Reader<'_, '_> {
    /// Counts tokens or bytes against the limits.
    #[inline]
    pub(super) fn spend(&mut self, amount: usize) {
        self.replacement.size += amount;
        self.work += amount;
        if self.replacement.size > Limit::ExpansionSize.value() {
            self.exceed(Limit::ExpansionSize);
        } else if self.work > Limit::TotalWork.value() {
            self.exceed(Limit::TotalWork);
        }
    }

    /// The next pending token, after leaving the replacements that have ended.
    #[inline(always)]
    fn peek_pending(&mut self) -> Option<PpToken> {
        loop {
            let token = *self.buffers.pending.last()?;
            if token.role != Role::EndOfReplacement {
                return Some(token);
            }
            self.state.names.set_being_replaced(token.text, false);
            self.buffers.pending.pop();
        }
    }

    /// An `End` stays pending until its owner removes it.
    #[inline(always)]
    fn next_pending(&mut self) -> Option<PpToken> {
        let mut token = self.peek_pending()?;
        if !token.is_end() {
            self.buffers.pending.pop();
            token.follows_space |= std::mem::take(&mut self.replacement.owes_space);
            if token.role == Role::Name && self.state.names.is_being_replaced(token.text) {
                token.role = Role::Painted;
            }
        }
        Some(token)
    }

    /// The next token of the stream, whether or not it names a macro.
    #[inline]
    pub(super) fn next_unreplaced(&mut self) -> PpToken {
        self.next_pending().unwrap_or_else(|| self.next_from_file())
    }

    /// Extends the outermost invocation by a token. As in the compilers, directives on the way are executed.
    fn next_from_file(&mut self) -> PpToken {
        while !self.is_aborted() {
            let token = self.file_token();
            if token.role != Role::DirectiveStart {
                self.replacement.outermost.end = self.replacement.outermost.end.max(token.written.range.end);
                return token;
            }
            let suspended = self.replacement;
            self.directive(token, Surroundings::Arguments);
            self.replacement = suspended;
        }
        PpToken::END
    }

    /// The next token of the stream that is not replaced.
    pub(super) fn next_replaced(&mut self) -> PpToken {
        loop {
            let token = self.next_unreplaced();
            if !self.try_replace(token) {
                return token;
            }
        }
    }

    /// Like `next_replaced`, but it takes from the file only the arguments of a pending macro.
    #[inline(always)]
    pub(super) fn next_replaced_from_pending(&mut self) -> Option<PpToken> {
        loop {
            let token = self.next_pending()?;
            if !self.try_replace(token) {
                return Some(token);
            }
        }
    }

    #[inline(always)]
    fn try_replace(&mut self, token: PpToken) -> bool {
        token.role == Role::Name && self.state.names.look_up(token.text).is_some_and(|it| self.replace(token, it))
    }

    /// Runs `read` on a stream that holds just `tokens`.
    #[inline]
    pub(super) fn isolated<T>(&mut self, tokens: &[PpToken], read: impl FnOnce(&mut Self) -> T) -> T {
        let (base, outer) = (self.buffers.pending.len(), self.replacement);
        self.spend(tokens.len());
        if !self.is_aborted() {
            self.buffers.pending.push(PpToken::END);
            self.buffers.pending.extend(tokens.iter().rev());
        }
        (self.replacement.is_isolated, self.replacement.owes_space) = (true, false);
        let result = read(self);
        while self.next_pending().is_some_and(|token| !token.is_end()) {}
        self.buffers.pending.truncate(base);
        self.replacement = Replacement { size: self.replacement.size, ..outer };
        result
    }

    /// Appends `tokens`, completely replaced, to `output`.
    pub(super) fn replace_all(&mut self, tokens: &[PpToken], output: &mut Vec<PpToken>) {
        self.isolated(tokens, |reader| {
            while let Some(token) = reader.next_replaced_from_pending().filter(|token| !token.is_end()) {
                output.push(token);
            }
        });
    }

    /// Replaces the macro that `name` has just named. Returns false if the name stays: it is not an invocation,
    /// or a faulty one.
    pub(super) fn replace(&mut self, name: PpToken, definition: Definition) -> bool {
        if self.replacement.depth == Limit::Nesting.value() {
            self.exceed(Limit::Nesting);
            return false;
        }
        self.replacement.depth += 1;
        let is_replaced = match &*self.state.meaning(definition) {
            Meaning::Macro(parsed) => self.invoke(name, parsed),
            Meaning::Builtin(builtin) => self.replace_builtin(name, *builtin),
            Meaning::Invalid((problem, _)) => {
                self.report_at(problem.clone(), name);
                false
            }
        };
        self.replacement.depth -= 1;
        is_replaced
    }

    /// Collects the arguments, substitutes them, and puts the result in front of the stream. False if the name stays.
    fn invoke(&mut self, name: PpToken, parsed: &Macro) -> bool {
        if parsed.is_function_like && !self.is_before_parenthesis() {
            return false;
        }
        let mut arguments = Arguments::new(self.spare(), self.spare());
        let last = if parsed.is_function_like { self.collect(name, parsed, &mut arguments) } else { Some(name) };
        if let Some(last) = last {
            let site = &mut self.replacement.site;
            *site = name.written.file_range().unwrap_or(*site);
            site.end = site.end.max(last.written.file_range().map_or(0, |range| range.end));
            let mut replacement = self.spare();
            self.substitute(parsed, &mut arguments, &mut replacement);
            self.push_replacement(name, &mut replacement);
            self.recycle(replacement);
        }
        self.recycle(arguments.replaced);
        self.recycle(arguments.written);
        last.is_some()
    }

    fn push_replacement(&mut self, name: PpToken, replacement: &mut [PpToken]) {
        self.spend(1);
        match replacement.first_mut() {
            _ if self.is_aborted() => {}
            None => self.replacement.owes_space |= name.follows_space,
            Some(first) => {
                first.follows_space = name.follows_space;
                self.state.names.set_being_replaced(name.text, true);
                self.buffers.pending.push(PpToken::marker(Role::EndOfReplacement, name.text));
                self.buffers.pending.extend(replacement.iter().rev());
            }
        }
    }

    /// Looks ahead for `(`. A directive or the end of the file hides what follows it.
    fn is_before_parenthesis(&mut self) -> bool {
        if let Some(token) = self.peek_pending() {
            return token.kind == TokenKind::LParen;
        }
        let next = self.lexer.clone().find(|token| matches!(token.kind, RawKind::Token(_)));
        next.is_some_and(|token| token.kind == RawKind::Token(TokenKind::LParen))
    }

    /// Reads the parenthesized arguments and returns the `)`, or reports why they do not fit the macro.
    fn collect(&mut self, name: PpToken, parsed: &Macro, arguments: &mut Arguments) -> Option<PpToken> {
        let expected = parsed.parameters.len();
        let mut depth = 0usize;
        self.next_unreplaced();
        let closing = loop {
            let token = self.next_unreplaced();
            match token.kind {
                TokenKind::End => {
                    self.report_at(Problem::UnterminatedArguments(name.text), name);
                    return None;
                }
                TokenKind::RParen if depth == 0 => break token,
                TokenKind::RParen => depth -= 1,
                TokenKind::LParen => depth += 1,
                TokenKind::Comma if depth == 0 && !(parsed.is_variadic && arguments.count() + 1 == expected) => {
                    arguments.end_one();
                    continue;
                }
                _ => {}
            }
            arguments.written.push(token);
            self.spend(1);
        };
        if expected > 0 || arguments.count() > 0 || !arguments.written.is_empty() {
            arguments.end_one();
        }
        if parsed.is_variadic && arguments.count() + 1 == expected {
            arguments.end_one();
            arguments.omits_variable = true;
        }
        if arguments.count() != expected {
            let (is_variadic, given) = (parsed.is_variadic, arguments.count());
            let expected = expected - usize::from(is_variadic);
            self.report_at(Problem::ArgumentCount { name: name.text, expected, is_variadic, given }, name);
            return None;
        }
        Some(closing)
    }
}
