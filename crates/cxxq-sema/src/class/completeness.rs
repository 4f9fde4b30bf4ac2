//! Whether a type is complete, at the end of the unit or at one place. [basic.types.general], [class.mem.general]

use cxxq_outline::ItemParent;

use super::{Definition, bases_of, definition};
use crate::decl::DeclarationProblem;
use crate::lookup::Point;
use crate::prelude::*;

/// As seen from the end of the unit. A dependent type counts as complete.
pub(crate) fn is_complete(db: &Db, ty: Type) -> Outcome<bool> {
    match ty.kind() {
        _ if ty.is_dependent() => Ok(true),
        TypeKind::Array(_, Bound::Unknown) | TypeKind::Fundamental(Fundamental::Void) => Ok(false),
        TypeKind::Array(element, _) => is_complete(db, element),
        TypeKind::Class(class) if !matches!(class.tag, Tag::Closure(_) | Tag::VaList) => match definition(db, class)? {
            Some(definition) => Ok(!definition.has_bases || bases_of(db, class)?.is_some()),
            None => Ok(false),
        },
        _ => Ok(true),
    }
}

impl Checker<'_> {
    /// Whether `ty` is complete at this place. If so, its instantiation is needed.
    pub(crate) fn is_complete(&mut self, ty: Type, span: Span) -> Outcome<bool> {
        if !is_complete(self.db, ty)? {
            return Ok(false);
        }
        let Some(class) = ty.innermost_element().class().filter(|_| !ty.is_dependent()) else { return Ok(true) };
        let Some(definition) = definition(self.db, class)? else { return Ok(true) };
        if !self.env.instantiated && self.in_user_code() && !self.is_after(definition, class)? {
            self.site(span)
                .map_or(Ok(()), |site| crate::check::specialized_after_use(self.db, class, definition, site))?;
            return Ok(false);
        }
        if definition.instantiated {
            self.need(Need::Class(class), span);
        }
        Ok(true)
    }

    /// Whether this place comes after the closing brace of a definition. [class.mem.general]
    fn is_after(&self, definition: &Definition, class: Class) -> Outcome<bool> {
        let id = definition.decl.item;
        if self.deriving == Some(class)
            || !self.sees_complete_class
                && self.env.classes().any(|it| it == class)
                && self.point_in_class(id) != Point::END
        {
            return Ok(false);
        }
        Ok(match id.parent {
            ItemParent::Namespace(_) => self.point().has_reached(self.db, id),
            ItemParent::Class(outer) => self.point_in_class(outer).has_reached(self.db, id),
            ItemParent::Local(_) => true,
        })
    }

    pub(crate) fn require_complete(&mut self, ty: Type, span: Span) -> Outcome<()> {
        if self.is_complete(ty, span)? { Ok(()) } else { Err(DeclarationProblem::Incomplete { ty }.into()) }
    }
}
