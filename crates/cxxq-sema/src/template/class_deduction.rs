//! Class template argument deduction. [over.match.class.deduct]

mod account;

use std::cell::RefCell;

use cxxq_outline::IndexKey;

use super::alias_deduction::{Alias, GuideHead};
use super::deduction::{Deducer, MISSING, finish_deduction};
use super::ordering::{deduce_for_ordering, reference_preferences};
use super::{TemplateProblem, Templated, check_function_constraints, is_more_constrained, parameters};
use crate::init::Init;
use crate::overload::{self, Contender};
use crate::prelude::*;
use crate::{class, decl, init, lookup};

/// Where a guide comes from, from the most preferred to the least. [over.match.best.general]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    Written,
    Copy,
    Constructor,
    ConstructorTemplate,
    Aggregate,
}

/// Why one guide is better than another with equally good conversions.
#[derive(Clone, Copy)]
enum Preference {
    NotATemplate,
    MoreSpecialized,
    MoreConstrained,
    Origin,
}

/// A guide before deduction.
#[derive(Clone, Copy, PartialEq)]
struct Guide {
    origin: Origin,
    /// The written guide, or the constructor as a member of the primary template's pattern.
    function: Option<Function>,
    ty: FunctionType,
    required: usize,
    /// The index among `Deduction::bases` of the template that it is inherited from.
    inherited: Option<usize>,
}

/// A guide whose deduction succeeded.
struct Deduced {
    guide: Guide,
    signature: Signature,
    result: Type,
}

struct Deduction<'db> {
    db: &'db Db,
    template: ClassTemplate,
    pattern: Class,
    /// The primary template's definition, or else its first declaration.
    owner: Decl,
    /// The alias template that was named, if it was not the class template itself.
    alias: Option<Alias>,
    /// It decides which guides of a namespace are declared.
    point: lookup::Point,
    /// The latest resolution among guides, for its account.
    round: RefCell<Option<account::Round>>,
    /// The templates whose constructors it inherits, directly or not, each after the one that names it as a base.
    bases: Vec<Inherited<'db>>,
}

struct Inherited<'db> {
    /// Its alias stands for the derived class template.
    deduction: Deduction<'db>,
    /// The index of that template among the bases, unless it is the one being deduced.
    derived: Option<usize>,
}

impl<'db> Deduction<'db> {
    fn new(db: &'db Db, template: ClassTemplate, alias: Option<Alias>, point: lookup::Point) -> Outcome<Self> {
        let Templated::Decl(first) = super::class_owner(db, template)? else { return Err(Failure::silent()) };
        let owner = class::primary_definition(db, template.scope, template.name)?.unwrap_or(first);
        Ok(Self {
            db,
            template,
            pattern: class::primary_pattern(db, template)?,
            owner,
            alias,
            point,
            round: RefCell::default(),
            bases: Vec::new(),
        })
    }

    /// Adds the bases whose constructors the template at `derived` inherits.
    fn add_bases(&mut self, derived: Option<usize>) -> Outcome<()> {
        let (db, &Self { pattern, owner, .. }) = (self.db, derived.map_or(&*self, |it| &self.bases[it].deduction));
        let entries = decl::entries_inside(db, Scope::Class(pattern), Name::Constructor)?;
        for entry in entries.iter().filter(|entry| matches!(entry.kind, EntryKind::Using { .. })) {
            let named = &decl::item(db, entry.item)?.head[entry.at.0 as usize];
            for (index, base) in class::class_specifier(db, owner)?.bases.iter().enumerate() {
                if base.expansion.is_none()
                    && let Some((alias, template)) = Alias::of(db, owner, Some(index))?
                    && (template.name == named.text || base.name.last.name == hir::SegmentName::Identifier(named.text))
                    && template != self.template
                    && std::iter::successors(derived, |&it| self.bases[it].derived)
                        .all(|it| self.bases[it].deduction.template != template)
                {
                    self.bases
                        .push(Inherited { deduction: Self::new(db, template, Some(alias), self.point)?, derived });
                    self.add_bases(Some(self.bases.len() - 1))?;
                }
            }
        }
        Ok(())
    }

