//! Words of the source text, where a rough answer without the lexer will do.

use std::ops::Range;

/// Whether an identifier can have the character.
pub(crate) fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

/// The runs of such characters.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it| !is_word_part(it)).filter(|word| !word.is_empty())
}

/// The word that `offset` is in or beside.
pub(crate) fn word_around(text: &str, offset: usize) -> Range<usize> {
    let (before, after) = text.split_at(offset);
    before.trim_end_matches(is_word_part).len()..text.len() - after.trim_start_matches(is_word_part).len()
}
