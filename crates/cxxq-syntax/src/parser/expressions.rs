//! Expressions with operators, and initializers. [expr.compound], [dcl.init.general]

use cxxq_base::Edition;

use super::ambiguity::{Lean, Reading, Verdict, starts_expression};
use super::declarators::TypeForm;
use super::names::NameMode;
use super::{Context, Parsed, Parser};
use crate::hir::{ArithmeticOperator, BinaryOperator, ComparisonOperator};
use crate::{SyntaxKind as K, TokenKind as T};

/// How tightly a binary operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[rustfmt::skip]
pub(crate) enum Precedence {
    Comma, Assignment, LogicalOr, LogicalAnd, InclusiveOr, ExclusiveOr, And, Equality, Relational, ThreeWay, Shift,
    Additive, Multiplicative, PointerToMember,
}

/// The binary operator that starts with a token.
#[inline]
pub(crate) fn binary_operator(kind: T) -> Option<(BinaryOperator, Precedence)> {
    use {ArithmeticOperator as A, BinaryOperator as B, ComparisonOperator as C, Precedence as P};
    Some(match kind {
        T::DotStar => (B::DotStar, P::PointerToMember),
        T::ArrowStar => (B::ArrowStar, P::PointerToMember),
        T::Star => (B::Arithmetic(A::Multiply), P::Multiplicative),
        T::Slash => (B::Arithmetic(A::Divide), P::Multiplicative),
        T::Percent => (B::Arithmetic(A::Remainder), P::Multiplicative),
        T::Plus => (B::Arithmetic(A::Add), P::Additive),
        T::Minus => (B::Arithmetic(A::Subtract), P::Additive),
        T::Shl => (B::Arithmetic(A::ShiftLeft), P::Shift),
        T::GreaterJoined => (B::Arithmetic(A::ShiftRight), P::Shift),
        T::Spaceship => (B::Comparison(C::ThreeWay), P::ThreeWay),
        T::Less => (B::Comparison(C::Less), P::Relational),
        T::Greater => (B::Comparison(C::Greater), P::Relational),
        T::LessEq => (B::Comparison(C::LessEqual), P::Relational),
        T::GreaterEq => (B::Comparison(C::GreaterEqual), P::Relational),
        T::EqEq => (B::Comparison(C::Equal), P::Equality),
        T::BangEq => (B::Comparison(C::NotEqual), P::Equality),
        T::Amp => (B::Arithmetic(A::And), P::And),
        T::Caret => (B::Arithmetic(A::Xor), P::ExclusiveOr),
        T::Pipe => (B::Arithmetic(A::Or), P::InclusiveOr),
        T::AmpAmp => (B::LogicalAnd, P::LogicalAnd),
        T::PipePipe => (B::LogicalOr, P::LogicalOr),
        T::Eq => (B::Assign, P::Assignment),
        T::StarEq => (B::CompoundAssign(A::Multiply), P::Assignment),
        T::SlashEq => (B::CompoundAssign(A::Divide), P::Assignment),
        T::PercentEq => (B::CompoundAssign(A::Remainder), P::Assignment),
        T::PlusEq => (B::CompoundAssign(A::Add), P::Assignment),
        T::MinusEq => (B::CompoundAssign(A::Subtract), P::Assignment),
        T::ShlEq => (B::CompoundAssign(A::ShiftLeft), P::Assignment),
        T::ShrEq => (B::CompoundAssign(A::ShiftRight), P::Assignment),
        T::AmpEq => (B::CompoundAssign(A::And), P::Assignment),
        T::CaretEq => (B::CompoundAssign(A::Xor), P::Assignment),
        T::PipeEq => (B::CompoundAssign(A::Or), P::Assignment),
        T::Comma => (B::Comma, P::Comma),
        _ => return None,
    })
}

impl Parser<'_> {
    /// The number of tokens in the binary operator here.
    #[inline]
    pub(super) fn operator_length(&self) -> usize {
        1 + usize::from(self.at(T::GreaterJoined) && self.nth(1) == T::Greater)
    }

    /// The binary operator here, unless it closes template arguments or belongs to a fold.
    #[inline]
    fn precedence(&self) -> Option<Precedence> {
        let (_, precedence) = binary_operator(self.current())?;
        let is_shift = self.at(T::GreaterJoined)
            && self.dialect.edition < Edition::Cxx11
            && matches!(self.nth(2), T::Number | T::LParen);
        let closes = self.context.in_angles && self.at_closing_angle() && !is_shift;
        (!closes && self.nth(self.operator_length()) != T::Ellipsis).then_some(precedence)
    }

    pub(super) fn expression(&mut self) -> Parsed {
        let start = self.pos;
        self.assignment_expression()?;
        while self.at(T::Comma) && self.nth(1) != T::Ellipsis {
            self.bump();
            self.assignment_expression()?;
            self.finish(start, K::BinaryExpr);
        }
        Ok(())
    }

    pub(super) fn assignment_expression(&mut self) -> Parsed {
        let start = self.pos;
        let kind = match self.current() {
            T::ThrowKw => {
                self.bump();
                if starts_expression(self.current()) {
                    self.chained(Self::assignment_expression)?;
                }
                K::ThrowExpr
            }
            T::CoYieldKw => {
                self.bump();
                self.chained(Self::initializer_clause).map(|()| K::YieldExpr)?
            }
            _ => {
                self.constant_expression()?;
                if self.precedence() != Some(Precedence::Assignment) {
                    return Ok(());
                }
                self.bump();
                self.chained(Self::initializer_clause).map(|()| K::BinaryExpr)?
            }
        };
        self.finish(start, kind);
        Ok(())
    }

    /// A conditional-expression.
    #[inline]
    pub(super) fn constant_expression(&mut self) -> Parsed {
        let start = self.pos;
        self.logical_or_expression()?;
        if self.at(T::Question) { self.conditional_branches(start) } else { Ok(()) }
    }

    fn conditional_branches(&mut self, start: usize) -> Parsed {
        self.bump();
        if self.at(T::Colon) {
            self.extension(self.pos, "`?:` without a second operand");
        } else {
            self.deeper(self.context, Self::expression)?;
        }
        self.expect(T::Colon)?;
        self.chained(Self::assignment_expression)?;
        self.finish(start, K::ConditionalExpr);
        Ok(())
    }

    #[inline]
    pub(super) fn logical_or_expression(&mut self) -> Parsed {
        self.binary_expression(Precedence::Assignment)
    }

    /// Operands joined by operators that bind tighter than `outer`.
    fn binary_expression(&mut self, outer: Precedence) -> Parsed {
        let start = self.pos;
        self.cast_expression()?;
        while let Some(precedence) = self.precedence().filter(|&it| it > outer) {
            self.pos += self.operator_length();
            self.binary_expression(precedence)?;
            self.finish(start, K::BinaryExpr);
        }
        Ok(())
    }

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
            self.finish(start, kind);
        }
    }

    fn argument_list(&mut self, open: T, close: T, kind: K) -> Parsed {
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
