//! Enumeration specifiers. [dcl.enum]

use cxxq_base::Edition;

use super::scopes::{Entity, Members};
use super::specifiers::{Owner, Specified};
use super::{Parsed, Parser};
use crate::oracle::NameClass;
use crate::{SyntaxKind as K, TokenKind as T};

impl Parser<'_> {
    /// Also an opaque declaration or an elaborated-type-specifier.
    pub(super) fn enum_specifier(&mut self, owner: Owner) -> Parsed<Specified> {
        let start = self.pos;
        self.bump();
        let is_scoped = self.eat(T::ClassKw) || self.eat(T::StructKw);
        if is_scoped {
            self.since(Edition::Cxx11, start, "a scoped enumeration before C++11");
        }
        self.attribute_specifier_seq()?;
        let name = if self.at_name() { Some(self.type_name()?) } else { None };
        let has_base =
            owner.may_define() && self.at(T::Colon) && !matches!(self.nth(1), T::Number | T::LParen | T::SizeofKw);
        if has_base {
            self.since(Edition::Cxx11, self.pos, "an enumeration's underlying type before C++11");
            self.bump();
            let base = self.pos;
            if !self.decl_specifier_seq(base, Owner::TypeId)?.has_type() {
                return self.expected("a type");
            }
            self.finish(base, K::TypeId);
        }
        let has_body = owner.may_define() && self.at(T::LBrace);
        if !has_body {
            self.reject_definition(start)?;
        }
        match name {
            None if !has_body => return self.expected("an enumeration's name or body"),
            None if is_scoped => self.invalid(start, "a scoped enumeration without a name"),
            Some(name) if name.is_plain() && (has_body || has_base || is_scoped) => {
                let entity = Entity { class: NameClass::Type, members: Members::Enumerators };
                self.known.scopes.declare(self.last_word(name), entity);
            }
            _ => {}
        }
        if has_body {
            if is_scoped { self.scoped(Self::enum_body) } else { self.enum_body() }?;
            self.gnu_attribute_seq()?;
        }
        self.finish(start, K::EnumSpecifier);
        Ok(if has_body { Specified::Definition(Members::Enumerators) } else { Specified::Other })
    }

    fn enum_body(&mut self) -> Parsed {
        let start = self.pos;
        self.bracketed(T::LBrace, T::RBrace, |p| {
            p.recovering_before(T::RBrace, |p| {
                while !p.at(T::RBrace) {
                    p.enumerator()?;
                    if !p.at(T::RBrace) {
                        p.expect(T::Comma)?;
                        if p.at(T::RBrace) {
                            p.since(Edition::Cxx11, p.pos - 1, "a comma after the last enumerator before C++11");
                        }
                    }
                }
                Ok(())
            })
        })?;
        self.finish(start, K::EnumBody);
        Ok(())
    }

    fn enumerator(&mut self) -> Parsed {
        let start = self.pos;
        let name = self.declared_name()?;
        self.attribute_specifier_seq()?;
        if self.eat(T::Eq) {
            self.constant_expression()?;
        }
        self.known.scopes.declare_value(name);
        self.finish(start, K::Enumerator);
        Ok(())
    }
}
