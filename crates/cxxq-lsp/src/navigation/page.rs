//! The text of a hover, as Markdown or plain. Code and comments stay text whatever characters they hold.

use serde_json::{Value, json};

/// Past this many bytes a block of code is cut.
const LONGEST_CODE: usize = 2000;

pub struct Page {
    is_markdown: bool,
    blocks: Vec<String>,
}

impl Page {
    pub fn new(is_markdown: bool) -> Self {
        Self { is_markdown, blocks: Vec::new() }
    }

    /// A line whose pieces of code have gone through [`quoted`](Self::quoted).
    pub fn line(&mut self, text: String) {
        self.blocks.push(text);
    }

    pub fn list(&mut self, title: &str, entries: Vec<String>) {
        if !entries.is_empty() {
            self.line(entries.iter().fold(title.into(), |text, entry| format!("{text}\n- {entry}")));
        }
    }

    pub fn quoted(&self, code: &str) -> String {
        if !self.is_markdown {
            return code.into();
        }
        let (ticks, space) = (ticks_around(code, 1), if code.contains('`') { " " } else { "" });
        format!("{ticks}{space}{}{space}{ticks}", code.replace(['\n', '\r'], " "))
    }

    pub fn code(&mut self, code: &str) {
        let kept = &code[..code.floor_char_boundary(LONGEST_CODE)];
        self.fenced("cpp", &format!("{kept}{}", if kept.len() < code.len() { " ..." } else { "" }));
    }

    fn fenced(&mut self, language: &str, code: &str) {
        let ticks = ticks_around(code, 3);
        self.line(if self.is_markdown { format!("{ticks}{language}\n{code}\n{ticks}") } else { code.into() });
    }

    /// Its lines are kept, and so is the layout of an indented paragraph.
    pub fn comment(&mut self, comment: &str) {
        let comment =
            comment.strip_prefix("@brief").or(comment.strip_prefix("\\brief")).unwrap_or(comment).trim_start();
        for paragraph in comment.split("\n\n").map(|it| it.trim_matches('\n')).filter(|it| !it.is_empty()) {
            if !self.is_markdown || paragraph.lines().all(|line| line.starts_with("  ") || line.starts_with('\t')) {
                self.fenced("text", paragraph);
            } else {
                self.line(
                    paragraph.split(['\n', '\r']).map(|line| escaped(line.trim())).collect::<Vec<_>>().join("  \n"),
                );
            }
        }
    }

    /// The protocol's `MarkupContent`.
    pub fn finish(self) -> Value {
        json!({"kind": if self.is_markdown { "markdown" } else { "plaintext" }, "value": self.blocks.join("\n\n")})
    }
}

/// More backticks than any run of them in `code`.
fn ticks_around(code: &str, least: usize) -> String {
    "`".repeat(code.split(|it| it != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

/// Clients that show Markdown's source show the backslashes too, so only what could start a construct gets one.
fn escaped(line: &str) -> String {
    let mut text = String::new();
    for (index, character) in line.char_indices() {
        let (before, after) = (&line[..index], &line[index + character.len_utf8()..]);
        let is_special = match character {
            '\\' | '`' | '*' | '[' | '<' | '|' | '~' | '$' => true,
            '_' => !before.ends_with(char::is_alphanumeric) || !after.starts_with(char::is_alphanumeric),
            '&' => after.starts_with(|next: char| next == '#' || next.is_alphabetic()),
            '#' | '>' | '-' | '+' | '=' => before.is_empty(),
            '.' | ')' => !before.is_empty() && before.bytes().all(|it| it.is_ascii_digit()),
            _ => false,
        };
        text.extend(is_special.then_some('\\').into_iter().chain([character]));
    }
    text
}
