//! The constant values of all the subexpressions of a tree. Evaluating each on its own would take quadratic time on a
//! long chain of operators, so an operator is evaluated over the values that its operands already have.

use cxxq_outline::{ItemId, Part, Site};
use cxxq_sema::Db;
use cxxq_sema::check::try_evaluate_in;
use cxxq_sema::model::{Constant, Expr, ExprData, ExprKind};
use cxxq_sema::types::{Style, Type};
use rustc_hash::FxHashMap;

/// The expressions that it is asked about must outlive it.
pub(crate) struct Values<'a> {
    db: &'a Db,
    known: FxHashMap<*const ExprData, Option<Constant>>,
    /// The declaration that holds the expression at hand, unless a body does.
    origin: Option<ItemId>,
}

fn is_number(expr: &Expr) -> bool {
    expr.is_prvalue() && (expr.ty.is_arithmetic() || expr.ty.is_enum())
}

impl<'a> Values<'a> {
    pub fn new(db: &'a Db) -> Self {
        Self { db, known: FxHashMap::default(), origin: None }
    }

    /// For an expression at `site`. Outside a body, it cannot use the definitions that follow it.
    pub fn at(&mut self, site: Site) -> &mut Self {
        self.origin = (site.part == Part::Head).then_some(site.item);
        self
    }

    pub fn spelling(&mut self, expr: &'a Expr) -> Option<String> {
        let value = self.value(expr)?;
        Some(match value.as_integer() {
            Some(bits) if expr.ty == Type::UNSIGNED_INT128 => bits.cast_unsigned().to_string(),
            Some(integer) => integer.to_string(),
            None => value.spelling(expr.ty, Style::Canonical),
        })
    }

    fn value(&mut self, expr: &'a Expr) -> Option<Constant> {
        if !is_number(expr) || expr.value_dependent {
            return None;
        } else if let Some(&value) = self.known.get(&std::ptr::from_ref(&**expr)) {
            return value;
        }
        let value = self.with_values(expr).and_then(|shallow| try_evaluate_in(self.db, &shallow, self.origin));
        self.known.insert(&**expr, value);
        value
    }

    /// `expr` with values for the operands that it always evaluates; `None` if one of them is not constant.
    fn with_values(&mut self, expr: &'a Expr) -> Option<Expr> {
        use ExprKind::*;
        let mut fold = |operand: &'a Expr| match is_number(operand) {
            true => Some(Expr::prvalue(Constant(self.value(operand)?), operand.ty, operand.span)),
            false => Some(operand.clone()),
        };
        let kind = match &expr.kind {
            Paren(a) => Paren(fold(a)?),
            Cast(reading, a) => Cast(*reading, fold(a)?),
            Convert(conversion, a) => Convert(*conversion, fold(a)?),
            Unary(operator, a) => Unary(*operator, fold(a)?),
            Arithmetic(operator, a, b) => Arithmetic(*operator, fold(a)?, fold(b)?),
            Compare(operator, a, b) => Compare(*operator, fold(a)?, fold(b)?),
            Comma(a, b) => Comma(fold(a)?, fold(b)?),
            LogicalAnd(a, b) => LogicalAnd(fold(a)?, b.clone()),
            LogicalOr(a, b) => LogicalOr(fold(a)?, b.clone()),
            _ => return Some(expr.clone()),
        };
        Some(Expr::new(kind, expr.ty, expr.category, expr.span))
    }
}
