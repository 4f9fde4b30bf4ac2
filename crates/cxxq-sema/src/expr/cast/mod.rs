//! Explicit type conversions: the named casts, and the notations that stand for them. [expr.cast]
//!
//! Each named cast has one rule, which says whether it applies and what it would need to be excused. Written by
//! name, it is excused nothing; cast notation takes the first rule that applies and excuses both.

mod const_cast;
mod dynamic_cast;
mod functional;
mod problems;
mod reinterpret_cast;
mod static_cast;

use hir::CastKind;
pub use problems::CastProblem;

use self::CastProblem as Problem;
use crate::explain::{Step, StepKind};
use crate::prelude::*;

/// The outcome of a cast's rule where it applies.
struct Converted {
    expr: Expr,
    /// [expr.const.cast]
    casts_away_constness: bool,
    /// The derived class and the base that it converts between, if that base is inaccessible.
    inaccessible: Option<(Class, Class)>,
}

impl Converted {
    fn plain(expr: Expr) -> Self {
        Self { expr, casts_away_constness: false, inaccessible: None }
    }
}

/// `operand` under one more conversion, with the type and category of a cast to `to`.
fn converted_to(operand: Expr, conversion: Conversion, to: Type) -> Expr {
    let span = operand.span;
    Expr::returning(ExprKind::Convert(conversion, operand), to, span)
}

/// `operand` with the qualifiers and category of a cast to `to`, if it lacks them.
fn adjusted_to(operand: Expr, to: Type) -> Expr {
    let is_exact =
        operand.reference_type() == to || (operand.is_prvalue() && operand.ty.unqualified() == to.unqualified());
    if is_exact { operand } else { converted_to(operand, Conversion::Qualification, to) }
}

fn keyword(kind: CastKind) -> &'static str {
    match kind {
        CastKind::Static => "static_cast",
        CastKind::Dynamic => "dynamic_cast",
        CastKind::Const => "const_cast",
        CastKind::Reinterpret => "reinterpret_cast",
        CastKind::Notation => "a cast",
    }
}

/// The error for a cast whose rule does not apply.
fn invalid_cast(kind: CastKind, operand: &Expr, to: Type) -> Problem {
    let from = operand.ty;
    let category = match operand.category {
        _ if !to.is_reference() => "an operand",
        Category::Lvalue => "an lvalue",
        Category::Xvalue => "an xvalue",
        Category::Prvalue => "a prvalue",
    };
    match kind {
        CastKind::Static => Problem::InvalidStaticCast { category, from, to },
        CastKind::Dynamic => Problem::InvalidDynamicCast { category, from, to },
        CastKind::Const => Problem::InvalidConstCast { category, from, to },
        CastKind::Reinterpret => Problem::InvalidReinterpretCast { category, from, to },
        CastKind::Notation => Problem::InvalidCast { category, from, to },
    }
}

impl Checker<'_> {
    pub(crate) fn cast(&mut self, kind: CastKind, to: Type, operand: Expr, span: Span) -> Outcome<Expr> {
        let (value, reading) = match kind {
            _ if to.is_function() || to.has_placeholder() => None,
            CastKind::Notation => self.cast_notation(to, &operand, span)?,
            _ => self.named_cast(kind, to, &operand, span)?,
        }
        .ok_or_else(|| invalid_cast(kind, &operand, to))?;
        let to = if to.is_array() { value.ty } else { to };
        Ok(Expr::returning(ExprKind::Cast(reading, adjusted_to(value, to)), to, span))
    }

    fn named_cast(
        &mut self,
        kind: CastKind,
        to: Type,
        operand: &Expr,
        span: Span,
    ) -> Outcome<Option<(Expr, CastReading)>> {
        let (converted, reading) = match kind {
            CastKind::Const => (self.const_cast(to, operand)?.map(Converted::plain), CastReading::Const),
            CastKind::Dynamic => (self.dynamic_cast(to, operand, span)?, CastReading::Dynamic),
            CastKind::Reinterpret => (self.reinterpret_cast(to, operand)?, CastReading::Reinterpret),
            CastKind::Static | CastKind::Notation => (self.static_cast(to, operand, kind, span)?, CastReading::Static),
        };
        match converted {
            Some(Converted { casts_away_constness: true, .. }) => {
                Err(Problem::CastsAwayConst { cast: keyword(kind), from: operand.ty, to }.into())
            }
            Some(Converted { inaccessible: Some((derived, base)), .. }) => {
                Err(Problem::InaccessibleCast { derived, base }.into())
            }
            converted => Ok(converted.map(|converted| (converted.expr, reading))),
        }
    }

    /// The first reading that applies, even if it is then ill-formed.
    fn cast_notation(&mut self, to: Type, operand: &Expr, span: Span) -> Outcome<Option<(Expr, CastReading)>> {
        if let Some(expr) = self.const_cast(to, operand)? {
            return Ok(Some((expr, CastReading::Const)));
        }
        let step = |message: &str| Some(Step::new(StepKind::Cast, "expr.cast", message));
        let converted = self.static_cast(to, operand, CastKind::Notation, span).inspect_err(|_| {
            self.record_step(|| step("it is read as a static_cast, so no other cast is tried although that fails"));
        })?;
        if let Some(converted) = converted {
            if converted.inaccessible.is_some() && converted.casts_away_constness {
                self.record_step(|| step("a const_cast follows, as it casts away constness"));
            }
            let reading = match converted {
                Converted { inaccessible: Some(_), .. } => CastReading::InaccessibleBase,
                Converted { casts_away_constness: true, .. } => CastReading::StaticThenConst,
                _ => CastReading::Static,
            };
            return Ok(Some((converted.expr, reading)));
        }
        Ok(self.reinterpret_cast(to, operand)?.map(|Converted { expr, casts_away_constness, .. }| {
            (expr, if casts_away_constness { CastReading::ReinterpretThenConst } else { CastReading::Reinterpret })
        }))
    }
}
