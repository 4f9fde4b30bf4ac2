//! A function or `extern` variable that a block declares must agree with the other declarations of its name.
//! [basic.link], [basic.scope.block]

use crate::decl::{self, DeclarationProblem};
use crate::lookup::{self, Filter, Found};
use crate::prelude::*;

/// The bound of an array may be left out.
fn are_compatible(a: Type, b: Type) -> bool {
    let completes =
        |a: Type, b: Type| matches!(a.kind(), TypeKind::Array(element, Bound::Unknown) if b.element() == Some(element));
    a == b || completes(a, b) || completes(b, a) || [a, b].iter().any(|ty| ty.is_dependent() || ty.has_placeholder())
}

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
        for found in in_block.into_iter().chain(in_namespace) {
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
                _ if earlier.is_empty() => continue,
                _ if !is_function => return Err(DeclarationProblem::Redeclaration { name }.into()),
                _ => {
                    let own = Function::declared(decl);
                    let Some(&same) = earlier.iter().find(|&&it| decl::correspond(db, own, it) == Ok(true)) else {
                        continue;
                    };
                    (decl::signature(db, own)?.ty.result, decl::signature(db, same)?.ty.result)
                }
            };
            if !are_compatible(now, before) {
                return Err(DeclarationProblem::ConflictingType { name, now, before }.into());
            }
        }
        Ok(())
    }
}
