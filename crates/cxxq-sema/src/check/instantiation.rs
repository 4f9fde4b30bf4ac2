//! Explicit instantiations. [temp.explicit]

use cxxq_outline::{IndexKey, Provenance};
use cxxq_syntax::hir::ExplicitInstantiation;

use super::item::ItemCheck;
use super::redeclaration::{compare_types, declared_type};
use super::template::malformed;
use super::{FormProblem, specialization};
use crate::lookup::{Context, Filter, Found};
use crate::prelude::*;
use crate::{class, decl, lookup, template};

impl ItemCheck<'_> {
    fn used(&mut self, need: Need, decl: Decl) {
        self.report.needs.push((need, Some(decl.site())));
        if self.checks_form() {
            self.report.diagnostics.extend(super::late_specialization(self.db, need, decl.site()));
        }
    }

    pub(super) fn explicit_instantiation(&mut self, decl: Decl, kind: ExplicitInstantiation) -> Outcome<()> {
        let db = self.db;
        if decl.kind == EntryKind::Declarator
            && decl::declarator_of(db, decl)?.0.flags.intersects(SpecifierFlags::INLINE | SpecifierFlags::CONSTEXPR)
        {
            return malformed("an explicit instantiation cannot be inline or constexpr");
        }
        if self.checks_form() {
            check_form(db, decl)?;
        }
        match decl.kind {
            EntryKind::Class => self.instantiate_class(decl, kind),
            EntryKind::Declarator if decl::is_function(db, decl) => self.instantiate_function(decl, kind),
            EntryKind::Declarator => self.instantiate_variable(decl, kind),
            EntryKind::Enum | EntryKind::Guide | EntryKind::Alias => {
                malformed("only a class, function or variable can be explicitly instantiated")
            }
            _ => Ok(()),
        }
    }

    fn instantiate_class(&mut self, decl: Decl, kind: ExplicitInstantiation) -> Outcome<()> {
        let (db, is_definition) = (self.db, kind == ExplicitInstantiation::Definition);
        let class = class::declared_class(db, decl)?;
        if !Scope::Class(class).is_templated() {
            return malformed("only a template or a member of one can be explicitly instantiated");
        }
        if !class::is_complete(db, class.ty())? {
            return Err(decl::DeclarationProblem::Incomplete { ty: class.ty() }.into());
        }
        self.used(Need::Class(class), decl);
        if self.checks_form() {
            specialization::check_place(db, decl, class.scope)?;
            if let Some(definition) = class::definition(db, class)?.filter(|_| is_definition) {
                super::specialized_after_use(db, class, definition, decl.site())?;
            }
            class.template().map_or(Ok(()), |it| specialization::check_class_key(db, decl, it))?;
        }
        if is_definition { self.instantiate_members(class, decl) } else { Ok(()) }
    }

    fn instantiate_function(&mut self, decl: Decl, kind: ExplicitInstantiation) -> Outcome<()> {
        let (db, is_definition) = (self.db, kind == ExplicitInstantiation::Definition);
        let target = self.absorb(template::specialized_function(db, decl));
        if let Some(&target) = target.filter(|it| it.decl().is_some() && self.checks_form()) {
            specialization::compare_with_template(db, decl, target)?;
            if !is_definition && target.class().is_none() && has_static_keyword(target) {
                return malformed("a static function cannot be instantiated in another unit");
            }
        }
        match target {
            Some(function) if function.decl().is_none() => {
                malformed("an implicitly declared member cannot be explicitly instantiated")
            }
            Some(&function) if is_definition => {
                self.used(Need::Function(function), decl);
                let is_defined = decl::definition_of(db, function).as_ref()?.is_some()
                    || template::explicit_specializations(db, function)?.is_some();
                if is_defined || decl::signature(db, function)?.is(FunctionFlags::DELETED) {
                    Ok(())
                } else {
                    malformed("the function that this instantiates has no definition")
                }
            }
            _ => Ok(()),
        }
    }

    fn instantiate_variable(&mut self, decl: Decl, kind: ExplicitInstantiation) -> Outcome<()> {
        let (db, is_definition) = (self.db, kind == ExplicitInstantiation::Definition);
        self.absorb(decl::declared_variable(db, Variable::declared(decl)));
        let variable = instantiated_variable(db, decl)?;
        if let Some(name) = decl.name.filter(|_| self.checks_form()) {
            specialization::check_place(db, decl, variable.decl.scope)?;
            let actual = decl::declared_variable(db, template::chosen_variable(db, variable)?).result.as_ref()?.ty;
            compare_types(name, declared_type(db, decl)?.unqualified(), actual.unqualified(), variable.decl)?;
        }
        if is_definition {
            self.used(Need::Variable(variable), decl);
            let is_specialized = super::late_specialization::variable_specializations(db, variable)?.next().is_some();
            if decl::variable_definition(db, variable).as_ref()?.is_none() && !is_specialized {
                return malformed("the variable that this instantiates has no definition");
            }
        }
        Ok(())
    }

    /// An explicit instantiation definition of a class is one of each member that is no template.
    fn instantiate_members(&mut self, class: Class, by: Decl) -> Outcome<()> {
        let db = self.db;
        let items = class::member_items(db, class)?;
        for entry in items
            .iter()
            .filter(|it| !it.flags.intersects(ItemFlags::HAS_TEMPLATE_HEAD | ItemFlags::TEMPLATE | ItemFlags::FRIEND))
            .flat_map(|it| &it.entries)
        {
            let member = Decl::new(Scope::Class(class), entry);
            let function = Function::declared(member);
            match entry.kind {
                EntryKind::Class => self.instantiate_members(class::declared_class(db, member)?, by)?,
                EntryKind::Declarator if decl::is_function(db, member) => {
                    let is_defaulted = decl::signature(db, function)?.is(FunctionFlags::DEFAULTED);
                    if !is_defaulted && template::check_function_constraints(db, function).sfinae()?.is_some() {
                        self.used(Need::Function(function), by);
                    }
                }
                EntryKind::Declarator if entry.flags.contains(ItemFlags::STATIC) => {
                    self.used(Need::Variable(Variable::declared(member)), by);
                }
                _ => {}
            }
        }
        Ok(())
    }
}

