//! What a call's postfix expression refers to. [expr.call], [over.call.func]

use super::dependent::any_dependent;
use crate::builtin::BuiltinFunction;
use crate::decl;
use crate::init::Init;
use crate::lookup::{self, Filter, Found, segment_name};
use crate::prelude::*;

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
            && matches!(segment_name(&path.last), Name::Identifier(name) if BuiltinFunction::named(name).is_some())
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

    fn call_set(&mut self, set: &Overloads, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let call = self.call_overloads(set, arguments, span)?;
        if set.implied_object
            && let ExprKind::Call { function, .. } = call.kind
            && decl::signature(self.db, function)?.is(FunctionFlags::IMPLICIT_OBJECT | FunctionFlags::EXPLICIT_OBJECT)
        {
            self.reach_this()?;
        }
        Ok(call)
    }

    fn call_by_name(&mut self, path: &hir::Path, arguments: &[hir::Expr], span: Span) -> Outcome<Expr> {
        let (context, name) = (self.qualifier(&path.qualifier, None)?, segment_name(&path.last));
        let resolution = self.lookup_in(context, name, Filter::Ordinary)?;
        self.note_found(path.last.at, resolution.found);
        if resolution.found.is_type_like() || matches!(path.last.name, hir::SegmentName::Decltype(_)) {
            let (ty, init) = (self.path_type(path)?, Init::Direct(self.exprs(arguments)?));
            return self.functional_cast(ty, init, span);
        }
        if !matches!(resolution.found, Found::Functions(_) | Found::Nothing) {
            let callee =
                self.resolved_name(&resolution, path).inspect_err(|_| self.check_for_their_own_sake(arguments))?;
            let (callee, arguments) = (self.written(callee, path.span), self.exprs(arguments)?);
            return self.call_checked(callee, arguments, span);
        }
        let is_global = path.qualifier.segments.is_empty();
        // The operands of an unknown builtin need not be expressions.
        let is_unknown_builtin = resolution.found == Found::Nothing
            && matches!(name, Name::Identifier(text) if text.as_str().starts_with("__builtin_") && BuiltinFunction::named(text).is_none());
        let set = self.overloads(&resolution, path, None)?;
        let arguments = match is_unknown_builtin {
            true => {
                self.attempt(|this| this.exprs(arguments))?.map_or_else(|| unsupported("this builtin function"), Ok)?
            }
            false => self.exprs(arguments)?,
        };
        if let (Found::Nothing, Name::Identifier(text), true) = (resolution.found, name, is_global)
            && let Some(builtin) = BuiltinFunction::named(text)
        {
            return if any_dependent(&arguments) {
                Ok(Expr::dependent(span))
            } else {
                self.call_builtin(builtin, arguments, span).map(|call| self.with_own_place(builtin, call))
            };
        }
        if resolution.found == Found::Nothing && context.is_some() {
            return Err(self.undeclared(context, name, Filter::Ordinary));
        }
        let Some(mut set) = set.filter(|_| !any_dependent(&arguments)) else {
            self.may_use_this(&resolution);
            return Ok(Expr::dependent(span));
        };
        // A member, or a function that a block declares, turns argument-dependent lookup off. [basic.lookup.argdep]
        let is_block_declaration =
            resolution.is_local && set.functions.iter().any(|it| matches!(it.function.scope(), Scope::Block(_)));
        if context.is_none() && resolution.member.is_none() && !is_block_declaration {
            set.functions = self.with_argument_dependent(set.functions, name, &arguments)?;
        }
        match name {
            _ if !set.functions.is_empty() => {
                let call = self.call_set(&set, arguments, span)?;
                if let ExprKind::Call { function, object: None, .. } = call.kind
                    && self.in_user_code()
                {
                    // Its type is left to whoever asks, as that instantiates the exception specification.
                    self.written(Expr::lvalue(ExprKind::Function(function), Type::OVERLOAD_SET, path.span), path.span);
                }
                Ok(call)
            }
            Name::Identifier(text) if text.as_str().starts_with("__builtin_") => unsupported("this builtin function"),
            _ => Err(self.undeclared(context, name, Filter::Ordinary)),
        }
    }

    /// `object.name(arguments)`, as the compiler writes it.
    pub(crate) fn call_member(&mut self, object: Expr, name: &str, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let (name, ty) = (Name::Identifier(Symbol::new(name)), object.ty);
        let class = ty.class().ok_or(super::ExpressionProblem::NotAnObject { ty, name })?;
        self.require_complete(ty, span)?;
        let resolution = self.lookup_declared(Some(lookup::Context::Class(class)), name, Filter::Ordinary)?;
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
