//! The type traits that the compilers build in: their operands, and those that classify or relate types.
//! [meta.unary], [meta.rel]

mod operations;
mod problems;
mod representation;
mod transform;

pub use problems::TraitProblem;
pub(crate) use representation::are_corresponding_members;
pub(crate) use transform::transform_type;

use SpecialMember::*;
use cxxq_syntax::TokenKind;
use hir::TypeTrait::{self, *};

use self::operations::Guarantee;
use self::representation::{are_layout_compatible, has_unique_representations, is_trivially_equality_comparable};
use crate::class;
use crate::decl;
use crate::prelude::*;

/// How many types a trait takes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arity {
    One,
    Two,
    AtLeastOne,
}

fn arity(which: TypeTrait) -> Arity {
    match which {
        IsConstructible | IsNothrowConstructible | IsTriviallyConstructible => Arity::AtLeastOne,
        IsAssignable
        | IsNothrowAssignable
        | IsTriviallyAssignable
        | IsConvertible
        | IsNothrowConvertible
        | IsSame
        | IsBaseOf
        | IsVirtualBaseOf
        | IsPointerInterconvertibleBaseOf
        | IsLayoutCompatible
        | ReferenceBindsToTemporary
        | ReferenceConstructsFromTemporary
        | ReferenceConvertsFromTemporary => Arity::Two,
        _ => Arity::One,
    }
}

/// The answer of a trait that reads only the form of a type.
fn classify(db: &Db, which: TypeTrait, ty: Type) -> Option<bool> {
    let is_fundamental = ty.fundamental().is_some();
    let member = if let TypeKind::MemberPointer { member, .. } = ty.kind() { Some(member) } else { None };
    let is_signed = || ty.integer_format(&db.target).map(|format| format.signed);
    Some(match which {
        IsArithmetic => ty.is_arithmetic(),
        IsArray => matches!(ty.kind(), TypeKind::Array(_, bound) if bound != Bound::Known(0)),
        IsBoundedArray => matches!(ty.kind(), TypeKind::Array(_, Bound::Known(1..))),
        IsUnboundedArray => matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown)),
        IsCompound => !is_fundamental,
        IsConst => ty.is_const(),
        IsEnum => ty.is_enum(),
        IsFloatingPoint => ty.is_floating(),
        IsFunction => ty.is_function(),
        IsFundamental => is_fundamental,
        IsIntegral => ty.is_integral(),
        IsLvalueReference => ty.is_lvalue_reference(),
        IsMemberFunctionPointer => member.is_some_and(Type::is_function),
        IsMemberObjectPointer => member.is_some_and(|member| !member.is_function()),
        IsMemberPointer => member.is_some(),
        IsObject => ty.is_object(),
        IsPointer => ty.is_pointer(),
        IsReference => ty.is_reference(),
        IsRvalueReference => ty.is_rvalue_reference(),
        IsScalar => ty.is_scalar(),
        IsScopedEnum => ty.is_scoped_enum(),
        IsSigned => ty.is_floating() || is_signed() == Some(true),
        IsUnsigned => is_signed() == Some(false),
        IsVoid => ty.is_void(),
        IsVolatile => ty.is_volatile(),
        _ => return None,
    })
}

