//! Default template arguments, which any declaration of a template may give. [temp.param]

use cxxq_syntax::hir::TemplateParameterKind;

use super::{ArgVec, TemplateProblem, Templated, check_constraints, parameters, substitution};
use crate::lookup::{Filter, LookupProblem, segment_name};
use crate::prelude::*;
use crate::{class, decl};

/// The default for the parameter after `earlier`, from any declaration of the template. [temp.param]
pub(crate) fn default_for(db: &Db, owner: Templated, earlier: &[TemplateArg]) -> Outcome<Option<TemplateArg>> {
    if let Some(own) = declared_default(db, owner, earlier)? {
        return Ok(Some(own));
    }
    let Templated::Decl(decl) = owner else { return Ok(None) };
    let others: SmallVec<[Decl; 2]> = match (decl.kind, decl.identifier()) {
        (EntryKind::Class, Some(name)) if !super::has_argument_list(db, decl) => {
            class::class_declarations(db, decl.scope, name).as_ref()?[..].into()
        }
        // A declaration that adds no default need not be merged: the earlier one is a candidate too.
        (EntryKind::Declarator, _)
            if decl.scope.class().is_none() && has_any_default(db, owner)? && decl::is_function(db, decl) =>
        {
            decl::earlier_declarations(db, Function::declared(decl))?.iter().filter_map(|it| it.decl()).collect()
        }
        _ => SmallVec::new(),
    };
    others
        .into_iter()
        .filter(|&other| other != decl)
        .find_map(|other| declared_default(db, Templated::Decl(other), earlier).transpose())
        .transpose()
}

pub(crate) fn has_default(parameter: &hir::TemplateParameter) -> bool {
    match &parameter.kind {
        TemplateParameterKind::Type { default, .. } => default.is_some(),
        TemplateParameterKind::Value(value) => value.default.is_some(),
        TemplateParameterKind::Template { default, .. } => default.is_some(),
    }
}

/// Whether this very declaration gives the parameter at `index` a default.
pub(crate) fn gives_default(db: &Db, decl: Decl, index: usize) -> Outcome<bool> {
    Ok(super::head_checker(db, Templated::Decl(decl))?.1.written().get(index).is_some_and(has_default))
}

fn has_any_default(db: &Db, owner: Templated) -> Outcome<bool> {
    Ok(super::head_checker(db, owner)?.1.written().iter().any(has_default))
}

fn declared_default(db: &Db, owner: Templated, earlier: &[TemplateArg]) -> Outcome<Option<TemplateArg>> {
    let (mut checker, syntax) = substitution(db, owner, earlier)?;
    let Some(parameter) = syntax.written().get(earlier.len()) else { return Ok(None) };
    let _depth = super::Depth::enter(db, checker.env)?;
    checker.at(parameter.span, |this| {
        let Some(written) = this.written_default(parameter)? else { return Ok(None) };
        this.convert_argument(owner, parameters(db, owner)?, earlier, 0, &written).map(Some)
    })
}

impl Checker<'_> {
    pub(crate) fn written_default(&mut self, parameter: &hir::TemplateParameter) -> Outcome<Option<WrittenArg>> {
        Ok(Some(match &parameter.kind {
            TemplateParameterKind::Type { default: Some(ty), .. } => {
                WrittenArg::Known(TemplateArg::Type(self.plain_type_id(ty, "a template argument")?))
            }
            TemplateParameterKind::Value(hir::Parameter { default: Some(value), .. }) => match self.expr(value)? {
                expr if expr.value_dependent => WrittenArg::Known(self.dependent_value(&expr, value.span)?),
                expr => WrittenArg::Expr(expr),
            },
            TemplateParameterKind::Template { default: Some(path), .. } => {
                let (found, name) = (self.resolve_declared(path, Filter::Ordinary)?.found, segment_name(&path.last));
                WrittenArg::Known(TemplateArg::Template(
                    self.found_template(found, name).ok_or(LookupProblem::NotATemplate { name })?,
                ))
            }
            _ => return Ok(None),
        }))
    }
}

query!(pub(super) fn with_defaults(owner: Templated, first: Args) -> Outcome<Args> = compute_with_defaults);

fn compute_with_defaults(db: &Db, owner: Templated, first: Args) -> Outcome<Args> {
    let all = parameters(db, owner)?;
    let mut args = ArgVec::from_slice(&first);
    for info in &all.infos[first.len()..] {
        let arg = if info.is_pack { Some(TemplateArg::Pack(List::EMPTY)) } else { default_for(db, owner, &args)? };
        args.push(arg.ok_or(TemplateProblem::TooFewArguments {})?);
    }
    let args = List::new(&args);
    check_constraints(db, owner, args)?;
    Ok(args)
}
