//! How a constructor initializes the bases and members, and the destructors that it and the class's own destructor
//! use. [class.base.init], [class.dtor]

use hir::SegmentName;

use super::virtual_bases;
use super::{ClassProblem, DataMember, bases, constructed_bases, data_members, destructor, is_union, is_virtual};
use crate::decl;
use crate::init::{Init, Subject};
use crate::lookup::{self, Filter, Found};
use crate::prelude::*;

/// A mem-initializer whose target is known. It has no value if that has an error.
pub(super) struct Written {
    target: Subobject,
    value: Option<Expr>,
    span: Span,
}

/// The initializers of one constructor, as they are put in order.
pub(super) struct Construction<'a> {
    written: &'a [Written],
    pub ordered: Vec<MemberInitializer>,
    /// That of the implied initializers.
    span: Span,
}

impl<'a> Construction<'a> {
    pub(super) fn new(written: &'a [Written], span: Span) -> Self {
        Self { written, ordered: Vec::new(), span }
    }

    /// Takes the written initializer of `target`, and says whether there is one.
    fn take(&mut self, target: Subobject) -> bool {
        let Some(written) = self.written.iter().find(|it| it.target == target) else { return false };
        self.ordered.extend(written.value.clone().map(|value| MemberInitializer { target, value }));
        true
    }

    /// Whether the member at `path`, or a member inside it, has a written initializer.
    fn mentions(&self, path: &[Field]) -> bool {
        self.written.iter().any(|it| matches!(it.target, Subobject::Field(fields) if fields.starts_with(path)))
    }
}

fn name_of(target: Subobject) -> Name {
    let name = match target {
        Subobject::Whole => None,
        Subobject::Base(base) => base.name(),
        Subobject::Field(path) => path.last().and_then(|field| field.name()),
    };
    Name::Identifier(name.unwrap_or(sym::EMPTY))
}

/// Whether the glvalue that a reference binds to is a temporary, or a base of one.
pub(crate) fn is_temporary(bound: &Expr) -> bool {
    match &bound.kind {
        ExprKind::Materialize(_) => true,
        ExprKind::Paren(inner) | ExprKind::Elsewhere { expr: inner, .. } => is_temporary(inner),
        ExprKind::Convert(Conversion::Qualification | Conversion::DerivedToBase(_), inner) => is_temporary(inner),
        _ => false,
    }
}

