//! Variables of namespaces, static data members and variable templates, and what all variables share.
//! [basic.def], [class.static.data]

use super::{DeclarationProblem, check_head, declarations_inside, declarations_outside, declarator_of};
use crate::init::{Init, Subject};
use crate::prelude::*;
use crate::{class, template};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VariableInfo {
    /// With any placeholder and array bound deduced; perhaps a reference.
    pub ty: Type,
    pub flags: SpecifierFlags,
    pub align: Option<u64>,
}

query!(
    /// What one declaration says, before any deduction. `variable.args` are for its own template parameters.
    pub(crate) fn declared_variable(variable: Variable) -> Checked<VariableInfo> = compute_declared_variable
);

fn compute_declared_variable(db: &Db, variable: Variable) -> Checked<VariableInfo> {
    let decl = variable.decl;
    let plain = |ty| VariableInfo { ty, flags: SpecifierFlags::empty(), align: None };
    match decl.kind {
        EntryKind::AnonymousMember => Ok(plain(Class::unnamed(decl.scope, decl.item).ty())).into(),
        EntryKind::Binding => super::binding_reference(db, decl).map(|(ty, _)| plain(ty)).into(),
        _ => check_head(db, decl, variable.args, |checker, _| {
            let (specifiers, init) = declarator_of(db, decl)?;
            checker.access_exempt = decl.flags.contains(ItemFlags::EXPLICIT_INSTANTIATION);
            let base = checker.before_name(decl, |this| this.specifiers_type(specifiers))?;
            let ty = checker.variable_type(base, specifiers, &init.declarator)?;
            let attributes = specifiers.attributes.iter().chain(&init.declarator.attributes);
            Ok(VariableInfo {
                ty,
                flags: specifiers.flags,
                align: checker.layout_attributes(attributes, decl.at.into())?.align,
            })
        }),
    }
}

pub(crate) fn variable_info(db: &Db, variable: Variable) -> Outcome<VariableInfo> {
    completed_info(db, variable).clone()
}

query!(fn completed_info(variable: Variable) -> Outcome<VariableInfo> = compute_info);

fn compute_info(db: &Db, variable: Variable) -> Outcome<VariableInfo> {
    let need = Need::Variable(variable);
    let mut info = *declared_variable(db, template::chosen_variable(db, variable)?).required(need)?;
    let is_open = |ty: Type| ty.has_placeholder() || matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown));
    // A later declaration may add the bound, or `constexpr`.
    if (is_open(info.ty) || info.ty.is_const() && !info.flags.contains(SpecifierFlags::CONSTEXPR))
        && let Some(definition) = *variable_definition(db, variable).as_ref()?
    {
        let defined = *declared_variable(db, definition).required(need)?;
        info.flags |= defined.flags & SpecifierFlags::CONSTEXPR;
        if is_open(info.ty) && is_open(defined.ty) {
            info.ty = match initialization(db, definition).required(need) {
                Err(failure) if failure.is_cycle() && !info.ty.has_placeholder() => info.ty,
                initialized => initialized?.ty,
            };
        } else if is_open(info.ty) {
            info.ty = defined.ty;
        }
    }
    if info.ty.has_placeholder() { Err(Failure::silent()) } else { Ok(info) }
}

fn is_initialized_in_class(db: &Db, decl: Decl) -> bool {
    let inside =
        decl.name.and_then(|name| declarations_inside(db, decl.scope, name, EntryKind::Declarator).ok()?.next());
    inside.is_some_and(|inside| initializes(db, inside))
}

