//! A friend function that is qualified, or is declared in a local class, must name a function that is already
//! declared. [class.friend], [dcl.meaning.general]

use super::FormProblem;
use crate::class::{self, MemberUse};
use crate::decl::{self, DeclarationProblem, FunctionSyntax};
use crate::lookup::{Context, Filter};
use crate::prelude::*;
use crate::template;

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
            None if path.last.arguments.is_some() && !decl.scope.is_dependent() => {
                let found = checker.lookup_unqualified(name, Filter::NonMembers)?.found.functions();
                let named = checker.named_among(friend, &found)?;
                named.map(drop).ok_or_else(|| template::TemplateProblem::NoTemplate { name }.into())
            }
            Some(Context::Class(class)) if !class.is_dependent() && !decl.scope.is_dependent() => {
                checker.find_member_friend(friend, class)
            }
            context @ Some(Context::Namespace(namespace)) if !decl.scope.is_dependent() => {
                let found = checker.lookup_in(context, name, Filter::Ordinary)?.found.functions();
                let problem = DeclarationProblem::NoMatchingMember { name, scope: Scope::Namespace(namespace) };
                checker.named_among(friend, &found)?.map(drop).ok_or_else(|| problem.into())
            }
            _ => Ok(()),
        }
    })
}

/// A friend class must be accessible, and a friend template must be like the template that it names. [temp.friend]
pub(super) fn check_friend_class(db: &Db, decl: Decl, named: decl::FriendClass) -> Checked<()> {
    decl::check_head(db, decl, None, |checker, declaration| {
        let (Some(name), EntryKind::Class) = (decl.name, decl.kind) else { return Ok(()) };
        let path = decl::declared_name(db, decl)?;
        if let context @ Some(Context::Class(_)) = checker.qualifier(&path.qualifier, None)? {
            let resolution = checker.lookup_in(context, name, Filter::Types)?;
            checker.check_member_access(&resolution, name)?;
        }
        let decl::FriendClass::Template(template) = named else { return Ok(()) };
        match class::class_declarations(db, template.scope, template.name).as_ref()?.first() {
            Some(&first) if !first.is_template() && template.scope.class().is_none() => {
                Err(FormProblem::Disagrees { name, what: "being a template" }.into())
            }
            Some(&first) if first.is_template() && declaration.templates.len() == 1 => {
                let count = |it| template::parameters(db, template::Templated::Decl(it)).map(|it| it.names.len());
                if count(decl)? == count(first)? {
                    return Ok(());
                }
                let problem = FormProblem::Disagrees { name, what: "its template parameters" };
                // GCC does not compare those of a qualified name in a template.
                match !path.qualifier.is_empty() && decl.scope.is_templated() {
                    true => checker.extension(problem, decl.at),
                    false => Err(problem.into()),
                }
            }
            _ => Ok(()),
        }
    })
}

impl Checker<'_> {
    /// The function that corresponds to `friend`, or else a template that it specializes.
    fn named_among(&mut self, friend: Function, candidates: &[Overload]) -> Outcome<Option<Overload>> {
        let db = self.db;
        let path = friend.decl().and_then(|it| decl::declared_name(db, it).ok());
        let explicit =
            path.and_then(|it| it.last.arguments.as_deref()).map(|it| self.written_arguments(it)).transpose()?;
        let ty = Type::new(TypeKind::Function(decl::signature(db, friend)?.ty));
        let is_open = ty.is_dependent() || decl::is_function_template(db, friend);
        let mut specialized = None;
        for &candidate in candidates {
            if decl::correspond(db, friend, candidate.function)? {
                return Ok(Some(candidate));
            }
            let deduce = || template::deduce_address(db, candidate.function, explicit.as_deref(), Some(ty)).sfinae();
            if specialized.is_none()
                && decl::is_function_template(db, candidate.function)
                && (is_open || deduce()?.is_some())
            {
                specialized = Some(candidate);
            }
        }
        Ok(specialized)
    }

    fn find_member_friend(&mut self, friend: Function, class: Class) -> Outcome<()> {
        let (db, name) = (self.db, friend.name());
        let own =
            class::declared_functions(db, class, name)?.into_iter().chain(class::implicit_members(db, class, name)?);
        let problem = DeclarationProblem::NoMatchingMember { name, scope: Scope::Class(class) };
        let found = self.named_among(friend, &own.map(Overload::of).collect::<Vec<_>>())?.ok_or(problem)?;
        if decl::is_function_template(db, found.function) {
            return Ok(());
        }
        if let Some(member) = found.function.decl() {
            let result = |it| decl::signature(db, it).map(|it| it.ty.result);
            super::redeclaration::compare_types(name, result(friend)?, result(found.function)?, member)?;
        }
        self.check_access(MemberUse { name, naming_class: class, holder: class, access: found.access, object: None })
    }

    fn find_local_friend(&mut self, friend: Function) -> Outcome<()> {
        let resolution = self.lookup_unqualified(friend.name(), Filter::NonMembers)?;
        if resolution.is_local && self.named_among(friend, &resolution.found.functions())?.is_some() {
            return Ok(());
        }
        Err(FormProblem::Friend { why: "is in a local class, so the enclosing block must declare it first" }.into())
    }
}
