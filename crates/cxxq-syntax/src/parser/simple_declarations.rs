//! Declarations that consist of specifiers and declarators, with their initializers or a body. [dcl.pre], [class.mem]

use std::ops::Range;

use cxxq_base::{Edition, sym};

use super::ambiguity::Certainty;
use super::declarators::{DeclaratorForm, DeclaratorInfo, Naming};
use super::names::NameForm;
use super::scopes::{Entity, Members, Position};
use super::specifiers::{Owner, Site, Specified, SpecifierInfo};
use super::{Context, Parsed, Parser, Placement, Stop};
use crate::hir::SyntaxErrorKind;
use crate::oracle::NameClass;
use crate::words::is_virt_specifier;
use crate::{SyntaxKind as K, TokenKind as T};

/// The declarators of a simple-declaration, as far as a condition cares.
#[derive(Clone, Copy, Default)]
pub(super) struct Declarators {
    pub(super) count: usize,
    /// The last one has `= e` or `{...}`.
    pub(super) has_brace_or_equal: bool,
    pub(super) has_initializer: bool,
    /// The declaration is a function definition, and its node is finished.
    pub(super) is_definition: bool,
}

impl Parser<'_> {
    /// Also a function definition.
    pub(super) fn simple_declaration(&mut self, start: usize, site: Site, certainty: Certainty) -> Parsed {
        if self.specifiers_and_declarators(start, site, certainty)?.is_definition {
            return Ok(());
        }
        self.end_declaration(start, K::SimpleDeclaration)
    }

    /// A simple-declaration up to its `;`.
    pub(super) fn specifiers_and_declarators(
        &mut self,
        start: usize,
        site: Site,
        certainty: Certainty,
    ) -> Parsed<Declarators> {
        let specifiers = self.decl_specifier_seq(start, Owner::Declaration(site))?;
        let mut all = Declarators::default();
        let is_bit_field = self.at(T::Colon) && site.placement.is_class();
        if !is_bit_field && !self.at_declarator() {
            let is_complete =
                matches!(self.current(), T::Semicolon | T::End) || matches!(specifiers.ty, Specified::Definition(_));
            return match specifiers.has_type() {
                true if is_complete => Ok(all),
                true => self.expected("a name to declare"),
                false => self.expected(if self.pos == start { "a declaration" } else { "a type" }),
            };
        }
        loop {
            let declarator = self.init_declarator(start, site, &specifiers, certainty, &mut all)?;
            all.count += 1;
            if let Some(parameters) = declarator.function
                && all.count == 1
                && matches!(self.current(), T::LBrace | T::Colon | T::TryKw)
            {
                self.function_definition(start, site.placement, parameters)?;
                return Ok(Declarators { is_definition: true, ..all });
            }
            if !self.eat(T::Comma) {
                return Ok(all);
            }
        }
    }

    /// The rest of the definition that began at `start`, in the scope of its `parameters`.
    fn function_definition(&mut self, start: usize, placement: Placement, parameters: Position) -> Parsed {
        if placement == Placement::Block {
            return self.fail(SyntaxErrorKind::Invalid("a function definition inside a block"));
        }
        let outer = self.known.scopes.enter_position(parameters);
        let result = self.function_body_in(placement);
        self.known.scopes.leave(outer);
        result.map(|()| self.finish(start, K::FunctionDefinition))
    }

    fn at_declarator(&self) -> bool {
        matches!(
            self.current(),
            T::Identifier
                | T::Star
                | T::Amp
                | T::AmpAmp
                | T::LParen
                | T::LBracket
                | T::ColonColon
                | T::OperatorKw
                | T::Tilde
                | T::DecltypeKw
        )
    }

    /// Also a member-declarator. `declaration` is the first token of the whole declaration.
    fn init_declarator(
        &mut self,
        declaration: usize,
        site: Site,
        specifiers: &SpecifierInfo,
        certainty: Certainty,
        all: &mut Declarators,
    ) -> Parsed<DeclaratorInfo> {
        let (start, outer) = (self.pos, self.known.scopes.position());
        let in_class = site.placement.is_class();
        let mut declarator = DeclaratorInfo::default();
        if !(in_class && self.at(T::Colon)) {
            declarator =
                self.declarator(DeclaratorForm::new(Naming::Required(site.placement), specifiers, certainty))?;
        }
        let is_qualified = declarator.name.is_some_and(|name| name.is_qualified());
        if !specifiers.has_type() {
            self.check_typeless(start, site, &declarator);
        } else if !specifiers.is_friend && !is_qualified {
            self.declare(declaration, site, specifiers, &declarator);
        }
        self.declarator_trailer(&declarator, in_class)?;
        if in_class && declarator.function.is_none() && self.at(T::Colon) {
            self.bit_field_width()?;
        }
        let initializer = self.pos;
        all.has_brace_or_equal = matches!(self.current(), T::Eq | T::LBrace);
        if declarator.function.is_some() && self.at(T::Eq) && self.special_definition_opt()? {
            all.has_brace_or_equal = false;
        } else if declarator.function.is_none() || self.at(T::Eq) {
            if in_class && all.has_brace_or_equal && self.dialect.edition < Edition::Cxx11 {
                self.require_static(declaration..start);
            }
            // An error in an initializer does not undo the declaration.
            match self.recovering_before(T::Semicolon, Self::initializer_opt) {
                Err(Stop) if site.is_clause => self.skip_before(initializer, T::RParen)?,
                result => result?,
            }
        }
        all.has_initializer = self.pos > initializer;
        if is_qualified {
            self.known.scopes.leave(outer);
        }
        self.finish(start, K::InitDeclarator);
        Ok(declarator)
    }

    /// From the `:`. [class.bit]
    fn bit_field_width(&mut self) -> Parsed {
        let start = self.pos;
        self.bump();
        self.within(Context { in_bit_width: true, ..self.context }, Self::constant_expression)?;
        self.finish(start, K::BitWidth);
        self.attribute_specifier_seq()
    }

    /// In C++98 a member can have the initializer here only if `static` is among the tokens `before` its declarator.
    fn require_static(&mut self, before: Range<usize>) {
        if self.dialect.pedantic_errors && !self.tokens[before].iter().any(|token| token.kind == T::StaticKw) {
            self.extension(self.pos, "a default member initializer before C++11");
        }
    }

    /// Only constructors, destructors, conversion functions and deduction guides have no type. [dcl.type.general]
    fn check_typeless(&mut self, start: usize, site: Site, declarator: &DeclaratorInfo) {
        let has_return_type = || {
            self.tree.last().is_some_and(|it| it.children_of(K::FunctionSuffix).any(|it| it.child(K::TypeId).is_some()))
        };
        let is_special = declarator.name.is_some_and(|name| match name.form {
            NameForm::Conversion | NameForm::Destructor => true,
            NameForm::Identifier if declarator.function.is_some() => {
                name.is_qualified() || self.names_constructor(name, site.placement) || has_return_type()
            }
            _ => false,
        });
        if !is_special {
            self.invalid(declarator.name.map_or(start, |name| name.last.at as usize), "a declaration without a type");
        }
    }

    /// Enters what the declarator declares in the current scope.
    fn declare(&mut self, declaration: usize, site: Site, specifiers: &SpecifierInfo, declarator: &DeclaratorInfo) {
        if let Some(first) = declarator.bindings {
            let names = self.tokens[first..].iter().take_while(|token| token.kind != T::RBracket).step_by(2);
            names.for_each(|name| self.known.scopes.declare_value(name.text));
        }
        let Some(name) = declarator.name.filter(|name| name.is_plain()) else { return };
        let entity = match specifiers.is_typedef {
            true => {
                Entity { class: NameClass::Type, members: self.aliased_members(declaration, specifiers, declarator) }
            }
            false if site.is_template => Entity::new(NameClass::ValueTemplate),
            false if declarator.function.is_some() && self.has_placeholder_parameter() => {
                Entity::new(NameClass::ValueTemplate)
            }
            false => Entity::new(NameClass::Value),
        };
        self.known.scopes.declare(self.last_word(name), entity);
    }

    /// Whether the declarator just parsed is an abbreviated function template's. [dcl.fct]
    fn has_placeholder_parameter(&self) -> bool {
        let parameters = self.tree.last().and_then(|it| it.child(K::FunctionSuffix)?.child(K::Parameters));
        self.whole_unit
            && parameters.is_some_and(|it| self.tokens[it.span().range()].iter().any(|token| token.kind == T::AutoKw))
    }

    /// What `::` leads to after an alias, whose type is written from `start` to here.
    pub(super) fn aliased_members(
        &mut self,
        start: usize,
        specifiers: &SpecifierInfo,
        declarator: &DeclaratorInfo,
    ) -> Members {
        let members = match specifiers.ty {
            _ if declarator.is_derived => Members::Unknown,
            Specified::Name(name) => self.members_of(name),
            Specified::Definition(members) => return members,
            _ => Members::Unknown,
        };
        if members == Members::Unknown && self.mentions_template_parameter(start, self.pos) {
            Members::Dependent
        } else {
            members
        }
    }

    /// The asm label, attributes, virt-specifiers and requires-clause, which see a function's parameters.
    fn declarator_trailer(&mut self, declarator: &DeclaratorInfo, in_class: bool) -> Parsed {
        loop {
            let start = self.pos;
            match self.current() {
                T::AsmKw => {
                    self.bump();
                    self.parenthesized(Self::string_literal)?;
                    self.finish(start, K::AsmLabel);
                }
                T::Identifier
                    if (in_class || declarator.function.is_some()) && is_virt_specifier(self.text_at(start)) =>
                {
                    if !self.at_word(sym::GNU_FINAL) {
                        self.since(Edition::Cxx11, start, "`override` or `final` before C++11");
                    }
                    self.leaf(K::VirtSpecifier);
                }
                T::RequiresKw => {
                    let outer =
                        self.known.scopes.enter_position(declarator.function.unwrap_or(self.known.scopes.position()));
                    self.requires_clause_opt()?;
                    self.known.scopes.leave(outer);
                }
                _ if self.at_attribute() => self.attribute_specifier()?,
                _ => return Ok(()),
            }
        }
    }

    /// `= default`, `= delete` or `= 0`.
    fn special_definition_opt(&mut self) -> Parsed<bool> {
        let start = self.pos;
        match self.nth(1) {
            T::DefaultKw | T::DeleteKw => {
                self.since(Edition::Cxx11, start + 1, "a defaulted or deleted function before C++11")
            }
            T::Number
                if self.text_at(start + 1).as_str() == "0"
                    && matches!(self.nth(2), T::Semicolon | T::Comma | T::End) => {}
            _ => return Ok(false),
        }
        self.pos += 2;
        if self.at(T::LParen) && self.kind_at(start + 1) == T::DeleteKw {
            self.extension(self.pos, "a message on a deleted function");
            self.parenthesized(Self::string_literal)?;
        }
        self.finish(start, K::SpecialDefinition);
        Ok(true)
    }
}
