//! Entities. Each is an interned handle that says where it was declared and under what template arguments; all else
//! about it is a query. [basic.pre]

use cxxq_base::{interned, list_element};
use cxxq_outline::Entry;
use cxxq_syntax::oracle::Fact;

use crate::prelude::*;

list_element!(Class, Field, Local);

/// What an entity is a member of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    Namespace(Namespace),
    Class(Class),
    /// A place inside a function or an expression, with the local names that the entity can see.
    Block(Env),
}

impl Scope {
    pub fn is_dependent(self) -> bool {
        match self {
            Self::Namespace(_) => false,
            Self::Class(class) => class.is_dependent(),
            Self::Block(env) => env.dependent,
        }
    }

    /// Whether it lies in a template or a specialization of one, explicit specializations included.
    pub fn is_templated(self) -> bool {
        match self {
            Self::Namespace(_) => false,
            Self::Class(class) => class.args.is_some() || class.scope.is_templated(),
            Self::Block(env) => env.templated,
        }
    }

    /// Whether it is or lies in a specialization for actual arguments, and no template's pattern.
    pub(crate) fn is_specialized(self) -> bool {
        self.is_templated() && !self.is_dependent()
    }

    pub fn class(self) -> Option<Class> {
        if let Self::Class(class) = self { Some(class) } else { None }
    }

    /// The innermost enclosing namespace.
    pub fn namespace(self) -> Namespace {
        match self {
            Self::Namespace(namespace) => namespace,
            Self::Class(class) => class.scope.namespace(),
            Self::Block(env) => env.namespace,
        }
    }
}

/// Tells a class or an enumeration from the others of its scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    Named(Symbol),
    /// An unnamed one, or any defined in a block, by its definition.
    Item(ItemId, Option<Symbol>),
    Closure(LambdaSite),
    /// The structure behind `__builtin_va_list`.
    VaList,
}

impl Tag {
    pub fn name(self) -> Option<Symbol> {
        match self {
            Self::Named(name) => Some(name),
            Self::Item(_, name) => name,
            Self::Closure(_) | Self::VaList => None,
        }
    }
}

interned! {
    /// Finds a lambda's syntax again.
    pub struct LambdaSite(LambdaSiteData);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LambdaSiteData {
    pub source: Source,
    pub span: Span,
    /// The type of `this` around the lambda.
    pub this: Option<Type>,
    /// It stands in a complete-class context.
    pub sees_complete_class: bool,
}

/// One parse of one part of an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Source {
    pub item: ItemId,
    pub part: Part,
    /// The scope that names are classified in, for an item inside a block. Any other item has one parse for all
    /// its instantiations.
    pub local_scope: Option<Scope>,
    pub facts: List<Fact>,
}

