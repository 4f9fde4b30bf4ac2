//! Local classes that are declared before they are defined, so that they can name each other. [class.local]
//!
//! A local class's identity includes the names around it. So at the first such declaration, the run of class
//! definitions that follows is given one scope, in which each knows the others.

use cxxq_outline::ItemParent;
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

impl Checker<'_> {
    /// If `statements` start with a class's declaration, declares the classes that they go on to define.
    pub(super) fn foresee_classes(&mut self, statements: &[hir::Stmt]) -> Outcome<()> {
        let Some((name, first)) = statements.first().and_then(lone_class).filter(|(_, it)| !it.is_definition) else {
            return Ok(());
        };
        if self.innermost_scope_meaning(Name::Identifier(name), Filter::Types).is_some() {
            return Ok(());
        }
        let (mut span, mut siblings) = (first.span, Vec::new());
        for (name, class) in statements.iter().map_while(lone_class).filter(|(_, it)| it.is_definition) {
            span = span.to(class.span);
            siblings.push((name, decl::local_item(self.db, self.site(class.span).ok_or_else(Failure::silent)?)?.id));
        }
        let scope = self.scoped(|this| {
            siblings.iter().for_each(|&(name, item)| this.bind(name, Found::Sibling(item)));
            this.block_scope(span)
        })?;
        siblings
            .iter()
            .for_each(|&(name, item)| self.bind(name, Found::Tag(Class::new(scope, Tag::Item(item, Some(name))).ty())));
        Ok(())
    }

    /// The class that `foresee_classes` made for this definition.
    pub(crate) fn foreseen_class(&self, definition: &hir::ClassSpecifier) -> Option<Class> {
        let name = crate::lookup::segment_name(&definition.name.as_ref()?.last);
        let Found::Tag(ty) = self.innermost_scope_meaning(name, Filter::Types)? else { return None };
        let own = ItemParent::Local(self.site(definition.span)?);
        ty.class().filter(|class| matches!(class.tag, Tag::Item(item, _) if item.parent == own))
    }
}
