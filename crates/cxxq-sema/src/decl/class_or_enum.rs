//! The specifiers that define or mention a class or an enumeration. [dcl.type.elab], [class.pre], [dcl.enum]

use cxxq_outline::{Entry, ItemParent};
use cxxq_syntax::hir::SegmentName;

use super::DeclarationProblem;
use crate::class;
use crate::lookup::{Filter, Found, LookupProblem, segment_name};
use crate::prelude::*;

impl Checker<'_> {
    /// The entry of that kind which the item itself has for the specifier at `span`.
    fn own_entry(&self, kind: EntryKind, span: Span) -> Outcome<Option<(Scope, Entry)>> {
        let Some(source) = self.source.filter(|source| source.part == Part::Head && self.body.is_none()) else {
            return Ok(None);
        };
        let entries = &super::item(self.db, source.item)?.entries;
        let Some(&entry) =
            entries.iter().find(|entry| entry.kind == kind && (span.start..span.end).contains(&entry.at))
        else {
            return Ok(None);
        };
        let scope = match source.local_scope {
            Some(scope) => scope,
            None if matches!(source.item.parent, ItemParent::Namespace(_)) => {
                super::pattern_scope(self.db, source.item)?
            }
            None => Scope::Class(self.env.classes().next().ok_or_else(Failure::silent)?),
        };
        Ok(Some((scope, entry)))
    }

    /// Makes an item of the declaration at `span`, inside a block or a type.
    pub(crate) fn local_declarations(&self, span: Span, kind: EntryKind) -> Outcome<SmallVec<[Decl; 1]>> {
        let (scope, site) = (self.block_scope(span)?, self.site(span).ok_or_else(Failure::silent)?);
        let entries = super::local_item(self.db, site)?.entries.iter();
        let all = entries.filter(|entry| entry.kind == kind).map(|entry| Decl::new(scope, entry));
        Ok(all.inspect(|&decl| self.note(span.start, Meaning::Declared(decl))).collect())
    }

    fn local_declaration(&self, span: Span, kind: EntryKind) -> Outcome<Decl> {
        self.local_declarations(span, kind)?.first().copied().map_or_else(|| self.syntax_error(span), Ok)
    }

    pub(super) fn defined_class(&mut self, specifier: &hir::ClassSpecifier) -> Outcome<Type> {
        if let Some((scope, entry)) = self.own_entry(EntryKind::Class, specifier.span)? {
            return Ok(class::declared_class(self.db, Decl::new(scope, &entry))?.ty());
        }
        if let Some(class) = self.foreseen_class(specifier) {
            self.report.needs.push((Need::Class(class), self.site(specifier.span)));
            return Ok(class.ty());
        }
        if let (Some(path), Some(source)) = (&specifier.name, self.source)
            && !path.qualifier.is_empty()
            && super::tokens(self.db, source.item, source.part)?[specifier.span.range().end..]
                .iter()
                .any(|token| Name::Identifier(token.text) == segment_name(&path.last))
        {
            return unsupported("the use of a local class's nested class that is defined outside that class");
        }
        let decl = self.local_declaration(specifier.span, EntryKind::Class)?;
        let class = class::declared_class(self.db, decl)?;
        if let Some(name) = decl.identifier() {
            let forward = self.innermost_scope_meaning(Name::Identifier(name), Filter::Types);
            if matches!(forward, Some(Found::Tag(ty)) if ty.class().is_some_and(|it| it.tag == Tag::Named(name))) {
                return unsupported("a local class that uses what is declared in terms of it before its definition");
            }
            self.declare(name, Found::Tag(class.ty()), specifier.name.as_ref().map_or(specifier.span, |it| it.span));
        }
        self.report.needs.push((Need::Class(class), self.site(specifier.span)));
        Ok(class.ty())
    }

    /// [dcl.type.elab]
    pub(super) fn elaborated_class(&mut self, specifier: &hir::ClassSpecifier) -> Outcome<Type> {
        let Some(path) = &specifier.name else { return self.syntax_error(specifier.span) };
        let ty = match self.elaborated_type(path)? {
            Some(ty) => ty,
            None => {
                let SegmentName::Identifier(name) = path.last.name else { return self.syntax_error(path.span) };
                return Ok(self.declare_class_by_mention(name));
            }
        };
        match ty.class() {
            None if ty.is_dependent() => Ok(ty),
            None => self.fail(DeclarationProblem::NotAClass { ty }, path.last.at),
            Some(class) if self.in_user_code() && class::has_other_key(self.db, class, specifier.key) => {
                self.fail(DeclarationProblem::WrongClassKey { ty }, path.last.at)
            }
            Some(_) => Ok(ty),
        }
    }

    /// `struct X` declares `X` in the nearest namespace or block, if nothing else has. [basic.scope.pdecl]
    pub(crate) fn declare_class_by_mention(&mut self, name: Symbol) -> Type {
        if self.body.is_none() {
            return Class::new(Scope::Namespace(self.lexical.unwrap_or(self.env.namespace)), Tag::Named(name)).ty();
        }
        let ty = Class::new(Scope::Block(self.env), Tag::Named(name)).ty();
        self.bind(name, Found::Tag(ty));
        ty
    }

    /// `None` if the name is a plain identifier that is not declared.
    fn elaborated_type(&mut self, path: &hir::Path) -> Outcome<Option<Type>> {
        let name = segment_name(&path.last);
        self.at(path.last.at, |this| {
            let context = this.qualifier(&path.qualifier, None)?;
            let resolution = this.lookup_in(context, name, Filter::Types)?;
            this.note_found(path.last.at, resolution.found);
            match resolution.found {
                Found::Nothing if context.is_none() && path.last.arguments.is_none() => Ok(None),
                Found::Nothing => Err(crate::lookup::not_found(context, name)),
                // `typedef struct S S;` declares both, and this finds the class. [dcl.typedef]
                Found::Alias(alias)
                    if let Ok(ty) = super::alias_type(this.db, alias, None)
                        && ty.class().is_some_and(|it| {
                            it.name() == alias.identifier() && it.args.is_none() && it.scope == alias.scope
                        }) =>
                {
                    Ok(Some(ty.unqualified()))
                }
                Found::Type(ty)
                    if ty.class().is_some_and(|it| {
                        it.name().map(Name::Identifier) == Some(name) && matches!(it.scope, Scope::Block(_))
                    }) =>
                {
                    Ok(Some(ty.unqualified()))
                }
                Found::Alias(_)
                | Found::Type(_)
                | Found::Argument(TemplateArg::Type(_))
                | Found::Template(TemplateName::Alias(_)) => Err(DeclarationProblem::ElaboratedAlias { name }.into()),
                Found::Template(_) if path.last.arguments.is_none() => {
                    Err(LookupProblem::NeedsArguments { name }.into())
                }
                _ => this.found_type(&resolution, &path.last).map(Some),
            }
        })
    }

    pub(super) fn enum_specifier(&mut self, specifier: &hir::EnumSpecifier) -> Outcome<Type> {
        if let Some((scope, entry)) = self.own_entry(EntryKind::Enum, specifier.span)? {
            return Ok(super::declared_enum(self.db, Decl::new(scope, &entry)).ty());
        }
        let is_declaration = specifier.enumerators.is_some() || specifier.underlying.is_some() || specifier.scoped;
        if let (Some(path), false) = (&specifier.name, is_declaration) {
            return match self.elaborated_type(path)? {
                Some(ty) if ty.is_enum() || ty.is_dependent() => Ok(ty),
                Some(ty) => self.fail(DeclarationProblem::NotAnEnum { ty }, path.last.at),
                None => self.fail(LookupProblem::Undeclared { name: segment_name(&path.last) }, path.last.at),
            };
        }
        let decl = self.local_declaration(specifier.span, EntryKind::Enum)?;
        let owner = super::declared_enum(self.db, decl);
        if let Some(name) = decl.identifier() {
            let is_defined = |earlier: Enum| {
                let decl = super::enum_declaration(self.db, earlier).clone();
                decl.and_then(|it| super::enum_specifier(self.db, it)).is_ok_and(|it| it.enumerators.is_some())
            };
            match self.innermost_scope_meaning(Name::Identifier(name), Filter::Types) {
                Some(Found::Tag(earlier))
                    if earlier.enumeration().is_some_and(|it| specifier.enumerators.is_none() || !is_defined(it)) =>
                {
                    self.bind(name, Found::Tag(owner.ty()))
                }
                _ => self.declare(name, Found::Tag(owner.ty()), specifier.span),
            }
        }
        for (slot, enumerator) in (0..).zip(specifier.enumerators.iter().flatten()).filter(|_| !specifier.scoped) {
            self.declare(
                enumerator.name.text,
                Found::Enumerator(Enumerator { owner, slot: Slot(slot) }),
                enumerator.name.at.into(),
            );
        }
        self.report.needs.push((Need::Enum(owner), self.site(specifier.span)));
        Ok(owner.ty())
    }
}
