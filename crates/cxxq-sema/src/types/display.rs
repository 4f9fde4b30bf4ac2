//! Spells types, template arguments and the names of entities, for people or as a compiler would.

mod declarator;
mod entity;
#[cfg(test)]
mod tests;

use std::fmt;

use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Every namespace and every template argument, as Clang prints a canonical type.
    Canonical,
    /// For people: without inline and unnamed namespaces, and without the standard library's usual default arguments.
    Readable,
}

pub trait Spelling {
    fn spelling(&self, style: Style) -> String;

    /// For people, with the names that they know at one place.
    fn spelling_in(&self, naming: &Naming<'_>) -> String;
}

macro_rules! spelled {
    ($($ty:ty => $method:ident),*) => {$(
        impl Spelling for $ty {
            fn spelling(&self, style: Style) -> String {
                Printer::new(style, None).printed(|printer| printer.$method(*self))
            }

            fn spelling_in(&self, naming: &Naming<'_>) -> String {
                Printer::new(Style::Readable, Some(naming)).printed(|printer| printer.$method(*self))
            }
        }
    )*};
}

spelled! {
    Type => ty, TemplateArg => argument, Args => arguments, TemplateName => template, Class => class,
    Enum => enumeration, Scope => scope, Namespace => namespace, Name => name, Function => function,
    Variable => variable, Field => field, Decl => decl
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelling(Style::Canonical))
    }
}

/// A declaration of `name`, which may be empty. `alias` is the text for the type that the declarator applies to.
pub(super) fn declarator(naming: &Naming<'_>, ty: Type, name: &str, alias: Option<(Type, &str)>) -> String {
    Printer { alias, ..Printer::new(Style::Readable, Some(naming)) }.printed(|printer| {
        printer.before(ty);
        if !name.is_empty() {
            printer.separate();
            printer.push(name);
        }
        printer.after(ty);
    })
}

struct Printer<'a> {
    text: String,
    style: Style,
    naming: Option<&'a Naming<'a>>,
    alias: Option<(Type, &'a str)>,
}

impl<'a> Printer<'a> {
    fn new(style: Style, naming: Option<&'a Naming<'a>>) -> Self {
        Self { text: String::new(), style, naming, alias: None }
    }

    fn printed(mut self, print: impl FnOnce(&mut Self)) -> String {
        print(&mut self);
        self.text
    }

    fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Parts a declarator's punctuation from the specifier or qualifier before it.
    fn separate(&mut self) {
        if !self.text.ends_with(['*', '&', '(', ' ']) {
            self.push(" ");
        }
    }

    /// A type's spelling can be exponentially longer than the code that forms it, so lists are cut past this.
    fn is_full(&self) -> bool {
        self.text.len() > if self.style == Style::Readable { 600 } else { 1 << 20 }
    }

    fn list<T>(&mut self, elements: impl Iterator<Item = T>, print: fn(&mut Self, T)) {
        for (index, element) in elements.enumerate() {
            self.push(if index > 0 { ", " } else { "" });
            if self.is_full() {
                return self.push("...");
            }
            print(self, element);
        }
    }
}
