//! What a defaulted special member calls for each subobject, and so whether it is trivial, non-throwing or constexpr.
//! [class.default.ctor], [class.copy.ctor], [class.copy.assign], [class.dtor]

use SpecialMember::*;
use cxxq_outline::ItemParent;

use super::{DataMember, compare, data_members, is_union, is_virtual, non_object_parameters, operated_bases, select};
use super::{special_member_kind, virtual_bases};
use crate::overload::Choice;
use crate::prelude::*;
use crate::{decl, expr};

/// [dcl.fct.def.default]
pub(crate) fn is_user_provided(db: &Db, function: Function) -> Outcome<bool> {
    match function.origin {
        FunctionOrigin::Special(..) | FunctionOrigin::ImplicitEquality(_) => return Ok(false),
        FunctionOrigin::Declared(_) => {}
        _ => return Ok(true),
    }
    let has_own_body = |it| decl::signature(db, it).map(|it| !it.is(FunctionFlags::DEFAULTED | FunctionFlags::DELETED));
    let is_in_class = function.decl().is_some_and(|it| matches!(it.item.parent, ItemParent::Class(_)));
    Ok(has_own_body(function)? || !is_in_class && has_own_body(decl::first_declaration(db, function))?)
}

/// A base or a data member, as a special member function sees it.
#[derive(Clone, Copy)]
pub(super) enum Piece<'db> {
    Base(Class),
    Member(&'db DataMember),
}

impl Piece<'_> {
    /// For an array, that of its elements.
    pub(super) fn element(self) -> Type {
        match self {
            Self::Base(base) => base.ty(),
            Self::Member(member) => member.info.ty.innermost_element(),
        }
    }

    pub(super) fn is_anonymous(self) -> bool {
        matches!(self, Self::Member(member) if member.field.is_anonymous_member())
    }
}

/// What the implicit definition of one special member does.
pub(super) struct Operation<'db> {
    pub db: &'db Db,
    pub function: Function,
    pub class: Class,
    pub kind: SpecialMember,
    /// The qualifiers of the object that is copied or moved.
    pub source: Cv,
}

impl<'db> Operation<'db> {
    /// `None` unless `function` is a special member.
    pub fn of(db: &'db Db, function: Function) -> Outcome<Option<Self>> {
        let (Some(class), Some(kind)) = (function.class(), special_member_kind(db, function)?) else { return Ok(None) };
        let parameter = match function.origin {
            FunctionOrigin::Special(_, kind) if !matches!(kind, CopyConstructor | CopyAssignment) => None,
            _ => non_object_parameters(decl::signature(db, function)?).first(),
        };
        let source = parameter.map_or(Cv::empty(), |it| it.without_reference().cv());
        Ok(Some(Self { db, function, class, kind, source }))
    }

    pub fn pieces(&self) -> Outcome<impl Iterator<Item = Piece<'db>> + use<'db>> {
        let members = data_members(self.db, self.class)?.iter().filter(|member| !member.is_padding());
        let bases = operated_bases(self.db, self.class, self.kind)?;
        Ok(bases.into_iter().map(Piece::Base).chain(members.map(Piece::Member)))
    }

    /// The function that it calls for `piece`; `None` if that is no class or has a default member initializer to use.
    pub fn callee(&self, piece: Piece<'_>) -> Outcome<Option<Choice<Overload>>> {
        let ty = piece.element();
        let source = match piece {
            _ if !ty.is_class() => return Ok(None),
            Piece::Member(member) if self.kind == DefaultConstructor && member.info.has_initializer => return Ok(None),
            Piece::Member(member) if member.info.is_mutable => self.source - Cv::CONST,
            _ => self.source,
        };
        select(self.db, ty, self.kind, source | ty.cv()).map(Some)
    }

    pub(super) fn is_trivial(&self) -> Outcome<bool> {
        let &Self { db, class, kind, .. } = self;
        let is_dynamic = match kind {
            Destructor => is_virtual(db, self.function)?,
            _ => super::is_dynamic(db, class)?,
        };
        Ok(!is_dynamic
            && try_all(self.pieces()?, |piece| match (piece, self.callee(piece)?) {
                (Piece::Member(member), _) if kind == DefaultConstructor && member.info.has_initializer => Ok(false),
                (_, Some(Choice::Best(chosen))) => is_trivial(db, chosen.function),
                // The function is deleted then, and the compilers go by what the subobject's class has.
                (_, Some(Choice::NoneViable)) if kind != DefaultConstructor && !piece.element().is_volatile() => {
                    try_all(piece.element().class(), |inner| super::are_all_trivial(db, inner, kind))
                }
                (_, Some(Choice::NoneViable)) => Ok(false),
                (_, Some(Choice::Ambiguous) | None) => Ok(true),
            })?)
    }

