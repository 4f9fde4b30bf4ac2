//! Initializes the elements of an aggregate, from a braced or a parenthesized list. [dcl.init.aggr]

use super::clauses::{Assigned, Matcher, Mismatch};
use super::elements::{Element, Elements};
use super::{Destination, Init, InitializationProblem, Subject, empty_list, string_for_array};
use crate::prelude::*;
use crate::{convert, decl};

/// For one declaration or body. A class can have exponentially more subobjects than the code has members.
const OMITTED_LIMIT: u32 = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Brackets {
    Braces,
    /// The clauses may narrow, and omitted elements are value-initialized. [dcl.init.general]
    Parentheses,
}

/// Whether every element of the aggregate `ty` has an implicit conversion sequence from its clause. [over.ics.list]
pub(crate) fn can_initialize_aggregate(db: &Db, ty: Type, clauses: &[Expr]) -> Outcome<bool> {
    let Some(elements) = Elements::of(db, ty)? else { return Ok(false) };
    match Matcher::new(db, clauses).parts(ty, elements).map_err(|mismatch| mismatch.failure).sfinae()? {
        Some(parts) => can_initialize_parts(db, elements, &parts),
        None => Ok(false),
    }
}

fn can_initialize_parts(db: &Db, elements: Elements<'_>, parts: &[Assigned<'_>]) -> Outcome<bool> {
    let mut next = 0;
    while let Some((index, Element { ty, field })) = elements.next(db, next)? {
        let is_possible = match parts.get(index).unwrap_or(&Assigned::Omitted) {
            Assigned::Clause(clause) => match (&clause.kind, ty.kind()) {
                (ExprKind::List(inner), TypeKind::Vector(..) | TypeKind::Complex(_) | TypeKind::Array(..))
                    if inner.len() > 1 =>
                {
                    can_initialize_aggregate(db, ty, inner)?
                }
                _ => string_for_array(clause, ty).is_some() || convert::is_convertible(db, clause, ty)?,
            },
            Assigned::Elements(inner) => match Elements::of(db, ty)? {
                Some(elements) => can_initialize_parts(db, elements, inner)?,
                None => false,
            },
            Assigned::Omitted => {
                ty.is_scalar()
                    || elements.is_union()
                    || is_without_elements(ty)
                    || field.map(|field| decl::field_info(db, field)).transpose()?.is_some_and(|it| it.has_initializer)
                    || convert::is_convertible(db, &empty_list(Span::default()), ty)?
            }
        };
        if !is_possible || (index >= parts.len() && matches!(elements, Elements::Repeated(..))) {
            return Ok(is_possible);
        }
        next = index + 1;
    }
    Ok(true)
}

/// A flexible array member, or GNU's array of no elements.
fn is_without_elements(ty: Type) -> bool {
    matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown | Bound::Known(0)))
}

impl<'db> Checker<'db> {
    /// `to` is an array, a vector, a complex number or an aggregate class.
    pub(super) fn initialize_aggregate(&mut self, to: Destination, clauses: &[Expr]) -> Outcome<Expr> {
        let elements = self.elements_of(to.ty)?;
        let mut matcher = Matcher::new(self.db, clauses);
        let parts = matcher.parts(to.ty, elements);
        matcher.named.iter().for_each(|&(at, field)| self.note_found(at, crate::lookup::Found::Field(field)));
        let parts = parts.map_err(|Mismatch { failure, span }| self.locate(failure, span.unwrap_or(to.span)))?;
        if let Some((name, at)) = matcher.misordered {
            // Clang takes them in any order, as C does.
            if self.db.dialect.compiler != cxxq_base::Compiler::Clang || self.substituting {
                return self.fail(InitializationProblem::DesignatorOrder { name }, at);
            }
            self.extension(InitializationProblem::DesignatorOrder { name }, at)?;
        }
        if let Some(span) = matcher.mixed {
            self.extension(InitializationProblem::MixedDesignators {}, span)?;
        }
        if parts.is_empty()
            && to.subject != Subject::Allocated
            && matches!(to.ty.kind(), TypeKind::Array(_, Bound::Unknown))
        {
            self.extension_unless_substituting(InitializationProblem::EmptyArray {}, to.span)?;
        }
        self.assemble(to.ty, elements, &parts, Brackets::Braces, to.span)
    }

    /// `to` is an array or an aggregate class, and `arguments` is not empty. [dcl.init.general]
    pub(super) fn initialize_from_parentheses(&mut self, to: Destination, arguments: &[Expr]) -> Outcome<Expr> {
        let elements = self.elements_of(to.ty)?;
        let mut parts = Vec::with_capacity(arguments.len());
        for argument in arguments {
            let is_full = elements.is_union() && !parts.is_empty();
            let Some((index, _)) = elements.next(self.db, parts.len())?.filter(|_| !is_full) else {
                return self.fail(InitializationProblem::ExcessElements { ty: to.ty }, argument.span);
            };
            parts.resize_with(index, || Assigned::Omitted);
            parts.push(Assigned::Clause(argument));
        }
        self.assemble(to.ty, elements, &parts, Brackets::Parentheses, to.span)
    }

