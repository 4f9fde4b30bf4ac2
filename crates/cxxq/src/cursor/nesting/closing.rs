//! Ends the declaration at the cursor, so that it parses.

use cxxq_base::Symbol;
use cxxq_syntax::{Token, TokenKind as T};

use super::{Bracket, Frame, Nesting, control_keyword};
use crate::cursor::scratch::INVENTED;
use crate::cursor::split::{Split, brace_step, token};
use crate::token::angle_step;

impl Nesting<'_> {
    /// Whether the declaration has reached the initializers of a constructor, and not yet its body.
    pub fn is_in_initializers(&self) -> bool {
        let (scope, inner) = self.scope();
        let end = inner.first().map_or(self.tokens.len(), |it| it.start - 1);
        let kinds = || self.outer_indices(scope.clause, end).map(|index| (self.before(index), self.tokens[index].kind));
        inner.first().is_none_or(|it| it.bracket != Bracket::Block)
            && kinds().any(|it| matches!(it, (T::RParen | T::NoexceptKw | T::TryKw, T::Colon)))
            && kinds().all(|it| it.1 != T::Question)
    }

    /// What ends the declaration, up to the innermost class or namespace.
    fn closers(&self) -> Vec<T> {
        let ((scope, inner), mut closers, mut end) = (self.scope(), Vec::new(), self.tokens.len());
        for frame in inner.iter().rev() {
            let opener = &self.tokens[..frame.start - 1];
            match frame.bracket {
                Bracket::Paren => closers.push(T::RParen),
                Bracket::Square => closers.push(T::RBracket),
                Bracket::Control => {
                    let count =
                        |kind| self.outer_indices(frame.start, end).filter(|&it| self.tokens[it].kind == kind).count();
                    if control_keyword(opener) == Some(T::ForKw) && count(T::Colon) == count(T::Question) {
                        closers.extend((count(T::Semicolon)..2).map(|_| T::Semicolon));
                    }
                    closers.extend([T::RParen, T::LBrace, T::RBrace]);
                }
                Bracket::Block => {
                    closers.extend([T::Semicolon, T::RBrace]);
                    closers.extend_from_slice(match self.before(frame.start - 1) {
                        T::DoKw => &[T::WhileKw, T::LParen, T::TrueKw, T::RParen],
                        T::TryKw => &[T::CatchKw, T::LParen, T::Ellipsis, T::RParen, T::LBrace, T::RBrace],
                        _ => &[],
                    });
                }
                _ => closers.push(T::RBrace),
            }
            end = frame.start - 1;
        }
        let is_base_clause = inner.is_empty() && self.head_of(scope.clause, end) == Some(Bracket::Class);
        if is_base_clause || self.is_in_initializers() {
            closers.extend([T::LBrace, T::RBrace]);
        }
        closers.push(T::Semicolon);
        closers
    }

    /// The tokens before the clause that `frame` has reached, and then `expression` as a clause of its own. In a class
    /// or namespace it becomes the type of a function that has the declaration's template heads.
    pub fn with_clause(&self, frame: Frame, expression: &[Token]) -> Vec<Token> {
        if !frame.bracket.is_scope() {
            return [&self.tokens[..frame.clause], expression].concat();
        }
        let mut end = frame.clause;
        while self.tokens.get(end).is_some_and(|it| it.kind == T::TemplateKw) {
            let mut depth = 0;
            let length = self.tokens[end + 1..].iter().position(|it| {
                depth += angle_step(it.kind);
                depth == 0
            });
            let Some(length) = length.filter(|&it| it > 1) else { break };
            end += length + 2;
        }
        let name = Token { kind: T::Identifier, text: Symbol::new(INVENTED) };
        let declarator = [token(T::RParen), name, token(T::LParen), token(T::RParen)];
        [&self.tokens[..end], &[T::DecltypeKw, T::LParen].map(token), expression, &declarator].concat()
    }
}

impl Split<'_> {
    /// `start`, which stands for the tokens up to the cursor, with its declaration ended and followed by the later
    /// ones. `open` is the nesting at the cursor.
    pub fn finished(&self, mut start: Vec<Token>, open: &Nesting) -> Vec<Token> {
        let closers = Nesting::of(&start).closers();
        start.extend(closers.into_iter().map(token));
        // The braces that the file lacks are taken to be the innermost.
        let braces = open.scope().1.iter().filter(|it| it.bracket.is_brace()).count();
        let mut depth = braces.saturating_sub(self.unclosed_braces) as isize;
        let is_closed_later = depth > 0;
        let mut rest = &self.after[..];
        while let [next, later @ ..] = rest {
            let is_on_line = self.after.len() - rest.len() < self.rest_of_line;
            if depth == 0 && (is_closed_later || !is_on_line || matches!(next.kind, T::Semicolon | T::RBrace)) {
                break;
            }
            (depth, rest) = (depth + brace_step(next), later);
        }
        start.extend_from_slice(rest);
        start.extend((braces..self.unclosed_braces).flat_map(|_| [T::RBrace, T::Semicolon].map(token)));
        start
    }
}
