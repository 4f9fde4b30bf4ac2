//! A function or `extern` variable that a block declares must agree with the other declarations of its name.
//! [basic.link], [basic.scope.block]

use crate::decl::{self, DeclarationProblem};
use crate::diagnostics::Problem;
use crate::lookup::{self, Filter, Found};
use crate::prelude::*;

impl Checker<'_> {
    /// Compares `decl` with what its block and its namespace have declared so far.
    pub(super) fn check_linkage(&self, decl: Decl, name: Name, is_function: bool) -> Outcome<()> {
        let (db, namespace) = (self.db, self.env.namespace);
        let is_here = |earlier: Decl| earlier.scope.class().is_none() && earlier.scope.namespace() == namespace;
        let variable_type = |decl| {
            decl::declared_variable(db, Variable::intern(VariableData { decl, args: None }))
                .result
                .clone()
                .map(|it| it.ty)
        };
        let in_block = self.innermost_scope_meaning(name, Filter::Ordinary);
        if matches!(in_block, Some(Found::Local(..) | Found::Binding(_) | Found::Enumerator(_) | Found::Type(_))) {
            return Err(DeclarationProblem::Redeclaration { name }.into());
        }
        let in_namespace = lookup::qualified(db, namespace, name, Filter::Ordinary, self.point()).clone().ok();
        let compare = |found: Found| -> Outcome<()> {
            let earlier: Vec<_> = found
                .functions()
                .into_iter()
                .map(|it| it.function)
                .filter(|it| it.decl().is_some_and(is_here))
                .collect();
            let (now, before) = match found {
                Found::Variable(other) if is_here(other.decl) && !is_function => {
                    (variable_type(decl)?, variable_type(other.decl)?)
                }
                Found::Variable(other) if is_here(other.decl) => {
                    return Err(DeclarationProblem::Redeclaration { name }.into());
                }
                Found::Namespace(inner)
                    if inner.parent == Some(namespace) && inner.name.map(Name::Identifier) == Some(name) =>
                {
                    return Err(DeclarationProblem::Redeclaration { name }.into());
                }
                _ if earlier.is_empty() => return Ok(()),
                _ if !is_function => return Err(DeclarationProblem::Redeclaration { name }.into()),
                _ => {
                    let own = Function::declared(decl);
                    let Some(&same) = earlier.iter().find(|&&it| decl::correspond(db, own, it) == Ok(true)) else {
                        return Ok(());
                    };
                    (decl::signature(db, own)?.ty.result, decl::signature(db, same)?.ty.result)
                }
            };
            if !decl::are_compatible(now, before) {
                return Err(DeclarationProblem::ConflictingType { name, now, before }.into());
            }
            Ok(())
        };
        in_block.into_iter().chain(in_namespace).try_for_each(compare)?;
        // A later declaration in the namespace is the one to blame.
        let order = self.point().order;
        for entry in decl::entries_inside(db, Scope::Namespace(namespace), name)?.iter().filter(|it| it.order > order) {
            let later = Decl::new(Scope::Namespace(namespace), entry);
            let found = match entry.kind {
                EntryKind::Declarator if decl::is_function(db, later) => {
                    Found::Functions(List::new(&[Overload::of(Function::declared(later))]))
                }
                EntryKind::Declarator => Found::Variable(Variable::intern(VariableData { decl: later, args: None })),
                _ => continue,
            };
            compare(found).map_err(|failure| {
                match failure.problem {
                    Problem::Declaration(DeclarationProblem::ConflictingType { now, before, .. }) => {
                        Failure::from(DeclarationProblem::ConflictingType { name, now: before, before: now })
                    }
                    _ => failure,
                }
                .located(later.site())
            })?;
        }
        Ok(())
    }
}
