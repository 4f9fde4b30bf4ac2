//! Partial and explicit specializations of class and variable templates, and the choice among them.
//! [temp.spec.partial], [temp.expl.spec]

use cxxq_outline::IndexKey;
use cxxq_syntax::TokenKind;

use super::deduced_arguments::finish_deduction;
use super::deduction::{Deducer, MISSING};
use super::{ArgVec, Strictness, TemplateProblem, Templated, class_owner, is_head_more_constrained, parameters};
use crate::diagnostics::GeneralProblem;
use crate::lookup::{self, Context, Filter, Found, LookupProblem};
use crate::prelude::*;
use crate::{class, decl};

/// Whether the declared name of a class or variable is followed by template arguments.
pub(crate) fn has_argument_list(db: &Db, decl: Decl) -> bool {
    decl.identifier().is_some()
        && decl.flags.intersects(ItemFlags::HAS_TEMPLATE_HEAD | ItemFlags::EXPLICIT_INSTANTIATION)
        && decl::item(db, decl.item)
            .is_ok_and(|item| item.head.get(decl.at.0 as usize + 1).is_some_and(|it| it.kind == TokenKind::Less))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Primary {
    Class(ClassTemplate),
    Variable(Decl),
}

impl Primary {
    pub(crate) fn scope_and_name(self) -> (Scope, Name) {
        match self {
            Self::Class(template) => (template.scope, Name::Identifier(template.name)),
            Self::Variable(decl) => (decl.scope, decl.name.unwrap_or(Name::Identifier(sym::EMPTY))),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Specialization {
    pub decl: Decl,
    pub primary: Primary,
    /// The arguments that it gives the primary template.
    pub args: Args,
    /// An alias in them may hide a substitution failure.
    hides_dependence: bool,
}

impl Specialization {
    fn is_partial(&self) -> bool {
        self.decl.is_template()
    }
}

query!(
    /// The template-id that a specialization declares, under `args` for its own parameters.
    pub(crate) fn specialization(decl: Decl, args: Option<Args>) -> Checked<Specialization> = compute_specialization
);

fn compute_specialization(db: &Db, decl: Decl, own: Option<Args>) -> Checked<Specialization> {
    decl::check_head(db, decl, own, |checker, _| {
        let (path, name) = (decl::declared_name(db, decl)?, decl.name.ok_or_else(Failure::silent)?);
        let context = match decl.scope {
            Scope::Class(class) => Some(Context::Class(class)),
            Scope::Namespace(namespace) if !path.qualifier.is_empty() => Some(Context::Namespace(namespace)),
            _ => None,
        };
        let (primary, owner) = match checker.lookup_declared(context, name, Filter::Ordinary)?.found {
            Found::Template(TemplateName::Class(template)) if decl.kind == EntryKind::Class => {
                (Primary::Class(template), class_owner(db, template)?)
            }
            Found::VariableTemplate(template) if decl.kind != EntryKind::Class => {
                (Primary::Variable(template), Templated::Decl(template))
            }
            _ => return Err(LookupProblem::NotATemplate { name }.into()),
        };
        // Whatever depends on its parameters is checked for access when they are substituted.
        checker.access_exempt = own.is_none();
        checker.substituting = own.is_some();
        if let cxxq_outline::ItemParent::Namespace(namespace) = decl.item.parent
            && !path.qualifier.is_empty()
            && decl.scope.class().is_none()
        {
            checker.lexical = Some(namespace);
        }
        let written = checker.written_arguments(path.last.arguments.as_deref().unwrap_or_default())?;
        let Some(args) = checker.complete_arguments(owner, &written)? else {
            return unsupported("a specialization that expands a pack into parameters that are no pack");
        };
        Ok(Specialization { decl, primary, args, hides_dependence: checker.lost_dependence })
    })
}

/// The class that a specialization or explicit instantiation declares; for a partial one, its pattern.
pub(crate) fn specialized_class(db: &Db, decl: Decl) -> Outcome<Class> {
    let found = specialization(db, decl, None).result.as_ref()?;
    let Primary::Class(template) = found.primary else { return Err(Failure::silent()) };
    Ok(Class::intern(ClassData {
        partial: found.is_partial().then_some(decl.item),
        ..*template.specialization(found.args)
    }))
}

/// The declarations that may specialize a template of that name in `scope`, as declarations of that scope.
pub(crate) fn specialization_candidates(db: &Db, scope: Scope, name: Name) -> Outcome<Vec<Decl>> {
    let all = lookup::entries(db, IndexKey::Specializations(name));
    let Scope::Class(class) = scope else {
        let in_namespace = |entry: &cxxq_outline::Entry| match decl::pattern_scope(db, entry.item) {
            Ok(named @ Scope::Namespace(_)) => Some(Decl::new(named, entry)),
            _ => None,
        };
        return Ok(all.iter().filter_map(in_namespace).collect());
    };
    let inside = class::members(db, class)?.map_or(&[][..], |members| members.specializations(name));
    let mut found: Vec<_> = inside.iter().map(|entry| Decl::new(scope, entry)).collect();
    if !all.is_empty() {
        found.extend(
            decl::declarations_outside(db, scope, name)?
                .into_iter()
                .filter(|it| all.iter().any(|entry| entry.item == it.item)),
        );
    }
    Ok(found)
}

query!(
    fn memoized_specializations(primary: Primary) -> Option<Vec<Specialization>> =
        |db, primary| Some(collect_specializations(db, primary))
);

/// Those with an error are left out; it is reported where they stand.
fn collect_specializations(db: &Db, primary: Primary) -> Vec<Specialization> {
    let (scope, name) = primary.scope_and_name();
    let kind = if matches!(primary, Primary::Class(_)) { EntryKind::Class } else { EntryKind::Declarator };
    let candidates = specialization_candidates(db, scope, name)
        .unwrap_or_default()
        .into_iter()
        .filter(|&it| it.kind == kind && has_argument_list(db, it));
    candidates
        .filter_map(|decl| specialization(db, decl, None).result.as_ref().ok().copied())
        .filter(|it| it.primary == primary)
        .collect()
}

pub(crate) fn specializations_of(db: &Db, primary: Primary) -> std::borrow::Cow<'_, [Specialization]> {
    // The arguments of one specialization may use another.
    memoized_specializations(db, primary)
        .as_deref()
        .map_or_else(|| collect_specializations(db, primary).into(), Into::into)
}

/// Deduces the parameters of a partial specialization from arguments for the primary template.
fn deduce<'db>(db: &'db Db, partial: &Specialization, args: Args) -> Outcome<Option<(Deducer<'db>, Args)>> {
    let mut deducer = Deducer::new(db);
    let (ps, actual): (ArgVec, ArgVec) = (flattened(partial.args).collect(), flattened(args).collect());
    if !deducer.lists(&ps, &actual)? {
        return Ok(None);
    }
    let deduced = deducer.result(parameters(db, Templated::Decl(partial.decl))?, &[]);
    Ok(Some((deducer, deduced)))
}

/// A partial specialization that matches some arguments for the primary template.
#[derive(Clone, Copy)]
struct Match {
    decl: Decl,
    /// The arguments for its own parameters.
    own: Args,
    /// See `Deducer::used_defaults`.
    used_defaults: bool,
}

fn match_partial(db: &Db, partial: &Specialization, args: Args) -> Outcome<Option<Match>> {
    let Some((deducer, deduced)) = deduce(db, partial, args)? else { return Ok(None) };
    let Some(own) = finish_deduction(db, Templated::Decl(partial.decl), deduced).sfinae()? else { return Ok(None) };
    if deducer.skipped || partial.hides_dependence {
        let substituted = specialization(db, partial.decl, Some(own))
            .immediate(Need::Declaration(partial.decl, Some(own)))
            .sfinae()?;
        if substituted.is_none_or(|it| it.args != args) {
            return Ok(None);
        }
    }
    Ok(Some(Match { decl: partial.decl, own, used_defaults: deducer.used_defaults }))
}

query!(
    /// Whether whatever matches `special` matches `general` too. [temp.spec.partial.order]
    fn covers(general: Decl, special: Decl) -> Outcome<bool> = compute_covers
);

fn compute_covers(db: &Db, general: Decl, special: Decl) -> Outcome<bool> {
    let (pattern, args) =
        (specialization(db, general, None).result.as_ref()?, specialization(db, special, None).result.as_ref()?.args);
    match deduce(db, pattern, args)? {
        Some((deducer, _)) if !deducer.skipped => Ok(true),
        Some((_, deduced)) if !deduced.contains(&MISSING) => Ok(specialization(db, general, Some(deduced))
            .result
            .as_ref()
            .is_ok_and(|it| Strictness::Lenient.same_args(it.args, args))),
        _ => Ok(false),
    }
}

fn is_more_specialized(db: &Db, a: Decl, b: Decl) -> Outcome<bool> {
    Ok(covers(db, b, a).clone()? && (!covers(db, a, b).clone()? || is_head_more_constrained(db, a, b)?))
}

/// The one that is more specialized than each other. [temp.spec.partial.match]
fn most_specialized(db: &Db, matches: &[Match]) -> Outcome<Option<Match>> {
    for &candidate in matches {
        let others = matches.iter().filter(|it| it.decl != candidate.decl);
        if try_all(others, |other| is_more_specialized(db, candidate.decl, other.decl))? {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}

/// The specialization to use for `args`, with the arguments for its own parameters; `None` for the primary template.
fn choose(
    db: &Db,
    primary: Primary,
    args: Args,
    is_definition: impl Fn(Decl) -> bool,
) -> Outcome<Option<(Decl, Option<Args>)>> {
    let all = specializations_of(db, primary);
    let explicit = all.iter().filter(|it| !it.is_partial() && it.args == args).map(|it| it.decl);
    if let Some(decl) = explicit.clone().find(|&decl| is_definition(decl)).or(explicit.clone().next()) {
        return Ok(Some((decl, None)));
    }
    let mut matches = SmallVec::<[Match; 2]>::new();
    for partial in all.iter().filter(|it| it.is_partial()) {
        let is_defined_later = || {
            !is_definition(partial.decl)
                && all
                    .iter()
                    .any(|it| it.args == partial.args && is_definition(it.decl) && same_head(db, it.decl, partial.decl))
        };
        if !is_defined_later() {
            matches.extend(match_partial(db, partial, args)?);
        }
    }
    if matches.is_empty() {
        return Ok(None);
    }
    let mut best = most_specialized(db, &matches)?;
    // A match by a template's default arguments, which C++17 added, makes no older program ambiguous.
    if best.is_none() && matches.iter().any(|it| !it.used_defaults) {
        matches.retain(|it| !it.used_defaults);
        best = most_specialized(db, &matches)?;
    }
    if let Some(best) = best {
        return Ok(Some((best.decl, Some(best.own))));
    }
    let failure = Failure::from(TemplateProblem::AmbiguousSpecialization { name: primary.scope_and_name().1 });
    Err(matches
        .iter()
        .fold(failure, |failure, it| failure.with_note(GeneralProblem::DeclaredHere {}, Some(it.decl.site()))))
}

fn same_head(db: &Db, a: Decl, b: Decl) -> bool {
    super::heads_match(db, Templated::Decl(a), Templated::Decl(b), Strictness::Exact) == Ok(true)
}

/// The declaration that a specialization of a class template is, or is instantiated from, with the arguments for
/// that declaration's own parameters.
pub(crate) fn chosen_class(db: &Db, template: ClassTemplate, class: Class) -> Outcome<Option<(Decl, Option<Args>)>> {
    let primary = || {
        Ok::<_, Failure>(class::primary_definition(db, template.scope, template.name)?.map(|decl| (decl, class.args)))
    };
    if let Some(item) = class.partial {
        return match specializations_of(db, Primary::Class(template)).iter().find(|it| it.decl.item == item) {
            Some(partial) => Ok(Some((partial.decl, Some(parameters(db, Templated::Decl(partial.decl))?.identity)))),
            None => primary(),
        };
    }
    let has_body = |decl: Decl| decl.flags.contains(ItemFlags::HAS_CLASS_BODY);
    match class.args.filter(|args| !args.iter().any(|arg| arg.is_dependent())) {
        Some(args) => {
            choose(db, Primary::Class(template), args, has_body)?.map_or_else(primary, |chosen| Ok(Some(chosen)))
        }
        None => primary(),
    }
}

/// The same for a variable: the result's arguments are for its declaration's own parameters.
pub(crate) fn chosen_variable(db: &Db, variable: Variable) -> Outcome<Variable> {
    let Some(args) = variable.args else { return Ok(variable) };
    let chosen = choose(db, Primary::Variable(variable.decl), args, |decl| decl::initializes(db, decl))?;
    Ok(chosen.map_or(variable, |(decl, args)| Variable::intern(VariableData { decl, args })))
}
