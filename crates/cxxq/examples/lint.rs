//! Reports the implicit conversions that narrow, and the copies that are probably not meant.
//!
//!     cargo run --example lint -- FILE...

use cxxq::ast::{self, Node};
use cxxq::{ConversionKind, Error, Host, Location, Options, Snapshot, TypeKind};

pub fn lint(snapshot: &Snapshot) -> Result<Vec<(Location, String)>, Error> {
    let mut findings = Vec::new();
    for expression in snapshot.expressions()? {
        for step in expression.conversions() {
            let (from, to) = (expression.ty().unqualified(), step.ty().unqualified());
            let message = match step.kind() {
                // A test for zero or null loses nothing that its writer wanted.
                ConversionKind::Boolean => continue,
                _ if step.is_narrowing() => format!("this narrows '{from}' to '{to}'"),
                ConversionKind::Copy if !snapshot.is_trivially_copyable(&to)? => format!("this copies a '{to}'"),
                _ => continue,
            };
            findings.push((expression.location().clone(), message));
        }
    }
    // No expression is written for the copy that a loop makes of each element.
    let tree = snapshot.syntax_tree()?;
    for repeat in tree.root().find_all::<ast::RangeForStatement>() {
        let name = repeat.simple_declaration().and_then(|it| it.declarators().next()?.declarator()?.path());
        let Some(variable) = name.map(|it| snapshot.symbol_at(it.syntax().range().start)).transpose()?.flatten() else {
            continue;
        };
        if let (Some(ty), Some(location)) = (snapshot.type_of(&variable)?, variable.location())
            && ty.kind() == TypeKind::Class
            && !ty.is_dependent()
            && !snapshot.is_trivially_copyable(&ty)?
        {
            findings.push((location.clone(), format!("each round makes a new '{ty}'; a reference may do")));
        }
    }
    findings.sort_by_key(|(location, _)| location.range().start);
    Ok(findings)
}

fn main() -> Result<(), Error> {
    let mut host = Host::new(Options::new())?;
    for file in std::env::args().skip(1) {
        for (location, message) in lint(&host.snapshot(&file)?)? {
            println!("{location}: warning: {message}");
        }
        host.close(file);
    }
    Ok(())
}
