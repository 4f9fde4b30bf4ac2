//! Class template argument deduction: form the `guides`, `deduce` by each, and `choose` the best.
//! [over.match.class.deduct]

mod account;
mod choose;
mod deduce;
mod guides;
mod inherited;

use std::cell::RefCell;

use super::alias_deduction::Alias;
use super::{TemplateProblem, Templated};
use crate::init::Init;
use crate::prelude::*;
use crate::{class, lookup};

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

/// Whether explicit guides are candidates. They are in a copy-list-initialization, which then must not choose one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Explicit {
    Considered,
    Ignored,
}

impl Explicit {
    fn admits(self, guide: &Signature) -> bool {
        self == Self::Considered || !guide.is(FunctionFlags::EXPLICIT)
    }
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
            Init::Copy(_) => deduction.choose(deduction.guides(None)?.into_iter(), init.operands(), Explicit::Ignored),
            _ => deduction.choose(
                deduction.guides(Some(init.operands()))?.into_iter(),
                init.operands(),
                Explicit::Considered,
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
