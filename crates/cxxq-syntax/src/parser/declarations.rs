//! Tells the kinds of declaration apart, and parses those that start with `using`, `static_assert` or `asm`. [dcl.pre]

use cxxq_base::Edition;

use super::ambiguity::Certainty;
use super::declarators::TypeForm;
use super::names::{NameForm, NameMode};
use super::scopes::{Entity, Members};
use super::specifiers::Site;
use super::{Context, Parsed, Parser, Placement};
use crate::hir::SyntaxErrorKind;
use crate::oracle::NameClass;
use crate::{SyntaxKind as K, TokenKind as T};

impl Parser<'_> {
    pub(super) fn lone_declaration(&mut self, placement: Placement) {
        self.recovering(|p| p.declaration(placement.into()));
        self.expect_end("the end of the declaration");
    }

    pub(super) fn declaration(&mut self, site: Site) -> Parsed {
        let start = self.pos;
        if self.at(T::ExtensionKw) {
            while self.eat(T::ExtensionKw) {}
            return self.within(Context { extension: true, ..self.context }, |p| p.declaration_from(start, site));
        }
        self.declaration_from(start, site)
    }

    /// The node starts at `start`, so that it holds the attributes that were read before.
    pub(super) fn declaration_from(&mut self, start: usize, site: Site) -> Parsed {
        self.attribute_specifier_seq()?;
        self.check_attributed_declaration(start);
        let in_class = site.placement.is_class();
        match (self.current(), self.nth(1)) {
            (T::TemplateKw, T::Less) => self.template_declaration(start, site),
            (T::TemplateKw, _) | (T::ExternKw, T::TemplateKw) => self.explicit_instantiation(start, site),
            (T::ExternKw, T::String) => self.linkage_specification(start, site),
            (T::NamespaceKw, _) | (T::InlineKw, T::NamespaceKw) => self.namespace_definition(start, site),
            (T::UsingKw, T::NamespaceKw) => self.using_directive(start, site),
            (T::UsingKw, T::EnumKw) => self.using_enum_declaration(start),
            (T::UsingKw, T::Identifier)
                if matches!(self.nth(2), T::Eq | T::LBracket | T::AttributeKw | T::AlignasKw) =>
            {
                self.alias_declaration(start, site)
            }
            (T::UsingKw, _) => self.using_declaration(start, site),
            (T::ConceptKw, _) => self.concept_definition(start),
            (T::StaticAssertKw, _) => self.static_assert_declaration(start),
            (T::AsmKw, _) => self.asm_declaration(start),
            (T::LabelKw, _) => {
                self.bump();
                self.comma_separated(|p| p.declared_name().map(drop))?;
                self.end_declaration(start, K::LabelDeclaration)
            }
            (T::Semicolon, _) => self.end_declaration(start, K::EmptyDeclaration),
            (T::Identifier | T::ColonColon, _) if in_class && self.at_access_declaration()? => {
                self.using_declaration(start, site)
            }
            _ if site.placement == Placement::Namespace && self.at_module_syntax() => self.module_declaration(),
            _ => self.simple_declaration(start, site, Certainty::Certain),
        }
    }

    /// Takes the `;`, and makes the node.
    pub(super) fn end_declaration(&mut self, start: usize, kind: K) -> Parsed {
        self.semicolon()?;
        self.finish(start, kind);
        Ok(())
    }

    fn alias_declaration(&mut self, start: usize, site: Site) -> Parsed {
        self.since(Edition::Cxx11, self.pos, "an alias declaration before C++11");
        self.bump();
        let name = self.declared_name()?;
        self.attribute_specifier_seq()?;
        self.expect(T::Eq)?;
        let type_start = self.pos;
        let (specifiers, declarator) = self.type_id_with_info(TypeForm::Alias)?;
        let entity = match self.aliased_members(type_start, &specifiers, &declarator) {
            Members::Dependent if site.is_template => Entity::new(NameClass::TypeTemplate),
            members => {
                Entity { class: if site.is_template { NameClass::TypeTemplate } else { NameClass::Type }, members }
            }
        };
        self.known.scopes.declare(name, entity);
        self.end_declaration(start, K::AliasDeclaration)
    }

    /// C++98's `Base::member;`. May leave a name read ahead.
    fn at_access_declaration(&mut self) -> Parsed<bool> {
        if !self.at_name() {
            return Ok(false);
        }
        let name = self.peek_name(NameMode::Type)?;
        Ok(name.is_qualified() && self.kind_after(name) == T::Semicolon)
    }

    fn using_declaration(&mut self, start: usize, site: Site) -> Parsed {
        if !self.eat(T::UsingKw) && self.dialect.edition >= Edition::Cxx11 {
            self.extension(self.pos, "an access declaration since C++11");
        }
        self.comma_separated(|p| {
            let declarator = p.pos;
            let name = p.name(NameMode::Type)?;
            p.pack_expansion_opt(declarator);
            if !name.is_qualified() {
                p.invalid(declarator, "a using-declaration of an unqualified name");
            } else if name.form == NameForm::Identifier
                && (p.whole_unit || site.placement == Placement::Block)
                && !p.names_constructor(name, site.placement)
            {
                let class = p.classify(name).class;
                let members = if class.is_value() { Members::Unknown } else { p.members_of(name) };
                p.known.scopes.declare(p.last_word(name), Entity { class, members });
            }
            p.attribute_specifier_seq()
        })?;
        self.end_declaration(start, K::UsingDeclaration)
    }

    fn using_enum_declaration(&mut self, start: usize) -> Parsed {
        self.since(Edition::Cxx20, self.pos, "`using enum` before C++20");
        self.pos += 2;
        self.type_name()?;
        self.end_declaration(start, K::UsingEnumDeclaration)
    }

    fn static_assert_declaration(&mut self, start: usize) -> Parsed {
        self.bump();
        self.parenthesized(|p| {
            p.constant_expression()?;
            if p.eat(T::Comma) {
                return p.constant_expression();
            }
            p.since(Edition::Cxx17, p.pos, "`static_assert` without a message before C++17");
            Ok(())
        })?;
        self.end_declaration(start, K::StaticAssertDeclaration)
    }

    /// With GNU's qualifiers, operands, clobbers and labels.
    fn asm_declaration(&mut self, start: usize) -> Parsed {
        self.bump();
        while matches!(self.current(), T::VolatileKw | T::InlineKw | T::GotoKw) {
            self.bump();
        }
        if self.at(T::LBrace) {
            return self.fail(SyntaxErrorKind::Unsupported(crate::hir::MICROSOFT_EXTENSION));
        }
        self.parenthesized(|p| {
            p.string_literal()?;
            loop {
                let operand = p.pos;
                match p.current() {
                    T::LParen => p.parenthesized(Self::expression).map(|()| p.finish(operand, K::AsmOperand))?,
                    T::LBracket => p.skip_brackets(T::RBracket)?,
                    T::Colon | T::ColonColon | T::Comma | T::String | T::Identifier => p.bump(),
                    _ => return Ok(()),
                }
            }
        })?;
        self.end_declaration(start, K::AsmDeclaration)
    }

    /// Strings that are not an expression.
    pub(super) fn string_literal(&mut self) -> Parsed {
        if !self.at(T::String) {
            return self.expected("a string literal");
        }
        while self.eat(T::String) {}
        Ok(())
    }
}
