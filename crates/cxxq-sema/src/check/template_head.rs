//! The parameters, default arguments and constraints of a template head. [temp.param], [temp.local]

use cxxq_syntax::hir::{BinaryOperator, TemplateParameterKind};

use super::FormProblem;
use super::item::ItemCheck;
use super::template::malformed;
use crate::lookup::Found;
use crate::prelude::*;
use crate::template::{self, TemplateProblem, Templated};
use crate::{class, decl};

impl ItemCheck<'_> {
    pub(super) fn template_head(&mut self, decl: Decl) -> Outcome<()> {
        let (db, owner) = (self.db, Templated::Decl(decl));
        let (mut checker, syntax) = template::head_checker(db, owner)?;
        for (index, parameter) in syntax.written().iter().enumerate() {
            checker.recover(parameter.span, |_| check_parameter(db, decl, syntax.written(), index));
        }
        let all = template::parameters(db, owner)?;
        for (index, (parameter, &own)) in syntax.written().iter().zip(all.identity.iter()).enumerate() {
            // Only the earlier parameters are in scope. [basic.scope.pdecl]
            checker.env =
                all.outer.push(FrameKind::Template { names: List::new(&all.names[..index]), args: all.identity });
            checker.recover(parameter.span, |this| {
                match &parameter.kind {
                    TemplateParameterKind::Value(value) if !parameter.is_pack => this.check_value_parameter(value)?,
                    TemplateParameterKind::Type { constraint: Some(concept), .. } if !parameter.is_pack => {
                        this.type_constraint(concept, own)?;
                    }
                    _ => {}
                }
                this.written_default(parameter)
            });
        }
        checker.env = all.env_with(None);
        if let Some(requires) = syntax.requires() {
            checker.recover(requires.span, |this| this.check_constraint(requires));
        }
        self.absorb(&checker.finish(Ok(())));
        match decl.kind {
            EntryKind::Concept if all.is_constrained => malformed("a concept cannot be constrained"),
            EntryKind::Enum if !decl.is_out_of_line() => malformed("an enumeration cannot be a template"),
            _ => Ok(()),
        }
    }
}

impl Checker<'_> {
    /// Each atomic constraint whose type is already known must be a `bool`. [temp.constr.atomic]
    pub(super) fn check_constraint(&mut self, constraint: &hir::Expr) -> Outcome<()> {
        let whole = self.unevaluated(|this| this.expr(constraint))?;
        let mut pending = vec![constraint];
        while let Some(part) = pending.pop().filter(|_| self.in_user_code()) {
            match &part.kind {
                hir::ExprKind::Paren(inner) => pending.push(inner),
                hir::ExprKind::Binary {
                    operator: BinaryOperator::LogicalAnd | BinaryOperator::LogicalOr,
                    left,
                    right,
                    ..
                } => pending.extend([&**right, &**left]),
                _ => {
                    let is_whole = std::ptr::eq(part, constraint);
                    let ty = if is_whole { whole.ty } else { self.unevaluated(|this| this.expr(part))?.ty };
                    if !ty.is_dependent() && !ty.is_bool() {
                        return self.fail(TemplateProblem::ConstraintType { ty }, part.span);
                    }
                }
            }
        }
        Ok(())
    }

    fn check_value_parameter(&mut self, parameter: &hir::Parameter) -> Outcome<()> {
        let ty = self.value_parameter_type(parameter)?;
        super::specifiers::forbid(parameter.specifiers.flags, "a template parameter")?;
        if ty.is_class() && !ty.is_dependent() {
            self.require_complete(ty, parameter.span)?;
            if !is_structural(self.db, ty)? {
                return Err(FormProblem::NotStructural { ty }.into());
            }
        }
        Ok(())
    }

    /// Records an error if a name that is declared here is that of a template parameter.
    pub(crate) fn check_not_template_parameter(&mut self, name: Symbol, span: Span) {
        let Some(source) = self.source.filter(|_| self.env.dependent && !self.env.instantiated && !self.substituting)
        else {
            return;
        };
        // A definition outside its class does not see the names that the class gave its parameters.
        let is_renamed = || self.env.frames().any(|frame| matches!(frame, FrameKind::Renamed { .. }));
        if self.in_user_code()
            && matches!(self.lookup_local(name), Found::Argument(_) | Found::Element { .. })
            && (!is_renamed() || declares_parameter(self.db, source.item, name))
        {
            self.complain(TemplateProblem::Shadowed { name }, span);
        }
    }
}

