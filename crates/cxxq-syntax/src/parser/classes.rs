//! Class specifiers, with their bases and members. [class.pre], [class.derived], [dcl.type.elab]

use super::names::NameInfo;
use super::scopes::{Entity, Members, ScopeId, ScopeKind};
use super::specifiers::{Owner, Specified};
use super::{Parsed, Parser, Placement};
use crate::hir::SyntaxErrorKind;
use crate::oracle::NameClass;
use crate::{SyntaxKind as K, TokenKind as T, words};

impl Parser<'_> {
    /// Also an elaborated-type-specifier.
    pub(super) fn class_specifier(&mut self, owner: Owner, is_friend: bool) -> Parsed<Specified> {
        let start = self.pos;
        self.bump();
        self.attribute_specifier_seq()?;
        let name = if self.at_name() { Some(self.type_name()?) } else { None };
        let is_final = self.at(T::Identifier) && words::is_final(self.text_at(self.pos));
        if is_final && owner.may_define() && matches!(self.nth(1), T::LBrace | T::Colon) {
            self.leaf(K::VirtSpecifier);
        }
        if !(owner.may_define() && matches!(self.current(), T::LBrace | T::Colon)) {
            self.reject_definition(start)?;
            let Some(name) = name else { return self.expected("a class's name or body") };
            if !is_friend {
                self.declare_mentioned_class(name, owner);
            }
            self.finish(start, K::ClassSpecifier);
            return Ok(Specified::Name(name));
        }
        let members = self.class_definition(name, owner.is_template())?;
        self.gnu_attribute_seq()?;
        self.finish(start, K::ClassSpecifier);
        Ok(Specified::Definition(members))
    }

    /// After the specifier at `key` that may define nothing, only a function's body or the initializer of a
    /// new-expression can start with `{`. [dcl.type.general]
    pub(super) fn reject_definition(&mut self, key: usize) -> Parsed {
        let before = self.tokens[..key].iter().map(|it| it.kind).rfind(|it| !matches!(it, T::ConstKw | T::VolatileKw));
        if self.at(T::LBrace) && !matches!(before, Some(T::Arrow | T::NewKw | T::RParen)) {
            return self.fail(SyntaxErrorKind::Invalid("a type defined in a parameter or a type-id"));
        }
        Ok(())
    }

    /// `class X;` declares `X`. Any other mention does if nothing else has. [dcl.type.elab]
    fn declare_mentioned_class(&mut self, name: NameInfo, owner: Owner) {
        let is_alone = matches!(owner, Owner::Declaration(_)) && self.at(T::Semicolon);
        if name.is_plain() && (is_alone || self.classify(name).class.is_missing()) {
            let class = if is_alone && owner.is_template() { NameClass::TypeTemplate } else { NameClass::Type };
            self.known.scopes.declare(self.last_word(name), Entity::new(class));
        }
    }

    /// From the base clause to the closing brace.
    fn class_definition(&mut self, name: Option<NameInfo>, is_template: bool) -> Parsed<Members> {
        let text = name.map(|name| self.last_word(name));
        let class = if is_template { NameClass::TypeTemplate } else { NameClass::Type };
        if let Some(name) = name.filter(|name| name.is_plain()) {
            self.known.scopes.declare(self.last_word(name), Entity::new(class));
        }
        let outer = self.known.scopes.position();
        if let Some(name) = name.filter(|name| name.is_qualified()) {
            self.enter_qualifying_scope(name);
        }
        if !self.whole_unit {
            self.base_clause_opt(None)?;
            return self.skip_class_body().map(|()| Members::Unknown);
        }
        let scope = self.known.scopes.create(ScopeKind::Plain);
        let members = Members::Scope(scope);
        if let (Some(name), Some(text)) = (name, text) {
            self.register_class(name, Entity { class, members }, scope);
            let class =
                if is_template || name.last.has_arguments { NameClass::InjectedTemplate } else { NameClass::Type };
            self.known.scopes.declare_in(scope, text, Entity { class, members });
        }
        self.base_clause_opt(Some(scope))?;
        self.known.scopes.enter(scope);
        let result = self.class_body(Placement::Class(text));
        self.known.scopes.leave(outer);
        result.map(|()| members)
    }

    fn skip_class_body(&mut self) -> Parsed {
        let start = self.pos;
        if !self.at(T::LBrace) {
            return self.fail(SyntaxErrorKind::ExpectedToken(T::LBrace));
        }
        self.skip_brackets(T::RBrace)?;
        // A local class is parsed apart, and its brackets are then counted anew.
        if self.context.nesting > 0 && self.nests_too_deeply(start) {
            self.pos = start;
            return self.fail(super::TOO_DEEP);
        }
        self.finish(start, K::ClassBody);
        Ok(())
    }

    /// Whether the braces from `start` to here pass the limit on nesting.
    fn nests_too_deeply(&self, start: usize) -> bool {
        let mut depth = self.context.nesting;
        self.tokens[start..self.pos].iter().any(|token| {
            depth = depth + u32::from(token.kind == T::LBrace) - u32::from(token.kind == T::RBrace);
            depth > super::MAX_NESTING
        })
    }

    /// Makes a class's members reachable through its name. A specialization's are found after the primary's.
    fn register_class(&mut self, name: NameInfo, entity: Entity, scope: ScopeId) {
        let text = self.last_word(name);
        if name.last.has_arguments
            && let Members::Scope(primary) = self.members_of(name)
        {
            return self.known.scopes.nominate(primary, scope);
        }
        let entity =
            Entity { class: if name.last.has_arguments { NameClass::TypeTemplate } else { entity.class }, ..entity };
        if !name.is_qualified() {
            self.known.scopes.declare(text, entity);
        } else if let Some(home) = self.qualifying_scope(name) {
            // The template head may be that of the enclosing class.
            let declared = self.classify(name);
            let class = if declared.is_type() { declared.class } else { entity.class };
            self.known.scopes.declare_in(home, text, Entity { class, ..entity });
        }
    }

    fn base_clause_opt(&mut self, derived: Option<ScopeId>) -> Parsed {
        let start = self.pos;
        if self.eat(T::Colon) {
            self.comma_separated(|p| p.base_specifier(derived))?;
            self.finish(start, K::BaseClause);
        }
        Ok(())
    }

    fn base_specifier(&mut self, derived: Option<ScopeId>) -> Parsed {
        let start = self.pos;
        self.attribute_specifier_seq()?;
        let is_virtual = self.eat(T::VirtualKw);
        if matches!(self.current(), T::PublicKw | T::ProtectedKw | T::PrivateKw) {
            self.bump();
        }
        if self.eat(T::VirtualKw) && is_virtual {
            self.invalid(self.pos - 1, "a repeated `virtual`");
        }
        if self.at(T::TypenameKw) {
            self.invalid(self.pos, "`typename` before a base class");
        }
        let name = self.type_name()?;
        if let Some(derived) = derived
            && let Members::Scope(base) = self.members_of(name)
            && !self.mentions_template_parameter(start, self.pos)
        {
            self.known.scopes.nominate(derived, base);
        }
        self.finish(start, K::BaseSpecifier);
        self.pack_expansion_opt(start);
        Ok(())
    }

    fn class_body(&mut self, placement: Placement) -> Parsed {
        let start = self.pos;
        let is_outermost = self.deferred.is_none();
        self.deferred.get_or_insert_default();
        let result = self.braced_sequence(|p| match p.current() {
            T::PublicKw | T::ProtectedKw | T::PrivateKw => {
                let label = p.pos;
                p.bump();
                p.attribute_specifier_seq()?;
                p.expect(T::Colon).map(|()| p.finish(label, K::AccessLabel))
            }
            _ => p.declaration(placement.into()),
        });
        if is_outermost {
            self.deferred.take().into_iter().flatten().for_each(|body| self.deferred_body(&body));
        }
        result.map(|()| self.finish(start, K::ClassBody))
    }
}
