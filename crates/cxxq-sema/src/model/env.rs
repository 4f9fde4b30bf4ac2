//! Environments: the scopes around a piece of code, innermost first, with the arguments of each template.
//!
//! An instantiation is the check of a template's lowered form in an environment that binds its parameters. Its
//! definition is checked in one that binds each parameter to itself.

use cxxq_base::{interned, list_element};

use crate::lookup::Found;
use crate::prelude::*;

list_element!(LocalName);

interned! {
    pub struct Env(Frame);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Frame {
    pub parent: Option<Env>,
    pub kind: FrameKind,
    /// The innermost enclosing namespace.
    pub namespace: Namespace,
    /// The level of the parameters of a template declared here.
    pub level: u16,
    /// Some template argument is dependent.
    pub dependent: bool,
    /// Some template's parameters are bound.
    pub templated: bool,
    /// Some template has actual arguments, though one inside it may have none yet.
    pub instantiated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FrameKind {
    /// The outermost frame: `namespace` and all those around it.
    Namespace,
    /// An unnamed parameter has the empty name.
    Template {
        names: List<Symbol>,
        args: Args,
    },
    /// The names that a definition outside its class gives to the parameters of an enclosing template.
    Renamed {
        names: List<Symbol>,
        args: Args,
    },
    Class(Class),
    Function(Function),
    Locals(List<LocalName>),
}

/// A name of a block, a parameter list or a pack expansion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LocalName {
    /// `None` for a using-directive, whose `meaning` is the namespace.
    pub name: Option<Name>,
    pub meaning: Found,
}

impl Env {
    pub fn of_namespace(namespace: Namespace) -> Self {
        let kind = FrameKind::Namespace;
        Self::intern(Frame {
            parent: None,
            kind,
            namespace,
            level: 0,
            dependent: false,
            templated: false,
            instantiated: false,
        })
    }

    pub fn push(self, kind: FrameKind) -> Self {
        let mut frame = Frame { parent: Some(self), kind, ..*self };
        if let FrameKind::Template { args, .. } = kind {
            let dependent = args.iter().any(|arg| arg.is_dependent());
            frame.level += u16::from(dependent);
            frame.dependent |= dependent;
            frame.templated = true;
            frame.instantiated |= args.iter().any(|arg| !arg.is_dependent());
        }
        Self::intern(frame)
    }

    /// Innermost first.
    pub fn frames(self) -> impl Iterator<Item = FrameKind> + Clone {
        std::iter::successors(Some(self), |env| env.parent).map(|env| env.kind)
    }

    /// The enclosing classes, innermost first, closure types included.
    pub fn classes(self) -> impl Iterator<Item = Class> + Clone {
        self.frames().filter_map(|kind| if let FrameKind::Class(class) = kind { Some(class) } else { None })
    }

    /// The enclosing functions, innermost first, lambdas included.
    pub fn functions(self) -> impl Iterator<Item = Function> + Clone {
        self.frames().filter_map(|kind| if let FrameKind::Function(function) = kind { Some(function) } else { None })
    }
}
