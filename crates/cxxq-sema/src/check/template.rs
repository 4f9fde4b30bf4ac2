//! The form of a template's declaration, and of its specializations and guides. [temp.param], [temp.spec.partial],
//! [temp.expl.spec], [temp.deduct.guide]

use cxxq_outline::ItemParent;
use cxxq_syntax::hir::TemplateParameterKind;

use super::item::ItemCheck;
use crate::lookup::Found;
use crate::prelude::*;
use crate::template::{self, TemplateProblem, Templated};
use crate::{class, decl};

fn malformed(why: &'static str) -> Outcome<()> {
    Err(TemplateProblem::Malformed { why }.into())
}

impl ItemCheck<'_> {
    /// The types, defaults and constraints of its template parameters.
    pub(super) fn template_head(&mut self, decl: Decl) -> Outcome<()> {
        let (db, owner) = (self.db, Templated::Decl(decl));
        let (mut checker, syntax) = template::head_checker(db, owner)?;
        for (index, parameter) in syntax.written().iter().enumerate() {
            checker.recover(parameter.span, |this| parameter_form(this, decl, syntax.written(), index));
        }
        checker.env = template::parameters(db, owner)?.env_with(None);
        for parameter in syntax.written() {
            checker.recover(parameter.span, |this| {
                if let (TemplateParameterKind::Value(value), false) = (&parameter.kind, parameter.is_pack) {
                    this.value_parameter_type(value)?;
                }
                this.written_default(parameter)
            });
        }
        if let Some(requires) = syntax.head.and_then(|head| head.requires.as_ref()) {
            checker.recover(requires.span, |this| this.unevaluated(|this| this.expr(requires)));
        }
        self.absorb(&checker.finish(Ok(())));
        match decl.kind {
            EntryKind::Concept if template::parameters(db, owner)?.is_constrained => {
                malformed("a concept cannot be constrained")
            }
            EntryKind::Enum => malformed("an enumeration cannot be a template")
                .or_else(|it| if decl.is_out_of_line() { Ok(()) } else { Err(it) }),
            _ => Ok(()),
        }
    }

    /// What depends on how the declaration relates to the templates around it.
    pub(super) fn template_form(&mut self, decl: Decl) -> Outcome<()> {
        let db = self.db;
        if decl.kind == EntryKind::Guide {
            return guide_form(db, decl);
        }
        if !matches!(decl.kind, EntryKind::Class | EntryKind::Declarator | EntryKind::Alias | EntryKind::Enumerator) {
            return Ok(());
        }
        if let Some(name) = decl.identifier().filter(|_| !decl.is_friend() && !decl.is_out_of_line())
            && is_template_parameter(&Checker::synthetic(db, decl::own_env(db, decl, None)?), name)
        {
            return Err(TemplateProblem::Shadowed { name }.into());
        }
        if decl.is_out_of_line() && decl.kind != EntryKind::Enumerator {
            out_of_line_heads(db, decl)?;
        }
        if template::has_argument_list(db, decl) && (decl.kind == EntryKind::Class || !decl::is_function(db, decl)) {
            return specialization_form(db, decl);
        }
        if template::specializes_function_template(db, decl) && decl.kind == EntryKind::Class {
            return malformed("'template <>' must be followed by a specialization");
        }
        let is_explicit =
            decl.flags & (ItemFlags::HAS_TEMPLATE_HEAD | ItemFlags::TEMPLATE) == ItemFlags::HAS_TEMPLATE_HEAD;
        if decl.kind == EntryKind::Declarator && decl::is_function(db, decl) {
            let has_defaults =
                decl::function_syntax(db, Function::declared(decl))?.parameters().iter().any(|it| it.default.is_some());
            if is_explicit && has_defaults {
                return malformed("an explicit specialization cannot have default arguments");
            }
            if decl.flags.contains(ItemFlags::TEMPLATE | ItemFlags::VIRTUAL) {
                return malformed("a member function template cannot be virtual");
            }
            if decl.flags.contains(ItemFlags::TEMPLATE)
                && decl.identifier().is_some()
                && template::has_argument_list(db, decl)
            {
                return malformed("a function template cannot be partially specialized");
            }
        }
        Ok(())
    }
}

fn is_template_parameter(checker: &Checker<'_>, name: Symbol) -> bool {
    matches!(checker.lookup_local(name), Found::Argument(_) | Found::Element { .. })
}

