//! Reads the text of a macro's definition, which runs from its name to the end of the directive. \[cpp.replace\]

use cxxq_base::Symbol;
use cxxq_preprocess::{ByteRange, Definition};

/// Where the name stands in a `#define` that has the range `directive`.
pub(crate) fn name_range(name: Symbol, definition: Definition, directive: ByteRange) -> Option<ByteRange> {
    let start = directive.end - definition.text()?.len() as u32;
    Some(ByteRange { start, end: start + name.as_str().len() as u32 })
}

/// As they are written, with any `...`. `None` unless the macro is function-like.
pub(crate) fn parameters(name: Symbol, definition: Definition) -> Option<impl Iterator<Item = &'static str>> {
    let (list, _) = definition.text()?.strip_prefix(name.as_str())?.strip_prefix('(')?.split_once(')')?;
    let parameters = list.split(',').map(|it| it.trim_matches(|it: char| it.is_whitespace() || it == '\\'));
    Some(parameters.filter(|it| !it.is_empty()))
}

pub(crate) fn is_function_like(name: Symbol, definition: Definition) -> bool {
    parameters(name, definition).is_some()
}

/// The start of a macro's definition, on one line.
pub(crate) fn summary(definition: Definition) -> String {
    const LENGTH: usize = 80;
    let Some(text) = definition.text() else { return String::new() };
    let words =
        text.split_whitespace().filter(|&word| word != "\\").flat_map(|word| [' '].into_iter().chain(word.chars()));
    let mut summary: String = "#define".chars().chain(words).take(LENGTH + 1).collect();
    if summary.chars().count() > LENGTH {
        summary.pop();
        summary += "...";
    }
    summary
}
