//! How each kind of argument reads in a message. Code is quoted; numbers and phrases are not.

use cxxq_syntax::hir::SyntaxErrorKind;

use crate::prelude::*;

pub trait Describe {
    fn describe(&self, naming: &Naming<'_>) -> String;
}

macro_rules! quoted {
    ($($ty:ty),*) => {$(
        impl Describe for $ty {
            fn describe(&self, naming: &Naming<'_>) -> String {
                format!("'{}'", self.spelling_in(naming))
            }
        }
    )*};
}

macro_rules! plain {
    ($($ty:ty),*) => {$(
        impl Describe for $ty {
            fn describe(&self, _: &Naming<'_>) -> String {
                self.to_string()
            }
        }
    )*};
}

quoted!(TemplateArg, TemplateName, Namespace, Name, Variable, Field, Decl);
plain!(&'static str, usize, u32, u64, i128);

impl Describe for Type {
    fn describe(&self, naming: &Naming<'_>) -> String {
        let plain = self.spelling_in(naming);
        naming.written(*self).map_or_else(|| format!("'{plain}'"), |written| format!("'{written}' (aka '{plain}')"))
    }
}

impl Describe for Class {
    fn describe(&self, naming: &Naming<'_>) -> String {
        self.ty().describe(naming)
    }
}

impl Describe for Scope {
    fn describe(&self, naming: &Naming<'_>) -> String {
        self.class().map_or_else(|| format!("'{}'", self.spelling_in(naming)), |class| class.describe(naming))
    }
}

impl Describe for Enum {
    fn describe(&self, naming: &Naming<'_>) -> String {
        self.ty().describe(naming)
    }
}

impl Describe for Function {
    fn describe(&self, naming: &Naming<'_>) -> String {
        match self.name() {
            Name::Conversion => format!("'{}'", crate::explain::function_name(naming.db, *self)),
            _ => format!("'{}'", self.spelling_in(naming)),
        }
    }
}

impl Describe for Symbol {
    fn describe(&self, _: &Naming<'_>) -> String {
        format!("'{self}'")
    }
}

impl Describe for Operator {
    fn describe(&self, _: &Naming<'_>) -> String {
        format!("'{}'", self.text())
    }
}

impl Describe for Access {
    fn describe(&self, _: &Naming<'_>) -> String {
        format!("{self:?}").to_lowercase()
    }
}

impl<T: Describe> Describe for List<T> {
    fn describe(&self, naming: &Naming<'_>) -> String {
        self.iter().map(|element| element.describe(naming)).collect::<Vec<_>>().join(", ")
    }
}

impl Describe for SyntaxErrorKind {
    fn describe(&self, _: &Naming<'_>) -> String {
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
