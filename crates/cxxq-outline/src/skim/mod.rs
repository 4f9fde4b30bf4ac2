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
mod namespace;
mod piece;
mod repair;
mod shape;
mod specifier;
mod template;
mod tokens;
mod words;

use std::cell::Cell;

use cxxq_base::Symbol;
use cxxq_syntax::Token;
use cxxq_syntax::TokenKind::*;
use cxxq_syntax::hir::Access;
use cxxq_syntax::lower::Placement;
use smallvec::SmallVec;

pub(crate) use self::brackets::brace_step;
pub(crate) use self::piece::{Boundary, ClassHead, Declaration, Declared, Language, NamespaceName, Piece};
pub(crate) use self::shape::Shape;
use crate::ItemFlags;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Braces {
    Trusted,
    /// Some `}` is missing, so a block ends where something starts that no block can contain.
    Suspect,
}

/// A template parameter that is not a template, so that a `<` after it is an operator.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter {
    name: Symbol,
    is_type: bool,
}

pub(crate) type Parameters = SmallVec<[Parameter; 4]>;

pub(crate) struct Skimmer<'a> {
    tokens: &'a [Token],
    placement: Placement,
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
    pub fn new(tokens: &'a [Token], placement: Placement, braces: Braces) -> Self {
        Self {
            tokens,
            placement,
            braces,
            parameters: Parameters::new(),
            nesting: 0,
            saw_end: Cell::new(false),
            unclosed: Cell::new(None),
            patience: Cell::new(16 * tokens.len() + 4096),
        }
    }

    pub fn of_members(tokens: &'a [Token], class: &ClassHead, braces: Braces, nesting: usize) -> Self {
        Self {
            parameters: class.parameters.clone(),
            nesting,
            ..Self::new(tokens, Placement::Class(class.name), braces)
        }
    }

    /// Whether more tokens could have changed the last piece.
    pub fn saw_end(&self) -> bool {
        self.saw_end.get()
    }

    /// The piece that starts at a token, and the place after it. It has at least that token.
    pub fn piece(&mut self, start: usize) -> (Piece, usize) {
        self.saw_end.set(false);
        let (mut at, mut language) = (start, None);
        match (self.kind(start), self.placement) {
            (Semicolon, _) => return (Piece::Semicolon, start + 1),
            (RBrace, Placement::Namespace) => return (Piece::Boundary(Boundary::Close { brace: start }), start + 1),
            (_, Placement::Class(_)) => {
                if let Some(access) = self.access_label(start) {
                    return (Piece::Label(access), start + 2);
                }
            }
            (ExtensionKw | ExternKw | InlineKw | NamespaceKw, Placement::Namespace) => {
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
}
