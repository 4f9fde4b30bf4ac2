//! The conversion of a braced list to a parameter. [over.ics.list]

use super::reference::binds_rvalues;
use super::sequence::Container;
use super::{
    Form, ImplicitSequence, Side, StandardSequence, UserConversions, Via, compare_sequences, conversion_sequence,
    is_reference_related, standard_conversion,
};
use crate::overload::{self, Choice, ConstructorContext};
use crate::prelude::*;
use crate::{class, init};

/// `elements` are those of `list`.
pub(super) fn list_sequence(
    db: &Db,
    list: &Expr,
    elements: &[Expr],
    to: Type,
    user: UserConversions,
) -> Outcome<Option<ImplicitSequence>> {
    let user = user.without_explicit();
    let sole = init::sole_expression(elements);
    match to.kind() {
        TypeKind::LvalueReference(referent) | TypeKind::RvalueReference(referent) => {
            if let Some(sole) = sole
                && init::binds_to_element(db, sole, referent)?
            {
                return conversion_sequence(db, sole, to, user);
            }
            if !binds_rvalues(to) {
                return Ok(None);
            }
            Ok(list_sequence(db, list, elements, referent, user)?.map(|sequence| sequence.binding_temporary(to)))
        }
        TypeKind::Class(class) => to_class(db, list, elements, class, user),
        TypeKind::Array(element, bound) => to_array(db, elements, to, element, bound),
        TypeKind::Function(_) => Ok(None),

        _ if elements.is_empty() => Ok(Some(StandardSequence::identity(to.unqualified()).into())),
        _ => sole.map_or(Ok(None), |sole| conversion_sequence(db, sole, to, user)),
    }
}

fn to_class(
    db: &Db,
    list: &Expr,
    elements: &[Expr],
    class: Class,
    user: UserConversions,
) -> Outcome<Option<ImplicitSequence>> {
    let (to, is_designated) = (class.ty(), init::is_designated(elements));
    if let Some(element) = class.initializer_list_element().filter(|_| !is_designated) {
        let worst = worst_conversion(db, elements, element)?;
        return Ok(worst.map(|form| ImplicitSequence { form, container: Some(Container::InitializerList) }));
    }
    if !class::is_complete(db, to)? {
        return Ok(None);
    }
    let copy = match init::sole_expression(elements) {
        Some(sole) if sole.ty.is_class() && is_reference_related(db, to, sole.ty)? => {
            standard_conversion(db, sole.into(), to)?.map(ImplicitSequence::from)
        }
        _ => None,
    };
    if user == UserConversions::Forbidden {
        return Ok(copy);
    }
    if class::is_aggregate(db, class)? {
        return if copy.is_some() { Ok(copy) } else { to_aggregate(db, elements, to) };
    }
    if is_designated {
        return Ok(None);
    }
    Ok(match overload::choose_list_constructor(db, class, list, elements, init::InitKind::Copy)? {
        (Choice::Best(_), ConstructorContext::Elements(_)) if copy.is_some() => copy,
        // For Clang an explicit constructor gives no sequence, so it makes no call ambiguous.
        (Choice::Best(chosen), _)
            if db.dialect.compiler == cxxq_base::Compiler::Clang
                && crate::decl::signature(db, chosen.function)?.is(FunctionFlags::EXPLICIT) =>
        {
            None
        }
        (Choice::Best(chosen), _) => Some(Form::User(Via::Function(chosen), StandardSequence::identity(to)).into()),
        (Choice::Ambiguous, _) => Some(Form::Ambiguous.into()),
        (Choice::NoneViable, _) => None,
    })
}

fn to_aggregate(db: &Db, elements: &[Expr], to: Type) -> Outcome<Option<ImplicitSequence>> {
    let to = to.unqualified();
    let form = Form::User(Via::Aggregate(to), StandardSequence::identity(to));
    Ok(init::can_initialize_aggregate(db, to, elements)?.then(|| form.into()))
}

fn to_array(db: &Db, elements: &[Expr], to: Type, element: Type, bound: Bound) -> Outcome<Option<ImplicitSequence>> {
    let string = init::sole_expression(elements).and_then(|sole| init::string_for_array(sole, to));
    let listed = string.map_or(elements.len(), |units| units.len() + 1) as u64;
    let count = if let Bound::Known(count) = bound { count } else { listed };
    if listed > count || count == 0 || init::is_designated(elements) {
        return Ok(None);
    }
    let container = Some(Container::Array(to, u32::try_from(count).unwrap_or(u32::MAX)));
    if string.is_some() {
        return Ok(Some(ImplicitSequence { form: Form::Standard(StandardSequence::identity(to)), container }));
    }
    let omitted = (listed < count).then(|| init::empty_list(Span::default()));
    Ok(worst_conversion(db, elements.iter().chain(&omitted), element)?.map(|form| ImplicitSequence { form, container }))
}

/// The identity if there are no elements.
fn worst_conversion<'a>(db: &Db, elements: impl IntoIterator<Item = &'a Expr>, to: Type) -> Outcome<Option<Form>> {
    let mut worst: Option<ImplicitSequence> = None;
    for element in elements {
        let next = match init::string_for_array(element, to) {
            Some(_) => to_array(db, std::slice::from_ref(element), to, to.innermost_element(), bound_of(to))?,
            None => conversion_sequence(db, element, to, UserConversions::Implicit)?,
        };
        let Some(next) = next.map(|next| ImplicitSequence::from(next.form)) else { return Ok(None) };
        let is_worse = match &worst {
            Some(worst) => *worst != next && matches!(compare_sequences(db, worst, &next)?, Some((Side::First, _))),
            None => true,
        };
        if is_worse {
            worst = Some(next);
        }
    }
    Ok(Some(worst.map_or(Form::Standard(StandardSequence::identity(to)), |worst| worst.form)))
}

fn bound_of(array: Type) -> Bound {
    if let TypeKind::Array(_, bound) = array.kind() { bound } else { Bound::Unknown }
}
