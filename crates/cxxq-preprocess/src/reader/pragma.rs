//! Executes the pragmas that bear on preprocessing or on layout. Any other is ignored. [cpp.pragma] [cpp.pragma.op]

use cxxq_base::Symbol;
use cxxq_syntax::TokenKind;

use super::Reader;
use crate::builtin::Builtin;
use crate::chunk::Written;
use crate::condition::integer_value;
use crate::segment::{Observation, PragmaState};
use crate::token::{PpToken, destringize};
use crate::{Expectation, PackChange, Problem};

/// The tokens between a leading `(` and a final `)`.
fn parenthesized(tokens: &[PpToken]) -> Option<&[PpToken]> {
    let [open, inside @ .., close] = tokens else { return None };
    (open.kind == TokenKind::LParen && close.kind == TokenKind::RParen).then_some(inside)
}

impl Reader<'_, '_> {
    /// Reads and executes what follows `_Pragma`. Gives `None` after an error.
    pub(super) fn pragma_operator(&mut self) -> Option<()> {
        self.expect(TokenKind::LParen, Expectation::OpeningParenthesis)?;
        let literal = self.expect(TokenKind::String, Expectation::StringLiteral)?;
        self.expect(TokenKind::RParen, Expectation::ClosingParenthesis)?;
        let (prefix, rest) = literal.text.as_str().split_once('"')?;
        let (inside, _) = rest.rsplit_once('"')?;
        self.spend(inside.len());
        match prefix.ends_with('R') {
            true => self.pragma(inside.split_once('(')?.1.rsplit_once(')')?.0),
            false => self.pragma(&destringize(inside)),
        }
        Some(())
    }

    /// Executes the pragma whose text follows the word `pragma`. The function for each pragma gives `None` if it is
    /// malformed.
    pub(super) fn pragma(&mut self, text: &str) {
        let mut tokens = self.state.names.tokenize(text, &self.state.config.dialect);
        for token in &mut tokens {
            token.written = Written::NOWHERE;
        }
        let [first, operands @ ..] = &tokens[..] else { return };
        let outcome = match first.text.as_str() {
            "once" => {
                self.has_pragma_once = true;
                Some(())
            }
            "push_macro" => self.push_macro(operands),
            "pop_macro" => self.pop_macro(operands),
            "pack" => self.pack(operands),
            "GCC" | "clang" => self.compiler_pragma(operands),
            _ => Some(()),
        };
        if outcome.is_none() {
            self.report(Problem::MalformedPragma(first.text), self.replacement.outermost);
        }
    }

    fn compiler_pragma(&mut self, tokens: &[PpToken]) -> Option<()> {
        let [name, operands @ ..] = tokens else { return Some(()) };
        match name.text.as_str() {
            "system_header" => self.cursor.is_system |= !self.cursor.is_main,
            "poison" => {
                for operand in operands {
                    self.state.names.define(operand.is_name().then_some(operand.text)?, Some(Builtin::poison()));
                }
            }
            severity @ ("error" | "warning") => {
                let message = destringize(parenthesized(operands).unwrap_or(operands).first()?.plain_string()?);
                let problem = if severity == "error" { Problem::ErrorDirective } else { Problem::WarningDirective };
                self.report(problem(message.into()), self.replacement.outermost);
            }
            _ => {}
        }
        Some(())
    }

    /// The stacks, on which the segment now depends.
    fn stacks(&mut self) -> &mut PragmaState {
        // Copying and searching them takes time in proportion to their depth.
        self.spend(self.state.pragmas.pushed_macros.len() * 16 + self.state.pragmas.pushed_packing.len() * 16);
        if !std::mem::replace(&mut self.uses_pragmas, true) {
            self.observe(Observation::Pragmas(self.state.pragmas.clone()));
        }
        &mut self.state.pragmas
    }

    fn push_macro(&mut self, operands: &[PpToken]) -> Option<()> {
        let name = quoted_macro_name(operands)?;
        let definition = self.state.names.look_up(name);
        self.stacks().pushed_macros.push((name, definition));
        Some(())
    }

    fn pop_macro(&mut self, operands: &[PpToken]) -> Option<()> {
        let name = quoted_macro_name(operands)?;
        let stack = &mut self.stacks().pushed_macros;
        if let Some(index) = stack.iter().rposition(|(pushed, _)| *pushed == name) {
            let (_, definition) = stack.remove(index);
            self.state.names.define(name, definition);
        }
        Some(())
    }

    /// `pack()`, `pack(N)`, and `pack(push)` or `pack(pop)` with an optional label and an optional `N`.
    /// Clang replaces macros in it, and GCC does not.
    fn pack(&mut self, operands: &[PpToken]) -> Option<()> {
        let mut tokens = Vec::new();
        match self.is_clang() {
            true => self.replace_all(operands, &mut tokens),
            false => tokens.extend(operands),
        }
        let inside = parenthesized(&tokens)?;
        let (mut words, mut requested) = (Vec::new(), inside.is_empty().then_some(None));
        for item in inside.split(|token| token.kind == TokenKind::Comma).filter(|_| !inside.is_empty()) {
            match *item {
                [word] if word.is_name() => words.push(word.text),
                [number] => requested = Some(alignment(number)?),
                _ => return None,
            }
        }
        let (mut packing, label) = (self.cursor.packing, words.get(1).copied());
        match words.first().map(|action| action.as_str()) {
            Some("push") => self.stacks().pushed_packing.push((label, packing)),
            Some("pop") => {
                let stack = &mut self.stacks().pushed_packing;
                let index = stack.iter().rposition(|(pushed, _)| label.is_none() || *pushed == label)?;
                packing = stack[index].1;
                stack.truncate(index);
            }
            None | Some("show") => {}
            Some(_) => return None,
        }
        let alignment = requested.unwrap_or(packing);
        if std::mem::replace(&mut self.cursor.packing, alignment) != alignment {
            self.packing.push(PackChange { token: self.buffers.tokens.len() as u32, alignment });
        }
        Some(())
    }
}

/// The name in `("NAME")`.
fn quoted_macro_name(operands: &[PpToken]) -> Option<Symbol> {
    let [literal] = parenthesized(operands)? else { return None };
    literal.plain_string().filter(|name| !name.is_empty()).map(Symbol::new)
}

/// The operand of `pack`, if it is valid. Zero lifts the limit.
fn alignment(token: PpToken) -> Option<Option<u8>> {
    match integer_value(token)? {
        0 => Some(None),
        bytes @ (1 | 2 | 4 | 8 | 16) => Some(Some(bytes as u8)),
        _ => None,
    }
}
