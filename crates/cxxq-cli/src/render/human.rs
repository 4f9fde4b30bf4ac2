//! Text for people. Each diagnostic opens with `file:line:column: severity:`, which editors follow.

use std::io::{self, Write};

use annotate_snippets::renderer::{AnsiColor, Effects, Style};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use cxxq::{Diagnostic, Expression, Location, Note, Severity, SyntaxNode, Token};

use super::FileNames;
use crate::output::printable;

/// How many steps of an instantiation chain through the user's own code are shown at each of its ends.
const CHAIN_ENDS: usize = 3;
/// How many characters of an expression a listing quotes.
const QUOTED: usize = 60;

/// How many bytes an excerpt takes on each side of each end of its mark. The renderer shows fewer, but reads all
/// that it gets, and a line may be a whole file.
const EXCERPTED: usize = 1000;

pub(super) fn place(location: &Location, names: &FileNames) -> String {
    format!("{}:{}", printable(&names.of(location.file())), location.start())
}

struct Writer<'a, W> {
    out: &'a mut W,
    names: &'a FileNames,
    colour: bool,
}

/// It starts at the user's line. The part of an instantiation chain that lies in a library is folded to its ends.
pub fn diagnostic(out: &mut impl Write, diagnostic: &Diagnostic, names: &FileNames, colour: bool) -> io::Result<()> {
    let mut writer = Writer { out, names, colour };
    let (start, chain) = (diagnostic.user_location(), diagnostic.instantiated_from());
    let (hue, level) = match diagnostic.severity() {
        Severity::Error => (AnsiColor::BrightRed, Level::ERROR),
        _ => (AnsiColor::Yellow, Level::WARNING),
    };
    let message = format!("{} [{}]", diagnostic.message(), diagnostic.code());
    writer.headline(Some(start), diagnostic.severity().name(), hue, &message)?;

    let entry = chain.iter().position(|step| step.location() == Some(start)).filter(|_| start != diagnostic.location());
    writer.excerpt(start, level, entry.map(|entry| chain[entry].message()), Some(diagnostic.rule()))?;
    if let Some(entry) = entry {
        let depth = if entry == 0 { String::new() } else { format!(", {} instantiations deep", entry + 1) };
        writer.note(Some(diagnostic.location()), &format!("it arises in the library{depth}"))?;
    }
    for fix in diagnostic.fixes() {
        writer.headline(None, "fix", AnsiColor::BrightCyan, fix.title())?;
    }
    let mut quoted = None;
    for note in diagnostic.notes() {
        // A library's candidates would fill the screen, and a reason follows its candidate at the same place.
        match note.location().filter(|&location| !location.is_in_library() && quoted != Some(location)) {
            Some(location) => writer.note(Some(quoted.insert(location)), note.message())?,
            None => writer.headline(note.location(), "note", AnsiColor::BrightGreen, note.message())?,
        }
    }
    writer.chain(&chain[entry.map_or(0, |entry| entry + 1)..])
}

