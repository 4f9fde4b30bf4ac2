//! The errors of a class definition as a whole. [class.derived.general], [class.mem.general], [class.union],
//! [class.local]

use SpecialMember::*;
use cxxq_syntax::TokenKind;

use super::explicitly_defaulted::check_defaulted;
use super::{ClassProblem, DataMember, Definition, are_all_trivial, bases, data_members, declares_constructor};
use super::{definition, destructor, entries, fields, function_without_unique_overrider, implicit_members, is_union};
use super::{pure_function, selected_destructor, virtual_bases};
use crate::decl;
use crate::lookup::{Filter, Found};
use crate::prelude::*;

/// The errors of a class definition as a whole, and the needs of its bases and members. It does not check the
/// members' own declarations and bodies, or its `static_assert`s. A library's class is checked only for what its
/// template arguments can get wrong.
pub(crate) fn check_class(db: &Db, class: Class) -> &Report {
    &checked_class(db, class).report
}

query!(fn checked_class(class: Class) -> Checked<()> = compute_class);

fn compute_class(db: &Db, class: Class) -> Checked<()> {
    let definition = match definition(db, class) {
        Ok(Some(definition)) => definition,
        Ok(None) => return Ok(()).into(),
        Err(failure) => {
            return Checked { result: Ok(()), report: Report { diagnostics: [failure].into(), ..Report::default() } };
        }
    };
    let mut check = ClassCheck { checker: Checker::synthetic(db, definition.env), class, definition };
    let head = definition.decl;
    check.step(head, ClassCheck::bases);
    check.step(head, ClassCheck::data_members);
    if head.is_in_user_code() {
        check.step(head, ClassCheck::member_declarations);
        check.step(head, ClassCheck::implicit_members);
    }
    check.checker.finish(Ok(()))
}

struct ClassCheck<'db> {
    checker: Checker<'db>,
    class: Class,
    definition: &'db Definition,
}

