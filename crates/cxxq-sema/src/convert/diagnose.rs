//! Says why an expression does not convert to a type.

use super::{
    ConversionProblem, Form, Operand, UserConversions, Via, are_similar, conversion_sequence, standard_conversion,
};
use crate::overload::{self, Choice, ConstructorContext};
use crate::prelude::*;

impl Checker<'_> {
    /// The failure, without a place, for an expression that has no implicit conversion sequence to `to`.
    pub(crate) fn no_conversion(&mut self, expr: &Expr, to: Type) -> Failure {
        let (db, from) = (self.db, expr.ty);
        let plain = ConversionProblem::NoConversion { from, to };
        if self.substituting {
            return plain.into();
        }
        let source = from.decayed();
        let failure = Failure::from(match (source.pointee(), to.pointee()) {
            _ if from.is_void() => ConversionProblem::VoidValue { to },
            _ if from == Type::BOUND_MEMBER => ConversionProblem::BoundMember {},
            (Some(had), Some(wanted)) if are_similar(db, had, wanted) && drops_qualifiers(had, wanted) => {
                ConversionProblem::DropsQualifiers { from, to }
            }
            (Some(had), Some(wanted)) if are_similar(db, had, wanted) && !had.is_array() => {
                ConversionProblem::UnsafeQualification { from, to }
            }
            _ if is_static_cast(db, source, to) => ConversionProblem::NeedsCast { from, to },
            _ => plain,
        });
        match explicit_conversion(db, expr, to) {
            Ok(Some(function)) => failure.with_note(ConversionProblem::OnlyExplicit { function }, function.site()),
            _ => failure,
        }
    }
}

/// Whether some level of `from` has a qualifier that the same level of the similar type `to` lacks.
fn drops_qualifiers(from: Type, to: Type) -> bool {
    let (from, to) = (from.innermost_element(), to.innermost_element());
    !to.cv().contains(from.cv())
        || from.pointee().zip(to.pointee()).is_some_and(|(from, to)| drops_qualifiers(from, to))
}

/// Whether the conversion is one of those between scalars that only a cast performs. [expr.static.cast]
fn is_static_cast(db: &Db, from: Type, to: Type) -> bool {
    let is_number = |ty: Type| ty.is_arithmetic() || ty.is_enum();
    let is_inverse = || matches!(standard_conversion(db, Operand::returned(to), from), Ok(Some(_)));
    let keeps_qualifiers = from.pointee().zip(to.pointee()).is_some_and(|(from, to)| to.cv().contains(from.cv()));
    (is_number(from) && is_number(to)) || (keeps_qualifiers && is_inverse())
}

/// The explicit constructor or conversion function that direct-initialization would use.
fn explicit_conversion(db: &Db, expr: &Expr, to: Type) -> Outcome<Option<Function>> {
    let chosen = match (conversion_sequence(db, expr, to, UserConversions::Explicit)?.map(|it| it.form), to.class()) {
        (Some(Form::User(Via::Function(chosen), _)), _) => chosen,
        (None, Some(class)) => {
            match overload::choose_constructor(db, class, std::slice::from_ref(expr), ConstructorContext::Direct)? {
                Choice::Best(chosen) => chosen,
                _ => return Ok(None),
            }
        }
        _ => return Ok(None),
    };
    Ok(crate::decl::signature(db, chosen.function)?.is(FunctionFlags::EXPLICIT).then_some(chosen.function))
}
