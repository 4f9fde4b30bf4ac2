//! Function bodies. That of a member waits until its class is complete. [dcl.fct.def.general], [class.base.init]

use super::scopes::Position;
use super::{Context, Parsed, Parser, Placement};
use crate::flat::NodeId;
use crate::{Span, SyntaxKind as K, TokenKind as T};

/// A member function's body, which is parsed when the class is complete. [class.mem.general]
pub(super) struct DeferredBody {
    node: NodeId,
    span: Span,
    scope: Position,
}

impl Parser<'_> {
    /// A body that is all of the remaining tokens.
    pub(super) fn lone_function_body(&mut self) {
        let start = self.pos;
        self.recovering(Self::function_body_contents);
        self.expect_end("the end of the function");
        self.finish(start, K::FunctionBody);
    }

    fn function_body(&mut self) -> Parsed {
        let start = self.pos;
        self.function_body_contents().map(|()| self.finish(start, K::FunctionBody))
    }

    fn function_body_contents(&mut self) -> Parsed {
        let has_handlers = self.eat(T::TryKw);
        let start = self.pos;
        if self.eat(T::Colon) {
            if let Err(stop) = self.comma_separated(Self::mem_initializer) {
                self.pass_ahead();
                self.pos = self.function_block_start(start).filter(|&block| block >= self.pos).ok_or(stop)?;
                self.finish(start + 1, K::Error);
            }
            self.finish(start, K::ConstructorInitializer);
        }
        self.compound_statement()?;
        if has_handlers { self.handler_seq() } else { Ok(()) }
    }

    fn mem_initializer(&mut self) -> Parsed {
        let start = self.pos;
        self.type_name()?;
        if !matches!(self.current(), T::LParen | T::LBrace) {
            return self.expected("`(` or `{`");
        }
        self.initializer_opt()?;
        self.finish(start, K::MemberInitializer);
        self.pack_expansion_opt(start);
        Ok(())
    }

    /// Parses a function's body, or in a class steps over it for now.
    pub(super) fn function_body_in(&mut self, placement: Placement) -> Parsed {
        let end = if placement.is_class() && self.deferred.is_some() { self.function_body_end() } else { None };
        let (Some(end), Some(deferred)) = (end, &mut self.deferred) else { return self.function_body() };
        let span = Span::new(self.pos, end);
        deferred.push(DeferredBody {
            node: self.tree.add(K::FunctionBody, span),
            span,
            scope: self.known.scopes.position(),
        });
        self.pos = end;
        Ok(())
    }

    /// The `{` of the compound statement, when the function body starts at `start`.
    fn function_block_start(&self, start: usize) -> Option<usize> {
        let mut index = start;
        loop {
            index = match self.kind_at(index) {
                T::LBrace
                    if index == start
                        || matches!(self.kind_at(index - 1), T::TryKw | T::RParen | T::RBrace | T::Ellipsis) =>
                {
                    return Some(index);
                }
                T::LBrace | T::LParen => self.after_brackets(index)?,
                T::Semicolon | T::RBrace | T::End => return None,
                _ => index + 1,
            };
        }
    }

    fn function_body_end(&self) -> Option<usize> {
        let mut end = self.after_brackets(self.function_block_start(self.pos)?)?;
        while self.at(T::TryKw) && self.kind_at(end) == T::CatchKw {
            end = self.after_brackets(self.after_brackets(end + 1)?)?;
        }
        Some(end)
    }

    /// Goes back to a body that was stepped over, and fills in its node.
    pub(super) fn deferred_body(&mut self, body: &DeferredBody) {
        let saved = (self.tokens, self.pos, self.quiet_until);
        let outer = self.known.scopes.enter_position(body.scope);
        let roots = self.tree.suspend();
        let range = body.span.range();
        (self.tokens, self.pos, self.quiet_until) = (&self.tokens[..range.end], range.start, 0);
        self.within(Context { tentative: false, ..self.context }, Self::lone_function_body);
        self.tree.resume(roots, body.node);
        (self.tokens, self.pos, self.quiet_until) = saved;
        self.known.scopes.leave(outer);
    }
}
