//! The declaration that an expression refers to.

use crate::decl;
use crate::prelude::*;

/// Where the name of the variable, member, enumerator or called function that `expr` means is declared.
pub fn target_of(db: &Db, expr: &Expr) -> Option<Site> {
    match &expr.kind {
        ExprKind::Local { local, .. } => Some(local.site),
        ExprKind::Variable(variable) => Some(variable.decl.site()),
        ExprKind::Binding { site, .. } => Some(*site),
        ExprKind::Enumerator { enumerator, .. } => decl::enumerator_site(db, *enumerator),
        ExprKind::Field { field, .. }
        | ExprKind::BareField(field)
        | ExprKind::MemberPointer(MemberTarget::Field(field)) => field.decl().map(Decl::site),
        ExprKind::Function(function)
        | ExprKind::Call { function, .. }
        | ExprKind::Rewritten { function, .. }
        | ExprKind::MemberPointer(MemberTarget::Function(function)) => function_site(db, *function),
        ExprKind::StaticMember { member: inner, .. } | ExprKind::Comma(_, inner) if !inner.written => {
            target_of(db, inner)
        }
        ExprKind::IndirectCall { callee, .. } => function_site(db, callee.named_function()?),
        _ => None,
    }
}

fn function_site(db: &Db, function: Function) -> Option<Site> {
    let site = function.site()?;
    // The call operator of a lambda has no name, so its first token stands for one.
    if let FunctionOrigin::Lambda(_) = function.origin {
        return Some(Site { span: site.span.start.into(), ..site });
    }
    let specialized = crate::template::explicit_specializations(db, function).ok().flatten();
    specialized.and_then(|all| all.first()?.site()).or(Some(site))
}
