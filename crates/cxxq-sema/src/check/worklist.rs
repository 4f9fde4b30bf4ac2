//! Follows the needs of the covered declarations until none is left, and gathers what each check reported.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::Instant;

use cxxq_outline::{IndexKey, Provenance};
use rustc_hash::FxHashSet;

use super::Ledger;
use super::item::check_item;
use super::retained::Event;
use crate::diagnostics::{GeneralProblem, Link};
use crate::index::Note;
use crate::prelude::*;
use crate::template::TemplateProblem;
use crate::{class, consteval, decl, lookup, stmt, template};

/// The most things that one unit may need.
pub(super) const NEED_LIMIT: usize = 500_000;

/// Which declarations are checked whether or not anything uses them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    User,
    /// The library's too.
    Everything,
}

/// Why something is being checked.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub link: Link,
    /// The index of the step that needed it. `None` for what is checked for its own sake.
    pub parent: Option<usize>,
    depth: u32,
}

pub(super) struct Walk<'db> {
    pub db: &'db Db,
    pub steps: Vec<Step>,
    pub pending: VecDeque<usize>,
    seen: FxHashSet<Need>,
    pub diagnostics: Vec<Failure>,
    /// When set, what a step would do is listed here instead.
    pub events: Option<Vec<Event>>,
    /// When set, only these items' expressions are gathered, and no instantiation is followed.
    wanted: Option<&'db dyn Fn(ItemId) -> bool>,
    /// Members that are not checked.
    trusted: &'db FxHashSet<ItemId>,
    expressions: Vec<(ItemId, Part, Expr)>,
    notes: Vec<Note>,
}

/// Every diagnostic, once each, in an order that depends on the code alone. Each has a `site` and a `chain` that
/// ends in a declaration that is covered. Run it on a very large stack.
pub fn check_unit(db: &Db, coverage: Coverage) -> Vec<Failure> {
    if !db.takes_edits() || db.ledger.borrow().is_some() {
        return distinct(Walk::run(db, roots(db, coverage), None, &FxHashSet::default()).diagnostics);
    }
    let failures = db.memory.retained.borrow_mut().failures(db, coverage);
    db.memory.first_size.get_or_init(|| db.size());
    distinct(failures)
}

pub(super) fn roots(db: &Db, coverage: Coverage) -> impl Iterator<Item = ItemId> {
    let library = if coverage == Coverage::Everything { db.library().items() } else { &[] };
    library.iter().chain(db.user_layer().items()).map(|item| item.id)
}

/// Like [`check_unit`], for these namespace-scope items alone, with their members and all that they instantiate.
/// The members in `trusted` are left out.
pub fn check_items(db: &Db, items: &[ItemId], trusted: &FxHashSet<ItemId>) -> Vec<Failure> {
    distinct(Walk::run(db, items.iter().copied(), None, trusted).diagnostics)
}

fn distinct(mut failures: Vec<Failure>) -> Vec<Failure> {
    // A failure reaches everything that uses the faulty declaration. It is one mistake for each use in the covered
    // code that instantiates it, but none if the declaration has it by itself.
    let innermost =
        |failure: &Failure| failure.chain.first().map(|link| link.need).filter(|need| need.is_instantiation());
    failures.sort_by_key(|failure| innermost(failure).is_some());
    #[expect(clippy::mutable_key_type, reason = "a type hashes by its address, not by what it caches")]
    let mut seen = FxHashSet::default();
    failures.retain(|failure| {
        let key = |need| (failure.site, failure.problem.clone(), need);
        !failure.is_silent() && !seen.contains(&key(None)) && seen.insert(key(innermost(failure)))
    });
    failures
}

/// The checked expressions of the user's items that `wanted` accepts, outside instantiations. Trees overlap: every
/// written expression is listed as it was checked, and so is each full-expression after its conversions.
pub fn expressions(db: &Db, wanted: &dyn Fn(ItemId) -> bool) -> Vec<(ItemId, Part, Expr)> {
    as_written(db, wanted, |walk| walk.expressions)
}

/// What the names in those items mean, outside instantiations.
pub(crate) fn notes(db: &Db, wanted: &dyn Fn(ItemId) -> bool) -> Vec<Note> {
    as_written(db, wanted, |walk| walk.notes)
}

