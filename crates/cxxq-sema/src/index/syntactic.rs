//! The names of a declaration that no check of it resolves, and the template parameters, which the rules know only by
//! position.

use cxxq_outline::ItemParent;
use cxxq_syntax::hir::{TemplateParameterKind, TypeSpecifier};

use super::{Minor, MinorKind, Note};
use crate::decl::{self, FunctionSyntax};
use crate::prelude::*;

/// The notes of a declaration's qualifier and constraints, and of what it leaves until it is instantiated.
pub(super) fn remaining_notes(db: &Db, decl: Decl) -> Vec<Note> {
    let mut notes = Vec::new();
    let is_qualified = decl::item(db, decl.item).is_ok_and(|item| item.qualifier.is_some());
    if is_qualified && matches!(decl.item.parent, ItemParent::Namespace(_)) {
        notes.extend(&decl::qualified_scope(db, decl.item).report.names);
    }
    if decl.flags.intersects(ItemFlags::TEMPLATE | ItemFlags::HAS_TEMPLATE_HEAD) {
        let checked = decl::check_head(db, decl, None, |checker, declaration| {
            declaration.templates.iter().for_each(|head| checker.visit_template_head(head));
            Ok(())
        });
        notes.extend(checked.report.names);
    }
    if matches!(decl.kind, EntryKind::Declarator | EntryKind::Guide)
        && (decl.kind == EntryKind::Guide || decl::is_function(db, decl))
    {
        notes.extend(function_notes(db, Function::declared(decl)));
    }
    notes
}

pub(super) fn function_notes(db: &Db, function: Function) -> Vec<Note> {
    let checked = decl::check_function(db, function, |checker, syntax| {
        match syntax {
            FunctionSyntax::Declared(decl, _, init) if let Some(path) = &init.declarator.name => {
                if decl.is_friend() {
                    let _ = checker.qualifier(&path.qualifier, None);
                }
                let _ = path.last.arguments.as_deref().map(|it| checker.written_arguments(it));
            }
            FunctionSyntax::Lambda(_, lambda) => lambda.template.iter().for_each(|it| checker.visit_template_head(it)),
            FunctionSyntax::Declared(..) => {}
        }
        let specifiers = syntax.parameters().iter().map(|it| &it.specifiers).chain(syntax.result_specifiers());
        specifiers.for_each(|it| checker.visit_placeholder(it));
        checker.enter_function(syntax)?;
        syntax.requires().map(|it| checker.unevaluated(|this| this.expr(it))).transpose()
    });
    let mut notes = checked.report.names.to_vec();
    notes.extend(&decl::checked_signature(db, function).report.names);
    if matches!(function.origin, FunctionOrigin::Lambda(_)) {
        notes.extend(&decl::written_noexcept(db, function).report.names);
    }
    notes
}

/// These only look names up. Mistakes are reported where the constructs are checked.
impl Checker<'_> {
    fn visit_template_head(&mut self, head: &hir::TemplateHead) {
        for parameter in &head.parameters {
            match &parameter.kind {
                TemplateParameterKind::Type { constraint, .. } => {
                    constraint.iter().for_each(|it| self.visit_concept(it))
                }
                TemplateParameterKind::Value(value) => {
                    self.visit_placeholder(&value.specifiers);
                    let _ = self.expand(value.declarator.pack.as_ref(), value.span, |this, _| {
                        this.value_parameter_type(value).map(drop)
                    });
                }
                TemplateParameterKind::Template { .. } => {}
            }
            let _ = self.written_default(parameter);
        }
        let _ = head.requires.as_ref().map(|it| self.unevaluated(|this| this.expr(it)));
    }

    fn visit_placeholder(&mut self, specifiers: &hir::Specifiers) {
        if let TypeSpecifier::Placeholder { constraint: Some(path), .. } = &specifiers.ty {
            self.visit_concept(path);
        }
    }

    fn visit_concept(&mut self, path: &hir::Path) {
        let _ = self.type_constraint(path, TemplateArg::Type(Type::DEPENDENT));
    }
}

/// The named parameters of a template head in `source`.
pub(super) fn parameters_of(source: Source, head: &hir::TemplateHead) -> impl Iterator<Item = Minor> {
    head.parameters.iter().filter_map(move |parameter| {
        let name = parameter.name?;
        let site = Site { item: source.item, part: source.part, span: name.at.into() };
        Some(Minor { kind: MinorKind::TemplateParameter, name: name.text, site, ty: None })
    })
}

/// The template parameter that `name` means at a token: that of the innermost lambda or declaration that has one.
pub(super) fn template_parameter(db: &Db, mut source: Source, mut at: TokenIndex, name: Symbol) -> Option<Minor> {
    let named = |source, head| parameters_of(source, head).find(|it| it.name == name);
    loop {
        let lambdas = decl::lambdas(db, source).unwrap_or_default().iter().rev();
        let mut around = lambdas.filter(|lambda| (lambda.span.start..lambda.span.end).contains(&at));
        let own = Source { part: Part::Head, facts: List::EMPTY, ..source };
        let heads = decl::head(db, own).map_or(&[][..], |fragment| &fragment.root.templates);
        let found = around.find_map(|lambda| named(source, lambda.template.as_ref()?));
        if let Some(found) = found.or_else(|| heads.iter().rev().find_map(|head| named(own, head))) {
            return Some(found);
        }
        // A local item has no template head.
        let mut outer = source.item;
        (source, at) = loop {
            let (item, part, at) = match outer.parent {
                ItemParent::Namespace(_) => return None,
                ItemParent::Class(class) => (class, Part::Head, TokenIndex(0)),
                ItemParent::Local(site) => (site.item, site.part, site.span.start),
            };
            if !decl::is_local(item) {
                break (Source::nonlocal(item, part), at);
            }
            outer = item;
        };
    }
}

pub(super) fn heads_of(db: &Db, decl: Decl) -> &[hir::TemplateHead] {
    let has_heads = decl.flags.contains(ItemFlags::HAS_TEMPLATE_HEAD);
    let fragment = has_heads.then(|| decl::head(db, Source::head_of(decl)).ok()).flatten();
    fragment.map_or(&[], |fragment| &fragment.root.templates)
}