impl Checker<'_> {
    /// Checks a constructor's written initializers, adds the implied ones and notes the destructors that they need.
    /// It records errors and goes on. In a dependent class only the expressions are checked.
    pub(crate) fn member_initializers(
        &mut self,
        constructor: Function,
        written: &[hir::MemberInitializer],
        span: Span,
    ) -> Box<[MemberInitializer]> {
        let Some(class) = constructor.class() else { return Box::default() };
        let (mut known, mut is_whole) = (Vec::new(), true);
        for initializer in written {
            let at = initializer.name.span;
            let checked = self.recover(at, |this| {
                this.expand(initializer.expansion.as_ref(), at, |this, _| {
                    match this.written_initializer(class, initializer, &known)? {
                        Some(one) => known.push(one),
                        None => is_whole = false,
                    }
                    Ok(())
                })
            });
            is_whole &= checked.is_some();
        }
        if !is_whole || self.env.dependent {
            return Box::default();
        }
        let mut construction = Construction::new(&known, span);
        if let Some(delegation) = known.iter().find(|it| it.target == Subobject::Whole) {
            self.recover(span, |this| this.delegate(constructor, class, delegation, &mut construction));
        } else {
            self.implied_by_declaration(|this| {
                this.initialize_subobjects(class, &[], &mut construction)?;
                this.destroy_subobjects(class, span)?;
                this.need_virtual_functions(class, span)
            });
        }
        construction.ordered.into()
    }

    /// Checks what a constructor or destructor does without saying so, and reports it at the function's name.
    fn implied_by_declaration(&mut self, check: impl FnOnce(&mut Self) -> Outcome<()>) {
        let (errors, needs) = (self.report.diagnostics.len(), self.report.needs.len());
        let source = self.source.take();
        let failure = check(self).err();
        self.report.diagnostics.extend(failure);
        self.source = source;
        if let Some(site) = self.env.functions().next().and_then(Function::site).filter(|_| source.is_some()) {
            self.report.diagnostics[errors..].iter_mut().for_each(|it| *it = it.clone().located(site));
            self.report.needs[needs..].iter_mut().for_each(|(_, place)| *place = place.or(Some(site)));
        }
    }

    /// `None` if its target is dependent.
    fn written_initializer(
        &mut self,
        class: Class,
        written: &hir::MemberInitializer,
        earlier: &[Written],
    ) -> Outcome<Option<Written>> {
        let span = written.name.span;
        let target = self.initializer_target(class, &written.name);
        let init = self.recover(span, |this| this.initializer(Some(&written.initializer)));
        let Some(target) = target? else { return Ok(None) };
        if written.expansion.is_some() && matches!(target, Subobject::Field(_)) {
            return Err(ClassProblem::ExpandedMember { name: name_of(target) }.into());
        }
        check_distinct(self.db, target, earlier)?;
        let value = self.recover(span, |this| {
            let value = this.initialize_target(class, target, init.ok_or_else(Failure::silent)?, span)?;
            this.full_expression(value)
        });
        Ok(Some(Written { target, value, span }))
    }

    fn initializer_target(&mut self, class: Class, path: &hir::Path) -> Outcome<Option<Subobject>> {
        let db = self.db;
        let plain_name = match path.last.name {
            SegmentName::Identifier(name) if path.qualifier.is_empty() && path.last.arguments.is_none() => {
                Some(Name::Identifier(name))
            }
            _ => None,
        };
        if let Some(name) = plain_name
            && let Some(member) = lookup::member(db, class, name).sfinae()?.flatten()
            && let Found::Field(field) = member.found
        {
            self.note_found(path.last.at, member.found);
            if member.holder != class {
                return Err(ClassProblem::NotMemberOrBase { name, class }.into());
            }
            return Ok(Some(Subobject::Field(List::new(&lookup::field_path(db, field)?))));
        }
        let ty = match (self.filtered_path_type(path, Filter::Types), plain_name) {
            // A dependent base may have that name.
            (Err(failure), Some(_)) if !failure.hard && super::has_dependent_base(db, class)? => return Ok(None),
            (Err(failure), Some(name))
                if !failure.hard && !matches!(failure.problem, crate::diagnostics::Problem::Class(_)) =>
            {
                return Err(ClassProblem::NotMemberOrBase { name, class }.into());
            }
            (ty, _) => ty?,
        };
        if ty.is_dependent() || class.is_dependent() && ty.is_class() {
            return Ok(None);
        }
        let base = ty.class().ok_or(ClassProblem::NotDirectBase { ty, class })?;
        let is_nonvirtual = bases(db, class)?.iter().any(|it| it.class == base && !it.is_virtual);
        match (is_nonvirtual, virtual_bases(db, class)?.contains(&base)) {
            _ if base == class => Ok(Some(Subobject::Whole)),
            (true, true) => Err(ClassProblem::DirectAndVirtualBase { base }.into()),
            (false, false) => Err(ClassProblem::NotDirectBase { ty, class }.into()),
            _ => Ok(Some(Subobject::Base(base))),
        }
    }

    fn initialize_target(&mut self, class: Class, target: Subobject, init: Init, span: Span) -> Outcome<Expr> {
        let field = match target {
            Subobject::Whole => return self.initialize(class.ty(), init, Subject::Base, span),
            Subobject::Base(base) => return self.initialize(base.ty(), init, Subject::Base, span),
            Subobject::Field(path) => *path.last().ok_or_else(Failure::silent)?,
        };
        let ty = decl::field_info(self.db, field)?.ty;
        let value = self.initialize(ty, init, Subject::Member, span)?;
        let has_backing_array = match &value.kind {
            ExprKind::InitializerList(array) => !matches!(array.ty.kind(), TypeKind::Array(_, Bound::Known(0))),
            _ => false,
        };
        if has_backing_array || ty.is_reference() && is_temporary(&value) {
            return Err(ClassProblem::DanglingMember { field }.into());
        }
        Ok(value)
    }

    fn delegate(
        &mut self,
        constructor: Function,
        class: Class,
        delegation: &Written,
        construction: &mut Construction<'_>,
    ) -> Outcome<()> {
        if !self.since(Edition::Cxx11) {
            return self.fail(ClassProblem::DelegationNeedsCxx11 {}, delegation.span);
        }
        if construction.written.len() > 1 {
            return self.fail(ClassProblem::DelegatesWithOthers {}, delegation.span);
        }
        if let Some(&ExprKind::Construct { function, .. }) = delegation.value.as_ref().map(|value| &value.kind)
            && self.in_user_code()
            && decl::same_function(self.db, function, constructor)?
        {
            return self.fail(ClassProblem::DelegatesToItself { function }, delegation.span);
        }
        construction.take(Subobject::Whole);
        self.use_destructor(class.ty(), delegation.span)
    }

    /// Everything but the `inherited` bases, in the order of construction.
    pub(super) fn initialize_subobjects(
        &mut self,
        class: Class,
        inherited: &[Class],
        construction: &mut Construction<'_>,
    ) -> Outcome<()> {
        for base in constructed_bases(self.db, class)? {
            if !inherited.contains(&base) && !construction.take(Subobject::Base(base)) {
                self.imply(Subobject::Base(base), construction, |this, span| {
                    this.initialize(base.ty(), Init::Default, Subject::Base, span)
                });
            }
        }
        self.initialize_members(class, &mut SmallVec::new(), construction)
    }

    /// `class` is the constructor's own, or the anonymous union or struct at `path`.
    fn initialize_members(
        &mut self,
        class: Class,
        path: &mut SmallVec<[Field; 2]>,
        construction: &mut Construction<'_>,
    ) -> Outcome<()> {
        let db = self.db;
        let mut members = data_members(db, class)?;
        if is_union(db, class)? {
            members = active_member(db, members, path, construction)?;
        }
        for member in members.iter().filter(|member| !member.is_padding()) {
            path.push(member.field);
            let target = Subobject::Field(List::new(path));
            match member.anonymous_class() {
                Some(inner) => self.initialize_members(inner, path, construction)?,
                None if construction.take(target) || member.is_flexible_array() => {}
                None => self.imply(target, construction, |this, span| this.implied_value(member, span)),
            }
            path.pop();
        }
        Ok(())
    }

    fn implied_value(&mut self, member: &DataMember, span: Span) -> Outcome<Expr> {
        if member.info.has_initializer
            && let Some(value) = self.default_member_initializer(member.field, span)?
        {
            if member.info.ty.is_reference() && is_temporary(&value) {
                return Err(ClassProblem::DanglingMember { field: member.field }.into());
            }
            let is_users = member.field.decl().is_some_and(|it| it.item.provenance == cxxq_outline::Provenance::User);
            if is_users && !self.in_immediate_context() {
                self.check_immediate_invocations(&value)?;
            }
            return Ok(value);
        }
        self.initialize(member.info.ty, Init::Default, Subject::Member, span)
    }

    fn imply(
        &mut self,
        target: Subobject,
        construction: &mut Construction<'_>,
        initialize: impl FnOnce(&mut Self, Span) -> Outcome<Expr>,
    ) {
        let span = construction.span;
        let value = self.recover(span, |this| {
            initialize(this, span).map_err(|failure| match target {
                _ if failure.hard => failure,
                Subobject::Field(path) => {
                    let site = path.last().and_then(|field| field.decl()).map(Decl::site);
                    failure.with_note(ClassProblem::ImplicitlyInitialized { name: name_of(target) }, site)
                }
                _ => failure.with_note(ClassProblem::ImplicitlyInitialized { name: name_of(target) }, None),
            })
        });
        construction.ordered.extend(value.map(|value| MemberInitializer { target, value }));
    }

    /// A destructor's body potentially invokes those of the bases and members. It records errors and goes on.
    pub(crate) fn use_subobject_destructors(&mut self, class: Class, span: Span) {
        if self.env.dependent {
            return;
        }
        self.implied_by_declaration(|this| {
            this.destroy_subobjects(class, span)?;
            let is_destructor = this.env.functions().next().is_some_and(|it| it.name() == Name::Destructor);
            if is_destructor && is_virtual(this.db, destructor(this.db, class)?)? {
                this.use_deallocator_of(class, span)?;
            }
            this.need_virtual_functions(class, span)
        });
    }

    /// Variant members are not destroyed.
    pub(super) fn destroy_subobjects(&mut self, class: Class, span: Span) -> Outcome<()> {
        let db = self.db;
        if is_union(db, class)? {
            return Ok(());
        }
        for base in constructed_bases(db, class)? {
            let destructor = destructor(db, base)?;
            self.check_function_access(Overload::of(destructor), None, Some(class))?;
            self.use_function(destructor, span)?;
        }
        for member in data_members(db, class)? {
            match member.anonymous_class() {
                Some(inner) => self.destroy_subobjects(inner, span)?,
                None => self.use_destructor(member.info.ty, span)?,
            }
        }
        Ok(())
    }
}

