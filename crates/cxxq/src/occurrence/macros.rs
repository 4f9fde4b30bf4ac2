//! The occurrences of macros: in their definitions, in other directives, and in invocations and their arguments.

use cxxq_preprocess::{ByteRange, Definition, Directive, FileId, Place, Region, RegionKind};
use cxxq_syntax::TokenKind;
use cxxq_syntax::lexer::{Lexer, RawKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Occurrence, Origin, Role};
use crate::selection::touches;
use crate::symbol::{Spelled, Symbols};
use crate::{Symbol, define};

#[derive(Clone, Copy)]
struct Defined {
    name: cxxq_base::Symbol,
    definition: Definition,
    /// The whole directive.
    place: Place,
}

impl Defined {
    fn name_place(&self) -> Place {
        let range = define::name_range(self.name, self.definition, self.place.range);
        Place { range: range.unwrap_or(self.place.range), ..self.place }
    }
}

struct Macros<'a, 'b> {
    symbols: &'a mut Symbols<'b>,
    by_name: FxHashMap<&'static str, Vec<Defined>>,
    made: FxHashMap<Place, Symbol>,
}

/// Adds those written in `files` to `all`, which has the other occurrences there.
pub(super) fn add(
    symbols: &mut Symbols<'_>,
    files: &[FileId],
    offsets: &std::ops::Range<usize>,
    all: &mut Vec<Occurrence>,
) {
    let unit = symbols.analysis.unit;
    let regions = |file| unit.preprocessed.regions(file).filter(|it| touches(&it.range.range(), offsets));
    if files.iter().all(|&file| regions(file).next().is_none()) {
        return;
    }
    let mut macros = Macros { symbols, by_name: FxHashMap::default(), made: FxHashMap::default() };
    for (file, Region { kind, range }) in unit.preprocessed.all_regions() {
        if let RegionKind::Define { name, definition } = kind {
            let defined = Defined { name, definition, place: Place { file, range } };
            macros.by_name.entry(name.as_str()).or_default().push(defined);
        }
    }
    // A word of an argument or a body that reached the parser was not replaced.
    let in_macros = all.iter().filter(|it| matches!(it.origin, Origin::MacroArgument | Origin::MacroBody));
    let survivors: FxHashSet<_> = in_macros.map(|it| it.location.text().as_ptr()).collect();
    for &file in files {
        let source = unit.source(file);
        let mut lexer = Lexer::new(source.text(), &unit.job.settings.dialect);
        for region in regions(file) {
            let names = macro_names(&mut lexer, region).into_iter();
            for (range, role) in names.filter(|(range, _)| !survivors.contains(&source.text()[range.range()].as_ptr()))
            {
                all.extend(macros.occurrence(&source.text()[range.range()], Place { file, range }, role, region));
            }
        }
    }
}

impl Macros<'_, '_> {
    fn occurrence(&mut self, name: &str, at: Place, role: Role, region: Region) -> Option<Occurrence> {
        let all = self.by_name.get(name)?;
        let is_in_force = |it: &&Defined| match region.kind {
            RegionKind::Define { .. } if role == Role::Definition => it.name_place() == at,
            RegionKind::Invocation { definition, .. } => it.definition == definition,
            _ => it.place.file == at.file && it.place.range.start < at.range.start,
        };
        let defined = *all.iter().rfind(is_in_force).or(all.first())?;
        let location = self.symbols.location(at);
        let rest = location.file().text()[location.range().end..].trim_start();
        // Where no parenthesis can follow, the name of a function-like macro is not replaced.
        let is_used_as_object = rest.starts_with(|next: char| next.is_alphanumeric() || ".:;=<[{".contains(next));
        let is_directive = matches!(region.kind, RegionKind::Directive(_));
        if define::is_function_like(defined.name, defined.definition)
            && role == Role::Reference
            && !is_directive
            && is_used_as_object
            && at.range.end < region.range.end
        {
            return None;
        }
        let make = || self.symbols.of_macro(defined.name, all[0].place.file, defined.name_place(), defined.place);
        let symbol = self.made.entry(defined.place).or_insert_with(make).clone();
        let extent = symbol.extent().filter(|_| role == Role::Definition).cloned();
        let spelled = Spelled { location, origin: Origin::Direct, invocation: None };
        Some(Occurrence { extent, ..Occurrence::new(spelled, symbol, role) })
    }
}

/// The words of a region that stand where a macro's name is replaced, tested or defined.
fn macro_names(lexer: &mut Lexer<'_>, Region { kind, range }: Region) -> Vec<(ByteRange, Role)> {
    use Directive::*;
    // A directive starts with `#` and its name.
    let skipped = match kind {
        RegionKind::Invocation { .. } => 0,
        RegionKind::Define { .. }
        | RegionKind::Directive(
            If | Ifdef | Ifndef | Elif | Elifdef | Elifndef | Undef | Include | IncludeNext | Line,
        ) => 2,
        _ => return Vec::new(),
    };
    lexer.seek(range.range().start);
    let text = lexer.text();
    let tokens = lexer.take_while(|token| token.range.start < range.end);
    let tokens = tokens.filter_map(|it| if let RawKind::Token(kind) = it.kind { Some((kind, it.range)) } else { None });
    let tokens: Vec<_> = tokens.skip(skipped).collect();
    let (Some(&(first_kind, first)), is_definition) = (tokens.first(), matches!(kind, RegionKind::Define { .. }))
    else {
        return Vec::new();
    };
    if matches!(kind, RegionKind::Directive(Include | IncludeNext)) && first_kind != TokenKind::Identifier {
        return Vec::new();
    }
    let has_parameters = is_definition && text[first.range().end..].starts_with('(');
    let parameters = tokens[1..].iter().take_while(|(kind, _)| has_parameters && *kind != TokenKind::RParen);
    let parameters: Vec<_> = parameters.map(|(_, range)| &text[range.range()]).collect();
    let is_pasted =
        |index: usize| tokens[index.saturating_sub(1)..].iter().take(3).any(|it| it.0 == TokenKind::HashHash);
    let name = |(index, &(kind, range)): (usize, &(TokenKind, ByteRange))| match kind {
        TokenKind::Identifier if index == 0 && is_definition => Some((range, Role::Definition)),
        TokenKind::Identifier if !parameters.contains(&&text[range.range()]) && !is_pasted(index) => {
            Some((range, Role::Reference))
        }
        _ => None,
    };
    tokens.iter().enumerate().filter_map(name).collect()
}
