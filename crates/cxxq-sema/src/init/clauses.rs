//! Works out which element of an aggregate each clause of a list is for, where braces may be elided. [dcl.init.aggr]

use super::elements::Elements;
use super::{InitializationProblem, string_for_array};
use crate::prelude::*;
use crate::{class, convert};

/// The part of a list that is assigned to one element of an aggregate.
pub(super) enum Assigned<'a> {
    Omitted,
    Clause(&'a Expr),
    /// An aggregate without braces of its own, with a part for each of its elements up to the last that is given.
    Elements(Vec<Assigned<'a>>),
}

/// Something wrong with a list, and the clause that shows it.
pub(super) struct Mismatch {
    pub failure: Failure,
    pub span: Option<Span>,
}

impl From<Failure> for Mismatch {
    fn from(failure: Failure) -> Self {
        Self { failure, span: None }
    }
}

pub(super) fn mismatch<T>(problem: InitializationProblem, span: impl Into<Span>) -> Result<T, Mismatch> {
    Err(Mismatch { failure: problem.into(), span: Some(span.into()) })
}

/// Reads the clauses of one braced list.
pub(super) struct Matcher<'a, 'db> {
    pub db: &'db Db,
    /// Those that are yet to be taken.
    clauses: &'a [Expr],
    /// The first clause that mixes designated and other clauses, as only C allows.
    pub mixed: Option<Span>,
    /// The first designator that names a member too late. It does not affect overload resolution. [over.ics.list]
    pub misordered: Option<(Symbol, TokenIndex)>,
    /// The member that each designator names.
    pub named: Vec<(TokenIndex, Field)>,
}

impl<'a, 'db> Matcher<'a, 'db> {
    pub fn new(db: &'db Db, clauses: &'a [Expr]) -> Self {
        Self { db, clauses, mixed: None, misordered: None, named: Vec::new() }
    }

    /// A part for each element of the aggregate `ty`, up to the last that is given.
    pub fn parts(&mut self, ty: Type, elements: Elements<'db>) -> Result<Vec<Assigned<'a>>, Mismatch> {
        let mut parts = Vec::with_capacity(self.clauses.len());
        let (mut next, mut has_plain, mut has_designated) = (0, false, false);
        while let Some(clause) = self.clauses.first() {
            if let ExprKind::Designated { designators, value } = &clause.kind {
                self.clauses = &self.clauses[1..];
                let path = self.designate_all(&mut parts, ty, designators, value, clause.span)?;
                let left = self.clauses;
                self.continue_inside(&mut parts, &path)?;
                if let Some(plain) = left.first().filter(|_| self.clauses.len() < left.len()) {
                    self.mixed.get_or_insert(plain.span);
                }
                (has_designated, next) = (true, path.first().map_or(0, |first| first.1 + 1));
            } else {
                let is_full = elements.is_union() && !parts.is_empty();
                let Some((index, element)) = elements.next(self.db, next)?.filter(|_| !is_full) else {
                    return mismatch(InitializationProblem::ExcessElements { ty }, clause.span);
                };
                *slot(&mut parts, index) = self.part(element.ty, clause)?;
                (has_plain, next) = (true, index + 1);
            }
            if has_plain && has_designated {
                self.mixed.get_or_insert(clause.span);
            }
        }
        Ok(parts)
    }

    /// Takes `clause`, the next one, for an element of type `ty`, and if its braces are elided then those after it too.
    fn part(&mut self, ty: Type, clause: &'a Expr) -> Outcome<Assigned<'a>> {
        let Some(elements) = self.elided(ty, clause)? else {
            self.clauses = &self.clauses[1..];
            return Ok(Assigned::Clause(clause));
        };
        if let Elements::Class { class, .. } = elements {
            // It fails for a class that contains itself, in which elision would descend for ever.
            class::data_members(self.db, class)?;
        }
        let mut parts = Vec::new();
        self.fill(&mut parts, elements, 0)?;
        Ok(Assigned::Elements(parts))
    }

    /// Takes the next clauses that have no designator for the elements from `next` on.
    pub(super) fn fill(
        &mut self,
        parts: &mut Vec<Assigned<'a>>,
        elements: Elements<'db>,
        mut next: usize,
    ) -> Outcome<()> {
        while let Some(clause) =
            self.clauses.first().filter(|clause| !matches!(clause.kind, ExprKind::Designated { .. }))
            && (parts.is_empty() || !elements.is_union())
            && let Some((index, element)) = elements.next(self.db, next)?
        {
            *slot(parts, index) = self.part(element.ty, clause)?;
            next = index + 1;
        }
        Ok(())
    }

    /// The elements of `ty`, if `clause` is for the first of them and not for the whole.
    fn elided(&self, ty: Type, clause: &Expr) -> Outcome<Option<Elements<'db>>> {
        if ty.is_scalar() || clause.ty == Type::BRACED_LIST || string_for_array(clause, ty).is_some() {
            return Ok(None);
        }
        let Some(elements) = Elements::of(self.db, ty)? else { return Ok(None) };
        let is_whole =
            elements.next(self.db, 0)?.is_none() || (!ty.is_array() && convert::is_convertible(self.db, clause, ty)?);
        Ok((!is_whole).then_some(elements))
    }
}

/// How many of `clauses`, which is not empty, an element of type `ty` takes: several if its braces are elided.
pub(crate) fn clauses_taken(db: &Db, ty: Type, clauses: &[Expr]) -> Outcome<usize> {
    let mut matcher = Matcher::new(db, clauses);
    matcher.part(ty, &clauses[0])?;
    Ok(clauses.len() - matcher.clauses.len())
}

pub(super) fn slot<'parts, 'a>(parts: &'parts mut Vec<Assigned<'a>>, index: usize) -> &'parts mut Assigned<'a> {
    if parts.len() <= index {
        parts.resize_with(index + 1, || Assigned::Omitted);
    }
    &mut parts[index]
}