    /// Deduces a base's arguments, and from them those of each class derived from it.
    fn by_inherited_guide(&self, base: usize, guide: Guide, arguments: &[Expr]) -> Outcome<(Signature, Type)> {
        let (signature, mut result) =
            self.bases[base].deduction.by_guide(Guide { inherited: None, ..guide }, arguments)?;
        for index in std::iter::successors(Some(base), |&it| self.bases[it].derived) {
            let Inherited { deduction, derived } = &self.bases[index];
            let args = deduction.alias.ok_or_else(Failure::silent)?.arguments_for(self.db, result)?;
            result = derived.map_or(self.template, |it| self.bases[it].deduction.template).specialization(args).ty();
        }
        Ok((signature, result))
    }

    fn by_guide(&self, guide: Guide, arguments: &[Expr]) -> Outcome<(Signature, Type)> {
        match (guide.inherited, guide.origin, guide.function) {
            (Some(base), ..) => self.by_inherited_guide(base, guide, arguments),
            (None, Origin::Written, Some(function)) => self.by_written_guide(function, arguments),
            _ => self.by_implicit_guide(guide, arguments),
        }
    }

    fn guides(&self, aggregate_elements: Option<&[Expr]>) -> Outcome<Vec<Guide>> {
        let (db, template) = (self.db, self.template);
        let of_function = |origin, function| {
            decl::signature(db, function).map(|it| Guide {
                origin,
                function: Some(function),
                ty: it.ty,
                required: it.required,
                inherited: None,
            })
        };
        let of_types = |origin, types: &[Type]| Guide {
            origin,
            function: None,
            ty: FunctionType::intern(FunctionTypeData::new(Type::VOID, types)),
            required: types.len(),
            inherited: None,
        };
        let entries = match template.scope {
            Scope::Namespace(namespace) => &lookup::entries(db, IndexKey::Guides(namespace, template.name))[..],
            Scope::Class(outer) => {
                class::members(db, outer)?.map_or(&[][..], |it| it.specializations(Name::Identifier(template.name)))
            }
            Scope::Block(_) => &[],
        };
        let written = entries
            .iter()
            .filter(|entry| {
                entry.kind == EntryKind::Guide && (template.scope.class().is_some() || self.point.sees(entry))
            })
            .map(|entry| Function::declared(Decl::new(template.scope, entry)));
        let mut guides = written.map(|function| of_function(Origin::Written, function)).collect::<Outcome<Vec<_>>>()?;
        let has_written = !guides.is_empty();
        let constructors = class::declared_functions(db, self.pattern, Name::Constructor)?;
        for constructor in constructors {
            let origin = if decl::is_function_template(db, constructor) {
                Origin::ConstructorTemplate
            } else {
                Origin::Constructor
            };
            guides.push(of_function(origin, constructor)?);
        }
        guides.push(of_types(Origin::Copy, &[self.pattern.ty()]));
        if constructors.is_empty() {
            guides.push(of_types(Origin::Constructor, &[]));
            if let Some(elements) =
                aggregate_elements.filter(|it| !has_written && !it.is_empty() && db.since(Edition::Cxx20))
            {
                guides.extend(self.aggregate_parameters(elements)?.map(|types| of_types(Origin::Aggregate, &types)));
            }
        }
        for (index, base) in self.bases.iter().enumerate() {
            guides.extend(base.deduction.guides(None)?.into_iter().map(|it| Guide { inherited: Some(index), ..it }));
        }
        Ok(guides)
    }

