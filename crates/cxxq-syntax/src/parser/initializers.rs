//! Initializers, argument lists and designators. [dcl.init.general]

use cxxq_base::Edition;

use super::{Parsed, Parser};
use crate::{SyntaxKind as K, TokenKind as T};

impl Parser<'_> {
    /// `= e`, `(...)`, `{...}` or nothing.
    pub(super) fn initializer_opt(&mut self) -> Parsed {
        let start = self.pos;
        match self.current() {
            T::Eq => {
                self.bump();
                self.initializer_clause().map(|()| self.finish(start, K::EqualsInitializer))
            }
            T::LParen => self.argument_list(T::LParen, T::RParen, K::Arguments),
            T::LBrace => {
                self.since(Edition::Cxx11, start, "list-initialization before C++11");
                self.braced_init_list()
            }
            _ => Ok(()),
        }
    }

    pub(super) fn argument_list(&mut self, open: T, close: T, kind: K) -> Parsed {
        let start = self.pos;
        self.bracketed(open, close, |p| {
            if p.at(close) {
                return Ok(());
            }
            p.comma_separated(|p| {
                let argument = p.pos;
                p.initializer_clause().map(|()| p.pack_expansion_opt(argument))
            })
        })?;
        self.finish(start, kind);
        Ok(())
    }

    #[inline]
    pub(super) fn initializer_clause(&mut self) -> Parsed {
        if self.at(T::LBrace) { self.braced_init_list() } else { self.assignment_expression() }
    }

    pub(super) fn expr_or_braced_init_list(&mut self) -> Parsed {
        if self.at(T::LBrace) { self.braced_init_list() } else { self.expression() }
    }

    pub(super) fn braced_init_list(&mut self) -> Parsed {
        let start = self.pos;
        self.bracketed(T::LBrace, T::RBrace, |p| {
            while !p.at(T::RBrace) {
                let element = p.pos;
                if p.at_designator() { p.designated_initializer_clause() } else { p.initializer_clause() }?;
                p.pack_expansion_opt(element);
                if !p.eat(T::Comma) {
                    break;
                }
            }
            Ok(())
        })?;
        self.finish(start, K::BracedList);
        Ok(())
    }

    #[inline]
    fn at_designator(&self) -> bool {
        match self.current() {
            T::Dot => true,
            T::Identifier => self.nth(1) == T::Colon,
            T::LBracket => self.after_brackets(self.pos).is_some_and(|next| match self.kind_at(next) {
                T::LBracket => self.kind_at(next + 1) != T::LBracket,
                kind => matches!(kind, T::Eq | T::Dot),
            }),
            _ => false,
        }
    }

    fn designated_initializer_clause(&mut self) -> Parsed {
        let start = self.pos;
        if self.at(T::Identifier) {
            self.extension(start, "a designator of the form `name:`");
            self.pos += 2;
            self.finish(start, K::FieldDesignator);
        } else {
            self.designators()?;
            if self.kind_at(start) == T::Dot && self.pos == start + 2 {
                self.since(Edition::Cxx20, start, "a designator before C++20");
            } else {
                self.extension(start, "an array designator or a nested designator");
            }
            if !self.at(T::LBrace) {
                self.expect(T::Eq)?;
            }
        }
        self.initializer_clause().map(|()| self.finish(start, K::DesignatedInitializer))
    }

    /// Any number of `.name` and `[index]`.
    pub(super) fn designators(&mut self) -> Parsed {
        loop {
            let start = self.pos;
            if self.eat(T::Dot) {
                self.expect(T::Identifier)?;
                self.finish(start, K::FieldDesignator);
            } else if self.at(T::LBracket) {
                self.bracketed(T::LBracket, T::RBracket, |p| {
                    p.expression()?;
                    if p.eat(T::Ellipsis) { p.expression() } else { Ok(()) }
                })?;
                self.finish(start, K::IndexDesignator);
            } else {
                return Ok(());
            }
        }
    }
}
