//! The integral constant expressions of C++98, which are told by their form. [expr.const]

use cxxq_syntax::hir::UnaryOperator;

use crate::prelude::*;

/// Whether it is an integral constant expression by the rules of C++98.
pub(crate) fn is_integral_constant_98(db: &Db, expr: &Expr) -> bool {
    use ExprKind::*;
    let holds = |operand| is_integral_constant_98(db, operand);
    if !expr.ty.is_integral_or_enum() || expr.ty.is_volatile() {
        return false;
    }
    match &expr.kind {
        Literal(_) | Constant(_) | GnuNull | Enumerator { .. } | Zero | TemplateParameter(_) => true,
        Local { local, constant } => constant.is_some() && !local.ty.is_reference(),
        Variable(variable) => {
            crate::decl::variable_info(db, *variable).is_ok_and(|info| info.ty.is_const())
                && super::variable_value(db, *variable).is_ok()
        }
        Convert(Conversion::FloatingToIntegral | Conversion::Boolean, operand) if operand.ty.is_floating() => {
            matches!(operand.without_parens().kind, Constant(_))
        }
        Paren(operand) | Cast(_, operand) | Convert(_, operand) | Elsewhere { expr: operand, .. } => holds(operand),
        Unary(UnaryOperator::Plus | UnaryOperator::Minus | UnaryOperator::Not | UnaryOperator::Complement, operand) => {
            holds(operand)
        }
        Arithmetic(_, a, b) | Compare(_, a, b) | LogicalAnd(a, b) | LogicalOr(a, b) => holds(a) && holds(b),
        Conditional { condition, then, otherwise } => holds(condition) && holds(then) && holds(otherwise),
        BuiltinCall { .. } | Located(..) => super::try_evaluate(db, expr).is_some(),
        _ => false,
    }
}