fn as_written<T>(db: &Db, wanted: &dyn Fn(ItemId) -> bool, take: fn(Walk<'_>) -> T) -> T {
    let library = if db.indexes_library() { db.library().items() } else { &[] };
    let roots = library.iter().chain(db.user_layer().items()).map(|item| item.id).filter(|&id| wanted(id));
    take(Walk::run(db, roots, Some(wanted), &FxHashSet::default()))
}

/// The failures of these namespace-scope items and their members that are not `trusted`, outside instantiations.
pub fn check_written(db: &Db, items: &[ItemId], trusted: &FxHashSet<ItemId>) -> Vec<Failure> {
    distinct(Walk::run(db, items.iter().copied(), Some(&|_| true), trusted).diagnostics)
}

impl<'db> Walk<'db> {
    pub fn new(db: &'db Db, wanted: Option<&'db dyn Fn(ItemId) -> bool>, trusted: &'db FxHashSet<ItemId>) -> Self {
        let (steps, pending, seen, diagnostics, expressions, notes) = Default::default();
        Self { db, steps, pending, seen, diagnostics, events: None, wanted, trusted, expressions, notes }
    }

    fn run(
        db: &'db Db,
        roots: impl Iterator<Item = ItemId>,
        wanted: Option<&'db dyn Fn(ItemId) -> bool>,
        trusted: &'db FxHashSet<ItemId>,
    ) -> Self {
        let mut walk = Self::new(db, wanted, trusted);
        for id in roots {
            Ledger::note(db, |ledger| ledger.begin(id));
            let start = Instant::now();
            walk.take_step(id, None);
            while let Some(step) = walk.pending.pop_front() {
                walk.take_step(id, Some(step));
            }
            let cost = Some((id, start.elapsed())).filter(|(_, time)| time.as_millis() > 0 && !db.takes_edits());
            db.memory.costs.borrow_mut().extend(cost);
        }
        Ledger::note(db, |ledger| ledger.needs += walk.steps.len());
        walk
    }

    /// Checks a namespace-scope item, or one of the steps that it has led to.
    pub fn take_step(&mut self, root: ItemId, step: Option<usize>) {
        let cxxq_outline::ItemParent::Namespace(namespace) = root.parent else { return };
        let start = Some(Site { item: root, part: Part::Head, span: TokenIndex(0).into() });
        match step {
            None => self.guarded(start, None, |walk| walk.item(Scope::Namespace(namespace), root, None)),
            Some(index) => self.guarded(self.steps[index].link.site.or(start), step, |walk| walk.visit(index)),
        }
    }

    /// A panic costs only the declaration that it happens in. Cancellation passes through.
    fn guarded(&mut self, site: Option<Site>, step: Option<usize>, check: impl FnOnce(&mut Self)) {
        let Err(payload) = catch_unwind(AssertUnwindSafe(|| check(self))) else { return };
        let cause = match (payload.downcast_ref::<String>(), payload.downcast_ref::<&str>()) {
            (Some(text), _) => Symbol::new(text),
            (_, Some(text)) => Symbol::new(text),
            _ => resume_unwind(payload),
        };
        let failure = site.into_iter().fold(Failure::from(GeneralProblem::Internal { cause }), Failure::located);
        self.report_failure(failure, step.and_then(|step| self.steps[step].parent));
    }

    pub fn report_failure(&mut self, mut failure: Failure, step: Option<usize>) {
        if let Some(events) = &mut self.events {
            return events.push(Event::Failure(failure, step));
        }
        let mut next = step.map(|step| self.steps[step]);
        if let Some(site) = next.and_then(|step| place_of(self.db, step.link.need).or(step.link.site)) {
            failure = failure.located(site);
        }
        while let Some(step) = next.filter(|step| step.depth > 0) {
            failure = failure.requested(step.link);
            next = step.parent.map(|parent| self.steps[parent]);
        }
        Ledger::note(self.db, |ledger| ledger.failure(&failure));
        self.diagnostics.push(failure);
    }

    fn absorb(&mut self, report: &Report, step: Option<usize>) {
        report.diagnostics.iter().for_each(|failure| self.report_failure(failure.clone(), step));
        if self.wanted.is_some() {
            let typed = |(item, part, expr): &(ItemId, Part, Expr)| match expr.kind {
                ExprKind::Function(function)
                    if expr.ty == Type::OVERLOAD_SET
                        && let Ok(ty) = decl::function_type(self.db, function) =>
                {
                    (*item, *part, expr.clone().modified(|it| it.ty = ty))
                }
                _ => (*item, *part, expr.clone()),
            };
            self.expressions.extend(report.expressions.iter().map(typed));
            self.notes.extend(&report.names);
        }
        report.needs.iter().for_each(|&(need, site)| self.enqueue(Link { need, site }, step));
    }

    fn absorb_checked<T>(&mut self, checked: &Checked<T>, step: usize) {
        self.absorb(&checked.report, Some(step));
        if let Err(failure) = &checked.result {
            self.report_failure(failure.clone(), Some(step));
        }
    }

    pub fn enqueue(&mut self, link: Link, parent: Option<usize>) {
        let is_own = is_written(link.need, link.site);
        if !is_own && (self.wanted.is_some() || !is_derived(link.need)) {
            return;
        } else if let Some(events) = &mut self.events {
            return events.push(Event::Request(link));
        }
        Ledger::note(self.db, |ledger| ledger.request(parent.map(|parent| self.steps[parent].link.need), link.need));
        if !self.seen.insert(link.need) {
            return;
        }
        let outer = parent.map_or(0, |parent| self.steps[parent].depth);
        let (depth, limit) = (
            if is_own && outer == 0 && !is_instantiated(link.need) { 0 } else { outer + 1 },
            self.db.dialect.template_depth,
        );
        let problem = match self.steps.len() {
            _ if depth > limit => TemplateProblem::TooDeep { limit },
            NEED_LIMIT => TemplateProblem::TooMany { limit: NEED_LIMIT },
            count => {
                self.pending.extend((count < NEED_LIMIT).then_some(count));
                return self.steps.push(Step { link, parent, depth });
            }
        };
        self.steps.push(Step { link, parent, depth });
        self.pending.clear();
        self.report_failure(link.site.into_iter().fold(problem.into(), Failure::located), parent);
    }

    fn item(&mut self, scope: Scope, id: ItemId, step: Option<usize>) {
        self.absorb(check_item(self.db, scope, id), step);
    }

    fn visit(&mut self, step: usize) {
        let db = self.db;
        match self.steps[step].link.need {
            Need::Signature(function) => self.absorb_checked(decl::checked_signature(db, function), step),
            Need::Function(function) => self.function(function, step),
            Need::Variable(variable) => self.variable(variable, step),
            Need::Class(class) => self.class(class, step),
            Need::Enum(owner) => self.absorb_checked(decl::enumerator_values(db, owner), step),
            Need::Declaration(decl, args) => match decl.kind {
                EntryKind::Alias => self.absorb_checked(decl::checked_alias(db, decl, args), step),
                EntryKind::Declarator => self.absorb_checked(decl::checked_field(db, decl), step),
                _ => {}
            },
        }
    }

    fn function(&mut self, function: Function, step: usize) {
        let db = self.db;
        self.absorb_checked(decl::checked_signature(db, function), step);
        // The library's exception specifications are left until an expression asks for them.
        if function.decl().is_some_and(|decl| decl.item.provenance == cxxq_outline::Provenance::User)
            && is_instantiated(Need::Function(function))
            && decl::signature(db, function).is_ok_and(|it| it.is(FunctionFlags::HAS_EXCEPTION_SPECIFIER))
        {
            self.absorb_checked(decl::written_noexcept(db, function), step);
        }
        let definition = match function.origin {
            FunctionOrigin::Builtin(..) => Ok(None),
            FunctionOrigin::Declared(_) if is_instantiated_elsewhere(db, function) => Ok(None),
            FunctionOrigin::Declared(_) if is_instantiated(Need::Function(function)) => {
                decl::definition_of(db, function).clone()
            }
            FunctionOrigin::Special(..) if class::is_trivial(db, function) == Ok(true) => Ok(None),
            _ => Ok(Some(function)),
        };
        match definition {
            Ok(Some(definition)) if super::is_left_to_another_unit(db, Need::Function(function), definition.decl()) => {
            }
            Ok(Some(definition)) if definition == function || !is_explicit(definition) => {
                self.absorb_checked(stmt::check_body(db, definition), step);
                if let Some(failure) = consteval::escalation_failure(db, definition) {
                    self.report_failure(failure, Some(step));
                }
            }
            Ok(_) => {}
            Err(failure) => self.report_failure(failure, Some(step)),
        }
    }

    fn variable(&mut self, variable: Variable, step: usize) {
        let db = self.db;
        let definition = if is_instantiated(Need::Variable(variable)) {
            decl::variable_definition(db, variable).clone()
        } else {
            Ok(Some(variable))
        };
        let definition = match definition {
            Ok(Some(definition))
                if super::is_left_to_another_unit(db, Need::Variable(variable), Some(definition.decl)) =>
            {
                return;
            }
            Ok(Some(definition)) => definition,
            Ok(None) => return,
            Err(failure) => return self.report_failure(failure, Some(step)),
        };
        let (declared, initialized) = (decl::declared_variable(db, definition), decl::initialization(db, definition));
        self.absorb_checked(declared, step);
        self.absorb_checked(initialized, step);
        if let (Ok(info), Ok(initialized)) = (&declared.result, &initialized.result)
            && (info.flags.intersects(SpecifierFlags::CONSTEXPR | SpecifierFlags::CONSTINIT)
                || consteval::was_declared_constinit(db, definition)
                || is_initialized_in_class(definition.decl, info.flags))
            && !initialized.initializer.value_dependent
            && !is_pattern(Need::Variable(variable))
            && let Err(failure) = consteval::variable_value(db, variable)
        {
            self.report_failure(failure.located(definition.decl.site()), Some(step));
        }
    }

    fn class(&mut self, class: Class, step: usize) {
        let db = self.db;
        let definition = match class::definition(db, class) {
            Ok(Some(definition)) => definition,
            Ok(None) => return,
            Err(failure) => return self.report_failure(failure, self.steps[step].parent),
        };
        if definition.has_bases {
            self.absorb_checked(class::checked_bases(db, class), step);
        }
        let is_lazy = definition.decl.item.provenance == Provenance::Library && is_instantiated(Need::Class(class));
        if !is_lazy {
            self.absorb_checked(class::checked_attributes(db, class), step);
        }
        self.absorb(class::check_class(db, class), Some(step));
        // The other members of a library's specialization are checked when they are used.
        for item in decl::members_of(db, definition.decl.item).map_or(&[][..], |members| members.items()) {
            let is_wanted = self.wanted.is_none_or(|wanted| wanted(item.id)) && !self.trusted.contains(&item.id);
            if is_wanted && (!is_lazy || item.flags.contains(ItemFlags::STATIC_ASSERT)) {
                self.item(Scope::Class(class), item.id, Some(step));
            }
        }
    }
}

fn place_of(db: &Db, need: Need) -> Option<Site> {
    match need {
        Need::Function(function) | Need::Signature(function) => {
            function.site().or_else(|| place_of(db, Need::Class(function.class()?)))
        }
        Need::Variable(variable) => Some(variable.decl.site()),
        Need::Declaration(decl, _) => Some(decl.site()),
        Need::Class(class) => Some(class::definition(db, class).ok()??.decl.site()),
        Need::Enum(owner) => decl::enum_declaration(db, owner).as_ref().ok().map(|decl| decl.site()),
    }
}

pub(crate) fn is_pattern(need: Need) -> bool {
    let is_template = |decl: Decl| decl.flags.contains(ItemFlags::TEMPLATE);
    match need {
        Need::Function(function) | Need::Signature(function) => {
            function.scope().is_dependent() || function.args.is_none() && function.decl().is_some_and(is_template)
        }
        Need::Variable(variable) => {
            variable.decl.scope.is_dependent() || variable.args.is_none() && is_template(variable.decl)
        }
        Need::Declaration(decl, args) => decl.scope.is_dependent() || args.is_none() && is_template(decl),
        Need::Class(class) => class.is_dependent(),
        Need::Enum(owner) => owner.scope.is_dependent(),
    }
}

fn is_instantiated(need: Need) -> bool {
    need.is_instantiation() && !is_pattern(need)
}

/// Whether no item of the unit is checked for it, so that it must be checked where it is needed.
fn is_derived(need: Need) -> bool {
    is_instantiated(need)
        || matches!(need, Need::Function(function) if function.decl().is_none() && !function.scope().is_dependent())
}

/// Whether the need stands for its own declaration, rather than for a use of it.
pub(super) fn is_written(need: Need, site: Option<Site>) -> bool {
    let is_here = |id: ItemId| matches!(id.parent, cxxq_outline::ItemParent::Local(own) if Some(own) == site);
    match need {
        Need::Function(function) if matches!(function.origin, FunctionOrigin::Lambda(_)) => {
            function.args.is_none() && function.site() == site
        }
        Need::Class(class)
            if let Tag::Item(id, _) = class.tag
                && is_here(id) =>
        {
            true
        }
        Need::Enum(owner)
            if let Tag::Item(id, _) = owner.tag
                && is_here(id) =>
        {
            true
        }
        _ => site.is_some_and(|site| site.span == super::item::OWN),
    }
}

/// Whether it is an explicit specialization, and so is checked where it stands.
fn is_explicit(function: Function) -> bool {
    function.args.is_none() && !function.scope().is_templated()
}

/// Whether the library declares an explicit instantiation of the function's class, and so vouches for its members.
fn is_instantiated_elsewhere(db: &Db, function: Function) -> bool {
    function.args.is_none()
        && function.class().is_some_and(|class| class.args.is_some() && *has_extern_instantiation(db, class))
}

query!(fn has_extern_instantiation(class: Class) -> bool = |db, class: Class| {
    let entries = class.name().map_or(&[][..], |name| lookup::entries(db, IndexKey::Instantiations(Name::Identifier(name))));
    entries.iter().filter(|entry| entry.kind == EntryKind::Class && entry.item.provenance == Provenance::Library).any(|entry| {
        decl::pattern_scope(db, entry.item).and_then(|scope| template::specialized_class(db, Decl::new(scope, entry))) == Ok(class)
    })
});

/// Whether it is a static member of the user's whose initializer in the class must be constant. [class.static.data]
fn is_initialized_in_class(decl: Decl, flags: SpecifierFlags) -> bool {
    decl.scope.class().is_some()
        && !decl.is_out_of_line()
        && !flags.contains(SpecifierFlags::INLINE)
        && decl.item.provenance == cxxq_outline::Provenance::User
}