    fn may_throw(&self) -> Outcome<bool> {
        let &Self { db, class, kind, .. } = self;
        // A virtual destructor answers for the virtual bases even in an abstract class.
        let shared = if kind == Destructor && is_virtual(db, self.function)? { virtual_bases(db, class)? } else { &[] };
        try_any(self.pieces()?.chain(shared.iter().copied().map(Piece::Base)), |piece| {
            match (piece, self.callee(piece)?) {
                (Piece::Member(member), _) if kind == DefaultConstructor && member.info.has_initializer => {
                    try_any(decl::field_initializer(db, member.field)?, |value| {
                        expr::is_potentially_throwing(db, &value)
                    })
                }
                (_, Some(Choice::Best(chosen))) => self.call_may_throw(chosen.function),
                _ => Ok(false),
            }
        })
    }

    fn call_may_throw(&self, callee: Function) -> Outcome<bool> {
        let db = self.db;
        if !decl::is_noexcept(db, callee)? {
            return Ok(true);
        }
        if callee.decl().is_none() || !self.kind.is_constructor() {
            return Ok(false);
        }
        let defaulted = usize::from(self.kind != DefaultConstructor)..decl::signature(db, callee)?.ty.parameters.len();
        try_any(defaulted, |index| {
            expr::is_potentially_throwing(db, &Checker::probe(db).default_argument(callee, index, Span::default())?)
        })
    }

    /// [dcl.constexpr]
    fn is_constexpr(&self) -> Outcome<bool> {
        let &Self { db, class, kind, .. } = self;
        let first_edition = match kind {
            Destructor => Edition::Cxx20,
            CopyAssignment | MoveAssignment => Edition::Cxx14,
            _ => Edition::Cxx11,
        };
        if !db.since(first_edition) || !virtual_bases(db, class)?.is_empty() {
            return Ok(false);
        }
        let must_initialize = kind == DefaultConstructor && !db.since(Edition::Cxx20);
        if is_union(db, class)? {
            let members = data_members(db, class)?;
            return Ok(!must_initialize || members.is_empty() || try_any(members, |it| it.has_initializer(db))?);
        }
        try_all(self.pieces()?, |piece| match (piece, self.callee(piece)?) {
            (_, Some(Choice::Best(chosen))) => is_constexpr(db, chosen.function),
            (Piece::Member(member), None) => Ok(!must_initialize || member.info.has_initializer),
            _ => Ok(true),
        })
    }
}

/// Of any function: whether it is a trivial special member.
pub(crate) fn is_trivial(db: &Db, function: Function) -> Outcome<bool> {
    if function.args.is_some() || decl::is_function_template(db, function) || is_user_provided(db, function)? {
        return Ok(false);
    }
    triviality(db, function).clone()
}

query!(
    fn triviality(function: Function) -> Outcome<bool> =
        |db, function| try_any(Operation::of(db, function)?, |it| it.is_trivial())
);

/// Of a defaulted function or a destructor that has no exception specifier. [except.spec]
pub(crate) fn is_implicitly_noexcept(db: &Db, function: Function) -> Outcome<bool> {
    implicit_noexcept(db, function).clone()
}

query!(fn implicit_noexcept(function: Function) -> Outcome<bool> = compute_noexcept);

fn compute_noexcept(db: &Db, function: Function) -> Outcome<bool> {
    if function.name() != Name::Destructor && is_user_provided(db, function)? {
        return Ok(false);
    }
    if function.scope().is_dependent() {
        return Ok(true);
    }
    if compare::operator_of(function).is_some() {
        return compare::is_noexcept(db, function);
    }
    try_all(Operation::of(db, function)?, |operation| operation.may_throw().map(|throws| !throws))
}

/// Of a special member or constructor: it is declared `constexpr`, or is so by its implicit definition.
pub(crate) fn is_constexpr(db: &Db, function: Function) -> Outcome<bool> {
    if function.decl().is_some() && decl::signature(db, function)?.is(FunctionFlags::CONSTEXPR) {
        return Ok(true);
    }
    Ok(!is_user_provided(db, function)? && implicitly_constexpr(db, function).clone()?)
}

query! {
    /// Whether the implicit definition of a special member is suitable for constant evaluation.
    pub(super) fn implicitly_constexpr(function: Function) -> Outcome<bool> =
        |db, function| try_any(Operation::of(db, function)?, |it| it.is_constexpr())
}
