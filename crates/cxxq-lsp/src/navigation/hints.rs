//! Inlay hints: deduced types, the names of parameters, and implicit conversions that copy or narrow.

use std::collections::hash_map::{Entry, HashMap};

use cxxq::{
    Category, ConversionKind, Expression, Layout, Location, Occurrence, Origin, Parameter, Role, Snapshot, Symbol,
    SymbolId, SymbolKind, Type, TypeKind,
};
use serde_json::json;

use super::{Part, is_function, is_object, offsets};
use crate::analysis::Analysis;
use crate::protocol::{Asked, Outcome};
use crate::text::is_in_word;

/// A type that takes more characters than this would hide the code.
const LONGEST_TYPE: usize = 48;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Type,
    Conversion,
    Parameter,
}

struct Hints<'a> {
    snapshot: &'a Snapshot,
    parameters: HashMap<SymbolId, Vec<Parameter>>,
    /// Each with its offset and its label.
    all: Vec<(usize, Kind, String)>,
}

pub fn answer(analysis: &Analysis, Part { range }: Part) -> Outcome {
    let (snapshot, range) = (&analysis.snapshot, offsets(analysis, range));
    let mut hints = Hints { snapshot, parameters: HashMap::new(), all: Vec::new() };
    let expressions = snapshot.expressions_in(range.clone()).asked()?;
    for name in snapshot.occurrences_in(range.clone()).asked()? {
        match (name.role(), name.origin()) {
            (Role::Definition, Origin::Direct | Origin::MacroArgument) => hints.deduced_type(&name)?,
            (Role::Implicit, Origin::Direct) if name.symbol().kind() == SymbolKind::Constructor => {
                hints.parameter_names(name.symbol(), &bracketed_after(name.location(), &expressions))?
            }
            _ => {}
        }
    }
    let mut around = Vec::<&Expression>::new();
    for expression in &expressions {
        while around.pop_if(|outer| outer.location().range().end < expression.location().range().end).is_some() {}
        hints.conversions(expression, around.last().copied())?;
        around.push(expression);
        if let Some(function) = expression.symbol().filter(|it| is_function(it)) {
            hints.parameter_names(function, expression.arguments())?;
        }
    }
    hints.all.retain(|(offset, ..)| (range.start..=range.end).contains(offset));
    hints.all.sort();
    hints.all.dedup_by_key(|(offset, kind, _)| (*offset, *kind));
    let hint = |(offset, kind, label): (usize, Kind, String)| {
        let position = analysis.encoding.range_in(snapshot.file(), offset..offset).start;
        match kind {
            Kind::Type => {
                json!({"position": position, "paddingLeft": !label.starts_with(':'), "label": label, "kind": 1})
            }
            Kind::Parameter => json!({"position": position, "label": label, "kind": 2, "paddingRight": true}),
            Kind::Conversion => json!({"position": position, "label": label, "paddingLeft": true}),
        }
    };
    Ok(hints.all.into_iter().map(hint).collect())
}

impl Hints<'_> {
    fn deduced_type(&mut self, name: &Occurrence) -> Outcome<()> {
        let (snapshot, symbol, place) = (self.snapshot, name.symbol(), name.location());
        if !(is_object(symbol) || is_function(symbol))
            || symbol.kind() == SymbolKind::Parameter
            || !snapshot.is_deduced(symbol).asked()?
        {
            return Ok(());
        }
        let (ty, rest) = (snapshot.type_of(symbol).asked()?, &place.file().text()[place.range().end..]);
        let (ty, mark, distance) = match is_function(symbol) {
            true => (ty.and_then(|it| it.inner()), "-> ", past_parentheses(rest)),
            false => (ty, ": ", Some(0)),
        };
        let (Some(ty), Some(distance)) = (ty, distance) else { return Ok(()) };
        let name = snapshot.type_name(&ty, place).asked()?;
        let text = name.written().unwrap_or(name.plain());
        let is_vague = text.contains("(lambda)")
            || text.contains("<dependent")
            || text.split(|it| !is_in_word(it)).any(|it| it == "auto");
        if text.chars().count() <= LONGEST_TYPE && !is_vague {
            self.all.push((place.range().end + distance, Kind::Type, format!("{mark}{text}")));
        }
        Ok(())
    }

    fn parameter_names(&mut self, function: &Symbol, arguments: &[Location]) -> Outcome<()> {
        let is_operator =
            function.name().strip_prefix("operator").is_some_and(|it| !it.starts_with(is_in_word) && it != "()");
        if arguments.is_empty() || is_operator {
            return Ok(());
        }
        let parameters = match self.parameters.entry(function.id().clone()) {
            // The specializations of a template differ in the lengths of their packs.
            Entry::Occupied(known) if !function.is_template() => known.into_mut(),
            entry => entry.insert_entry(self.snapshot.parameters(function).asked()?).into_mut(),
        };
        if parameters.first().is_some_and(|it| it.ty().canonical().starts_with("std::initializer_list<")) {
            return Ok(());
        }
        for (parameter, argument) in parameters.iter().zip(arguments) {
            let Some(name) = parameter.name().map(|it| it.trim_start_matches('_')) else { continue };
            if is_telling(name, parameter, parameters, function) && lacks_name(argument, name) {
                self.all.push((argument.range().start, Kind::Parameter, format!("{name}:")));
            }
        }
        Ok(())
    }

    /// A copy of mere bytes is not worth a hint, nor is what a cast asks for.
    fn conversions(&mut self, expression: &Expression, outer: Option<&Expression>) -> Outcome<()> {
        let is_cast_to = |ty: &Type| {
            outer.is_some_and(|it| {
                it.category() == Category::Prvalue
                    && it.symbol().is_none()
                    && it.arguments().is_empty()
                    && it.ty() == ty
            })
        };
        for conversion in expression.conversions() {
            let to = conversion.ty();
            let label = match conversion.kind() {
                ConversionKind::Copy if !self.snapshot.is_trivially_copyable(to).asked()? => "copied".into(),
                _ if conversion.is_narrowing() && !is_cast_to(to) && self.loses_bits(expression.ty(), to)? => {
                    format!("narrowed to {to}")
                }
                _ => continue,
            };
            self.all.push((expression.location().range().end, Kind::Conversion, label));
        }
        Ok(())
    }

    /// The standard also calls a test for zero narrowing, and a change of sign, and `int` to `double`. Code is full of those.
    fn loses_bits(&self, from: &Type, to: &Type) -> Outcome<bool> {
        let size = |ty| self.snapshot.layout(ty).asked().map(|layout| layout.map(Layout::size));
        Ok(match (from.kind(), to.kind()) {
            (_, TypeKind::Bool) => false,
            (TypeKind::Floating, TypeKind::Integer) => true,
            _ => size(to)? < size(from)?,
        })
    }
}

