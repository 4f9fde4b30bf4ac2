//! Whether a function is deleted and, for a defaulted one, why.
//! [dcl.fct.def.delete], [class.default.ctor], [class.copy.ctor], [class.copy.assign], [class.dtor]

use SpecialMember::*;

use super::{ClassProblem, DataMember, Operation, Piece, class_env, class_site, compare, data_members, declares_any};
use super::{entries_named, is_const_default_constructible, is_restricted_closure, is_trivial, is_union};
use super::{is_user_provided, is_virtual, select};
use crate::diagnostics::Note;
use crate::overload::Choice;
use crate::prelude::*;
use crate::{decl, template};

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

impl Operation<'_> {
    fn deletion(&self) -> Outcome<Option<Deletion>> {
        let &Self { db, class, kind, .. } = self;
        if let Some(problem) = self.obstacle_in_class()? {
            return Ok(Some(Deletion::new(problem, class_site(db, class))));
        }
        let members = data_members(db, class)?;
        let is_union = is_union(db, class)?;
        let has_active_member =
            is_union && kind == DefaultConstructor && try_any(members, |it| it.has_initializer(db))?;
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
                let is_initialized = try_any(member.class(), |class| is_const_default_constructible(self.db, class))?;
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
}

fn has_only_const_members(db: &Db, class: Class) -> Outcome<bool> {
    let mut members = data_members(db, class)?.iter().filter(|member| !member.is_padding()).peekable();
    Ok(members.peek().is_some() && members.all(|member| member.info.ty.is_const() && !member.info.has_initializer))
}

/// Whether a virtual destructor would find a deallocation function that it can call. [class.dtor]
fn has_usable_deallocator(db: &Db, class: Class) -> Outcome<bool> {
    let name = Name::Operator(Operator::Delete);
    let mut hierarchy = std::iter::once(&class).chain(super::all_bases(db, class)?);
    if !try_any(&mut hierarchy, |&it| Ok(!entries_named(db, it, name)?.is_empty()))? {
        return Ok(true);
    }
    let mut checker = Checker::synthetic(db, class_env(db, class)?);
    Ok(checker.attempt(|this| this.use_deallocator_of(class, Span::default()))?.is_some())
}
