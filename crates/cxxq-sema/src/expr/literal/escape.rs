//! Turns the characters and escape sequences between a literal's quotes into code units. [lex.ccon], [lex.string]

use cxxq_syntax::lexer::named_character;

use super::{LiteralProblem as Problem, format_of};
use crate::prelude::*;

/// The code units of one literal so far.
pub(super) struct CodeUnits {
    pub ty: Type,
    pub units: Vec<u32>,
    /// How many characters and escape sequences gave them.
    pub characters: usize,
    width: u32,
}

impl CodeUnits {
    pub(super) fn new(db: &Db, ty: Type) -> Self {
        Self { ty, units: Vec::new(), characters: 0, width: format_of(db, ty).width }
    }

    /// Encodes it as UTF-8, UTF-16 or UTF-32, by the width of a unit.
    pub(super) fn push_character(&mut self, character: char) {
        self.characters += 1;
        match self.width {
            8 => self.units.extend(character.encode_utf8(&mut [0; 4]).bytes().map(u32::from)),
            16 => self.units.extend(character.encode_utf16(&mut [0; 2]).iter().copied().map(u32::from)),
            _ => self.units.push(character.into()),
        }
    }

    fn push_numeric(&mut self, value: u64) -> Outcome<()> {
        if value >> self.width != 0 {
            return Err(Problem::EscapeOutOfRange { ty: self.ty }.into());
        }
        self.characters += 1;
        self.units.push(value as u32);
        Ok(())
    }

    fn push_universal(&mut self, value: u64) -> Outcome<()> {
        let character = u32::try_from(value).ok().and_then(char::from_u32);
        self.push_character(character.ok_or(Problem::InvalidUniversalCharacter {})?);
        Ok(())
    }
}

/// Takes at least `least` and at most `most` digits from the front of `rest`. Their value saturates.
fn take_digits(rest: &mut &str, radix: u32, least: usize, most: usize) -> Outcome<u64> {
    let digits = rest.chars().take(most).map_while(|character| character.to_digit(radix));
    let (count, value) = digits.fold((0, 0u64), |(count, value), digit| {
        (count + 1, value.saturating_mul(radix.into()).saturating_add(digit.into()))
    });
    if count < least {
        return Err(Problem::IncompleteEscape {}.into());
    }
    *rest = &rest[count..];
    Ok(value)
}

fn simple_escape(letter: char) -> Option<char> {
    Some(match letter {
        '\'' | '"' | '?' | '\\' => letter,
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        _ => return None,
    })
}

impl Checker<'_> {
    /// Appends what `text`, the inside of a literal that is not raw, stands for.
    pub(super) fn decode_characters(&mut self, mut text: &str, into: &mut CodeUnits, span: Span) -> Outcome<()> {
        while let Some(character) = text.chars().next() {
            text = &text[character.len_utf8()..];
            if character == '\\' {
                self.decode_escape(&mut text, into, span)?;
            } else {
                into.push_character(character);
            }
        }
        Ok(())
    }

    /// `rest` starts after the backslash, and is moved past the escape sequence.
    fn decode_escape(&mut self, rest: &mut &str, into: &mut CodeUnits, span: Span) -> Outcome<()> {
        let letter = rest.chars().next().ok_or(Problem::IncompleteEscape {})?;
        if letter.is_digit(8) {
            return into.push_numeric(take_digits(rest, 8, 1, 3)?);
        }
        *rest = &rest[letter.len_utf8()..];
        match (letter, rest.starts_with('{')) {
            ('o', true) => into.push_numeric(self.delimited_digits(rest, 8, span)?),
            ('x', true) => into.push_numeric(self.delimited_digits(rest, 16, span)?),
            ('u', true) => into.push_universal(self.delimited_digits(rest, 16, span)?),
            ('N', true) => {
                self.feature_of(Edition::Cxx23, "a named universal character", span)?;
                let (name, after) = rest[1..].split_once('}').ok_or(Problem::IncompleteEscape {})?;
                let unknown = || Problem::UnknownCharacterName { name: Symbol::new(name) };
                into.push_character(named_character(name).ok_or_else(unknown)?);
                *rest = after;
                Ok(())
            }
            ('x', false) => into.push_numeric(take_digits(rest, 16, 1, usize::MAX)?),
            ('u', false) => into.push_universal(take_digits(rest, 16, 4, 4)?),
            ('U', _) => into.push_universal(take_digits(rest, 16, 8, 8)?),
            ('e' | 'E', _) => {
                into.push_character('\x1b');
                self.silent_extension("the escape sequence '\\e'", span)
            }
            _ => {
                let simple = simple_escape(letter);
                into.push_character(simple.unwrap_or(letter));
                if simple.is_none() {
                    self.extension(Problem::UnknownEscape { escape: Symbol::new(&format!("\\{letter}")) }, span)?;
                }
                Ok(())
            }
        }
    }

    /// `rest` starts at the opening brace.
    fn delimited_digits(&mut self, rest: &mut &str, radix: u32, span: Span) -> Outcome<u64> {
        self.feature_of(Edition::Cxx23, "a delimited escape sequence", span)?;
        *rest = &rest[1..];
        let value = take_digits(rest, radix, 1, usize::MAX)?;
        *rest = rest.strip_prefix('}').ok_or(Problem::IncompleteEscape {})?;
        Ok(value)
    }
}