impl ClassCheck<'_> {
    /// Runs `check` at the name of `decl`, and records its failure.
    fn step(&mut self, decl: Decl, check: impl FnOnce(&mut Self) -> Outcome<()>) {
        let source = Source::head_of(decl);
        let outer = self.checker.source.replace(source);
        self.checker.sees_complete_class = false;
        if let Err(failure) = check(self) {
            self.checker.report.diagnostics.push(failure.located(decl.site()));
        }
        self.checker.source = outer;
    }

    fn is_union(&self) -> bool {
        self.definition.key == ClassKey::Union
    }

    fn bases(&mut self) -> Outcome<()> {
        let db = self.checker.db;
        let all = bases(db, self.class)?;
        if self.is_union() && all.is_empty() && self.definition.has_bases {
            return Err(ClassProblem::NotInUnion { what: "a base" }.into());
        }
        for (index, &super::Base { class: base, span, .. }) in all.iter().enumerate() {
            self.checker.is_complete(base.ty(), span)?;
            let problem = if self.is_union() {
                ClassProblem::NotInUnion { what: "a base" }
            } else if is_union(db, base)? {
                ClassProblem::InvalidBase { base, why: "is a union" }
            } else if definition(db, base)?.is_some_and(|it| it.is_final) {
                ClassProblem::InvalidBase { base, why: "is final" }
            } else if all[..index].iter().any(|it| it.class == base) {
                ClassProblem::DuplicateBase { base }
            } else {
                continue;
            };
            self.checker.complain(problem, span);
        }
        Ok(())
    }

    fn data_members(&mut self) -> Outcome<()> {
        let (db, errors) = (self.checker.db, self.checker.report.diagnostics.len());
        let all = fields(db, self.class)?;
        let mut initialized = None;
        for (index, &field) in all.iter().enumerate() {
            let Some(decl) = field.decl() else { continue };
            self.step(decl, |this| {
                let member = DataMember { field, info: decl::field_info(db, field)? };
                this.data_member(&member, decl.at.into(), index + 1 == all.len())?;
                if this.is_union()
                    && member.has_initializer(db)?
                    && let Some(other) = initialized.replace(field)
                {
                    let DataMember { field, .. } = initialized_member(db, member)?;
                    let failure = Failure::from(ClassProblem::SecondVariantInitializer { field, other });
                    return Err(failure.located_if_known(field.decl().map(Decl::site)));
                }
                Ok(())
            });
        }
        if self.checker.report.diagnostics.len() == errors && !self.class.is_dependent() {
            data_members(db, self.class)?;
        }
        Ok(())
    }

    fn data_member(&mut self, member: &DataMember, span: Span, is_last: bool) -> Outcome<()> {
        let (db, field, ty) = (self.checker.db, member.field, member.info.ty);
        if member.info.is_mutable && (ty.is_const() || ty.is_reference()) {
            return Err(ClassProblem::BadMutable { field, ty }.into());
        }
        if self.is_union() && ty.is_reference() {
            return Err(ClassProblem::NotInUnion { what: "a reference member" }.into());
        }
        if member.is_flexible_array() {
            if !is_last && !self.is_union() || !virtual_bases(db, self.class)?.is_empty() {
                return Err(ClassProblem::MisplacedFlexibleArray { field }.into());
            }
            self.checker.extension(ClassProblem::FlexibleArray { field }, span)?;
        }
        let element = ty.innermost_element();
        if element.class() == Some(self.class)
            || !field.is_anonymous_member() && !self.checker.is_complete(element, span)?
        {
            return Err(ClassProblem::IncompleteMember { field, ty }.into());
        }
        let Some(class) = member.class().filter(|_| !ty.is_dependent()) else { return Ok(()) };
        if field.is_anonymous_member() && self.definition.instantiated {
            self.checker.need(Need::Class(class), span);
        }
        if let Some(function) = pure_function(db, class)? {
            let failure = Failure::from(ClassProblem::AbstractMember { field, class });
            return Err(failure.with_note(ClassProblem::PureFunction { function }, function.site()));
        }
        if self.is_union() && !db.since(Edition::Cxx11) {
            for kind in [DefaultConstructor, CopyConstructor, CopyAssignment, Destructor] {
                if !are_all_trivial(db, class, kind)? {
                    return Err(ClassProblem::NontrivialVariant { field, what: kind.description() }.into());
                }
            }
        }
        Ok(())
    }

    fn member_declarations(&mut self) -> Outcome<()> {
        let (db, class) = (self.checker.db, self.class);
        if is_anonymous(db, class)? && (class.is_dependent() || !self.definition.instantiated) {
            self.checker.report.diagnostics.extend(check_anonymous_members(db, class).err());
        }
        for entry in entries(db, class)? {
            let decl = Decl::new(Scope::Class(class), entry);
            self.step(decl, |this| {
                let is_function = entry.kind == EntryKind::Declarator && decl::is_function(db, decl);
                if !this.definition.instantiated || class.is_dependent() {
                    this.member_form(decl, is_function)?;
                }
                if is_function && decl.is_friend() && this.definition.instantiated && !class.is_dependent() {
                    this.instantiated_friend(decl)?;
                }
                if is_function { this.function(Function::declared(decl)) } else { Ok(()) }
            });
        }
        Ok(())
    }

    /// Fails for the definition of a friend that is the same function in every specialization. The worklist drops
    /// the first such failure of a unit, which is the one definition allowed. [temp.inst]
    fn instantiated_friend(&self, friend: Decl) -> Outcome<()> {
        let (db, Some(name)) = (self.checker.db, friend.name) else { return Ok(()) };
        let outside = Checker::synthetic(db, self.definition.env);
        let may_vary = |token: &cxxq_syntax::Token| match token.kind {
            TokenKind::Identifier => outside
                .lookup_unqualified(Name::Identifier(token.text), Filter::Ordinary)
                .map_or(true, |it| it.is_local || it.member.is_some() || matches!(it.found, Found::Argument(_))),
            kind => kind == TokenKind::RequiresKw,
        };
        if !friend.flags.contains(ItemFlags::HAS_FUNCTION_BODY)
            || decl::item(db, friend.item)?.head.iter().any(may_vary)
        {
            return Ok(());
        }
        Err(ClassProblem::FriendDefinedAgain { name, class: self.class }.into())
    }

    /// What kinds of member a class may have. No template argument changes the answer.
    fn member_form(&mut self, decl: Decl, is_function: bool) -> Outcome<()> {
        let (db, class) = (self.checker.db, self.class);
        let is_static_data =
            decl.kind == EntryKind::Declarator && !is_function && decl.flags.contains(ItemFlags::STATIC);
        let enclosing = || std::iter::successors(Some(class), |it| it.scope.class());
        if enclosing().any(|it| matches!(it.scope, Scope::Block(_))) {
            let what = match decl.is_friend() {
                _ if decl.is_template() => Some("a template as a member or a friend"),
                true => decl.flags.contains(ItemFlags::HAS_FUNCTION_BODY).then_some("the definition of a friend"),
                false => is_static_data.then_some("a static data member"),
            };
            what.map_or(Ok(()), |what| Err(ClassProblem::LocalClassMember { what }))?;
        }
        if decl.is_friend() {
            return Ok(());
        }
        let Some(name) = decl.name else { return Ok(()) };
        if is_static_data && enclosing().any(|it| it.name().is_none()) {
            return Err(ClassProblem::UnnamedClassStatic { name }.into());
        }
        let is_forbidden = match decl.kind {
            _ if class.name().map(Name::Identifier) != Some(name) => false,
            EntryKind::Declarator => is_function || is_static_data || declares_constructor(db, class)?,
            EntryKind::Class | EntryKind::Enum | EntryKind::Enumerator | EntryKind::Alias => true,
            _ => false,
        };
        if is_forbidden { Err(ClassProblem::NamedAsClass { name }.into()) } else { Ok(()) }
    }

    fn function(&mut self, function: Function) -> Outcome<()> {
        let (db, class) = (self.checker.db, self.class);
        // An error in the signature belongs to the member's own declaration.
        let Ok(signature) = decl::signature(db, function) else { return Ok(()) };
        if signature.is(FunctionFlags::DEFAULTED) {
            check_defaulted(db, function)?;
        }
        if function.class().is_none() {
            return Ok(());
        }
        if function.name() == Name::Constructor
            && signature.required <= 1
            && signature.ty.parameters.first().is_some_and(|first| first.class() == Some(class))
            && !decl::is_function_template(db, function)
        {
            return Err(ClassProblem::CopiesByValue { class }.into());
        }
        self.checker.check_virtual_function(class, function)
    }

    fn implicit_members(&mut self) -> Outcome<()> {
        let (db, class) = (self.checker.db, self.class);
        if class.is_dependent() {
            return Ok(());
        }
        if self.definition.instantiated && !super::entries_named(db, class, Name::Destructor)?.is_empty() {
            selected_destructor(db, class).clone()?;
        }
        if !super::has_polymorphic_base(db, class)? {
            return Ok(());
        }
        if let Some(function) = function_without_unique_overrider(db, class)? {
            return Err(ClassProblem::NoUniqueOverrider { function, class }.into());
        }
        let destructor = Some(destructor(db, class)?).filter(|it| it.decl().is_none());
        let assignments = implicit_members(db, class, Name::Operator(Operator::Eq))?;
        destructor
            .into_iter()
            .chain(assignments)
            .try_for_each(|function| self.checker.check_virtual_function(class, function))
    }
}

