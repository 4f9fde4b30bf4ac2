//! The recursive-descent parser: its state, and the steps that all productions share. [gram]
//!
//! A production that cannot go on reports one error and returns `Stop`. That travels up to the nearest tentative
//! parse, which goes back, or to the nearest statement or declaration, which skips to its end.
//!
//! A function that is named for a production parses it, and with `_opt` only if it is there. `at_x` tells whether an
//! `x` starts here. A `start` is the index of a node's first token: `finish` makes the node once its last is taken.

mod ambiguity;
mod attributes;
mod builtins;
mod classes;
mod classify;
mod constraints;
mod control;
mod declarations;
mod declarators;
mod enumerations;
mod expressions;
mod function_bodies;
mod initializers;
mod lambdas;
mod names;
mod namespaces;
mod operators;
mod parameters;
mod primary;
mod recovery;
mod scopes;
mod simple_declarations;
mod specifiers;
mod statements;
mod template_arguments;
mod templates;
#[cfg(test)]
mod tests;
mod unary;

use cxxq_base::{Dialect, Edition, Symbol, sym};
use rustc_hash::FxHashSet;

use self::ambiguity::Reading;
pub(crate) use self::builtins::{Builtin, builtin};
use self::classify::Knowledge;
use self::function_bodies::DeferredBody;
use self::names::{NameInfo, Qualifier};
pub(crate) use self::operators::binary_operator;
use crate::flat::{FlatTree, Mark};
use crate::hir::{SyntaxError, SyntaxErrorKind};
use crate::oracle::{Fact, Oracle};
use crate::{Span, SyntaxKind as K, Token, TokenIndex, TokenKind as T};

/// How deep brackets of all kinds, template argument lists included, may nest. [implimits] asks for 256.
const MAX_NESTING: u32 = 1024;
/// How long a chain that groups to the right without brackets may be: `else if`, `a = b = c`, `!!x`.
const MAX_CHAIN: u32 = 32_768;
/// The same for one that groups to the left: `a + b + c`, `a.f().g()`. The parser loops over it, but its readers recurse.
const MAX_LEFT_CHAIN: u32 = 524_288;

const TOO_DEEP: SyntaxErrorKind = SyntaxErrorKind::Invalid("brackets nested more than 1024 deep");

/// A run of tokens, and what the parser may know about it.
pub struct Input<'a> {
    pub tokens: &'a [Token],
    pub dialect: Dialect,
    pub oracle: &'a mut dyn Oracle,
    pub facts: &'a [Fact],
}

/// Where a declaration stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    Namespace,
    /// In the class of that name.
    Class(Option<Symbol>),
    Block,
}

impl Placement {
    fn is_class(self) -> bool {
        matches!(self, Self::Class(_))
    }
}

/// What a run of tokens is parsed as.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// With its class bodies stepped over.
    Declaration(Placement),
    QualifiedHead(Span),
    FunctionBody,
    TranslationUnit,
}

pub(crate) struct Output {
    pub(crate) tree: FlatTree,
    pub(crate) errors: Vec<SyntaxError>,
    pub(crate) guesses: Vec<TokenIndex>,
}

pub(crate) fn parse(input: Input<'_>, goal: Goal) -> Output {
    let whole_unit = matches!(goal, Goal::TranslationUnit);
    let mut parser = Parser {
        tokens: input.tokens,
        pos: 0,
        dialect: input.dialect,
        whole_unit,
        open_ended: matches!(goal, Goal::Declaration(_)),
        tree: FlatTree::for_tokens(input.tokens.len()),
        errors: Vec::new(),
        known: Knowledge::new(input.oracle, input.facts),
        qualifiers: Vec::new(),
        ahead: None,
        failed: FxHashSet::default(),
        guessed_arguments: None,
        context: Context::default(),
        left_chain: 0,
        boundary: 0,
        quiet_until: 0,
        deferred: None,
    };
    match goal {
        Goal::Declaration(placement) => parser.lone_declaration(placement),
        Goal::QualifiedHead(qualifier) => parser.qualified_head(qualifier),
        Goal::FunctionBody => parser.lone_function_body(),
        Goal::TranslationUnit => parser.translation_unit(),
    }
    let mut guesses = parser.known.guesses;
    guesses.sort_unstable();
    guesses.dedup();
    Output { tree: parser.tree, errors: parser.errors, guesses }
}

/// A production could not go on. Unless the parse is tentative, the error has been reported.
struct Stop;
type Parsed<R = ()> = Result<R, Stop>;

