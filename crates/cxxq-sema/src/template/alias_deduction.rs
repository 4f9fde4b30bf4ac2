//! What an alias template adds to class template argument deduction. [over.match.class.deduct]
//!
//! The standard rewrites each guide in terms of the alias's parameters. Here a guide is deduced as it stands, and the
//! alias then fixes or supplies the arguments that its defining type determines. A class template that inherits
//! constructors acts as an alias for that base.

use super::deduced_arguments::finish_deduction;
use super::deduction::{Deducer, Leeway, MISSING};
use super::{TemplateParameters, TemplateProblem, Templated, parameters};
use crate::prelude::*;
use crate::{class, decl};

#[derive(Clone, Copy)]
pub(super) struct Alias {
    /// The alias template, or the class template that inherits constructors.
    decl: Decl,
    /// For a class template, the base-specifier that stands for the defining type.
    base: Option<usize>,
    /// The defining type, in terms of the alias's own parameters.
    pattern: Type,
}

/// The guide whose arguments are deduced: its own template parameters, and the type that it returns.
#[derive(Clone, Copy)]
pub(super) struct GuideHead<'db> {
    pub parameters: &'db TemplateParameters,
    pub result: Type,
}

impl GuideHead<'_> {
    /// The arguments with which the guide gives `class`; `MISSING` where that does not tell.
    fn arguments_for(self, db: &Db, class: Type) -> Outcome<Args> {
        let mut deducer = Deducer::new(db);
        if !deducer.types(self.result, class, Leeway::empty())? {
            deducer = Deducer::new(db);
        }
        Ok(deducer.result(self.parameters, &[]))
    }
}

fn is_fixed(binding: TemplateArg) -> bool {
    !binding.is_dependent()
}

impl Alias {
    /// With the class template that it specializes; `None` if it is not a deducible template.
    pub(super) fn new(db: &Db, decl: Decl) -> Outcome<Option<(Self, ClassTemplate)>> {
        Self::of(db, decl, None)
    }

    /// The same for a base of the class template that `decl` defines, or for the alias `decl`.
    pub(super) fn of(db: &Db, decl: Decl, base: Option<usize>) -> Outcome<Option<(Self, ClassTemplate)>> {
        let pattern = defining_type(db, decl, base, parameters(db, Templated::Decl(decl))?.identity)?;
        Ok(pattern.class().and_then(Class::template).map(|template| (Self { decl, base, pattern }, template)))
    }

    /// `ty` without the parameters whose types the alias fixes, for their arguments are converted and not deduced.
    pub(super) fn deduced_part(self, db: &Db, guide: GuideHead<'_>, ty: FunctionType) -> Outcome<FunctionType> {
        let bindings = guide.arguments_for(db, self.pattern)?;
        let mask = |ty: Type| match ty.without_reference().kind() {
            TypeKind::Parameter(it)
                if it.level == guide.parameters.outer.level && is_fixed(bindings[it.index as usize]) =>
            {
                Type::VOID
            }
            _ => ty,
        };
        Ok(FunctionType::intern(FunctionTypeData { parameters: ty.parameters.into_iter().map(mask).collect(), ..*ty }))
    }

    /// The guide's arguments: those that were `deduced`, and those that follow from the alias.
    pub(super) fn complete(self, db: &Db, guide: GuideHead<'_>, deduced: Args) -> Outcome<Args> {
        let bindings = guide.arguments_for(db, self.pattern)?;
        let mut own = Deducer::new(db);
        for (binding, arg) in bindings.into_iter().zip(deduced) {
            if let (TemplateArg::Pack(patterns), TemplateArg::Pack(elements)) = (binding, arg) {
                own.lists(&patterns, &elements)?;
            } else if binding != MISSING && arg != MISSING {
                own.arguments(binding, arg)?;
            }
        }
        let needs_alias =
            |(binding, arg): (TemplateArg, TemplateArg)| arg == MISSING && binding != MISSING && !is_fixed(binding);
        let bindings = match self.specialization(db, &own) {
            Ok(class) => guide.arguments_for(db, class)?,
            Err(failure) if failure.hard || bindings.into_iter().zip(deduced).any(needs_alias) => return Err(failure),
            Err(_) => bindings,
        };
        Ok(bindings
            .into_iter()
            .zip(deduced)
            .map(|(binding, arg)| if is_fixed(binding) { binding } else { arg })
            .collect())
    }

    /// The arguments with which the alias is `class`.
    pub(super) fn arguments_for(self, db: &Db, class: Type) -> Outcome<Args> {
        let mut own = Deducer::new(db);
        if own.types(self.pattern, class, Leeway::empty())? && self.specialization(db, &own)? == class {
            return self.arguments(db, &own);
        }
        Err(TemplateProblem::Mismatch { parameter: self.pattern, argument: class }.into())
    }

    fn arguments(self, db: &Db, deducer: &Deducer<'_>) -> Outcome<Args> {
        let owner = Templated::Decl(self.decl);
        finish_deduction(db, owner, deducer.result(parameters(db, owner)?, &[]))
    }

    fn specialization(self, db: &Db, deducer: &Deducer<'_>) -> Outcome<Type> {
        defining_type(db, self.decl, self.base, self.arguments(db, deducer)?)
    }
}

fn defining_type(db: &Db, decl: Decl, base: Option<usize>, args: Args) -> Outcome<Type> {
    let Some(base) = base else { return decl::alias_type(db, decl, Some(args)) };
    let name = &class::class_specifier(db, decl)?.bases[base].name;
    decl::check_head(db, decl, Some(args), |checker, _| {
        checker.pass_declarator(decl);
        checker.path_type(name)
    })
    .result
}
