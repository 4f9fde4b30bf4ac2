//! Narrowing conversions. [dcl.init.list]

use cxxq_base::Compiler;

use super::InitializationProblem;
use crate::consteval::{self, ConstantData, float};
use crate::convert;
use crate::convert::values_of;
use crate::prelude::*;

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
        let Some(problem) = self.narrowing(source, to, constness)? else { return Ok(()) };
        let (db, span) = (self.db, converted.span);
        match constness {
            // Outside any substitution it is a warning that is an error by default, as `-Wno-narrowing` allows it.
            Constness::Incidental if self.in_plain_user_code() => {
                // GCC refuses only a constant that does not fit.
                if db.dialect.compiler != Compiler::Clang && value_of(db, source, constness, self.source).is_none() {
                    return self.extension(InitializationProblem::NarrowedVariable { from: source.ty, to }, span);
                }
                self.warn(problem, span);
                Ok(())
            }
            Constness::Incidental if !self.substituting && self.source.is_some() && !self.in_user_code() => Ok(()),
            _ => self.fail(problem, span),
        }
    }

    /// What is wrong with converting `source` to `to`, if that narrows.
    fn narrowing(&self, source: &Expr, to: Type, constness: Constness) -> Outcome<Option<InitializationProblem>> {
        let (db, from) = (self.db, source.ty);
        Ok(match by_types(db, source, to)? {
            Narrows::Never => None,
            Narrows::Always => Some(InitializationProblem::Narrowing { from, to }),
            Narrows::UnlessConstantFits if source.value_dependent => None,
            Narrows::UnlessConstantFits => match value_of(db, source, constness, self.source) {
                Some(value) if fits(db, &value, from, to)? => None,
                Some(ConstantData::Integer(value)) => Some(InitializationProblem::NarrowedConstant { value, to }),
                None if constness == Constness::Required => None,
                _ => Some(InitializationProblem::Narrowing { from, to }),
            },
        })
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

fn by_types(db: &Db, source: &Expr, to: Type) -> Outcome<Narrows> {
    let from = source.ty;
    Ok(match (values_of(db, from)?, to.integer_format(&db.target)) {
        (Some(mut values), Some(target)) => {
            if !target.holds_all(values)
                && let Some(width) = convert::bit_field_width(db, source)?
            {
                values = values.in_bit_field(width);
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

/// Whether an integer keeps its value as a `to`, or a floating-point number stays in range.
fn fits(db: &Db, value: &ConstantData, from: Type, to: Type) -> Outcome<bool> {
    let target = &db.target;
    Ok(match (value, values_of(db, from)?, from.float_format(target), to.float_format(target)) {
        (&ConstantData::Integer(value), Some(from), _, Some(to)) => float::holds_integer(value, from, to),
        (&ConstantData::Integer(value), Some(from), ..) => {
            to.integer_format(target).is_some_and(|to| to.holds(value, from))
        }
        (&ConstantData::Float(bits), _, Some(from), Some(to)) => float::is_in_range(bits, from, to),
        _ => false,
    })
}
