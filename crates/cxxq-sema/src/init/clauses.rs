//! Works out which element of an aggregate each clause of a list is for: brace elision and designators.
//! [dcl.init.aggr]

use super::{InitializationProblem, string_for_array};
use crate::lookup::Found;
use crate::prelude::*;
use crate::{class, convert, decl, lookup};

/// The greatest index that a designator may have; every element before it takes memory.
const GREATEST_INDEX: u64 = 1 << 24;

/// How one element of an aggregate is initialized.
pub(super) enum Part<'a> {
    Omitted,
    Clause(&'a Expr),
    /// An aggregate without braces of its own, with a part for each of its elements up to the last that is given.
    Elements(Vec<Part<'a>>),
}

/// The elements of an aggregate.
#[derive(Clone, Copy)]
pub(super) enum Elements<'db> {
    /// Of an array, a vector or a complex number; there may be no limit.
    Repeated(Type, Option<u64>),
    Class {
        class: Class,
        bases: &'db [class::Base],
        fields: &'db [Field],
        is_union: bool,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Element {
    pub ty: Type,
    pub field: Option<Field>,
}

impl<'db> Elements<'db> {
    /// `None` unless `ty` is an aggregate.
    pub fn of(db: &'db Db, ty: Type) -> Outcome<Option<Self>> {
        Ok(Some(match ty.kind() {
            TypeKind::Array(element, Bound::Known(count)) => Self::Repeated(element, Some(count)),
            TypeKind::Array(element, _) => Self::Repeated(element, None),
            TypeKind::Vector(element, count) => Self::Repeated(element, Some(count.into())),
            TypeKind::Complex(part) => Self::Repeated(part, Some(2)),
            TypeKind::Class(class) if class::is_complete(db, ty)? && class::is_aggregate(db, class)? => {
                let (bases, fields) = (class::bases(db, class)?, class::fields(db, class)?);
                Self::Class { class, bases, fields, is_union: class::is_union(db, class)? }
            }
            _ => return Ok(None),
        }))
    }

    pub fn get(self, db: &Db, index: usize) -> Outcome<Option<Element>> {
        Ok(match self {
            Self::Repeated(ty, count) => {
                count.is_none_or(|count| (index as u64) < count).then_some(Element { ty, field: None })
            }
            Self::Class { bases, .. } if index < bases.len() => {
                Some(Element { ty: bases[index].class.ty(), field: None })
            }
            Self::Class { bases, fields, .. } => match fields.get(index - bases.len()) {
                Some(&field) => Some(Element { ty: decl::field_info(db, field)?.ty, field: Some(field) }),
                None => None,
            },
        })
    }

    /// The first element from `index` on that takes a clause.
    pub fn next(self, db: &Db, mut index: usize) -> Outcome<Option<(usize, Element)>> {
        while let Some(element) = self.get(db, index)? {
            if !element.is_padding() {
                return Ok(Some((index, element)));
            }
            index += 1;
        }
        Ok(None)
    }

    pub fn is_union(self) -> bool {
        matches!(self, Self::Class { is_union: true, .. })
    }
}

impl Element {
    /// An unnamed bit-field is no element in the standard's sense.
    pub fn is_padding(self) -> bool {
        self.field.is_some_and(|field| field.name().is_none() && !field.is_anonymous_member() && !self.ty.is_class())
    }
}

/// The way to a subobject: each aggregate, from the outside in, with an index among its elements.
type Path<'db> = SmallVec<[(Elements<'db>, usize); 2]>;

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

fn mismatch<T>(problem: InitializationProblem, span: impl Into<Span>) -> Result<T, Mismatch> {
    Err(Mismatch { failure: problem.into(), span: Some(span.into()) })
}

