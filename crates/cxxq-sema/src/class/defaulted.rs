//! Whether a defaulted special member is deleted, trivial, non-throwing or constexpr. Each follows from the functions
//! that it calls for its subobjects. [class.default.ctor], [class.copy.ctor], [class.copy.assign], [class.dtor]

use SpecialMember::*;
use cxxq_outline::ItemParent;

use super::{ClassProblem, DataMember, all, any, class_env, class_site, compare, data_members, declares_any};
use super::{entries_named, is_const_default_constructible, is_polymorphic, is_restricted_closure, is_union};
use super::{is_virtual, non_object_parameters, operated_bases, select, special_member_kind, virtual_bases};
use crate::diagnostics::Note;
use crate::overload::Choice;
use crate::prelude::*;
use crate::{decl, expr, template};

/// Of any function: `= delete`, or defaulted and defined as deleted.
pub(crate) fn is_deleted(db: &Db, function: Function) -> Outcome<bool> {
    if !matches!(function.origin, FunctionOrigin::Special(..)) {
        let signature = decl::signature(db, function)?;
        if !signature.is(FunctionFlags::DEFAULTED) {
            // An explicit specialization is deleted or not whatever its template is. [temp.expl.spec]
            return match template::explicit_specializations(db, function)?.and_then(|all| all.first().copied()) {
                Some(specialized) => Ok(decl::signature(db, specialized)?.is(FunctionFlags::DELETED)),
                None => Ok(signature.is(FunctionFlags::DELETED)),
            };
        }
        if is_user_provided(db, function)? {
            return Ok(false);
        }
    }
    match deletion(db, function) {
        // The function is named while its own definition is tried, which decides.
        Err(failure) if failure.is_cycle() => Ok(false),
        reason => Ok(reason.as_ref()?.is_some()),
    }
}

/// Adds why the defaulted `function` is deleted, down to the subobject that is the first cause.
pub(crate) fn with_deletion_notes(db: &Db, mut failure: Failure, function: Function) -> Failure {
    let mut next = Some(function);
    while let Some(Ok(Some(Deletion { note, callee }))) = next.map(|function| deletion(db, function)) {
        failure = failure.with_note(note.problem.clone(), note.site);
        next = callee.filter(|&it| decl::signature(db, it).is_ok_and(|it| it.is(FunctionFlags::DEFAULTED)));
    }
    failure
}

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

/// Why a defaulted function is deleted.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Deletion {
    note: Note,
    /// The deleted function that it would call.
    callee: Option<Function>,
}

impl Deletion {
    fn new(problem: ClassProblem, site: Option<Site>) -> Self {
        Self { note: Note { problem: problem.into(), site }, callee: None }
    }
}

query!(pub(super) fn deletion(function: Function) -> Outcome<Option<Deletion>> = compute_deletion);

fn compute_deletion(db: &Db, function: Function) -> Outcome<Option<Deletion>> {
    if function.scope().is_dependent() {
        return Ok(None);
    }
    if compare::operator_of(function).is_some() {
        let note = |it: Failure| Note { problem: it.problem.clone(), site: it.site };
        return Ok(compare::obstacle(db, function)?.map(|it| Deletion { note: note(it), callee: None }));
    }
    Operation::of(db, function)?.map_or(Ok(None), |operation| operation.deletion())
}

/// A base or a data member, as a special member function sees it.
#[derive(Clone, Copy)]
pub(super) enum Piece<'db> {
    Base(Class),
    Member(&'db DataMember),
}

impl Piece<'_> {
    /// For an array, that of its elements.
    fn element(self) -> Type {
        match self {
            Self::Base(base) => base.ty(),
            Self::Member(member) => member.info.ty.innermost_element(),
        }
    }

    fn is_anonymous(self) -> bool {
        matches!(self, Self::Member(member) if member.field.is_anonymous_member())
    }
}

