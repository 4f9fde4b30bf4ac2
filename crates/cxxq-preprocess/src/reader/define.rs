//! Executes `#define` and `#undef`. [cpp.replace.general], [cpp.scope]

use cxxq_base::Symbol;

use super::Reader;
use crate::builtin::Builtin;
use crate::definition::Meaning;
use crate::moved::Placed;
use crate::token::PpToken;
use crate::{Definition, Expectation, Problem, RegionKind};

impl Reader<'_, '_> {
    /// A system header's definition is not looked into until it is used.
    pub(super) fn define(&mut self) -> Option<RegionKind> {
        let name = self.macro_name()?;
        self.skip_line();
        let text = &self.lexer.text()[name.written.range.start as usize..self.lexer.position()];
        let definition = Definition(Symbol::new(text));
        if !self.cursor.is_system {
            self.check_definition(name, definition)?;
        }
        self.state.names.define(name.text, Some(definition));
        Some(RegionKind::Define { name: name.text, definition })
    }

    pub(super) fn undefine(&mut self) {
        if let Some(name) = self.macro_name() {
            self.expect_end_of_line();
            self.state.names.define(name.text, None);
        }
    }

    /// The name after `#define` or `#undef`.
    fn macro_name(&mut self) -> Option<PpToken> {
        let name = self.directive_token();
        let is_operator_word =
            !name.is_name() && name.text.as_str().starts_with(|first: char| first.is_ascii_lowercase());
        if name.text == self.state.names.known.defined || (is_operator_word && name.kind.text().is_some()) {
            self.report_at(Problem::ReservedMacroName(name.text), name);
            return None;
        }
        self.require(name, name.is_name(), Expectation::MacroName)
    }

    /// `None` if the definition is too faulty to take effect.
    fn check_definition(&mut self, name: PpToken, definition: Definition) -> Option<()> {
        let meaning = self.state.meaning(definition);
        let (parsed, flaw) = match &*meaning {
            Meaning::Macro(parsed) => (Some(parsed), parsed.blemish.as_ref()),
            Meaning::Invalid(flaw) => (None, Some(flaw)),
            Meaning::Builtin(_) => (None, None),
        };
        if let Some((problem, within)) = flaw {
            self.report(problem.clone(), within.moved(name.written.range.start as i32));
        }
        let parsed = parsed?;
        let Some(previous) = self.state.names.look_up(name.text) else { return Some(()) };
        match &*self.state.meaning(previous) {
            Meaning::Macro(previous) if previous.is_same_as(parsed) => {}
            Meaning::Builtin(Builtin::Poisoned) => {
                self.report_at(Problem::Poisoned(name.text), name);
                return None;
            }
            _ => self.report_at(Problem::Redefined(name.text), name),
        }
        Some(())
    }
}