/// Reads the clauses of one braced list.
pub(super) struct Matcher<'a, 'db> {
    db: &'db Db,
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
    pub fn parts(&mut self, ty: Type, elements: Elements<'db>) -> Result<Vec<Part<'a>>, Mismatch> {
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
    fn part(&mut self, ty: Type, clause: &'a Expr) -> Outcome<Part<'a>> {
        let Some(elements) = self.elided(ty, clause)? else {
            self.clauses = &self.clauses[1..];
            return Ok(Part::Clause(clause));
        };
        if let Elements::Class { class, .. } = elements {
            // It fails for a class that contains itself, in which elision would descend for ever.
            class::data_members(self.db, class)?;
        }
        let mut parts = Vec::new();
        self.fill(&mut parts, elements, 0)?;
        Ok(Part::Elements(parts))
    }

    /// Takes the next clauses that have no designator for the elements from `next` on.
    fn fill(&mut self, parts: &mut Vec<Part<'a>>, elements: Elements<'db>, mut next: usize) -> Outcome<()> {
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

    /// After a nested designator, clauses go on in the innermost aggregate and then outwards, as in C.
    fn continue_inside(&mut self, parts: &mut [Part<'a>], path: &[(Elements<'db>, usize)]) -> Outcome<()> {
        if let [(_, outer), rest @ ..] = path
            && let [(elements, index), ..] = *rest
            && let Part::Elements(inner) = &mut parts[*outer]
        {
            self.continue_inside(inner, rest)?;
            self.fill(inner, elements, index + 1)?;
        }
        Ok(())
    }

    /// `designate` for each index of any range among the `designators`.
    fn designate_all(
        &mut self,
        parts: &mut Vec<Part<'a>>,
        ty: Type,
        designators: &[Designator],
        value: &'a Expr,
        span: Span,
    ) -> Result<Path<'db>, Mismatch> {
        let as_range = |(at, designator): (usize, &Designator)| match *designator {
            Designator::Range(first, last) => Some((at, first, last)),
            _ => None,
        };
        let Some((at, first, last)) = designators.iter().enumerate().find_map(as_range) else {
            return self.designate(parts, ty, designators, value, span);
        };
        if first > last {
            return mismatch(InitializationProblem::IndexOutOfBounds { index: first, ty }, span);
        }
        let (mut single, mut path) = (designators.to_vec(), Path::new());
        for index in first..=last {
            single[at] = Designator::Index(index);
            path = self.designate_all(parts, ty, &single, value, span)?;
        }
        Ok(path)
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

    /// Puts `value` where `designators` lead, and gives the way there.
    fn designate(
        &mut self,
        mut parts: &mut Vec<Part<'a>>,
        mut ty: Type,
        designators: &[Designator],
        value: &'a Expr,
        span: Span,
    ) -> Result<Path<'db>, Mismatch> {
        let mut path: SmallVec<[(Elements<'db>, usize, &Designator); 2]> = SmallVec::new();
        for designator in designators {
            for step in self.steps(ty, designator, span)? {
                let element = step.0.get(self.db, step.1)?;
                if let (&Designator::Field(_, at), Some(Element { field: Some(field), .. })) = (designator, &element) {
                    self.named.push((at, *field));
                }
                ty = element.map_or(ty, |element| element.ty);
                path.push((step.0, step.1, designator));
            }
        }
        for (depth, &(elements, index, designator)) in path.iter().enumerate() {
            let is_last = depth + 1 == path.len();
            if let Elements::Class { class, is_union: true, .. } = elements
                && !parts.is_empty()
                && parts.len() != index + 1
            {
                return mismatch(InitializationProblem::SecondUnionMember { class }, span);
            }
            if let Designator::Field(name, at) = *designator
                && index + usize::from(!is_last) < parts.len()
            {
                self.misordered.get_or_insert((name, at));
            }
            let part = slot(parts, index);
            if is_last {
                *part = Part::Clause(value);
                break;
            }
            if !matches!(part, Part::Elements(_)) {
                *part = Part::Elements(Vec::new());
            }
            let Part::Elements(inner) = part else { break };
            parts = inner;
        }
        Ok(path.into_iter().map(|(elements, index, _)| (elements, index)).collect())
    }

    /// The element of `ty` that one designator names: several, from the outside in, through anonymous unions.
    fn steps(&mut self, ty: Type, designator: &Designator, span: Span) -> Result<Path<'db>, Mismatch> {
        let db = self.db;
        match (designator, Elements::of(db, ty)?) {
            (&Designator::Index(index), Some(elements @ Elements::Repeated(_, count)))
                if count.is_none_or(|count| index < count) =>
            {
                if index > GREATEST_INDEX {
                    unsupported::<()>("a designator with an index above 2^24")?;
                }

                Ok(smallvec![(elements, index as usize)])
            }
            (&Designator::Index(index), _) => mismatch(InitializationProblem::IndexOutOfBounds { index, ty }, span),
            (&Designator::Field(name, at), Some(Elements::Class { class, .. })) => {
                let field = match lookup::member(db, class, Name::Identifier(name))? {
                    Some(lookup::Member { found: Found::Field(field), .. }) => Some(lookup::field_path(db, field)?),
                    _ => None,
                };
                // The class may itself be an anonymous union, which has braces of its own.
                let from_class = |path: &[Field]| Some(path[path.iter().position(|it| it.class == class)?..].to_vec());
                let Some(path) = field.and_then(|path| from_class(&path)) else {
                    return mismatch(InitializationProblem::NoSuchField { name, class }, at);
                };
                let mut steps = SmallVec::new();
                for field in path {
                    let Some(elements @ Elements::Class { bases, fields, .. }) = Elements::of(db, field.class.ty())?
                    else {
                        return mismatch(InitializationProblem::DesignatedNonAggregate { ty: field.class.ty() }, at);
                    };
                    steps.push((elements, bases.len() + fields.iter().take_while(|&&other| other != field).count()));
                }
                Ok(steps)
            }
            _ => mismatch(InitializationProblem::DesignatedNonAggregate { ty }, span),
        }
    }
}

/// How many of `clauses`, which is not empty, an element of type `ty` takes: several if its braces are elided.
pub(crate) fn clauses_taken(db: &Db, ty: Type, clauses: &[Expr]) -> Outcome<usize> {
    let mut matcher = Matcher::new(db, clauses);
    matcher.part(ty, &clauses[0])?;
    Ok(clauses.len() - matcher.clauses.len())
}

fn slot<'parts, 'a>(parts: &'parts mut Vec<Part<'a>>, index: usize) -> &'parts mut Part<'a> {
    if parts.len() <= index {
        parts.resize_with(index + 1, || Part::Omitted);
    }
    &mut parts[index]
}
