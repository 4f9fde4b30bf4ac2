//! Reads the text of a `#define` into parameters and a replacement list. [cpp.replace.general]

use cxxq_base::{Dialect, Symbol};
use cxxq_syntax::TokenKind;

use crate::builtin::Builtin;
use crate::chunk::Written;
use crate::names::{Known, Names};
use crate::token::PpToken;
use crate::{ByteRange, Definition, Expectation, Problem};

/// A problem, at a range of the definition's text.
pub(crate) type Flaw = (Problem, ByteRange);

/// What the text of a definition comes to.
pub(crate) enum Meaning {
    Macro(Macro),
    Builtin(Builtin),
    Invalid(Flaw),
}

#[derive(Default)]
pub(crate) struct Macro {
    pub(crate) is_function_like: bool,
    /// The last parameter takes the variable arguments.
    pub(crate) is_variadic: bool,
    pub(crate) parameters: Vec<Symbol>,
    pub(crate) body: Vec<Element>,
    /// A fault that compilers tolerate.
    pub(crate) blemish: Option<Flaw>,
    /// The replacement list as written.
    tokens: Vec<PpToken>,
}

/// A token, parameter or `__VA_OPT__` of a replacement list, with the operators that apply to it.
pub(crate) struct Element {
    pub(crate) operand: Operand,
    /// The element's first token, which gives its spacing.
    pub(crate) token: PpToken,
    /// `#` precedes it.
    pub(crate) is_stringized: bool,
    /// `##` follows it.
    pub(crate) is_pasted: bool,
}

pub(crate) enum Operand {
    Token,
    Parameter(usize),
    /// `__VA_OPT__(...)`.
    Optional(Vec<Element>),
}

impl Meaning {
    pub(crate) fn of(definition: Definition, names: &mut Names, dialect: &Dialect) -> Self {
        if let Some(builtin) = Builtin::defined_as(definition) {
            return Self::Builtin(builtin);
        }
        let mut tokens = names.tokenize(definition.0.as_str(), dialect);
        for token in &mut tokens {
            token.written = Written::in_definition(definition, token.written.range);
        }
        let mut parser = Parser { rest: &tokens[1..], last: tokens[0], known: &names.known, parsed: Macro::default() };
        parser.definition().map_or_else(Self::Invalid, |()| Self::Macro(parser.parsed))
    }
}

impl Macro {
    /// Whether one may be redefined as the other.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        let spelling = |(index, token): (usize, &PpToken)| (token.text, index > 0 && token.follows_space);
        (self.is_function_like, self.is_variadic) == (other.is_function_like, other.is_variadic)
            && self.parameters == other.parameters
            && self.tokens.iter().enumerate().map(spelling).eq(other.tokens.iter().enumerate().map(spelling))
    }
}

/// What a list of elements is the content of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum List {
    /// The replacement list, which ends with the line.
    Replacement,
    /// `__VA_OPT__(...)`.
    Optional,
}

struct Parser<'a> {
    rest: &'a [PpToken],
    /// Where a flaw is reported.
    last: PpToken,
    known: &'a Known,
    parsed: Macro,
}

impl Parser<'_> {
    fn next(&mut self) -> PpToken {
        let Some(&token) = self.rest.split_off_first() else { return PpToken::END };
        self.last = token;
        token
    }

    fn eat(&mut self, kind: TokenKind) -> bool {
        self.rest.first().is_some_and(|token| token.kind == kind) && !self.next().is_end()
    }

    fn flaw(&self, problem: Problem) -> Flaw {
        (problem, self.last.written.range)
    }

    fn expected(&self, what: Expectation, found: PpToken) -> Flaw {
        self.flaw(Problem::Expected { what, found: found.found() })
    }

    fn definition(&mut self) -> Result<(), Flaw> {
        if self.rest.first().is_some_and(|token| !token.follows_space) && self.eat(TokenKind::LParen) {
            self.parsed.is_function_like = true;
            self.parameters()?;
        }
        self.parsed.tokens = self.rest.to_vec();
        self.parsed.body = self.elements(List::Replacement)?;
        Ok(())
    }

    fn parameters(&mut self) -> Result<(), Flaw> {
        if self.eat(TokenKind::RParen) {
            return Ok(());
        }
        loop {
            let token = self.next();
            let name = match token.kind {
                TokenKind::Ellipsis => self.known.va_args,
                _ if token.is_name() => token.text,
                _ => return Err(self.expected(Expectation::Parameter, token)),
            };
            if self.parsed.parameters.contains(&name) {
                return Err(self.flaw(Problem::DuplicateParameter(name)));
            }
            self.parsed.parameters.push(name);
            self.parsed.is_variadic = token.kind == TokenKind::Ellipsis || self.eat(TokenKind::Ellipsis);
            let separator = self.next();
            match separator.kind {
                TokenKind::RParen => return Ok(()),
                TokenKind::Comma if !self.parsed.is_variadic => {}
                _ => return Err(self.expected(Expectation::ClosingParenthesis, separator)),
            }
        }
    }

    fn elements(&mut self, list: List) -> Result<Vec<Element>, Flaw> {
        let is_optional = list == List::Optional;
        let mut elements: Vec<Element> = Vec::with_capacity(if is_optional { 0 } else { self.rest.len() });
        let mut depth = 0usize;
        loop {
            let token = self.next();
            match token.kind {
                TokenKind::End if is_optional => return Err(self.expected(Expectation::ClosingParenthesis, token)),
                TokenKind::End => break,
                TokenKind::RParen if is_optional && depth == 0 => break,
                TokenKind::RParen => depth = depth.saturating_sub(1),
                TokenKind::LParen => depth += 1,
                TokenKind::HashHash => {
                    elements.last_mut().ok_or_else(|| self.flaw(Problem::PasteAtEdge))?.is_pasted = true;
                    continue;
                }
                _ => {}
            }
            let is_stringized = token.kind == TokenKind::Hash && self.parsed.is_function_like;
            let first = if is_stringized { self.next() } else { token };
            let operand = self.operand(first, list)?;
            if is_stringized && matches!(operand, Operand::Token) {
                return Err(self.expected(Expectation::ParameterAfterHash, first));
            }
            elements.push(Element { operand, token, is_stringized, is_pasted: false });
        }
        match elements.last() {
            Some(last) if last.is_pasted => Err(self.flaw(Problem::PasteAtEdge)),
            _ => Ok(elements),
        }
    }

    fn operand(&mut self, token: PpToken, list: List) -> Result<Operand, Flaw> {
        if let Some(index) = self.parsed.parameters.iter().position(|&name| name == token.text) {
            return Ok(Operand::Parameter(index));
        }
        if token.text == self.known.va_opt && self.parsed.is_variadic {
            if list == List::Optional {
                return Err(self.expected(Expectation::ClosingParenthesis, token));
            }
            let open = self.next();
            if open.kind != TokenKind::LParen {
                return Err(self.expected(Expectation::OpeningParenthesis, open));
            }
            return self.elements(List::Optional).map(Operand::Optional);
        }
        if token.text == self.known.va_opt || token.text == self.known.va_args {
            self.parsed.blemish = Some(self.flaw(Problem::MisplacedVariadic(token.text)));
        }
        Ok(Operand::Token)
    }
}
