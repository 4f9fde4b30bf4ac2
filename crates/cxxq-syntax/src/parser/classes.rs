//! Class and enumeration specifiers. [class.pre], [dcl.enum]

use cxxq_base::{Edition, sym};

use super::names::NameInfo;
use super::scopes::{Entity, Members, Position, ScopeId, ScopeKind};
use super::specifiers::{Owner, Specified};
use super::{Context, Parsed, Parser, Placement};
use crate::flat::NodeId;
use crate::hir::SyntaxErrorKind;
use crate::oracle::NameClass;
use crate::{Span, SyntaxKind as K, TokenKind as T};

/// A member function's body, which is parsed when the class is complete. [class.mem.general]
pub(super) struct DeferredBody {
    node: NodeId,
    span: Span,
    scope: Position,
}

impl Owner {
    fn may_define(self) -> bool {
        matches!(self, Self::Declaration(_) | Self::Alias)
    }

    fn is_template(self) -> bool {
        matches!(self, Self::Declaration(site) if site.is_template)
    }
}

impl Parser<'_> {
    /// Also an elaborated-type-specifier.
    pub(super) fn class_specifier(&mut self, owner: Owner, is_friend: bool) -> Parsed<Specified> {
        let start = self.pos;
        self.bump();
        self.attribute_specifier_seq()?;
        let name = if self.at_name() { Some(self.type_name()?) } else { None };
        let is_final =
            self.at_word(sym::FINAL) || (self.at(T::Identifier) && self.text_at(self.pos).as_str() == "__final");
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
    fn reject_definition(&mut self, key: usize) -> Parsed {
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
        self.skip_brackets(T::RBrace).map(|()| self.finish(start, K::ClassBody))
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

    /// Parses a function's body, or in a class steps over it for now.
    pub(super) fn function_body_in(&mut self, placement: Placement) -> Parsed {
        let end = if placement.is_class() && self.deferred.is_some() { self.function_body_end() } else { None };
        let (Some(end), Some(deferred)) = (end, &mut self.deferred) else { return self.function_body() };
        let span = Span::new(self.pos, end);
        deferred.push(DeferredBody {
            node: self.tree.add(K::FunctionBody, span),
            span,
            scope: self.known.scopes.position(),
        });
        self.pos = end;
        Ok(())
    }

    /// The `{` of the compound statement, when the function body starts at `start`.
    pub(super) fn function_block_start(&self, start: usize) -> Option<usize> {
        let mut index = start;
        loop {
            index = match self.kind_at(index) {
                T::LBrace
                    if index == start
                        || matches!(self.kind_at(index - 1), T::TryKw | T::RParen | T::RBrace | T::Ellipsis) =>
                {
                    return Some(index);
                }
                T::LBrace | T::LParen => self.after_brackets(index)?,
                T::Semicolon | T::RBrace | T::End => return None,
                _ => index + 1,
            };
        }
    }

    fn function_body_end(&self) -> Option<usize> {
        let mut end = self.after_brackets(self.function_block_start(self.pos)?)?;
        while self.at(T::TryKw) && self.kind_at(end) == T::CatchKw {
            end = self.after_brackets(self.after_brackets(end + 1)?)?;
        }
        Some(end)
    }

    /// Goes back to a body that was stepped over, and fills in its node.
    fn deferred_body(&mut self, body: &DeferredBody) {
        let saved = (self.tokens, self.pos, self.quiet_until);
        let outer = self.known.scopes.enter_position(body.scope);
        let roots = self.tree.suspend();
        let range = body.span.range();
        (self.tokens, self.pos, self.quiet_until) = (&self.tokens[..range.end], range.start, 0);
        self.within(Context { tentative: false, ..self.context }, Self::lone_function_body);
        self.tree.resume(roots, body.node);
        (self.tokens, self.pos, self.quiet_until) = saved;
        self.known.scopes.leave(outer);
    }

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