/// Whether `name`, that of one of the function's parameters, says more about an argument than the call does.
fn is_telling(name: &str, parameter: &Parameter, all: &[Parameter], function: &Symbol) -> bool {
    let is_in_pack = all.iter().filter(|it| it.name() == parameter.name()).count() > 1;
    let is_own_class = |ty: Type| ty.canonical().split('<').next().is_some_and(|it| it.ends_with(function.name()));
    let is_copied = function.kind() == SymbolKind::Constructor
        && all.len() == 1
        && parameter.ty().inner().is_some_and(is_own_class);
    let is_generic = function.location().is_none_or(Location::is_in_library) && (name.len() == 1 || name == "args");
    let is_setter = all.len() == 1 && ends_with_word(function.name(), name);
    !(name.is_empty() || is_in_pack || is_copied || is_generic || is_setter)
}

/// Whether the argument has a place for a hint, and neither it nor a comment before it says `name`.
fn lacks_name(argument: &Location, name: &str) -> bool {
    let before = argument.file().text()[..argument.range().start].trim_end();
    let is_commented = before.strip_suffix("*/").is_some_and(|it| it.trim_end_matches([' ', '=']).ends_with(name));
    // What a macro's body passes has no place of its own.
    let stands_as_argument = before.ends_with(['(', '{', ',', '/']);
    stands_as_argument && !is_commented && !ends_with_word(argument.text(), name)
}

/// Whether `text` ends in `word`, as `set_width`, `setWidth` and `box.width_` do in `width`.
fn ends_with_word(text: &str, word: &str) -> bool {
    let text = text.trim_end_matches("()").trim_end_matches('_');
    let Some((before, last)) = text.len().checked_sub(word.len()).and_then(|at| text.split_at_checked(at)) else {
        return false;
    };
    last.eq_ignore_ascii_case(word)
        && (!before.ends_with(char::is_alphanumeric) || last.starts_with(char::is_uppercase))
}

/// How far the end of the first group in parentheses is.
fn past_parentheses(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(_, character): &(usize, char)| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        character == ')' && depth == 0
    };
    text.char_indices().find(closes).map(|(at, _)| at + 1)
}

/// The arguments in the brackets after the name of a variable, member or base that a constructor initializes. That call
/// is no expression itself.
fn bracketed_after(name: &Location, expressions: &[Expression]) -> Vec<Location> {
    let text = name.file().text();
    let after = |offset: usize, marks: &[char]| {
        Some(text.len() - text[offset..].trim_start().strip_prefix(marks)?.trim_start().len())
    };
    let starting_at = |offset: usize| {
        let outermost = expressions.get(expressions.partition_point(|it| it.location().range().start < offset))?;
        Some(outermost.location().clone()).filter(|it| it.range().start == offset)
    };
    let first = after(name.range().end, &['(', '{'])
        .filter(|_| starting_at(name.range().start).is_none())
        .and_then(starting_at);
    std::iter::successors(first, |last| starting_at(after(last.range().end, &[','])?)).collect()
}
