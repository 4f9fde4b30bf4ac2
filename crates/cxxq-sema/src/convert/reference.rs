//! How a reference binds to an expression. [dcl.init.ref], [over.ics.ref]

use super::implicit::{user_defined, value_sequence};
use super::qualification::without_noexcept;
use super::sequence::{Binding, reference_kind};
use super::{
    Adjustment, Form, ImplicitSequence, Operand, StandardSequence, Step, UserConversions, Via, are_similar,
    is_qualification_convertible,
};
use crate::class;
use crate::overload::{ConversionContext, conversion_result};
use crate::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Unrelated,
    /// Reference-related, but not reference-compatible.
    Related,
    Compatible(Option<Step>, Option<Adjustment>),
}

fn relation(db: &Db, to: Type, from: Type) -> Outcome<Relation> {
    let keeping_qualifiers =
        |step| if to.cv().contains(from.cv()) { Relation::Compatible(step, None) } else { Relation::Related };
    Ok(match (to.kind(), from.kind()) {
        _ if to.unqualified() == from.unqualified() => keeping_qualifiers(None),
        (TypeKind::Class(base), TypeKind::Class(derived)) if class::is_derived_from(db, derived, base)? => {
            keeping_qualifiers(Some(Step::DerivedToBase))
        }
        (TypeKind::Function(_), _) if without_noexcept(from) == Some(to) => Relation::Compatible(None, None),
        _ if !are_similar(db, to, from) => Relation::Unrelated,
        _ if is_qualification_convertible(db, from.pointer(), to.pointer()) => {
            Relation::Compatible(None, Some(Adjustment::Qualification))
        }
        _ => Relation::Related,
    })
}

/// [dcl.init.ref]
pub(crate) fn is_reference_related(db: &Db, to: Type, from: Type) -> Outcome<bool> {
    Ok(relation(db, to, from)? != Relation::Unrelated)
}

/// [dcl.init.ref]
pub(crate) fn is_reference_compatible(db: &Db, to: Type, from: Type) -> Outcome<bool> {
    Ok(matches!(relation(db, to, from)?, Relation::Compatible(..)))
}

/// Whether it is an rvalue reference, or refers to a const type that is not volatile.
pub(crate) fn binds_rvalues(reference: Type) -> bool {
    reference.is_rvalue_reference() || reference.without_reference().cv() == Cv::CONST
}

fn bind(from: Operand<'_>, reference: Type, relation: Relation) -> Option<StandardSequence> {
    let Relation::Compatible(step, adjustment) = relation else { return None };
    let suits_category = match from.is_lvalue() {
        true => reference.is_lvalue_reference() || from.ty.is_function(),
        false => binds_rvalues(reference),
    };
    let binding = Some(Binding { reference: reference_kind(reference), to_rvalue: !from.is_lvalue(), direct: true });
    suits_category.then(|| StandardSequence {
        from: from.ty,
        to: reference.without_reference(),
        step,
        adjustment,
        binding,
    })
}

/// The binding of `reference` to `from` itself, or to a base class subobject of it.
pub(crate) fn direct_binding(db: &Db, from: Operand<'_>, reference: Type) -> Outcome<Option<StandardSequence>> {
    Ok(bind(from, reference, relation(db, reference.without_reference(), from.ty)?))
}

/// The binding of the implicit object parameter of a member of `class` with the type `function`. [over.match.funcs]
pub(crate) fn object_binding(
    db: &Db,
    object: &Expr,
    class: Class,
    function: FunctionType,
) -> Outcome<Option<StandardSequence>> {
    let suits_category = match function.ref_qualifier {
        RefQualifier::None => true,
        RefQualifier::Lvalue => object.is_lvalue() || function.cv == Cv::CONST,
        RefQualifier::Rvalue => !object.is_lvalue(),
    };
    let (step, to) = match object.ty.class() {
        _ if !suits_category || !function.cv.contains(object.ty.cv()) => return Ok(None),
        Some(own) if own == class => (None, object.ty.qualified(function.cv)),
        Some(own) if class::is_derived_from(db, own, class)? => {
            (Some(Step::DerivedToBase), class.ty().qualified(function.cv))
        }
        _ => return Ok(None),
    };
    let binding = Some(Binding { reference: function.ref_qualifier, to_rvalue: !object.is_lvalue(), direct: true });
    Ok(Some(StandardSequence { from: object.ty, to, step, adjustment: None, binding }))
}

pub(super) fn reference_sequence(
    db: &Db,
    from: Operand<'_>,
    reference: Type,
    user: UserConversions,
) -> Outcome<Option<ImplicitSequence>> {
    let to = reference.without_reference();
    let relation = relation(db, to, from.ty)?;
    if let Some(direct) = bind(from, reference, relation) {
        return Ok(Some(direct.into()));
    }
    if relation != Relation::Unrelated {
        // Only a similar type can still convert, as `int *` does for `const int *&&`.
        let may_convert = to.unqualified() != from.ty.unqualified() && !to.is_class() && to.cv().contains(from.ty.cv());
        if !may_convert || (reference.is_rvalue_reference() && from.is_lvalue()) {
            return Ok(None);
        }
    } else if from.ty.is_class()
        && user != UserConversions::Forbidden
        && let Some(form) = bind_to_conversion_result(db, from, reference, user)?
    {
        return Ok(Some(form.into()));
    }
    if !binds_rvalues(reference) {
        return Ok(None);
    }
    let user = user.without_explicit();
    let Some(sequence) = value_sequence(db, from, to, user)? else { return Ok(None) };
    if let Form::User(Via::Function(chosen), _) = sequence.form
        && chosen.function.name() == Name::Conversion
    {
        let result = Operand::returned(conversion_result(db, chosen.function)?);
        if reference_sequence(db, result, reference, UserConversions::Forbidden)?.is_none() {
            return Ok(None);
        }
    }
    Ok(Some(sequence.binding_temporary(reference)))
}

/// [over.match.ref]
fn bind_to_conversion_result(
    db: &Db,
    from: Operand<'_>,
    reference: Type,
    user: UserConversions,
) -> Outcome<Option<Form>> {
    if (reference.is_lvalue_reference() || reference.without_reference().is_function())
        && let Some(form) = user_defined(db, from, reference, ConversionContext::LvalueBinding, user)?
    {
        return Ok(Some(form));
    }
    if !binds_rvalues(reference) {
        return Ok(None);
    }
    user_defined(db, from, reference, ConversionContext::RvalueBinding, user)
}