/// Whether this declaration initializes the variable, by an initializer or by default.
pub(crate) fn initializes(db: &Db, decl: Decl) -> bool {
    let Ok((specifiers, init)) = declarator_of(db, decl) else { return decl.kind == EntryKind::AnonymousMember };
    let only_declares = match decl.scope {
        _ if decl.flags.intersects(ItemFlags::EXTERN | ItemFlags::EXPLICIT_INSTANTIATION) => true,
        Scope::Class(_) if decl.is_out_of_line() && is_initialized_in_class(db, decl) => true,
        Scope::Class(_) if decl.is_out_of_line() => decl.is_explicit_specialization(),
        Scope::Class(_) => !specifiers.flags.intersects(SpecifierFlags::INLINE | SpecifierFlags::CONSTEXPR),
        _ => false,
    };
    init.initializer.is_some() || !only_declares
}

query!(
    /// The declaration that initializes it, with the arguments for that declaration's own template parameters.
    pub(crate) fn variable_definition(variable: Variable) -> Outcome<Option<Variable>> = compute_definition
);

fn compute_definition(db: &Db, variable: Variable) -> Outcome<Option<Variable>> {
    let chosen = template::chosen_variable(db, variable)?;
    if initializes(db, chosen.decl) {
        return Ok(Some(chosen));
    }
    let (scope, Some(name), true) = (variable.decl.scope, variable.decl.name, chosen == variable) else {
        return Ok(None);
    };
    let specializes = |it: &Decl| {
        scope.is_templated()
            && variable.args.is_none()
            && super::pattern_scope(db, it.item) == Ok(scope)
            && !scope.is_dependent()
    };
    let specializations: SmallVec<[Decl; 2]> =
        declarations_outside(db, scope, name)?.into_iter().filter(specializes).collect();
    if !specializations.is_empty() {
        return Ok(specializations.into_iter().find(|&it| initializes(db, it)).map(Variable::declared));
    }
    let mut candidates =
        declarations_inside(db, scope, name, EntryKind::Declarator)?.chain(declarations_outside(db, scope, name)?);
    let decl = candidates
        .find(|&it| it.kind == EntryKind::Declarator && initializes(db, it) && !template::has_argument_list(db, it));
    Ok(decl.map(|decl| Variable::intern(VariableData { decl, args: variable.args })))
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Initialized {
    pub ty: Type,
    /// What the placeholder in its declared type stands for.
    pub deduced: Option<Type>,
    pub initializer: Expr,
}

query!(
    /// Checks the initialization that one declaration performs.
    pub(crate) fn initialization(variable: Variable) -> Checked<Initialized> = compute_initialization
);

fn compute_initialization(db: &Db, variable: Variable) -> Checked<Initialized> {
    let decl = variable.decl;
    if decl.kind == EntryKind::Binding {
        return super::binding_reference(db, decl)
            .map(|(ty, initializer)| Initialized { ty, deduced: None, initializer })
            .into();
    }
    check_head(db, decl, variable.args, |checker, _| {
        let (ty, span) = (declared_variable(db, variable).result.as_ref()?.ty, decl.at.into());
        checker.pass_declarator(decl);
        let mut initialized = if decl.kind == EntryKind::AnonymousMember {
            Initialized {
                ty,
                deduced: None,
                initializer: checker.initialize(ty, Init::Default, Subject::Variable, span)?,
            }
        } else {
            let (specifiers, declarator) = declarator_of(db, decl)?;
            let init = checker.initializer(declarator.initializer.as_ref())?;
            checker.initialize_variable(ty, init, specifiers, declarator, span)?
        };
        let flags = declared_variable(db, variable).result.as_ref()?.flags;
        // A manifestly constant-evaluated initializer is an immediate function context.
        if !flags.intersects(SpecifierFlags::CONSTEXPR | SpecifierFlags::CONSTINIT) {
            initialized.initializer = checker.full_expression(initialized.initializer)?;
        }
        initialized.initializer = checker.elsewhere(initialized.initializer);
        Ok(initialized)
    })
}

/// The initializer of its definition, as an `ExprKind::Elsewhere`; `None` if the unit does not initialize it.
pub(crate) fn variable_initializer(db: &Db, variable: Variable) -> Outcome<Option<Expr>> {
    let Some(definition) = *variable_definition(db, variable).as_ref()? else { return Ok(None) };
    Ok(Some(initialization(db, definition).required(Need::Variable(variable))?.initializer.clone()))
}

impl Checker<'_> {
    /// The declared type of a variable whose specifiers give `base`.
    pub(crate) fn variable_type(
        &mut self,
        base: Type,
        specifiers: &hir::Specifiers,
        declarator: &hir::Declarator,
    ) -> Outcome<Type> {
        let ty = self.declarator_type(base, declarator)?;
        if ty.is_void() {
            let name = declarator
                .name
                .as_ref()
                .map_or(Name::Identifier(sym::EMPTY), |path| crate::lookup::segment_name(&path.last));
            return Err(DeclarationProblem::DeclaredVoid { name }.into());
        }
        if ty.is_function() && self.is_instantiating() {
            return Err(DeclarationProblem::InvalidDerivation { what: "a variable of type", ty }.into());
        }
        Ok(if specifiers.flags.contains(SpecifierFlags::CONSTEXPR) { ty.qualified(Cv::CONST) } else { ty })
    }

    /// Checks the operands of an initializer.
    pub(crate) fn initializer(&mut self, initializer: Option<&hir::Initializer>) -> Outcome<Init> {
        Ok(match initializer {
            None => Init::Default,
            Some(hir::Initializer::Equals(value)) => Init::Copy(self.expr(value)?),
            Some(hir::Initializer::Parens(arguments, _)) => Init::Direct(self.exprs(arguments)?),
            Some(hir::Initializer::Braces(list)) => Init::DirectList(self.expr(list)?),
        })
    }

    /// Deduces what the declared type `ty` leaves open, and initializes a variable of that type.
    pub(crate) fn initialize_variable(
        &mut self,
        ty: Type,
        init: Init,
        specifiers: &hir::Specifiers,
        declarator: &hir::InitDeclarator,
        span: Span,
    ) -> Outcome<Initialized> {
        if declarator.bindings.is_some()
            && !ty.is_reference()
            && let Some(array) = init.single().filter(|it| it.ty.is_array() && !it.is_type_dependent())
        {
            return self.copy_array_for_bindings(ty.cv(), array.clone(), matches!(init, Init::Copy(_)), span);
        }
        let (ty, deduced) = if ty.has_placeholder() {
            let (ty, deduced) = self.deduce_with_constraint(ty, &init, Some(specifiers), span)?;
            self.note_deduced(specifiers, deduced);
            (ty, Some(deduced))
        } else {
            (ty, None)
        };
        let object = if let TypeKind::Array(element, Bound::Unknown) = ty.kind() { element } else { ty };
        if !ty.is_reference() {
            self.require_complete(object, span)?;
        }
        let initializer = self.initialize(ty, init, Subject::Variable, span)?;
        if specifiers.flags.contains(SpecifierFlags::CONSTEXPR)
            && self.in_user_code()
            && !ty.is_dependent()
            && !class::is_literal_type(self.db, object)?
        {
            return Err(DeclarationProblem::NotLiteral { ty }.into());
        }
        let ty = match ty.kind() {
            _ if object == ty => ty,
            _ if initializer.value_dependent => Type::DEPENDENT,
            _ => initializer.ty.qualified(ty.cv()),
        };
        Ok(Initialized { ty, deduced, initializer })
    }
}

impl Init {
    /// The one expression that it consists of, inside any parentheses or direct braces.
    pub(crate) fn single(&self) -> Option<&Expr> {
        let elements = match self {
            Self::Default => return None,
            Self::Copy(only) => std::slice::from_ref(only),
            Self::Direct(elements) => elements,
            Self::DirectList(list) => {
                if let ExprKind::List(elements) = &list.kind {
                    elements
                } else {
                    return None;
                }
            }
        };
        if let [only] = elements { Some(only) } else { None }
    }
}
