//! Spells types, template arguments and the names of entities.

use std::fmt;

use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Every namespace and every template argument, as Clang prints a canonical type.
    Canonical,
    /// For people: without inline namespaces.
    Readable,
}

pub trait Spelling {
    fn spelling(&self, style: Style) -> String;
}

macro_rules! spelled {
    ($($ty:ty),*) => {$(
        impl Spelling for $ty {
            fn spelling(&self, style: Style) -> String {
                todo!()
            }
        }
    )*};
}
spelled!(Type, TemplateArg, Args, TemplateName, Class, Enum, Scope, Namespace, Name, Function, Variable, Field, Decl);

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelling(Style::Canonical))
    }
}
