//! The tokens of a unit after preprocessing.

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