/// `member` or, if that is anonymous, the member inside it that has an initializer.
fn initialized_member(db: &Db, member: DataMember) -> Outcome<DataMember> {
    for &inner in member.anonymous_class().map_or(Ok(&[][..]), |class| data_members(db, class))? {
        if inner.has_initializer(db)? {
            return initialized_member(db, inner);
        }
    }
    Ok(member)
}

/// Whether it is the type of an anonymous union or struct of a class or a namespace. A block knows its own.
fn is_anonymous(db: &Db, class: Class) -> Outcome<bool> {
    match (class.tag, class.scope) {
        (Tag::Item(item, None), Scope::Class(_) | Scope::Namespace(_)) => {
            Ok(decl::item(db, item)?.entries.iter().any(|entry| entry.kind == EntryKind::AnonymousMember))
        }
        _ => Ok(false),
    }
}

/// An anonymous union or struct has only public non-static data members. [class.union.anon]
pub(crate) fn check_anonymous_members(db: &Db, class: Class) -> Outcome<()> {
    for decl in entries(db, class)?.map(|entry| Decl::new(Scope::Class(class), entry)) {
        let what = match decl.kind {
            _ if decl.access != Access::Public => "a member that is not public",
            EntryKind::Declarator if decl::is_function(db, decl) => "a function",
            EntryKind::Declarator if decl.flags.contains(ItemFlags::STATIC) => "a static member",
            EntryKind::Alias | EntryKind::Class | EntryKind::Enum if decl.name.is_some() => "a nested type",
            _ => continue,
        };
        return Err(Failure::from(ClassProblem::NotInAnonymousUnion { what }).located(decl.site()));
    }
    Ok(())
}
