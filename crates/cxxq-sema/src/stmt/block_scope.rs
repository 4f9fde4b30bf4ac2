//! Binds names in the innermost block, and finds those that conflict there. [basic.scope.block], [basic.scope.scope]

use super::local::names_of;
use crate::decl::{self, DeclarationProblem};
use crate::lookup::{Filter, Found};
use crate::prelude::*;

impl Checker<'_> {
    /// What the innermost block already declares under a name.
    pub(crate) fn innermost_scope_meaning(&self, name: Name, filter: Filter) -> Option<Found> {
        let scope = &self.locals[self.body.as_ref()?.scope_start.min(self.locals.len())..];
        scope
            .iter()
            .rev()
            .find(|it| it.name == Some(name) && (filter == Filter::Ordinary || it.meaning.is_type_like()))
            .map(|it| it.meaning)
    }

    /// Binds a name in the innermost block, where it must be new or mean the same.
    pub(crate) fn declare(&mut self, name: Symbol, meaning: Found, span: Span) {
        let old =
            self.innermost_scope_meaning(Name::Identifier(name), Filter::Ordinary).filter(|_| self.in_user_code());
        let conflicts = old.is_some_and(|old| match (old, meaning) {
            (Found::Failed | Found::Undeduced, _)
            | (Found::Functions(_), Found::Functions(_))
            | (Found::Variable(_), Found::Variable(_)) => false,
            (Found::Type(a) | Found::Tag(a), Found::Type(b)) => a != b && !a.is_dependent() && !b.is_dependent(),
            (Found::Tag(a), Found::Tag(b)) => a != b,
            // C++26's placeholder, which a compiler that knows it accepts in any edition.
            (Found::Local(..) | Found::Binding(_), Found::Local(..) | Found::Undeduced)
                if name.as_str() == "_" && self.db.dialect.has_placeholder_variables() =>
            {
                false
            }
            (Found::Tag(_), other) | (other, Found::Tag(_)) => other.is_type_like(),
            _ => old != meaning,
        });
        self.check_not_template_parameter(name, span);
        if conflicts {
            self.complain(DeclarationProblem::Redeclaration { name: Name::Identifier(name) }, span);
        }
        if let Found::Type(_) | Found::Namespace(_) = meaning {
            self.note(span.start, Meaning::Bound(meaning));
        }
        // A class's name stays hidden by a variable or function of the same scope.
        self.bind(name, meaning);
        if let (Some(hiding), Found::Tag(_), false) = (old, meaning, conflicts) {
            self.bind(name, hiding);
        }
    }

    /// Gives every name of a declarator one meaning, whatever it had.
    pub(super) fn bind_all(&mut self, declarator: &hir::InitDeclarator, meaning: Found) {
        names_of(declarator).for_each(|name| self.bind(name.text, meaning));
    }

    /// Adds functions to those that the innermost block has under the name.
    pub(super) fn declare_functions(&mut self, name: Name, functions: List<Overload>, span: Span) {
        let earlier = self.innermost_scope_meaning(name, Filter::Ordinary).map_or(List::EMPTY, Found::functions);
        let db = self.db;
        // The block's own declaration and one that a using-declaration brings from another namespace. [namespace.udecl]
        let clash = |a: Function, b: Function| {
            matches!(a.scope(), Scope::Block(_)) != matches!(b.scope(), Scope::Block(_))
                && a.scope().namespace() != b.scope().namespace()
                && decl::correspond(db, a, b) == Ok(true)
        };
        if self.in_user_code()
            && !self.is_instantiating()
            && earlier.iter().any(|a| functions.iter().any(|b| clash(a.function, b.function)))
        {
            self.complain(crate::check::FormProblem::UsingConflict { name }, span);
        }
        if let Name::Identifier(text) = name {
            self.check_not_template_parameter(text, span);
        }
        let is_brought = functions.iter().any(|it| !matches!(it.function.scope(), Scope::Block(_)));
        if is_brought && matches!(self.innermost_scope_meaning(name, Filter::Ordinary), Some(Found::Local(..))) {
            self.complain(crate::check::FormProblem::UsingConflict { name }, span);
        }
        let all = earlier.into_iter().chain(functions.into_iter().filter(|it| !earlier.contains(it))).collect();
        self.locals.push(LocalName { name: Some(name), meaning: Found::Functions(all) });
    }
}
