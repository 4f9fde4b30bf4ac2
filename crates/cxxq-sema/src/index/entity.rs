//! Anything that a name can refer to, and the way to it from a lookup or a declaration. [basic.pre]

use crate::lookup::{self, BindingPart, Filter, Found, Point};
use crate::prelude::*;
use crate::{class, decl};

/// A template is its pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entity {
    Namespace(Namespace),
    Class(Class),
    Enum(Enum),
    Enumerator(Enumerator),
    Function(Function),
    Variable(Variable),
    Field(Field),
    Local(Local),
    /// An alias of a type or a namespace, a concept, or a structured binding of a namespace.
    Declared(Decl),
    Minor(Minor),
}

/// A name that the rules need no handle for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Minor {
    pub kind: MinorKind,
    pub name: Symbol,
    pub site: Site,
    pub ty: Option<Type>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MinorKind {
    TemplateParameter,
    /// Of a block.
    TypeAlias,
    /// Of a block.
    NamespaceAlias,
    Binding,
    Label,
}

impl Entity {
    /// `None` for several functions, and for what only the syntax around the name can tell.
    pub(super) fn found(db: &Db, found: Found) -> Option<Self> {
        Some(match found {
            Found::Namespace(namespace) => Self::Namespace(namespace),
            Found::Tag(ty) => Self::of_type(ty)?,
            Found::Injected(class) => Self::Class(class),
            Found::Template(TemplateName::Class(template)) => Self::Class(class::primary_pattern(db, template).ok()?),
            Found::Alias(decl)
            | Found::Template(TemplateName::Alias(decl))
            | Found::Concept(decl)
            | Found::GlobalBinding(decl) => Self::Declared(decl),
            Found::Variable(variable) => Self::Variable(variable),
            Found::VariableTemplate(decl) => Self::Variable(Variable::declared(decl)),
            Found::Field(field) => Self::Field(field),
            Found::Enumerator(enumerator) => Self::Enumerator(enumerator),
            Found::Local(local, _) => Self::Local(local),
            Found::LocalPack { elements, .. } => Self::Local(*elements.first()?),
            Found::Binding(binding) => match binding.part {
                BindingPart::Field(field) if field.decl().map(Decl::site) == Some(binding.site) => Self::Field(field),
                _ => {
                    let (site, ty) = (binding.site, Some(binding.declared));
                    Self::Minor(Minor { kind: MinorKind::Binding, name: token_at(db, site)?.text, site, ty })
                }
            },
            _ => return None,
        })
    }

    /// All that a lookup of `name` from the end of `source` has found.
    pub(crate) fn all_found(db: &Db, found: Found, name: Symbol, source: Source) -> Vec<Self> {
        let parameter = || match found {
            Found::Argument(_) => {
                super::syntactic::template_parameter(db, source, TokenIndex(0), name).map(Self::Minor)
            }
            Found::Type(ty) => last_declaration(db, source, name)
                .map(|site| Self::Minor(Minor { kind: MinorKind::TypeAlias, name, site, ty: Some(ty) })),
            _ => None,
        };
        let functions = found.functions().into_iter().map(|it| Self::Function(it.function));
        functions.chain(Self::found(db, found).or_else(parameter)).collect()
    }

    /// The class or enumeration that a type is.
    pub fn of_type(ty: Type) -> Option<Self> {
        ty.class().map(Self::Class).or(ty.enumeration().map(Self::Enum))
    }

    /// The variable, member, enumerator or called function that an expression means.
    pub fn of_expr(db: &Db, expr: &Expr) -> Option<Self> {
        Some(match &expr.kind {
            ExprKind::Local { local, .. } => Self::Local(*local),
            ExprKind::Variable(variable) => Self::Variable(*variable),
            &ExprKind::Binding { site, declared, .. } => {
                let name = token_at(db, site)?.text;
                Self::Minor(Minor { kind: MinorKind::Binding, name, site, ty: Some(declared) })
            }
            ExprKind::Enumerator { enumerator, .. } => Self::Enumerator(*enumerator),
            ExprKind::Field { field, .. }
            | ExprKind::BareField(field)
            | ExprKind::MemberPointer(MemberTarget::Field(field)) => Self::Field(*field),
            ExprKind::Function(function)
            | ExprKind::Call { function, .. }
            | ExprKind::Construct { function, .. }
            | ExprKind::Rewritten { function, .. }
            | ExprKind::MemberPointer(MemberTarget::Function(function)) => Self::Function(*function),
            ExprKind::StaticMember { member: inner, .. } | ExprKind::Comma(_, inner) | ExprKind::Cast(_, inner)
                if !inner.written =>
            {
                Self::of_expr(db, inner)?
            }
            ExprKind::IndirectCall { callee, .. } => Self::Function(callee.named_function()?),
            _ => return None,
        })
    }

