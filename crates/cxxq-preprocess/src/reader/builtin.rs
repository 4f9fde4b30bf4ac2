//! Computes the built-in macros. [cpp.predefined]

use cxxq_base::Symbol;
use cxxq_syntax::TokenKind;

use super::Reader;
use crate::Problem;
use crate::builtin::Builtin;
use crate::segment::Observation;
use crate::token::{PpToken, push_escaped};

pub(super) fn number(value: impl ToString) -> PpToken {
    PpToken::synthesized(TokenKind::Number, Symbol::new(&value.to_string()))
}

fn string(text: &str) -> PpToken {
    let mut literal = String::from('"');
    push_escaped(&mut literal, text);
    literal.push('"');
    PpToken::synthesized(TokenKind::String, Symbol::new(&literal))
}

impl Reader<'_, '_> {
    /// Returns false if the name stays. The date and time are always those of the epoch, so that results repeat.
    #[inline(never)]
    pub(super) fn replace_builtin(&mut self, name: PpToken, builtin: Builtin) -> bool {
        let value = match builtin {
            Builtin::Line => {
                self.observe(Observation::Line);
                let site = name.written.file_range().unwrap_or(self.replacement.site);
                let offset = if self.is_clang() { site.end } else { site.start };
                number((self.physical_line(offset as usize) + self.cursor.line_shift).max(0))
            }
            Builtin::File => string(self.presumed_name()),
            Builtin::FileName => string(self.presumed_name().rsplit('/').next().unwrap_or_default()),
            Builtin::BaseFile => {
                self.observe(Observation::BaseFile(self.state.base_file));
                string(self.state.base_file.as_str())
            }
            Builtin::IncludeLevel => {
                self.observe(Observation::IncludeLevel(self.state.include_level));
                number(self.state.include_level)
            }
            Builtin::Counter => {
                if self.counter_uses == 0 {
                    self.observe(Observation::Counter(self.state.counter));
                }
                self.counter_uses += 1;
                self.state.counter += 1;
                number(self.state.counter - 1)
            }
            Builtin::Date => string("Jan  1 1970"),
            Builtin::Time => string("00:00:00"),
            Builtin::Timestamp => string("Thu Jan  1 00:00:00 1970"),
            Builtin::HasInclude | Builtin::HasIncludeNext => {
                number(u8::from(self.has_include(builtin == Builtin::HasIncludeNext).unwrap_or(false)))
            }
            Builtin::Test(test) => number(self.feature_test(test).unwrap_or(0)),
            // In an argument it waits for the rescan, where it is executed in its place among the tokens.
            Builtin::Pragma if self.replacement.is_isolated => return false,
            Builtin::Pragma => {
                self.pragma_operator();
                return true;
            }
            Builtin::Poisoned => {
                if let Some(range) = name.written.file_range() {
                    self.report(Problem::Poisoned(name.text), range);
                }
                return false;
            }
        };
        if !self.is_aborted() {
            self.buffers.pending.push(PpToken { follows_space: name.follows_space, ..value });
        }
        true
    }
}
