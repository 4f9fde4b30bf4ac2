//! A template's parameters. [temp.param]

use cxxq_syntax::hir::{DeclarationKind, Derivation, TemplateParameterKind, TypeSpecifier};

use super::TemplateProblem;
use crate::prelude::*;
use crate::{class, decl};

/// Something that may have template parameters of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Templated {
    Decl(Decl),
    Lambda(Class),
}

impl Templated {
    pub(crate) fn of(function: Function) -> Option<Self> {
        match function.origin {
            FunctionOrigin::Declared(decl) => Some(Self::Decl(decl)),
            FunctionOrigin::Lambda(class)
            | FunctionOrigin::LambdaConversion(class)
            | FunctionOrigin::LambdaInvoker(class) => Some(Self::Lambda(class)),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Type,
    /// With `Type::DEPENDENT` where only substitution tells.
    Value(Type),
    Template,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ParameterInfo {
    pub sort: Sort,
    pub is_pack: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TemplateParameters {
    /// The environment around them.
    pub outer: Env,
    pub names: List<Symbol>,
    /// Each parameter as an argument for itself.
    pub identity: Args,
    pub infos: Box<[ParameterInfo]>,
    /// There is a type-constraint or a requires-clause before the declaration.
    pub is_constrained: bool,
}

impl TemplateParameters {
    /// The environment that binds the parameters to `args`, which may be only the first few, or else to themselves.
    pub(crate) fn env_with(&self, args: Option<Args>) -> Env {
        if self.names.is_empty() {
            self.outer
        } else {
            self.outer.push(FrameKind::Template { names: self.names, args: args.unwrap_or(self.identity) })
        }
    }

    pub(super) fn parameter(&self, index: usize) -> Parameter {
        Parameter { level: self.outer.level, index: index as u16, is_pack: self.infos[index].is_pack }
    }
}

/// The name of the template parameter that `auto` stands for in that function parameter. [dcl.fct]
pub(crate) fn invented_name(index: usize) -> Symbol {
    Symbol::new(&format!("auto:{}", index + 1))
}

pub(crate) fn parameter_names(head: &hir::TemplateHead) -> impl Iterator<Item = Symbol> {
    head.parameters.iter().map(|parameter| parameter.name.map_or(sym::EMPTY, |name| name.text))
}

/// What is written of a template's parameters.
#[derive(Clone, Copy)]
pub(crate) struct HeadSyntax<'db> {
    pub head: Option<&'db hir::TemplateHead>,
    /// A function's parameters: each with `auto` invents one more.
    pub function: &'db [hir::Parameter],
}

impl<'db> HeadSyntax<'db> {
    /// For a head that no function's parameters add to.
    pub(crate) fn of(head: &'db hir::TemplateHead) -> Self {
        Self { head: Some(head), function: &[] }
    }

    pub(crate) fn requires(self) -> Option<&'db hir::Expr> {
        self.head?.requires.as_ref()
    }

    pub(crate) fn is_constrained(self) -> bool {
        self.requires().is_some() || self.type_constraints().next().is_some()
    }

    pub(crate) fn written(self) -> &'db [hir::TemplateParameter] {
        self.head.map_or(&[], |head| &head.parameters)
    }

    pub(super) fn invented(self) -> impl Iterator<Item = (usize, &'db hir::Parameter)> {
        self.function.iter().enumerate().filter(|(_, parameter)| decl::is_placeholder_parameter(parameter))
    }

    /// Each type-constraint, with the index of its parameter.
    pub(crate) fn type_constraints(self) -> impl Iterator<Item = (usize, &'db hir::Path)> {
        let of_placeholder = |parameter: &'db hir::Parameter| match &parameter.specifiers.ty {
            TypeSpecifier::Placeholder { constraint, .. } => constraint.as_deref(),
            _ => None,
        };
        let written = self.written().iter().map(move |parameter| match &parameter.kind {
            TemplateParameterKind::Type { constraint, .. } => constraint.as_ref(),
            TemplateParameterKind::Value(value) => of_placeholder(value),
            TemplateParameterKind::Template { .. } => None,
        });
        written
            .chain(self.invented().map(move |(_, it)| of_placeholder(it)))
            .enumerate()
            .filter_map(|(index, path)| Some((index, path?)))
    }
}

/// A checker for the template head of `owner`, in the environment around it.
pub(crate) fn head_checker(db: &Db, owner: Templated) -> Outcome<(Checker<'_>, HeadSyntax<'_>)> {
    match owner {
        Templated::Decl(decl) => {
            let surroundings = decl::surroundings(db, decl)?;
            let function = match &surroundings.declaration.kind {
                DeclarationKind::Simple(simple) if matches!(decl.kind, EntryKind::Declarator | EntryKind::Guide) => {
                    match simple.declarators.get(decl.slot.0 as usize).and_then(|it| it.declarator.derivations.last()) {
                        Some(Derivation::Function(function)) => &function.parameters[..],
                        _ => &[],
                    }
                }
                _ => &[],
            };
            Ok((Checker::of_head(db, decl, surroundings.env), HeadSyntax { head: surroundings.head, function }))
        }
        Templated::Lambda(closure) => {
            let (site, lambda) = decl::lambda_of(db, closure)?;
            let checker = Checker {
                sees_complete_class: site.sees_complete_class,
                ..Checker::new(db, site.source, class::class_env(db, closure)?)
            };
            Ok((checker, HeadSyntax { head: lambda.template.as_ref(), function: &lambda.function.parameters }))
        }
    }
}

