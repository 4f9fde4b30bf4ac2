//! What tools ask about an entity. A declaration with an error gives no answer, rather than a failure.

use super::first_declaration::first_function;
use super::{Entity, MinorKind};
use crate::lookup::Found;
use crate::prelude::*;
use crate::{class, consteval, decl, lookup, template};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntityKind {
    Namespace,
    NamespaceAlias,
    Class(ClassKey),
    Enum,
    Enumerator,
    TypeAlias,
    Concept,
    Function,
    Method,
    Constructor,
    Destructor,
    Variable,
    Field,
    Local,
    Parameter,
    TemplateParameter,
    Label,
}

/// The facts that cost little once the entity has been used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Description {
    pub kind: EntityKind,
    /// For a member of a class.
    pub access: Option<Access>,
    pub is_static: bool,
    pub is_virtual: bool,
    pub is_const: bool,
    pub is_template: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BaseClass {
    pub class: Class,
    pub access: Access,
    pub is_virtual: bool,
    /// In bytes, in a complete object.
    pub offset: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub name: Option<Symbol>,
    pub ty: Type,
    pub has_default: bool,
}

/// The size and alignment of a complete object type that is not dependent.
pub fn extent_of(db: &Db, ty: Type) -> Option<(u64, u64)> {
    let has_extent =
        !ty.is_dependent() && !ty.has_placeholder() && ty.is_object() && class::is_complete(db, ty).ok()?;
    let extent = has_extent.then(|| class::extent_of(db, ty))?.ok()?;
    Some((extent.size, extent.align))
}

impl Entity {
    pub fn describe(self, db: &Db) -> Description {
        let first = self.first_declaration(db);
        let has = |flag| first.is_some_and(|decl| decl.flags.contains(flag));
        let kind = self.kind(db);
        let (is_virtual, is_const) = match self {
            Self::Function(function) => (
                kind != EntityKind::Function && class::is_virtual(db, first_function(db, function)) == Ok(true),
                decl::signature(db, function).is_ok_and(|it| it.ty.cv.contains(Cv::CONST)),
            ),
            Self::Enumerator(_) => (false, true),
            Self::Variable(_) | Self::Field(_) | Self::Local(_) => {
                (false, self.ty(db).is_some_and(|ty| ty.without_reference().is_const()))
            }
            _ => (false, false),
        };
        let is_member = matches!(self.scope(), Some(Scope::Class(_)));
        Description {
            kind,
            access: is_member.then(|| first.map_or(Access::Public, |decl| decl.access)),
            is_static: has(ItemFlags::STATIC) || matches!(self, Self::Local(local) if !local.is_automatic()),
            is_virtual,
            is_const,
            is_template: has(ItemFlags::TEMPLATE),
        }
    }

    fn kind(self, db: &Db) -> EntityKind {
        match self {
            Self::Namespace(_) => EntityKind::Namespace,
            Self::Class(class) => {
                let specifier = || Some(class::class_specifier(db, self.first_declaration(db)?).ok()?.key);
                let defined = class.template().map_or(Some(class), |it| class::primary_pattern(db, it).ok());
                let key = defined.and_then(|it| Some(class::definition(db, it).ok()??.key));
                EntityKind::Class(key.or_else(specifier).unwrap_or(ClassKey::Class))
            }
            Self::Enum(_) => EntityKind::Enum,
            Self::Enumerator(_) => EntityKind::Enumerator,
            Self::Function(function) => match function.name() {
                Name::Constructor => EntityKind::Constructor,
                Name::Destructor => EntityKind::Destructor,
                _ if first_function(db, function).class().is_some() => EntityKind::Method,
                _ => EntityKind::Function,
            },
            Self::Variable(_) => EntityKind::Variable,
            Self::Field(_) => EntityKind::Field,
            Self::Local(local) if local.storage == Storage::Parameter => EntityKind::Parameter,
            Self::Local(_) => EntityKind::Local,
            Self::Declared(decl) => match decl.kind {
                EntryKind::NamespaceAlias => EntityKind::NamespaceAlias,
                EntryKind::Concept => EntityKind::Concept,
                EntryKind::Binding => EntityKind::Variable,
                _ => EntityKind::TypeAlias,
            },
            Self::Minor(minor) => match minor.kind {
                MinorKind::TemplateParameter => EntityKind::TemplateParameter,
                MinorKind::TypeAlias => EntityKind::TypeAlias,
                MinorKind::NamespaceAlias => EntityKind::NamespaceAlias,
                MinorKind::Binding => EntityKind::Local,
                MinorKind::Label => EntityKind::Label,
            },
        }
    }

    /// For a constructor or a destructor, the name of its class.
    pub fn class_of_special_member(self, db: &Db) -> Option<Symbol> {
        let Self::Function(function) = self else { return None };
        first_function(db, function).class()?.name()
    }

