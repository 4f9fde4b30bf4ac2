//! Hover: what the name, expression, `auto` or `#include` under the cursor means.

use cxxq::{Access, Description, Expression, Location, Occurrence, Snapshot, Symbol, SymbolKind, Type, TypeKind};
use serde_json::{Value, json};

use super::page::Page;
use super::{is_function, is_object, is_spelled_out, pointed_at};
use crate::analysis::Analysis;
use crate::protocol::{Asked, Outcome, Place};
use crate::text::is_in_word;

/// How many of the functions that a name may mean are shown.
const CANDIDATES: usize = 8;

pub fn answer(analysis: &Analysis, Place { position }: Place) -> Outcome {
    let Some(offset) = meant(analysis.snapshot.file().text(), analysis.offset(position)) else {
        return Ok(Value::Null);
    };
    let mut hover = Hover { snapshot: &analysis.snapshot, page: Page::new(analysis.client.shows_markdown), offset };
    let Some(place) = hover.write(analysis)? else { return Ok(Value::Null) };
    Ok(json!({"contents": hover.page.finish(), "range": analysis.encoding.range(&place)}))
}

/// A cursor just after a word means that word, unless it stands on an operator.
fn meant(text: &str, offset: usize) -> Option<usize> {
    let word = text[..offset].chars().next_back().filter(|&it| is_in_word(it));
    match (text[offset..].chars().next().filter(|it| !it.is_whitespace()), word) {
        (None | Some(')' | ']' | '}' | ',' | ';'), Some(last)) => Some(offset - last.len_utf8()),
        (next, _) => next.map(|_| offset),
    }
}

struct Hover<'a> {
    snapshot: &'a Snapshot,
    page: Page,
    offset: usize,
}

