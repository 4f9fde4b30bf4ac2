//! The parameters of a function, with packs expanded. [dcl.fct]

use cxxq_syntax::hir::{Derivation, SegmentName, TypeSpecifier};

use super::{DeclarationProblem, without_placeholder};
use crate::lookup::Found;
use crate::prelude::*;
use crate::template::{TemplateProblem, invented_name};

/// The most that a function may have, as in Clang.
const PARAMETER_LIMIT: usize = 65_535;

/// Whether `auto` in a parameter stands for a template parameter of the function.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Inventing {
    Yes,
    No,
}

#[derive(Default)]
pub(crate) struct Parameters {
    pub types: SmallVec<[Type; 6]>,
    pub locals: SmallVec<[Local; 6]>,
    /// For each one, the index of the declaration that it comes from.
    pub written: SmallVec<[usize; 6]>,
    pub variadic: bool,
}

impl Parameters {
    pub(crate) fn function_type(&self, result: Type, syntax: &hir::FunctionDeclarator) -> FunctionTypeData {
        FunctionTypeData {
            variadic: self.variadic,
            cv: syntax.cv,
            ref_qualifier: syntax.ref_qualifier,
            ..FunctionTypeData::new(result, &self.types)
        }
    }
}

pub(crate) fn declared_identifier(declarator: &hir::Declarator) -> Option<hir::Identifier> {
    let last = &declarator.name.as_ref()?.last;
    if let SegmentName::Identifier(text) = last.name { Some(hir::Identifier { text, at: last.at }) } else { None }
}

pub(crate) fn is_placeholder_parameter(parameter: &hir::Parameter) -> bool {
    let has_trailing_return =
        |part: &Derivation| matches!(part, Derivation::Function(it) if it.trailing_return.is_some());
    matches!(parameter.specifiers.ty, TypeSpecifier::Placeholder { .. })
        && !parameter.declarator.derivations.first().is_some_and(has_trailing_return)
}

impl Checker<'_> {
    /// Works out the types, and declares the names in the current scope.
    pub(crate) fn declare_parameters(
        &mut self,
        function: &hir::FunctionDeclarator,
        inventing: Inventing,
    ) -> Outcome<Parameters> {
        let mut all = self.declare_parameter_list(&function.parameters, inventing)?;
        all.variadic |= function.variadic;
        Ok(all)
    }

    pub(crate) fn declare_parameter_list(
        &mut self,
        parameters: &[hir::Parameter],
        inventing: Inventing,
    ) -> Outcome<Parameters> {
        let outer = std::mem::replace(&mut self.in_parameter, true);
        let mut all = Parameters::default();
        let result = parameters.iter().enumerate().try_for_each(|(index, parameter)| {
            let invented =
                (inventing == Inventing::Yes && is_placeholder_parameter(parameter)).then(|| invented_name(index));
            self.at(parameter.span, |this| {
                this.declare_parameter(parameter, index, invented, parameters.len() == 1, &mut all)
            })
        });
        self.in_parameter = outer;
        result.map(|()| all)
    }

    fn declare_parameter(
        &mut self,
        parameter: &hir::Parameter,
        index: usize,
        invented: Option<Symbol>,
        is_alone: bool,
        all: &mut Parameters,
    ) -> Outcome<()> {
        let name = declared_identifier(&parameter.declarator);
        let site = self.site(name.map_or(parameter.span, |name| name.at.into())).ok_or_else(Failure::silent)?;
        if let Some(name) = name.filter(|name| all.locals.iter().any(|earlier| earlier.name == Some(name.text))) {
            return self.fail(DeclarationProblem::Redeclaration { name: Name::Identifier(name.text) }, name.at);
        }
        name.into_iter().for_each(|name| self.check_not_template_parameter(name.text, name.at.into()));
        let invented_pack = invented.map(|name| hir::Packs(Box::new([name])));
        let mut packs = parameter.declarator.pack.as_ref().map(|packs| invented_pack.as_ref().unwrap_or(packs));
        if name.is_none() && packs.is_some_and(|packs| !self.mentions_pack(packs)) {
            (packs, all.variadic) = (None, true);
        }
        let (first, mut open) = (all.locals.len(), false);
        self.expand(packs, parameter.span, |this, stays| {
            if all.locals.len() == PARAMETER_LIMIT {
                return Err(
                    Failure::from(TemplateProblem::TooLong { limit: PARAMETER_LIMIT, what: "parameters" }).hardened()
                );
            }
            let base = match invented {
                Some(name) => this.invented_type(name)?.qualified(parameter.specifiers.cv),
                None => this.specifiers_type(&parameter.specifiers)?,
            };
            let ty = without_placeholder(this.declarator_type(base, &parameter.declarator)?, "this parameter")?;
            if ty.is_void() {
                let is_empty_list = is_alone && packs.is_none() && this.can_mean_no_parameters(parameter, ty);
                return if is_empty_list { Ok(()) } else { Err(DeclarationProblem::VoidParameter {}.into()) };
            }
            if ty.is_qualified_function() {
                return Err(DeclarationProblem::InvalidDerivation { what: "a parameter of type", ty }.into());
            }
            let adjusted = ty.decayed();
            let (element, owner) = ((all.locals.len() - first) as u32, this.env.functions().next());
            let ty = if ty.is_array() || ty.is_function() { adjusted } else { ty };
            open |= stays;
            all.types.push(if stays { Type::new(TypeKind::Expansion(adjusted)) } else { adjusted });
            all.locals.push(Local::intern(LocalData {
                name: name.map(|it| it.text),
                ty,
                site,
                element,
                storage: Storage::Parameter,
                owner,
            }));
            all.written.push(index);
            Ok(())
        })?;
        match (name, &all.locals[first..]) {
            (Some(name), elements) if packs.is_some() => {
                self.bind(name.text, Found::LocalPack { elements: List::new(elements), open, current: None })
            }
            (Some(name), &[local]) => self.bind(name.text, Found::Local(local, None)),
            _ => {}
        }
        Ok(())
    }

    fn invented_type(&self, name: Symbol) -> Outcome<Type> {
        match self.lookup_local(name) {
            Found::Argument(TemplateArg::Type(ty)) => Ok(ty),
            Found::Element { current, .. } if let TemplateArg::Type(ty) = *current => Ok(ty),
            _ => Err(DeclarationProblem::MisplacedPlaceholder { place: "this parameter" }.into()),
        }
    }

    /// Whether a lone parameter of the type `ty` is the `void` of `(void)`.
    fn can_mean_no_parameters(&self, parameter: &hir::Parameter, ty: Type) -> bool {
        ty == Type::VOID
            && declared_identifier(&parameter.declarator).is_none()
            && !parameter.specifiers.flags.contains(SpecifierFlags::THIS)
            && !self.names_template_parameter(parameter)
    }

    /// Whether the parameter's type was dependent before this instantiation, so that it cannot mean `(void)`.
    fn names_template_parameter(&self, parameter: &hir::Parameter) -> bool {
        match &parameter.specifiers.ty {
            TypeSpecifier::Fundamental(_) => false,
            TypeSpecifier::Name { path, .. } if path.qualifier.is_empty() && path.last.arguments.is_none() => {
                let SegmentName::Identifier(name) = path.last.name else { return false };
                matches!(self.lookup_local(name), Found::Argument(_) | Found::Element { .. })
            }
            _ => self.is_instantiating(),
        }
    }
}
