//! Computes the built-in macros and the operators that look like them. [cpp.predefined] [cpp.cond]

use cxxq_base::Symbol;
use cxxq_syntax::TokenKind;

use super::Reader;
use crate::builtin::{Builtin, FeatureTest};
use crate::segment::Observation;
use crate::token::{PpToken, push_escaped};
use crate::{Expectation, Problem, features};

pub(super) fn number(value: impl ToString) -> PpToken {
    PpToken::synthesized(TokenKind::Number, Symbol::new(&value.to_string()))
}

fn string(text: &str) -> PpToken {
    let mut literal = String::from('"');
    push_escaped(&mut literal, text);
    literal.push('"');
    PpToken::synthesized(TokenKind::String, Symbol::new(&literal))
}

/// How many line ends have their last byte in `range`.
pub(crate) fn line_ends(text: &[u8], range: std::ops::Range<usize>) -> usize {
    let (start, part) = (range.start, &text[range]);
    let returns = memchr::memchr_iter(b'\r', part).filter(|at| text.get(start + at + 1) != Some(&b'\n'));
    memchr::memchr_iter(b'\n', part).count() + returns.count()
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

    /// The line that holds `offset`, counting from 1 and ignoring `#line`.
    pub(super) fn physical_line(&mut self, offset: usize) -> i64 {
        let bytes = self.lexer.text().as_bytes();
        let known = self.buffers.known_line.filter(|&(file, ..)| file == self.file);
        let line = match known.map_or((0, 1), |(_, offset, line)| (offset, line)) {
            (known, line) if offset < known => line - line_ends(bytes, offset..known) as i64,
            (known, line) => line + line_ends(bytes, known..offset) as i64,
        };
        (self.buffers.known_line, self.counts_lines) = (Some((self.file, offset, line)), true);
        line
    }

    fn presumed_name(&mut self) -> &'static str {
        let name = self.cursor.presumed_name.unwrap_or_else(|| {
            self.observe(Observation::FileName(self.location.name));
            self.location.name
        });
        name.as_str()
    }

    /// Reads the next token, and reports it unless it is of that kind.
    pub(super) fn expect(&mut self, kind: TokenKind, what: Expectation) -> Option<PpToken> {
        let token = self.next_replaced();
        self.require(token, token.kind == kind, what)
    }

    pub(super) fn require(&mut self, token: PpToken, is_right: bool, what: Expectation) -> Option<PpToken> {
        if !is_right {
            self.report_expected(what, token);
        }
        is_right.then_some(token)
    }

    fn has_include(&mut self, is_next: bool) -> Option<bool> {
        self.expect(TokenKind::LParen, Expectation::OpeningParenthesis)?;
        let header = self.header(is_next)?;
        self.expect(TokenKind::RParen, Expectation::ClosingParenthesis)?;
        let exists = self.state.search.exists(header, self.location);
        self.observe(Observation::HasInclude(header, exists));
        Some(exists)
    }

    fn has_builtin(&mut self, name: Symbol) -> bool {
        let answer = (self.state.config.has_builtin)(name.as_str());
        self.observe(Observation::HasBuiltin(name, answer));
        answer
    }

    /// Reads `(name)` or, for an attribute, `(scope::name)`. Only in an attribute are macros replaced.
    fn test_operand(&mut self, test: FeatureTest) -> Option<(Option<Symbol>, PpToken)> {
        let is_attribute = matches!(test, FeatureTest::Attribute | FeatureTest::CppAttribute);
        self.expect(TokenKind::LParen, Expectation::OpeningParenthesis)?;
        let mut scope = None;
        let mut name = if is_attribute { self.next_replaced() } else { self.next_unreplaced() };
        let takes_any = matches!(test, FeatureTest::Identifier | FeatureTest::Absent) && !name.is_end();
        self.require(name, name.is_name() || takes_any, Expectation::Identifier)?;
        let mut next = self.next_replaced();
        if is_attribute && next.kind == TokenKind::ColonColon {
            scope = Some(name.text);
            name = self.next_replaced();
            self.require(name, name.is_name(), Expectation::Identifier)?;
            next = self.next_replaced();
        }
        while name.kind == TokenKind::String && next.kind == TokenKind::String {
            next = self.next_replaced();
        }
        self.require(next, next.kind == TokenKind::RParen, Expectation::ClosingParenthesis)?;
        Some((scope, name))
    }

    fn feature_test(&mut self, test: FeatureTest) -> Option<u32> {
        let (scope, operand) = self.test_operand(test)?;
        let (name, dialect) = (operand.text.as_str(), &self.state.config.dialect);
        Some(match test {
            FeatureTest::Attribute | FeatureTest::CppAttribute => {
                features::attribute(scope.map(Symbol::as_str), name, test == FeatureTest::CppAttribute, self.is_clang())
            }
            FeatureTest::Builtin => self.has_builtin(operand.text).into(),
            FeatureTest::Feature => features::has_feature(name, dialect).into(),
            FeatureTest::Extension => features::has_extension(name, dialect).into(),
            FeatureTest::Identifier => {
                // Clang's type traits are keywords.
                let is_trait =
                    ["__is_", "__has_"].iter().any(|it| name.starts_with(it)) && self.has_builtin(operand.text);
                (operand.kind == TokenKind::Identifier && !is_trait).into()
            }
            FeatureTest::Target => {
                self.state.names.look_up(Symbol::new(&features::target_macro(name))).is_some().into()
            }
            FeatureTest::Absent => 0,
        })
    }
}