/// The member of the union at `path` that a constructor initializes, if there is one.
fn active_member<'db>(
    db: &Db,
    members: &'db [DataMember],
    path: &[Field],
    construction: &Construction<'_>,
) -> Outcome<&'db [DataMember]> {
    let mut active = members.iter().find(|member| construction.mentions(&[path, &[member.field]].concat()));
    for member in members {
        if active.is_none() && member.has_initializer(db)? {
            active = Some(member);
        }
    }
    Ok(active.map_or(&[], std::slice::from_ref))
}

/// No subobject is initialized twice, and no union has two of its members initialized.
fn check_distinct(db: &Db, target: Subobject, earlier: &[Written]) -> Outcome<()> {
    for other in earlier {
        if other.target == target && target != Subobject::Whole {
            return Err(ClassProblem::InitializedTwice { name: name_of(target) }.into());
        }
        if let (Subobject::Field(own), Subobject::Field(others)) = (target, other.target)
            && let Some((fork, _)) = own.iter().zip(others.iter()).find(|(a, b)| a != b)
            && let (Some(&field), Some(&other)) = (own.last(), others.last())
            && is_union(db, fork.class)?
        {
            return Err(ClassProblem::SecondVariantInitializer { field, other }.into());
        }
    }
    Ok(())
}
