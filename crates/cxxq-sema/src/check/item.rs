//! Checks one written declaration, in one instance of its scope, and lists its parts as needs.
//!
//! In an implicit instantiation of a class only the members' declarations are checked, not their definitions.
//! [temp.inst]

use cxxq_outline::{Item, ItemParent, Provenance};
use cxxq_syntax::hir::DeclarationKind;

use super::specifiers::check_item_form;
use super::{FormProblem, Place, check_function_form, friend, language_linkage, scope, specialization, using};
use crate::prelude::*;
use crate::query::OnCycle;
use crate::{class, decl, lookup, template};

/// The span of a need that stands for a declaration itself.
pub(super) const OWN: Span = Span { start: TokenIndex(0), end: TokenIndex(0) };

impl OnCycle for Report {
    fn on_cycle() -> Self {
        Self::default()
    }
}

pub(super) struct ItemCheck<'db> {
    pub db: &'db Db,
    pub item: &'db Item,
    /// Bodies and initializers are checked too.
    pub with_definitions: bool,
    pub report: Report,
}

query!(pub(super) fn check_item(scope: Scope, id: ItemId) -> Report = compute_item);

/// The same, without keeping it.
pub(super) fn compute_item(db: &Db, lexical: Scope, id: ItemId) -> Report {
    let Ok(item) = decl::item(db, id) else { return Report::default() };
    let is_instance = lexical.class().is_some_and(|class| {
        !class.is_dependent() && class::definition(db, class).is_ok_and(|it| it.is_some_and(|it| it.instantiated))
    });
    let mut check =
        ItemCheck { db, item, with_definitions: !is_instance || decl::is_local(id), report: Report::default() };
    let is_passed_over = item.head.is_empty() || is_instance && item.flags.contains(ItemFlags::HAS_TEMPLATE_HEAD);
    if !is_passed_over && let Err(failure) = check.declaration(lexical) {
        check.fail(failure, TokenIndex(0));
    }
    for entry in item.entries.iter().filter(|entry| matches!(entry.kind, EntryKind::Namespace(_))) {
        if let Err(failure) = check.compare_with_earlier(Decl::new(lexical, entry)) {
            check.fail(failure, entry.at);
        }
    }
    check.report.shrunk()
}

