//! Narrowing conversions. [dcl.init.list]

use cxxq_base::{Compiler, FloatFormat};
use rustc_apfloat::ieee::{BFloat, Double, Half, Quad, Single, X87DoubleExtended};
use rustc_apfloat::{Float, FloatConvert, Status};

use super::InitializationProblem;
use crate::consteval::{self, ConstantData};
use crate::prelude::*;
use crate::{convert, decl};

/// Whether the context needs a constant anyway, and so has its own error for what is none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Constness {
    Incidental,
    Required,
}

/// What the types alone say of a conversion.
#[derive(PartialEq)]
enum Narrows {
    Never,
    Always,
    UnlessConstantFits,
}

impl Checker<'_> {
    /// Fails if the implicit conversion that gave `converted` narrows. As with the compilers, one that is written
    /// in the library does so only as a substitution failure.
    pub(crate) fn check_narrowing(&mut self, converted: &Expr, constness: Constness) -> Outcome<()> {
        let Some((source, to)) = last_conversion(converted).filter(|_| self.since(Edition::Cxx11)) else {
            return Ok(());
        };
        let (db, from) = (self.db, source.ty);
        let problem = match by_types(db, source, to)? {
            Narrows::Never => return Ok(()),
            Narrows::Always => InitializationProblem::Narrowing { from, to },
            Narrows::UnlessConstantFits if source.value_dependent => return Ok(()),
            Narrows::UnlessConstantFits => match value_of(db, source, constness, self.source) {
                Some(value) if fits(db, &value, from, to)? => return Ok(()),
                Some(ConstantData::Integer(value)) => InitializationProblem::NarrowedConstant { value, to },
                None if constness == Constness::Required => return Ok(()),
                _ => InitializationProblem::Narrowing { from, to },
            },
        };
        let is_tolerated =
            constness == Constness::Incidental && !self.substituting && self.source.is_some() && !self.in_user_code();
        // Outside any substitution it is a warning that is an error by default, as `-Wno-narrowing` allows it.
        let is_plain_code = self.body.is_some() || !self.env.templated;
        if constness == Constness::Incidental
            && self.in_user_code()
            && is_plain_code
            && !self.substituting
            && !self.unevaluated
        {
            // GCC refuses only a constant that does not fit.
            if db.dialect.compiler != Compiler::Clang && value_of(db, source, constness, self.source).is_none() {
                return self.extension(InitializationProblem::NarrowedVariable { from, to }, converted.span);
            }
            self.warn(problem, converted.span);
            return Ok(());
        }
        if is_tolerated { Ok(()) } else { self.fail(problem, converted.span) }
    }
}

/// The operand and the result type of the promotion or conversion that the context added last.
fn last_conversion(expr: &Expr) -> Option<(&Expr, Type)> {
    use Conversion::*;
    match &expr.kind {
        _ if expr.written => None,
        ExprKind::Materialize(inner) | ExprKind::Convert(Qualification | Atomic, inner) => last_conversion(inner),
        ExprKind::Convert(Integral | Floating | IntegralToFloating | FloatingToIntegral | Boolean, source) => {
            Some((source, expr.ty))
        }
        _ => None,
    }
}

/// The values of an integral type or an enumeration.
fn values_of(db: &Db, ty: Type) -> Outcome<Option<IntegerFormat>> {
    Ok(match ty.enumeration() {
        Some(enumeration) => Some(decl::enum_info(db, enumeration)?.values),
        None => ty.integer_format(&db.target),
    })
}

fn by_types(db: &Db, source: &Expr, to: Type) -> Outcome<Narrows> {
    let from = source.ty;
    Ok(match (values_of(db, from)?, to.integer_format(&db.target)) {
        (Some(mut values), Some(target)) => {
            if !target.holds_all(values)
                && let Some(width) = convert::bit_field_width(db, source)?
            {
                values.width = width.min(values.width.into()) as u32;
            }
            if target.holds_all(values) { Narrows::Never } else { Narrows::UnlessConstantFits }
        }
        (Some(_), None) if to.is_floating() => Narrows::UnlessConstantFits,
        (None, Some(_)) if from.is_floating() || from.is_pointer() || from.is_member_pointer() => Narrows::Always,
        (None, None) if from.is_floating() && to.is_floating() => match convert::compare_ranks(db, from, to) {
            Some(order) if order.is_le() => Narrows::Never,
            _ => Narrows::UnlessConstantFits,
        },
        _ => Narrows::Never,
    })
}

fn value_of(db: &Db, expr: &Expr, constness: Constness, source: Option<Source>) -> Option<ConstantData> {
    let constant = match expr.kind {
        ExprKind::Literal(value) => return Some(ConstantData::Integer(value)),
        ExprKind::Constant(constant) => constant,
        _ if constness == Constness::Required => consteval::evaluate(db, expr, source).ok()?,
        _ => consteval::try_evaluate(db, expr)?,
    };
    Some(constant.data().clone())
}

/// Calls the generic function with the type that computes in `format`.
macro_rules! in_format {
    ($format:expr, $function:ident($($argument:expr),*)) => {
        match $format {
            FloatFormat::BFloat => $function::<BFloat>($($argument),*),
            FloatFormat::Half => $function::<Half>($($argument),*),
            FloatFormat::Single => $function::<Single>($($argument),*),
            FloatFormat::Double => $function::<Double>($($argument),*),
            FloatFormat::X87 => $function::<X87DoubleExtended>($($argument),*),
            FloatFormat::Quad => $function::<Quad>($($argument),*),
        }
    };
}

/// Whether an integer keeps its value as a `to`, or a floating-point number stays in range.
fn fits(db: &Db, value: &ConstantData, from: Type, to: Type) -> Outcome<bool> {
    fn is_exact<F: Float>(value: i128, signed: bool) -> bool {
        (if signed { F::from_i128(value) } else { F::from_u128(value as u128) }).status == Status::OK
    }
    fn widened<F: FloatConvert<Quad>>(bits: u128) -> Quad {
        F::from_bits(bits).convert(&mut false).value
    }
    fn is_in_range<F: Float>(value: Quad) -> bool
    where
        Quad: FloatConvert<F>,
    {
        !value.convert(&mut false).status.contains(Status::OVERFLOW)
    }

    let target = &db.target;
    Ok(match (value, values_of(db, from)?, from.float_format(target), to.float_format(target)) {
        (&ConstantData::Integer(value), Some(from), _, Some(to)) => in_format!(to, is_exact(value, from.signed)),
        (&ConstantData::Integer(value), Some(from), ..) => {
            to.integer_format(target).is_some_and(|to| to.holds(value, from))
        }
        (&ConstantData::Float(bits), _, Some(from), Some(to)) => {
            in_format!(to, is_in_range(in_format!(from, widened(bits))))
        }
        _ => false,
    })
}