/// [temp.param]
fn is_structural(db: &Db, ty: Type) -> Outcome<bool> {
    let Some(class) = ty.innermost_element().class() else { return Ok(!ty.is_rvalue_reference()) };
    let is_hidden = |&field: &Field| {
        let member = class::DataMember { field, info: decl::field_info(db, field)? };
        Ok(!member.is_padding()
            && (member.access() != Access::Public || member.info.is_mutable || !is_structural(db, member.info.ty)?))
    };
    let is_hidden_base = |base: &class::Base| Ok(base.access != Access::Public || !is_structural(db, base.class.ty())?);
    Ok(class::is_literal_type(db, ty)?
        && !try_any(class::bases(db, class)?, is_hidden_base)?
        && !try_any(class::fields(db, class)?, is_hidden)?)
}

/// Whether a template head of the item, or of one around it, has a parameter of that name.
pub(super) fn declares_parameter(db: &Db, item: ItemId, name: Symbol) -> bool {
    items_from(item).filter(|&it| !decl::is_local(it)).any(|item| {
        decl::head(db, Source::nonlocal(item, Part::Head))
            .is_ok_and(|it| it.root.templates.iter().flat_map(template::parameter_names).any(|it| it == name))
    })
}

/// The names of one parameter, and those in its own head, must differ from `taken`.
fn check_names(parameter: &hir::TemplateParameter, taken: &dyn Fn(Symbol) -> bool) -> Outcome<()> {
    if let Some(name) = parameter.name.map(|it| it.text).filter(|&name| taken(name)) {
        return Err(TemplateProblem::Shadowed { name }.into());
    }
    let TemplateParameterKind::Template { head, .. } = &parameter.kind else { return Ok(()) };
    for (index, inner) in head.parameters.iter().enumerate() {
        check_names(inner, &|name| taken(name) || is_among(&head.parameters[..index], name))?;
        check_position(&head.parameters, index, |_| false)?;
    }
    Ok(())
}

fn is_among(parameters: &[hir::TemplateParameter], name: Symbol) -> bool {
    parameters.iter().any(|it| it.name.is_some_and(|it| it.text == name))
}

/// Where no argument is deduced, a pack comes last, and so do the parameters with default arguments.
fn check_position(
    all: &[hir::TemplateParameter],
    index: usize,
    inherits_default: impl Fn(usize) -> bool,
) -> Outcome<()> {
    let parameter = &all[index];
    if parameter.is_pack && index + 1 < all.len() {
        return malformed("a template parameter pack must come last");
    }
    let lacks_default = !parameter.is_pack && !template::has_default(parameter);
    if lacks_default && all[..index].iter().any(template::has_default) && !inherits_default(index) {
        return malformed("this parameter needs a default argument, as an earlier one has one");
    }
    Ok(())
}

fn check_parameter(db: &Db, decl: Decl, all: &[hir::TemplateParameter], index: usize) -> Outcome<()> {
    let (parameter, outer_heads) = (&all[index], &decl::surroundings(db, decl)?.declaration.templates);
    let outer_heads = outer_heads.split_last().map_or(&[][..], |(_, outer)| outer);
    check_names(parameter, &|name| {
        is_among(&all[..index], name)
            || outer_heads.iter().any(|head| is_among(&head.parameters, name))
            || enclosing_item(decl.item).is_some_and(|outer| declares_parameter(db, outer, name))
    })?;
    let is_specialization = template::has_argument_list(db, decl);
    let is_function =
        decl.kind == EntryKind::Guide || decl.kind == EntryKind::Declarator && decl::is_function(db, decl);
    let is_given_earlier = |index| gives_default_earlier(db, decl, index) == Ok(true);
    match template::has_default(parameter) {
        true if parameter.is_pack => malformed("a template parameter pack cannot have a default argument"),
        true if is_specialization => malformed("a partial specialization cannot have default template arguments"),
        true if decl.is_out_of_line() && decl.scope.is_dependent() => {
            malformed("the definition of a member of a class template cannot have default template arguments")
        }
        true if decl.is_friend() && !(is_function && (decl::is_definition(db, decl) || is_deleted(db, decl))) => {
            malformed("a friend can have default template arguments only if it is a function's definition")
        }
        true if is_given_earlier(index) => malformed("an earlier declaration already gives this default argument"),
        _ if is_function || is_specialization => Ok(()),
        _ => check_position(all, index, is_given_earlier),
    }
}

fn is_deleted(db: &Db, decl: Decl) -> bool {
    decl::signature(db, Function::declared(decl)).is_ok_and(|it| it.is(FunctionFlags::DELETED))
}

/// Whether an earlier declaration of a class template has a default argument for that parameter.
fn gives_default_earlier(db: &Db, decl: Decl, index: usize) -> Outcome<bool> {
    let is_specialized = decl.scope.is_specialized();
    let Some(name) =
        decl.identifier().filter(|_| decl.kind == EntryKind::Class && !decl.is_friend() && !is_specialized)
    else {
        return Ok(false);
    };
    let all = class::class_declarations(db, decl.scope, name).as_ref()?;
    let earlier = all.iter().position(|&it| it == decl).map_or(&all[..], |own| &all[..own]);
    try_any(earlier, |&other| template::gives_default(db, other, index))
}
