//! The verbs about a whole project's names and casts: `refs`, `rename` and `casts`.

use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use clap::Args;
use cxxq::{Host, Refactoring, RemarkKind, Symbol, Workspace};

use crate::arguments::{ListFormat, Place, Project};
use crate::output::{self, Output, Status, Stop};
use crate::render::{FileNames, refactoring};

const SOURCE_EXTENSIONS: [&str; 5] = ["cc", "cpp", "cxx", "c++", "C"];

#[derive(Args)]
pub struct Refs {
    /// A place in a declaration's name, or in a use of it
    #[arg(value_name = "FILE:LINE:COL")]
    place: Place,
    /// How to write the answer
    #[arg(long, value_enum, default_value_t)]
    format: ListFormat,
    #[command(flatten)]
    project: Project,
}

#[derive(Args)]
pub struct Rename {
    /// A place in a declaration's name, or in a use of it
    #[arg(value_name = "FILE:LINE:COL")]
    place: Place,
    /// The new name
    name: String,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
pub struct Casts {
    /// The source files, headers or folders whose casts to rewrite [default: the whole project]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
struct Common {
    /// Change the files, all or none, instead of printing a unified diff
    #[arg(long)]
    write: bool,
    /// How to write the answer
    #[arg(long, value_enum, default_value_t)]
    format: ListFormat,
    #[command(flatten)]
    project: Project,
}

pub fn refs(Refs { place, format, project }: &Refs, out: &mut Output) -> Result<Status, Stop> {
    let (symbol, workspace) = symbol_at(place, project)?;
    let search = workspace.references(&symbol)?;
    let names = FileNames::new(std::slice::from_ref(&place.file), *format);
    for same in search.occurrences().chunk_by(|a, b| a.location() == b.location()) {
        refactoring::reference(out, &same[0], &names, *format)?;
    }
    for (unit, error) in search.gaps() {
        output::tell("error", &format!("'{}' was not fully searched: {error}", unit.display()));
    }
    Ok(if search.gaps().next().is_some() { Status::Incomplete } else { Status::Clean })
}

pub fn rename(Rename { place, name, common }: &Rename, out: &mut Output) -> Result<Status, Stop> {
    let (symbol, workspace) = symbol_at(place, &common.project)?;
    finish(&workspace.rename(&symbol, name)?, std::slice::from_ref(&place.file), common, out)
}

pub fn casts(Casts { files, common }: &Casts, out: &mut Output) -> Result<Status, Stop> {
    let mut host = ManuallyDrop::new(Host::new(common.project.options())?);
    let workspace = units_with(&mut host, files);
    output::tell_notices(&mut host);
    let rewritten = workspace?.rewrite_casts(files)?;
    let has_errors = rewritten.remarks().iter().any(|it| it.kind() == RemarkKind::ExistingError);
    Ok(finish(&rewritten, files, common, out)?.max(if has_errors { Status::Errors } else { Status::Clean }))
}

/// The units that may read these files: for a header or a folder, the whole project if there is one.
fn units_with(host: &mut Host, files: &[PathBuf]) -> Result<Workspace, Stop> {
    if let Some((file, cause)) = files.iter().find_map(|file| Some((file, file.metadata().err()?))) {
        return Err(Stop::bad_input(format!("cannot read '{}': {cause}", file.display())));
    }
    let is_source = |file: &Path| file.extension().is_some_and(|own| SOURCE_EXTENSIONS.iter().any(|it| own == *it));
    let batch = match files {
        [] => host.project_batch()?,
        _ if files.iter().all(|it| is_source(it)) => host.batch(files),
        _ if files.iter().any(|it| it.is_dir()) && host.project_batch().is_err() => host.batch(files),
        _ => {
            files.iter().filter(|it| !it.is_dir()).try_for_each(|file| host.snapshot(file).map(drop))?;
            return Ok(host.workspace());
        }
    };
    Ok(host.workspace_of(&batch))
}

fn symbol_at(Place { file: path, line, column }: &Place, project: &Project) -> Result<(Symbol, Workspace), Stop> {
    let mut host = ManuallyDrop::new(Host::new(project.options())?);
    let snapshot = host.snapshot(path);
    let workspace = host.workspace();
    output::tell_notices(&mut host);
    let (snapshot, place) = (snapshot?, format!("{}:{line}:{column}", path.display()));
    let offset = snapshot.file().line(*line).and_then(|line| {
        let starts = snapshot.file().text()[line.clone()].char_indices().map(|(at, _)| line.start + at);
        starts.chain([line.end]).nth(*column as usize - 1)
    });
    let offset = offset.ok_or_else(|| Stop::bad_input(format!("{place} is beyond the end of its line or file")))?;
    let symbol = workspace.symbol_at(&snapshot, offset)?;
    Ok((
        symbol.ok_or_else(|| Stop::bad_input(format!("no name that the compiler would see is at {place}")))?,
        workspace,
    ))
}

fn finish(done: &Refactoring, files: &[PathBuf], common: &Common, out: &mut Output) -> Result<Status, Stop> {
    if common.write {
        done.edits().write()?;
    }
    let names = FileNames::new(files, common.format);
    match common.format {
        ListFormat::Json => refactoring::json(out, done, &names)?,
        ListFormat::Human => {
            if !common.write {
                out.write_source(&done.edits().diff(".")?)?;
                out.flush()?;
            }
            let _ = refactoring::remarks(&mut io::stderr().lock(), done, &names);
            let (places, files) = (done.edits().iter().count(), done.edits().texts().count());
            if !done.refusals().is_empty() {
                output::tell("error", "refused; nothing is changed");
            } else if common.write || places == 0 {
                output::tell("note", &format!("edits made: {places}; files changed: {files}"));
            }
        }
    }
    let is_incomplete = done.refusals().iter().chain(done.remarks()).any(|it| it.kind() == RemarkKind::NotAnalysed);
    Ok(match done.refusals() {
        _ if is_incomplete => Status::Incomplete,
        [] => Status::Clean,
        _ => Status::Errors,
    })
}
