//! Expressions with binary operators, from the comma down to the pointer-to-member operators. [expr.compound]

use cxxq_base::Edition;

use super::ambiguity::starts_expression;
use super::operators::{Precedence, binary_operator};
use super::{Parsed, Parser};
use crate::{SyntaxKind as K, TokenKind as T};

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
        self.operand(|p| {
            let start = p.pos;
            p.assignment_expression()?;
            while p.at(T::Comma) && p.nth(1) != T::Ellipsis {
                p.bump();
                p.assignment_expression()?;
                p.finish_link(start, K::BinaryExpr)?;
            }
            Ok(())
        })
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
        self.operand(|p| {
            let start = p.pos;
            p.cast_expression()?;
            while let Some(precedence) = p.precedence().filter(|&it| it > outer) {
                p.pos += p.operator_length();
                p.binary_expression(precedence)?;
                p.finish_link(start, K::BinaryExpr)?;
            }
            Ok(())
        })
    }
}