/// What the implicit definition of one special member does.
pub(super) struct Operation<'db> {
    db: &'db Db,
    function: Function,
    pub class: Class,
    pub kind: SpecialMember,
    /// The qualifiers of the object that is copied or moved.
    source: Cv,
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

    fn deletion(&self) -> Outcome<Option<Deletion>> {
        let &Self { db, class, kind, .. } = self;
        if let Some(problem) = self.obstacle_in_class()? {
            return Ok(Some(Deletion::new(problem, class_site(db, class))));
        }
        let members = data_members(db, class)?;
        let is_union = is_union(db, class)?;
        let has_active_member = is_union && kind == DefaultConstructor && any(members, |it| it.has_initializer(db))?;
        for piece in self.pieces()? {
            let site = match piece {
                Piece::Base(_) => class_site(db, class),
                Piece::Member(member) => member.site().or_else(|| class_site(db, class)),
            };
            if let Piece::Member(member) = piece
                && let Some(why) = self.obstacle_in_member(member, is_union)?
            {
                return Ok(Some(Deletion::new(ClassProblem::DeletedByMember { field: member.field, why }, site)));
            }
            let ty = piece.element();
            let mut calls = SmallVec::<[_; 2]>::new();
            if !has_active_member {
                calls.extend(self.callee(piece)?.map(|choice| (kind, choice, is_union)));
            }
            if kind.is_constructor() && ty.is_class() && !piece.is_anonymous() {
                calls.push((Destructor, select(db, ty, Destructor, Cv::empty())?, false));
            }
            for (called, choice, must_be_trivial) in calls {
                if let Some((why, callee)) = self.obstacle_in_call(piece, choice, must_be_trivial)? {
                    let problem = ClassProblem::DeletedBySubobject { ty, what: called.description(), why };
                    return Ok(Some(Deletion { callee, ..Deletion::new(problem, site) }));
                }
            }
        }
        Ok(None)
    }

    fn obstacle_in_class(&self) -> Outcome<Option<ClassProblem>> {
        let &Self { db, class, kind, function, .. } = self;
        let is_implicit = function.decl().is_none();
        Ok(match kind {
            CopyAssignment if is_restricted_closure(db, class) => Some(ClassProblem::DeletedInClosure {}),
            CopyConstructor | CopyAssignment
                if is_implicit && declares_any(db, class, &[MoveConstructor, MoveAssignment])? =>
            {
                Some(ClassProblem::DeletedByMove { class })
            }
            _ if self.source.contains(Cv::VOLATILE) || kind.is_move() && !self.source.is_empty() => {
                Some(ClassProblem::DeletedBySignature {})
            }
            _ if kind.is_assignment() && !is_implicit && !decl::signature(db, function)?.ty.cv.is_empty() => {
                Some(ClassProblem::DeletedBySignature {})
            }
            DefaultConstructor if is_union(db, class)? && has_only_const_members(db, class)? => {
                Some(ClassProblem::DeletedByConstVariants { class })
            }
            Destructor if is_virtual(db, function)? && !has_usable_deallocator(db, class)? => {
                Some(ClassProblem::DeletedByDeallocator { class })
            }
            _ => None,
        })
    }

    fn obstacle_in_member(&self, member: &DataMember, is_variant: bool) -> Outcome<Option<&'static str>> {
        let ty = member.info.ty;
        Ok(match self.kind {
            DefaultConstructor if member.info.has_initializer || is_variant => None,
            DefaultConstructor if ty.is_reference() => Some("is a reference with no initializer"),
            DefaultConstructor if ty.is_const() => {
                let is_initialized = any(member.class(), |class| is_const_default_constructible(self.db, class))?;
                (!is_initialized).then_some("is const and has no initializer")
            }
            CopyConstructor if ty.is_rvalue_reference() => Some("is an rvalue reference"),
            CopyAssignment | MoveAssignment if ty.is_reference() => Some("is a reference"),
            CopyAssignment | MoveAssignment if ty.is_const() && member.class().is_none() => Some("is const"),
            _ => None,
        })
    }

    /// What is wrong with the call, and the callee if it is deleted.
    fn obstacle_in_call(
        &self,
        piece: Piece<'_>,
        choice: Choice<Overload>,
        must_be_trivial: bool,
    ) -> Outcome<Option<(&'static str, Option<Function>)>> {
        Ok(match choice {
            Choice::NoneViable => Some(("missing", None)),
            Choice::Ambiguous => Some(("ambiguous", None)),
            Choice::Best(chosen) if is_deleted(self.db, chosen.function)? => Some(("deleted", Some(chosen.function))),
            Choice::Best(chosen) if !self.can_access(piece, chosen)? => Some(("inaccessible", None)),
            Choice::Best(chosen) if must_be_trivial && !is_trivial(self.db, chosen.function)? => {
                Some(("not trivial, and it is a member of a union", None))
            }
            Choice::Best(_) => None,
        })
    }

    fn can_access(&self, piece: Piece<'_>, chosen: Overload) -> Outcome<bool> {
        if chosen.access == Access::Public {
            return Ok(true);
        }
        let env = class_env(self.db, self.class)?.push(FrameKind::Function(self.function));
        let object = if let Piece::Member(member) = piece { member.class() } else { Some(self.class) };
        Ok(Checker::synthetic(self.db, env).check_function_access(chosen, None, object).sfinae()?.is_some())
    }

    fn is_trivial(&self) -> Outcome<bool> {
        let &Self { db, class, kind, .. } = self;
        let is_dynamic = match kind {
            Destructor => is_virtual(db, self.function)?,
            _ => is_polymorphic(db, class)? || !virtual_bases(db, class)?.is_empty(),
        };
        Ok(!is_dynamic
            && all(self.pieces()?, |piece| match (piece, self.callee(piece)?) {
                (Piece::Member(member), _) if kind == DefaultConstructor && member.info.has_initializer => Ok(false),
                (_, Some(Choice::Best(chosen))) => is_trivial(db, chosen.function),
                // The function is deleted then, and the compilers go by what the subobject's class has.
                (_, Some(Choice::NoneViable)) if kind != DefaultConstructor && !piece.element().is_volatile() => {
                    all(piece.element().class(), |inner| super::are_all_trivial(db, inner, kind))
                }
                (_, Some(Choice::NoneViable)) => Ok(false),
                (_, Some(Choice::Ambiguous) | None) => Ok(true),
            })?)
    }

    fn may_throw(&self) -> Outcome<bool> {
        let &Self { db, class, kind, .. } = self;
        // A virtual destructor answers for the virtual bases even in an abstract class.
        let shared = if kind == Destructor && is_virtual(db, self.function)? { virtual_bases(db, class)? } else { &[] };
        any(self.pieces()?.chain(shared.iter().copied().map(Piece::Base)), |piece| match (piece, self.callee(piece)?) {
            (Piece::Member(member), _) if kind == DefaultConstructor && member.info.has_initializer => {
                any(decl::field_initializer(db, member.field)?, |value| expr::is_potentially_throwing(db, &value))
            }
            (_, Some(Choice::Best(chosen))) => self.call_may_throw(chosen.function),
            _ => Ok(false),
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
        any(defaulted, |index| {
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
            return Ok(!must_initialize || members.is_empty() || any(members, |it| it.has_initializer(db))?);
        }
        all(self.pieces()?, |piece| match (piece, self.callee(piece)?) {
            (_, Some(Choice::Best(chosen))) => is_constexpr(db, chosen.function),
            (Piece::Member(member), None) => Ok(!must_initialize || member.info.has_initializer),
            _ => Ok(true),
        })
    }
}

fn has_only_const_members(db: &Db, class: Class) -> Outcome<bool> {
    let mut members = data_members(db, class)?.iter().filter(|member| !member.is_padding()).peekable();
    Ok(members.peek().is_some() && members.all(|member| member.info.ty.is_const() && !member.info.has_initializer))
}

/// Whether a virtual destructor would find a deallocation function that it can call. [class.dtor]
fn has_usable_deallocator(db: &Db, class: Class) -> Outcome<bool> {
    let name = Name::Operator(Operator::Delete);
    let mut hierarchy = std::iter::once(&class).chain(super::all_bases(db, class)?);
    if !any(&mut hierarchy, |&it| Ok(!entries_named(db, it, name)?.is_empty()))? {
        return Ok(true);
    }
    let mut checker = Checker::synthetic(db, class_env(db, class)?);
    Ok(checker.attempt(|this| this.use_deallocator_of(class, Span::default()))?.is_some())
}

/// Of any function: whether it is a trivial special member.
pub(crate) fn is_trivial(db: &Db, function: Function) -> Outcome<bool> {
    if function.args.is_some() || decl::is_function_template(db, function) || is_user_provided(db, function)? {
        return Ok(false);
    }
    triviality(db, function).clone()
}

query!(fn triviality(function: Function) -> Outcome<bool> = |db, function| any(Operation::of(db, function)?, |it| it.is_trivial()));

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
    all(Operation::of(db, function)?, |operation| operation.may_throw().map(|throws| !throws))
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
        |db, function| any(Operation::of(db, function)?, |it| it.is_constexpr())
}