struct Parser<'a> {
    tokens: &'a [Token],
    pos: usize,
    dialect: Dialect,
    /// Namespaces, class bodies and function bodies are parsed too.
    whole_unit: bool,
    /// The tokens may end in place of the outermost declaration's `;`.
    open_ended: bool,
    tree: FlatTree,
    errors: Vec<SyntaxError>,
    known: Knowledge<'a>,
    /// The links of all nested-name-specifiers so far, which a `NameInfo` indexes.
    qualifiers: Vec<Qualifier>,
    /// A name that was parsed to see what follows it, and the state before it. Its nodes wait in the tree, so it
    /// must be taken or dropped before any other node is finished.
    ahead: Option<(NameInfo, Checkpoint)>,
    /// The readings that have failed, by first token. No reading fails twice, so nested tentative parses take
    /// quadratic time at worst.
    failed: FxHashSet<(u32, Reading)>,
    /// The latest `<` that was guessed to open template arguments.
    guessed_arguments: Option<usize>,
    context: Context,
    /// The longest chain that groups to the left in what has been parsed of the innermost operand.
    left_chain: u32,
    /// Where the innermost statement or declaration starts.
    boundary: usize,
    /// Errors before this token follow from the last one.
    quiet_until: usize,
    /// The member function bodies that wait for the outermost class to be complete.
    deferred: Option<Vec<DeferredBody>>,
}

/// What the enclosing productions say about how to read on.
#[derive(Clone, Copy, Default)]
struct Context {
    /// An error only ends an attempt.
    tentative: bool,
    /// `>` closes a list. [temp.names]
    in_angles: bool,
    /// In the width of a bit-field, where `{` may start its initializer. [class.bit]
    in_bit_width: bool,
    /// Under `__extension__`.
    extension: bool,
    /// Towards `MAX_NESTING`.
    nesting: u32,
    /// Towards `MAX_CHAIN`.
    chain: u32,
}

/// A state that `rewind` goes back to.
#[derive(Clone, Copy)]
struct Checkpoint {
    pos: usize,
    tree: Mark,
    errors: usize,
    scopes: scopes::Mark,
}