    /// What it is a member of. `None` for a local name, and for the global namespace.
    pub fn scope(self) -> Option<Scope> {
        match self {
            Self::Namespace(namespace) => namespace.parent.map(Scope::Namespace),
            Self::Class(class) => Some(class.scope),
            Self::Enum(owner) | Self::Enumerator(Enumerator { owner, .. }) => Some(owner.scope),
            Self::Function(function) => Some(function.decl().map_or(function.scope(), Decl::home)),
            Self::Variable(variable) => Some(variable.decl.home()),
            Self::Field(field) => Some(Scope::Class(field.class)),
            Self::Declared(decl) => Some(decl.scope),
            Self::Local(_) | Self::Minor(_) => None,
        }
    }

    /// The namespace, class, enumeration or function around it.
    pub fn parent(self) -> Option<Self> {
        match (self, self.scope()) {
            (Self::Enumerator(enumerator), _) => Some(Self::Enum(enumerator.owner)),
            (Self::Local(local), _) => local.owner.map(Self::Function),
            (_, Some(Scope::Namespace(namespace))) => namespace.parent.map(|_| Self::Namespace(namespace)),
            (_, Some(Scope::Class(class))) => Some(Self::Class(class)),
            (_, Some(Scope::Block(env))) => env.functions().next().map(Self::Function),
            (_, None) => None,
        }
    }

    /// Its declared type, with placeholders deduced; for the name of a type, that type.
    pub fn ty(self, db: &Db) -> Option<Type> {
        let ty = match self {
            Self::Namespace(_) => None,
            Self::Class(class) => Some(class.ty()),
            Self::Enum(owner) | Self::Enumerator(Enumerator { owner, .. }) => Some(owner.ty()),
            Self::Function(function) => {
                let declared = decl::signature(db, function).ok()?.ty.into_type();
                let is_concrete = !declared.is_dependent() && !function.scope().is_dependent();
                is_concrete.then(|| decl::function_type(db, function).ok()).flatten().or(Some(declared))
            }
            Self::Variable(variable) => {
                let declared = decl::declared_variable(db, variable).result.as_ref().ok()?.ty;
                let is_pattern =
                    variable.decl.scope.is_dependent() || variable.args.is_none() && variable.decl.is_template();
                (!is_pattern)
                    .then(|| decl::variable_info(db, variable).ok())
                    .flatten()
                    .map(|it| it.ty)
                    .or(Some(declared))
            }
            Self::Field(field) => decl::field_info(db, field).ok().map(|info| info.ty),
            Self::Local(local) => Some(local.ty),
            Self::Declared(decl) => match decl.kind {
                EntryKind::Alias => decl::alias_type(db, decl, None).ok(),
                EntryKind::Binding => decl::global_binding(db, decl).ok().map(|binding| binding.declared),
                _ => None,
            },
            Self::Minor(minor) => minor.ty,
        };
        ty.filter(|ty| !ty.is_pseudo())
    }

    /// The constant that an enumerator or a variable stands for, as an expression that is yet to be evaluated.
    pub fn constant(self, db: &Db) -> Option<Expr> {
        let (span, ty) = (Span::default(), self.ty(db)?.without_reference());
        let glvalue = match self {
            _ if self.scope().is_some_and(Scope::is_dependent) || ty.is_dependent() => return None,
            Self::Enumerator(enumerator) => {
                let (ty, value) = decl::enumerator_value(db, enumerator).ok()?;
                return Some(Expr::prvalue(ExprKind::Enumerator { enumerator, value }, ty, span));
            }
            Self::Variable(variable) if ty.is_const() && consteval::variable_value(db, variable).is_ok() => {
                Expr::lvalue(ExprKind::Variable(variable), ty, span)
            }
            Self::Local(local) if ty.is_const() => {
                let constant = Some(super::deduced::local_constant(db, local)?);
                Expr::lvalue(ExprKind::Local { local, constant }, ty, span)
            }
            _ => return None,
        };
        Some(glvalue.converted(Conversion::LvalueToRvalue, ty, Category::Prvalue))
    }

    /// Where its name stands in the declaration that defines it, if the unit has that.
    pub fn definition_site(self, db: &Db) -> Option<Site> {
        match self {
            Self::Class(class) if class.is_closure() => Function::new(FunctionOrigin::Lambda(class)).site(),
            Self::Class(class) => {
                let pattern = || class::primary_pattern(db, class.template()?).ok();
                let defined = |class| Some(class::definition(db, class).ok()??.decl.site());
                defined(class).or_else(|| defined(pattern().filter(|_| class.is_dependent())?))
            }
            Self::Enum(owner) => decl::enum_declaration(db, owner).as_ref().ok().map(|decl| decl.site()),
            Self::Function(function) => {
                let first = first_function(db, function);
                let is_own =
                    function.decl().is_some_and(|decl| decl::is_definition(db, decl)) && function.args.is_none();
                let named = if is_own || function.args.is_some() { function } else { first };
                let is_deleted = decl::signature(db, named).is_ok_and(|it| it.is(FunctionFlags::DELETED));
                decl::definition_of(db, named).as_ref().ok()?.or(is_deleted.then_some(named))?.site()
            }
            Self::Variable(variable) => decl::variable_definition(db, variable).as_ref().ok()?.map(|it| it.decl.site()),
            _ => self.first_site(db),
        }
    }

