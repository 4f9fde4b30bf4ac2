//! A friend function that is qualified, or is declared in a local class, must name a function that is already
//! declared. [class.friend], [dcl.meaning.general]

use super::FormProblem;
use crate::class::{self, MemberUse};
use crate::decl::{self, DeclarationProblem, FunctionSyntax};
use crate::lookup::{Context, Filter};
use crate::prelude::*;

pub(super) fn check_friend_function(db: &Db, friend: Function) -> Checked<()> {
    decl::check_function(db, friend, |checker, syntax| {
        let FunctionSyntax::Declared(decl, _, init) = syntax else { return Ok(()) };
        let (Some(path), name) = (&init.declarator.name, friend.name()) else { return Ok(()) };
        if decl.flags.contains(ItemFlags::HAS_FUNCTION_BODY)
            && (!path.qualifier.is_empty() || path.last.arguments.is_some())
        {
            return Err(FormProblem::Friend {
                why: "has a qualifier or template arguments, so it cannot be defined here",
            }
            .into());
        }
        match checker.qualifier(&path.qualifier, None)? {
            None if name == Name::Conversion => {
                Err(FormProblem::Friend { why: "is a conversion function, so it must be qualified by its class" }
                    .into())
            }
            None if matches!(decl.home(), Scope::Namespace(_))
                && decl::is_local(decl.item)
                && path.last.arguments.is_none() =>
            {
                checker.find_local_friend(friend)
            }
            Some(Context::Class(class)) if !class.is_dependent() && !decl.scope.is_dependent() => {
                checker.find_member_friend(friend, class)
            }
            context @ Some(Context::Namespace(namespace)) if !decl.scope.is_dependent() => {
                let found = checker.lookup_in(context, name, Filter::Ordinary)?.found.functions();
                let problem = DeclarationProblem::NoMatchingMember { name, scope: Scope::Namespace(namespace) };
                named_among(db, friend, &found)?.map(drop).ok_or_else(|| problem.into())
            }
            _ => Ok(()),
        }
    })
}

/// The function that corresponds to `friend`, or else a template that it may specialize.
fn named_among(db: &Db, friend: Function, candidates: &[Overload]) -> Outcome<Option<Overload>> {
    for &candidate in candidates {
        if decl::correspond(db, friend, candidate.function)? {
            return Ok(Some(candidate));
        }
    }
    Ok(candidates.iter().copied().find(|it| decl::is_function_template(db, it.function)))
}

impl Checker<'_> {
    fn find_member_friend(&mut self, friend: Function, class: Class) -> Outcome<()> {
        let (db, name) = (self.db, friend.name());
        let own =
            class::declared_functions(db, class, name)?.into_iter().chain(class::implicit_members(db, class, name)?);
        let problem = DeclarationProblem::NoMatchingMember { name, scope: Scope::Class(class) };
        let found = named_among(db, friend, &own.map(Overload::of).collect::<Vec<_>>())?.ok_or(problem)?;
        if decl::is_function_template(db, found.function) {
            return Ok(());
        }
        self.check_access(MemberUse { name, naming_class: class, holder: class, access: found.access, object: None })
    }

    fn find_local_friend(&mut self, friend: Function) -> Outcome<()> {
        let resolution = self.lookup_unqualified(friend.name(), Filter::NonMembers)?;
        if resolution.is_local && named_among(self.db, friend, &resolution.found.functions())?.is_some() {
            return Ok(());
        }
        Err(FormProblem::Friend { why: "is in a local class, so the enclosing block must declare it first" }.into())
    }
}
