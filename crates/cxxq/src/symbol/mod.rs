//! Declared things: what names refer to.

mod collect;
mod description;
mod documentation;
mod facts;
mod head;
mod spelled;
mod type_name;

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use collect::{Symbols, kind};
use cxxq_outline::Namespace;
use cxxq_sema::index::{Entity, LinkedName};
use cxxq_sema::types::{Spelling, Style};
pub use description::Description;
pub use facts::{Base, Layout, Parameter};
pub(crate) use spelled::Spelled;
pub use type_name::TypeName;

use crate::Location;

/// Something that has a name: a namespace, type, function, variable, member, template parameter, label or macro.
///
/// It is cheap to clone, and keeps no analysis alive. Ask a [`Snapshot`](crate::Snapshot) for its
/// [type](crate::Snapshot::type_of), [members](crate::Snapshot::members) and the like, and a
/// [`Workspace`](crate::Workspace) for its [references](crate::Workspace::references). It may be one specialization
/// of a template, or a member of one. `Display` gives its qualified name.
#[derive(Clone)]
pub struct Symbol(Arc<Data>);

struct Data {
    id: SymbolId,
    /// `None` for a macro.
    entity: Option<Entity>,
    name: String,
    kind: SymbolKind,
    location: Option<Location>,
    extent: Option<Location>,
    access: Option<Access>,
    is_static: bool,
    is_virtual: bool,
    is_const: bool,
    is_template: bool,
}

/// Equal for all declarations of one [`Symbol`], in every unit, and for all specializations of one template.
///
/// Compare only those from one process and from the same versions of the files.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SymbolId(Key);

impl SymbolId {
    /// Whether any unit can declare the symbol by itself.
    pub(crate) fn is_linked(&self) -> bool {
        matches!(self.0, Key::Linked(_))
    }

    /// If only those who read its first declaration know it: the real path and the offset of its name there, or of the
    /// invocation that makes the name.
    pub(crate) fn declared_at(&self) -> Option<(&std::path::Path, usize)> {
        if let Key::Declared { file, offset, .. } = &self.0 { Some((file, *offset)) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Key {
    Linked(LinkedName),
    /// By its first declaration. One macro invocation can declare several things with one token of a macro's body, and
    /// `nth` tells those apart.
    Declared {
        file: Arc<PathBuf>,
        offset: usize,
        nth: usize,
    },
    /// By the file that first defines it.
    Macro {
        name: cxxq_base::Symbol,
        file: Arc<PathBuf>,
    },
    /// One that nothing declares.
    Undeclared(Entity),
}

/// The kinds of [`Symbol`]. A template has the kind of its specializations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A namespace.
    Namespace,
    /// An alias of a namespace.
    NamespaceAlias,
    /// A class declared with `class`.
    Class,
    /// A class declared with `struct`.
    Struct,
    /// A union.
    Union,
    /// An enumeration.
    Enum,
    /// A constant of an enumeration.
    Enumerator,
    /// A typedef or an alias declaration.
    TypeAlias,
    /// A concept.
    Concept,
    /// A function that is no member.
    Function,
    /// A member function other than a constructor or destructor.
    Method,
    /// A constructor.
    Constructor,
    /// A destructor.
    Destructor,
    /// A variable of a namespace, or a static data member.
    Variable,
    /// A non-static data member.
    Field,
    /// A variable or a structured binding of a block, or an init-capture.
    Local,
    /// A parameter of a function.
    Parameter,
    /// A parameter of a template.
    TemplateParameter,
    /// The target of a `goto`.
    Label,
    /// A macro.
    Macro,
}

/// Who may name a member or a base. \[class.access\]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    /// Any code.
    Public,
    /// Also derived classes.
    Protected,
    /// The class and its friends.
    Private,
}

impl Access {
    fn of(access: cxxq_syntax::hir::Access) -> Self {
        match access {
            cxxq_syntax::hir::Access::Public => Self::Public,
            cxxq_syntax::hir::Access::Protected => Self::Protected,
            cxxq_syntax::hir::Access::Private => Self::Private,
        }
    }
}

impl Symbol {
    pub(crate) fn entity(&self) -> Option<Entity> {
        self.0.entity
    }

