//! Primary expressions, and the postfix expressions that start with a keyword or a type. [expr.prim]

use cxxq_base::Edition;

use super::declarators::TypeForm;
use super::names::{NameForm, NameMode};
use super::{Parsed, Parser, binary_operator};
use crate::oracle::NameClass;
use crate::words::is_fundamental;
use crate::{SyntaxKind as K, TokenKind as T};

impl Parser<'_> {
    pub(super) fn primary_expression(&mut self) -> Parsed {
        let start = self.pos;
        let kind = match self.current() {
            T::Identifier => match self.at_builtin() {
                None => return self.id_expression(),
                Some(builtin) => self.builtin_expression(builtin)?,
            },
            T::Number | T::Character | T::TrueKw | T::FalseKw | T::NullptrKw | T::NullKw => {
                self.bump();
                K::Literal
            }
            T::String => self.string_literal().map(|()| K::Literal)?,
            T::ThisKw => {
                self.bump();
                K::ThisExpr
            }
            T::LParen if self.nth(1) == T::LBrace => {
                self.extension(start, "a statement expression");
                self.parenthesized(Self::compound_statement).map(|()| K::StatementExpr)?
            }
            T::LParen => self.parenthesized(Self::expression_or_fold)?,
            T::LBracket => return self.lambda_expression(),
            T::RequiresKw => return self.requires_expression(),
            T::StaticCastKw | T::DynamicCastKw | T::ConstCastKw | T::ReinterpretCastKw => {
                self.bump();
                self.angled(|p| p.type_id(TypeForm::Plain))?;
                self.parenthesized(Self::expression).map(|()| K::NamedCastExpr)?
            }
            T::TypeidKw => {
                self.bump();
                self.parenthesized(Self::type_or_expression).map(|()| K::TypeidExpr)?
            }
            T::NoexceptKw => {
                self.bump();
                self.parenthesized(Self::expression).map(|()| K::NoexceptExpr)?
            }
            T::AmpAmp if self.nth(1) == T::Identifier => {
                self.extension(start, "the address of a label");
                self.pos += 2;
                K::LabelAddressExpr
            }
            T::OperatorKw => return self.id_expression(),
            _ if self.at_name() => return self.id_expression(),
            kind if is_fundamental(kind) || matches!(kind, T::AutoKw | T::DecltypeKw | T::TypeofKw) => {
                self.simple_type_specifier()?;
                self.type_conversion(start)?
            }
            _ => return self.expected("an expression"),
        };
        self.finish(start, kind);
        Ok(())
    }

    /// A name, or `T(...)` or `T{...}` if it is a type's.
    fn id_expression(&mut self) -> Parsed {
        let start = self.pos;
        let name = self.name(NameMode::Expression)?;
        let is_type = match self.current() {
            _ if name.typename || name.form == NameForm::Decltype => true,
            // The checker makes a conversion of a call if it must, so only what is certain counts.
            T::LParen => {
                let meaning = self.classify(name);
                meaning.is_certain && meaning.is_type()
            }
            T::LBrace => {
                let meaning = self.classify(name);
                !meaning.is_certain || meaning.is_type() || meaning.class == NameClass::Dependent
            }
            _ => false,
        };
        if is_type {
            let kind = self.type_conversion(start)?;
            self.finish(start, kind);
        }
        Ok(())
    }

    /// After the type specifier of an explicit type conversion, which began at `start`. [expr.type.conv]
    pub(super) fn type_conversion(&mut self, start: usize) -> Parsed<K> {
        self.finish(start, K::Specifiers);
        self.finish(start, K::TypeId);
        if !matches!(self.current(), T::LParen | T::LBrace) {
            return self.expected("`(` or `{` after a type in an expression");
        }
        self.initializer_opt().map(|()| K::ConstructExpr)
    }

    /// What stands in parentheses. [expr.prim.paren], [expr.prim.fold]
    fn expression_or_fold(&mut self) -> Parsed<K> {
        let mut operator = None;
        if !self.at(T::Ellipsis) {
            self.expression()?;
            if binary_operator(self.current()).is_none() {
                return Ok(K::ParenExpr);
            }
            self.check_fold_operand();
            operator = Some(self.fold_operator()?);
        }
        self.since(Edition::Cxx17, self.pos, "a fold expression before C++17");
        self.expect(T::Ellipsis)?;
        if operator.is_none() || !self.at(T::RParen) {
            let at = self.pos;
            let second = self.fold_operator()?;
            if operator.is_some_and(|first| first != second) {
                self.invalid(at, "a fold with two different operators");
            }
            self.expression()?;
            self.check_fold_operand();
        }
        Ok(K::FoldExpr)
    }

    fn fold_operator(&mut self) -> Parsed<T> {
        let kind = self.current();
        if kind == T::Spaceship || binary_operator(kind).is_none() {
            return self.expected("a fold operator");
        }
        self.pos += self.operator_length();
        Ok(kind)
    }

    fn check_fold_operand(&mut self) {
        if let Some(operand) = self.tree.last().filter(|it| matches!(it.kind(), K::BinaryExpr | K::ConditionalExpr)) {
            self.invalid(operand.start(), "a fold's operand that has a binary operator and no parentheses");
        }
    }
}