/// A checker for substituting the first arguments of `owner` into its template head.
pub(super) fn substitution<'db>(
    db: &'db Db,
    owner: Templated,
    args: &[TemplateArg],
) -> Outcome<(Checker<'db>, HeadSyntax<'db>)> {
    let (checker, syntax) = head_checker(db, owner)?;
    Ok((Checker { env: parameters(db, owner)?.env_with(Some(List::new(args))), substituting: true, ..checker }, syntax))
}

query!(fn template_parameters(owner: Templated) -> Outcome<TemplateParameters> = |db, owner| {
    let (mut checker, syntax) = head_checker(db, owner)?;
    Ok(checker.template_parameters(syntax.head, syntax.function))
});

pub(crate) fn parameters(db: &Db, owner: Templated) -> Outcome<&TemplateParameters> {
    Ok(template_parameters(db, owner).as_ref()?)
}

/// The first declaration of a class template.
pub(crate) fn class_owner(db: &Db, template: ClassTemplate) -> Outcome<Templated> {
    let first = class::class_declarations(db, template.scope, template.name).as_ref()?.first();
    first.map(|&decl| Templated::Decl(decl)).ok_or_else(Failure::silent)
}

pub(crate) fn class_parameters(db: &Db, template: ClassTemplate) -> Outcome<&TemplateParameters> {
    parameters(db, class_owner(db, template)?)
}

pub(crate) fn starts_with_value_parameter(db: &Db, function: Function) -> bool {
    let first = Templated::of(function).and_then(|owner| parameters(db, owner).ok()?.infos.first());
    first.is_some_and(|info| matches!(info.sort, Sort::Value(_)))
}

impl Checker<'_> {
    /// A mistake in a parameter's type shows when an argument is converted to it.
    pub(crate) fn template_parameters(
        &mut self,
        head: Option<&hir::TemplateHead>,
        function: &[hir::Parameter],
    ) -> TemplateParameters {
        let (outer, syntax) = (self.env, HeadSyntax { head, function });
        let invented = syntax.invented().map(|(index, _)| invented_name(index));
        let names: List<Symbol> = head.into_iter().flat_map(parameter_names).chain(invented).collect();
        let (mut infos, mut identity) = (Vec::with_capacity(names.len()), Vec::with_capacity(names.len()));
        let written = syntax.written().iter().map(|it| (Some(it), it.is_pack));
        for (written, is_pack) in written.chain(syntax.invented().map(|(_, it)| (None, it.declarator.pack.is_some()))) {
            let parameter = Parameter { level: outer.level, index: infos.len() as u16, is_pack };
            let (sort, arg) = match written.map(|it| (&it.kind, it.name)) {
                None | Some((TemplateParameterKind::Type { .. }, _)) => {
                    (Sort::Type, TemplateArg::Type(Type::new(TypeKind::Parameter(parameter))))
                }
                Some((TemplateParameterKind::Template { .. }, _)) => {
                    (Sort::Template, TemplateArg::Template(TemplateName::Parameter(parameter)))
                }
                Some((TemplateParameterKind::Value(value), name)) => {
                    // Most unnamed ones only constrain the template, and are costly to work out for nothing.
                    let is_wanted = name.is_some() || matches!(value.specifiers.ty, TypeSpecifier::Fundamental(_));
                    self.env = outer.push(FrameKind::Template { names, args: List::new(&identity) });
                    let ty =
                        is_wanted.then(|| self.own_value_type(value, parameter)).flatten().unwrap_or(Type::DEPENDENT);
                    self.env = outer;
                    (Sort::Value(ty), TemplateArg::Parameter(parameter, ty))
                }
            };
            infos.push(ParameterInfo { sort, is_pack });
            identity.push(if is_pack { TemplateArg::Pack(List::new(&[arg.expansion()])) } else { arg });
        }
        let is_constrained = syntax.is_constrained();
        TemplateParameters { outer, names, identity: List::new(&identity), infos: infos.into(), is_constrained }
    }

    /// The type of the value parameter `own` in its template. For `class... T, T... N`, each element has the type `T`.
    fn own_value_type(&mut self, value: &hir::Parameter, own: Parameter) -> Option<Type> {
        let Some(packs) = value.declarator.pack.as_ref().filter(|packs| self.mentions_pack(packs)) else {
            return self.value_parameter_type(value).ok();
        };
        let mut pattern = None;
        self.expand(Some(packs), value.span, |this, _| this.value_parameter_type(value).map(|ty| pattern = Some(ty)))
            .ok()?;
        pattern.filter(|ty| matches!(ty.kind(), TypeKind::Parameter(of) if of.is_pack && of.level == own.level))
    }

    pub(crate) fn value_parameter_type(&mut self, parameter: &hir::Parameter) -> Outcome<Type> {
        let ty = self.declared_type(&parameter.specifiers, &parameter.declarator)?.decayed();
        let needs_20 = ty.is_class() || ty.is_floating();
        if ty.has_placeholder() && !self.since(Edition::Cxx17) && self.in_user_code() {
            let what = "a template parameter of a deduced type";
            return Err(crate::check::FormProblem::NeedsEdition { what, edition: "C++17" }.into());
        }
        if ty.is_void() || ty.is_rvalue_reference() && !ty.has_placeholder() || needs_20 && !self.since(Edition::Cxx20)
        {
            return self.fail(TemplateProblem::ValueType { ty }, parameter.span);
        }
        Ok(ty)
    }
}
