//! The compilers' builtins that take a type, and so cannot be read as calls.

use cxxq_base::Symbol;

use super::declarators::TypeForm;
use super::{Parsed, Parser};
use crate::hir::{TypeTrait, TypeTransform, TypedBuiltin};
use crate::{SyntaxKind as K, TokenKind as T};

/// A builtin that takes a type. Its name is a keyword only before `(`.
#[derive(Clone, Copy)]
pub(crate) enum Builtin {
    Trait(TypeTrait),
    Transform(TypeTransform),
    Typed(TypedBuiltin),
    Offsetof,
    Generic,
}

pub(crate) fn builtin(name: Symbol) -> Option<Builtin> {
    match name.as_str() {
        "_Generic" => Some(Builtin::Generic),
        text if !text.starts_with("__") => None,
        "__builtin_offsetof" => Some(Builtin::Offsetof),
        "__builtin_va_arg" => Some(Builtin::Typed(TypedBuiltin::VaArg)),
        "__builtin_bit_cast" => Some(Builtin::Typed(TypedBuiltin::BitCast)),
        "__builtin_convertvector" => Some(Builtin::Typed(TypedBuiltin::ConvertVector)),
        text => TypeTrait::from_text(text)
            .map(Builtin::Trait)
            .or_else(|| TypeTransform::from_text(text).map(Builtin::Transform)),
    }
}

impl Parser<'_> {
    #[inline]
    pub(super) fn at_builtin(&self) -> Option<Builtin> {
        let is_called = self.at(T::Identifier) && self.nth(1) == T::LParen && self.nth(2) != T::RParen;
        if is_called { builtin(self.text_at(self.pos)) } else { None }
    }

    pub(super) fn builtin_expression(&mut self, builtin: Builtin) -> Parsed<K> {
        let start = self.pos;
        if let Builtin::Transform(_) = builtin {
            self.simple_type_specifier()?;
            return self.type_conversion(start);
        }
        self.bump();
        self.parenthesized(|p| match builtin {
            Builtin::Offsetof => {
                p.type_id(TypeForm::Plain)?;
                p.expect(T::Comma)?;
                p.expect(T::Identifier)?;
                p.finish(p.pos - 1, K::FieldDesignator);
                p.designators().map(|()| K::OffsetofExpr)
            }
            Builtin::Generic => {
                p.extension(start, "`_Generic`");
                p.assignment_expression()?;
                p.expect(T::Comma)?;
                p.comma_separated(Self::generic_association).map(|()| K::GenericExpr)
            }
            Builtin::Typed(TypedBuiltin::BitCast) => {
                p.type_id(TypeForm::Plain)?;
                p.expect(T::Comma)?;
                p.assignment_expression().map(|()| K::TypedBuiltinExpr)
            }
            Builtin::Typed(_) => {
                p.assignment_expression()?;
                p.expect(T::Comma)?;
                p.type_id(TypeForm::Plain).map(|()| K::TypedBuiltinExpr)
            }
            Builtin::Trait(_) | Builtin::Transform(_) => p.type_id_list().map(|()| K::TraitExpr),
        })
    }

    fn generic_association(&mut self) -> Parsed {
        let start = self.pos;
        if !self.eat(T::DefaultKw) {
            self.type_id(TypeForm::Plain)?;
        }
        self.expect(T::Colon)?;
        self.assignment_expression().map(|()| self.finish(start, K::GenericAssociation))
    }
}
