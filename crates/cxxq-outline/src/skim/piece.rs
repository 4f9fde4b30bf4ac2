//! What the skimmer finds: declarations with their names, and the boundaries of blocks.

use cxxq_base::Symbol;
use cxxq_syntax::Span;
use cxxq_syntax::hir::{Access, Name};
use smallvec::SmallVec;

use super::name::Path;
use super::{Parameters, Shape};
use crate::{EntryKind, ItemFlags, Slot};

/// [dcl.link]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    C,
    Cxx,
    Unknown { at: usize },
}

/// A name in a declaration. Its place counts from the start of the skimmed tokens.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Declared {
    pub name: Option<Name>,
    pub kind: EntryKind,
    pub slot: Slot,
    pub at: u32,
    pub is_qualified: bool,
    /// It has template arguments, or its declaration starts with `template <>`.
    pub is_specialization: bool,
}

/// What is needed to skim the members of a class.
#[derive(Clone, Debug)]
pub(crate) struct ClassHead {
    pub name: Option<Symbol>,
    pub default_access: Access,
    pub parameters: Parameters,
}

#[derive(Debug, Default)]
pub(crate) struct Declaration {
    pub shape: Shape,
    pub flags: ItemFlags,
    pub names: SmallVec<[Declared; 1]>,
    /// The nested-name-specifier of the first name.
    pub qualifier: Option<Span>,
    pub class: Option<ClassHead>,
    /// From an `extern "C"` without braces.
    pub language: Option<Language>,
    /// A `{` that nothing closes.
    pub unclosed: Option<u32>,
    pub head_hash: u64,
}

impl Declaration {
    pub fn first_name(&self) -> Option<Name> {
        self.names.iter().filter(|it| it.kind != EntryKind::ClassMention).find_map(|it| it.name)
    }

    pub(super) fn declare(&mut self, kind: EntryKind, name: Option<Name>, at: usize, slot: Slot) {
        self.names.push(Declared { name, kind, slot, at: at as u32, is_qualified: false, is_specialization: false });
    }

    pub(super) fn declare_path(&mut self, kind: EntryKind, path: &Path, slot: Slot) {
        let is_qualified = path.is_qualified();
        if is_qualified && self.first_name().is_none() {
            self.qualifier = Some(Span::new(path.start, path.last));
        }
        let is_specialization = path.has_arguments && !matches!(path.name, Some(Name::Constructor | Name::Destructor));
        self.names.push(Declared {
            name: path.name,
            kind,
            slot,
            at: path.last as u32,
            is_qualified,
            is_specialization,
        });
    }
}

/// One step in the name of a namespace definition.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NamespaceName {
    pub name: Option<Symbol>,
    pub is_inline: bool,
    pub at: usize,
}

#[derive(Debug)]
pub(crate) enum Boundary {
    /// Starts a namespace definition, or a linkage block if there are no names.
    Open {
        names: SmallVec<[NamespaceName; 1]>,
        language: Option<Language>,
        brace: usize,
    },
    Close {
        brace: usize,
    },
}

#[derive(Debug)]
pub(crate) enum Piece {
    Declaration(Declaration),
    /// Only in a namespace.
    Boundary(Boundary),
    /// Only in a class.
    Label(Access),
    Semicolon,
}
