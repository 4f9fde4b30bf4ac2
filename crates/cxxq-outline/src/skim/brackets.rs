//! Steps over balanced brackets, attributes and template argument lists.

use cxxq_syntax::Token;
use cxxq_syntax::TokenKind::*;

use super::words::{is_qualifier, only_starts_declaration, starts_declaration};
use super::{Braces, Skimmer};

/// How a token changes the number of open braces.
#[inline]
pub(crate) fn brace_step(token: &Token) -> i32 {
    i32::from(token.kind == LBrace) - i32::from(token.kind == RBrace)
}

/// How a block or the body of a class ends.
#[derive(Clone, Copy)]
pub(super) enum Closing {
    /// With the `}` at this place.
    Brace(usize),
    MissingBefore(usize),
}

impl Skimmer<'_> {
    pub(super) fn after_braces(&self, open: usize) -> usize {
        let closing = match self.braces {
            Braces::Trusted => self.trusted_closing(open),
            Braces::Suspect => self.suspect_block_closing(open),
        };
        self.after_closing(open, closing)
    }

    /// It notes the `{` at `open` if that is unclosed.
    pub(super) fn after_closing(&self, open: usize, closing: Closing) -> usize {
        match closing {
            Closing::Brace(close) => close + 1,
            Closing::MissingBefore(end) => {
                self.unclosed.set(Some(open));
                end
            }
        }
    }

    pub(super) fn trusted_closing(&self, open: usize) -> Closing {
        self.closing_brace(open).map_or(Closing::MissingBefore(self.tokens.len()), Closing::Brace)
    }

    /// Only braces count, so an unbalanced parenthesis stays inside its block.
    pub(super) fn closing_brace(&self, open: usize) -> Option<usize> {
        let mut depth = 0;
        for (offset, token) in self.tokens[open..].iter().enumerate() {
            depth += brace_step(token);
            if depth == 0 {
                return Some(open + offset);
            }
        }
        self.saw_end.set(true);
        None
    }

    /// After `(...)` or `[...]`. If it is never closed, it ends before its first `{`, or else before the `;`.
    pub(super) fn after_group(&self, open: usize) -> usize {
        let (mut at, mut depth, mut first_brace) = (open + 1, 1, None);
        loop {
            match self.kind(at) {
                LParen | LBracket => depth += 1,
                RParen | RBracket if depth == 1 => return at + 1,
                RParen | RBracket => depth -= 1,
                LBrace => {
                    first_brace.get_or_insert(at);
                    at = self.after_braces(at);
                    continue;
                }
                Semicolon | RBrace | End => return first_brace.filter(|brace| self.reread(at - brace)).unwrap_or(at),
                _ => {}
            }
            at += 1;
        }
    }

    /// After the parentheses at `at`, if there are any.
    pub(super) fn after_operand(&self, at: usize) -> usize {
        if self.kind(at) == LParen { self.after_group(at) } else { at }
    }

    #[inline]
    pub(super) fn is_attribute(&self, at: usize) -> bool {
        match self.kind(at) {
            AttributeKw | AlignasKw => true,
            LBracket => self.kind(at + 1) == LBracket,
            _ => false,
        }
    }

    /// [dcl.attr.grammar]
    #[inline]
    pub(super) fn after_attributes(&self, mut at: usize) -> usize {
        while self.is_attribute(at) {
            at = if self.kind(at) == LBracket { self.after_group(at) } else { self.after_operand(at + 1) };
        }
        at
    }

    /// After the template argument list that the `<` at `open` starts; `None` if it is an operator. [temp.names]
    ///
    /// Every `<` after a name that may be a template is first taken to open a list. If the lists then do not close
    /// before something that no argument can contain, some `<` was an operator, and the list ends at the last `>`
    /// before the declarator seemed to start.
    pub(super) fn after_arguments(&self, open: usize) -> Option<usize> {
        if !self.reread(0) {
            return None;
        }
        let (mut at, mut depth, mut conditionals) = (open + 1, 1, 0);
        let (mut fallback, mut is_settled) = (None, false);
        loop {
            let mut next = at + 1;
            match self.kind(at) {
                Identifier if fallback.is_some() && matches!(self.before(at), Identifier | Greater) => {
                    is_settled |= self.kind(at + 1) != ColonColon || self.kind(at + 2) != Star;
                }
                Identifier => {}
                Less if self.may_open_arguments(at) => depth += 1,
                Greater | GreaterJoined if depth == 1 => return Some(next),
                Greater | GreaterJoined => {
                    depth -= 1;
                    fallback = if is_settled { fallback } else { Some(next) };
                }
                LParen | LBracket => next = self.after_group(at),
                LBrace => {
                    is_settled |= fallback.is_some() && !matches!(self.before(at), Identifier | Greater);
                    next = self.after_braces(at);
                    let follower = self.kind(next);
                    if follower == Identifier || starts_declaration(follower) && !is_qualifier(follower) {
                        at = next;
                        break;
                    }
                }
                OperatorKw => {
                    if let Some((_, end)) = self.operator(next) {
                        next = self.after_optional(end, Less);
                        depth += next - end;
                    }
                }
                Question => conditionals += 1,
                Colon if conditionals > 0 => conditionals -= 1,
                Colon | Eq | Semicolon | RParen | RBracket | RBrace | End => break,
                kind if only_starts_declaration(kind) => break,
                _ => {}
            }
            at = next;
        }
        self.reread(at - fallback.unwrap_or(open));
        fallback
    }

    /// Whether the `<` at `less` follows something that may take template arguments.
    pub(super) fn may_open_arguments(&self, less: usize) -> bool {
        match self.before(less) {
            Identifier => {
                let name = self.text(less - 1);
                matches!(self.before(less - 1), ColonColon | Dot | Arrow | TemplateKw)
                    || self.parameters.iter().all(|parameter| parameter.name != name)
            }
            StaticCastKw | ConstCastKw | ReinterpretCastKw | DynamicCastKw => true,
            RBracket => self.is_lambda_introducer(less - 1),
            _ => false,
        }
    }

    /// Whether the `]` at `close` certainly ends no subscript.
    pub(super) fn is_lambda_introducer(&self, close: usize) -> bool {
        matches!(self.before(close), LBracket | Amp | Eq)
    }

    /// After one token, or after the whole of the brackets or template arguments that it opens.
    pub(super) fn after_balanced(&self, at: usize) -> usize {
        match self.kind(at) {
            LParen | LBracket => self.after_group(at),
            LBrace => self.after_braces(at),
            Less if self.may_open_arguments(at) => self.after_arguments(at).unwrap_or(at + 1),
            _ => at + 1,
        }
    }
}
