//! Completion on the line of a preprocessing directive: its name, headers and macros.

use std::ops::Range;
use std::path::Path;

use super::choices::{Choices, Source};
use super::{CompletionKind, Completions};
use crate::unit::Unit;

const DIRECTIVES: &str =
    "define elif elifdef elifndef else endif error if ifdef ifndef include line pragma undef warning";
const HEADER_EXTENSIONS: [&str; 11] = ["h", "hh", "hpp", "hxx", "h++", "inc", "inl", "ipp", "def", "tcc", "cuh"];

/// `None` unless the `typed` word is in a directive.
pub(super) fn completions(unit: &Unit, typed: Range<usize>) -> Option<Completions> {
    let text = unit.focus.text();
    let mut start = unit.focus.line(unit.focus.position(typed.start).line())?.start;
    while let Some(continued) =
        text[..start].strip_suffix('\n').map(|it| it.trim_end_matches('\r')).filter(|it| it.ends_with('\\'))
    {
        start = continued.rfind('\n').map_or(0, |end| end + 1);
    }
    let line = text.get(start..typed.end)?.trim_start().strip_prefix('#')?.trim_start();
    let (name, operand) =
        line.split_at(line.find(|it: char| !it.is_ascii_alphabetic() && it != '_').unwrap_or(line.len()));
    let mut choices = Choices::new(text, typed.clone());
    match (name, operand.trim_start()) {
        _ if operand.is_empty() => {
            DIRECTIVES.split(' ').for_each(|it| choices.add(it, CompletionKind::Keyword, Source::Keyword))
        }
        ("include" | "include_next" | "import", path) if path.starts_with(['"', '<']) => {
            let (is_quoted, path) = (path.starts_with('"'), &path[1..]);
            let (folder, last) = path.rsplit_once('/').unwrap_or(("", path));
            choices = Choices::new(text, typed.end - last.len()..typed.end);
            if !path.contains(['"', '>']) {
                add_headers(&mut choices, unit, Path::new(folder), is_quoted);
            }
        }
        // The name of a new macro, or text.
        ("define", operand) if operand.len() == typed.len() => {}
        (_, operand) if operand.contains("//") || operand.matches('"').count() % 2 == 1 => {}
        ("define" | "undef" | "if" | "elif" | "ifdef" | "ifndef" | "elifdef" | "elifndef", _) => {
            choices.add_macros(unit)
        }
        _ => {}
    }
    Some(choices.finish())
}

/// What the folders of the search path have under `inner`. [cpp.include]
fn add_headers(choices: &mut Choices, unit: &Unit, inner: &Path, is_quoted: bool) {
    let settings = &unit.job.settings;
    let quoted = unit.focus.path().parent().into_iter().chain(settings.quote_folders.iter().map(|it| it.as_path()));
    let users = quoted.filter(|_| is_quoted).chain(settings.user_folders.iter().map(|it| it.as_path()));
    let systems = settings.system_folders.iter().map(|it| (it.as_path(), Source::Library));
    // The user's headers come before the library's, as the user's macros do.
    for (folder, source) in users.map(|it| (it, Source::Macro)).chain(systems) {
        for entry in folder.join(inner).read_dir().into_iter().flatten().flatten() {
            let (path, name) = (entry.path(), entry.file_name());
            let Some(name) = name.to_str().filter(|name| !name.starts_with('.')) else { continue };
            let is_header = match path.extension() {
                Some(extension) => HEADER_EXTENSIONS.iter().any(|it| extension.eq_ignore_ascii_case(it)),
                // Such as `<vector>`. Beside the user's sources it is more likely a program.
                None => Some(folder) != unit.focus.path().parent(),
            };
            if entry.file_type().is_ok_and(|it| it.is_dir() || it.is_symlink() && path.is_dir()) {
                choices.add(&format!("{name}/"), CompletionKind::Folder, source);
            } else if is_header && path != unit.focus.path() {
                choices.add(name, CompletionKind::File, source);
            }
        }
    }
}
