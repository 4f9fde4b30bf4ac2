//! Finds the comment that belongs to a declaration.

use crate::Location;

pub(super) fn of(declaration: &Location) -> Option<String> {
    let (text, range) = (declaration.file().text(), declaration.range());
    let lines = before(&text[..range.start]).or_else(|| after(&text[range.end..]))?;
    let indent = lines
        .iter()
        .filter(|line| !line.is_empty())
        .map(|line| line.len() - line.trim_start_matches(' ').len())
        .min()?;
    let lines: Vec<_> = lines.iter().map(|line| line.get(indent..).unwrap_or_default()).collect();
    Some(lines.join("\n").trim().to_owned()).filter(|comment| !comment.is_empty())
}

/// The comment on lines of its own that ends on the line above, with only the declaration's start between.
fn before(text: &str) -> Option<Vec<&str>> {
    let (above, own_line) = text.split_at(text.rfind(['\n', '\r'])?);
    if own_line.contains([';', '{', '}', ',']) {
        return None;
    }
    let above = above.strip_suffix('\r').unwrap_or(above);
    if let Some(inside) = above.trim_end_matches([' ', '\t']).strip_suffix("*/") {
        let (earlier, comment) = inside.rsplit_once("/*")?;
        let stands_alone = earlier.rsplit(['\n', '\r']).next().is_some_and(|line| line.trim().is_empty());
        return stands_alone.then(|| block_lines(comment));
    }
    let mut lines: Vec<_> = above.rsplit('\n').map_while(|line| line.trim().strip_prefix("//")).map(unmarked).collect();
    lines.reverse();
    Some(lines).filter(|lines| !lines.is_empty())
}

/// The comment that follows on the same line, with no other declaration between.
fn after(text: &str) -> Option<Vec<&str>> {
    let line = text.split(['\n', '\r']).next()?;
    let (between, comment) = line.split_at(["//", "/*"].into_iter().filter_map(|opener| line.find(opener)).min()?);
    if between.trim().trim_end_matches([',', ';']).contains([',', ';', '{', '}', '"']) {
        return None;
    }
    match comment.strip_prefix("//") {
        Some(rest) => Some(vec![unmarked(rest)]),
        None => Some(block_lines(comment[2..].split_once("*/")?.0)),
    }
}

fn block_lines(inside: &str) -> Vec<&str> {
    inside.lines().map(|line| unmarked(line.trim().trim_start_matches('*'))).collect()
}

/// Without the marks of Doxygen's forms.
fn unmarked(line: &str) -> &str {
    let line = line.trim_start_matches(['/', '!']);
    let line = line.strip_prefix('<').unwrap_or(line);
    line.strip_prefix(' ').unwrap_or(line).trim_end()
}
