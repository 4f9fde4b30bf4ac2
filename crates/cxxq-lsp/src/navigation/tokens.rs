//! Semantic tokens: each name by what it means, and inactive regions as comments.

use std::ops::Range;

use cxxq::{Occurrence, Origin, Role, Symbol, SymbolKind};
use serde_json::{Value, json};

use super::{Part, is_object, offsets};
use crate::analysis::Analysis;
use crate::client::Capabilities;
use crate::protocol::{self, Asked, Outcome, Position};
use crate::text::is_in_word;

/// Declares the types of token in the order of the legend.
macro_rules! types {
    ($($variant:ident $name:literal)*) => {
        #[derive(Clone, Copy)]
        enum Type { $($variant,)* }
        const TYPES: &[&str] = &[$($name),*];
    };
}

types! {
    Namespace "namespace" Alias "type" Class "class" Enum "enum" Concept "interface" Struct "struct"
    TemplateParameter "typeParameter" Parameter "parameter" Variable "variable" Field "property"
    Enumerator "enumMember" Function "function" Method "method" Macro "macro" Operator "operator" Label "label"
    Comment "comment"
}

type Modifies = fn(&Occurrence) -> bool;

/// In the order of their bits.
const MODIFIERS: [(&str, Modifies); 7] = [
    ("declaration", Occurrence::is_declaration),
    ("definition", |it| it.role() == Role::Definition),
    ("readonly", |it| it.symbol().is_const()),
    ("static", |it| it.symbol().is_static()),
    ("modification", |it| it.is_modification() && is_object(it.symbol())),
    ("defaultLibrary", |it| it.symbol().location().is_some_and(|first| first.is_in_library())),
    ("virtual", |it| it.symbol().is_virtual()),
];

pub fn offer(_: &Capabilities) -> Value {
    json!({"legend": {"tokenTypes": TYPES, "tokenModifiers": MODIFIERS.map(|it| it.0)}, "full": true, "range": true})
}

pub fn full(analysis: &Analysis, _: Value) -> Outcome {
    Ok(encoded(analysis, analysis.occurrences()?, 0..usize::MAX))
}

pub fn part(analysis: &Analysis, Part { range }: Part) -> Outcome {
    let range = offsets(analysis, range);
    Ok(encoded(analysis, &analysis.snapshot.occurrences_in(range.clone()).asked()?, range))
}

fn type_of(symbol: &Symbol, text: &str) -> Type {
    match symbol.kind() {
        _ if !text.starts_with(is_in_word) && symbol.kind() != SymbolKind::Destructor => Type::Operator,
        SymbolKind::Namespace | SymbolKind::NamespaceAlias => Type::Namespace,
        SymbolKind::Class | SymbolKind::Constructor | SymbolKind::Destructor => Type::Class,
        SymbolKind::Struct | SymbolKind::Union => Type::Struct,
        SymbolKind::Enum => Type::Enum,
        SymbolKind::Enumerator => Type::Enumerator,
        SymbolKind::TypeAlias => Type::Alias,
        SymbolKind::Concept => Type::Concept,
        SymbolKind::Function => Type::Function,
        SymbolKind::Method => Type::Method,
        SymbolKind::Field => Type::Field,
        SymbolKind::Parameter => Type::Parameter,
        SymbolKind::TemplateParameter => Type::TemplateParameter,
        SymbolKind::Label => Type::Label,
        SymbolKind::Macro => Type::Macro,
        _ => Type::Variable,
    }
}

/// No token overlaps another or spans lines.
fn encoded(analysis: &Analysis, names: &[Occurrence], wanted: Range<usize>) -> Value {
    let file = analysis.snapshot.file();
    // A word of a macro's body may mean something else in each expansion.
    let is_plain = |it: &&Occurrence| {
        matches!(it.origin(), Origin::Direct | Origin::MacroArgument)
            && it.role() != Role::Implicit
            && analysis.holds(it.location())
    };
    let token = |it: &Occurrence| {
        let modifiers = MODIFIERS.iter().rev().fold(0, |bits, (_, applies)| bits << 1 | u32::from(applies(it)));
        (it.location().range(), type_of(it.symbol(), it.location().text()), modifiers)
    };
    let mut tokens: Vec<_> = names.iter().filter(is_plain).map(token).collect();
    for region in analysis.snapshot.inactive_regions() {
        let lines = (region.start().line()..=region.end().line()).filter_map(|number| file.line(number));
        let parts = lines.map(|line| line.start.max(region.range().start)..line.end.min(region.range().end));
        tokens.extend(parts.map(|range| (range, Type::Comment, 0)));
    }
    tokens.retain(|(range, ..)| !range.is_empty() && range.start < wanted.end && wanted.start < range.end);
    tokens.sort_by_key(|(range, ..)| range.start);
    let (mut data, mut last, mut done) = (Vec::new(), Position::default(), 0);
    for (range, ty, modifiers) in tokens {
        let protocol::Range { start, end } = analysis.encoding.range_in(file, range.clone());
        if range.start >= done && start.line == end.line {
            let column = start.character - if start.line == last.line { last.character } else { 0 };
            data.extend([start.line - last.line, column, end.character - start.character, ty as u32, modifiers]);
            (last, done) = (start, range.end);
        }
    }
    json!({"data": data})
}