    fn elements_of(&self, ty: Type) -> Outcome<Elements<'db>> {
        Elements::of(self.db, ty)?.ok_or_else(|| InitializationProblem::DesignatedNonAggregate { ty }.into())
    }

    fn assemble(
        &mut self,
        ty: Type,
        elements: Elements<'db>,
        parts: &[Assigned<'_>],
        brackets: Brackets,
        span: Span,
    ) -> Outcome<Expr> {
        let kind = match elements {
            Elements::Repeated(element, count) => {
                return self.assemble_array(ty, element, count, parts, brackets, span);
            }
            Elements::Class { is_union: true, .. } => self.assemble_union(elements, parts, brackets, span)?,
            Elements::Class { bases, fields, .. } => {
                let mut values = Vec::with_capacity(bases.len() + fields.len());
                while let Some(element) = elements.get(self.db, values.len())? {
                    values.push(self.element(
                        element,
                        parts.get(values.len()).unwrap_or(&Assigned::Omitted),
                        brackets,
                        span,
                    )?);
                }
                ExprKind::Aggregate(values.into())
            }
        };
        Ok(Expr::prvalue(kind, ty, span))
    }

    fn assemble_array(
        &mut self,
        ty: Type,
        element: Type,
        count: Option<u64>,
        parts: &[Assigned<'_>],
        brackets: Brackets,
        span: Span,
    ) -> Outcome<Expr> {
        let (listed, lacks_bound) = (parts.len() as u64, matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown)));
        let ty = if lacks_bound { element.array(Bound::Known(listed)) } else { ty };
        let element = Element { ty: element, field: None };
        let has_more = count.map_or(!lacks_bound, |count| listed < count);
        let has_gaps = parts.iter().any(|part| matches!(part, Assigned::Omitted));
        let mut values = Vec::with_capacity(parts.len());
        let filler = if has_more || has_gaps { Some(self.omitted(element, brackets, span)?) } else { None };
        for part in parts {
            values.push(match (part, &filler) {
                (Assigned::Omitted, Some(filler)) => filler.clone(),
                _ => self.element(element, part, brackets, span)?,
            });
        }
        Ok(Expr::prvalue(ExprKind::Array { elements: values.into(), filler: filler.filter(|_| has_more) }, ty, span))
    }

    /// Without a clause, the member that has a default initializer is the active one, or else the first.
    fn assemble_union(
        &mut self,
        elements: Elements<'db>,
        parts: &[Assigned<'_>],
        brackets: Brackets,
        span: Span,
    ) -> Outcome<ExprKind> {
        let mut active = elements.next(self.db, parts.len().saturating_sub(1))?.map(|(_, element)| element);
        if let (Elements::Class { fields, .. }, []) = (elements, parts) {
            for &field in fields {
                let info = decl::field_info(self.db, field)?;
                if info.has_initializer {
                    active = Some(Element { ty: info.ty, field: Some(field) });
                }
            }
        }
        let Some(element @ Element { field: Some(field), .. }) = active else { return Ok(ExprKind::Zero) };
        Ok(ExprKind::Union(field, self.element(element, parts.last().unwrap_or(&Assigned::Omitted), brackets, span)?))
    }

    fn element(&mut self, element: Element, part: &Assigned<'_>, brackets: Brackets, span: Span) -> Outcome<Expr> {
        let ty = element.ty;
        if let Some(field) = element.field.filter(|_| matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown)))
            && !matches!(part, Assigned::Omitted)
        {
            self.extension(InitializationProblem::FlexibleArray { field }, span)?;
        }
        match part {
            Assigned::Omitted => self.omitted(element, brackets, span),
            Assigned::Clause(clause) if element.field.is_some_and(Field::is_anonymous_member) => {
                self.initialize(ty, Init::Copy((*clause).clone()), Subject::Member, clause.span)
            }
            Assigned::Clause(clause) if brackets == Brackets::Parentheses => self.convert((*clause).clone(), ty),
            Assigned::Clause(clause) => self.initialize_element(ty, clause),
            Assigned::Elements(parts) => {
                let value = self.assemble(ty, self.elements_of(ty)?, parts, brackets, span)?;
                self.use_element_destructor(element, span)?;
                Ok(value)
            }
        }
    }

    /// An anonymous union has no destructor of its own to call. [class.union.anon]
    fn use_element_destructor(&mut self, element: Element, span: Span) -> Outcome<()> {
        if element.field.is_some_and(Field::is_anonymous_member) {
            Ok(())
        } else {
            self.use_destructor(element.ty, span)
        }
    }

    fn omitted(&mut self, element: Element, brackets: Brackets, span: Span) -> Outcome<Expr> {
        let Element { ty, field } = element;
        if let Some(field) = field
            && decl::field_info(self.db, field)?.has_initializer
            && let Some(value) = self.default_member_initializer(field, span)?
        {
            self.use_element_destructor(element, span)?;
            return Ok(value);
        }
        let init = match ty.kind() {
            _ if ty.is_scalar() => return Ok(Expr::prvalue(ExprKind::Zero, ty, span)),
            TypeKind::Array(element, _) if is_without_elements(ty) => {
                let kind = ExprKind::Array { elements: Box::default(), filler: None };
                return Ok(Expr::prvalue(kind, element.array(Bound::Known(0)), span));
            }
            _ if ty.is_reference() || brackets == Brackets::Parentheses || !self.since(Edition::Cxx11) => {
                Init::Direct(Vec::new())
            }
            _ => Init::Copy(empty_list(span)),
        };
        self.omitted_elements += 1;
        if self.omitted_elements > OMITTED_LIMIT {
            return unsupported("initialization beyond the limit of 1048576 omitted classes and arrays");
        }
        let value = self.initialize(ty, init, Subject::Member, span).map_err(|failure| match field {
            Some(field) if !self.substituting && self.omitted_elements <= OMITTED_LIMIT => {
                failure.with_note(InitializationProblem::OmittedElement { field }, field.decl().map(Decl::site))
            }
            _ => failure,
        })?;
        self.use_element_destructor(element, span)?;
        Ok(value)
    }
}