    fn aggregate_parameters(&self, elements: &[Expr]) -> Outcome<Option<Vec<Type>>> {
        let db = self.db;
        let Some(definition) = class::definition(db, self.pattern)? else { return Ok(None) };
        let mut members = Vec::new();
        let bases = decl::check_head(db, definition.decl, definition.args, |checker, _| {
            class::class_specifier(db, definition.decl)?.bases.iter().try_for_each(|base| {
                checker.expand(base.expansion.as_ref(), base.name.span, |this, stays| {
                    let ty = this.path_type(&base.name)?;
                    members.push((None, if stays { Type::new(TypeKind::Expansion(ty)) } else { ty }));
                    Ok(())
                })
            })
        });
        bases.result?;
        for &field in class::fields(db, self.pattern)? {
            let info = decl::field_info(db, field)?;
            if field.name().is_some() || info.bit_width.is_none() {
                members.push((field.name(), info.ty));
            }
        }
        let (mut types, mut rest) = (Vec::new(), &members[..]);
        let mut clauses = elements;
        while let Some(mut element) = clauses.first() {
            if let ExprKind::Designated { designators, value } = &element.kind
                && let [Designator::Field(name, _)] = designators[..]
            {
                (rest, element) = (&rest[rest.iter().position(|it| it.0 == Some(name)).unwrap_or(rest.len())..], value);
            }
            let Some((&(_, ty), later)) = rest.split_first() else { return Ok(None) };
            let mut taken = 1;
            match (ty.kind(), &element.kind) {
                (TypeKind::Expansion(_), _) if !later.is_empty() => taken = 0,
                _ if !ty.is_dependent() => {
                    taken = init::clauses_taken(db, ty, clauses)?;
                    types.extend(std::iter::repeat_n(ty, taken));
                }
                (TypeKind::Expansion(_), _) => return Ok(Some([types, vec![ty]].concat())),
                (TypeKind::Array(..), ExprKind::List(_)) => types.push(ty.rvalue_reference()),
                (TypeKind::Array(..), ExprKind::String(_)) => types.push(ty.qualified(Cv::CONST).lvalue_reference()),
                (TypeKind::Array(inner, Bound::Known(length)), _) => {
                    taken = clauses.len().min(length.max(1) as usize);
                    types.extend(std::iter::repeat_n(inner, taken));
                }
                _ => types.push(ty.decayed()),
            }
            (rest, clauses) = (later, &clauses[taken..]);
        }
        Ok(Some(types))
    }

    /// No failure here is an error, as the class is only being tried.
    fn deduce(&self, guide: Guide, arguments: &[Expr]) -> Outcome<Result<Deduced, Failure>> {
        let deduced = self.by_guide(guide, arguments);
        let is_of_alias = |deduced: (Signature, Type)| {
            self.alias.map(|alias| alias.arguments_for(self.db, deduced.1)).transpose().map(|_| deduced)
        };
        match deduced.and_then(is_of_alias) {
            Ok((signature, result)) => Ok(Ok(Deduced { guide, signature, result })),
            Err(failure) if failure.severity() == crate::diagnostics::Severity::Unsupported => Err(failure),
            Err(failure) => Ok(Err(failure)),
        }
    }

    fn by_written_guide(&self, guide: Function, arguments: &[Expr]) -> Outcome<(Signature, Type)> {
        let function = match (Templated::of(guide), self.alias) {
            _ if !decl::is_function_template(self.db, guide) => guide,
            (Some(owner), Some(_)) => {
                let Signature { ty, required, .. } = *decl::signature(self.db, guide)?;
                let head = GuideHead { parameters: parameters(self.db, owner)?, result: ty.result };
                let (_, args) = self.arguments(head, ty, required, arguments, head.parameters.outer.level)?;
                super::specialize(self.db, guide, args).clone()?
            }
            _ => super::deduce_call(self.db, guide, None, arguments)?,
        };
        let signature = decl::signature(self.db, function)?;
        Ok((signature.clone(), signature.ty.result))
    }

    /// Deduces from a call of a guide with the type `ty`, and gives the arguments for the parameters of `head`.
    fn arguments(
        &self,
        head: GuideHead<'_>,
        ty: FunctionType,
        required: usize,
        arguments: &[Expr],
        forwarding: u16,
    ) -> Outcome<(Deducer<'_>, Args)> {
        let (db, mut deducer) = (self.db, Deducer::new(self.db));
        let ty = self.alias.map_or(Ok(ty), |alias| alias.deduced_part(db, head, ty))?;
        deducer.call(ty, required, arguments, forwarding)?;
        let args = deducer.result(head.parameters, &[]);
        Ok((deducer, self.alias.map_or(Ok(args), |alias| alias.complete(db, head, args))?))
    }

    /// For an aggregate whose last elements are a pack that its other elements deduce: the clauses may stop short of
    /// the pack's end, but must agree with its start.
    fn with_omitted_elements(
        &self,
        head: GuideHead<'_>,
        guide: Guide,
        arguments: &[Expr],
    ) -> Outcome<Option<(Deducer<'_>, Args)>> {
        let Some((pack, others)) = guide.ty.parameters.split_last().filter(|(last, _)| last.is_expansion()) else {
            return Ok(None);
        };
        let Some((leading, trailing)) = arguments.split_at_checked(others.len()) else { return Ok(None) };
        let from = |types, arguments| {
            let ty = FunctionType::intern(FunctionTypeData::new(Type::VOID, types));
            self.arguments(head, ty, 0, arguments, head.parameters.outer.level + 1)
        };
        let (whole, (_, start)) = (from(others, leading)?, from(std::slice::from_ref(pack), trailing)?);
        let agrees = |pair| match pair {
            (TemplateArg::Pack(whole), TemplateArg::Pack(start)) => whole.starts_with(&start),
            (whole, start) => whole == start || start == MISSING,
        };
        Ok(whole.1.into_iter().zip(start).all(agrees).then_some(whole))
    }

