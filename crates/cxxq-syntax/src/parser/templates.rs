//! Template declarations and their parameters. [temp.pre], [temp.param]

use cxxq_base::Edition;

use super::ambiguity::Certainty;
use super::declarators::TypeForm;
use super::names::NameMode;
use super::scopes::ScopeKind;
use super::specifiers::Site;
use super::{Parsed, Parser, Placement};
use crate::hir::SyntaxErrorKind;
use crate::oracle::NameClass;
use crate::{Span, SyntaxKind as K, TokenKind as T};

impl Parser<'_> {
    pub(super) fn template_declaration(&mut self, start: usize, site: Site) -> Parsed {
        if site.placement == Placement::Block {
            return self.fail(SyntaxErrorKind::Invalid("a template inside a block"));
        }
        let is_template = !matches!(self.nth(2), T::Greater | T::GreaterJoined);
        self.in_template_scope(|p| {
            p.template_head()?;
            p.chained(|p| p.declaration(Site { is_template, ..site }))
        })?;
        self.finish(start, K::TemplateDeclaration);
        Ok(())
    }

    pub(super) fn explicit_instantiation(&mut self, start: usize, site: Site) -> Parsed {
        if site.placement != Placement::Namespace {
            return self.fail(SyntaxErrorKind::Invalid("an explicit instantiation outside namespace scope"));
        }
        if self.eat(T::ExternKw) {
            self.since(Edition::Cxx11, start, "`extern template` before C++11");
        }
        self.bump();
        // It declares no name.
        self.scoped(|p| p.simple_declaration(p.pos, site, Certainty::Certain))?;
        self.finish(start, K::ExplicitInstantiation);
        Ok(())
    }

    /// The template heads at the start, then the nested-name-specifier at `qualifier` as a `Path`.
    pub(super) fn qualified_head(&mut self, qualifier: Span) {
        let range = qualifier.range();
        while self.pos < range.start {
            while self.eat(T::ExtensionKw) {}
            if !self.at(T::TemplateKw) || self.nth(1) != T::Less {
                break;
            }
            self.known.scopes.enter_new(ScopeKind::Transparent);
            let before = self.checkpoint();
            if self.template_head().is_err() {
                self.ahead = None;
                self.tree.truncate(before.tree);
                break;
            }
        }
        let end = range.end.min(self.tokens.len());
        let end = end - usize::from(end > 0 && self.kind_at(end - 1) == T::ColonColon);
        if range.start < end && self.pos <= range.start {
            (self.tokens, self.pos) = (&self.tokens[..end], range.start);
            self.recovering(|p| p.type_name().map(drop));
        }
    }

    pub(super) fn in_template_scope<R>(&mut self, parse: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.known.scopes.enter_new(ScopeKind::Transparent);
        let result = parse(self);
        self.known.scopes.leave(outer);
        result
    }

    /// A lambda's has no `template`.
    pub(super) fn template_head(&mut self) -> Parsed {
        let start = self.pos;
        self.eat(T::TemplateKw);
        self.angled(|p| if p.at_closing_angle() { Ok(()) } else { p.comma_separated(Self::template_parameter) })?;
        self.requires_clause_opt()?;
        self.finish(start, K::TemplateHead);
        Ok(())
    }

    fn template_parameter(&mut self) -> Parsed {
        let start = self.pos;
        if self.at(T::TemplateKw) {
            self.in_template_scope(Self::template_head)?;
            if self.eat(T::TypenameKw) {
                self.since(Edition::Cxx17, self.pos - 1, "`typename` for a template template parameter before C++17");
            } else {
                self.expect(T::ClassKw)?;
            }
            self.type_parameter_rest(NameClass::TypeTemplate, |p| p.type_name().map(drop))?;
            self.finish(start, K::TemplateTemplateParameter);
        } else if self.type_parameter_key_opt()? {
            self.type_parameter_rest(NameClass::Type, |p| p.type_id(TypeForm::Plain))?;
            self.finish(start, K::TypeParameter);
        } else if let Some(name) = self.parameter_declaration(Certainty::Certain)? {
            self.known.scopes.declare_template_parameter(self.last_word(name), NameClass::Value);
        }
        Ok(())
    }

    /// Takes `class`, `typename` or a type-constraint if a type parameter starts here.
    fn type_parameter_key_opt(&mut self) -> Parsed<bool> {
        let is_rest = |p: &Self, at: usize| match p.kind_at(at + usize::from(p.kind_at(at) == T::Identifier)) {
            T::Ellipsis => true,
            kind => matches!(kind, T::Comma | T::Eq | T::Greater | T::GreaterJoined),
        };
        if matches!(self.current(), T::ClassKw | T::TypenameKw) {
            return Ok(is_rest(self, self.pos + 1) && self.eat(self.current()));
        }
        if !self.at_name() || !self.dialect.concepts {
            return Ok(false);
        }
        let name = self.peek_name(NameMode::Type)?;
        let is_constraint = is_rest(self, name.end as usize) && self.classify(name).class == NameClass::Concept;
        if is_constraint {
            self.name(NameMode::Type)?;
        }
        Ok(is_constraint)
    }

    fn type_parameter_rest(&mut self, class: NameClass, default: fn(&mut Self) -> Parsed) -> Parsed {
        if self.eat(T::Ellipsis) {
            self.since(Edition::Cxx11, self.pos - 1, "a template parameter pack before C++11");
        }
        let name = if self.at(T::Identifier) { Some(self.declared_name()?) } else { None };
        if self.eat(T::Eq) {
            default(self)?;
        }
        name.into_iter().for_each(|name| self.known.scopes.declare_template_parameter(name, class));
        Ok(())
    }
}
