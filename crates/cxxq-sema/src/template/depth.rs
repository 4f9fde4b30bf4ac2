//! The limits on instantiations that lead to others. [temp.inst], [implimits]

use super::TemplateProblem;
use crate::prelude::*;

/// Counts one level of nested instantiation, until dropped. [temp.inst]
pub(crate) struct Depth<'db>(Option<&'db Db>);

impl<'db> Depth<'db> {
    /// The most instantiations and substitutions that one may lead to before it is finished.
    pub(crate) const NESTED_LIMIT: usize = 250_000;
    /// The same once the unit has an error for a limit, since what builds on a runaway usually runs away too.
    const LATER_NESTED_LIMIT: usize = 10_000;

    pub(crate) fn enter(db: &'db Db, env: Env) -> Outcome<Self> {
        if !env.templated {
            return Ok(Self(None));
        }
        let (depth, limit) = (db.instantiation_depth.get(), db.dialect.template_depth);
        db.reach.set(db.reach.get().max(depth));
        db.memory.tables.history.note_instantiation();
        if Self::is_excessive(db, depth) {
            return Err(exceeded(db, TemplateProblem::TooDeep { limit }));
        }
        db.nested_instantiations.set(if depth == 0 { 0 } else { db.nested_instantiations.get() + 1 });
        let count = db.nested_instantiations.get();
        if count > Self::LATER_NESTED_LIMIT && (count > Self::NESTED_LIMIT || db.memory.has_met_limit.get()) {
            let limit = if count > Self::NESTED_LIMIT { Self::NESTED_LIMIT } else { Self::LATER_NESTED_LIMIT };
            return Err(exceeded(db, TemplateProblem::TooManyNested { limit }));
        }
        db.instantiation_depth.set(depth + 1);
        Ok(Self(Some(db)))
    }

    /// One level, as a compiler counts, may be a class's base and a member of it, or an alias between.
    pub(crate) fn is_excessive(db: &Db, depth: u32) -> bool {
        depth / 3 >= db.dialect.template_depth
    }
}

#[cold]
fn exceeded(db: &Db, problem: TemplateProblem) -> Failure {
    db.memory.has_met_limit.set(true);
    db.memory.tables.history.spoil();
    Failure::from(problem).hardened()
}

impl Drop for Depth<'_> {
    fn drop(&mut self) {
        if let Some(db) = self.0 {
            db.instantiation_depth.set(db.instantiation_depth.get() - 1);
        }
    }
}
