//! Casts, and the operators that stand before or after one operand. [expr.cast], [expr.unary], [expr.post]

use super::ambiguity::{Lean, Reading, Verdict, starts_expression};
use super::declarators::TypeForm;
use super::names::NameMode;
use super::{Context, Parsed, Parser};
use crate::{SyntaxKind as K, TokenKind as T};

impl Parser<'_> {
    /// Also a unary-expression. [expr.unary.general]
    pub(super) fn cast_expression(&mut self) -> Parsed {
        let start = self.pos;
        let kind = match self.current() {
            T::LParen if self.cast_type_opt()? => return self.cast_operand(start),
            T::Plus
            | T::Minus
            | T::Bang
            | T::Tilde
            | T::Star
            | T::Amp
            | T::PlusPlus
            | T::MinusMinus
            | T::RealKw
            | T::ImagKw => K::PrefixExpr,
            T::CoAwaitKw => K::AwaitExpr,
            T::ExtensionKw => {
                self.bump();
                self.within(Context { extension: true, ..self.context }, |p| p.chained(Self::cast_expression))?;
                self.finish(start, K::ExtensionExpr);
                return Ok(());
            }
            T::SizeofKw | T::AlignofKw | T::GnuAlignofKw => return self.sizeof_expression(),
            T::NewKw => return self.new_expression(),
            T::DeleteKw => return self.delete_expression(),
            T::ColonColon if self.nth(1) == T::NewKw => return self.new_expression(),
            T::ColonColon if self.nth(1) == T::DeleteKw => return self.delete_expression(),
            _ => return self.primary_expression().and_then(|()| self.postfix_operators(start)),
        };
        self.bump();
        self.chained(Self::cast_expression)?;
        self.finish(start, kind);
        Ok(())
    }

    /// Takes `( type-id )` if it begins a cast. [dcl.ambig.res]
    fn cast_type_opt(&mut self) -> Parsed<bool> {
        let parse = |p: &mut Self| {
            p.parenthesized(|p| p.type_id(TypeForm::Ambiguous))?;
            // In `(T())[0]` and `(T())++` the parentheses hold an object.
            let is_postfix = p.kind_at(p.pos - 2) == T::RParen
                && matches!(p.current(), T::LBracket | T::PlusPlus | T::MinusMinus | T::AmpAmp);
            p.require(!is_postfix && (starts_expression(p.current()) || p.at(T::LBrace)))
        };
        match self.after_paren(|p| p.type_start(Lean::Cast))? {
            Verdict::Yes => self.parenthesized(|p| p.type_id(TypeForm::Plain)).map(|()| true),
            Verdict::Maybe => Ok(self.attempt(Reading::Cast, parse).is_some()),
            Verdict::No | Verdict::Unsure => Ok(false),
        }
    }

    fn cast_operand(&mut self, start: usize) -> Parsed {
        if !self.at(T::LBrace) {
            return self.chained(Self::cast_expression).map(|()| self.finish(start, K::CastExpr));
        }
        self.extension(start, "a compound literal");
        self.braced_init_list()?;
        self.finish(start, K::CompoundLiteral);
        self.postfix_operators(start)
    }

    /// Also `alignof`.
    fn sizeof_expression(&mut self) -> Parsed {
        let (start, is_sizeof) = (self.pos, self.at(T::SizeofKw));
        self.bump();
        if is_sizeof && self.eat(T::Ellipsis) {
            self.parenthesized(|p| p.expect(T::Identifier))?;
            self.finish(start, K::SizeofPackExpr);
            return Ok(());
        }
        let verdict = if self.at(T::LParen) { self.after_paren(|p| p.type_start(Lean::Operand))? } else { Verdict::No };
        let is_type = match verdict {
            Verdict::Yes => self.parenthesized(|p| p.type_id(TypeForm::Plain)).map(|()| true)?,
            Verdict::Maybe => {
                self.attempt(Reading::TypeId, |p| p.parenthesized(|p| p.type_id(TypeForm::Ambiguous))).is_some()
            }
            Verdict::No | Verdict::Unsure => false,
        };
        if !is_type {
            self.chained(Self::cast_expression)?;
        } else if self.at(T::LBrace) && !self.context.in_bit_width {
            // The type is that of a compound literal.
            self.cast_operand(start + 1)?;
        }
        self.finish(start, if is_sizeof { K::SizeofExpr } else { K::AlignofExpr });
        Ok(())
    }

    fn new_expression(&mut self) -> Parsed {
        let start = self.pos;
        self.eat(T::ColonColon);
        self.bump();
        if self.at(T::LParen) && self.at_new_placement()? {
            self.argument_list(T::LParen, T::RParen, K::NewPlacement)?;
        }
        if self.at(T::LParen) {
            self.parenthesized(|p| p.type_id(TypeForm::Plain))?;
        } else {
            self.chained(|p| p.type_id(TypeForm::New))?;
        }
        if !self.at(T::Eq) {
            self.initializer_opt()?;
        }
        self.finish(start, K::NewExpr);
        Ok(())
    }

    /// Else the parentheses hold the type.
    fn at_new_placement(&mut self) -> Parsed<bool> {
        Ok(match self.kind_after_brackets(self.pos) {
            T::LParen => match self.after_paren(|p| p.type_start(Lean::Operand))? {
                Verdict::Yes => false,
                Verdict::No | Verdict::Unsure => true,
                Verdict::Maybe => {
                    let before = self.checkpoint();
                    let parse = |p: &mut Self| p.parenthesized(|p| p.type_id(TypeForm::Ambiguous));
                    let is_type = self.attempt(Reading::TypeId, parse).is_some();
                    self.rewind(before);
                    !is_type
                }
            },
            T::Identifier | T::ColonColon => true,
            next => next.is_keyword(),
        })
    }

    fn delete_expression(&mut self) -> Parsed {
        let start = self.pos;
        self.eat(T::ColonColon);
        self.bump();
        if self.at(T::LBracket) && self.nth(1) == T::RBracket {
            self.pos += 2;
        }
        self.chained(Self::cast_expression).map(|()| self.finish(start, K::DeleteExpr))
    }

    /// What follows the operand that began at `start`. [expr.post.general]
    #[inline]
    fn postfix_operators(&mut self, start: usize) -> Parsed {
        loop {
            let kind = match self.current() {
                T::LParen => self.argument_list(T::LParen, T::RParen, K::Arguments).map(|()| K::CallExpr)?,
                T::LBracket if self.nth(1) != T::LBracket => {
                    self.argument_list(T::LBracket, T::RBracket, K::SubscriptArguments).map(|()| K::SubscriptExpr)?
                }
                T::Dot | T::Arrow => {
                    self.bump();
                    self.name(NameMode::Member).map(|_| K::MemberExpr)?
                }
                T::PlusPlus | T::MinusMinus => {
                    self.bump();
                    K::PostfixExpr
                }
                _ => return Ok(()),
            };
            self.finish_link(start, kind)?;
        }
    }
}
