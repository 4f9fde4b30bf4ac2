//! Rewrites each `0` that stands for a null pointer to `nullptr`, in the whole project of the current folder.
//!
//!     cargo run --example nullptr              # prints a diff
//!     cargo run --example nullptr -- --write

use std::io::Write;

use cxxq::{ConversionKind, Edits, Error, Host, Options, Snapshot};

pub fn edits_of(snapshot: &Snapshot) -> Result<Edits, Error> {
    let mut edits = Edits::new();
    for expression in snapshot.expressions()? {
        let is_null = expression.conversions().iter().any(|step| step.kind() == ConversionKind::NullPointer);
        if is_null && expression.location().text() == "0" {
            edits.replace(expression.location(), "nullptr")?;
        }
    }
    Ok(edits)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut host = Host::new(Options::new())?;
    let batch = host.project_batch()?;
    let (workspace, mut edits) = (host.workspace_of(&batch), Edits::new());
    for of_unit in workspace.map(edits_of)? {
        edits.merge(&of_unit?)?;
    }
    // An overload that takes `std::nullptr_t` would now be chosen, and C++98 has no such word.
    if let Some(objection) = edits.verify(&workspace)?.first() {
        return Err(objection.to_string().into());
    }
    match std::env::args().any(|argument| argument == "--write") {
        true => edits.write()?,
        false => std::io::stdout().write_all(&edits.diff(".")?)?,
    }
    Ok(())
}