    /// Such as "the field 'Point::x'".
    pub(crate) fn described(&self) -> String {
        use SymbolKind::*;
        let kind = match self.kind() {
            Namespace | NamespaceAlias => "namespace",
            Class | Struct | Union => "class",
            Enum => "enumeration",
            Enumerator => "enumerator",
            TypeAlias => "alias",
            Concept => "concept",
            Function | Method => "function",
            Constructor => "constructor",
            Destructor => "destructor",
            Variable | Local => "variable",
            Field => "field",
            Parameter => "parameter",
            TemplateParameter => "template parameter",
            Label => "label",
            Macro => "macro",
        };
        format!("the {kind} '{self}'")
    }

    /// What tells it from every other symbol of the project.
    pub fn id(&self) -> &SymbolId {
        &self.0.id
    }

    /// Its unqualified name, such as `size`, `~Widget` or `operator+`. Empty if it has none.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// What kind of thing it is.
    pub fn kind(&self) -> SymbolKind {
        self.0.kind
    }

    /// Its name in the unit's first declaration of it, or of the template that it specializes. `None` for what only the
    /// compiler declares.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// The whole of that declaration, with any body. For a local name, a template parameter or an enumerator, just the
    /// name.
    pub fn extent(&self) -> Option<&Location> {
        self.0.extent.as_ref()
    }

    /// The text of the comment just before that declaration, or else after it on its line, without comment marks.
    /// A parameter has none.
    pub fn documentation(&self) -> Option<String> {
        documentation::of(self.extent()?)
            .filter(|_| !matches!(self.kind(), SymbolKind::Parameter | SymbolKind::TemplateParameter))
    }

    /// `None` unless it is a member of a class.
    pub fn access(&self) -> Option<Access> {
        self.0.access
    }

    /// Whether it is declared `static`.
    pub fn is_static(&self) -> bool {
        self.0.is_static
    }

    /// Whether it is a virtual function, with the keyword or without.
    pub fn is_virtual(&self) -> bool {
        self.0.is_virtual
    }

    /// Whether it is an enumerator, a `const` member function, or a variable or member that is or refers to a `const`
    /// object.
    pub fn is_const(&self) -> bool {
        self.0.is_const
    }

    /// Whether it is a template, or a specialization of one.
    pub fn is_template(&self) -> bool {
        self.0.is_template
    }
}

/// The innermost of a namespace and those around it that a qualified name shows: it has a name, and is not inline.
pub(crate) fn shown_namespace(namespace: Namespace) -> Option<Namespace> {
    std::iter::successors(Some(namespace), |it| it.parent).find(|it| it.name.is_some() && !it.is_inline)
}

/// Whether its declaration is an item of the outline, rather than a part of one.
fn is_item(entity: Entity) -> bool {
    !matches!(entity, Entity::Local(_) | Entity::Minor(_) | Entity::Enumerator(_))
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scope = match self.entity() {
            Some(Entity::Class(class)) => return f.write_str(&class.spelling(Style::Readable)),
            Some(Entity::Local(_)) | None => None,
            Some(Entity::Enumerator(it)) if !it.owner.scoped => Entity::Enum(it.owner).parent(),
            Some(entity) => entity.parent(),
        };
        match scope {
            Some(Entity::Namespace(namespace)) => {
                if let Some(named) = shown_namespace(namespace) {
                    write!(f, "{}::", named.spelling(Style::Readable))?;
                }
            }
            Some(Entity::Class(class)) => write!(f, "{}::", class.spelling(Style::Readable))?,
            Some(Entity::Enum(owner)) => write!(f, "{}::", owner.spelling(Style::Readable))?,
            _ => {}
        }
        f.write_str(self.name())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.kind())
    }
}

/// Two are equal if their [`id`](Symbol::id)s are.
impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id()
    }
}

impl Eq for Symbol {}
