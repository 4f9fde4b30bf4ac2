//! A function or `extern` variable that a block declares. It must agree with the other declarations of its name.
//! [basic.link], [basic.scope.block]

use super::StatementProblem;
use crate::decl::{self, DeclarationProblem};
use crate::diagnostics::Problem;
use crate::lookup::{self, Filter, Found};
use crate::prelude::*;

#[derive(Clone, Copy)]
struct BlockDeclaration {
    decl: Decl,
    name: Name,
    is_function: bool,
}

impl BlockDeclaration {
    /// `found` is what a scope has under its name. Only the members of its own namespace can conflict with it.
    fn compare(self, db: &Db, found: Found) -> Outcome<()> {
        let Self { decl, name, is_function } = self;
        let namespace = decl.scope.namespace();
        let is_here = |other: Decl| other.scope.class().is_none() && other.scope.namespace() == namespace;
        let variable_type = |decl| decl::declared_variable(db, Variable::declared(decl)).result.clone().map(|it| it.ty);
        let redeclared = || Err(DeclarationProblem::Redeclaration { name }.into());
        let mut functions =
            found.functions().into_iter().map(|it| it.function).filter(|it| it.decl().is_some_and(is_here)).peekable();
        let (now, before) = match found {
            Found::Variable(other) if is_here(other.decl) && is_function => return redeclared(),
            Found::Variable(other) if is_here(other.decl) => (variable_type(decl)?, variable_type(other.decl)?),
            Found::Namespace(inner)
                if inner.parent == Some(namespace) && inner.name.map(Name::Identifier) == Some(name) =>
            {
                return redeclared();
            }
            _ if functions.peek().is_none() => return Ok(()),
            _ if !is_function => return redeclared(),
            _ => {
                let own = Function::declared(decl);
                let Some(same) = functions.find(|&it| decl::correspond(db, own, it) == Ok(true)) else { return Ok(()) };
                (decl::signature(db, own)?.ty.result, decl::signature(db, same)?.ty.result)
            }
        };
        if decl::are_compatible(now, before) {
            Ok(())
        } else {
            Err(DeclarationProblem::ConflictingType { name, now, before }.into())
        }
    }
}

/// A conflict of types as the other declaration sees it.
fn reversed(failure: Failure) -> Failure {
    match failure.problem {
        Problem::Declaration(DeclarationProblem::ConflictingType { name, now, before }) => {
            DeclarationProblem::ConflictingType { name, now: before, before: now }.into()
        }
        _ => failure,
    }
}

impl Checker<'_> {
    /// Compares `decl` with what its block and its namespace have declared so far.
    fn check_linkage(&self, own: BlockDeclaration) -> Outcome<()> {
        let (db, name, scope) = (self.db, own.name, Scope::Namespace(self.env.namespace));
        let in_block = self.innermost_scope_meaning(name, Filter::Ordinary);
        if matches!(in_block, Some(Found::Local(..) | Found::Binding(_) | Found::Enumerator(_) | Found::Type(_))) {
            return Err(DeclarationProblem::Redeclaration { name }.into());
        }
        let in_namespace = lookup::qualified(db, self.env.namespace, name, Filter::Ordinary, self.point()).clone().ok();
        in_block.into_iter().chain(in_namespace).try_for_each(|found| own.compare(db, found))?;
        // A later declaration in the namespace is the one to blame.
        let is_later = |item| self.source.is_some_and(|here| decl::precedes(db, here.item, item));
        for entry in decl::entries_inside(db, scope, name)?.iter().filter(|it| is_later(it.item)) {
            let later = Decl::new(scope, entry);
            let found = match entry.kind {
                EntryKind::Declarator if decl::is_function(db, later) => {
                    Found::Functions(List::new(&[Overload::of(Function::declared(later))]))
                }
                EntryKind::Declarator => Found::Variable(Variable::declared(later)),
                _ => continue,
            };
            own.compare(db, found).map_err(|failure| reversed(failure).located(later.site()))?;
        }
        Ok(())
    }

    /// A function or an `extern` variable, which belongs to the enclosing namespace. [dcl.meaning.general]
    pub(super) fn declaration_with_linkage(
        &mut self,
        span: Span,
        slot: usize,
        is_function: bool,
        declarator: &hir::InitDeclarator,
    ) -> Outcome<()> {
        let Some(&decl) = self.local_declarations(span, EntryKind::Declarator)?.get(slot) else {
            return self.syntax_error(span);
        };
        let name = decl.name.ok_or_else(Failure::silent)?;
        if self.in_user_code() {
            self.recover(declarator.declarator.span, |this| {
                this.check_linkage(BlockDeclaration { decl, name, is_function })
            });
        }
        if is_function {
            let function = Function::declared(decl);
            let mut earlier = Vec::new();
            for other in self.innermost_scope_meaning(name, Filter::Ordinary).map_or(List::EMPTY, Found::functions) {
                let is_own = matches!(other.function.scope(), Scope::Block(_));
                earlier
                    .extend((is_own && decl::correspond(self.db, function, other.function)?).then_some(other.function));
            }
            let at = declarator.declarator.name.as_ref().map_or(span, |path| path.last.at.into());
            self.declare_functions(name, List::new(&[Overload::of(function)]), at);
            let parameters = decl::signature(self.db, function)?.ty.parameters.len();
            if !self.in_user_code() {
                return Ok(());
            }
            for index in 0..parameters {
                self.absorb_default_argument(function, index);
            }
            return crate::check::check_function_form(self.db, function, &earlier);
        }
        let own = Variable::declared(decl);
        let meaning = match lookup::qualified(self.db, self.env.namespace, name, Filter::Ordinary, self.point()) {
            Ok(earlier @ Found::Variable(_)) => *earlier,
            _ => Found::Variable(own),
        };
        self.locals.push(LocalName { name: Some(name), meaning });
        decl::declared_variable(self.db, own).result.as_ref()?;
        if declarator.initializer.is_some() { Err(StatementProblem::ExternInitializer {}.into()) } else { Ok(()) }
    }
}