impl Checker<'_> {
    pub(crate) fn trait_expression(
        &mut self,
        which: TypeTrait,
        arguments: &[hir::TypeArgument],
        span: Span,
    ) -> Outcome<Expr> {
        let mut types = SmallVec::<[Type; 4]>::new();
        for argument in arguments {
            self.expand(argument.expansion.as_ref(), span, |this, stays| {
                this.type_id(&argument.ty).map(|ty| types.push(if stays { Type::DEPENDENT } else { ty }))
            })?;
        }
        if types.iter().any(|ty| ty.is_dependent()) {
            let result = if matches!(which, ArrayRank | Datasizeof) { self.db.size_type() } else { Type::BOOL };
            return Ok(Expr::prvalue(ExprKind::Dependent, result, span));
        }
        self.type_trait(which, &types, span)
    }

    /// No type is dependent.
    fn type_trait(&mut self, which: TypeTrait, types: &[Type], span: Span) -> Outcome<Expr> {
        let (db, size) = (self.db, self.db.size_type());
        let holds = match (arity(which), types) {
            (Arity::One, &[ty]) if which == ArrayRank => {
                let rank = std::iter::successors(ty.element(), |it| it.element()).count();
                return Ok(Expr::integer(rank as i128, size, span));
            }
            (Arity::One, &[ty]) if which == Datasizeof => {
                self.require_complete(ty.without_reference(), span)?;
                return Ok(Expr::integer(class::data_size_of(db, ty.without_reference())?.into(), size, span));
            }
            (Arity::One, &[ty]) => classify(db, which, ty).map_or_else(|| self.unary_trait(which, ty, span), Ok)?,
            (Arity::Two, &[first, second]) => self.binary_trait(which, first, second, span)?,
            (Arity::AtLeastOne, &[ty, ref arguments @ ..]) => {
                types.iter().try_for_each(|&ty| self.require_complete_class(ty, span))?;
                operations::is_constructible(db, ty, arguments, Guarantee::of(which))?
            }
            (arity, _) => {
                let wanted = match arity {
                    Arity::One => "one type",
                    Arity::Two => "two types",
                    Arity::AtLeastOne => "at least one type",
                };
                return Err(TraitProblem::OperandCount { builtin: which.text(), wanted, given: types.len() }.into());
            }
        };
        Ok(Expr::integer(holds.into(), Type::BOOL, span))
    }

    /// The usual precondition: a complete type, `void`, or an array of unknown bound.
    fn require_complete_class(&mut self, ty: Type, span: Span) -> Outcome<()> {
        let is_exempt = !ty.innermost_element().is_class() || matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown));
        if is_exempt { Ok(()) } else { self.require_complete(ty, span) }
    }

    fn unary_trait(&mut self, which: TypeTrait, ty: Type, span: Span) -> Outcome<bool> {
        let db = self.db;
        match which {
            IsCompleteType => return self.is_complete(ty, span),
            IsUnion => return try_any(ty.class(), |class| is_declared_union(db, class)),
            IsClass => return try_any(ty.class(), |class| is_declared_union(db, class).map(|is_union| !is_union)),
            IsEmpty | IsPolymorphic | IsAbstract | HasVirtualDestructor if !ty.is_class() => return Ok(false),
            IsEmpty | IsPolymorphic | IsAbstract if try_any(ty.class(), |class| class::is_union(db, class))? => {
                return Ok(false);
            }
            IsAggregate | IsImplicitLifetime if ty.is_array() => return Ok(true),
            IsFinal if !ty.is_class() => return Ok(false),
            IsDestructible | IsNothrowDestructible | IsTriviallyDestructible => {
                self.require_complete_class(ty, span)?
            }
            _ => self.require_complete_class(ty.innermost_element(), span)?,
        }
        let of_class = |test: fn(&Db, Class) -> Outcome<bool>| try_any(ty.class(), |class| test(db, class));
        match which {
            IsAbstract => of_class(class::is_abstract),
            IsAggregate => {
                Ok(matches!(ty.kind(), TypeKind::Vector(..) | TypeKind::Complex(_)) || of_class(class::is_aggregate)?)
            }
            IsEmpty => of_class(class::is_empty),
            IsFinal => of_class(|db, class| Ok(class::definition(db, class)?.is_some_and(|it| it.is_final))),
            IsPolymorphic => of_class(class::is_polymorphic),
            HasVirtualDestructor => of_class(|db, class| class::is_virtual(db, class::destructor(db, class)?)),
            IsLiteralType => class::is_literal_type(db, ty),
            IsPod => class::is_pod(db, ty),
            IsStandardLayout => class::is_standard_layout(db, ty),
            IsTrivial => class::is_trivial_type(db, ty),
            IsTriviallyCopyable => class::is_trivially_copyable(db, ty),
            IsImplicitLifetime => class::is_implicit_lifetime(db, ty),
            IsTriviallyRelocatable => is_trivially_relocatable(db, ty),
            IsTriviallyEqualityComparable => is_trivially_equality_comparable(db, ty),
            HasUniqueObjectRepresentations => has_unique_representations(db, ty),
            IsDestructible | IsNothrowDestructible | IsTriviallyDestructible => {
                operations::is_destructible(db, ty, Guarantee::of(which))
            }
            _ => has_special_member(db, which, ty),
        }
    }

    fn binary_trait(&mut self, which: TypeTrait, first: Type, second: Type, span: Span) -> Outcome<bool> {
        let db = self.db;
        match which {
            IsSame => return Ok(first == second),
            IsBaseOf | IsVirtualBaseOf | IsPointerInterconvertibleBaseOf => {
                return self.base_trait(which, first, second, span);
            }
            IsConvertible | IsNothrowConvertible => {
                return Ok(first.is_void() && second.is_void()
                    || self.is_complete(second, span)?
                        && operations::is_convertible(db, first, second, Guarantee::of(which))?);
            }
            _ => [first, second].into_iter().try_for_each(|ty| self.require_complete_class(ty, span))?,
        }
        match which {
            IsLayoutCompatible => are_layout_compatible(db, first, second),
            IsAssignable | IsNothrowAssignable | IsTriviallyAssignable => {
                operations::is_assignable(db, first, second, Guarantee::of(which))
            }
            _ => operations::binds_to_temporary(db, which, first, second),
        }
    }

    fn base_trait(&mut self, which: TypeTrait, base: Type, derived: Type, span: Span) -> Outcome<bool> {
        let db = self.db;
        let (Some(base), Some(derived)) = (base.class(), derived.class()) else { return Ok(false) };
        if is_declared_union(db, base)? || is_declared_union(db, derived)? {
            return Ok(false);
        }
        if base == derived {
            return Ok(which != IsVirtualBaseOf);
        }
        self.require_complete(derived.ty(), span)?;
        Ok(match which {
            IsVirtualBaseOf => class::virtual_bases(db, derived)?.contains(&base),
            IsBaseOf => class::is_derived_from(db, derived, base)?,
            _ => class::is_derived_from(db, derived, base)? && class::is_standard_layout(db, derived.ty())?,
        })
    }
}

