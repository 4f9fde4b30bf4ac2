//! What is under the cursor: hover, and go to definition.

use cxxq::Expression;
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::protocol::{Outcome, Place, Position, failure_of};

pub fn hover(analysis: &Analysis, Place { position }: Place) -> Outcome {
    let Some((expression, _)) = pointed_at(analysis, position)? else { return Ok(Value::Null) };
    let (kind, quote, bullet) =
        if analysis.client.shows_markdown { ("markdown", "`", "- ") } else { ("plaintext", "", "") };
    let mut text = format!("{} {quote}{}{quote}", expression.category().name(), expression.ty());
    if let Some(value) = expression.value() {
        text += &format!(" = {quote}{value}{quote}");
    }
    if !expression.conversions().is_empty() {
        text += "\n\nImplicit conversions:";
    }
    for conversion in expression.conversions() {
        let (name, rule) = (conversion.kind().name(), conversion.kind().rule());
        text += &format!("\n{bullet}to {quote}{}{quote} ({name}, {quote}[{rule}]{quote})", conversion.ty());
    }
    Ok(json!({"contents": {"kind": kind, "value": text}, "range": analysis.encoding.range(expression.location())}))
}

pub fn definition(analysis: &Analysis, Place { position }: Place) -> Outcome {
    let target = pointed_at(analysis, position)?.and_then(|(expression, word)| {
        // Any other word in the expression is a qualifier, a type or a macro, which the target does not declare.
        expression.target().filter(|target| word.is_empty() || target.text().split(ends_word).any(|it| it == word))
    });
    Ok(target.and_then(|target| analysis.link(target)).unwrap_or_default())
}

fn ends_word(character: char) -> bool {
    !(character.is_alphanumeric() || matches!(character, '_' | '$'))
}

/// The innermost expression at the cursor, and the word there, which is empty on punctuation.
fn pointed_at(analysis: &Analysis, position: Position) -> Outcome<Option<(&Expression, &str)>> {
    let text = analysis.snapshot.file().text();
    let offset = analysis.offset(position);
    let start = text[..offset].trim_end_matches(|it| !ends_word(it)).len();
    let end = text[offset..].find(ends_word).map_or(text.len(), |length| offset + length);
    let next = text[offset..].chars().next().filter(|it| !it.is_whitespace());
    // A cursor just after a word means that word, unless it stands on an operator.
    let (offset, word) = match next {
        _ if offset < end => (offset, &text[start..end]),
        None | Some(')' | ']' | '}' | ',' | ';') if start < offset => (offset - 1, &text[start..end]),
        None => return Ok(None),
        Some(_) => (offset, ""),
    };
    let expressions = analysis.expressions().map_err(failure_of)?;
    Ok(expressions.iter().rfind(|it| it.location().range().contains(&offset)).map(|it| (it, word)))
}
