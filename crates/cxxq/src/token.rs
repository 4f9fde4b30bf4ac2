//! The tokens of a unit after preprocessing.

use cxxq_outline::Position;
use cxxq_preprocess::{Chunk, Spelling};
use cxxq_syntax::TokenKind;

use crate::Location;
use crate::unit::Unit;

/// A token after preprocessing. Adjacent string literals are not joined.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    text: &'static str,
    location: Location,
    is_from_macro: bool,
}

impl Token {
    /// Its spelling, without line splices.
    pub fn text(&self) -> &str {
        self.text
    }

    /// Where it is written, or else the outermost macro invocation that gave it.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// Whether a macro gave it, from its body or from an argument.
    pub fn is_from_macro(&self) -> bool {
        self.is_from_macro
    }
}

pub(crate) fn tokens(unit: &Unit) -> impl Iterator<Item = Token> {
    unit.preprocessed.chunks.iter().flat_map(move |chunk| {
        // The parser gets `>>` as two tokens.
        let is_joined = |index: usize| chunk.tokens[index].kind == TokenKind::GreaterJoined;
        (0..chunk.tokens.len()).filter(move |&index| index == 0 || !is_joined(index - 1)).map(move |index| {
            let (mut origin, mut text) = (chunk.origin(index), chunk.tokens[index].text.as_str());
            if let Some(second) = chunk.ranges.get(index + 1).filter(|_| is_joined(index)) {
                (origin.range.end, text) = (second.end, ">>");
            }
            let location = unit.location(chunk.file, origin.range, chunk.is_system);
            Token { text, location, is_from_macro: origin.is_from_macro() }
        })
    })
}

impl Unit {
    pub fn is_from_macro(&self, Position { chunk, token }: Position) -> bool {
        self.preprocessed.chunks[chunk].origin(token).is_from_macro()
    }

    /// Whether the user's code has the word after preprocessing.
    pub fn mentions(&self, word: &str) -> bool {
        let word = cxxq_base::Symbol::new(word);
        let mut own = self.preprocessed.chunks.iter().filter(|chunk| !chunk.is_system);
        own.any(|chunk| chunk.tokens.iter().any(|token| token.text == word))
    }
}

/// Whether the token is a string literal that is written nowhere, as that of `#` or `__FILE__`.
pub(crate) fn is_made_string(chunk: &Chunk, token: usize) -> bool {
    chunk.tokens[token].kind == TokenKind::String && chunk.origin(token).spelling == Spelling::Synthesized
}

/// How a token changes the depth of angle brackets, if it is taken for one.
pub(crate) fn angle_step(kind: TokenKind) -> i32 {
    i32::from(kind == TokenKind::Less) - i32::from(matches!(kind, TokenKind::Greater | TokenKind::GreaterJoined))
}

/// Some tokens on one line, spaced as they are written or, where macros brought them together, as is usual.
pub(crate) fn text(unit: &Unit, positions: &[Position]) -> String {
    let read = |&Position { chunk, token }: &Position| {
        let chunk = &unit.preprocessed.chunks[chunk];
        let origin = chunk.origin(token);
        let written = match origin.spelling {
            Spelling::Direct => Some((None, origin.range)),
            Spelling::Argument(range) => Some((None, range)),
            Spelling::Body(definition, range) => Some((Some(definition), range)),
            Spelling::Synthesized => None,
        };
        (chunk.tokens[token], written)
    };
    let mut text = String::from_iter(positions.first().map(|first| read(first).0.text.as_str()));
    for ((first, before), (second, after)) in positions.iter().map(read).zip(positions.iter().skip(1).map(read)) {
        let gap = before.zip(after).filter(|(a, b)| a.0 == b.0).and_then(|(a, b)| b.1.start.checked_sub(a.1.end));
        let is_spaced = match gap {
            Some(gap @ (0 | 1)) => gap == 1,
            _ => cxxq_sema::index::is_usually_spaced(first.kind, second.kind),
        };
        text.extend([if is_spaced { " " } else { "" }, second.text.as_str()]);
    }
    text
}