impl Hover<'_> {
    /// Gives what it has written about.
    fn write(&mut self, analysis: &Analysis) -> Outcome<Option<Location>> {
        let (snapshot, offset) = (self.snapshot, self.offset);
        let mut names = pointed_at(analysis, offset)?;
        names.retain(|it| it.location().range().contains(&offset) && is_spelled_out(it));
        if let Some(name) = names.first() {
            self.name(name, &names[1..])?;
            return Ok(Some(name.location().clone()));
        }
        if let Some((name, header)) = snapshot.includes().into_iter().find(|it| it.0.range().contains(&offset)) {
            self.page.line(self.page.quoted(&header.path().to_string_lossy()));
            return Ok(Some(name));
        }
        if let Some((placeholder, ty)) = snapshot.deduction_at(offset).asked()? {
            self.deduction(&placeholder, &ty)?;
            return Ok(Some(placeholder));
        }
        // The statements of a lambda are no part of what its expression means.
        let is_outside_body = |it: &Expression| {
            let before = &it.location().text()[..offset - it.location().range().start];
            !(before.starts_with('[') && before.contains('{'))
        };
        let Some(expression) = snapshot.expression_at(offset).asked()?.filter(is_outside_body) else { return Ok(None) };
        let called =
            expression.symbol().filter(|it| is_function(it)).map(|it| snapshot.describe(it)).transpose().asked()?;
        called.iter().for_each(|called| self.page.code(called.declaration()));
        self.expression(&expression, None)?;
        called.iter().filter_map(|called| called.documentation()).for_each(|comment| self.page.comment(comment));
        Ok(Some(expression.location().clone()))
    }

    /// `others` are the further functions that the name may mean.
    fn name(&mut self, name: &Occurrence, others: &[Occurrence]) -> Outcome<()> {
        let (snapshot, symbol, place) = (self.snapshot, name.symbol(), name.location());
        let description = snapshot.describe(symbol).asked()?;
        self.declarations(&description, others)?;
        let scope = description.scope().map(|scope| format!(" of {}", self.page.quoted(scope)));
        self.page.line(role_of(symbol) + &scope.unwrap_or_default());

        let (ty, value) = (snapshot.type_of(symbol).asked()?, snapshot.value_of(symbol).asked()?);
        let expression = self.use_of(symbol)?;
        let shows_type = |ty: &&Type| is_object(symbol) && expression.is_none() || adds_to(&description, symbol, ty);
        if let Some(ty) = ty.as_ref().filter(shows_type) {
            let name = snapshot.type_name(ty, place).asked()?;
            if !is_spelled_in(description.declaration(), symbol.name(), name.plain()) {
                self.page.line(format!("Type: {}", self.page.quoted(name.plain())));
            }
        }
        match (&expression, &value, &ty) {
            (Some(expression), ..) => self.expression(expression, value.as_deref())?,
            (None, Some(value), Some(ty)) => self.page.line(format!("Value: {}", self.value(value, ty))),
            _ => {}
        }
        let is_value = is_object(symbol) || symbol.kind() == SymbolKind::Enumerator;
        if let Some(ty) = ty.filter(|_| !is_value || symbol.kind() == SymbolKind::Field) {
            self.layout(&ty, snapshot.bit_offset(symbol).asked()?)?;
        }
        if symbol.kind() == SymbolKind::Macro {
            self.expansion(place);
        }
        description.documentation().into_iter().for_each(|comment| self.page.comment(comment));
        Ok(())
    }

    fn declarations(&mut self, first: &Description, others: &[Occurrence]) -> Outcome<()> {
        let mut lines = vec![first.declaration().to_owned()];
        for other in others.iter().take(CANDIDATES - 1) {
            lines.push(self.snapshot.describe(other.symbol()).asked()?.declaration().into());
        }
        if let hidden @ 1.. = others.len() + 1 - lines.len() {
            lines.push(format!("// and {hidden} more"));
        }
        self.page.code(&lines.join("\n"));
        Ok(())
    }

    /// Only an outermost invocation has one.
    fn expansion(&mut self, name: &Location) {
        let expansion = self.snapshot.expansion_at(self.offset);
        match expansion.filter(|(invocation, _)| invocation.range().start == name.range().start) {
            Some((_, text)) if text.is_empty() => self.page.line("Expands to nothing.".into()),
            Some((_, text)) => {
                self.page.line("Expands to:".into());
                self.page.code(&text);
            }
            None => {}
        }
    }

    /// The expression at the cursor that names the symbol or, for a function, calls it.
    fn use_of(&self, symbol: &Symbol) -> Outcome<Option<Expression>> {
        let mut around = self.snapshot.expressions_in(self.offset..self.offset).asked()?;
        around.retain(|it| it.location().range().contains(&self.offset));
        let is_callee = around.len() > 1 && around.last().is_some_and(|it| it.ty().kind() == TypeKind::Function);
        let innermost = around.into_iter().rev().take(1 + usize::from(is_callee));
        Ok(innermost.filter(|it| it.symbol() == Some(symbol)).last())
    }

    /// `value` is that of the constant that it names.
    fn expression(&mut self, expression: &Expression, value: Option<&str>) -> Outcome<()> {
        let (ty, place) = (expression.ty(), expression.location());
        let value = expression.value().or(value).map(|value| format!(" = {}", self.value(value, ty)));
        self.page.line(format!(
            "{} {}{}",
            expression.category().name(),
            self.ty(ty, place)?,
            value.unwrap_or_default()
        ));
        let mut conversions = Vec::new();
        for conversion in expression.conversions() {
            let (kind, to) = (conversion.kind(), self.snapshot.type_name(conversion.ty(), place).asked()?);
            let (to, rule) = (self.page.quoted(to.plain()), self.page.quoted(&format!("[{}]", kind.rule())));
            let narrowing = if conversion.is_narrowing() { ", narrowing" } else { "" };
            conversions.push(format!("to {to} ({}{narrowing}, {rule})", kind.name()));
        }
        self.page.list("Implicit conversions:", conversions);
        Ok(())
    }

    fn deduction(&mut self, placeholder: &Location, ty: &Type) -> Outcome<()> {
        self.page.line(format!("{} is {}", self.page.quoted(placeholder.text()), self.ty(ty, placeholder)?));
        self.layout(ty, None)?;
        if let Some(symbol) = self.snapshot.symbol_of(ty).asked()? {
            self.snapshot.describe(&symbol).asked()?.documentation().into_iter().for_each(|it| self.page.comment(it));
        }
        Ok(())
    }

    fn ty(&self, ty: &Type, place: &Location) -> Outcome<String> {
        let name = self.snapshot.type_name(ty, place).asked()?;
        let plain = self.page.quoted(name.plain());
        Ok(name.written().map(|written| format!("{} (aka {plain})", self.page.quoted(written))).unwrap_or(plain))
    }

    fn value(&self, value: &str, ty: &Type) -> String {
        self.page.quoted(match (ty.kind(), value) {
            (TypeKind::Bool, "0") => "false",
            (TypeKind::Bool, _) => "true",
            _ => value,
        })
    }

    fn layout(&mut self, ty: &Type, bit_offset: Option<u64>) -> Outcome<()> {
        let bytes = |count: u64| format!("{count} byte{}", if count == 1 { "" } else { "s" });
        let offset = bit_offset.map(|bits| match bits % 8 {
            0 => format!("Offset: {}", bytes(bits / 8)),
            bit => format!("Offset: {} and {bit} bit{}", bytes(bits / 8), if bit == 1 { "" } else { "s" }),
        });
        let layout = self.snapshot.layout(ty).asked()?;
        let size = layout.map(|it| format!("Size: {}, alignment: {}", bytes(it.size()), bytes(it.alignment())));
        offset.into_iter().chain(size).for_each(|line| self.page.line(line));
        Ok(())
    }
}

