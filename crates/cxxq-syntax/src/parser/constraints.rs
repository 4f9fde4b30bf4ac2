//! Concepts, requires-clauses and requires-expressions. [temp.concept], [temp.pre], [expr.prim.req]

use super::ambiguity::Reading;
use super::names::NameMode;
use super::scopes::Entity;
use super::specifiers::Owner;
use super::{Parsed, Parser};
use crate::oracle::NameClass;
use crate::words::is_fundamental;
use crate::{SyntaxKind as K, TokenKind as T};

impl Parser<'_> {
    pub(super) fn concept_definition(&mut self, start: usize) -> Parsed {
        self.bump();
        let name = self.declared_name()?;
        self.attribute_specifier_seq()?;
        self.known.scopes.declare(name, Entity::new(NameClass::Concept));
        self.expect(T::Eq)?;
        self.logical_or_expression()?;
        self.end_declaration(start, K::ConceptDefinition)
    }

    #[inline]
    pub(super) fn requires_clause_opt(&mut self) -> Parsed {
        let start = self.pos;
        if self.eat(T::RequiresKw) {
            self.constraint_chain(T::PipePipe, |p| p.constraint_chain(T::AmpAmp, Self::constraint_primary))?;
            self.finish(start, K::RequiresClause);
        }
        Ok(())
    }

    fn constraint_chain(&mut self, operator: T, operand: fn(&mut Self) -> Parsed) -> Parsed {
        let start = self.pos;
        operand(self)?;
        while self.eat(operator) {
            operand(self)?;
            self.finish(start, K::BinaryExpr);
        }
        Ok(())
    }

    /// Only a primary-expression may stand here, so `<` opens arguments, and `(` or `{` belongs to what follows.
    fn constraint_primary(&mut self) -> Parsed {
        match self.current() {
            T::Identifier | T::ColonColon | T::DecltypeKw if self.at_builtin().is_none() => {
                self.name(NameMode::Type).map(drop)
            }
            T::LParen | T::RequiresKw | T::TrueKw | T::FalseKw | T::Identifier | T::Number | T::LBracket => {
                self.primary_expression()
            }
            kind if is_fundamental(kind) => self.primary_expression(),
            _ => self.expected("a constraint that is a name, a literal or in parentheses"),
        }
    }

    pub(super) fn requires_expression(&mut self) -> Parsed {
        let start = self.pos;
        self.bump();
        self.scoped(|p| {
            if p.at(T::LParen) {
                p.parameters()?;
            }
            p.bracketed(T::LBrace, T::RBrace, |p| {
                loop {
                    p.requirement()?;
                    if p.at(T::RBrace) {
                        return Ok(());
                    }
                }
            })
        })?;
        self.finish(start, K::RequiresExpr);
        Ok(())
    }

    fn requirement(&mut self) -> Parsed {
        let start = self.pos;
        let kind = match self.current() {
            T::LBrace => {
                self.bracketed(T::LBrace, T::RBrace, Self::expression)?;
                self.eat(T::NoexceptKw);
                if self.eat(T::Arrow) {
                    self.type_name()?;
                }
                K::CompoundRequirement
            }
            T::RequiresKw => {
                self.bump();
                self.logical_or_expression()?;
                K::NestedRequirement
            }
            T::TypenameKw if self.type_requirement_opt() => K::TypeRequirement,
            _ => self.expression().map(|()| K::SimpleRequirement)?,
        };
        self.expect(T::Semicolon)?;
        self.finish(start, kind);
        Ok(())
    }

    /// `typename T::X;` and `typename A<T>;`, but not `typename T::X();`.
    fn type_requirement_opt(&mut self) -> bool {
        let parse = |p: &mut Self| {
            p.bump();
            let start = p.pos;
            p.decl_specifier_seq(start, Owner::TypeId)?;
            p.finish(start, K::TypeId);
            p.require(p.pos > start && p.at(T::Semicolon))
        };
        self.attempt(Reading::TypeId, parse).is_some()
    }
}
