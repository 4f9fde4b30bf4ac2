//! Attributes in the standard's and GNU's spellings, and `alignas`. [dcl.attr.grammar]

use cxxq_base::Edition;

use super::{Parsed, Parser};
use crate::{SyntaxKind as K, TokenKind as T};

impl Parser<'_> {
    #[inline]
    pub(super) fn at_attribute(&self) -> bool {
        match self.current() {
            T::AttributeKw | T::AlignasKw => true,
            T::LBracket => self.nth(1) == T::LBracket,
            _ => false,
        }
    }

    #[inline]
    pub(super) fn attribute_specifier_seq(&mut self) -> Parsed {
        while self.at_attribute() {
            self.attribute_specifier()?;
        }
        Ok(())
    }

    /// Only these belong to the class or enumeration whose `}` they follow.
    pub(super) fn gnu_attribute_seq(&mut self) -> Parsed {
        while self.at(T::AttributeKw) {
            self.attribute_specifier()?;
        }
        Ok(())
    }

    /// The index after the attributes that start at `at`.
    pub(super) fn after_attributes(&self, mut at: usize) -> usize {
        loop {
            let open = match (self.kind_at(at), self.kind_at(at + 1)) {
                (T::AttributeKw | T::AlignasKw, _) => at + 1,
                (T::LBracket, T::LBracket) => at,
                _ => return at,
            };
            let Some(next) = self.after_brackets(open) else { return at };
            at = next;
        }
    }

    pub(super) fn attribute_specifier(&mut self) -> Parsed {
        let start = self.pos;
        if self.eat(T::AlignasKw) {
            self.parenthesized(|p| {
                let operand = p.pos;
                p.type_or_expression()?;
                p.finish(operand, K::Attribute);
                p.pack_expansion_opt(operand);
                Ok(())
            })?;
        } else if self.eat(T::AttributeKw) {
            self.parenthesized(|p| p.parenthesized(Self::attribute_list))?;
        } else {
            self.since(Edition::Cxx11, start, "an attribute before C++11");
            self.bump();
            self.bracketed(T::LBracket, T::RBracket, |p| {
                let has_prefix = p.eat(T::UsingKw);
                if has_prefix {
                    p.since(Edition::Cxx17, p.pos - 1, "`using` in an attribute before C++17");
                    p.attribute_word()?;
                    p.expect(T::Colon)?;
                }
                p.comma_separated(|p| p.standard_attribute_opt(has_prefix))
            })?;
            self.expect(T::RBracket)?;
        }
        self.finish(start, K::AttributeSpecifier);
        Ok(())
    }

    /// An attribute in double brackets, with the arguments that the standard allows it.
    fn standard_attribute_opt(&mut self, has_prefix: bool) -> Parsed {
        let (start, is_scoped) = (self.pos, self.nth(1) == T::ColonColon);
        if matches!(self.current(), T::Comma | T::RBracket) {
            return Ok(());
        }
        self.attribute()?;
        let arguments = self.tokens.get(start + 2..self.pos - 1).filter(|_| self.kind_at(start + 1) == T::LParen);
        let is_message = |tokens: &[crate::Token]| !tokens.is_empty() && tokens.iter().all(|it| it.kind == T::String);
        let mistake = match (self.text_at(start).as_str(), arguments) {
            _ if has_prefix && is_scoped => "an attribute with a namespace after `using`",
            _ if has_prefix || is_scoped => return Ok(()),
            ("noreturn" | "fallthrough" | "maybe_unused" | "no_unique_address" | "likely" | "unlikely", Some(_)) => {
                "arguments for an attribute that takes none"
            }
            ("nodiscard" | "deprecated", Some(tokens)) if !is_message(tokens) => {
                "anything but one string as the argument of this attribute"
            }
            _ => return Ok(()),
        };
        self.invalid(start, mistake);
        Ok(())
    }

    /// Some declarations cannot start with attributes, which were read from `start`.
    #[inline]
    pub(super) fn check_attributed_declaration(&mut self, start: usize) {
        if self.pos == start || self.kind_at(start) != T::LBracket {
            return;
        }
        match (self.current(), self.nth(1), self.nth(2)) {
            (T::TemplateKw, T::Less, _) => {}
            (T::StaticAssertKw | T::TemplateKw, ..) | (T::NamespaceKw, T::Identifier, T::Eq) => {
                self.invalid(start, "attributes before this kind of declaration")
            }
            _ => {}
        }
    }

    fn attribute_list(&mut self) -> Parsed {
        self.comma_separated(|p| {
            if matches!(p.current(), T::Comma | T::RParen | T::RBracket) { Ok(()) } else { p.attribute() }
        })
    }

    fn attribute(&mut self) -> Parsed {
        let start = self.pos;
        let mut name = self.attribute_word()?;
        if self.eat(T::ColonColon) {
            name = self.attribute_word()?;
        }
        if self.at(T::LParen) {
            match name.trim_matches('_') {
                _ if self.nth(1) == T::RParen => self.pos += 2,
                "aligned" => self.parenthesized(Self::type_or_expression)?,
                "vector_size" | "ext_vector_type" | "enable_if" => {
                    self.parenthesized(|p| p.comma_separated(Self::assignment_expression))?;
                }
                _ => self.skip_brackets(T::RParen)?,
            }
        }
        self.finish(start, K::Attribute);
        self.pack_expansion_opt(start);
        Ok(())
    }

    /// Keywords and alternative tokens count as identifiers here.
    fn attribute_word(&mut self) -> Parsed<&'static str> {
        let text = self.text_at(self.pos).as_str();
        let is_word = match self.current() {
            T::Identifier => true,
            T::String | T::Character => false,
            _ => text.starts_with(|it: char| it.is_alphabetic() || it == '_'),
        };
        if !is_word {
            return self.expected("an attribute");
        }
        self.bump();
        Ok(text)
    }
}
