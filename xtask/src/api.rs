//! Lists the public API of the `cxxq` crate in `crates/cxxq/api.txt`, so that a change to it shows in review.
//!
//! It reads rustdoc's pages, which also have what macros generate and which traits each type implements.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::{Outcome, generated, process, project_root};

const LISTING: &str = "crates/cxxq/api.txt";
const HEADER: &str = "# The public API. `cargo xtask api` writes this file. What a release has had is never removed.\n";

pub fn write() -> Outcome {
    let (stored, lines) = (stored(), current()?);
    stored.difference(&lines).for_each(|line| println!("- {line}"));
    generated::write(LISTING, &lines.iter().fold(HEADER.to_owned(), |all, line| all + line + "\n"))
}

/// Fails if the listing is stale.
pub fn check() -> Outcome {
    let (stored, lines) = (stored(), current()?);
    stored.difference(&lines).for_each(|line| println!("- {line}"));
    lines.difference(&stored).for_each(|line| println!("+ {line}"));
    if stored == lines { Ok(()) } else { Err("the public API differs from its listing: run `cargo xtask api`".into()) }
}

fn stored() -> BTreeSet<String> {
    fs::read_to_string(project_root().join(LISTING)).unwrap_or_default().lines().skip(1).map(String::from).collect()
}

fn current() -> Outcome<BTreeSet<String>> {
    let target = project_root().join("target");
    // The pages of items that are gone would stay.
    let _ = fs::remove_dir_all(target.join("doc"));
    let mut rustdoc = process::cargo(&["doc", "--quiet", "--no-deps", "--package", "cxxq", "--lib", "--target-dir"]);
    process::run(rustdoc.arg(&target).env("RUSTDOCFLAGS", "-D warnings"))?;
    let mut lines = BTreeSet::new();
    read_module(&target.join("doc/cxxq"), "", &mut lines)?;
    Ok(lines)
}

fn read_module(folder: &Path, prefix: &str, lines: &mut BTreeSet<String>) -> Outcome {
    for entry in fs::read_dir(folder)? {
        let (path, name) = entry.map(|it| (it.path(), it.file_name().to_string_lossy().into_owned()))?;
        match name.split('.').collect::<Vec<_>>()[..] {
            [module] if path.join("index.html").exists() => read_module(&path, &format!("{prefix}{module}::"), lines)?,
            [_, item, "html"] => {
                lines.extend(declarations(&fs::read_to_string(path)?).map(|it| format!("{prefix}{item}: {it}")))
            }
            _ => {}
        }
    }
    Ok(())
}

/// The item's own declaration, its variants and methods, and one line with the traits that it implements.
fn declarations(page: &str) -> impl Iterator<Item = String> {
    let page = page.split("id=\"blanket-implementations\"").next().unwrap_or(page);
    let page = page.split("id=\"implementors\"").next().unwrap_or(page);
    let own = between(page, "<pre class=\"rust item-decl\">", "</pre>")
        .map(|it| it.split(" {").next().unwrap_or_default().to_owned());
    let own = own.map(|it| it.split("(/* private").next().unwrap_or_default().to_owned());
    let headers: Vec<_> = ["h3", "h4"]
        .iter()
        .flat_map(|tag| between(page, &format!("<{tag} class=\"code-header\">"), "</h").collect::<Vec<_>>())
        .collect();
    let implemented = |header: &String| {
        let named = header.strip_prefix("impl")?.split(" for ").next().filter(|_| header.contains(" for "))?;
        let name = named.split_once(' ')?.1;
        // These come and go with the toolchain, or with what a type holds.
        (!["Freeze", "Unpin", "UnwindSafe", "Structural", "!"].iter().any(|it| name.contains(it)))
            .then(|| name.to_owned())
    };
    let traits: BTreeSet<_> = headers.iter().filter_map(implemented).collect();
    let traits = (!traits.is_empty()).then(|| format!("impl {}", Vec::from_iter(traits).join(" + ")));
    let is_own = |header: &String| header.starts_with("pub ") || header.starts_with(char::is_uppercase);
    let required = page.contains("id=\"required-methods\"");
    let members = headers.into_iter().filter(move |it| is_own(it) || required && it.starts_with("fn "));
    own.collect::<Vec<_>>().into_iter().chain(traits).chain(members)
}

/// The text of each stretch between the two marks, on one line and without tags.
fn between<'a>(page: &'a str, start: &str, end: &'a str) -> impl Iterator<Item = String> + use<'a> {
    let stretches: Vec<_> = page.split(start).skip(1).collect();
    stretches.into_iter().map(move |rest| {
        let html = rest.split(end).next().unwrap_or_default().replace("</div>", " </div>").replace("<div", " <div");
        let text: String =
            html.split('<').map(|piece| piece.rsplit_once('>').map_or(piece, |(_, text)| text)).collect();
        let text = [("&lt;", "<"), ("&gt;", ">"), ("&#39;", "'"), ("&amp;", "&"), ("ⓘ", "")]
            .iter()
            .fold(text, |text, (from, to)| text.replace(from, to));
        text.split_whitespace().collect::<Vec<_>>().join(" ").replace("( ", "(").replace(", )", ")")
    })
}
