//! The skimmer: splits the tokens of a namespace or class into declarations, and finds the names that each declares.
//!
//! It never asks what a name means, and it reports no syntax error: it keeps a mistake inside one declaration, where
//! the parser will find it. Functions named `after_x` take the place where an `x` starts and give the place after it.

mod brackets;
mod class;
mod declaration;
mod declarator;
mod expression;
mod name;
mod repair;
mod shape;
mod template;
mod words;

use std::cell::Cell;

use cxxq_base::{Symbol, sym};
use cxxq_syntax::TokenKind::{self, *};
use cxxq_syntax::hir::{Access, Name};
use cxxq_syntax::{Span, Token};
use smallvec::SmallVec;

pub(crate) use self::shape::Shape;
use crate::{EntryKind, ItemFlags, Slot};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Namespace,
    Class(Option<Symbol>),
    Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Braces {
    Trusted,
    /// Some `}` is missing, so a block ends where something starts that no block can contain.
    Suspect,
}

/// [dcl.link]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    C,
    Cxx,
    Unknown { at: usize },
}

/// A template parameter that is not a template, so that a `<` after it is an operator.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter {
    name: Symbol,
    is_type: bool,
}

pub(crate) type Parameters = SmallVec<[Parameter; 4]>;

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

pub(crate) struct Skimmer<'a> {
    tokens: &'a [Token],
    scope: Scope,
    braces: Braces,
    /// Those of the enclosing classes, then those of the current declaration.
    parameters: Parameters,
    /// How many classes enclose the tokens.
    nesting: usize,
    saw_end: Cell<bool>,
    unclosed: Cell<Option<usize>>,
    /// How many more tokens may be read in vain. It keeps the time linear on broken code.
    patience: Cell<usize>,
}

impl<'a> Skimmer<'a> {
    pub fn new(tokens: &'a [Token], scope: Scope, braces: Braces) -> Self {
        Self {
            tokens,
            scope,
            braces,
            parameters: Parameters::new(),
            nesting: 0,
            saw_end: Cell::new(false),
            unclosed: Cell::new(None),
            patience: Cell::new(16 * tokens.len() + 4096),
        }
    }

    pub fn of_members(tokens: &'a [Token], class: &ClassHead, braces: Braces, nesting: usize) -> Self {
        Self { parameters: class.parameters.clone(), nesting, ..Self::new(tokens, Scope::Class(class.name), braces) }
    }

    /// Whether more tokens could have changed the last piece.
    pub fn saw_end(&self) -> bool {
        self.saw_end.get()
    }

    /// The piece that starts at a token, and the place after it. It has at least that token.
    pub fn piece(&mut self, start: usize) -> (Piece, usize) {
        self.saw_end.set(false);
        let (mut at, mut language) = (start, None);
        match (self.kind(start), self.scope) {
            (Semicolon, _) => return (Piece::Semicolon, start + 1),
            (RBrace, Scope::Namespace) => return (Piece::Boundary(Boundary::Close { brace: start }), start + 1),
            (_, Scope::Class(_)) => {
                if let Some(access) = self.access_label(start) {
                    return (Piece::Label(access), start + 2);
                }
            }
            (ExtensionKw | ExternKw | InlineKw | NamespaceKw, Scope::Namespace) => {
                (at, language) = self.linkage_prefix(start);
                if let Some((names, brace)) = self.block_opening(at, language.is_some()) {
                    return (Piece::Boundary(Boundary::Open { names, language, brace }), brace + 1);
                }
            }
            _ => {}
        }
        if language.is_some() && matches!(self.kind(at), RBrace | End) {
            (at, language) = (start, None);
        }
        let mut declaration = self.declaration(at);
        declaration.language = language;
        if language.is_some() {
            declaration.flags |= ItemFlags::EXTERN;
        }
        let end = declaration.shape.extent().end;
        (Piece::Declaration(declaration), end)
    }

    fn access_label(&self, at: usize) -> Option<Access> {
        let access = match self.kind(at) {
            PublicKw => Access::Public,
            ProtectedKw => Access::Protected,
            PrivateKw => Access::Private,
            _ => return None,
        };
        (self.kind(at + 1) == Colon).then_some(access)
    }

    /// Reads any number of `extern "C"`; the innermost counts. [dcl.link]
    fn linkage_prefix(&self, mut at: usize) -> (usize, Option<Language>) {
        let mut language = None;
        loop {
            let keyword = self.after_all(at, |kind| kind == ExtensionKw);
            if self.kind(keyword) != ExternKw || self.kind(keyword + 1) != String {
                return (at, language);
            }
            at = self.after_all(keyword + 1, |kind| kind == String);
            let parts = self.tokens[keyword + 1..at].iter().map(|token| token.text.as_str().trim_matches('"'));
            let letters = parts.flat_map(str::bytes);
            language = Some(match () {
                () if letters.clone().eq(*b"C") => Language::C,
                () if letters.eq(*b"C++") => Language::Cxx,
                () => Language::Unknown { at: keyword + 1 },
            });
        }
    }

    /// The names and the `{` of a namespace definition or linkage block. [namespace.def]
    fn block_opening(&self, start: usize, has_linkage: bool) -> Option<(SmallVec<[NamespaceName; 1]>, usize)> {
        let mut names = SmallVec::new();
        if has_linkage && self.kind(start) == LBrace {
            return Some((names, start));
        }
        let start = self.after_all(start, |kind| kind == ExtensionKw);
        let starts_inline = self.kind(start) == InlineKw;
        let keyword = start + usize::from(starts_inline);
        if self.kind(keyword) != NamespaceKw {
            return None;
        }
        let (mut at, mut is_inline) = (self.after_attributes(keyword + 1), starts_inline);
        if self.kind(at) == LBrace {
            names.push(NamespaceName { name: None, is_inline, at: keyword });
            return Some((names, at));
        }
        while self.kind(at) == Identifier {
            names.push(NamespaceName { name: Some(self.text(at)), is_inline, at });
            if self.kind(at + 1) != ColonColon || starts_inline {
                let brace = self.after_attributes(at + 1);
                return (self.kind(brace) == LBrace).then_some((names, brace));
            }
            is_inline = self.kind(at + 2) == InlineKw;
            at += 2 + usize::from(is_inline);
        }
        None
    }

    #[inline]
    fn kind(&self, at: usize) -> TokenKind {
        match self.tokens.get(at) {
            Some(token) => token.kind,
            None => {
                self.saw_end.set(true);
                End
            }
        }
    }

    /// The kind of the token before `at`.
    #[inline]
    fn before(&self, at: usize) -> TokenKind {
        self.tokens.get(at.wrapping_sub(1)).map_or(End, |token| token.kind)
    }

    #[inline]
    fn text(&self, at: usize) -> Symbol {
        self.tokens.get(at).map_or(sym::EMPTY, |token| token.text)
    }

    #[inline]
    fn after_all(&self, mut at: usize, belongs: impl Fn(TokenKind) -> bool) -> usize {
        while belongs(self.kind(at)) {
            at += 1;
        }
        at
    }

    #[inline]
    fn after_optional(&self, at: usize, kind: TokenKind) -> usize {
        at + usize::from(self.kind(at) == kind)
    }

    /// Accounts for tokens that will be read again. False if that can no longer be afforded.
    fn reread(&self, count: usize) -> bool {
        self.patience.set(self.patience.get().saturating_sub(count));
        self.patience.get() > 0
    }
}
