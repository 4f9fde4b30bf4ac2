//! The elements of an aggregate, in the order in which clauses initialize them. [dcl.init.aggr]

use crate::prelude::*;
use crate::{class, decl};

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
