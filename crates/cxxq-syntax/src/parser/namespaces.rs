//! Translation units, namespaces and linkage specifications. [basic.link], [basic.namespace], [dcl.link]

use cxxq_base::{Edition, Symbol, sym};

use super::names::NameInfo;
use super::scopes::{Entity, Members, ScopeKind};
use super::specifiers::Site;
use super::{Parsed, Parser, Placement};
use crate::hir::SyntaxErrorKind;
use crate::oracle::NameClass;
use crate::{SyntaxKind as K, TokenKind as T};

impl Parser<'_> {
    pub(super) fn translation_unit(&mut self) {
        while self.pos < self.tokens.len() {
            if matches!(self.current(), T::RBrace | T::End) {
                self.invalid(self.pos, "a `}` that closes nothing");
                self.leaf(K::Error);
            } else {
                self.recovering(Self::namespace_member);
            }
        }
    }

    fn namespace_member(&mut self) -> Parsed {
        self.declaration(Placement::Namespace.into())
    }

    /// Also a namespace alias.
    pub(super) fn namespace_definition(&mut self, start: usize, site: Site) -> Parsed {
        if self.nth(1) == T::Identifier && self.nth(2) == T::Eq {
            return self.namespace_alias_definition(start, site);
        }
        if site.placement != Placement::Namespace || site.is_template || !self.whole_unit {
            return self.fail(SyntaxErrorKind::Invalid("a namespace definition outside namespace scope"));
        }
        let outer = self.known.scopes.position();
        let result = self.namespace_head().and_then(|()| self.braced_sequence(Self::namespace_member));
        self.known.scopes.leave(outer);
        result.map(|()| self.finish(start, K::NamespaceDefinition))
    }

    /// Enters the namespaces that it names.
    fn namespace_head(&mut self) -> Parsed {
        let mut is_inline = self.eat(T::InlineKw);
        self.bump();
        self.attribute_specifier_seq()?;
        if self.at(T::LBrace) {
            self.enter_namespace(sym::EMPTY, is_inline);
            return Ok(());
        }
        loop {
            let name = self.declared_name()?;
            self.enter_namespace(name, is_inline);
            if !self.eat(T::ColonColon) {
                return self.attribute_specifier_seq();
            }
            self.since(Edition::Cxx17, self.pos - 1, "a nested namespace definition before C++17");
            is_inline = self.eat(T::InlineKw);
        }
    }

    fn enter_namespace(&mut self, name: Symbol, is_inline: bool) {
        let scopes = &mut self.known.scopes;
        let parent = scopes.target();
        let scope = scopes.namespace(parent, name).unwrap_or_else(|| {
            let scope = scopes.create(if is_inline { ScopeKind::InlineNamespace } else { ScopeKind::Plain });
            scopes.declare(name, Entity { class: NameClass::Namespace, members: Members::Scope(scope) });
            if is_inline || name == sym::EMPTY {
                scopes.nominate(parent, scope);
            }
            scope
        });
        scopes.enter(scope);
    }

    fn namespace_alias_definition(&mut self, start: usize, site: Site) -> Parsed {
        if site.placement.is_class() {
            return self.fail(SyntaxErrorKind::Invalid("a namespace alias in a class"));
        }
        self.bump();
        let name = self.declared_name()?;
        self.bump();
        let target = self.type_name()?;
        let members = self.members_of(target);
        self.known.scopes.declare(name, Entity { class: NameClass::Namespace, members });
        self.end_declaration(start, K::NamespaceAliasDefinition)
    }

    pub(super) fn using_directive(&mut self, start: usize, site: Site) -> Parsed {
        if site.placement.is_class() {
            return self.fail(SyntaxErrorKind::Invalid("a using-directive in a class"));
        }
        self.pos += 2;
        let target = self.type_name()?;
        self.attribute_specifier_seq()?;
        match self.members_of(target) {
            Members::Scope(nominee) => {
                let scope = self.known.scopes.target();
                self.known.scopes.nominate(scope, nominee);
            }
            Members::Outer(index) => self.known.add_directive(index),
            _ => {}
        }
        self.end_declaration(start, K::UsingDirective)
    }

    pub(super) fn linkage_specification(&mut self, start: usize, site: Site) -> Parsed {
        if site.placement != Placement::Namespace || site.is_template {
            return self.fail(SyntaxErrorKind::Invalid("a linkage specification outside namespace scope"));
        }
        self.bump();
        self.string_literal()?;
        if self.at(T::LBrace) {
            self.braced_sequence(Self::namespace_member)?;
        } else {
            self.chained(Self::namespace_member)?;
        }
        self.finish(start, K::LinkageSpecification);
        Ok(())
    }

    /// `module` and `import` are keywords only where they cannot be a type's name. [module.unit]
    #[inline]
    pub(super) fn at_module_syntax(&mut self) -> bool {
        match self.current() {
            T::Identifier if self.nth(1) != T::ColonColon => {
                matches!(self.text_at(self.pos).as_str(), "module" | "import")
                    && self.classify(NameInfo::identifier(self.pos)).class.is_missing()
            }
            kind => kind == T::ExportKw,
        }
    }

    pub(super) fn module_declaration(&mut self) -> Parsed {
        let is_template = self.dialect.edition < Edition::Cxx20 && self.nth(1) == T::TemplateKw;
        self.fail(SyntaxErrorKind::Unsupported(if is_template {
            "an exported template"
        } else {
            crate::hir::MODULE_DECLARATION
        }))
    }
}
