//! What a call's postfix expression refers to. [expr.call], [over.call.func]

use super::dependent::any_dependent;
use crate::builtin::BuiltinFunction;
use crate::decl;
use crate::init::Init;
use crate::lookup::{Context, Filter, Found, Resolution, segment_name};
use crate::prelude::*;

fn builtin_named(name: Name) -> Option<BuiltinFunction> {
    if let Name::Identifier(text) = name { BuiltinFunction::named(text) } else { None }
}

fn has_builtin_prefix(name: Name) -> bool {
    matches!(name, Name::Identifier(text) if text.as_str().starts_with("__builtin_"))
}

/// A member, or a function that a block declares, turns it off. [basic.lookup.argdep]
fn allows_argument_dependent_lookup(resolution: &Resolution, set: &Overloads) -> bool {
    let is_block_declaration =
        resolution.is_local && set.functions.iter().any(|it| matches!(it.function.scope(), Scope::Block(_)));
    resolution.member.is_none() && !is_block_declaration
}

impl Checker<'_> {
    pub(super) fn call(&mut self, callee: &hir::Expr, arguments: &[hir::Expr], span: Span) -> Outcome<Expr> {
        if self.db.cursor.is_some() {
            self.note_call(callee, arguments)?;
        }
        self.check_braced_operands(arguments)?;
        if let hir::ExprKind::Name(path) = &callee.kind {
            return self.call_by_name(path, arguments, span);
        }
        if let hir::ExprKind::Paren(inner) = &callee.kind
            && let hir::ExprKind::Name(path) = &inner.kind
            && builtin_named(segment_name(&path.last)).is_some()
        {
            return self.call_by_name(path, arguments, span);
        }
        let callee = self.expr(callee).inspect_err(|_| self.check_for_their_own_sake(arguments))?;
        let arguments = self.exprs(arguments)?;
        self.call_checked(callee, arguments, span)
    }

    pub(crate) fn call_checked(&mut self, callee: Expr, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        if callee.is_type_dependent() || any_dependent(&arguments) {
            return Ok(Expr::dependent(span));
        }
        match &callee.without_parens().kind {
            ExprKind::Overloads(set) => self.call_set(set, arguments, span),
            ExprKind::PseudoDestructor { object, called: false } if arguments.is_empty() => {
                Ok(Expr::prvalue(ExprKind::PseudoDestructor { object: object.clone(), called: true }, Type::VOID, span))
            }
            // A parenthesized name still has its default arguments.
            &ExprKind::Function(function) => {
                let set = Overloads::new(
                    function.name(),
                    List::new(&[Overload { access: Access::Public, ..Overload::of(function) }]),
                    span.start,
                );
                self.call_set(&set, arguments, span)
            }
            _ => self.call_value(callee, arguments, span),
        }
    }

    /// `call_overloads`, with the use of `this` that a member without a written object makes.
    fn call_set(&mut self, set: &Overloads, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let call = self.call_overloads(set, arguments, span)?;
        if set.implied_object
            && let ExprKind::Call { function, .. } = call.kind
            && !decl::signature(self.db, function)?.is_static()
        {
            self.reach_this()?;
        }
        Ok(call)
    }

    /// The name may be that of a type, of a variable, of functions, or of nothing until argument-dependent lookup.
    fn call_by_name(&mut self, path: &hir::Path, arguments: &[hir::Expr], span: Span) -> Outcome<Expr> {
        let context = self.qualifier(&path.qualifier, None)?;
        let resolution = self.lookup_in(context, segment_name(&path.last), Filter::Ordinary)?;
        self.note_found(path.last.at, resolution.found);
        if resolution.found.is_type_like() || matches!(path.last.name, hir::SegmentName::Decltype(_)) {
            let (ty, init) = (self.path_type(path)?, Init::Direct(self.exprs(arguments)?));
            return self.functional_cast(ty, init, span);
        }
        if matches!(resolution.found, Found::Functions(_) | Found::Nothing) {
            return self.call_function_name(path, context, &resolution, arguments, span);
        }
        let callee = self.resolved_name(&resolution, path).inspect_err(|_| self.check_for_their_own_sake(arguments))?;
        let (callee, arguments) = (self.written(callee, path.span), self.exprs(arguments)?);
        self.call_checked(callee, arguments, span)
    }

    /// Lookup of the name in `context` has found functions, or nothing.
    fn call_function_name(
        &mut self,
        path: &hir::Path,
        context: Option<Context>,
        resolution: &Resolution,
        arguments: &[hir::Expr],
        span: Span,
    ) -> Outcome<Expr> {
        let (name, is_undeclared) = (segment_name(&path.last), resolution.found == Found::Nothing);
        let builtin = if is_undeclared { builtin_named(name) } else { None };
        let set = self.overloads(resolution, path, None)?;
        let arguments = if is_undeclared && builtin.is_none() && has_builtin_prefix(name) {
            // The operands of an unknown builtin need not be expressions.
            self.attempt(|this| this.exprs(arguments))?.map_or_else(|| unsupported("this builtin function"), Ok)?
        } else {
            self.exprs(arguments)?
        };
        if let Some(builtin) = builtin.filter(|_| path.qualifier.segments.is_empty()) {
            if any_dependent(&arguments) {
                return Ok(Expr::dependent(span));
            }
            return self.call_builtin(builtin, arguments, span).map(|call| self.with_own_place(builtin, call));
        }
        if is_undeclared && context.is_some() {
            return Err(self.undeclared(context, name, Filter::Ordinary));
        }
        let Some(mut set) = set.filter(|_| !any_dependent(&arguments)) else {
            self.may_use_this(resolution);
            return Ok(Expr::dependent(span));
        };
        if context.is_none() && allows_argument_dependent_lookup(resolution, &set) {
            set.functions = self.with_argument_dependent(set.functions, name, &arguments)?;
        }
        if set.functions.is_empty() {
            return match has_builtin_prefix(name) {
                true => unsupported("this builtin function"),
                false => Err(self.undeclared(context, name, Filter::Ordinary)),
            };
        }
        let call = self.call_set(&set, arguments, span)?;
        if let ExprKind::Call { function, object: None, .. } = call.kind
            && self.in_user_code()
        {
            // Its type is left to whoever asks, as that instantiates the exception specification.
            self.written(Expr::lvalue(ExprKind::Function(function), Type::OVERLOAD_SET, path.span), path.span);
        }
        Ok(call)
    }

    /// `object.name(arguments)`, as the compiler writes it.
    pub(crate) fn call_member(&mut self, object: Expr, name: &str, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let (name, ty) = (Name::Identifier(Symbol::new(name)), object.ty);
        let class = ty.class().ok_or(super::ExpressionProblem::NotAnObject { ty, name })?;
        self.require_complete(ty, span)?;
        let resolution = self.lookup_declared(Some(Context::Class(class)), name, Filter::Ordinary)?;
        if let Found::Field(field) = resolution.found {
            let callee = self.field_access(object, field, &resolution, name, span)?;
            return self.call_value(callee, arguments, span);
        }
        let set = Overloads {
            naming_class: Some(class),
            object: Some(object),
            ..Overloads::new(name, resolution.found.functions(), span.start)
        };
        self.call_overloads(&set, arguments, span)
    }
}
