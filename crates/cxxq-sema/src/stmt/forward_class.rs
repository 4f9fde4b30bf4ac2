//! Local classes that are declared before they are defined, so that they can name each other. [class.local]
//!
//! A local class's identity includes the names around it. So at the first such declaration, the class definitions
//! up to its own are given one scope, in which each knows the others and what the statements between them declare.

use cxxq_outline::ItemParent;
use cxxq_syntax::TokenKind;
use cxxq_syntax::hir::{DeclarationKind, SegmentName, StmtKind, TypeSpecifier};

use crate::decl;
use crate::lookup::{Filter, Found};
use crate::prelude::*;

/// A statement that declares or defines a named class, and nothing else.
fn lone_class(statement: &hir::Stmt) -> Option<(Symbol, &hir::ClassSpecifier)> {
    let StmtKind::Declaration(declaration) = &statement.kind else { return None };
    let DeclarationKind::Simple(simple) = &declaration.kind else { return None };
    let (TypeSpecifier::Class(class), []) = (&simple.specifiers.ty, &simple.declarators[..]) else { return None };
    if let SegmentName::Identifier(name) = class.name.as_ref()?.last.name { Some((name, class)) } else { None }
}

/// How many statements it takes to define the class `name`, and the others that are declared on the way.
fn foreseen_length(statements: &[hir::Stmt], name: Symbol) -> usize {
    let (mut undefined, mut length) = (vec![name], 1);
    for (index, (name, class)) in statements.iter().enumerate().filter_map(|(index, it)| Some((index, lone_class(it)?)))
    {
        match class.is_definition {
            _ if undefined.is_empty() => break,
            true if undefined.contains(&name) => {
                undefined.retain(|&it| it != name);
                length = index + 1;
            }
            true => {}
            false => undefined.push(name),
        }
    }
    length
}

impl Checker<'_> {
    /// If `statements` start with a class's declaration, declares the classes that they go on to define.
    pub(super) fn foresee_classes(&mut self, statements: &[hir::Stmt]) -> Outcome<()> {
        let Some((name, first)) = statements.first().and_then(lone_class).filter(|(_, it)| !it.is_definition) else {
            return Ok(());
        };
        if self.innermost_scope_meaning(Name::Identifier(name), Filter::Types).is_some() {
            return Ok(());
        }
        let run = &statements[..foreseen_length(statements, name)];
        let (mut span, mut siblings) = (first.span, Vec::new());
        for (name, class) in run.iter().filter_map(lone_class).filter(|(_, it)| it.is_definition) {
            span = span.to(class.span);
            siblings.push((name, decl::local_item(self.db, self.site(class.span).ok_or_else(Failure::silent)?)?.id));
        }
        let report = std::mem::take(&mut self.report);
        let scope = self.in_block(|this| {
            let is_foreseen = this.declare_between(run, siblings.iter().map(|it| it.0).collect())?;
            siblings.iter().for_each(|&(name, item)| this.bind(name, Found::Sibling(item)));
            is_foreseen.then(|| this.block_scope(span)).transpose()
        });
        self.report = report;
        let Some(scope) = scope? else { return Ok(()) };
        siblings
            .iter()
            .for_each(|&(name, item)| self.bind(name, Found::Tag(Class::new(scope, Tag::Item(item, Some(name))).ty())));
        Ok(())
    }

    /// Declares what `run` declares besides its classes, unless that mentions one of the `pending` names. False if a
    /// class's definition may then need such a declaration.
    fn declare_between(&mut self, run: &[hir::Stmt], mut pending: Vec<Symbol>) -> Outcome<bool> {
        let all = self.source_tokens()?;
        // A class can name an automatic variable only in an unevaluated operand.
        let (mut left_out, mut automatic) = (Vec::new(), Vec::new());
        for statement in run {
            let tokens = all.get(statement.span.range()).unwrap_or_default();
            let mentions = |names: &[Symbol]| tokens.iter().any(|it| names.contains(&it.text));
            let has = |kinds: &[TokenKind]| tokens.iter().any(|it| kinds.contains(&it.kind));
            let StmtKind::Declaration(declaration) = &statement.kind else { continue };
            match &declaration.kind {
                _ if lone_class(statement).is_some() => {
                    use TokenKind::{DecltypeKw, NoexceptKw, SizeofKw, TypeofKw};
                    if mentions(&left_out) || mentions(&automatic) && has(&[SizeofKw, DecltypeKw, TypeofKw, NoexceptKw])
                    {
                        return Ok(false);
                    }
                }
                _ if !mentions(&pending) => _ = self.statement(statement),
                DeclarationKind::Simple(simple) if !decl::defines_type(&simple.specifiers) => {
                    let names = simple.declarators.iter().flat_map(super::local::names_of).map(|it| it.text);
                    let is_automatic = simple.specifiers.flags.is_empty() && simple.specifiers.cv.is_empty();
                    let names: Vec<_> = names.collect();
                    pending.extend(&names);
                    if is_automatic { &mut automatic } else { &mut left_out }.extend(names);
                }
                DeclarationKind::Alias { name, .. } => {
                    pending.push(name.text);
                    left_out.push(name.text);
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// The class that `foresee_classes` made for this definition.
    pub(crate) fn foreseen_class(&self, definition: &hir::ClassSpecifier) -> Option<Class> {
        let name = crate::lookup::segment_name(&definition.name.as_ref()?.last);
        let Found::Tag(ty) = self.innermost_scope_meaning(name, Filter::Types)? else { return None };
        let own = ItemParent::Local(self.site(definition.span)?);
        ty.class().filter(|class| matches!(class.tag, Tag::Item(item, _) if item.parent == own))
    }
}