    /// What a class declares, friends apart; the enumerators of an enumeration. In order.
    pub fn members(self, db: &Db) -> Vec<Self> {
        match self {
            Self::Class(class) => {
                let items = class::member_items(db, class).unwrap_or_default();
                let entries = items.iter().flat_map(|item| &item.entries).filter(|entry| {
                    !entry.flags.contains(ItemFlags::FRIEND)
                        && !matches!(entry.kind, EntryKind::ClassMention | EntryKind::Guide | EntryKind::Enumerator)
                });
                entries.filter_map(|entry| Self::declared(db, Decl::new(Scope::Class(class), entry))).collect()
            }
            Self::Enum(owner) => {
                decl::enumerators_of(db, owner).into_iter().flatten().map(|(_, it)| Self::Enumerator(it)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The direct bases of a class.
    pub fn bases(self, db: &Db) -> Vec<BaseClass> {
        let Self::Class(derived) = self else { return Vec::new() };
        let base = |&class::Base { class, access, is_virtual, .. }| {
            let offset = extent_of(db, derived.ty()).and_then(|_| class::base_offset(db, derived, class).ok());
            BaseClass { class, access, is_virtual, offset }
        };
        class::bases(db, derived).unwrap_or_default().iter().map(base).collect()
    }

    /// The virtual functions of bases that a member function overrides.
    pub fn overridden(self, db: &Db) -> Vec<Self> {
        let Self::Function(function) = self else { return Vec::new() };
        let first = Some(first_function(db, function)).filter(|first| first.class().is_some());
        let all = first.and_then(|first| class::overridden_functions(db, first).ok());
        all.into_iter().flatten().copied().map(Self::Function).collect()
    }

    /// Those of a function, with packs expanded. One that this declaration leaves unnamed has the name from the first.
    pub fn parameters(self, db: &Db) -> Vec<Parameter> {
        let Self::Function(function) = self else { return Vec::new() };
        let Ok(signature) = decl::signature(db, function) else { return Vec::new() };
        let names = |function| {
            let checked = decl::check_function(db, function, |checker, syntax| checker.enter_function(syntax));
            checked.result.map(|it| it.locals).unwrap_or_default()
        };
        let (own, first) = (names(function), names(decl::first_declaration(db, function)));
        let required = decl::required_arguments(db, function).unwrap_or(signature.required);
        let parameter = |(index, &ty): (usize, &Type)| {
            let name = [&own, &first].into_iter().find_map(|locals| locals.get(index)?.name);
            Parameter { name, ty, has_default: index >= required && !ty.is_expansion() }
        };
        signature.ty.parameters.iter().enumerate().map(parameter).collect()
    }

    /// That of a data member from the start of its class, in bits.
    pub fn bit_offset(self, db: &Db) -> Option<u64> {
        let Self::Field(field) = self else { return None };
        extent_of(db, field.class.ty()).and_then(|_| class::field_offset(db, field).ok())
    }

    /// What an alias of a namespace stands for.
    pub(super) fn aliased_namespace(db: &Db, alias: Decl) -> Option<Found> {
        lookup::used_namespace(db, alias).result.as_ref().ok().map(|&it| Found::Namespace(it))
    }

    /// Whether this very declaration defines what it declares.
    pub(super) fn is_defined_by(self, db: &Db, decl: Decl) -> bool {
        match self {
            Self::Class(_) => decl.flags.contains(ItemFlags::HAS_CLASS_BODY) && decl.kind == EntryKind::Class,
            Self::Enum(_) => decl::enum_specifier(db, decl).is_ok_and(|it| it.enumerators.is_some()),
            Self::Function(function) => {
                decl::is_definition(db, decl)
                    || decl::signature(db, function).is_ok_and(|it| it.is(FunctionFlags::DELETED))
            }
            Self::Variable(_) => {
                let is_in_class = decl.scope.class().is_some() && !decl.is_out_of_line();
                let is_explicit = template::specializes_function_template(db, decl);
                decl::initializes(db, decl) || !is_in_class && !is_explicit && !decl.flags.contains(ItemFlags::EXTERN)
            }
            _ => true,
        }
    }
}
