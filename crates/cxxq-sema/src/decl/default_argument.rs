//! Default arguments, which are checked where they are declared and instantiated only when used. [dcl.fct.default]

use super::{check_function, earlier_declarations, function_syntax, signature};
use crate::init::{Init, Subject};
use crate::prelude::*;

/// `Signature::required`, with the default arguments of earlier declarations too.
pub(crate) fn required_arguments(db: &Db, function: Function) -> Outcome<usize> {
    let own = signature(db, function)?;
    let mut required = own.required;
    // A declaration with no default arguments need not be merged: the earlier one is a candidate too.
    let has_default = |function, index: usize| {
        function_syntax(db, function).is_ok_and(|it| it.parameters().get(index).is_some_and(|it| it.default.is_some()))
    };
    if function.class().is_none()
        && function.args.is_none()
        && (0..own.ty.parameters.len()).any(|index| has_default(function, index))
    {
        let earlier = earlier_declarations(db, function)?;
        while required > 0 && earlier.iter().chain([&function]).any(|&it| has_default(it, required - 1)) {
            required -= 1;
        }
    }
    if let Some(definition) = definition_with_defaults(db, function) {
        while required > 0 && has_default(definition, required - 1) {
            required -= 1;
        }
    }
    Ok(required)
}

/// The definition outside its class of a member function, where that may add default arguments.
fn definition_with_defaults(db: &Db, function: Function) -> Option<Function> {
    let is_open = |decl: Decl| {
        decl.is_in_user_code()
            && !decl.flags.intersects(ItemFlags::HAS_FUNCTION_BODY | ItemFlags::TEMPLATE)
            && !decl.scope.is_templated()
    };
    function.decl().filter(|&decl| function.class().is_some() && is_open(decl))?;
    super::definition_of(db, function).clone().ok()?
}

query!(
    /// `None` if this declaration gives that parameter no default.
    pub(crate) fn checked_default(function: Function, index: usize) -> Checked<Option<Expr>> = compute_default
);

fn compute_default(db: &Db, function: Function, index: usize) -> Checked<Option<Expr>> {
    check_function(db, function, |checker, syntax| {
        let outer_this = checker.this;
        let parameters = checker.enter_function(syntax)?;
        let Some(default) =
            parameters.written.get(index).and_then(|&written| syntax.parameters()[written].default.as_ref())
        else {
            return Ok(None);
        };
        checker.this = outer_this;
        checker.sees_complete_class = true;
        checker.horizon = TokenIndex(u32::MAX);
        checker.at(default.span, |this| {
            let init = Init::Copy(this.expr(default)?);
            let expr = this.initialize(parameters.types[index], init, Subject::Temporary, default.span)?;
            check_nested_defaults(&expr)?;
            Ok(Some(this.elsewhere(expr)))
        })
    })
}

/// A default argument or member initializer shares the trees of those that it uses, but every walk visits each use.
pub(super) fn check_nested_defaults(default: &Expr) -> Outcome<()> {
    const LIMIT: usize = 1 << 18;
    let (mut pending, mut uses) = (SmallVec::<[&Expr; 8]>::from_elem(default, 1), 0);
    while let Some(expr) = pending.pop() {
        uses += usize::from(matches!(expr.kind, ExprKind::Elsewhere { .. }));
        if uses > LIMIT {
            return unsupported(
                "a default argument or member initializer that uses more than the limit of 262144 others",
            );
        }
        expr.kind.for_each_operand(|operand| pending.push(operand));
    }
    Ok(())
}

impl Checker<'_> {
    /// Records a checked initializer, and wraps it for use in other code.
    pub(crate) fn elsewhere(&mut self, expr: Expr) -> Expr {
        self.record(&expr);
        let Some(Source { item, part, .. }) = self.source else { return expr };
        let (ty, category, span) = (expr.ty, expr.category, expr.span);
        Expr::new(ExprKind::Elsewhere { item, part, expr }, ty, category, span)
    }

    /// Takes over the needs of an initializer from elsewhere that this code evaluates.
    pub(super) fn adopt(&mut self, report: &Report, expr: &Expr, span: Span) -> Expr {
        report.needs.iter().for_each(|&(need, _)| self.need(need, span));
        self.used_at(expr, span)
    }

    /// The initializer of that parameter from its default argument, as an `ExprKind::Elsewhere`.
    pub(crate) fn default_argument(&mut self, function: Function, index: usize, span: Span) -> Outcome<Expr> {
        let db = self.db;
        let mut from = |declaration: Function| {
            let checked = checked_default(db, declaration, index);
            Ok(checked
                .required(Need::Signature(declaration))?
                .as_ref()
                .map(|expr| self.adopt(&checked.report, expr, span)))
        };
        if let Some(expr) = from(function)? {
            return Ok(expr);
        }
        let earlier = earlier_declarations(db, function)?
            .into_iter()
            .chain(definition_with_defaults(db, function))
            .find_map(|it| from(it).transpose());
        earlier.unwrap_or_else(|| unsupported("a default argument of this function"))
    }
}
