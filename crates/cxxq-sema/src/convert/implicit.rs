//! Forms the implicit conversion sequence from an argument to a parameter. [over.best.ics]

use super::list::list_sequence;
use super::reference::reference_sequence;
use super::{Form, ImplicitSequence, Operand, Shape, StandardSequence, Step, standard_conversion};
use crate::overload::{self, ConversionContext};
use crate::prelude::*;

/// Which user-defined conversions a context considers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum UserConversions {
    Forbidden,
    Implicit,
    /// Explicit conversion functions too, as in direct-initialization.
    Explicit,
}

impl UserConversions {
    /// For the temporary or the list element that the initialization needs on its way, which is copy-initialized.
    pub(super) fn without_explicit(self) -> Self {
        if self == Self::Explicit { Self::Implicit } else { self }
    }
}

/// Whether copy-initialization of a `to` from `from` has an implicit conversion sequence. Access and deletion
/// are not considered, and an ambiguous sequence counts.
pub(crate) fn is_convertible(db: &Db, from: &Expr, to: Type) -> Outcome<bool> {
    Ok(conversion_sequence(db, from, to, UserConversions::Implicit)?.is_some())
}

/// `None` if there is none. Whatever is dependent converts by the identity.
pub(crate) fn conversion_sequence(
    db: &Db,
    from: &Expr,
    to: Type,
    user: UserConversions,
) -> Outcome<Option<ImplicitSequence>> {
    if to.is_dependent() || from.ty.is_dependent() {
        return Ok(Some(StandardSequence::identity(to.without_reference()).into()));
    }
    if let ExprKind::List(elements) = &from.kind {
        return list_sequence(db, from, elements, to, user);
    }
    let target = to.without_reference();
    let may_be_user_defined = user != UserConversions::Forbidden
        && (from.ty.is_class() || target.is_class())
        && from.ty.unqualified() != target.unqualified();
    if may_be_user_defined && let Some(shape) = Shape::of(db, from)? {
        return match implicit_conversion(db, shape, to, user) {
            Err(failure) if failure.is_cycle() => {
                nested_conversion(db, shape, to, user).clone().sfinae().map(Option::flatten)
            }
            known => known.clone(),
        };
    }
    form_sequence(db, from, to, user)
}

query! {
    /// The conversion to or from a class of every operand of one shape.
    fn implicit_conversion(from: Shape, to: Type, user: UserConversions) -> Outcome<Option<ImplicitSequence>> = of_shape
}

query! {
    /// A constraint on a constructor may ask for the very conversion that it is a candidate for. A compiler then
    /// resolves it again, and that time finds the constraint unfinished; so does this.
    fn nested_conversion(from: Shape, to: Type, user: UserConversions) -> Outcome<Option<ImplicitSequence>> = of_shape
}

fn of_shape(db: &Db, from: Shape, to: Type, user: UserConversions) -> Outcome<Option<ImplicitSequence>> {
    form_sequence(db, &from.stand_in(), to, user)
}

/// `conversion_sequence` for what is no braced list, worked out afresh.
pub(crate) fn form_sequence(
    db: &Db,
    from: &Expr,
    to: Type,
    user: UserConversions,
) -> Outcome<Option<ImplicitSequence>> {
    let mut operand = Operand::from(from);
    if from.ty == Type::OVERLOAD_SET && !to.without_reference().is_class() {
        let Some(result) = overload::selected_type(db, from, to)? else { return Ok(None) };
        operand = Operand::returned(result);
    }
    if to.is_reference() { reference_sequence(db, operand, to, user) } else { value_sequence(db, operand, to, user) }
}

/// To a type that is no reference.
pub(super) fn value_sequence(
    db: &Db,
    from: Operand<'_>,
    to: Type,
    user: UserConversions,
) -> Outcome<Option<ImplicitSequence>> {
    if let Some(standard) = standard_conversion(db, from, to)? {
        return Ok(Some(standard.into()));
    }
    if user == UserConversions::Explicit && from.ty.is_nullptr() && to.is_bool() {
        let boolean = StandardSequence { to, step: Some(Step::Boolean), ..StandardSequence::identity(Type::NULLPTR) };
        return Ok(Some(boolean.into()));
    }
    let context = match to.kind() {
        _ if user == UserConversions::Forbidden || from.ty.is_void() => return Ok(None),
        TypeKind::Class(_) => ConversionContext::ClassCopy,
        TypeKind::Array(..) | TypeKind::Function(_) => return Ok(None),
        _ if from.ty.is_class() => ConversionContext::Value,
        _ => return Ok(None),
    };
    Ok(user_defined(db, from, to.unqualified(), context, user)?.map(Into::into))
}

pub(super) fn user_defined(
    db: &Db,
    from: Operand<'_>,
    to: Type,
    context: ConversionContext,
    user: UserConversions,
) -> Outcome<Option<Form>> {
    let Some(from) = from.expr else { return Ok(None) };
    overload::user_defined_conversion(db, from, to, context, user)
}