impl ItemCheck<'_> {
    pub(super) fn fail(&mut self, failure: Failure, at: TokenIndex) {
        self.report.diagnostics.push(failure.located(Site { item: self.item.id, part: Part::Head, span: at.into() }));
    }

    /// Takes over what another check found, its failure included, and gives its result.
    pub(super) fn absorb<'a, T>(&mut self, checked: &'a Checked<T>) -> Option<&'a T> {
        let Report { diagnostics, needs, expressions, names } = &checked.report;
        self.report.diagnostics.extend(diagnostics.iter().chain(checked.result.as_ref().err()).cloned());
        self.report.needs.extend_from_slice(needs);
        self.report.expressions.extend_from_slice(expressions);
        self.report.names.extend_from_slice(names);
        checked.result.as_ref().ok()
    }

    /// Lists a part of this declaration as a need.
    fn own(&mut self, need: Need) {
        self.report.needs.push((need, Some(Site { item: self.item.id, part: Part::Head, span: OWN })));
    }

    fn declaration(&mut self, lexical: Scope) -> Outcome<()> {
        let (db, item) = (self.db, self.item);
        let source = Source::new(lexical, item.id, Part::Head);
        let fragment = decl::head(db, source)?;
        self.report.diagnostics.extend(fragment.errors.iter().map(|error| decl::syntax_failure(source, error)));
        if let DeclarationKind::StaticAssert { condition, message } = &fragment.root.kind {
            let mut checker = Checker::new(db, source, decl::scope_env(db, lexical)?);
            let result = checker.static_assertion(condition, message.as_ref());
            self.absorb(&checker.finish(result));
        }
        let scope = if let Scope::Namespace(_) = lexical { decl::pattern_scope(db, item.id)? } else { lexical };
        if let DeclarationKind::Simple(simple) = &fragment.root.kind
            && self.checks_form()
            && fragment.errors.is_empty()
        {
            self.specifiers(
                Checker::new(db, source, decl::scope_env(db, lexical)?),
                &fragment.root,
                simple,
                lexical,
                scope,
            );
            self.compare_deductions(simple, scope);
        }
        if self.checks_form() && fragment.errors.is_empty() {
            super::template::check_templated_kind(&fragment.root, lexical)?;
        }
        if let DeclarationKind::Alias { ty, .. } = &fragment.root.kind
            && !fragment.root.templates.is_empty()
            && decl::defines_type(&ty.specifiers)
        {
            self.fail(FormProblem::DefinesType { place: "an alias template" }.into(), ty.span.start);
        }
        for entry in item.entries.iter().filter(|_| fragment.root.kind != DeclarationKind::Error) {
            let decl = Decl::new(scope, entry);
            if self.with_definitions && db.is_indexed(item.id) {
                self.report.names.push(crate::index::Note { source, at: entry.at, meaning: Meaning::Declared(decl) });
            }
            let result = match fragment.root.instantiation {
                Some(kind) => self.explicit_instantiation(decl, kind),
                None => self.entry(decl),
            };
            if let Err(failure) = result {
                self.fail(failure, entry.at);
            }
        }
        Ok(())
    }

    /// The rules of form are applied once, to the user's own declarations as they are written.
    pub(super) fn checks_form(&self) -> bool {
        self.with_definitions && self.item.id.provenance == Provenance::User
    }

    fn specifiers(
        &mut self,
        mut checker: Checker<'_>,
        declaration: &hir::Declaration,
        simple: &hir::SimpleDeclaration,
        lexical: Scope,
        scope: Scope,
    ) {
        let (db, entries) = (self.db, &self.item.entries);
        let place = match (lexical, scope) {
            (Scope::Class(_), _) => Place::Class,
            (_, Scope::Class(_)) => Place::OutOfLine,
            _ => Place::Namespace,
        };
        let is_function = |index: usize| {
            let entry = entries.iter().find(|it| it.kind == EntryKind::Declarator && it.slot.0 as usize == index);
            entry.is_some_and(|entry| decl::is_function(db, Decl::new(scope, entry)))
        };
        if entries.iter().all(|it| it.kind != EntryKind::Guide) {
            checker.check_specifiers(simple, place, is_function);
            checker.recover(declaration.span, |_| check_item_form(self.item, declaration, simple, place));
            self.absorb(&checker.finish(Ok(())));
        }
    }

    /// A placeholder stands for one type in all the declarators. [dcl.spec.auto.general]
    fn compare_deductions(&mut self, simple: &hir::SimpleDeclaration, scope: Scope) {
        if simple.declarators.len() < 2 || !matches!(simple.specifiers.ty, hir::TypeSpecifier::Placeholder { .. }) {
            return;
        }
        let (db, item, mut known) = (self.db, self.item, None);
        let declarators =
            item.entries.iter().filter(|it| it.kind == EntryKind::Declarator).map(|it| Decl::new(scope, it));
        for decl in declarators.filter(|&it| !decl::is_function(db, it) && decl::initializes(db, it)) {
            let initialized = &decl::initialization(db, Variable::declared(decl)).result;
            match (known, initialized.as_ref().ok().and_then(|it| it.deduced).filter(|it| !it.is_dependent())) {
                (Some(first), Some(second)) if first != second => {
                    self.fail(decl::DeclarationProblem::InconsistentAuto { first, second }.into(), decl.at)
                }
                (_, own) => known = known.or(own),
            }
        }
    }

    /// Checks one of the names that the item declares.
    fn entry(&mut self, decl: Decl) -> Outcome<()> {
        let db = self.db;
        if decl.is_template() && !matches!(decl.kind, EntryKind::ClassMention) {
            self.template_head(decl)?;
        }
        if decl.kind == EntryKind::Declarator
            && (self.with_definitions || decl.is_in_user_code())
            && let Err(failure) = crate::overload::check_declared_name(db, decl)
        {
            self.fail(failure, decl.at);
        }
        if self.with_definitions {
            self.template_form(decl)?;
        }
        // A specialization whose template-id has an error declares no class.
        let is_specialization =
            decl.kind == EntryKind::Class && !decl.is_friend() && template::has_argument_list(db, decl);
        if is_specialization && self.absorb(template::specialization(db, decl, None)).is_none() {
            return Ok(());
        }
        self.entity(decl)?;
        super::main_function::check_main(db, decl)?;
        if !self.with_definitions {
            return super::function_redeclaration::compare_instantiated_members(db, decl);
        }
        self.compare_with_earlier(decl)?;
        if !self.checks_form() {
            return Ok(());
        }
        language_linkage::compare_across_namespaces(db, decl)?;
        super::alignment::check_alignment(db, decl)
    }

    /// What the declaration says of the entity, whatever its other declarations say.
    fn entity(&mut self, decl: Decl) -> Outcome<()> {
        let db = self.db;
        match decl.kind {
            EntryKind::Class | EntryKind::FriendType if decl.is_friend() => {
                if let Some(&named) = self.absorb(decl::friend_class(db, decl)).filter(|_| self.checks_form()) {
                    self.absorb(&friend::check_friend_class(db, decl, named));
                }
            }
            EntryKind::Class => self.class(decl)?,
            EntryKind::Enum => {
                let owner = decl::declared_enum(db, decl);
                if self.absorb(decl::fixed_type(db, decl)).is_some() && (self.with_definitions || !owner.scoped) {
                    self.own(Need::Enum(owner));
                }
            }
            EntryKind::AnonymousMember if self.checks_form() && !matches!(decl.item.parent, ItemParent::Local(_)) => {
                scope::check_anonymous_member(db, decl)?
            }
            EntryKind::Alias => self.own(Need::Declaration(decl, None)),
            EntryKind::Declarator | EntryKind::Guide
                if decl.kind == EntryKind::Guide || decl::is_function(db, decl) =>
            {
                self.function(decl)?
            }
            EntryKind::Declarator
                if decl.scope.class().is_some() && !decl.is_out_of_line() && decl::is_field(db, decl) =>
            {
                self.field(decl)
            }
            EntryKind::Declarator => self.variable(Variable::declared(decl)),
            EntryKind::Binding if decl.slot == Slot(0) => {
                let holder = decl::binding_holder(db, decl)?;
                self.variable(holder);
                self.absorb(decl::global_pieces(db, holder));
            }
            EntryKind::Concept => {
                self.absorb(&decl::check_head(db, decl, None, |checker, declaration| match &declaration.kind {
                    DeclarationKind::Concept { constraint, .. } => checker.check_constraint(constraint),
                    _ => Ok(()),
                }));
            }
            EntryKind::Using { .. } => {
                self.absorb(lookup::using_targets(db, decl));
                using::check_inheritance(db, decl)?;
            }
            EntryKind::UsingEnum => {
                if let Some(&owner) = self.absorb(lookup::used_enum(db, decl)).filter(|_| self.checks_form()) {
                    using::check_using_enum(db, decl, owner)?;
                }
            }
            EntryKind::UsingNamespace | EntryKind::NamespaceAlias => _ = self.absorb(lookup::used_namespace(db, decl)),
            _ => {}
        }
        Ok(())
    }

    fn class(&mut self, decl: Decl) -> Outcome<()> {
        let class = class::declared_class(self.db, decl)?;
        let is_definition = class::definition(self.db, class)?.is_some_and(|it| it.decl.item == decl.item);
        if is_definition && self.with_definitions {
            self.own(Need::Class(class));
        }
        Ok(())
    }

    fn function(&mut self, decl: Decl) -> Outcome<()> {
        let (db, function) = (self.db, Function::declared(decl));
        let Some(signature) = self.absorb(decl::checked_signature(db, function)).filter(|_| self.with_definitions)
        else {
            return Ok(());
        };
        if self.checks_form() && decl.kind == EntryKind::Declarator {
            let is_specialization = template::specializes_function_template(db, decl);
            let earlier = if is_specialization { SmallVec::new() } else { decl::earlier_declarations(db, function)? };
            check_function_form(db, function, &earlier).unwrap_or_else(|failure| self.fail(failure, decl.at));
            if decl.is_friend() {
                self.absorb(&friend::check_friend_function(db, function));
                scope::compare_friend(db, function).unwrap_or_else(|failure| self.fail(failure, decl.at));
            }
        }
        if signature.is(FunctionFlags::HAS_EXCEPTION_SPECIFIER) {
            self.absorb(decl::written_noexcept(db, function));
        }
        let has_defaults = decl::function_syntax(db, function)?.parameters().iter().any(|it| it.default.is_some());
        for index in 0..signature.ty.parameters.len() {
            if index >= signature.required || self.checks_form() && has_defaults {
                self.absorb(decl::checked_default(db, function, index));
            }
        }
        if template::specializes_function_template(db, decl)
            && let Some(&target) = self.absorb(template::specialized_function(db, decl))
            && self.checks_form()
            && let Err(failure) = specialization::check_function_specialization(db, decl, target)
        {
            self.fail(failure, decl.at);
        }
        if decl.flags.contains(ItemFlags::HAS_FUNCTION_BODY)
            || matches!(decl.item.parent, ItemParent::Namespace(_))
                && !decl.scope.is_dependent()
                && decl::is_definition(db, decl)
        {
            self.own(Need::Function(function));
        }
        Ok(())
    }

    fn field(&mut self, decl: Decl) {
        let has_initializer = self.absorb(decl::checked_field(self.db, decl)).is_some_and(|info| info.has_initializer);
        if let Some(class) = decl.scope.class().filter(|_| has_initializer && self.with_definitions) {
            self.absorb(decl::checked_field_initializer(self.db, Field::declared(class, decl)));
        }
    }

    fn variable(&mut self, variable: Variable) {
        let (db, decl) = (self.db, variable.decl);
        if template::has_argument_list(db, decl) {
            self.absorb(template::specialization(db, decl, None));
        }
        let Some(info) = self.absorb(decl::declared_variable(db, variable)) else { return };
        if !decl::initializes(db, decl) {
            // Plain `extern auto` is an error of form.
            let is_open = matches!(info.ty.kind(), TypeKind::Placeholder(Placeholder::Template(_)))
                || info.ty.has_placeholder() && decl.scope.class().is_some() && !decl.is_out_of_line();
            if is_open && self.checks_form() && !decl.flags.contains(ItemFlags::HAS_TEMPLATE_HEAD) {
                self.fail(decl::DeclarationProblem::NoInitializer { ty: info.ty }.into(), decl.at);
            }
            return;
        }
        let is_inline = info.flags.intersects(SpecifierFlags::INLINE | SpecifierFlags::CONSTEXPR);
        let is_integral_constant = info.ty.is_const() && (info.ty.is_integral_or_enum() || info.ty.has_placeholder());
        if decl.scope.class().is_some()
            && !decl.is_out_of_line()
            && !is_inline
            && !is_integral_constant
            && !info.ty.is_dependent()
        {
            self.fail(decl::DeclarationProblem::InClassInitializer { ty: info.ty }.into(), decl.at);
        } else if self.with_definitions || !is_inline {
            self.own(Need::Variable(variable));
        }
    }
}