impl Parser<'_> {
    #[inline]
    fn kind_at(&self, index: usize) -> T {
        self.tokens.get(index).map_or(T::End, |token| token.kind)
    }

    #[inline]
    fn text_at(&self, index: usize) -> Symbol {
        self.tokens.get(index).map_or(sym::EMPTY, |token| token.text)
    }

    #[inline]
    fn current(&self) -> T {
        self.kind_at(self.pos)
    }

    #[inline]
    fn nth(&self, n: usize) -> T {
        self.kind_at(self.pos + n)
    }

    #[inline]
    fn at(&self, kind: T) -> bool {
        self.current() == kind
    }

    #[inline]
    fn at_word(&self, word: Symbol) -> bool {
        self.at(T::Identifier) && self.text_at(self.pos) == word
    }

    /// Takes a token that is known to be there.
    #[inline]
    fn bump(&mut self) {
        self.pos += 1;
    }

    #[inline]
    fn eat(&mut self, kind: T) -> bool {
        // Not `pos += usize::from(found)`: rustc 1.95 drops that addition in optimized builds.
        if !self.at(kind) {
            return false;
        }
        self.bump();
        true
    }

    #[inline]
    fn expect(&mut self, kind: T) -> Parsed {
        if self.eat(kind) { Ok(()) } else { self.fail(SyntaxErrorKind::ExpectedToken(kind)) }
    }

    /// Makes a node of the tokens from `start` to here, if there are any.
    #[inline]
    fn finish(&mut self, start: usize, kind: K) {
        debug_assert!(self.ahead.is_none(), "a name that was read ahead is still waiting");
        if start < self.pos {
            self.tree.add(kind, Span::new(start, self.pos));
        }
    }

    /// Makes a node of one token.
    #[inline]
    fn leaf(&mut self, kind: K) {
        self.bump();
        self.finish(self.pos - 1, kind);
    }

    /// An identifier that is being declared.
    fn declared_name(&mut self) -> Parsed<Symbol> {
        if !self.at(T::Identifier) {
            return self.expected("a name");
        }
        self.leaf(K::Name);
        Ok(self.text_at(self.pos - 1))
    }

    /// Wraps the pattern that began at `start` if an ellipsis follows it.
    #[inline]
    fn pack_expansion_opt(&mut self, start: usize) {
        if self.eat(T::Ellipsis) {
            self.since(Edition::Cxx11, self.pos - 1, "a pack expansion before C++11");
            self.finish(start, K::PackExpansion);
        }
    }

    /// `item (, item)*`.
    #[inline]
    fn comma_separated(&mut self, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        loop {
            item(self)?;
            if !self.eat(T::Comma) {
                return Ok(());
            }
        }
    }

    #[inline]
    fn within<R>(&mut self, context: Context, parse: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::replace(&mut self.context, context);
        let result = parse(self);
        self.context = outer;
        result
    }

    /// Parses one level deeper, in `context`.
    #[inline]
    fn deeper<R>(&mut self, context: Context, parse: impl FnOnce(&mut Self) -> Parsed<R>) -> Parsed<R> {
        if context.nesting >= MAX_NESTING {
            return self.fail(TOO_DEEP);
        }
        self.within(Context { nesting: context.nesting + 1, ..context }, parse)
    }

    /// Parses inside parentheses, square brackets or braces, where `>` is an operator again.
    #[inline]
    fn nested<R>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<R>) -> Parsed<R> {
        self.deeper(Context { in_angles: false, ..self.context }, parse)
    }

    /// Parses the next link of a chain that groups to the right.
    #[inline]
    fn chained<R>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<R>) -> Parsed<R> {
        if self.context.chain >= MAX_CHAIN {
            return self.fail(SyntaxErrorKind::Invalid("operators or statements nested more than 32768 deep"));
        }
        self.within(Context { chain: self.context.chain + 1, ..self.context }, parse)
    }

    /// Parses an operand, whose chain does not add to that of the operands beside it.
    #[inline]
    fn operand(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let beside = std::mem::take(&mut self.left_chain);
        let result = parse(self);
        self.left_chain = self.left_chain.max(beside);
        result
    }

    /// Like [`finish`](Self::finish), for the next link of a chain that groups to the left.
    #[inline]
    fn finish_link(&mut self, start: usize, kind: K) -> Parsed {
        self.left_chain += 1;
        if self.left_chain > MAX_LEFT_CHAIN {
            return self.fail(SyntaxErrorKind::Invalid("a chain of more than 524288 operators"));
        }
        self.finish(start, kind);
        Ok(())
    }

    #[inline]
    fn bracketed<R>(&mut self, open: T, close: T, parse: impl FnOnce(&mut Self) -> Parsed<R>) -> Parsed<R> {
        self.expect(open)?;
        let result = self.nested(parse)?;
        self.expect(close)?;
        Ok(result)
    }

    #[inline]
    fn parenthesized<R>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<R>) -> Parsed<R> {
        self.bracketed(T::LParen, T::RParen, parse)
    }

    /// `< ... >`, where the first half of `>>` closes too. [temp.names]
    #[inline]
    fn angled(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.expect(T::Less)?;
        self.deeper(Context { in_angles: true, ..self.context }, parse)?;
        if !self.eat(T::GreaterJoined) {
            return self.expect(T::Greater);
        }
        if self.dialect.edition < Edition::Cxx11 {
            self.invalid(self.pos - 1, "`>>` for `> >` before C++11");
        }
        Ok(())
    }

    #[inline]
    fn at_closing_angle(&self) -> bool {
        matches!(self.current(), T::Greater | T::GreaterJoined)
    }

    /// The index after the bracket that closes the one at `open`. Only brackets of that kind count.
    fn after_brackets(&self, open: usize) -> Option<usize> {
        let (opener, closer) = match self.kind_at(open) {
            T::LParen => (T::LParen, T::RParen),
            T::LBracket => (T::LBracket, T::RBracket),
            T::LBrace => (T::LBrace, T::RBrace),
            _ => return None,
        };
        let mut depth = 0_usize;
        let length = self.tokens[open..].iter().position(|token| {
            depth = depth + usize::from(token.kind == opener) - usize::from(token.kind == closer);
            depth == 0
        })?;
        Some(open + length + 1)
    }

    fn kind_after_brackets(&self, open: usize) -> T {
        self.after_brackets(open).map_or(T::End, |index| self.kind_at(index))
    }

    /// Steps over the brackets that open here, which `close` ends.
    fn skip_brackets(&mut self, close: T) -> Parsed {
        let Some(end) = self.after_brackets(self.pos) else {
            self.pos = if close == T::RBrace { self.tokens.len() } else { self.pos };
            return self.fail(SyntaxErrorKind::ExpectedToken(close));
        };
        self.pos = end;
        Ok(())
    }

    /// The present state, less a name that was read ahead.
    #[inline]
    fn checkpoint(&self) -> Checkpoint {
        match self.ahead {
            Some((_, before)) => Checkpoint { pos: self.pos, ..before },
            None => Checkpoint {
                pos: self.pos,
                tree: self.tree.mark(),
                errors: self.errors.len(),
                scopes: self.known.scopes.mark(),
            },
        }
    }

    /// Guesses stay on record: they are why a reading was given up.
    fn rewind(&mut self, checkpoint: Checkpoint) {
        self.pos = checkpoint.pos;
        self.ahead = None;
        self.tree.truncate(checkpoint.tree);
        self.errors.truncate(checkpoint.errors);
        self.known.scopes.rewind(checkpoint.scopes);
    }

    /// Parses in a block scope of its own.
    #[inline]
    fn scoped<R>(&mut self, parse: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.known.scopes.enter_block();
        let result = parse(self);
        self.known.scopes.leave(outer);
        result
    }
}