impl<W: Write> Writer<'_, W> {
    fn headline(&mut self, location: Option<&Location>, label: &str, hue: AnsiColor, message: &str) -> io::Result<()> {
        let styles = [Style::new().effects(Effects::BOLD), hue.on_default().effects(Effects::BOLD)];
        let [bold, hue] = if self.colour { styles } else { [Style::new(); 2] };
        match location {
            Some(location) => write!(self.out, "{bold}{}:{bold:#} ", place(location, self.names))?,
            None => write!(self.out, "  ")?,
        }
        writeln!(self.out, "{hue}{label}:{hue:#} {}", printable(message))
    }

    fn note(&mut self, location: Option<&Location>, message: &str) -> io::Result<()> {
        self.headline(location, "note", AnsiColor::BrightGreen, message)?;
        location.map_or(Ok(()), |location| self.excerpt(location, Level::NOTE, None, None))
    }

    fn chain(&mut self, chain: &[Note]) -> io::Result<()> {
        let last = chain.len().saturating_sub(1);
        let is_shown = |&(index, step): &(usize, &Note)| {
            let is_users = step.location().is_some_and(|location| !location.is_in_library());
            index == last || (is_users && (index < CHAIN_ENDS || last - index < CHAIN_ENDS))
        };
        let mut next = 0;
        for (index, step) in chain.iter().enumerate().filter(is_shown) {
            if let hidden @ 1.. = index - next {
                self.note(None, &format!("through {hidden} more instantiation{}", if hidden == 1 { "" } else { "s" }))?;
            }
            self.note(step.location(), step.message())?;
            next = index + 1;
        }
        Ok(())
    }

    /// The first line of `location`, with its part of that line underlined.
    fn excerpt(
        &mut self,
        location: &Location,
        level: Level,
        label: Option<&str>,
        rule: Option<&str>,
    ) -> io::Result<()> {
        let (file, range, number) = (location.file(), location.range(), location.start().line());
        let Some(line) = file.line(number) else { return Ok(()) };
        let [start, end] = [range.start, range.end].map(|offset| offset.clamp(line.start, line.end));
        let [before, marked, after] = [line.start..start, start..end, end..line.end].map(|it| &file.text()[it]);
        let [before, marked, after] = [
            printable(last_part(before)),
            if marked.len() > 2 * EXCERPTED {
                printable(first_part(marked)) + "..." + printable(last_part(marked))
            } else {
                printable(marked)
            },
            printable(first_part(after)),
        ];
        let span = AnnotationKind::Primary.span(before.len()..before.len() + marked.len()).label(label.map(printable));
        let snippet = Snippet::source([before, marked, after].concat()).line_start(number as usize).annotation(span);
        let rule = rule.map(|rule| Level::NOTE.with_name("rule").message(format!("[{rule}]")));
        let group = Group::with_level(level).element(snippet).elements(rule);
        let renderer = if self.colour { Renderer::styled() } else { Renderer::plain() };
        writeln!(self.out, "{}", renderer.render(&[group]))
    }
}

pub(super) fn first_part(text: &str) -> &str {
    &text[..text.floor_char_boundary(EXCERPTED)]
}

fn last_part(text: &str) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(EXCERPTED))..]
}

pub fn expression(out: &mut impl Write, expression: &Expression, names: &FileNames) -> io::Result<()> {
    let location = expression.location();
    let characters = first_part(location.text()).split_whitespace().flat_map(|word| word.chars().chain([' ']));
    let text: String = characters.take(QUOTED + 2).collect();
    let cut = text.char_indices().nth(QUOTED + 1).map(|(end, _)| format!("{}...", &text[..end]));
    let cut = cut.or_else(|| (location.text().len() > EXCERPTED).then(|| format!("{text}...")));
    let text = printable(cut.as_deref().unwrap_or(text.trim_end()));
    write!(out, "{}: `{text}` {} {}", place(location, names), expression.category().name(), expression.ty())?;
    if let Some(value) = expression.value() {
        write!(out, " = {value}")?;
    }
    if let Some(target) = expression.target() {
        write!(out, "; declared at {}", place(target, names))?;
    }
    for conversion in expression.conversions() {
        write!(out, "; to {} [{}]", conversion.ty(), conversion.kind().rule())?;
    }
    writeln!(out)
}

/// Keeps the lines of the source. A literal's control characters are replaced only `for_terminal`, as elsewhere the
/// output may be compiled.
pub fn tokens(out: &mut impl Write, tokens: impl Iterator<Item = Token>, for_terminal: bool) -> io::Result<()> {
    let mut previous: Option<Token> = None;
    for token in tokens {
        if let Some((previous, next)) = previous.as_ref().map(|previous| (previous.location(), token.location())) {
            let gap = || next.file().text().get(previous.range().end..next.range().start).unwrap_or("\n");
            let continues = previous == next || (previous.file() == next.file() && !gap().contains(['\n', '\r']));
            out.write_all(if continues { b" " } else { b"\n" })?;
        }
        out.write_all(if for_terminal { printable(token.text()) } else { token.text().into() }.as_bytes())?;
        previous = Some(token);
    }
    previous.map_or(Ok(()), |_| writeln!(out))
}

pub fn node(out: &mut impl Write, depth: usize, node: &SyntaxNode) -> io::Result<()> {
    // Past this, indentation would make the output quadratic in the length of a long sum.
    const INDENTED: usize = 100;
    write!(out, "{:1$}", "", 2 * depth.min(INDENTED))?;
    if depth > INDENTED {
        write!(out, "({depth}) ")?;
    }
    write!(out, "{}@{:?}", node.kind(), node.range())?;
    if node.is_token() { writeln!(out, " {:?}", node.text()) } else { writeln!(out) }
}
