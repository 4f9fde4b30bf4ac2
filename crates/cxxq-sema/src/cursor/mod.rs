//! Finds what can be written at one place, for completion and signature help.
//!
//! The caller puts a marker among the tokens: an identifier where a name is wanted, or a `nullptr` with that spelling
//! as the last argument of a call. The declaration around it is checked as any other, and the checker notes where it
//! stands when it meets the marker. So scopes, types and access are those of the real rules.

mod call;
mod label;
mod likely;
mod names;

use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::FxHashSet;

pub use label::Label;
pub use names::{Proposal, ProposalKind};

use crate::diagnostics::Problem;
use crate::init::InitializationProblem;
use crate::lookup::{Context, Filter};
pub use crate::lookup::{Nearness, Visible};
use crate::prelude::*;
use crate::{check, decl};

/// Belongs to one database while it looks for one marker.
pub(crate) struct Cursor {
    pub marker: Symbol,
    reached: Mutex<Option<Reached>>,
}

/// A place that the checker came to, and what is wanted there.
pub struct Reached {
    source: Option<Source>,
    env: Env,
    locals: Vec<LocalName>,
    horizon: TokenIndex,
    lexical: Option<Namespace>,
    sees_complete_class: bool,
    this: Option<Type>,
    is_declarator: bool,
    wanted: Wanted,
}

enum Wanted {
    /// A name after that qualifier, or after none.
    Name(Option<Context>, Filter),
    /// A member of an object of that type, which is `Type::DEPENDENT` if it is not known.
    Member(Type),
    /// A data member of the class itself, or perhaps one of its bases.
    Subobject { class: Class, with_bases: bool },
    /// The next argument. Those before it are `None` where they have an error.
    Argument(call::Called, Vec<Option<Expr>>),
}

/// Checks the last of `path`, which leads from a namespace-scope item through its members to the one with the marker.
/// No tokens that `db` has seen may have had that marker. Run it on a very large stack.
pub fn reach(db: &mut Db, marker: Symbol, path: &[ItemId]) -> Option<Reached> {
    let cursor = Arc::new(Cursor { marker, reached: Mutex::default() });
    db.cursor = Some(cursor.clone());
    let classes = path.iter().filter_map(|&id| decl::members_of(db, id).ok());
    let others: FxHashSet<_> =
        classes.flat_map(|it| it.items()).map(|it| it.id).filter(|id| !path.contains(id)).collect();
    let failures = check::check_written_item(db, *path.first()?, &others);
    if cursor.reached.lock().as_ref().is_some_and(Reached::lacks_type) {
        // The call that a generic lambda is passed to may instantiate it.
        check::check_items(db, &path[..1], &others);
    }
    let designated = failures.iter().find_map(|failure| match failure.problem {
        Problem::Initialization(InitializationProblem::NoSuchField { name, class }) if name == marker => Some(class),
        _ => None,
    });
    if let Some(class) = designated {
        Checker::probe(db).note_wanted(Wanted::Subobject { class, with_bases: false });
    }
    cursor.reached.lock().take()
}

impl Reached {
    fn lacks_type(&self) -> bool {
        matches!(self.wanted, Wanted::Member(ty) if !ty.is_class() && ty.is_dependent())
    }

    fn checker<'db>(&self, db: &'db Db) -> Checker<'db> {
        Checker {
            source: self.source,
            locals: self.locals.clone(),
            horizon: self.horizon,
            lexical: self.lexical,
            sees_complete_class: self.sees_complete_class,
            this: self.this,
            unevaluated: true,
            substituting: true,
            ..Checker::synthetic(db, self.env)
        }
    }

    /// The marker is the name of a mem-initializer.
    pub fn as_initializer(self) -> Option<Self> {
        Some(Self { wanted: Wanted::Subobject { class: self.env.classes().next()?, with_bases: true }, ..self })
    }

    /// The marker may be the name in a definition outside its class, to which access does not apply.
    pub fn as_declarator(self) -> Self {
        Self { is_declarator: true, ..self }
    }

    /// Whether a keyword or macro could stand there: the name has no qualifier or object, and may be of any kind.
    pub fn is_plain(&self) -> bool {
        matches!(self.wanted, Wanted::Name(None, filter) if filter != Filter::Namespaces)
    }

    pub fn has_this(&self) -> bool {
        self.this.is_some()
    }
}

impl Checker<'_> {
    /// A body is checked again after a wrong guess of the parser, so the last note counts. That of an instantiation
    /// counts only where the template's own says nothing.
    fn note_wanted(&self, wanted: Wanted) {
        let Some(cursor) = &self.db.cursor else { return };
        let mut reached = cursor.reached.lock();
        if !self.env.instantiated || reached.as_ref().is_none_or(Reached::lacks_type) {
            *reached = Some(Reached {
                source: self.source,
                env: self.env,
                locals: self.locals.clone(),
                horizon: self.horizon,
                lexical: self.lexical,
                sees_complete_class: self.sees_complete_class,
                this: self.this,
                is_declarator: false,
                wanted,
            });
        }
    }

    #[inline]
    pub(crate) fn is_marker(&self, name: Name) -> bool {
        self.db.cursor.as_ref().is_some_and(|cursor| name == Name::Identifier(cursor.marker))
    }

    /// For a lookup of the marker. The failure ends the check of what is around it.
    #[cold]
    pub(crate) fn note_name(&self, context: Option<Context>, filter: Filter) -> Failure {
        self.note_wanted(Wanted::Name(context, filter));
        Failure::silent()
    }

    /// For the marker after `.` or `->`.
    #[cold]
    pub(crate) fn note_member(&mut self, object: &hir::Expr, arrow: bool) -> Failure {
        let ty = self.likely_object(object, arrow).unwrap_or(Type::DEPENDENT);
        self.note_wanted(Wanted::Member(ty));
        Failure::silent()
    }
}
