//! Lists the classes that would be smaller if their members were in another order.
//!
//!     cargo run --example padding -- FILE...

use cxxq::{Error, Host, Options, Role, Snapshot, Symbol, SymbolKind};

/// The size that the class has, and the one that it would have with its most strictly aligned members first. `None`
/// for a template, and for a class whose members are not simply one after another from its start.
fn sizes(snapshot: &Snapshot, class: &Symbol) -> Result<Option<(u64, u64)>, Error> {
    let layout = |symbol| snapshot.type_of(symbol)?.map_or(Ok(None), |ty| snapshot.layout(&ty));
    let (members, Some(whole)) = (snapshot.members(class)?, layout(class)?) else { return Ok(None) };
    let (mut end, mut packed) = (0u64, 0u64);
    for field in members.iter().filter(|it| it.kind() == SymbolKind::Field) {
        let Some(own) = layout(field)? else { return Ok(None) };
        let start = end.next_multiple_of(own.alignment());
        if snapshot.bit_offset(field)? != Some(start * 8) {
            return Ok(None);
        }
        (end, packed) = (start + own.size(), packed + own.size());
    }
    let is_plain = end.next_multiple_of(whole.alignment()) == whole.size();
    Ok(is_plain.then(|| (whole.size(), packed.next_multiple_of(whole.alignment()))))
}

pub fn report(snapshot: &Snapshot) -> Result<Vec<String>, Error> {
    let mut lines = Vec::new();
    for found in snapshot.occurrences()? {
        let class = found.symbol();
        if found.role() == Role::Definition
            && matches!(class.kind(), SymbolKind::Class | SymbolKind::Struct)
            && let Some((size, best)) = sizes(snapshot, class)?
            && best < size
        {
            lines.push(format!("{}: '{class}' takes {size} bytes and could take {best}", found.location()));
        }
    }
    Ok(lines)
}

fn main() -> Result<(), Error> {
    let mut host = Host::new(Options::new())?;
    for file in std::env::args().skip(1) {
        report(&host.snapshot(&file)?)?.iter().for_each(|line| println!("{line}"));
        host.close(file);
    }
    Ok(())
}