fn instantiated_variable(db: &Db, decl: Decl) -> Outcome<Variable> {
    if template::has_argument_list(db, decl) {
        let found = template::specialization(db, decl, None).result.as_ref()?;
        let template::Primary::Variable(decl) = found.primary else { return Err(Failure::silent()) };
        return Ok(Variable::intern(VariableData { decl, args: Some(found.args) }));
    }
    let member =
        decl.scope.class().zip(decl.name).map(|(class, name)| {
            Checker::probe(db).lookup_declared(Some(Context::Class(class)), name, Filter::Ordinary)
        });
    match member.transpose()?.map(|it| it.found) {
        Some(Found::Variable(variable)) if decl.scope.is_templated() => Ok(variable),
        _ => malformed("only a variable template or a static data member of a class template can be instantiated so"),
    }
}

fn has_static_keyword(function: Function) -> bool {
    function.decl().is_some_and(|it| it.flags.contains(ItemFlags::STATIC))
}

fn check_form(db: &Db, decl: Decl) -> Outcome<()> {
    let mut has_definition = decl.flags.intersects(ItemFlags::HAS_CLASS_BODY | ItemFlags::HAS_FUNCTION_BODY);
    if decl.kind == EntryKind::Declarator {
        let (specifiers, init) = decl::declarator_of(db, decl)?;
        super::forbid(specifiers.flags, "an explicit instantiation")?;
        has_definition |= init.initializer.is_some() || init.definition.is_some();
    }
    if has_definition {
        return malformed(
            "an explicit instantiation cannot have a body or an initializer; \
             a specialization starts with 'template <>'",
        );
    }
    let Some(name) = decl.name else { return Ok(()) };
    let all = explicit_instantiations(db, name);
    let Some(position) = all.iter().position(|it| it.decl == decl) else { return Ok(()) };
    let is_compared = all[position].is_definition() || decl.kind == EntryKind::Class;
    let repeated = all[..position].iter().find(|it| it.is_definition() && it.instantiates(db, all[position].target));
    match repeated.filter(|_| is_compared) {
        Some(first) => {
            Err(Failure::from(FormProblem::InstantiatedTwice { name }).with_previous(Some(first.decl.site())))
        }
        None => Ok(()),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Instantiation {
    decl: Decl,
    target: Need,
}

impl Instantiation {
    fn is_definition(&self) -> bool {
        !self.decl.flags.contains(ItemFlags::EXTERN)
    }

    fn instantiates(&self, db: &Db, need: Need) -> bool {
        match (self.target, need) {
            (Need::Function(own), Need::Function(other)) => decl::same_function(db, own, other) == Ok(true),
            (own, other) => own == other,
        }
    }
}

query!(
    /// The user's, in order.
    fn explicit_instantiations(name: Name) -> Vec<Instantiation> = compute_explicit_instantiations
);

fn compute_explicit_instantiations(db: &Db, name: Name) -> Vec<Instantiation> {
    let resolve = |entry: &cxxq_outline::Entry| {
        let decl = Decl::new(decl::pattern_scope(db, entry.item).ok()?, entry);
        let target = match decl.kind {
            EntryKind::Class => Need::Class(class::declared_class(db, decl).ok()?),
            EntryKind::Declarator if decl::is_function(db, decl) => {
                Need::Function(*template::specialized_function(db, decl).result.as_ref().ok()?)
            }
            EntryKind::Declarator => Need::Variable(instantiated_variable(db, decl).ok()?),
            _ => return None,
        };
        Some(Instantiation { decl, target })
    };
    let entries = lookup::entries(db, IndexKey::Instantiations(name)).iter();
    entries.filter(|it| it.item.provenance == Provenance::User).filter_map(resolve).collect()
}

/// Whether the user's `extern template` leaves the definition of a function or variable to another unit. It does not
/// for what is inline or may be needed while compiling.
pub(super) fn is_left_to_another_unit(db: &Db, need: Need, definition: Option<Decl>) -> bool {
    // An explicit specialization is no instantiation, and what a class defines is inline.
    let is_generic = |it: &Decl| {
        it.flags.contains(ItemFlags::TEMPLATE) && matches!(it.item.parent, cxxq_outline::ItemParent::Namespace(_))
    };
    let Some(definition) = definition.filter(is_generic).filter(|it| it.item.provenance == Provenance::User) else {
        return false;
    };
    let (name, own_class) = match need {
        Need::Function(function) => (Some(function.name()), function.class().filter(|_| function.args.is_none())),
        Need::Variable(variable) => {
            (variable.decl.name, variable.decl.scope.class().filter(|_| variable.args.is_none()))
        }
        _ => return false,
    };
    let classes = std::iter::successors(own_class, |it| it.scope.class().filter(|_| it.args.is_none()));
    let holders = classes.map(|class| (class.name().map(Name::Identifier), Need::Class(class)));
    let mut is_declared = false;
    for (name, target) in holders.chain([(name, need)]) {
        let all = name.map_or(&[][..], |name| explicit_instantiations(db, name));
        for instantiation in all.iter().filter(|it| it.instantiates(db, target)) {
            if instantiation.is_definition() {
                return false;
            }
            is_declared = true;
        }
    }
    let is_needed_here = |(specifiers, _): (&hir::Specifiers, &hir::InitDeclarator)| {
        specifiers.flags.intersects(SpecifierFlags::INLINE | SpecifierFlags::CONSTEXPR | SpecifierFlags::CONSTEVAL)
            || matches!(specifiers.ty, hir::TypeSpecifier::Placeholder { .. })
    };
    is_declared && !decl::declarator_of(db, definition).is_ok_and(is_needed_here)
}