fn parameter_form(checker: &Checker<'_>, decl: Decl, all: &[hir::TemplateParameter], index: usize) -> Outcome<()> {
    let (db, parameter, earlier) = (checker.db, &all[index], &all[..index]);
    if let Some(name) = parameter.name.map(|it| it.text) {
        let is_repeated = earlier.iter().any(|it| it.name.is_some_and(|it| it.text == name));
        if is_repeated
            || !decl.is_out_of_line()
                && matches!(decl.item.parent, ItemParent::Class(outer) if declares_parameter(db, outer, name))
        {
            return Err(TemplateProblem::Shadowed { name }.into());
        }
    }
    let is_specialization = template::has_argument_list(db, decl);
    let is_function = matches!(decl.kind, EntryKind::Declarator | EntryKind::Guide)
        && (decl.kind == EntryKind::Guide || decl::is_function(db, decl));
    let is_first = || {
        decl.identifier().is_none_or(|name| {
            decl.kind != EntryKind::Class
                || class::class_declarations(db, decl.scope, name).as_ref().is_ok_and(|all| all.first() == Some(&decl))
        })
    };
    match template::has_default(parameter) {
        true if parameter.is_pack => malformed("a template parameter pack cannot have a default argument"),
        true if is_specialization => malformed("a partial specialization cannot have default template arguments"),
        true if decl.is_out_of_line() && decl.scope.is_dependent() => {
            malformed("the definition of a member of a class template cannot have default template arguments")
        }
        _ if is_function || is_specialization => Ok(()),
        _ if parameter.is_pack && index + 1 < all.len() => malformed("a template parameter pack must come last"),
        false if !parameter.is_pack && earlier.iter().any(template::has_default) && is_first() => {
            malformed("this parameter needs a default argument, as an earlier one has one")
        }
        _ => Ok(()),
    }
}

fn declares_parameter(db: &Db, item: ItemId, name: Symbol) -> bool {
    let head = (!decl::is_local(item))
        .then(|| decl::head(db, Source { item, part: Part::Head, local_scope: None, facts: List::EMPTY }));
    head.and_then(Result::ok)
        .is_some_and(|it| it.root.templates.iter().flat_map(template::parameter_names).any(|it| it == name))
}

/// Each enclosing class that comes from a template needs a head, and no other does. [temp.expl.spec]
fn out_of_line_heads(db: &Db, decl: Decl) -> Outcome<()> {
    let needed = decl::enclosing_arguments(db, decl::scope_env(db, decl.scope)?)?.len();
    let heads = &decl::surroundings(db, decl)?.declaration.templates;
    if heads.len() < needed {
        return malformed("a member of a specialization is declared with 'template <>'");
    }
    if heads.iter().take(needed).flat_map(|head| &head.parameters).any(template::has_default) {
        return malformed("the definition of a member of a class template cannot have default template arguments");
    }
    Ok(())
}

fn specialization_form(db: &Db, decl: Decl) -> Outcome<()> {
    let is_partial = decl.flags.contains(ItemFlags::TEMPLATE);
    if decl.is_friend() {
        return malformed("a friend declaration cannot declare a specialization");
    }
    let Ok(found) = &template::specialization(db, decl, None).result else { return Ok(()) };
    let (scope, _) = found.primary.scope_and_name();
    if let ItemParent::Namespace(here) = decl.item.parent
        && !std::iter::successors(Some(scope.namespace()), |it| it.parent).any(|it| it == here)
    {
        return Err(decl::DeclarationProblem::NotEnclosing { scope }.into());
    }
    let is_definition = |decl: Decl| {
        if decl.kind == EntryKind::Class {
            decl.flags.contains(ItemFlags::HAS_CLASS_BODY)
        } else {
            decl::initializes(db, decl)
        }
    };
    if !is_partial {
        let all = template::specializations_of(db, found.primary);
        let is_redefinition = is_definition(decl)
            && all.iter().take_while(|it| it.decl != decl).any(|it| it.args == found.args && is_definition(it.decl));
        return decl
            .name
            .filter(|_| is_redefinition && !scope.is_dependent())
            .map_or(Ok(()), |name| Err(decl::DeclarationProblem::Redefinition { name }.into()));
    }
    match template::undeducible_parameter(template::parameters(db, Templated::Decl(decl))?, found.args) {
        Some(position) => Err(TemplateProblem::Undeducible { position }.into()),
        None => Ok(()),
    }
}

fn guide_form(db: &Db, decl: Decl) -> Outcome<()> {
    let (Ok(signature), Some(name)) = (decl::signature(db, Function::declared(decl)), decl.identifier()) else {
        return Ok(());
    };
    let template = match signature.ty.result.kind() {
        TypeKind::Class(class) => class.template(),
        TypeKind::Applied(TemplateName::Class(template), _) => Some(template),
        _ => None,
    };
    match template.filter(|it| it.name == name && signature.ty.result.cv().is_empty()) {
        None => malformed("a deduction guide must give a specialization of the class template that it names"),
        Some(template) if template.scope != decl.scope => {
            malformed("a deduction guide must be declared in the scope of its template")
        }
        Some(_) => Ok(()),
    }
}
