//! How each kind of argument reads in a message. Code is quoted; numbers and phrases are not.

use cxxq_syntax::hir::SyntaxErrorKind;

use crate::prelude::*;

pub trait Describe {
    fn describe(&self, db: &Db) -> String;
}

macro_rules! quoted {
    ($($ty:ty),*) => {$(
        impl Describe for $ty {
            fn describe(&self, _: &Db) -> String {
                format!("'{}'", self.spelling(Style::Readable))
            }
        }
    )*};
}

macro_rules! plain {
    ($($ty:ty),*) => {$(
        impl Describe for $ty {
            fn describe(&self, _: &Db) -> String {
                self.to_string()
            }
        }
    )*};
}

quoted!(Type, TemplateArg, TemplateName, Class, Enum, Scope, Namespace, Name, Variable, Field, Decl);
plain!(&'static str, usize, u32, u64, i128);

impl Describe for Function {
    fn describe(&self, db: &Db) -> String {
        format!("'{}'", crate::explain::function_name(db, *self))
    }
}

impl Describe for Symbol {
    fn describe(&self, _: &Db) -> String {
        format!("'{self}'")
    }
}

impl Describe for Operator {
    fn describe(&self, _: &Db) -> String {
        format!("'{}'", self.text())
    }
}

impl Describe for Access {
    fn describe(&self, _: &Db) -> String {
        format!("{self:?}").to_lowercase()
    }
}

impl<T: Describe> Describe for List<T> {
    fn describe(&self, db: &Db) -> String {
        self.iter().map(|element| element.describe(db)).collect::<Vec<_>>().join(", ")
    }
}

impl Describe for SyntaxErrorKind {
    fn describe(&self, _: &Db) -> String {
        match self {
            Self::ExpectedToken(kind) => {
                kind.text().map_or("expected a name".into(), |text| format!("expected '{text}'"))
            }
            Self::Expected(what) => format!("expected {what}"),
            Self::Invalid(what) => format!("not allowed here: {what}"),
            Self::Unsupported(what) => format!("{what} is not supported"),
        }
    }
}
