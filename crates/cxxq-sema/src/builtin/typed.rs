//! The builtins that take a type and an expression: `va_arg`, `bit_cast`, `convertvector`, `offsetof` and `_Generic`.

use cxxq_syntax::hir::{ArithmeticOperator, TypedBuiltin};

use super::BuiltinProblem as Problem;
use super::function::{BuiltinData, BuiltinFunction, Operands, Operation, Typing};
use super::signature::va_list;
use crate::lookup::{self, Found};
use crate::prelude::*;
use crate::{class, decl};

/// No operand of these is type-dependent.
impl Checker<'_> {
    pub(crate) fn typed_builtin(&mut self, which: TypedBuiltin, ty: Type, operand: Expr, span: Span) -> Outcome<Expr> {
        let operand = self.resolved(operand)?;
        self.require_complete(ty.without_reference(), span)?;
        match which {
            TypedBuiltin::VaArg => {
                let list = self.convert(operand, va_list(self.db).decayed())?;
                Ok(Expr::returning(ExprKind::Runtime([list].into()), ty, span))
            }
            TypedBuiltin::BitCast => self.bit_cast(ty, operand, span),
            TypedBuiltin::ConvertVector => {
                let (name, vector) = (Symbol::new("__builtin_convertvector"), self.decayed(operand)?);
                if !matches!((vector.ty.kind(), ty.kind()), (TypeKind::Vector(_, a), TypeKind::Vector(_, b)) if a == b)
                {
                    return self.bad_argument(name, &vector, "a vector as long as the result");
                }
                let (typing, operation) = (Typing::AnyValue(Operands::Vector, "any(T)"), Operation::ConvertVector);
                let function = BuiltinFunction::intern(BuiltinData { name, typing, suffix: None, operation });
                Ok(Expr::prvalue(ExprKind::BuiltinCall { function, arguments: [vector].into() }, ty, span))
            }
        }
    }

    /// The association for the type that `operand` has as a value.
    pub(crate) fn generic_selection(
        &mut self,
        operand: &hir::Expr,
        associations: &[(Option<hir::TypeId>, hir::Expr)],
        span: Span,
    ) -> Outcome<Expr> {
        let operand = self.unevaluated(|this| this.expr(operand))?;
        let mut types = Vec::new();
        for (written, value) in associations {
            let ty = written.as_ref().map(|ty| self.plain_type_id(ty, "an association")).transpose()?;
            if types.contains(&ty) && !ty.is_some_and(Type::is_dependent) {
                return self.fail(Problem::RepeatedAssociation {}, written.as_ref().map_or(value.span, |ty| ty.span));
            }
            types.push(ty);
        }
        if operand.is_type_dependent() || types.iter().flatten().any(|ty| ty.is_dependent()) {
            return Ok(Expr::dependent(span));
        }
        let ty = self.unevaluated(|this| this.resolved(operand))?.ty.decayed();
        let position = |wanted| types.iter().position(|&it| it == wanted);
        let chosen = position(Some(ty)).or(position(None)).ok_or(Problem::NoAssociation { ty })?;
        for (_, (_, other)) in associations.iter().enumerate().filter(|&(index, _)| index != chosen) {
            self.unevaluated(|this| this.expr(other))?;
        }
        let value = self.expr(&associations[chosen].1)?;
        Ok(value.in_parens(span))
    }

    /// [bit.cast]
    fn bit_cast(&mut self, to: Type, operand: Expr, span: Span) -> Outcome<Expr> {
        let from = operand.ty;
        self.require_complete(from, span)?;
        for ty in [from, to] {
            if !ty.is_object() || !class::is_trivially_copyable(self.db, ty)? {
                let (name, wanted) = (Symbol::new("__builtin_bit_cast"), "trivially copyable types");
                return Err(Problem::BadArgument { name, ty, wanted }.into());
            }
        }
        if class::extent_of(self.db, from)?.size != class::extent_of(self.db, to)?.size {
            return Err(Problem::BitCastSize { from, to }.into());
        }
        Ok(Expr::prvalue(ExprKind::Convert(Conversion::BitCast, self.materialized(operand)?), to, span))
    }

    /// [support.types.layout]
    pub(crate) fn offsetof(&mut self, mut ty: Type, designators: &[hir::Designator], span: Span) -> Outcome<Expr> {
        let size_type = self.db.size_type();
        let number = |value: u64| Expr::integer(value.into(), size_type, span);
        let combine = |operator, a, b| Expr::prvalue(ExprKind::Arithmetic(operator, a, b), size_type, span);
        let (mut fixed, mut scaled) = (0, Vec::new());
        for designator in designators {
            let wrong = |wanted| Problem::BadArgument { name: Symbol::new("offsetof"), ty, wanted };
            match designator {
                hir::Designator::Field(name, at) => {
                    let class = ty.class().ok_or_else(|| wrong("a class"))?;
                    self.require_complete(ty, span)?;
                    let (offset, member) = self.at(*at, |this| this.member_offset(class, *name, *at))?;
                    (fixed, ty) = (fixed + offset, member);
                }
                hir::Designator::Range(..) => return Err(wrong("one element").into()),
                hir::Designator::Index(index) => {
                    ty = ty.element().ok_or_else(|| wrong("an array"))?;
                    let index = self.expr(index)?;
                    if index.is_type_dependent() {
                        return Ok(Expr::prvalue(ExprKind::Dependent, size_type, span));
                    }
                    let stride = number(class::extent_of(self.db, ty)?.size);
                    scaled.push(combine(ArithmeticOperator::Multiply, self.convert(index, size_type)?, stride));
                }
            }
        }
        Ok(scaled.into_iter().fold(number(fixed), |sum, term| combine(ArithmeticOperator::Add, sum, term)))
    }

    /// In bytes, with the member's type.
    fn member_offset(&mut self, mut class: Class, name: Symbol, at: TokenIndex) -> Outcome<(u64, Type)> {
        let (db, unreachable) = (self.db, Problem::OffsetofMember { class, name });
        let Some(member) = lookup::member(db, class, Name::Identifier(name))? else { return Err(unreachable.into()) };
        self.note_found(at, member.found);
        let Found::Field(field) = member.found else { return Err(unreachable.into()) };
        let (info, fields) = (decl::field_info(db, field)?, lookup::field_path(db, field)?);
        let path = class::base_path(db, class, fields[0].class)?;
        if info.bit_width.is_some() || path.is_some_and(|path| path.is_virtual || path.is_ambiguous) {
            return Err(unreachable.into());
        }
        let (holder, access) = (member.holder, member.access);
        self.check_access(class::MemberUse {
            name: Name::Identifier(name),
            naming_class: class,
            holder,
            access,
            object: Some(class),
        })?;
        let mut offset = 0;
        for base in path.into_iter().flat_map(|path| path.steps) {
            offset += class::base_offset(db, class, base)?;
            class = base;
        }
        for field in fields {
            offset += class::field_offset(db, field)? / 8;
        }
        Ok((offset, info.ty))
    }
}