    /// What a declaration declares, defines, specializes, instantiates or befriends. `None` for a using-declaration
    /// and its like.
    pub(super) fn declared(db: &Db, decl: Decl) -> Option<Self> {
        Some(match decl.kind {
            EntryKind::Namespace(namespace) => Self::Namespace(namespace),
            EntryKind::Class if decl.is_friend() => match decl::friend_class(db, decl).result.as_ref().ok()? {
                decl::FriendClass::Class(class) => Self::Class(*class),
                decl::FriendClass::Template(template) => Self::Class(class::primary_pattern(db, *template).ok()?),
                _ => return None,
            },
            EntryKind::Class => Self::Class(class::declared_class(db, decl).ok()?),
            EntryKind::ClassMention => {
                Self::Class(Class::new(Scope::Namespace(decl.scope.namespace()), Tag::Named(decl.identifier()?)))
            }
            EntryKind::Enum => Self::Enum(decl::declared_enum(db, decl)),
            EntryKind::Enumerator => {
                Self::Enumerator(Enumerator { owner: decl::declared_enum(db, decl), slot: decl.slot })
            }
            EntryKind::Alias | EntryKind::NamespaceAlias | EntryKind::Concept | EntryKind::Binding => {
                Self::Declared(decl)
            }
            EntryKind::Declarator if decl::is_function(db, decl) => Self::Function(Function::declared(decl)),
            EntryKind::Declarator => match decl.scope.class() {
                Some(class) if !decl.is_out_of_line() && decl::is_field(db, decl) => {
                    Self::Field(Field::declared(class, decl))
                }
                _ => Self::Variable(Variable::declared(decl)),
            },
            EntryKind::Guide => Self::found(db, member_of(db, decl.scope, decl.name?, Filter::Types)?)?,
            _ => return None,
        })
    }

    /// `None` if it has none.
    pub fn name(self, db: &Db) -> Option<Name> {
        let identifier = match self {
            Self::Function(function) => return Some(function.name()),
            Self::Namespace(namespace) => namespace.name,
            Self::Class(class) => class.name(),
            Self::Enum(owner) => owner.tag.name(),
            Self::Enumerator(enumerator) => Some(token_at(db, decl::enumerator_site(db, enumerator)?)?.text),
            Self::Variable(variable) => variable.decl.identifier(),
            Self::Field(field) => field.name(),
            Self::Local(local) => local.name,
            Self::Declared(decl) => decl.identifier(),
            Self::Minor(minor) => Some(minor.name),
        };
        identifier.map(Name::Identifier)
    }
}

/// Where the last alias of that name in a block of `source` is declared.
fn last_declaration(db: &Db, source: Source, name: Symbol) -> Option<Site> {
    let is_declaration = |note: &&super::Note| {
        matches!(note.meaning, Meaning::Bound(Found::Type(_)))
            && token_at(db, note.site()).is_some_and(|it| it.text == name)
    };
    let is_around = |item| items_from(source.item).any(|it| it == item);
    crate::check::notes(db, &is_around).iter().rfind(is_declaration).map(super::Note::site)
}

/// The first token of a site.
pub(crate) fn token_at(db: &Db, site: Site) -> Option<cxxq_syntax::Token> {
    decl::tokens(db, site.item, site.part).ok()?.get(site.span.range().start).copied()
}

/// Qualified lookup from the end of the unit. A block stands for its namespace.
pub(super) fn member_of(db: &Db, scope: Scope, name: Name, filter: Filter) -> Option<Found> {
    match scope {
        Scope::Class(class) => Some(Checker::probe(db).lookup_in_class(class, name, filter).ok()??.found),
        _ => lookup::qualified(db, scope.namespace(), name, filter, Point::END).as_ref().ok().copied(),
    }
}