    fn by_implicit_guide(&self, guide: Guide, arguments: &[Expr]) -> Outcome<(Signature, Type)> {
        let (db, owner) = (self.db, Templated::Decl(self.owner));
        let all = parameters(db, owner)?;
        let head = GuideHead { parameters: all, result: self.pattern.ty() };
        let (deducer, args) = match self.arguments(head, guide.ty, guide.required, arguments, all.outer.level + 1) {
            Err(failure) if guide.origin == Origin::Aggregate => {
                self.with_omitted_elements(head, guide, arguments)?.ok_or(failure)?
            }
            deduced => deduced?,
        };
        let result = self.template.specialization(finish_deduction(db, owner, args)?);
        let Some(pattern) = guide.function.and_then(Function::decl) else {
            // Any conversion of the arguments is checked by the initialization that follows.
            let types: Vec<_> = if guide.origin == Origin::Copy { vec![result.ty()] } else { Vec::new() };
            let ty = FunctionType::intern(FunctionTypeData {
                variadic: guide.origin == Origin::Aggregate,
                ..FunctionTypeData::new(Type::VOID, &types)
            });
            return Ok((Signature { ty, flags: FunctionFlags::empty(), required: types.len() }, result.ty()));
        };
        let is_primary = class::definition(db, result)?.is_some_and(|it| it.decl == self.owner);
        let class =
            if is_primary { result } else { Class::intern(ClassData { partial: Some(self.owner.item), ..*result }) };
        let mut constructor = Function::declared(Decl::intern(DeclData { scope: Scope::Class(class), ..*pattern }));
        if guide.origin == Origin::ConstructorTemplate {
            constructor =
                super::specialize(db, constructor, deducer.result(parameters(db, Templated::Decl(pattern))?, &[]))
                    .clone()?;
        } else {
            check_function_constraints(db, constructor)?;
        }
        Ok((decl::signature(db, constructor)?.clone(), result.ty()))
    }

    /// For two guides with equally good conversions: why `a` is the better, if it is.
    fn preference(&self, a: Guide, b: Guide) -> Outcome<Option<Preference>> {
        let is_template = |guide: Guide| {
            guide.origin != Origin::Written || guide.function.is_some_and(|it| decl::is_function_template(self.db, it))
        };
        if is_template(a) != is_template(b) {
            return Ok(is_template(b).then_some(Preference::NotATemplate));
        }
        let shared = a.ty.parameters.len().min(b.ty.parameters.len());
        let compared = |guide: Guide| {
            guide
                .ty
                .parameters
                .as_slice()
                .get(..shared.max(a.required).max(b.required))
                .unwrap_or(guide.ty.parameters.as_slice())
        };
        let covers = |general, special| {
            deduce_for_ordering(self.db, compared(general), compared(special)).map(|it| it.is_some())
        };
        let mut preferences = (covers(b, a)?, covers(a, b)?);
        if preferences == (true, true) {
            preferences = reference_preferences(compared(a), compared(b));
        }
        let mut reason = Preference::MoreSpecialized;
        if let (Some(x), Some(y), (false, false)) = (a.function, b.function, preferences)
            && a.origin == b.origin
        {
            preferences = (is_more_constrained(self.db, x, y)?, is_more_constrained(self.db, y, x)?);
            reason = Preference::MoreConstrained;
        }
        let rank = |guide: Guide| (guide.inherited.is_some(), guide.origin);
        if preferences.0 == preferences.1 {
            return Ok((rank(a) < rank(b)).then_some(Preference::Origin));
        }
        Ok(preferences.0.then_some(reason))
    }