/// A specialization has the key of its primary template, so which definition it has need not be decided.
fn is_declared_union(db: &Db, class: Class) -> Outcome<bool> {
    let Some(template) = class.template() else { return class::is_union(db, class) };
    let first = class::class_declarations(db, template.scope, template.name).as_ref()?.first();
    let before_name = first.and_then(|decl| decl::item(db, decl.item).ok()?.head.get(..decl.at.0 as usize));
    Ok(before_name.is_some_and(|tokens| tokens.iter().any(|token| token.kind == TokenKind::UnionKw)))
}

/// Whether moving and then destroying an object only copies its bytes.
fn is_trivially_relocatable(db: &Db, ty: Type) -> Outcome<bool> {
    let Some(class) = ty.innermost_element().class() else { return class::is_trivially_copyable(db, ty) };
    let mut usable = SmallVec::<[Function; 2]>::new();
    for kind in [CopyConstructor, MoveConstructor] {
        for function in class::eligible_members(db, class, kind)? {
            if !class::is_deleted(db, function)? {
                usable.push(function);
            }
        }
    }
    let is_passed_as_bytes = !usable.is_empty()
        && class::are_all_trivial(db, class, Destructor)?
        && try_all(usable, |it| class::is_trivial(db, it))?;
    Ok(is_passed_as_bytes || class::is_trivially_copyable(db, ty)?)
}

/// The `__has_trivial_` and `__has_nothrow_` traits, which are older than the standard's and ignore access.
fn has_special_member(db: &Db, which: TypeTrait, ty: Type) -> Outcome<bool> {
    let (kind, may_be_nontrivial) = match which {
        HasTrivialConstructor => (DefaultConstructor, false),
        HasNothrowConstructor => (DefaultConstructor, true),
        HasTrivialCopy => (CopyConstructor, false),
        HasNothrowCopy => (CopyConstructor, true),
        HasTrivialAssign => (CopyAssignment, false),
        HasNothrowAssign => (CopyAssignment, true),
        HasTrivialDestructor => (Destructor, false),
        _ => return unsupported("this type trait"),
    };
    if ty.is_reference() {
        return Ok(matches!(kind, CopyConstructor | Destructor));
    }
    if kind == CopyAssignment && ty.is_const() {
        return Ok(false);
    }
    if class::is_pod(db, ty)? {
        return Ok(true);
    }
    let Some(class) = ty.innermost_element().class() else { return Ok(false) };
    if class::has_trivial(db, class, kind)? {
        return Ok(true);
    }
    let members = class::eligible_members(db, class, kind)?;
    let cannot_throw = |function| Ok(!decl::is_function_template(db, function) && decl::is_noexcept(db, function)?);
    Ok(may_be_nontrivial && !members.is_empty() && try_all(members, cannot_throw)?)
}
