//! Follows the designators of a clause to its element, with C's nested and array designators and GNU's ranges.
//! [dcl.init.aggr]

use super::InitializationProblem;
use super::clauses::{Assigned, Matcher, Mismatch, mismatch, slot};
use super::elements::{Element, Elements};
use crate::lookup;
use crate::lookup::Found;
use crate::prelude::*;

/// The greatest index that a designator may have; every element before it takes memory.
const GREATEST_INDEX: u64 = 1 << 24;

/// The way to a subobject: each aggregate, from the outside in, with an index among its elements.
type Path<'db> = SmallVec<[(Elements<'db>, usize); 2]>;

impl<'a, 'db> Matcher<'a, 'db> {
    /// `designate` for each index of any range among the `designators`.
    pub(super) fn designate_all(
        &mut self,
        parts: &mut Vec<Assigned<'a>>,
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
        let length = |(_, first, last): (usize, u64, u64)| last.saturating_sub(first).saturating_add(1);
        let lengths = designators.iter().enumerate().filter_map(as_range).map(length);
        if lengths.clone().count() > 1 && lengths.fold(1, u64::saturating_mul) > GREATEST_INDEX {
            unsupported::<()>("a designator whose ranges cover more than 2^24 elements")?;
        }
        let (mut single, mut path) = (designators.to_vec(), Path::new());
        for index in first..=last {
            single[at] = Designator::Index(index);
            path = self.designate_all(parts, ty, &single, value, span)?;
        }
        Ok(path)
    }

    /// Puts `value` where `designators` lead, and gives the way there.
    fn designate(
        &mut self,
        mut parts: &mut Vec<Assigned<'a>>,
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
                *part = Assigned::Clause(value);
                break;
            }
            if !matches!(part, Assigned::Elements(_)) {
                *part = Assigned::Elements(Vec::new());
            }
            let Assigned::Elements(inner) = part else { break };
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

    /// After a nested designator, clauses go on in the innermost aggregate and then outwards, as in C.
    pub(super) fn continue_inside(
        &mut self,
        parts: &mut [Assigned<'a>],
        path: &[(Elements<'db>, usize)],
    ) -> Outcome<()> {
        if let [(_, outer), rest @ ..] = path
            && let [(elements, index), ..] = *rest
            && let Assigned::Elements(inner) = &mut parts[*outer]
        {
            self.continue_inside(inner, rest)?;
            self.fill(inner, elements, index + 1)?;
        }
        Ok(())
    }
}
