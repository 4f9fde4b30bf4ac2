//! What a template head asks of the declaration after it. [temp.pre], [temp.mem], [temp.expl.spec]

use cxxq_syntax::hir::{DeclarationKind, TypeSpecifier};

use super::item::ItemCheck;
use super::{guide, specialization, template_head};
use crate::prelude::*;
use crate::template::{self, TemplateProblem, Templated};
use crate::{class, decl};

pub(super) fn malformed<T>(why: &'static str) -> Outcome<T> {
    Err(TemplateProblem::Malformed { why }.into())
}

/// Which declarations can be templates, as far as the syntax tells.
pub(super) fn check_templated_kind(declaration: &hir::Declaration, lexical: Scope) -> Outcome<()> {
    if declaration.templates.is_empty() && declaration.instantiation.is_none() {
        return Ok(());
    }
    let simple = match &declaration.kind {
        DeclarationKind::Simple(simple) => simple,
        DeclarationKind::Concept { .. } if lexical.class().is_some() => {
            return malformed("a concept cannot be a member");
        }
        DeclarationKind::Alias { .. } | DeclarationKind::Concept { .. } | DeclarationKind::Error => return Ok(()),
        _ => return malformed("only a class, function, variable, alias or concept can be a template"),
    };
    match (&simple.specifiers.ty, simple.declarators.len()) {
        _ if simple.specifiers.flags.contains(SpecifierFlags::TYPEDEF) => {
            malformed("a typedef cannot be a template; write an alias template")
        }
        (_, 2..) => malformed("a template's declaration declares only one name"),
        (_, 1) if decl::defines_type(&simple.specifiers) && simple.declarators[0].declarator.derivations.is_empty() => {
            malformed("a template's declaration declares only one name")
        }
        (TypeSpecifier::Name { .. }, 0) if simple.specifiers.flags.contains(SpecifierFlags::FRIEND) => {
            malformed("a friend template needs 'class', 'struct' or 'union' before its name")
        }
        _ => Ok(()),
    }
}

impl ItemCheck<'_> {
    /// What depends on how the declaration relates to the templates around it.
    pub(super) fn template_form(&mut self, decl: Decl) -> Outcome<()> {
        let db = self.db;
        if decl.kind == EntryKind::Guide {
            return guide::check_guide(db, decl);
        }
        use EntryKind::*;
        if !matches!(decl.kind, Class | Declarator | Alias | Enum | Enumerator | Concept) {
            return Ok(());
        }
        let is_templated = decl.scope.is_dependent() || decl.flags.contains(ItemFlags::HAS_TEMPLATE_HEAD);
        if let Some(name) = decl.identifier().filter(|_| is_templated && !decl.is_friend() && !decl.is_out_of_line())
            && template_head::declares_parameter(db, decl.item, name)
        {
            return Err(TemplateProblem::Shadowed { name }.into());
        }
        if decl.kind != Enumerator && self.checks_form() {
            check_heads(db, decl)?;
        }
        if template::has_argument_list(db, decl) && (decl.kind == EntryKind::Class || !decl::is_function(db, decl)) {
            return specialization::check_specialization(db, decl);
        }
        if template::specializes_function_template(db, decl) && decl.kind == EntryKind::Class {
            return malformed("'template <>' must be followed by a specialization");
        }
        match decl.kind {
            Declarator if decl::is_function(db, decl) => check_function_template(db, decl),
            Declarator if decl.flags.contains(ItemFlags::HAS_TEMPLATE_HEAD) && !decl.is_out_of_line() => {
                self.variable_template(decl)
            }
            _ => Ok(()),
        }
    }

    fn variable_template(&self, decl: Decl) -> Outcome<()> {
        if decl.scope.class().is_some() && !decl.flags.intersects(ItemFlags::STATIC | ItemFlags::FRIEND) {
            return malformed("a non-static data member cannot be a template");
        }
        if self.db.dialect.pedantic_errors && !self.db.since(Edition::Cxx14) && self.checks_form() {
            return Err(super::FormProblem::NeedsEdition { what: "a variable template", edition: "C++14" }.into());
        }
        Ok(())
    }
}

/// What a function cannot be if it is a template or an explicit specialization.
fn check_function_template(db: &Db, decl: Decl) -> Outcome<()> {
    let parameters = decl::function_syntax(db, Function::declared(decl))?.parameters();
    if decl.is_explicit_specialization() && parameters.iter().any(|it| it.default.is_some()) {
        return malformed("an explicit specialization cannot have default arguments");
    }
    if decl.flags.contains(ItemFlags::TEMPLATE | ItemFlags::VIRTUAL) {
        return malformed("a member function template cannot be virtual");
    }
    if decl.is_template() && template::has_argument_list(db, decl) {
        return malformed("a function template cannot be partially specialized");
    }
    Ok(())
}

/// Each enclosing class that comes from a template needs a head like its own, and the declaration may have one more.
fn check_heads(db: &Db, decl: Decl) -> Outcome<()> {
    if !decl.is_out_of_line() && !decl.flags.contains(ItemFlags::HAS_TEMPLATE_HEAD) {
        return Ok(());
    }
    let heads = &decl::surroundings(db, decl)?.declaration.templates;
    if heads.windows(2).any(|pair| !pair[0].parameters.is_empty() && pair[1].parameters.is_empty()) {
        return malformed("a member cannot be explicitly specialized unless the templates around it are too");
    }
    let mut enclosing = SmallVec::<[Decl; 2]>::new();
    for class in decl::scope_env(db, decl.scope)?.classes().filter(|_| decl.is_out_of_line()) {
        match class::definition(db, class)?.filter(|it| it.instantiated) {
            Some(definition) => enclosing.insert_many(0, definition.args.map(|_| definition.decl)),
            None => break,
        }
    }
    if heads.len() < enclosing.len() {
        return malformed("a member of a specialization is declared with 'template <>'");
    }
    if heads.len() > enclosing.len() + 1 && !decl.is_friend() {
        return malformed("this declaration has more template heads than there are templates");
    }
    for (head, &class) in heads.iter().zip(&enclosing).filter(|(head, _)| !head.parameters.is_empty()) {
        if head.parameters.iter().any(template::has_default) {
            return malformed("the definition of a member of a class template cannot have default template arguments");
        }
        let declared = template::parameters(db, Templated::Decl(class))?;
        let is_constrained = template::HeadSyntax::of(head).is_constrained();
        if (head.parameters.len(), is_constrained) != (declared.names.len(), declared.is_constrained) {
            return malformed("this template head differs from that of the class, in its parameters or constraints");
        }
    }
    Ok(())
}
