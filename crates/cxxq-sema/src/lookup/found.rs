//! What a name can mean, and how the meanings of several declarations combine. [basic.lookup.general]

use cxxq_base::interned;
use cxxq_outline::Entry;

use super::LookupProblem;
use crate::decl;
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Found {
    Nothing,
    Namespace(Namespace),
    /// A class or an enumeration, by its own name.
    Tag(Type),
    /// The name of a class inside that class. [class.pre]
    Injected(Class),
    /// A local class whose scope is the frame that holds this name. Classes that name each other need it, as neither
    /// handle can contain the other.
    Sibling(ItemId),
    /// A typedef or alias whose type is not yet worked out.
    Alias(Decl),
    /// One whose type is known.
    Type(Type),
    Template(TemplateName),
    Concept(Decl),
    Functions(List<Overload>),
    Variable(Variable),
    VariableTemplate(Decl),
    Field(Field),
    Enumerator(Enumerator),
    /// A structured binding of a namespace.
    GlobalBinding(Decl),
    Binding(Binding),
    /// With its value, if it is usable in constant expressions.
    Local(Local, Option<Constant>),
    /// A pack of parameters or init-captures, and the element that the enclosing expansion has reached. It is `open`
    /// if its length is dependent; its one element then stands for all.
    LocalPack {
        elements: List<Local>,
        open: bool,
        current: Option<u32>,
    },
    /// A template parameter.
    Argument(TemplateArg),
    /// A template parameter pack inside an expansion.
    Element {
        pack: Args,
        current: crate::model::BoxedArg,
    },
    /// A member of a dependent type.
    Dependent {
        qualifier: Type,
        is_type: bool,
    },
    /// A variable whose type is being deduced from its initializer.
    Undeduced,
    /// Its declaration has an error.
    Failed,
}

interned! {
    /// A name for a part of an unnamed variable: a structured binding, or a member of an anonymous union.
    pub struct Binding(BindingData);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BindingData {
    pub site: Site,
    /// What `decltype` gives.
    pub declared: Type,
    pub holder: Holder,
    pub part: BindingPart,
    /// The address in a local `holder` that is a reference usable in constant expressions.
    pub referent: Option<Constant>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Holder {
    Local(Local),
    Variable(Variable),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BindingPart {
    Whole,
    Element(u64),
    Field(Field),
}

/// Which declarations a lookup considers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Filter {
    Ordinary,
    /// Before `::`, and in a base or an elaborated type specifier: namespaces, types and templates of types.
    Types,
    Namespaces,
    /// Ordinary, but class scopes are passed over. [over.match.oper]
    NonMembers,
}

impl Filter {
    pub(super) fn admits_entry(self, kind: EntryKind) -> bool {
        use EntryKind::*;
        match self {
            Self::Ordinary | Self::NonMembers => true,
            Self::Types => !matches!(kind, Enumerator | Declarator | Binding | Concept),
            Self::Namespaces => matches!(kind, Namespace(_) | NamespaceAlias),
        }
    }

    pub(super) fn admits(self, found: Found) -> bool {
        match self {
            Self::Ordinary | Self::NonMembers => true,
            Self::Types => found.is_type_like() || matches!(found, Found::Namespace(_) | Found::Failed),
            Self::Namespaces => matches!(found, Found::Namespace(_)),
        }
    }
}

/// The result of looking a name up from some place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Resolution {
    pub found: Found,
    pub member: Option<Membership>,
    /// It was declared in a block.
    pub is_local: bool,
}

/// How a lookup came to a member of a class. [class.access.base]
#[derive(Clone, Copy, Debug)]
pub(crate) struct Membership {
    /// The class in which the name was looked up.
    pub naming_class: Class,
    /// Where it was found: that class or a base.
    pub holder: Class,
    /// As a member of `holder`.
    pub access: Access,
}

impl From<Found> for Resolution {
    fn from(found: Found) -> Self {
        Self { found, member: None, is_local: false }
    }
}

impl Found {
    /// A type, or a template of types.
    pub(crate) fn is_type_like(self) -> bool {
        let is_type = |arg| match arg {
            TemplateArg::Pack(pack) => pack.first().is_none_or(|first| Self::Argument(first.pattern()).is_type_like()),
            _ => matches!(arg, TemplateArg::Type(_) | TemplateArg::Template(_)),
        };
        match self {
            Self::Tag(_)
            | Self::Sibling(_)
            | Self::Injected(_)
            | Self::Alias(_)
            | Self::Type(_)
            | Self::Template(_) => true,
            Self::Argument(arg) => is_type(arg),
            Self::Element { current, .. } => is_type(*current),
            Self::Dependent { is_type, .. } => is_type,
            _ => false,
        }
    }

    pub(crate) fn functions(self) -> List<Overload> {
        if let Self::Functions(functions) = self { functions } else { List::EMPTY }
    }

    fn known_type(self, db: &Db) -> Outcome<Option<Type>> {
        Ok(match self {
            Self::Tag(ty) | Self::Type(ty) => Some(ty),
            Self::Injected(class) => Some(class.ty()),
            Self::Alias(alias) => Some(decl::alias_type(db, alias, None)?),
            _ => None,
        })
    }
}

/// What one entry that is no using-declaration or namespace alias declares.
pub(super) fn meaning(db: &Db, scope: Scope, entry: &Entry) -> Found {
    let decl = || Decl::new(scope, entry);
    let is_template = entry.flags.contains(ItemFlags::TEMPLATE);
    let Some(name) = entry.name else { return Found::Nothing };
    match (entry.kind, name) {
        (EntryKind::Namespace(namespace), _) => Found::Namespace(namespace),
        (EntryKind::Class, Name::Identifier(name)) if is_template => {
            Found::Template(TemplateName::Class(ClassTemplate::intern(ClassTemplateData { scope, name })))
        }
        (EntryKind::Class | EntryKind::ClassMention, Name::Identifier(name)) => {
            Found::Tag(Class::new(scope, Tag::Named(name)).ty())
        }
        (EntryKind::Enum, _) => Found::Tag(decl::declared_enum(db, decl()).ty()),
        (EntryKind::Enumerator, _) => {
            Found::Enumerator(Enumerator { owner: decl::declared_enum(db, decl()), slot: entry.slot })
        }
        (EntryKind::Alias, _) if is_template => Found::Template(TemplateName::Alias(decl())),
        (EntryKind::Alias, _) => Found::Alias(decl()),
        (EntryKind::Concept, _) => Found::Concept(decl()),
        (EntryKind::Binding, _) => Found::GlobalBinding(decl()),
        (EntryKind::Declarator, _) => {
            let decl = decl();
            match scope {
                _ if decl::is_function(db, decl) => {
                    Found::Functions(List::new(&[Overload::of(Function::declared(decl))]))
                }
                _ if is_template => Found::VariableTemplate(decl),
                Scope::Class(class) if !entry.flags.contains(ItemFlags::STATIC) => {
                    Found::Field(Field::declared(class, decl))
                }
                _ => Found::Variable(Variable::declared(decl)),
            }
        }
        _ => Found::Nothing,
    }
}

/// Gathers the meanings that one lookup finds.
pub(super) struct Merger<'db> {
    db: &'db Db,
    name: Name,
    found: Found,
    functions: Vec<Overload>,
}