interned! {
    pub struct Class(ClassData);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ClassData {
    pub scope: Scope,
    pub tag: Tag,
    /// For a specialization: one argument for each parameter of the primary template.
    pub args: Option<Args>,
    /// For a partial specialization seen from inside, with its own parameters as arguments: its declaration.
    pub partial: Option<ItemId>,
}

impl Class {
    pub fn new(scope: Scope, tag: Tag) -> Self {
        Self::intern(ClassData { scope, tag, args: None, partial: None })
    }

    /// The class without a name that `item` defines, such as an anonymous union.
    pub(crate) fn unnamed(scope: Scope, item: ItemId) -> Self {
        Self::new(scope, Tag::Item(item, None))
    }

    pub fn ty(self) -> Type {
        Type::new(TypeKind::Class(self))
    }

    pub fn name(self) -> Option<Symbol> {
        self.tag.name()
    }

    pub fn is_dependent(self) -> bool {
        self.args.is_some_and(|args| args.iter().any(|arg| arg.is_dependent())) || self.scope.is_dependent()
    }

    pub fn is_closure(self) -> bool {
        matches!(self.tag, Tag::Closure(_))
    }

    /// The template that it specializes.
    pub fn template(self) -> Option<ClassTemplate> {
        self.args.and(self.name()).map(|name| ClassTemplate::intern(ClassTemplateData { scope: self.scope, name }))
    }

    /// Whether it is `std::name` or a specialization of it, perhaps through inline namespaces.
    pub(crate) fn is_std(self, name: Symbol) -> bool {
        self.tag == Tag::Named(name) && matches!(self.scope, Scope::Namespace(namespace) if is_std_namespace(namespace))
    }

    /// The `E` of `std::initializer_list<E>`.
    pub(crate) fn initializer_list_element(self) -> Option<Type> {
        self.args.filter(|_| self.is_std(sym::INITIALIZER_LIST))?.first()?.as_type()
    }
}

/// Whether it is `std` or one of its inline namespaces.
pub(crate) fn is_std_namespace(namespace: Namespace) -> bool {
    match namespace.parent {
        Some(parent) if namespace.is_inline => is_std_namespace(parent),
        parent => namespace.name == Some(sym::STD) && parent == Some(Namespace::global()),
    }
}

interned! {
    pub struct ClassTemplate(ClassTemplateData);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassTemplateData {
    pub scope: Scope,
    pub name: Symbol,
}

impl ClassTemplate {
    pub fn specialization(self, args: Args) -> Class {
        Class::intern(ClassData { scope: self.scope, tag: Tag::Named(self.name), args: Some(args), partial: None })
    }
}

interned! {
    pub struct Enum(EnumData);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct EnumData {
    pub scope: Scope,
    pub tag: Tag,
    pub scoped: bool,
}

impl Enum {
    pub fn ty(self) -> Type {
        Type::new(TypeKind::Enum(self))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Enumerator {
    pub owner: Enum,
    pub slot: Slot,
}

interned! {
    /// One name of one written declaration, in one instance of the scope around it.
    pub struct Decl(DeclData);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct DeclData {
    /// For a friend, the class that declares it. For a qualified name, the scope that the qualifier names.
    pub scope: Scope,
    pub item: ItemId,
    pub name: Option<Name>,
    pub kind: EntryKind,
    pub slot: Slot,
    pub at: TokenIndex,
    pub flags: ItemFlags,
    pub access: Access,
}

impl Decl {
    pub fn new(scope: Scope, entry: &Entry) -> Self {
        let &Entry { item, name, kind, slot, at, flags, access } = entry;
        Self::intern(DeclData { scope, item, name, kind, slot, at, flags, access })
    }

    /// Where its name stands.
    pub fn site(self) -> Site {
        Site { item: self.item, part: Part::Head, span: self.at.into() }
    }

    pub fn is_friend(self) -> bool {
        self.flags.contains(ItemFlags::FRIEND)
    }

    /// Whether its innermost template head has parameters, or a parameter of its function invents one.
    pub(crate) fn is_template(self) -> bool {
        self.flags.contains(ItemFlags::TEMPLATE)
    }

    /// Whether its innermost template head is `template <>`. [temp.expl.spec]
    pub(crate) fn is_explicit_specialization(self) -> bool {
        self.flags.contains(ItemFlags::HAS_TEMPLATE_HEAD) && !self.is_template()
    }

    /// Whether it stands outside the system headers.
    pub(crate) fn is_in_user_code(self) -> bool {
        self.item.provenance == cxxq_outline::Provenance::User
    }

    pub fn identifier(self) -> Option<Symbol> {
        if let Some(Name::Identifier(name)) = self.name { Some(name) } else { None }
    }
}

interned! {
    /// A variable of a namespace, a static data member, or a specialization of a variable template.
    pub struct Variable(VariableData);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct VariableData {
    /// Its first declaration.
    pub decl: Decl,
    pub args: Option<Args>,
}

impl Variable {
    /// What that declaration declares; for a template, its pattern.
    pub(crate) fn declared(decl: Decl) -> Self {
        Self::intern(VariableData { decl, args: None })
    }
}

interned! {
    /// A non-static data member.
    pub struct Field(FieldData);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FieldData {
    pub class: Class,
    pub origin: FieldOrigin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FieldOrigin {
    /// By a declarator, or as the object of an anonymous union or struct (`EntryKind::AnonymousMember`).
    Declared(Decl),
    Capture(Local, hir::CaptureMode),
    CapturedThis(hir::CaptureMode),
}

impl Field {
    pub(crate) fn declared(class: Class, decl: Decl) -> Self {
        Self::intern(FieldData { class, origin: FieldOrigin::Declared(decl) })
    }

    pub fn decl(self) -> Option<Decl> {
        if let FieldOrigin::Declared(decl) = self.origin { Some(decl) } else { None }
    }

    pub fn name(self) -> Option<Symbol> {
        self.decl()?.identifier()
    }

    pub(crate) fn is_anonymous_member(self) -> bool {
        self.decl().is_some_and(|decl| decl.kind == EntryKind::AnonymousMember)
    }
}

interned! {
    /// A parameter, a variable of a block, or an init-capture.
    pub struct Local(LocalData);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LocalData {
    pub name: Option<Symbol>,
    /// As declared, so perhaps a reference.
    pub ty: Type,
    /// Its name, or where that would stand.
    pub site: Site,
    /// Its place in a pack, or among the unnamed variables that one construct declares.
    pub element: u32,
    pub storage: Storage,
    /// The function or lambda that it belongs to; for an init-capture, the one around the lambda.
    pub owner: Option<Function>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Storage {
    Automatic,
    Parameter,
    InitCapture,
    Static,
    Thread,
}

impl Local {
    pub(crate) fn is_automatic(self) -> bool {
        !matches!(self.storage, Storage::Static | Storage::Thread)
    }
}

macro_rules! debug_by_spelling {
    ($($data:ident as $handle:ident),*) => {$(
        impl std::fmt::Debug for $data {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(&$handle::intern(*self).spelling(Style::Canonical))
            }
        }
    )*};
}

debug_by_spelling! {
    ClassData as Class, EnumData as Enum, DeclData as Decl, VariableData as Variable, FieldData as Field,
    FunctionData as Function
}
