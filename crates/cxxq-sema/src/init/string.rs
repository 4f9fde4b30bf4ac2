//! Character arrays. [dcl.init.string]

use super::InitializationProblem;
use crate::prelude::*;

fn string_units(expr: &Expr) -> Option<List<u32>> {
    if let ExprKind::String(units) = expr.without_parens().kind { Some(units) } else { None }
}

/// The code units of `expr`, if it is a string literal of a kind that can initialize `array`.
pub(crate) fn string_for_array(expr: &Expr, array: Type) -> Option<List<u32>> {
    let (wanted, had) = (array.element()?.fundamental()?, expr.ty.element()?.fundamental()?);
    let suits = wanted == had
        || matches!(
            (had, wanted),
            (Fundamental::Char, Fundamental::SignedChar | Fundamental::UnsignedChar)
                | (Fundamental::Char8, Fundamental::Char | Fundamental::UnsignedChar)
        );
    string_units(expr).filter(|_| suits)
}

impl Checker<'_> {
    /// The initializer of the array `ty` from an expression, which only a string literal can be.
    pub(super) fn initialize_from_string(&mut self, ty: Type, expr: &Expr) -> Outcome<Expr> {
        let (Some(units), TypeKind::Array(element, bound)) = (string_for_array(expr, ty), ty.kind()) else {
            return Err(match string_units(expr) {
                Some(_) => InitializationProblem::StringOfOtherType { ty, string: expr.ty }.into(),
                None => InitializationProblem::ArrayFromExpression { ty }.into(),
            });
        };
        let (needed, span) = (units.len() + 1, expr.span);
        let ty = match bound {
            Bound::Unknown => element.array(Bound::Known(needed as u64)),
            Bound::Known(size) if size < needed as u64 => {
                return self.fail(InitializationProblem::StringTooLong { ty, needed }, span);
            }
            _ => ty,
        };
        let format = element.integer_format(&self.db.target);
        let mut shared = rustc_hash::FxHashMap::default();
        let mut character = |unit: u32| {
            let value = format.map_or(unit.into(), |format| format.wrap(unit.into()));
            shared.entry(unit).or_insert_with(|| Expr::prvalue(ExprKind::Literal(value), element, span)).clone()
        };
        let elements = units.into_iter().map(&mut character).collect();
        Ok(Expr::prvalue(ExprKind::Array { elements, filler: Some(character(0)) }, ty, span))
    }
}