impl<'db> Merger<'db> {
    pub(super) fn new(db: &'db Db, name: Name) -> Self {
        Self { db, name, found: Found::Nothing, functions: Vec::new() }
    }

    pub(super) fn add_function(&mut self, function: Overload) {
        self.functions.push(function);
    }

    /// For a declaration of the same scope as the others: a conflict is the later declaration's error, not the name's.
    pub(super) fn add_redeclaration(&mut self, found: Found) {
        match (self.found, found) {
            (_, Found::Functions(functions)) => self.functions.extend(functions),
            (_, Found::Nothing) => {}
            (Found::Nothing, _) | (Found::Alias(_), Found::Tag(_)) => self.found = found,
            (Found::Tag(_), _) if !found.is_type_like() => self.found = found,
            _ => {}
        }
    }

    /// For what another scope declares.
    pub(super) fn add(&mut self, found: Found) -> Outcome<()> {
        match (self.found, found) {
            (_, Found::Functions(functions)) => {
                let known = self.functions.len();
                for function in functions {
                    if !self.functions[..known].contains(&function) {
                        self.functions.push(function);
                    }
                }
            }
            (_, Found::Nothing) => {}
            (Found::Nothing, _) => self.found = found,
            (old, new) if are_same(self.db, old, new)? => {}
            _ => return Err(LookupProblem::Ambiguous { name: self.name }.into()),
        }
        Ok(())
    }

    pub(super) fn finish(self) -> Found {
        if self.functions.is_empty() { self.found } else { Found::Functions(List::new(&self.functions)) }
    }

    /// Like `finish`, but functions and something else from different scopes are ambiguous.
    pub(super) fn finish_unambiguous(self) -> Outcome<Found> {
        if !self.functions.is_empty() && !matches!(self.found, Found::Nothing) {
            return Err(LookupProblem::Ambiguous { name: self.name }.into());
        }
        Ok(self.finish())
    }
}

/// Whether two meanings are one entity.
pub(crate) fn are_same(db: &Db, a: Found, b: Found) -> Outcome<bool> {
    if let (Found::Variable(a), Found::Variable(b)) = (a, b) {
        return Ok(a == b || (a.decl.flags & b.decl.flags).contains(ItemFlags::C_LINKAGE));
    }
    if a == b {
        return Ok(true);
    }
    Ok(a.is_type_like() && b.is_type_like() && a.known_type(db)?.is_some_and(|a| b.known_type(db) == Ok(Some(a))))
}