    /// `None` if no guide is viable.
    fn choose(
        &self,
        guides: impl Iterator<Item = Guide>,
        arguments: &[Expr],
        allows_explicit: bool,
    ) -> Outcome<Option<Deduced>> {
        let (guides, mut deduced): (Vec<_>, _) = (guides.collect(), Vec::new());
        for &guide in &guides {
            deduced.extend(self.deduce(guide, arguments)?.ok());
        }
        self.round.replace(Some(account::Round { guides, arguments: arguments.to_vec(), allows_explicit }));
        deduced.retain(|it| allows_explicit || !it.signature.is(FunctionFlags::EXPLICIT));
        let contenders: Vec<_> =
            deduced.iter().map(|it| Contender { ty: it.signature.ty, required: it.signature.required }).collect();
        let best = overload::best_by_conversions(self.db, &contenders, arguments, &|index| {
            deduced[index].guide.origin == Origin::Copy
        })?;
        for &candidate in &best {
            let mut beats_all = true;
            for &other in best.iter().filter(|&&other| other != candidate) {
                beats_all = beats_all && self.preference(deduced[candidate].guide, deduced[other].guide)?.is_some();
            }
            if beats_all {
                return Ok(Some(deduced.swap_remove(candidate)));
            }
        }
        if best.is_empty() {
            Ok(None)
        } else {
            Err(TemplateProblem::AmbiguousGuide { template: TemplateName::Class(self.template) }.into())
        }
    }

    /// [over.match.list]
    fn choose_for_list(&self, list: &Expr, elements: &[Expr]) -> Outcome<Option<Deduced>> {
        let guides = self.guides(Some(elements))?;
        let is_same_template = |class: Class| class.template() == Some(self.template);
        let is_copy = match elements {
            [only] if let Some(class) = only.ty.class() => {
                is_same_template(class) || class::all_bases(self.db, class)?.iter().copied().any(is_same_template)
            }
            _ => false,
        };
        let takes_list = |guide: &Guide| {
            let first = guide.ty.parameters.first().and_then(|it| it.without_reference().class());
            guide.required <= 1 && first.is_some_and(|it| it.initializer_list_element().is_some())
        };
        if !is_copy
            && !elements.is_empty()
            && let Some(chosen) =
                self.choose(guides.iter().copied().filter(takes_list), std::slice::from_ref(list), true)?
        {
            return Ok(Some(chosen));
        }
        let values: Vec<_> = elements
            .iter()
            .map(|it| if let ExprKind::Designated { value, .. } = &it.kind { value } else { it })
            .cloned()
            .collect();
        self.choose(guides.into_iter(), &values, true)
    }
}

impl Checker<'_> {
    pub(crate) fn deduce_class_arguments(&mut self, name: TemplateName, init: &Init, span: Span) -> Outcome<Type> {
        let db = self.db;
        let (alias, template) = match name {
            TemplateName::Class(template) if self.since(Edition::Cxx17) => (None, template),
            TemplateName::Alias(alias)
                if self.since(Edition::Cxx20)
                    && let Some((alias, template)) = Alias::new(db, alias)? =>
            {
                (Some(alias), template)
            }
            _ => return Err(TemplateProblem::NotDeducible { template: name }.into()),
        };
        let point = if self.env.templated { lookup::Point::END } else { self.point() };
        let mut deduction = Deduction::new(db, template, alias, point)?;
        if self.since(Edition::Cxx23) {
            deduction.add_bases(None)?;
        }
        let is_copy = matches!(init, Init::Copy(_));
        let chosen = match init {
            Init::Copy(list) | Init::DirectList(list) if let ExprKind::List(elements) = &list.kind => {
                deduction.choose_for_list(list, elements)
            }
            _ => deduction.choose(
                deduction.guides((!is_copy).then(|| init.operands()))?.into_iter(),
                init.operands(),
                !is_copy,
            ),
        };
        if let Some(recorder) = self.recorder()
            && let Some(account) = deduction.account(chosen.as_ref().ok().and_then(Option::as_ref))
        {
            self.record_construction(recorder, account, span, init.operands());
        }
        let explained = |failure: Failure| match (!self.substituting && !failure.hard).then(|| deduction.account(None))
        {
            Some(Some(account)) => failure.with_account(&account),
            _ => failure,
        };
        match chosen.map_err(explained)? {
            None => Err(explained(TemplateProblem::NoGuide { template: name }.into())),
            Some(chosen) if is_copy && chosen.signature.is(FunctionFlags::EXPLICIT) => {
                Err(TemplateProblem::ExplicitGuide { template: name }.into())
            }
            Some(chosen) => Ok(chosen.result),
        }
    }
}
