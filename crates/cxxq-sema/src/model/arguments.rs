//! Template parameters and arguments. [temp.param], [temp.arg]

use cxxq_base::{interned, list_element};

use crate::prelude::*;

list_element!(TemplateArg);

pub type Args = List<TemplateArg>;

/// A template parameter, by position, so that two declarations of one template have the same ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameter {
    /// How many enclosing templates have no arguments yet.
    pub level: u16,
    pub index: u16,
    pub is_pack: bool,
}

/// Equal for two dependent constructs that are equivalent. [temp.over.link]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fingerprint(pub u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TemplateArg {
    Type(Type),
    /// With the type of its parameter. That of a reference is the address of the referent.
    Value(Type, Constant),
    Template(TemplateName),
    Pack(Args),
    /// A non-type template parameter, with its type.
    Parameter(Parameter, Type),
    /// Any other value-dependent expression.
    Opaque(Fingerprint),
    /// `pattern...` while the lengths of its packs are unknown.
    Expansion(BoxedArg),
}

interned! {
    pub struct BoxedArg(TemplateArg);
}

impl TemplateArg {
    pub fn is_dependent(self) -> bool {
        match self {
            Self::Type(ty) | Self::Value(ty, _) => ty.is_dependent(),
            Self::Template(name) => name.is_dependent(),
            Self::Pack(elements) => elements.iter().any(|element| element.is_dependent()),
            Self::Parameter(..) | Self::Opaque(_) | Self::Expansion(_) => true,
        }
    }

    pub fn as_type(self) -> Option<Type> {
        if let Self::Type(ty) = self { Some(ty) } else { None }
    }

    pub(crate) fn expansion(self) -> Self {
        Self::Expansion(BoxedArg::intern(self))
    }

    pub(crate) fn is_expansion(self) -> bool {
        matches!(self, Self::Expansion(_))
    }

    /// The pattern of an expansion, or else the argument itself.
    pub fn pattern(self) -> Self {
        if let Self::Expansion(pattern) = self { *pattern } else { self }
    }
}

/// The arguments with the elements of each pack in its place.
pub fn flattened(args: Args) -> impl Iterator<Item = TemplateArg> + Clone {
    args.as_slice()
        .iter()
        .flat_map(|arg| if let TemplateArg::Pack(pack) = arg { pack.as_slice() } else { std::slice::from_ref(arg) })
        .copied()
}

/// A template whose specializations are types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TemplateName {
    Class(ClassTemplate),
    Alias(Decl),
    Parameter(Parameter),
    /// `Q::template name` for a dependent `Q`: a `TypeKind::DependentMember` without arguments.
    Dependent(Type),
    Builtin(BuiltinTemplate),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BuiltinTemplate {
    MakeIntegerSeq,
    TypePackElement,
}

impl TemplateName {
    pub fn is_dependent(self) -> bool {
        match self {
            Self::Class(template) => template.scope.is_dependent(),
            Self::Alias(decl) => decl.scope.is_dependent(),
            Self::Parameter(_) | Self::Dependent(_) => true,
            Self::Builtin(_) => false,
        }
    }
}

/// A template argument as written, with packs expanded, before it meets its parameter.
#[derive(Clone, Debug, PartialEq)]
pub enum WrittenArg {
    Known(TemplateArg),
    /// The injected name of a class template: the class for a type parameter, the template for a template parameter.
    Injected(Class),
    Expr(Expr),
}
