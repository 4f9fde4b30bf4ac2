//! Looks a name up from a place where it is not written.

use cxxq_syntax::TokenKind;
use cxxq_syntax::tree::Unexpanded;

use super::nesting::Nesting;
use super::scratch::marker;
use super::split::Split;
use crate::symbol::Symbols;
use crate::word::word_around;
use crate::{Error, ErrorKind, Snapshot, Symbol, stack};

impl Snapshot {
    /// What an identifier, qualified or not, would mean at the start of the statement or declaration at `offset`:
    /// nothing, one symbol, or the functions of an overload set. Macros are not replaced in it, and access is not
    /// checked.
    ///
    /// It fails with [`ErrorKind::Invalid`] if the name is ambiguous or its qualifier names no scope, and inside a
    /// comment or a literal.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// let text = "namespace n { int x; } void f(int x) { return; }";
    /// host.set_text("a.cpp", text);
    /// let (snapshot, inside) = (host.snapshot("a.cpp")?, text.find("return").unwrap());
    /// assert_eq!(snapshot.resolve("x", inside)?[0].kind(), cxxq::SymbolKind::Parameter);
    /// assert_eq!(snapshot.resolve("n::x", inside)?[0].to_string(), "n::x");
    /// assert!(snapshot.resolve("x", 0)?.is_empty());
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn resolve(&self, name: &str, offset: usize) -> Result<Vec<Symbol>, Error> {
        let (unit, text) = (self.unit(), self.file().text());
        let invalid = |why: &str| Error::new(ErrorKind::Invalid, format!("'{name}' {why}"));
        let mut chain = Unexpanded::new(name, &unit.job.settings.dialect).tokens;
        let last = chain.pop().filter(|it| it.kind == TokenKind::Identifier);
        let last = last.filter(|_| chain.last().is_none_or(|it| it.kind == TokenKind::ColonColon));
        let last = last.ok_or_else(|| invalid("is not an identifier, qualified or not"))?;
        chain.push(marker(TokenKind::Identifier));
        let start = word_around(text, text.floor_char_boundary(offset)).start;
        let split = Split::new(unit, start..start).ok_or_else(|| invalid("cannot stand there"))?;
        let nesting = Nesting::of(&split.before);
        let tokens = split.finished(nesting.with_clause(nesting.holder(), &chain), &nesting);
        let found = stack::run(|| self.attempt(&split, tokens, |db, reached| reached.entities(db, last.text)))?;
        let entities = found.ok_or_else(|| invalid("is ambiguous there, or its qualifier names no scope"))?;
        self.ask(|analysis| {
            let (mut symbols, mut distinct) = (Symbols::new(analysis), Vec::new());
            for symbol in entities.into_iter().map(|entity| symbols.of(entity)) {
                if !distinct.contains(&symbol) {
                    distinct.push(symbol);
                }
            }
            distinct
        })
    }
}
