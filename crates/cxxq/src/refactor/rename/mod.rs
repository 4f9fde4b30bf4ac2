//! Renames a symbol across a project: finds what the units know of the name, decides each place where it is written,
//! and verifies the result.

mod check;
mod places;
mod survey;
mod words;

use cxxq_base::{Dialect, Edition};
use cxxq_syntax::TokenKind;
use cxxq_syntax::lexer::{Lexer, RawKind};

use super::Refactoring;
use crate::edit::Readings;
use crate::{Error, ErrorKind, Location, Remark, RemarkKind, Symbol, SymbolKind, Workspace};

#[derive(Clone, Copy)]
struct Request<'a> {
    symbol: &'a Symbol,
    /// Its name in its first declaration.
    declaration: &'a Location,
    old: &'a str,
    new: &'a str,
}

impl Workspace {
    /// Gives a symbol a new name wherever the project declares or uses it. A virtual function takes with it all that it
    /// overrides and all that override those; a constructor or destructor stands for its class.
    ///
    /// It is [refused](Refactoring::refusals) unless every name and call, the renamed ones too, would still mean what
    /// it does. Its [remarks](Refactoring::remarks) list where the old name stays in code that is never compiled. It
    /// fails with [`ErrorKind::BadEdit`] for a symbol that nothing declares.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("a.cpp", "int n; int f(int m) { return m + n; }");
    /// let n = host.snapshot("a.cpp")?.symbol_at(4)?.unwrap();
    /// let renamed = host.workspace().rename(&n, "total")?;
    /// assert_eq!(renamed.edits().texts().next().unwrap().1, "int total; int f(int m) { return m + total; }");
    /// // The parameter would capture the use.
    /// assert_eq!(host.workspace().rename(&n, "m")?.refusals()[0].location().start().column(), 34);
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn rename(&self, symbol: &Symbol, name: &str) -> Result<Refactoring, Error> {
        let undeclared = || Error::new(ErrorKind::BadEdit, format!("'{symbol}' is built in, and cannot be renamed"));
        let declaration = symbol.location().ok_or_else(undeclared)?;
        let request = Request { symbol, declaration, old: symbol.name().trim_start_matches('~'), new: name };
        if let Some(refusal) = request.plain_refusal() {
            return Ok(Refactoring::refused(vec![refusal]));
        } else if request.old == request.new {
            return Ok(Refactoring::default());
        }
        let readings = Readings::default();
        let found = survey::of(self, &request, &readings)?;
        let mut plan = places::decide(&request, &found)?;
        if plan.refusals.is_empty() {
            for remark in check::of(self, &request, &plan.edits, &found, &readings)? {
                let list = if remark.kind() == RemarkKind::Stringized { &mut plan.remarks } else { &mut plan.refusals };
                list.push(remark);
            }
        }
        Ok(match plan.refusals.is_empty() {
            true => Refactoring::done(plan.edits, plan.remarks),
            false => Refactoring::refused(plan.refusals),
        })
    }
}

impl Request<'_> {
    /// What needs no look at the project.
    fn plain_refusal(&self) -> Option<Remark> {
        let (symbol, what) = (self.symbol, self.symbol.described());
        let (kind, message) = if !is_identifier(self.new) {
            (RemarkKind::InvalidName, format!("'{}' is not an identifier", self.new))
        } else if !is_identifier(self.old) {
            (RemarkKind::Unchangeable, format!("the name of {what} is not an identifier"))
        } else if !self.declaration.file().path().is_absolute() {
            (RemarkKind::Unchangeable, format!("{what} comes from the compiler or its flags"))
        } else if self.declaration.is_in_library() {
            (RemarkKind::Unchangeable, format!("{what} is declared in a system header"))
        } else if symbol.kind() == SymbolKind::Function && symbol.id().is_linked() && symbol.to_string() == "main" {
            (RemarkKind::Unchangeable, "the program starts at 'main'".into())
        } else {
            return None;
        };
        Some(Remark::new(kind, self.declaration, message))
    }

    fn is_of_macro(&self) -> bool {
        self.symbol.kind() == SymbolKind::Macro
    }
}

/// Keywords count.
fn is_identifier(text: &str) -> bool {
    Lexer::new(text, &Dialect::new(Edition::Cxx23)).next().is_some_and(|token| {
        token.kind == RawKind::Token(TokenKind::Identifier)
            && token.is_verbatim
            && token.range.range() == (0..text.len())
    })
}