/// Whether the type of an alias, a class or a function may say more than its declaration, which has the names of a
/// template's parameters in place of this specialization's types.
fn adds_to(description: &Description, symbol: &Symbol, ty: &Type) -> bool {
    let is_specialized = symbol.is_template() || description.scope().is_some_and(|it| it.contains('<'));
    match symbol.kind() {
        SymbolKind::TypeAlias => true,
        _ if ty.is_dependent() => false,
        SymbolKind::Class | SymbolKind::Struct | SymbolKind::Union => is_specialized,
        _ => is_function(symbol) && (is_specialized || description.declaration().contains("auto")),
    }
}

/// Such as `private data member`.
fn role_of(symbol: &Symbol) -> String {
    let access = match symbol.access() {
        _ if symbol.kind() == SymbolKind::Enumerator => "",
        Some(Access::Public) => "public ",
        Some(Access::Protected) => "protected ",
        Some(Access::Private) => "private ",
        None => "",
    };
    let kind = match symbol.kind() {
        SymbolKind::Namespace => "namespace",
        SymbolKind::NamespaceAlias => "namespace alias",
        SymbolKind::Class | SymbolKind::Struct => "class",
        SymbolKind::Union => "union",
        SymbolKind::Enum => "enumeration",
        SymbolKind::Enumerator => "enumerator",
        SymbolKind::TypeAlias => "type alias",
        SymbolKind::Concept => return "concept".into(),
        SymbolKind::Function => "function",
        SymbolKind::Method => "member function",
        SymbolKind::Constructor => "constructor",
        SymbolKind::Destructor => "destructor",
        SymbolKind::Variable if symbol.access().is_some() => "static data member",
        SymbolKind::Variable => "variable",
        SymbolKind::Field => "data member",
        SymbolKind::Local => "local variable",
        SymbolKind::Parameter => "parameter",
        SymbolKind::TemplateParameter => "template parameter",
        SymbolKind::Label => "label",
        SymbolKind::Macro => "macro",
        _ => "name",
    };
    let (dynamic, template) =
        (if symbol.is_virtual() { "virtual " } else { "" }, if symbol.is_template() { " template" } else { "" });
    format!("{access}{dynamic}{kind}{template}")
}

/// Whether a declaration of `name` has the type in those very words.
fn is_spelled_in(declaration: &str, name: &str, ty: &str) -> bool {
    let unnamed = declaration.rsplit_once(name).map(|(before, after)| [before, after].concat());
    [declaration].into_iter().chain(unnamed.as_deref()).any(|it| it.replace(' ', "").contains(&ty.replace(' ', "")))
}
