//! Whether a template can be the argument of a template template parameter. [temp.arg.template]

use cxxq_syntax::hir::TemplateParameterKind;

use super::{Sort, Templated, class_owner, parameters};
use crate::class;
use crate::prelude::*;

/// Whether the template takes the kinds of argument that the template template parameter does. [temp.arg.template]
pub(super) fn fits_template_parameter(
    db: &Db,
    owner: Templated,
    index: usize,
    template: TemplateName,
) -> Outcome<bool> {
    let argument = match template {
        _ if template.is_dependent() => return Ok(true),
        TemplateName::Class(template) => class_owner(db, template)?,
        TemplateName::Alias(alias) => Templated::Decl(alias),
        _ => return Ok(true),
    };
    let actual = parameters(db, argument)?;
    let Some(TemplateParameterKind::Template { head, .. }) =
        super::head_checker(db, owner)?.1.written().get(index).map(|it| &it.kind)
    else {
        return Ok(true);
    };
    let fits = |(position, wanted): (usize, &hir::TemplateParameter)| match actual
        .infos
        .get(position)
        .or(actual.infos.last().filter(|it| it.is_pack))
    {
        None => wanted.is_pack,
        Some(info) => matches!(
            (&wanted.kind, info.sort),
            (TemplateParameterKind::Type { .. }, Sort::Type)
                | (TemplateParameterKind::Value(_), Sort::Value(_))
                | (TemplateParameterKind::Template { .. }, Sort::Template)
        ),
    };
    if head.parameters.iter().all(|it| !it.is_pack) && needs_argument(db, argument, head.parameters.len())? {
        return Ok(false);
    }
    Ok(head.parameters.iter().enumerate().all(fits) && super::admits_constraints(db, owner, head, argument)?)
}

/// Whether the template has a parameter at `index` that is no pack, and that no declaration gives a default.
fn needs_argument(db: &Db, template: Templated, index: usize) -> Outcome<bool> {
    let (Templated::Decl(first), Some(false)) =
        (template, parameters(db, template)?.infos.get(index).map(|it| it.is_pack))
    else {
        return Ok(false);
    };
    let all = match first.identifier().filter(|_| first.kind == EntryKind::Class) {
        Some(name) => &class::class_declarations(db, first.scope, name).as_ref()?[..],
        None => std::slice::from_ref(&first),
    };
    Ok(!try_any(all, |&decl| super::gives_default(db, decl, index))?)
}
